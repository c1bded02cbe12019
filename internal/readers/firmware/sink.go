package firmware

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/catalogue"
	"github.com/rflint/rflint/internal/readers/firmware/code"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

// sink is the catalogue's row for a statement.
type sink struct {
	*catalogue.Row
	// option is the power that the name spells, if it is an option of a choice.
	option *float64
	// ambiguous is set if another row, with another argument, may be the right one.
	ambiguous bool
}

func (s *sink) is(form catalogue.Form) bool { return s != nil && s.Form == form }

// sinkOf returns the first row that takes in a statement, or nil.
func (f *finder) sinkOf(p placed) *sink {
	s, known := f.rows[p.id()]
	if !known {
		if slices.ContainsFunc(p.names, isCatalogued) {
			s = f.firstRow(p)
		}
		f.rows[p.id()] = s
	}
	return s
}

func (f *finder) firstRow(p placed) *sink {
	for i := range catalogue.Rows {
		row := &catalogue.Rows[i]
		if !p.hasForm(row) {
			continue
		}
		for _, name := range p.names {
			if row.Form == catalogue.Choice {
				if dbm, spells := row.Spells(name); spells {
					return &sink{Row: row, option: &dbm}
				}
			} else if slices.ContainsFunc(row.Names, func(k string) bool { return key(k).matches(name) }) && f.isMeant(p, row) {
				return &sink{Row: row, ambiguous: f.isAmbiguous(p, row)}
			}
		}
	}
	return nil
}

var languages = map[string]family{"python": pythonFamily, "yaml": yamlFamily, "uci": uciFamily}

// hasForm reports whether a statement is of the sort that a row is about.
func (p placed) hasForm(row *catalogue.Row) bool {
	if row.Language != "" && languages[row.Language] != p.family {
		return false
	}
	if p.why != "" {
		return p.strayHasForm(row)
	}
	switch row.Form {
	case catalogue.Call:
		if row.Optional {
			return p.Kind == facts.Call && len(p.Values) >= row.Argument
		}
		return p.Kind == facts.Call || p.Kind == facts.Refer || p.Kind == facts.Assign && p.Type == code.Address
	case catalogue.Field:
		return p.Kind == facts.Assign && (p.Field || strings.Contains(p.Name, "."))
	case catalogue.Key, catalogue.Command:
		return p.Kind == facts.Key
	case catalogue.Level:
		return false
	default:
		return p.Kind == facts.Define || p.Kind == facts.Default || p.Kind == facts.Key
	}
}

// strayHasForm is hasForm for a name in text that was not understood.
func (p placed) strayHasForm(row *catalogue.Row) bool {
	// A string in code is most often a message, but a script may write it into a configuration file.
	after := p.text[p.At.End:]
	if p.code != nil && (!p.isScript() || !strings.HasPrefix(after, "=")) {
		return false
	}
	if row.Form == catalogue.Call {
		return !row.Optional && (p.named || !p.mention) && strings.HasPrefix(after, "(") && !strings.HasPrefix(after, "()")
	}
	return !p.mention && row.Form != catalogue.Field && row.Form != catalogue.Level
}

func hasAny(text string, words []string) bool {
	text = strings.ToLower(text)
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(text, word) })
}

// isMeant reports whether a common name is the SDK's, by what stands before it or elsewhere in its file.
func (f *finder) isMeant(p placed, row *catalogue.Row) bool {
	if len(row.Receivers)+len(row.Beside) == 0 || p.hasAny(row.Beside) {
		return true
	}
	before, qualified := strings.CutSuffix(p.Name, "."+facts.LastPart(p.Name))
	if !qualified || before == "this" {
		// A method of a class that derives from the SDK's.
		return p.Kind == facts.Call && p.hasAny(row.Receivers)
	}
	return len(row.Receivers) > 0 && (hasAny(before, row.Receivers) || hasAny(strings.Join(f.receiverTypes(p), " "), row.Receivers))
}

