package record

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/readers/importer/roles"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// frequencyCells is what a row's frequency cells hold.
type frequencyCells struct {
	listed []Frequency
	// edges come from a column for each end of a band.
	edges [2]float64
	// bandName is a cell such as "5GHz", which gives no frequency.
	bandName string
	// bands are those of a name such as "LTE B2/B4".
	bands []naming.Band
}

func between(a, b float64) Frequency {
	if a == b || a == 0 || b == 0 {
		return Frequency{MHz: max(a, b)}
	}
	return Frequency{min(a, b), max(a, b)}
}

// namesBand reports whether a figure is what people call a band, which has channels above it.
func namesBand(q labnotation.Quantity, c roles.Column) bool {
	unit := strings.ToLower(cmp.Or(q.Unit, c.Unit))
	return (unit == "ghz" || unit == "g") && q.Decimals <= 1 && slices.Contains([]float64{2.4, 5, 5.2, 5.3, 5.6, 5.8, 6}, q.Value) &&
		(q.Unit != "" || c.Says(heading.Band) || q.Value < 5.1 || q.Value > 5.7)
}

// listMark parts frequencies. A comma does only where it can be neither a decimal mark nor one of thousands.
var (
	listMark  = memo.Pattern(`(?i) ?[/;&] ?|, | and `)
	commaList = memo.Pattern(`^\d{3,4}(?:\.\d+)?(?:-\d{3,4}(?:\.\d+)?)?(?:,\d{4}(?:\.\d+)?(?:-\d{4}(?:\.\d+)?)?)+ ?(?:MHz)?$`)
	lastUnit  = memo.Pattern(`(?i)[kmg]hz$`)
	// Under "Channel/Frequency", "128/824.2" is one channel.
	channelFirst = memo.Pattern(`(?i)\bch[a-z.]* ?/ ?f`)
	numberFirst  = memo.Pattern(`(?i)^((?:ch ?)?\d{1,6}) ?/ ?([^/]+)$`)
	// withChannel is a frequency with its channel's number, as in "2412 (CH1)" or "CH1 (2412)".
	withChannel = memo.Pattern(`(?i)^(?:(\d{3,4}(?:\.\d+)?(?: ?MHz)?) ?\((ch ?\d{1,3}|\d{1,2})\)|(ch ?\d{1,3}|\d{1,2}) ?\((\d{3,4}(?:\.\d+)?(?: ?MHz)?)\))$`)
)

func (r *rowReader) readFrequency(c roles.Column, cell string) error {
	if m := withChannel().FindStringSubmatch(cell); m != nil {
		cell, r.Channel = m[1]+m[4], cmp.Or(r.Channel, m[2]+m[3])
	}
	if m := numberFirst().FindStringSubmatch(cell); m != nil && channelFirst().MatchString(c.Header) {
		cell, r.Channel = m[2], cmp.Or(r.Channel, m[1])
	}
	if commaList().MatchString(cell) && r.Mark != labnotation.Comma {
		cell = strings.ReplaceAll(cell, ",", ";")
	}
	const mostListed = 200
	items := listMark().Split(cell, mostListed)
	if unit := lastUnit().FindString(cell); len(items) > 1 && unit != "" {
		c.Unit = strings.ToLower(unit)
	}
	var listed []Frequency
	for _, item := range items {
		f, err := r.oneFrequency(c, item)
		if err != nil || f.MHz == 0 {
			return err
		}
		const widestList = 15
		if listed = append(listed, f); max(f.MHz, listed[0].MHz) > widestList*min(f.MHz, listed[0].MHz) {
			return fmt.Errorf("%q has figures too far apart to be one transmitter's frequencies", language.Brief(cell))
		}
	}
	isBand := func(f Frequency) bool { return f.UpToMHz != 0 }
	// Of a band and a channel in it, the band holds. Two figures for one channel must agree.
	switch {
	case c.Edge != 0 && len(listed) == 1 && !isBand(listed[0]):
		r.edges[(c.Edge+1)/2] = listed[0].MHz
	case r.listed == nil:
		r.listed = listed
	case within(r.listed, listed):
		if slices.ContainsFunc(listed, isBand) {
			r.listed = listed
		}
	case !within(listed, r.listed):
		return fmt.Errorf("%s differs from the row's other frequency, %s; if only one is what the device transmits on, give the other column the role ignore", listed[0], r.listed[0])
	}
	return nil
}

