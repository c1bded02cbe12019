package report

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"iter"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
)

const (
	// MaxPages is the most pages of a PDF.
	MaxPages = 1000
	// linesPerPage is more lines than a page can hold.
	linesPerPage = 90
	fontFamily   = "Go"
)

// canvas draws pages. It passes on only changes of font and colour, each of which adds to the file.
type canvas struct {
	*fpdf.Fpdf
	bold *face
	pen  pen
	fill *colour
}

func renderPDF(title, version string, documents iter.Seq2[int, *document]) ([]byte, error) {
	regular, regularErr := newFace(goregular.TTF)
	bold, boldErr := newFace(gobold.TTF)
	if err := errors.Join(regularErr, boldErr); err != nil {
		return nil, err
	}
	c := newCanvas(title, version, bold)
	for _, d := range documents {
		l := &layout{regular: regular, bold: bold, room: (MaxPages - c.PageCount()) * linesPerPage}
		heading{level: 1, text: d.title}.pdf(l)
		for i := 0; i < len(d.blocks) && l.room > 0; i++ {
			d.blocks[i].pdf(l)
		}
		margin := pen{regular, smallSize, grey}
		running := margin.fit(printable(d.running), textWidth)
		if err := cmp.Or(regular.lacking, bold.lacking); err != nil {
			return nil, err
		}
		pages := paginate(l.strips)
		if l.room <= 0 || c.PageCount()+len(pages) > MaxPages {
			return nil, fmt.Errorf("the PDF would have more than %d pages; name fewer files or rule sets, or use --format html", MaxPages)
		}
		for i, p := range pages {
			c.page(p, margin, running, fmt.Sprintf("Page %d of %d", i+1, len(pages)))
		}
	}
	return c.bytes()
}

func newCanvas(title, version string, bold *face) *canvas {
	c := &canvas{Fpdf: fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: pageWidth, Ht: pageHeight}}), bold: bold}
	c.SetAutoPageBreak(false, 0)
	c.SetCatalogSort(true)
	c.SetCreationDate(time.Unix(0, 0).UTC())
	c.SetModificationDate(time.Unix(0, 0).UTC())
	c.SetTitle(printable(title), true)
	c.SetCreator("rflint "+version, true)
	c.SetLang("en")
	// The library writes into a font's bytes as it cuts the font down.
	c.AddUTF8FontFromBytes(fontFamily, "", bytes.Clone(goregular.TTF))
	c.AddUTF8FontFromBytes(fontFamily, "B", bytes.Clone(gobold.TTF))
	return c
}

// bytes ends the file. The library cannot leave the dates out, so blanks take their place.
func (c *canvas) bytes() ([]byte, error) {
	var out bytes.Buffer
	if err := c.Output(&out); err != nil {
		return nil, err
	}
	for _, key := range []string{"/CreationDate", "/ModDate"} {
		entry := []byte(key + " (D:19700101000000)")
		if at := bytes.LastIndex(out.Bytes(), entry); at >= 0 {
			copy(out.Bytes()[at:], bytes.Repeat([]byte(" "), len(entry)))
		}
	}
	return out.Bytes(), nil
}

func (c *canvas) page(p page, margin pen, running, number string) {
	const above, below = -22, textHeight + 26
	c.AddPage()
	c.run(above, run{text: running, pen: margin})
	c.box(above, box{0, 5, textWidth, 0.4, ruleGrey})
	for _, s := range p {
		for _, b := range s.boxes {
			c.box(s.top, b)
		}
		for _, r := range s.runs {
			c.run(s.top, r)
		}
		if h := s.bookmark; h != nil {
			c.Bookmark(printable(h.text), h.level-1, topMargin+s.top)
		}
	}
	c.run(below, run{text: exhibitTitle, pen: margin})
	c.run(below, run{x: textWidth - margin.width(number), text: number, pen: margin})
}

func (c *canvas) box(top float64, b box) {
	c.setFill(b.fill)
	c.Rect(leftMargin+b.x, topMargin+top+b.y, b.width, b.height, "F")
}

func (c *canvas) run(top float64, r run) {
	if r.pen.face != c.pen.face || r.pen.size != c.pen.size {
		c.SetFont(fontFamily, when(r.pen.face == c.bold, "B"), r.pen.size)
	}
	if r.pen.ink != c.pen.ink {
		c.SetTextColor(int(r.pen.ink.r), int(r.pen.ink.g), int(r.pen.ink.b))
	}
	c.pen = r.pen
	c.setFill(r.pen.ink)
	c.Text(leftMargin+r.x, topMargin+top+r.baseline, r.text)
}

func (c *canvas) setFill(fill colour) {
	if c.fill == nil || *c.fill != fill {
		c.SetFillColor(int(fill.r), int(fill.g), int(fill.b))
		c.fill = &fill
	}
}
