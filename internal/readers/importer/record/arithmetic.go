package record

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/readers/importer/notice"
	"github.com/rflint/rflint/internal/readers/importer/prose"
	"github.com/rflint/rflint/internal/readers/importer/roles"
	"github.com/rflint/rflint/internal/text/decimal"
)

// What a table works out itself is worked out again. A slip in one row is the lab's. If most rows
// disagree, a column does not hold what its header seemed to say.

const (
	// inputSlack allows for a lab's inputs having more digits than it prints: 0.005 dB is 0.12%.
	inputSlack = 0.002
	// productSlack allows for several rounded inputs, and for π as 3.14.
	productSlack = 0.015
	// roleSlack is less than any wrong role would make.
	roleSlack = 0.05
)

// agreesWith reports whether a printed figure is x, rounded or cut off.
func (p *printed) agreesWith(x, slack float64) bool {
	unit := math.Pow10(-p.Decimals)
	isCutOff := x >= p.Value && x-p.Value < unit*0.999
	return isCutOff || math.Abs(p.Value-x) <= unit*0.501+slack*math.Abs(x)
}

func (p *printed) agreesWithAny(candidates []float64, slack float64) bool {
	return slices.ContainsFunc(candidates, func(x float64) bool {
		if p.isInDecibels() {
			return p.agreesWith(x, 0) || math.Abs(p.Value-x) <= 10*math.Log10(1+slack)
		}
		return p.agreesWith(x, slack)
	})
}

func (p *printed) isInDecibels() bool {
	return p.column.Role == heading.RadiatedResult && p.Unit != "mW" && (p.column.Unit == "dbm" || p.column.Unit == "dbw")
}

// Inputs are the figures that a record is judged by, wherever they came from.
type Inputs struct {
	*Record
	// AreOwn is unset if a flag gave the distance or the gain, since the lab may have used others.
	AreOwn bool
}

type slip struct {
	at   notice.Place
	text string
}

// tally is how one column's figures compare.
type tally struct {
	table             *roles.Table
	column            roles.Column
	rows, far, asGain int
	slips             []slip
}

// CheckArithmetic compares the tables' own figures with their inputs. It drops a duty cycle or a
// cable loss that the lab's result does not use.
func CheckArithmetic(rows []Inputs, log *notice.Log) {
	var tallies []*tally
	index := map[[2]int]*tally{}
	for _, in := range rows {
		for _, p := range in.printed {
			candidates := in.candidates(p)
			if len(candidates) == 0 {
				continue
			}
			key := [2]int{in.Table.Number, p.column.Number}
			if index[key] == nil {
				index[key] = &tally{table: in.Table, column: p.column}
				tallies = append(tallies, index[key])
			}
			index[key].add(in, p, candidates, log)
		}
	}
	for _, t := range tallies {
		t.report(log)
	}
}

func (t *tally) add(in Inputs, p printed, candidates []float64, log *notice.Log) {
	slack := productSlack
	if p.column.Role.IsPower() || p.column.Role == heading.Result {
		slack = inputSlack
	}
	if t.rows++; p.agreesWithAny(candidates, slack) {
		return
	}
	agreesIf := func(change func(*Record)) bool {
		other := *in.Record
		change(&other)
		return p.agreesWithAny(other.candidates(p), productSlack)
	}
	drop := func(r *Record) { r.Duty, r.LossDB = nil, nil }
	if (in.Duty != nil || in.LossDB != nil) && agreesIf(drop) {
		if p.column.Role != heading.RadiatedResult {
			log.Warn(in.At, "the table's result does not use this row's duty cycle or cable loss, so they are left out")
			drop(in.Record)
		}
		return
	}
	text := fmt.Sprintf("%s: the table prints a result of %s, but its inputs give %s", in.Name(), p.text, decimal.Significant(candidates[0], 4))
	if p.column.Role.IsPower() {
		text = fmt.Sprintf("%s: the table prints %s mW, but %s dBm is %s mW", in.Name(), decimal.Plain(p.Value),
			decimal.Trimmed(evaluator.MWToDBm(candidates[0]), 3), decimal.Significant(candidates[0], 4))
	}
	if !in.AreOwn && !p.column.Role.IsPower() {
		log.Say(diagnostics.Warning, fmt.Sprint("inputs", t.table.Number), in.At, text+"; the lab may have used another distance or antenna gain")
		return
	}
	t.slips = append(t.slips, slip{in.At, text})
	if !p.agreesWithAny(candidates, roleSlack) {
		t.far++
	}
	if g := in.GainDBi; g != nil && *g > 0 && agreesIf(func(r *Record) { dbi := 10 * math.Log10(*g); r.GainDBi = &dbi }) {
		t.asGain++
	}
}

func (t *tally) report(log *notice.Log) {
	if 2*t.far <= t.rows {
		const mostTold = 3
		for i, s := range t.slips {
			log.Say(diagnostics.Warning, fmt.Sprint("slip", t.table.Number, t.column.Number, min(i, mostTold)), s.at, s.text+"; the inputs are used")
		}
		return
	}
	advice := "Check the roles above. If they are right, the lab's figure is not, and " + t.table.Flag(t.column, "ignore") + " leaves it out"
	gain := slices.IndexFunc(t.table.Columns, func(c roles.Column) bool { return c.Role == heading.Gain && !c.Says(heading.Linear) })
	if t.asGain >= t.far && gain >= 0 {
		advice = "The figures agree if the gain is a ratio and not in dBi; if it is, give " + t.table.Flag(t.table.Columns[gain], "gain-linear")
	}
	log.Fail(t.slips[0].at, fmt.Sprintf("%s does not follow from the other columns in %d of %s (%s). %s",
		t.column.Title(), t.far, decimal.Count(t.rows, "row"), t.slips[0].text, advice))
}

