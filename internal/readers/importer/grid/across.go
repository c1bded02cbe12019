package grid

import (
	"math"
	"slices"

	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// Where channels run across, each line starts with its header, and a merged cell stands in the middle
// of its columns.

// Unsure is the fault of a blank that may belong to the merged cell on either side of it.
const Unsure = "a cell is merged over several channels, and the layout does not show which; mend the table that --grid writes"

func (l line) labelRole() heading.Role {
	if len(l.phrases) < 2 || l.isProse || labnotation.IsFigure(l.phrases[0].text) {
		return heading.Unknown
	}
	return heading.Read(l.phrases[0].text).Role
}

// across returns the rows of such a table around the line first, and the lines that it takes. It returns
// no rows unless there is one, and it has merged cells.
func across(lines []line, first int) (rows []Row, top, end int) {
	if lines[first].labelRole() == heading.Unknown {
		return nil, 0, 0
	}
	top, end = labelledLines(lines, first)
	if end <= first {
		return nil, 0, 0
	}
	block := lines[top:end]
	widest := slices.MaxFunc(block, func(a, b line) int { return len(a.phrases) - len(b.phrases) })
	isShort := func(l line) bool { return len(l.phrases) < len(widest.phrases) }
	if widest.figures < 2 || widest.figures != len(widest.phrases)-1 || len(widest.phrases) > maxColumns || !slices.ContainsFunc(block, isShort) ||
		!slices.ContainsFunc(block, func(l line) bool { return l.labelRole().IsPower() && l.figures > 0 }) {
		return nil, 0, 0
	}
	columns := make([]extent, widest.figures)
	for k := range columns {
		columns[k] = widest.phrases[k+1].extent
		for _, l := range block {
			if !isShort(l) {
				columns[k] = columns[k].with(l.phrases[k+1].extent)
			}
		}
	}
	for _, l := range block {
		rows = append(rows, Row{At: l.at, Cells: append(Cells(l.phrases[0].text), spreadAcross(l, columns)...)})
	}
	rows[0].Starts = true
	return rows, top, end
}

// labelledLines returns the run of lines around first that each start with another header.
func labelledLines(lines []line, first int) (top, end int) {
	const mostLines = 64
	belongs := func(i int) bool {
		l := lines[i]
		return l.at.Page == lines[first].at.Page && len(l.phrases) > 1 && !l.isProse && !labnotation.IsFigure(l.phrases[0].text) &&
			(l.labelRole() != heading.Unknown || i > first && l.figures > 0)
	}
	for top = first; top > 0 && belongs(top-1) && (!lines[top-1].isHeader || lines[top-1].namesRadio()); {
		top--
	}
	labels := map[string]bool{}
	for end = top; end < len(lines) && end-top < mostLines && belongs(end) && !labels[lines[end].phrases[0].text]; end++ {
		labels[lines[end].phrases[0].text] = true
	}
	return top, end
}

// spreadAcross gives each column the phrase that covers it.
func spreadAcross(l line, columns []extent) []Cell {
	values := l.phrases[1:]
	owners, fromLeft := centredOwners(values, columns), leftOwners(values, columns)
	if owners == nil {
		owners = fromLeft
	}
	isOwn := l.labelRole().IsOfOneChannel()
	cells := make([]Cell, len(columns))
	if owners != nil && (fromLeft == nil || slices.Equal(owners, fromLeft)) && (!isOwn || len(values) == len(columns)) {
		for k, owner := range owners {
			cells[k].Text = values[owner].text
		}
		return cells
	}
	for k, c := range columns {
		if i := slices.IndexFunc(values, func(p phrase) bool { return p.overlap(c) > 0 }); i >= 0 {
			cells[k].Text = values[i].text
		} else if !isOwn {
			cells[k].Fault = Unsure
		}
	}
	return cells
}

// centredOwners returns each column's phrase if each phrase stands in the middle of its columns, or else nil.
func centredOwners(values []phrase, columns []extent) []int {
	var owners []int
	for i, p := range values {
		from := len(owners)
		if from == len(columns) {
			return nil
		}
		miss := func(to int) float64 { return math.Abs((columns[from].centre()+columns[to].centre())/2 - p.centre()) }
		to := from
		for to+1 < len(columns)-(len(values)-1-i) && miss(to+1) < miss(to) {
			to++
		}
		pitch := columns[min(to+1, len(columns)-1)].centre() - columns[min(to, len(columns)-2)].centre()
		if isOwn := to == from && p.overlap(columns[from]) > 0; miss(to) > 0.3*pitch && !isOwn {
			return nil
		}
		owners = append(owners, slices.Repeat([]int{i}, to+1-from)...)
	}
	if len(owners) < len(columns) {
		return nil
	}
	return owners
}

// leftOwners returns each column's phrase if each phrase starts where its first column does, or else nil.
func leftOwners(values []phrase, columns []extent) []int {
	owners, next := make([]int, len(columns)), 0
	for k, c := range columns {
		if next < len(values) && math.Abs(values[next].left-c.left) < 0.5 {
			next++
		}
		owners[k] = next - 1
	}
	if owners[0] < 0 || next < len(values) {
		return nil
	}
	return owners
}
