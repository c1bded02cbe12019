package grid

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/notice"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// Text copied from a PDF viewer has blanks between its cells, and its columns do not line up.

var wideGap = memo.Pattern(`[ \x{a0}]{2,}|\t`)

func splitAtGaps(text string) (Grid, error) {
	return splitLines(text, func(line string) []string { return wideGap().Split(line, maxColumns+1) })
}

func splitLines(text string, split func(string) []string) (Grid, error) {
	g := Grid{Spaced: true}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if err := g.add(Row{At: notice.Place{Line: number}, Cells: Cells(split(strings.TrimSpace(line))...)}); err != nil {
			return g, err
		}
	}
	return g, nil
}

var (
	// headerPhrase finds the usual headers in a line that has single blanks between its columns.
	headerPhrase = memo.Pattern(`(?i)^(?:test |max(?:imum|\.)? |min(?:imum|\.)? |antenna |conducted |output |measured |peak |average |calc\. |separation )*` +
		`(?:tune[- ]?up(?: max)?(?: power| tolerance| range| limit)?|power density(?: limit)?|duty cycle|[^\s(]+(?: power)?)(?: ?\([^)]*\))*`)
	// oneValue finds a value that has blanks in it.
	oneValue = memo.Pattern(`(?i)^(?:[<>≤≥] )?\S+(?: (?:dBm?|mW|mm|cm|[MG]Hz)\b)?(?: ?(?:± |~ ?|to )[-+]?[\d.,]+\S*(?: dBm?\b)?)?(?: ?\([^)]*\))?`)
)

// splitAtBlanks splits text whose cells are parted by single blanks.
func splitAtBlanks(text string) (Grid, error) {
	g, err := splitLines(text, splitWords)
	for i, header := range g.Rows {
		if len(header.Cells) < 2 || header.Figures() > 0 {
			continue
		}
		// "Channel Frequency" may be two columns or one. The widest row below it decides.
		k := slices.IndexFunc(header.Cells, func(c Cell) bool { return heading.Read(c.Text).Role == heading.Channel })
		if k < 0 || heading.Read(header.Cell(k+1).Text).Role != heading.Frequency {
			continue
		}
		widest := 0
		for _, r := range g.Rows[i+1:] {
			if r.Figures() == 0 && countRoles(r.Filled()) > 1 {
				break
			}
			widest = max(widest, len(r.Cells))
		}
		if widest == len(header.Cells)-1 {
			g.Rows[i].Cells = slices.Replace(header.Cells, k, k+2, Cell{Text: header.Cells[k].Text + " " + header.Cells[k+1].Text})
		}
	}
	return g, err
}

func countRoles(texts []string) int {
	count := 0
	for _, text := range texts {
		if heading.Read(text).Role > heading.Ignored {
			count++
		}
	}
	return count
}

func splitWords(line string) []string {
	const longestRow = 500
	if cells := wideGap().Split(line, maxColumns+1); len(cells) > 2 {
		return cells
	}
	line = clean(line)
	if len(line) > longestRow {
		return []string{line}
	}
	if words := strings.Fields(line); !slices.ContainsFunc(words, func(word string) bool { return !heading.IsUnit(word) }) {
		return words
	}
	if header := cutLine(line, headerPhrase().FindString); labnotation.CountFigures(header) == 0 && countRoles(header) > max(1, len(header)/2) {
		return header
	}
	cells := SplitValues(line)
	const sentenceWords = 15
	if figures := labnotation.CountFigures(cells); figures < 2 || len(cells) > max(sentenceWords, 3*figures) {
		return []string{line}
	}
	return cells
}

// SplitValues splits a line at its blanks, except those inside a value such as "8 ± 1 dB".
func SplitValues(line string) []string { return cutLine(line, oneValue().FindString) }

// cutLine splits a line into the pieces that next finds at the start of what is left.
func cutLine(line string, next func(string) string) (cells []string) {
	for rest := line; rest != "" && len(cells) <= maxColumns; {
		cell := rest[:max(1, len(next(rest)))]
		cells, rest = append(cells, cell), strings.TrimSpace(rest[len(cell):])
	}
	return cells
}
