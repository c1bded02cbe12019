package schema

import (
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/text/decimal"
)

// Transmitter returns the rules' input for one of the device's channels, in an exposure of its radio.
func (d *Device) Transmitter(c *Channel, e *Exposure) evaluator.Transmitter {
	t := evaluator.Transmitter{
		FrequencyMHz: c.FrequencyMHz.Value, UpToMHz: c.UpToMHz.Or(0),
		TuneUpMW: c.TuneUp.MaxMW, Reference: c.TuneUp.Reference, DutyCycle: c.DutyCycle.Or(1),
		SeparationMM: e.SeparationMM.Value, BodyPart: e.BodyPart,
		Population: d.Population, InterpolateDistance: d.InterpolateDistance,
	}
	// Any other technology is left unknown, so that a wrong one cannot buy the occupational limits in the U-NII bands.
	if technology := language.FindTechnology(c.Technology); technology != nil && technology.UNII {
		t.Service = evaluator.UNII
	}
	if c.TuneUp.PerChain {
		t.Chains = c.Chains()
	}
	if c.GainDBi != nil {
		t.GainDBi = c.afterCable(&c.GainDBi.Value)
	}
	if evaluated := c.Evaluated[e.Label]; evaluated != nil {
		t.Test = &evaluated.Test
		if t.Test.AtGainDBi != nil && c.CableLossDB != nil {
			// Antenna is compared with antenna, so that a cable cannot hide one with more gain.
			test := evaluated.Test
			test.AtGainDBi = c.afterCable(test.AtGainDBi)
			t.Test = &test
		}
	}
	return t
}

func (s *Settings) afterCable(gainDBi *float64) *float64 {
	if s.CableLossDB == nil {
		return gainDBi
	}
	net := decimal.Sum(*gainDBi, -s.CableLossDB.Value)
	return &net
}
