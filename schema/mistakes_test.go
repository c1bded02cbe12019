package schema_test

import (
	"strings"
	"testing"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/schema"
)

const sound = `device "d" {
  rules = ["fcc-d01"]
  exposure "body" {
    separation_mm = 5
  }
  radio "r" {
    duty_cycle = 1
    tune_up {
      max_dbm = 9
    }
    channel "a" { frequency_mhz = 2412 }
    channel "b" { frequency_mhz = 2462 }
  }
}
`

// mistakes each replace a part of the sound file.
var mistakes = []struct{ old, new, finding, says string }{
	{"= 9", "= 8±1", "syntax at 8±1", "target_dbm = 8 and tolerance_db = 1"},
	{"= 9", `= "7.6~9.6"`, `invalid at "7.6~9.6"`, "min_dbm = 7.6 and max_dbm = 9.6"},
	{"= 9", "= 7–12 # range", "syntax at 7–12", "min_dbm = 7 and max_dbm = 12"},
	{"= 9", "= −8–−5", "syntax at −8–−5", "min_dbm = -8 and max_dbm = -5"},
	{"= 9", "= 12 − 3", "syntax at −", "minus"},
	{"max_dbm = 9", "target_dbm = 9\ntolerance_db = ±2", "syntax at ±2", "tolerance_db = 2"},
	{"duty_cycle = 1", "band_mhz = [2.4GHz, 2.48GHz]", "syntax at [2.4GHz, 2.48GHz]", "band_mhz = [2400, 2480]"},
	{"duty_cycle = 1", "band_mhz = [2402-2480]", "invalid at 2402-2480", "band_mhz = [2402, 2480]"},
	{"duty_cycle = 1", "band_mhz = 2402-2480", "invalid at 2402-2480", "band_mhz = [2402, 2480]"},
	{"mm = 5", "mm = 5-10", "invalid at 5-10", "worst case"},
	{"duty_cycle = 1", "gain_dbi = 2–5", "syntax at 2–5", "worst case"},
	{`rules = ["fcc-d01"]`, `interpolate_distance = 1`, "invalid at 1", "true or false"},
	{"= 9", "= 9,6", "syntax at 9,6", "max_dbm = 9.6"},
	{"= 9", "= 0x50", "syntax at 0x50", "max_dbm = 80"},
	{"= 9", "= +4", "syntax at +4", "max_dbm = 4"},
	{"= 9", "= −4", "syntax at −", "minus"},
	{"= 9", "=\u00a09", "syntax at \u00a0", "no-break"},
	{"= 9", "= 9mW", "syntax at 9mW", "mw_to_dbm(9)"},
	{`"r"`, `"r\q"`, `syntax at \q`, "escape"},
	{"= 9", "= 9;", "syntax at 9;", "max_dbm = 9"},
	{`"r"`, "“r”", "syntax at “r”", "straight double quotes"},
	{"2412", "2412MHz", "syntax at 2412MHz", "frequency_mhz = 2412"},
	{"2412", "2.412 GHz", "syntax at 2.412 GHz", "frequency_mhz = 2412"},
	{"2412", "2,412", "syntax at 2,412", "2.412 or 2412"},
	{"cycle = 1", "cycle = 25%", "syntax at 25%", "duty_cycle = 0.25"},
	{"  radio", "<<<<<<< HEAD\n  radio", "syntax at <", "merge conflict"},
	{"  }\n}\n", "  }\n", "syntax at device", "not closed"},
	{"  }\n}\n", "  }\n}\n}\n", "syntax at }", "closes no block"},
	{`["fcc-d01"]`, `["fcc-d01"`, "syntax at [", "not closed"},

	{"frequency_mhz", "frequency_ghz", "invalid at frequency_ghz", `"frequency_mhz"`},
	{"separation_mm", "separation_cm", "invalid at separation_cm", `"separation_mm"`},
	{"device", "devise", "invalid at devise", `"device"`},
	{"tune_up", "tuneup", "invalid at tuneup", `"tune_up"`},
	{"duty_cycle = 1", "margin_db = 1", "invalid at margin_db", "device block"},
	{"fcc-d01", "fcc-d1", `invalid at "fcc-d1"`, `"fcc-d01"`},
	{`["fcc-d01"]`, "[]", "invalid at []", "nothing would be checked"},
	{`["fcc-d01"]`, `"fcc-d01"`, `invalid at "fcc-d01"`, "a list"},
	{"mm = 5", "mm = 5\nbody_part = head", "invalid at head", "needs quotes"},
	{`exposure "body"`, `exposure "implant"`, `invalid at exposure "implant"`, "body_part"},

	{"2412", "2412000000", "invalid at 2412000000", "2412 if it is in Hz"},
	{"2412", "0", "invalid at 0", "above 0"},
	{"cycle = 1", "cycle = 25", "invalid at 25", "0.25"},
	{"cycle = 1", "cycle = 0", "invalid at 0", "above 0"},
	{"mm = 5", "mm = -1", "invalid at -1", "0 or more"},
	{"= 9", "= null", "invalid at null", "null"},
	{"= 9", "= true ? null : 1", "invalid at null", "null"},
	{"= 9", "= true", "invalid at true", "must be a number"},
	{"= 9", "= [9]", "invalid at [9]", "must be a number"},
	{"= 9", `= "Inf"`, `invalid at "Inf"`, "must be a number"},
	{"= 9", "= 1/0", "invalid at 1/0", "division by zero"},
	{"= 9", "= 1%0", "invalid at 1%0", "division by zero"},
	{"= 9", "= mw_to_dbm(0)", "invalid at mw_to_dbm(0)", "above 0"},
	{"= 9", "= floor(9)", "invalid at floor", "mw_to_dbm"},
	{"= 9", "= var.power", "invalid at var.power", "local.NAME"},
	{"= 9", "= local.power", "invalid at local.power", "not defined"},
	{"= 9", `= "${9}"`, `invalid at "${9}"`, "not part of"},
	{"= 9", "= [9][0]", "invalid at [", "not part of"},
	{"= 9", "= 1e16", "limit at 1e16", "1e15"},
	{"= 9", "= 1e-16", "limit at 1e-16", "1e-15"},

	{"max_dbm = 9", "", "invalid at tune_up", "no maximum"},
	{"max_dbm = 9", "target_dbm = 9", "invalid at tune_up", "tolerance_db"},
	{"= 9", "= 9\nmax_mw = 1", "invalid at max_mw", "does not go with max_dbm"},
	{"= 9", "= 9\ntolerance_db = 1", "invalid at tolerance_db", "does not go with max_dbm"},
	{"= 9", "= 9\nmin_dbm = 10", "invalid at 10", "above max_dbm"},
	{"= 9", "= 9\nmax_dbm = 1", "invalid at max_dbm", "twice"},
	{"= 9", "= 9\nmax_dBm = 1", "invalid at max_dBm", "twice"},
	{"= 9", "= 9\nreference = \"eirp\"", "invalid at tune_up", "gain_dbi"},
	{"tune_up {\n      max_dbm = 9\n    }", "", `invalid at radio "r"`, "no tune_up"},
	{"duty_cycle = 1", "tune_up { max_dbm = 1 }", "invalid at tune_up", "twice"},
	{`"b"`, `"a"`, `invalid at channel "a"`, "twice"},
	{"{ frequency_mhz = 2412 }", "{}", `invalid at channel "a"`, "needs frequency_mhz"},
	{"duty_cycle = 1", fixture.Band, "invalid at band_mhz", "in place of channels"},
	{"duty_cycle = 1", "band_mhz = [2480, 2402]", "invalid at [2480, 2402]", "low to high"},
	{"duty_cycle = 1", `mode "m" { band_mhz = [1, 2] }`, `invalid at channel "a"`, "into a mode"},
	{"duty_cycle = 1", `extends = "chip"`, `invalid at "chip"`, "no radio template"},
	{"duty_cycle = 1", `exposure "bdy" { separation_mm = 9 }`, `invalid at exposure "bdy"`, `"body"`},
	{"duty_cycle = 1", `evaluated "body" { at_dbm = 9 }`, `invalid at evaluated "body"`, "sar_1g_w_kg"},
	{"duty_cycle = 1", `firmware { file = "prj.conf" }`, "invalid at firmware", "needs key"},
	{"  radio", "radio \"empty\" {\n tune_up { max_dbm = 1 }\n}\n  radio", `invalid at radio "empty"`, "no frequency"},
	{"exposure \"body\" {\n    separation_mm = 5\n  }", "", `invalid at device "d"`, "no exposure"},
	{`rules = ["fcc-d01"]`, `simultaneous = [["r", "wifi"]]`, `invalid at "wifi"`, "no radio"},
}

