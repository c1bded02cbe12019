package report

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/evaluator"
)

const notEvaluated = "Not evaluated: the description has errors, so no conclusion can be drawn."

// grounds is what the verdicts of a part come to.
type grounds struct{ fails, tested, calculated, provisional bool }

func (p *part) grounds() grounds {
	var g grounds
	note := func(verdict evaluator.Verdict, r *evaluator.Result) {
		g.tested = g.tested || r.Evaluation == evaluator.TestedSAR
		g.calculated = g.calculated || verdict == evaluator.Compliant && r.Evaluation == evaluator.PowerDensity
	}
	for _, s := range p.sections {
		for i := range s.Rows {
			r := &s.Rows[i]
			g.fails, g.provisional = g.fails || !r.Verdict.Passes(), g.provisional || r.Provisional
			note(r.Verdict, &r.Result)
		}
		for i := range s.Groups {
			sum := &s.Groups[i]
			g.fails, g.provisional = g.fails || !sum.Verdict.Passes(), g.provisional || sum.Provisional
			if sum.Verdict == evaluator.Compliant {
				for _, share := range sum.Terms().Shares {
					note(sum.Verdict, &share.Result)
				}
			}
		}
	}
	return g
}

// conclusion is what follows from one part or from all, whose rules are called under.
// An error under any rule set keeps every part from passing.
func (e *exhibit) conclusion(under string, name func(*evaluator.RuleSet) string, parts ...*part) string {
	var failing []string
	var all grounds
	var superseded lines
	for _, p := range parts {
		g := p.grounds()
		if g.fails {
			failing = append(failing, name(p.rules))
		}
		all.tested, all.calculated, all.provisional = all.tested || g.tested, all.calculated || g.calculated, all.provisional || g.provisional
		superseded.add(p.rules.Superseded())
	}
	text := "Under " + under
	switch {
	case len(failing) > 0:
		return "The device does not pass under " + strings.Join(failing, ", nor under ") + ". It needs a further exposure evaluation, or a change."
	case e.device.Draft != nil:
		return "No conclusion can be drawn: the device is a draft, so its figures are placeholders."
	case e.hasErrors():
		return "No conclusion can be drawn: the device has the errors that are listed at the start of this exhibit."
	case all.tested:
		text += ", every channel is exempt or within its limit, counting the existing SAR tests."
	case all.calculated:
		text += ", every channel is exempt or within its power density limit by calculation."
	default:
		text += ", every channel is exempt from routine evaluation."
	}
	sentences := []string{
		text, when(len(e.device.Groups) > 0, "The radios that transmit at once are within their common limit."),
		"No " + when(all.tested, "further ") + "SAR test is required.",
		when(all.provisional, "This rests in part on provisional figures."),
		when(e.device.Device.Sources != nil && len(e.result.Unchecked) > 0, "It does not cover firmware in the places that were not examined."),
		when(slices.ContainsFunc(e.device.Warnings, isDoubt), "This holds only if the figures that the open warnings question are right."),
	}
	return strings.Join(slices.DeleteFunc(append(sentences, superseded.list...), func(s string) bool { return s == "" }), " ")
}
