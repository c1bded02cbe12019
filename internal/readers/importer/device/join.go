package device

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/readers/importer/notice"
	"github.com/rflint/rflint/internal/readers/importer/record"
)

// Tables with a tune-up define the channels. Tables of measurements join them by mode and frequency.

const (
	// These bound the work of matching rows with each other.
	mostAtOneFrequency = 500
	mostStrays         = 200
	mostPairs          = 20_000_000
	// nearby is how far apart, as a ratio, two frequencies of one transmitter's band may be.
	nearby = 1.2
)

// modeKey is what two tables must agree on.
type modeKey struct{ radio, mode, family string }

func keyOf(r *record.Record) modeKey {
	return modeKey{naming.Key(r.Radio), naming.Key(r.Mode), r.Family}
}

// index finds the channels that a measurement may belong to.
type index struct {
	modes  [][]*channel
	keys   []modeKey
	isWide []bool
	known  map[modeKey][]*channel
	// at holds the channels of known by their frequency.
	at    map[modeKey]map[record.Frequency][]*channel
	pairs int
}

func newIndex(channels []*channel) *index {
	x := &index{modes: splitBy(channels, func(c *channel) modeKey { return keyOf(c.Record) }), known: map[modeKey][]*channel{}, at: map[modeKey]map[record.Frequency][]*channel{}}
	for _, mode := range x.modes {
		x.keys, x.isWide = append(x.keys, keyOf(mode[0].Record)), append(x.isWide, naming.IsWholeFamily(mode[0].Mode))
	}
	return x
}

func agree(a, b string) bool { return a == b || a == "" || b == "" }

// inMode returns the channels of a measurement's mode or, failing that, of one that takes it in, as "WLAN" does "802.11b".
func (x *index) inMode(m *record.Record) []*channel {
	key := keyOf(m)
	found, isKnown := x.known[key]
	if isKnown || x.pairs > mostPairs {
		return found
	}
	var exact, wider []*channel
	for i, other := range x.keys {
		switch {
		case !agree(key.family, other.family) || !agree(key.radio, other.radio) && (key.family == "" || key.family != other.family):
		case key.mode == other.mode:
			exact = append(exact, x.modes[i]...)
		case agree(key.mode, other.mode), x.isWide[i] && key.family != "", naming.Narrows(m.Mode, x.modes[i][0].Mode), naming.Narrows(x.modes[i][0].Mode, m.Mode):
			wider = append(wider, x.modes[i]...)
		}
	}
	if x.pairs += 20 * len(x.keys); exact == nil {
		exact = wider
	}
	x.known[key], x.at[key] = exact, map[record.Frequency][]*channel{}
	for _, c := range exact {
		x.at[key][c.Frequency] = append(x.at[key][c.Frequency], c)
	}
	x.pairs += 20 * len(exact)
	return exact
}

// covering returns the channels that are in a measurement's mode and band, on its antenna.
func (x *index) covering(m *record.Record) []*channel {
	var found []*channel
	all := x.inMode(m)
	if same := x.at[keyOf(m)][m.Frequency]; m.Antenna == "" && len(same) > 0 {
		return same
	}
	if x.pairs += len(all); x.pairs > mostPairs {
		return nil
	}
	for _, c := range all {
		isNear := m.MHz == 0 || c.MHz == 0 || m.MHz <= nearby*c.HighMHz() && c.MHz <= nearby*m.HighMHz()
		if isNear && (m.Antenna == naming.Total || naming.SameAntenna(m.Antenna, c.Antenna) || c.Antenna == naming.Total) {
			found = append(found, c)
		}
	}
	return found
}

