package diff

import (
	"fmt"
	"math"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// comparedSettings stands for all the channels that had one set of settings and now have another.
type comparedSettings struct {
	pair[*schema.Settings]
	tested bool
}

func (c *comparison) compareChannels() {
	kept, modes := map[*schema.Mode]bool{}, map[pair[*schema.Mode]]bool{}
	for _, old := range pointers(c.old.Channels) {
		now := c.heir(old)
		if now == nil {
			continue
		}
		kept[old.Mode] = true
		if m := (pair[*schema.Mode]{old.Mode, now.Mode}); !modes[m] {
			modes[m] = true
			c.own(language.Mode, old.Mode.Header, now.Mode.Header, scope{radio: now.Radio})
		}
		c.channel(old, now)
	}
	for _, old := range c.channels.gone {
		switch radio := c.radios.future[old.Radio]; {
		case radio == nil || c.absorbed[old] != nil:
		case !kept[old.Mode] && old.Mode.Label != "":
			c.note(scope{}, dropped(language.Mode, radio.Span, named(language.Mode, old.Mode.Label)+" was dropped from "+named(language.Radio, radio.Label)))
		default:
			c.note(scope{}, dropped(language.Channel, radio.Span, fmt.Sprintf("%s is no longer checked at %s", old.ModeName(), frequenciesOf(old.Channel))))
		}
	}
}

func (c *comparison) channel(old, now *assess.Channel) {
	in := scope{settings: now.Settings}
	c.frequencies(old, now)
	if old.Label != "" || now.Label != "" {
		c.note(in, c.fields(ownAttributes[language.Channel], statedBy(old.Header), statedBy(now.Header), circumstances{owner: now.FullName()})...)
	}
	key := comparedSettings{pair[*schema.Settings]{old.Settings, now.Settings}, c.testedChannels[now.Channel]}
	if c.compared[key] {
		return
	}
	c.compared[key] = true
	c.note(in, c.inherited(language.Inherited.Attributes, old, now, key.tested)...)
	c.note(in, c.tuneUp(old, now)...)
	c.note(in, c.sarTests(old, now)...)
	c.links(old, now)
}

// frequencies holds a channel to its frequency and a band to its range, however they are written.
func (c *comparison) frequencies(old, now *assess.Channel) {
	before, after := frequenciesOf(old.Channel), frequenciesOf(now.Channel)
	kind := "frequency_mhz"
	if now.UpToMHz != nil {
		kind = map[bool]string{true: "band", false: "band_mhz"}[now.Band != nil]
	}
	switch {
	case !after.holds(before):
		c.weaken(kind, now.FrequencyMHz.Span, fmt.Sprintf("%s changed from %s to %s", kind, before, after))
	case before != after && c.testedChannels[now.Channel]:
		c.doubtNewBand(now)
	}
	// Beside channels, a band is what channel-plan holds them to.
	if old.Band != nil && old.UpToMHz == nil && now.UpToMHz == nil {
		if now.Band == nil {
			c.weaken("band", now.Mode.Span, fmt.Sprintf("band = %q was dropped from %s", old.Band.Name.Value, now.ModeName()))
		} else if now.Band.LowMHz != old.Band.LowMHz || now.Band.HighMHz != old.Band.HighMHz {
			c.weaken("band", now.Band.Name.Span, fmt.Sprintf("band changed from %q to %q", old.Band.Name.Value, now.Band.Name.Value))
		}
	}
}

func circumstancesOf(now *assess.Channel, tested bool) circumstances {
	return circumstances{owner: named(language.Radio, now.Radio.Label), radiated: now.TuneUp.Reference != evaluator.Conducted, tested: tested}
}

func numberAt(x float64, n *schema.Number) schema.Value {
	return schema.Value{Text: decimal.Plain(x), Number: x, Span: n.Span}
}

// inherited compares some of the attributes that channels inherit. The gains of chains count as the one that they come to.
func (c *comparison) inherited(specs []*language.Attribute, old, now *assess.Channel, tested bool) []difference {
	resolved := func(channel *assess.Channel) stated {
		s := stated{channel.Settings.Attributes(), channel.Radio.Span}
		if channel.ChainGainsDBi != nil {
			s = s.with("gain_dbi", numberAt(math.Round(channel.GainDBi.Value*1000)/1000, channel.GainDBi))
		}
		return s
	}
	return c.fields(specs, resolved(old), resolved(now), circumstancesOf(now, tested))
}

func (c *comparison) tuneUp(old, now *assess.Channel) []difference {
	resolved := func(t *schema.TuneUp) stated {
		// A field strength is EIRP without saying so.
		s := statedBy(t.Header)
		if s.find("reference") == nil {
			s = s.with("reference", schema.Value{Text: string(t.Reference), Span: t.Span})
		}
		return s
	}
	before, after := old.TuneUp, now.TuneUp
	base, head := resolved(before), resolved(after)
	var found []difference
	if base.find("min_dbm") != nil && after.MinDBm != nil {
		// The minimum is part of the figure as far as it moves with the maximum.
		moved, figure := decimal.Sum(after.MinDBm.Value, -before.MinDBm.Value), after.MaxDBm-before.MaxDBm
		lowest := after.MinDBm.Value
		if moved >= min(0, figure)-tie && moved <= max(0, figure)+tie {
			lowest = before.MinDBm.Value
		} else if moved > 0 && after.ToleranceDB == nil && (len(now.Firmware) > 0 || c.now.Device.Sources != nil) {
			found = append(found, difference{"min_dbm", after.MinDBm.Span, fmt.Sprintf("min_dbm rose from %s to %s, which leaves the firmware less spread to allow for",
				decimal.Plain(before.MinDBm.Value), decimal.Plain(lowest)), true})
		}
		head = head.with("min_dbm", numberAt(lowest, after.MinDBm))
	}
	// Left out on both sides, the lower tolerance only repeats the other.
	if before.ToleranceBelowDB == nil && after.ToleranceBelowDB == nil {
		base, head = base.with("tolerance_below_db", schema.Value{}), head.with("tolerance_below_db", schema.Value{})
	}
	in := circumstancesOf(now, c.testedChannels[now.Channel])
	in.owner = "the tune-up of " + in.owner
	return append(found, c.fields(language.TuneUp.Attributes, base, head, in)...)
}

// tie is the difference within which two figures count as equal.
const tie = 1e-9
