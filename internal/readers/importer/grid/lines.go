package grid

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/readers/importer/notice"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// extent is a stretch across the page, in points or in characters.
type extent struct{ left, right float64 }

func (e extent) centre() float64 { return (e.left + e.right) / 2 }

// overlap is negative for extents that are apart.
func (e extent) overlap(other extent) float64 {
	return min(e.right, other.right) - max(e.left, other.left)
}

func (e extent) with(other extent) extent {
	return extent{min(e.left, other.left), max(e.right, other.right)}
}

type word struct {
	text string
	extent
	top, bottom float64
}

func (w word) height() float64 { return w.bottom - w.top }
func (w word) middle() float64 { return (w.top + w.bottom) / 2 }

// phrase is words that have no more than a space between them.
type phrase struct {
	text string
	extent
	words []word
}

func newPhrase(words []word) phrase {
	texts := make([]string, len(words))
	for i, w := range words {
		texts[i] = w.text
	}
	return phrase{clean(strings.Join(texts, " ")), words[0].with(words[len(words)-1].extent), words}
}

// line is the phrases that stand at one height.
type line struct {
	at      notice.Place
	phrases []phrase
	// y is the line's middle, and height that of its letters. Both are 0 in plain text.
	y, height float64
	// isApart is set after a blank line, or a gap as large.
	isApart bool
	// figures counts the phrases that are numbers.
	figures int
	// isHeader is set for several headings side by side, and isHeading also for one alone.
	isProse, isHeader, isHeading bool
}

func (l line) texts() []string {
	texts := make([]string, len(l.phrases))
	for i, p := range l.phrases {
		texts[i] = p.text
	}
	return texts
}

func (l line) text() string { return strings.Join(l.texts(), " ") }

func (l line) namesRadio() bool { return len(naming.Families(l.text())) > 0 }

var (
	// listNumber starts a numbered note or a section.
	listNumber = memo.Pattern(`^(?:\d{1,2}\.(?:\d{1,2}\.?)*|\(?\d\))$`)
	aside      = memo.Pattern(`(?i)^(?:[*#]|(?:notes?|remarks?|conclusions?) ?\d?:)|=`)
)

// newLine groups words into phrases, and decides what kind of line they make.
func newLine(at notice.Place, words []word, widestSpace float64) line {
	l := line{at: at}
	for start, i := 0, 1; i <= len(words); i++ {
		if i < len(words) && (words[i].left-words[i-1].right <= widestSpace && !areTwoFigures(words[i-1].text, words[i].text) ||
			isConnector(words[i].text) || isConnector(words[i-1].text)) {
			continue
		}
		if p := newPhrase(words[start:i]); p.text != "" {
			l.phrases = append(l.phrases, p)
		}
		start = i
	}
	if len(l.phrases) > 0 {
		l.classify(words)
	}
	return l
}

func (l *line) classify(words []word) {
	const sentenceWords = 8
	headings, longest := 0, 0
	for _, p := range l.phrases {
		if longest = max(longest, len(p.words)); labnotation.IsFigure(p.text) {
			l.figures++
		} else if len(p.words) <= 2*sentenceWords && heading.Read(p.text).IsHeading() {
			headings++
		}
	}
	n := len(l.phrases)
	l.isHeader = l.figures == 0 && headings > 1 && 2*headings >= n || l.figures > 1 && l.isChannelHeader()
	l.isHeading = l.isHeader || l.figures == 0 && headings > 0 && 2*headings >= n && !strings.HasSuffix(l.phrases[0].text, ":") && !listNumber().MatchString(words[0].text)
	l.isProse = !l.isHeader && l.figures < 2 && (longest > sentenceWords || l.figures == 0 && aside().MatchString(l.phrases[0].text) ||
		n <= 2 && len(words) > 1 && listNumber().MatchString(words[0].text) && l.figures == n-1)
	if l.isHeader || l.isProse {
		l.figures, l.isHeading = 0, l.isHeader
	}
}

// isChannelHeader reports whether a line is frequencies with their unit, which head columns.
func (l line) isChannelHeader() bool {
	return !slices.ContainsFunc(l.phrases, func(p phrase) bool {
		return !strings.HasSuffix(p.text, "MHz") || heading.Read(p.text).MHz == ""
	})
}

func isConnector(text string) bool { return text == "~" || text == "±" || text == "～" }

// areTwoFigures tells two close cells from one number with a blank between its thousands.
func areTwoFigures(a, b string) bool {
	if !isDigit(a[len(a)-1]) || !isDigit(b[0]) || !labnotation.IsFigure(a) || !labnotation.IsFigure(b) {
		return false
	}
	_, err := labnotation.ParseQuantity(a+" "+b, labnotation.Point)
	return err != nil
}

