package report

import (
	"bytes"
	_ "embed"
	"fmt"
	"html"
	"strings"

	"github.com/rflint/rflint/internal/text/safetext"
)

//go:embed style.css
var style string

// text is the one way in which text enters the page.
func text(s string) string { return html.EscapeString(safetext.Terminal(s)) }

// cssString spells s for a style sheet, with all but letters, digits and blanks escaped.
func cssString(s string) string {
	var out strings.Builder
	for _, r := range safetext.Controls(s) {
		if r == ' ' || r >= '0' && r <= '9' || r >= 'A' && r <= 'Z' || r >= 'a' && r <= 'z' {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, `\%x `, r)
		}
	}
	return `"` + out.String() + `"`
}

const htmlEnd = "</body>\n</html>\n"

// htmlStart opens the page. Each exhibit has a named printed page, for its running header.
func htmlStart(out *bytes.Buffer, title string, running []string) {
	fmt.Fprintf(out, `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>%s</title>
<style>
%s`, text(title), style)
	for i, header := range running {
		fmt.Fprintf(out, "@page exhibit%d { @top-left { content: %s; } }\n", i, cssString(header))
	}
	out.WriteString("</style>\n</head>\n<body>\n")
}

func (d *document) html(out *bytes.Buffer, index int) {
	fmt.Fprintf(out, "<article style=\"page: exhibit%d\">\n", index)
	heading{level: 1, text: d.title}.html(out)
	for _, b := range d.blocks {
		b.html(out)
	}
	out.WriteString("</article>\n")
}

func element(out *bytes.Buffer, tag, class, content string) {
	out.WriteString("<" + tag)
	if class != "" {
		out.WriteString(` class="` + class + `"`)
	}
	out.WriteByte('>')
	out.WriteString(text(content))
	out.WriteString("</" + tag + ">")
}

func line(out *bytes.Buffer, tag, class, content string) {
	element(out, tag, class, content)
	out.WriteByte('\n')
}

// when gives a text if a condition holds.
func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

func outcome(passes bool) string {
	if passes {
		return "pass"
	}
	return "fail"
}

func (h heading) html(out *bytes.Buffer) {
	line(out, fmt.Sprint("h", h.level), when(h.newPage, "part"), h.text)
}

func (p paragraph) html(out *bytes.Buffer)  { line(out, "p", "", string(p)) }
func (c caption) html(out *bytes.Buffer)    { line(out, "p", "caption", string(c)) }
func (c conclusion) html(out *bytes.Buffer) { line(out, "p", "conclusion "+outcome(c.passes), c.text) }
func (b bullets) html(out *bytes.Buffer)    { htmlList(out, "<ul>", b) }
func (n notes) html(out *bytes.Buffer)      { htmlList(out, `<ul class="notes">`, n) }
func (f facts) html(out *bytes.Buffer)      { htmlFacts(out, "<dl>", f) }
func (s signature) html(out *bytes.Buffer)  { htmlFacts(out, `<dl class="signature">`, s) }

func (t together) html(out *bytes.Buffer) {
	out.WriteString("<div class=\"together\">\n")
	for _, b := range t {
		b.html(out)
	}
	out.WriteString("</div>\n")
}

func htmlList(out *bytes.Buffer, opening string, items []string) {
	out.WriteString(opening + "\n")
	for _, item := range items {
		line(out, "li", "", item)
	}
	out.WriteString("</ul>\n")
}

func htmlFacts(out *bytes.Buffer, opening string, list []fact) {
	out.WriteString(opening + "\n")
	for _, f := range list {
		element(out, "dt", "", f.name)
		line(out, "dd", "", f.value)
	}
	out.WriteString("</dl>\n")
}

// wideTable is the fewest columns of a table that is set in smaller type.
const wideTable = 10

func (t *table) html(out *bytes.Buffer) {
	fmt.Fprintf(out, `<div class="table%s%s"><table><thead><tr>`, when(len(t.rows) <= shortTable, " together"), when(len(t.columns) >= wideTable, " wide"))
	for _, c := range t.columns {
		element(out, "th", when(c.words, "words"), c.title())
	}
	out.WriteString("</tr></thead><tbody>\n")
	for _, r := range t.rows {
		if full(out) {
			return
		}
		if class := strings.TrimSpace(when(r.fails, "fail") + when(r.total, " total")); class != "" {
			out.WriteString(`<tr class="` + class + `">`)
		} else {
			out.WriteString("<tr>")
		}
		for i, cell := range r.cells {
			// Only a long text may break inside a word, or a narrow page would break every label.
			element(out, "td", when(t.columns[i].words, "words"+when(len(cell) > longCell, " long")), cell)
		}
		out.WriteString("</tr>\n")
	}
	out.WriteString("</tbody></table></div>\n")
}

const longCell = 16

// The chart's measures, in the drawing's own units.
const (
	chartWidth = 800
	chartLeft  = 250
	chartRight = 620
	chartTop   = 24
	chartRow   = 16
	chartBar   = 11
	// labelLength is as many characters as fit at the left of the bars.
	labelLength = 38
)

func (c chart) html(out *bytes.Buffer) {
	widest, grid := c.scale()
	x := func(share float64) float64 { return chartLeft + (chartRight-chartLeft)*min(share, widest)/widest }
	bottom := chartTop + chartRow*len(c.bars)
	gridLine := func(share float64, class, label string) {
		fmt.Fprintf(out, `<line class="%s" x1="%.1f" x2="%.1f" y1="%d" y2="%d"/><text x="%.1f" y="%d" text-anchor="middle">%s</text>`+"\n",
			class, x(share), x(share), chartTop-6, bottom, x(share), chartTop-10, label)
	}
	out.WriteString("<figure>\n")
	line(out, "figcaption", "caption", c.title)
	fmt.Fprintf(out, `<svg viewBox="0 0 %d %d" role="img" aria-label="%s">`+"\n", chartWidth, bottom+4, text(c.title))
	for _, share := range grid {
		gridLine(share, "grid", percent(share))
	}
	for i, b := range c.bars {
		y := chartTop + chartRow*i
		fmt.Fprintf(out, `<text x="%d" y="%d" text-anchor="end">%s</text>`, chartLeft-8, y+chartBar-1, text(shorten(b.label, labelLength)))
		fmt.Fprintf(out, `<rect class="%s" x="%d" y="%d" width="%.1f" height="%d"/>`, outcome(b.passes), chartLeft, y, x(b.share)-chartLeft, chartBar)
		fmt.Fprintf(out, `<text x="%d" y="%d">%s</text>`+"\n", chartRight+8, y+chartBar-1, text(b.figures))
	}
	gridLine(1, "limit", "Limit")
	out.WriteString("</svg>\n</figure>\n")
}
