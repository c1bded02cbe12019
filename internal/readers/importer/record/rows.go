package record

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/importer/grid"
	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/readers/importer/notice"
	"github.com/rflint/rflint/internal/readers/importer/roles"
	"github.com/rflint/rflint/internal/readers/importer/table"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// maxRecords bounds what lists of frequencies and columns of channels multiply the rows to.
const maxRecords = 40_000

type tableReader struct {
	*Reader
	*roles.Table
	// above is the last row, with its blanks filled in.
	above table.Row
	// recent holds the rows that a total may be that of.
	recent  []table.Row
	records []*Record
	// known saves reading the same names again.
	known map[[4]string]named
	// numbers holds the channel numbers that the table has, and declares whether it has a tune-up.
	numbers  map[int]bool
	declares bool
	// titleIsOfSome is set if the title speaks only for the radios that it names.
	titleIsOfSome bool
}

// Read returns a table's records. What it cannot read is an error in the log.
func (r *Reader) Read(t *roles.Table) []*Record {
	tr := &tableReader{Reader: r, Table: t, numbers: channelNumbers(t), declares: t.DeclaresPower(), titleIsOfSome: t.TitleIsOfSomeRows()}
	// The same header again continues a table on a new page.
	if last := r.last; last != nil && t.Follows == last.Table.Table && t.Title == last.Title && slices.Equal(t.Headers, last.Headers) {
		tr.above = last.above
	}
	r.last = tr
	for _, row := range t.Rows {
		if tr.isSum(row) {
			r.Log.Note(row.At, "a row of totals is passed over")
			continue
		}
		row = tr.fillBlanks(row)
		tr.recent = append(tr.recent[max(0, len(tr.recent)-4*language.MaxChains):], row)
		for _, part := range tr.parts(row) {
			tr.readPart(row, part)
		}
		if tr.above = row; r.count+len(tr.records) > maxRecords {
			r.Log.Fail(notice.Place{}, "the tables hold more than the limit of 40,000 channels")
			return nil
		}
	}
	r.count += len(tr.records)
	tr.checkTolerances()
	tr.checkUplinks()
	return tr.records
}

var sumLabel = memo.Pattern(`(?i)^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt)(?:$|:| (?:of|ratio|mpe|power|exposure|\())`)

var (
	together   = memo.Pattern(`(?i)\+|simultaneous|co-?locat`)
	powerWords = memo.Pattern(`(?i)\be\.?i?\.?r\.?p\b|\b(?:radiated|conducted|per chain|per antenna)\b`)
)

// isSum reports whether a row adds up unlike rows. The total of a radio's antennas is no such row.
func (t *tableReader) isSum(row table.Row) bool {
	first := slices.IndexFunc(row.Cells, func(c grid.Cell) bool { return c.Text != "" })
	if first < 0 {
		return false
	}
	if !sumLabel().MatchString(row.Cells[first].Text) {
		return together().MatchString(row.Cells[first].Text) && row.Figures() > 0 && !t.Has(func(c roles.Column) bool {
			return (c.Role.IsPower() || c.Role == heading.Frequency || c.Role == heading.Channel) && !labnotation.IsBlank(cellOf(row, c))
		})
	}
	follows := t.Columns[first].Role == heading.Antenna || len(t.records) > 0 && t.records[len(t.records)-1].Antenna != "" && t.Columns[first].Role.IsName()
	hasPower := t.Has(func(c roles.Column) bool { return c.Role.IsPower() && !labnotation.IsBlank(cellOf(row, c)) })
	isElsewhere := first == 0 && len(t.records) > 0 && t.Has(func(c roles.Column) bool {
		return c.Role == heading.Frequency && cellOf(row, c) != "" && !slices.ContainsFunc(t.recent, func(other table.Row) bool { return cellOf(other, c) == cellOf(row, c) })
	})
	return !follows || !hasPower || isElsewhere
}

func cellOf(row table.Row, c roles.Column) string { return row.Cell(c.Number - 1).Text }

// covers reports whether a column about one part holds for another, which is the same or narrower.
func covers(wide, narrow heading.Part) bool {
	return (wide.Antenna == "" || narrow.Antenna != "" && naming.SameAntenna(wide.Antenna, narrow.Antenna)) &&
		(wide.Channel == "" || wide.Channel == narrow.Channel) && (wide.MHz == "" || wide.MHz == narrow.MHz) && (wide.Mode == "" || wide.Mode == narrow.Mode)
}

// parts lists the antennas, channels and modes that a row's powers are for. A tune-up that heads no
// antenna is not split up by the antennas that were measured.
func (t *tableReader) parts(row table.Row) []heading.Part {
	var tuneUps, measured []heading.Part
	for _, c := range t.Columns {
		if !c.Role.IsPower() || labnotation.IsBlank(cellOf(row, c)) && row.Cell(c.Number-1).Fault == "" {
			continue
		}
		if c.Role.IsTuneUp() && !slices.Contains(tuneUps, c.Part) {
			tuneUps = append(tuneUps, c.Part)
		} else if !c.Role.IsTuneUp() && !slices.Contains(measured, c.Part) {
			measured = append(measured, c.Part)
		}
	}
	// A tolerance alone, beside each antenna's target, is no part of its own.
	hasOwnPower := func(p heading.Part) bool {
		return t.Has(func(c roles.Column) bool {
			return c.Part == p && c.Role.IsTuneUp() && c.Role != heading.Tolerance && !labnotation.IsBlank(cellOf(row, c))
		})
	}
	all := slices.Concat(tuneUps, slices.DeleteFunc(measured, func(p heading.Part) bool { return slices.Contains(tuneUps, p) }))
	parts := slices.DeleteFunc(slices.Clone(all), func(p heading.Part) bool {
		return slices.ContainsFunc(all, func(other heading.Part) bool {
			isNarrower := other != p && covers(p, other)
			return isNarrower && (other.Antenna == p.Antenna || !hasOwnPower(p) && (slices.Contains(tuneUps, other) || !slices.Contains(tuneUps, p)))
		})
	})
	if len(parts) == 0 {
		return []heading.Part{{}}
	}
	return parts
}

