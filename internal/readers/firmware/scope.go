package firmware

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/firmware/code"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/value"
)

// scope tells the evaluator what the names in a request's files stand for. Includes are not followed, so a name
// has every definition that the files give it, unless its own function or file settles it.
type scope struct {
	*finder
	// excuses is set if the definitions that a skip names are left out.
	excuses  bool
	meanings map[use]meaning
}

// use is a name as one function of a file sees it.
type use struct {
	name                     string
	member, variable, called bool
	file                     *File
	within                   *facts.Function
	// at is where a $NAME stands, since it never means the statement that holds it.
	at int
}

type meaning struct {
	value.Meaning
	// links holds those that judge every value of the name at its source.
	links []*link
}

// placed is a statement with its file.
type placed struct {
	*File
	statement
}

// Spelled implements [value.Scope].
func (*scope) Spelled(name string) (float64, bool) {
	dbm, _, ok := spelled(name)
	return dbm, ok
}

// Resolve implements [value.Scope].
func (s *scope) Resolve(r value.Reference) value.Meaning { return s.meaning(r).Meaning }

func (s *scope) meaning(r value.Reference) meaning {
	u := use{name: r.Name, member: r.Member, variable: r.Variable, called: r.Called, file: s.files[r.From.Source], within: r.From.Within}
	if r.Variable {
		u.at = r.From.Start
	}
	m, known := s.meanings[u]
	if !known {
		switch {
		case s.isSpent():
			m = unknownName(tooManyNames, u.name)
		case u.variable:
			m = s.buildVariable(u)
		default:
			m = s.name(u)
		}
		s.budget.definitions += len(m.Definitions)
		s.meanings[u] = m
	}
	return m
}

func unknownName(format, name string) meaning {
	return meaning{Meaning: value.Meaning{Why: fmt.Sprintf(format, language.Brief(name))}}
}

func (s *scope) name(u use) meaning {
	last := lastPart(u.name)
	inCode := u.file.read().code != nil
	// Of a.B, only a module's or an enum's member can be a constant.
	if u.member && (!code.IsUpper(last) || u.file.family == cFamily || u.file.family == rustFamily) {
		return s.variable(u)
	}
	for function := u.within; function != nil && last == u.name; function = function.Outer {
		if i := slices.Index(function.Parameters, u.name); i >= 0 {
			return s.parameter(u, function, i+1)
		}
	}
	var own []placed
	if inCode {
		var isVariable, settled bool
		if own, isVariable, settled = s.inOwnFile(u); isVariable {
			return s.variable(u)
		} else if settled {
			return s.defined(u, own)
		}
	}
	all, isVariable, why := s.elsewhere(u, len(own) > 0)
	switch all = append(all, own...); {
	case why != "":
		return unknownName("%s may be defined in "+strings.ReplaceAll(why, "%", "%%"), u.name)
	case isVariable || len(all) == 0 && (!code.IsUpper(last) || len(s.linksTo(u.name)) > 0):
		return s.variable(u)
	case len(all) == 0 && s.tree == nil:
		return unknownName("%s is not defined in the files that the links name; add sources {} to the device to search the rest", u.name)
	case len(all) == 0:
		return unknownName("%s is not defined in the sources", u.name)
	}
	return s.defined(u, all)
}

func encloses(outer, inner *facts.Function) bool {
	for ; inner != nil && inner != outer; inner = inner.Outer {
	}
	return inner == outer
}

func isConstant(fact *facts.Fact) bool {
	return fact.Kind == facts.Define || fact.Kind == facts.Member || fact.Kind == facts.Default
}

// inOwnFile returns the definitions that a name has where it is used, and whether no other file can add to them.
func (s *scope) inOwnFile(u use) (definitions []placed, isVariable, settled bool) {
	found, complete := u.file.called(lastPart(u.name))
	s.budget.definitions += len(found) / 64
	var local, changed, removed bool
	for _, st := range found {
		visible := st.Within == nil || encloses(st.Within, u.within)
		switch {
		case isConstant(st.Fact) && visible:
			definitions = append(definitions, placed{u.file, st})
			local = local || st.Within != nil && !st.Conditional
			// "#ifndef NAME" is there for the sake of another definition.
			settled = settled || !st.Conditional && st.Macro == nil || !st.Conditional && !u.file.code.Defers(st.Name)
		case st.Kind == facts.Remove:
			removed = true
		case st.Name != u.name || st.Type == code.Address && len(definitions) > 0:
		case st.Kind == facts.Assign || st.Kind == facts.Declare:
			changed = changed || (!st.Field || st.Type != "") && (visible || st.Type == "" && u.file.family != pythonFamily && u.file.family != rustFamily)
		}
	}
	isHeader := u.file.family == cFamily && strings.HasPrefix(strings.ToLower(u.file.Path[strings.LastIndexByte(u.file.Path, '.')+1:]), "h")
	inMacro := u.within != nil && u.within.Macro
	qualified := lastPart(u.name) != u.name
	return definitions, changed || !complete, local || settled && !removed && !qualified && !(isHeader && inMacro)
}

