package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/importer/grid"
	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/naming"
)

// finder goes through one grid's rows. Each is a header, a name, text or a table's row.
type finder struct {
	grid.Grid
	doc      *Document
	meanings map[string]heading.Meaning
	// current takes the rows, and last is the latest table, open or not.
	current, last *Table
	// waiting holds the lines since the last row, whose meaning depends on what follows.
	waiting []waitingLine
	names   Names
}

type waitingLine struct {
	Line
	isName bool
}

func (f *finder) meaning(text string) heading.Meaning {
	m, isKnown := f.meanings[text]
	if !isKnown {
		m = heading.Read(text)
		f.meanings[text] = m
	}
	return m
}

func (f *finder) find() {
	for i := 0; i < len(f.Rows); i++ {
		row := f.Rows[i]
		if row.Starts {
			f.current = nil
		}
		if turned, height := f.turnedAt(i); turned != nil {
			f.start(turned)
			for k := range turned.Rows {
				turned.Rows[k].Names = f.names
			}
			f.current, i = nil, i+height-1
		} else if height := f.headerAt(i); height > 0 {
			f.start(&Table{At: row.At, Headers: f.joinHeaders(f.Rows[i : i+height])})
			i += height - 1
		} else {
			f.take(row)
		}
	}
	for _, line := range f.waiting {
		f.doc.Text = append(f.doc.Text, line.Line)
	}
}

func (f *finder) take(row grid.Row) {
	filled := row.Filled()
	line := Line{At: row.At, Text: strings.Join(filled, " ")}
	switch {
	case isPageFooter(line.Text):
		f.doc.Text = append(f.doc.Text, line)
	case len(filled) == 1 && f.isDamagedRow(line.Text):
		f.fault(row, "this line looks like a row, but not all of its cells can be read; correct it or, if it names a mode, end it with a colon")
	case len(filled) == 1 && isName(line.Text) && !f.isUnfinishedRow(row):
		f.waiting = append(f.waiting, waitingLine{line, true})
	case f.isText(row, filled):
		f.waiting = append(f.waiting, waitingLine{line, false})
	case f.current != nil && len(filled) == 1 && len(strings.Fields(line.Text)) > 2:
		f.fault(row, "this row has figures, but is not split into columns like its header")
	default:
		if f.current == nil {
			f.start(&Table{At: row.At})
		}
		f.flush(true)
		if fitted, fits := f.fit(row); fits {
			f.current.Rows = append(f.current.Rows, Row{fitted, f.names})
		}
	}
}

func (f *finder) fault(row grid.Row, text string) {
	f.current.Faults = append(f.current.Faults, Fault{row.At, text, strings.Join(row.Filled(), " ")})
}

func (f *finder) start(t *Table) {
	const nearby = 3
	t.InReport = f.Report
	if f.last != nil && len(f.waiting) <= nearby {
		t.Follows = f.last
	}
	t.Title = f.title()
	// The same header again continues a table on a new page, or for a new mode.
	if f.last != nil && slices.Equal(t.Headers, f.last.Headers) && t.Title == "" {
		t.Title = f.last.Title
	} else {
		f.names = Names{}
	}
	for i := max(0, len(f.waiting)-nearby); i < len(f.waiting); i++ {
		f.waiting[i].Heads = t
		f.waiting[i].isName = f.waiting[i].isName && f.waiting[i].Text != t.Title
	}
	for i := range max(0, len(f.waiting)-nearby) {
		f.waiting[i].isName = false
	}
	f.flush(false)
	f.current, f.last, f.doc.Tables = t, t, append(f.doc.Tables, t)
}

// title returns the last waiting line that is no mode's, radio's or antenna's name, if it reads like a title.
func (f *finder) title() string {
	const longest = 120
	for _, line := range slices.Backward(f.waiting) {
		_, rest := naming.CutAntenna(line.Text)
		switch {
		case line.isName && (rest == "" || radioName().MatchString(rest) || modeName().MatchString(rest)):
		case len(line.Text) > longest || isNote().MatchString(line.Text) || strings.HasSuffix(line.Text, "."):
			return ""
		default:
			return line.Text
		}
	}
	return ""
}

// flush gives the waiting names to the rows that follow, and passes over the rest as text. Inside
// a table any name is a section's. Above a header, only one that is like a mode's is.
func (f *finder) flush(isInside bool) {
	antenna, section := "", ""
	for _, line := range f.waiting {
		named, text := naming.CutAntenna(line.Text)
		switch {
		case !line.isName:
			f.doc.Text = append(f.doc.Text, line.Line)
			continue
		case text == "":
		case radioName().MatchString(text):
			f.names, section = Names{Radio: strings.TrimSuffix(text, ":")}, ""
		case isInside || modeName().MatchString(text):
			section = strings.TrimSpace(section + " " + text)
		default:
			f.doc.Text = append(f.doc.Text, line.Line)
		}
		antenna = cmp.Or(named, antenna)
	}
	f.names.Antenna, f.names.Section, f.waiting = cmp.Or(antenna, f.names.Antenna), cmp.Or(section, f.names.Section), nil
}
