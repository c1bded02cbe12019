package checks

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/charset"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// centreSlackMHz allows for rounding in a channel's centre frequency.
const centreSlackMHz = 0.01

func channel39At(mhz string) string {
	return `radio "ble" {
  technology = "ble"
  tune_up { max_dbm = 0 }
  channel "CH39" { frequency_mhz = ` + mhz + ` }
}`
}

// frequencies returns a channel's frequency or a band's edges, and how far from a plan they may be.
func frequencies(c assess.Channel) (values []*schema.Number, slackMHz float64) {
	if c.UpToMHz != nil {
		return []*schema.Number{c.FrequencyMHz, c.UpToMHz}, language.BandSlackMHz
	}
	return []*schema.Number{c.FrequencyMHz}, centreSlackMHz
}

var channelPlan = &Check{
	Check: diagnostics.Check{
		Code: "channel-plan", Severity: diagnostics.Warning, Summary: "A channel's number and frequency do not fit its technology.",
		Description: "Where a technology or a cellular band is named, each frequency must lie in its band, and a label such as CH06 must match " +
			"its frequency. A mismatch is often a row copied from another radio's table. A frequency that looks like a channel " +
			"number is judged as that channel too, and the finding is an error if it would fail there.",
		Help: "Correct the label, the frequency or the technology. A label that is not a channel number is free text.",
	},
	Bad:  channel39At("2441"),
	Good: channel39At("2480"),
	run: func(in *Input) []Finding {
		doubted := map[diagnostics.Span]bool{}
		for _, doubt := range in.Doubts {
			doubted[doubt.Span] = true
		}
		planned := in.channels(func(c assess.Channel) bool {
			return c.Technology != "" && !doubted[c.FrequencyMHz.Span] && (c.UpToMHz == nil || !doubted[c.UpToMHz.Span])
		})
		if !slices.ContainsFunc(planned, func(c assess.Channel) bool { return misfitOf(c, c.Technology) != nil }) {
			return nil
		}
		var findings []Finding
		for _, channels := range groupBy(planned, planOf) {
			findings = append(findings, in.misfits(channels)...)
		}
		return findings
	},
}

// planOf returns the line that gives a channel its plan: its cellular band, or else its technology.
func planOf(c assess.Channel) diagnostics.Span {
	if c.Band != nil {
		return c.Band.Name.Span
	}
	attributes := c.Settings.Attributes()
	return attributes[slices.IndexFunc(attributes, func(a schema.Attribute) bool { return a.Name == "technology" })].Span
}

// misfits reports the channels of one plan that do not fit it: once, at the plan, if that is the likelier mistake.
func (in *Input) misfits(channels []assess.Channel) []Finding {
	var findings []Finding
	var unfit []assess.Channel
	outside := 0
	for _, c := range channels {
		if m := misfitOf(c, c.Technology); m != nil {
			f := in.about(m.at, c)
			f.Title, f.Help = m.title, m.help
			if findings, unfit = append(findings, f), append(unfit, c); m.outside {
				outside++
			}
		}
	}
	var fitting []string
	if first := channels[0]; first.Band == nil && len(unfit) > 0 {
		spec, _ := language.AnyAttribute("technology")
		fitting = slices.DeleteFunc(slices.Clone(spec.Choices), func(name string) bool {
			return language.FindTechnology(name).Cellular || slices.ContainsFunc(channels, func(c assess.Channel) bool { return misfitOf(c, name) != nil })
		})
	}
	// One bare frequency fits some technology by chance. A band, or a number that goes with it, does not.
	const severalNumbers = 3
	_, numbered := language.ChannelNumber(channels[0].Label)
	telling := outside == 1 && (numbered || channels[0].UpToMHz != nil) || len(unfit) >= severalNumbers
	if outside < 2 && (len(fitting) == 0 || !telling) {
		return findings
	}
	at := planOf(channels[0])
	f := in.about(&schema.Number{Span: at, Use: at}, unfit...)
	for i, c := range unfit {
		f.Subjects[i] = append(f.Subjects[i], c.FrequencyMHz.Use)
	}
	f.Title = fmt.Sprintf("%s does not fit %s of %s", language.Brief(at.Text()), decimal.Count(len(unfit), "channel"), modeName(assess.Channel{Radio: unfit[0].Radio, Mode: &schema.Mode{}}))
	f.Related = []diagnostics.Related{{Span: findings[0].Span, Name: unfit[0].Name(), Detail: findings[0].Title}}
	if f.Help = "correct this line, or give the other channels a mode of their own"; len(fitting) > 0 {
		f.Help = "they fit " + list(fitting) + "; correct the technology, or check the unit of the frequencies"
	}
	return []Finding{f}
}