func TestOneMistakeGivesOneErrorAndNoDevice(t *testing.T) {
	for _, m := range mistakes {
		t.Run(m.new, func(t *testing.T) {
			file := load(t, fixture.Replace(t, sound, m.old, m.new), nil)
			fixture.Equal(t, fixture.Findings(file.Diagnostics), m.finding)
			fixture.Contains(t, fixture.Messages(file.Diagnostics), ": error: ", m.says)
			if len(file.Devices) > 0 {
				t.Error("the device was kept")
			}
		})
	}
}

func TestMistakesInSharing(t *testing.T) {
	user := fixture.Replace(t, sound, "= 9", "= local.p")
	for _, c := range []struct {
		top           string
		others        fixture.Files
		finding, says string
	}{
		{"locals {\np = local.q\nq = local.p\n}", nil, "invalid at local.p", "depends on itself"},
		{"locals { p = 1 }\nlocals { p = 2 }", nil, "invalid at p", "twice"},
		{"locals { p = 1 / 0 }", nil, "invalid at 1 / 0", "division by zero"},
		{`include = ["gone.hcl"]`, nil, `invalid at "gone.hcl"`, "no such file"},
		{`include = ["b.hcl"]`, fixture.Files{"b.hcl": "locals { p = 9,6 }"}, "syntax at 9,6", "b.hcl:1:14"},
		{`include = ["b.hcl"]`, fixture.Files{"b.hcl": `include = ["a.hcl"]`}, `invalid at "b.hcl"`, "cycle"},
		{`include = ["b.hcl", "c.hcl"]`, fixture.Files{"b.hcl": "locals { p = 1 }", "c.hcl": "locals { p = 2 }"}, "invalid at p", "twice"},
		{"include = [\"b.hcl\"]\nlocals { p = 1 }", fixture.Files{"b.hcl": "locals { p = 2 }"}, "invalid at p", "twice"},
	} {
		t.Run(c.top, func(t *testing.T) {
			problems := load(t, c.top+"\n"+user, c.others).Diagnostics
			fixture.Equal(t, fixture.Findings(problems), c.finding)
			fixture.Contains(t, fixture.Messages(problems), c.says)
		})
	}
}

