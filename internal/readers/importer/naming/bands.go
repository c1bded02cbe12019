package naming

import (
	"regexp"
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
	{"lte", "B", memo.Pattern(`(?i)\blte|nb-?iot|emtc|\bcat[ .-]?(?:m|nb)`), memo.Pattern(`(?i)(?:\bband|\bb|\b[ft]dd|\blte) ?(\d{1,3})\b`)},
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

// SpanOf returns the unlicensed band that holds a frequency, or the zero Span.
func SpanOf(mhz float64) Span {
	for _, s := range spans {
		if s.Holds(mhz) {
			return s.Span
		}
	}
	return Span{}
}
