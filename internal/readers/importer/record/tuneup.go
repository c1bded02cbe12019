package record

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/roles"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// TuneUp is a declared power.
type TuneUp struct {
	// Attributes spell it as the table did, in the language's terms.
	Attributes []Attribute
	MaxDBm     float64
	// Column is the one whose header says where and how the power is measured.
	Column roles.Column
	// Reference is empty for a conducted power.
	Reference evaluator.Reference
	PerChain  bool
	// IsBare is set for one number that is taken as the maximum, though its header does not say so.
	IsBare bool
	// hasOwnTolerance is set if the row gave a tolerance to such a number.
	hasOwnTolerance bool
}

// Attribute is a number of a tune_up block.
type Attribute struct {
	Name  string
	Value float64
}

// UpTo returns a tune-up that has only a maximum.
func UpTo(maxDBm float64) *TuneUp {
	return &TuneUp{Attributes: []Attribute{{"max_dbm", maxDBm}}, MaxDBm: maxDBm}
}

func around(target, tolerance float64) *TuneUp {
	return &TuneUp{Attributes: []Attribute{{"target_dbm", target}, {"tolerance_db", tolerance}}, MaxDBm: decimal.Sum(target, tolerance)}
}

// ReferenceOf returns where a column's power is measured, or "" if it is conducted.
func ReferenceOf(c roles.Column) evaluator.Reference {
	switch {
	case c.Says(heading.EIRP):
		return evaluator.EIRP
	case c.Says(heading.ERP):
		return evaluator.ERP
	}
	return ""
}

// DeclareMeasurement makes a tune-up of a record's measurement and a tolerance.
func (r *Record) DeclareMeasurement(toleranceDB float64) error {
	switch dbm := cmp.Or(r.MeasuredDBm, r.PeakDBm); {
	case dbm != nil:
		r.TuneUp = around(*dbm, toleranceDB)
		r.TuneUp.Column, r.TuneUp.Reference, r.TuneUp.PerChain = r.Power, ReferenceOf(r.Power), r.Power.Says(heading.PerChain)
	case r.FieldM == nil:
		return errors.New("a field strength needs the distance at which it was measured; add \"at 3 m\", or what applies, to its header in the table that --grid writes")
	default:
		r.TuneUp = &TuneUp{
			Attributes: []Attribute{{"field_dbuv_m", *r.FieldDBuV}, {"field_distance_m", *r.FieldM}, {"tolerance_db", toleranceDB}},
			MaxDBm:     evaluator.FieldToEIRPDBm(*r.FieldDBuV, *r.FieldM) + toleranceDB, Reference: evaluator.EIRP,
		}
	}
	return r.TuneUp.inRange()
}

func (t *TuneUp) inRange() error {
	if math.Abs(t.MaxDBm) > language.MaxDecibels || slices.ContainsFunc(t.Attributes, func(a Attribute) bool {
		spec, _ := language.AnyAttribute(a.Name)
		return !spec.Bounds.Holds(a.Value) || !language.InMagnitude(a.Value)
	}) {
		return errors.New("this row's tune-up is out of range")
	}
	return nil
}

// tuneUpCells is what a row's tune-up cells hold, by meaning. Headers are loose, so a cell's
// spelling counts for more than its column.
type tuneUpCells struct {
	// target is a nominal power, and bare a number that is one only if a tolerance stands beside it.
	target, bare, tolerance, below *float64
	lowest, highest                *float64
	// maximum is the lab's own sum, and linear one in mW.
	maximum, linear *printed
	// unsure is a bare number under a header such as "Tune up tolerance (dBm)".
	unsure *float64
	// column is the first that was read, with what the others' headers say.
	column roles.Column
	// references has a bit for each reference among the columns.
	references uint
}

func (c *tuneUpCells) hasPower() bool {
	return cmp.Or(c.target, c.bare, c.highest) != nil || c.maximum != nil || c.linear != nil
}

// bracketed is a negative number in brackets, as in "(-3)±1" or "-5~(-3)".
var bracketed = memo.Pattern(`(^|~ ?)\((-[\d.,]+)\)`)

