package assess

import (
	"strings"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// Absent stands in a table for a figure that does not apply.
const Absent = "-"

// Figures is a result as every table and message prints it.
type Figures struct {
	Method, FrequencyMHz, PowerMW   string
	Value, Unrounded, Limit, Unit   string
	MaxTuneUpDBm, HeadroomDB, MinMM string
}

// FiguresOf prints a result.
func FiguresOf(r *evaluator.Result) Figures {
	f := Figures{
		Method: Absent, FrequencyMHz: decimal.Significant(r.FrequencyMHz, 7), PowerMW: Absent,
		Value: Absent, Unrounded: Absent, Limit: Absent, Unit: r.Unit,
		MaxTuneUpDBm: Absent, HeadroomDB: Absent, MinMM: Absent,
	}
	if r.PowerMW > 0 {
		f.PowerMW = Milliwatts(r.PowerMW)
	}
	if r.MinSeparationMM != nil {
		f.MinMM = decimal.Plain(*r.MinSeparationMM)
	}
	if r.Method == "" {
		return f
	}
	f.Method, f.MaxTuneUpDBm, f.HeadroomDB = r.Method, decimal.Fixed(*r.MaxTuneUpDBm, 2), decimal.Fixed(*r.HeadroomDB, 2)
	f.Value, f.Limit = decimal.Apart(r.Value, r.Limit)
	if f.Unrounded = f.Value; r.Unit == "" {
		// A plain number is rounded to one decimal by its rule, and labs print three digits of it.
		f.Value, f.Limit, f.Unrounded = decimal.Fixed(r.Value, 1), decimal.Fixed(r.Limit, 1), decimal.Fixed(r.ValueUnrounded, 2)
		if r.ValueUnrounded < 1 {
			f.Unrounded = Milliwatts(r.ValueUnrounded)
		}
	}
	return f
}

// Milliwatts prints a power to three decimals, as exhibits do, and a tiny one to three digits.
func Milliwatts(mw float64) string {
	if mw < 0.01 {
		return decimal.Significant(mw, 3)
	}
	return decimal.Fixed(mw, 3)
}

// WithUnit puts the result's unit, if it has one, after a figure.
func (f Figures) WithUnit(number string) string { return strings.TrimSpace(number + " " + f.Unit) }

// Sum prints a group's value, with its unit if it has one.
func (g *Group) Sum() string {
	if g.Verdict == evaluator.NotCovered {
		return Absent
	}
	value, _ := decimal.Apart(g.Value, g.Limit)
	return strings.TrimSpace(value + " " + g.Unit)
}

// DBm prints a power that may have been worked out from another unit.
func DBm(dbm float64) string { return decimal.Trimmed(dbm, 3) }

// OnReference prints a power in dBm, with the tune-up's reference if that is radiated.
func OnReference(dbm float64, t *schema.TuneUp) string {
	if t.Reference == evaluator.Conducted {
		return DBm(dbm) + " dBm"
	}
	return DBm(dbm) + " dBm " + strings.ToUpper(string(t.Reference))
}
