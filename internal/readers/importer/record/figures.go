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
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/readers/importer/prose"
	"github.com/rflint/rflint/internal/readers/importer/roles"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/labnotation"
)

func (r *rowReader) readFigure(c roles.Column, cell string) error {
	plain := func(into **float64, unit, attribute string) error {
		x, err := r.number(c, cell, unit, attribute)
		*into = &x
		return err
	}
	if said := r.said & heading.AnyRadiated; said != 0 && c.Role.IsPower() && !c.Says(heading.AnyRadiated|heading.Conducted) {
		if c.Traits |= said; said == heading.Radiated || said&heading.EIRP != 0 && said&heading.ERP != 0 || r.said&heading.Conducted != 0 {
			return errors.New("this row's names leave open whether its power is conducted, EIRP or ERP; write one of those in the table that --grid writes")
		}
	}
	c.Traits |= r.said & heading.PerChain
	switch c.Role {
	case heading.Measured, heading.Peak:
		return r.readMeasurement(c, cell)
	case heading.Field:
		return r.readField(c, cell)
	case heading.TestRange:
		return plain(&r.FieldM, "m", "field_distance_m")
	case heading.Certified:
		return plain(&r.CertifiedDBm, "dBm", "certified_max_dbm")
	case heading.SAR1g:
		return plain(&r.SAR1g, "W/kg", "sar_1g_w_kg")
	case heading.SAR10g:
		return plain(&r.SAR10g, "W/kg", "sar_10g_w_kg")
	case heading.CableLoss:
		return plain(&r.LossDB, "dB", "cable_loss_db")
	case heading.Distance:
		return r.readDistance(c, cell)
	case heading.Gain:
		return r.readGain(c, cell)
	case heading.Duty:
		return r.readDuty(c, cell)
	case heading.Chains:
		return r.readChains(cell)
	case heading.RadiatedResult, heading.Result, heading.Density, heading.FieldResult:
		// "Power density at 20 cm" gives the separation.
		if strings.HasSuffix(c.AtDistance, "cm") && c.Role == heading.Density {
			if err := r.readDistance(c, c.AtDistance); err != nil {
				return err
			}
		}
		if q, err := labnotation.ParseQuantity(cell, r.Mark); err == nil && c.Part == r.part {
			r.printed = append(r.printed, printed{q, c, cell})
		}
		return nil
	}
	return r.readTuneUp(c, cell)
}

// inUnit converts a quantity by its own unit or its column's, and holds it to an attribute's range.
func inUnit(q labnotation.Quantity, c roles.Column, unit, attribute string) (float64, error) {
	given := cmp.Or(q.Unit, c.Unit)
	if given == "" {
		return 0, fmt.Errorf("%s has no unit, and neither has the header", decimal.Plain(q.Value))
	}
	x, converts := labnotation.Convert(q.Value, given, unit)
	if unit == "dBm" && strings.EqualFold(given, "dBW") {
		x, converts = decimal.Sum(q.Value, 30), true
	}
	if !converts {
		return 0, fmt.Errorf("its unit is %s, and %s is needed", language.Brief(given), unit)
	}
	if !language.InMagnitude(x) {
		return 0, errors.New(language.MagnitudeRule)
	}
	if spec, _ := language.AnyAttribute(attribute); !spec.Bounds.Holds(x) {
		return 0, fmt.Errorf("%s %s is out of range: it must be %s", decimal.Plain(x), unit, spec.Bounds)
	}
	return x, nil
}

func (r *Reader) number(c roles.Column, cell, unit, attribute string) (float64, error) {
	q, err := labnotation.ParseQuantity(cell, r.Mark)
	if err != nil {
		return 0, err
	}
	return inUnit(q, c, unit, attribute)
}

// inMilliwatts converts a linear power, with the count of its decimals. It reports false for any other unit.
func inMilliwatts(q labnotation.Quantity, c roles.Column) (labnotation.Quantity, bool) {
	scale, isLinear := labnotation.Convert(1, cmp.Or(q.Unit, c.Unit), "mW")
	if !isLinear {
		return q, false
	}
	return labnotation.Quantity{Value: decimal.Product(q.Value, scale), Decimals: q.Decimals - int(math.Round(math.Log10(scale))), Unit: "mW"}, true
}

func (r *rowReader) readMeasurement(c roles.Column, cell string) error {
	q, err := labnotation.ParseQuantity(cell, r.Mark)
	if err != nil {
		return err
	}
	if mw, isLinear := inMilliwatts(q, c); isLinear {
		r.printed = append(r.printed, printed{mw, c, cell})
		_, err := inUnit(labnotation.Quantity{Value: evaluator.MWToDBm(max(mw.Value, 1e-9)), Unit: "dBm"}, c, "dBm", "measured_dbm")
		if mw.Value < 0 {
			return errors.New("a power in mW cannot be below 0; correct the header's unit")
		}
		return err
	}
	dbm, err := inUnit(q, c, "dBm", "measured_dbm")
	r.offerMeasurement(c, dbm)
	return err
}

