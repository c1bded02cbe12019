package report

import (
	"math"
	"strconv"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// result is a row with the figures that its method used.
type result struct {
	*assess.Row
	// condition is the device's exposure, of which the row has its radio's version.
	condition *schema.Exposure
	terms     evaluator.Terms
}

func (p *part) result(row *assess.Row, condition *schema.Exposure) result {
	r := result{row, condition, row.Terms()}
	p.provisional.add(r.terms.Provisional...)
	return r
}

// split groups results by a key, in the order in which the keys come first.
func split[K comparable](results []*result, key func(*result) K) [][]*result {
	var groups [][]*result
	index := map[K]int{}
	for _, r := range results {
		i, known := index[key(r)]
		if !known {
			i, groups = len(groups), append(groups, nil)
			index[key(r)] = i
		}
		groups[i] = append(groups[i], r)
	}
	return groups
}

// calculations gives a table for each method and exposure, since each method has its own columns.
// Results that only serve a sum get no verdict and no heading.
func (p *part) calculations(results []result, standalone bool) []block {
	all := make([]*result, len(results))
	for i := range results {
		all[i] = &results[i]
	}
	var blocks []block
	for _, method := range split(all, func(r *result) string { return r.Method }) {
		first := method[0]
		if first.Method == "" {
			blocks = append(blocks, section(3, "Channels that no method covers", uncovered(method)...)...)
			continue
		}
		if standalone {
			blocks = append(blocks, heading{level: 3, text: first.terms.Title})
		}
		if !p.described[first.Method] {
			p.described[first.Method], blocks = true, append(blocks, paragraph(when(!standalone, "The sum rests on a further calculation. ")+first.Summary()))
		}
		for _, rows := range split(method, func(r *result) *schema.Exposure { return r.condition }) {
			blocks = append(blocks, caption(exposureName(rows[0].condition)+when(!standalone, ", for the sum")+": "+rows[0].Clause()))
			blocks = append(blocks, p.calculation(rows, standalone)...)
		}
	}
	return blocks
}

func uncovered(results []*result) []block {
	t := table{columns: []column{words("Channel"), words("Condition"), figures("Frequency", "MHz"), figures("Separation", "mm"), words("Reason"), words("Verdict")}}
	for _, r := range results {
		t.rows = append(t.rows, tableRow{fails: true, cells: []string{
			r.FullName(), r.condition.Label, megahertz(r.FrequencyMHz), stated(r.Exposure.SeparationMM), capital(r.Reason), verdict(r.Verdict, r.Evaluation),
		}})
	}
	return t.blocks()
}

// The columns that the formulas name.
var (
	maximumMW    = figures("Tune-up max.", "mW")
	basisColumn  = words("Basis")
	gainColumn   = figures("Gain G", "dBi")
	dutyColumn   = figures("Duty cycle D", "ratio")
	powerColumn  = figures("P", "mW")
	eirpColumn   = figures("EIRP", "mW")
	erpColumn    = figures("ERP", "mW")
	separationMM = figures("Separation", "mm")
	distanceMM   = figures("Separation used", "mm")
	maxGain      = figures("Highest gain", "dBi")
	leastMM      = figures("Least distance", "mm")
)

// calculation is the table of one method in one exposure. It has a column for each figure that the method used.
func (p *part) calculation(results []*result, standalone bool) []block {
	unit := unitOf(results[0].Unit)
	t := table{columns: []column{
		words("Channel"), figures("Freq. f", "MHz"), figures("Tune-up max. T", "dBm"), maximumMW, basisColumn, gainColumn, dutyColumn,
		powerColumn, eirpColumn, erpColumn, separationMM, distanceMM,
		figures("Before rounding", "numeric"), figures("P rounded", "mW"), figures("Calculation", ""),
		figures("Tested SAR", "W/kg"), figures("Tested at", "dBm"), figures("Scaling", "ratio"),
		figures("Result", unit), figures("Limit", unit), maxGain, leastMM, words("Verdict"),
	}}
	var limits lines
	for _, r := range results {
		value, limit := valueAndLimit(&r.Result)
		cells := append(p.inputCells(r), methodCells(r)...)
		if cells = append(cells, value, limit); standalone {
			cells = append(cells, given(r.MaxGainDBi, func(dbi float64) string { return decimal.Fixed(dbi, 2) }),
				given(r.ComplianceDistanceMM, func(mm float64) string { return decimal.Fixed(mm, 1) }), verdict(r.Verdict, r.Evaluation))
		} else {
			cells = append(cells, absent, absent, absent)
		}
		t.rows = append(t.rows, tableRow{cells: cells, fails: standalone && !r.Verdict.Passes()})
		if working := r.terms.LimitWorking; working != "" {
			limits.add("Limit at " + megahertz(r.FrequencyMHz) + " MHz = " + working + " = " + limit + " " + unit + ".")
		}
	}
	t.dropAll(basisColumn, basis(evaluator.Conducted))
	t.dropAll(dutyColumn, "1")
	t.dropCopy(maximumMW, powerColumn)
	t.dropCopy(distanceMM, separationMM)
	return t.blocks(append(formulas(&t, results), limits.list...)...)
}

// inputCells gives a row's cells from its name to its distance.
func (p *part) inputCells(r *result) []string {
	terms, radiated := &r.terms, r.TuneUp.Reference != evaluator.Conducted
	gain, power := absent, used(terms.PowerMW, milliwatts)
	// The gain lies between the conducted and the radiated power, whichever of them is declared.
	if radiated && terms.PowerMW > 0 || !radiated && terms.EIRPMW+terms.ERPMW > 0 {
		gain = given(netGain(p.device, r.Channel), decibels)
	}
	if shown, _ := strconv.ParseFloat(power, 64); r.Unit == "" && math.Round(shown) != terms.RoundedMW {
		power = decimal.Plain(terms.PowerMW) // 9.4996 mW rounds to 9, which 9.500 would belie.
	}
	separation, distance := stated(r.Exposure.SeparationMM), used(terms.DistanceMM, decimal.Plain)
	if distance == absent {
		distance = separation
	}
	return []string{
		r.FullName(), megahertz(r.FrequencyMHz), decibels(r.TotalDBm()), milliwatts(totalMW(r.Channel)), basis(r.TuneUp.Reference), gain,
		used(terms.DutyCycle, decimal.Plain), power, used(terms.EIRPMW, milliwatts), used(terms.ERPMW, milliwatts), separation, distance,
	}
}

// methodCells gives the cells that only the rounding method or a SAR test has.
func methodCells(r *result) []string {
	switch terms := &r.terms; {
	case r.Unit == "":
		rounded := decimal.Plain(terms.RoundedMW)
		working := "(" + rounded + " / " + decimal.Plain(terms.DistanceMM) + ") × √" + exactly(r.FrequencyMHz/1000, 3)
		return []string{assess.FiguresOf(&r.Result).Unrounded, rounded, working, absent, absent, absent}
	case r.Evaluation == evaluator.TestedSAR:
		return []string{absent, absent, absent, decimal.Plain(terms.TestedWPerKg), decibels(terms.TestedAtDBm + r.TotalDB()), short(terms.TestScale)}
	}
	return []string{absent, absent, absent, absent, absent, absent}
}

// valueAndLimit prints a result so that it compares with its limit as the exact figures do.
func valueAndLimit(r *evaluator.Result) (value, limit string) {
	f := assess.FiguresOf(r)
	// A power that is clear of its limit is printed as in the column that it repeats.
	if r.Unit == "mW" && math.Abs(r.Value/r.Limit-1) > 0.01 {
		return milliwatts(r.Value), f.Limit
	}
	return f.Value, f.Limit
}
