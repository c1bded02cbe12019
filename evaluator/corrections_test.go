package evaluator_test

import (
	"math"
	"strings"
	"testing"

	"github.com/rflint/rflint/evaluator"
)

// sphereCM2 is the area at 200 mm.
const sphereCM2 = 4 * math.Pi * 20 * 20

func TestUNIIGetsGeneralLimits(t *testing.T) {
	for _, rules := range []string{d01, d04} {
		for _, c := range []struct {
			name    string
			in      evaluator.Transmitter
			general bool
		}{
			{"below", tx(5149.9, 200, 2*sphereCM2), false},
			{"lowest", tx(5150, 200, 2*sphereCM2), true},
			{"highest", tx(7125, 200, 2*sphereCM2), true},
			{"above", tx(7125.1, 200, 2*sphereCM2), false},
			{"a band around", tx(5000, 200, 2*sphereCM2, upTo(8000)), true},
			{"by service", tx(4990, 200, 2*sphereCM2, service(evaluator.UNII)), true},
			{"another service", tx(5900, 200, 2*sphereCM2, service(evaluator.OtherService)), false},
			{"a SAR test", tx(5500, 5, 100, tested(2, 0, 20)), true},
			{"of an extremity", tx(5500, 5, 100, tested(0, 5, 20), extremity), true},
			{"at 2.4 GHz", tx(2450, 5, 100, tested(2, 0, 20)), false},
		} {
			if r := ruleSet(t, rules).Evaluate(c.in); r.Verdict != notExempt || r.GeneralLimits {
				t.Errorf("%s, %s, general population: %+v", rules, c.name, r)
			}
			occupational(&c.in)
			r := ruleSet(t, rules).Evaluate(c.in)
			if r.Verdict.Passes() == c.general || r.GeneralLimits != c.general || (r.Terms().Population == evaluator.General) != c.general {
				t.Errorf("%s, %s: %s against %v, general limits %v", rules, c.name, r.Verdict, r.Limit, r.GeneralLimits)
			}
		}
	}
	runVerdicts(t, eu, []verdictCase{{"only the FCC", tx(5500, 200, 2*sphereCM2, occupational), "eu-reference-level", compliant, 20, 50}})
}

func TestPulses(t *testing.T) {
	// A density in mW/cm² is a tenth of that in W/m².
	runVerdicts(t, eu, []verdictCase{
		{"the average binds", tx(2450, 200, 400*sphereCM2, duty(0.002)), "eu-reference-level", compliant, 8, 10},
		{"both bind alike", tx(2450, 200, 1000*sphereCM2, duty(0.001)), "eu-reference-level", compliant, 10, 10},
		{"the pulse binds", tx(2450, 200, 1000*sphereCM2, duty(1e-4)), "eu-pulse", compliant, 10_000, 10_000},
		{"and fails", tx(2450, 200, 1001*sphereCM2, duty(1e-4)), "eu-pulse", notExempt, 10_010, 10_000},
		{"at work", tx(1000, 200, 1001*sphereCM2, duty(1e-4), occupational), "eu-pulse", compliant, 10_010, 25_000},
		{"despite a low average", tx(2450, 200, 1001*sphereCM2, duty(1e-6)), "eu-pulse", notExempt, 10_010, 10_000},
		{"nearer is no better", tx(2450, 5, 1001*sphereCM2, duty(1e-6)), "eu-pulse", notExempt, 10_010, 10_000},
		{"nor is a test", tx(2450, 5, 1001*sphereCM2, duty(1e-4), tested(0, 0.1, 70)), "eu-pulse", notExempt, 10_010, 10_000},
		{"an ordinary beacon", tx(2450, 0, 100, duty(1e-4)), "eu-low-power", exempt, 0.01, 20},
	})
	pulsed := radio{tx(2450, 200, 600*sphereCM2, duty(1e-4))}
	if g := together(ruleSet(t, eu), 0, pulsed, pulsed); g.Verdict != notExempt || !near(g.Value, 1.2) {
		t.Errorf("pulses that may coincide: %s %v", g.Verdict, g.Value)
	}
}

func TestSetUpOfASARTest(t *testing.T) {
	test := tested(0.8, 0.8, 20)
	for _, c := range []struct {
		in     evaluator.Transmitter
		unused string
	}{
		{tx(2450, 5, 100, test, atMM(5), atGain(0), inBand(2450, 2450)), ""},
		{tx(2450, 6, 100, test, atMM(5), atGain(1), inBand(2400, 2500), upTo(2500)), ""},
		{tx(2450, 4.9, 100, test, atMM(5)), "it was made at 5 mm, and 4.9 mm is nearer"},
		{tx(2450, 5, 100, test, atGain(2), gain(2.00001)), "it was made with a 2 dBi antenna, and 2.00001 dBi is higher"},
		{tx(2450, 5, 100, test, atGain(2), noGain), "gain is not given"},
		{tx(5500, 5, 100, test, inBand(2400, 2500)), "it covers only 2400 to 2500 MHz"},
		{tx(2399, 5, 100, test, inBand(2400, 2500), upTo(2480)), "it covers only"},
		{tx(2450, 5, 100, tested(0, 0, 20)), "it gives no"},
		{tx(6001, 5, 100, test), "above 6 GHz"},
	} {
		for _, rs := range evaluator.RuleSets() {
			r := rs.Evaluate(c.in)
			if r.Verdict.Passes() != (c.unused == "") || !strings.Contains(r.TestUnused, c.unused) || r.Verdict.Passes() != (r.TestUnused == "") {
				t.Errorf("%s: got %s and %q, want %q", rs.Name(), r.Verdict, r.TestUnused, c.unused)
			}
		}
	}
	rs := ruleSet(t, d01)
	if r := rs.Evaluate(tx(2450, 5, 100, test, atMM(10))); *r.MinSeparationMM != 10 {
		t.Errorf("passes from %v mm", *r.MinSeparationMM)
	}
	if r := rs.Evaluate(tx(2450, 5, 100, test, perChain(0, 0))); r.Value != 0.8 {
		t.Errorf("a test at the power of each chain scales to %v W/kg", r.Value)
	}
	if g := together(rs, 0, radio{tx(1000, 5, 15, test, atMM(10))}); g.Value != 0.5 {
		t.Errorf("an estimate of 0.25 hides a test of 0.5: got %v", g.Value)
	}
}