func (m *Measurement) offerMeasurement(c roles.Column, dbm float64) {
	if c.Role == heading.Peak {
		m.PeakDBm = Higher(m.PeakDBm, &dbm)
	} else {
		m.MeasuredDBm = Higher(m.MeasuredDBm, &dbm)
	}
	if m.Power.Number == 0 || c.Role != heading.Peak {
		m.Power = c
	}
}

// measureInMilliwatts takes a power that is given in mW alone as the measurement. Beside a tune-up,
// its header must say so: a "Max Power (mW)" there is the lab's conversion of the tune-up.
func (r *Record) measureInMilliwatts() {
	if r.MeasuredDBm != nil || r.PeakDBm != nil {
		return
	}
	r.printed = slices.DeleteFunc(r.printed, func(p printed) bool {
		isConversion := r.TuneUp != nil && (!p.column.Says(heading.SaysMeasured|heading.Conducted) || p.agreesWith(evaluator.DBmToMW(r.TuneUp.MaxDBm), inputSlack))
		if p.column.Role != heading.Measured && p.column.Role != heading.Peak || isConversion {
			return false
		}
		// A tiny power that was rounded to 0 is at most half of the last digit.
		mw := cmp.Or(p.Value, min(1, math.Pow10(-min(p.Decimals, 9))/2))
		r.offerMeasurement(p.column, decimal.Ceiling(evaluator.MWToDBm(max(mw, 1e-9)), 2))
		return true
	})
}

func (r *rowReader) readField(c roles.Column, cell string) error {
	x, err := r.number(c, cell, "dBuV/m", "field_dbuv_m")
	if r.FieldDBuV = Higher(r.FieldDBuV, &x); c.AtDistance != "" && err == nil {
		var metres float64
		metres, err = r.number(c, c.AtDistance, "m", "field_distance_m")
		r.FieldM = &metres
	}
	return err
}

// floorMM is the distance below which no rule gets stricter.
const floorMM = 5

func (r *rowReader) readDistance(c roles.Column, cell string) error {
	mm, err := r.number(c, strings.TrimLeft(cell, "<>≤≥= "), "mm", "separation_mm")
	if isUpperBound := strings.HasPrefix(cell, "<") || strings.HasPrefix(cell, "≤"); err == nil && isUpperBound && mm > floorMM {
		if r.SeparationMM == nil || *r.SeparationMM > mm {
			return fmt.Errorf("%q does not say how near it can be; give that with --separation-mm", language.Brief(cell))
		}
		mm = *r.SeparationMM
	}
	part := cmp.Or(c.BodyPart, r.BodyPart)
	if earlier, found := r.Distances[part]; !found || mm < earlier {
		r.Distances[part] = mm
	}
	return err
}

// gain reads a gain in dBi, in dBd or as a ratio.
func (r *Reader) gain(c roles.Column, cell string) (float64, error) {
	q, err := labnotation.ParseQuantity(cell, r.Mark)
	if err != nil {
		return 0, err
	}
	switch isRatio := q.Unit == "" && c.Says(heading.Linear); {
	case isRatio && q.Value <= 0:
		return 0, errors.New("a gain that is a ratio must be above 0")
	case isRatio:
		q = labnotation.Quantity{Value: decimal.Ceiling(10*math.Log10(q.Value), 2), Unit: "dBi"}
	case strings.EqualFold(cmp.Or(q.Unit, c.Unit), "dBd"):
		q = labnotation.Quantity{Value: decimal.Sum(q.Value, prose.DipoleDBi), Unit: "dBi"}
	}
	return inUnit(q, c, "dBi", "gain_dbi")
}

// readGain keeps the higher of two gains that disagree, and a directional one before any other.
func (r *rowReader) readGain(c roles.Column, cell string) error {
	const roundingDB = 0.1
	dbi, err := r.gain(c, cell)
	isDirectional := c.Says(heading.Directional) || c.Antenna == naming.Total
	isOfChain := !isDirectional && c.Antenna != "" && (r.Antenna == "" || r.Antenna == naming.Total)
	switch earlier := r.GainDBi; {
	case isOfChain:
		hasOwnDBi := r.Has(func(other roles.Column) bool {
			return other.Role == heading.Gain && other.Antenna == c.Antenna && !other.Says(heading.Linear)
		})
		if !c.Says(heading.Linear) || !hasOwnDBi {
			r.ChainGainsDBi = append(r.ChainGainsDBi, dbi)
		}
	case earlier == nil || isDirectional && !r.IsDirectional:
		r.GainDBi, r.IsDirectional = &dbi, isDirectional
	case r.IsDirectional && !isDirectional:
	case math.Abs(dbi-*earlier) > roundingDB:
		r.Log.Warn(r.At, "this row gives two antenna gains that differ; the higher is used")
		r.GainDBi = Higher(earlier, &dbi)
	case !c.Says(heading.Linear):
		r.GainDBi = &dbi
	}
	return err
}

