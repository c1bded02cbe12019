package grid

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/importer/notice"
)

// wordTable is a Word table that is being read.
type wordTable struct {
	rows []Row
	// above and cells are the last row and this one, and text is this cell's paragraphs.
	above, cells []Cell
	text         []string
	span         int
	continues    bool
	// hasOwn is set once the row has a cell that is not merged with the one above.
	hasOwn bool
}

type wordReader struct {
	*archive
	grid Grid
	// tables holds the open tables, the innermost last.
	tables    []*wordTable
	paragraph richText
	// line counts paragraphs and rows, since where a page ends depends on the program that shows it.
	line int
	// Word marks a forced page break in both ways, and other programs only as forced.
	shownBreaks, forcedBreaks int
	// starts is set after a table, whose columns the next rows do not share.
	starts bool
}

func readWord(a *archive, main string) (Grid, error) {
	w := &wordReader{archive: a, grid: Grid{Report: true}}
	err := a.scan(main, w.visit)
	return w.grid, err
}

func (w *wordReader) visit(e element) error {
	const deepest = 16
	switch w.paragraph.visit(e); {
	case e.opens("lastRenderedPageBreak"):
		w.shownBreaks++
	case e.opens("br") && e.attribute("type") == "page":
		w.forcedBreaks++
	case max(w.shownBreaks, w.forcedBreaks) >= maxPages:
		return errTooManyPages
	case e.opens("br"), e.opens("cr"):
		w.paragraph.write("\n")
	case e.opens("tab") && e.attribute("pos") == "":
		w.paragraph.write("\t")
	case e.opens("noBreakHyphen"):
		w.paragraph.write("-")
	case e.opens("sym"):
		code, _ := strconv.ParseUint(e.attribute("char"), 16, 16)
		w.paragraph.write(string(rune(code)))
	case e.closes("p"):
		return w.endParagraph()
	case e.opens("tbl") && len(w.tables) == deepest:
		return language.LimitError("its tables are nested deeper than the limit of 16")
	case e.opens("tbl"):
		w.tables = append(w.tables, &wordTable{})
	case len(w.tables) > 0:
		return w.visitTable(w.tables[len(w.tables)-1], e)
	}
	return nil
}

func (w *wordReader) endParagraph() error {
	text := w.paragraph.take()
	if err := w.count(text); err != nil || strings.TrimSpace(text) == "" {
		return err
	}
	if len(w.tables) > 0 {
		t := w.tables[len(w.tables)-1]
		t.text = append(t.text, text)
		return nil
	}
	w.line++
	cells := strings.FieldsFunc(text, func(r rune) bool { return r == '\t' })
	row := Row{At: notice.Place{Line: w.line}, Cells: Cells(cells...), Starts: w.starts && len(cells) > 1}
	w.starts = w.starts && !row.Starts
	return w.grid.add(row)
}

func (w *wordReader) visitTable(t *wordTable, e element) error {
	number, _ := strconv.Atoi(e.attribute("val"))
	switch {
	case e.opens("tc"):
		t.text, t.span, t.continues = nil, 1, false
	case e.opens("gridSpan"):
		t.span = min(max(number, 1), maxColumns+1)
	case e.opens("gridBefore"):
		t.cells = make([]Cell, min(max(number, 0), maxColumns+1))
	case e.opens("vMerge"):
		t.continues = e.attribute("val") != "restart"
	case e.closes("tc"):
		cell := Cell{Text: strings.Join(t.text, "\n")}
		if t.continues && len(t.cells) < len(t.above) {
			cell = t.above[len(t.cells)]
		} else {
			t.hasOwn = t.hasOwn || cell.Text != ""
		}
		if t.cells = append(append(t.cells, cell), make([]Cell, max(t.span-1, 0))...); len(t.cells) > maxColumns {
			return errTooManyColumns
		}
		if t.continues {
			return w.count(cell.Text)
		}
	case e.closes("tr"):
		if w.line++; w.line > 2*maxRows {
			return errTooManyRows
		}
		if t.hasOwn {
			t.rows = append(t.rows, Row{At: notice.Place{Line: w.line}, Cells: slices.Clone(t.cells)})
		}
		t.above, t.cells, t.hasOwn = t.cells, nil, false
	case e.closes("tbl"):
		w.tables, w.starts = w.tables[:len(w.tables)-1], true
		return w.addTable(t.rows)
	}
	return nil
}

func (w *wordReader) addTable(rows []Row) error {
	first := len(w.grid.Rows)
	for _, row := range rows {
		if err := w.grid.add(row); err != nil {
			return err
		}
	}
	if len(w.grid.Rows) > first {
		w.grid.Rows[first].Starts = true
	}
	return nil
}
