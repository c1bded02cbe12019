// Package table finds the tables in grids: it joins stacked headers, turns tables whose channels
// run across, and tells rows from the names and prose between them.
package table

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/importer/grid"
	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/notice"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// Document is all that a file's grids hold.
type Document struct {
	Tables []*Table
	// Text holds the rows that are no part of a table.
	Text []Line
	// Mark is the decimal mark that the document's numbers agree on.
	Mark labnotation.Mark
}

// Line is a row of text.
type Line struct {
	At   notice.Place
	Text string
	// Heads is the table that the line stands just above, if any.
	Heads *Table
}

// Table has a header for each column, and a row for each channel.
type Table struct {
	// Number counts from 1.
	Number int
	At     notice.Place
	// Title is the line above the table.
	Title   string
	Headers []Header
	Rows    []Row
	// Faults are the rows that could not be put in the columns. They matter only if the table is used.
	Faults []Fault
	// Follows is the table just before this one, with no more than a few lines between.
	Follows *Table
	// IsTurned is set if the file has the headers down the side, and InReport if it is a whole document.
	IsTurned, InReport bool
}

// Header is what stands above a column. Both texts are empty if nothing does.
type Header struct {
	// Text is all its rows joined, and Top the first of them.
	Text, Top string
}

// Row is a table's row, with the names that stand above it in rows of their own.
type Row struct {
	grid.Row
	Names
}

// Names are the names that head a group of rows.
type Names struct{ Radio, Antenna, Section string }

// Fault says why a row cannot be read.
type Fault struct {
	At   notice.Place
	Text string
	// Line is the row as it stands in the file.
	Line string
}

// HasHeader reports whether any column has a header.
func (t *Table) HasHeader() bool {
	return slices.ContainsFunc(t.Headers, func(h Header) bool { return h.Text != "" })
}

// Column returns the cells of a column that are not blank.
func (t *Table) Column(index int) []grid.Cell {
	var cells []grid.Cell
	for _, r := range t.Rows {
		if c := r.Cell(index); !labnotation.IsBlank(c.Text) {
			cells = append(cells, c)
		}
	}
	return cells
}

// Find returns the tables of a file.
func Find(grids []grid.Grid) *Document {
	doc := findAll(grids)
	doc.Mark = decimalMark(grids, doc.Tables)
	return doc
}

func findAll(grids []grid.Grid) *Document {
	doc, meanings := &Document{}, map[string]heading.Meaning{}
	for _, g := range grids {
		f := finder{doc: doc, Grid: g, meanings: meanings}
		f.find()
	}
	doc.Tables = slices.DeleteFunc(doc.Tables, func(t *Table) bool { return len(t.Rows)+len(t.Faults) == 0 })
	var tables []*Table
	for _, t := range doc.Tables {
		for _, r := range t.Rows {
			for len(t.Headers) < len(r.Cells) {
				t.Headers = append(t.Headers, Header{})
			}
		}
		for t.glue(); t != nil; t = t.cutNeighbour() {
			tables = append(tables, t)
			t.Number = len(tables)
		}
	}
	doc.Tables = tables
	return doc
}

// Score says how well a grid makes tables: by the known columns of its best one, and then by its figures.
func Score(g grid.Grid) int {
	best := 0
	for _, t := range findAll([]grid.Grid{g}).Tables {
		known, figures, stray := 0, 0, 0
		for i, h := range t.Headers {
			cells, m := t.Column(i), heading.Read(h.Text)
			isFigure := slices.ContainsFunc(cells, grid.Cell.IsFigure)
			if isFigure {
				figures++
			}
			if m.Role > heading.Ignored && (isFigure || m.Role <= heading.Channel && len(cells) > 0) {
				known++
			} else if m.Role == heading.Unknown && isFigure {
				stray++
			}
		}
		if t.HasHeader() {
			figures++
		}
		if len(t.Faults) > 0 {
			stray += 5
		}
		best = max(best, known*grid.Sound/2+min(figures, 40)*10-min(stray, 9))
	}
	return best
}

// clearMark matches a decimal mark that cannot be a thousands separator.
var clearMark = memo.Pattern(`\d[.,](?:\d{1,2}|\d{4,})(?:$|[^\d.,])|(?:^|[^\d.,])0[.,]\d|\d{4}[.,]\d{1,3}(?:$|\D)`)

var frequencyList = memo.Pattern(`\d{3},\d{4}(?:$|\D)`)

func decimalMark(grids []grid.Grid, tables []*Table) labnotation.Mark {
	point, comma := slices.ContainsFunc(grids, func(g grid.Grid) bool { return g.Typed }), false
	for _, t := range tables {
		for _, r := range t.Rows {
			for _, cell := range r.Cells {
				if strings.ContainsAny(cell.Text, ".,") && cell.IsFigure() && !frequencyList().MatchString(cell.Text) {
					match := clearMark().FindString(cell.Text)
					point, comma = point || strings.Contains(match, "."), comma || strings.Contains(match, ",")
				}
			}
		}
	}
	switch {
	case point == comma:
		return labnotation.UnknownMark
	case point:
		return labnotation.Point
	}
	return labnotation.Comma
}

// Lines returns a table's rows as text.
func (t *Table) Lines() []Line {
	var lines []Line
	for _, r := range t.Rows {
		if !t.IsTurned {
			lines = append(lines, Line{At: r.At, Text: strings.Join(r.Filled(), " ")})
			continue
		}
		for i, cell := range r.Cells {
			lines = append(lines, Line{At: r.At, Text: t.Headers[i].Text + " " + cell.Text})
		}
	}
	return lines
}
