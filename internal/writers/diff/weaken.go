package diff

import (
	"fmt"
	"slices"
	"time"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/writers/output"
	"github.com/rflint/rflint/schema"
)

// Weakening is a change that makes the check kinder without making the product safer.
type Weakening struct {
	// Kind is the attribute or block that changed, or "waiver".
	Kind    string `json:"kind"`
	Device  string `json:"device"`
	Message string `json:"message"`
	output.Place
}

type comparison struct {
	pair
	found []Weakening
	seen  map[Weakening]bool
}

func (c *comparison) note(kind string, at diagnostics.Span, message string) {
	if w := (Weakening{Kind: kind, Device: c.label(), Message: message, Place: output.PlaceOf(at)}); !c.seen[w] {
		c.seen[w], c.found = true, append(c.found, w)
	}
}

func (c *comparison) moved(kind string, at diagnostics.Span, before, after float64) {
	verb := "rose"
	if after < before {
		verb = "fell"
	}
	c.note(kind, at, fmt.Sprintf("%s %s from %s to %s", kind, verb, decimal.Plain(before), decimal.Plain(after)))
}

func weakenings(p pair, today time.Time) []Weakening {
	c := &comparison{pair: p, seen: map[Weakening]bool{}}
	if p.head == nil {
		c.note("device", p.base.Span, "the device is no longer checked")
		return c.found
	}
	if p.base != nil {
		c.device()
		c.groups()
		c.channels()
	}
	c.waivers(today)
	return c.found
}

func (c *comparison) device() {
	base, head := c.base, c.head
	for _, rules := range base.Rules {
		if !slices.Contains(head.Rules, rules) {
			c.note("rules", head.Span, "rule set "+rules.Name()+" was dropped")
		}
	}
	if head.MarginDB < base.MarginDB {
		c.moved("margin_db", head.Span, base.MarginDB, head.MarginDB)
	}
	if head.Population == evaluator.Occupational && base.Population != head.Population {
		c.note("population", head.Span, "population is now occupational")
	}
	if head.InterpolateDistance && !base.InterpolateDistance {
		c.note("interpolate_distance", head.Span, "interpolate_distance was turned on")
	}
	if spacing := head.AntennaSpacingMM; spacing.Or(0) > base.AntennaSpacingMM.Or(0) {
		c.moved("antenna_spacing_mm", spacing.Span, base.AntennaSpacingMM.Or(0), spacing.Value)
	}
	for _, e := range base.Exposures {
		if findExposure(head.Exposures, e.Label) == nil {
			c.note("exposure", head.Span, fmt.Sprintf("exposure %q was dropped", e.Label))
		}
	}
	for _, radio := range base.Radios {
		if now := findRadio(head.Radios, radio.Label); now == nil {
			c.note("radio", head.Span, fmt.Sprintf("radio %q is no longer checked", radio.Label))
		} else {
			c.exposures(radio.Exposures, now.Exposures)
		}
	}
	c.exposures(base.Exposures, head.Exposures)
}

func findExposure(list []*schema.Exposure, label string) *schema.Exposure {
	if i := slices.IndexFunc(list, func(e *schema.Exposure) bool { return e.Label == label }); i >= 0 {
		return list[i]
	}
	return nil
}

func findRadio(list []*schema.Radio, label string) *schema.Radio {
	if i := slices.IndexFunc(list, func(r *schema.Radio) bool { return r.Label == label }); i >= 0 {
		return list[i]
	}
	return nil
}

func (c *comparison) exposures(before, after []*schema.Exposure) {
	for _, now := range after {
		old := findExposure(before, now.Label)
		if old == nil {
			continue
		}
		if now.SeparationMM.Value > old.SeparationMM.Value {
			c.moved("separation_mm", now.SeparationMM.Span, old.SeparationMM.Value, now.SeparationMM.Value)
		}
		if old.BodyPart != now.BodyPart && (now.BodyPart == evaluator.Extremity || old.BodyPart == evaluator.Implant) {
			c.note("body_part", findExposure(c.head.Exposures, now.Label).Span, fmt.Sprintf("body_part changed from %s to %s", old.BodyPart, now.BodyPart))
		}
	}
}

func (c *comparison) groups() {
	for _, old := range c.base.Simultaneous {
		remaining := assess.Group{Radios: slices.DeleteFunc(slices.Clone(old), func(r *schema.Radio) bool { return findRadio(c.head.Radios, r.Label) == nil })}
		holdsAll := func(group []*schema.Radio) bool {
			return !slices.ContainsFunc(remaining.Radios, func(r *schema.Radio) bool { return findRadio(group, r.Label) == nil })
		}
		// Without the attribute, one group holds every radio.
		if len(remaining.Radios) > 1 && !slices.ContainsFunc(c.head.Simultaneous, holdsAll) {
			c.note("simultaneous", *c.head.SimultaneousSpan, remaining.Name()+" no longer count as transmitting together")
		}
	}
}

// channels compares each channel with its old self. One that is new or renamed is compared with
// the first of its old mode or radio, so that a new label hides nothing.
func (c *comparison) channels() {
	before := map[[3]string]assess.Channel{}
	keys := func(ch assess.Channel) [][3]string {
		return [][3]string{{ch.Radio.Label, ch.Mode.Label, ch.Name()}, {ch.Radio.Label, ch.Mode.Label}, {ch.Radio.Label}}
	}
	for _, old := range slices.Backward(c.base.Channels) {
		for _, key := range keys(old) {
			before[key] = old
		}
	}
	for _, now := range c.head.Channels {
		for _, key := range keys(now) {
			if old, found := before[key]; found {
				c.settings(old, now)
				c.firmware(old, now)
				c.tests(old, now)
				break
			}
		}
	}
}

