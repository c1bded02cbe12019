package evaluator

// togetherRule says how a rule set adds up radios that transmit at once.
type togetherRule struct {
	clause, summary string
	// share returns what a point adds to the sum, given that it passes alone.
	share func(point, judgement) share
	// lowPower, if set, may exempt the group from the radios' powers alone.
	lowPower func(powersMW []float64, antennaSpacingMM float64) (mw float64, isHighest, exempt bool)
}

// share is one radio's part of the sum. Without a method, the rule gives the radio no share.
type share struct {
	reading
	// part is what the radio adds: the weighted ratio of the reading, or of the estimate if there is one.
	part, weight, estimateWPerKg, mhz float64
	// sumUnchecked holds the provisional figures that the sum adds to the reading's.
	sumUnchecked unchecked
	// general is set where the reading uses the general population's limits, whoever is exposed.
	general, wantsGain bool
}

func shareOf(r reading, weight float64) share {
	return share{reading: r, weight: weight, part: weight * r.ratio()}
}

func lowestShare(p point, methods ...*method) share {
	best, needsGain := lowest(p, methods...)
	if !best.exists() {
		return share{wantsGain: needsGain}
	}
	return shareOf(best, 1)
}

// notBelowTest keeps an estimate from hiding a SAR test that measured more. A test with another
// set-up counts here too, since it is still evidence against the estimate.
func notBelowTest(estimate share, p point, m *method) share {
	if tested, exists := m.sar.read(p); exists && tested.ratio() > estimate.part {
		tested.method = m
		return shareOf(tested, 1)
	}
	return estimate
}

func (s share) worseThan(other share) bool {
	return other.method != nil && (s.method == nil || !atMost(s.part, other.part))
}

func (rs *RuleSet) shareAt(p point) (s share, passes bool) {
	j := rs.judge(p)
	if !j.exists() {
		return share{}, false
	}
	s = rs.together.share(p, j)
	s.mhz = p.mhz
	return s, j.verdict.Passes()
}

// worstShare returns a band's largest share. It reports false if the band does not pass alone.
func (rs *RuleSet) worstShare(p point, frequencies []float64) (worst share, passes bool) {
	for i, mhz := range frequencies {
		s, passes := rs.shareAt(p.at(mhz))
		if !passes {
			return share{}, false
		}
		if i == 0 || s.worseThan(worst) {
			worst = s
		}
	}
	for _, mhz := range rs.lastExemptMHz(p, frequencies) {
		if s, _ := rs.shareAt(p.at(mhz)); s.worseThan(worst) {
			worst = s
		}
	}
	return worst, true
}
