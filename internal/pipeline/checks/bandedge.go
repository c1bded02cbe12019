package checks

import (
	"fmt"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/schema"
)

var bandEdge = &Check{
	Check: diagnostics.Check{
		Code: "band-edge", Severity: diagnostics.Warning,
		Summary: "The listed channels pass, but another frequency of the technology's band would not.",
		Description: "Thresholds change with frequency, so a table that lists only some channels can miss the worst. " +
			"Each power is tried between the channels that have it, and a mode's lowest and highest channels stand for the band beyond them.",
		Help: "List that channel with the power that it really has. If the radio never uses it, say so in an ignore comment.",
	},
	Bad:  "rules     = [\"fcc-2021\"]\nmargin_db = 0\n" + lowChannelAt("4.4"),
	Good: "rules     = [\"fcc-2021\"]\nmargin_db = 0\n" + lowChannelAt("4.3"),
	run: func(in *Input) []Finding {
		var beyond []*assess.Row
		for _, rows := range groupBy(in.Select(func(r *assess.Row) bool { return r.Technology != "" }), sweepOf) {
			if !slices.ContainsFunc(rows, func(r *assess.Row) bool { return !r.Verdict.Passes() }) {
				beyond = append(beyond, in.unlistedFailures(rows)...)
			}
		}
		var findings []Finding
		for _, rows := range groupBy(beyond, byPowerAndRules) {
			worst, help := rows[0], "list the channels that the radio uses there"
			if !slices.ContainsFunc(rows, func(r *assess.Row) bool { return r.Verdict == evaluator.NotCovered }) {
				worst = assess.Tightest(rows)
			}
			f := in.aboutPower(rows)
			if worst.MaxTuneUpDBm != nil && !slices.ContainsFunc(rows, func(r *assess.Row) bool { return r.MaxTuneUpDBm == nil }) {
				f.request = &request{channel: worst.Channel, capDBm: worst.MaxTuneUpDBm, help: func(lower string) string { return help + ", or " + lower }}
			}
			f.Title = fmt.Sprintf("%s at %s MHz, which is in the %s band%s", in.clause(channelsOf(rows), f.Span, "would fail", "would fail"),
				assess.FiguresOf(&worst.Result).FrequencyMHz, worst.Technology, in.under(worst.Rules))
			f.Label, f.Help = situation(worst), help
			for i, r := range rows {
				f.Related[i].Name = "at the power of " + r.FullName()
			}
			findings = append(findings, f)
		}
		return findings
	},
}

func lowChannelAt(maxDBm string) string {
	return `radio "ble" {
  technology = "ble"
  gain_dbi   = 0
  tune_up { max_dbm = ` + maxDBm + ` }
  channel "CH00" { frequency_mhz = 2402 }
}`
}

// sweep is the channels of one mode in one band, under one rule set and exposure.
type sweep struct {
	mode     *schema.Mode
	rules    *evaluator.RuleSet
	exposure *schema.Exposure
	// bandMHz is zero for channels outside their technology.
	bandMHz [2]float64
}

func sweepOf(r *assess.Row) sweep {
	var band [2]float64
	switch mhz, technology := r.Channel.FrequencyMHz.Value, language.FindTechnology(r.Technology); {
	case !technology.Cellular:
		band, _ = technology.Band(mhz, language.BandSlackMHz)
	case r.Band != nil && mhz >= r.Band.LowMHz && mhz <= r.Band.HighMHz:
		band = [2]float64{r.Band.LowMHz, r.Band.HighMHz}
	}
	return sweep{r.Mode, r.Rules, r.Exposure, band}
}

// extentMHz returns the lowest and highest frequency that the rows list.
func extentMHz(rows []*assess.Row) (low, high float64) {
	low = rows[0].Channel.FrequencyMHz.Value
	for _, r := range rows {
		from := r.Channel.FrequencyMHz.Value
		low, high = min(low, from), max(high, r.UpToMHz.Or(from))
	}
	return low, high
}

// unlistedFailures returns a row for each power of a sweep that fails at a frequency that it stands for.
func (in *Input) unlistedFailures(rows []*assess.Row) []*assess.Row {
	band := sweepOf(rows[0]).bandMHz
	if band[1] == 0 {
		return nil
	}
	lowest, highest := extentMHz(rows)
	var failures []*assess.Row
	for _, alike := range groupBy(rows, func(r *assess.Row) *schema.Settings { return r.Settings }) {
		t := in.Transmitter(alike[0].Channel.Channel, alike[0].Exposure)
		t.FrequencyMHz, t.UpToMHz = extentMHz(alike)
		if t.FrequencyMHz == lowest {
			t.FrequencyMHz = min(lowest, band[0])
		}
		if t.UpToMHz == highest {
			t.UpToMHz = max(highest, band[1])
		}
		if alike[0].Rules.Passes(t) {
			continue
		}
		if result := alike[0].Rules.Evaluate(t); !result.NeedsGain {
			failure := *alike[len(alike)-1]
			failure.Result = result
			failures = append(failures, &failure)
		}
	}
	return failures
}