// misfit is a value that does not fit a channel plan.
type misfit struct {
	at          *schema.Number
	title, help string
	// outside is set if the frequency is not in the band at all.
	outside bool
}

func misfitOf(c assess.Channel, technology string) *misfit {
	t := language.FindTechnology(technology)
	values, slack := frequencies(c)
	if b := c.Band; b != nil && (c.FrequencyMHz.Value < b.LowMHz-slack || c.FrequencyMHz.Value > b.HighMHz+slack) {
		return &misfit{c.FrequencyMHz, fmt.Sprintf("%s MHz is outside the uplink of %s band %s", decimal.Plain(c.FrequencyMHz.Value), t.Name, b.Name.Value),
			fmt.Sprintf("a device transmits from %s to %s MHz in that band; check the band, and that this is not the downlink", decimal.Plain(b.LowMHz), decimal.Plain(b.HighMHz)), true}
	}
	for _, mhz := range values {
		if _, inBand := t.Band(mhz.Value, slack); inBand {
			continue
		}
		var bands []string
		for _, b := range t.BandsMHz {
			bands = append(bands, decimal.Plain(b[0])+" to "+decimal.Plain(b[1]))
		}
		return &misfit{mhz, fmt.Sprintf("%s MHz is outside %s", decimal.Plain(mhz.Value), t.Name),
			fmt.Sprintf("its channels run from %s MHz; check the unit and the technology", list(bands)), true}
	}
	number, numbered := language.ChannelNumber(c.Label)
	planned := t.ChannelMHz(number)
	switch {
	case !numbered || t.Cellular || slices.ContainsFunc(planned, func(mhz float64) bool { return math.Abs(mhz-c.FrequencyMHz.Value) <= slack }):
		return nil
	case len(planned) == 0:
		return &misfit{at: c.FrequencyMHz, title: fmt.Sprintf("%s has no channel %d", t.Name, number), help: "correct the label or the technology"}
	}
	return &misfit{at: c.FrequencyMHz, help: "correct the label or the frequency", title: fmt.Sprintf("%s channel %d is at %s MHz, not %s", t.Name, number,
		strings.Join(distinct(planned, decimal.Plain), " or "), decimal.Plain(c.FrequencyMHz.Value))}
}

var suspectUnit = &Check{
	Check: diagnostics.Check{
		Code: syntax.CodeSuspectUnit, Severity: diagnostics.Warning, Summary: "A value looks like it is in another unit, or in a lab's notation.",
		Description: "2.48 MHz can have a threshold some sixty times that of 2480 MHz, so a frequency in the wrong unit can pass " +
			"a radio that fails. The check knows the common bands, and leaves 125 kHz, 6.78 MHz and 13.56 MHz radios alone. " +
			"It also catches a range or tolerance that HCL would take for arithmetic, such as 8-20, 12/14 or 10+-1. " +
			"rflint judges the other reading too, and the finding is an error if that would fail.",
		Help: "Write one number, in the unit that the attribute's name gives.",
	},
	Bad:  channel39At("2.48"),
	Good: channel39At("2480"),
	// The rest is found in reading the file, as doubts.
	run: func(in *Input) []Finding {
		const highestChannel = 233
		var findings []Finding
		for _, c := range in.Channels {
			if mhz := c.FrequencyMHz.Value; c.Technology != "" || mhz > highestChannel || !charset.Mentions(c.Label, "ch") {
				continue
			}
			if number, numbered := language.ChannelNumber(c.Label); numbered && float64(number) == c.FrequencyMHz.Value {
				if unit, _ := language.OtherUnit(c.FrequencyMHz.Value, nil); unit == "" {
					f := in.about(c.FrequencyMHz, c)
					f.Title, f.Help = fmt.Sprintf("%d MHz looks like the number of channel %q", number, c.Label), "write the channel's centre frequency in MHz"
					findings = append(findings, f)
				}
			}
		}
		return findings
	},
}
