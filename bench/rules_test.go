package bench

import (
	"testing"

	"github.com/rflint/rflint/evaluator"
)

// BenchmarkEvaluate gives the costs behind the weights of a band in the limit on evaluations.
// Each operation is one evaluation under each rule set.
func BenchmarkEvaluate(b *testing.B) {
	for _, c := range []struct {
		name string
		in   evaluator.Transmitter
	}{
		{"channel", evaluator.Transmitter{FrequencyMHz: 2402, TuneUpMW: 1}},
		{"failing channel", evaluator.Transmitter{FrequencyMHz: 2402, TuneUpMW: 1e15}},
		{"band", evaluator.Transmitter{FrequencyMHz: 2402, UpToMHz: 2480, TuneUpMW: 1}},
		{"wide failing band", evaluator.Transmitter{FrequencyMHz: 10, UpToMHz: 6000, TuneUpMW: 1e4}},
		{"wide tested band", evaluator.Transmitter{
			FrequencyMHz: 10, UpToMHz: 6000, TuneUpMW: 4, Test: &evaluator.SARTest{SAR1gWPerKg: 0.1, SAR10gWPerKg: 0.1, AtDBm: 20},
		}},
	} {
		c.in.GainDBi, c.in.DutyCycle, c.in.SeparationMM = new(float64), 1, 5
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				for _, rs := range evaluator.RuleSets() {
					rs.Evaluate(c.in)
				}
			}
		})
	}
}
