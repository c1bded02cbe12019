package evaluator_test

import (
	"math"
	"testing"

	"github.com/rflint/rflint/evaluator"
)

// Expected figures are the cited formulas, written out here with their own constants.

func TestD01StepA(t *testing.T) {
	runVerdicts(t, d01, []verdictCase{
		{"at the limit", tx(1000, 20, 60), "d01-a", exempt, 3.0, 3},
		{"3.05 is a tie, and rounds up", tx(1000, 20, 61), "d01-a", notExempt, 3.1, 3},
		{"a tie with an inexact root: 61/22 × 1.1", tx(1210, 22, 61), "d01-a", notExempt, 3.1, 3},
		{"a tie with an inexact root: 61/14 × 0.7", tx(490, 14, 61), "d01-a", notExempt, 3.1, 3},
		{"just under the tie", tx(999.9999, 20, 61), "d01-a", exempt, 3.0, 3},
		{"9.5 mW is 10", tx(2450, 5, 9.5), "d01-a", notExempt, 3.1, 3},
		{"9.5 mW by duty cycle is 10", tx(2450, 5, 95, duty(0.1)), "d01-a", notExempt, 3.1, 3},
		{"9.5 mW behind a gain is 10", tx(2450, 5, 95, gain(10), reference(evaluator.EIRP)), "d01-a", notExempt, 3.1, 3},
		{"9.4999 mW is 9", tx(2450, 5, 9.4999999), "d01-a", exempt, 2.8, 3},
		{"0 mm is 5", tx(1000, 0, 10), "d01-a", exempt, 2, 3},
		{"5.49 mm is 5", tx(1000, 5.49, 18), "d01-a", notExempt, 3.6, 3},
		{"5.5 mm is 6", tx(1000, 5.5, 18), "d01-a", exempt, 3, 3},
		{"50.49 mm is 50", tx(1000, 50.49, 100), "d01-a", exempt, 2, 3},
		{"100 MHz", tx(100, 5, 10), "d01-a", exempt, 0.6, 3},
		{"6 GHz", tx(6000, 5, 1), "d01-a", exempt, 0.5, 3},
		{"above 6 GHz", tx(6000.001, 5, 1), "", notCovered, 0, 0},
		{"head", tx(1000, 5, 16, head), "d01-a", notExempt, 3.2, 3},
		{"extremity at the limit", tx(1000, 20, 150, extremity), "d01-a", exempt, 7.5, 7.5},
		{"extremity at the tie", tx(1000, 20, 151, extremity), "d01-a", notExempt, 7.6, 7.5},
		{"occupational use does not raise N", tx(1000, 5, 16, occupational), "d01-a", notExempt, 3.2, 3},
		{"gain plays no part", tx(1000, 5, 15, gain(20)), "d01-a", exempt, 3, 3},
		{"gain is not needed", tx(1000, 5, 15, noGain), "d01-a", exempt, 3, 3},
		{"a radiated power needs it", tx(1000, 5, 1, noGain, reference(evaluator.ERP)), "", notCovered, 0, 0},
		{"implant", tx(1000, 5, 0.001, implant), "", notCovered, 0, 0},
		{"far implant", tx(1000, 300, 0.001, implant), "", notCovered, 0, 0},
	})
}

func TestD01StepsBAndC(t *testing.T) {
	p50At100 := 150 / math.Sqrt(0.1)
	runVerdicts(t, d01, []verdictCase{
		{"50.5 mm is 51", tx(1000, 50.5, 100), "d01-b", exempt, 100, 150 + 1000.0/150},
		{"at the limit", tx(1000, 80, 350), "d01-b", exempt, 350, 350},
		{"the power is not rounded", tx(1000, 80, 350.0000001), "d01-b", notExempt, 350, 350},
		{"under the knee", tx(1499, 150, 1), "d01-b", exempt, 1, 150/math.Sqrt(1.499) + 100*1499.0/150},
		{"over the knee", tx(1501, 150, 1), "d01-b", exempt, 1, 150/math.Sqrt(1.501) + 1000},
		{"extremity", tx(4000, 60, 1, extremity), "d01-b", exempt, 1, 187.5 + 100},
		{"199.9 mm", tx(4000, 199.9, 1), "d01-b", exempt, 1, 75 + 1500},
		{"100 MHz", tx(100, 80, 1), "d01-b", exempt, 1, p50At100 + 20},
		{"6 GHz", tx(6000, 80, 1), "d01-b", exempt, 1, 150/math.Sqrt(6) + 300},
		{"above 6 GHz", tx(6000.001, 199.9, 1), "", notCovered, 0, 0},
		{"just under 100 MHz", tx(99.99999, 50, 1), "d01-c", exempt, 1, p50At100 / 2},
		{"k is 2, near", tx(10, 50.49, 475), "d01-c", notExempt, 475, p50At100},
		{"k is 2, far", tx(10, 50.5, 475), "d01-c", exempt, 475, 2 * (p50At100 + 100.0/150)},
		{"extremity", tx(10, 5, 1, extremity), "d01-c", exempt, 1, 2.5 * p50At100},
		{"100 kHz", tx(0.1, 5, 1), "d01-c", exempt, 1, 2 * p50At100},
		{"under 100 kHz", tx(0.0999, 5, 1), "", notCovered, 0, 0},
	})
}