// placeByMeasurements gives a tune-up without a frequency the channels at which its mode was measured.
func (b *builder) placeByMeasurements(measurements []*record.Record) {
	implied := slices.DeleteFunc(slices.Clone(b.channels), func(c *channel) bool { return !c.IsImplied || c.Band != nil })
	x, measured := newIndex(implied), map[*channel][]*record.Record{}
	for _, m := range measurements {
		for _, c := range x.covering(m) {
			isNew := !slices.ContainsFunc(measured[c], func(other *record.Record) bool { return other.Frequency == m.Frequency })
			if !m.IsImplied && isNew && len(measured[c]) < mostAtOneFrequency && (c.Channel == "" || naming.Alike(c.Channel, m.Channel)) {
				measured[c] = append(measured[c], m)
			}
		}
	}
	var placed []*channel
	for _, c := range b.channels {
		switch at := measured[c]; {
		case len(at) > 1 || len(at) == 1 && (c.MHz == 0 || c.Channel != ""):
			b.log.Note(c.Table.At, "this table has no frequencies, so each mode takes those at which it was measured")
			for _, m := range at {
				r := *c.Record
				r.Frequency, r.Channel, r.IsImplied = m.Frequency, m.Channel, false
				placed = append(placed, &channel{Record: &r})
			}
			continue
		case c.MHz == 0:
			b.log.Say(diagnostics.Error, "no frequency", c.At, c.Name()+" has no frequency, and its names give none; add a column headed \"Frequency (MHz)\" to the table that --grid writes")
		case c.IsImplied && c.Band == nil:
			b.log.Note(c.Table.At, "this table has no frequencies, so each mode takes the whole band of its standard")
		}
		placed = append(placed, c)
	}
	b.channels = placed
}

func (b *builder) attachAll(measurements []*record.Record) {
	x := newIndex(b.channels)
	for _, m := range measurements {
		covering := x.covering(m)
		switch {
		case x.pairs > mostPairs:
			b.log.Fail(notice.Place{}, "the tables have too many measurements to match with their tune-ups; pick the tables that are needed with --table")
			return
		case m.MeasuredDBm == nil && m.PeakDBm == nil && len(covering) > 0:
		case len(covering) == 0:
			b.log.Say(diagnostics.Error, "unchecked", m.At, m.Name()+" was measured, but no tune-up table has its mode, which would go unchecked; "+
				"to take the measurement plus a tolerance as its tune-up, give --tolerance-db")
		case record.ReferenceOf(m.Power) != covering[0].TuneUp.Reference:
			b.log.Note(m.Table.At, "these measurements are left out, since only one of them and the tune-up is radiated")
		default:
			b.attach(m, covering)
		}
	}
}

// prefer narrows a list to those that pass a test, if any do.
func prefer(channels []*channel, test func(*channel) bool) []*channel {
	if kept := slices.DeleteFunc(slices.Clone(channels), func(c *channel) bool { return !test(c) }); len(kept) > 0 {
		return kept
	}
	return channels
}

// attach gives a measurement to its channel, or says why it has none.
func (b *builder) attach(m *record.Record, covering []*channel) {
	holds := func(c *channel) bool { return c.MHz <= m.MHz && m.HighMHz() <= c.HighMHz() }
	matches := prefer(prefer(covering, holds), func(c *channel) bool { return c.Frequency == m.Frequency })
	matches = prefer(matches, func(c *channel) bool { return c.Antenna == m.Antenna })
	matches = prefer(matches, func(c *channel) bool { return naming.Key(c.Detail) == naming.Key(m.Detail) })
	c := strongest(matches)
	if !holds(c) {
		b.keepStray(m, matches)
		return
	}
	if m.Antenna == naming.Total && c.Antenna != naming.Total && c.Antenna != "" {
		return // The chains are compared one by one.
	}
	if m.Antenna != "" && (c.Antenna == "" || c.Antenna == naming.Total) {
		c.measureChain(m)
		return
	}
	measuredAs, numbered := language.ChannelNumber(m.Channel)
	if declaredAs, alsoNumbered := language.ChannelNumber(c.Channel); numbered && alsoNumbered && measuredAs != declaredAs && c.UpToMHz == 0 {
		b.log.Warn(m.At, fmt.Sprintf("%s is called %s in the tune-up table (%s); they are joined by frequency", m.Name(), c.Channel, c.At))
	}
	if c.MeasuredDBm != nil && m.MeasuredDBm != nil && *c.MeasuredDBm != *m.MeasuredDBm && c.UpToMHz == 0 {
		b.log.Note(m.Table.At, "where a channel has more than one measurement, the highest is used")
	}
	if c.takeMeasurements(m); c.UpToMHz == 0 {
		c.Channel = cmp.Or(c.Channel, m.Channel)
	}
	if !c.HasGain() {
		c.Gain = m.Gain
	}
}

