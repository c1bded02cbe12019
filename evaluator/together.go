package evaluator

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

	rules            *RuleSet
	radios           [][]*Result
	antennaSpacingMM float64
	unchecked        unchecked
	// isHighest is set when Value is the highest of the powers, and not their sum.
	isHighest bool
}

// member is a radio that passes alone, with the worst share and the highest power of its channels.
type member struct {
	share   share
	index   int
	powerMW float64
}

func (m *member) add(index int, s share, powerMW float64) {
	if index == 0 || s.worseThan(m.share) {
		m.share, m.index = s, index
	}
	if finite(powerMW) {
		m.powerMW = max(m.powerMW, powerMW)
	}
}

func memberOf(results []*Result) member {
	var m member
	for k, r := range results {
		m.add(k, r.share, r.PowerMW)
	}
	return m
}

// total is what the members of a group come to.
type total struct {
	value              float64
	covered, passes    bool
	isPower, isHighest bool
}

func (rs *RuleSet) total(members []member, antennaSpacingMM float64) total {
	if rs.together.lowPower != nil {
		powersMW := make([]float64, len(members))
		for i := range members {
			powersMW[i] = members[i].powerMW
		}
		if mw, isHighest, exempt := rs.together.lowPower(powersMW, antennaSpacingMM); exempt {
			return total{value: mw, covered: true, passes: true, isPower: true, isHighest: isHighest}
		}
	}
	var sum float64
	for i := range members {
		if !members[i].share.exists() {
			return total{}
		}
		sum += members[i].share.part
	}
	return total{value: sum, covered: true, passes: atMost(sum, 1)}
}

// Together judges radios that transmit at once in one exposure. Each radio is given as this rule
// set's results for all its channels, which the group keeps. An unknown antenna spacing is 0.
func (rs *RuleSet) Together(radios [][]*Result, antennaSpacingMM float64) Group {
	group := Group{
		Verdict: NotCovered, Limit: 1, Clause: rs.together.clause, Summary: rs.together.summary,
		rules: rs, radios: radios, antennaSpacingMM: antennaSpacingMM,
	}
	if group.MemberFails = !rs.allPassAlone(radios); group.MemberFails {
		return group
	}
	members := make([]member, len(radios))
	var used unchecked
	for i, results := range radios {
		members[i] = memberOf(results)
		s := &members[i].share
		entry := Share{Index: members[i].index, Value: s.part, FrequencyMHz: s.mhz, NeedsGain: s.wantsGain}
		if s.exists() {
			entry.Method = s.method.id
		}
		group.Shares = append(group.Shares, entry)
		used |= s.unchecked | s.sumUnchecked
	}
	switch sum := rs.total(members, antennaSpacingMM); {
	case sum.isPower:
		group.Verdict, group.Value, group.Unit, group.isHighest = Exempt, sum.value, unitMW, sum.isHighest
	case sum.covered:
		group.Verdict, group.Value, group.Provisional, group.unchecked = NotExempt, sum.value, used != 0, used
		if sum.passes {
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
			calculated = calculated || r.share.exists() && r.share.method.evaluation == PowerDensity
			highest = max(highest, r.reading.ratio())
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
