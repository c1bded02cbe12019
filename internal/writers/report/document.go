package report

import (
	"bytes"
	"slices"
)

// document is an exhibit's content as plain text, which each block escapes for its format.
type document struct {
	title string
	// running identifies the device at the top of every page.
	running string
	blocks  []block
}

// block is one piece of a document. Each format has its methods in its own file.
type block interface {
	markdown(*bytes.Buffer)
	html(*bytes.Buffer)
	pdf(*layout)
}

func (d *document) add(blocks ...block) { d.blocks = append(d.blocks, blocks...) }

// section puts a heading over blocks. Without any, there is no section.
func section(level int, title string, blocks ...block) []block {
	if len(blocks) == 0 {
		return nil
	}
	return append([]block{heading{level: level, text: title}}, blocks...)
}

// list gives a block for the items, if there are any.
func list(items []string) []block {
	if len(items) == 0 {
		return nil
	}
	return []block{bullets(items)}
}

type (
	heading struct {
		level   int
		text    string
		newPage bool
	}
	// paragraph must not start with users' text.
	paragraph string
	// caption names the table after it. It must not start with users' text.
	caption string
	// notes explains the columns of the table before it, and stays on its page.
	notes   []string
	bullets []string
	facts   []fact
	fact    struct{ name, value string }
	// together is kept on one page, if it fits on one.
	together   []block
	conclusion struct {
		passes bool
		text   string
	}
	// signature has a line to write on for each fact. A value is filled in.
	signature []fact
)

type table struct {
	columns []column
	rows    []tableRow
}

type column struct {
	name, unit string
	// words is set for a column of text, which is aligned left and may wrap. The others hold figures.
	words bool
}

type tableRow struct {
	cells        []string
	fails, total bool
}

// shortTable is the most rows of a table that is never split between pages.
const shortTable = 25

func words(name string) column         { return column{name: name, words: true} }
func figures(name, unit string) column { return column{name: name, unit: unit} }

func (c column) title() string {
	if c.unit == "" {
		return c.name
	}
	return c.name + " (" + c.unit + ")"
}

func (t *table) add(cells ...string) { t.rows = append(t.rows, tableRow{cells: cells}) }

// has reports whether any row has something in a column.
func (t *table) has(c column) bool {
	i := slices.Index(t.columns, c)
	return i >= 0 && slices.ContainsFunc(t.rows, func(r tableRow) bool { return r.cells[i] != absent && r.cells[i] != "" })
}

// dropIf removes a column if same holds for its cell in every row.
func (t *table) dropIf(c column, same func(cell string, row tableRow) bool) {
	i := slices.Index(t.columns, c)
	if i < 0 || slices.ContainsFunc(t.rows, func(r tableRow) bool { return !same(r.cells[i], r) }) {
		return
	}
	t.columns = slices.Delete(t.columns, i, i+1)
	for k := range t.rows {
		t.rows[k].cells = slices.Delete(t.rows[k].cells, i, i+1)
	}
}

// dropAll removes a column that says the same unremarkable thing in every row.
func (t *table) dropAll(c column, usual string) {
	t.dropIf(c, func(cell string, _ tableRow) bool { return cell == usual || cell == "" })
}

// dropCopy removes a column that repeats another.
func (t *table) dropCopy(c, original column) {
	if i := slices.Index(t.columns, original); i >= 0 {
		t.dropIf(c, func(cell string, row tableRow) bool { return cell == row.cells[i] })
	}
}

// blocks gives the table without its empty columns, and its notes. A table without rows gives nothing.
func (t *table) blocks(explanations ...string) []block {
	if len(t.rows) == 0 {
		return nil
	}
	for _, c := range slices.Clone(t.columns[1:]) {
		t.dropAll(c, absent)
	}
	if len(explanations) == 0 {
		return []block{t}
	}
	return []block{t, notes(explanations)}
}

// chart has a bar for each result, as a share of its limit.
type chart struct {
	title string
	bars  []bar
}

type bar struct {
	label, figures string
	share          float64
	passes         bool
}

// widestShare cuts a bar far over its limit, which would flatten the others.
const widestShare = 3.0

// scale returns the share at the chart's right edge, and the shares that get a grid line.
func (c chart) scale() (widest float64, grid []float64) {
	widest = 1.1
	for _, b := range c.bars {
		widest = max(widest, min(b.share, widestShare))
	}
	step := 0.25
	if widest > 1.5 {
		step = 0.5
	}
	for share := 0.0; share <= widest; share += step {
		if share != 1 {
			grid = append(grid, share)
		}
	}
	return widest, grid
}
