package checks

import (
	"slices"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/schema"
)

// obstacles names what would fail if some channels' tune-ups rose by so many dB: rule sets, sums and
// certified_max_dbm. It is empty if the device would pass.
func (in *Input) obstacles(moreDB map[*schema.Channel]float64) []string {
	raised := func(r *assess.Row) (evaluator.Transmitter, bool) {
		t := in.TransmitterOf(r)
		more, isRaised := moreDB[r.Channel.Channel]
		t.TuneUpMW *= evaluator.DBmToMW(more)
		return t, isRaised || r.Verdict.Passes()
	}
	isRaised := func(r *assess.Row) bool { _, found := moreDB[r.Channel.Channel]; return found }
	var names []string
	for _, r := range in.Select(isRaised) {
		if t, _ := raised(r); !slices.Contains(names, r.Rules.Name()) && !r.Rules.Passes(t) {
			names = append(names, r.Rules.Name())
		}
	}
	for i := range in.Groups {
		g := &in.Groups[i]
		if !slices.Contains(names, g.Rules.Name()) && slices.ContainsFunc(slices.Concat(g.Rows...), isRaised) && !in.WouldPass(g, raised) {
			names = append(names, "the sum of "+g.Name()+in.under(g.Rules))
		}
	}
	if slices.ContainsFunc(in.Channels, func(c assess.Channel) bool {
		more, found := moreDB[c.Channel]
		return found && c.CertifiedMaxDBm != nil && above(c.TotalDBm()+more, c.CertifiedMaxDBm.Value)
	}) {
		names = append(names, "certified_max_dbm")
	}
	return distinct(names, func(name string) string { return name })
}
