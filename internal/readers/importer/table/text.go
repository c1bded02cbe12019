package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/importer/grid"
	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// Names and prose stand between a table's rows. A damaged row must not be taken for either.

var (
	radioName = memo.Pattern(`(?i)^(?:[\d.]+ ?g(?:hz)? ?)?(?:wi-?fi|wlan|bt|bluetooth|ble|zigbee|thread|lora(?:wan)?|nfc|rfid|uwb|srd)(?:[ \d.+/-]|g\b|ghz|le\b|br\b|edr\b|classic|low energy)*:?$`)
	modeName  = memo.Pattern(`(?i)\bmode:?$|^mode\b|802\.1[15]|bps\b|fsk\b|psk\b|\b[hv]+t ?\d+\b|\bble\b|^(?:lte|gsm|wcdma|umts|nr)`)
	isNote    = memo.Pattern(`(?i)^(?:notes?|remarks?|conclusions?)\b|^[*#]|^page \d|^sep=|fcc id`)
	// statement is a line about the whole device.
	statement  = memo.Pattern(`(?i)\d ?db[id]\b|\btolerance\b|\buncertainty\b|± ?[\d.,]+ ?db\b`)
	pageNumber = memo.Pattern(`(?i)\bpage:? \d+ ?(?:of|/) ?\d+`)
	// startsWithFigure takes "15*" and "2412/2437", and not "802.11b" or "1Mbps".
	startsWithFigure = memo.Pattern(`(?i)^[<>≤≥±+-]? ?\d[\d.,]*(?:$|[^a-z\d.,]|(?:dbm|mw|mm|cm)\b)`)
	frequencyFigure  = memo.Pattern(`^(?:\d{3,5}(?:[.,]\d+)?|\d[.,]\d{3})(?:$|[^\w.,])`)
	// powerWithTolerance is a tune-up within other text.
	powerWithTolerance = memo.Pattern(`(?i)\d ?(?:dBm)? ?\(?± ?\d|\d ?~ ?-?[\d.,]+ ?dBm`)
	placeholder        = memo.Pattern(`(?i)^(?:tb[acd]|n/?a|\?+|pending|unknown)$`)
	endsLikeName       = memo.Pattern(`(?i)(?::|\bmode|\bband|bps)$`)
)

func isAside(text string) bool { return isNote().MatchString(text) || statement().MatchString(text) }

// isDamagedRow reports whether a line that was not split into cells is a row of the table all the same.
func (f *finder) isDamagedRow(text string) bool {
	const nearby, longestMode = 3, 3
	if f.current == nil || isNote().MatchString(text) || f.Report && len(f.waiting) > nearby {
		return false
	}
	if powerWithTolerance().MatchString(text) && !strings.Contains(strings.ToLower(text), "uncertaint") {
		return true
	}
	cells, headers := grid.SplitValues(text), f.current.Headers
	spare := len(cells) - len(headers)
	switch {
	case !f.Spaced || isAside(text) || len(cells) < 2 || spare >= longestMode || endsLikeName().MatchString(text):
		return false
	case spare < 0:
		// Its mode may be left blank, or a cell may be missing.
		return slices.ContainsFunc(cells[:len(cells)-1], frequencyFigure().MatchString)
	case radioName().MatchString(text) && !strings.ContainsAny(strings.Join(cells[:len(cells)-1], ""), "0123456789"):
		return false // "Bluetooth LE 5.0"
	}
	for i, cell := range cells[spare:] {
		if f.meaning(headers[i].Text).Role >= heading.Frequency && startsWithFigure().MatchString(cell) {
			return true
		}
	}
	return false
}

// isName reports whether a row's only cell could name a radio, an antenna or a mode.
func isName(text string) bool {
	const mostWords, longest = 6, 60
	if len(text) > longest {
		return false
	}
	_, isChannel := language.ChannelNumber(text)
	antenna, rest := naming.CutAntenna(text)
	words := strings.Fields(rest)
	return !isChannel && !labnotation.IsFigure(text) && !isAside(text) && !strings.HasSuffix(text, ".") && !strings.Contains(text, "=") &&
		len(words) <= mostWords && labnotation.CountFigures(words) < 2 && (antenna != naming.Total || rest != "")
}

// isUnfinishedRow reports whether a row's only cell cannot be trusted, and so is no name.
func (f *finder) isUnfinishedRow(row grid.Row) bool { return f.current != nil && row.Figures() > 0 }

