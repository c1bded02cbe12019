package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
)

// assumptions lists the declared facts that the verdicts rest on and that the tables do not show.
func (e *exhibit) assumptions() []string {
	d := e.device
	var all lines
	all.add("No unit transmits above its tune-up maximum, and none is used nearer to the body than the stated distance.")
	for _, statement := range []func(assess.Channel) string{dutyStatement, powerStatement, testStatement(d.Device)} {
		byRadio(d.Channels, statement, func(name string, c assess.Channel) {
			if text := statement(c); text != "" {
				all.add(name + ": " + text)
			}
		})
	}
	if !slices.ContainsFunc(d.Channels, func(c assess.Channel) bool { return c.DutyCycle.Or(1) < 1 }) {
		all.add("Every radio is taken to transmit all the time.")
	}
	if slices.ContainsFunc(d.Channels, func(c assess.Channel) bool { return c.UpToMHz != nil }) {
		all.add("A band is judged at its worst frequency, which the calculation shows.")
	}
	switch {
	case len(d.Radios) == 1:
	case d.SimultaneousSpan == nil:
		all.add("No groups are declared, so all radios are taken to transmit at once. The modes of one radio never do.")
	default:
		all.add("Only the groups under simultaneous transmission transmit at once. The modes of one radio never do.")
	}
	if d.AntennaSpacingMM != nil {
		all.add(fmt.Sprintf("The antennas are at least %s mm apart.", decimal.Plain(d.AntennaSpacingMM.Value)))
	}
	if d.InterpolateDistance {
		all.add("Tables of limits are interpolated between their distance columns.")
	}
	for _, link := range d.Firmware {
		if dbm, found := link.HighestDBm(); found {
			all.add(fmt.Sprintf("The firmware sets at most %s dBm through %s in %s.", assess.DBm(dbm), link.Key, link.File))
		}
	}
	for _, r := range d.Select((*assess.Row).PassesByRounding) {
		all.add(r.FullName() + " passes by the rule's rounding. Its unrounded value is over the limit.")
	}
	return all.list
}

func dutyStatement(c assess.Channel) string {
	duty := c.DutyCycle.Or(1)
	switch {
	case duty == 1:
		return ""
	case strings.TrimSpace(c.DutyBasis) == "":
		return fmt.Sprintf("the duty cycle is %s, with no stated basis.", decimal.Plain(duty))
	}
	return fmt.Sprintf("the duty cycle is %s (%s).", decimal.Plain(duty), c.DutyBasis)
}

func powerStatement(c assess.Channel) string {
	t := c.TuneUp
	switch {
	case t.FieldDistanceM != nil:
		return fmt.Sprintf("the maximum is the EIRP from %s dBµV/m at %s m, plus %s dB. Conducted power is that less the antenna gain.",
			decimal.Plain(t.Declared.Value), decimal.Plain(t.FieldDistanceM.Value), decimal.Plain(t.ToleranceDB.Value))
	case t.Reference != evaluator.Conducted:
		return fmt.Sprintf("the maximum is %s. Conducted power is the EIRP less the antenna gain.", strings.ToUpper(string(t.Reference)))
	}
	return ""
}

func testStatement(d *assess.Device) func(assess.Channel) string {
	return func(c assess.Channel) string {
		var tests []string
		for _, exposure := range d.Exposures {
			evaluated := c.Evaluated[exposure.Label]
			if evaluated == nil {
				continue
			}
			test := fmt.Sprintf("SAR for “%s” was tested at %s dBm", exposure.Label, decimal.Plain(evaluated.Test.AtDBm))
			if sar := evaluated.Test.SAR1gWPerKg; sar > 0 {
				test += fmt.Sprintf(", %s W/kg over 1 g", decimal.Plain(sar))
			}
			if sar := evaluated.Test.SAR10gWPerKg; sar > 0 {
				test += fmt.Sprintf(", %s W/kg over 10 g", decimal.Plain(sar))
			}
			if evaluated.Report != "" {
				test += " (" + evaluated.Report + ")"
			}
			tests = append(tests, test+".")
		}
		return strings.Join(tests, " ")
	}
}

func provisional(d *assess.Device) []string {
	items := d.Provisional()
	for i, name := range items {
		items[i] = name + ": the figures behind these results have not been checked against a copy of their source."
	}
	return items
}

func (e *exhibit) waivers() []string {
	var items lines
	for _, w := range e.device.Waivers {
		until := ""
		if w.Until != "" {
			until = " until " + w.Until
		}
		items.add(fmt.Sprintf("%s is waived%s (%s): %s", w.Code, until, e.place(w.Comment), w.Reason))
	}
	return items.list
}

// doubts lists the open warnings, but for those that the figures and assumptions already show.
func (e *exhibit) doubts() []string {
	var items lines
	for _, w := range e.device.Warnings {
		if !slices.Contains([]string{"low-margin", "passes-by-rounding", "duty-basis"}, w.Code) {
			items.add(e.describe(w))
		}
	}
	return items.list
}

func (e *exhibit) conclusion() string {
	d := e.device
	if d == nil {
		return "Not evaluated: the description has errors, so no conclusion can be drawn."
	}
	var failing, rules []string
	calculated, tested := false, false
	note := func(rs *evaluator.RuleSet, verdict evaluator.Verdict, method string) {
		if !verdict.Passes() && !slices.Contains(failing, rs.Name()) {
			failing = append(failing, rs.Name())
		}
		tested = tested || method == "evaluated"
		calculated = calculated || verdict == evaluator.Compliant && method != "evaluated" && method != ""
	}
	for _, r := range d.Rows {
		note(r.Rules, r.Verdict, r.Method)
	}
	for _, g := range d.Groups {
		note(g.Rules, g.Verdict, "")
		for _, share := range g.Shares {
			note(g.Rules, g.Verdict, share.Method)
		}
	}
	for _, rs := range d.Rules {
		rules = append(rules, rs.Name())
	}
	under := strings.Join(rules, ", ")
	var text string
	switch {
	case len(failing) > 0:
		return fmt.Sprintf("The device does not pass under %s. It needs a further exposure evaluation, or a change.", strings.Join(failing, ", "))
	case !e.passes():
		return "No conclusion can be drawn: the errors listed in this exhibit put the declared figures in doubt."
	case tested:
		text = "Under " + under + ", every channel is exempt or within its limit, counting the existing SAR tests. No further SAR test is required."
	case calculated:
		text = "Under " + under + ", every channel is exempt or within its power density limit by calculation. No SAR test is required."
	default:
		text = "Under " + under + ", every channel is exempt from routine evaluation. No SAR test is required."
	}
	if len(d.Provisional()) > 0 {
		text += " This rests in part on provisional figures."
	}
	if len(e.doubts()) > 0 {
		text += " This holds only if the figures that the open warnings question are right."
	}
	return text
}
