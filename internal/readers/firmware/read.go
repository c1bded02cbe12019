package firmware

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/firmware/code"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/schema"
)

// word returns a statement's only value in lower case, without quotes. A flag without a value is 1.
func (p placed) word() string {
	if len(p.Values) == 0 && p.implied().Syntax != facts.Opaque {
		return "1"
	}
	if len(p.Values) != 1 || p.Values[0].Syntax == facts.Opaque {
		return "?"
	}
	return strings.ToLower(strings.Trim(p.Values[0].In(p.text), `"'() `))
}

func (p placed) isOn() bool {
	return p.Kind != facts.Remove && p.Kind != facts.Refer && (p.word() == "y" || p.word() == "1")
}

// read returns what a statement sets, as a link reads it or, if that is nil, as the catalogue does. It makes the
// statement a site, unless it returns nil: then the statement sets nothing.
func (f *finder) read(p placed, s *sink, l *link) *Power {
	var block *schema.Firmware
	if l != nil {
		block = l.Firmware
	}
	u := unitOf(s, block)
	values, fault := p.powerValues(s, block)
	if dbm, isOption := p.option(s, l); isOption {
		return f.readOption(p, s, u, dbm)
	}
	if p.word() == "n" && len(u.levels) == 0 && p.Kind != facts.Call && p.code == nil {
		return nil
	}
	site := f.site(p, s, values)
	f.reach(p, values)
	if fault != nil {
		fault.At = site.ValueAt
		return &Power{Unknown: fault, Literal: site.ValueAt}
	}
	var bounds []bound
	declared := p.declaredType()
	for _, v := range values {
		bounds = append(bounds, f.evaluator.Evaluate(p.value(p.Fact, v), declared)...)
	}
	power := u.power(bounds)
	if power.Literal.Source == nil {
		power.Literal = site.ValueAt
	}
	if len(bounds) == 0 {
		power.Excused = f.lastExcuse
	}
	power.Indirect = slices.ContainsFunc(bounds, func(b bound) bool { return b.Known() && b.Trail != nil }) ||
		power.DBm != nil && f.evaluator.Defined(p.value(p.Fact, values[0]))
	if len(values) != 1 {
		return power
	}
	if r, isName := f.evaluator.Alone(p.value(p.Fact, values[0])); isName {
		site.PassesOn = nil
		for _, passed := range f.scope.meaning(r).links {
			site.PassesOn = append(site.PassesOn, passed.Firmware)
		}
	}
	return power
}

// powerValues returns the values of a statement that are powers, or says why that cannot be told.
func (p placed) powerValues(s *sink, link *schema.Firmware) ([]facts.Value, *Unknown) {
	name := language.Brief(facts.LastPart(p.Name))
	switch {
	case p.why != "":
		return p.Values, &Unknown{Why: p.why, Help: "set it in a plain form, or link to the generated file that holds the setting"}
	case p.Kind == facts.Refer, p.Kind != facts.Call && s != nil && s.Argument != 0:
		return nil, &Unknown{Why: name + " is used here without being called, so its calls cannot be found", Help: "call it by its name"}
	case p.Type == code.Address:
		return p.Values, &Unknown{Why: "its address is taken, so other code can change it", Help: "assign it a limited value instead, as with min()"}
	case p.Kind != facts.Call && len(p.Values) == 0:
		return []facts.Value{p.implied()}, nil
	case p.Kind != facts.Call:
		return p.Values, nil
	}
	var position int
	switch {
	case link != nil && link.Argument > 0:
		position = link.Argument
	case s != nil && s.ambiguous:
		return p.Values, &Unknown{
			Why:  "its receiver is declared as chips that take the power as different arguments",
			Help: "exclude the other boards from the sources, or link it with argument",
		}
	case s != nil && s.Argument != 0:
		position = s.Argument
	case len(p.Values) <= 1:
		position = 1
	default:
		return p.Values, &Unknown{Why: fmt.Sprintf("%s has %d arguments", name, len(p.Values)), Help: "say which is the power with argument in the link"}
	}
	if position > len(p.Values) || len(p.Values) == 0 {
		return p.Values, &Unknown{Why: "the call leaves out the power, so a default applies", Help: "pass the power"}
	}
	return []facts.Value{p.argument(position)}, nil
}

// option returns the power of an option of a choice, if the statement is about one.
func (p placed) option(s *sink, l *link) (float64, bool) {
	switch {
	case p.why != "" || p.Kind == facts.Call || p.Kind == facts.Refer:
		return 0, false
	case s != nil && s.option != nil:
		return *s.option, true
	case l == nil || s != nil || len(l.Levels) > 0 && l.key.fit(p.names) == wholeFit:
		return 0, false
	}
	dbm, spells := optionDBm(p.Name)
	// A generated header writes a chosen option as 1. Elsewhere, a name that ends in a digit may just be numbered.
	isConfig := strings.Contains(p.Name, kconfigPrefix)
	return dbm, spells && (p.word() == "y" || isConfig && (l.key.fit(p.names) != wholeFit || p.word() == "1" && p.Macro != nil))
}

func (f *finder) readOption(p placed, s *sink, u unit, dbm float64) *Power {
	if word := p.word(); word == "n" || word == "0" || word == "" {
		return nil
	}
	site := f.site(p, s, p.Values)
	site.option = true
	if len(p.Values) == 1 && p.Values[0].Text != "" {
		site.Value = p.Values[0].Text
		site.Skips = f.skipsOf(p, site.Value)
	}
	at := p.span(facts.Extent{Start: p.At.Start, End: max(p.At.End, site.ValueAt.End)})
	if p.Kind == facts.Default {
		at = site.ValueAt
	}
	if !p.isOn() {
		return &Power{Literal: at, Unknown: &Unknown{At: site.ValueAt, Why: "it is an option of a choice, and is neither y nor n", Help: "write y or n"}}
	}
	return u.power([]bound{{Low: dbm, High: dbm, InDBm: true, At: at}})
}
