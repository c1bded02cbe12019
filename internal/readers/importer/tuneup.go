package importer

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// tuneUp is a declared power, ready to write.
type tuneUp struct {
	// attributes are lines of HCL.
	attributes    []string
	maxDBm, maxMW float64
	reference     evaluator.Reference
}

func newTuneUp(maxDBm float64, attributes ...string) *tuneUp {
	return &tuneUp{attributes: attributes, maxDBm: maxDBm, maxMW: evaluator.DBmToMW(maxDBm)}
}

func assignment(name string, x float64) string { return name + " = " + decimal.Plain(x) }

// tuneUpCells is what a row's tune-up cells hold, by meaning. Headers are loose, so a cell's
// spelling counts for more than its column.
type tuneUpCells struct {
	// target is a nominal power, and bare a number that is one only if a tolerance stands beside it.
	target, bare, tolerance *float64
	lowest, highest         *float64
	// maximum is the lab's own sum.
	maximum *printed
	// unsure is a bare number under a header such as "Tune up tolerance (dBm)".
	unsure    *float64
	reference evaluator.Reference
}

func (c *cellReader) readTuneUp(col column, cell string) error {
	if m := saysRadiated().FindStringSubmatch(col.header); m != nil {
		if c.reference = evaluator.ERP; m[1] != "" {
			c.reference = evaluator.EIRP
		}
	}
	// A range of powers is in dBm, as is whatever stands beside a tune-up that says so.
	if col.unit == "db" || col.unit == "" && (col.role == toleranceRole || col.says(saysRange) ||
		c.record.table.has(func(other column) bool { return other.role.isTuneUp() && other.unit == "dbm" })) {
		col.unit = "dbm"
	}
	var errs []error
	dbm := func(q labnotation.Quantity) *float64 {
		x, err := inUnit(q, col, "dBm", "max_dbm", "tune-up-dbm")
		errs = append(errs, err)
		return &x
	}
	mark := c.doc.mark
	pair, pairErr := labnotation.ParseTolerance(cell, mark)
	interval, rangeErr := labnotation.ParseRange(cell, mark)
	switch {
	case pairErr != nil || rangeErr != nil:
		return cmp.Or(pairErr, rangeErr)
	case pair != nil:
		c.keepHigher(&c.target, *dbm(pair.Target))
		c.keepHigher(&c.tolerance, pair.Tolerance.Value)
		if pair.Maximum != nil {
			c.offerMaximum(printed{*pair.Maximum, col, cell})
		}
	case interval != nil:
		from, to := *dbm(interval.From), *dbm(interval.To)
		lowest := min(from, to)
		c.lowest = &lowest
		c.keepHigher(&c.highest, max(from, to))
	default:
		return c.readTuneUpNumber(col, cell)
	}
	return cmp.Or(errs...)
}

func (c *cellReader) readTuneUpNumber(col column, cell string) error {
	text, signed := strings.CutPrefix(cell, "±")
	q, err := labnotation.ParseQuantity(strings.TrimSpace(text), c.doc.mark)
	if errors.Is(err, labnotation.ErrAmbiguous) {
		return err
	} else if err != nil {
		return fmt.Errorf("%w, or a tune-up such as 8±1 or 7.6~9.6", err)
	}
	if _, isPower := labnotation.Convert(q.Value, cmp.Or(q.Unit, col.unit), "mW"); isPower && !signed {
		q.Value, err = inUnit(q, col, "mW", "separation_mm", "tune-up-mw") // A lab may round a tiny power to 0.
		col.role = maximumRole
		c.printedMW = append(c.printedMW, printed{q, col, cell})
		return err
	}
	if strings.EqualFold(q.Unit, "dB") || signed && col.unit == "" {
		q.Unit = "dBm"
	}
	x, err := inUnit(q, col, "dBm", "max_dbm", "tune-up-dbm")
	if m := headerTolerance().FindStringSubmatch(col.header); m != nil && col.role != toleranceRole && !signed && !col.says(saysIncluded) {
		tolerance, unread := labnotation.ParseQuantity(m[1], c.doc.mark)
		c.keepHigher(&c.tolerance, tolerance.Value)
		col.role, err = targetRole, cmp.Or(err, unread)
	}
	switch {
	case signed:
		c.keepHigher(&c.tolerance, x)
	case col.role == toleranceRole:
		c.keepHigher(&c.unsure, x)
	case col.role == maximumRole:
		c.offerMaximum(printed{q, col, cell})
	case col.role == minimumRole:
		c.lowest = &x
	case col.role == targetRole:
		c.keepHigher(&c.target, x)
	default:
		c.keepHigher(&c.bare, x)
	}
	return err
}