func (c *channel) measureChain(m *record.Record) {
	if c.chainDBm == nil {
		c.chainDBm = map[string]float64{}
	}
	dbm := *cmp.Or(m.MeasuredDBm, m.PeakDBm)
	if earlier, found := c.chainDBm[m.Antenna]; !found || dbm > earlier {
		c.chainDBm[m.Antenna] = dbm
	}
}

// takeMeasurements keeps the higher of each.
func (c *channel) takeMeasurements(from *record.Record) {
	if !c.IsMeasured() {
		c.Power = from.Power
	}
	c.MeasuredDBm, c.PeakDBm = record.Higher(c.MeasuredDBm, from.MeasuredDBm), record.Higher(c.PeakDBm, from.PeakDBm)
}

func (b *builder) keepStray(m *record.Record, mode []*channel) {
	if b.strays = append(b.strays, m); len(b.strays) > mostStrays {
		b.log.Fail(notice.Place{}, "more measurements match no tune-up row than the limit of 200")
		return
	}
	distance := func(c *channel) float64 { return max(c.MHz-m.MHz, m.MHz-c.HighMHz(), 0) }
	nearest := slices.MinFunc(mode, func(a, b *channel) int { return cmp.Compare(distance(a), distance(b)) })
	text := fmt.Sprintf("%s was measured, but the tune-up table has no such channel; the nearest is %s (%s)", m.Name(), nearest.Name(), nearest.At)
	if m.MeasuredDBm != nil && *m.MeasuredDBm > nearest.TuneUp.MaxDBm {
		b.log.Say(diagnostics.Error, "stray above", m.At, text+", whose maximum is below the measurement")
		return
	}
	b.log.Say(diagnostics.Warning, "stray", m.At, text+". The measurement is kept as a comment")
}

// mergeRepeats makes one channel of rows that say the same. Rows that disagree are both kept.
func (b *builder) mergeRepeats(channels []*channel) []*channel {
	type place struct {
		antenna, mode, detail string
		record.Frequency
	}
	var kept []*channel
	seen, counts := map[place][]*channel{}, map[float64]int{}
	for _, c := range channels {
		if counts[c.MHz]++; counts[c.MHz] > mostAtOneFrequency {
			b.log.Fail(notice.Place{}, "more rows share one frequency than the limit of 500")
			return nil
		}
		at := place{c.Antenna, c.Mode, c.Detail, c.Frequency}
		same := slices.IndexFunc(seen[at], func(earlier *channel) bool {
			return settingsOf(earlier) == settingsOf(c) && (earlier.Channel == c.Channel || c.UpToMHz != 0)
		})
		if same < 0 {
			if len(seen[at]) > 0 && seen[at][0].BodyPart == c.BodyPart {
				b.log.Say(diagnostics.Warning, "rival", c.At, fmt.Sprintf("%s also stands in %s with other figures; both are kept. If they transmit at once, make them two radios", c.Name(), seen[at][0].At))
			}
			kept, seen[at] = append(kept, c), append(seen[at], c)
			continue
		}
		earlier := seen[at][same]
		if earlier.BodyPart == c.BodyPart && !c.IsImplied {
			b.log.Say(diagnostics.Warning, "repeat", c.At, fmt.Sprintf("%s repeats %s, and makes one channel with it. If they are two transmitters, make them two radios", c.Name(), earlier.At))
		}
		earlier.takeMeasurements(c.Record)
		earlier.takeDistances(c)
	}
	return kept
}

func (c *channel) takeDistances(from *channel) {
	for part, mm := range from.Distances {
		if earlier, found := c.Distances[part]; !found || mm < earlier {
			c.Distances[part] = mm
		}
	}
}

func (c *channel) modeLabel() string { return strings.TrimSpace(c.Mode + " " + c.Detail) }
