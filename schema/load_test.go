package schema_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/schema"
)

// load reads text that may include the other files.
func load(tb testing.TB, text string, others fixture.Files) *schema.File {
	tb.Helper()
	sources := map[string]*diagnostics.Source{"a.hcl": fixture.Source(tb, "a.hcl", text)}
	for name, content := range others {
		sources[name] = fixture.Source(tb, name, content)
	}
	return schema.NewLoader(func(_ *diagnostics.Source, path string) (*diagnostics.Source, error) {
		if sources[path] == nil {
			return nil, errors.New("no such file")
		}
		return sources[path], nil
	}).Load(sources["a.hcl"])
}

func soundDevice(t *testing.T, text string, others fixture.Files) *schema.Device {
	t.Helper()
	file := load(t, text, others)
	if len(file.Diagnostics) > 0 || len(file.Devices) != 1 {
		t.Fatalf("%d devices in:\n%s\n%s", len(file.Devices), text, fixture.Messages(file.Diagnostics))
	}
	return file.Devices[0]
}

func withTuneUp(lines string) string {
	return fixture.Device(fixture.Radio("r", fixture.Band, "gain_dbi = 2", "tune_up {", lines, "}"))
}

func firstChannel(d *schema.Device) *schema.Channel { return d.Radios[0].Modes[0].Channels[0] }

func TestTuneUpForms(t *testing.T) {
	const none = -999
	for _, c := range []struct {
		lines                        string
		maxDBm, minDBm, conductedDBm float64
	}{
		{"max_dbm = 9.6", 9.6, none, 9.6},
		{"min_dbm = 7.6\nmax_dbm = 9.6", 9.6, 7.6, 9.6},
		{"max_mw = 100", 20, none, 20},
		{"target_dbm = 8.6\ntolerance_db = 1", 9.6, 7.6, 9.6},
		{"max_dbm = 10\nreference = \"eirp\"", 10, none, 8},
		{"max_dbm = 10\nreference = \"erp\"", 10, none, 10.15},
		// 80 + 20 log10(10) - 104.77 + 3
		{"field_dbuv_m = 80\nfield_distance_m = 10\ntolerance_db = 3", -1.77, none, -3.77},
	} {
		d := soundDevice(t, withTuneUp(c.lines), nil)
		tuneUp := firstChannel(d).TuneUp
		conducted := evaluator.MWToDBm(d.Transmitter(firstChannel(d), d.Exposures[0]).ConductedMW())
		if tuneUp.MaxDBm != c.maxDBm || tuneUp.MinDBm.Or(none) != c.minDBm || math.Abs(conducted-c.conductedDBm) > 1e-9 {
			t.Errorf("%s: got %v to %v dBm, %v conducted", c.lines, tuneUp.MinDBm.Or(none), tuneUp.MaxDBm, conducted)
		}

		lowered := fixture.Replace(t, c.lines, fmt.Sprint(tuneUp.Attribute, " = ", tuneUp.Declared.Value), fmt.Sprint(tuneUp.Attribute, " = ", tuneUp.DeclaredFor(8.77)))
		if got := firstChannel(soundDevice(t, withTuneUp(lowered), nil)).TuneUp.MaxDBm; got > 8.77 || got < 8.76 {
			t.Errorf("%s: writing back 8.77 dBm gives %v", lowered, got)
		}
	}
}

func TestExpressions(t *testing.T) {
	for expression, want := range map[string]float64{
		"0.1 + 0.2": 0.3, "2 * (3 - 1) / 8": 0.5, "7 % 4": 3, "-7 % 4": -3, "-local.b": -5, "local.a": 6,
		"min(3, 1, 2)": 1, "max(3, 4, 2)": 4, "abs(-2)": 2, "mw_to_dbm(100)": 20, "dbm_to_mw(10)": 10,
		"1 < 2 ? 1 : 2": 1, "2 <= 1 ? 1 : 2": 2, "2 > 2 ? 1 : 2": 2, "2 >= 2 ? 1 : 2": 1, `"a" == "a" ? 1 : 2`: 1, "1 != 1 ? 1 : 2": 2,
		"true && false ? 1 : 2": 2, "false || true ? 1 : 2": 1, "true || true ? 1 : 2": 1, "!true ? 1 : 2": 2,
		"local.b == 0 ? 1 / 0 : 3": 3, "(\n1 +\n2\n)": 3, "1e1": 10,
	} {
		text := withTuneUp("max_dbm = "+expression) + "locals {\n a = local.b + 1\n b = 5\n}\n"
		if got := firstChannel(soundDevice(t, text, nil)).TuneUp.MaxDBm; got != want {
			t.Errorf("%s = %v, want %v", expression, got, want)
		}
	}
}

