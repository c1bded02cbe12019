package report

import "slices"

// The measures of an A4 page, in points. The text also fits on Letter paper's width.
const (
	pageWidth  = 595.28
	pageHeight = 841.89
	leftMargin = 48
	textWidth  = pageWidth - 2*leftMargin
	topMargin  = 64
	textHeight = pageHeight - topMargin - 58
)

type colour struct{ r, g, b uint8 }

var (
	black     = colour{0x1b, 0x1f, 0x24}
	grey      = colour{0x50, 0x55, 0x5b}
	ruleGrey  = colour{0xd5, 0xd9, 0xde}
	paleGrey  = colour{0xee, 0xf1, 0xf4}
	green     = colour{0x1d, 0x6b, 0x3c}
	paleGreen = colour{0xe9, 0xf5, 0xed}
	red       = colour{0xa4, 0x16, 0x1a}
	paleRed   = colour{0xfd, 0xec, 0xec}
	blue      = colour{0x3d, 0x78, 0xb5}
)

// strip is a slice across the page, of at most one line of text. A page can break only between
// strips, so even a cell taller than a page finds room.
type strip struct {
	height float64
	// gap is the space above, which the top of a page does without.
	gap   float64
	boxes []box
	runs  []run
	// keep holds the next strip on the same page.
	keep    bool
	newPage bool
	// header is repeated above the strip if it starts a page.
	header []strip
	// bookmark, if set, is the heading that starts here.
	bookmark *heading
}

// box is a filled rectangle, and run a line of text. Both count from their strip's top left corner.
type (
	box struct {
		x, y, width, height float64
		fill                colour
	}
	run struct {
		x, baseline float64
		text        string
		pen         pen
	}
)

func heightOf(strips []strip) float64 {
	var height float64
	for i := range strips {
		height += strips[i].gap + strips[i].height
	}
	return height
}

// placed is a strip at its distance from the top of the text.
type placed struct {
	*strip
	top float64
}

type page []placed

// paginate gives each part its own pages, and closes up a part's gaps if that saves one.
func paginate(strips []strip) []page {
	var pages []page
	for len(strips) > 0 {
		n := 1
		for n < len(strips) && !strips[n].newPage {
			n++
		}
		part := fill(strips[:n])
		if len(part) > 1 && len(part) <= fewPages {
			closer := slices.Clone(strips[:n])
			for i := range closer {
				closer[i].gap *= 0.7
			}
			if tight := fill(closer); len(tight) < len(part) {
				part = tight
			}
		}
		pages, strips = append(pages, part...), strips[n:]
	}
	return pages
}

// fewPages is the most among which one that is nearly empty stands out.
const fewPages = 5

// fill puts strips on pages. Those that keep to each other move to the next page as one, if a page can hold them.
func fill(strips []strip) []page {
	pages := []page{nil}
	var used float64
	turn := func() {
		if used > 0 {
			pages, used = append(pages, nil), 0
		}
	}
	put := func(s *strip) {
		if used > 0 {
			used += s.gap
		}
		pages[len(pages)-1] = append(pages[len(pages)-1], placed{s, used})
		used += s.height
	}
	for len(strips) > 0 {
		n := 1
		for n < len(strips) && strips[n-1].keep {
			n++
		}
		needed := heightOf(strips[:n])
		if needed+heightOf(strips[0].header) > textHeight {
			needed = textHeight / 5 // They will be split anyway, but not just under their heading.
		}
		if used+needed > textHeight {
			turn()
		}
		for i := range strips[:n] {
			s := &strips[i]
			if used+s.gap+s.height > textHeight {
				turn()
			}
			if used == 0 {
				for k := range s.header {
					put(&s.header[k])
				}
			}
			put(s)
		}
		strips = strips[n:]
	}
	return pages
}
