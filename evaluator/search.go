package evaluator

import (
	"cmp"
	"math"
)

// widestCentiDBm ends the search for a passing power.
const widestCentiDBm = 200_000

// maxTuneUpDBm searches whole hundredths of a dB with the rule set's own verdict, so that the
// answer passes when it is written back. The worst judgement only says where to start.
func (rs *RuleSet) maxTuneUpDBm(p point, frequencies []float64, worst judgement) float64 {
	guess := 100 * MWToDBm(p.tuneUpMW/cmp.Or(worst.steppedRatio, worst.ratio()))
	firstFailing := firstTrue(int(max(-widestCentiDBm, min(guess, widestCentiDBm))), -widestCentiDBm, widestCentiDBm,
		func(centiDBm int) bool {
			p := p.withTuneUp(DBmToMW(float64(centiDBm) / 100))
			// The worst frequency is the likeliest to fail.
			return len(frequencies) > 1 && !rs.judge(p.at(worst.mhz)).verdict.Passes() || !rs.passesAll(p, frequencies)
		})
	return float64(firstFailing-1) / 100
}

// densityBounds returns the highest gain and the least distance at which the power density is
// within its limit over a whole band. Density grows with the gain, and falls with the distance squared.
func (rs *RuleSet) densityBounds(p point, frequencies []float64, radiated bool) (maxGainDBi, distanceMM *float64) {
	var ratio float64
	for _, mhz := range frequencies {
		for _, m := range []*method{rs.calculation, rs.peak} {
			if r := m.read(p.at(mhz)); r.exists() {
				ratio = max(ratio, r.ratio())
			}
		}
	}
	if rs.regulator.near(p) || !positive(ratio) {
		return nil, nil
	}
	// A tenth of the tie lets a round figure stand that binary noise would push one step away.
	ratio *= 1 - tie/10
	mm := math.Ceil(10*p.mm*math.Sqrt(ratio)) / 10
	if radiated {
		return nil, &mm
	}
	dbi := math.Floor(100*(p.gainDBi-10*math.Log10(ratio))) / 100
	return &dbi, &mm
}

// firstTrue returns the least n from low to high for which f, false and then true, is true; or
// high if there is none. It is quickest when the answer is near the guess.
func firstTrue(guess, low, high int, f func(int) bool) int {
	for step := 1; low < high; step = min(2*step, high-low) {
		if guess < low || guess >= high {
			guess = low + (high-low)/2
		}
		if f(guess) {
			high, guess = guess, guess-step
		} else {
			low, guess = guess+1, guess+step
		}
	}
	return low
}
