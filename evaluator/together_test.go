package evaluator_test

import (
	"math"
	"testing"

	"github.com/rflint/rflint/evaluator"
)

type radio = []evaluator.Transmitter

func together(rs *evaluator.RuleSet, spacingMM float64, radios ...radio) evaluator.Group {
	results := make([][]*evaluator.Result, len(radios))
	for i, channels := range radios {
		for _, in := range channels {
			r := rs.Evaluate(in)
			results[i] = append(results[i], &r)
		}
	}
	return rs.Together(results, spacingMM)
}

func TestTogether(t *testing.T) {
	sphere := 4 * math.Pi * 20 * 20
	threeDBm := radio{tx(2480, 5, evaluator.DBmToMW(3))}
	nfc := func(mw float64, options ...option) radio { return radio{tx(13.56, 5, mw, options...)} }
	sar := func(wPerKg float64, options ...option) radio {
		return radio{tx(2450, 5, 100, append(options, tested(wPerKg, wPerKg, 20))...)}
	}
	for _, c := range []struct {
		name, rules string
		spacingMM   float64
		radios      []radio
		verdict     evaluator.Verdict
		value       float64
		provisional bool
	}{
		{"worst channels, unrounded", d01, 0, []radio{{tx(1000, 5, 6), tx(1000, 5, 12.3), tx(1000, 5, 3)}, {tx(4000, 10, 6)}}, exempt, (2.46 + 1.2) / 7.5 / 1.6, true},
		{"extremities", d01, 0, []radio{{tx(1000, 5, 30, extremity)}, {tx(1000, 60, 1, extremity)}}, exempt, 6/18.75/4 + 0.25, true},
		{"steps b and c reach 1", d01, 0, []radio{{tx(1000, 60, 1)}, {tx(900, 60, 1)}, nfc(1), nfc(2)}, exempt, 1, true},
		{"and pass it", d01, 0, []radio{{tx(1000, 60, 1)}, nfc(1), nfc(1), nfc(1), {tx(1000, 5, 0.06)}}, notExempt, 1.001, true},
		{"MPE ratios", d01, 0, []radio{{tx(2450, 200, sphere/2)}, {tx(900, 200, sphere*0.15)}}, compliant, 0.75, false},
		{"a test and an estimate", d01, 0, []radio{sar(1.4), {tx(1000, 5, 15)}}, notExempt, 1.8 / 1.6, true},
		{"a test above the estimate counts", d01, 0, []radio{{tx(1000, 5, 15, tested(0.8, 0, 20))}, nfc(1)}, compliant, 0.75, true},
		{"a test below it does not", d01, 0, []radio{{tx(1000, 5, 15, tested(0.1, 0, 20))}, nfc(1)}, exempt, 0.5, true},
		{"nor one that equals it", d01, 0, []radio{nfc(1, tested(0.4, 0, 20)), nfc(1)}, exempt, 0.5, true},
		{"one radio", d01, 0, []radio{nfc(1)}, exempt, 0.25, true},
		{"a band's estimate peaks at 3.05", d01, 0, []radio{{tx(500, 5, 15, upTo(2000), tested(0.1, 0, 20))}, nfc(1)}, compliant, 3.05/12 + 0.25, true},

		{"3 dBm twice", d04, 0, []radio{threeDBm, threeDBm}, notExempt, 2 * 1.99526 / 2.71721, false},
		{"under 1 mW in all", d04, 0, []radio{nfc(0.5), nfc(0.499)}, exempt, 0.999, false},
		{"1 mW in all", d04, 19.99, []radio{nfc(0.3), nfc(0.7)}, notCovered, 0, false},
		{"the strongest channel counts", d04, 0, []radio{{tx(13.56, 5, 0.6), tx(27, 5, 0.1)}, nfc(0.5)}, notCovered, 0, false},
		{"1 mW each, 20 mm apart", d04, 20, []radio{nfc(1), nfc(0.9)}, exempt, 1, false},
		{"spacing does not help above 1 mW", d04, 20, []radio{nfc(1), threeDBm}, notCovered, 0, false},
		{"one channel without a share", d04, 0, []radio{{tx(2480, 5, 0.1), tx(13.56, 5, 0.1), tx(2480, 5, 0.2)}, threeDBm}, notCovered, 0, false},
		{"NFC with a test", d04, 0, []radio{nfc(1, tested(0.16, 0, 0)), threeDBm}, compliant, 0.1 + 1.99526/2.71721, false},
		{"general limit at work", d04, 0, []radio{{tx(900, 200, sphere*0.3, occupational, gain(0))}, sar(0.4, occupational)}, compliant, 0.75, false},
		{"extremities", d04, 0, []radio{{tx(2480, 5, 2, extremity)}, {tx(2480, 5, 2, extremity)}}, exempt, 4 / 2.71721 / 2.5, true},

		{"weights", ised, 0, []radio{{tx(2450, 5, 1.5)}, {tx(8000, 5, 0.5)}, {tx(100, 300, 300)}}, exempt, 0.125 + 0.05 + 0.5, true},
		{"a test", ised, 0, []radio{sar(1.4), {tx(2450, 5, 3)}}, notExempt, 0.875 + 0.25, true},
		{"20 mW in all", eu, 0, []radio{{tx(2450, 5, 12)}, {tx(868, 5, 8)}}, exempt, 1, true},
		{"an equal test is not needed", eu, 0, []radio{{tx(2450, 5, 10, tested(0, 1, 20))}, {tx(868, 5, 5)}}, exempt, 0.75, true},
		{"more", eu, 0, []radio{{tx(2450, 5, 12)}, {tx(868, 5, 8.1)}}, notExempt, 1.005, true},
		{"exempt even without them", eu, 0, []radio{{tx(2450, 200, 15)}, {tx(2450, 200, 5)}}, exempt, 20 / sphere, false},
		{"reference levels are lower", eu, 0, []radio{{tx(2450, 200, 15)}, {tx(2450, 200, 15)}}, compliant, 30 / sphere, false},
	} {
		g := together(ruleSet(t, c.rules), c.spacingMM, c.radios...)
		if g.Verdict != c.verdict || !near(g.Value, c.value) || g.Limit != 1 || g.Provisional != c.provisional || g.MemberFails {
			t.Errorf("%s %s: got %s %v, provisional %v; want %s %v", c.rules, c.name, g.Verdict, g.Value, g.Provisional, c.verdict, c.value)
		}
	}
}