func TestASubtractionThatLooksLikeARangeIsWarnedOf(t *testing.T) {
	for _, c := range []struct{ old, new, findings string }{
		{"= 9", "= 7-12", "7-12"}, {"= 9", "= (7-12)", "7-12"}, {"= 9", "= -2-3", "-2-3"}, {"= 9", "= local.p", "1-4"},
		{"duty_cycle = 1", "gain_dbi = 2-5", "2-5"}, {"= 9", "= 12-7", ""}, {"= 9", "= local.q - 7", ""},
	} {
		file := load(t, "locals {\np = 1-4\nq = 1\n}\n"+fixture.Replace(t, sound, c.old, c.new), nil)
		var want []string
		if c.findings != "" {
			want = []string{"suspect-unit at " + c.findings}
		}
		fixture.Equal(t, fixture.Findings(file.Diagnostics), want...)
	}
}

func TestWhatATemplateOutranksIsWarnedOf(t *testing.T) {
	const settings = "gain_dbi = 1\ntune_up { max_dbm = 0 }\nfirmware {\nfile = \"a\"\nkey = \"K\"\n}\n"
	const files = "radio \"chip\" {\nmode \"m\" {\n" + fixture.Band + "\n" + settings + "}\n}\n" +
		"device \"d\" {\nexposure \"body\" { separation_mm = 5 }\nradio \"r\" {\nextends = \"chip\"\nduty_cycle = 1\n" + settings
	fixture.Equal(t, fixture.Findings(load(t, files+"}\n}", nil).Diagnostics), "overridden at gain_dbi", "overridden at tune_up", "overridden at firmware")
	fixture.Equal(t, fixture.Findings(load(t, files+"mode \"n\" { "+fixture.Band+" }\n}\n}", nil).Diagnostics))
}