func TestEvaluationAndCategory(t *testing.T) {
	for _, c := range []struct {
		rules    string
		in       evaluator.Transmitter
		want     evaluator.Evaluation
		category string
	}{
		{d01, tx(2450, 199, 1e4), evaluator.SARThreshold, "portable 47 CFR 2.1093"},
		{d01, tx(2450, 200, 1e4), evaluator.PowerDensity, "mobile 47 CFR 2.1091"},
		{d01, tx(2450, 5, 1e4, tested(1, 1, 0)), evaluator.TestedSAR, "portable 47 CFR 2.1093"},
		{d01, tx(7000, 5, 1), "", "portable 47 CFR 2.1093"},
		{d04, tx(7000, 5, 1e4), evaluator.OtherThreshold, "portable 47 CFR 2.1093"},
		{d04, tx(403, 500, 2, implant), evaluator.SARThreshold, "portable 47 CFR 2.1093"},
		{ised, tx(2450, 200, 1e4), evaluator.SARThreshold, "portable "},
		{ised, tx(2450, 201, 1e4), evaluator.OtherThreshold, "mobile "},
		{eu, tx(2450, 200, 1e4), evaluator.PowerDensity, "mobile "},
	} {
		r := ruleSet(t, c.rules).Evaluate(c.in)
		terms, onEdge := r.Terms(), c.rules == ised && c.in.SeparationMM == 200
		if r.Evaluation != c.want || terms.Category+" "+terms.CategoryClause != c.category || (r.Note() != "") != onEdge {
			t.Errorf("%s %+v: got %q, %+v, note %q", c.rules, c.in, r.Evaluation, terms, r.Note())
		}
		if r.CanUseSARTest() != (c.in.FrequencyMHz < 6000) {
			t.Errorf("%s %+v: a SAR test could count: %v", c.rules, c.in, r.CanUseSARTest())
		}
	}
}

func TestProvisionalByFigure(t *testing.T) {
	for _, c := range []struct {
		rules      string
		in         evaluator.Transmitter
		alone, sum []string
	}{
		{d01, tx(2450, 5, 1), nil, []string{"estimated SAR"}},
		{d01, tx(2450, 5, 100, tested(0.1, 0, 20)), nil, nil},
		{d01, tx(2450, 200, 1), nil, nil},
		{d04, tx(2450, 5, 2, extremity), []string{"2.5"}, []string{"2.5"}},
		{ised, tx(2450, 5, 1), []string{"table of"}, []string{"table of", "0.25"}},
		{ised, tx(2450, 201, 1), nil, nil},
		{ised, tx(8000, 5, 0.1), nil, nil},
		{ised, tx(2450, 5, 100, tested(0.1, 0, 20)), nil, nil},
		{ised5, tx(2450, 7, 1), nil, []string{"0.25"}},
		{ised5, tx(100, 5, 1), nil, []string{"0.25"}},
		{ised5, tx(2480, 5, 1), []string{"interpolation"}, []string{"interpolation", "0.25"}},
		{ised5, tx(2450, 7, 1, interpolated, extremity), []string{"interpolation", "extremities"}, []string{"interpolation", "extremities", "0.25"}},
		{eu, tx(2450, 5, 1, occupational, extremity), nil, []string{"low-power ratios"}},
		{eu, tx(2450, 200, 500), nil, nil},
		{eu, tx(2450, 200, 500, occupational), []string{"occupational"}, []string{"occupational"}},
	} {
		rs := ruleSet(t, c.rules)
		r, g := rs.Evaluate(c.in), together(rs, 0, radio{c.in}, radio{c.in})
		if !namesEach(r.Terms().Provisional, c.alone) || !namesEach(g.Terms().Provisional, c.sum) || r.Provisional != (c.alone != nil) || g.Provisional != (c.sum != nil) {
			t.Errorf("%s %+v: got %q, and %q in a sum", c.rules, c.in, r.Terms().Provisional, g.Terms().Provisional)
		}
	}
}

func namesEach(names, words []string) bool {
	for i := range min(len(names), len(words)) {
		if !strings.Contains(names[i], words[i]) {
			return false
		}
	}
	return len(names) == len(words)
}
