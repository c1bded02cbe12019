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

// Evaluation says what a result's method compares with its limit, and so what a failure means.
type Evaluation string

// The kinds of evaluation.
const (
	// SARThreshold is a power against a threshold, past which SAR has to be evaluated.
	SARThreshold Evaluation = "sar-threshold"
	// OtherThreshold is a power against a threshold, past which exposure has to be evaluated in
	// another way, since the device is far from the body or above 6 GHz.
	OtherThreshold Evaluation = "other-threshold"
	// TestedSAR is an existing SAR test against the SAR limit.
	TestedSAR Evaluation = "tested-sar"
	// PowerDensity is a calculated power density against its limit.
	PowerDensity Evaluation = "power-density"
)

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
	// Evaluation is empty for [NotCovered].
	Evaluation Evaluation
	// MaxGainDBi is the highest [Transmitter.GainDBi] at which a [PowerDensity] result is within its
	// limit, rounded down to 0.01 dB. It is nil for other results, and for a radiated tune-up, which
	// holds the gain already.
	MaxGainDBi *float64
	// ComplianceDistanceMM is the distance at which a [PowerDensity] result just meets its limit, rounded
	// up to 0.1 mm. It is nil for other results. Nearer than 200 mm it is no separation that passes,
	// since other methods decide there.
	ComplianceDistanceMM *float64

	rules *RuleSet
	point point
	// fromMHz and upToMHz are the transmitter's.
	fromMHz, upToMHz float64
	reading          reading
	share            share
}

const gainReason = "the calculation needs the antenna gain"

// Evaluate judges one channel, or a band at its worst frequency.
func (rs *RuleSet) Evaluate(t Transmitter) Result {
	result := Result{Verdict: NotCovered, FrequencyMHz: t.FrequencyMHz, rules: rs, fromMHz: t.FrequencyMHz, upToMHz: t.UpToMHz}
	if result.Reason = t.fault(); result.Reason != "" {
		return result
	}
	p := t.point()
	// A band that fails at an end has no share to search for.
	wanted := forShare
	if t.UpToMHz > p.mhz && !rs.passesAll(p, []float64{t.UpToMHz, p.mhz}) {
		wanted = forVerdict
	}
	frequencies := rs.criticalMHz(p, t.UpToMHz, wanted)
	worst := rs.worst(p, frequencies)

	result.Verdict, result.FrequencyMHz, result.NeedsGain = worst.verdict, worst.mhz, worst.wantsGain
	result.point, result.reading = p.at(worst.mhz), worst.reading
	sar := rs.tested.sar
	result.GeneralLimits = p.occupational && !sar.occupational(result.point)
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
		result.show(worst.reading)
		if result.Evaluation == PowerDensity {
			result.MaxGainDBi, result.ComplianceDistanceMM = rs.densityBounds(p, frequencies, t.radiated())
		}
		highest := rs.maxTuneUpDBm(p, frequencies, worst)
		headroom := tidyDB(highest - MWToDBm(t.TuneUpMW))
		result.MaxTuneUpDBm, result.HeadroomDB = &highest, &headroom
	}
	if worst.verdict.Passes() {
		result.share, _ = rs.worstShare(p, frequencies)
	} else if p.mm < farthestMM {
		if mm, found := rs.minSeparationMM([]movingBand{{p, t.UpToMHz, worst.mhz}}, int(p.mm)+1); found {
			result.MinSeparationMM = &mm
		}
	}
	return result
}

// show makes a reading at the result's point the one that the result gives.
func (r *Result) show(from reading) {
	r.reading, r.FrequencyMHz = from, r.point.mhz
	r.Method, r.Unit, r.Provisional = from.method.id, from.method.unit, from.unchecked != 0
	r.Value, r.ValueUnrounded, r.Limit = from.value, from.unrounded, from.limit
	switch {
	case from.method.evaluation != "":
		r.Evaluation = from.method.evaluation
	case r.point.mhz <= sarTestUpToMHz && r.rules.regulator.near(r.point):
		r.Evaluation = SARThreshold
	default:
		r.Evaluation = OtherThreshold
	}
}

// Passes reports whether the verdict of [RuleSet.Evaluate] would pass, without working out the other figures.
func (rs *RuleSet) Passes(t Transmitter) bool {
	if t.fault() != "" {
		return false
	}
	p := t.point()
	return rs.passesAll(p, rs.criticalMHz(p, t.UpToMHz, forVerdict))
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

// Note explains an edge of the rule that decided and that may surprise. It is mostly empty.
func (r *Result) Note() string {
	if r.rules == nil || r.rules.regulator.note == nil {
		return ""
	}
	return r.rules.regulator.note(r.point)
}

// CanUseSARTest reports whether a SAR test could count at the result's frequency.
func (r *Result) CanUseSARTest() bool { return r.reading.exists() && r.FrequencyMHz <= sarTestUpToMHz }

// PassesByRounding reports whether the result passes although its unrounded value is over the limit.
func (r *Result) PassesByRounding() bool {
	return r.Verdict.Passes() && !atMost(r.ValueUnrounded, r.Limit)
}
