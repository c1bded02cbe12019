package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// document is all that the sheets say.
type document struct {
	records []*record
	fccID   string
	// gains and tolerance are what the text around the tables states.
	gains     []statedGain
	tolerance Place
	mark      labnotation.Mark
	// passedOver holds the rows that are text, and not part of a table.
	passedOver []Place
}

// read goes through the sheets' rows. Each is a header, a section's name, text or a record.
func (im *importer) read(sheets []sheet) *document {
	doc := &document{mark: decimalMark(sheets)}
	found := false
	for _, s := range sheets {
		r, before := sheetReader{importer: im, doc: doc, sheet: s}, len(doc.passedOver)
		r.read()
		slices.SortFunc(doc.passedOver[before:], func(a, b Place) int { return a.Line - b.Line })
		found = found || r.table != nil
	}
	if !found {
		im.fail(Place{}, "no table found: no row has headers for a frequency or channel and for a power; name them with --column")
	} else if len(doc.passedOver) > 0 {
		im.say(diagnostics.Note, Place{}, "passed over as text outside the tables: "+listPlaces(doc.passedOver))
	}
	return doc
}

func listPlaces(places []Place) string {
	names := make([]string, len(places))
	for i, p := range places {
		if names[i] = p.String(); i > 0 && p.Sheet == places[i-1].Sheet {
			names[i] = strconv.Itoa(p.Line)
		}
	}
	return strings.Join(names, ", ")
}

// clearMark matches a decimal mark that cannot be a thousands separator.
var clearMark = memo.Pattern(`\d[.,](?:\d{1,2}|\d{4,})(?:$|[^\d.,])|(?:^|[^\d.,])0[.,]\d|\d{4}[.,]\d`)

// decimalMark returns the mark that the document's numbers agree on.
func decimalMark(sheets []sheet) labnotation.Mark {
	point, comma := false, false
	for _, s := range sheets {
		point = point || s.typed
		for _, r := range s.rows {
			for _, cell := range r.cells {
				if strings.ContainsAny(cell, ".,") && isValue(cell) {
					match := clearMark().FindString(cell)
					point, comma = point || strings.Contains(match, "."), comma || strings.Contains(match, ",")
				}
			}
		}
	}
	switch {
	case point == comma:
		return labnotation.UnknownMark
	case point:
		return labnotation.Point
	}
	return labnotation.Comma
}

type sheetReader struct {
	*importer
	doc   *document
	sheet sheet
	table *table
	// labels holds the names met since the last record, whose meaning depends on what follows.
	labels []row
	// radio, antenna and section come from such names, and inherited from blank cells' predecessors.
	radio, antenna, section string
	inherited               map[int]string
}

func (r *sheetReader) read() {
	rows := r.sheet.rows
	for i := 0; i < len(rows); i++ {
		current := rows[i]
		switch filled := current.filled(); {
		case r.headerScore(current.cells) > 0:
			var below row
			if i+1 < len(rows) && continuesHeader(current, rows[i+1]) {
				i++
				below = rows[i]
			}
			r.startTable(r.newTable(current, below, r.sheet.spaced))
		case isPageFooter(current):
			r.passOver(current)
		case len(filled) == 1 && r.isDamagedRow(filled[0]):
			r.fail(current.at, "this line looks like a row, but not all of its cells can be read; correct it or, if it names a mode, end it with a colon")
		case len(filled) == 1 && isLabel(filled[0]):
			r.labels = append(r.labels, current)
		case r.isText(current):
			r.passOver(current)
		case r.table == nil:
			r.fail(current.at, "this row has figures, but no header above it names their columns; name them with --column")
		case len(filled) == 1 && len(strings.Fields(filled[0])) > 2:
			r.fail(current.at, "this row has figures, but is not split into columns like its header")
		default:
			r.takeLabels(true)
			r.readRecord(current)
		}
	}
	for _, label := range r.labels {
		r.passOver(label)
	}
}

// takeLabels gives the waiting names their meaning. Above a header, one that is not like a mode's is a title.
func (r *sheetReader) takeLabels(insideTable bool) {
	antenna := ""
	for i, label := range r.labels {
		named, text := cutAntenna(label.filled()[0])
		antenna = cmp.Or(named, antenna)
		switch {
		case text == "":
		case radioName().MatchString(text):
			r.radio, r.antenna, r.section, r.inherited = strings.TrimSuffix(text, ":"), "", "", map[int]string{}
		case i == len(r.labels)-1 && (insideTable || modeName().MatchString(text)):
			r.section, r.inherited = text, map[int]string{}
		default:
			r.passOver(label)
		}
	}
	r.antenna, r.labels = cmp.Or(antenna, r.antenna), nil
}

func (r *sheetReader) startTable(t *table) {
	// The same header again continues the table on a new page, or for a new mode.
	if r.table == nil || !slices.Equal(t.columns, r.table.columns) {
		r.radio, r.antenna, r.section, r.inherited = "", "", "", map[int]string{}
	}
	r.table = t
	r.takeLabels(false)
	if !t.has(func(c column) bool { return c.role == frequencyRole }) {
		r.fail(t.at, "this table has no frequency column; name it with --column HEADER=frequency-mhz")
	}
	if !t.has(func(c column) bool { return c.role.isTuneUp() || c.role == measuredRole || c.role == peakRole }) {
		r.fail(t.at, "this table has no power column; name it with --column HEADER=tune-up-dbm")
	}
	radiated := func(is bool) bool {
		return t.has(func(c column) bool { return c.role.isTuneUp() && c.role != toleranceRole && c.says(saysRadiated) == is })
	}
	if radiated(true) && radiated(false) {
		r.fail(t.at, "only some of this table's tune-up columns say EIRP or ERP; leave out one kind with --column HEADER=ignore")
	}
}

// fit lines a row up with the header where blanks part the cells.
func (r *sheetReader) fit(current row) (row, bool) {
	columns := r.table.columns
	extra := len(current.cells) - len(columns)
	if !r.sheet.spaced || extra == 0 {
		return current, true
	}
	cells := slices.Clone(current.cells)
	// "8 ±1" under one header is one tune-up.
	if i := slices.IndexFunc(cells, func(cell string) bool { return strings.HasPrefix(cell, "±") }); i > 0 && extra > 0 {
		cells, extra = slices.Replace(cells, i-1, i+1, cells[i-1]+cells[i]), extra-1
	}
	switch leadsWithMode := columns[0].role == modeRole; {
	case extra == 0:
	case leadsWithMode && extra == -1 && (isValue(cells[0]) || strings.HasPrefix(strings.ToLower(cells[0]), "ch")):
		cells = slices.Insert(cells, 0, "")
	case leadsWithMode && extra > 0 && countValues(cells[1:extra+1]) == 0:
		cells = slices.Replace(cells, 0, extra+1, strings.Join(cells[:extra+1], " "))
	default:
		r.fail(current.at, fmt.Sprintf("this row has %s under %s, so which is which is not known; part them with tabs or commas",
			decimal.Count(len(cells), "cell"), decimal.Count(len(columns), "header")))
		return current, false
	}
	return row{current.at, cells}, true
}
