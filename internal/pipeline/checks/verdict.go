package checks

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

var notExempt = &Check{
	Check: diagnostics.Check{
		Code: "not-exempt", Severity: diagnostics.Error, Summary: "A channel needs an evaluation, or is over a limit.",
		Description: "A product may skip SAR testing only while every channel, at its tune-up maximum, stays within its rule " +
			"set's threshold. The same holds for a power density calculation, and for an existing SAR test scaled up to the maximum.",
		Help: "Lower the power in the firmware and in the tune-up, or raise the separation if the product's use really keeps it. " +
			"Otherwise have the radio tested, and record the test in an evaluated block.",
	},
	Bad:  ble("tune_up { max_dbm = 10.6 }"),
	Good: ble("tune_up { max_dbm = 8 }"),
	run: func(in *Input) []Finding {
		failing := in.Select(func(r *assess.Row) bool { return r.Verdict == evaluator.NotExempt })
		// One edit should clear the value under every rule set.
		allowedDBm := map[declaredPower]float64{}
		for _, rows := range groupBy(failing, func(r *assess.Row) declaredPower { return powerOf(r.TuneUp) }) {
			allowedDBm[powerOf(rows[0].TuneUp)] = *assess.Tightest(rows).MaxTuneUpDBm
		}
		var findings []Finding
		for _, rows := range groupBy(failing, byPowerAndRules) {
			worst, channels := assess.Tightest(rows), channelsOf(rows)
			f := in.aboutPower(rows)
			singular, plural := failure(worst)
			f.Title = in.clause(channels, f.Span, singular, plural) + onChannels(channels) + in.under(worst.Rules)
			f.Label = situation(worst)
			f.Help = "lower the tune-up maximum to " + asMaximum(worst.TuneUp, *worst.MaxTuneUpDBm)
			if further := in.further(rows); further != "" {
				f.Help += ", or " + further
			}
			if worst.Evaluated[worst.Exposure.Label] != nil && worst.Unit != sarUnit {
				f.Help += "; the evaluated block does not count, as it lacks the SAR mass that this rule set needs or is above 6 GHz"
			}
			f.Fixes = lowering(worst.TuneUp, allowedDBm[powerOf(worst.TuneUp)])
			findings = append(findings, f)
		}
		return findings
	},
}

const sarUnit = "W/kg"

// failure words what is wrong with a row, for one mode and for several.
func failure(r *assess.Row) (singular, plural string) {
	const sarUpToMHz, sarWithinMM = 6000, 200
	switch {
	case r.Unit == sarUnit:
		return "is over the SAR limit", "are over the SAR limit"
	case strings.Contains(r.Unit, "/"):
		return "is over the power density limit", "are over the power density limit"
	case r.FrequencyMHz <= sarUpToMHz && r.Exposure.SeparationMM.Value <= sarWithinMM:
		return "needs SAR evaluation", "need SAR evaluation"
	}
	return "needs an exposure evaluation", "need an exposure evaluation"
}

// further says at which separation all the rows, of one rule set, would pass. It is empty if there is none.
func (in *Input) further(rows []*assess.Row) string {
	var distances []string
	for _, group := range groupBy(rows, func(r *assess.Row) *schema.Exposure { return r.Exposure }) {
		transmitters := make([]evaluator.Transmitter, len(group))
		for i, r := range group {
			transmitters[i] = in.Transmitter(r.Channel.Channel, r.Exposure)
		}
		mm, found := group[0].Rules.MinSeparationMM(transmitters...)
		if !found {
			return ""
		}
		distance := decimal.Plain(mm) + " mm"
		if len(in.Exposures) > 1 {
			distance += " for " + group[0].Exposure.Label
		}
		distances = append(distances, distance)
	}
	return "raise the separation to " + list(distinct(distances, func(s string) string { return s }))
}

// lowering offers to declare a lower maximum. It is never safe: the radio would not change.
func lowering(t *schema.TuneUp, maxDBm float64) []diagnostics.Fix {
	declared := decimal.Plain(t.DeclaredFor(maxDBm))
	edits := []diagnostics.Edit{{Span: t.Declared.Span, NewText: declared}}
	if t.Attribute == "max_dbm" && t.MinDBm.Or(maxDBm) > maxDBm && t.MinDBm.Span != t.Declared.Span {
		edits = append(edits, diagnostics.Edit{Span: t.MinDBm.Use, NewText: declared})
	}
	return []diagnostics.Fix{{Title: fmt.Sprintf("Set %s to %s, the highest that passes", t.Attribute, declared), Edits: edits}}
}

var notCovered = &Check{
	Check: diagnostics.Check{
		Code: "not-covered", Severity: diagnostics.Error, Summary: "No method of the rule set applies.",
		Description: "Each method has a range of frequency, distance and body part. Outside them all, rflint cannot say that " +
			"the radio is exempt, and doubt never becomes a pass. A group is not covered when its rule gives one of its radios no share.",
		Help: "Check the frequency's unit. If it is right, ask a test lab, or judge by a rule set that covers it.",
	},
	Bad:  "radio \"uwb\" {\n  band_mhz = [6240, 6740]\n  tune_up { max_dbm = -14 }\n}",
	Good: "rules = [\"fcc-2021\"]\nradio \"uwb\" {\n  band_mhz = [6240, 6740]\n  tune_up { max_dbm = -14 }\n}",
	run: func(in *Input) []Finding {
		type cause struct {
			radio  *schema.Radio
			rules  *evaluator.RuleSet
			reason string
		}
		uncovered := in.Select(func(r *assess.Row) bool { return r.Verdict == evaluator.NotCovered && !r.NeedsGain })
		findings := uncoveredGroups(in)
		for _, rows := range groupBy(uncovered, func(r *assess.Row) cause { return cause{r.Radio, r.Rules, r.Reason} }) {
			first, channels := rows[0], channelsOf(rows)
			f := in.about(first.Channel.FrequencyMHz, channels...)
			if first.UpToMHz != nil {
				f.Span = first.Extent
			}
			if first.Exposure.BodyPart == evaluator.Implant {
				f.Span = first.Exposure.Span
			}
			f.Title = in.clause(channels, f.Span, "is", "are") + " outside " + first.Rules.Name() + onChannels(channels)
			f.Label, f.Rule, f.Related = first.Reason, first.Clause(), in.workings(rows)
			for i, r := range rows {
				f.Related[i].Detail = fmt.Sprintf("%s MHz, %s", assess.FiguresOf(&r.Result).FrequencyMHz, situation(r))
			}
			f.Help = strings.Join(slices.DeleteFunc([]string{"ask a test lab how to evaluate it", in.further(rows)},
				func(s string) bool { return s == "" }), ", or ")
			findings = append(findings, f)
		}
		return findings
	},
}
