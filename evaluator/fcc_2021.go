package evaluator

import (
	"cmp"
	"math"
)

// 47 CFR 1.1307(b)(3) and FCC KDB 447498 D04.
const (
	fcc2021Title = "47 CFR 1.1307(b)(3)"

	fccBlanketMW         = 1
	fccBlanketLowestMHz  = 0.1
	fccBlanketHighestMHz = 100_000
	fccBlanketSpacingMM  = 20

	fccPthLowestMHz  = 300
	fccPthKneeMHz    = 1500
	fccPthHighestMHz = 6000
	fccPthFloorMM    = 5
	fccPthFlatFromMM = 200
	fccPthFarthestMM = 400
	// fccERP20MWPerGHz gives ERP20, which stays at 3060 mW from the knee up.
	fccERP20MWPerGHz = 2040
	// fccPthExtremityFactor is provisional.
	fccPthExtremityFactor = 2.5

	lightMMTimesMHz = 299_792.458
)

// fccERPThresholds is Table 1 of 1.1307(b)(3)(i)(C): the ERP in W at a separation of 1 m.
var fccERPThresholds = []row{
	{0.3, 1.34, flat(1920), ""},
	{1.34, 30, func(f float64) float64 { return 3450 / (f * f) }, "3450 / f^2"},
	{30, 300, flat(3.83), ""},
	{300, 1500, func(f float64) float64 { return 0.0128 * f }, "0.0128 × f"},
	{1500, 100_000, flat(19.2), ""},
}

var fcc2021 = &RuleSet{
	name: "fcc-2021", title: fcc2021Title + " and FCC KDB 447498 D04", regulator: fcc,
	exemptions:  []*method{fccBlanket, fccSARBased, fccMPEBased},
	calculation: fccMPE,
	tested:      fccTested,
	uncovered:   func(point) string { return "the exemptions run from 100 kHz to 100 GHz" },
	edgesMHz: func(p point) []float64 {
		return fccEdgesMHz(p, append(edgesOf(fccERPThresholds), fccBlanketLowestMHz, fccPthHighestMHz, farFieldFromMHz(p))...)
	},
	together: togetherRule{
		clause: fcc2021Title + "(ii)", lowPower: fccBlanketTogether,
		summary: "Radios are exempt together if their powers add to less than 1 mW, or if each is at most 1 mW and " +
			"the antennas are at least 20 mm apart. Otherwise each adds its lowest ratio to a threshold or " +
			"general-population limit, the 1 mW test aside, and the sum may not pass 1.",
		share: func(p point, _ judgement) share {
			p.occupational = false
			s := lowestShare(p, fccSARBased, fccMPEBased, fccMPE, fccTested)
			s.general = true
			return s
		},
	},
}

var fccBlanket = &method{
	id: "fcc-1mw", title: "1 mW exemption", unit: unitMW, clause: fcc2021Title + "(i)(A), 1 mW exemption",
	summary: "A source of at most 1 mW, averaged over time, is exempt at any separation.",
	measure: func(p point) (reading, bool) {
		return compare(p.powerMW, fccBlanketMW), p.between(fccBlanketLowestMHz, fccBlanketHighestMHz)
	},
	working: thresholdWorking("P"),
	terms:   func(p point, t *Terms) { t.PowerMW = p.powerMW },
}

var fccSARBased = &method{
	id: "fcc-sar-based", title: "SAR-based exemption", unit: unitMW, clause: fcc2021Title + "(i)(B), SAR-based exemption",
	summary: "From 300 to 6000 MHz and up to 400 mm, the greater of the conducted power and the ERP may reach " +
		"Pth = ERP20 × (d / 200 mm)^x, which stays at ERP20 beyond 200 mm. ERP20 is 2.04 f mW below 1500 MHz and " +
		"3060 mW above, x = −log10(60 / (ERP20 √(f / 1000))), and f is in MHz. A separation under 5 mm counts as 5 mm. " +
		"Extremities get 2.5 times Pth.",
	measure: func(p point) (reading, bool) {
		if p.implant || p.mm > fccPthFarthestMM || !p.between(fccPthLowestMHz, fccPthHighestMHz) {
			return reading{}, false
		}
		erp20, mm, x := fccPthTerms(p)
		r := compare(max(p.powerMW, p.erpMW()), erp20*math.Pow(mm/fccPthFlatFromMM, x))
		if p.extremity {
			r.limit *= fccPthExtremityFactor
			r.unchecked = d04Extremity
		}
		return r, true
	},
	working: thresholdWorking("max(P, ERP)"),
	terms: func(p point, t *Terms) {
		erp20, mm, x := fccPthTerms(p)
		t.PowerMW, t.ERPMW, t.DistanceMM = p.powerMW, p.erpMW(), mm
		t.LimitWorking = expression("%s × (%s / %s)^%s", erp20, mm, fccPthFlatFromMM, x)
		if p.extremity {
			t.LimitWorking = times(fccPthExtremityFactor, t.LimitWorking)
		}
	},
}

func fccPthTerms(p point) (erp20MW, mm, x float64) {
	erp20MW = fccERP20MWPerGHz * min(p.mhz, fccPthKneeMHz) / 1000
	return erp20MW, min(max(p.mm, fccPthFloorMM), fccPthFlatFromMM), -math.Log10(60 / (erp20MW * math.Sqrt(p.ghz())))
}

var fccMPEBased = &method{
	id: "fcc-mpe-based", title: "MPE-based exemption", unit: unitMW, clause: fcc2021Title + "(i)(C), MPE-based exemption",
	summary: "At a separation of at least λ/2π, the ERP may reach a threshold that depends on the frequency and " +
		"grows with the square of the separation.",
	measure: func(p point) (reading, bool) {
		if p.implant || p.mhz < farFieldFromMHz(p) {
			return reading{}, false
		}
		wattsAtOneMetre, _, found := lookUp(fccERPThresholds, p.mhz)
		return compare(p.erpMW(), wattsAtOneMetre*p.mm*p.mm/1000), found
	},
	working: thresholdWorking("ERP"),
	terms: func(p point, t *Terms) {
		watts, formula, _ := lookUp(fccERPThresholds, p.mhz)
		t.ERPMW, t.DistanceMM = p.erpMW(), p.mm
		t.LimitWorking = times(1000, cmp.Or(fillIn(formula, p), expression("%s", watts))) + expression(" × %s^2", p.mm/1000)
	},
}

// farFieldFromMHz is the frequency at which the separation equals λ/2π.
func farFieldFromMHz(p point) float64 { return lightMMTimesMHz / (2 * math.Pi * p.mm) }

func fccBlanketTogether(powersMW []float64, antennaSpacingMM float64) (mw float64, isHighest, exempt bool) {
	var sum, highest float64
	for _, mw := range powersMW {
		sum, highest = sum+mw, max(highest, mw)
	}
	if !atMost(fccBlanketMW, sum) {
		return sum, false, true
	}
	return highest, true, atMost(highest, fccBlanketMW) && antennaSpacingMM >= fccBlanketSpacingMM
}