// rowReader reads one part of one row.
type rowReader struct {
	*tableReader
	Record
	tuneUpCells
	frequencyCells
	part  heading.Part
	modes []string
	// reference is a cell that says where the row's power is measured.
	reference string
	// said is what the row's names say of its power, such as EIRP.
	said heading.Trait
}

// applies reports whether a column has something to say about the part that is being read.
func (r *rowReader) applies(c roles.Column) bool {
	p := r.part
	p.Antenna = r.Antenna
	if c.Role.IsTuneUp() && c.Role != heading.Tolerance && c.Antenna == "" && r.part.Antenna != "" {
		return false
	}
	if c.Role == heading.Gain && (p.Antenna == "" || p.Antenna == naming.Total || c.Antenna == naming.Total) {
		p.Antenna = c.Antenna
	}
	if c.Role == heading.Gain && c.Mode != "" && p.Mode == "" {
		family, spans := naming.Family(c.Mode), naming.NarrowSpans(c.Mode)
		holds := func(s naming.Span) bool {
			return slices.ContainsFunc(r.listed, func(f Frequency) bool { return s.Holds(f.MHz) })
		}
		if (family == "" || family == r.Family) && (len(spans) == 0 && family != "" || slices.ContainsFunc(spans, holds)) {
			p.Mode = c.Mode
		}
	}
	return covers(c.Part, p)
}

func (t *tableReader) readPart(row table.Row, part heading.Part) {
	r := &rowReader{tableReader: t, part: part, Record: Record{
		At: row.At, Table: t.Table, Radio: row.Radio, Antenna: row.Antenna, Channel: part.Channel, Distances: map[evaluator.BodyPart]float64{},
	}}
	r.modes = []string{row.Section}
	sound := true
	read := func(c roles.Column, with func(roles.Column, string) error) {
		var err error
		switch cell := row.Cell(c.Number - 1); {
		case cell.Fault != "":
			err = errors.New(cell.Fault)
		case strings.HasPrefix(cell.Text, Unread):
			err = errors.New("this cell could not be read in the original; type it in")
		case !labnotation.IsBlank(cell.Text):
			err = with(c, cell.Text)
		}
		if err != nil {
			sound = false
			t.Log.Say(diagnostics.Error, c.Title()+cause(err), row.At, fmt.Sprintf("%s: %v", c.Title(), err))
		}
	}
	for _, c := range t.Columns {
		if c.Role.IsName() || c.Role == heading.Channel || c.Role == heading.Reference {
			read(c, r.readName)
		}
	}
	r.finishNames()
	for _, c := range t.Columns {
		if c.Role == heading.Frequency {
			read(c, r.readFrequency)
		}
	}
	for _, c := range t.Columns {
		if c.Role > heading.Frequency && r.applies(c) {
			read(c, r.readFigure)
		}
	}
	if !sound {
		return
	}
	if err := r.finish(row); err != nil {
		t.Log.Say(diagnostics.Error, cause(err), row.At, err.Error())
	}
}

// Unread starts a cell that --grid could not read, so that it stops an import until it is mended.
const Unread = "???"

var particulars = memo.Pattern(`"(?:[^"\\]|\\.)*"|-?\d[\d.]*`)

// cause leaves out of an error what differs from row to row.
func cause(err error) string { return particulars().ReplaceAllString(err.Error(), "") }

func (r *rowReader) finish(row table.Row) error {
	hasTuneUp := r.column.Number != 0
	isChainAlone := r.part.Antenna != "" && r.Has(func(c roles.Column) bool {
		return c.Role.IsTuneUp() && c.Role != heading.Tolerance && c.Antenna != r.part.Antenna && !labnotation.IsBlank(cellOf(row, c))
	})
	frequencies, err := r.resolveFrequencies()
	if err != nil {
		return err
	}
	if r.declares && (!isChainAlone || hasTuneUp && r.hasPower()) {
		if err := r.resolveTuneUp(); err != nil {
			return err
		}
	}
	if r.measureInMilliwatts(); r.TuneUp == nil && !r.IsMeasured() {
		r.Log.Warn(row.At, "this row has no power, and adds nothing")
		return nil
	}
	for i, f := range frequencies {
		rec := r.Record
		if rec.Frequency = f; len(frequencies) > 1 {
			rec.Channel = ""
		}
		if r.bands != nil {
			rec.Band, rec.Detail = &r.bands[i], strings.TrimSpace(rec.Detail+" "+r.bands[i].Name)
		}
		r.records = append(r.records, &rec)
	}
	return nil
}
