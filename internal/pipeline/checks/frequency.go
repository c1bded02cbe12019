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
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

const (
	// centreSlackMHz allows for rounding in a channel's centre frequency.
	centreSlackMHz = 0.01
	// bandSlackMHz allows a band to be given by its allocation, as in [2400, 2483.5].
	bandSlackMHz = 12
)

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
		return []*schema.Number{c.FrequencyMHz, c.UpToMHz}, bandSlackMHz
	}
	return []*schema.Number{c.FrequencyMHz}, centreSlackMHz
}

var channelPlan = &Check{
	Check: diagnostics.Check{
		Code: "channel-plan", Severity: diagnostics.Warning, Summary: "A channel's number and frequency do not fit its technology.",
		Description: "Where a technology is named, each frequency must lie in its band, and a label such as CH06 must match " +
			"its frequency. A mismatch is often a row copied from another radio's table.",
		Help: "Correct the label, the frequency or the technology. A label that is not a channel number is free text.",
	},
	Bad:  channel39At("2441"),
	Good: channel39At("2480"),
	run: func(in *Input) []Finding {
		var findings []Finding
		for _, c := range in.Channels {
			if technology := language.FindTechnology(c.Technology); technology != nil {
				if at, title, help := misfit(c, technology); at != nil {
					f := in.about(at, c)
					f.Title, f.Help = title, help
					findings = append(findings, f)
				}
			}
		}
		return findings
	},
}

// misfit returns the value that does not fit a channel plan, or nil.
func misfit(c assess.Channel, t *language.Technology) (at *schema.Number, title, help string) {
	values, slack := frequencies(c)
	for _, mhz := range values {
		if _, inBand := t.Band(mhz.Value, slack); inBand {
			continue
		}
		if unit, _ := otherUnit(mhz.Value, t); unit != "" {
			return nil, "", "" // suspect-unit has it.
		}
		var bands []string
		for _, b := range t.BandsMHz {
			bands = append(bands, decimal.Plain(b[0])+" to "+decimal.Plain(b[1]))
		}
		return mhz, fmt.Sprintf("%s MHz is outside %s", decimal.Plain(mhz.Value), t.Name),
			fmt.Sprintf("its channels run from %s MHz; check the unit and the technology", list(bands))
	}
	number, numbered := language.ChannelNumber(c.Label)
	planned := t.ChannelMHz(number)
	switch {
	case !numbered || slices.ContainsFunc(planned, func(mhz float64) bool { return math.Abs(mhz-c.FrequencyMHz.Value) <= slack }):
		return nil, "", ""
	case len(planned) == 0:
		return c.FrequencyMHz, fmt.Sprintf("%s has no channel %d", t.Name, number), "correct the label or the technology"
	}
	return c.FrequencyMHz, fmt.Sprintf("%s channel %d is at %s MHz, not %s", t.Name, number,
		strings.Join(distinct(planned, decimal.Plain), " or "), decimal.Plain(c.FrequencyMHz.Value)), "correct the label or the frequency"
}

var suspectUnit = &Check{
	Check: diagnostics.Check{
		Code: syntax.CodeSuspectUnit, Severity: diagnostics.Warning, Summary: "A value looks like it is in another unit.",
		Description: "2.48 MHz can have a threshold some sixty times that of 2480 MHz, so a frequency in the wrong unit can pass " +
			"a radio that fails. The check knows the common bands, and leaves 125 kHz, 6.78 MHz and 13.56 MHz radios alone. " +
			"It also catches a power range written with a hyphen, which HCL would subtract.",
		Help: "Write the value in the unit that the attribute's name gives.",
	},
	Bad:  channel39At("2.48"),
	Good: channel39At("2480"),
	run: func(in *Input) []Finding {
		var findings []Finding
		for _, c := range in.Channels {
			values, _ := frequencies(c)
			for _, mhz := range values {
				if doubt, help := DoubtFrequency(mhz.Value, c.Technology); doubt != "" {
					f := in.about(mhz, c)
					f.Title, f.Help = doubt, help
					findings = append(findings, f)
					break
				}
			}
		}
		return findings
	},
}

// DoubtFrequency says why a frequency in MHz looks like one in another unit, and what to write.
// Both are empty if it looks right. The technology may be empty.
func DoubtFrequency(mhz float64, technology string) (doubt, help string) {
	unit, meantMHz := otherUnit(mhz, language.FindTechnology(technology))
	if unit == "" {
		return "", ""
	}
	written := decimal.Plain(mhz)
	return fmt.Sprintf("%s MHz looks like a frequency in %s", written, unit), fmt.Sprintf("for %s %s, write %s", written, unit, decimal.Plain(meantMHz))
}

// misreadBands holds the numbers that common bands have in other units. It leaves out wireless
// power at 0.36 and 6.78 MHz, and avalanche beacons at 0.457 MHz.
var misreadBands = []struct {
	unit   string
	toMHz  float64
	ranges [][2]float64
}{
	{"GHz", 1e3, [][2]float64{{0.3, 0.35}, {0.4, 0.45}, {0.46, 0.96}, {1.7, 2.7}, {3.3, 6.76}, {6.8, 8}, {24, 24.25}, {57, 64}, {76, 81}}},
	{"kHz", 1e-3, [][2]float64{{13_553, 13_567}, {300_001, 400_000}}},
	{"Hz", 1e-6, [][2]float64{{110_000, 205_000}}},
}

func otherUnit(mhz float64, t *language.Technology) (unit string, meantMHz float64) {
	for _, misread := range misreadBands {
		likely := slices.ContainsFunc(misread.ranges, func(r [2]float64) bool { return mhz >= r[0] && mhz <= r[1] })
		if t != nil && !likely {
			_, likely = t.Band(mhz*misread.toMHz, bandSlackMHz)
		}
		if likely {
			return misread.unit, mhz * misread.toMHz
		}
	}
	return "", 0
}
