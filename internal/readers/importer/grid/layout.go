package grid

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/naming"
)

// Columns come from where the rows of figures stand. A header's word belongs to the column that it
// stands over, and a merged cell to the rows around it.

// widestGap is how far apart the lines of one table may stand, in heights of their letters.
const widestGap = 5

// column is a stretch of the page, with the pieces of header above it from the top down.
type column struct {
	extent
	hasCells bool
	pieces   []piece
}

// piece is a phrase of a header, on the line with a given number.
type piece struct {
	text  string
	level int
	extent
}

func (c column) header() string {
	texts := make([]string, len(c.pieces))
	for i, p := range c.pieces {
		texts[i] = p.text
	}
	return strings.Join(texts, " ")
}

// layOut adds the lines as rows: those of a table in its columns, and the others as they are.
func (g *Grid) layOut(lines []line) error {
	g.LaidOut = true
	keepMergedFigures(lines)
	var last []column
	for len(lines) > 0 {
		first := slices.IndexFunc(lines, func(l line) bool { return l.figures > 0 })
		if first < 0 {
			return g.addText(lines)
		}
		rows, top, end := across(lines, first)
		if rows == nil {
			if rows, top, end = down(lines, first, &last); rows == nil {
				return errTooManyColumns
			}
		}
		if err := g.addText(lines[:top]); err != nil {
			return err
		}
		for _, row := range rows {
			if err := g.add(row); err != nil {
				return err
			}
		}
		lines = lines[end:]
	}
	return nil
}

// keepMergedFigures takes a line such as "2.5 LoRa" between two rows for merged cells, and not for a numbered heading.
func keepMergedFigures(lines []line) {
	const mostWords = 4
	for i := 1; i+1 < len(lines); i++ {
		l := &lines[i]
		if l.isProse && len(l.phrases) == 2 && len(l.phrases[1].words) <= mostWords && listNumber().MatchString(l.phrases[0].text) && lines[i-1].figures > 0 && lines[i+1].figures > 0 {
			l.isProse, l.figures = false, 1
		}
	}
}

// down returns the rows of the table whose figures start at the line first, and the lines that it takes.
// It returns no rows if there are too many columns. last holds the columns of the latest header.
func down(lines []line, first int, last *[]column) (rows []Row, top, end int) {
	top, body := headerAbove(lines, first)
	end = bodyEnd(lines, first)
	columns, isNew := findColumns(lines[first:end]), true
	if len(columns) > maxColumns {
		return nil, 0, 0
	}
	switch headed := addHeaders(slices.Clone(columns), lines[top:body]); {
	case headed != nil:
		columns, *last = headed, headed
		rows = []Row{{At: lines[top].at, Cells: make([]Cell, len(columns))}}
		for i, c := range columns {
			rows[0].Cells[i].Text = c.header()
		}
	case top == body && fitsUnder(*last, columns):
		columns, isNew = *last, false
	default:
		body = top
	}
	rows = append(rows, bodyRows(lines[body:end], columns)...)
	rows[0].Starts = isNew
	return rows, top, end
}

func (g *Grid) addText(lines []line) error {
	for _, l := range lines {
		if err := g.add(Row{At: l.at, Cells: Cells(l.text())}); err != nil {
			return err
		}
	}
	return nil
}

// headerAbove returns where the header starts, and where the table's body does. Names may stand
// between the header and the first figures.
func headerAbove(lines []line, first int) (top, body int) {
	const mostNames, mostLines = 4, 12
	usable := func(i int) bool { return i >= 0 && !lines[i].isProse && lines[i].at.Page == lines[first].at.Page }
	lowest := first - 1
	for usable(lowest) && !lines[lowest].isHeader && first-lowest <= mostNames {
		lowest--
	}
	if !usable(lowest) || !lines[lowest].isHeader {
		// Without a known header, the lines just above may still be one, in another language.
		for top = first; usable(top-1) && len(lines[top-1].phrases) > 1 && first-top < mostNames; {
			top--
		}
		return top, first
	}
	for body = lowest + 1; body < first && lines[body].isHeading && !isSection(lines[body]); {
		body++
	}
	for top = lowest; usable(top-1) && body-top < mostLines; top-- {
		above := lines[top-1]
		isFar := lines[top].isApart && (!above.isHeader || lines[top].y-above.y > widestGap*above.height)
		// A word that is not known may be part of a header all the same, if header lines stand above it.
		isInside := usable(top-2) && lines[top-2].isHeader && !above.isApart
		if isFar || !above.isHeading && !isInside && !isStrayPiece(above, lines[top]) {
			break
		}
	}
	return top, body
}

