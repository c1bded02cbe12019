package assess

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/schema"
)

// Group is one rule set's result for radios that transmit at once in an exposure.
type Group struct {
	Rules    *evaluator.RuleSet
	Exposure *schema.Exposure
	// Members holds the radios or modes, Radios the radio of each, and Rows its rows.
	Members []schema.Member
	Radios  []*schema.Radio
	Rows    [][]*Row
	evaluator.Group
	// Worst holds the row behind each of the shares.
	Worst []*Row
	// Headroom is the dB by which the radios may rise together, or nil if the sum was not judged or no
	// power passes it.
	Headroom *float64
	// Rest is the sum of what passes alone, where something does not and two or more radios remain.
	// Without it, waiving one radio would excuse all.
	Rest *Group
}

// Judged returns the group, or its rest if it has one.
func (g *Group) Judged() *Group { return cmp.Or(g.Rest, g) }

// sums adds up the rows of one rule set and exposure, which are the device's last.
type sums struct {
	*Device
	rules    *evaluator.RuleSet
	exposure *schema.Exposure
	first    int
	byMember map[schema.Member][]*Row
	// failing holds the tune-ups with a row that does not pass.
	failing map[*schema.TuneUp]bool
}

func (s *sums) add() {
	if len(s.Device.Device.Groups) == 0 && len(s.Ungrouped) == 0 {
		return
	}
	s.byMember, s.failing = map[schema.Member][]*Row{}, map[*schema.TuneUp]bool{}
	for i := s.first; i < len(s.Rows); i++ {
		r := &s.Rows[i]
		for _, m := range []schema.Member{{Radio: r.Radio}, {Radio: r.Radio, Mode: r.Mode}} {
			s.byMember[m] = append(s.byMember[m], r)
		}
		if !r.Verdict.Passes() {
			s.failing[r.TuneUp] = true
		}
	}
	for _, members := range s.Device.Device.Groups {
		g := s.together(members, func(*Row) bool { return true })
		if g.MemberFails {
			g.Rest = s.together(members, s.passes)
		}
		if judged := g.Judged(); judged.Verdict != evaluator.NotCovered {
			if headroom, found := judged.HeadroomDB(); found {
				judged.Headroom = &headroom
			}
		}
		if s.Groups = append(s.Groups, *g); g.Judged().Verdict.Passes() || g.Judged().MemberFails {
			s.addUndeclared(members)
		}
	}
	if len(s.Device.Device.Groups) == 0 {
		s.addUndeclared(nil)
	}
}

func (s *sums) passes(r *Row) bool { return !s.failing[r.TuneUp] }

func (s *sums) addUndeclared(members []schema.Member) {
	if len(s.Ungrouped) == 0 {
		return
	}
	if g := s.together(slices.Concat(members, s.Ungrouped), s.passes); g != nil && !g.Verdict.Passes() {
		s.Undeclared = append(s.Undeclared, *g)
	}
}

// together adds up the members' rows that keep accepts. Members of one radio count as one. It
// returns nil for fewer than two radios.
func (s *sums) together(members []schema.Member, keep func(*Row) bool) *Group {
	g := &Group{Rules: s.rules, Exposure: s.exposure}
	index := map[*schema.Radio]int{}
	var results [][]*evaluator.Result
	for _, m := range members {
		rows := slices.DeleteFunc(slices.Clone(s.byMember[m]), func(r *Row) bool { return !keep(r) })
		if len(rows) == 0 {
			continue
		}
		i, known := index[m.Radio]
		if known {
			g.Members[i].Mode = nil
		} else {
			i, index[m.Radio] = len(g.Radios), len(g.Radios)
			g.Members, g.Radios, g.Rows, results = append(g.Members, m), append(g.Radios, m.Radio), append(g.Rows, nil), append(results, nil)
		}
		g.Rows[i] = append(g.Rows[i], rows...)
		for _, r := range rows {
			results[i] = append(results[i], &r.Result)
		}
	}
	if len(g.Radios) < 2 {
		return nil
	}
	g.Group = s.rules.Together(results, s.AntennaSpacingMM.Or(0))
	for i, share := range g.Shares {
		g.Worst = append(g.Worst, g.Rows[i][share.Index])
	}
	return g
}

// TransmitterOf returns the rules' input behind a row.
func (d *Device) TransmitterOf(r *Row) evaluator.Transmitter {
	return d.Transmitter(r.Channel.Channel, r.Exposure)
}

// WouldPass reports whether a group passes with the transmitters that a function makes of its rows.
// A row for which it reports false is left out.
func (d *Device) WouldPass(g *Group, of func(*Row) (evaluator.Transmitter, bool)) bool {
	var radios [][]evaluator.Transmitter
	for _, rows := range g.Rows {
		radio := make([]evaluator.Transmitter, 0, len(rows))
		for _, r := range rows {
			if t, counts := of(r); counts {
				radio = append(radio, t)
			}
		}
		if len(radio) > 0 {
			radios = append(radios, radio)
		}
	}
	return len(radios) < 2 || g.Rules.TogetherPasses(radios, d.AntennaSpacingMM.Or(0))
}

// Limits reports whether the sum leaves less headroom than each of its channels has alone.
func (g *Group) Limits() bool {
	const roundingDB = 0.011
	return g.Headroom != nil && *g.Headroom < *Tightest(slices.Concat(g.Rows...)).HeadroomDB-roundingDB
}

// Largest returns the index of the member with the largest share.
func (g *Group) Largest() int {
	largest := 0
	for i, share := range g.Shares {
		if share.Value > g.Shares[largest].Value {
			largest = i
		}
	}
	return largest
}

// Labels returns the labels of the group's radios.
func (g *Group) Labels() []string {
	labels := make([]string, len(g.Radios))
	for i, m := range g.Members {
		labels[i] = m.Label()
	}
	return labels
}

// Name returns the group's radios as "wifi + ble".
func (g *Group) Name() string { return strings.Join(g.Labels(), " + ") }

// KnownValue returns the group's value, or nil if it was not judged.
func (g *Group) KnownValue() *float64 {
	if g.Verdict == evaluator.NotCovered {
		return nil
	}
	return &g.Value
}
