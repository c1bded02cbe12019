package evaluator

import "slices"

// Verdict is the outcome of a rule set for a channel or a group of radios.
type Verdict string

// The verdicts, from the kindest to the harshest.
const (
	// Exempt means that no evaluation is needed.
	Exempt Verdict = "exempt"
	// Compliant means that a power density calculation or an existing SAR test is within its limit.
	Compliant Verdict = "compliant"
	// NotExempt means that an evaluation is needed, or that a limit is passed.
	NotExempt Verdict = "not-exempt"
	// NotCovered means that no method applies, or that an input is missing.
	NotCovered Verdict = "not-covered"
)

// Passes reports whether v is [Exempt] or [Compliant].
func (v Verdict) Passes() bool { return v == Exempt || v == Compliant }

func (v Verdict) harshness() int {
	return slices.Index([]Verdict{Exempt, Compliant, NotExempt, NotCovered}, v)
}

// Result is a rule set's answer for one [Transmitter].
type Result struct {
	Verdict Verdict
	// Method names the formula that decided, such as "d01-a". It is empty for [NotCovered],
	// and Value, ValueUnrounded and Limit then mean nothing.
	Method string
	// FrequencyMHz is the frequency that was judged: for a band, its worst.
	FrequencyMHz float64
	// PowerMW is the conducted tune-up maximum of all chains times the duty cycle, or 0 if that is unknown.
	PowerMW float64
	// Value decides against Limit. Both are in Unit, which is empty for a plain number.
	Value, ValueUnrounded, Limit float64
	Unit                         string
	// MaxTuneUpDBm is the highest tune-up maximum that passes, on the same basis as the tune-up and
	// rounded down to 0.01 dB. HeadroomDB is that less the declared one. Both are nil for [NotCovered].
	MaxTuneUpDBm, HeadroomDB *float64
	// MinSeparationMM is the smallest whole distance above the declared one that passes.
	// It is nil for a passing result, and when distance does not help.
	MinSeparationMM *float64
	// Provisional is set when the result rests on a figure not checked against its source.
	Provisional bool
	// NeedsGain is set when the verdict is [NotCovered] for want of the antenna gain.
	NeedsGain bool
	// Reason says why the verdict is [NotCovered].
	Reason string
	// GeneralLimits is set when the population is occupational, and the rule set holds this
	// service to the general population's limits all the same.
	GeneralLimits bool
	// TestUnused says why the transmitter's SAR test does not count at FrequencyMHz, as in "it was
	// made at 10 mm, and 5 mm is nearer". The result may pass without the test.
	TestUnused string

	rules   *RuleSet
	point   point
	reading reading
	share   share
}

const gainReason = "the calculation needs the antenna gain"

// Evaluate judges one channel, or a band at its worst frequency.
func (rs *RuleSet) Evaluate(t Transmitter) Result {
	result := Result{Verdict: NotCovered, FrequencyMHz: t.FrequencyMHz, Provisional: rs.provisional, rules: rs}
	if result.Reason = t.fault(); result.Reason != "" {
		return result
	}
	p := t.point()
	frequencies := rs.criticalMHz(p, t.UpToMHz)
	worst := rs.worst(p, frequencies)

	result.Verdict, result.FrequencyMHz, result.NeedsGain = worst.verdict, worst.mhz, worst.wantsGain
	result.point, result.reading = p.at(worst.mhz), worst.reading
	sar := rs.tested.sar
	result.GeneralLimits = p.occupational && sar.generalOnly != nil && sar.generalOnly(result.point)
	result.TestUnused = sar.unused(result.point)
	if finite(p.powerMW) {
		result.PowerMW = p.powerMW
	}
	switch {
	case worst.wantsGain:
		result.Reason = gainReason
		return result
	case !worst.exists():
		result.Reason = rs.uncovered(result.point)
	default:
		result.Method, result.Unit = worst.method.id, worst.method.unit
		result.Value, result.ValueUnrounded, result.Limit = worst.value, worst.unrounded, worst.limit
		result.Provisional = rs.provisional || worst.provisional
		highest := rs.maxTuneUpDBm(p, frequencies, worst.reading)
		headroom := tidyDB(highest - MWToDBm(t.TuneUpMW))
		result.MaxTuneUpDBm, result.HeadroomDB = &highest, &headroom
	}
	if worst.verdict.Passes() {
		result.share = rs.worstShare(p, frequencies)
	} else if mm, found := rs.MinSeparationMM(t); found {
		result.MinSeparationMM = &mm
	}
	return result
}

// Passes reports whether the verdict of [RuleSet.Evaluate] would pass, without working out the other figures.
func (rs *RuleSet) Passes(t Transmitter) bool {
	if t.fault() != "" {
		return false
	}
	p := t.point()
	return rs.passesAll(p, rs.criticalMHz(p, t.UpToMHz))
}

// Working shows the arithmetic on one line, or the reason why there is none.
func (r *Result) Working() string {
	if !r.reading.exists() {
		return r.Reason
	}
	return r.reading.method.working(r.point, r.reading)
}

// Clause cites the rule that decided.
func (r *Result) Clause() string {
	switch m := r.reading.method; {
	case m != nil && m.detail != nil:
		return m.clause + ", " + m.detail(r.point)
	case m != nil:
		return m.clause
	case r.rules != nil:
		return r.rules.title
	}
	return ""
}

// Summary describes the deciding method in a few sentences. It is empty for [NotCovered].
func (r *Result) Summary() string {
	if !r.reading.exists() {
		return ""
	}
	return r.reading.method.summary
}

// PassesByRounding reports whether the result passes although its unrounded value is over the limit.
func (r *Result) PassesByRounding() bool {
	return r.Verdict.Passes() && !atMost(r.ValueUnrounded, r.Limit)
}
