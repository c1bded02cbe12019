package evaluator

import "slices"

// togetherRule says how a rule set adds up radios that transmit at once.
type togetherRule struct {
	clause, summary string
	provisional     bool
	// share returns what a point adds to the sum, given that it passes alone.
	share func(point, judgement) share
	// lowPower, if set, may exempt the group from the radios' powers alone.
	lowPower func(powersMW []float64, antennaSpacingMM float64) (mw float64, exempt bool)
}

// share is one radio's part of the sum. Without a method, the rule gives the radio no share.
type share struct {
	method                 *method
	value, mhz             float64
	provisional, needsGain bool
}

func shareOf(r reading, weight float64) share {
	return share{method: r.method, value: weight * r.ratio(), provisional: r.provisional}
}

func lowestShare(p point, methods ...*method) share {
	best, needsGain := lowest(p, methods...)
	if !best.exists() {
		return share{needsGain: needsGain}
	}
	return shareOf(best, 1)
}

// notBelowTest keeps an estimate from hiding a SAR test that measured more. A test with another
// set-up counts here too, since it is still evidence against the estimate.
func notBelowTest(estimate share, p point, m *method) share {
	if tested, exists := m.sar.read(p); exists && tested.ratio() > estimate.value {
		tested.method = m
		return shareOf(tested, 1)
	}
	return estimate
}

func (s share) worseThan(other share) bool {
	return other.method != nil && (s.method == nil || !atMost(s.value, other.value))
}

func (rs *RuleSet) shareAt(p point) share {
	j := rs.judge(p)
	if !j.exists() {
		return share{}
	}
	s := rs.together.share(p, j)
	s.mhz = p.mhz
	return s
}

func (rs *RuleSet) worstShare(p point, frequencies []float64) share {
	worst := rs.shareAt(p.at(frequencies[0]))
	for _, mhz := range slices.Concat(frequencies[1:], rs.lastExemptMHz(p, frequencies)) {
		if s := rs.shareAt(p.at(mhz)); s.worseThan(worst) {
			worst = s
		}
	}
	return worst
}

// Share is what one radio adds to a [Group].
type Share struct {
	// Index picks the radio's worst result among those given to [RuleSet.Together].
	Index int
	// Method names the formula behind Value. It is empty if the rule gives the radio no share.
	Method       string
	Value        float64
	FrequencyMHz float64
	// NeedsGain is set when the radio has no share for want of the antenna gain.
	NeedsGain bool
}

// Group is a rule set's answer for radios that transmit at once.
type Group struct {
	Verdict Verdict
	// Value is the sum of the shares, or a power if Unit is "mW". It means nothing for [NotCovered].
	Value, Limit float64
	Unit         string
	// Shares has one entry for each radio, unless MemberFails is set.
	Shares      []Share
	Provisional bool
	// MemberFails is set when the verdict is [NotCovered] because a radio does not pass alone.
	MemberFails bool
	// Clause cites the rule, and Summary describes it.
	Clause, Summary string
}

// Together judges radios that transmit at once in one exposure. Each radio is given as this rule
// set's results for all its channels. An unknown antenna spacing is 0.
func (rs *RuleSet) Together(radios [][]*Result, antennaSpacingMM float64) Group {
	rule := rs.together
	group := Group{
		Verdict: NotCovered, Limit: 1, Provisional: rs.provisional || rule.provisional,
		Clause: rule.clause, Summary: rule.summary,
	}
	if group.MemberFails = !rs.allPassAlone(radios); group.MemberFails {
		return group
	}
	complete, provisional := true, false
	powersMW := make([]float64, len(radios))
	var sum float64
	for i, results := range radios {
		index := 0
		for k, r := range results {
			powersMW[i] = max(powersMW[i], r.PowerMW)
			if r.share.worseThan(results[index].share) {
				index = k
			}
		}
		s := results[index].share
		entry := Share{Index: index, Value: s.value, FrequencyMHz: s.mhz, NeedsGain: s.needsGain}
		if s.method == nil {
			complete = false
		} else {
			entry.Method = s.method.id
		}
		group.Shares = append(group.Shares, entry)
		sum += s.value
		provisional = provisional || s.provisional
	}
	if rule.lowPower != nil {
		if mw, exempt := rule.lowPower(powersMW, antennaSpacingMM); exempt {
			group.Verdict, group.Value, group.Unit = Exempt, mw, unitMW
			return group
		}
	}
	if complete {
		group.Verdict, group.Value, group.Provisional = NotExempt, sum, group.Provisional || provisional
		if atMost(sum, group.Limit) {
			group.Verdict = rs.passingVerdict(radios)
		}
	}
	return group
}

// passingVerdict is Compliant for a group that needs a SAR test or a power density calculation to pass.
func (rs *RuleSet) passingVerdict(radios [][]*Result) Verdict {
	calculated := false
	var exemptionRatios float64
	for _, results := range radios {
		var highest float64
		for _, r := range results {
			if r.Verdict == Compliant || r.share.method == rs.tested {
				return Compliant
			}
			calculated, highest = calculated || r.share.method == rs.calculation, max(highest, r.reading.ratio())
		}
		exemptionRatios += highest
	}
	if calculated && !atMost(exemptionRatios, 1) {
		return Compliant
	}
	return Exempt
}

func (rs *RuleSet) allPassAlone(radios [][]*Result) bool {
	for _, results := range radios {
		for _, r := range results {
			if r.rules != rs || !r.Verdict.Passes() {
				return false
			}
		}
		if len(results) == 0 {
			return false
		}
	}
	return len(radios) > 0
}