// within reports whether each inner frequency lies in an outer one, as far as their digits show.
func within(inner, outer []Frequency) bool {
	return !slices.ContainsFunc(inner, func(f Frequency) bool {
		return !slices.ContainsFunc(outer, func(o Frequency) bool { return f.MHz >= 0.999*o.MHz && f.HighMHz() <= 1.001*o.HighMHz() })
	})
}

// oneFrequency returns the zero Frequency for a band's name.
func (r *rowReader) oneFrequency(c roles.Column, text string) (Frequency, error) {
	mark := r.Mark
	if c.Unit == "ghz" || strings.HasSuffix(strings.ToLower(text), "ghz") {
		text, mark = strings.ReplaceAll(text, ",", "."), labnotation.Point // No radio is at 2,412 GHz.
	}
	band, err := labnotation.ParseRange(text, mark)
	if band == nil && err == nil {
		band = &labnotation.Range{}
		band.From, err = labnotation.ParseQuantity(text, mark)
		band.To = band.From
	}
	if err != nil {
		return Frequency{}, err
	}
	if band.From == band.To && namesBand(band.From, c) {
		r.bandName = decimal.Plain(band.From.Value) + " GHz"
		return Frequency{}, nil
	}
	var edges [2]float64
	for i, q := range []labnotation.Quantity{band.From, band.To} {
		if edges[i], err = inUnit(q, c, "MHz", "frequency_mhz"); err != nil {
			return Frequency{}, err
		}
		if edges[i] > language.HighestMHz {
			return Frequency{}, fmt.Errorf("%s MHz is not a radio frequency; correct the unit", decimal.Plain(edges[i]))
		}
		if doubt, _ := language.DoubtFrequency(edges[i], ""); doubt != "" && q.Unit == "" {
			return Frequency{}, fmt.Errorf("%s; correct the header, or write the unit after the number", doubt)
		}
		if !naming.Transmits(r.Family, edges[i]) && naming.Family(r.Names()) != "" {
			return Frequency{}, fmt.Errorf("%q does not transmit at %s MHz; check that this column holds the frequency, and its unit", language.Brief(r.Names()), decimal.Plain(edges[i]))
		}
	}
	return between(edges[0], edges[1]), nil
}

var (
	// inChannel finds the frequency in "Lowest (2402MHz)". In a mode's name, only a range is more than the band's name.
	inChannel = memo.Pattern(`\b\d{3,4}(?:\.\d+)?(?: ?[-~] ?\d{3,4}(?:\.\d+)?)? ?MHz`)
	inMode    = memo.Pattern(`\b\d{3,4}(?:\.\d+)? ?(?:MHz)? ?[-~] ?\d{3,4}(?:\.\d+)? ?MHz`)
)

var errNoFrequency = errors.New("this row has no frequency")

// resolveFrequencies returns the row's frequencies: its own, or those of its channel's number or its band's name.
func (r *rowReader) resolveFrequencies() ([]Frequency, error) {
	hasEdge := func(edge int) bool {
		return r.Has(func(c roles.Column) bool { return c.Role == heading.Frequency && c.Edge == edge })
	}
	if mhz, err := strconv.ParseFloat(r.part.MHz, 64); err == nil && mhz > 0 {
		return []Frequency{{MHz: mhz}}, nil
	}
	if r.edges != [2]float64{} {
		if len(r.listed) == 1 && r.listed[0].UpToMHz == 0 && r.edges[0]*r.edges[1] == 0 {
			return []Frequency{between(r.listed[0].MHz, r.edges[0]+r.edges[1])}, nil
		}
		if (r.edges[0] == 0 || r.edges[1] == 0) && hasEdge(-1) && hasEdge(1) && r.listed == nil {
			r.Log.Warn(r.At, "this row has only one end of its band, which is taken as its frequency")
		}
		band := []Frequency{between(r.edges[0], r.edges[1])}
		if within(r.listed, band) {
			return band, nil
		}
		return append(band, r.listed...), nil
	}
	if r.listed != nil {
		return r.listed, nil
	}
	if m := cmp.Or(inChannel().FindString(r.Channel), inMode().FindString(r.Mode)); m != "" {
		f, err := r.oneFrequency(roles.Column{}, m)
		return []Frequency{f}, err
	}
	names := strings.Join([]string{r.Names(), r.bandName, r.Detail}, " ")
	if len(naming.Spans(names)) == 0 {
		names += " " + r.Title + " " + r.At.Sheet
	}
	if numbers := channelList(r.Channel); numbers != nil && r.Family != naming.Cellular {
		var listed []Frequency
		for _, ends := range numbers {
			from, to := naming.ChannelMHz(r.Family, names, ends[0], r.numbers), naming.ChannelMHz(r.Family, names, ends[1], r.numbers)
			if from != 0 && to != 0 {
				listed = append(listed, between(from, to))
			}
		}
		if len(listed) == len(numbers) {
			return listed, nil
		}
	}
	return r.impliedFrequencies(names)
}