func (r *rowReader) readTuneUp(c roles.Column, cell string) error {
	if r.column.Number == 0 || r.column.Role == heading.Tolerance {
		c.Traits |= r.column.Traits & (heading.AnyRadiated | heading.PerChain)
		r.column = c
	}
	if r.column.Traits |= c.Traits & (heading.AnyRadiated | heading.PerChain); c.Role != heading.Tolerance {
		r.references |= 1 << len(ReferenceOf(c))
	}
	// A range of powers is in dBm, as is whatever stands beside a tune-up that says so. The roles have been checked for that.
	isInDB := c.Unit == "db"
	if isInDB || c.Unit == "" {
		c.Unit = "dbm"
	}
	cell = bracketed().ReplaceAllString(cell, "$1$2")
	var errs []error
	dbm := func(q labnotation.Quantity) float64 {
		if strings.EqualFold(q.Unit, "dB") {
			q.Unit = "dBm"
		}
		x, err := inUnit(q, c, "dBm", "max_dbm")
		errs = append(errs, err)
		return x
	}
	pair, pairErr := labnotation.ParseTolerance(cell, r.Mark)
	uneven, unevenErr := labnotation.ParseUneven(cell, r.Mark)
	interval, rangeErr := labnotation.ParseRange(cell, r.Mark)
	switch {
	case pairErr != nil || rangeErr != nil || unevenErr != nil:
		return cmp.Or(pairErr, rangeErr, unevenErr)
	case pair != nil:
		r.keepHigher(&r.target, dbm(pair.Target))
		if r.keepHigher(&r.tolerance, pair.Tolerance.Value); pair.Maximum != nil {
			r.offerMaximum(printed{labnotation.Quantity{Value: dbm(*pair.Maximum), Decimals: pair.Maximum.Decimals}, c, cell})
		}
	case uneven != nil:
		if r.keepHigher(&r.tolerance, uneven.Above); uneven.Target != nil {
			r.keepHigher(&r.target, dbm(*uneven.Target))
		}
		r.below = &uneven.Below
	case interval != nil && c.Role == heading.Tolerance && r.isAroundTarget(*interval, isInDB):
		below := -min(interval.From.Value, interval.To.Value)
		r.keepHigher(&r.tolerance, max(interval.From.Value, interval.To.Value))
		r.below = &below
	case interval != nil:
		if _, isLinear := inMilliwatts(interval.To, c); isLinear {
			return r.readLinear(c, cell, slices.MaxFunc([]labnotation.Quantity{interval.From, interval.To}, func(a, b labnotation.Quantity) int { return cmp.Compare(a.Value, b.Value) }))
		}
		from, to := dbm(interval.From), dbm(interval.To)
		lowest := min(from, to)
		r.lowest = &lowest
		r.keepHigher(&r.highest, max(from, to))
	default:
		return r.readTuneUpNumber(c, cell)
	}
	return cmp.Or(errs...)
}

// isAroundTarget reports whether a range such as "-2~+1" under a tolerance's header is about a target in another column.
func (r *rowReader) isAroundTarget(i labnotation.Range, isInDB bool) bool {
	hasZero := i.From.Value*i.To.Value <= 0
	return hasZero && (isInDB || strings.EqualFold(i.To.Unit, "dB") || r.HasRole(heading.Target)) && r.HasRole(heading.Target, heading.TuneUp)
}

func (r *rowReader) readLinear(c roles.Column, cell string, q labnotation.Quantity) error {
	mw, _ := inMilliwatts(q, c)
	if mw.Value < 0 {
		return errors.New("a power in mW cannot be below 0; correct the header's unit")
	}
	p := printed{mw, c, cell}
	if c.Role == heading.Minimum {
		return nil
	}
	if r.printed = append(r.printed, p); r.linear == nil || mw.Value > r.linear.Value {
		r.linear = &p
	}
	return nil
}

func (r *rowReader) readTuneUpNumber(c roles.Column, cell string) error {
	text, signed := strings.CutPrefix(cell, "±")
	if c.Role != heading.Tolerance && c.Role != heading.Minimum {
		text = strings.TrimLeft(text, "<≤=") // What is at most a figure may reach it.
	}
	q, err := labnotation.ParseQuantity(strings.TrimSpace(text), r.Mark)
	if errors.Is(err, labnotation.ErrAmbiguous) {
		return err
	} else if err != nil {
		return fmt.Errorf("%w, or a tune-up such as 8±1 or 7.6~9.6", err)
	}
	if _, isLinear := inMilliwatts(q, c); isLinear && !signed && c.Role != heading.Tolerance {
		return r.readLinear(c, cell, q)
	}
	if strings.EqualFold(q.Unit, "dB") {
		q.Unit = "dBm"
	}
	if c.Unit == "dbw" && (signed || c.Role == heading.Tolerance) {
		c.Unit = "dbm"
	}
	x, err := inUnit(q, c, "dBm", "max_dbm")
	if c.Tolerance != "" && c.Role != heading.Tolerance && !signed && !c.Says(heading.Included) {
		tolerance, unread := labnotation.ParseQuantity(c.Tolerance, r.Mark)
		r.keepHigher(&r.tolerance, tolerance.Value)
		c.Role, err = heading.Target, cmp.Or(err, unread)
	}
	switch {
	case c.Role == heading.Tolerance && c.Edge < 0:
		below := math.Abs(x)
		r.below = &below
	case signed:
		r.keepHigher(&r.tolerance, x)
	case c.Role == heading.Tolerance:
		r.unsure = Higher(r.unsure, &x)
	case c.Role == heading.Maximum:
		r.offerMaximum(printed{labnotation.Quantity{Value: x, Decimals: q.Decimals}, c, cell})
	case c.Role == heading.Minimum:
		r.lowest = &x
	case c.Role == heading.Target:
		r.keepHigher(&r.target, x)
	default:
		r.keepHigher(&r.bare, x)
	}
	return err
}

