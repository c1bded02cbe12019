package checks

import (
	"fmt"
	"math"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
)

const (
	// A product that is within wornMM of a person cannot be told to stay beyond reachMM.
	wornMM, reachMM = 5, 25
	// separationTries bounds the search past the distance at which each channel passes alone.
	separationTries = 8
)

// separations works out, once for each written separation, the distance at which all that uses it would pass.
type separations struct {
	in    *Input
	rows  map[diagnostics.Span][]*assess.Row
	sums  map[diagnostics.Span][]*assess.Group
	found map[diagnostics.Span]float64
}

func separationOf(r *assess.Row) diagnostics.Span { return r.Exposure.SeparationMM.Span }

// distanceCanHelp leaves out the rows that fail at any distance, which have their own finding.
func distanceCanHelp(r *assess.Row) bool { return r.Verdict.Passes() || r.MinSeparationMM != nil }

func (in *Input) separations() *separations {
	if in.further != nil {
		return in.further
	}
	s := &separations{in, map[diagnostics.Span][]*assess.Row{}, map[diagnostics.Span][]*assess.Group{}, map[diagnostics.Span]float64{}}
	for _, r := range in.Select(distanceCanHelp) {
		s.rows[separationOf(r)] = append(s.rows[separationOf(r)], r)
	}
	for i := range in.Groups {
		// Where each radio of a large group has its own separation, every search would add the whole group up.
		spans := distinct(in.Groups[i].Rows, func(rows []*assess.Row) diagnostics.Span { return separationOf(rows[0]) })
		for _, at := range spans {
			if s.sums[at] = append(s.sums[at], &in.Groups[i]); len(spans) > mostCompanions+1 {
				s.found[at] = 0
			}
		}
	}
	in.further = s
	return s
}

// offer adds to a finding the separations at which its rows would pass, and returns them as words
// to follow other advice. It is empty if there are none that the product could keep.
func (s *separations) offer(f *Finding, rows []*assess.Row) string {
	if slices.ContainsFunc(rows, func(r *assess.Row) bool { return !distanceCanHelp(r) || r.Exposure.BodyPart == evaluator.Implant }) {
		return ""
	}
	var distances []string
	var related []diagnostics.Related
	for _, group := range groupBy(rows, separationOf) {
		r := group[0]
		mm := s.passing(separationOf(r))
		if mm == 0 || r.Exposure.SeparationMM.Value <= wornMM && mm > reachMM {
			return ""
		}
		distance := decimal.Plain(mm) + " mm"
		if len(s.in.Exposures) > 1 {
			distance += fmt.Sprintf(" for %q", r.Exposure.Label)
		}
		if distances = append(distances, distance); r.Radio.Template != nil || r.Radio.Extent.Contains(r.Exposure.Span) || r.Exposure.SeparationMM.Use != separationOf(r) {
			related = append(related, diagnostics.Related{Span: separationOf(r), Name: "the separation that counts"})
		}
	}
	f.Related = append(f.Related, related...)
	return ", or raise the separation to " + list(distances) + " if the product's use keeps it"
}

// passing returns a whole distance at which every rule set and sum passes, or 0.
func (s *separations) passing(at diagnostics.Span) float64 {
	if mm, known := s.found[at]; known {
		return mm
	}
	var least float64
	for _, r := range s.rows[at] {
		if r.MinSeparationMM != nil {
			least = max(least, *r.MinSeparationMM)
		}
	}
	failing, mm := least-1, least
	for try := 0; !s.passesAt(at, mm); try++ {
		if try == separationTries {
			s.found[at] = 0
			return 0
		}
		failing, mm = mm, math.Ceil(mm*1.5)
	}
	// More distance can turn a pass into a failure, so the answer is always one that was tried.
	for try := 0; mm-failing > 1 && try < separationTries; try++ {
		if middle := math.Floor((failing + mm) / 2); s.passesAt(at, middle) {
			mm = middle
		} else {
			failing = middle
		}
	}
	s.found[at] = mm
	return mm
}

func (s *separations) passesAt(at diagnostics.Span, mm float64) bool {
	moved := func(r *assess.Row) (evaluator.Transmitter, bool) {
		t := s.in.TransmitterOf(r)
		if separationOf(r) != at {
			return t, r.Verdict.Passes()
		}
		t.SeparationMM = mm
		return t, distanceCanHelp(r)
	}
	for i, r := range s.rows[at] {
		if t, _ := moved(r); !r.Rules.Passes(t) {
			// What failed at one distance is tried first at the next.
			s.rows[at][0], s.rows[at][i] = r, s.rows[at][0]
			return false
		}
	}
	return !slices.ContainsFunc(s.sums[at], func(g *assess.Group) bool { return !s.in.WouldPass(g, moved) })
}
