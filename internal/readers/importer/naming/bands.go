package naming

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/support/memo"
)

// Band is a cellular band, as the language names it.
type Band struct {
	Technology, Name string
	LowMHz, HighMHz  float64
}

// Holds reports whether a frequency is in the band's uplink. Labs round its edges.
func (b Band) Holds(mhz float64) bool { return mhz >= b.LowMHz-1 && mhz <= b.HighMHz+1 }

var cellular = []struct {
	technology, prefix string
	named, band        func() *regexp.Regexp
}{
	{"nr", "n", memo.Pattern(`(?i)\bnr\b|\bn\d{1,3}\b`), memo.Pattern(`(?i)\b(?:band ?n?|n)(\d{1,3})\b`)},
	{"wcdma", "B", memo.Pattern(`(?i)w-?cdma|umts|hs[du]?pa`), memo.Pattern(`(?i)(?:\bband|\bb|\bfdd|cdma|umts) ?(\d{1,2}|[ivx]+)\b`)},
	{"lte", "B", memo.Pattern(`(?i)\blte|^\W*[ft]dd ?b(?:and)? ?\d|nb-?iot|emtc|\bcat[ .-]?(?:m|nb)`), memo.Pattern(`(?i)(?:\bband|\bb|\b[ft]dd|\blte) ?(\d{1,3})\b`)},
	{"gsm", "", memo.Pattern(`(?i)gsm|gprs|\bedge|\bdcs|\bpcs`), memo.Pattern(`(?:^|\D)(850|900|1800|1900)\b`)},
}

// severalBands finds "B2/4/12" and "Band 2, 4", of which no one band is the frequency.
var severalBands = memo.Pattern(`(?i)\d ?(?:[/,&+]|and) ?(?:band ?|[bn])?\d`)

// CellularBand returns the one band that a row's names give, such as "LTE" and "Band 12".
func CellularBand(names string) (Band, bool) {
	names = strings.ReplaceAll(names, "_", " ")
	var bands []Band
	for _, c := range cellular {
		if !c.named().MatchString(names) {
			continue
		}
		for _, m := range c.band().FindAllStringSubmatch(names, -1) {
			low, high, found := language.Uplink(c.technology, m[1])
			if !found {
				return Band{}, false
			}
			bands = append(bands, Band{c.technology, bandName(c.technology, c.prefix+m[1], low, high), low, high})
		}
	}
	for _, b := range bands {
		if b.LowMHz != bands[0].LowMHz || b.HighMHz != bands[0].HighMHz {
			return Band{}, false
		}
	}
	if len(bands) == 0 || severalBands().MatchString(names) {
		return Band{}, false
	}
	return bands[0], true
}

// listOfBands finds "2/4/12" in "LTE B2/B4/B12", with or without a prefix before each.
var listOfBands = memo.Pattern(`(?i)\d{1,4}(?: ?(?:[/,&]|and) ?(?:band ?|[bn])?\d{1,4}\b)+`)

// CellularBands returns each band of a list such as "LTE Band 2/4/12", or nil unless all are known.
func CellularBands(names string) []Band {
	list := listOfBands().FindString(names)
	var bands []Band
	for number := range strings.FieldsFuncSeq(list, func(r rune) bool { return r < '0' || r > '9' }) {
		band, found := CellularBand(strings.Replace(names, list, number, 1))
		if !found {
			return nil
		}
		bands = append(bands, band)
	}
	return bands
}

// bandName spells a band as the language does, so that WCDMA's "IV" is "B4".
func bandName(technology, written string, lowMHz, highMHz float64) string {
	same := ""
	for _, name := range language.BandNames(technology) {
		if low, high, _ := language.Uplink(technology, name); name == written || same == "" && low == lowMHz && high == highMHz {
			same = name
		}
	}
	return same
}

// Span is a range of frequencies that a name such as "2.4G" stands for. The zero value is any.
type Span struct {
	Name            string
	LowMHz, HighMHz float64
}

// Holds reports whether a frequency is in the span.
func (s Span) Holds(mhz float64) bool { return s.Name == "" || mhz >= s.LowMHz && mhz <= s.HighMHz }

