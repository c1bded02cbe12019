package evaluator_test

import (
	"math"
	"strings"
	"testing"
)

func TestISEDTable(t *testing.T) {
	checkTable(t, ised,
		"10 45 116 139 163 189 216 246 280 319 362",
		"300 45 116 139 163 189 216 246 280 319 362",
		"450 32 71 87 104 124 147 175 208 248 296",
		"835 21 32 41 54 72 96 129 172 228 298",
		"1900 6 10 18 33 57 92 138 194 257 323",
		"2450 3 7 16 32 56 89 128 170 209 245",
		"3500 2 6 15 29 50 72 94 114 134 158",
		"5800 1 5 13 23 32 41 54 74 102 128",
	)
}

// checkTable takes rows of a frequency and its limits at 5, 10, ... 50 mm.
func checkTable(t *testing.T, rules string, lines ...string) {
	t.Helper()
	for _, line := range lines {
		cells := strings.Fields(line)
		for i, cell := range cells[1:] {
			mhz, mm, mw := number(t, cells[0]), float64(5+5*i), number(t, cell)
			runVerdicts(t, rules, []verdictCase{
				{line, tx(mhz, mm, mw), "ised-sar", exempt, mw, mw},
				{line, tx(mhz, mm+4.99, mw+0.001), "ised-sar", notExempt, 0, mw},
			})
		}
	}
}

func TestISED(t *testing.T) {
	cases := []verdictCase{
		{"under 10 MHz", tx(9.99, 5, 0.001), "", notCovered, 0, 0},
		{"under 10 MHz, far", tx(9.99, 500, 0.001), "", notCovered, 0, 0},
		{"between rows", tx(375, 0, 1), "ised-sar", exempt, 1, 38.5},
		{"between rows", tx(2480, 5, 1), "ised-sar", exempt, 1, 3 - 30.0/1050},
		{"past the last row", tx(6000, 5, 1), "ised-sar", notExempt, 1, 1 - 200.0/2300},
		{"between columns", tx(2450, 7, 1, interpolated), "ised-sar", exempt, 1, 4.6},
		{"between rows and columns", tx(375, 47.5, 1, interpolated), "ised-sar", exempt, 1, (319 + 362 + 248 + 296) / 4.0},
		{"before the first column", tx(2450, 2, 1, interpolated), "ised-sar", exempt, 1, 3},
		{"past the last column", tx(2450, 200, 1, interpolated), "ised-sar", exempt, 1, 245},
		{"EIRP is greater", tx(2450, 5, 1, gain(10)), "ised-sar", notExempt, 10, 3},
		{"P is greater", tx(2450, 5, 4, gain(-10)), "ised-sar", notExempt, 4, 3},
		{"no gain", tx(2450, 5, 0.001, noGain), "", notCovered, 0, 0},
		{"extremity", tx(2450, 5, 1, extremity), "ised-sar", exempt, 1, 7.5},
		{"occupational", tx(2450, 5, 1, occupational), "ised-sar", exempt, 1, 15},
		{"never both", tx(2450, 5, 1, occupational, extremity), "ised-sar", exempt, 1, 15},
		{"implant", tx(403, 0, 1, implant, occupational), "ised-sar", exempt, 1, 1},
		{"implant with a separation", tx(403, 500, 2, implant), "ised-sar", notExempt, 2, 1},
		{"over 6 GHz", tx(6000.1, 200, 1), "ised-ipd", exempt, 1, 1},
		{"30 GHz", tx(30000, 5, 1, gain(0.1), occupational), "ised-ipd", notExempt, 1.02329, 1},
		{"over 30 GHz", tx(30000.1, 200, 0.001), "", notCovered, 0, 0},
		{"far, EIRP alone", tx(100, 200.1, 6000, gain(-10)), "ised-eirp", exempt, 600, 600},
		{"far and over", tx(100, 200.1, 601), "ised-eirp", notExempt, 601, 600},
		{"over 300 GHz", tx(300000.1, 500, 1), "", notCovered, 0, 0},
	}
	for mhz, watts := range map[float64]float64{
		10: 1, 19.99: 1, 20: 4.49 / math.Sqrt(20), 47.99: 4.49 / math.Sqrt(47.99), 48: 0.6, 299.9: 0.6,
		300: 0.0131 * math.Pow(300, 0.6834), 5999.9: 0.0131 * math.Pow(5999.9, 0.6834), 6000: 5, 300000: 5,
	} {
		cases = append(cases, verdictCase{"far", tx(mhz, 200.1, 1), "ised-eirp", exempt, 1, 1000 * watts})
	}
	runVerdicts(t, ised, cases)
}

