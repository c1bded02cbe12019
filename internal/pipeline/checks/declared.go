package checks

import (
	"fmt"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// These compare what a device declares with its other statements.

// above compares powers in dB, one of which may have come through mW.
func above(a, b float64) bool { return a-b > 1e-9 }

func measured(dbm string) string {
	return `radio "ble" {
  tune_up {
    target_dbm   = 3
    tolerance_db = 1
  }
  channel "CH39" {
    frequency_mhz = 2480
    measured_dbm  = ` + dbm + `
  }
}`
}

var measuredAbove = &Check{
	Check: diagnostics.Check{
		Code: "measured-above-tune-up", Severity: diagnostics.Error, Summary: "A measurement is above the declared maximum.",
		Description: "The rules are applied to the tune-up maximum, on the promise that no unit transmits more. " +
			"A measurement above it breaks that promise, so the channel's verdict understates the exposure.",
		Help: "Raise the tune-up maximum to cover the measurement, or lower the radio's power and measure again.",
	},
	Bad: measured("4.3"), Good: measured("3.8"),
	run: func(in *Input) []Finding {
		var findings []Finding
		over := in.channels(func(c assess.Channel) bool { return above(c.MeasuredDBm.Or(c.TuneUp.MaxDBm), c.TuneUp.MaxDBm) })
		for _, channels := range groupBy(over, func(c assess.Channel) declaredPower { return powerOf(c.TuneUp) }) {
			t := channels[0].TuneUp
			f := in.aboutMeasurements(channels, t.Declared, "above the tune-up maximum", t.MaxDBm)
			f.Help = "raise the tune-up maximum to cover it, or lower the radio's power and measure again"
			for _, c := range channels {
				f.raisePower(c.MeasuredDBm.Value + c.TotalDB())
			}
			findings = append(findings, f)
		}
		return findings
	},
}

var measuredBelow = &Check{
	Check: diagnostics.Check{
		Code: "measured-below-tune-up", Severity: diagnostics.Warning, Summary: "A measurement is below the declared minimum.",
		Description: "A tested unit should lie within the tune-up range. One below it suggests that the range is wrong, " +
			"or that the unit was not at full power when it was measured.",
		Help: "Check the measurement, or widen the range.",
	},
	Bad: measured("1.2"), Good: measured("2.2"),
	run: func(in *Input) []Finding {
		var findings []Finding
		under := in.channels(func(c assess.Channel) bool {
			return c.MeasuredDBm != nil && above(c.TuneUp.MinDBm.Or(c.MeasuredDBm.Value), c.MeasuredDBm.Value)
		})
		for _, channels := range groupBy(under, func(c assess.Channel) *schema.TuneUp { return c.TuneUp }) {
			lowest := channels[0].TuneUp.MinDBm
			f := in.aboutMeasurements(channels, lowest, "below the tune-up minimum", lowest.Value)
			f.Help = "check that the unit was at full power, or widen the range"
			findings = append(findings, f)
		}
		return findings
	},
}

// aboutMeasurements points at a lone measurement, and otherwise at the bound that several pass.
func (in *Input) aboutMeasurements(channels []assess.Channel, bound *schema.Number, side string, boundDBm float64) Finding {
	f := in.about(bound, channels...)
	declared := assess.OnReference(boundDBm, channels[0].TuneUp)
	for i, c := range channels {
		f.Subjects[i] = append(f.Subjects[i], c.MeasuredDBm.Use)
		f.Related = append(f.Related, diagnostics.Related{Span: c.MeasuredDBm.Span, Name: c.FullName(), Detail: decimal.Plain(c.MeasuredDBm.Value) + " dBm"})
	}
	if f.Label = "declared as " + declared; len(channels) == 1 {
		f.Span, f.Label = channels[0].MeasuredDBm.Span, "measured at "+f.Related[0].Detail
		f.Related[0] = diagnostics.Related{Span: bound.Span, Name: "tune-up", Detail: declared}
	}
	f.Title = in.clause(channels, f.Span, "was", "were") + " measured " + side + onChannels(channels)
	return f
}

var exceedsCertified = &Check{
	Check: diagnostics.Check{
		Code: "exceeds-certified", Severity: diagnostics.Error, Summary: "The tune-up maximum is above certified_max_dbm.",
		Description: "A grant covers the power that was filed. More than that usually needs a new filing, " +
			"even if the channel would still be exempt.",
		Help: "Lower the power. Raise certified_max_dbm only once the regulator has the new figure.",
	},
	Bad:  ble("certified_max_dbm = 4", "tune_up { max_dbm = 6 }"),
	Good: ble("certified_max_dbm = 4", "tune_up { max_dbm = 4 }"),
	run: func(in *Input) []Finding {
		type pair struct {
			declaredPower
			certified diagnostics.Span
		}
		var findings []Finding
		over := in.channels(func(c assess.Channel) bool { return above(c.TotalDBm(), c.CertifiedMaxDBm.Or(c.TotalDBm())) })
		for _, channels := range groupBy(over, func(c assess.Channel) pair { return pair{powerOf(c.TuneUp), c.CertifiedMaxDBm.Span} }) {
			t, certified := channels[0].TuneUp, channels[0].CertifiedMaxDBm
			f := in.about(t.Declared, channels...)
			f.Title = in.clause(channels, f.Span, "is", "are") + " above the certified power" + onChannels(channels)
			if f.Label = "a maximum of " + assess.OnReference(*f.PowerDBm, t); t.PerChain {
				f.Label += " over all chains"
			}
			f.Related = []diagnostics.Related{{Span: certified.Span, Name: "certified_max_dbm", Detail: decimal.Plain(certified.Value) + " dBm"}}
			f.request = &request{channel: channels[0], help: func(lower string) string {
				return lower + ", or file the change with the regulator first: in the USA, a change of rated power needs a new grant (47 CFR 2.1043(a))"
			}}
			findings = append(findings, f)
		}
		return findings
	},
}

var dutyBasis = &Check{
	Check: diagnostics.Check{
		Code: "duty-basis", Severity: diagnostics.Warning, Summary: "A duty cycle under 1 has no stated basis.",
		Description: "The rules allow only source-based time averaging: a duty cycle that is inherent in the radio or its protocol. " +
			"How often people use the product does not count.",
		Help: "Say in duty_basis what enforces the duty cycle, or remove duty_cycle.",
	},
	Bad:  ble("duty_cycle = 0.25", "tune_up { max_dbm = 12 }"),
	Good: ble("duty_cycle = 0.25", `duty_basis = "TDMA, 1 slot of 4"`, "tune_up { max_dbm = 12 }"),
	run: func(in *Input) []Finding {
		var findings []Finding
		unexplained := in.channels(func(c assess.Channel) bool { return c.DutyCycle.Or(1) < 1 && strings.TrimSpace(c.DutyBasis) == "" })
		for _, channels := range groupBy(unexplained, func(c assess.Channel) diagnostics.Span { return c.DutyCycle.Use }) {
			f := in.about(channels[0].DutyCycle, channels...)
			f.Span = channels[0].DutyCycle.Use
			f.Title = fmt.Sprintf("the duty cycle of %s has no stated basis", decimal.Plain(channels[0].DutyCycle.Value))
			f.Help = `say what enforces it, as in duty_basis = "TDMA, 1 slot of 4"`
			findings = append(findings, f)
		}
		return findings
	},
}
