package language

import (
	"math"
	"slices"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/text/decimal"
)

// DefaultMarginDB is the headroom under which a passing channel counts as at risk.
const DefaultMarginDB = 0.5

// HighestMHz is past every rule, so a higher frequency can only be in kHz or Hz.
const HighestMHz = 400_000

var (
	positive    = Bounds{Low: 0, High: math.Inf(1), Above: true}
	nonNegative = Bounds{Low: 0, High: math.Inf(1)}
	decibels    = Bounds{Low: -MaxDecibels, High: MaxDecibels}
	loss        = Bounds{Low: 0, High: MaxDecibels}
)

// File is the top level of a file.
var File = &Block{
	Name: "file",
	Attributes: []*Attribute{
		{Name: "include", Type: Paths, Stricter: Resolved.always(), Doc: "Files whose locals and radio templates this file uses, relative to it."},
	},
	Blocks: []*Block{Device, Locals, Template},
}

// Locals holds attributes of any name.
var Locals = &Block{Name: "locals", Repeats: true, Stricter: Resolved, Doc: "Named values, read as `local.NAME`."}

// Device is one product.
var Device = &Block{
	Name: "device", Label: "product", Stricter: More, Doc: "One product, with its exposures and radios.",
	Attributes: []*Attribute{
		{Name: "fcc_id", Type: Text, Stricter: Label.always(), Doc: "The FCC ID, for reports."},
		{Name: "description", Type: Text, Stricter: Label.always(), Doc: "What the product is, for reports."},
		{Name: "rules", Type: Choices, Choices: RuleSetNames(), Default: "`[\"" + RuleSetNames()[0] + "\"]`", Stricter: More.from(RuleSetNames()[0]), Doc: "The rule sets to judge by, each on its own."},
		{Name: "population", Type: Choice, Choices: []string{"general", "occupational"}, Default: "`general`", Stricter: Higher.from("general").ranked([]string{"occupational"}, []string{"general"}), Doc: "Who is exposed."},
		{Name: "margin_db", Unit: "dB", Bounds: nonNegative, Default: "0.5", Stricter: Higher.from(decimal.Plain(DefaultMarginDB)), Doc: "A passing channel with less headroom than this is at risk."},
		{Name: "simultaneous", Type: Groups, Default: "all radios together", Stricter: More.absent(Strictest), Doc: "Groups of radios that transmit at once, as in `[[\"wifi\", \"ble\"]]`; `[]` for none."},
		{Name: "antenna_spacing_mm", Unit: "mm", Bounds: nonNegative, Default: "unknown", Stricter: Lower.from("0"), Doc: "The smallest distance between any two antennas."},
		{Name: "interpolate_distance", Type: Bool, Default: "`false`", Stricter: Lower.from("false"), Doc: "Lets a table of limits be interpolated between its distance columns."},
		{Name: "draft", Type: Bool, Default: "`false`", Stricter: Higher.from("false"), Doc: "Marks figures that are still placeholders. It gives a warning, and keeps the report from a passing conclusion."},
	},
	Blocks: []*Block{Exposure, Radio, Sources, Exhibit},
}

// Exhibit is the text that identifies a filing.
var Exhibit = &Block{
	Name: "exhibit", Stricter: Label, Doc: "Text for the report's first page.",
	Attributes: []*Attribute{
		{Name: "applicant", Type: Text, Stricter: Label.always(), Doc: "The company that files."},
		{Name: "model", Type: Text, Stricter: Label.always(), Doc: "The product's model name or number."},
		{Name: "ic_id", Type: Text, Stricter: Label.always(), Doc: "The Canadian certification number."},
		{Name: "number", Type: Text, Stricter: Label.always(), Doc: "The report's own number."},
		{Name: "date", Type: Text, Stricter: Label.always(), Doc: "The date to print."},
		{Name: "prepared_by", Type: Text, Stricter: Label.always(), Doc: "Who prepared it."},
	},
}

// Sources is the firmware's source tree.
var Sources = &Block{
	Name: "sources", Stricter: More, Doc: "The firmware's source files. Every place in them that sets transmit power is judged.",
	Attributes: []*Attribute{
		{Name: "paths", Type: Paths, Default: "`[\".\"]`", Stricter: More.from("."), Doc: "Files, folders or globs, relative to this file."},
		{Name: "exclude", Type: Paths, Stricter: Fewer.absent(Strictest), Doc: "Globs to leave out, such as a vendored SDK."},
	},
	Blocks: []*Block{Skip},
}

