package importer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// record is one row of a table. A figure that it does not give is nil.
type record struct {
	at                            Place
	table                         *table
	radio, antenna, mode, channel string
	// upToMHz is 0 unless the row gives a band.
	mhz, upToMHz                      float64
	tuneUp                            *tuneUp
	measuredDBm, peakDBm, mm, gainDBi *float64
	// isBare is set if the tune-up is one number, taken as the maximum.
	isBare bool
	// printedMW and result are the lab's own arithmetic.
	printedMW []printed
	result    *printed
}

// printed is a figure that the lab worked out.
type printed struct {
	labnotation.Quantity
	column column
	text   string
}

func (rec *record) name() string {
	frequency := decimal.Plain(rec.mhz)
	if rec.upToMHz != 0 {
		frequency += "-" + decimal.Plain(rec.upToMHz)
	}
	return strings.Join(strings.Fields(fmt.Sprintf("%s %s %s %s at %s MHz", rec.radio, rec.antenna, rec.mode, rec.channel, frequency)), " ")
}

// cellReader reads the cells of one row.
type cellReader struct {
	*sheetReader
	record
	tuneUpCells
	modes []string
	// bandName is a cell such as "5GHz", which gives no frequency.
	bandName string
}

// headerError is a fault of a column, and not of one row.
type headerError struct{ error }

func isBlank(cell string) bool {
	return slices.Contains([]string{"", "-", "--", "---", "/", "n/a", "na"}, strings.ToLower(cell))
}

func (r *sheetReader) readRecord(current row) {
	current, fits := r.fit(current)
	if !fits {
		return
	}
	for _, antenna := range r.table.antennasIn(current) {
		r.readAntenna(current, antenna)
	}
}

// readAntenna makes a record of a row, without the columns of other antennas.
func (r *sheetReader) readAntenna(current row, antenna string) {
	c := cellReader{sheetReader: r, record: record{at: current.at, table: r.table, radio: r.radio, antenna: cmp.Or(antenna, r.antenna)}}
	if r.section != "" {
		c.modes = []string{r.section}
	}
	sound := true
	for i := range max(len(current.cells), len(r.table.columns)) {
		var col column
		if i < len(r.table.columns) {
			col = r.table.columns[i]
		}
		if col.role > frequencyRole && !alike(col.antenna, antenna) {
			continue
		}
		var ofHeader headerError
		switch err := c.readCell(i, col, current.cell(i)); {
		case errors.As(err, &ofHeader):
			r.fail(r.table.at, err.Error())
			sound = false
		case err != nil:
			r.fail(current.at, fmt.Sprintf("%s: %v", col.title(i), err))
			sound = false
		}
	}
	if !sound {
		return
	}
	if err := c.finish(); err != nil {
		r.fail(current.at, err.Error())
		return
	}
	r.doc.records = append(r.doc.records, &c.record)
}

func (c column) title(index int) string {
	if c.header == "" {
		return fmt.Sprintf("column %d", index+1)
	}
	return fmt.Sprintf("column %q", language.Brief(c.header))
}

func (c *cellReader) readCell(index int, col column, cell string) error {
	if col.role >= radioRole && col.role <= modeRole {
		c.readLabel(index, col, cell)
		return nil
	}
	if isBlank(cell) {
		return nil
	}
	switch col.role {
	case channelRole:
		c.channel = cell
	case frequencyRole:
		return c.readFrequency(col, cell)
	case measuredRole, peakRole:
		return c.readMeasurement(col, cell)
	case distanceRole:
		return c.readDistance(col, cell)
	case gainRole:
		return c.readGain(col, cell)
	case resultRole:
		if q, err := labnotation.ParseQuantity(cell, c.doc.mark); err == nil && c.result == nil {
			c.result = &printed{q, col, cell}
		}
	case ignored:
	case unplaced:
		return c.readUnplaced(index, col, cell)
	default:
		return c.readTuneUp(col, cell)
	}
	return nil
}

// readLabel takes a blank cell to continue the one above, as a merged cell does.
func (c *cellReader) readLabel(index int, col column, cell string) {
	if !isBlank(cell) && cell != c.inherited[index] {
		for other := range c.inherited {
			if other > index {
				delete(c.inherited, other)
			}
		}
		c.inherited[index] = cell
	}
	label := c.inherited[index]
	antenna, rest := cutAntenna(label)
	switch {
	case rest == "":
	case col.role == radioRole:
		c.record.radio = rest
	case col.role == antennaRole:
		antenna = cmp.Or(antenna, "ant"+key(label))
	default:
		c.modes = append(c.modes, rest)
	}
	c.record.antenna = cmp.Or(antenna, c.record.antenna)
}

func (c *cellReader) readUnplaced(index int, col column, cell string) error {
	columns := c.record.table.columns
	afterTuneUp := col.header == "" && index > 0 && index <= len(columns) && columns[index-1].role.isTuneUp()
	switch {
	case afterTuneUp && strings.HasPrefix(cell, "±"):
		return c.readTuneUp(column{role: toleranceRole, unit: "db"}, cell)
	case col.header == "" && index >= len(columns) && isValue(cell):
		return fmt.Errorf("%q has no header; if the row has decimal commas, put its numbers in quotes", language.Brief(cell))
	case isValue(cell) && strings.ContainsAny(cell, "±~"):
		return headerError{fmt.Errorf("%s looks like a tune-up; say so with --column %d=tune-up-dbm or %[2]d=tolerance-db, or use %[2]d=ignore", col.title(index), index+1)}
	}
	c.warn(c.record.table.at, fmt.Sprintf("%s is not used; place it with --column %d=ROLE, or use %[2]d=ignore", col.title(index), index+1))
	return nil
}