// isPageFooter reports whether a line has a page number, and no row's figures.
func isPageFooter(text string) bool {
	return pageNumber().MatchString(text) && labnotation.CountFigures(strings.Fields(pageNumber().ReplaceAllString(text, ""))) < 2
}

// isText reports whether a row is prose or a title, and has no channel's figures.
func (f *finder) isText(row grid.Row, filled []string) bool {
	figures := row.Figures()
	switch {
	case len(filled) == 0:
		return true
	case f.current == nil:
		return figures < 2 && (len(filled) < 2 || !slices.ContainsFunc(filled, func(text string) bool { return labnotation.IsFigure(text) && powerWithTolerance().MatchString(text) }))
	case len(filled) <= 3 && figures < 2 && !labnotation.IsFigure(filled[0]) && len(filled[0]) > 1 && isStatedRole(f.meaning(strings.TrimSuffix(filled[0], ":")).Role):
		return true
	case len(filled) > 1 && !f.Spaced && (figures > 0 || slices.ContainsFunc(filled[1:], placeholder().MatchString)):
		return false
	}
	return f.readsAsProse(filled, figures)
}

func (f *finder) readsAsProse(filled []string, figures int) bool {
	const sentenceWords = 5
	words := strings.Fields(strings.Join(filled, " "))
	count := labnotation.CountFigures(words)
	mostlyFigures := count >= 2 && 2*count >= len(words)
	switch {
	case len(filled) == 1:
		antenna, _ := naming.CutAntenna(filled[0])
		return isAside(filled[0]) || antenna == naming.Total || len(words) > 1 && (!mostlyFigures || f.Report) && figures == 0 ||
			strings.HasSuffix(filled[0], ".") || f.Report && len(f.waiting) > 0
	case f.Spaced && len(filled) > len(f.current.Headers)+sentenceWords && f.current.HasHeader():
		return !mostlyFigures
	}
	return figures == 0 && (isAside(filled[0]) || len(strings.Fields(filled[0])) >= sentenceWords || strings.HasSuffix(filled[0], ":"))
}

// isStatedRole reports whether a label and a value under a table may state this for all its rows.
func isStatedRole(role heading.Role) bool {
	return role == heading.Tolerance || role == heading.Gain || role == heading.Distance
}

// fit lines a row up with the header where cells were counted off between blanks.
func (f *finder) fit(row grid.Row) (grid.Row, bool) {
	headers := f.current.Headers
	if !f.current.HasHeader() && len(f.current.Rows) > 0 {
		headers = make([]Header, len(f.current.Rows[0].Cells))
	}
	extra := len(row.Cells) - len(headers)
	if !f.Spaced || extra == 0 || len(headers) == 0 {
		return row, true
	}
	cells := row.Filled()
	// "8 ±1" under one header is one tune-up.
	if i := slices.IndexFunc(cells, func(cell string) bool { return strings.HasPrefix(cell, "±") }); i > 0 && extra > 0 {
		cells, extra = slices.Replace(cells, i-1, i+1, cells[i-1]+cells[i]), extra-1
	}
	switch leadsWithMode := f.meaning(headers[0].Text).Role == heading.Mode && len(cells) == len(headers)+extra && len(cells) > 0; {
	case extra == 0:
	case leadsWithMode && extra == -1 && (labnotation.IsFigure(cells[0]) || strings.HasPrefix(strings.ToLower(cells[0]), "ch")):
		cells = slices.Insert(cells, 0, "")
	case leadsWithMode && extra > 0 && isOneName(cells[:extra+1]):
		cells = slices.Replace(cells, 0, extra+1, strings.Join(cells[:extra+1], " "))
	default:
		f.fault(row, fmt.Sprintf("this row has %s where the table has %s, so which is which is not known; part them with tabs or commas",
			decimal.Count(len(cells), "cell"), decimal.Count(len(headers), "column")))
		return row, false
	}
	return grid.Row{At: row.At, Cells: grid.Cells(cells...)}, true
}

// isOneName reports whether words are a mode's name. The only number in one is that of a band.
func isOneName(words []string) bool {
	for i := 1; i < len(words); i++ {
		if labnotation.IsFigure(words[i]) && !strings.EqualFold(words[i-1], "band") {
			return false
		}
	}
	return true
}