// keepHigher stores a figure, unless another column has given a higher one with the same meaning.
func (r *rowReader) keepHigher(kept **float64, x float64) {
	if *kept != nil && **kept != x {
		r.Log.Warn(r.tableReader.At, roles.Rivals)
	}
	*kept = Higher(*kept, &x)
}

func (r *rowReader) offerMaximum(p printed) {
	if r.maximum != nil && p.Value != r.maximum.Value {
		r.Log.Warn(r.tableReader.At, roles.Rivals)
	}
	if r.maximum == nil || p.Value > r.maximum.Value {
		r.maximum = &p
	}
}

// resolveTuneUp makes one tune-up of the cells. Where they disagree, the higher maximum holds.
func (r *rowReader) resolveTuneUp() error {
	if r.references&(r.references-1) != 0 {
		return errors.New("only some of this table's tune-up columns say EIRP or ERP; give one kind the role ignore")
	}
	if err := r.settleTolerance(); err != nil {
		return err
	}
	hasOwnTolerance := r.bare != nil && r.tolerance != nil
	if r.tolerance == nil && (r.target != nil || r.bare != nil) && r.highest == nil && r.maximum == nil && (r.target == nil || r.bare == nil) {
		r.tolerance = r.ToleranceDB
	}
	t := r.derivedTuneUp()
	if r.maximum == nil && r.bare != nil && (r.target != nil || r.highest != nil) {
		r.maximum = &printed{Quantity: labnotation.Quantity{Value: *r.bare, Decimals: 2}}
	}
	if m := r.maximum; m != nil {
		if t != nil && !m.agreesWith(t.MaxDBm, 0) {
			r.Log.Warn(r.At, fmt.Sprintf("the printed maximum is %s dBm, but the tune-up gives %s dBm; the higher is used", decimal.Plain(m.Value), decimal.Plain(t.MaxDBm)))
		}
		if t == nil && r.target != nil && *r.target > m.Value {
			return fmt.Errorf("the maximum of %s dBm is below the target of %s dBm; check the roles of their columns", decimal.Plain(m.Value), decimal.Plain(*r.target))
		}
		if t == nil || m.Value > t.MaxDBm {
			t = r.upTo(m.Value)
		}
	}
	if t == nil {
		var err error
		if t, err = r.lastResort(); err != nil {
			return err
		}
	}
	t.Column, t.Reference, t.PerChain, t.hasOwnTolerance = r.column, ReferenceOf(r.column), r.column.Says(heading.PerChain), hasOwnTolerance
	r.TuneUp = t
	return t.inRange()
}

// widestDB is more than any tolerance, so a higher figure is a power.
const widestDB = 6

// settleTolerance decides what a bare number under a tolerance's header is.
func (r *rowReader) settleTolerance() error {
	switch {
	case r.unsure == nil || r.tolerance != nil:
	case r.target == nil && r.bare == nil:
		if r.maximum != nil && *r.unsure > widestDB && *r.unsure > r.maximum.Value {
			return errors.New("a figure under a tolerance's header is above the row's maximum; check the roles of their columns")
		}
	case *r.unsure < 0 || *r.unsure > widestDB:
		return fmt.Errorf("%s is no likely tolerance in dB; if it is one, write ± before it, and if it is the maximum, give its column the role max-dbm", decimal.Plain(*r.unsure))
	default:
		r.tolerance = r.unsure
	}
	return nil
}