var spans = []struct {
	pattern func() *regexp.Regexp
	Span
}{
	{memo.Pattern(`(?i)(?:^|[^\d.])2[.,]4\d* ?g(?:hz)?(?:\b|w)|\b24\d\d ?(?:mhz|[-~])`), Span{"2.4", 2400, 2500}},
	{memo.Pattern(`(?i)(?:^|[^\d.,])5(?:[.,][0-8]\d*)? ?g(?:hz)?(?:\b|w)|\b5[1-8]\d\d ?(?:mhz|[-~])|\bu-?nii[ -]?[1-4]`), Span{"5", 5150, 5925}},
	{memo.Pattern(`(?i)(?:^|[^\d.,])6 ?(?:g|ghz|e)\b|\bu-?nii[ -]?[5-8]`), Span{"6", 5925.01, 7125}},
	{memo.Pattern(`(?i)\bsub[ -]?1? ?g(?:hz)?\b|\b[3-9]\d\d ?mhz`), Span{"sub-ghz", 300, 1000}},
}

// Spans lists the unlicensed bands that a text names.
func Spans(text string) []Span {
	var named []Span
	for _, s := range spans {
		if s.pattern().MatchString(text) {
			named = append(named, s.Span)
		}
	}
	return named
}

var (
	rangeInMHz = memo.Pattern(`(?i)\b(\d{3,4}(?:\.\d+)?) ?(?:mhz)? ?(?:[-~]|to) ?(\d{3,4}(?:\.\d+)?)\b|\b(\d\.\d+) ?(?:ghz)? ?(?:[-~]|to) ?(\d\.\d+) ?ghz`)
	oneInMHz   = memo.Pattern(`(?i)\b(\d{3,4}(?:\.\d+)?) ?mhz`)
	partsOf5   = []struct {
		pattern func() *regexp.Regexp
		Span
	}{
		{memo.Pattern(`(?i)\bu-?nii[ -]?(?:band ?)?1\b|\b5\.[12] ?g`), Span{"U-NII-1", 5150, 5250}},
		{memo.Pattern(`(?i)\bu-?nii[ -]?(?:band ?)?2a?\b|\b5\.3 ?g`), Span{"U-NII-2A", 5250, 5350}},
		{memo.Pattern(`(?i)\bu-?nii[ -]?(?:band ?)?2c\b|\b5\.[56] ?g`), Span{"U-NII-2C", 5470, 5725}},
		{memo.Pattern(`(?i)\bu-?nii[ -]?(?:band ?)?3\b|\b5\.[78] ?g`), Span{"U-NII-3", 5725, 5850}},
	}
)

// Around returns the band that a figure for one frequency may be taken to hold in.
func Around(mhz float64) Span { return Span{"around", 0.97 * mhz, 1.03 * mhz} }

// NarrowSpans lists the frequencies that a text names, as narrowly as it does.
func NarrowSpans(text string) []Span {
	const most = 8
	var named []Span
	for _, m := range rangeInMHz().FindAllStringSubmatch(text, most) {
		low, _ := strconv.ParseFloat(m[1]+m[3], 64)
		high, _ := strconv.ParseFloat(m[2]+m[4], 64)
		if m[3] != "" {
			low, high = 1000*low, 1000*high
		}
		named = append(named, Span{m[0], low - 1, high + 1})
	}
	text = rangeInMHz().ReplaceAllString(text, " ")
	for _, m := range oneInMHz().FindAllStringSubmatch(text, most) {
		mhz, _ := strconv.ParseFloat(m[1], 64)
		named = append(named, Around(mhz))
	}
	for _, part := range partsOf5 {
		if part.pattern().MatchString(text) {
			named = append(named, part.Span)
		}
	}
	for _, s := range Spans(text) {
		if !slices.ContainsFunc(named, func(narrow Span) bool { return s.Holds((narrow.LowMHz + narrow.HighMHz) / 2) }) {
			named = append(named, s)
		}
	}
	return named
}

// SpanOf returns the unlicensed band that holds a frequency, or the zero Span.
func SpanOf(mhz float64) Span {
	for _, s := range spans {
		if s.Holds(mhz) {
			return s.Span
		}
	}
	return Span{}
}
