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
		logUniform(r, 0.01, 50000), gain(r.Float64()*30-15), duty(pick(r, 1, 1, r.Float64()*0.99+0.01, logUniform(r, 1e-7, 1))),
		reference(pick(r, evaluator.Conducted, evaluator.EIRP, evaluator.ERP)),
	)
	in.BodyPart = pick(r, evaluator.Body, evaluator.Body, evaluator.Head, evaluator.Extremity, evaluator.Extremity, evaluator.Implant)
	in.Population = pick(r, evaluator.General, evaluator.Occupational)
	in.InterpolateDistance = pick(r, true, false)
	if r.IntN(4) == 0 {
		tested(r.Float64()*2, r.Float64()*4, r.Float64()*30)(&in)
		if r.IntN(2) == 0 {
			atMM(logUniform(r, 1, 300))(&in)
		}
		if r.IntN(2) == 0 {
			atGain(r.Float64()*30 - 10)(&in)
		}
		if r.IntN(2) == 0 {
			inBand(in.FrequencyMHz*logUniform(r, 0.5, 1.2), in.FrequencyMHz*logUniform(r, 1.2, 10))(&in)
		}
	}
	in.Service = pick(r, "", "", evaluator.UNII, evaluator.OtherService)
	if in.Reference == evaluator.Conducted {
		in.Chains = pick(r, 0, 1, 2, 4)
	}
	// A short pulse needs a high peak to come near a limit.
	in.TuneUpMW /= pick(r, 1, in.DutyCycle)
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
	for _, rs := range slices.Concat(evaluator.RuleSets(), evaluator.SupersededRuleSets()) {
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

func TestMoreGainOrChainsNeverHelp(t *testing.T) {
	forAll(t, 1500, func(t *testing.T, r *rand.Rand, rs *evaluator.RuleSet) {
		t.Helper()
		in := pick(r, randomTransmitter(r), randomTransmitter(r), randomBand(r))
		in.Reference = evaluator.Conducted
		gains := []float64{r.Float64()*20 - 10, r.Float64()*20 - 10, r.Float64()*20 - 10}[:1+r.IntN(3)]
		perChain(gains...)(&in)
		// Just past the limit is where a change that helps would show.
		if highest := rs.Evaluate(in).MaxTuneUpDBm; highest != nil {
			in.TuneUpMW = evaluator.DBmToMW(*highest + 0.01)
		}
		higherGain, anotherChain, sameTotal := in, in, in
		perChain(append([]float64{gains[0] + r.Float64()*5}, gains[1:]...)...)(&higherGain)
		perChain(append(gains, slices.Max(gains))...)(&anotherChain)
		sameTotal.GainDBi = anotherChain.GainDBi
		for _, more := range []evaluator.Transmitter{higherGain, anotherChain, sameTotal} {
			if rs.Passes(in) || rs.Passes(more) {
				t.Fatalf("%+v with chains of %v dBi, or %+v, passes", in, gains, more)
			}
		}
	})
}

func TestASetUpNeverHelps(t *testing.T) {
	forAll(t, 1500, func(t *testing.T, r *rand.Rand, rs *evaluator.RuleSet) {
		t.Helper()
		in := randomTransmitter(r)
		tested(r.Float64()*2, r.Float64()*4, r.Float64()*40)(&in)
		narrowed, test := in, *in.Test
		narrowed.Test = &test
		[]option{atMM(logUniform(r, 1, 500)), atGain(r.Float64()*20 - 10), inBand(1000, 3000)}[r.IntN(3)](&narrowed)
		before, after := together(rs, 0, radio{in}), together(rs, 0, radio{narrowed})
		if after.Verdict.Passes() && (!before.Verdict.Passes() || after.Value < before.Value) {
			t.Fatalf("%+v adds %v, and %v with the set-up %+v", in, before.Value, after.Value, test)
		}
	})
}

func TestSeparationIsTheFirstThatPasses(t *testing.T) {
	forAll(t, 150, func(t *testing.T, r *rand.Rand, rs *evaluator.RuleSet) {
		t.Helper()
		both := []evaluator.Transmitter{pick(r, randomTransmitter(r), randomBand(r)), randomTransmitter(r)}[:1+r.IntN(2)]
		for i := range both {
			both[i].SeparationMM = 0
		}
		mm, found := rs.MinSeparationMM(both...)
		for tried := 1.0; tried <= 450 && (!found || tried <= mm); tried++ {
			passes := !slices.ContainsFunc(both, func(in evaluator.Transmitter) bool { in.SeparationMM = tried; return !rs.Passes(in) })
			if passes != (tried == mm) {
				t.Fatalf("%+v: got %v mm, but at %v mm passing is %v", both, mm, tried, passes)
			}
		}
	})
}

func TestGainAndDistanceBoundsPassAndAreTight(t *testing.T) {
	forAll(t, 1500, func(t *testing.T, r *rand.Rand, rs *evaluator.RuleSet) {
		t.Helper()
		in := pick(r, randomTransmitter(r), randomBand(r))
		in.Test, in.SeparationMM = nil, logUniform(r, 200, 1000)
		result := rs.Evaluate(in)
		if (result.Evaluation == evaluator.PowerDensity) != (result.ComplianceDistanceMM != nil) {
			t.Fatalf("%+v: %s has the distance %v", in, result.Method, result.ComplianceDistanceMM)
		}
		with := func(change option) bool { changed := in; change(&changed); return rs.Passes(changed) }
		at := func(mm float64) option { return func(t *evaluator.Transmitter) { t.SeparationMM = mm } }
		// An extremity's exemption can reach further than the power density limit.
		past := func(change option) bool {
			changed := in
			change(&changed)
			return rs.Evaluate(changed).Verdict == compliant
		}
		if dbi := result.MaxGainDBi; dbi != nil && (!with(gain(*dbi)) || past(gain(*dbi+0.01))) {
			t.Fatalf("%+v: %v dBi is not the highest that passes", in, *dbi)
		}
		if mm := result.ComplianceDistanceMM; mm != nil && *mm > 200 && (!with(at(*mm)) || past(at(*mm-0.1))) {
			t.Fatalf("%+v: %v mm is not the least that passes", in, *mm)
		}
	})
}

func randomRadios(r *rand.Rand, rs *evaluator.RuleSet) []radio {
	radios := make([]radio, 1+r.IntN(4))
	for i := range radios {
		for range 1 + r.IntN(2) {
			in := pick(r, randomTransmitter(r), randomTransmitter(r), randomBand(r))
			if highest := rs.Evaluate(in).MaxTuneUpDBm; highest != nil {
				in.TuneUpMW = evaluator.DBmToMW(*highest + 1 - r.Float64()*12)
			}
			radios[i] = append(radios[i], in)
		}
	}
	return radios
}

func TestGroupHeadroomPassesAndIsTight(t *testing.T) {
	forAll(t, 500, func(t *testing.T, r *rand.Rand, rs *evaluator.RuleSet) {
		t.Helper()
		radios, spacingMM := randomRadios(r, rs), pick(r, 0.0, 20)
		passesAt := func(db float64) bool {
			raised := make([]radio, len(radios))
			for i := range radios {
				for _, in := range radios[i] {
					in.TuneUpMW *= evaluator.DBmToMW(db)
					raised[i] = append(raised[i], in)
				}
			}
			return together(rs, spacingMM, raised...).Verdict.Passes()
		}
		g := together(rs, spacingMM, radios...)
		db, found := rs.TogetherHeadroomDB(radios, spacingMM)
		if own, ownFound := g.HeadroomDB(); own != db || ownFound != found || rs.TogetherPasses(radios, spacingMM) != g.Verdict.Passes() {
			t.Fatalf("%+v is %s, with %v or %v dB", radios, g.Verdict, db, own)
		}
		if found != passesAt(-200) || found && (!passesAt(db) || passesAt(db+0.01) || db >= 0 != g.Verdict.Passes()) {
			t.Fatalf("%+v: %v dB (%v) is not the most that passes", radios, db, found)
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
	edges := []float64{0.1, 0.3, 1.34, 3, 10, 20, 30, 48, 100, 300, 400, 450, 835, 1500, 1900, 2000, 2450, 3500, 5150, 5800, 6000, 7125, 10000, 30000}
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
