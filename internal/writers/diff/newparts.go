package diff

import (
	"fmt"
	"slices"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// A new channel, mode or radio is no weakening if it is judged on the device's own terms: at its
// separation, at full duty, and in the sums, which groups.go sees to.

// mostSiblings bounds the old settings of a radio with which a new channel is compared.
const mostSiblings = 16

func (c *comparison) newParts() {
	absorbing, siblings := map[*assess.Channel]bool{}, map[*schema.Radio][]*assess.Channel{}
	for _, band := range c.absorbed {
		absorbing[band] = true
	}
	for _, old := range pointers(c.old.Channels) {
		radio := c.radios.present(old.Radio)
		known := siblings[radio]
		if len(known) < mostSiblings && !slices.ContainsFunc(known, func(other *assess.Channel) bool { return other.Settings == old.Settings }) {
			siblings[radio] = append(known, old)
		}
	}
	radios, settings := map[*schema.Radio]bool{}, map[*schema.Settings]bool{}
	for _, now := range c.channels.added {
		if absorbing[now] {
			continue
		}
		name := "the new " + named(language.Radio, now.Radio.Label)
		if c.radios.past[now.Radio] != nil {
			name = "the new channel or band " + now.FullName()
		}
		if !radios[now.Radio] {
			radios[now.Radio] = true
			c.doubtOwnSeparation(now.Radio, name)
		}
		if c.radios.past[now.Radio] != nil && c.testedChannels[now.Channel] {
			if sample := c.doubtNewBand(now); sample != nil && !settings[now.Settings] {
				c.note(scope{}, c.inherited(testedAttributes, sample, now, true)...)
				c.note(scope{}, c.sarTests(sample, now)...)
			}
		}
		if !settings[now.Settings] {
			settings[now.Settings] = true
			c.doubtOwnSettings(now, name, siblings[now.Radio])
		}
	}
}

var testedAttributes = slices.DeleteFunc(slices.Clone(language.Inherited.Attributes), func(a *language.Attribute) bool { return !a.Stricter.Tested })

// orderedAttributes are those by which a new channel can be more lax than its radio was. A new mode may well have another
// technology or number of chains, and its duty cycle is held to 1.
var orderedAttributes = slices.DeleteFunc(slices.Clone(language.Inherited.Attributes), func(a *language.Attribute) bool {
	return a.Stricter.Direction != language.Higher && a.Stricter.Direction != language.Lower || a.Name == "duty_cycle"
})

func (c *comparison) doubtOwnSeparation(radio *schema.Radio, name string) {
	for i, e := range c.now.Exposures {
		if own := radio.Exposures[i].SeparationMM; own.Value > e.SeparationMM.Value {
			c.weaken("separation_mm", own.Span, fmt.Sprintf("%s is judged at %s mm, where the device is at %s mm",
				name, decimal.Plain(own.Value), decimal.Plain(e.SeparationMM.Value)))
		}
	}
}

func (c *comparison) doubtOwnSettings(now *assess.Channel, name string, siblings []*assess.Channel) {
	if duty := now.DutyCycle; duty.Or(1) < 1 {
		c.weaken("duty_cycle", duty.Span, fmt.Sprintf("%s is judged at a duty_cycle of %s", name, decimal.Plain(duty.Value)))
	}
	if len(siblings) == 0 {
		for i := 0; i < len(c.now.Exposures) && len(now.Evaluated) > 0; i++ {
			if test := now.Evaluated[c.now.Exposures[i].Label]; test != nil {
				c.note(scope{}, added(language.Evaluated, test.Span, name+" has a SAR test, which can stand in for the exemption"))
			}
		}
		return
	}
	// It may be like any of the radio's old channels, but not more lax than each.
	var first []difference
	for _, old := range siblings {
		found := slices.DeleteFunc(c.inherited(orderedAttributes, old, now, false), func(d difference) bool { return !d.weaker })
		if len(old.Firmware) > 0 && len(now.Firmware) == 0 && c.now.Device.Sources == nil {
			found = append(found, dropped(language.Firmware, now.Span, "no firmware link holds"))
		}
		if len(found) == 0 {
			return
		}
		if first == nil {
			first = found
		}
	}
	for _, d := range first {
		c.weaken(d.kind, d.at, "for "+name+", "+d.message)
	}
}
