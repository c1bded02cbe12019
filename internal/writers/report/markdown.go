package report

import (
	"bytes"
	"strings"

	"github.com/rflint/rflint/internal/text/safetext"
)

func (d *document) markdown(out *bytes.Buffer) {
	heading{level: 1, text: d.title}.markdown(out)
	together(d.blocks).markdown(out)
}

// writeLines writes a Markdown block, with an empty line between it and the one before.
func writeLines(out *bytes.Buffer, lines ...string) {
	if out.Len() > 0 {
		out.WriteByte('\n')
	}
	for _, line := range lines {
		out.WriteString(line)
		out.WriteByte('\n')
	}
}

func (t together) markdown(out *bytes.Buffer) {
	for _, b := range t {
		b.markdown(out)
	}
}

func (h heading) markdown(out *bytes.Buffer) {
	writeLines(out, strings.Repeat("#", h.level)+" "+safetext.Markdown(h.text))
}

func (p paragraph) markdown(out *bytes.Buffer)  { writeLines(out, safetext.Markdown(string(p))) }
func (c conclusion) markdown(out *bytes.Buffer) { caption(c.text).markdown(out) }
func (n notes) markdown(out *bytes.Buffer)      { bullets(n).markdown(out) }

func (c caption) markdown(out *bytes.Buffer) {
	writeLines(out, "**"+strings.TrimSpace(safetext.Markdown(string(c)))+"**")
}

func (b bullets) markdown(out *bytes.Buffer) {
	lines := make([]string, len(b))
	for i, item := range b {
		lines[i] = safetext.MarkdownItem(item)
	}
	writeLines(out, lines...)
}

func (f facts) markdown(out *bytes.Buffer) {
	rows := [][]string{{"Item", "Value"}}
	for _, fact := range f {
		rows = append(rows, []string{fact.name, fact.value})
	}
	writeLines(out, safetext.MarkdownTable(rows)...)
}

func (s signature) markdown(out *bytes.Buffer) {
	for _, line := range s {
		if line.value == "" {
			writeLines(out, line.name+": "+strings.Repeat("_", 30))
		} else {
			paragraph(line.name + ": " + line.value).markdown(out)
		}
	}
}

func (t *table) markdown(out *bytes.Buffer) {
	titles := make([]string, len(t.columns))
	for i, c := range t.columns {
		titles[i] = c.title()
	}
	writeLines(out, safetext.MarkdownTable([][]string{titles})...)
	for i := 0; i < len(t.rows) && !full(out); i++ {
		out.WriteString(safetext.MarkdownRow(t.rows[i].cells))
		out.WriteByte('\n')
	}
}

// markdown writes nothing: the tables have the same figures.
func (chart) markdown(*bytes.Buffer) {}
