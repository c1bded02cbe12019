package evaluator

import "math"

// ISED RSS-102.
const (
	isedTitle5 = "ISED RSS-102 Issue 5"
	isedTitle6 = "ISED RSS-102 Issue 6"

	isedLowestMHz      = 10
	isedSARHighestMHz  = 6000
	isedIPDHighestMHz  = 30_000
	isedEIRPHighestMHz = 300_000
	isedPortableMM     = 200

	isedIPDMW     = 1
	isedIPDWeight = 0.1
)

// These are provisional.
const (
	isedExtremityFactor = 2.5
	isedImplantMW       = 1
	isedSARWeight       = 0.25
)

// isedEIRPTable holds the EIRP exemption limits in W. Each edge belongs to the higher row.
var isedEIRPTable = []row{
	{isedLowestMHz, 20, flat(1), ""},
	{20, 48, func(f float64) float64 { return 4.49 / math.Sqrt(f) }, "4.49 / √f"},
	{48, 300, flat(0.6), ""},
	{300, 6000, func(f float64) float64 { return 0.0131 * math.Pow(f, 0.6834) }, "0.0131 × f^0.6834"},
	{6000, isedEIRPHighestMHz, flat(5), ""},
}

var ised = &regulator{name: "ISED", near: isedNear, note: func(p point) string {
	if p.mm != isedPortableMM || p.implant {
		return ""
	}
	return "RSS-102 counts exactly 200 mm as near the body, though the FCC and some labs count it as far. " +
		"Its limits for a distant radio start beyond 200 mm."
}}

var isedIssue6 = isedRules(
	RuleSet{name: "ised-rss102-6", title: isedTitle6, provisional: true},
	isedSARMethod(isedTitle6, &isedTable6, isedIssue6Table), isedIPD,
)

var isedIssue5 = isedRules(
	RuleSet{
		name: "ised-rss102-5", title: isedTitle5,
		superseded: "New filings need RSS-102 Issue 6, which replaced Issue 5 on 2024-12-15.",
	},
	isedSARMethod(isedTitle5, &isedTable5, 0), nil,
)

// isedRules completes an issue from its two methods for a radio near the body. The second may be nil.
func isedRules(rs RuleSet, sar, ipd *method) *RuleSet {
	tested := sarTestMethod(rs.title, sarLimit{wPerKg: 1.6, uncheckedRaised: isedMultipliers})
	rs.regulator, rs.exemptions, rs.tested = ised, []*method{sar, ipd, isedEIRPMethod(rs.title)}, tested
	nearEnd, weights := "within 200 mm, the exemptions end at 6 GHz", "0.25 under the SAR exemption"
	if ipd != nil {
		nearEnd, weights = "within 200 mm, the exemptions end at 30 GHz", "0.25 under the SAR exemption and by 0.1 under the power density exemption"
	}
	rs.uncovered = func(p point) string {
		switch {
		case p.mhz < isedLowestMHz:
			return "below 10 MHz, nerve stimulation has to be assessed"
		case isedNear(p):
			return nearEnd
		}
		return "the exemptions end at 300 GHz"
	}
	rs.edgesMHz = isedEdgesMHz
	rs.together = togetherRule{
		clause:  rs.title + ", simultaneous transmission",
		summary: "Each radio adds its worst channel's ratio to the limit, weighted by " + weights + ". The sum may not pass 1.",
		share: func(p point, j judgement) share {
			switch j.method {
			case sar:
				s := shareOf(j.reading, isedSARWeight)
				s.sumUnchecked = isedWeight
				return notBelowTest(s, p, tested)
			case ipd:
				return shareOf(j.reading, isedIPDWeight)
			}
			return shareOf(j.reading, 1)
		},
	}
	return &rs
}

// isedEdgesMHz serves both issues, whose tables have the same rows.
func isedEdgesMHz(point) []float64 {
	edges := append(edgesOf(isedEIRPTable), isedIPDHighestMHz)
	for i := range isedTable6 {
		edges = append(edges, isedTable6[i].mhz)
	}
	return edges
}

