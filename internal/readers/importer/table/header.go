package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/importer/grid"
	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// headerAt returns how many rows the header that starts at a row has, or 0 if none starts there.
func (f *finder) headerAt(i int) int {
	const mostRows = 5
	height := 1
	switch row := f.Rows[i]; {
	case f.isKnownHeader(row):
	case i+1 < len(f.Rows) && !f.Rows[i+1].Starts && f.isKnownHeader(f.Rows[i+1]):
		if !f.isUpperHeader(row, f.Rows[i+1]) {
			return 0
		}
		height++
	case !f.isForeignHeader(i):
		return 0
	}
	for height < mostRows && i+height < len(f.Rows) && f.continuesHeader(f.Rows[i:i+height], f.Rows[i+height]) {
		height++
	}
	return height
}

// isKnownHeader reports whether a row is mostly headings, some of them of columns of figures.
func (f *finder) isKnownHeader(row grid.Row) bool {
	filled := row.Filled()
	if len(filled) < 2 || labnotation.IsFigure(filled[0]) {
		return false
	}
	headings, roles, ofFigures := 0, 0, false
	for _, cell := range row.Cells {
		// Only a frequency with its unit may head a column, and only beside the heading of the modes.
		if cell.IsFigure() && (!strings.HasSuffix(cell.Text, "MHz") || f.meaning(filled[0]).Role != heading.Mode || len(filled) < 3) {
			return false
		}
	}
	for _, text := range filled {
		m := f.meaning(text)
		if m.IsHeading() {
			headings++
		}
		if m.Role > heading.Ignored {
			roles++
		}
		ofFigures = ofFigures || m.Role >= heading.Channel || m.IsHeading() && (len(m.Units) > 0 || roles > 0 && m.Channel+m.MHz != "")
	}
	return ofFigures && (roles > 1 || headings > 1 && 2*headings >= len(filled))
}

// isUpperHeader reports whether a row holds headings that span those of the row below. A title starts over the first column.
func (f *finder) isUpperHeader(row, below grid.Row) bool {
	if row.Figures() > 0 || firstFilled(row) <= firstFilled(below) && len(row.Filled()) == 1 {
		return false
	}
	return !slices.ContainsFunc(row.Filled(), func(text string) bool {
		m := f.meaning(text)
		return !m.IsHeading() && (m.Mode == "" || len(m.Strange) > 0) && !m.Says(heading.AnyRadiated|heading.PerChain)
	})
}

func firstFilled(row grid.Row) int {
	return slices.IndexFunc(row.Cells, func(c grid.Cell) bool { return c.Text != "" })
}

// isForeignHeader reports whether a row of words that are not known stands over figures. Inside a
// table of powers such a row is one that cannot be read.
func (f *finder) isForeignHeader(i int) bool {
	const longest = 80
	row := f.Rows[i]
	if row.Figures() > 0 || len(row.Filled()) < 2 || slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return len(c.Text) > longest }) {
		return false
	}
	if t := f.current; t != nil {
		if slices.EqualFunc(t.Headers, row.Cells, func(h Header, c grid.Cell) bool { return h.Top == c.Text }) {
			return true
		}
		if !t.HasHeader() || slices.ContainsFunc(t.Headers, func(h Header) bool { return f.meaning(h.Text).MayBePower() }) {
			return false
		}
	}
	next := i + 1
	if next+1 < len(f.Rows) && f.continuesHeader(f.Rows[i:next], f.Rows[next]) {
		next++
	}
	return next < len(f.Rows) && !f.Rows[next].Starts && f.Rows[next].Figures() > 1 && 2*len(row.Filled()) > len(f.Rows[next].Filled())
}

// continuesHeader reports whether a row holds the units, or the sub-headings, of the header above it.
func (f *finder) continuesHeader(header []grid.Row, next grid.Row) bool {
	if next.Starts {
		return false
	}
	last, start := header[len(header)-1], firstFilled(header[0])
	units, adds, foreign, isSpanned, parent := 0, 0, 0, false, ""
	for i, cell := range next.Cells {
		parent = cmp.Or(last.Cell(i).Text, parent)
		switch text := cell.Text; {
		case labnotation.IsBlank(text):
		case text == last.Cell(i).Text:
			isSpanned = true
		case cell.IsFigure():
			// Frequencies and bands may be the sub-headings of a power or a gain.
			if m := f.meaning(parent + " " + text); m.MHz+m.Mode == f.meaning(parent).Mode || !m.Role.IsPower() && m.Role != heading.Gain {
				return false
			}
			adds++
		case heading.IsUnit(text):
			units++
		case f.meaning(text).IsHeading() && (i > start || len(next.Filled()) > 1):
			adds++
		default:
			foreign++
			isSpanned = isSpanned || i > start && !slices.ContainsFunc(header, func(r grid.Row) bool { return r.Cell(i).Text != "" }) && len(next.Filled()) > 1
		}
	}
	if next.Figures() == 1 {
		return false
	}
	return foreign == 0 && adds+units > 0 || foreign > 0 && (units > 1 || isSpanned)
}

// joinHeaders gives each column the headings above it. One that is merged over sub-headings stands
// in its first column only.
func (f *finder) joinHeaders(rows []grid.Row) []Header {
	if f.Spaced && len(rows) > 1 && len(rows[1].Cells) < len(rows[0].Cells) {
		rows = []grid.Row{rows[0], f.alignUnits(rows[0], rows[1])}
	}
	width := 0
	for _, r := range rows {
		width = max(width, len(r.Cells))
	}
	headers := make([]Header, width)
	var left []string
	for i := range headers {
		own := make([]string, len(rows))
		for level, r := range rows {
			if text := r.Cell(i).Text; !labnotation.IsBlank(text) && !slices.Contains(own, text) {
				own[level] = text
			}
		}
		stack := slices.Clone(own)
		if top := slices.IndexFunc(own, func(text string) bool { return text != "" }); top > 0 && left != nil {
			copy(stack, left[:top])
			// The heading to the left spans this column only if it has a sub-heading of its own.
			if strings.Join(left[top:], "") == "" {
				stack = own
			}
		}
		left = stack
		headers[i] = Header{f.plainest(stack), cmp.Or(stack...)}
	}
	return headers
}

