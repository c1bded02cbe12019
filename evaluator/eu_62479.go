package evaluator

// EN 62479 and EN 50663. Every figure here is provisional.
const (
	euTitle = "EN 62479 and EN 50663"

	euLowestMHz  = 10
	euHighestMHz = 300_000

	euLowPowerMW          = 20
	euExtremityMW         = 40
	euExtremityHighestMHz = 10_000

	euReferenceFromMM = 200
)

// euReferenceLevels holds the power density limits in W/m².
var euReferenceLevels = []row{
	{euLowestMHz, 400, flat(2)},
	{400, 2000, func(f float64) float64 { return f / 200 }},
	{2000, euHighestMHz, flat(10)},
}

var euTested = sarTestMethod(euTitle, sarLimit{wPerKg: 2.0, over10g: true})

var eu62479 = &RuleSet{
	name: "eu-62479", title: euTitle, provisional: true,
	exemptions:  []*method{euLowPower},
	calculation: euReferenceLevel,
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
		clause:  euTitle + ", simultaneous transmission",
		summary: "Each radio adds the lowest ratio to a limit that its worst channel has. The sum may not pass 1.",
		share:   func(p point, _ judgement) share { return lowestShare(p, euLowPower, euReferenceLevel, euTested) },
	},
}

var euLowPower = &method{
	id: "eu-low-power", unit: unitMW, clause: euTitle + ", low-power exclusion",
	summary: "At any separation, the greater of the conducted power and the EIRP may reach 20 mW, or 40 mW for " +
		"extremities up to 10 GHz. Occupational use gets 5 times that.",
	measure: func(p point) (reading, bool) {
		limit := float64(euLowPowerMW)
		if p.extremity && p.mhz <= euExtremityHighestMHz {
			limit = euExtremityMW
		}
		return compare(max(p.powerMW, p.eirpMW), euForPopulation(p, limit)), !p.implant && p.between(euLowestMHz, euHighestMHz)
	},
	working: thresholdWorking("max(P, EIRP)"),
}

var euReferenceLevel = &method{
	id: "eu-reference-level", unit: "W/m2", clause: euTitle + ", reference level",
	summary: "From 200 mm, the power density S = EIRP / (4π d²) may reach 2 W/m² up to 400 MHz, f/200 up to 2000 MHz " +
		"(f in MHz) and 10 W/m² above. Occupational use gets 5 times that.",
	measure: func(p point) (reading, bool) {
		limit, found := lookUp(euReferenceLevels, p.mhz)
		return compare(10*p.densityMWPerCM2(), euForPopulation(p, limit)), found && !p.implant && p.mm >= euReferenceFromMM
	},
	working: densityWorking,
}

func euForPopulation(p point, limit float64) float64 {
	if p.occupational {
		return limit * occupationalFactor
	}
	return limit
}
