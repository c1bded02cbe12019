// Package grid turns a lab's file into rows of cells, each with its place. It knows file formats
// and layout, and leaves what the cells mean to later stages.
package grid

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/importer/notice"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// The limits on input.
const (
	// MaxBytes bounds a PDF or a Word file, which are mostly pictures.
	MaxBytes = 64 << 20
	// maxXMLBytes bounds a workbook, and what is read of a workbook or a Word file once unpacked.
	maxXMLBytes = 16 << 20
	// maxTextBytes bounds a text file, and the text of any other.
	maxTextBytes = 4 << 20
	maxPages     = 500
	maxRows      = 20_000
	maxColumns   = 256
)

const (
	errTooManyRows    = language.LimitError("it has more than the limit of 20,000 rows")
	errTooManyColumns = language.LimitError("it has more than the limit of 256 columns")
	errTooManyPages   = language.LimitError("it has more than the limit of 500 pages; save the pages with the power tables as a file of their own")
)

// Grid is the rows of a file, or of one sheet of a workbook.
type Grid struct {
	// Name is the sheet's.
	Name string
	Rows []Row
	// Spaced is set when cells were counted off between blanks, so that an empty one left no trace.
	Spaced bool
	// LaidOut is set when cells were found by their positions, so that a merged one may stand anywhere in its place.
	LaidOut bool
	// Typed is set when numbers come from a workbook's numeric cells, which have a decimal point.
	Typed bool
	// Report is set for a whole document, most of whose figures have nothing to do with power.
	Report bool
}

// Row holds cells, without the empty ones at its end.
type Row struct {
	At    notice.Place
	Cells []Cell
	// Starts is set when the row's columns are not those of the rows above it.
	Starts bool
}

// Cell is a normalized text.
type Cell struct {
	Text string
	// Fault says why the cell cannot be trusted. It matters only if the cell is used.
	Fault string
}

// IsFigure reports whether a cell holds numbers, or would if it could be trusted.
func (c Cell) IsFigure() bool { return c.Fault != "" && c.Text != "" || labnotation.IsFigure(c.Text) }

// Cell returns a cell, which is empty beyond the row's end.
func (r Row) Cell(i int) Cell {
	if i >= 0 && i < len(r.Cells) {
		return r.Cells[i]
	}
	return Cell{}
}

// Filled returns the texts that are not empty.
func (r Row) Filled() []string {
	var texts []string
	for _, c := range r.Cells {
		if c.Text != "" {
			texts = append(texts, c.Text)
		}
	}
	return texts
}

// Figures counts the cells that hold numbers.
func (r Row) Figures() int {
	count := 0
	for _, c := range r.Cells {
		if c.IsFigure() {
			count++
		}
	}
	return count
}

// Cells makes a cell of each text.
func Cells(texts ...string) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

// add appends a row, unless it is empty or a drawn line.
func (g *Grid) add(row Row) error {
	for i := range row.Cells {
		row.Cells[i].Text = clean(row.Cells[i].Text)
	}
	for len(row.Cells) > 0 && row.Cells[len(row.Cells)-1] == (Cell{}) {
		row.Cells = row.Cells[:len(row.Cells)-1]
	}
	switch {
	case !slices.ContainsFunc(row.Cells, func(c Cell) bool { return !isRule(c.Text) }):
	case len(row.Cells) > maxColumns:
		return errTooManyColumns
	case len(g.Rows) == maxRows:
		return errTooManyRows
	default:
		g.Rows = append(g.Rows, row)
	}
	return nil
}

func isRule(text string) bool { return strings.Trim(text, "-=:+|_─ ") == "" }

var (
	// footnoteMark would become a digit when text is normalized, so that "5¹" read as 51.
	footnoteMark = memo.Pattern(`[⁽⁻]?[⁰¹²³⁴-⁹①-⑳]+⁾?|[†‡ᵃᵇᶜᵈ]`)
	// guardedCell is what keeps a spreadsheet from taking a cell for a formula.
	guardedCell = memo.Pattern(`^'[-+=@]`)
)

// clean normalizes a cell. Lines that each hold a figure become a list, and not one longer figure.
func clean(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r > '~' || r == '+' || r == '\'' }) {
		return text
	}
	text = strings.NewReplacer("/cm²", "/cm2", "/m²", "/m2", "\uf0b1", "±", "\uf02d", "-", "\uf0a3", "≤", "\uf0b3", "≥", "\uf06d", "u", "\uf070", "π", "\uf07e", "~", "、", ", ").Replace(text)
	var joined strings.Builder
	last := ""
	for line := range strings.Lines(footnoteMark().ReplaceAllString(text, " ")) {
		if line = labnotation.Normalize(line); line == "" {
			continue
		}
		if last != "" && isDigit(last[len(last)-1]) && isDigit(line[0]) && labnotation.IsFigure(last) && labnotation.IsFigure(line) {
			joined.WriteByte(';')
		}
		joined.WriteString(" " + line)
		last = line
	}
	if text = strings.TrimSpace(joined.String()); guardedCell().MatchString(text) {
		return text[1:]
	}
	return text
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

// raised returns what a superscript adds to the text before it: the 2 of cm², and nothing for a
// footnote's mark. A power of ten keeps its sign, so that it is never read as a plain number.
func raised(before, text string) string {
	switch before = strings.ToLower(before); {
	case strings.HasSuffix(before, "/cm") || strings.HasSuffix(before, "/m"):
		return text
	case strings.HasSuffix(before, "×10") || strings.HasSuffix(before, "*10") || strings.HasSuffix(before, "x10"):
		return "^" + text
	case strings.Contains(text, "±") || strings.HasPrefix(text, "+"):
		return text
	}
	return " "
}

// Score says how well a grid makes tables. It picks among the ways of splitting a text.
type Score func(Grid) int

// Sound is the score of a grid whose best table has two known columns with cells under them.
const Sound = 2000

// Read returns a file's grids. It fails if the content is in no known format, or is over a limit.
func Read(content []byte, score Score, log *notice.Log) ([]Grid, error) {
	switch {
	case bytes.HasPrefix(content, []byte("PK\x03\x04")):
		return readOffice(content, log)
	case bytes.HasPrefix(content, []byte("\xd0\xcf\x11\xe0")):
		return nil, errors.New("it is an old or encrypted Office file; save it as .xlsx or .docx, without a password")
	case bytes.HasPrefix(content, []byte(`{\rtf`)):
		return nil, errors.New("it is an RTF file; save it as .docx")
	case bytes.HasPrefix(bytes.TrimLeft(content, "\xef\xbb\xbf \r\n"), []byte("%PDF")):
		g, err := readPDF(content, log)
		return []Grid{g}, err
	}
	g, err := readText(content, score, log)
	return []Grid{g}, err
}
