package importer

import (
	"fmt"
	"math"
	"slices"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/text/decimal"
)

// inputSlack allows for a lab's inputs having more digits than it prints: 0.005 dB is 0.12%.
const inputSlack = 0.002

// agreesWith reports whether a printed figure is x, rounded or cut off.
func (p *printed) agreesWith(x, slack float64) bool {
	unit := math.Pow10(-p.Decimals)
	isCutOff := x >= p.Value && x-p.Value < unit*0.999
	return isCutOff || math.Abs(p.Value-x) <= unit*0.501+slack*math.Abs(x)
}

func (p *printed) agreesWithAny(candidates ...float64) bool {
	return slices.ContainsFunc(candidates, func(x float64) bool { return p.agreesWith(x, inputSlack) })
}

// checkMilliwatts compares a row's printed mW with its dBm. A header rarely says which power it converts.
func (im *importer) checkMilliwatts(rec *record) {
	for _, p := range rec.printedMW {
		var candidates []float64
		if rec.tuneUp != nil {
			candidates = append(candidates, rec.tuneUp.maxMW)
		}
		for _, dbm := range []*float64{rec.measuredDBm, rec.peakDBm} {
			if dbm != nil && p.column.role != maximumRole {
				candidates = append(candidates, evaluator.DBmToMW(*dbm))
			}
		}
		if len(candidates) > 0 && !p.agreesWithAny(candidates...) {
			im.warn(rec.at, fmt.Sprintf("%s: the table prints %s mW, but %s dBm is %s mW; the figure in dBm is used", rec.name(), decimal.Plain(p.Value),
				decimal.Trimmed(evaluator.MWToDBm(candidates[0]), 3), decimal.Significant(candidates[0], 4)))
		}
	}
}

// checkResult compares a row's printed result with the default rule set's. Labs round the power,
// the result, both or neither, and some print the threshold in its place.
func (im *importer) checkResult(rec *record) {
	if rec.result == nil {
		return
	}
	rules := evaluator.RuleSets()[0]
	t := evaluator.Transmitter{
		FrequencyMHz: rec.mhz, UpToMHz: rec.upToMHz, TuneUpMW: rec.tuneUp.maxMW, Reference: rec.tuneUp.reference,
		GainDBi: rec.gainDBi, DutyCycle: 1, SeparationMM: *rec.mm, BodyPart: im.BodyPart,
	}
	r := rules.Evaluate(t)
	if r.Method == "" {
		im.warn(rec.at, fmt.Sprintf("%s: the printed result is not checked, as %s", rec.name(), r.Reason))
		return
	}
	perMW := r.ValueUnrounded / r.PowerMW
	candidates := []float64{r.ValueUnrounded, r.Value, perMW * math.Round(r.PowerMW)}
	if rec.result.column.unit == "mw" {
		candidates = append(candidates, r.Limit/perMW)
	}
	for _, p := range rec.printedMW {
		if p.agreesWithAny(r.PowerMW) {
			candidates = append(candidates, perMW*p.Value)
		}
	}
	if !rec.result.agreesWithAny(candidates...) {
		im.warn(rec.at, fmt.Sprintf("%s: the table prints a result of %s, but its inputs give %s under %s (%s)",
			rec.name(), rec.result.text, decimal.Significant(r.ValueUnrounded, 4), rules.Name(), r.Working()))
	}
}
