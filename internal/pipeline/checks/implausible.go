package checks

import (
	"fmt"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/charset"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// The bounds past which a figure is more likely a mistake than a product.
const (
	highestGainDBi, highestNearGainDBi = 60, 15
	// Coils and implants are poor radiators, so they get the lower bound.
	lowestGainDBi, lowestCoilGainDBi = -30, -100
	coilsUpToMHz                     = 300
	// Above arraysFromMHz, an array with a high gain fits in a hand.
	arraysFromMHz, nearMM = 10_000, 200
	highestCableLossDB    = 30
	lowestDutyCycle       = 1e-5
)

var implausible = &Check{
	Check: diagnostics.Check{
		Code: "implausible", Severity: diagnostics.Warning, Summary: "A gain, loss, duty cycle or exposure label fits no real product.",
		Description: "A very low gain or duty cycle makes any power pass, and so does a very high gain beside a radiated power. " +
			"An exposure whose label speaks of an implant is judged as one only if its body_part says so.",
		Help: "Check the figure, its sign and its unit. If it is right, say why in an ignore comment.",
	},
	Bad:  ble("gain_dbi = -150", "tune_up { max_dbm = 4 }"),
	Good: ble("gain_dbi = -1.5", "tune_up { max_dbm = 4 }"),
	run: func(in *Input) []Finding {
		type oddity struct {
			value       *schema.Number
			title, help string
		}
		channels, order := map[diagnostics.Span][]assess.Channel{}, []oddity{}
		note := func(c assess.Channel, value *schema.Number, title, help string) {
			if channels[value.Span] == nil {
				order = append(order, oddity{value, fmt.Sprintf(title, decimal.Plain(value.Value)), help})
			}
			channels[value.Span] = append(channels[value.Span], c)
		}
		for _, c := range in.Channels {
			if c.GainDBi != nil && !plausibleGain(c) {
				note(c, c.GainDBi, "an antenna gain of %s dBi is unlikely for this radio", "check the antenna's datasheet; small antennas have from -10 to 6 dBi")
			}
			if c.CableLossDB.Or(0) > highestCableLossDB {
				note(c, c.CableLossDB, "a cable loss of %s dB is unlikely", "check the figure; a short cable loses a few dB at most")
			}
			if c.DutyCycle.Or(1) < lowestDutyCycle {
				note(c, c.DutyCycle, "a duty cycle of %s is unlikely", "give the fraction of time that the protocol lets the radio transmit, or remove duty_cycle")
			}
		}
		findings := in.unmarkedImplants()
		for _, o := range order {
			f := in.about(o.value, channels[o.value.Span]...)
			f.Title, f.Help = o.title, o.help
			findings = append(findings, f)
		}
		return findings
	},
}

func plausibleGain(c assess.Channel) bool {
	gain, mhz := c.GainDBi.Value, c.FrequencyMHz.Value
	switch {
	case gain > highestGainDBi || gain < lowestCoilGainDBi:
		return false
	case gain > highestNearGainDBi:
		return mhz >= arraysFromMHz || !slices.ContainsFunc(c.Radio.Exposures, func(e *schema.Exposure) bool { return e.SeparationMM.Value < nearMM })
	case gain < lowestGainDBi:
		return mhz < coilsUpToMHz || slices.ContainsFunc(c.Radio.Exposures, func(e *schema.Exposure) bool { return e.BodyPart == evaluator.Implant })
	}
	return true
}

func (in *Input) unmarkedImplants() []Finding {
	var findings []Finding
	for _, e := range in.Exposures {
		if charset.Mentions(e.Label, "implant") && !slices.ContainsFunc(e.Attributes(), func(a schema.Attribute) bool { return a.Name == "body_part" }) {
			findings = append(findings, Finding{Subjects: [][]diagnostics.Span{{e.Span}}, Diagnostic: diagnostics.Diagnostic{
				Span: e.Span, Title: fmt.Sprintf("exposure %q is judged as outside the body, whatever its label says", e.Label),
				Help: `add body_part = "implant", or the part that it is near`,
			}})
		}
	}
	return findings
}