func isedSARMethod(title string, table *isedTable, uncheckedTable unchecked) *method {
	return &method{
		id: "ised-sar", title: "SAR exemption", unit: unitMW, clause: title + ", SAR exemption",
		summary: "Up to 6000 MHz and 200 mm, the greater of the conducted power and the EIRP may reach a tabulated limit, " +
			"interpolated in frequency. Extremities get 2.5 times the limit, occupational use 5 times, and implants 1 mW.",
		measure: func(p point) (reading, bool) {
			if !isedNear(p) || !p.between(isedLowestMHz, isedSARHighestMHz) {
				return reading{}, false
			}
			r := compare(max(p.powerMW, p.eirpMW), isedImplantMW)
			if p.implant || isedFactor(p) != 1 {
				r.unchecked = isedMultipliers
			}
			if !p.implant {
				mw, isCell := table.read(p)
				r.limit, r.unchecked = mw*isedFactor(p), r.unchecked|uncheckedTable
				if !isCell {
					r.unchecked |= isedInterpolation
				}
			}
			return r, true
		},
		working: thresholdWorking("max(P, EIRP)"),
		terms: func(p point, t *Terms) {
			if t.PowerMW, t.EIRPMW = p.powerMW, p.eirpMW; p.implant {
				return
			}
			at := table.place(p)
			t.DistanceMM = isedColumnMM * (float64(at.nearer+1) + at.across)
			if _, isCell := table.read(p); isedFactor(p) != 1 {
				t.LimitWorking = times(isedFactor(p), bracketed(table.working(p)))
			} else if !isCell {
				t.LimitWorking = table.working(p)
			}
		},
	}
}

func isedFactor(p point) float64 {
	switch {
	case p.occupational:
		return occupationalFactor
	case p.extremity:
		return isedExtremityFactor
	}
	return 1
}

var isedIPD = &method{
	id: "ised-ipd", title: "Incident power density exemption", unit: unitMW, clause: isedTitle6 + ", incident power density exemption",
	summary: "Above 6000 MHz, up to 30000 MHz and 200 mm, the greater of the conducted power and the EIRP may reach 1 mW.",
	measure: func(p point) (reading, bool) {
		return compare(max(p.powerMW, p.eirpMW), isedIPDMW),
			isedNear(p) && p.mhz > isedSARHighestMHz && p.mhz <= isedIPDHighestMHz
	},
	working: thresholdWorking("max(P, EIRP)"),
	terms:   func(p point, t *Terms) { t.PowerMW, t.EIRPMW = p.powerMW, p.eirpMW },
}

func isedEIRPMethod(title string) *method {
	return &method{
		id: "ised-eirp", title: "Field reference level exemption", unit: unitMW, clause: title + ", field reference level exemption",
		summary: "Beyond 200 mm, the EIRP may reach a limit that depends on the frequency alone.",
		measure: func(p point) (reading, bool) {
			if isedNear(p) || !p.between(isedLowestMHz, isedEIRPHighestMHz) {
				return reading{}, false
			}
			return compare(p.eirpMW, 1000*isedEIRPRow(p).limit(p.mhz)), true
		},
		working: thresholdWorking("EIRP"),
		terms: func(p point, t *Terms) {
			t.EIRPMW = p.eirpMW
			if formula := isedEIRPRow(p).formula; formula != "" {
				t.LimitWorking = times(1000, fillIn(formula, p))
			}
		},
	}
}

// isedEIRPRow returns the last row that starts at or below the frequency.
func isedEIRPRow(p point) *row {
	i := len(isedEIRPTable) - 1
	for i > 0 && p.mhz < isedEIRPTable[i].lowMHz {
		i--
	}
	return &isedEIRPTable[i]
}

// isedNear is true for an implant whatever separation it declares.
func isedNear(p point) bool { return p.mm <= isedPortableMM || p.implant }
