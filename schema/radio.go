package schema

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
)

// builder fills in a device's radios from templates and inherited settings.
type builder struct {
	*decoder
	device        *Device
	exposureIndex map[string]int
}

func (b *builder) radio(written *node) *Radio {
	radio, n := &Radio{Header: written.Header}, b.extend(written)
	if n == nil || !b.grow(len(b.device.Exposures), radio.Span) {
		return radio
	}
	radio.Exposures = slices.Clone(b.device.Exposures)
	for _, own := range n.all(language.RadioExposure) {
		if i, found := b.exposure(own); found {
			radio.Exposures[i] = &Exposure{Header: own.Header, SeparationMM: own.number("separation_mm"), BodyPart: radio.Exposures[i].BodyPart}
		}
	}

	before := b.failures
	settings, band, modes := b.inherit(&Settings{}, n), n.attribute("band_mhz"), n.all(language.Mode)
	if len(modes) == 0 {
		radio.Modes = []*Mode{{Header: Header{Span: n.Span, Extent: n.Extent}, Channels: b.channels(n, settings, nil)}}
	} else if loose := n.all(language.Channel); len(loose) > 0 {
		b.invalid(loose[0].Span, "a radio with modes holds its channels in them", "move this channel into a mode")
	}
	for _, mode := range modes {
		if !b.grow(1, radio.Span) {
			return radio
		}
		radio.Modes = append(radio.Modes, &Mode{Header: mode.Header, Channels: b.channels(mode, b.inherit(settings, mode), band)})
	}
	if b.failures != before {
		return radio
	}
	inheritsBand := func(m *Mode) bool { return m.Channels[0].Span == band.name }
	if band != nil && !slices.ContainsFunc(radio.Modes, inheritsBand) {
		b.invalid(band.name, "this band_mhz would not be judged, since every mode has frequencies of its own", "remove it")
	}
	b.requireTuneUps(radio)
	if n != written {
		b.warnOfOverridden(written, radio)
	}
	return radio
}

// exposure finds the device's exposure that a block's label names.
func (b *builder) exposure(n *node) (int, bool) {
	i, found := b.exposureIndex[n.Label]
	if !found && b.grow(len(b.exposureIndex), n.Span) {
		b.invalid(n.Span, fmt.Sprintf("device %q has no exposure %q", b.device.Label, n.Label),
			b.didYouMean(n.Label, slices.Sorted(maps.Keys(b.exposureIndex)), "use the label of one of its exposure blocks"))
	}
	return i, found
}

// inherit returns the settings inside a block: the same pointer if the block changes none.
func (b *builder) inherit(outer *Settings, n *node) *Settings {
	s := *outer
	s.GainDBi, s.DutyCycle = cmp.Or(n.number("gain_dbi"), s.GainDBi), cmp.Or(n.number("duty_cycle"), s.DutyCycle)
	s.CertifiedMaxDBm = cmp.Or(n.number("certified_max_dbm"), s.CertifiedMaxDBm)
	s.DutyBasis, s.Technology = n.text("duty_basis", s.DutyBasis), n.text("technology", s.Technology)
	changed := slices.ContainsFunc(n.attributes, func(a *attribute) bool { return slices.Contains(language.Inherited.Attributes, a.spec) })

	var firmware []*Firmware
	tests := map[string]*Evaluated{}
	for _, child := range n.children {
		switch child.spec {
		case language.TuneUp:
			s.TuneUp, changed = child.tuneUp, true
		case language.Firmware:
			firmware = append(firmware, child.firmware)
		case language.Evaluated:
			b.exposure(child)
			tests[child.Label] = child.evaluated
		}
	}
	if len(firmware) > 0 {
		s.Firmware, changed = firmware, true
	}
	if len(tests) > 0 {
		s.Evaluated, changed = map[string]*Evaluated{}, true
		maps.Copy(s.Evaluated, outer.Evaluated)
		maps.Copy(s.Evaluated, tests)
	}
	if !changed {
		return outer
	}
	inner := s
	return &inner
}

// channels returns the channels of a radio or mode, or else its own or its radio's band.
func (b *builder) channels(n *node, settings *Settings, radioBand *attribute) []*Channel {
	blocks, band := n.all(language.Channel), n.attribute("band_mhz")
	if band != nil && len(blocks) > 0 {
		b.invalid(band.name, "band_mhz stands in place of channels, not beside them", "remove the band or the channels")
		return nil
	}
	if band == nil {
		band = radioBand
	}
	if band == nil && len(blocks) == 0 {
		b.invalid(n.Span, fmt.Sprintf("%s %q has no frequency", n.spec.Name, n.Label), "add channel blocks, or band_mhz = [low, high]")
		return nil
	}
	fits := func(s *Settings) bool {
		return b.grow(len(b.device.Exposures)*len(b.device.Rules)+len(s.Firmware), b.device.Span)
	}
	if len(blocks) == 0 && fits(settings) {
		return []*Channel{{
			Header: Header{Span: band.name, Extent: band.use}, Settings: settings,
			FrequencyMHz: band.list[0].asNumber(band.use), UpToMHz: band.list[1].asNumber(band.use),
		}}
	}
	channels := make([]*Channel, 0, len(blocks))
	for _, c := range blocks {
		own := b.inherit(settings, c)
		if !fits(own) {
			break
		}
		channels = append(channels, &Channel{
			Header: c.Header, Settings: own,
			FrequencyMHz: c.number("frequency_mhz"), MeasuredDBm: c.number("measured_dbm"), PeakDBm: c.number("peak_dbm"),
		})
	}
	return channels
}

// requireTuneUps reports a missing tune-up once, at the outermost block that wholly lacks one.
func (b *builder) requireTuneUps(radio *Radio) {
	report := func(kind string, h Header) {
		b.invalid(h.Span, fmt.Sprintf("%s %q has no tune_up", kind, h.Label), "declare its highest power, such as tune_up { max_dbm = 4 }")
	}
	channelHasOne := func(c *Channel) bool { return c.TuneUp != nil }
	modeHasOne := func(m *Mode) bool { return slices.ContainsFunc(m.Channels, channelHasOne) }
	if !slices.ContainsFunc(radio.Modes, modeHasOne) {
		report("radio", radio.Header)
		return
	}
	for _, mode := range radio.Modes {
		if !modeHasOne(mode) {
			report("mode", mode.Header)
			continue
		}
		for _, c := range mode.Channels {
			if c.TuneUp == nil {
				report("channel", c.Header)
			} else if c.TuneUp.Reference != evaluator.Conducted && c.GainDBi == nil {
				b.invalid(c.TuneUp.Span, "a radiated tune_up needs gain_dbi",
					"the conducted power is the EIRP less the antenna gain; add gain_dbi to the radio")
			}
		}
	}
}
