package importer

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// Text pasted from a PDF has blanks, and no separator, between its cells.

var wideGap = memo.Pattern(`[ \x{a0}]{2,}|\t`)

func splitAtGaps(text string) (sheet, error) {
	return splitLines(text, func(line string) []string { return wideGap().Split(line, maxColumns+1) })
}

func splitLines(text string, split func(string) []string) (sheet, error) {
	s := sheet{spaced: true}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if err := s.add(Place{Line: number}, split(strings.TrimSpace(line))); err != nil {
			return s, err
		}
	}
	return s, nil
}

var (
	// headerPhrase finds the usual headers in a line that has single blanks between its columns.
	headerPhrase = memo.Pattern(`(?i)^(?:test |max(?:imum|\.)? |min(?:imum|\.)? |antenna |conducted |output |measured |peak |average |calc\. )*` +
		`(?:tune[- ]?up(?: max)?(?: power| tolerance| range)?|[^\s(]+(?: power)?)(?: ?\([^)]*\))*`)
	// oneValue finds a value that has blanks in it.
	oneValue = memo.Pattern(`(?i)^(?:[<>≤≥] )?\S+(?: (?:dBm?|mW|mm|cm|[MG]Hz)\b)?(?: ?(?:± |~ ?|to )[-+]?[\d.,]+\S*(?: dBm?\b)?)?(?: ?\([^)]*\))?`)
)

// splitAtBlanks splits text whose cells are parted by single blanks, as some PDF viewers copy them.
func (im *importer) splitAtBlanks(text string) (sheet, error) {
	s, err := splitLines(text, im.splitWords)
	for i, header := range s.rows {
		// "Channel Frequency" may be two columns or one. The widest row below it decides.
		k := slices.IndexFunc(header.cells, func(cell string) bool { return classify(cell).role == channelRole })
		if k < 0 || classify(header.cell(k+1)).role != frequencyRole || im.headerScore(header.cells) == 0 {
			continue
		}
		widest := 0
		for _, r := range s.rows[i+1:] {
			if im.headerScore(r.cells) > 0 {
				break
			}
			widest = max(widest, len(r.cells))
		}
		if widest == len(header.cells)-1 {
			s.rows[i].cells = slices.Replace(header.cells, k, k+2, header.cells[k]+" "+header.cells[k+1])
		}
	}
	return s, err
}

func (im *importer) splitWords(line string) []string {
	const longestRow = 500
	line = labnotation.Normalize(line)
	if len(line) > longestRow {
		return []string{line}
	}
	if words := strings.Fields(line); !slices.ContainsFunc(words, func(word string) bool { return !onlyUnit().MatchString(word) }) {
		return words
	}
	header := cutLine(line, headerPhrase().FindString)
	if im.headerScore(header) > len(header)/2 {
		return header
	}
	cells := cutLine(line, oneValue().FindString)
	const sentenceWords = 15
	if values := countValues(cells); values < 2 || len(cells) > max(sentenceWords, 3*values) {
		return []string{line}
	}
	return cells
}

// cutLine splits a line into the pieces that next finds at the start of what is left.
func cutLine(line string, next func(string) string) (cells []string) {
	for rest := line; rest != "" && len(cells) <= maxColumns; {
		cell := rest[:max(1, len(next(rest)))]
		cells, rest = append(cells, cell), strings.TrimSpace(rest[len(cell):])
	}
	return cells
}
