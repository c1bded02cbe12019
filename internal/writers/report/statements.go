package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
)

// assumptions lists the declared facts that the verdicts rest on and that the tables do not show.
func (e *exhibit) assumptions() []string {
	d := e.device
	var all lines
	all.add("No unit transmits above its tune-up maximum, and none is used nearer to the body than the stated separation.")
	for _, a := range byRadio(d.Channels, dutyStatement) {
		all.add(a.name + ": " + a.cells[0])
	}
	if !slices.ContainsFunc(d.Channels, func(c assess.Channel) bool { return c.DutyCycle.Or(1) < 1 }) {
		all.add("Every radio is taken to transmit all the time.")
	}
	if slices.ContainsFunc(d.Channels, func(c assess.Channel) bool { return c.UpToMHz != nil }) {
		all.add("A band is judged at its worst frequency, which the calculation shows.")
	}
	switch {
	case len(d.Radios) == 1 && len(d.Radios[0].Modes) == 1:
	case len(d.Radios) == 1:
		all.add("The radio transmits in one mode at a time.")
	case d.SimultaneousSpan == nil:
		all.add("All radios are taken to transmit at once, each in one mode at a time.")
	case len(d.Groups) == 0:
		all.add("No two radios transmit at once, and each transmits in one mode at a time.")
	default:
		all.add("Only the radios that this exhibit sums transmit at once, each in one mode at a time.")
	}
	if d.AntennaSpacingMM != nil {
		all.add(fmt.Sprintf("The antennas are at least %s mm apart.", stated(d.AntennaSpacingMM)))
	}
	if d.InterpolateDistance {
		all.add("Tables of limits are interpolated between their distance columns.")
	}
	for _, r := range d.Select((*assess.Row).PassesByRounding) {
		all.add(r.FullName() + " passes by the rule's rounding. Its unrounded value is over the limit.")
	}
	all.add(e.scanned())
	return all.list
}

func dutyStatement(c assess.Channel) []string {
	duty := c.DutyCycle.Or(1)
	switch {
	case duty == 1:
		return nil
	case strings.TrimSpace(c.DutyBasis) == "":
		return []string{fmt.Sprintf("the duty cycle is %s, with no stated basis.", decimal.Plain(duty))}
	}
	return []string{fmt.Sprintf("the duty cycle is %s (%s).", decimal.Plain(duty), clip(c.DutyBasis, longestRepeated))}
}

// longestRepeated is as much as is printed of a text that many channels can inherit.
const longestRepeated = 1000

func (e *exhibit) waivers() []string {
	var items lines
	for _, w := range e.device.Waivers {
		terms := when(w.Until != "", " until "+w.Until)
		if w.MaxDBm != nil {
			terms += ", up to " + decimal.Plain(*w.MaxDBm) + " dBm"
		}
		items.add(fmt.Sprintf("The finding “%s” is waived%s (%s): %s", w.Code, terms, e.place(w.Comment), w.Reason))
	}
	return items.list
}

func (e *exhibit) describe(d diagnostics.Diagnostic) string {
	return fmt.Sprintf("%s: %s (%s)", d.Code, d.Title, e.place(d.Span))
}

func (e *exhibit) errors() []string {
	var items lines
	for _, d := range e.findings {
		if isError(d) {
			items.add(e.describe(d))
		}
	}
	return items.list
}

// isDoubt tells an open warning from those that the figures, assumptions and conclusion already show.
func isDoubt(w diagnostics.Diagnostic) bool {
	return !slices.Contains([]string{"low-margin", "passes-by-rounding", "duty-basis", "draft"}, w.Code)
}

func (e *exhibit) doubts() []string {
	var items lines
	for _, w := range e.device.Warnings {
		if isDoubt(w) {
			items.add(e.describe(w))
		}
	}
	return items.list
}

// cited puts the rules' citations for rflint's names of them, which a reviewer does not know.
func cited(sentences []string) []string {
	for i := range sentences {
		for _, rs := range append(evaluator.RuleSets(), evaluator.SupersededRuleSets()...) {
			sentences[i] = strings.ReplaceAll(sentences[i], " "+rs.Name(), " "+rs.Title())
		}
	}
	return sentences
}
