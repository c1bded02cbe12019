package evaluator

// Terms holds what a reader needs to work a [Result] out again with a calculator.
// A figure that the method did not use is zero.
type Terms struct {
	// Title names the method in the regulator's words. It is empty for [NotCovered].
	Title string
	// Category is "mobile" if Mobile is set, and otherwise "portable": used near the body.
	// CategoryClause cites the definition, where rflint knows one.
	Mobile                   bool
	Category, CategoryClause string
	// Population is the one whose limits apply.
	Population Population
	// SARLimitWPerKg and Mass, such as "1-g SAR", are the limit behind a test or a portable device's threshold.
	SARLimitWPerKg float64
	Mass           string

	// ConductedMW is the tune-up maximum of all chains at the antenna ports, before the duty cycle.
	// It is set for every method, unless it needs an unknown gain.
	ConductedMW float64
	// PowerMW, EIRPMW and ERPMW include DutyCycle, if the method uses one.
	DutyCycle, PowerMW, EIRPMW, ERPMW float64
	// RoundedMW and DistanceMM are the power and the separation as they go into the formula.
	RoundedMW, DistanceMM float64
	// TestScale raises TestedWPerKg from TestedAtDBm to the tune-up maximum.
	TestedWPerKg, TestedAtDBm, TestScale float64
	// LimitWorking gives the limit from numbers and + − × / ^ √ ( ) log10. It is empty for a constant.
	LimitWorking string

	// Provisional names the figures that were used and are not checked against their source.
	Provisional []string
}

// Terms returns the inputs of the deciding method.
func (r *Result) Terms() Terms {
	p := r.point
	if r.rules == nil || p.mhz == 0 {
		return Terms{}
	}
	regulator, sar := r.rules.regulator, r.rules.tested.sar.at(p)
	t := Terms{Category: "portable", CategoryClause: regulator.portableClause, Population: General, Provisional: r.reading.unchecked.names()}
	if !regulator.near(p) {
		t.Mobile, t.Category, t.CategoryClause = true, "mobile", regulator.mobileClause
	}
	if sar.occupational(p) {
		t.Population = Occupational
	}
	if r.Evaluation == TestedSAR || !t.Mobile && p.mhz <= sarTestUpToMHz {
		t.SARLimitWPerKg, t.Mass = sar.forPopulation(p), sar.mass()
	}
	if finite(p.powerMW) {
		t.ConductedMW = p.powerMW / p.duty
	}
	if m := r.reading.method; m != nil {
		t.Title, t.DutyCycle = m.title, p.duty
		m.terms(p, &t)
	}
	return t
}

// GroupTerms holds what a reader needs to work a [Group] out again with a calculator.
type GroupTerms struct {
	// Shares matches [Group.Shares].
	Shares []ShareTerms
	// HighestPower is set when the group's value is the highest of the radios' powers, and not their sum.
	HighestPower bool
	// Provisional names the figures that were used and are not checked against their source.
	Provisional []string
}

// ShareTerms shows how a [Share] comes about: it is Weight × Figure / Limit.
type ShareTerms struct {
	// Result is the calculation behind Figure, whose method and frequency can differ from those that
	// judged the radio alone. It has no method if the radio has no share.
	Result                Result
	Figure, Limit, Weight float64
	Unit                  string
	// Estimated is set when Figure is a SAR that is estimated from Result. Working then gives it,
	// in the form of [Terms.LimitWorking], unless it is a constant.
	Estimated bool
	Working   string
	// PowerMW is the highest [Result.PowerMW] of the radio.
	PowerMW float64
}

// Terms returns the inputs of the sum.
func (g *Group) Terms() GroupTerms {
	terms := GroupTerms{HighestPower: g.isHighest, Provisional: g.unchecked.names()}
	if g.MemberFails {
		return terms
	}
	for _, results := range g.radios {
		m := memberOf(results)
		terms.Shares = append(terms.Shares, m.terms(results[m.index]))
	}
	return terms
}

func (m *member) terms(alone *Result) ShareTerms {
	s, t := &m.share, ShareTerms{PowerMW: m.powerMW}
	if !s.exists() {
		t.Result = Result{Verdict: NotCovered, FrequencyMHz: s.mhz, Reason: "the rule gives this radio no share of the sum"}
		return t
	}
	t.Result = *alone
	r := &t.Result
	r.point.mhz, r.point.occupational = s.mhz, r.point.occupational && !s.general
	r.show(s.reading)
	if s.method != alone.reading.method {
		r.MaxGainDBi, r.ComplianceDistanceMM = nil, nil
	}
	switch {
	case !s.passes():
		r.Verdict = NotExempt
	case s.method.evaluation == "":
		r.Verdict = Exempt
	default:
		r.Verdict = Compliant
	}
	t.Figure, t.Limit, t.Weight, t.Unit = s.unrounded, s.limit, s.weight, r.Unit
	if s.estimateWPerKg != 0 {
		t.Figure, t.Limit, t.Unit = s.estimateWPerKg, fccSAR.at(r.point).wPerKg, unitWPerKg
		t.Estimated, t.Working = true, d01EstimateWorking(r.point, s.method)
	}
	return t
}