// Skip excuses one firmware setting.
var Skip = &Block{
	Name: "skip", Repeats: true, Stricter: Fewer, Doc: "A firmware setting that is listed but not judged, for a stated reason.",
	Attributes: []*Attribute{
		{Name: "file", Type: Text, Required: true, Stricter: Fewer.always(), Doc: "A path or glob, relative to this file."},
		{Name: "key", Type: Text, Required: true, Stricter: Neither.always(), Doc: "The call's or setting's name."},
		{Name: "value", Type: Text, Required: true, Stricter: Neither.always(), Doc: "The value's source text, blanks aside. An edited value is judged again."},
		{Name: "reason", Type: Text, Required: true, Stricter: Label.always(), Doc: "Why the setting does not apply to this product."},
		{Name: "dbm", Unit: "dBm", Bounds: decibels, Stricter: Lower.absent(Laxest), Doc: "The most that it covers. Needed if the value is a constant's name."},
	},
}

var separation = &Attribute{
	Name: "separation_mm", Unit: "mm", Bounds: nonNegative, Required: true, Stricter: Lower.always().tested(),
	Doc: "The smallest distance from the antenna to the body in normal use.",
}

// Exposure is one way in which a device is near a person.
var Exposure = &Block{
	Name: "exposure", Label: "body", Stricter: More, Doc: "One way in which the device is held, worn or placed near a person.",
	Attributes: []*Attribute{
		separation,
		{Name: "body_part", Type: Choice, Choices: []string{"head", "body", "extremity", "implant"}, Default: "`body`", Stricter: Higher.from("body").ranked([]string{"extremity"}, []string{"head", "body"}, []string{"implant"}).tested(), Doc: "The exposed part. Hands, wrists, feet and ankles are extremities."},
	},
}

// RadioExposure gives one radio its own separation.
var RadioExposure = &Block{
	Name: "exposure", Label: "body", Stricter: Resolved, Doc: "This antenna's own separation in one of the device's exposures.",
	Attributes: []*Attribute{separation},
}

// Inherited holds what may stand in a radio, a mode or a channel. The innermost wins.
var Inherited = &Block{
	Attributes: []*Attribute{
		{Name: "gain_dbi", Unit: "dBi", Bounds: decibels, Default: "an error where needed", Replaces: "chain_gains_dbi", Stricter: Higher.absent(Laxest).radiated().tested(), Doc: "The peak antenna gain."},
		{Name: "chain_gains_dbi", Type: Numbers, Unit: "dBi", Bounds: decibels, Replaces: "gain_dbi", Stricter: More.absent(Laxest).tested(), Doc: "The gain of each antenna of a MIMO radio, in place of `gain_dbi`."},
		{Name: "cable_loss_db", Unit: "dB", Bounds: loss, Default: "0", Stricter: Lower.from("0").radiated().tested(), Doc: "The loss between the radio and its antenna. It comes off the gain, not off the conducted power."},
		{Name: "duty_cycle", Bounds: Bounds{Low: 0, High: 1, Above: true}, Default: "1", Stricter: Higher.from("1").tested(), Doc: "The fraction of time for which the source can transmit."},
		{Name: "duty_basis", Type: Text, Stricter: Label.always(), Doc: "Why that duty cycle is inherent in the source, such as \"TDMA, 1 slot of 4\"."},
		{Name: "certified_max_dbm", Unit: "dBm", Bounds: decibels, Stricter: Lower.absent(Laxest), Doc: "The tune-up maximum on file with the regulator."},
		{Name: "technology", Type: Choice, Choices: technologyNames(), Stricter: Neither.absent(Laxest), Doc: "Turns on the channel-plan and band-edge checks."},
	},
	Blocks: []*Block{TuneUp, Firmware, Evaluated},
}

var bandAndInherited = append([]*Attribute{{
	Name: "band_mhz", Type: Band, Unit: "MHz", Bounds: positive, Replaces: "band", Stricter: More.always(),
	Doc: "`[low, high]`, in place of channels. It is judged at its worst frequency.",
}, {
	Name: "band", Type: Text, Replaces: "band_mhz", Stricter: More.absent(Laxest),
	Doc: "A cellular band such as `\"B12\"`, `\"n77\"` or `\"850\"`, in place of `band_mhz`. It stands for the band's uplink, and needs a cellular `technology`.",
}}, Inherited.Attributes...)

