package evaluator_test

import (
	"math"
	"strings"
	"testing"

	"github.com/rflint/rflint/evaluator"
)

func dbm(x float64) float64 { return evaluator.DBmToMW(x) }

func filed(t *testing.T, what string, got float64, printed string) {
	t.Helper()
	_, decimals, _ := strings.Cut(printed, ".")
	if math.Abs(got-number(t, printed)) > math.Pow10(-len(decimals))/2 {
		t.Errorf("%s: got %v, want %s", what, got, printed)
	}
}

func TestMIMOOfPY316200344(t *testing.T) {
	chains, rs := []float64{1.41, 1.41, 1.41, 0.86}, ruleSet(t, d01)
	filed(t, "directional gain", evaluator.DirectionalGainDBi(chains...), "7.30")
	filed(t, "one chain", evaluator.DirectionalGainDBi(1.41), "1.410000000")

	total := rs.Evaluate(tx(5230, 200, 1000, gain(evaluator.DirectionalGainDBi(chains...))))
	each := rs.Evaluate(tx(5230, 200, 250, perChain(chains...)))
	for _, r := range []evaluator.Result{total, each} {
		if filed(t, "density", r.Value, "1.07"); r.Verdict != notExempt || r.PowerMW != 1000 || r.Terms().ConductedMW != 1000 {
			t.Errorf("got %s at %v mW", r.Verdict, r.PowerMW)
		}
	}
	// 1000 mW / 1.0674 is 29.716 dBm, and a quarter of that 23.696.
	if *total.MaxTuneUpDBm != 29.71 || *each.MaxTuneUpDBm != 23.69 {
		t.Errorf("passes up to %v dBm in all, and %v on each chain", *total.MaxTuneUpDBm, *each.MaxTuneUpDBm)
	}

	var apart []radio
	for _, dbi := range chains {
		apart = append(apart, radio{tx(5230, 200, 250, gain(dbi))})
	}
	filed(t, "as four radios", together(rs, 0, apart...).Value, "0.267")
}

func TestModuleFilings(t *testing.T) {
	rs := ruleSet(t, d01)
	filed(t, "RI7UC864G", *rs.Evaluate(tx(824, 200, dbm(32.13), duty(0.25))).MaxGainDBi, "8.30")
	filed(t, "DD4P10TD", *rs.Evaluate(tx(698, 200, 100, gain(2.15))).ComplianceDistanceMM/10, "5.3")

	if r := rs.Evaluate(tx(698, 200, 100, reference(evaluator.EIRP))); r.MaxGainDBi != nil || r.ComplianceDistanceMM == nil {
		t.Errorf("a radiated tune-up: %+v", r)
	}
	if r := rs.Evaluate(tx(698, 199, 100)); r.MaxGainDBi != nil || r.ComplianceDistanceMM != nil {
		t.Errorf("a threshold: %+v", r)
	}
}

func TestSumOfCHESTER(t *testing.T) {
	g := together(ruleSet(t, d01), 0,
		radio{tx(1850, 200, dbm(24), gain(3.5)), tx(699, 200, dbm(24), gain(3.5), upTo(716)), tx(777, 200, dbm(24), gain(3.5))},
		radio{tx(902.3, 200, dbm(18.73), gain(3.5))}, radio{tx(2480, 200, dbm(7.9), gain(0.41))})
	if filed(t, "sum", g.Value, "0.2967"); g.Verdict != compliant || g.Provisional {
		t.Errorf("got %s, provisional %v", g.Verdict, g.Provisional)
	}
	// The exhibit prints 0.296, since it adds these rounded figures.
	for i, printed := range [][2]string{{"0.112", "0.466"}, {"0.033", "0.602"}, {"0.001", "1.000"}} {
		filed(t, "density", g.Terms().Shares[i].Figure, printed[0])
		filed(t, "limit", g.Terms().Shares[i].Limit, printed[1])
	}
	// −10 log10(0.2967) is 5.276.
	if db, found := g.HeadroomDB(); !found || db != 5.27 {
		t.Errorf("headroom %v dB", db)
	}
}

func TestStepBOfUlo(t *testing.T) {
	for mm := 50.0; mm <= 190; mm += 10 {
		r := ruleSet(t, d01).Evaluate(tx(2450, mm, 1))
		if got := math.Round(r.Limit / r.ValueUnrounded); got != 96+10*(mm-50) {
			t.Errorf("%v mm: threshold %v mW", mm, got)
		}
	}
}

func TestRuuviUnderISED(t *testing.T) {
	for _, rules := range []string{ised, ised5} {
		filed(t, "Ruuvi Air", ruleSet(t, rules).Evaluate(tx(2480, 201, dbm(2.7), gain(2.41))).Limit/1000, "2.736")
	}
	r := ruleSet(t, ised5).Evaluate(tx(2450, 5, dbm(3.781)))
	if filed(t, "RuuviTag", r.Value, "2.39"); r.Limit != 4 || r.Verdict != exempt {
		t.Errorf("got %s against %v mW", r.Verdict, r.Limit)
	}
}

func TestIssue5(t *testing.T) {
	checkTable(t, ised5,
		"300 71 101 132 162 193 223 254 284 315 345",
		"450 52 70 88 106 123 141 159 177 195 213",
		"835 17 30 42 55 67 80 92 105 117 130",
		"1900 7 10 18 34 60 99 153 225 316 431",
		"2450 4 7 15 30 52 83 123 173 235 309",
		"3500 2 6 16 32 55 86 124 170 225 290",
		"5800 1 6 15 27 41 56 71 85 97 106",
	)
	runVerdicts(t, ised5, []verdictCase{
		{"between rows", tx(2480, 5, 1), "ised-sar", exempt, 1, 4 - 2*30.0/1050},
		{"over 6 GHz", tx(6000.1, 200, 0.001), "", notCovered, 0, 0},
		{"a band that passes 6 GHz", tx(5900, 5, 0.001, upTo(6100)), "", notCovered, 0, 0},
		{"over 6 GHz, far", tx(6000.1, 201, 1), "ised-eirp", exempt, 1, 5000},
	})
	if !strings.Contains(ruleSet(t, ised5).Superseded(), "Issue 6") || len(evaluator.RuleSets()) != 4 {
		t.Error("Issue 5 is not set apart")
	}
	for _, rs := range evaluator.RuleSets() {
		if rs.Superseded() != "" || rs.Provisional() != (rs.Name() == ised) {
			t.Errorf("%s: superseded %q, provisional %v", rs.Name(), rs.Superseded(), rs.Provisional())
		}
	}
}