func TestEU(t *testing.T) {
	cases := []verdictCase{
		{"at the limit", tx(10, 0, 20), "eu-low-power", exempt, 20, 20},
		{"over it", tx(300000, 199.9, 20.0001), "eu-low-power", notExempt, 0, 20},
		{"under 10 MHz", tx(9.99, 500, 1), "", notCovered, 0, 0},
		{"over 300 GHz", tx(300000.1, 500, 1), "", notCovered, 0, 0},
		{"EIRP is greater", tx(2450, 5, 3, gain(10)), "eu-low-power", notExempt, 30, 20},
		{"P is greater", tx(2450, 5, 30, gain(-10)), "eu-low-power", notExempt, 30, 20},
		{"no gain", tx(2450, 5, 1, noGain), "", notCovered, 0, 0},
		{"extremity", tx(10000, 5, 40, extremity), "eu-low-power", exempt, 40, 40},
		{"extremity over 10 GHz", tx(10000.1, 5, 40, extremity), "eu-low-power", notExempt, 40, 20},
		{"occupational", tx(2450, 5, 1, occupational), "eu-low-power", exempt, 1, 100},
		{"occupational extremity", tx(2450, 5, 1, occupational, extremity), "eu-low-power", exempt, 1, 200},
		{"implant", tx(403, 500, 0.001, implant), "", notCovered, 0, 0},
		{"low power comes first", tx(2450, 200, 20), "eu-low-power", exempt, 20, 20},
		{"1 W at 0.2 m", tx(100, 200, 1000), "eu-reference-level", compliant, 1.98944, 2},
		{"over it", tx(100, 200, 1006), "eu-reference-level", notExempt, 0, 2},
		{"occupational", tx(100, 200, 1006, occupational), "eu-reference-level", compliant, 0, 10},
	}
	for mhz, limit := range map[float64]float64{10: 2, 399.9: 2, 400: 2, 400.1: 2.0005, 1999.9: 9.9995, 2000: 10, 2000.1: 10, 300000: 10} {
		cases = append(cases, verdictCase{"far", tx(mhz, 200, 100), "eu-reference-level", compliant, 0, limit})
	}
	runVerdicts(t, eu, cases)
}

func TestExistingSARTests(t *testing.T) {
	for _, rules := range []string{d01, d04, ised} {
		runVerdicts(t, rules, []verdictCase{
			{"at the limit", tx(2450, 5, 100, tested(1.6, 0, 20)), "evaluated", compliant, 1.6, 1.6},
			{"scaled up", tx(2450, 5, 200, tested(0.9, 0, 20)), "evaluated", notExempt, 1.8, 1.6},
			{"never down", tx(2450, 5, 50, tested(1.7, 0, 20)), "evaluated", notExempt, 1.7, 1.6},
			{"nor by the duty cycle", tx(2450, 5, 200, duty(0.5), tested(0.9, 0, 20)), "evaluated", notExempt, 1.8, 1.6},
			{"extremity", tx(6000, 5, 100, extremity, tested(9, 4, 20)), "evaluated", compliant, 4, 4},
			{"occupational", tx(2450, 5, 100, occupational, tested(7, 0, 20)), "evaluated", compliant, 7, 8},
		})
	}
	runVerdicts(t, d01, []verdictCase{
		{"wrong mass", tx(2450, 5, 100, tested(0, 0.1, 20)), "d01-a", notExempt, 0, 3},
		{"wrong mass for an extremity", tx(2450, 5, 100, extremity, tested(0.1, 0, 20)), "d01-a", notExempt, 0, 7.5},
		{"an exempt channel needs no test", tx(2450, 5, 1, tested(0.1, 0, 20)), "d01-a", exempt, 0, 3},
	})
	runVerdicts(t, ised, []verdictCase{{"no SAR test covers nerve stimulation", tx(6.78, 5, 100, tested(0.1, 0, 20)), "", notCovered, 0, 0}})
	runVerdicts(t, eu, []verdictCase{
		{"10 g", tx(2450, 5, 100, tested(9, 2, 20)), "evaluated", compliant, 2, 2},
		{"extremity", tx(2450, 5, 100, extremity, tested(0, 4.1, 20)), "evaluated", notExempt, 4.1, 4},
		{"wrong mass", tx(2450, 5, 100, tested(0.1, 0, 20)), "eu-low-power", notExempt, 100, 20},
		{"over 6 GHz", tx(6000.1, 5, 100, tested(0, 0.1, 20)), "eu-low-power", notExempt, 100, 20},
	})
}