// elsewhere returns the definitions in other files. It names a file that may hold more and cannot be read.
func (s *scope) elsewhere(u use, isDefined bool) (definitions []placed, isVariable bool, unread string) {
	last := lastPart(u.name)
	word := strings.TrimPrefix(strings.TrimPrefix(last, kconfigPrefix), mynewtPrefix)
	look := func(match match) {
		definitions, isVariable = nil, false
		for _, f := range s.holding(query{word, match}) {
			// Every language sees flags and Kconfig, and a flag's value is C.
			sees := f.read().code == nil || f.family == u.file.family || f.family == cFamily && u.file.code == nil
			found, complete := f.called(last)
			if named := familyOf(f.Path); f.Err != nil && (!named.isCode() || named == u.file.family || u.file.code == nil) || !complete && sees {
				unread = f.Source.Name + ", which cannot be read"
			}
			if word != last && strings.HasPrefix(last, mynewtPrefix) {
				more, _ := f.called(word)
				found = append(found, more...)
			}
			for _, st := range found {
				isFlag := f.code != nil && st.Macro == nil && len(st.Values) > 0 && st.Values[0].Syntax != f.family.syntax() && st.Kind == facts.Define
				switch {
				case f == u.file && f.code != nil, st.Within != nil && isConstant(st.Fact), !sees && !isFlag:
				case isConstant(st.Fact) && (st.Kind != facts.Default || st.Name == last),
					st.Kind == facts.Key && word != last:
					definitions = append(definitions, placed{f, st})
				case st.Kind == facts.Assign && u.file.family == pythonFamily && code.IsUpper(last),
					(st.Kind == facts.Declare || st.Kind == facts.Assign) && st.Within == nil && st.Name == last && st.Type != "" && st.Type != code.Address:
					isVariable = true
				}
			}
			if (f.code == nil || u.file.family == cFamily && (f.family == pythonFamily || filepath.Base(f.Path) == "build.rs")) && f.Err == nil && code.IsUpper(last) {
				definitions = append(definitions, s.strayFlags(f, last)...)
			}
		}
	}
	if look(asConstant); (isDefined || len(definitions) > 0) && !code.IsUpper(last) {
		look(asName)
	}
	return definitions, isVariable, unread
}

// strayFlags returns the places where a build file may define a name in a way that was not understood.
func (*scope) strayFlags(f *File, name string) []placed {
	var found []placed
	for _, st := range f.about(key(name)).list {
		if st.why != "" && !st.mention && st.Name == name && !f.definesValue(st) {
			found = append(found, placed{f, st})
		}
	}
	return found
}

// defined gives a name the values of its definitions.
func (s *scope) defined(u use, definitions []placed) meaning {
	m := meaning{links: s.linksTo(u.name)}
	for _, d := range definitions {
		m.links = slices.DeleteFunc(m.links, func(l *link) bool { return !l.sets[d.id()] })
		m.Definitions = append(m.Definitions, s.valuesOf(d, d.Values)...)
	}
	return m
}

// valuesOf returns some values of a statement as definitions, or none if a skip excuses them.
func (s *scope) valuesOf(d placed, values []facts.Value) []value.Definition {
	if len(values) == 0 {
		values = []facts.Value{d.implied()}
	}
	s.files[d.Source] = d.File
	if s.excuses && s.excuse(d, values) {
		return nil
	}
	s.reach(d, values)
	definitions := make([]value.Definition, len(values))
	for i, v := range values {
		definitions[i] = value.Definition{Name: d.Name, At: d.span(d.At), Text: d.value(d.Fact, v), Type: d.declaredType(), Macro: d.Macro}
		if d.Kind == facts.Define && v.Syntax == facts.C && (d.code == nil || d.family != cFamily) {
			definitions[i].Macro = &facts.Function{Name: d.Name, Macro: true} // A flag is a #define.
		}
	}
	return definitions
}

// variable follows a name that can change, if a link names it.
func (s *scope) variable(u use) meaning {
	m := meaning{links: s.linksTo(u.name)}
	assigned := false
	for _, l := range m.links {
		for _, d := range l.statements {
			if d.Kind != facts.Refer && lastPart(d.names[len(d.names)-1]) == lastPart(u.name) && len(d.Values) > 0 {
				assigned, m.Definitions = true, append(m.Definitions, s.valuesOf(d, d.Values)...)
			}
		}
	}
	switch {
	case len(m.links) == 0:
		m.Why, m.Link = language.Brief(u.name)+" is a variable", value.Link{Key: lastPart(u.name)}
	case !assigned:
		m.Why = language.Brief(u.name) + " is linked, but nothing gives it a value"
	}
	return m
}