func (r *rowReader) derivedTuneUp() *TuneUp {
	var t *TuneUp
	if target := cmp.Or(r.target, r.bare); target != nil && r.tolerance != nil {
		if t = around(*target, *r.tolerance); r.below != nil && *r.below != *r.tolerance {
			t.Attributes = append(t.Attributes, Attribute{"tolerance_below_db", *r.below})
		}
	}
	if r.highest != nil && (t == nil || *r.highest > t.MaxDBm) {
		t = r.upTo(max(*r.highest, *cmp.Or(r.target, r.highest)))
	}
	if t == nil && r.bare != nil && r.maximum != nil && *r.bare > r.maximum.Value {
		t = r.upTo(*r.bare)
	}
	return t
}

func (r *rowReader) upTo(maxDBm float64) *TuneUp {
	t := UpTo(maxDBm)
	if r.lowest != nil && *r.lowest <= maxDBm {
		t.Attributes = slices.Insert(t.Attributes, 0, Attribute{"min_dbm", *r.lowest})
	}
	return t
}

// lastResort takes a bare number as the maximum, where nothing suggests that a tolerance is missing.
func (r *rowReader) lastResort() (*TuneUp, error) {
	linear, tolerance := r.linear, cmp.Or(r.tolerance, r.unsure)
	isNominal := linear != nil && linear.column.Role != heading.Maximum
	if linear != nil && linear.column.Tolerance != "" && !linear.column.Says(heading.Included) {
		q, _ := labnotation.ParseQuantity(linear.column.Tolerance, r.Mark)
		tolerance, isNominal = &q.Value, true
	}
	switch {
	case r.target != nil && (linear == nil || isNominal) || r.bare != nil && r.HasRole(heading.Tolerance):
		return nil, errNoTolerance
	case r.bare != nil:
		t := r.upTo(*r.bare)
		t.IsBare = true
		return t, nil
	case linear != nil && linear.Value > 0 && isNominal && cmp.Or(tolerance, r.ToleranceDB) != nil:
		r.printed = slices.DeleteFunc(r.printed, func(p printed) bool { return p.column.Number == linear.column.Number })
		return around(decimal.Ceiling(evaluator.MWToDBm(linear.Value), 3), *cmp.Or(tolerance, r.ToleranceDB)), nil
	case linear != nil && linear.column.Role == heading.Target:
		return nil, errNoTolerance
	case linear != nil && linear.Value > 0:
		return &TuneUp{Attributes: []Attribute{{"max_mw", linear.Value}}, MaxDBm: evaluator.MWToDBm(linear.Value), IsBare: isNominal}, nil
	case tolerance != nil:
		return r.fromMeasurement(*tolerance)
	}
	return nil, errors.New("this row has no tune-up; fill it in, or remove the row if the device does not transmit there")
}

var errNoTolerance = errors.New("this row has a target power but no tolerance; give --tolerance-db, or write ±0 if there is none")

// fromMeasurement adds a tolerance in dB to the only power that a row has.
func (r *rowReader) fromMeasurement(toleranceDB float64) (*TuneUp, error) {
	r.measureInMilliwatts()
	isInDB := r.tolerance != nil || r.column.Unit == "db" && toleranceDB >= 0 && toleranceDB <= widestDB
	if dbm := cmp.Or(r.MeasuredDBm, r.PeakDBm); dbm != nil && isInDB && !r.HasRole(heading.Target, heading.TuneUp, heading.Maximum) {
		r.Log.Note(r.tableReader.At, "the tune-up is taken as "+r.Power.Title()+" plus the tolerance")
		r.column = r.Power
		return around(*dbm, toleranceDB), nil
	}
	if !isInDB && !r.HasRole(heading.Target, heading.TuneUp, heading.Maximum) {
		if toleranceDB < 0 || toleranceDB > widestDB || !r.IsMeasured() {
			return nil, fmt.Errorf("%s has one figure, and no target to go with it; if it is the maximum, give %s", r.column.Title(), r.Flag(r.column, "max-dbm"))
		}
		return nil, fmt.Errorf("%s has one figure, which may be a tolerance or a power; say which with %s or %s",
			r.column.Title(), r.Flag(r.column, "tolerance-db"), r.Flag(r.column, "max-dbm"))
	}
	return nil, errors.New("this row has a tolerance but no target power")
}

// checkTolerances refuses a bare figure among others that have a tolerance beside them.
func (t *tableReader) checkTolerances() {
	if !slices.ContainsFunc(t.records, func(r *Record) bool { return r.TuneUp != nil && r.TuneUp.hasOwnTolerance }) {
		return
	}
	for _, r := range t.records {
		if r.TuneUp != nil && r.TuneUp.IsBare {
			t.Log.Fail(r.At, "this row has a target power but, unlike others, no tolerance; write ±0 if there is none")
		}
	}
}
