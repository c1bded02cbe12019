package report

// layout sets a document's blocks as strips.
type layout struct {
	regular, bold *face
	strips        []strip
	// gap is the space above the next strip.
	gap float64
	// afterParagraph is the number of strips at the end of the last paragraph.
	afterParagraph int
	// room is how many more lines the PDF has pages for. Past that nothing is set, so that a refusal is quick.
	room int
}

const (
	bodySize  = 9.5
	smallSize = 8
)

func (l *layout) body() pen { return pen{l.regular, bodySize, black} }

// space asks for a gap. Gaps that meet do not add up.
func (l *layout) space(points float64) { l.gap = max(l.gap, points) }

func (l *layout) add(s strip) {
	s.gap, l.gap = l.gap, 0
	l.strips = append(l.strips, s)
	l.room--
}

// keep holds the strips from an index on together, and with keepNext the one after them too.
func (l *layout) keep(from int, keepNext bool) {
	for i := max(from, 0); i < len(l.strips); i++ {
		l.strips[i].keep = l.strips[i].keep || keepNext || i < len(l.strips)-1
	}
}

// cell is text in a column of the page.
type cell struct {
	x, width float64
	lines    []string
	pen      pen
	right    bool
}

func (p pen) cell(x, width float64, s string) cell {
	return cell{x: x, width: width, lines: p.wrap(printable(s), width), pen: p}
}

// row sets cells side by side, with padding above and below, and keeps their lines together.
// It returns their strips.
func (l *layout) row(padding float64, cells ...cell) []strip {
	from, count, p := len(l.strips), 0, cells[0].pen
	for _, c := range cells {
		count = max(count, len(c.lines))
	}
	for i := 0; i < count && (i == 0 || l.room > 0); i++ {
		s := strip{height: p.leading(), runs: make([]run, 0, len(cells))}
		baseline := p.size
		if i == 0 {
			s.height, baseline = s.height+padding, baseline+padding
		}
		if i == count-1 {
			s.height += padding
		}
		for _, c := range cells {
			if i >= len(c.lines) || c.lines[i] == "" {
				continue
			}
			x := c.x
			if c.right {
				x += c.width - c.pen.width(c.lines[i])
			}
			s.runs = append(s.runs, run{x, baseline, c.lines[i], c.pen})
		}
		l.add(s)
	}
	l.keep(from, false)
	return l.strips[from:]
}

// shade colours the background of strips, from the left.
func shade(strips []strip, width float64, fill colour) {
	for i := range strips {
		height := strips[i].height
		if i < len(strips)-1 {
			height += 0.5 // Viewers draw a pale seam between boxes that only touch.
		}
		strips[i].boxes = append(strips[i].boxes, box{0, 0, width, height, fill})
	}
}

func underline(strips []strip, x, width, thickness float64, fill colour) {
	last := &strips[len(strips)-1]
	last.boxes = append(last.boxes, box{x, last.height - thickness, width, thickness, fill})
}

func (h heading) pdf(l *layout) {
	size, padding := []float64{1: 17, 2: 12, 3: 10.5}[h.level], 0.0
	if h.newPage {
		size = 14
	}
	opens := h.level == 1 || h.newPage
	if opens {
		padding = 4
	}
	l.space(size * 1.15)
	strips := l.row(padding, pen{l.bold, size, black}.cell(0, textWidth, h.text))
	strips[0].newPage, strips[0].bookmark, strips[len(strips)-1].keep = h.newPage, &h, true
	if l.space(4); opens {
		underline(strips, 0, textWidth, 1.2, black)
		l.space(9)
	}
}

func (p paragraph) pdf(l *layout) {
	l.space(4)
	l.row(0, l.body().cell(0, textWidth, string(p)))
	l.afterParagraph = len(l.strips)
	l.space(4)
}

func (c caption) pdf(l *layout) {
	l.space(9)
	from := len(l.strips)
	if from == l.afterParagraph {
		from-- // It introduces the table.
	}
	l.row(0, pen{l.bold, 9, black}.cell(0, textWidth, string(c)))
	l.keep(from, true)
	l.space(3)
}

func (n notes) pdf(l *layout) {
	from := len(l.strips) - 1
	l.gap = 3
	for _, note := range n {
		l.row(0, pen{l.regular, smallSize, grey}.cell(0, textWidth, note))
	}
	l.keep(from, false)
	l.space(6)
}

func (b bullets) pdf(l *layout) {
	const indent = 12
	for i := 0; i < len(b) && l.room > 0; i++ {
		l.space(2)
		l.row(0, l.body().cell(2, indent, "•"), l.body().cell(indent, textWidth-indent, b[i]))
	}
	l.space(4)
}

func (f facts) pdf(l *layout) {
	const gutter = 14
	name, value := pen{l.regular, 9, grey}, pen{l.regular, 9, black}
	var width float64
	for _, fact := range f {
		width = min(max(width, name.width(printable(fact.name))), textWidth/3)
	}
	for _, fact := range f {
		l.row(0.8, name.cell(0, width, fact.name), value.cell(width+gutter, textWidth-width-gutter, fact.value))
	}
	l.space(6)
}

func (t together) pdf(l *layout) {
	from := len(l.strips)
	for _, b := range t {
		b.pdf(l)
	}
	l.keep(from, false)
}

func (c conclusion) pdf(l *layout) {
	edge, fill := red, paleRed
	if c.passes {
		edge, fill = green, paleGreen
	}
	l.space(6)
	strips := l.row(7, pen{l.bold, bodySize, black}.cell(13, textWidth-22, c.text))
	shade(strips, textWidth, fill)
	shade(strips, 4, edge)
	l.space(6)
}

func (s signature) pdf(l *layout) {
	const x, width = 72, 240
	for _, line := range s {
		l.space(11)
		underline(l.row(1.5, pen{l.regular, bodySize, grey}.cell(0, x, line.name), l.body().cell(x, width, line.value)), x, width, 0.5, black)
	}
}

func (c chart) pdf(l *layout) {
	const left, right, gutter, thickness = 150, 385, 6, 6.5
	from, p := len(l.strips), pen{l.regular, 7, black}
	widest, grid := c.scale()
	x := func(share float64) float64 { return left + (right-left)*min(share, widest)/widest }
	centred := func(share float64, label string) cell { return p.cell(x(share)-p.width(label)/2, textWidth, label) }

	caption(c.title).pdf(l)
	axis := []cell{centred(1, "Limit")}
	for _, share := range grid {
		axis = append(axis, centred(share, percent(share)))
	}
	l.row(1, axis...)
	for _, b := range c.bars {
		label := cell{width: left - gutter, lines: []string{p.fit(printable(b.label), left-gutter)}, pen: p, right: true}
		s := &l.row(0, label, p.cell(right+gutter, textWidth-right-gutter, b.figures))[0]
		for _, share := range grid {
			s.boxes = append(s.boxes, box{x(share) - 0.2, 0, 0.4, s.height, ruleGrey})
		}
		fill := red
		if b.passes {
			fill = blue
		}
		s.boxes = append(s.boxes, box{left, (s.height - thickness) / 2, x(b.share) - left, thickness, fill}, box{x(1) - 0.5, 0, 1, s.height + 0.5, black})
	}
	l.keep(from, false)
	l.space(6)
}