func (r *rowReader) impliedFrequencies(names string) ([]Frequency, error) {
	r.IsImplied = true
	low, high := naming.WholeBand(r.Family, names)
	if r.Band == nil && r.Family == naming.Cellular {
		r.bands = naming.CellularBands(r.Names())
	}
	switch {
	case r.bands != nil:
		var uplinks []Frequency
		for _, band := range r.bands {
			uplinks = append(uplinks, between(band.LowMHz, band.HighMHz))
		}
		return uplinks, nil
	case r.Band != nil:
		return []Frequency{between(r.Band.LowMHz, r.Band.HighMHz)}, nil
	case r.bandName != "" && low == 0:
		return nil, fmt.Errorf("%q names a band, whose channels reach higher; write its range, such as 2412-2462MHz, or one frequency in MHz", r.bandName)
	case r.bandName == "" && r.Has(func(c roles.Column) bool { return c.Role == heading.Frequency && !c.IsEmpty() }):
		return nil, errNoFrequency
	}
	return []Frequency{between(low, high)}, nil
}

var (
	channelWord = memo.Pattern(`(?i)\bch(?:annel)?\.? ?`)
	numberRange = memo.Pattern(`^(\d{1,3})(?: ?[-~] ?(\d{1,3}))?$`)
)

// channelList reads "CH06", "1/6/11" or "36-48" as ranges of numbers. It returns nil for other text.
func channelList(label string) [][2]int {
	var list [][2]int
	for item := range strings.FieldsFuncSeq(channelWord().ReplaceAllString(label, ""), func(r rune) bool { return strings.ContainsRune(",;/&", r) }) {
		m := numberRange().FindStringSubmatch(strings.TrimSpace(item))
		if m == nil {
			return nil
		}
		from, _ := strconv.Atoi(m[1])
		to, _ := strconv.Atoi(cmp.Or(m[2], m[1]))
		list = append(list, [2]int{from, to})
	}
	return list
}

func channelNumbers(t *roles.Table) map[int]bool {
	numbers := map[int]bool{}
	add := func(label string) {
		for _, ends := range channelList(label) {
			numbers[ends[0]], numbers[ends[1]] = true, true
		}
	}
	for _, c := range t.Columns {
		add(c.Channel)
		for i := 0; c.Role == heading.Channel && i < len(t.Rows); i++ {
			add(cellOf(t.Rows[i], c))
		}
	}
	return numbers
}

// checkUplinks holds the frequencies of cellular rows to their bands. If most are outside, the column is the downlink.
func (t *tableReader) checkUplinks() {
	var outside []*Record
	named := 0
	for _, rec := range t.records {
		if rec.Band == nil {
			continue
		}
		// A band may be given by its allocation, a little wider than its uplink.
		if named++; !rec.Band.Holds(rec.MHz) || !rec.Band.Holds(rec.HighMHz()) {
			if slack := rec.Band.HighMHz / 200; math.Max(rec.Band.LowMHz-rec.MHz, rec.HighMHz()-rec.Band.HighMHz) > slack {
				outside = append(outside, rec)
			}
		}
	}
	describe := func(rec *Record) string {
		return fmt.Sprintf("%s is outside that band's uplink, %s", rec.Name(), between(rec.Band.LowMHz, rec.Band.HighMHz))
	}
	column := slices.IndexFunc(t.Columns, func(c roles.Column) bool { return c.Role == heading.Frequency })
	if 2*len(outside) > named && column >= 0 && !t.Columns[column].IsPlaced {
		advice := "correct it in the table that --grid writes"
		if named == len(t.records) {
			advice = "to use each band's uplink, give " + t.Flag(t.Columns[column], "ignore")
		}
		t.Log.Say(diagnostics.Error, "downlink", outside[0].At, describe(outside[0])+", so the column may hold the downlink; "+advice)
		return
	}
	for _, rec := range outside {
		t.Log.Warn(rec.At, describe(rec)+"; ask the lab which is right")
	}
}