func (c *comparison) settings(old, now assess.Channel) {
	dropped := func(kind string) { c.note(kind, now.Radio.Span, kind+" was dropped from "+now.Radio.Label) }
	if now.DutyCycle.Or(1) < old.DutyCycle.Or(1) {
		c.moved("duty_cycle", now.DutyCycle.Span, old.DutyCycle.Or(1), now.DutyCycle.Value)
	}
	// Behind a radiated tune-up, more gain means less conducted power.
	if old.GainDBi != nil && now.GainDBi != nil && old.GainDBi.Value != now.GainDBi.Value &&
		now.GainDBi.Value < old.GainDBi.Value == (now.TuneUp.Reference == evaluator.Conducted) {
		c.moved("gain_dbi", now.GainDBi.Span, old.GainDBi.Value, now.GainDBi.Value)
	}
	switch {
	case old.CertifiedMaxDBm == nil:
	case now.CertifiedMaxDBm == nil:
		dropped("certified_max_dbm")
	case now.CertifiedMaxDBm.Value > old.CertifiedMaxDBm.Value:
		c.moved("certified_max_dbm", now.CertifiedMaxDBm.Span, old.CertifiedMaxDBm.Value, now.CertifiedMaxDBm.Value)
	}
	if tolerance := now.TuneUp.ToleranceDB; tolerance != nil && tolerance.Value < old.TuneUp.ToleranceDB.Or(0) {
		c.moved("tolerance_db", tolerance.Span, old.TuneUp.ToleranceDB.Value, tolerance.Value)
	}
	if old.Technology != "" && now.Technology == "" {
		dropped("technology")
	}
}

func (c *comparison) firmware(old, now assess.Channel) {
	for _, link := range old.Firmware {
		i := slices.IndexFunc(now.Firmware, func(f *schema.Firmware) bool {
			return f.Key == link.Key && (f.File == link.File || slices.Equal(linkedFiles(c.head, f), linkedFiles(c.base, link)))
		})
		if i < 0 {
			c.note("firmware", now.Radio.Span, fmt.Sprintf("the firmware link to %s in %s was dropped from %s", link.Key, link.File, now.Radio.Label))
			continue
		}
		current := now.Firmware[i]
		if current.Scale < link.Scale {
			c.moved("scale", current.Span, link.Scale, current.Scale)
		}
		if current.OffsetDB < link.OffsetDB {
			c.moved("offset_db", current.Span, link.OffsetDB, current.OffsetDB)
		}
		if current.DefaultDBm != nil && link.DefaultDBm == nil {
			c.note("default_dbm", current.DefaultDBm.Span, "default_dbm was added, so an unset key is no longer an error")
		} else if current.DefaultDBm != nil && current.DefaultDBm.Value < link.DefaultDBm.Value {
			c.moved("default_dbm", current.DefaultDBm.Span, link.DefaultDBm.Value, current.DefaultDBm.Value)
		}
	}
}

// linkedFiles names what a block reads, which stays the same when the device's file moves.
func linkedFiles(d *lint.Device, block *schema.Firmware) []string {
	var paths []string
	for _, link := range d.Firmware {
		for _, reading := range link.Readings {
			if link.Firmware == block {
				paths = append(paths, reading.Source.RepoPath)
			}
		}
	}
	return paths
}

func (c *comparison) tests(old, now assess.Channel) {
	for _, e := range c.head.Exposures {
		before, after := old.Evaluated[e.Label], now.Evaluated[e.Label]
		switch {
		case after == nil:
		case before == nil:
			c.note("evaluated", after.Span, "a SAR test was added, and can stand in for the exemption")
		case after.Test.AtDBm > before.Test.AtDBm || after.Test.SAR1gWPerKg < before.Test.SAR1gWPerKg || after.Test.SAR10gWPerKg < before.Test.SAR10gWPerKg:
			c.note("evaluated", after.Span, "the SAR test now has a lower SAR or a higher tested power")
		}
	}
}

func (c *comparison) waivers(today time.Time) {
	before := map[string]*checks.Waiver{}
	for _, w := range waiversOf(c.base, today) {
		before[waiverKey(w)] = w
	}
	for _, w := range waiversOf(c.head, today) {
		terms := w.Code + ": " + w.Reason
		if w.Until != "" {
			terms = fmt.Sprintf("%s until %s: %s", w.Code, w.Until, w.Reason)
		}
		if old := before[waiverKey(w)]; old == nil {
			c.note("waiver", w.Comment, "new waiver of "+terms)
		} else if old.Until != "" && (w.Until == "" || w.Until > old.Until) {
			c.note("waiver", w.Comment, "longer waiver of "+terms)
		}
	}
}

// waiversOf returns the waivers that can bear on a device, used or not.
func waiversOf(d *lint.Device, today time.Time) []*checks.Waiver {
	if d == nil {
		return nil
	}
	var all []*checks.Waiver
	for _, source := range append([]*diagnostics.Source{d.File.Source}, d.File.Includes...) {
		waivers, _ := checks.Waivers(source, today)
		all = append(all, waivers...)
	}
	return slices.DeleteFunc(all, func(w *checks.Waiver) bool {
		return slices.ContainsFunc(d.File.Devices, func(other *schema.Device) bool {
			return other.Extent != d.Extent && other.Extent.Contains(w.Target.Span)
		})
	})
}

// waiverKey identifies a waiver by its code and the blocks around its target, so that it survives moved lines.
func waiverKey(w *checks.Waiver) string {
	key := w.Code
	for item := w.Target; item != nil; item = item.Parent {
		key += "\x00" + item.Name + "\x00" + item.Label
	}
	return key
}