// Template is a radio at the top level, for devices to extend.
var Template = &Block{
	Name: "radio", Label: "module", Stricter: Resolved, Doc: "A radio template, which a device's radio takes with `extends`.",
	Attributes: bandAndInherited,
	Blocks:     slices.Concat([]*Block{Mode, Channel, RadioExposure}, Inherited.Blocks),
}

// Radio is one transmitter and its antenna.
var Radio = &Block{
	Name: "radio", Label: "ble", Stricter: More, Doc: "One transmitter and its antenna. Its modes never transmit at once.",
	Attributes: append([]*Attribute{{Name: "extends", Type: Text, Stricter: Resolved.always(), Doc: "The label of a radio template to start from."}}, Template.Attributes...),
	Blocks:     Template.Blocks,
}

// Mode is one way in which a radio transmits.
var Mode = &Block{
	Name: "mode", Label: "802.11b", Stricter: More, Doc: "One modulation or data rate, with its channels.",
	Attributes: bandAndInherited,
	Blocks:     append([]*Block{Channel}, Inherited.Blocks...),
}

// Channel is one frequency.
var Channel = &Block{
	Name: "channel", Label: "CH01", Stricter: More, Doc: "One frequency. A label such as `CH06`, `ch6` or `6` names a channel number.",
	Attributes: append([]*Attribute{
		{Name: "frequency_mhz", Unit: "MHz", Bounds: positive, Required: true, Stricter: Neither.always(), Doc: "The centre frequency."},
		{Name: "measured_dbm", Unit: "dBm", Bounds: decibels, Stricter: Higher.absent(Laxest), Doc: "The measured power, on the tune-up's reference. It is checked against the tune-up range."},
		{Name: "peak_dbm", Unit: "dBm", Bounds: decibels, Stricter: Label.always(), Doc: "The measured peak power, for reports."},
	}, Inherited.Attributes...),
	Blocks: Inherited.Blocks,
}

// TuneUp is the declared power.
var TuneUp = &Block{
	Name: "tune_up", Stricter: Resolved, Doc: "The declared power, production tolerance included. The rules use its maximum.",
	Attributes: []*Attribute{
		{Name: "max_dbm", Unit: "dBm", Bounds: decibels, Stricter: Figure.always(), Doc: "The maximum."},
		{Name: "min_dbm", Unit: "dBm", Bounds: decibels, Stricter: Higher.absent(Laxest), Doc: "The minimum, beside `max_dbm`."},
		{Name: "max_mw", Unit: "mW", Bounds: positive, Stricter: Figure.always(), Doc: "The maximum."},
		{Name: "target_dbm", Unit: "dBm", Bounds: decibels, Stricter: Figure.always(), Doc: "The nominal power, beside `tolerance_db`."},
		{Name: "tolerance_db", Unit: "dB", Bounds: loss, Stricter: Higher.from("0"), Doc: "How far a unit may be from the target or the field strength."},
		{Name: "tolerance_below_db", Unit: "dB", Bounds: loss, Default: "`tolerance_db`", Stricter: Strictness{Direction: Lower, Absent: Follows, Unset: "tolerance_db"}, Doc: "How far a unit may be below the target, for a tolerance such as +2.7/-1.7."},
		{Name: "per_chain", Type: Bool, Default: "`false`", Stricter: Higher.from("false").tested(), Doc: "The figures are each chain's, so the total is as many times that as `chain_gains_dbi` has chains."},
		{Name: "field_dbuv_m", Unit: "dBµV/m", Bounds: Bounds{Low: -100, High: 250}, Stricter: Figure.always(), Doc: "The field strength, beside `field_distance_m` and `tolerance_db`."},
		{Name: "field_distance_m", Unit: "m", Bounds: positive, Stricter: Higher.absent(OtherForm), Doc: "The distance at which the field strength was measured."},
		{Name: "reference", Type: Choice, Choices: []string{"conducted", "eirp", "erp"}, Default: "`conducted`", Stricter: Neither.from("conducted"), Doc: "Where the power is measured. A radiated reference needs `gain_dbi`."},
	},
}

