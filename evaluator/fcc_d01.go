package evaluator

import (
	"fmt"
	"math"

	"github.com/rflint/rflint/internal/text/decimal"
)

// FCC KDB 447498 D01 v06, 4.3.1.
const (
	d01Title = "FCC KDB 447498 D01 v06"

	d01BodyN      = 3.0
	d01ExtremityN = 7.5

	d01LowestMHz  = 0.1
	d01StepAMHz   = 100
	d01KneeMHz    = 1500
	d01HighestMHz = 6000

	d01FloorMM = 5
	d01StepAMM = 50
	// d01MHzPerSlope turns a frequency into step b's mW per mm.
	d01MHzPerSlope = 150
)

// The SAR estimates of 4.3.2. Provisional.
const (
	d01BodyDivisor             = 7.5
	d01ExtremityDivisor        = 18.75
	d01BodyEstimateWPerKg      = 0.4
	d01ExtremityEstimateWPerKg = 1.0
)

var fccD01 = &RuleSet{
	name: "fcc-d01", title: d01Title, regulator: fcc,
	exemptions:  []*method{d01A, d01B, d01C},
	calculation: fccMPE,
	tested:      fccTested,
	uncovered:   d01Uncovered,
	edgesMHz: func(p point) []float64 {
		return fccEdgesMHz(p, d01LowestMHz, d01StepAMHz, d01KneeMHz, d01HighestMHz)
	},
	together: togetherRule{
		clause: d01Title + ", 4.3.2", share: d01Share,
		summary: "Each radio adds its worst channel's estimated or tested SAR over the SAR limit, " +
			"or its power density over the MPE limit. The sum may not pass 1. Under step a, the estimate in W/kg is the " +
			"result before any rounding, divided by 7.5 for 1-g SAR or 18.75 for 10-g SAR. Under steps b and c it is " +
			"0.4 W/kg for 1-g SAR or 1.0 W/kg for 10-g SAR.",
	},
}

var d01A = &method{
	id: "d01-a", title: "SAR test exclusion, step a", clause: d01Title + ", 4.3.1 a)", detail: d01Mass,
	summary: "From 100 to 6000 MHz and up to 50 mm, the power in mW is divided by the separation in mm and " +
		"multiplied by √(f / 1000), with f in MHz. Power and separation are first rounded to whole " +
		"numbers, and a separation under 5 mm counts as 5 mm. The result, rounded to one decimal, may not pass " +
		"3.0 for 1-g SAR (head and body) or 7.5 for 10-g SAR (extremities).",
	measure: func(p point) (reading, bool) {
		if !d01Portable(p) || !p.between(d01StepAMHz, d01HighestMHz) || d01MM(p) > d01StepAMM {
			return reading{}, false
		}
		root := math.Sqrt(p.ghz())
		return reading{
			value:     roundHalfUp(10*roundHalfUp(p.powerMW)/d01MM(p)*root) / 10,
			unrounded: p.powerMW / max(d01FloorMM, p.mm) * root,
			limit:     d01N(p),
			// The result rounds up from N + 0.05, and the power from half a mW.
			steppedRatio: p.powerMW / (math.Ceil((d01N(p)+0.05)*d01MM(p)/root) - 0.5),
		}, true
	},
	working: func(p point, r reading) string {
		return fmt.Sprintf("%.0f mW / %.0f mm × √%s = %.1f, limit %.1f",
			roundHalfUp(p.powerMW), d01MM(p), decimal.Significant(p.ghz(), 7), r.value, r.limit)
	},
	terms: func(p point, t *Terms) {
		t.PowerMW, t.RoundedMW, t.DistanceMM = p.powerMW, roundHalfUp(p.powerMW), d01MM(p)
	},
}

var d01B = &method{
	id: "d01-b", title: "SAR test exclusion, step b", unit: unitMW, clause: d01Title + ", 4.3.1 b)", detail: d01Mass,
	summary: "From 100 to 6000 MHz and beyond 50 mm, the power may reach step a's threshold at 50 mm plus, for each " +
		"further mm, f/150 mW up to 1500 MHz (f in MHz) or 10 mW above that.",
	measure: func(p point) (reading, bool) {
		if !d01Portable(p) || !p.between(d01StepAMHz, d01HighestMHz) || d01MM(p) <= d01StepAMM {
			return reading{}, false
		}
		return compare(p.powerMW, d01StepBMW(p)), true
	},
	working: thresholdWorking("P"),
	terms: func(p point, t *Terms) {
		t.PowerMW, t.DistanceMM, t.LimitWorking = p.powerMW, d01MM(p), d01StepBWorking(p)
	},
}

