package evaluator

import (
	"cmp"
	"fmt"

	"github.com/rflint/rflint/internal/text/decimal"
)

// EN 62479 and EN 50663. The reference levels are those of Recommendation 1999/519/EC.
const (
	euTitle = "EN 62479 and EN 50663"

	euLowestMHz  = 10
	euHighestMHz = 300_000

	euLowPowerMW          = 20
	euExtremityMW         = 40
	euExtremityHighestMHz = 10_000

	// euPulseFactor is how far the power density during a pulse may pass the reference level.
	euPulseFactor = 1000

	unitWPerM2 = "W/m2"
)

// euReferenceLevels holds the power density limits in W/m².
var euReferenceLevels = []row{
	{euLowestMHz, 400, flat(2), ""},
	{400, 2000, func(f float64) float64 { return f / 200 }, "f / 200"},
	{2000, euHighestMHz, flat(10), ""},
}

var euTested = sarTestMethod(euTitle, sarLimit{wPerKg: 2.0, over10g: true})

var eu62479 = &RuleSet{
	name: "eu-62479", title: euTitle, regulator: &regulator{name: "EU", near: nearerThanMobile},
	exemptions:  []*method{euLowPower},
	calculation: euReferenceLevel,
	peak:        euPulse,
	tested:      euTested,
	uncovered: func(p point) string {
		if p.implant {
			return "the low-power exclusion does not apply to implants"
		}
		return "the low-power exclusion runs from 10 MHz to 300 GHz"
	},
	edgesMHz: func(point) []float64 {
		return append(edgesOf(euReferenceLevels), sarTestUpToMHz, euExtremityHighestMHz)
	},
	together: togetherRule{
		clause: euTitle + ", simultaneous transmission",
		summary: "Each radio adds the lowest ratio to a limit that its worst channel has, or its pulses' ratio " +
			"if that is higher. The sum may not pass 1.",
		share: euShare,
	},
}

func euShare(p point, _ judgement) share {
	s := lowestShare(p, euLowPower, euReferenceLevel, euTested)
	if pulse := euPulse.read(p); pulse.exists() && !atMost(pulse.ratio(), s.part) {
		return shareOf(pulse, 1)
	}
	if s.method == euLowPower {
		s.sumUnchecked = euLowPowerSum
	}
	return s
}

var euLowPower = &method{
	id: "eu-low-power", title: "Low-power exclusion", unit: unitMW, clause: euTitle + ", low-power exclusion",
	summary: "At any separation, the greater of the conducted power and the EIRP may reach 20 mW, or 40 mW for " +
		"extremities up to 10000 MHz. Occupational use gets 5 times that.",
	measure: func(p point) (reading, bool) {
		limit := float64(euLowPowerMW)
		if p.extremity && p.mhz <= euExtremityHighestMHz {
			limit = euExtremityMW
		}
		if p.occupational {
			limit *= occupationalFactor
		}
		return compare(max(p.powerMW, p.eirpMW), limit), !p.implant && p.between(euLowestMHz, euHighestMHz)
	},
	working: thresholdWorking("max(P, EIRP)"),
	terms:   func(p point, t *Terms) { t.PowerMW, t.EIRPMW = p.powerMW, p.eirpMW },
}

var euReferenceLevel = &method{
	id: "eu-reference-level", title: "Reference level", evaluation: PowerDensity, unit: unitWPerM2,
	clause: euTitle + ", reference level",
	summary: "From 200 mm, the power density S = EIRP / (4π d²) may reach 2 W/m² up to 400 MHz, f/200 up to 2000 MHz " +
		"(f in MHz) and 10 W/m² above. Occupational use gets 5 times that.",
	measure: func(p point) (reading, bool) {
		if nearerThanMobile(p) {
			return reading{}, false
		}
		return euDensity(p, 1)
	},
	working: densityWorking,
	terms:   func(p point, t *Terms) { t.EIRPMW, t.DistanceMM, t.LimitWorking = p.eirpMW, p.mm, euLevelWorking(p, 1) },
}

var euPulse = &method{
	id: "eu-pulse", title: "Reference level during a pulse", evaluation: PowerDensity, unit: unitWPerM2,
	clause: euTitle + ", reference level for pulses",
	summary: "During a pulse, the power density S = EIRP / (4π d²), with no duty cycle, may reach 1000 times the " +
		"reference level. A separation under 200 mm counts as 200 mm.",
	measure: func(p point) (reading, bool) {
		if p.implant {
			return reading{}, false
		}
		return euDensity(euDuringPulse(p), euPulseFactor)
	},
	working: func(p point, r reading) string {
		return fmt.Sprintf("during a pulse, %s, which is %s times the reference level", densityWorking(euDuringPulse(p), r), decimal.Plain(euPulseFactor))
	},
	terms: func(p point, t *Terms) {
		p = euDuringPulse(p)
		t.DutyCycle, t.EIRPMW, t.DistanceMM, t.LimitWorking = 0, p.eirpMW, p.mm, euLevelWorking(p, euPulseFactor)
	},
}

// euDuringPulse takes the duty cycle out of the EIRP. The far-field formula does not hold near the
// body, but a pulse that is too strong at 200 mm is no weaker there.
func euDuringPulse(p point) point {
	p.eirpMW, p.mm = p.eirpMW/p.duty, max(p.mm, mobileFromMM)
	return p
}

// euDensity compares the power density with a multiple of the reference level.
func euDensity(p point, factor float64) (reading, bool) {
	level, _, found := lookUp(euReferenceLevels, p.mhz)
	r := compare(10*p.densityMWPerCM2(), factor*level)
	if p.occupational {
		r.limit, r.unchecked = r.limit*occupationalFactor, euOccupational
	}
	return r, found
}

func euLevelWorking(p point, factor float64) string {
	level, formula, _ := lookUp(euReferenceLevels, p.mhz)
	working := fillIn(formula, p)
	if p.occupational {
		working = times(occupationalFactor, cmp.Or(working, expression("%s", level)))
	}
	if factor != 1 {
		working = times(factor, cmp.Or(working, expression("%s", level)))
	}
	return working
}
