package evaluator

import (
	"cmp"
	"math"
)

// channel is a transmitter that is ready to be judged at any power.
type channel struct {
	point
	frequencies []float64
}

// channels reports false if a radio is empty or a transmitter is out of range.
func (rs *RuleSet) channels(radios [][]Transmitter) ([][]channel, bool) {
	all := make([][]channel, len(radios))
	for i, transmitters := range radios {
		if len(transmitters) == 0 {
			return nil, false
		}
		all[i] = make([]channel, len(transmitters))
		for k, t := range transmitters {
			if t.fault() != "" {
				return nil, false
			}
			p := t.point()
			all[i][k] = channel{p, rs.criticalMHz(p, t.UpToMHz, forShare)}
		}
	}
	return all, len(all) > 0
}

// TogetherPasses reports whether each transmitter passes alone and the verdict of [RuleSet.Together]
// would pass, without working out the other figures.
func (rs *RuleSet) TogetherPasses(radios [][]Transmitter, antennaSpacingMM float64) bool {
	channels, valid := rs.channels(radios)
	return valid && rs.passTogether(channels, 1, antennaSpacingMM)
}

// TogetherHeadroomDB returns the dB by which all the transmitters may rise together, and still pass
// both alone and as a group. It is rounded down to 0.01 dB, and negative if they must fall.
// It reports false if no power passes.
func (rs *RuleSet) TogetherHeadroomDB(radios [][]Transmitter, antennaSpacingMM float64) (float64, bool) {
	channels, valid := rs.channels(radios)
	if !valid {
		return 0, false
	}
	var sum, highest float64
	for _, radio := range channels {
		var part float64
		for _, c := range radio {
			if j := rs.worst(c.point, c.frequencies); j.exists() {
				highest = max(highest, cmp.Or(j.steppedRatio, j.ratio()))
				part = max(part, rs.together.share(c.at(j.mhz), j).part)
			}
		}
		sum += part
	}
	return rs.headroomDB(channels, antennaSpacingMM, max(sum, highest), rs.passTogether(channels, 1, antennaSpacingMM))
}

// HeadroomDB is [RuleSet.TogetherHeadroomDB] for the transmitters behind the group, and is quicker.
func (g *Group) HeadroomDB() (float64, bool) {
	rs, highest := g.rules, g.Value
	channels := make([][]channel, len(g.radios))
	for i, results := range g.radios {
		if len(results) == 0 {
			return 0, false
		}
		channels[i] = make([]channel, len(results))
		for k, r := range results {
			if r.rules != rs || !r.reading.exists() && !r.NeedsGain {
				return 0, false
			}
			p := r.point.at(r.fromMHz)
			channels[i][k] = channel{p, rs.criticalMHz(p, r.upToMHz, forShare)}
			if r.reading.exists() {
				highest = max(highest, cmp.Or(r.reading.steppedRatio, r.reading.ratio()))
			}
		}
	}
	if len(channels) == 0 {
		return 0, false
	}
	return rs.headroomDB(channels, g.antennaSpacingMM, highest, g.Verdict.Passes())
}

// headroomDB searches whole hundredths of a dB with the rule set's own verdict, so that the answer
// passes when it is written back. The ratio to the limit only says where to start.
//
// A share can fall as the power rises, where a SAR test takes over from a higher estimate. So the
// search keeps to the side of the declared power that its verdict points to.
func (rs *RuleSet) headroomDB(radios [][]channel, antennaSpacingMM, ratio float64, passes bool) (float64, bool) {
	fails := func(centiDB int) bool {
		return !rs.passTogether(radios, DBmToMW(float64(centiDB)/100), antennaSpacingMM)
	}
	low, high := 1, widestCentiDB
	if !passes {
		if low, high = 1-widestCentiDB, 0; fails(-widestCentiDB) {
			return 0, false
		}
	}
	guess := math.Floor(-1000 * math.Log10(ratio))
	if !finite(guess) {
		guess = 0
	}
	return float64(firstTrue(int(max(float64(low), min(guess, float64(high-1)))), low, high, fails)-1) / 100, true
}

// widestCentiDB ends the search for a group's headroom.
const widestCentiDB = 100_000

// passTogether judges the radios with each power multiplied by a scale.
func (rs *RuleSet) passTogether(radios [][]channel, scale, antennaSpacingMM float64) bool {
	members := make([]member, len(radios))
	for i, radio := range radios {
		for k := range radio {
			c := &radio[k]
			p := c.withTuneUp(c.tuneUpMW * scale)
			s, passes := rs.worstShare(p, c.frequencies)
			if !passes {
				return false
			}
			members[i].add(k, s, p.powerMW)
		}
	}
	return rs.total(members, antennaSpacingMM).passes
}
