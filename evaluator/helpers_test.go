package evaluator_test

import (
	"math"
	"testing"

	"github.com/rflint/rflint/evaluator"
)

const (
	d01   = "fcc-d01"
	d04   = "fcc-2021"
	ised  = "ised-rss102-6"
	ised5 = "ised-rss102-5"
	eu    = "eu-62479"
)

type option func(*evaluator.Transmitter)

func extremity(t *evaluator.Transmitter)    { t.BodyPart = evaluator.Extremity }
func head(t *evaluator.Transmitter)         { t.BodyPart = evaluator.Head }
func implant(t *evaluator.Transmitter)      { t.BodyPart = evaluator.Implant }
func occupational(t *evaluator.Transmitter) { t.Population = evaluator.Occupational }
func interpolated(t *evaluator.Transmitter) { t.InterpolateDistance = true }
func noGain(t *evaluator.Transmitter)       { t.GainDBi = nil }

func gain(dbi float64) option { return func(t *evaluator.Transmitter) { t.GainDBi = &dbi } }
func duty(d float64) option   { return func(t *evaluator.Transmitter) { t.DutyCycle = d } }
func upTo(mhz float64) option { return func(t *evaluator.Transmitter) { t.UpToMHz = mhz } }

func service(s evaluator.Service) option { return func(t *evaluator.Transmitter) { t.Service = s } }

// perChain makes the power that of each of the chains.
func perChain(gainsDBi ...float64) option {
	return func(t *evaluator.Transmitter) {
		t.Chains = len(gainsDBi)
		gain(evaluator.DirectionalGainDBi(gainsDBi...))(t)
	}
}

// These follow tested, and give the test's set-up.
func atMM(mm float64) option    { return func(t *evaluator.Transmitter) { t.Test.AtMM = &mm } }
func atGain(dbi float64) option { return func(t *evaluator.Transmitter) { t.Test.AtGainDBi = &dbi } }

func inBand(from, to float64) option {
	return func(t *evaluator.Transmitter) { t.Test.FromMHz, t.Test.UpToMHz = from, to }
}

func reference(r evaluator.Reference) option {
	return func(t *evaluator.Transmitter) { t.Reference = r }
}

func tested(sar1g, sar10g, atDBm float64) option {
	return func(t *evaluator.Transmitter) {
		t.Test = &evaluator.SARTest{SAR1gWPerKg: sar1g, SAR10gWPerKg: sar10g, AtDBm: atDBm}
	}
}

// tx returns a transmitter with a 0 dBi antenna that is always on.
func tx(mhz, mm, mw float64, options ...option) evaluator.Transmitter {
	t := evaluator.Transmitter{FrequencyMHz: mhz, SeparationMM: mm, TuneUpMW: mw, DutyCycle: 1, GainDBi: new(float64)}
	for _, o := range options {
		o(&t)
	}
	return t
}

func ruleSet(t *testing.T, name string) *evaluator.RuleSet {
	t.Helper()
	rs, found := evaluator.Lookup(name)
	if !found {
		t.Fatalf("no rule set %q", name)
	}
	return rs
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-5*math.Abs(want) }

// verdictCase expects a method, a verdict and, where they are not zero, a value and a limit.
type verdictCase struct {
	name         string
	in           evaluator.Transmitter
	method       string
	verdict      evaluator.Verdict
	value, limit float64
}

const (
	exempt     = evaluator.Exempt
	compliant  = evaluator.Compliant
	notExempt  = evaluator.NotExempt
	notCovered = evaluator.NotCovered
)

func runVerdicts(t *testing.T, rules string, cases []verdictCase) {
	t.Helper()
	for _, c := range cases {
		r := ruleSet(t, rules).Evaluate(c.in)
		if r.Method != c.method || r.Verdict != c.verdict || c.value != 0 && !near(r.Value, c.value) || c.limit != 0 && !near(r.Limit, c.limit) {
			t.Errorf("%s: got %s %s %v/%v, want %s %s %v/%v", c.name, r.Method, r.Verdict, r.Value, r.Limit, c.method, c.verdict, c.value, c.limit)
		}
		if (r.Verdict == notCovered) != (r.Reason != "") {
			t.Errorf("%s: verdict %s with reason %q", c.name, r.Verdict, r.Reason)
		}
	}
}