func TestShares(t *testing.T) {
	g := together(ruleSet(t, d04), 0, radio{tx(2402, 5, 2), tx(2480, 5, 2), tx(2440, 5, 2)}, radio{tx(2480, 5, 1, noGain)})
	if s := g.Shares[0]; s.Index != 1 || s.FrequencyMHz != 2480 || s.Method != "fcc-sar-based" || !near(s.Value, 2/2.71721) {
		t.Errorf("first share: %+v", s)
	}
	if s := g.Shares[1]; g.Verdict != notCovered || s.Method != "" || !s.NeedsGain {
		t.Errorf("%s with second share %+v", g.Verdict, s)
	}
}

func TestGroupWithAFailingMemberIsNotCovered(t *testing.T) {
	rs := ruleSet(t, d01)
	foreign := ruleSet(t, eu).Evaluate(tx(2450, 5, 1))
	for i, g := range []evaluator.Group{
		together(rs, 0, radio{tx(2450, 5, 1)}, radio{tx(2450, 5, 1), tx(2450, 5, 10)}),
		together(rs, 0, radio{tx(2450, 5, 1)}, radio{}),
		together(rs, 0),
		rs.Together([][]*evaluator.Result{{&foreign}}, 0),
	} {
		if g.Verdict != notCovered || !g.MemberFails {
			t.Errorf("group %d: %+v", i, g)
		}
	}
}