// receiverTypes returns the types that what stands before a name's last part is declared with: in its file, or else in any.
func (f *finder) receiverTypes(p placed) []string {
	receiver := facts.LastPart(strings.TrimSuffix(p.Name, "."+facts.LastPart(p.Name)))
	in := func(files ...*File) (types []string) {
		for _, file := range files {
			found, _ := file.called(receiver)
			for _, st := range found {
				if st.Type != "" && st.Type != code.Address && !slices.Contains(types, st.Type) {
					types = append(types, st.Type)
				}
			}
		}
		return types
	}
	for _, key := range []receiverIn{{receiver, p.File}, {receiver, nil}} {
		if _, known := f.types[key]; !known && key.file != nil {
			f.types[key] = in(key.file)
		} else if !known {
			f.types[key] = in(f.holding(query{receiver, asName})...)
		}
		if types := f.types[key]; len(types) > 0 {
			return types
		}
	}
	return nil
}

type receiverIn struct {
	name string
	file *File
}

// isAmbiguous reports whether a call's receiver is also declared as a chip that takes the power as another argument.
func (f *finder) isAmbiguous(p placed, row *catalogue.Row) bool {
	return row.Optional && slices.ContainsFunc(f.receiverTypes(p), func(declared string) bool {
		first := slices.IndexFunc(catalogue.Rows, func(other catalogue.Row) bool {
			return slices.Contains(other.Names, facts.LastPart(p.Name)) && hasAny(declared, other.Receivers)
		})
		return first >= 0 && catalogue.Rows[first].Argument != row.Argument && len(p.Values) >= catalogue.Rows[first].Argument && !hasAny(declared, row.Receivers)
	})
}

// hasAny reports whether the text has one of some lower-case words, in any letter case.
func (r *reading) hasAny(words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool {
		return r.words.Get(word, func() bool { return strings.Contains(strings.ToLower(r.text), word) })
	})
}

// UsesDynamicControl reports whether the site is the code that a run-time power control is turned on for.
func (s *Site) UsesDynamicControl() bool { return s.sink != nil && s.sink.NeedsDynamic }

func spelled(name string) (float64, Kinds, bool) {
	// Rust can import an enum's members, or give it another name.
	if last := facts.LastPart(name); strings.HasSuffix(last, "dBm") && !strings.Contains(last, "_") {
		name = "TxPower." + last
	}
	// RF_POWER_1 is more likely a project's own first level than 1 dBm.
	if dbm, row := catalogue.Spelled(name); row != nil && !strings.HasSuffix(strings.TrimRight(name, "0123456789"), "_") {
		return dbm, row.Kinds, true
	}
	return 0, 0, false
}

// isUnknownOption reports whether a statement turns on an option of a catalogued choice whose name spells no power.
func (p placed) isUnknownOption() bool {
	return p.code == nil && p.word() == "y" && slices.ContainsFunc(catalogue.Rows, func(row catalogue.Row) bool {
		return row.Form == catalogue.Choice && slices.ContainsFunc(row.Names, func(k string) bool { return key(k).fit(p.names) == wholeFit })
	})
}

// isForeignCall reports whether a method has the name of an SDK's, such as setTxPower, and a receiver that no row
// knows: another library, or the SDK under another name. A method that the sources declare leads to its own sink.
func (f *finder) isForeignCall(p placed) bool {
	name := facts.LastPart(p.Name)
	if p.Kind != facts.Call || name == p.Name || len(p.Values) == 0 || !catalogue.PowerLike(name) {
		return false
	}
	for _, v := range p.Values {
		// A beacon is told the strength at which it is received, which is negative.
		if r, isName := f.evaluator.Alone(p.value(p.Fact, v)); isName && len(f.linksTo(r.Name)) > 0 || strings.HasPrefix(v.In(p.text), "-") {
			return false
		}
	}
	return !f.declared.Get(name, func() bool {
		return slices.ContainsFunc(f.holding(query{name, asName}), func(file *File) bool {
			found, _ := file.called(name)
			return slices.ContainsFunc(found, func(st statement) bool { return st.Kind == facts.Prototype })
		})
	})
}

// catalogued returns the statements about the catalogue's names and about those that look like a power.
func (r *reading) catalogued() statements {
	return r.searches.Get("", func() statements {
		isConfig := func(name string) bool { return isCatalogued(name) || catalogue.PowerLike(name) }
		return r.searchApart(isCatalogued, isConfig)
	})
}
