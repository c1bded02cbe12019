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

	stated *stated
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

// Text is a text with its place in the source.
type Text struct {
	Value string
	Span  diagnostics.Span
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
	// Groups holds the groups of two or more radios, or modes of them, that transmit at once.
	// Simultaneous holds the radios of each.
	Groups       [][]Member
	Simultaneous [][]*Radio
	// SimultaneousSpan is nil when no groups are declared, so that all radios count as one.
	SimultaneousSpan *diagnostics.Span
	// Sources is nil for a device whose firmware is not scanned.
	Sources *Sources
	Exhibit Exhibit
	// Draft is where the device says that its figures are placeholders, or nil.
	Draft *diagnostics.Span
	// Ungrouped holds the radios and modes that a list of groups never names.
	Ungrouped []Member
	Doubts    []*Doubt

	// tree is the device's block with its templates filled in, kept only if there are doubts.
	tree *node
	// evaluations is what the device counts towards the limit, and weight what its channels count
	// in one exposure under one rule set.
	evaluations, weight int
}

// Member is a radio in a group, or only one of its modes.
type Member struct {
	Radio *Radio
	// Mode is nil for the whole radio.
	Mode *Mode
}

// Label returns the member as simultaneous names it: "wifi" or "wifi/802.11a".
func (m Member) Label() string {
	if m.Mode == nil {
		return m.Radio.Label
	}
	return m.Radio.Label + "/" + m.Mode.Label
}

// Exhibit is the text that identifies a filing. What is not stated is empty.
type Exhibit struct {
	Header
	Applicant, Model, ICID, Number, Date, PreparedBy string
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
	// Template is the one that it extends, or nil.
	Template *Header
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
	// Band is the cellular band that its radio or mode names, or nil.
	Band *Band
	// Settings is shared by the channels that inherit it unchanged.
	*Settings
}

// Band is a cellular band, with its uplink.
type Band struct {
	Name            Text
	LowMHz, HighMHz float64
}

// Settings is what a channel states or inherits. A number that is absent is nil.
type Settings struct {
	TuneUp *TuneUp
	// GainDBi is the antenna's gain before the cable loss. For a MIMO radio it is the directional
	// gain that follows from ChainGainsDBi.
	GainDBi, CableLossDB       *Number
	ChainGainsDBi              []float64
	DutyCycle, CertifiedMaxDBm *Number
	DutyBasis, Technology      string
	Firmware                   []*Firmware
	// Evaluated holds the SAR tests by exposure label.
	Evaluated map[string]*Evaluated

	stated stated
}

// Chains returns how many chains transmit at once: 1 unless it is a MIMO radio.
func (s *Settings) Chains() int { return max(1, len(s.ChainGainsDBi)) }

// TotalDB returns what the total power is above the tune-up's figures: 0 unless they are per chain.
func (s *Settings) TotalDB() float64 {
	if !s.TuneUp.PerChain {
		return 0
	}
	return evaluator.MWToDBm(float64(s.Chains()))
}

// Evaluated is an existing SAR test. Its label is the exposure's.
type Evaluated struct {
	Header
	Test   evaluator.SARTest
	Report string
}