func TestMPE(t *testing.T) {
	sphere := 4 * math.Pi * 20 * 20
	cases := []verdictCase{
		{"at the limit", tx(2450, 200, sphere), "fcc-mpe", compliant, 1, 1},
		{"over it", tx(2450, 200, sphere*1.000001), "fcc-mpe", notExempt, 1, 1},
		{"gain and duty", tx(2450, 400, sphere, gain(10), duty(0.1)), "fcc-mpe", compliant, 0.25, 1},
		{"gain is not applied twice", tx(2450, 200, sphere, gain(10), reference(evaluator.EIRP)), "fcc-mpe", compliant, 1, 1},
		{"ERP", tx(2450, 200, sphere, gain(10), reference(evaluator.ERP)), "fcc-mpe", notExempt, 1.64059, 1},
		{"no gain", tx(2450, 200, 1, noGain), "", notCovered, 0, 0},
		{"under 0.3 MHz", tx(0.2999, 200, 1), "", notCovered, 0, 0},
		{"under 0.3 MHz at work", tx(0.2999, 200, 1, occupational), "", notCovered, 0, 0},
		{"over 100 GHz", tx(100000.1, 200, 1), "", notCovered, 0, 0},
		{"over 100 GHz at work", tx(100000.1, 200, 1, occupational), "", notCovered, 0, 0},
	}
	for mhz, limit := range map[float64]float64{
		0.3: 100, 1.339: 100, 1.34: 100, 1.341: 180 / 1.341 / 1.341, 29.9: 180 / 29.9 / 29.9, 30: 0.2, 30.1: 0.2,
		299.9: 0.2, 300: 0.2, 300.1: 300.1 / 1500, 1499.9: 1499.9 / 1500, 1500: 1, 1500.1: 1, 100000: 1,
	} {
		cases = append(cases, verdictCase{"general", tx(mhz, 200, 1), "fcc-mpe", compliant, 0, limit})
	}
	for mhz, limit := range map[float64]float64{
		0.3: 100, 2.99: 100, 3: 100, 3.01: 900 / 3.01 / 3.01, 29.9: 900 / 29.9 / 29.9, 30: 1, 30.1: 1,
		299.9: 1, 300: 1, 300.1: 300.1 / 300, 1499.9: 1499.9 / 300, 1500: 5, 1500.1: 5, 100000: 5,
	} {
		cases = append(cases, verdictCase{"occupational", tx(mhz, 200, 1, occupational), "fcc-mpe", compliant, 0, limit})
	}
	runVerdicts(t, d01, cases)
}

