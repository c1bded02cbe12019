package firmware

import (
	"fmt"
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
	last := facts.LastPart(u.name)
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
	others := s.elsewhere(u, len(own) > 0)
	all := slices.Concat(others.definitions, own)
	switch {
	case others.unread != "":
		return unknownName("%s may be defined in "+strings.ReplaceAll(others.unread, "%", "%%")+", which cannot be read", u.name)
	case others.isVariable || len(all) == 0 && (!code.IsUpper(last) || len(s.linksTo(u.name)) > 0):
		return s.variable(u)
	case len(all) == 0 && s.tree == nil:
		return unknownName("%s is not defined in the files that the links name; add sources {} to the device to search the rest", u.name)
	case len(all) == 0:
		return unknownName("%s is not defined in the sources", u.name)
	}
	return s.defined(u, all)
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
			if d.Kind != facts.Refer && facts.LastPart(d.names[len(d.names)-1]) == facts.LastPart(u.name) && len(d.Values) > 0 {
				assigned, m.Definitions = true, append(m.Definitions, s.valuesOf(d, d.Values)...)
			}
		}
	}
	switch {
	case len(m.links) == 0:
		m.Why, m.Link = language.Brief(u.name)+" is a variable", value.Link{Key: facts.LastPart(u.name)}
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
		if function.Name == "" || !key(facts.LastPart(string(l.key))).matches(function.Name) || !l.takes(position, function) {
			continue
		}
		m.links = append(m.links, l)
		for _, d := range l.statements {
			if facts.LastPart(d.Name) == function.Name {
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
		files = s.holding(query{bare(facts.LastPart(u.name)), asName})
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
	if all := slices.Concat(keys, defines); len(all) > 0 {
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