// parameter follows a parameter to the calls of its function, if a link names that.
func (s *scope) parameter(u use, function *facts.Function, position int) meaning {
	m := meaning{}
	found, _ := u.file.called(u.name)
	for _, st := range found {
		if st.Kind == facts.Assign && st.Name == u.name && st.Within != nil && encloses(function, st.Within) && !st.Field {
			return unknownName("%s is a parameter that its function changes", u.name)
		}
	}
	called := false
	for _, l := range s.links {
		if function.Name == "" || !key(lastPart(string(l.key))).matches(function.Name) || !l.takes(position, function) {
			continue
		}
		m.links = append(m.links, l)
		for _, d := range l.statements {
			if lastPart(d.Name) == function.Name {
				called, m.Definitions = true, append(m.Definitions, s.valuesOf(d, []facts.Value{d.argument(position)})...)
			}
		}
	}
	switch name := language.Brief(function.Name); {
	case name == "":
		m.Why = language.Brief(u.name) + " is a parameter of a function without a name"
	case len(m.links) == 0:
		m.Why, m.Link = fmt.Sprintf("%s is a parameter of %s", language.Brief(u.name), name), value.Link{Key: function.Name, Argument: position}
	case !called:
		m.Why = name + " is linked, but nothing calls it"
	}
	return m
}

// buildVariable follows ${NAME}. A script sees its own variables, and a build file those of the others too.
func (s *scope) buildVariable(u use) meaning {
	files := []*File{u.file}
	if u.file.read().family != shellFamily {
		files = s.holding(query{bare(lastPart(u.name)), asName})
	}
	var keys, defines []placed
	for _, f := range files {
		if f.Err != nil {
			return unknownName("%s may be defined in a file that cannot be read", u.name)
		}
		if f.read().code != nil || u.file.code == nil && f.family != u.file.family && f.family != configFamily && f.family != kconfigFamily &&
			f.family != shellFamily && f.family != iniFamily && f.family != platformIOFamily {
			continue
		}
		for _, st := range f.about(key(u.name)).list {
			holdsUse := f == u.file && slices.ContainsFunc(st.Values, func(v facts.Value) bool { return v.Contains(u.at) })
			switch {
			case !slices.ContainsFunc(st.names, key(u.name).matches), st.Kind == facts.Remove, holdsUse && (st.Kind == facts.Define || f.family == yamlFamily):
			case st.why != "" && (st.mention && f != u.file || f.definesValue(st)):
			case st.Kind == facts.Key:
				keys = append(keys, placed{f, st})
			default:
				defines = append(defines, placed{f, st})
			}
		}
	}
	if all := append(keys, defines...); len(all) > 0 {
		return s.defined(u, all)
	}
	return unknownName("the variable %s is not set in the files that were read", u.name)
}

// definesValue reports whether a name that gave no fact of its own is the NAME in NAME: {value: 4}.
func (f *File) definesValue(st statement) bool {
	found, _ := f.called(st.Name)
	return strings.HasPrefix(strings.TrimLeft(f.text[st.At.End:], `"'`), ":") &&
		slices.ContainsFunc(found, func(other statement) bool { return strings.HasSuffix(other.Name, st.Name+".value") })
}

// implied returns the value of a statement that writes none. A flag is then 1, and a #define nothing.
func (p placed) implied() facts.Value {
	if p.Kind == facts.Define && p.Macro == nil {
		return facts.Value{Extent: p.At, Text: "true", Syntax: facts.C}
	}
	return facts.Value{Extent: p.At}
}

func (p placed) declaredType() string {
	if p.Type == code.Address {
		return ""
	}
	return p.Type
}

// argument returns a call's argument by its position from 1, or from the end if that is negative.
func (p placed) argument(position int) facts.Value {
	if position < 0 {
		position += len(p.Values) + 1
	}
	if p.Kind != facts.Call || position < 1 || position > len(p.Values) {
		return facts.Value{Extent: p.At}
	}
	return p.Values[position-1]
}

// identity tells statements apart across searches.
type identity struct {
	file *File
	at   int
	// value tells apart the defaults of one symbol, whose name is written once.
	value int
}

func (p placed) id() identity {
	id := identity{file: p.File, at: p.At.Start}
	if len(p.Values) > 0 {
		id.value = p.Values[0].Start
	}
	return id
}
