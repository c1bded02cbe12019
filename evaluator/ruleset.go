package evaluator

import (
	"math"
	"slices"
)

// RuleSets returns every rule set that a filing can use today, the default first.
func RuleSets() []*RuleSet { return []*RuleSet{fccD01, fcc2021, isedIssue6, eu62479} }

// SupersededRuleSets returns the rule sets that only products certified earlier can use.
func SupersededRuleSets() []*RuleSet { return []*RuleSet{isedIssue5} }

// Lookup returns the rule set, superseded or not, with a name such as "fcc-d01".
func Lookup(name string) (*RuleSet, bool) {
	for _, rs := range slices.Concat(RuleSets(), SupersededRuleSets()) {
		if rs.name == name {
			return rs, true
		}
	}
	return nil, false
}

// RuleSet is one regulator's way to decide whether a transmitter needs an exposure evaluation.
type RuleSet struct {
	name, title string
	regulator   *regulator
	superseded  string
	provisional bool

	// exemptions are all tried, and the one with the lowest ratio is reported.
	exemptions []*method
	// calculation, if set, decides wherever it applies and no exemption passes.
	calculation *method
	// peak, if set, is a limit that holds whatever the other methods say.
	peak *method
	// tested compares an existing SAR test with the limit.
	tested *method
	// uncovered says why no method applies.
	uncovered func(point) string
	// edgesMHz lists the frequencies at which a method starts, ends or changes formula.
	// Between two edges, no method's ratio may fall and then rise.
	edgesMHz func(point) []float64

	together togetherRule
}

// Name returns the name that device files use, such as "fcc-d01".
func (rs *RuleSet) Name() string { return rs.name }

// Title returns the citation of the rule set's source.
func (rs *RuleSet) Title() string { return rs.title }

// Regulator returns "FCC", "ISED" or "EU".
func (rs *RuleSet) Regulator() string { return rs.regulator.name }

// Superseded returns a sentence that says what a filing must use instead, or "" if it can use this rule set.
func (rs *RuleSet) Superseded() string { return rs.superseded }

// Provisional reports whether the rule set's main limits, those for a radio near the body, are not
// checked against their source. Whatever it says, each [Result] and [Group] has its own mark.
func (rs *RuleSet) Provisional() bool { return rs.provisional }

// regulator holds what the rule sets of one market share.
type regulator struct {
	name string
	// near reports whether a device counts as portable, and not as mobile.
	near                         func(point) bool
	portableClause, mobileClause string
	// note, if set, explains a reading that may surprise, or returns "".
	note func(point) string
}

// method is one formula and its limit.
type method struct {
	id, title, unit, clause, summary string
	// evaluation is empty for a threshold.
	evaluation Evaluation
	// measure reports false outside the method's range.
	measure func(point) (reading, bool)
	// working shows how the value and the limit come about.
	working func(point, reading) string
	// terms fills in the figures that the method uses.
	terms func(point, *Terms)
	// detail, if set, adds to the clause.
	detail func(point) string
	// sar is set for the method that uses a SAR test.
	sar *sarLimit
}

// reading is what a method makes of a point. The zero value means that no method applied.
type reading struct {
	method                  *method
	value, unrounded, limit float64
	// steppedRatio, for a method that rounds, is the power over about the least that fails.
	steppedRatio float64
	unchecked    unchecked
}

func compare(value, limit float64) reading {
	return reading{value: value, unrounded: value, limit: limit}
}

func (r reading) exists() bool    { return r.method != nil }
func (r reading) passes() bool    { return r.exists() && atMost(r.value, r.limit) }
func (r reading) needsGain() bool { return math.IsNaN(r.value) }
func (r reading) ratio() float64  { return r.unrounded / r.limit }

func (m *method) read(p point) reading {
	if m == nil {
		return reading{}
	}
	r, applies := m.measure(p)
	if !applies {
		return reading{}
	}
	r.method = m
	return r
}

// lowest returns the reading with the lowest ratio, and whether a method was left out for want
// of the antenna gain.
func lowest(p point, methods ...*method) (best reading, needsGain bool) {
	for _, m := range methods {
		switch r := m.read(p); {
		case !r.exists():
		case r.needsGain():
			needsGain = true
		case !best.exists() || r.ratio() < best.ratio():
			best = r
		}
	}
	return best, needsGain
}

// judgement is the verdict at one frequency.
type judgement struct {
	reading
	verdict   Verdict
	mhz       float64
	wantsGain bool
}

func (rs *RuleSet) judge(p point) judgement {
	j := rs.judgeAverage(p)
	if rs.peak == nil || !j.exists() {
		return j
	}
	switch peak := rs.peak.read(p); {
	case !peak.exists() || peak.needsGain():
	case !peak.passes() && peak.ratio() > j.ratio():
		j.reading, j.verdict = peak, NotExempt
	case j.method == rs.calculation && !atMost(peak.ratio(), j.ratio()):
		j.reading = peak
	}
	return j
}

// judgeAverage judges the power averaged over time.
func (rs *RuleSet) judgeAverage(p point) judgement {
	best, needsGain := lowest(p, rs.exemptions...)
	if best.passes() {
		return judgement{reading: best, verdict: Exempt, mhz: p.mhz}
	}
	calculated := rs.calculation.read(p)
	if needsGain || calculated.needsGain() {
		return judgement{verdict: NotCovered, mhz: p.mhz, wantsGain: true}
	}
	if calculated.exists() {
		best = calculated
	}
	if !best.exists() {
		return judgement{verdict: NotCovered, mhz: p.mhz}
	}
	if tested := rs.tested.read(p); tested.exists() && !best.passes() {
		best = tested
	}
	if best.passes() {
		return judgement{reading: best, verdict: Compliant, mhz: p.mhz}
	}
	return judgement{reading: best, verdict: NotExempt, mhz: p.mhz}
}
