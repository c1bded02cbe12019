package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// parts pairs what two devices consist of. Labels come first, and then content, so that a new label
// neither hides a change nor looks like one.
type parts struct {
	exposures *matching[*schema.Exposure]
	radios    *matching[*schema.Radio]
	channels  *matching[*assess.Channel]
	// absorbed leads from a channel that is gone to a new band that holds its frequencies.
	absorbed map[*assess.Channel]*assess.Channel
}

// frequencies is a channel's one frequency, or a band's range, in MHz.
type frequencies struct{ low, high float64 }

func frequenciesOf(c *schema.Channel) frequencies {
	return frequencies{c.FrequencyMHz.Value, c.UpToMHz.Or(c.FrequencyMHz.Value)}
}

func (f frequencies) holds(other frequencies) bool { return f.low <= other.low && other.high <= f.high }

func (f frequencies) String() string {
	if f.low == f.high {
		return decimal.Plain(f.low) + " MHz"
	}
	return decimal.Plain(f.low) + "-" + decimal.Plain(f.high) + " MHz"
}

func pointers[T any](list []T) []*T {
	all := make([]*T, len(list))
	for i := range list {
		all[i] = &list[i]
	}
	return all
}

func pairParts(base, head *lint.Device) parts {
	p := parts{absorbed: map[*assess.Channel]*assess.Channel{}}
	p.exposures = newMatching(base.Exposures, head.Exposures).
		by(func(e *schema.Exposure) string { return "." + e.Label }).
		by(func(e *schema.Exposure) string { return fmt.Sprint(e.SeparationMM.Value, e.BodyPart) }).
		by(func(e *schema.Exposure) string { return string(e.BodyPart) }).
		by(anyKey)
	var extents memo.Map[*schema.Radio, frequencies]
	extentOf := func(r *schema.Radio) frequencies { return extents.Get(r, func() frequencies { return extent(r) }) }
	p.radios = newMatching(base.Radios, head.Radios).
		by(func(r *schema.Radio) string { return "." + r.Label }).
		by(func(r *schema.Radio) string { return body(r.Header) }).
		by(func(r *schema.Radio) string { return outline(true, r) }).
		by(func(r *schema.Radio) string { return outline(false, r) }).
		among(anyKey, func(a, b *schema.Radio) int {
			if x, y := extentOf(a), extentOf(b); x.low <= y.high && y.low <= x.high {
				return 1
			}
			return 0
		})
	p.pairChannels(base, head)
	return p
}

func byLowEdge(a, b frequencies) int {
	return cmp.Or(cmp.Compare(a.low, b.low), cmp.Compare(a.high, b.high))
}

// outline describes radios by their frequencies and perhaps their powers, whatever their labels and order.
func outline(withPower bool, radios ...*schema.Radio) string {
	var channels []string
	for _, radio := range radios {
		for _, mode := range radio.Modes {
			for _, c := range mode.Channels {
				text := frequenciesOf(c).String()
				if withPower {
					text += " " + assess.DBm(c.TuneUp.MaxDBm)
				}
				channels = append(channels, text)
			}
		}
	}
	slices.Sort(channels)
	return strings.Join(channels, ",")
}

// extent returns the range of a radio's first mode.
func extent(r *schema.Radio) frequencies {
	f := frequenciesOf(r.Modes[0].Channels[0])
	for _, c := range r.Modes[0].Channels {
		own := frequenciesOf(c)
		f = frequencies{min(f.low, own.low), max(f.high, own.high)}
	}
	return f
}

func (p *parts) pairChannels(base, head *lint.Device) {
	radioKeys := map[*schema.Radio]string{}
	for i, radio := range head.Radios {
		radioKeys[radio] = strconv.Itoa(i)
	}
	type trait func(*assess.Channel) string
	key := func(traits ...trait) func(*assess.Channel) string {
		return func(c *assess.Channel) string {
			var k strings.Builder
			if k.WriteString(radioKeys[p.radios.present(c.Radio)]); k.Len() == 0 {
				return ""
			}
			for _, t := range traits {
				k.WriteString("\x00" + t(c))
			}
			return k.String()
		}
	}
	mode := func(c *assess.Channel) string { return c.Mode.Label }
	label := func(c *assess.Channel) string { return c.Label }
	mhz := func(c *assess.Channel) string { return frequenciesOf(c.Channel).String() }
	power := func(c *assess.Channel) string { return assess.DBm(c.TuneUp.MaxDBm) }
	// A channel may change both its mode and its power only as part of a mode that is renamed.
	sides := map[string]int{}
	for _, radio := range slices.Concat(base.Radios, head.Radios) {
		for _, m := range radio.Modes {
			sides[key(mode)(&assess.Channel{Radio: radio, Mode: m})]++
		}
	}
	renamed := func(c *assess.Channel) bool { return sides[key(mode)(c)] == 1 }
	inRenamedMode := func(c *assess.Channel) string {
		if !renamed(c) {
			return ""
		}
		return key(mhz)(c)
	}
	p.channels = newMatching(pointers(base.Channels), pointers(head.Channels)).
		by(key(mode, label, mhz)).by(key(mode, mhz)).by(key(mhz, power)).by(inRenamedMode).by(key(mode, label))

	// Only a new band can stand in for a channel, since another mode may well have had the same frequencies all along.
	const mostBands = 16
	bands := map[string][]*assess.Channel{}
	for _, c := range p.channels.added {
		for _, k := range []string{key(mode)(c), key()(c)} {
			if c.UpToMHz != nil && len(bands[k]) < mostBands {
				bands[k] = append(bands[k], c)
			}
		}
	}
	for _, old := range p.channels.gone {
		for _, band := range slices.Concat(bands[key(mode)(old)], bands[key()(old)]) {
			same := band.Mode.Label == old.Mode.Label || renamed(old) && renamed(band) || band.TuneUp.MaxDBm >= old.TuneUp.MaxDBm
			if same && frequenciesOf(band.Channel).holds(frequenciesOf(old.Channel)) {
				p.absorbed[old] = band
				break
			}
		}
	}
}

// heir returns the channel or band that judges an old channel's frequencies now, or nil.
func (p *parts) heir(old *assess.Channel) *assess.Channel {
	return cmp.Or(p.channels.future[old], p.absorbed[old])
}
