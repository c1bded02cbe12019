package evaluator_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rflint/rflint/evaluator"
)

func logUniform(r *rand.Rand, low, high float64) float64 {
	return low * math.Pow(high/low, r.Float64())
}

func pick[T comparable](r *rand.Rand, items ...T) T { return items[r.IntN(len(items))] }

func randomTransmitter(r *rand.Rand) evaluator.Transmitter {
	in := tx(
		pick(r, logUniform(r, 0.05, 400000), logUniform(r, 80, 7000)),
		pick(r, 0, 5, 50, 200, 400, logUniform(r, 1, 2000), logUniform(r, 40, 450)),
		logUniform(r, 0.01, 50000), gain(r.Float64()*30-15), duty(pick(r, 1, r.Float64()*0.99+0.01)),
		reference(pick(r, evaluator.Conducted, evaluator.EIRP, evaluator.ERP)),
	)
	in.BodyPart = pick(r, evaluator.Body, evaluator.Body, evaluator.Head, evaluator.Extremity, evaluator.Extremity, evaluator.Implant)
	in.Population = pick(r, evaluator.General, evaluator.Occupational)
	in.InterpolateDistance = pick(r, true, false)
	if r.IntN(4) == 0 {
		tested(r.Float64()*2, r.Float64()*4, r.Float64()*30)(&in)
	}
	if r.IntN(10) == 0 {
		in.GainDBi = nil
	}
	return in
}

func randomBand(r *rand.Rand) evaluator.Transmitter {
	in := randomTransmitter(r)
	in.UpToMHz = in.FrequencyMHz * logUniform(r, 1.01, 10)
	return in
}

func forAll(t *testing.T, runs int, property func(*testing.T, *rand.Rand, *evaluator.RuleSet)) {
	t.Helper()
	for _, rs := range evaluator.RuleSets() {
		t.Run(rs.Name(), func(t *testing.T) {
			r := rand.New(rand.NewPCG(447498, 1307))
			for range runs {
				property(t, r, rs)
			}
		})
	}
}

func harshness(v evaluator.Verdict) int {
	return slices.Index([]evaluator.Verdict{exempt, compliant, notExempt, notCovered}, v)
}

func TestMorePowerNeverHelps(t *testing.T) {
	forAll(t, 2000, func(t *testing.T, r *rand.Rand, rs *evaluator.RuleSet) {
		t.Helper()
		in := randomTransmitter(r)
		louder := in
		louder.TuneUpMW *= logUniform(r, 1, 100)
		if harshness(rs.Evaluate(louder).Verdict) < harshness(rs.Evaluate(in).Verdict) {
			t.Fatalf("%+v is kinder at %v mW", in, louder.TuneUpMW)
		}
	})
}

func TestSuggestionsPassAndAreTight(t *testing.T) {
	forAll(t, 600, func(t *testing.T, r *rand.Rand, rs *evaluator.RuleSet) {
		t.Helper()
		in := pick(r, randomTransmitter(r), randomTransmitter(r), randomBand(r))
		passes := func(mw, mm float64) bool {
			changed := in
			changed.TuneUpMW, changed.SeparationMM = mw, mm
			return rs.Evaluate(changed).Verdict.Passes()
		}
		result := rs.Evaluate(in)
		if rs.Passes(in) != result.Verdict.Passes() {
			t.Fatalf("%+v is %s, and Passes disagrees", in, result.Verdict)
		}
		if dbm := result.MaxTuneUpDBm; dbm != nil {
			if !passes(evaluator.DBmToMW(*dbm), in.SeparationMM) || passes(evaluator.DBmToMW(*dbm+0.01), in.SeparationMM) {
				t.Fatalf("%+v: %v dBm is not the highest that passes", in, *dbm)
			}
		}
		if mm := result.MinSeparationMM; mm != nil {
			nearer := math.Floor(in.SeparationMM + r.Float64()*(*mm-in.SeparationMM))
			if !passes(in.TuneUpMW, *mm) || passes(in.TuneUpMW, max(*mm-1, in.SeparationMM)) || passes(in.TuneUpMW, max(nearer, in.SeparationMM)) {
				t.Fatalf("%+v: %v mm is not the smallest that passes", in, *mm)
			}
		}
	})
}

func TestBandIsNeverKinderThanItsFrequencies(t *testing.T) {
	edges := []float64{0.1, 0.3, 1.34, 3, 10, 20, 30, 48, 100, 300, 400, 450, 835, 1500, 1900, 2000, 2450, 3500, 5800, 6000, 10000, 30000}
	forAll(t, 500, func(t *testing.T, r *rand.Rand, rs *evaluator.RuleSet) {
		t.Helper()
		band := randomBand(r)
		// A power near the band's limit is where a missed frequency would show.
		if highest := rs.Evaluate(band).MaxTuneUpDBm; highest != nil {
			band.TuneUpMW = evaluator.DBmToMW(*highest + pick(r, 0, 0, 0.01, -3))
		}
		whole := rs.Evaluate(band)
		for range 40 {
			one := band
			edge := pick(r, edges...) * pick(r, 1, 1-1e-9, 1+1e-9)
			one.FrequencyMHz, one.UpToMHz = logUniform(r, band.FrequencyMHz, band.UpToMHz), 0
			if edge > band.FrequencyMHz && edge < band.UpToMHz {
				one.FrequencyMHz = edge
			}
			single := rs.Evaluate(one)
			if harshness(single.Verdict) > harshness(whole.Verdict) || whole.MaxTuneUpDBm != nil && *single.MaxTuneUpDBm < *whole.MaxTuneUpDBm {
				t.Fatalf("%+v is %s, and worse (%s) at %v MHz", band, whole.Verdict, single.Verdict, one.FrequencyMHz)
			}
			if !whole.Verdict.Passes() {
				continue
			}
			shares := rs.Together([][]*evaluator.Result{{&whole}, {&single}}, 0).Shares
			if shares[0].Method != "" && (shares[1].Method == "" || shares[1].Value > shares[0].Value*(1+1e-9)) {
				t.Fatalf("%+v has share %+v, and %+v at one frequency", band, shares[0], shares[1])
			}
		}
	})
}
