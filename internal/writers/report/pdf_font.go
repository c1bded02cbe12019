package report

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"

	"github.com/rflint/rflint/internal/text/safetext"
)

// face measures text in one font, and remembers the first text that the font cannot show.
type face struct {
	font   *sfnt.Font
	buffer sfnt.Buffer
	// ascii and others hold the widths that were looked up, at a size of 1.
	ascii   [utf8.RuneSelf]float64
	others  map[rune]float64
	lacking error
}

func newFace(ttf []byte) (*face, error) {
	parsed, err := sfnt.Parse(ttf)
	return &face{font: parsed, others: map[rune]float64{}}, err
}

// printable makes users' text one line, with each accent joined to its letter, as the font has them.
func printable(s string) string { return norm.NFC.String(safetext.Controls(s)) }

// advance returns the width of a character of a text, at a size of 1.
func (f *face) advance(r rune, within string) float64 {
	if r < utf8.RuneSelf && f.ascii[r] > 0 {
		return f.ascii[r]
	}
	if width, known := f.others[r]; known {
		return width
	}
	const em = 1000
	var advance fixed.Int26_6
	glyph, err := f.font.GlyphIndex(&f.buffer, r)
	if err == nil {
		advance, err = f.font.GlyphAdvance(&f.buffer, glyph, fixed.I(em), font.HintingNone)
	}
	if (err != nil || glyph == 0) && f.lacking == nil {
		at := strings.IndexRune(within, r)
		around := shorten(within[:at], 20) + string(r) + clip(within[at+utf8.RuneLen(r):], 20)
		f.lacking = fmt.Errorf("the PDF's font has no %q (%U), which is in %q; write HTML with --format html and print that from a browser", r, r, around)
	}
	// A PDF holds widths in whole thousandths.
	width := float64(advance.Round()) / em
	if r < utf8.RuneSelf {
		f.ascii[r] = width
	} else {
		f.others[r] = width
	}
	return width
}

// pen is a way to set text.
type pen struct {
	face *face
	// size is in points.
	size float64
	ink  colour
}

func (p pen) leading() float64 { return p.size * 1.35 }

func (p pen) width(s string) float64 {
	var width float64
	for _, r := range s {
		width += p.face.advance(r, s)
	}
	return width * p.size
}

// wrap breaks text into lines of at most a width: at a blank where it can, and otherwise inside a word.
func (p pen) wrap(s string, width float64) []string {
	var lines []string
	start, blank := 0, -1
	// used is the width of the line so far, and word that of its part after the last blank.
	var used, word float64
	for i, r := range s {
		advance := p.face.advance(r, s) * p.size
		if r == ' ' {
			blank, used, word = i, used+advance, 0
			continue
		}
		if used+advance > width+slack && blank > start {
			lines, start, used = append(lines, strings.TrimRight(s[start:blank], " ")), blank+1, word
		}
		if used+advance > width+slack && i > start {
			lines, start, used, word = append(lines, s[start:i]), i, 0, 0
		}
		used, word = used+advance, word+advance
	}
	return append(lines, strings.TrimRight(s[start:], " "))
}

// slack keeps a text on its line when the line was made just as wide as the text.
const slack = 0.01

// fit shortens a text to a width.
func (p pen) fit(s string, width float64) string {
	// No character is narrower than a sixth of the size.
	for length := int(6 * width / p.size); p.width(s) > width; length-- {
		s = shorten(s, length)
	}
	return s
}
