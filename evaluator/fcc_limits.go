package evaluator

// The exposure limits of 47 CFR 1.1310, which both FCC rule sets use.

// mobileFromMM is the separation from which power density takes the place of SAR (47 CFR 2.1091).
const mobileFromMM = 200

var fcc = &regulator{
	name: "FCC", near: nearerThanMobile, portableClause: "47 CFR 2.1093", mobileClause: "47 CFR 2.1091",
}

// nearerThanMobile is true for an implant whatever separation it declares.
func nearerThanMobile(p point) bool { return p.mm < mobileFromMM || p.implant }

// fccSAR is the limit of 1.1310(c).
var fccSAR = sarLimit{wPerKg: 1.6, generalOnly: unii}

// The U-NII bands of 47 CFR 15.407, from the lowest to the highest.
const (
	uniiLowestMHz  = 5150
	uniiHighestMHz = 7125
)

// unii reports whether 47 CFR 15.407(f) holds the point to the general population's limits.
func unii(p point) bool {
	return p.service == UNII || p.service == "" && p.between(uniiLowestMHz, uniiHighestMHz)
}

func fccMPETable(p point) []row {
	if p.occupational && !unii(p) {
		return fccOccupationalMPE
	}
	return fccGeneralMPE
}

// fccEdgesMHz adds the edges of the exposure limits to a rule set's own.
func fccEdgesMHz(p point, own ...float64) []float64 {
	edges := append(edgesOf(fccGeneralMPE, fccOccupationalMPE), own...)
	switch {
	case !p.occupational || p.service != "":
	case !nearerThanMobile(p):
		edges = append(edges, uniiLowestMHz, uniiHighestMHz)
	case p.test != nil:
		edges = append(edges, uniiLowestMHz)
	}
	return edges
}

// Table 1 of 1.1310(e)(1), in mW/cm².
var (
	fccGeneralMPE = []row{
		{0.3, 1.34, flat(100), ""},
		{1.34, 30, func(f float64) float64 { return 180 / (f * f) }, "180 / f^2"},
		{30, 300, flat(0.2), ""},
		{300, 1500, func(f float64) float64 { return f / 1500 }, "f / 1500"},
		{1500, 100_000, flat(1), ""},
	}
	fccOccupationalMPE = []row{
		{0.3, 3, flat(100), ""},
		{3, 30, func(f float64) float64 { return 900 / (f * f) }, "900 / f^2"},
		{30, 300, flat(1), ""},
		{300, 1500, func(f float64) float64 { return f / 300 }, "f / 300"},
		{1500, 100_000, flat(5), ""},
	}
)

var fccTested = sarTestMethod("47 CFR 1.1310", fccSAR)

var fccMPE = &method{
	id: "fcc-mpe", title: "Maximum permissible exposure (MPE)", evaluation: PowerDensity,
	unit: "mW/cm2", clause: "47 CFR 1.1310(e)(1), maximum permissible exposure",
	summary: "From 200 mm, the EIRP is spread over a sphere whose radius is the separation, S = EIRP / (4π d²), " +
		"and that power density is compared with the limit for the frequency and population.",
	measure: func(p point) (reading, bool) {
		if nearerThanMobile(p) {
			return reading{}, false
		}
		limit, _, found := lookUp(fccMPETable(p), p.mhz)
		return compare(p.densityMWPerCM2(), limit), found
	},
	working: densityWorking,
	terms: func(p point, t *Terms) {
		_, formula, _ := lookUp(fccMPETable(p), p.mhz)
		t.EIRPMW, t.DistanceMM, t.LimitWorking = p.eirpMW, p.mm, fillIn(formula, p)
	},
}