var d01C = &method{
	id: "d01-c", title: "SAR test exclusion, step c", unit: unitMW, clause: d01Title + ", 4.3.1 c)", detail: d01Mass,
	summary: "Below 100 MHz, the power may reach step b's threshold at 100 MHz times 1 + log10(100 / f), f in MHz. " +
		"Up to 50 mm, half of the 50 mm figure applies.",
	measure: func(p point) (reading, bool) {
		if !d01Portable(p) || p.mhz < d01LowestMHz || p.mhz >= d01StepAMHz {
			return reading{}, false
		}
		k := 1 + math.Log10(d01StepAMHz/p.mhz)
		if d01MM(p) > d01StepAMM {
			return compare(p.powerMW, k*d01StepBMW(p.at(d01StepAMHz))), true
		}
		return compare(p.powerMW, k*d01P50MW(p.at(d01StepAMHz))/2), true
	},
	working: thresholdWorking("P"),
	terms: func(p point, t *Terms) {
		threshold := d01P50Working(p.at(d01StepAMHz)) + " / 2"
		if d01MM(p) > d01StepAMM {
			threshold = "(" + d01StepBWorking(p.at(d01StepAMHz)) + ")"
		}
		t.PowerMW, t.DistanceMM = p.powerMW, d01MM(p)
		t.LimitWorking = expression("(1 + log10(%s / %s)) × ", d01StepAMHz, p.mhz) + threshold
	},
}

func d01Portable(p point) bool { return p.mm < mobileFromMM && !p.implant }
func d01MM(p point) float64    { return max(d01FloorMM, math.Round(p.mm)) }
func d01Mass(p point) string   { return fccSAR.at(p).mass() }

func d01N(p point) float64 {
	if p.extremity {
		return d01ExtremityN
	}
	return d01BodyN
}

func d01P50MW(p point) float64 { return d01StepAMM * d01N(p) / math.Sqrt(p.ghz()) }

func d01StepBMW(p point) float64 {
	return d01P50MW(p) + (d01MM(p)-d01StepAMM)*min(p.mhz, d01KneeMHz)/d01MHzPerSlope
}

func d01P50Working(p point) string {
	return expression("%s × %s / √%s", d01StepAMM, d01N(p), p.ghz())
}

func d01StepBWorking(p point) string {
	return d01P50Working(p) + expression(" + (%s − %s) × %s / %s", d01MM(p), d01StepAMM, min(p.mhz, d01KneeMHz), d01MHzPerSlope)
}

func d01Share(p point, j judgement) share {
	if j.verdict != Exempt {
		return shareOf(j.reading, 1)
	}
	s := share{reading: j.reading, weight: 1, estimateWPerKg: d01BodyEstimateWPerKg}
	switch {
	case j.method == d01A:
		s.estimateWPerKg = j.unrounded / d01Divisor(p)
	case p.extremity:
		s.estimateWPerKg = d01ExtremityEstimateWPerKg
	}
	s.part, s.sumUnchecked = s.estimateWPerKg/fccSAR.at(p).wPerKg, d01Estimate
	return notBelowTest(s, p, fccTested)
}

func d01Divisor(p point) float64 {
	if p.extremity {
		return d01ExtremityDivisor
	}
	return d01BodyDivisor
}

// d01EstimateWorking is empty for the steps whose estimate is a constant.
func d01EstimateWorking(p point, m *method) string {
	if m != d01A {
		return ""
	}
	return expression("%s / %s × √%s / %s", p.powerMW, max(d01FloorMM, p.mm), p.ghz(), d01Divisor(p))
}

func d01Uncovered(p point) string {
	switch {
	case p.implant:
		return "the SAR test exclusion does not apply to implants"
	case d01Portable(p):
		return "nearer than 200 mm, the SAR test exclusion runs from 100 kHz to 6 GHz"
	}
	return "the MPE limits run from 0.3 MHz to 100 GHz"
}
