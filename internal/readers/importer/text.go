package importer

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/text/charset"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// sheet is the rows of a text file, or of one sheet of a workbook.
type sheet struct {
	rows []row
	// spaced is set when blanks part the cells, so that an empty cell leaves no trace.
	spaced bool
	// typed is set when numbers come from a workbook's numeric cells.
	typed bool
}

// row holds normalized cells, without the empty ones at its end.
type row struct {
	at    Place
	cells []string
}

func (r row) cell(i int) string {
	if i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

func (r row) filled() []string {
	return slices.DeleteFunc(slices.Clone(r.cells), func(cell string) bool { return cell == "" })
}

// add appends a row, unless it is empty or a drawn line.
func (s *sheet) add(at Place, cells []string) error {
	for i := range cells {
		cells[i] = labnotation.Normalize(cells[i])
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	switch {
	case strings.Trim(strings.Join(cells, ""), "-=:+| ") == "":
	case len(cells) > maxColumns:
		return errTooManyColumns
	case len(s.rows) == maxRows:
		return errTooManyRows
	default:
		s.rows = append(s.rows, row{at, cells})
	}
	return nil
}

func (im *importer) sheets(content []byte) ([]sheet, error) {
	switch {
	case bytes.HasPrefix(content, []byte("PK\x03\x04")):
		return readWorkbook(content)
	case bytes.HasPrefix(content, []byte("\xd0\xcf\x11\xe0")):
		return nil, errors.New("it is an old or encrypted Office file; save it as .xlsx or CSV")
	case bytes.HasPrefix(content, []byte("%PDF")):
		return nil, errors.New("it is a PDF; paste its table into a text file")
	case len(content) > maxTextBytes:
		return nil, workspace.TooLarge(maxTextBytes)
	}
	text, encoding, err := charset.Decode(content)
	if err != nil {
		return nil, err
	}
	// Other code pages show as letters, where a table in English has only signs.
	unusual := func(r rune) bool {
		return r > unicode.MaxASCII && !strings.ContainsRune("±µ°×–—‘’“”•\u00a0", r)
	}
	if i := strings.IndexFunc(text, unusual); i >= 0 && encoding.IsGuessed() {
		im.warn(Place{Line: 1 + strings.Count(text[:i], "\n")}, "the file is not UTF-8, and is read as Windows-1252; if its text comes out wrong, save it as UTF-8")
	}
	lines := 0
	for line := range strings.Lines(text) {
		if strings.Trim(line, " \t\r\n,;") != "" {
			lines++
		}
		if lines > maxRows {
			return nil, errTooManyRows
		}
	}
	best, err := im.split(text)
	return []sheet{best}, err
}

// split tries each separator, and keeps the one that gives the best table.
func (im *importer) split(text string) (sheet, error) {
	var best sheet
	var firstErr error
	bestScore := 0
	try := func(s sheet, err error) {
		if score := im.tableScore(s); score > bestScore {
			best, bestScore, firstErr = s, score, err
		} else if bestScore == 0 && firstErr == nil {
			firstErr = err
		}
	}
	for _, separator := range "\t;|," {
		if strings.ContainsRune(text, separator) {
			try(splitDelimited(text, separator))
		}
	}
	if bestScore <= headerAlone && firstErr == nil {
		try(splitAtGaps(text))
		try(im.splitAtBlanks(text))
	}
	return best, firstErr
}

// headerAlone is the score of a header without figures under it, which may be a sentence with commas.
const headerAlone = 1

// tableScore is the most known columns in a header that has figures under it.
func (im *importer) tableScore(s sheet) int {
	best, header := 0, 0
	for _, r := range s.rows {
		if score := im.headerScore(r.cells); score > 0 {
			best, header = max(best, headerAlone), score
		} else if len(r.cells) > 1 && countValues(r.cells) > 0 {
			best = max(best, header)
		}
	}
	return best
}

func splitDelimited(text string, separator rune) (sheet, error) {
	var s sheet
	for line := range strings.Lines(text) {
		if strings.Count(strings.TrimRight(line, "\r\n"+string(separator)), string(separator)) > 4*maxColumns {
			return s, errTooManyColumns
		}
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.LazyQuotes, reader.FieldsPerRecord = separator, true, -1
	reader.TrimLeadingSpace = separator != '\t'
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return s, nil
		} else if err != nil {
			return s, err
		}
		line, _ := reader.FieldPos(0)
		for _, cell := range cells {
			// A wrapped header has a line break too, but no row of cells after it.
			if _, rest, wraps := strings.Cut(cell, "\n"); wraps && strings.Count(rest, string(separator)) > 1 {
				return s, fmt.Errorf("line %d: a quote is not closed, and takes in the rows after it", line)
			}
		}
		if err := s.add(Place{Line: line}, cells); err != nil {
			return s, err
		}
	}
}