// Firmware links a radio to a setting in the firmware's source.
var Firmware = &Block{
	Name: "firmware", Repeats: true, Stricter: More, Doc: "Where the firmware sets this power.",
	Attributes: []*Attribute{
		{Name: "file", Type: Text, Default: "the device's `sources`", Stricter: More.always(), Doc: "A path or glob, relative to this file and inside the repository."},
		{Name: "key", Type: Text, Stricter: Neither.always(), Doc: "The name of the setting, call or variable: whole, or its last parts after `.`, `->` or `::`. `*` matches any run of name characters."},
		{Name: "argument", Bounds: Bounds{Low: 1, High: 100}, Default: "the catalogue's, or the only one", Stricter: Neither.always(), Doc: "Which argument of a call holds the power, counted from 1."},
		{Name: "scale", Unit: "dBm per unit", Bounds: positive, Default: "the catalogue's, or 1", Replaces: "levels", Stricter: Higher.from("1"), Doc: "What one unit of the setting is worth: 0.25 for quarter-dBm."},
		{Name: "levels", Type: Levels, Replaces: "scale", Stricter: Higher.always(), Doc: "`[[value, dBm], ...]`, for an index or a switch (true is 1). Any other value is unreadable."},
		{Name: "offset_db", Unit: "dB", Bounds: decibels, Default: "0", Stricter: Higher.from("0"), Doc: "Amplifier gain or path loss after the chip."},
		{Name: "offset_key", Type: Text, Stricter: Neither.absent(Laxest), Doc: "A key whose highest value, in dB, is added: an amplifier's gain."},
		{Name: "ceiling", Type: Bool, Default: "`false`", Stricter: Lower.from("false"), Doc: "The setting caps the whole radio, so it is compared with the highest tune-up among its channels."},
		{Name: "default_dbm", Unit: "dBm", Bounds: decibels, Default: "unset is an error", Stricter: Higher.absent(Strictest), Doc: "The SDK's value when the key is unset, before the offset. Without a `key`, the radio's default or fixed power."},
	},
}

// Evaluated is an existing SAR test.
var Evaluated = &Block{
	Name: "evaluated", Label: "body", Stricter: Fewer, Doc: "An existing SAR test, for the exposure that the label names.",
	Attributes: []*Attribute{
		{Name: "sar_1g_w_kg", Unit: "W/kg", Bounds: positive, Stricter: Higher.absent(Strictest), Doc: "The SAR measured over 1 g."},
		{Name: "sar_10g_w_kg", Unit: "W/kg", Bounds: positive, Stricter: Higher.absent(Strictest), Doc: "The SAR measured over 10 g."},
		{Name: "at_dbm", Unit: "dBm", Bounds: decibels, Required: true, Stricter: Lower.always(), Doc: "The power that was tested, on the tune-up's reference."},
		{Name: "at_mm", Unit: "mm", Bounds: nonNegative, Stricter: Higher.absent(Laxest), Doc: "The separation in the test. The test does not count for a nearer one."},
		{Name: "at_gain_dbi", Unit: "dBi", Bounds: decibels, Stricter: Lower.absent(Laxest), Doc: "The antenna gain in the test. The test does not count for a higher one."},
		{Name: "band_mhz", Type: Band, Unit: "MHz", Bounds: positive, Stricter: Fewer.absent(Laxest), Doc: "`[low, high]`, the frequencies that were tested. The test does not count outside them."},
		{Name: "report", Type: Text, Stricter: Label.always(), Doc: "The test report's number or title."},
	},
}

// Blocks lists every kind of block, from the outside in.
var Blocks = []*Block{File, Device, Exposure, Radio, Mode, Channel, TuneUp, Firmware, Evaluated, Sources, Skip, Exhibit}

// Functions lists what an expression may call.
var Functions = []string{"min", "max", "abs", "mw_to_dbm", "dbm_to_mw"}

// AnyAttribute finds an attribute by name, with the outermost block that takes it.
func AnyAttribute(name string) (*Attribute, *Block) {
	for _, b := range Blocks {
		if a := b.Attribute(name); a != nil {
			return a, b
		}
	}
	return nil, nil
}

// RuleSetNames lists the names of the rule sets, the default first and the superseded ones last.
func RuleSetNames() []string {
	var names []string
	for _, rs := range slices.Concat(evaluator.RuleSets(), evaluator.SupersededRuleSets()) {
		names = append(names, rs.Name())
	}
	return names
}