func (r *rowReader) readDuty(c roles.Column, cell string) error {
	on, whole, isRatio := strings.Cut(strings.ReplaceAll(cell, ":", "/"), "/")
	q, err := labnotation.ParseQuantity(strings.TrimSpace(on), r.Mark)
	duty := q.Value
	switch {
	case err != nil:
		return err
	case isRatio:
		of, err := labnotation.ParseQuantity(strings.TrimSpace(whole), r.Mark)
		if err != nil || of.Value <= 0 || q.Unit+of.Unit != "" {
			return fmt.Errorf("%q is not a duty cycle such as 12.5%% or 1:8", language.Brief(cell))
		}
		duty = decimal.Ceiling(q.Value/of.Value, 6)
	case cmp.Or(q.Unit, c.Unit) == "%":
		duty = decimal.Product(duty, 0.01)
	case q.Unit != "":
		return fmt.Errorf("%q is not a duty cycle such as 12.5%% or 1:8", language.Brief(cell))
	}
	if duty < 1e-9 || duty > 1 {
		return fmt.Errorf("%q is not a duty cycle, which is above 0 and at most 1 or 100%%", language.Brief(cell))
	}
	r.Duty = Higher(r.Duty, &duty)
	return nil
}

func (r *rowReader) readChains(cell string) error {
	if r.Chains = cmp.Or(naming.Chains(cell), naming.Chains(cell+"TX")); r.Chains < 1 || r.Chains > language.MaxChains {
		return fmt.Errorf("%q is not a number of chains from 1 to %d", language.Brief(cell), language.MaxChains)
	}
	return nil
}

// Gains returns what a table without powers says about antenna gains. One that cannot be read is a warning.
func (r *Reader) Gains(t *roles.Table) []prose.Gain {
	var gains []prose.Gain
	tr := &tableReader{Reader: r, Table: t}
	for _, row := range t.Rows {
		row = tr.fillBlanks(row)
		tr.above = row
		reader := &rowReader{tableReader: tr, modes: []string{row.Section}, Record: Record{At: row.At, Radio: row.Radio, Antenna: row.Antenna}}
		var failure error
		for _, c := range t.Columns {
			switch cell := cellOf(row, c); {
			case labnotation.IsBlank(cell):
			case c.Role.IsName():
				failure = errors.Join(failure, reader.readName(c, cell))
			case c.Role == heading.Frequency:
				failure = errors.Join(failure, reader.readFrequency(c, cell))
			}
		}
		reader.finishNames()
		for _, c := range t.Columns {
			if cell := row.Cell(c.Number - 1); c.Role == heading.Gain && !labnotation.IsBlank(cell.Text) {
				dbi, err := r.gain(c, cell.Text)
				g := reader.scope(c)
				if g.DBi, g.IsUnread = dbi, err != nil || failure != nil || cell.Fault != ""; g.IsUnread {
					r.Log.Warn(row.At, "this row's antenna gain cannot be read, and is not used")
				}
				gains = append(gains, g)
			}
		}
	}
	return gains
}

// scope says what a row of a table of gains is for.
func (r *rowReader) scope(c roles.Column) prose.Gain {
	g := prose.ScopeOf(strings.Join([]string{r.Names(), r.bandName, c.Header}, " "))
	g.At, g.Antenna, g.IsListed, g.IsDirectional = r.At, cmp.Or(c.Antenna, r.Antenna), true, c.Says(heading.Directional)
	if len(g.Families) == 0 {
		if g.Name = strings.Join(Remainder(r.Names(), false), " "); r.Family != "" {
			g.Families = []string{r.Family}
		}
	}
	listed := r.listed
	if r.edges != [2]float64{} {
		listed = append(listed, between(r.edges[0], r.edges[1]))
	}
	if len(listed) > 0 {
		g.Spans = nil
	}
	for _, f := range listed {
		if f.UpToMHz == 0 {
			g.Spans = append(g.Spans, naming.Around(f.MHz))
		} else {
			g.Spans = append(g.Spans, naming.Span{Name: f.String(), LowMHz: f.MHz - 1, HighMHz: f.UpToMHz + 1})
		}
	}
	return g
}
