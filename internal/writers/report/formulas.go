package report

import (
	"cmp"
	"slices"

	"github.com/rflint/rflint/evaluator"
)

// formulas says how each figure of a calculation table follows from the columns that the table has.
func formulas(t *table, results []*result) []string {
	var all lines
	duty := when(t.has(dutyColumn), " × D")
	for _, reference := range []evaluator.Reference{evaluator.Conducted, evaluator.EIRP, evaluator.ERP} {
		if !slices.ContainsFunc(results, func(r *result) bool { return r.TuneUp.Reference == reference }) {
			continue
		}
		// The exponents of the conducted power, the EIRP and the ERP, from a tune-up on this basis.
		exponents := map[evaluator.Reference][3]string{
			evaluator.Conducted: {"T", "(T + G)", "(T + G − 2.15)"},
			evaluator.EIRP:      {"(T − G)", "T", "(T − 2.15)"},
			evaluator.ERP:       {"(T + 2.15 − G)", "(T + 2.15)", "T"},
		}[reference]
		var powers []string
		for i, c := range []column{powerColumn, eirpColumn, erpColumn} {
			if t.has(c) {
				powers = append(powers, when(i == 0, "conducted power ")+c.name+" = 10^("+exponents[i]+" / 10)"+duty)
			}
		}
		if len(powers) > 0 {
			all.add(capital(when(t.has(basisColumn), "on the basis “"+basis(reference)+"”, ")+and(powers)) + ".")
		}
	}
	all.add(resultFormulas(t, results[0])...)
	if t.has(maxGain) {
		cabled := slices.ContainsFunc(results, func(r *result) bool { return r.CableLossDB.Or(0) != 0 })
		all.add("Highest gain that meets the limit alone = G + 10 log10(Limit / Result), rounded down." + when(cabled, " Like G, it is net of the cable loss."))
	}
	if t.has(leastMM) {
		all.add("Least distance that meets the limit alone = Separation × √(Result / Limit), rounded up. A mobile device still keeps at least 200 mm.")
	}
	return all.list
}

func resultFormulas(t *table, r *result) []string {
	distance := cmp.Or(when(t.has(distanceMM), "Separation used"), "Separation")
	switch {
	case r.Unit == "":
		return []string{
			"Result = (P rounded / " + distance + ") × √(f / 1000), to one decimal.",
			"Before rounding = (P / Separation) × √(f / 1000), with a separation of at least 5 mm. Only the result is compared with the limit.",
		}
	case r.Evaluation == evaluator.TestedSAR:
		return []string{"Scaling = 10^((T − Tested at) / 10), but at least 1. Result = Tested SAR × Scaling."}
	case r.Evaluation == evaluator.PowerDensity:
		return []string{"Result = power density = " + when(r.Unit == "W/m2", "10 × ") + "EIRP / (4π × (" + distance + " / 10)²)."}
	}
	var powers []string
	for _, c := range []column{powerColumn, eirpColumn, erpColumn} {
		if t.has(c) {
			powers = append(powers, c.name)
		}
	}
	return []string{"Result = " + when(len(powers) > 1, "the greater of ") + and(powers) + "."}
}
