package importer

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/support/memo"
)

// joined is the device's channels, and the measurements that belong to none.
type joined struct{ channels, strays []*record }

// key reduces a label to what two tables would agree on.
func key(label string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '+' {
			return unicode.ToLower(r)
		}
		return -1
	}, label)
}

// families tells the radio from a mode's name. Modes of one radio are never added up, so those of
// different standards must not end up in one.
var families = []struct {
	pattern func() *regexp.Regexp
	radio   string
}{
	{memo.Pattern(`(?i)802\.11|wi-?fi|wlan|^11[abgn]`), "wifi"},
	{memo.Pattern(`(?i)\b(?:ble|le)\b`), "ble"},
	{memo.Pattern(`(?i)\b(?:bt|bluetooth|edr|bdr)`), "bt"},
	{memo.Pattern(`(?i)zigbee|thread|802\.15\.4`), "ieee802154"},
	{memo.Pattern(`(?i)lora`), "lora"},
	{memo.Pattern(`(?i)\b(?:nfc|rfid)`), "nfc"},
}

func familiesIn(text string) []string {
	var radios []string
	for _, f := range families {
		if f.pattern().MatchString(text) {
			radios = append(radios, f.radio)
		}
	}
	return radios
}

func family(mode string) string { return append(familiesIn(mode), "radio")[0] }

func (im *importer) join(doc *document) joined {
	var j joined
	var measurements []*record
	byFrequency := map[float64][]*record{}
	gain := im.commonGain(doc)
	for _, rec := range doc.records {
		im.checkMilliwatts(rec)
		if rec.tuneUp == nil {
			measurements = append(measurements, rec)
			continue
		}
		if !im.complete(rec, gain(rec), doc.tolerance) {
			continue
		}
		im.checkResult(rec)
		if rec.antenna != "" {
			im.say(diagnostics.Note, Place{}, "each antenna is a radio, so they count as transmitting together; if they never do, say so with simultaneous")
		}
		if !im.repeats(rec, byFrequency[rec.mhz]) {
			j.channels, byFrequency[rec.mhz] = append(j.channels, rec), append(byFrequency[rec.mhz], rec)
		}
	}
	if len(j.channels) == 0 && !im.failed {
		im.fail(Place{}, "no row has a tune-up. A measured power is not one, as it has no tolerance; "+
			"if a column does hold the tune-up maximum, say so with --column HEADER=tune-up-dbm")
	}
	if im.failed {
		return j
	}
	for _, m := range measurements {
		if !im.attach(m, byFrequency[m.mhz], j.channels) {
			j.strays = append(j.strays, m)
		}
	}
	return j
}

// complete fills in what a row leaves to the flags. It reports false if something is still missing.
func (im *importer) complete(rec *record, gain *float64, statedTolerance Place) bool {
	if flag := im.SeparationMM; flag != nil && rec.mm != nil && *flag != *rec.mm {
		im.warn(rec.table.at, "the table's distance differs from --separation-mm; the smaller is used")
		*rec.mm = min(*rec.mm, *flag)
	}
	rec.mm, rec.gainDBi = cmp.Or(rec.mm, im.SeparationMM), cmp.Or(rec.gainDBi, gain)
	switch {
	case rec.isBare && rec.table.hasLoneTolerance:
		im.fail(rec.at, "this row has a target power but, unlike others, no tolerance; write ±0 if there is none")
	case rec.isBare && statedTolerance != Place{}:
		im.fail(statedTolerance, "this text states a tolerance, and the table's tune-up figures have none; "+
			"give it with --tolerance-db, or give 0 if they include it")
	case rec.mm == nil && rec.table.has(func(c column) bool { return c.role == distanceRole }):
		im.fail(rec.at, "this row has no distance; fill it in, or give --separation-mm")
	case rec.mm == nil:
		im.fail(rec.table.at, "this table has no distance column; give --separation-mm")
	case rec.tuneUp.reference != "" && rec.gainDBi == nil:
		im.fail(rec.table.at, "this table's tune-up is radiated, so it needs the antenna gain; give --gain-dbi")
	case rec.upToMHz != 0 && rec.measuredDBm != nil && *rec.measuredDBm > rec.tuneUp.maxDBm:
		im.fail(rec.at, "the measurement is above the tune-up maximum, which a band cannot record; give the measured channel a row")
	default:
		return true
	}
	return false
}

// mostAtOneFrequency bounds the work of matching rows with each other.
const mostAtOneFrequency = 500

