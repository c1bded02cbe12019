package value

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/firmware/code"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/support/memo"
)

var (
	// itemPattern takes one item of a list: a variable, a number with a blank after its sign or before its unit, or a word.
	itemPattern   = memo.Pattern(`\$\([\w.-]+\)[^\s,;"'\])]*|\$\{[^}]*\}[^\s,;"'\])]*|(?i:[+-]?[\d.]+ dbm?\b)|[^\s,;"'()<>\[\]{}]+`)
	scalarPattern = memo.Pattern(`^(?i)([+-]?)(0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(?:f?[ul]{0,3}| ?(dbm?))$`)
	namePattern   = memo.Pattern(`^[A-Za-z_]\w*(?:(?:\.|::)\w+)*$`)
)

// plain evaluates a scalar of a configuration file, or a list of them. It never picks a number out of anything else.
func (e *Evaluator) plain(t Text) []Bound {
	text := t.In(t.Source.Text())
	if bare := strings.Trim(text, ` "'`); strings.HasPrefix(bare, "(") || strings.HasPrefix(bare, "MYNEWT_VAL") {
		// Such a value is pasted into C.
		if start := strings.Index(text, bare); t.Text == "" {
			t.Extent = facts.Extent{Start: t.Start + start, End: t.Start + start + len(bare)}
		} else {
			t.Text = bare
		}
		t.Syntax = facts.C
		return e.text(t)
	}
	var bounds []Bound
	for _, found := range itemPattern().FindAllStringIndex(text, maxSteps+1) {
		item, at := text[found[0]:found[1]], t.part(found[0], found[1])
		if !e.spend(1) {
			return []Bound{unknown(t.Span(), tooLarge)}
		}
		b := scalar(item, at)
		variable := variablePattern().FindStringSubmatch(item)
		_, spelled := e.scope.Spelled(strings.ReplaceAll(item, "::", "."))
		switch {
		case item[0] == '+' && len(bounds) > 0 && !strings.HasSuffix(strings.TrimRight(text[:found[0]], " \t\r\n"), ","):
			return []Bound{unknown(t.Span(), "it may be a sum or a list")}
		case b.Known():
			bounds = append(bounds, b)
		case variable != nil && slices.Contains([]string{"", "db", "dbm"}, strings.ToLower(item[len(variable[0]):])):
			for _, b := range e.named(Reference{Name: variable[1] + variable[2] + variable[3], Variable: true, From: t}, at) {
				b.InDBm = b.InDBm || variable[0] != item
				bounds = append(bounds, b)
			}
		case namePattern().MatchString(item) && t.Syntax == facts.Kconfig:
			bounds = append(bounds, e.named(Reference{Name: "CONFIG_" + item, From: t}, at)...)
		case spelled || namePattern().MatchString(item) && code.IsUpper(item) && item == strings.Trim(text, ` "'`):
			bounds = append(bounds, e.named(Reference{Name: strings.ReplaceAll(item, "::", "."), From: t}, at)...)
		default:
			return []Bound{unknown(t.Span(), "it is not a number")}
		}
	}
	if !itemPattern().MatchString(text) {
		return []Bound{unknown(t.Span(), "it has no value")}
	}
	return tidy(bounds)
}

// scalar reads a number with its unit, or a switch.
func scalar(text string, at diagnostics.Span) Bound {
	switch strings.ToLower(text) {
	case "y", "yes", "true", "on":
		return Bound{Low: 1, High: 1, Switch: true, At: at}
	case "n", "no", "false", "off":
		return Bound{Switch: true, At: at}
	}
	match := scalarPattern().FindStringSubmatch(text)
	if match == nil || len(text) > language.MaxNumberLength {
		return unknown(at, "it is not a number")
	}
	digits := strings.ToLower(match[2])
	x, err := strconv.ParseFloat(digits, 64)
	if strings.HasPrefix(digits, "0x") {
		x, err = strconv.ParseFloat(digits+"p0", 64)
	}
	if err != nil || !language.InMagnitude(x) {
		return unknown(at, language.MagnitudeRule)
	}
	if match[1] == "-" {
		x = 0 - x
	}
	b := exactly(x, at)
	b.Float, b.InDBm = strings.Contains(digits, "."), match[3] != ""
	return b
}
