package roles

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// couldHoldPower reports whether a table may give a transmitter's power. One that does not, such as
// a table of limits, is passed over.
func (t *Table) couldHoldPower(previous *Table) bool {
	hasFrequency := t.Has(func(c Column) bool { return c.Role == heading.Frequency || c.any(frequencyCell().MatchString) })
	switch {
	case t.Has(func(c Column) bool {
		return c.Role.IsTuneUp() && !c.IsEmpty() && (c.NamesPower() || c.Unit != "" || c.any(looksLikeTuneUp))
	}):
		return true
	case t.isOfEmissions():
		return false
	case !t.HasHeader():
		return t.couldHoldPowerUnheaded(previous, hasFrequency)
	}
	// Under a header in another language, any figures beside a frequency may be powers.
	isForeign := hasFrequency && !t.InReport && !t.Has(func(c Column) bool { return c.Says(heading.Limit) || c.Role == heading.Density })
	return t.Has(func(c Column) bool {
		return t.isHeadedAsPower(c, hasFrequency) || c.isOpen() && c.hasFigures() && (hasFrequency || !t.InReport) && c.looksLikePower(isForeign)
	})
}

func (t *Table) couldHoldPowerUnheaded(previous *Table, hasFrequency bool) bool {
	hasTuneUp := t.Has(func(c Column) bool { return c.isOpen() && c.any(looksLikeTuneUp) })
	switch {
	case !hasTuneUp && (aboutLimits().MatchString(t.Title) || t.Has(func(c Column) bool { return c.any(aboutLimits().MatchString) })):
		return false
	case t.InReport:
		return hasFrequency && (hasTuneUp || previous != nil && previous.mayHavePower)
	}
	return hasFrequency || hasTuneUp || len(t.Columns) > 2
}

// isOpen reports whether neither its header nor a flag gives a column a role.
func (c Column) isOpen() bool { return !c.IsPlaced && c.Role == heading.Unknown }

func (c Column) looksLikePower(isForeign bool) bool {
	return c.any(looksLikeTuneUp) || c.any(powerCell().MatchString) || isForeign && len(c.Units) == 0 && !c.any(frequencyCell().MatchString)
}

func (t *Table) isHeadedAsPower(c Column, hasFrequency bool) bool {
	if !c.MayBePower() || c.IsPlaced && c.Role == heading.Ignored || t.InReport && !isPowerInReport(c, hasFrequency) {
		return false
	}
	return c.hasFigures() || c.Role.IsPower() && (len(t.Faults) > 0 || !c.IsEmpty() && !t.InReport)
}

// isPowerInReport tells a transmitter's power from the many other levels in a test report.
func isPowerInReport(c Column, hasFrequency bool) bool {
	if c.Role == heading.Field {
		return c.Unit != ""
	}
	return !c.IsDensity() && (slices.ContainsFunc(c.Units, heading.IsPowerUnit) && (hasFrequency || c.NamesPower()) || hasFrequency && (c.NamesPower() || c.any(powerCell().MatchString)))
}

// isOfEmissions reports whether a table gives unwanted emissions, or their limits over many octaves.
func (t *Table) isOfEmissions() bool {
	const widestBand = 8
	isSweep := func(cell string) bool {
		r, _ := labnotation.ParseRange(cell, labnotation.Point)
		if r == nil {
			return false
		}
		to, _ := labnotation.Convert(r.To.Value, r.To.Unit, r.From.Unit)
		return to > widestBand*r.From.Value
	}
	hasPower := t.Has(func(c Column) bool { return c.NamesPower() || c.Role == heading.Field })
	return t.Has(func(c Column) bool {
		return c.Says(heading.Emission) && c.Role != heading.Field ||
			t.InReport && (c.Role == heading.Frequency && c.any(isSweep) || !hasPower && (c.Says(heading.Limit) || strings.HasPrefix(c.Unit, "dbuv")))
	})
}
