package evaluator

import (
	"math"
	"slices"
)

const (
	// farthestMM ends the search for a passing distance.
	farthestMM = 1 << 30
	// suspectRounds is how often the search follows single frequencies before it judges whole bands.
	suspectRounds = 4
)

// MinSeparationMM returns the smallest whole distance, above the declared ones, at which all the
// transmitters pass. It reports false if there is none.
func (rs *RuleSet) MinSeparationMM(transmitters ...Transmitter) (float64, bool) {
	bands, from := make([]movingBand, len(transmitters)), 1
	for i, t := range transmitters {
		if t.fault() != "" || t.SeparationMM >= farthestMM {
			return 0, false
		}
		bands[i] = movingBand{t.point(), t.UpToMHz, t.FrequencyMHz}
		from = max(from, int(math.Floor(t.SeparationMM))+1)
	}
	return rs.minSeparationMM(bands, from)
}

// movingBand is a channel or band whose distance is being searched.
type movingBand struct {
	point
	upToMHz float64
	// suspectMHz failed at one distance. It usually fails at the next, which spares a search of the band.
	suspectMHz float64
}

func (rs *RuleSet) minSeparationMM(bands []movingBand, from int) (float64, bool) {
	suspectsPass := func(mm int) bool {
		for i := range bands {
			p := bands[i].at(bands[i].suspectMHz)
			if p.mm = float64(mm); !rs.judge(p).verdict.Passes() {
				return false
			}
		}
		return true
	}
	bandsPass := func(mm int) bool {
		passes := true
		for i := range bands {
			if b := &bands[i]; b.upToMHz > b.mhz {
				p := b.point
				p.mm = float64(mm)
				if worst := rs.worst(p, rs.criticalMHz(p, b.upToMHz, forVerdict)); !worst.verdict.Passes() {
					b.suspectMHz, passes = worst.mhz, false
				}
			}
		}
		return passes
	}
	ends := stretchEndsMM(bands)
	for range suspectRounds {
		mm, found := firstPassingMM(from, ends, suspectsPass)
		if !found || bandsPass(mm) {
			return float64(mm), found
		}
		from = mm + 1
	}
	mm, found := firstPassingMM(from, ends, func(mm int) bool { return suspectsPass(mm) && bandsPass(mm) })
	return float64(mm), found
}

// stretchEndsMM returns the last whole distances before a rule set changes method. Past one of them
// a longer distance can turn a pass into a failure. Between two, it only helps.
func stretchEndsMM(bands []movingBand) []int {
	ends := []int{d01StepAMM, mobileFromMM - 1, isedPortableMM, fccPthFarthestMM, farthestMM}
	for i := range bands {
		// From λ/2π a method starts that needs the gain, and a SAR test cannot stand in for it.
		if b := &bands[i]; b.test != nil && !finite(b.gainDBi) {
			if mm := lightMMTimesMHz / (2 * math.Pi * max(b.mhz, b.upToMHz)); mm < fccPthFarthestMM {
				ends = append(ends, int(math.Ceil(mm))-1)
			}
		}
	}
	slices.Sort(ends)
	return slices.Compact(ends)
}

// bisect is [firstTrue] for an answer of unknown magnitude. f is true at high.
func bisect(low, high int, f func(int) bool) int {
	for low < high {
		middle := low + (high-low)/2
		if high/4 > low {
			middle = int(math.Sqrt(float64(low) * float64(high)))
		}
		if f(middle) {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return low
}

func firstPassingMM(from int, ends []int, passes func(int) bool) (int, bool) {
	for _, end := range ends {
		if from <= end && passes(end) {
			return bisect(from, end, passes), true
		}
		from = max(from, end+1)
	}
	return 0, false
}
