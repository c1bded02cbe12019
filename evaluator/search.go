package evaluator

import (
	"cmp"
	"math"
)

const (
	// steadyBeyondMM is the last distance at which a rule set changes method. Nearer, a longer
	// distance can turn a pass into a failure, so each is tried. Further, it only helps.
	steadyBeyondMM = 400
	// farthestMM ends the search for a passing distance.
	farthestMM = 1 << 30
	// widestCentiDBm ends the search for a passing power.
	widestCentiDBm = 200_000
)

// maxTuneUpDBm searches whole hundredths of a dB with the rule set's own verdict, so that the
// answer passes when it is written back. The reading only says where to start.
func (rs *RuleSet) maxTuneUpDBm(p point, frequencies []float64, r reading) float64 {
	guess := 100 * MWToDBm(p.tuneUpMW/cmp.Or(r.steppedRatio, r.ratio()))
	firstFailing := firstTrue(int(max(-widestCentiDBm, min(guess, widestCentiDBm))), -widestCentiDBm, widestCentiDBm,
		func(centiDBm int) bool {
			return !rs.passesAll(p.withTuneUp(DBmToMW(float64(centiDBm)/100)), frequencies)
		})
	return float64(firstFailing-1) / 100
}

// MinSeparationMM returns the smallest whole distance, above the declared ones, at which all the
// transmitters pass. It reports false if there is none.
func (rs *RuleSet) MinSeparationMM(transmitters ...Transmitter) (float64, bool) {
	points := make([]point, len(transmitters))
	// The frequency that failed at one distance usually fails at the next, which spares a search of the band.
	suspectMHz := make([]float64, len(transmitters))
	from := 1
	for i, t := range transmitters {
		if t.fault() != "" || t.SeparationMM >= farthestMM {
			return 0, false
		}
		points[i], suspectMHz[i] = t.point(), t.FrequencyMHz
		from = max(from, int(math.Floor(t.SeparationMM))+1)
	}
	passes := func(mm int) bool {
		for i, p := range points {
			p.mm = float64(mm)
			if !rs.judge(p.at(suspectMHz[i])).verdict.Passes() {
				return false
			}
			if worst := rs.worst(p, rs.criticalMHz(p, transmitters[i].UpToMHz)); !worst.verdict.Passes() {
				suspectMHz[i] = worst.mhz
				return false
			}
		}
		return true
	}
	for ; from <= steadyBeyondMM; from++ {
		if passes(from) {
			return float64(from), true
		}
	}
	if !passes(farthestMM) {
		return 0, false
	}
	return float64(firstTrue(from, from, farthestMM, passes)), true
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
