package grid

import (
	"math"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/naming"
)

// addHeaders puts the lines of a header over the columns, from the bottom up. It returns nil if
// the lines make no header.
func addHeaders(columns []column, lines []line) []column {
	if !slices.ContainsFunc(lines, func(l line) bool { return l.isHeader }) {
		return nil
	}
	for level := len(lines) - 1; level >= 0; level-- {
		if len(lines[level].phrases) > maxColumns || len(columns) > maxColumns {
			return nil
		}
		for i := range lines[level].phrases {
			columns = place(columns, lines[level], i, level)
		}
	}
	columns = pairUp(columns)
	for range columns {
		if !widen(columns) {
			break
		}
	}
	return columns
}

// place gives a line's phrase to the columns that it heads.
func place(columns []column, l line, index, level int) []column {
	p := l.phrases[index]
	// A long header may reach over its neighbour's cells, which another phrase heads.
	isTaken := func(i int) bool {
		return slices.ContainsFunc(l.phrases, func(other phrase) bool {
			return other.extent != p.extent && other.overlap(columns[i].extent) > 0 && nearest(columns, other.extent) == i
		})
	}
	hits := under(columns, p.extent)
	if free := slices.DeleteFunc(slices.Clone(hits), isTaken); len(free) > 0 {
		hits = free
	}
	spanned := hits
	if len(hits) < 2 {
		spanned = straddled(columns, p.extent, hits)
	}
	switch {
	case len(spanned) > 1 && !slices.ContainsFunc(spanned, isTaken) && canSpan(columns, spanned, p):
		for _, i := range spanned {
			columns[i].add(p, level)
		}
	case len(hits) > 1 && len(l.phrases) == 1 && level == 0 && len(columns[hits[0]].pieces) > 0 && !heading.Read(p.text).Says(heading.AnyRadiated|heading.PerChain):
		// It is the table's title.
	case len(hits) > 1:
		for i, words := range share(columns, hits, p.words) {
			if len(words) > 0 {
				columns[hits[i]].add(newPhrase(words), level)
				columns[hits[i]].extent = columns[hits[i]].with(newPhrase(words).extent)
			}
		}
	case len(hits) == 1:
		c := &columns[hits[0]]
		if c.add(p, level); len(under(columns, p.extent)) == 1 {
			c.extent = c.with(p.extent)
		}
	default:
		c := column{extent: p.extent}
		c.add(p, level)
		at := slices.IndexFunc(columns, func(other column) bool { return other.centre() > p.centre() })
		if at < 0 {
			at = len(columns)
		}
		columns = slices.Insert(columns, at, c)
	}
	return columns
}

func (c *column) add(p phrase, level int) {
	at := 0
	for at < len(c.pieces) && c.pieces[at].level == level {
		at++
	}
	c.pieces = slices.Insert(slices.Clone(c.pieces), at, piece{p.text, level, p.extent})
}

// straddled returns the two columns that a short phrase stands midway between, if it does.
func straddled(columns []column, e extent, hits []int) []int {
	right := slices.IndexFunc(columns, func(c column) bool { return c.centre() > e.centre() })
	if right < 1 || len(hits) == 1 && slices.ContainsFunc(columns[hits[0]].pieces, func(p piece) bool { return math.Abs(p.left-e.left) < 0.5 || math.Abs(p.right-e.right) < 0.5 }) {
		return nil
	}
	from, to := columns[right-1].centre(), columns[right].centre()
	if math.Abs(e.centre()-(from+to)/2) > (to-from)/4 {
		return nil
	}
	return []int{right - 1, right}
}

// canSpan reports whether a phrase makes sense as the upper header of several columns.
func canSpan(columns []column, spanned []int, p phrase) bool {
	words := strings.Fields(strings.ToLower(p.text))
	if slices.Sort(words); len(slices.Compact(slices.Clone(words))) < len(words) {
		return false
	}
	return !slices.ContainsFunc(spanned, func(i int) bool {
		own := heading.Read(columns[i].header())
		// A header that is not understood still spans sub-headings, which then are not understood either.
		isSubheading := own.Role == heading.Unknown && len(own.Units) == 0 && len(own.Strange) == 0
		return len(columns[i].pieces) == 0 || !isSubheading && heading.Read(p.text+" "+columns[i].header()).Role == heading.Unknown
	})
}

// share parts headers that stand so close that they made one phrase.
func share(columns []column, hits []int, words []word) [][]word {
	var units [][]word
	start := 0
	for i, w := range words {
		if strings.HasSuffix(w.text, ")") || i == len(words)-1 {
			units, start = append(units, words[start:i+1]), i+1
		}
	}
	if len(units) == len(hits) {
		return units
	}
	// Each cut goes where it best lines the pieces up with their columns, by their middles or their left ends.
	shares := make([][]word, len(hits))
	for k := 0; k < len(hits) && len(words) > 0; k++ {
		cut, least := len(words), math.Inf(1)
		for n := 1; n <= len(words) && k < len(hits)-1; n++ {
			e, c := words[0].with(words[n-1].extent), columns[hits[k]]
			miss := math.Abs(e.centre() - c.centre())
			if n < len(words) {
				miss = min(miss, math.Abs(words[n].left-columns[hits[k+1]].left))
			}
			if miss < least {
				cut, least = n, miss
			}
		}
		shares[k], words = words[:cut], words[cut:]
	}
	return shares
}

// pairUp joins a header without cells to its neighbour's cells without a header, as where numbers
// stand at the right of a wide column and its header at the left.
func pairUp(columns []column) []column {
	for i := 0; i+1 < len(columns); i++ {
		a, b := columns[i], columns[i+1]
		if a.hasCells != b.hasCells && len(a.pieces)*len(b.pieces) == 0 {
			columns = slices.Replace(columns, i, i+2, column{a.with(b.extent), true, slices.Concat(a.pieces, b.pieces)})
		}
	}
	return columns
}

// widen gives a sub-heading such as "Min." the upper header of its neighbour, which is too short
// to reach over it. It reports whether it did.
func widen(columns []column) bool {
	for i, c := range columns {
		if len(c.pieces) == 0 {
			continue
		}
		own := heading.Read(c.header())
		var best []piece
		for _, k := range []int{i - 1, i + 1} {
			if k < 0 || k == len(columns) {
				continue
			}
			n := slices.IndexFunc(columns[k].pieces, func(p piece) bool { return p.level >= c.pieces[0].level })
			if n < 1 || columns[k].pieces[n].level != c.pieces[0].level {
				continue
			}
			upper := columns[k].pieces[:n]
			isNearer := best == nil || math.Abs(upper[0].centre()-c.centre()) < math.Abs(best[0].centre()-c.centre())
			if isNearer && needs(own, heading.Read(column{pieces: slices.Concat(upper, c.pieces)}.header()), column{pieces: upper}.header()) {
				best = upper
			}
		}
		if best != nil {
			columns[i].pieces = slices.Concat(best, c.pieces)
			return true
		}
	}
	return false
}

// needs reports whether a header is incomplete without an upper one, and understood with it.
func needs(own, joined heading.Meaning, upper string) bool {
	antenna, rest := naming.CutAntenna(upper)
	switch {
	case joined.Role <= heading.Ignored:
		return false
	case antenna != "" && rest == "":
		return own.Antenna == ""
	}
	return own.Role == heading.Unknown || own.Role.IsPower() && own.Unit == "" && joined.Unit != ""
}
