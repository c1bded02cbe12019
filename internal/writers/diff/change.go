package diff

import (
	"math"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/writers/jsondoc"
)

// Change is a channel or a group that was added, removed or changed, under one rule set and exposure.
type Change struct {
	// Status is "added", "removed" or "changed", and Kind is "channel" or "group".
	Status   string `json:"status"`
	Kind     string `json:"kind"`
	Device   string `json:"device"`
	Rules    string `json:"rules"`
	Exposure string `json:"exposure"`
	// Radios has one label for a channel.
	Radios  []string `json:"radios"`
	Mode    string   `json:"mode"`
	Channel string   `json:"channel"`
	Old     *State   `json:"old"`
	New     *State   `json:"new"`
	// NewlyFails is also set for a failure that got worse.
	NewlyFails bool `json:"newly_fails"`
	jsondoc.Place

	name string
	// device tells devices of one label apart.
	device *lint.Device
}

// State is one side of a change. A figure that does not apply is nil.
type State struct {
	FrequencyMHz *float64          `json:"frequency_mhz"`
	TuneUpDBm    *float64          `json:"tune_up_dbm"`
	PowerMW      *float64          `json:"power_mw"`
	Value        *float64          `json:"value"`
	Limit        *float64          `json:"limit"`
	Unit         string            `json:"unit"`
	HeadroomDB   *float64          `json:"headroom_db"`
	Verdict      evaluator.Verdict `json:"verdict"`

	// fails is not set for a group that is not judged because a member fails alone.
	fails bool
	// Either row or group is set.
	row   *assess.Row
	group *assess.Group
}

func rowState(r *assess.Row) State {
	s := State{
		FrequencyMHz: &r.FrequencyMHz, TuneUpDBm: &r.TuneUp.MaxDBm, Unit: r.Unit, HeadroomDB: r.HeadroomDB,
		Verdict: r.Verdict, fails: !r.Verdict.Passes(), row: r,
	}
	if r.PowerMW > 0 {
		s.PowerMW = &r.PowerMW
	}
	if r.Method != "" {
		s.Value, s.Limit = &r.Value, &r.Limit
	}
	return s
}

func groupState(g *assess.Group) State {
	// Where a member fails alone, the others can still fail together.
	if rest := g.Rest; rest != nil && !rest.Verdict.Passes() && !rest.MemberFails {
		g = rest
	}
	return State{
		Value: g.KnownValue(), Limit: &g.Limit, Unit: g.Unit, HeadroomDB: g.Headroom, Verdict: g.Verdict,
		fails: !g.Verdict.Passes() && !g.MemberFails, group: g,
	}
}

// clone lets the states of unchanged rows stay off the heap.
func (s *State) clone() *State {
	if s == nil {
		return nil
	}
	kept := *s
	return &kept
}

// value prints the state's value.
func (s *State) value() string {
	if s.group != nil {
		return s.group.Sum()
	}
	printed := assess.FiguresOf(&s.row.Result)
	return printed.WithUnit(printed.Value)
}

func apart(a, b *float64) bool {
	return (a == nil) != (b == nil) || a != nil && math.Abs(*a-*b) > tie*max(math.Abs(*a), math.Abs(*b))
}

func (s *State) differs(other *State) bool {
	return s.Verdict != other.Verdict || s.fails != other.fails || apart(s.FrequencyMHz, other.FrequencyMHz) ||
		apart(s.TuneUpDBm, other.TuneUpDBm) || apart(s.PowerMW, other.PowerMW) || apart(s.Value, other.Value) || apart(s.HeadroomDB, other.HeadroomDB)
}

// strength returns figures that each make a failure worse as they rise, where no method says by how much.
func (s *State) strength() [3]float64 {
	rows := [][]*assess.Row{{s.row}}
	if s.group != nil {
		rows = s.group.Rows
	}
	var total [3]float64
	for _, radio := range rows {
		most := [3]float64{0, 0, math.Inf(-1)}
		for _, r := range radio {
			mw := evaluator.DBmToMW(r.TotalDBm()) * r.DutyCycle.Or(1)
			most = [3]float64{max(most[0], mw), max(most[1], mw*evaluator.DBmToMW(r.GainDBi.Or(0))), max(most[2], -r.Exposure.SeparationMM.Value)}
		}
		total = [3]float64{total[0] + most[0], total[1] + most[1], total[2] + most[2]}
	}
	return total
}

// worseThan compares two failures.
func (s *State) worseThan(old *State) bool {
	rose := func(before, after float64) bool { return after > before && apart(&before, &after) }
	switch {
	case s.Value == nil && old.Value != nil:
		return true
	case old.Value == nil:
		before, after := old.strength(), s.strength()
		return rose(before[0], after[0]) || rose(before[2], after[2]) || s.Value == nil && rose(before[1], after[1])
	case s.group != nil:
		return rose(*old.Value / *old.Limit, *s.Value / *s.Limit)
	}
	return rose(-*old.HeadroomDB, -*s.HeadroomDB)
}
