package report

import (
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

func renderHTML(documents []document) []byte {
	title := "RF exposure evaluation"
	if len(documents) == 1 {
		title = documents[0].title
	}
	page := fmt.Appendf(nil, `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>%s</title>
<style>
%s</style>
</head>
<body>
`, text(title), style)
	for _, d := range documents {
		page = fmt.Appendf(page, "<article>\n%s\n", heading{1, d.title}.html())
		for _, p := range d.parts {
			page = fmt.Appendf(page, "%s\n", p.html())
		}
		page = append(page, "</article>\n"...)
	}
	return append(page, "</body>\n</html>\n"...)
}

func (h heading) html() string   { return fmt.Sprintf("<h%d>%s</h%[1]d>", h.level, text(h.text)) }
func (p paragraph) html() string { return "<p>" + text(string(p)) + "</p>" }

func outcome(passes bool) string {
	if passes {
		return "pass"
	}
	return "fail"
}

func (c conclusion) html() string {
	return fmt.Sprintf(`<p class="conclusion %s">%s</p>`, outcome(c.passes), text(c.text))
}

func (b bullets) html() string {
	var out strings.Builder
	for _, item := range b {
		out.WriteString("<li>" + text(item) + "</li>\n")
	}
	return "<ul>\n" + out.String() + "</ul>"
}

func (f facts) html() string {
	var out strings.Builder
	for _, fact := range f {
		fmt.Fprintf(&out, "<dt>%s</dt><dd>%s</dd>\n", text(fact[0]), text(fact[1]))
	}
	return "<dl>\n" + out.String() + "</dl>"
}

func (t table) html() string {
	var out strings.Builder
	row := func(opening, tag string, cells []string) {
		out.WriteString(opening)
		for i, cell := range cells {
			class := ""
			if i < t.textColumns {
				class = ` class="words"`
			}
			fmt.Fprintf(&out, "<%s%s>%s</%[1]s>", tag, class, text(cell))
		}
		out.WriteString("</tr>\n")
	}
	row(`<div class="table"><table><thead><tr>`, "th", t.header)
	out.WriteString("</thead><tbody>\n")
	for _, r := range t.rows {
		if r.fails {
			row(`<tr class="fail">`, "td", r.cells)
		} else {
			row("<tr>", "td", r.cells)
		}
	}
	return out.String() + "</tbody></table></div>"
}
