package report

import (
	"slices"
	"strings"
)

const (
	cellPadding = 3.0
	// wordsWidth is what a column of long text should get before the type is made smaller, in units of the type's size.
	wordsWidth = 12
	// edgeRows is how many rows of a long table stay together at its start and at its end.
	edgeRows = 3
	// shortName is the longest name of a column that is never wrapped.
	shortName = 8
)

// grid is where a table's columns stand.
type grid struct {
	size          float64
	lefts, widths []float64
	// oneLine is set if there is room for each column's unit beside its name.
	oneLine bool
}

// wanted returns the width at which each column's cells would not wrap, in units of the type's size:
// with its title on several lines, and on one.
func (t *table) wanted(l *layout) (stacked, oneLine []float64) {
	stacked, oneLine = make([]float64, len(t.columns)), make([]float64, len(t.columns))
	for _, r := range t.rows {
		p := r.pen(l, 1)
		for i, cell := range r.cells {
			stacked[i] = max(stacked[i], p.width(printable(cell)))
		}
	}
	bold := pen{face: l.bold, size: 1}
	for i, c := range t.columns {
		oneLine[i] = max(stacked[i], bold.width(c.title()))
		for _, piece := range append(strings.Fields(c.title()), when(len(c.name) <= shortName, c.name)) {
			stacked[i] = max(stacked[i], bold.width(piece))
		}
	}
	return stacked, oneLine
}

func sum(widths []float64) (total float64) {
	for _, width := range widths {
		total += width
	}
	return total
}

func (r tableRow) pen(l *layout, size float64) pen {
	switch {
	case r.fails:
		return pen{l.bold, size, red}
	case r.total:
		return pen{l.bold, size, black}
	}
	return pen{l.regular, size, black}
}

// measure picks the largest type in which no figure wraps, and shares the page's width among the columns.
func (t *table) measure(l *layout) grid {
	const smallest = 6
	widths, oneLine := t.wanted(l)
	columns := float64(len(widths))
	available := textWidth - 2*cellPadding*columns
	var g grid
	if g.oneLine = (sum(oneLine)+columns)*smallSize <= available; g.oneLine {
		widths = oneLine
	}
	// A little more than the padding stays between columns, for as long as the type can give way.
	needed := 0.3 * columns
	for i, width := range widths {
		if t.columns[i].words {
			width = min(width, wordsWidth)
		}
		needed += width
	}
	g.size = max(min(smallSize, available/needed), smallest)
	for i := range widths {
		widths[i] *= g.size
	}
	// If they do not fit, the widest columns give way, all to the same width.
	widest, left := available, available
	for i, width := range slices.Sorted(slices.Values(widths)) {
		if share := left / (columns - float64(i)); width > share {
			widest = share
			break
		}
		left -= width
	}
	for i := range widths {
		widths[i] = min(widths[i], widest)
	}
	// What is spare goes between the columns.
	between, x := max(0, available-sum(widths))/(columns-1), cellPadding
	for _, width := range widths {
		g.lefts, x = append(g.lefts, x), x+width+2*cellPadding+between
	}
	g.widths = widths
	return g
}

func (t *table) cells(g *grid, p pen, texts []string) []cell {
	row := make([]cell, len(texts))
	for i, s := range texts {
		row[i] = p.cell(g.lefts[i], g.widths[i], s)
		row[i].right = !t.columns[i].words
	}
	return row
}

func (t *table) pdf(l *layout) {
	if len(t.rows) >= l.room {
		l.room = 0
		return
	}
	g := t.measure(l)
	l.space(3)
	from := len(l.strips)
	header := t.header(l, &g)
	for i := 0; i < len(t.rows) && l.room > 0; i++ {
		r := t.rows[i]
		strips := l.row(1.2, t.cells(&g, r.pen(l, g.size), r.cells)...)
		if r.fails {
			shade(strips, textWidth, paleRed)
		}
		if underline(strips, 0, textWidth, 0.4, ruleGrey); r.total {
			strips[0].boxes = append(strips[0].boxes, box{0, -0.4, textWidth, 0.6, black})
		}
		for k := range strips {
			strips[k].header = header
		}
		after := len(t.rows) - 1 - i
		strips[len(strips)-1].keep = after > 0 && (len(t.rows) <= shortTable || i < edgeRows-1 || after < edgeRows)
	}
	l.strips[from+len(header)-1].keep = true
	l.space(6)
}

// header sets the columns' names and units, and returns a copy of the strips.
func (t *table) header(l *layout, g *grid) []strip {
	names := make([]string, len(t.columns))
	for i, c := range t.columns {
		if names[i] = c.name; g.oneLine {
			names[i] = c.title()
		}
	}
	row, tallest := t.cells(g, pen{l.bold, g.size, black}, names), 0
	for i, c := range t.columns {
		if c.unit != "" && !g.oneLine {
			row[i].lines = append(row[i].lines, row[i].pen.wrap("("+c.unit+")", row[i].width)...)
		}
		tallest = max(tallest, len(row[i].lines))
	}
	for i := range row {
		row[i].lines = append(make([]string, tallest-len(row[i].lines)), row[i].lines...)
	}
	strips := l.row(2, row...)
	shade(strips, textWidth, paleGrey)
	underline(strips, 0, textWidth, 0.6, black)
	return slices.Clone(strips)
}
