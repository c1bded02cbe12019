package checks

import (
	"slices"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/schema"
)

// obstacles names what would fail if some channels' tune-ups rose by so many dB: rule sets, sums and
// certified_max_dbm. It is empty if the device would pass.
func (in *Input) obstacles(moreDB map[*schema.Channel]float64) []string {
	var names []string
	for i := range in.Rows {
		r := &in.Rows[i]
		if more, raised := moreDB[r.Channel.Channel]; raised && !slices.Contains(names, r.Rules.Name()) {
			t := in.Transmitter(r.Channel.Channel, r.Exposure)
			if t.TuneUpMW *= evaluator.DBmToMW(more); !r.Rules.Passes(t) {
				names = append(names, r.Rules.Name())
			}
		}
	}
	return names
}
