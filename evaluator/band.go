package evaluator

import (
	"math"
	"slices"
)

// purpose says what a band is searched for.
type purpose bool

const (
	forVerdict purpose = false
	forShare   purpose = true
)

// criticalMHz returns the frequencies among which a band's worst verdict and lowest passing power
// lie, and if asked its largest share: its ends, both sides of each formula's edge, and any peak between
// edges. Every ratio grows in step with the power, so the list holds at any power.
func (rs *RuleSet) criticalMHz(p point, upToMHz float64, wanted purpose) []float64 {
	if upToMHz <= p.mhz {
		return []float64{p.mhz}
	}
	cuts := []float64{p.mhz, upToMHz}
	edges := rs.edgesMHz(p)
	if p.test != nil {
		edges = append(edges, p.test.FromMHz, p.test.UpToMHz)
	}
	for _, edge := range edges {
		if p.at(edge).between(p.mhz, upToMHz) {
			cuts = append(cuts, edge)
		}
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)

	measures := []func(float64) float64{func(mhz float64) float64 { return lowestRatio(p.at(mhz), rs.exemptions) }}
	if rs.calculation != nil && !rs.regulator.near(p) {
		everyMethod := append([]*method{rs.calculation}, rs.exemptions...)
		measures = append(measures, func(mhz float64) float64 { return lowestRatio(p.at(mhz), everyMethod) })
	}
	if wanted == forShare {
		measures = append(measures, func(mhz float64) float64 {
			s, _ := rs.shareAt(p.at(mhz))
			return s.part
		})
	}
	// The cuts come first, so that a round figure is reported when its neighbour is no worse.
	frequencies := append(make([]float64, 0, 3*len(cuts)), cuts...)
	for i := range len(cuts) - 1 {
		low, high := math.Nextafter(cuts[i], cuts[i+1]), math.Nextafter(cuts[i+1], cuts[i])
		frequencies = append(frequencies, low, high)
		for _, measure := range measures {
			if mhz, found := innerPeak(measure, low, high); found {
				frequencies = append(frequencies, mhz)
			}
		}
	}
	return frequencies
}

func lowestRatio(p point, methods []*method) float64 {
	if r, _ := lowest(p, methods...); r.exists() {
		return r.ratio()
	}
	return 0
}

// innerPeak finds the maximum of an f that may rise and then fall. It reports false if f is
// highest at an end.
func innerPeak(f func(float64) float64, low, high float64) (float64, bool) {
	step := (high - low) * 1e-7
	if f(low+step) <= f(low) || f(high-step) <= f(high) {
		return 0, false
	}
	for high-low > high*tie/100 {
		third := (high - low) / 3
		if f(low+third) < f(high-third) {
			low += third
		} else {
			high -= third
		}
	}
	return low, true
}

// worst returns the harshest judgement, and among equals the one nearest to or furthest over its limit.
func (rs *RuleSet) worst(p point, frequencies []float64) judgement {
	worst := rs.judge(p.at(frequencies[0]))
	for _, mhz := range frequencies[1:] {
		j := rs.judge(p.at(mhz))
		harsher := j.verdict.harshness() - worst.verdict.harshness()
		if harsher > 0 || harsher == 0 && j.exists() && !atMost(j.ratio(), worst.ratio()) {
			worst = j
		}
	}
	return worst
}

func (rs *RuleSet) passesAll(p point, frequencies []float64) bool {
	for _, mhz := range frequencies {
		if !rs.judge(p.at(mhz)).verdict.Passes() {
			return false
		}
	}
	return true
}

// lastExemptMHz returns the frequencies at which a band stops being exempt. An estimated share
// peaks there, before a SAR test takes its place.
func (rs *RuleSet) lastExemptMHz(p point, frequencies []float64) []float64 {
	if p.test == nil {
		return nil
	}
	exempt := func(mhz float64) bool { return rs.judge(p.at(mhz)).verdict == Exempt }
	sorted := slices.Sorted(slices.Values(frequencies))
	var found []float64
	for i, outside := range sorted[1:] {
		inside := sorted[i]
		if exempt(inside) == exempt(outside) {
			continue
		}
		if exempt(outside) {
			inside, outside = outside, inside
		}
		for range 64 {
			if middle := (inside + outside) / 2; exempt(middle) {
				inside = middle
			} else {
				outside = middle
			}
		}
		found = append(found, inside)
	}
	return found
}
