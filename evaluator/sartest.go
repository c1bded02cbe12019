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
}

// at returns the limit for the point's body part.
func (l sarLimit) at(p point) sarLimit {
	if p.extremity {
		return sarLimit{wPerKg: extremitySARWPerKg, over10g: true}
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

// testScale raises a tested SAR to the tune-up maximum. It never lowers it.
func testScale(p point) float64 { return max(1, p.tuneUpMW/DBmToMW(p.test.AtDBm)) }

// sarTestMethod returns the method that compares an existing SAR test with a regulator's limit.
func sarTestMethod(clause string, body sarLimit) *method {
	return &method{
		id: "evaluated", unit: "W/kg", clause: clause,
		summary: "The SAR from an existing test is scaled up from the tested power to the tune-up maximum, " +
			"never down, and compared with the SAR limit.",
		measure: func(p point) (reading, bool) {
			limit := body.at(p)
			sar := limit.measured(p.test)
			if sar == 0 || p.mhz > sarTestUpToMHz {
				return reading{}, false
			}
			if p.occupational {
				limit.wPerKg *= occupationalFactor
			}
			return compare(sar*testScale(p), limit.wPerKg), true
		},
		working: func(p point, r reading) string {
			return fmt.Sprintf("%s W/kg tested at %s dBm × %s = %s",
				decimal.Plain(body.at(p).measured(p.test)), decimal.Plain(p.test.AtDBm), short(testScale(p)), against(r))
		},
		detail: func(p point) string { return body.at(p).mass() },
	}
}
