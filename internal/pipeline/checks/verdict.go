package checks

import (
	"fmt"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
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
		var findings []Finding
		for _, rows := range groupBy(in.Select(func(r *assess.Row) bool { return r.Verdict == evaluator.NotExempt }), byPowerAndRules) {
			worst, channels := assess.Tightest(rows), channelsOf(rows)
			f := in.aboutPower(rows)
			words := failureWords[worst.Evaluation]
			f.Title = in.clause(channels, f.Span, words[0], words[1]) + onChannels(channels) + in.under(worst.Rules)
			f.Label = situation(worst)
			rest := in.separations().offer(&f, rows) + remarks(worst)
			f.request = &request{channel: worst.Channel, help: func(lower string) string { return lower + rest }}
			findings = append(findings, f)
		}
		return findings
	},
}

// failureWords says what is wrong with a row, for one radio and for several.
var failureWords = map[evaluator.Evaluation][2]string{
	evaluator.SARThreshold:   {"needs SAR evaluation", "need SAR evaluation"},
	evaluator.OtherThreshold: {"needs an exposure evaluation", "need an exposure evaluation"},
	evaluator.TestedSAR:      {"is over the SAR limit", "are over the SAR limit"},
	evaluator.PowerDensity:   {"is over the power density limit", "are over the power density limit"},
}

// remarks explains why a row was judged more strictly than its device seems to ask.
func remarks(r *assess.Row) string {
	var text string
	if r.TestUnused != "" {
		text += "; the SAR test in the evaluated block does not count, as " + r.TestUnused
	}
	if r.GeneralLimits {
		text += "; the FCC holds 5 and 6 GHz Wi-Fi to the general population's limits, even in occupational use"
	}
	if note := r.Note(); note != "" {
		text += ". " + note
	}
	return text
}

// coveredElsewhere names another of the regulator's rule sets under which the rows pass, as words to
// come before other advice.
func (in *Input) coveredElsewhere(rows []*assess.Row) string {
	for _, other := range evaluator.RuleSets() {
		fails := func(r *assess.Row) bool { return !other.Passes(in.TransmitterOf(r)) }
		if other == rows[0].Rules || other.Regulator() != rows[0].Rules.Regulator() {
			continue
		}
		if !slices.ContainsFunc(rows, fails) {
			return fmt.Sprintf("%s covers it, so put %[1]q in place of %q in rules; or ", other.Name(), rows[0].Rules.Name())
		}
		if r := other.Evaluate(in.TransmitterOf(rows[0])); r.Verdict != evaluator.NotCovered || r.NeedsGain {
			return fmt.Sprintf("%s has a method for it, so try rflint check --rules %[1]s; or ", other.Name())
		}
	}
	return ""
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
			f.Help = in.coveredElsewhere(rows) + "ask a test lab how to evaluate it" + in.separations().offer(&f, rows)
			findings = append(findings, f)
		}
		return findings
	},
}
