package report

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/safetext"
)

// document is an exhibit's content as plain text, which each part escapes for its format.
type document struct {
	title string
	parts []part
}

type part interface {
	markdown() string
	html() string
}

func (d *document) add(parts ...part) { d.parts = append(d.parts, parts...) }

// addList adds a list under a heading, or else the word None.
func (d *document) addList(title string, items []string) {
	if d.add(heading{2, title}); len(items) == 0 {
		d.add(paragraph("None."))
	} else {
		d.add(bullets(items))
	}
}

type (
	heading struct {
		level int
		text  string
	}
	// paragraph must not start with users' text.
	paragraph string
	bullets   []string
	// facts is a list of names and their values.
	facts      [][]string
	conclusion struct {
		passes bool
		text   string
	}
	table struct {
		header []string
		// textColumns is how many columns at the left hold words. The others hold figures.
		textColumns int
		rows        []tableRow
	}
	tableRow struct {
		cells []string
		fails bool
	}
)

// withoutEmptyColumns drops the columns in which no row has a figure.
func (t table) withoutEmptyColumns() table {
	for i := len(t.header) - 1; i >= 0; i-- {
		if slices.ContainsFunc(t.rows, func(r tableRow) bool { return r.cells[i] != assess.Absent }) {
			continue
		}
		t.header = slices.Delete(t.header, i, i+1)
		for k := range t.rows {
			t.rows[k].cells = slices.Delete(t.rows[k].cells, i, i+1)
		}
	}
	return t
}

func renderMarkdown(documents []document) []byte {
	var blocks []string
	for _, d := range documents {
		blocks = append(blocks, heading{1, d.title}.markdown())
		for _, p := range d.parts {
			if text := p.markdown(); text != "" {
				blocks = append(blocks, text)
			}
		}
	}
	return []byte(strings.Join(blocks, "\n\n") + "\n")
}

func (h heading) markdown() string {
	return strings.Repeat("#", h.level) + " " + safetext.Markdown(h.text)
}
func (p paragraph) markdown() string  { return safetext.Markdown(string(p)) }
func (c conclusion) markdown() string { return "**" + safetext.Markdown(c.text) + "**" }

func (b bullets) markdown() string {
	lines := make([]string, len(b))
	for i, item := range b {
		lines[i] = safetext.MarkdownItem(item)
	}
	return strings.Join(lines, "\n")
}

func (f facts) markdown() string {
	return strings.Join(safetext.MarkdownTable(append([][]string{{"Item", "Value"}}, f...)), "\n")
}

func (t table) markdown() string {
	rows := [][]string{t.header}
	for _, r := range t.rows {
		rows = append(rows, r.cells)
	}
	return strings.Join(safetext.MarkdownTable(rows), "\n")
}