var (
	headerTolerance = memo.Pattern(`± ?(\d+(?:[.,]\d+)?)`)
	saysIncluded    = memo.Pattern(`(?i)\bincl`)
)

// keepHigher stores a figure, unless another column has given a higher one with the same meaning.
func (c *cellReader) keepHigher(kept **float64, x float64) {
	if *kept != nil && **kept != x {
		c.warnOfRivals()
	}
	*kept = higher(*kept, &x)
}

func (c *cellReader) warnOfRivals() {
	c.warn(c.record.table.at, "several columns give a tune-up, and the highest is used; if they are antennas, head them Ant 1 and Ant 2")
}

func (c *cellReader) offerMaximum(p printed) {
	if c.maximum != nil && p.Value != c.maximum.Value {
		c.warnOfRivals()
	}
	if c.maximum == nil || p.Value > c.maximum.Value {
		c.maximum = &p
	}
}

// resolveTuneUp makes one tune-up of the cells. Where they disagree, the higher maximum holds.
func (c *cellReader) resolveTuneUp() error {
	c.record.table.hasLoneTolerance = c.record.table.hasLoneTolerance || c.bare != nil && c.tolerance != nil
	if c.tolerance == nil && c.unsure == nil && (c.target != nil || c.bare != nil && c.highest == nil && c.maximum == nil) {
		c.tolerance = c.ToleranceDB
	}
	t := c.derivedTuneUp()
	if c.maximum == nil && c.bare != nil && (c.target != nil || c.highest != nil) {
		c.maximum = &printed{Quantity: labnotation.Quantity{Value: *c.bare, Decimals: 2}}
	}
	if m := c.maximum; m != nil {
		if t != nil && !m.agreesWith(t.maxDBm, 0) {
			c.warn(c.at, fmt.Sprintf("%s: the printed maximum is %s dBm, but the tune-up gives %s dBm; the higher is used", c.name(), decimal.Plain(m.Value), decimal.Plain(t.maxDBm)))
		}
		if t == nil || m.Value > t.maxDBm {
			t = c.upTo(m.Value)
		}
	}
	if t == nil {
		var err error
		if t, err = c.lastResort(); err != nil {
			return err
		}
	}
	if t.maxMW == 0 || !language.InMagnitude(t.maxMW) || c.tolerance != nil && *c.tolerance > language.MaxDecibels {
		return errors.New("this row's tune-up is out of range")
	}
	if t.reference = c.reference; t.reference != "" {
		t.attributes = append(t.attributes, fmt.Sprintf("reference = %q", t.reference))
	}
	c.tuneUp = t
	return nil
}

func (c *cellReader) derivedTuneUp() *tuneUp {
	target, tolerance := cmp.Or(c.target, c.bare), cmp.Or(c.tolerance, c.unsure)
	var t *tuneUp
	if target != nil && tolerance != nil && *tolerance >= 0 {
		t = newTuneUp(decimal.Sum(*target, *tolerance), assignment("target_dbm", *target), assignment("tolerance_db", *tolerance))
	}
	if c.highest != nil && (t == nil || *c.highest > t.maxDBm) {
		t = c.upTo(*c.highest)
	}
	if t == nil && c.bare != nil && c.maximum != nil && *c.bare > c.maximum.Value {
		t = c.upTo(*c.bare)
	}
	return t
}

func (c *cellReader) upTo(maxDBm float64) *tuneUp {
	if c.lowest != nil && *c.lowest <= maxDBm {
		return newTuneUp(maxDBm, assignment("min_dbm", *c.lowest), assignment("max_dbm", maxDBm))
	}
	return newTuneUp(maxDBm, assignment("max_dbm", maxDBm))
}

// lastResort takes a bare number as the maximum, where nothing suggests that a tolerance is missing.
func (c *cellReader) lastResort() (*tuneUp, error) {
	hasToleranceColumn := c.record.table.has(func(col column) bool { return col.role == toleranceRole })
	switch {
	case c.target != nil || c.bare != nil && hasToleranceColumn:
		return nil, errors.New("this row has a target power but no tolerance; give --tolerance-db, or write ±0 if there is none")
	case c.bare != nil:
		c.isBare = true
		return c.upTo(*c.bare), nil
	case c.tolerance != nil || c.unsure != nil:
		return nil, errors.New("this row has a tolerance but no target power; if a column holds the target or the maximum, name it with --column HEADER=tune-up-dbm")
	}
	for _, p := range c.printedMW {
		if p.column.role == maximumRole && p.Value > 0 {
			return &tuneUp{attributes: []string{assignment("max_mw", p.Value)}, maxDBm: evaluator.MWToDBm(p.Value), maxMW: p.Value}, nil
		}
	}
	return nil, errors.New("this row has no tune-up")
}