// powersMW lists the powers that the lab may have worked from, the likeliest first.
func (r *Record) powersMW(p printed) []float64 {
	var powers []float64
	if r.TuneUp != nil {
		powers = append(powers, evaluator.DBmToMW(r.TuneUp.MaxDBm))
		if a := r.TuneUp.Attributes[0]; a.Name == "target_dbm" && p.column.Role != heading.Maximum {
			powers = append(powers, evaluator.DBmToMW(a.Value))
		}
	}
	for _, dbm := range []*float64{r.MeasuredDBm, r.PeakDBm} {
		if dbm != nil && !p.column.Role.IsTuneUp() {
			powers = append(powers, evaluator.DBmToMW(*dbm))
		}
	}
	if p.column.Role.IsPower() {
		return powers
	}
	for _, mw := range slices.Clone(powers) {
		for _, other := range r.printed {
			if other.column.Role.IsPower() && other.agreesWith(mw, inputSlack) {
				powers = append(powers, other.Value)
			}
		}
	}
	return powers
}

// candidates lists what a printed figure could rightly be, or nothing if an input is not known.
func (r *Record) candidates(p printed) []float64 {
	powers := r.powersMW(p)
	if p.column.Role.IsPower() {
		return powers
	}
	source := r.Power
	if r.TuneUp != nil {
		source = r.TuneUp.Column
	}
	// A result beside one chain may be that of all, a measured EIRP is no result, and an average needs the duty cycle.
	if r.Antenna != "" && r.Antenna != naming.Total || source.Says(heading.PerChain) || r.Chains > 1 || len(r.ChainGainsDBi) > 0 || p.column.Says(heading.SaysMeasured) ||
		p.column.Says(heading.Average|heading.TimeAveraged) && r.Duty == nil {
		return nil
	}
	gain := math.NaN()
	switch {
	case source.Says(heading.EIRP):
		gain = 1
	case source.Says(heading.ERP):
		gain = evaluator.DBmToMW(prose.DipoleDBi)
	case r.GainDBi != nil:
		gain = evaluator.DBmToMW(*r.GainDBi - *cmp.Or(r.LossDB, new(float64)))
	}
	var candidates []float64
	for _, mw := range powers {
		if r.Duty != nil {
			mw *= *r.Duty
		}
		candidates = append(candidates, r.workOut(p, mw, mw*gain)...)
	}
	// Without the gain, a result that agrees with nothing may be one that needs it.
	if slices.ContainsFunc(candidates, math.IsNaN) {
		if candidates = slices.DeleteFunc(candidates, math.IsNaN); !p.agreesWithAny(candidates, inputSlack) && (p.column.Role != heading.Result || !r.isNear()) {
			return nil
		}
	}
	return slices.DeleteFunc(candidates, func(x float64) bool { return math.IsInf(x, 0) })
}

func (r *Record) isNear() bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(r.Distances)), func(mm float64) bool { return mm <= 50 })
}

// workOut returns the figures that a column may hold, for one power and its EIRP.
func (r *Record) workOut(p printed, mw, eirp float64) []float64 {
	erp := eirp / evaluator.DBmToMW(prose.DipoleDBi)
	scale := 1.0
	if unit := cmp.Or(p.Unit, p.column.Unit); unit == "w" || unit == "W" || unit == "dbw" {
		scale = 1e-3
	}
	if p.column.Role == heading.RadiatedResult {
		figures := []float64{eirp * scale, erp * scale}
		if p.column.Says(heading.EIRP) != p.column.Says(heading.ERP) {
			figures = slices.Delete(figures, boolToInt(p.column.Says(heading.EIRP)), boolToInt(p.column.Says(heading.EIRP))+1)
		}
		for i := 0; i < len(figures) && p.isInDecibels(); i++ {
			figures[i] = 10 * math.Log10(figures[i])
		}
		return figures
	}
	var figures []float64
	for _, part := range slices.Sorted(maps.Keys(r.Distances)) {
		mm := r.Distances[part]
		density := eirp / (4 * math.Pi * mm * mm / 100)
		switch {
		case p.column.Role == heading.FieldResult:
			figures = append(figures, math.Sqrt(30*eirp/1000)/(mm/1000))
		case p.column.Role == heading.Density && p.column.Unit == "mw/cm2":
			figures = append(figures, density)
		case p.column.Role == heading.Density && p.column.Unit == "w/m2":
			figures = append(figures, 10*density)
		case r.MHz == 0:
			return nil
		default:
			for _, mhz := range []float64{r.HighMHz(), r.MHz, (r.MHz + r.HighMHz()) / 2} {
				figures = append(figures, ruleFigures(mhz, mm, mw, density, scale)...)
			}
			figures = append(figures, density, 10*density, mw*scale, eirp*scale, erp*scale)
		}
	}
	return figures
}

func boolToInt(b bool) int {
	if b {
		return 1
	}
	return 0
}

// ruleFigures lists what labs print as a result under the FCC's rules: the test's figure from the
// power as it is or rounded, the SAR that is estimated from that, the threshold, and a share of a limit.
func ruleFigures(mhz, mm, mw, density, scale float64) []float64 {
	perMW := math.Sqrt(mhz/1000) / max(mm, floorMM)
	near := []float64{mw * perMW, math.Round(mw) * perMW, math.Round(math.Round(mw)*perMW*10) / 10, mw * perMW / 7.5, mw * perMW / 18.75, mw * perMW / 3, 3 / perMW * scale, 7.5 / perMW * scale}
	share := density / min(max(mhz/1500, 0.2), 1)
	if mm >= 200 {
		return slices.Concat([]float64{density, share, 100 * share}, near)
	}
	return append(near, share)
}