// splitAligned reads text whose columns line up, as pdftotext -layout prints it.
func splitAligned(text string) (Grid, error) {
	const tabWidth = 8
	var lines []line
	number, isApart := 0, false
	for raw := range strings.Lines(text) {
		number++
		var words []word
		x, start, from := 0, -1, 0
		for i, r := range raw + " " {
			if isBlank := unicode.IsSpace(r); isBlank && start >= 0 {
				words, start = append(words, word{text: raw[start:i], extent: extent{float64(from), float64(x)}}), -1
			} else if !isBlank && start < 0 {
				start, from = i, x
			}
			if r == '\t' {
				x += tabWidth - x%tabWidth
			} else if r != '\f' {
				x++
			}
		}
		if len(words) > 16*maxColumns {
			words = []word{{text: raw, extent: extent{0, float64(x)}}}
		}
		l := newLine(notice.Place{Line: number}, words, 1)
		if isRule(l.text()) {
			isApart = isApart || len(words) == 0
			continue
		}
		// The 2 of cm² gets a line of its own, or a place among the headers of the line above.
		if n := len(lines); n > 0 && squared().MatchString(raw) && lines[n-1].figures > 0 && !slices.ContainsFunc(lines[n-1].texts(), isOtherFigure) {
			last := lines[n-1]
			var kept []word
			for _, p := range slices.DeleteFunc(last.phrases, func(p phrase) bool { return p.text == "2" }) {
				kept = append(kept, p.words...)
			}
			if lines = lines[:n-1]; len(kept) > 0 {
				lines = append(lines, newLine(last.at, kept, 1))
			}
		}
		l.isProse = l.isProse || pageNumber().MatchString(l.text())
		l.isApart, isApart = isApart, false
		lines = append(lines, l)
	}
	g := Grid{Report: strings.Contains(text, "\f")}
	err := g.layOut(lines)
	return g, err
}

var squared = memo.Pattern(`W/c?m(?:[ )]|$)`)

func isOtherFigure(text string) bool { return text != "2" && labnotation.IsFigure(text) }

// pageLines groups a page's words into lines, from the top down.
func pageLines(words []word, page int) []line {
	words = attachScripts(words)
	slices.SortStableFunc(words, func(a, b word) int { return cmp.Compare(a.middle(), b.middle()) })
	var lines []line
	for len(words) > 0 {
		n, y, height := 1, words[0].middle(), words[0].height()
		for n < len(words) && words[n].middle()-y < 0.3*max(min(height, words[n].height()), 1) {
			n++
		}
		y, height = words[n/2].middle(), words[n/2].height()
		slices.SortStableFunc(words[:n], func(a, b word) int { return cmp.Compare(a.left, b.left) })
		l := newLine(notice.Place{Page: page, Line: len(lines) + 1}, mend(words[:n]), 0.5*height)
		if l.y, l.height, words = y, height, words[n:]; len(l.phrases) > 0 {
			l.isApart = len(lines) == 0 || y-lines[len(lines)-1].y > 2*max(height, lines[len(lines)-1].height)
			lines = append(lines, l)
		}
	}
	return lines
}

// attachScripts joins small raised or lowered words to the word before them, and drops watermarks.
// Poppler prints such a word right after its neighbour.
func attachScripts(words []word) []word {
	heights := make([]float64, len(words))
	for i, w := range words {
		heights[i] = w.height()
	}
	slices.Sort(heights)
	var large, small []word
	for _, w := range words {
		switch usual := heights[len(heights)/2]; {
		case strings.TrimSpace(w.text) == "", w.height() > 4*usual && !labnotation.IsFigure(w.text):
		case len(w.text) <= 8 && w.height() < 0.85*heights[len(heights)*3/4]:
			small = append(small, w)
		default:
			large = append(large, w)
		}
	}
	const mostPairs = 20_000_000
	all := slices.Concat(large, small)
	if len(all)*len(small) > mostPairs {
		return all
	}
	for i := len(large); i < len(all); i++ {
		s := all[i]
		k := slices.IndexFunc(all, func(w word) bool {
			return w.text != "" && s.height() < 0.85*w.height() && math.Abs(s.left-w.right) < 0.35*w.height() && math.Abs(s.middle()-w.middle()) < 0.6*w.height()
		})
		switch {
		case k < 0:
			continue
		case s.bottom < all[k].bottom-0.25*all[k].height():
			all[k].text = strings.TrimSpace(all[k].text + raised(all[k].text, s.text))
		case s.left-all[k].right < 0.1*all[k].height():
			all[k].text += s.text
		default:
			continue
		}
		all[k].right, all[i].text = max(all[k].right, s.right), ""
	}
	return slices.DeleteFunc(all, func(w word) bool { return w.text == "" })
}

// mend joins words that touch, which a change of font parted, and drops a word printed twice to look bold.
func mend(words []word) []word {
	var mended []word
	for _, w := range words {
		last := len(mended) - 1
		switch {
		case last >= 0 && w.text == mended[last].text && w.left-mended[last].left < 0.1*w.height():
		case last >= 0 && math.Abs(w.left-mended[last].right) < 0.08*w.height():
			mended[last].text, mended[last].right = mended[last].text+w.text, w.right
		default:
			mended = append(mended, w)
		}
	}
	return mended
}
