package evaluator_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/testsupport/calculator"
)

func followsFromItsTerms(t *testing.T, r *evaluator.Result, in evaluator.Transmitter) {
	t.Helper()
	terms := r.Terms()
	value := max(terms.PowerMW, terms.EIRPMW, terms.ERPMW)
	switch {
	case r.Method == "d01-a":
		value = math.Round(10*terms.RoundedMW/terms.DistanceMM*math.Sqrt(r.FrequencyMHz/1000)) / 10
	case r.Evaluation == evaluator.TestedSAR:
		value = terms.TestedWPerKg * terms.TestScale
	case r.Evaluation == evaluator.PowerDensity:
		value *= map[string]float64{"mW/cm2": 100, "W/m2": 1000}[r.Unit] / (4 * math.Pi * terms.DistanceMM * terms.DistanceMM)
	}
	if terms.Title == "" || !near(value, r.Value) || terms.LimitWorking != "" && !near(calculator.Value(t, terms.LimitWorking), r.Limit) {
		t.Fatalf("%s gives %v against %v from %+v", r.Method, r.Value, r.Limit, terms)
	}
	if terms.PowerMW != 0 && !near(terms.ConductedMW*terms.DutyCycle, terms.PowerMW) || r.Evaluation == evaluator.TestedSAR && terms.SARLimitWPerKg != r.Limit {
		t.Fatalf("%s: %+v do not agree", r.Method, terms)
	}
	if terms.EIRPMW != 0 && in.GainDBi != nil {
		eirp := terms.ConductedMW * dbm(*in.GainDBi)
		if terms.DutyCycle != 0 {
			eirp *= terms.DutyCycle
		}
		if !near(eirp, terms.EIRPMW) {
			t.Fatalf("%s: %+v do not give the EIRP", r.Method, terms)
		}
	}
}

func TestResultsFollowFromTheirTerms(t *testing.T) {
	forAll(t, 2000, func(t *testing.T, r *rand.Rand, rs *evaluator.RuleSet) {
		t.Helper()
		in := pick(r, randomTransmitter(r), randomTransmitter(r), randomBand(r))
		if result := rs.Evaluate(in); result.Method != "" {
			followsFromItsTerms(t, &result, in)
		}
	})
}

func TestSumsFollowFromTheirTerms(t *testing.T) {
	forAll(t, 600, func(t *testing.T, r *rand.Rand, rs *evaluator.RuleSet) {
		t.Helper()
		radios := randomRadios(r, rs)
		g := together(rs, pick(r, 0.0, 20), radios...)
		if g.Verdict == notCovered {
			return
		}
		terms := g.Terms()
		var value float64
		for i, s := range terms.Shares {
			switch {
			case terms.HighestPower:
				value = max(value, s.PowerMW)
			case g.Unit == "mW":
				value += s.PowerMW
			default:
				value += s.Weight * s.Figure / s.Limit
				followsFromItsTerms(t, &s.Result, radios[i][g.Shares[i].Index])
				if s.Working != "" && !near(calculator.Value(t, s.Working), s.Figure) || !s.Estimated && s.Figure != s.Result.Value {
					t.Fatalf("the figure of %+v does not follow", s)
				}
			}
		}
		if !near(value, g.Value) {
			t.Fatalf("%+v add to %v, not %v", terms, value, g.Value)
		}
	})
}
