package evaluator_test

import (
	"math"
	"strings"
	"testing"

	"github.com/rflint/rflint/evaluator"
)

func TestSuggestions(t *testing.T) {
	for _, c := range []struct {
		name, rules             string
		in                      evaluator.Transmitter
		maxDBm, headroom, minMM float64
	}{
		{"9.5 mW is 9.777 dBm", d01, tx(2462, 5, evaluator.DBmToMW(9.6)), 9.77, 0.17, 0},
		{"11 mW passes at 6 mm", d01, tx(2462, 5, evaluator.DBmToMW(10.6)), 9.77, -0.83, 6},
		{"above a fractional distance", d01, tx(2462, 5.4, evaluator.DBmToMW(10.6)), 9.77, -0.83, 6},
		{"on the tune-up's reference", d01, tx(2462, 5, 10, gain(3), reference(evaluator.EIRP)), 12.77, 2.77, 0},
		{"before the duty cycle", d01, tx(2462, 5, 10, duty(0.1)), 19.77, 9.77, 0},
		{"exactly at the limit", d04, tx(13.56, 5, 1), 0, 0, 0},
		{"far below 0 dBm", eu, tx(2450, 5, 0.001, gain(40)), -26.99, 3.01, 0},
		{"√(1e5/4π) is 89.2 cm", d01, tx(2450, 200, 1e5), 37.01, -12.99, 893},
		{"a SAR test gives 10 log10(1.6/0.8) more", d01, tx(2450, 5, 100, tested(0.8, 0, 20)), 23.01, 3.01, 0},
		{"a failed test leaves the exclusion", d01, tx(2450, 5, 100, tested(2, 0, 20)), 9.77, -10.23, 51},
		{"λ/2π is under 1 mm at 100 GHz", d04, tx(100000, 0, 10, gain(-30)), 0, -10, 1},
		{"distance does not help an implant", d04, tx(403, 0, 10, implant), 0, -10, 0},
	} {
		r := ruleSet(t, c.rules).Evaluate(c.in)
		var minMM float64
		if r.MinSeparationMM != nil {
			minMM = *r.MinSeparationMM
		}
		if *r.MaxTuneUpDBm != c.maxDBm || *r.HeadroomDB != c.headroom || minMM != c.minMM {
			t.Errorf("%s: got %v dBm, %v dB, %v mm", c.name, *r.MaxTuneUpDBm, *r.HeadroomDB, minMM)
		}
	}
}

func TestSeparationForSeveralChannels(t *testing.T) {
	rs := ruleSet(t, d01)
	// The first passes from 6 mm but not at 200 mm, where its gain counts: √(11e3/4π) is 29.6 cm.
	highGain, above6GHz := tx(2462, 5, 11, gain(30)), tx(6500, 5, 1)
	if r := rs.Evaluate(above6GHz); r.MaxTuneUpDBm != nil || *r.MinSeparationMM != 200 {
		t.Errorf("above 6 GHz: %+v", r)
	}
	if mm, found := rs.MinSeparationMM(highGain, above6GHz); !found || mm != 296 {
		t.Errorf("got %v mm, want 296", mm)
	}
	for _, hopeless := range []evaluator.Transmitter{tx(6500, 5, 1, noGain), tx(0, 5, 1), tx(2450, 1<<30, 1)} {
		if mm, found := rs.MinSeparationMM(hopeless); found || mm != 0 {
			t.Errorf("%+v: got %v mm", hopeless, mm)
		}
	}
}

func TestBandIsJudgedAtItsWorst(t *testing.T) {
	for _, c := range []struct {
		name, rules string
		in          evaluator.Transmitter
		mhz         float64
		verdict     evaluator.Verdict
	}{
		{"upper edge", d01, tx(2402, 5, 1, upTo(2480)), 2480, exempt},
		{"lower edge", d01, tx(902, 200, 1, upTo(928)), 902, compliant},
		{"a band of one frequency", d01, tx(902, 200, 1, upTo(902)), 902, compliant},
		{"step b dips where its slope is zero", d01, tx(100, 100, 1, upTo(1500)), math.Pow(75*150*math.Sqrt(1000)/50, 2.0/3), exempt},
		{"a table row inside the band", ised, tx(1900, 50, 1, upTo(2450)), 2450, exempt},
		{"a dip at a row", ised, tx(300, 50, 1, upTo(1900)), 450, exempt},
		{"just under an edge", ised, tx(200, 300, 610, upTo(400)), 200, notExempt},
		{"partly uncovered", d01, tx(5900, 5, 1, upTo(6100)), 6100, notCovered},
	} {
		if r := ruleSet(t, c.rules).Evaluate(c.in); !near(r.FrequencyMHz, c.mhz) || r.Verdict != c.verdict {
			t.Errorf("%s: got %s at %v MHz, want %s at %v", c.name, r.Verdict, r.FrequencyMHz, c.verdict, c.mhz)
		}
	}
}

