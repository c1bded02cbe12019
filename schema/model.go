// Package schema reads rflint's HCL into typed devices in which every value knows its source.
//
// A [Loader] takes sources and gives a [File] for each. Includes, locals, templates and inheritance
// are resolved, so each [Channel] has all that the rules need. Treat what it returns as read-only:
// devices share parts.
package schema

import (
	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
)

// File is what one source declares.
type File struct {
	Source *diagnostics.Source
	// Devices holds the devices without errors, and Broken names the others.
	Devices []*Device
	Broken  []Header
	// Includes holds every file that is included, directly or not.
	Includes []*diagnostics.Source
	// Firmware holds the firmware blocks of this file and its includes, used or not.
	Firmware []*Firmware
	// Shares is set if the file has something to offer a file that includes it.
	Shares bool
	// Diagnostics holds the problems of this file and its includes, in order.
	Diagnostics []diagnostics.Diagnostic
}

// Header names a block and says where it stands.
type Header struct {
	Label string
	// Span covers the block's type and label, and Extent the whole block.
	Span, Extent diagnostics.Span
}

// Number is a value with its place in the source.
type Number struct {
	Value float64
	// Span is what a person would edit: for a plain reference to a local, that local's value.
	Span diagnostics.Span
	// Use is the attribute's own expression.
	Use diagnostics.Span
	// Inputs holds the values of the first few locals that a calculation reads.
	Inputs []diagnostics.Span
}

// Or returns the value, or a fallback if n is nil.
func (n *Number) Or(fallback float64) float64 {
	if n == nil {
		return fallback
	}
	return n.Value
}

// Device is one product.
type Device struct {
	Header
	FCCID, Description  string
	Rules               []*evaluator.RuleSet
	Population          evaluator.Population
	MarginDB            float64
	AntennaSpacingMM    *Number
	InterpolateDistance bool
	Exposures           []*Exposure
	Radios              []*Radio
	// Simultaneous holds the groups of two or more radios that transmit at once.
	Simultaneous [][]*Radio
	// SimultaneousSpan is nil when no groups are declared, so that all radios count as one.
	SimultaneousSpan *diagnostics.Span
}

// Exposure is one way in which a device is near a person.
type Exposure struct {
	Header
	SeparationMM *Number
	BodyPart     evaluator.BodyPart
}

// Radio is one transmitter and its antenna.
type Radio struct {
	Header
	// Exposures matches the device's, with this antenna's own separation where it has one.
	Exposures []*Exposure
	// Modes has one mode without a label if the radio holds its channels or band directly.
	Modes []*Mode
}

// Mode is one way in which a radio transmits.
type Mode struct {
	Header
	Channels []*Channel
}

// Channel is one frequency or, without a label, a band.
type Channel struct {
	Header
	FrequencyMHz *Number
	// UpToMHz is the upper edge of a band, and nil for a channel.
	UpToMHz              *Number
	MeasuredDBm, PeakDBm *Number
	// Settings is shared by the channels that inherit it unchanged.
	*Settings
}

// Settings is what a channel states or inherits. A number that is absent is nil.
type Settings struct {
	TuneUp                              *TuneUp
	GainDBi, DutyCycle, CertifiedMaxDBm *Number
	DutyBasis, Technology               string
	Firmware                            []*Firmware
	// Evaluated holds the SAR tests by exposure label.
	Evaluated map[string]*Evaluated
}

// Firmware says where the firmware sets a power.
type Firmware struct {
	Header
	// File is relative to the source of the block's Span.
	File, Key         string
	FileSpan, KeySpan diagnostics.Span
	Scale, OffsetDB   float64
	DefaultDBm        *Number
}

// Evaluated is an existing SAR test. Its label is the exposure's.
type Evaluated struct {
	Header
	Test   evaluator.SARTest
	Report string
}

// Transmitter returns the rules' input for one of the device's channels, in an exposure of its radio.
func (d *Device) Transmitter(c *Channel, e *Exposure) evaluator.Transmitter {
	t := evaluator.Transmitter{
		FrequencyMHz: c.FrequencyMHz.Value, UpToMHz: c.UpToMHz.Or(0),
		TuneUpMW: c.TuneUp.MaxMW, Reference: c.TuneUp.Reference, DutyCycle: c.DutyCycle.Or(1),
		SeparationMM: e.SeparationMM.Value, BodyPart: e.BodyPart,
		Population: d.Population, InterpolateDistance: d.InterpolateDistance,
	}
	if c.GainDBi != nil {
		t.GainDBi = &c.GainDBi.Value
	}
	if evaluated := c.Evaluated[e.Label]; evaluated != nil {
		t.Test = &evaluated.Test
	}
	return t
}
