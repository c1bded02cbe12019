// Package evaluator holds the RF exposure rules as pure functions of plain numbers.
//
// Take a [RuleSet] from [Lookup], describe one channel as a [Transmitter], and call
// [RuleSet.Evaluate]. Input that is out of range or incomplete is never a pass: it gives
// [NotCovered] and a reason.
package evaluator

import "math"

// Reference says where a tune-up power is measured. The zero value means [Conducted].
type Reference string

// The references of a tune-up power.
const (
	Conducted Reference = "conducted"
	EIRP      Reference = "eirp"
	ERP       Reference = "erp"
)

// BodyPart is the exposed part of the body. The zero value means [Body].
type BodyPart string

// The body parts that the rules tell apart.
const (
	Head      BodyPart = "head"
	Body      BodyPart = "body"
	Extremity BodyPart = "extremity"
	Implant   BodyPart = "implant"
)

// Population says who is exposed. The zero value means [General].
type Population string

// The populations that the rules tell apart.
const (
	General      Population = "general"
	Occupational Population = "occupational"
)

// Service is the radio service, where the limits depend on it. The zero value means that it is
// unknown, and a frequency from 5150 to 7125 MHz is then taken for [UNII].
type Service string

// The services that the rules tell apart.
const (
	// UNII is unlicensed use of the 5 and 6 GHz bands, such as Wi-Fi.
	UNII         Service = "u-nii"
	OtherService Service = "other"
)

// SARTest is the outcome of an existing SAR measurement. A mass that was not measured is zero.
type SARTest struct {
	SAR1gWPerKg  float64
	SAR10gWPerKg float64
	// AtDBm is the power that was tested, on the same basis as [Transmitter.TuneUpMW].
	AtDBm float64
	// AtMM and AtGainDBi, unless nil, are the separation and antenna gain that were tested.
	// The test does not count for a nearer separation, or for a higher or unknown gain.
	AtMM, AtGainDBi *float64
	// FromMHz and UpToMHz, unless both are zero, are the band outside which the test does not count.
	FromMHz, UpToMHz float64
}

// Transmitter is one channel or band of a radio, in one exposure condition.
type Transmitter struct {
	FrequencyMHz float64
	// UpToMHz, unless zero, makes this the band from FrequencyMHz to UpToMHz.
	UpToMHz float64
	// TuneUpMW is the tune-up maximum on Reference, before the duty cycle.
	TuneUpMW  float64
	Reference Reference
	// GainDBi is nil when the antenna gain is unknown. No gain is then assumed.
	GainDBi *float64
	// DutyCycle is above 0 and at most 1.
	DutyCycle    float64
	SeparationMM float64
	BodyPart     BodyPart
	Population   Population
	// InterpolateDistance allows interpolation between the distance columns of a table of limits.
	InterpolateDistance bool
	// Test is nil unless SAR was measured for this exposure.
	Test *SARTest
	// Chains, if above 1, makes TuneUpMW the conducted power of each of that many transmit chains.
	// GainDBi is then that of all the antennas together: see [DirectionalGainDBi].
	Chains  int
	Service Service
}

// ConductedMW returns the tune-up maximum at the antenna ports, all chains added, before the duty cycle.
// It is NaN for a radiated reference whose gain is unknown.
func (t Transmitter) ConductedMW() float64 {
	if t.radiated() {
		return t.eirpMW() / t.gain()
	}
	return t.TuneUpMW * float64(max(1, t.Chains))
}

func (t Transmitter) radiated() bool { return t.Reference == EIRP || t.Reference == ERP }

func (t Transmitter) eirpMW() float64 {
	switch t.Reference {
	case EIRP:
		return t.TuneUpMW
	case ERP:
		return t.TuneUpMW * dipoleGain
	default:
		return t.ConductedMW() * t.gain()
	}
}

// gain returns the gain as a ratio. An unknown gain is NaN, which spreads to whatever needs it.
func (t Transmitter) gain() float64 {
	if t.GainDBi == nil {
		return math.NaN()
	}
	return DBmToMW(*t.GainDBi)
}

// fault names the first field that is out of range, or returns "".
func (t Transmitter) fault() string {
	switch {
	case !positive(t.FrequencyMHz):
		return "the frequency must be above 0"
	case t.UpToMHz != 0 && (!finite(t.UpToMHz) || t.UpToMHz < t.FrequencyMHz):
		return "the band must run from low to high"
	case !positive(t.TuneUpMW):
		return "the power must be above 0 mW"
	case t.GainDBi != nil && !(math.Abs(*t.GainDBi) < 1000) && !positive(t.gain()): // The first test spares working out an ordinary gain.
		return "the antenna gain is out of range"
	case !positive(t.DutyCycle) || t.DutyCycle > 1:
		return "the duty cycle must be above 0 and at most 1"
	case !nonNegative(t.SeparationMM):
		return "the separation must be 0 or more"
	case !zeroOrOneOf(t.Reference, Conducted, EIRP, ERP):
		return "the reference must be conducted, eirp or erp"
	case !zeroOrOneOf(t.BodyPart, Head, Body, Extremity, Implant):
		return "the body part must be head, body, extremity or implant"
	case !zeroOrOneOf(t.Population, General, Occupational):
		return "the population must be general or occupational"
	case !zeroOrOneOf(t.Service, UNII, OtherService):
		return "the service must be u-nii or other"
	case t.Chains < 0:
		return "the number of chains must be 0 or more"
	case t.Chains > 1 && t.radiated():
		// Fields add, so N chains can radiate N² times the EIRP of one.
		return "the power of each chain must be conducted, since radiated powers do not simply add"
	case t.Test != nil && !t.Test.inRange():
		return "the SAR test's figures are out of range"
	}
	return ""
}

// point is a transmitter at one frequency, with the powers that the formulas use.
type point struct {
	mhz, mm float64
	// powerMW and eirpMW include the duty cycle, and are NaN if they need an unknown gain.
	tuneUpMW, powerMW, eirpMW float64
	// gainDBi is NaN if it is unknown.
	gainDBi, duty float64
	service       Service

	extremity, implant, occupational, interpolate bool
	test                                          *SARTest
}

func (t Transmitter) point() point {
	gainDBi := math.NaN()
	if t.GainDBi != nil {
		gainDBi = *t.GainDBi
	}
	return point{
		mhz: t.FrequencyMHz, mm: t.SeparationMM, gainDBi: gainDBi, duty: t.DutyCycle, service: t.Service,
		tuneUpMW: t.TuneUpMW, powerMW: t.ConductedMW() * t.DutyCycle, eirpMW: t.eirpMW() * t.DutyCycle,
		extremity: t.BodyPart == Extremity, implant: t.BodyPart == Implant,
		occupational: t.Population == Occupational, interpolate: t.InterpolateDistance, test: t.Test,
	}
}

func (p point) at(mhz float64) point {
	p.mhz = mhz
	return p
}

func (p point) withTuneUp(mw float64) point {
	scale := mw / p.tuneUpMW
	p.tuneUpMW, p.powerMW, p.eirpMW = mw, p.powerMW*scale, p.eirpMW*scale
	return p
}

func (p point) between(lowMHz, highMHz float64) bool { return p.mhz >= lowMHz && p.mhz <= highMHz }
func (p point) ghz() float64                         { return p.mhz / 1000 }
func (p point) erpMW() float64                       { return p.eirpMW / dipoleGain }

// densityMWPerCM2 is the far-field power density at the separation.
func (p point) densityMWPerCM2() float64 {
	cm := p.mm / 10
	return p.eirpMW / (4 * math.Pi * cm * cm)
}