func TestBadInputNeverPasses(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for i, in := range []evaluator.Transmitter{
		{}, tx(0, 5, 1), tx(nan, 5, 1), tx(2450, -0.1, 1), tx(2450, inf, 1), tx(2450, 5, 0), tx(2450, 5, -1), tx(2450, 5, nan),
		tx(2450, 5, 1, duty(0)), tx(2450, 5, 1, duty(1.01)), tx(2450, 5, 1, gain(nan)), tx(2450, 5, 1, gain(-inf)),
		tx(2450, 5, 1, upTo(2449)), tx(2450, 5, 1, upTo(inf)), tx(2450, 5, 1, reference("peak")),
		tx(2450, 5, 1, tested(-1, 0, 0)), tx(2450, 5, 1, tested(0, -1, 0)), tx(2450, 5, 1, tested(1, 1, inf)), tx(2450, 5, 1, tested(1, 1, -inf)),
		tx(2450, 5, 1, tested(1, 1, 0), atMM(nan)), tx(2450, 5, 1, tested(1, 1, 0), atGain(inf)), tx(2450, 5, 1, tested(1, 1, 0), inBand(2400, 0)),
		tx(2450, 5, 1, service("wifi")), tx(2450, 5, 1, perChain()), tx(2450, 5, 0.1, perChain(0, 0), reference(evaluator.EIRP)),
		tx(2450, 5, 1, func(t *evaluator.Transmitter) { t.Chains = -1 }),
		tx(2450, 5, 1, func(t *evaluator.Transmitter) { t.BodyPart = "Implant" }),
		tx(2450, 5, 1, func(t *evaluator.Transmitter) { t.Population = "staff" }),
	} {
		for _, rs := range evaluator.RuleSets() {
			if r := rs.Evaluate(in); r.Verdict != notCovered || !strings.HasPrefix(r.Working(), "the ") || r.NeedsGain || r.Summary() != "" || rs.Passes(in) {
				t.Errorf("input %d under %s: %s, %q", i, rs.Name(), r.Verdict, r.Reason)
			}
		}
	}
	if _, found := evaluator.Lookup("fcc"); found {
		t.Error("found a rule set by part of its name")
	}
}

func TestWorkingAndClause(t *testing.T) {
	for _, c := range []struct {
		rules           string
		in              evaluator.Transmitter
		working, clause string
		provisional     bool
	}{
		{d01, tx(2412, 5, 11.48), "11 mW / 5 mm × √2.412 = 3.4, limit 3.0", "FCC KDB 447498 D01 v06, 4.3.1 a), 1-g SAR", false},
		{d01, tx(4000, 60, 287.51, extremity), "P = 287.51 mW, limit 287.5 mW at 4000 MHz and 60 mm", "4.3.1 b), 10-g SAR", false},
		{d01, tx(2450, 200, 1000), "1000 mW EIRP / (4π × (20 cm)²) = 0.1989 mW/cm2, limit 1 mW/cm2 at 2450 MHz", "1.1310(e)(1)", false},
		{d01, tx(2450, 5, 200, tested(0.5, 0, 20)), "0.5 W/kg tested at 20 dBm × 2 = 1 W/kg, limit 1.6 W/kg", "1.1310, 1-g SAR", false},
		{d01, tx(433.91234, 5, 1), "√0.4339123 = 0.1", "4.3.1 a)", false},
		{d01, tx(2450.12345, 200, 123.456), "123.5 mW EIRP / (4π × (20 cm)²) = 0.02456 mW/cm2, limit 1 mW/cm2 at 2450.123 MHz", "1.1310(e)(1)", false},
		{d04, tx(13.5612345, 5, 1), "at 13.56123 MHz", "(i)(A)", false},
		{d01, tx(403, 5, 1, implant), "does not apply to implants", "D01", false},
		{d01, tx(7000, 5, 1), "from 100 kHz to 6 GHz", "D01", false},
		{d01, tx(0.125, 200, 1), "from 0.3 MHz to 100 GHz", "D01", false},
		{d01, tx(2450, 200, 1, noGain), "needs the antenna gain", "D01", false},
		{d04, tx(2480, 5, 2), "max(P, ERP) = 2 mW, limit 2.717 mW at 2480 MHz and 5 mm", "(i)(B)", false},
		{d04, tx(2480, 5, 2, extremity), "limit 6.793 mW", "(i)(B)", true},
		{ised, tx(2450, 5, 2), "max(P, EIRP) = 2 mW, limit 3 mW", "RSS-102", true},
		{ised, tx(9.99, 5, 2), "nerve stimulation", "RSS-102", false},
		{ised, tx(60000, 5, 2), "end at 30 GHz", "RSS-102", false},
		{ised, tx(400000, 500, 2), "end at 300 GHz", "RSS-102", false},
		{eu, tx(5, 5, 2), "from 10 MHz to 300 GHz", "EN 62479", false},
		{eu, tx(403, 5, 2, implant), "implants", "EN 62479", false},
	} {
		r := ruleSet(t, c.rules).Evaluate(c.in)
		if !strings.Contains(r.Working(), c.working) || !strings.Contains(r.Clause(), c.clause) || r.Provisional != c.provisional {
			t.Errorf("got %q under %q, provisional %v; want %q under %q", r.Working(), r.Clause(), r.Provisional, c.working, c.clause)
		}
	}
}

func TestPassesByRounding(t *testing.T) {
	for mw, want := range map[float64]bool{60: false, 60.4: true, 61: false} {
		if r := ruleSet(t, d01).Evaluate(tx(1000, 20, mw)); r.PassesByRounding() != want {
			t.Errorf("%v mW: got %v", mw, !want)
		}
	}
}