func TestInnermostWinsAndABlockIsReplacedWhole(t *testing.T) {
	d := soundDevice(t, fixture.Device(`radio "r" {
  gain_dbi = 1
  duty_cycle = 0.5
  tune_up {
    min_dbm = 0
    max_dbm = 1
  }
  mode "outer" {
    channel "a" { frequency_mhz = 2402 }
  }
  mode "inner" {
    gain_dbi = 2
    tune_up { max_dbm = 2 }
    channel "b" { frequency_mhz = 2402 }
    channel "c" {
      frequency_mhz = 2480
      duty_cycle = 1
      tune_up { max_dbm = 3 }
    }
  }
}`), nil)
	var got []string
	for _, mode := range d.Radios[0].Modes {
		for _, c := range mode.Channels {
			got = append(got, fmt.Sprint(c.Label, " ", c.GainDBi.Value, c.DutyCycle.Value, c.TuneUp.MaxDBm, c.TuneUp.MinDBm != nil))
		}
	}
	fixture.Equal(t, got, "a 1 0.5 1 true", "b 2 0.5 2 false", "c 2 1 3 false")
}

func TestALabelAndTheTextThatNamesItAgree(t *testing.T) {
	for _, label := range []string{"e\u0301", `\u00e9 \"1\"`, "$${x} 5%"} {
		template := `radio "` + label + "\" {\n" + fixture.Band + "\ntune_up { max_dbm = 7 }\n}\n"
		d := soundDevice(t, template+fixture.Device(fixture.Radio("r", `extends = "`+label+`"`)), nil)
		fixture.Equal(t, []float64{firstChannel(d).TuneUp.MaxDBm}, 7)
	}
}

func TestDefaults(t *testing.T) {
	radio := func(label string) string { return fixture.Radio(label, fixture.Band, "tune_up { max_dbm = 0 }") }
	d := soundDevice(t, fixture.Device(radio("a"), radio("b")), nil)
	got := fmt.Sprintln(len(d.Rules), d.Rules[0].Name(), d.Population, d.MarginDB, d.Exposures[0].BodyPart, len(d.Simultaneous[0]), firstChannel(d).GainDBi == nil)
	if got != "1 fcc-d01 general 0.5 body 2 true\n" {
		t.Error(got)
	}
}

func TestTemplateFromAnIncludedFile(t *testing.T) {
	d := soundDevice(t, "include = [\"module.hcl\"]\n"+fixture.Device(`radio "r" {
  extends = "chip"
  gain_dbi = 3
  exposure "body" { separation_mm = 12 }
  channel "high" { frequency_mhz = 2478 }
}`), fixture.Files{
		"power.hcl": "locals { power = 4 }",
		"module.hcl": `include = ["power.hcl"]
radio "chip" {
  gain_dbi = 1
  tune_up { max_dbm = local.power }
  channel "low" { frequency_mhz = 2402 }
  channel "high" {
    frequency_mhz = 2480
    measured_dbm = 3
  }
}`,
	})
	var got []string
	for _, c := range d.Radios[0].Modes[0].Channels {
		tx := d.Transmitter(c, d.Radios[0].Exposures[0])
		got = append(got, fmt.Sprintln(c.Label, tx.FrequencyMHz, *tx.GainDBi, tx.SeparationMM, c.MeasuredDBm != nil, c.TuneUp.Declared.Span))
	}
	fixture.Equal(t, got, "low 2402 3 12 false power.hcl:1:18\n", "high 2478 3 12 false power.hcl:1:18\n")
}

func TestAnIncludedFileIsParsedOnce(t *testing.T) {
	// The module's own include is opened once for each time that the module is parsed.
	opened := map[string]int{}
	sources := map[string]*diagnostics.Source{
		"module.hcl": fixture.Source(t, "module.hcl", `include = ["inner.hcl"]`), "inner.hcl": fixture.Source(t, "inner.hcl", "locals { p = 1 }"),
	}
	loader := schema.NewLoader(func(_ *diagnostics.Source, path string) (*diagnostics.Source, error) {
		opened[path]++
		return sources[path], nil
	})
	devices := 0
	for range 1000 {
		devices += len(loader.Load(fixture.Source(t, "a.hcl", "include = [\"module.hcl\"]\n"+withTuneUp("max_dbm = local.p"))).Devices)
	}
	fixture.Equal(t, []int{devices, opened["module.hcl"], opened["inner.hcl"]}, 1000, 1000, 1)
}

func TestABrokenDeviceLeavesItsNeighbour(t *testing.T) {
	file := load(t, withTuneUp("max_dbm = null")+fixture.Replace(t, withTuneUp("max_dbm = 1"), `"d"`, `"sound"`), nil)
	if len(file.Devices) != 1 || file.Devices[0].Label != "sound" || len(file.Broken) != 1 || file.Broken[0].Label != "d" {
		t.Errorf("devices %v, broken %v", file.Devices, file.Broken)
	}
}
