package table

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/importer/grid"
	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// A turned table has its headers down the side and its channels across. A list of labels and values
// is one with a single channel.

// sideways is a row of such a table.
type sideways struct {
	label string
	// cells has the label and any unit taken out.
	cells []grid.Cell
}

// sideways splits a row at its label, which is in a given column or, as in "Gain: 2 dBi", shares a cell with its value.
func (f *finder) sideways(row grid.Row, side int) (sideways, bool) {
	s := sideways{row.Cell(side).Text, slices.Clone(row.Cells)}
	if filled := row.Filled(); len(filled) == 1 {
		label, value, _ := strings.Cut(s.label, ":")
		value, unit := cutUnit(strings.TrimSpace(value))
		return sideways{strings.TrimSpace(label + unit), append(make([]grid.Cell, side+1), grid.Cell{Text: value})}, value != "" && f.meaning(label).Role > heading.Ignored
	}
	if firstFilled(row) < side || side >= len(row.Cells) || row.Cell(side).IsFigure() {
		return s, false
	}
	s.label, s.cells[side] = strings.TrimSuffix(s.label, ":"), grid.Cell{}
	if filled := row.Filled(); len(filled) == 2 && filled[0] == row.Cell(side).Text {
		last := &s.cells[len(s.cells)-1]
		value, unit := cutUnit(last.Text)
		s.label, last.Text = s.label+unit, value
	}
	for i, c := range s.cells {
		if c.Text == ":" || c.Text == "=" {
			s.cells[i] = grid.Cell{}
		} else if c.Text != "" && !c.IsFigure() && heading.IsUnit(c.Text) && c.Fault == "" {
			s.label, s.cells[i] = strings.TrimSpace(s.label+" "+c.Text), grid.Cell{}
		}
	}
	return s, true
}

// cutUnit splits a value such as "20 (dBm)". The unit keeps the blank before it.
func cutUnit(cell string) (value, unit string) {
	if i := strings.LastIndex(cell, " ("); i > 0 && heading.IsUnit(cell[i+1:]) && labnotation.IsFigure(cell[:i]) {
		return cell[:i], cell[i:]
	}
	return cell, ""
}

// holdsHeadings reports whether a row's cells are headers themselves, so that it is an ordinary header.
func (f *finder) holdsHeadings(s sideways) bool {
	return slices.ContainsFunc(s.cells, func(c grid.Cell) bool {
		if c.Text == "" || c.IsFigure() {
			return false
		}
		m := f.meaning(c.Text)
		return m.Role >= heading.Channel && m.Role != heading.Result && len(c.Text) > 1 || m.MayBePower() && len(m.Units) > 0
	})
}

// turnedAt returns the turned table that starts at a row, if one does, and how many rows it takes.
func (f *finder) turnedAt(start int) (*Table, int) {
	const mostRows = 64
	side := firstFilled(f.Rows[start])
	hasRole := func(i int) bool {
		if i >= len(f.Rows) {
			return false
		}
		label, _, _ := strings.Cut(f.Rows[i].Cell(side).Text, ":")
		return !labnotation.IsFigure(label) && f.meaning(label).Role > heading.Ignored
	}
	// The first row may name the channels, beside an empty corner.
	if start+1 < len(f.Rows) && f.Rows[start].Figures() == 0 && len(f.Rows[start].Filled()) > 1 {
		side = min(side, firstFilled(f.Rows[start+1]))
	}
	isHarmless := f.Rows[start].Figures() > 0 && f.meaning(f.Rows[start].Cell(side).Text).Role == heading.Ignored
	if !hasRole(start) && !isHarmless && (f.Rows[start].Figures() > 0 || !hasRole(start+1)) {
		return nil, 0
	}
	var rows []sideways
	for i := start; i < len(f.Rows) && len(rows) < mostRows; i++ {
		s, isSideways := f.sideways(f.Rows[i], side)
		// A blank label with figures is the label above in another unit.
		if m := f.meaning(s.label); isSideways && i > start && (s.label == "" || heading.IsUnit(s.label)) && len(m.Units) > 0 {
			s.label = withoutUnit(rows[len(rows)-1].label) + " " + s.label
		}
		if !isSideways || f.holdsHeadings(s) || i > start && (s.label == rows[0].label || f.Rows[i].Starts && len(s.cells) != len(rows[0].cells)) {
			break
		}
		rows = append(rows, s)
	}
	t := f.turn(rows, f.Rows[start])
	if !f.isTurnedTable(t) {
		return nil, 0
	}
	return t, len(rows)
}

func withoutUnit(label string) string {
	words := strings.Fields(strings.ReplaceAll(label, "(", " ("))
	return strings.Join(slices.DeleteFunc(words, heading.IsUnit), " ")
}

func (f *finder) turn(rows []sideways, first grid.Row) *Table {
	t := &Table{At: first.At, IsTurned: true}
	width := 0
	for i, s := range rows {
		width = max(width, len(s.cells))
		// Names beside a corner such as "Item" may be those of radios.
		namesRadios := slices.ContainsFunc(s.cells, func(c grid.Cell) bool { return len(naming.Families(c.Text)) > 0 })
		if role := f.meaning(s.label).Role; i == 0 && role <= heading.Ignored && first.Figures() == 0 && (s.label == "" || namesRadios || role == heading.Ignored) {
			s.label = "Mode"
		}
		t.Headers = append(t.Headers, Header{s.label, s.label})
	}
	for k := range width {
		row := grid.Row{At: first.At, Cells: make([]grid.Cell, len(rows))}
		for i, s := range rows {
			row.Cells[i] = grid.Row{Cells: s.cells}.Cell(k)
		}
		// A column without figures holds symbols or remarks.
		if row.Figures() > 0 {
			t.Rows = append(t.Rows, Row{Row: row})
		}
	}
	for i := 0; i < len(t.Headers) && f.LaidOut; i++ {
		role, isEmpty := f.meaning(t.Headers[i].Text).Role, len(t.Column(i)) == 0
		for _, r := range t.Rows {
			if r.Cells[i].Text == "" && !isEmpty && !role.IsOfOneChannel() {
				r.Cells[i].Fault = grid.Unsure
			}
		}
	}
	return t
}

// isTurnedTable tells a table of powers from a product's description, and from rows that start with a heading's word.
func (f *finder) isTurnedTable(t *Table) bool {
	roles, hasPower, isEvaluation := 0, false, false
	for i, h := range t.Headers {
		m := f.meaning(h.Text)
		if m.Role > heading.Ignored {
			roles++
		}
		hasPower = hasPower || m.MayBePower() && slices.ContainsFunc(t.Column(i), grid.Cell.IsFigure)
		isEvaluation = isEvaluation || m.Role.IsTuneUp() || m.Role == heading.Density || m.Role == heading.Distance
	}
	switch {
	case len(t.Rows) == 0 || len(t.Headers) < 2:
		return false
	case len(t.Rows) == 1:
		return roles > 1 && hasPower && (isEvaluation || !f.Report)
	case roles > 1 && hasPower:
		return true
	}
	// Under a row of frequencies, each row may be a mode.
	first := f.meaning(t.Headers[0].Text).Role
	return f.current == nil && first == heading.Frequency && len(t.Column(0)) == len(t.Rows) && f.meaning(t.Headers[1].Text).Mode != ""
}