func TestTwoWaysToOneIncludeAreNoClash(t *testing.T) {
	both := `include = ["shared.hcl"]`
	d := soundDevice(t, "include = [\"b.hcl\", \"c.hcl\"]\n"+withTuneUp("max_dbm = local.p"), fixture.Files{"b.hcl": both, "c.hcl": both, "shared.hcl": "locals { p = 7 }"})
	fixture.Equal(t, []float64{firstChannel(d).TuneUp.MaxDBm}, 7)
}

func TestOtherSpellingsGiveTheSameDeviceAndANote(t *testing.T) {
	file := load(t, fixture.Replace(t, sound, "max_dbm = 9", `max_dBm = "9.6"`, "frequency_mhz", "frequency_MHz", "fcc-d01", "FCC-D01",
		"mm = 5", "mm = 5\nbody_part = \"Extremity\"", "tune_up", "Tune-Up", "  rules", "interpolate_distance = \"True\"\nrules"), nil)
	fixture.Equal(t, fixture.Findings(file.Diagnostics), `spelling at "True"`, `spelling at "FCC-D01"`, `spelling at "Extremity"`, "spelling at Tune-Up",
		"spelling at max_dBm", `spelling at "9.6"`, "spelling at frequency_MHz")
	d := file.Devices[0]
	if c := firstChannel(d); !d.InterpolateDistance || c.TuneUp.MaxDBm != 9.6 || c.FrequencyMHz.Value != 2412 || d.Exposures[0].BodyPart != "extremity" || d.Rules[0].Name() != "fcc-d01" {
		t.Errorf("got %+v", d)
	}
}

func TestNestingAtItsLimitIsRead(t *testing.T) {
	nested := func(depth int) []diagnostics.Diagnostic {
		return load(t, withTuneUp("max_dbm = "+strings.Repeat("(", depth)+"1"+strings.Repeat(")", depth)), nil).Diagnostics
	}
	fixture.Equal(t, fixture.Findings(nested(64)))
	fixture.Equal(t, fixture.Findings(nested(65)), "limit at (")
}

// FuzzLoad checks that any bytes give diagnostics that can be shown, and that no device is lost without an error.
func FuzzLoad(f *testing.F) {
	for _, m := range mistakes {
		f.Add([]byte(strings.Replace(sound, m.old, m.new, 1)))
	}
	f.Add([]byte(fixture.Example(f, "handheld.hcl")))
	f.Add([]byte(fixture.Example(f, "modules/nrf52840.hcl") + fixture.Example(f, "beacon.hcl")))
	f.Add([]byte("locals {\n a = <<-EOT\n  $${x}\n  EOT\n b = \"%%{y}\\u00e9\"\n c = !(1 < 2) ? [1, [2]] : min(1, 2,)\n}\n"))
	f.Fuzz(func(t *testing.T, content []byte) {
		source, err := diagnostics.NewSource("a.hcl", content)
		if err != nil {
			return
		}
		file := schema.NewLoader(nil).Load(source)
		var out strings.Builder
		fixture.Must(t, diagnostics.WriteText(&out, file.Diagnostics, false))
		fixture.Lacks(t, out.String(), "\x1b", "\r")
		if len(file.Broken) > 0 && !syntax.HasError(file.Diagnostics) {
			t.Error("a device was left out without an error")
		}
		for _, d := range file.Devices {
			tx := d.Transmitter(firstChannel(d), d.Radios[0].Exposures[0])
			if r := d.Rules[0].Evaluate(tx); r.Verdict.Passes() && !(r.Value <= r.Limit*(1+1e-9)) {
				t.Errorf("%+v passes with %v over %v", tx, r.Value, r.Limit)
			}
		}
		if formatted, problems := syntax.Format(source); len(problems) == 0 {
			if again := load(t, formatted, nil); len(again.Devices) != len(file.Devices) || syntax.HasError(again.Diagnostics) != syntax.HasError(file.Diagnostics) {
				t.Errorf("formatting changed the meaning:\n%s\n%s", formatted, fixture.Messages(again.Diagnostics))
			}
		}
	})
}