// plainest joins a stack of headings. A sub-heading with its own role and unit stands alone if the
// upper heading is known, but has another role that cannot be squared with it.
func (f *finder) plainest(stack []string) string {
	join := func(texts []string) string { return strings.Join(strings.Fields(strings.Join(texts, " ")), " ") }
	whole := join(stack)
	if f.meaning(whole).Role != heading.Unknown || len(f.meaning(whole).Strange) > 0 {
		return whole
	}
	for level := 1; level < len(stack); level++ {
		upper, lower := f.meaning(join(stack[:level])), f.meaning(join(stack[level:]))
		if lower.Role > heading.Ignored && upper.Role > heading.Ignored && upper.Part == (heading.Part{}) &&
			!upper.Says(heading.AnyRadiated|heading.PerChain|heading.TimeAveraged|heading.Downlink) && (lower.Unit != "" || lower.Role <= heading.Channel) {
			return join(stack[level:])
		}
	}
	return whole
}

// alignUnits puts a row of units, whose empty cells are lost, under the headers that need one.
func (f *finder) alignUnits(header, units grid.Row) grid.Row {
	aligned, rest := make([]grid.Cell, len(header.Cells)), units.Cells
	for i, cell := range header.Cells {
		if m := f.meaning(cell.Text); m.Unit == "" && m.Role >= heading.Frequency && m.Role != heading.Result {
			if len(rest) == 0 {
				return grid.Row{}
			}
			aligned[i], rest = rest[0], rest[1:]
		}
	}
	if len(rest) > 0 {
		return grid.Row{}
	}
	return grid.Row{Cells: aligned}
}

// glue joins a value that is spread over cells under one header, as in "5180", "~", "5825" or "8",
// "±1". The emptied columns stay, so that the others keep their numbers.
func (t *Table) glue() {
	isFree := func(i int) bool { return i < len(t.Headers) && t.Headers[i].Text == "" }
	for i := 1; i < len(t.Headers); i++ {
		if t.holdsOnlyUnit(i) {
			t.Headers[i-1].Text, t.Headers[i] = t.Headers[i-1].Text+" "+t.Headers[i].Text, Header{}
		}
		if !isFree(i) {
			continue
		}
		isSign, isTail, isEmpty := true, true, true
		for _, r := range t.Rows {
			if text := r.Cell(i).Text; text != "" {
				isEmpty = false
				isSign = isSign && slices.Contains([]string{"~", "-", "to", "±"}, text) && r.Cell(i-1).IsFigure() && r.Cell(i+1).IsFigure()
				isTail = isTail && (strings.HasPrefix(text, "±") || heading.IsUnit(text))
			}
		}
		switch {
		case isEmpty:
		case isSign && isFree(i+1):
			t.merge(i-1, i+1)
		case isTail:
			t.merge(i-1, i)
		}
	}
}

// holdsOnlyUnit reports whether a column's header and cells are all a unit, which wide blanks parted from its figures.
func (t *Table) holdsOnlyUnit(i int) bool {
	if !heading.IsUnit(t.Headers[i].Text) {
		return false
	}
	cells := t.Column(i)
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(c grid.Cell) bool { return !heading.IsUnit(c.Text) })
}

func (t *Table) merge(first, last int) {
	for _, r := range t.Rows {
		for i := first + 1; i <= last && i < len(r.Cells); i++ {
			into := &r.Cells[first]
			into.Text, into.Fault = strings.TrimSpace(into.Text+" "+r.Cells[i].Text), cmp.Or(into.Fault, r.Cells[i].Fault)
			r.Cells[i] = grid.Cell{}
		}
	}
}

// cutNeighbour splits off a table that stands beside this one, and returns it. Such a table starts with the same header.
func (t *Table) cutNeighbour() *Table {
	first := slices.IndexFunc(t.Headers, func(h Header) bool { return h.Text != "" })
	if first < 0 || t.IsTurned {
		return nil
	}
	at := first + 1 + slices.IndexFunc(t.Headers[first+1:], func(h Header) bool { return strings.EqualFold(h.Text, t.Headers[first].Text) })
	hasPower := func(headers []Header) bool {
		return slices.ContainsFunc(headers, func(h Header) bool { return heading.Read(h.Text).MayBePower() })
	}
	if at == first || heading.Read(t.Headers[first].Text).Role > heading.Frequency || !hasPower(t.Headers[:at]) || !hasPower(t.Headers[at:]) {
		return nil
	}
	right := &Table{At: t.At, Title: t.Title, Headers: t.Headers[at:], InReport: t.InReport}
	rows := t.Rows
	t.Headers, t.Rows = t.Headers[:at:at], nil
	for _, r := range rows {
		cut := min(at, len(r.Cells))
		for i, cells := range [][]grid.Cell{r.Cells[:cut:cut], r.Cells[cut:]} {
			if into := []*Table{t, right}[i]; slices.ContainsFunc(cells, func(c grid.Cell) bool { return c != grid.Cell{} }) {
				into.Rows = append(into.Rows, Row{grid.Row{At: r.At, Cells: cells}, r.Names})
			}
		}
	}
	return right
}
