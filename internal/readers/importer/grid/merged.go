package grid

import (
	"math"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// part is one line of a cell.
type part struct {
	line *bodyLine
	text string
	y    float64
}

// group is a cell and the rows that it covers.
type group struct {
	text     string
	from, to int
}

// merger works out which rows the cells of one column cover.
type merger struct {
	rows  []*bodyLine
	ys    []float64
	parts []part
	pitch float64
	// holdsNames is set if any lines of the column may be one wrapped cell.
	holdsNames bool
	run        []*bodyLine
	column     int
}

func newMerger(run []*bodyLine, k int, role heading.Role) *merger {
	m := &merger{run: run, column: k, pitch: 1, holdsNames: role < heading.Channel}
	var gaps []float64
	for _, b := range run {
		// In plain text a line between two rows counts as midway, however many lines are there.
		y := float64(len(m.rows)) - 0.5
		if b.isRow {
			y += 0.5
		}
		if b.height > 0 {
			y, m.pitch = b.y, 1.5*b.height
		}
		if b.isRow {
			if len(m.ys) > 0 {
				gaps = append(gaps, y-m.ys[len(m.ys)-1])
			}
			m.rows, m.ys = append(m.rows, b), append(m.ys, y)
		}
		if b.cells[k] != "" && !b.isSection {
			m.parts = append(m.parts, part{b, b.cells[k], y})
		}
	}
	if len(gaps) > 0 {
		m.pitch = slices.Min(gaps)
	}
	return m
}

// fromTop returns the groups if each cell stands in the first of its rows, or else nil.
func (m *merger) fromTop() []group {
	var groups []group
	row := -1
	for i, b := range m.run {
		if b.isRow {
			row++
		}
		switch text, last := b.cells[m.column], len(groups)-1; {
		case text != "" && b.isRow:
			groups = append(groups, group{text, row, row})
		case text == "" && !b.isRow:
		case last < 0, text != "" && !isWrapped(m.run, i, m.column):
			return nil
		case text != "":
			groups[last].text += " " + text
		default:
			groups[last].to = row
		}
	}
	return groups
}

// disorder counts the places where frequencies fall inside a group, which they rarely do in one mode.
func (m *merger) disorder(groups []group, frequency int) int {
	count := 0
	for _, g := range groups {
		for row := g.from; row < g.to && frequency >= 0; row++ {
			a, _ := labnotation.ParseQuantity(m.rows[row].cells[frequency], labnotation.Point)
			b, _ := labnotation.ParseQuantity(m.rows[row+1].cells[frequency], labnotation.Point)
			if min(a.Value, b.Value) > 0 && (b.Value < a.Value || b.Value > 1.5*a.Value) {
				count++
			}
		}
	}
	return count
}

// fit is the best way of giving the remaining parts to the remaining rows.
type fit struct {
	cost, ways int
	group      group
	next       *fit
}

// centred returns the groups if each cell stands in the middle of its rows, and whether no others fit as well.
func (m *merger) centred() (groups []group, isSure bool) {
	best := m.solve(0, 0, map[[2]int]*fit{})
	for f := best; f != nil && f.next != nil; f = f.next {
		groups = append(groups, f.group)
	}
	// In plain text a cell of two rows may have been moved into one of them, as one at the top is.
	return groups, best != nil && best.ways == 1 && (best.cost < looseCost || m.holdsNames && m.fromTop() == nil)
}

const looseCost = 1000

func (m *merger) solve(first, from int, known map[[2]int]*fit) *fit {
	const mostLines, mostStates = 4, 50_000
	if first == len(m.parts) && from == len(m.rows) {
		return &fit{ways: 1}
	}
	best, isKnown := known[[2]int{first, from}]
	if isKnown || first == len(m.parts) || from == len(m.rows) || len(known) > mostStates {
		return best
	}
	text := ""
	for last := first; last < min(first+mostLines, len(m.parts)) && (last == first || m.canJoin(last)); last++ {
		text = strings.TrimSpace(text + " " + m.parts[last].text)
		middle := (m.parts[first].y + m.parts[last].y) / 2
		start, _ := slices.BinarySearch(m.ys, 2*middle-m.ys[from]-1.1*m.pitch)
		for to := max(from, start); to < len(m.rows); to++ {
			miss, cost := ((m.ys[from]+m.ys[to])/2-middle)/m.pitch, last-first
			if miss > 0.55 {
				break
			}
			if isLoose := m.rows[0].height == 0 && last == first && m.parts[first].line.isRow; math.Abs(miss) > 0.22 && !isLoose {
				continue
			} else if math.Abs(miss) > 0.22 {
				cost += looseCost
			}
			switch next := m.solve(last+1, to+1, known); {
			case next == nil:
			case best == nil || cost+next.cost < best.cost:
				best = &fit{cost + next.cost, next.ways, group{text, from, to}, next}
			case cost+next.cost == best.cost:
				best.ways = 2
			}
		}
	}
	known[[2]int{first, from}] = best
	return best
}

// canJoin reports whether a part may be the next line of the cell above it.
func (m *merger) canJoin(i int) bool {
	above, p := m.parts[i-1], m.parts[i]
	if isClose := p.y-above.y <= max(1.7*p.line.height, 1); !isClose {
		return false
	}
	return runsOn(above.text) || continuesAbove(p.text) || m.holdsNames && (!above.line.isRow || !p.line.isRow)
}
