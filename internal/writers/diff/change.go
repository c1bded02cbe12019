package diff

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/writers/output"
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
	Radios     []string `json:"radios"`
	Mode       string   `json:"mode"`
	Channel    string   `json:"channel"`
	Old        *State   `json:"old"`
	New        *State   `json:"new"`
	NewlyFails bool     `json:"newly_fails"`
	output.Place

	name string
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
	// value is Value as it is printed.
	value string
}

func (s *State) differs(other *State) bool {
	apart := func(a, b *float64) bool {
		return (a == nil) != (b == nil) || a != nil && math.Abs(*a-*b) > 1e-9*max(math.Abs(*a), math.Abs(*b))
	}
	return s.Verdict != other.Verdict || s.fails != other.fails || apart(s.FrequencyMHz, other.FrequencyMHz) ||
		apart(s.TuneUpDBm, other.TuneUpDBm) || apart(s.PowerMW, other.PowerMW) || apart(s.Value, other.Value) || apart(s.HeadroomDB, other.HeadroomDB)
}

func (c *Change) key() string {
	return strings.Join(append([]string{c.Kind, c.Rules, c.Exposure, c.Mode, c.Channel}, slices.Sorted(slices.Values(c.Radios))...), "\x00")
}

// entries lists a device's channels and groups, each as if it were added.
func entries(d *lint.Device) []Change {
	if d == nil {
		return nil
	}
	var list []Change
	for i := range d.Rows {
		r := &d.Rows[i]
		f, printed := output.FiguresOf(r.Rules, r.Exposure.SeparationMM.Value, &r.Result), assess.FiguresOf(&r.Result)
		list = append(list, Change{
			Kind: "channel", Device: d.Label, Rules: f.Rules, Exposure: r.Exposure.Label, Radios: []string{r.Radio.Label},
			Mode: r.Mode.Label, Channel: r.Label, name: r.FullName(), Place: output.PlaceOf(r.TuneUp.Declared.Span),
			New: &State{
				FrequencyMHz: &r.FrequencyMHz, TuneUpDBm: &r.TuneUp.MaxDBm, PowerMW: f.PowerMW, Value: f.Value, Limit: f.Limit, Unit: f.Unit,
				HeadroomDB: f.HeadroomDB, Verdict: f.Verdict, fails: !f.Verdict.Passes(), value: printed.WithUnit(printed.Value),
			},
		})
	}
	for _, g := range d.Groups {
		list = append(list, Change{
			Kind: "group", Device: d.Label, Rules: g.Rules.Name(), Exposure: g.Exposure.Label, Radios: g.Labels(),
			name: g.Name(), Place: output.PlaceOf(d.Span),
			New: &State{
				Value: g.KnownValue(), Limit: &g.Limit, Unit: g.Unit, Verdict: g.Verdict,
				fails: !g.Verdict.Passes() && !g.MemberFails, value: g.Sum(),
			},
		})
	}
	return list
}

func changes(p pair) []Change {
	before := entries(p.base)
	old := map[string]*State{}
	for _, c := range before {
		old[c.key()] = c.New
	}
	var list []Change
	for _, c := range entries(p.head) {
		c.Status, c.Old = "added", old[c.key()]
		delete(old, c.key())
		if c.Old != nil {
			c.Status = "changed"
		}
		if c.NewlyFails = c.New.fails && (c.Old == nil || !c.Old.fails); c.Old == nil || c.Old.differs(c.New) {
			list = append(list, c)
		}
	}
	for _, c := range before {
		if old[c.key()] != nil {
			c.Status, c.Old, c.New = "removed", c.New, nil
			list = append(list, c)
		}
	}
	return list
}

// firmwareChanges tells of settings that moved. Within the tune-up, they change no channel's figures.
func firmwareChanges(p pair) []string {
	if p.base == nil || p.head == nil {
		return nil
	}
	identify := func(l *checks.Link) [3]string { return [3]string{l.Channels[0].FullName(), l.File, l.Key} }
	before := map[[3]string]float64{}
	for _, link := range p.base.Firmware {
		if dbm, found := link.HighestDBm(); found {
			before[identify(link)] = dbm
		}
	}
	var notes []string
	for _, link := range p.head.Firmware {
		old, known := before[identify(link)]
		if now, found := link.HighestDBm(); known && found && now != old {
			notes = append(notes, fmt.Sprintf("The firmware of %s %s went from %s to %s dBm (%s in %s).",
				p.label(), link.Channels[0].Radio.Label, assess.DBm(old), assess.DBm(now), link.Key, link.File))
		}
	}
	return notes
}
