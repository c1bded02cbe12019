package generate

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
)

// kind is a sort of radio. Its channels are in the technology's plan, from the lowest to the highest.
type kind struct {
	label, technology string
	numbers           []int
	// bands holds a cellular technology's bands.
	bands []string
}

var kinds = []kind{
	{label: "ble", technology: "ble", numbers: []int{0, 19, 39}},
	{label: "wifi", technology: "wifi-2.4", numbers: []int{1, 6, 11}},
	{label: "wlan", technology: "wifi-5", numbers: []int{36, 100, 165}},
	{label: "thread", technology: "ieee802154", numbers: []int{11, 18, 26}},
	{label: "lora", technology: "lora-us915", numbers: []int{0, 32, 63}},
	{label: "modem", technology: "lte", bands: []string{"B2", "B4", "B12", "B13"}},
}

func (k *kind) mhz(i int) string {
	return number(language.FindTechnology(k.technology).ChannelMHz(k.numbers[i])[0])
}

var powerForms = []string{"max_dbm", "max_mw", "target_dbm", "field_dbuv_m"}

// radio is a radio that is being written.
type radio struct {
	*generator
	*kind
	// home is the top level of the file that holds the body: the radio's block, or its template.
	home, own, body *Block
	// maxDBm is about what its tune-ups allow. Each is from 2 dB lower to that.
	maxDBm         float64
	mimo, radiated bool
	// measurable is set while a channel's tune-up is sure to hold a measurement of measuredDBm.
	measurable  bool
	measuredDBm float64
}

// addRadio returns the labels by which a group can name the radio, and then each of its modes.
func (g *generator) addRadio(k *kind, scanned bool) []string {
	r := &radio{generator: g, kind: k, home: g.file, own: g.device.Add(language.Radio, k.label), maxDBm: g.between(-12, 0)}
	if r.body = r.own; g.oneIn(3) {
		if g.oneIn(2) {
			r.home = g.shared()
		}
		g.names++
		r.body = r.home.Add(language.Template, fmt.Sprint("module", g.names))
		r.own.Set("extends", strconv.Quote(r.body.Label))
	}
	if g.oneIn(3) {
		r.maxDBm = g.between(0, 24)
	}
	linked := !g.NoFirmware && (scanned || g.oneIn(3))
	r.antenna(linked)
	if k.bands != nil || scanned || !g.oneIn(3) {
		r.body.Set("technology", strconv.Quote(k.technology))
	}
	if g.oneIn(4) {
		r.body.Set("duty_cycle", pick(g, "0.25", "0.5", "1")).Set("duty_basis", `"TDMA"`)
	}
	if g.oneIn(3) {
		pick(g, r.body, r.own).Set("certified_max_dbm", number(r.maxDBm+pick(g, -1.0, 0, 0, 3, 6, 6)))
	}
	if g.oneIn(5) {
		r.own.Add(language.RadioExposure, g.exposures[0]).Set("separation_mm", pick(g, "3", "12", "50"))
	}
	if r.maxDBm > 5 && g.oneIn(2) {
		r.addTest()
	}
	members := r.addModes()
	if linked {
		r.addFirmware(scanned)
	}
	return members
}

func (r *radio) antenna(linked bool) {
	// The device may restate its template's gain, since the antenna is the product's.
	at := pick(r.generator, r.body, r.own)
	if r.mimo = r.oneIn(6); r.mimo {
		at.Set("chain_gains_dbi", list(number(r.between(0, 3)), number(r.between(0, 3))))
	} else {
		r.body.Set("gain_dbi", "0")
		at.Set("gain_dbi", number(r.between(-2, 4)))
	}
	r.sometimes(5, at, "cable_loss_db", "0.5", "1.5")
	r.radiated = !r.mimo && !linked && r.oneIn(4)
}

func (r *radio) addModes() []string {
	members := []string{r.label}
	if r.oneIn(2) {
		r.addTuneUp(r.body)
		r.addFrequencies(r.body, 0)
		return members
	}
	// Each mode has a tune-up, or the first inherits the radio's and the others may replace it.
	inherits := r.oneIn(2)
	if inherits {
		r.addTuneUp(r.body)
	}
	for i := range 2 {
		mode := r.body.Add(language.Mode, []string{"slow", "fast"}[i])
		if !inherits || i > 0 && r.oneIn(2) {
			r.addTuneUp(mode)
		}
		r.addFrequencies(mode, i)
		members = append(members, r.label+"/"+mode.Label)
	}
	return members
}

