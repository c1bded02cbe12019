package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

func exposures(d *assess.Device) []block {
	t := table{columns: []column{words("Condition"), words("Exposed part"), words("Antenna"), figures("Separation", "mm")}}
	for i, x := range d.Exposures {
		add := func(name string, own *schema.Exposure) {
			t.add(x.Label, capital(bodyPart(x.BodyPart)), name, stated(own.SeparationMM))
		}
		if !slices.ContainsFunc(d.Radios, func(r *schema.Radio) bool { return r.Exposures[i].SeparationMM.Value != x.SeparationMM.Value }) {
			add("All", x)
			continue
		}
		for _, r := range d.Radios {
			add(r.Label, r.Exposures[i])
		}
	}
	return t.blocks()
}

func technology(c assess.Channel) string {
	name := cmp.Or(map[string]string{
		"wifi-2.4": "Wi-Fi", "wifi-5": "Wi-Fi", "wifi-6e": "Wi-Fi", "bluetooth": "Bluetooth", "ble": "Bluetooth LE",
		"ieee802154": "IEEE 802.15.4", "lora-us915": "LoRa", "nr": "5G NR",
	}[c.Technology], strings.ToUpper(c.Technology), absent)
	if c.Band != nil {
		name += " " + c.Band.Name.Value
	}
	return name
}

func transmitters(channels []assess.Channel) []block {
	chains, onFile := figures("Chains", "count"), figures("Maximum on file", "dBm")
	t := table{columns: []column{
		words("Transmitter"), words("Technology"), figures("Frequencies", "MHz"), figures("Tune-up range", "dBm"), chains,
		figures("Maximum", "dBm"), figures("Maximum", "mW"), words("Basis"), figures("Duty cycle", "ratio"), onFile,
	}}
	cells := func(c assess.Channel) []string {
		tuneUp, perChain := absent, absent
		if c.TuneUp.MinDBm != nil {
			tuneUp = exactly(c.TuneUp.MinDBm.Value, 1) + " to " + exactly(c.TuneUp.MaxDBm, 1)
		}
		if c.TuneUp.PerChain {
			if perChain = decimal.Plain(float64(c.Chains())); tuneUp == absent {
				tuneUp = "up to " + decibels(c.TuneUp.MaxDBm)
			}
		}
		return []string{tuneUp, perChain, decibels(c.TotalDBm()), milliwatts(totalMW(c)), basis(c.TuneUp.Reference), decimal.Plain(c.DutyCycle.Or(1)), stated(c.CertifiedMaxDBm)}
	}
	for _, a := range byMode(channels, func(c assess.Channel) []string { return append([]string{technology(c)}, cells(c)...) }) {
		low, high := a.channels[0].FrequencyMHz.Value, 0.0
		for _, c := range a.channels {
			low, high = min(low, c.FrequencyMHz.Value), max(high, c.UpToMHz.Or(c.FrequencyMHz.Value))
		}
		t.add(slices.Concat([]string{a.name, a.cells[0], span(megahertz(low), megahertz(high))}, a.cells[1:])...)
	}
	explanations := []string{"The maximum is the most that any unit may transmit, with the tune-up tolerance."}
	if t.has(chains) {
		explanations = append(explanations, "Where chains are given, "+cmp.Or(when(t.has(onFile), "the range and the maximum on file are"), "the range is")+
			" each chain's. The maximum is their total, 10 log10(chains) dB higher.")
	}
	return t.blocks(explanations...)
}

// totalMW is the tune-up maximum of all chains together, on the tune-up's reference.
func totalMW(c assess.Channel) float64 { return c.TuneUp.MaxMW * evaluator.DBmToMW(c.TotalDB()) }

func fieldStrengths(channels []assess.Channel) []block {
	t := table{columns: []column{
		words("Transmitter"), figures("Field strength E", "dBµV/m"), figures("Measured at r", "m"), figures("Tolerance", "dB"), figures("EIRP", "dBm"),
	}}
	t.addAlike(byRadio(channels, func(c assess.Channel) []string {
		if u := c.TuneUp; u.FieldDistanceM != nil {
			return []string{stated(u.Declared), stated(u.FieldDistanceM), stated(u.ToleranceDB), decibels(u.MaxDBm)}
		}
		return nil
	}))
	return t.blocks("EIRP = E + 20 log10(r) − 104.77 + tolerance.")
}

