package evaluator

import (
	"fmt"

	"github.com/rflint/rflint/internal/text/decimal"
)

const (
	// sarTestUpToMHz is where SAR gives way to power density.
	sarTestUpToMHz = 6000
	// occupationalFactor raises a limit for people who know of their exposure and can control it.
	occupationalFactor = 5
	// extremitySARWPerKg is averaged over 10 g under every rule set.
	extremitySARWPerKg = 4.0
)

// sarLimit is a regulator's limit for the head and body, for the general population.
type sarLimit struct {
	wPerKg  float64
	over10g bool
	// generalOnly, if set, reports where occupational use does not raise the limit.
	generalOnly func(point) bool
	// uncheckedRaised marks the results that use the limit for extremities or for occupational use.
	uncheckedRaised unchecked
}

// at returns the limit for the point's body part.
func (l sarLimit) at(p point) sarLimit {
	if p.extremity {
		l.wPerKg, l.over10g = extremitySARWPerKg, true
	}
	return l
}

func (l sarLimit) mass() string {
	if l.over10g {
		return "10-g SAR"
	}
	return "1-g SAR"
}

// measured returns the tested SAR over the limit's mass, or 0 if there is none.
func (l sarLimit) measured(test *SARTest) float64 {
	switch {
	case test == nil:
		return 0
	case l.over10g:
		return test.SAR10gWPerKg
	}
	return test.SAR1gWPerKg
}

// read compares the point's SAR test with the limit, whatever the test's set-up was.
func (l sarLimit) read(p point) (reading, bool) {
	l = l.at(p)
	sar := l.measured(p.test)
	if sar == 0 || p.mhz > sarTestUpToMHz {
		return reading{}, false
	}
	r := compare(sar*testScale(p), l.forPopulation(p))
	if p.extremity || l.occupational(p) {
		r.unchecked = l.uncheckedRaised
	}
	return r, true
}

// occupational reports whether the point gets the occupational limits.
func (l sarLimit) occupational(p point) bool {
	return p.occupational && (l.generalOnly == nil || !l.generalOnly(p))
}

func (l sarLimit) forPopulation(p point) float64 {
	if l.occupational(p) {
		return l.wPerKg * occupationalFactor
	}
	return l.wPerKg
}

func (t *SARTest) inRange() bool {
	return nonNegative(t.SAR1gWPerKg) && nonNegative(t.SAR10gWPerKg) && finite(t.AtDBm) &&
		(t.AtMM == nil || nonNegative(*t.AtMM)) && (t.AtGainDBi == nil || finite(*t.AtGainDBi)) &&
		nonNegative(t.FromMHz) && finite(t.UpToMHz) && t.UpToMHz >= t.FromMHz
}

// gainTieDB is the difference within which two gains count as equal.
const gainTieDB = 1e-9

func (t *SARTest) coversSeparation(p point) bool { return t.AtMM == nil || atMost(*t.AtMM, p.mm) }
func (t *SARTest) coversBand(p point) bool       { return t.UpToMHz == 0 || p.between(t.FromMHz, t.UpToMHz) }

func (t *SARTest) coversGain(p point) bool {
	return t.AtGainDBi == nil || p.gainDBi <= *t.AtGainDBi+gainTieDB
}

// covers reports whether the test's set-up was at least as harsh as the point.
func (t *SARTest) covers(p point) bool {
	return t.coversSeparation(p) && t.coversGain(p) && t.coversBand(p)
}

// unused says why the point's SAR test does not count, or returns "".
func (l sarLimit) unused(p point) string {
	switch t := p.test; {
	case t == nil:
		return ""
	case p.mhz > sarTestUpToMHz:
		return "above 6 GHz the limit is a power density, not SAR"
	case l.at(p).measured(t) == 0:
		return "it gives no " + l.at(p).mass()
	case !t.coversBand(p):
		return fmt.Sprintf("it covers only %s to %s MHz", decimal.Plain(t.FromMHz), decimal.Plain(t.UpToMHz))
	case !t.coversSeparation(p):
		return fmt.Sprintf("it was made at %s mm, and %s mm is nearer", decimal.Plain(*t.AtMM), decimal.Plain(p.mm))
	case t.coversGain(p):
		return ""
	case !finite(p.gainDBi):
		return fmt.Sprintf("it was made with a %s dBi antenna, and this antenna's gain is not given", decimal.Plain(*t.AtGainDBi))
	default:
		gain, tested := decimal.Apart(p.gainDBi, *t.AtGainDBi)
		return fmt.Sprintf("it was made with a %s dBi antenna, and %s dBi is higher", tested, gain)
	}
}

// testScale raises a tested SAR to the tune-up maximum. It never lowers it.
func testScale(p point) float64 { return max(1, p.tuneUpMW/DBmToMW(p.test.AtDBm)) }

// sarTestMethod returns the method that compares an existing SAR test with a regulator's limit.
func sarTestMethod(clause string, body sarLimit) *method {
	return &method{
		id: "evaluated", title: "Measured SAR", evaluation: TestedSAR, unit: unitWPerKg, clause: clause, sar: &body,
		summary: "The SAR from an existing test is scaled up from the tested power to the tune-up maximum, " +
			"never down, and compared with the SAR limit.",
		measure: func(p point) (reading, bool) {
			if p.test == nil || !p.test.covers(p) {
				return reading{}, false
			}
			return body.read(p)
		},
		working: func(p point, r reading) string {
			return fmt.Sprintf("%s W/kg tested at %s dBm × %s = %s",
				decimal.Plain(body.at(p).measured(p.test)), decimal.Plain(p.test.AtDBm), short(testScale(p)), against(r))
		},
		terms: func(p point, t *Terms) {
			t.DutyCycle, t.TestedWPerKg, t.TestedAtDBm, t.TestScale = 0, body.at(p).measured(p.test), p.test.AtDBm, testScale(p)
		},
		detail: func(p point) string { return body.at(p).mass() },
	}
}
