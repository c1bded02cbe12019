package checks

import (
	"cmp"
	"slices"
	"sort"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// A finding that advises less power only asks for a figure. The figures are worked out here, for
// several devices at once, because one written value can serve several channels, radios and
// devices, and must pass each of their rule sets, exposures, sums and certified powers.

const (
	// deepestCentiDB is the most by which a value is lowered for the sake of a sum.
	deepestCentiDB = 4000
	// mostCompanions is how many other values one piece of advice spells out.
	mostCompanions = 3
)

// request is a finding's wish for a figure.
type request struct {
	channel assess.Channel
	// margin asks for the device's margin too.
	margin bool
	// capDBm, if set, is a bound that the device's own rows do not show.
	capDBm *float64
	// help words the advice, given "lower the tune-up maximum to ..." with all that goes with it.
	help func(lower string) string
}

// use is a channel whose power a value sets.
type use struct {
	in *Input
	assess.Channel
}

// power is one written value, and what to write for it.
type power struct {
	uses    []use
	written float64
	// asked is set if a finding wants the figure, or a sum needs it.
	asked bool
	// companions are other values that must fall with it, and more is set if there are too many to name.
	companions []*power
	more       bool
	// blocked is a sum that no figure passes.
	blocked string
}

func (p *power) declared() *schema.Number { return p.uses[0].TuneUp.Declared }
func (p *power) lowered() bool            { return p.written < p.declared().Value }

// shiftDB is how far a tune-up moves if a number is written for its value.
func shiftDB(t *schema.TuneUp, written float64) float64 {
	if t.Attribute == "max_mw" {
		return evaluator.MWToDBm(written / t.Declared.Value)
	}
	return written - t.Declared.Value
}

// less returns what to write for a power that is lower by whole hundredths of a dB.
func (p *power) less(centiDB int) float64 {
	t := p.uses[0].TuneUp
	return min(p.written, t.DeclaredFor(decimal.Floor(t.MaxDBm+shiftDB(t, p.written)-float64(centiDB)/100+1e-3, 2)))
}

// solution is the figures for one goal: to pass, or to pass with the margin.
type solution struct {
	margin bool
	powers map[diagnostics.Span]*power
	// sumsFail is set if some sum failed when they were last looked at.
	sumsFail bool
}

func (s *solution) of(c assess.Channel) *power { return s.powers[c.TuneUp.Declared.Span] }

func solve(devices []*Input, requests []*request, margin bool) *solution {
	s := &solution{margin: margin, powers: map[diagnostics.Span]*power{}}
	for _, in := range devices {
		for _, c := range in.Channels {
			if s.of(c) == nil {
				s.powers[c.TuneUp.Declared.Span] = &power{written: c.TuneUp.Declared.Value}
			}
			s.of(c).uses = append(s.of(c).uses, use{in, c})
		}
	}
	for _, r := range requests {
		if s.of(r.channel).asked = true; r.capDBm != nil {
			s.bound(r.channel, *r.capDBm)
		}
	}
	for _, in := range devices {
		s.passAlone(in)
	}
	// Less power can raise a share, where an estimate takes a SAR test's place, so sums get a second look.
	if s.eachSum(devices, s.passTogether); s.sumsFail {
		s.sumsFail = false
		s.eachSum(devices, s.passTogether)
	}
	s.eachSum(devices, s.verify)
	return s
}

func (s *solution) bound(c assess.Channel, maxDBm float64) {
	if p := s.of(c); p.asked && above(c.TuneUp.MaxDBm+shiftDB(c.TuneUp, p.written), maxDBm) {
		p.written = min(p.written, c.TuneUp.DeclaredFor(maxDBm))
	}
}

func (s *solution) marginDB(in *Input) float64 {
	if s.margin {
		return in.MarginDB
	}
	return 0
}

func (s *solution) passAlone(in *Input) {
	for i := range in.Rows {
		if r := &in.Rows[i]; r.MaxTuneUpDBm != nil && s.of(r.Channel).asked {
			s.bound(r.Channel, decimal.Floor(*r.MaxTuneUpDBm-s.marginDB(in), 2))
		}
	}
	for _, c := range in.Channels {
		if c.CertifiedMaxDBm != nil && c.TotalDB() == 0 {
			s.bound(c, c.CertifiedMaxDBm.Value)
		} else if c.CertifiedMaxDBm != nil {
			s.bound(c, decimal.Floor(c.CertifiedMaxDBm.Value-c.TotalDB(), 2))
		}
	}
}

// sum is a group with the values in it that are asked for.
type sum struct {
	in *Input
	*assess.Group
	asked []*power
}

func (s *solution) eachSum(devices []*Input, visit func(sum)) {
	for _, in := range devices {
		for i := range in.Groups {
			rows := slices.DeleteFunc(slices.Concat(in.Groups[i].Rows...), func(r *assess.Row) bool { return !s.of(r.Channel).asked })
			if len(rows) > 0 {
				visit(sum{in, &in.Groups[i], distinct(rows, func(r *assess.Row) *power { return s.of(r.Channel) })})
			}
		}
	}
}

// trial returns the rules' input with some values tried in place of the solution's. What would still
// fail alone has its own finding, and is left out as it is from a group's rest.
func (s *solution) trial(in *Input, tried map[*power]float64) func(*assess.Row) (evaluator.Transmitter, bool) {
	return func(r *assess.Row) (evaluator.Transmitter, bool) {
		p := s.of(r.Channel)
		written, isTried := tried[p]
		if !isTried {
			written = p.written
		}
		t := in.TransmitterOf(r)
		t.TuneUpMW *= evaluator.DBmToMW(shiftDB(r.TuneUp, written) + s.marginDB(in))
		return t, r.Verdict.Passes() || r.Verdict == evaluator.NotExempt && written < r.TuneUp.Declared.Value
	}
}

// passTogether lowers the values that are asked for by one amount, the least that passes the sum.
func (s *solution) passTogether(g sum) {
	if g.in.WouldPass(g.Group, s.trial(g.in, nil)) {
		return
	}
	s.sumsFail = true
	lowered := func(centiDB int) func(*assess.Row) (evaluator.Transmitter, bool) {
		tried := make(map[*power]float64, len(g.asked))
		for _, p := range g.asked {
			tried[p] = p.less(centiDB)
		}
		return s.trial(g.in, tried)
	}
	for helpers := 0; !g.in.WouldPass(g.Group, lowered(deepestCentiDB)); helpers++ {
		helper := s.largestOther(g)
		if helper == nil || helpers == mostCompanions {
			return
		}
		g.asked = append(g.asked, helper)
	}
	centiDB := 1 + sort.Search(deepestCentiDB-1, func(n int) bool { return g.in.WouldPass(g.Group, lowered(n+1)) })
	for _, p := range g.asked {
		p.written, p.asked = p.less(centiDB), true
	}
}

// largestOther returns the value with the least headroom among those of a sum that are not yet lowered.
func (s *solution) largestOther(g sum) *power {
	taken := map[*power]bool{}
	for _, p := range g.asked {
		taken[p] = true
	}
	rows := slices.DeleteFunc(slices.Concat(g.Rows...), func(r *assess.Row) bool { return taken[s.of(r.Channel)] || !r.Verdict.Passes() })
	if len(rows) == 0 {
		return nil
	}
	return s.of(assess.Tightest(rows).Channel)
}

// verify notes, for each value of a sum, what else the sum needs.
func (s *solution) verify(g sum) {
	if s.sumsFail && !g.in.WouldPass(g.Group, s.trial(g.in, nil)) {
		name := radioNames(g.Labels()) + g.in.under(g.Rules)
		for _, p := range g.asked {
			p.blocked = cmp.Or(p.blocked, name)
		}
		return
	}
	lowered := slices.DeleteFunc(g.asked, func(p *power) bool { return !p.lowered() })
	for _, p := range lowered {
		if len(lowered) > mostCompanions+1 {
			p.more = true
			continue
		}
		others := slices.DeleteFunc(slices.Clone(lowered), func(other *power) bool { return other == p })
		asWritten := map[*power]float64{}
		for _, other := range others {
			asWritten[other] = other.declared().Value
		}
		if len(others) > 0 && !g.in.WouldPass(g.Group, s.trial(g.in, asWritten)) {
			p.join(others)
		}
	}
}

func (p *power) join(others []*power) {
	for _, other := range others {
		switch {
		case slices.Contains(p.companions, other):
		case len(p.companions) == mostCompanions:
			p.more = true
		default:
			p.companions = append(p.companions, other)
		}
	}
}
