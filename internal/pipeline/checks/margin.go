package checks

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
)

var lowMargin = &Check{
	Check: diagnostics.Check{
		Code: "low-margin", Severity: diagnostics.Warning, Summary: "A channel or a sum passes with less headroom than margin_db.",
		Description: "Headroom is the highest tune-up maximum that would pass, less the declared one. For radios that transmit at once, it is how far they may rise together. With little of it, " +
			"a new calibration or a wider tolerance is enough to need a SAR test.",
		Help: "Lower the power, or set margin_db in the device to the margin that your team accepts.",
	},
	Bad:  ble("tune_up { max_dbm = 9.6 }"),
	Good: ble("tune_up { max_dbm = 9 }"),
	run: func(in *Input) []Finding {
		var findings []Finding
		// Rounding the highest tune-up down can put the headroom of a pass a hair under 0.
		for _, rows := range in.atRisk(func(r *assess.Row) bool { return max(0, *r.HeadroomDB) < in.MarginDB }) {
			worst, channels := assess.Tightest(rows), channelsOf(rows)
			f := in.aboutPower(rows)
			f.Title = fmt.Sprintf("%s only %s dB of headroom%s%s", in.clause(channels, f.Span, "has", "have"),
				decimal.Fixed(max(0, *worst.HeadroomDB), 2), onChannels(channels), in.under(worst.Rules))
			f.Label = situation(worst)
			f.request = in.forMargin(worst.Channel)
			findings = append(findings, f)
		}
		for _, exposures := range in.groups(func(g *assess.Group) bool {
			return g.Verdict.Passes() && g.Headroom != nil && *g.Headroom < in.MarginDB && g.Limits()
		}) {
			g := slices.MinFunc(exposures, func(a, b *assess.Group) int { return cmp.Compare(*a.Headroom, *b.Headroom) })
			f := in.aboutGroup(exposures, g, g.Largest(), "have only "+decimal.Fixed(*g.Headroom, 2)+" dB of headroom together")
			f.Label, f.request = largestShare(g), in.forMargin(g.Worst[g.Largest()].Channel)
			findings = append(findings, f)
		}
		return findings
	},
}

func (in *Input) forMargin(c assess.Channel) *request {
	return &request{channel: c, margin: true, help: func(lower string) string {
		return fmt.Sprintf("for a margin of %s dB, %s", decimal.Plain(in.MarginDB), lower)
	}}
}

var passesByRounding = &Check{
	Check: diagnostics.Check{
		Code: "passes-by-rounding", Severity: diagnostics.Warning, Summary: "A channel passes only because the rule rounds.",
		Description: "Step a of KDB 447498 D01 rounds the power, the distance and the result, and the rounded result decides. " +
			"Most labs print the unrounded figure, which here is over the limit, so expect the filing to be questioned.",
		Help: "Lower the power a little, or agree with the lab that it will round as the rule says.",
	},
	Bad:  "margin_db = 0\nradio \"wifi\" {\n  band_mhz = [5745, 5825]\n  tune_up { max_dbm = 8.1 }\n}",
	Good: "margin_db = 0\nradio \"wifi\" {\n  band_mhz = [5745, 5825]\n  tune_up { max_dbm = 7.9 }\n}",
	run: func(in *Input) []Finding {
		var findings []Finding
		for _, rows := range in.atRisk((*assess.Row).PassesByRounding) {
			channels := channelsOf(rows)
			f := in.aboutPower(rows)
			f.Title = in.clause(channels, f.Span, "passes", "pass") + " only by rounding" + onChannels(channels) + in.under(rows[0].Rules)
			f.Label = situation(rows[0])
			f.Help = "lower the power a little, or agree with the lab that it will round as the rule says"
			for i, r := range rows {
				unrounded, _ := decimal.Apart(r.ValueUnrounded, r.Limit)
				f.Related[i].Detail += ", but " + unrounded + " unrounded"
			}
			findings = append(findings, f)
		}
		return findings
	},
}

// PowersAtRisk counts the powers that fail or have too little headroom, once for each rule set.
func (in *Input) PowersAtRisk() int {
	powers := map[powerUnderRules]bool{}
	for i := range in.Rows {
		if r := &in.Rows[i]; r.HeadroomDB != nil && *r.HeadroomDB < in.MarginDB {
			powers[byPowerAndRules(r)] = true
		}
	}
	return len(powers)
}

// atRisk groups the passing rows that are chosen by their power and rule set. A value that
// already has an error under that rule set gets no warning too.
func (in *Input) atRisk(keep func(*assess.Row) bool) [][]*assess.Row {
	groups := groupBy(in.Select(func(r *assess.Row) bool {
		return r.Verdict == evaluator.NotExempt || r.Verdict.Passes() && keep(r)
	}), byPowerAndRules)
	return slices.DeleteFunc(groups, func(rows []*assess.Row) bool {
		return slices.ContainsFunc(rows, func(r *assess.Row) bool { return r.Verdict == evaluator.NotExempt })
	})
}
