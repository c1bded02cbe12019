package checks

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
)

const twoRadios = `radio "ble" {
  band_mhz = [2402, 2480]
  gain_dbi = 0
  tune_up { max_dbm = 3 }
}
radio "thread" {
  band_mhz = [2405, 2480]
  gain_dbi = 0
  tune_up { max_dbm = 3 }
}`

var simultaneous = &Check{
	Check: diagnostics.Check{
		Code: "simultaneous", Severity: diagnostics.Error, Summary: "Radios that pass alone fail together.",
		Description: "Radios that transmit at once share one limit. Each adds the share of its worst channel, and the sum may " +
			"not pass 1. Without a simultaneous attribute, all of a device's radios count as transmitting together.",
		Help: "Lower the power of the radio with the largest share. If the hardware keeps radios from transmitting at once, " +
			"list the groups that can in simultaneous.",
	},
	Bad:  "rules = [\"fcc-2021\"]\n" + twoRadios,
	Good: "rules        = [\"fcc-2021\"]\nsimultaneous = [] # one transceiver serves both in turn\n" + twoRadios,
	run: func(in *Input) []Finding {
		var findings []Finding
		for _, exposures := range in.groups(func(g *assess.Group) bool { return g.Verdict == evaluator.NotExempt }) {
			g := slices.MaxFunc(exposures, func(a, b *assess.Group) int { return cmp.Compare(a.Value, b.Value) })
			f := in.aboutGroup(exposures, g, g.Largest(), "pass alone but fail together")
			f.Label = largestShare(g)
			f.request = &request{channel: g.Worst[g.Largest()].Channel, help: func(lower string) string { return lower + "; " + in.howToDeclare() }}
			findings = append(findings, f)
		}
		return findings
	},
}

func largestShare(g *assess.Group) string {
	return fmt.Sprintf("the largest share of a sum of %s, limit %s", g.Sum(), decimal.Plain(g.Limit))
}

// undeclaredGroups finds the radios and modes that simultaneous never names, where that decides a sum.
func undeclaredGroups(in *Input) []Finding {
	if len(in.Undeclared) == 0 {
		return nil
	}
	g, first := &in.Undeclared[0], in.Ungrouped[0]
	f := Finding{Diagnostic: diagnostics.Diagnostic{Span: first.Radio.Span, Rule: g.Clause}}
	if first.Mode != nil {
		f.Span = first.Mode.Span
	}
	labels := make([]string, len(in.Ungrouped))
	for i, m := range in.Ungrouped {
		labels[i], f.Subjects = m.Label(), append(f.Subjects, []diagnostics.Span{m.Radio.Span, *in.SimultaneousSpan})
	}
	f.Title = fmt.Sprintf("simultaneous never names %s, and the sum would fail with it", radioNames(labels))
	f.Label = fmt.Sprintf("%s would add to %s%s, limit %s", g.Name(), g.Sum(), in.under(g.Rules), decimal.Plain(g.Limit))
	if g.Verdict == evaluator.NotCovered {
		f.Label = fmt.Sprintf("%s could not be added up%s", g.Name(), in.under(g.Rules))
	}
	f.Related = []diagnostics.Related{{Span: *in.SimultaneousSpan, Name: "the groups"}}
	f.Help = fmt.Sprintf("add it to each group that it can transmit with; if it always transmits alone, add [%q] as a group", first.Label())
	return []Finding{f}
}

// uncoveredGroups finds the groups in which a radio has no share. A member that fails alone or
// lacks its gain has an error already.
func uncoveredGroups(in *Input) []Finding {
	unshared := func(s evaluator.Share) bool { return s.Method == "" && !s.NeedsGain }
	var findings []Finding
	for _, exposures := range in.groups(func(g *assess.Group) bool {
		return g.Verdict == evaluator.NotCovered && slices.ContainsFunc(g.Shares, unshared)
	}) {
		g := exposures[0]
		i := slices.IndexFunc(g.Shares, unshared)
		f := in.aboutGroup(exposures, g, i, "cannot be judged together")
		f.Label = fmt.Sprintf("radio %q is exempt alone by the 1 mW rule, which cannot be used in a sum", g.Radios[i].Label)
		f.Help = "ask a test lab how to evaluate them together; "
		if g.Worst[i].CanUseSARTest() {
			f.Help = fmt.Sprintf("have the SAR of radio %q tested, and record it in an evaluated block; ", g.Radios[i].Label)
		}
		f.Help += in.howToDeclare()
		findings = append(findings, f)
	}
	return findings
}

// groups returns the chosen groups, with the exposures of one group and rule set together.
func (in *Input) groups(keep func(*assess.Group) bool) [][]*assess.Group {
	var chosen []*assess.Group
	for i := range in.Groups {
		if g := in.Groups[i].Judged(); keep(g) {
			chosen = append(chosen, g)
		}
	}
	return groupBy(chosen, func(g *assess.Group) string { return g.Rules.Name() + strings.Join(g.Labels(), "\x00") })
}

// aboutGroup starts a finding at the tune-up of one member of g, which is one of the exposures.
func (in *Input) aboutGroup(exposures []*assess.Group, g *assess.Group, member int, verb string) Finding {
	f := in.about(g.Worst[member].TuneUp.Declared, g.Worst[member].Channel)
	if in.SimultaneousSpan != nil {
		f.Subjects[0] = append(f.Subjects[0], *in.SimultaneousSpan)
	}
	f.Title, f.Rule = radioNames(g.Labels())+in.owner(f.Span)+" "+verb+in.under(g.Rules), g.Clause
	if len(in.Exposures) > 1 {
		f.Title += " for " + quotedList("exposure", distinct(exposures, func(g *assess.Group) string { return g.Exposure.Label }))
	}
	for i, share := range g.Shares {
		detail := "no share"
		if share.Method != "" {
			detail = fmt.Sprintf("share %s by %s", decimal.Significant(share.Value, 4), share.Method)
		}
		row := g.Worst[i]
		f.raisePower(row.TotalDBm())
		f.Related = append(f.Related, diagnostics.Related{Span: row.TuneUp.Declared.Span, Name: row.FullName(), Detail: detail + ", " + situation(row)})
	}
	return f
}

func (in *Input) howToDeclare() string {
	if in.SimultaneousSpan != nil {
		return "if these radios never transmit at once, change simultaneous"
	}
	return `with no simultaneous attribute, all radios count as transmitting together; if they do not, ` +
		`list the groups that do, as in simultaneous = [["a", "b"]], or write simultaneous = []`
}
