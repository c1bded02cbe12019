// Package record reads a table's rows by their columns' roles. A record is one channel or band of one
// antenna, so a row may give several.
package record

import (
	"fmt"
	"strings"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/readers/importer/notice"
	"github.com/rflint/rflint/internal/readers/importer/roles"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// Record is what a row says about one channel. A figure that it does not give is nil.
type Record struct {
	At    notice.Place
	Table *roles.Table
	// Detail holds the settings that tell the rows of one mode apart, such as a bandwidth.
	Radio, Antenna, Mode, Detail, Channel string
	// Family is the standard that the names or the table's caption give, or "".
	Family string
	Frequency
	// IsImplied is set if the row has no frequency. Frequency then is the whole band that its names give, or zero.
	IsImplied bool
	Band      *naming.Band
	TuneUp    *TuneUp
	Measurement
	// Distances has the body part "" for a distance whose exposure is not named.
	Distances map[evaluator.BodyPart]float64
	BodyPart  evaluator.BodyPart
	Gain
	Chains                                    int
	LossDB, Duty, CertifiedDBm, SAR1g, SAR10g *float64
	DutyBasis                                 string
	printed                                   []printed
}

// Frequency is a channel's centre or, if UpToMHz is not 0, a band.
type Frequency struct{ MHz, UpToMHz float64 }

// HighMHz returns the upper end.
func (f Frequency) HighMHz() float64 { return max(f.MHz, f.UpToMHz) }

func (f Frequency) String() string {
	if f.UpToMHz != 0 {
		return fmt.Sprintf("%s-%s MHz", decimal.Plain(f.MHz), decimal.Plain(f.UpToMHz))
	}
	return decimal.Plain(f.MHz) + " MHz"
}

// Measurement is what the lab measured on one unit.
type Measurement struct {
	MeasuredDBm, PeakDBm *float64
	// FieldDBuV is a field strength at FieldM metres.
	FieldDBuV, FieldM *float64
	// Power is the column of the measured power, whose header says where it was measured.
	Power roles.Column
}

// Gain is an antenna's gain, or that of each of several.
type Gain struct {
	GainDBi *float64
	// IsDirectional is set if GainDBi is that of all the chains together.
	IsDirectional bool
	ChainGainsDBi []float64
}

// HasGain reports whether a gain is known in either form.
func (g Gain) HasGain() bool { return g.GainDBi != nil || len(g.ChainGainsDBi) > 0 }

// printed is a figure that the lab worked out.
type printed struct {
	labnotation.Quantity
	column roles.Column
	text   string
}

// Name describes a record in a message.
func (r *Record) Name() string {
	words := strings.Fields(strings.Join([]string{r.Radio, r.Antenna, r.Mode, r.Detail, r.Channel}, " "))
	if r.MHz != 0 {
		words = append(words, "at", r.String())
	}
	if len(words) == 0 {
		return "this row"
	}
	return strings.Join(words, " ")
}

// Names joins the names that may say what transmits.
func (r *Record) Names() string { return strings.TrimSpace(r.Radio + " " + r.Mode) }

// IsMeasured reports whether a record has a measurement of any kind.
func (m Measurement) IsMeasured() bool {
	return m.MeasuredDBm != nil || m.PeakDBm != nil || m.FieldDBuV != nil
}

// Higher returns the higher of two figures, either of which may be missing.
func Higher(a, b *float64) *float64 {
	if a == nil || b != nil && *b > *a {
		return b
	}
	return a
}

// Reader reads the tables of one document.
type Reader struct {
	Mark labnotation.Mark
	// ToleranceDB and SeparationMM are the flags, and nil unless given.
	ToleranceDB, SeparationMM *float64
	Log                       *notice.Log
	count                     int
	// last read the table before this one.
	last *tableReader
}