func TestFCC2021(t *testing.T) {
	dipole := gain(2.15)
	cases := []verdictCase{
		{"1 mW", tx(13.56, 0, 1), "fcc-1mw", exempt, 1, 1},
		{"over 1 mW", tx(13.56, 0, 1.0000001), "fcc-1mw", notExempt, 1, 1},
		{"100 kHz", tx(0.1, 0, 1), "fcc-1mw", exempt, 1, 1},
		{"under 100 kHz", tx(0.0999, 0, 1), "", notCovered, 0, 0},
		{"100 GHz", tx(100000, 0, 1), "fcc-1mw", exempt, 1, 1},
		{"over 100 GHz", tx(100000.1, 500, 1), "", notCovered, 0, 0},
		{"1 mW needs no gain", tx(2480, 5, 1, noGain), "fcc-1mw", exempt, 1, 1},
		{"more does", tx(2480, 5, 1.1, noGain), "", notCovered, 0, 0},
		{"1 mW has the lowest ratio", tx(2480, 5, 0.5, gain(12)), "fcc-1mw", exempt, 0.5, 1},
		{"implant", tx(2480, 300, 1, implant), "fcc-1mw", exempt, 1, 1},
		{"implant over 1 mW", tx(2480, 300, 1.1, implant), "fcc-1mw", notExempt, 1.1, 1},

		{"check value", tx(2480, 5, 2.7172), "fcc-sar-based", exempt, 2.7172, 2.71721},
		{"over it", tx(2480, 5, 2.7173), "fcc-sar-based", notExempt, 2.7173, 2.71721},
		{"check value", tx(450, 10, 1), "fcc-sar-based", exempt, 1, 44.3725},
		{"under 5 mm", tx(2480, 0, 2), "fcc-sar-based", exempt, 2, 2.71721},
		{"P is greater than ERP", tx(2480, 5, 3, gain(-10)), "fcc-sar-based", notExempt, 3, 0},
		{"ERP is greater than P", tx(2480, 5, 2, gain(5.15)), "fcc-sar-based", notExempt, 3.99052, 0},
		{"extremity", tx(2480, 5, 3, extremity), "fcc-sar-based", exempt, 3, 2.5 * 2.71721},
		{"occupational", tx(2480, 5, 3, occupational), "fcc-sar-based", notExempt, 3, 2.71721},
		{"300 MHz", tx(300, 200, 2), "fcc-sar-based", exempt, 2, 612},
		{"under 300 MHz", tx(299.9, 5, 2), "fcc-1mw", notExempt, 2, 1},
		{"under the knee", tx(1499, 200, 2), "fcc-sar-based", exempt, 2, 2040 * 1.499},
		{"over the knee", tx(1501, 200.5, 2), "fcc-sar-based", exempt, 2, 3060},
		{"199 mm", tx(4000, 199, 2), "fcc-sar-based", exempt, 2, 3060 * math.Pow(0.995, math.Log10(102))},
		{"6 GHz", tx(6000, 200, 2), "fcc-sar-based", exempt, 2, 3060},
		{"over 6 GHz", tx(6000.1, 200, 2, dipole), "fcc-mpe-based", exempt, 2, 768},
		{"400 mm", tx(2450, 400, 2, dipole, extremity), "fcc-sar-based", exempt, 2, 7650},
		{"over 400 mm", tx(2450, 400.1, 2, dipole, extremity), "fcc-mpe-based", exempt, 2, 19200 * 0.4001 * 0.4001},

		{"λ/2π is 477.13 mm", tx(100, 477.14, 2, dipole), "fcc-mpe-based", exempt, 2, 3830 * 0.47714 * 0.47714},
		{"exactly λ/2π", tx(299792.458/(2*math.Pi*512), 512, 2, dipole), "fcc-mpe-based", exempt, 2, 3830 * 0.512 * 0.512},
		{"nearer", tx(100, 477.13, 2, dipole), "fcc-mpe", compliant, 0, 0.2},
		{"MPE decides from 200 mm", tx(10000, 200, 6000), "fcc-mpe", notExempt, 1.19366, 1},
		{"and not nearer", tx(10000, 199.9, 1000, dipole), "fcc-mpe-based", notExempt, 1000, 0},
		{"under 0.3 MHz", tx(0.2999, 1e6, 2), "fcc-1mw", notExempt, 2, 1},
	}
	for mhz, watts := range map[float64]float64{
		0.3: 1920, 1.339: 1920, 1.34: 1920, 1.341: 3450 / 1.341 / 1.341, 29.9: 3450 / 29.9 / 29.9, 30: 3.83, 30.1: 3.83,
		299.9: 3.83, 300: 3.83, 300.1: 0.0128 * 300.1, 1499.9: 0.0128 * 1499.9, 1500: 19.2, 1500.1: 19.2, 100000: 19.2,
	} {
		cases = append(cases, verdictCase{"at 1 km", tx(mhz, 1e6, 2, dipole), "fcc-mpe-based", exempt, 2, watts * 1e9})
	}
	runVerdicts(t, d04, cases)
}
