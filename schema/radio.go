package schema

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
)

// builder fills in a device's radios from templates and inherited settings.
type builder struct {
	*decoder
	device        *Device
	exposureIndex map[string]int
	doubts        map[problemKey]*Doubt
	// radioSpan is the head of the radio that is being built.
	radioSpan diagnostics.Span
}

func (b *builder) indexExposures() {
	b.exposureIndex, b.doubts = map[string]int{}, map[problemKey]*Doubt{}
	for i, e := range b.device.Exposures {
		b.exposureIndex[e.Label] = i
	}
}

// radio builds a radio from its block, with its template filled in.
func (b *builder) radio(n *node) *Radio {
	radio, before := &Radio{Header: n.Header}, b.failures
	if b.radioSpan = n.Span; !b.grow(len(b.device.Exposures), radio.Span) {
		return radio
	}
	if n.template != nil {
		radio.Template = &n.template.Header
	}
	radio.Exposures = slices.Clone(b.device.Exposures)
	for _, own := range n.all(language.RadioExposure) {
		if i, found := b.exposure(own); found {
			radio.Exposures[i] = &Exposure{Header: own.Header, SeparationMM: own.number("separation_mm"), BodyPart: radio.Exposures[i].BodyPart}
		}
	}

	settings, band, modes := b.inherit(&Settings{}, n), bandOf(n), n.all(language.Mode)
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
	inheritsBand := func(m *Mode) bool {
		first := m.Channels[0]
		return first.Span == band.name || first.Band != nil && first.Band.Name.Span == band.span
	}
	if band != nil && !slices.ContainsFunc(radio.Modes, inheritsBand) {
		b.invalid(band.name, "this "+band.spec.Name+" would not be judged, since every mode has frequencies of its own", "remove it")
	}
	b.requireTuneUps(radio)
	if !b.rereading {
		b.account(n)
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
	var own stated
	for _, a := range n.stated {
		if slices.Contains(language.Inherited.Attributes, a.spec) {
			own = append(own, a)
		}
	}
	changed := len(own) > 0
	if changed {
		s.take(own.over(outer.stated))
	}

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
		b.requireSources(firmware)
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

// take sets the fields that come from attributes.
func (s *Settings) take(all stated) {
	s.stated, s.GainDBi, s.ChainGainsDBi, s.CableLossDB = all, all.number("gain_dbi"), nil, all.number("cable_loss_db")
	s.DutyCycle, s.CertifiedMaxDBm = all.number("duty_cycle"), all.number("certified_max_dbm")
	s.DutyBasis, s.Technology = all.text("duty_basis", ""), all.text("technology", "")
	if chains := all.attribute("chain_gains_dbi"); chains != nil {
		for _, gain := range chains.list {
			s.ChainGainsDBi = append(s.ChainGainsDBi, gain.number)
		}
		s.GainDBi = &Number{Value: evaluator.DirectionalGainDBi(s.ChainGainsDBi...), Span: chains.span, Use: chains.use}
	}
}

// bandOf returns a block's band_mhz or band, or nil.
func bandOf(n *node) *attribute { return cmp.Or(n.attribute("band_mhz"), n.attribute("band")) }

// uplink looks up the cellular band that an attribute names. It returns nil for band_mhz, and after an error.
func (b *builder) uplink(band *attribute, technology string) *Band {
	if band == nil || band.kind != textKind {
		return nil
	}
	if t := language.FindTechnology(technology); t == nil || !t.Cellular {
		b.invalid(band.name, "band needs a cellular technology", `add technology = "lte", "nr", "wcdma" or "gsm", or write band_mhz = [low, high]`)
		return nil
	}
	low, high, found := language.Uplink(technology, band.text)
	if !found {
		b.invalid(band.span, fmt.Sprintf("%s has no band %q with an uplink that rflint knows", technology, language.Brief(band.text)),
			"check the name, or give the frequencies on which the radio transmits as band_mhz = [low, high]")
		return nil
	}
	return &Band{Name: Text{band.text, band.span}, LowMHz: low, HighMHz: high}
}

// bandChannel returns the one channel that stands for a band.
func (b *builder) bandChannel(band *attribute, settings *Settings) *Channel {
	c := &Channel{Header: Header{Span: band.name, Extent: band.use}, Settings: settings, Band: b.uplink(band, settings.Technology)}
	if band.kind == listKind {
		b.doubtFrequencies(band, settings.Technology)
		c.FrequencyMHz, c.UpToMHz = band.list[0].asNumber(band.use), band.list[1].asNumber(band.use)
	} else if c.Band != nil {
		c.FrequencyMHz = &Number{Value: c.Band.LowMHz, Span: band.span, Use: band.use}
		c.UpToMHz = &Number{Value: c.Band.HighMHz, Span: band.span, Use: band.use}
	}
	return c
}

// bandWeight is how many channels a band counts as, by the work of finding its worst frequency.
func bandWeight(c *Channel) int {
	weight := language.BandWeight
	if c.UpToMHz.Or(0) > language.WideBandRatio*c.FrequencyMHz.Or(0) {
		weight = language.WideBandWeight
	}
	if len(c.Evaluated) > 0 {
		weight *= language.TestedBandFactor
	}
	return weight
}

// channels returns the channels of a radio or mode, or else its own or its radio's band.
func (b *builder) channels(n *node, settings *Settings, radioBand *attribute) []*Channel {
	blocks := n.all(language.Channel)
	if band := n.attribute("band_mhz"); band != nil && len(blocks) > 0 {
		b.invalid(band.name, "band_mhz stands in place of channels, not beside them", "remove the band or the channels")
		return nil
	}
	band := cmp.Or(bandOf(n), radioBand)
	if band == nil && len(blocks) == 0 {
		b.invalid(n.Span, fmt.Sprintf("%s %q has no frequency", n.spec.Name, n.Label), "add channel blocks, or band_mhz = [low, high]")
		return nil
	}
	fits := func(s *Settings, weight int) bool {
		b.device.weight += weight
		return b.grow(weight*len(b.device.Exposures)*len(b.device.Rules)+len(s.Firmware), b.device.Span)
	}
	if len(blocks) == 0 {
		c := b.bandChannel(band, settings)
		fits(settings, bandWeight(c))
		return []*Channel{c}
	}
	channels := make([]*Channel, 0, len(blocks))
	for _, c := range blocks {
		own := b.inherit(settings, c)
		if !fits(own, 1) {
			break
		}
		b.doubtFrequencies(c.attribute("frequency_mhz"), own.Technology)
		channels = append(channels, &Channel{
			Header: c.Header, Settings: own, Band: b.uplink(band, own.Technology),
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
			switch {
			case c.TuneUp == nil:
				report("channel", c.Header)
			case c.TuneUp.PerChain && c.ChainGainsDBi == nil:
				b.invalid(c.TuneUp.Span, "per_chain needs chain_gains_dbi", "list each chain's antenna gain in place of gain_dbi, as in chain_gains_dbi = [2, 2]")
			case c.CableLossDB != nil && c.GainDBi == nil:
				b.invalid(c.CableLossDB.Use, "cable_loss_db needs gain_dbi", "the loss comes off the antenna's gain; add gain_dbi beside it")
			case c.TuneUp.Reference != evaluator.Conducted && c.GainDBi == nil:
				b.invalid(c.TuneUp.Span, "a radiated tune_up needs gain_dbi",
					"the conducted power is the EIRP less the antenna gain; add gain_dbi to the radio")
			}
		}
	}
}