func antennas(d *assess.Device) []block {
	chains, gain, loss, net := column{name: "Chain gains", unit: "dBi", words: true}, figures("Antenna gain", "dBi"), figures("Cable loss", "dB"), figures("Net gain", "dBi")
	t := table{columns: []column{words("Transmitter"), chains, gain, loss, net, figures("Numeric gain", "ratio")}}
	t.addAlike(byRadio(d.Channels, func(c assess.Channel) []string {
		dbi := netGain(d, c)
		if dbi == nil {
			return []string{absent, "not stated", stated(c.CableLossDB), "not stated", absent}
		}
		each := make([]string, len(c.ChainGainsDBi))
		for i, g := range c.ChainGainsDBi {
			each[i] = exactly(g, 1)
		}
		return []string{
			cmp.Or(strings.Join(each, ", "), absent), decibels(c.GainDBi.Value), stated(c.CableLossDB), decibels(*dbi), ratio(evaluator.DBmToMW(*dbi)),
		}
	}))
	if !t.has(t.columns[len(t.columns)-1]) {
		return nil
	}
	var explanations []string
	if t.has(chains) {
		explanations = append(explanations, "With N chains of gain G, the antenna gain is the directional gain, 10 log10((Σ 10^(G / 20))² / N).")
	}
	if t.has(loss) {
		explanations = append(explanations, "The net gain is the antenna gain less the cable loss. The calculations use it.")
	}
	t.dropCopy(net, gain)
	return t.blocks(explanations...)
}

// netGain is the gain that the rules were given, or nil.
func netGain(d *assess.Device, c assess.Channel) *float64 {
	return d.Transmitter(c.Channel, c.Radio.Exposures[0]).GainDBi
}

func measurements(channels []assess.Channel) []block {
	t := table{columns: []column{
		words("Channel"), figures("Frequency", "MHz"), figures("Peak", "dBm"), figures("Peak", "mW"), figures("Measured", "dBm"), figures("Measured", "mW"),
		figures("Tune-up maximum", "dBm"),
	}}
	perChain := false
	for _, c := range channels {
		if c.PeakDBm == nil && c.MeasuredDBm == nil {
			continue
		}
		cells := []string{c.FullName(), megahertz(c.FrequencyMHz.Value)}
		for _, dbm := range []*schema.Number{c.PeakDBm, c.MeasuredDBm} {
			if dbm == nil {
				cells = append(cells, absent, absent)
			} else {
				cells = append(cells, exactly(dbm.Value, 2), milliwatts(evaluator.DBmToMW(dbm.Value)))
			}
		}
		perChain = perChain || c.TuneUp.PerChain
		t.rows = append(t.rows, tableRow{cells: append(cells, decibels(c.TuneUp.MaxDBm)), fails: c.MeasuredDBm.Or(c.TuneUp.MaxDBm) > c.TuneUp.MaxDBm})
	}
	return t.blocks("The measured power is on the same basis as the tune-up" + when(perChain, ", and each chain's where that is") + ". The calculations use the tune-up maximum.")
}

func sarTests(d *assess.Device) []block {
	t := table{columns: []column{
		words("Transmitter"), words("Condition"), figures("1-g SAR", "W/kg"), figures("10-g SAR", "W/kg"), figures("Tested power", "dBm"),
		figures("Tested separation", "mm"), figures("Tested gain", "dBi"), figures("Tested band", "MHz"), words("Test report"),
	}}
	for _, x := range d.Exposures {
		t.addAlike(byRadio(d.Channels, func(c assess.Channel) []string {
			evaluated := c.Evaluated[x.Label]
			if evaluated == nil {
				return nil
			}
			test := &evaluated.Test
			return []string{
				x.Label, used(test.SAR1gWPerKg, decimal.Plain), used(test.SAR10gWPerKg, decimal.Plain), exactly(test.AtDBm, 1), given(test.AtMM, decimal.Plain),
				given(test.AtGainDBi, decibels), span(used(test.FromMHz, megahertz), used(test.UpToMHz, megahertz)), cmp.Or(evaluated.Report, absent),
			}
		}))
	}
	return t.blocks()
}
