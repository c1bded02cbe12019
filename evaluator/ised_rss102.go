package evaluator

import "math"

// ISED RSS-102 Issue 6. Every figure here is provisional.
const (
	isedTitle = "ISED RSS-102 Issue 6"

	isedLowestMHz      = 10
	isedSARHighestMHz  = 6000
	isedIPDHighestMHz  = 30_000
	isedEIRPHighestMHz = 300_000
	isedPortableMM     = 200

	isedExtremityFactor = 2.5
	isedImplantMW       = 1
	isedIPDMW           = 1

	isedSARWeight = 0.25
	isedIPDWeight = 0.1

	isedColumnMM = 5
)

// isedSARTable holds the SAR exemption limits in mW, at 5, 10, ... 50 mm.
var isedSARTable = []struct {
	mhz float64
	mw  [10]float64
}{
	{300, [...]float64{45, 116, 139, 163, 189, 216, 246, 280, 319, 362}},
	{450, [...]float64{32, 71, 87, 104, 124, 147, 175, 208, 248, 296}},
	{835, [...]float64{21, 32, 41, 54, 72, 96, 129, 172, 228, 298}},
	{1900, [...]float64{6, 10, 18, 33, 57, 92, 138, 194, 257, 323}},
	{2450, [...]float64{3, 7, 16, 32, 56, 89, 128, 170, 209, 245}},
	{3500, [...]float64{2, 6, 15, 29, 50, 72, 94, 114, 134, 158}},
	{5800, [...]float64{1, 5, 13, 23, 32, 41, 54, 74, 102, 128}},
}

// isedEIRPTable holds the EIRP exemption limits in W. Each edge belongs to the higher row.
var isedEIRPTable = []row{
	{isedLowestMHz, 20, flat(1)},
	{20, 48, func(f float64) float64 { return 4.49 / math.Sqrt(f) }},
	{48, 300, flat(0.6)},
	{300, 6000, func(f float64) float64 { return 0.0131 * math.Pow(f, 0.6834) }},
	{6000, isedEIRPHighestMHz, flat(5)},
}

var isedTested = sarTestMethod(isedTitle, sarLimit{wPerKg: 1.6})

var isedRSS102 = &RuleSet{
	name: "ised-rss102-6", title: isedTitle, provisional: true,
	exemptions: []*method{isedSAR, isedIPD, isedEIRP},
	tested:     isedTested,
	uncovered:  isedUncovered,
	edgesMHz: func(point) []float64 {
		edges := append(edgesOf(isedEIRPTable), isedIPDHighestMHz)
		for _, r := range isedSARTable {
			edges = append(edges, r.mhz)
		}
		return edges
	},
	together: togetherRule{
		clause: isedTitle + ", simultaneous transmission", share: isedShare,
		summary: "Each radio adds its worst channel's ratio to the limit, weighted by 0.25 under the SAR exemption " +
			"and by 0.1 under the power density exemption. The sum may not pass 1.",
	},
}

var isedSAR = &method{
	id: "ised-sar", unit: unitMW, clause: isedTitle + ", SAR exemption",
	summary: "Up to 6 GHz and 200 mm, the greater of the conducted power and the EIRP may reach a tabulated limit, " +
		"interpolated in frequency. Extremities get 2.5 times the limit, occupational use 5 times, and implants 1 mW.",
	measure: func(p point) (reading, bool) {
		if !isedNear(p) || !p.between(isedLowestMHz, isedSARHighestMHz) {
			return reading{}, false
		}
		limit := isedTableMW(p)
		switch {
		case p.implant:
			limit = isedImplantMW
		case p.occupational:
			limit *= occupationalFactor
		case p.extremity:
			limit *= isedExtremityFactor
		}
		return compare(max(p.powerMW, p.eirpMW), limit), true
	},
	working: thresholdWorking("max(P, EIRP)"),
}

var isedIPD = &method{
	id: "ised-ipd", unit: unitMW, clause: isedTitle + ", incident power density exemption",
	summary: "Above 6 GHz, up to 30 GHz and 200 mm, the greater of the conducted power and the EIRP may reach 1 mW.",
	measure: func(p point) (reading, bool) {
		return compare(max(p.powerMW, p.eirpMW), isedIPDMW),
			isedNear(p) && p.mhz > isedSARHighestMHz && p.mhz <= isedIPDHighestMHz
	},
	working: thresholdWorking("max(P, EIRP)"),
}

var isedEIRP = &method{
	id: "ised-eirp", unit: unitMW, clause: isedTitle + ", field reference level exemption",
	summary: "Beyond 200 mm, the EIRP may reach a limit that depends on the frequency alone.",
	measure: func(p point) (reading, bool) {
		var watts float64
		for _, r := range isedEIRPTable {
			if p.between(r.lowMHz, r.highMHz) {
				watts = r.limit(p.mhz)
			}
		}
		return compare(p.eirpMW, 1000*watts), watts > 0 && !isedNear(p)
	},
	working: thresholdWorking("EIRP"),
}

// isedNear is true for an implant whatever separation it declares.
func isedNear(p point) bool { return p.mm <= isedPortableMM || p.implant }

// isedTableMW reads the table. Past its last row, the line through the last two rows goes on.
func isedTableMW(p point) float64 {
	upper := 1
	for upper < len(isedSARTable)-1 && p.mhz > isedSARTable[upper].mhz {
		upper++
	}
	below, above := &isedSARTable[upper-1], &isedSARTable[upper]
	along := max(0, (p.mhz-below.mhz)/(above.mhz-below.mhz))
	column := func(i float64) float64 { return interpolate(below.mw[int(i)], above.mw[int(i)], along) }

	position := min(max(p.mm/isedColumnMM, 1), float64(len(below.mw))) - 1
	nearer := math.Floor(position)
	if !p.interpolate {
		return column(nearer)
	}
	return interpolate(column(nearer), column(math.Ceil(position)), position-nearer)
}

func interpolate(from, to, along float64) float64 { return from + (to-from)*along }

func isedShare(p point, j judgement) share {
	switch j.method {
	case isedSAR:
		return notBelowTest(shareOf(j.reading, isedSARWeight), p, isedTested)
	case isedIPD:
		return shareOf(j.reading, isedIPDWeight)
	}
	return shareOf(j.reading, 1)
}

func isedUncovered(p point) string {
	switch {
	case p.mhz < isedLowestMHz:
		return "below 10 MHz, nerve stimulation has to be assessed"
	case isedNear(p):
		return "within 200 mm, the exemptions end at 30 GHz"
	}
	return "the exemptions end at 300 GHz"
}
