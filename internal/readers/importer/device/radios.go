package device

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/readers/importer/record"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/decimal"
)

// Radios are added up and modes are not, so rows share a radio only where they are known to be one
// transmitter: one family's modes in one band, the bands of one modem, or one unnamed transmitter's settings.

type radio struct {
	identity
	label    string
	channels []*channel
}

// identity is what tells radios apart.
type identity struct {
	// given is the name in a radio's own column or row.
	given  string
	family string
	// name holds the other words that may name a transmitter.
	name string
	band string
}

var (
	// standards are those that share a family, and yet may be two transmitters.
	standards  = memo.Pattern(`(?i)zigbee|thread|nfc|rfid`)
	partNumber = memo.Pattern(`^[a-z]{2,4}\d{2,}[a-z\d]*$`)
	tableWords = memo.Pattern(`(?i)^(?:sheet|tabelle|table|feuil|hoja)\d*$`)
)

func (b *builder) identify(c *channel) identity {
	id := identity{given: naming.Key(c.Radio), family: c.Family}
	isKnown := c.Family != ""
	words := []string{naming.Unit(c.Mode), naming.Unit(c.Table.Title), naming.Unit(c.At.Sheet), strings.ToLower(standards().FindString(c.Names()))}
	switch {
	case !isKnown && len(naming.Families(c.Mode)) > 0:
		words = append(words, naming.Key(c.Mode))
	case !isKnown && c.Radio == "":
		words = append(words, record.Remainder(c.Mode, false)...)
		words = append(words, record.Remainder(c.Table.Title, true)...)
	case c.Family == naming.Cellular:
		words = append(words, slices.DeleteFunc(record.Remainder(c.Mode, true), func(word string) bool { return !partNumber().MatchString(word) })...)
		id.given = strings.Join(append(record.Remainder(c.Radio, true), naming.Unit(c.Radio)), "")
		if b.facts.HasDualConnectivity && c.Band != nil && c.Band.Technology == "nr" {
			words = append(words, "nr")
		}
	case isKnown:
		words = append(words, record.Remainder(c.Mode, true)...)
	}
	if c.Family == naming.BLE && naming.Family(c.Radio) == naming.Bluetooth {
		id.family = naming.Bluetooth
	}
	words = append(words, slices.DeleteFunc(record.Remainder(c.At.Sheet, true), tableWords().MatchString)...)
	if !isKnown && len(strings.Join(words, "")) == 0 && !tableWords().MatchString(c.At.Sheet) {
		words = append(words, naming.Key(c.At.Sheet))
	}
	id.name = strings.Join(slices.Compact(strings.Fields(strings.Join(words, " "))), " ")
	if c.Family == naming.WiFi {
		id.band = strings.Replace(naming.SpanOf(c.MHz).Name+"g", "hzg", "hz", 1)
	}
	return id
}

func (b *builder) groupRadios() []*radio {
	type names struct {
		radio, mode, span string
		table             int
	}
	known := map[names]identity{}
	identify := func(c *channel) identity {
		key := names{c.Radio, c.Mode, naming.SpanOf(c.MHz).Name, c.Table.Number}
		if _, found := known[key]; !found {
			known[key] = b.identify(c)
		}
		return known[key]
	}
	var radios []*radio
	for _, group := range splitBy(b.channels, identify) {
		id := identify(group[0])
		bands := [][]*channel{group}
		if id.family != naming.Cellular && id.family != naming.WiFi && id.family != "uwb" && (id.given == "" || id.family != "") {
			bands = splitAtGaps(group)
		}
		for _, band := range bands {
			if len(bands) > 1 {
				id.band = decimal.Trimmed(band[0].MHz, 0) + "mhz"
			}
			parts := splitAtAntennas(band)
			for _, part := range parts {
				r := &radio{identity: id, channels: b.mergeRepeats(part)}
				if radios = append(radios, r); len(parts) > 1 {
					r.name = strings.TrimSpace(r.name + " " + part[0].Antenna)
				}
			}
		}
	}
	if b.channels = nil; b.log.Failed() {
		return nil
	}
	for _, r := range radios {
		b.channels = append(b.channels, r.channels...)
	}
	label(radios)
	return radios
}

// splitAtGaps parts channels whose frequencies are too far apart for one band.
func splitAtGaps(channels []*channel) [][]*channel {
	sorted := slices.SortedStableFunc(slices.Values(channels), func(a, b *channel) int { return cmp.Compare(a.MHz, b.MHz) })
	band, number, reach := map[*channel]int{}, 0, sorted[0].HighMHz()
	for _, c := range sorted {
		if c.MHz > nearby*reach {
			number++
		}
		band[c], reach = number, max(reach, c.HighMHz())
	}
	return splitBy(channels, func(c *channel) int { return band[c] })
}

// splitAtAntennas parts antennas that share no mode. A table that lists only each one's worst mode does
// not show that they take turns.
func splitAtAntennas(channels []*channel) [][]*channel {
	antenna := func(c *channel) string { return c.Antenna }
	isShared := func(mode []*channel) bool {
		return len(splitBy(mode, antenna)) > 1 || naming.IsSingleChain(mode[0].modeLabel())
	}
	if channels[0].Family == naming.Cellular || slices.ContainsFunc(channels, func(c *channel) bool { return !isChain(c) }) ||
		slices.ContainsFunc(splitBy(channels, (*channel).modeLabel), isShared) {
		return [][]*channel{channels}
	}
	return splitBy(channels, antenna)
}

// label names each radio by no more than tells it from the others.
func label(radios []*radio) {
	base := func(r *radio) string {
		first := r.channels[0]
		switch {
		case r.given != "":
			return first.Radio
		case r.family == "" && len(radios) > 1 && len(record.Remainder(first.Mode, false)) > 0:
			return first.Mode
		case r.family == "" && len(radios) > 1:
			return cmp.Or(r.name, "radio")
		}
		return cmp.Or(r.family, "radio")
	}
	for _, alike := range splitBy(radios, base) {
		differ := func(by func(*radio) string) bool { return len(splitBy(alike, by)) > 1 }
		byFamily, byName, byBand := differ(func(r *radio) string { return r.family }), differ(func(r *radio) string { return r.name }), differ(func(r *radio) string { return r.band })
		for _, r := range alike {
			words := []string{base(r)}
			for i, word := range []string{r.family, r.name, r.band} {
				if []bool{byFamily, byName && !byFamily, byBand && !byFamily}[i] {
					words = append(words, word)
				}
			}
			r.label = strings.ToLower(strings.Join(strings.Fields(strings.Join(words, " ")), "-"))
		}
	}
}