// isStrayPiece reports whether a line's few words each stand over one header, and not over the first.
func isStrayPiece(l, below line) bool {
	const mostWords = 3
	return !l.namesRadio() && !slices.ContainsFunc(l.phrases, func(p phrase) bool {
		return len(p.words) > mostWords || strings.ContainsAny(p.text, ":0123456789") || !slices.ContainsFunc(below.phrases[1:], func(q phrase) bool {
			return q.overlap(p.extent) > 0 && (q.left == p.left || max(q.centre()-p.centre(), p.centre()-q.centre()) <= max(1, l.height/4))
		})
	})
}

// isSection reports whether a line is an antenna's name alone, which heads the rows under it.
func isSection(l line) bool {
	antenna, rest := naming.CutAntenna(l.text())
	return len(l.phrases) == 1 && antenna != "" && antenna != naming.Total && rest == ""
}

// bodyEnd returns the end of the rows that start at first.
func bodyEnd(lines []line, first int) int {
	const mostNames = 4
	end := first + 1
	for i := end; i < len(lines) && i-end <= mostNames; i++ {
		l := lines[i]
		if l.isProse || l.isHeader || l.at.Page != lines[first].at.Page || l.y-lines[i-1].y > widestGap*l.height {
			break
		}
		if l.figures > 0 {
			end = i + 1
		}
	}
	// The last row's cells may run on, and a row may have no figure at all.
	for end < len(lines) && lines[end].figures == 0 && !lines[end].isProse && !lines[end].isHeading && lines[end].at.Page == lines[first].at.Page &&
		(!lines[end].isApart || len(lines[end].phrases) > 2) {
		end++
	}
	return end
}

// findColumns parts columns where no row has a word, unless only a space inside a phrase is there.
func findColumns(lines []line) []column {
	var words []word
	for _, l := range lines {
		for _, p := range l.phrases {
			if l.figures > 0 {
				words = append(words, p.words...)
			}
		}
	}
	slices.SortFunc(words, func(a, b word) int { return cmp.Compare(a.left, b.left) })
	var strips []extent
	for _, w := range words {
		if last := len(strips) - 1; last >= 0 && w.left <= strips[last].right {
			strips[last] = strips[last].with(w.extent)
		} else {
			strips = append(strips, w.extent)
		}
	}
	stripOf := func(x float64) int {
		i, _ := slices.BinarySearchFunc(strips, x, func(s extent, x float64) int { return cmp.Compare(s.right, x) })
		return min(i, len(strips)-1)
	}
	// A gap after a strip is bridged by a phrase that crosses it, and broken by a row with a phrase on each side.
	bridged, broken := make([]bool, len(strips)), make([]bool, len(strips))
	for _, l := range lines {
		for k := 0; k < len(l.phrases) && l.figures > 0; k++ {
			from, to := stripOf(l.phrases[k].left), stripOf(l.phrases[k].right)
			for i := from; i < to; i++ {
				bridged[i] = true
			}
			if k+1 < len(l.phrases) && stripOf(l.phrases[k+1].left) == to+1 {
				broken[to] = true
			}
		}
	}
	var columns []column
	for i, s := range strips {
		if last := len(columns) - 1; i > 0 && bridged[i-1] && !broken[i-1] {
			columns[last].extent = columns[last].with(s)
		} else {
			columns = append(columns, column{extent: s, hasCells: true})
		}
	}
	return columns
}

// under returns the columns that a stretch overlaps.
func under(columns []column, e extent) []int {
	var hits []int
	for i, c := range columns {
		if c.overlap(e) > 0 {
			hits = append(hits, i)
		}
	}
	return hits
}

// nearest returns the column that a stretch overlaps most, or is closest to.
func nearest(columns []column, e extent) int {
	best := 0
	for i, c := range columns {
		if c.overlap(e) > columns[best].overlap(e) {
			best = i
		}
	}
	return best
}

// fitsUnder reports whether columns continue those of the last table, as on its next page.
func fitsUnder(last, columns []column) bool {
	previous := -1
	for _, c := range columns {
		hits := under(last, c.extent)
		if len(hits) != 1 || hits[0] == previous {
			return false
		}
		previous = hits[0]
	}
	return 2*len(columns) >= len(last) && len(columns) > 1
}

// role is the role that a column's header gives it.
func (c column) role() heading.Role { return heading.Read(clean(c.header())).Role }
