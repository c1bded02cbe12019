package importer

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/support/memo"
)

// Names and prose stand between a table's rows. A damaged row must not be taken for either.

var (
	radioName  = memo.Pattern(`(?i)^(?:[\d.]+ ?g(?:hz)? ?)?(?:wi-?fi|wlan|bt|bluetooth|ble|zigbee|thread|lora(?:wan)?|nfc|rfid|uwb|srd)(?:[ \d.+/-]|g\b|ghz|le\b|br\b|edr\b|classic|low energy)*:?$`)
	modeName   = memo.Pattern(`(?i)\bmode:?$|^mode\b|802\.1[15]|bps\b|fsk\b|psk\b|\b[hv]+t ?\d+\b|\bble\b`)
	aside      = memo.Pattern(`(?i)^(?:notes?|remarks?|conclusions?)\b|^[*#]|^page \d|^sep=|fcc id|\d ?db[id]\b|\btolerance\b|\buncertainty\b`)
	pageNumber = memo.Pattern(`(?i)\bpage:? \d+ ?(?:of|/) ?\d+`)
	fccID      = memo.Pattern(`(?i)FCC ID ?:? ?([A-Z0-9][A-Z0-9-]{3,18})\b`)
	// startsWithFigure takes "15*" and "2412/2437", and not "802.11b" or "1Mbps".
	startsWithFigure = memo.Pattern(`(?i)^[<>≤≥±+-]? ?\d[\d.,]*(?:$|[^a-z\d.,]|(?:dbm|mw|mm|cm)\b)`)
	frequencyFigure  = memo.Pattern(`^(?:\d{3,5}(?:[.,]\d+)?|\d[.,]\d{3})(?:$|[^\w.,])`)
	// powerWithTolerance is a tune-up within other text.
	powerWithTolerance = memo.Pattern(`(?i)\d ?(?:dBm)? ?\(?± ?\d|\d ?~ ?-?[\d.,]+ ?dBm`)
	endsLikeName       = memo.Pattern(`(?i)(?::|\bmode|\bband|bps)$`)
	proseTolerance     = memo.Pattern(`(?i)± ?[\d.,]+ ?dBm?\b|\btolerance\b[^\d]{0,20}(?:± ?\d|\d[\d.,]* ?dB\b)`)
	saysUncertainty    = memo.Pattern(`(?i)\buncertaint`)
)

// isDamagedRow reports whether a line that was not split into cells is a row of the table all the same.
func (r *sheetReader) isDamagedRow(text string) bool {
	if r.table == nil || aside().MatchString(text) {
		return false
	}
	if powerWithTolerance().MatchString(text) {
		return true
	}
	const longestMode = 3
	cells, columns := cutLine(text, oneValue().FindString), r.table.columns
	spare := len(cells) - len(columns)
	switch {
	case !r.sheet.spaced || len(cells) < 2 || spare >= longestMode || endsLikeName().MatchString(text):
		return false
	case spare < 0:
		// Its mode may be left blank, or a cell may be missing.
		return slices.ContainsFunc(cells[:len(cells)-1], frequencyFigure().MatchString)
	case radioName().MatchString(text) && !strings.ContainsAny(strings.Join(cells[:len(cells)-1], ""), "0123456789"):
		return false // "Bluetooth LE 5.0"
	}
	for i, cell := range cells[spare:] {
		if columns[i].role >= frequencyRole && startsWithFigure().MatchString(cell) {
			return true
		}
	}
	return false
}

// isLabel reports whether a row's only cell could name a radio, an antenna or a mode.
func isLabel(text string) bool {
	const mostWords, longest = 6, 60
	_, isChannel := language.ChannelNumber(text)
	_, rest := cutAntenna(text)
	words := strings.Fields(rest)
	return !isChannel && !isValue(text) && !aside().MatchString(text) && !proseTolerance().MatchString(text) &&
		!strings.HasSuffix(text, ".") && len(words) <= mostWords && len(text) <= longest && countValues(words) < 2
}

// isPageFooter reports whether a row has a page number, and no other figure.
func isPageFooter(current row) bool {
	text := strings.Join(current.cells, " ")
	return pageNumber().MatchString(text) && countValues(strings.Fields(pageNumber().ReplaceAllString(text, ""))) == 0
}

// isText reports whether a row is prose or a title, and has no channel's figures.
func (r *sheetReader) isText(current row) bool {
	const sentenceWords = 5
	filled := current.filled()
	words := strings.Fields(strings.Join(filled, " "))
	mostlyFigures := countValues(words) >= 2 && 2*countValues(words) >= len(words)
	switch {
	case r.table == nil:
		hasTuneUp := slices.ContainsFunc(filled, func(cell string) bool { return isValue(cell) && strings.ContainsAny(cell, "±~") })
		return countValues(filled) < 2 || countValues(filled) < 3 && !hasTuneUp
	case len(filled) == 1:
		return aside().MatchString(filled[0]) || len(words) > 1 && !mostlyFigures && !isValue(filled[0]) || strings.HasSuffix(filled[0], ".")
	case r.sheet.spaced && len(filled) > len(r.table.columns)+sentenceWords:
		return !mostlyFigures
	}
	return countValues(filled) == 0 && (aside().MatchString(filled[0]) || len(strings.Fields(filled[0])) >= sentenceWords)
}

// passOver keeps what a row of text says about the whole device.
func (r *sheetReader) passOver(current row) {
	r.doc.passedOver = append(r.doc.passedOver, current.at)
	text := strings.Join(current.filled(), " ")
	if m := fccID().FindStringSubmatch(text); m != nil && r.doc.fccID == "" {
		r.doc.fccID = m[1]
	}
	if proseTolerance().MatchString(text) && !saysUncertainty().MatchString(text) {
		r.doc.tolerance = current.at
	}
	r.doc.noteGains(current.at, text)
}