// repeats merges a row that says again what an earlier one did. One that disagrees is kept beside it.
func (im *importer) repeats(rec *record, sameFrequency []*record) bool {
	if len(sameFrequency) == mostAtOneFrequency {
		im.fail(Place{}, "more rows share one frequency than the limit of 500")
		return true
	}
	for _, earlier := range sameFrequency {
		if earlier.radio != rec.radio || earlier.antenna != rec.antenna || earlier.mode != rec.mode || earlier.upToMHz != rec.upToMHz {
			continue
		}
		sameGain := (earlier.gainDBi == nil) == (rec.gainDBi == nil) && (rec.gainDBi == nil || *earlier.gainDBi == *rec.gainDBi)
		if sameGain && earlier.channel == rec.channel && slices.Equal(earlier.tuneUp.attributes, rec.tuneUp.attributes) && *earlier.mm == *rec.mm {
			im.warn(rec.at, fmt.Sprintf("%s repeats %s, and makes one channel with it", rec.name(), earlier.at))
			earlier.takeMeasurements(rec)
			return true
		}
		im.warn(rec.at, fmt.Sprintf("%s also stands in %s with other figures; both are kept. If they transmit at once, make them two radios", rec.name(), earlier.at))
		break
	}
	return false
}

// takeMeasurements keeps the higher of each.
func (rec *record) takeMeasurements(from *record) {
	rec.measuredDBm, rec.peakDBm = higher(rec.measuredDBm, from.measuredDBm), higher(rec.peakDBm, from.peakDBm)
}

// alike reports whether two labels agree, or one is missing.
func alike(a, b string) bool { return a == b || a == "" || b == "" || key(a) == key(b) }

func (rec *record) inModeOf(other *record) bool {
	return alike(rec.radio, other.radio) && alike(rec.antenna, other.antenna) && alike(rec.mode, other.mode)
}

// attach gives a measurement to its channel, or says why it has none.
func (im *importer) attach(m *record, sameFrequency, all []*record) bool {
	matches := slices.DeleteFunc(slices.Clone(sameFrequency), func(c *record) bool { return !m.inModeOf(c) || c.upToMHz != 0 })
	if exact := slices.DeleteFunc(slices.Clone(matches), func(c *record) bool { return key(c.mode) != key(m.mode) }); len(exact) > 0 {
		matches = exact
	}
	if len(matches) == 0 {
		im.explainStray(m, all)
		return false
	}
	if len(matches) > 1 {
		im.warn(m.at, fmt.Sprintf("the measurement of %s fits %s and %s; it is kept as a comment", m.name(), matches[0].at, matches[1].at))
		return false
	}
	c := matches[0]
	if m.antenna != "" && c.antenna == "" {
		im.warn(m.table.at, "this table measures each antenna, but the tune-up names none; if they transmit at once, write a radio for each")
	}
	measuredAs, numbered := language.ChannelNumber(m.channel)
	if declaredAs, alsoNumbered := language.ChannelNumber(c.channel); numbered && alsoNumbered && measuredAs != declaredAs {
		im.warn(m.at, fmt.Sprintf("%s is called %s in the tune-up table (%s); they are joined by frequency", m.name(), c.channel, c.at))
	}
	if c.measuredDBm != nil && m.measuredDBm != nil && *c.measuredDBm != *m.measuredDBm {
		im.warn(m.at, m.name()+" has more than one measurement; the highest is used")
	}
	c.takeMeasurements(m)
	c.channel, c.gainDBi = cmp.Or(c.channel, m.channel), cmp.Or(c.gainDBi, m.gainDBi)
	return true
}

func (im *importer) explainStray(m *record, all []*record) {
	const mostStrays = 200
	if im.strays++; im.strays > mostStrays {
		im.fail(Place{}, "more measurements match no tune-up row than the limit of 200")
		return
	}
	mode := slices.DeleteFunc(slices.Clone(all), func(c *record) bool { return !m.inModeOf(c) })
	if len(mode) == 0 {
		im.fail(m.at, m.name()+" was measured, but no tune-up table has its mode, which would go unchecked")
		return
	}
	distance := func(c *record) float64 { return max(c.mhz-m.mhz, m.mhz-max(c.mhz, c.upToMHz), 0) }
	nearest := slices.MinFunc(mode, func(a, b *record) int { return cmp.Compare(distance(a), distance(b)) })
	text := fmt.Sprintf("%s was measured, but the tune-up table has no such channel; the nearest is %s (%s)", m.name(), nearest.name(), nearest.at)
	if m.measuredDBm != nil && *m.measuredDBm > nearest.tuneUp.maxDBm {
		im.fail(m.at, text+", whose maximum is below the measurement")
		return
	}
	im.warn(m.at, text+". The measurement is kept as a comment")
}
