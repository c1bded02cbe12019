package grid

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// bodyLine is a line whose words have been put in columns.
type bodyLine struct {
	line
	cells []string
	// isRow is unset for a line that holds only parts of merged or wrapped cells.
	isRow bool
	// isSection is set for a name that heads the rows under it.
	isSection bool
	// unsure holds the columns whose blank may belong to the cell above or to the one below.
	unsure []int
}

var sectionEnd = memo.Pattern(`(?i)(?::|\bmode)$`)

// bodyRows makes rows of a table's lines. Nothing is dropped: what cannot be placed stays a row of its own.
func bodyRows(lines []line, columns []column) []Row {
	body := make([]*bodyLine, len(lines))
	for i, l := range lines {
		b := &bodyLine{line: l, cells: make([]string, len(columns))}
		for _, p := range l.phrases {
			for _, w := range p.words {
				k := nearest(columns, p.extent)
				if l.figures > 0 {
					k = nearest(columns, w.extent)
				}
				b.cells[k] = strings.TrimSpace(b.cells[k] + " " + w.text)
			}
		}
		for k, cell := range b.cells {
			b.cells[k] = clean(cell)
		}
		b.isSection = b.isLoneName() && (len(under(columns, l.phrases[0].extent)) != 1 || sectionEnd().MatchString(l.text()))
		body[i] = b
	}
	spine := findSpine(body, len(columns))
	isHeaded := slices.ContainsFunc(columns, func(c column) bool { return len(c.pieces) > 0 })
	for _, b := range body {
		b.isRow = !b.isSection && (!isHeaded || b.cells[spine] != "" && !b.isLoneName())
	}
	if isHeaded {
		frequency := slices.IndexFunc(columns, func(c column) bool { return c.role() == heading.Frequency })
		// A name that fits no merged cell is a section, and then the rows between sections are tried alone.
		eachRun(body, func(run []*bodyLine) { findSections(run, columns) })
		eachRun(body, func(run []*bodyLine) {
			for k, c := range columns {
				spread(run, k, c.role(), frequency)
			}
		})
	}
	var rows []Row
	for _, b := range body {
		row := Row{At: b.at, Cells: Cells(b.cells...)}
		for _, k := range b.unsure {
			row.Cells[k].Fault = Unsure
		}
		if b.isSection {
			row.Cells = Cells(b.text())
		}
		rows = append(rows, row)
	}
	return rows
}

func (b *bodyLine) isLoneName() bool { return len(b.phrases) == 1 && b.figures == 0 }

// runsOn reports whether a cell's text must go on in the next line, as "2402-" does.
func runsOn(text string) bool {
	return len(text) > 1 && !labnotation.IsBlank(text) && (strings.ContainsAny(text[len(text)-1:], "-~/,(") || strings.HasSuffix(text, "±"))
}

// continuesAbove reports whether a text cannot start a cell.
func continuesAbove(text string) bool {
	return strings.HasPrefix(text, "(") || strings.HasPrefix(text, "~") || strings.HasPrefix(text, "±") || heading.IsUnit(text)
}

// findSpine returns the column with the most figures, which has a cell in every row.
func findSpine(body []*bodyLine, width int) int {
	counts := make([]int, width)
	for _, b := range body {
		for k, cell := range b.cells {
			switch {
			case runsOn(cell) || cell != "" && continuesAbove(cell):
				counts[k] -= 2
			case labnotation.IsFigure(cell):
				counts[k] += 2
			case cell != "" && len(b.phrases) > 1 && b.figures > 0:
				counts[k]++
			}
		}
	}
	return slices.Index(counts, slices.Max(counts))
}

// eachRun visits the runs of lines between sections.
func eachRun(body []*bodyLine, visit func([]*bodyLine)) {
	var runs [][]*bodyLine
	start := 0
	for i := 0; i <= len(body); i++ {
		if i == len(body) || body[i].isSection {
			runs, start = append(runs, body[start:i]), i+1
		}
	}
	for _, run := range runs {
		visit(run)
	}
}

func findSections(run []*bodyLine, columns []column) {
	for k, c := range columns {
		if !slices.ContainsFunc(run, func(b *bodyLine) bool { return b.isLoneName() && b.cells[k] != "" }) {
			continue
		}
		// A title under the last row is no part of a cell.
		for end := len(run); end > 0 && end >= len(run)-2; end-- {
			if groups, _ := newMerger(run[:end], k, c.role()).centred(); groups != nil {
				break
			}
			if b := run[end-1]; b.isLoneName() && b.cells[k] != "" && !isWrapped(run, end-1, k) {
				b.isSection = true
				continue
			}
			for i, b := range run {
				b.isSection = b.isSection || b.isLoneName() && b.cells[k] != "" && !isWrapped(run, i, k)
			}
			break
		}
	}
}

// isWrapped reports whether a line goes on with the cell above it.
func isWrapped(run []*bodyLine, i, k int) bool {
	if i == 0 || run[i-1].cells[k] == "" || run[i-1].isSection {
		return false
	}
	b, above := run[i], run[i-1]
	isCloser := b.height > 0 && i+1 < len(run) && b.y-above.y < 0.85*(run[i+1].y-b.y) && !labnotation.IsFigure(above.cells[k])
	return runsOn(above.cells[k]) || continuesAbove(b.cells[k]) || isCloser
}

// spread gives one column's merged and wrapped cells to their rows.
func spread(run []*bodyLine, k int, role heading.Role, frequency int) {
	m := newMerger(run, k, role)
	isWhole := len(m.parts) == len(m.rows) && !slices.ContainsFunc(m.parts, func(p part) bool { return !p.line.isRow })
	if isWhole || len(m.parts) == 0 || len(m.rows) == 0 {
		return
	}
	onRows := !slices.ContainsFunc(m.parts, func(p part) bool { return !p.line.isRow })
	if onRows && role.IsOfOneChannel() {
		return
	}
	centred, isSure := m.centred()
	if onRows && !isSure && role >= heading.Gain {
		return
	}
	groups, isCentred, isSure := m.choose(centred, isSure, frequency)
	if !isSure {
		for _, b := range m.rows {
			if b.cells[k] == "" {
				b.unsure = append(b.unsure, k)
			}
		}
		return
	}
	for _, p := range m.parts {
		p.line.cells[k] = ""
	}
	for _, g := range groups {
		// Blanks under a cell at the top of its rows stay blank, as in a CSV file.
		if !isCentred {
			g.to = g.from
		}
		for _, b := range m.rows[g.from : g.to+1] {
			b.cells[k] = g.text
		}
	}
}

// choose decides between cells in the middle of their rows and cells at the top.
func (m *merger) choose(centred []group, fitsAlone bool, frequency int) (groups []group, isCentred, isSure bool) {
	top := m.fromTop()
	if centred == nil || slices.Equal(top, centred) {
		return top, false, top != nil
	}
	if top == nil {
		return centred, true, fitsAlone
	}
	a, b := m.disorder(top, frequency), m.disorder(centred, frequency)
	if a < b || a == b && !fitsAlone {
		return top, false, true
	}
	return centred, true, fitsAlone && a > b
}