// inUnit converts a quantity by its own unit or its column's, and checks it against an attribute's range.
func inUnit(q labnotation.Quantity, col column, unit, attribute, role string) (float64, error) {
	given := cmp.Or(q.Unit, col.unit)
	if given == "" {
		return 0, headerError{fmt.Errorf("column %q has no unit; if it is in %s, say so with --column \"%[1]s=%[3]s\"", col.header, unit, role)}
	}
	x, converts := labnotation.Convert(q.Value, given, unit)
	if !converts {
		return 0, fmt.Errorf("its unit is %s, and %s is needed", given, unit)
	}
	if !language.InMagnitude(x) {
		return 0, errors.New(language.MagnitudeRule)
	}
	if spec, _ := language.AnyAttribute(attribute); !spec.Bounds.Holds(x) {
		return 0, fmt.Errorf("%s %s is out of range: it must be %s", decimal.Plain(x), unit, spec.Bounds)
	}
	return x, nil
}

func (c *cellReader) number(col column, cell, unit, attribute, role string) (float64, error) {
	q, err := labnotation.ParseQuantity(cell, c.doc.mark)
	if err != nil {
		return 0, err
	}
	return inUnit(q, col, unit, attribute, role)
}

func (c *cellReader) readMeasurement(col column, cell string) error {
	q, err := labnotation.ParseQuantity(cell, c.doc.mark)
	if mw, isPower := labnotation.Convert(q.Value, cmp.Or(q.Unit, col.unit), "mW"); err == nil && isPower {
		if mw != q.Value {
			q.Value, q.Decimals = mw, q.Decimals-3
		}
		c.printedMW = append(c.printedMW, printed{q, col, cell})
		return nil
	}
	dbm, err := c.number(col, cell, "dBm", "measured_dbm", "measured-dbm")
	c.offerMeasurement(col, dbm)
	return err
}

func (rec *record) offerMeasurement(col column, dbm float64) {
	if col.role == peakRole {
		rec.peakDBm = higher(rec.peakDBm, &dbm)
	} else {
		rec.measuredDBm = higher(rec.measuredDBm, &dbm)
	}
}

// higher returns the higher of two figures, either of which may be missing.
func higher(a, b *float64) *float64 {
	if a == nil || b != nil && *b > *a {
		return b
	}
	return a
}

var saysMeasured = memo.Pattern(`(?i)\b(?:measured|conducted)\b`)

// measureInMilliwatts takes a power that is given in mW alone as the measurement. Beside a tune-up,
// its header must say so: a "Max Power (mW)" there is the lab's conversion of the tune-up.
func (rec *record) measureInMilliwatts() {
	if rec.measuredDBm != nil || rec.peakDBm != nil {
		return
	}
	rec.printedMW = slices.DeleteFunc(rec.printedMW, func(p printed) bool {
		if rec.tuneUp != nil && (p.column.role == maximumRole || !p.column.says(saysMeasured) || p.agreesWithAny(rec.tuneUp.maxMW)) {
			return false
		}
		rec.offerMeasurement(p.column, decimal.Ceiling(evaluator.MWToDBm(max(p.Value, language.MinMagnitude)), 2))
		return true
	})
}

// floorMM is the distance below which no rule gets stricter.
const floorMM = 5

func (c *cellReader) readDistance(col column, cell string) error {
	mm, err := c.number(col, strings.TrimLeft(cell, "<>≤≥= "), "mm", "separation_mm", "distance-mm")
	if isUpperBound := strings.HasPrefix(cell, "<") || strings.HasPrefix(cell, "≤"); err == nil && isUpperBound && mm > floorMM {
		if c.SeparationMM == nil || *c.SeparationMM > mm {
			return fmt.Errorf("%q does not say how near it can be; give that with --separation-mm", cell)
		}
		return nil
	}
	if c.mm == nil || mm < *c.mm {
		c.mm = &mm
	}
	return err
}

var modeWords = memo.Pattern(`(?i)^(?:tx|test mode:?|mode:?) +| +mode:?$|:$`)

func (c *cellReader) finish() error {
	for i, mode := range c.modes {
		c.modes[i] = cmp.Or(modeWords().ReplaceAllString(mode, ""), mode)
	}
	c.mode = strings.Join(slices.Compact(c.modes), " ")
	switch {
	case c.mhz == 0 && c.bandName != "":
		return fmt.Errorf("%q names a band, whose channels reach higher; write its range, such as 2412-2462MHz, or one frequency in MHz", c.bandName)
	case c.mhz == 0:
		return errors.New("this row has no frequency")
	case c.record.table.definesChannels():
		if err := c.resolveTuneUp(); err != nil {
			return err
		}
	}
	if c.measureInMilliwatts(); c.tuneUp == nil && c.measuredDBm == nil && c.peakDBm == nil {
		c.warn(c.at, c.name()+" has no measured power, so the row adds nothing")
	}
	return nil
}