func (r *radio) addFrequencies(b *Block, mode int) {
	switch {
	case r.bands != nil:
		b.Set("band", strconv.Quote(r.bands[2*mode+r.IntN(2)]))
	case r.oneIn(2):
		b.Set("band_mhz", list(r.mhz(0), r.mhz(2)))
	default:
		for i, n := range r.numbers {
			c := b.Add(language.Channel, fmt.Sprint("CH", n)).Set("frequency_mhz", r.mhz(i))
			if r.measurable && r.oneIn(2) {
				c.Set("measured_dbm", number(r.measuredDBm))
				r.sometimes(2, c, "peak_dbm", number(r.measuredDBm+3))
			} else if i == len(r.numbers)-1 && r.oneIn(4) {
				measurable, measuredDBm := r.measurable, r.measuredDBm
				r.addTuneUp(c)
				r.measurable, r.measuredDBm = measurable, measuredDBm
			}
		}
	}
}

func (r *radio) addTuneUp(b *Block) {
	t, dbm := b.Add(language.TuneUp, ""), r.maxDBm-r.between(0, 2)
	r.measurable, r.measuredDBm = true, dbm-0.5
	switch form := pick(r.generator, "max_dbm", "max_dbm", "max_mw", "target_dbm"); {
	case r.radiated && r.oneIn(3):
		t.Set("field_dbuv_m", number(dbm+94)).Set("field_distance_m", "3").Set("tolerance_db", "1")
		return
	case form == "max_mw":
		t.Set(form, r.power(milliwatts(1, dbm)))
	case form == "target_dbm":
		t.Set(form, r.power(number(dbm-1))).Set("tolerance_db", "1")
		r.sometimes(3, t, "tolerance_below_db", "2")
	default:
		if t.Set(form, r.sharedPower(dbm)); r.measurable {
			r.sometimes(3, t, "min_dbm", number(dbm-2))
		}
	}
	if r.radiated {
		t.Set("reference", strconv.Quote(string(pick(r.generator, evaluator.EIRP, evaluator.ERP))))
	} else {
		r.sometimes(8, t, "reference", `"conducted"`)
	}
	if r.mimo {
		r.sometimes(2, t, "per_chain", "true", "true", "false")
	}
}

// power returns a figure, or a new local that holds it.
func (r *radio) power(value string) string {
	if !r.oneIn(3) {
		return value
	}
	file := r.home
	if r.oneIn(2) {
		file = r.shared()
	}
	return "local." + r.local(file, value).Name
}

// sharedPower is like power, but may name a local that another tune-up has, if that is in the radio's range.
func (r *radio) sharedPower(dbm float64) string {
	i := slices.IndexFunc(r.powers, func(a *Attribute) bool {
		x, _ := a.Number()
		return x <= r.maxDBm && x >= r.maxDBm-2 && (r.isShared(a.Block) || r.home == r.file)
	})
	if i >= 0 {
		if r.measurable = false; r.isShared(r.powers[i].Block) {
			r.shared()
		}
		return "local." + r.powers[i].Name
	}
	use := &Attribute{Value: r.power(number(dbm))}
	if local := r.project.Written(use); local != use {
		r.powers = append(r.powers, local)
	}
	return use.Value
}

func (r *radio) addTest() {
	test := r.own.Add(language.Evaluated, r.exposures[0]).Set("sar_1g_w_kg", pick(r.generator, "0.4", "1.2")).Set("at_dbm", number(r.maxDBm-r.between(0, 2)))
	r.sometimes(2, test, "sar_10g_w_kg", "0.3", "0.8")
	r.sometimes(3, test, "at_mm", "0", "5", "10")
	r.sometimes(3, test, "at_gain_dbi", "3", "7")
	r.sometimes(3, test, "band_mhz", "[600, 6000]", "[2400, 2500]")
	r.sometimes(2, test, "report", `"SAR-1"`)
}
