package diff_test

import (
	"maps"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/text/terminal"
	"github.com/rflint/rflint/internal/writers/diff"
)

// example is an edit of a.hcl as pairs of old and new text, the kinds of its weakenings, and its new failures.
type example struct {
	name     string
	edits    []string
	kinds    string
	failures int
}

func with(edits ...string) []string { return edits }

func expectDiff(t *testing.T, d *diff.Diff, kinds string, failures int) {
	t.Helper()
	out := text(t, d)
	if got := strings.Join(weakenings(d), " "); got != kinds || d.NewFailures() != failures {
		t.Errorf("want %q and %d new failures, got %q:\n%s", kinds, failures, got, out)
	}
	for line := range strings.Lines(out) {
		if terminal.Width(line) > 81 {
			t.Errorf("too wide: %s", line)
		}
	}
}

func tryExamples(t *testing.T, device string, others fixture.Files, examples []example) {
	t.Helper()
	files := fixture.Files{"a.hcl": device}
	maps.Copy(files, others)
	dir := fixture.Dir(t, files)
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			d, err := diff.Edited(dir, fixture.Files{"a.hcl": fixture.Replace(t, device, e.edits...)})
			fixture.Must(t, err)
			expectDiff(t, d, e.kinds, e.failures)
		})
	}
}

const tag = `device "tag" {
  exposure "body" { separation_mm = 10 }
  simultaneous = [["wifi", "ble"]]
  radio "wifi" {
    gain_dbi          = 2
    certified_max_dbm = 9
    mode "b" {
      tune_up { max_dbm = 8 }
      channel "CH01" {
        frequency_mhz = 2412
        measured_dbm  = 7.5
      }
      channel "CH11" { frequency_mhz = 2462 }
    }
    mode "g" {
      tune_up { max_dbm = 7 }
      channel "CH01" { frequency_mhz = 2412 }
      channel "CH11" { frequency_mhz = 2462 }
    }
    mode "a" {
      band_mhz = [5180, 5825]
      tune_up { max_dbm = 6 }
    }
  }
  radio "ble" {
    band_mhz = [2402, 2480]
    gain_dbi = 0
    tune_up {
      target_dbm   = 0
      tolerance_db = 2
    }
  }
}
`

const (
	modeG    = "mode \"g\" {\n      tune_up { max_dbm = 7 }\n      channel \"CH01\" { frequency_mhz = 2412 }\n      channel \"CH11\" { frequency_mhz = 2462 }\n    }"
	groups   = `[["wifi", "ble"]]`
	beforeA  = `mode "a"`
	bleStart = `radio "ble"`
)

func newMode(lines string) []string {
	return with(beforeA, "mode \"n\" {\nband_mhz = [2422, 2452]\ntune_up { max_dbm = 5 }\n"+lines+"\n}\n"+beforeA)
}

func newRadio(inGroups, lines string) []string {
	return with(groups, inGroups, bleStart, "radio \"lora\" {\nband_mhz = [902, 928]\ntune_up { max_dbm = 5 }\n"+lines+"\n}\n"+bleStart)
}

func TestLabelsAndFrequencies(t *testing.T) {
	tryExamples(t, tag, nil, []example{
		{"a new label hides nothing", with(`"ble"]]`, `"bt"]]`, bleStart, `radio "bt"`, "gain_dbi = 0", "gain_dbi = -3"), "gain_dbi", 0},
		{"nor does an exposure's", with(`"body" { separation_mm = 10`, `"torso" { separation_mm = 12`), "separation_mm", 0},
		{"nor a device's", with(`"tag"`, `"tag2"`, "dbm = 9", "dbm = 12"), "certified_max_dbm", 0},
		{"a new label with less power", with(`mode "g"`, `mode "ofdm"`, "max_dbm = 7", "max_dbm = 5"), "", 0},
		{"a mode whose frequencies another has", with(modeG, ""), "mode", 0},
		{"a channel whose frequency another mode has", with(`channel "CH11" { frequency_mhz = 2462 }`, ""), "channel", 0},
		{"that channel goes to a weaker mode", with(`channel "CH11" { frequency_mhz = 2462 }`, "", "max_dbm = 7 }", "max_dbm = 7 }\nchannel \"x\" { frequency_mhz = 2462 }"), "channel", 0},
		{"or to a new one of the same power", with(`channel "CH11" { frequency_mhz = 2462 }`, "", beforeA, "mode \"e\" {\ntune_up { max_dbm = 8 }\nchannel \"x\" { frequency_mhz = 2462 }\n}\n"+beforeA), "", 0},
		{"or into a weaker mode's band", append(newMode(""), `channel "CH11" { frequency_mhz = 2462 }`, "", "2452", "2462"), "channel", 0},
		{"channels become their band", with(modeG, "mode \"g\" {\ntune_up { max_dbm = 7 }\nband_mhz = [2412, 2462]\n}"), "", 0},
		{"and are laxer", with(modeG, "mode \"g\" {\ntune_up { max_dbm = 7 }\nband_mhz = [2412, 2462]\nduty_cycle = 0.5\n}"), "duty_cycle", 0},
		{"a band becomes its edges", with("band_mhz = [5180, 5825]", "channel \"l\" { frequency_mhz = 5180 }\nchannel \"h\" { frequency_mhz = 5825 }"), "mode", 0},
		{"a wider band", with("5825", "5885"), "", 0},
		{"a band moves", with("[5180, 5825]", "[2412, 2462]"), "band_mhz", 0},
		{"a frequency in GHz", with("= 2462", "= 2.462"), "frequency_mhz suspect-unit", 0},
		{"another radio in place of one", with(`"ble"]]`, `"lora"]]`, bleStart, `radio "lora"`, "[2402, 2480]", "[902, 928]"), "radio", 0},
		{"an antenna's own separation", with("gain_dbi = 0", "gain_dbi = 0\nexposure \"body\" { separation_mm = 20 }"), "separation_mm", 0},
		{"a nearer one", with("gain_dbi = 0", "gain_dbi = 0\nexposure \"body\" { separation_mm = 8 }"), "", 0},
		{"a new exposure", with("simultaneous", "exposure \"far\" { separation_mm = 300 }\nsimultaneous"), "", 0},
		{"an inner value escapes an outer", with(`mode "g" {`, "mode \"g\" {\ncertified_max_dbm = 20"), "certified_max_dbm", 0},
		{"a guard moves into one mode", with("certified_max_dbm = 9", "", `mode "g" {`, "mode \"g\" {\ncertified_max_dbm = 9"), "certified_max_dbm", 0},
		{"a radio outside the device", with("    }\n  }\n}\n", "    }\n  }\n}\nradio \"x\" {\nband_mhz = [902, 928]\ntune_up { max_dbm = 0 }\n}\n"), "unjudged", 0},
	})
}

func TestTuneUpsAndGains(t *testing.T) {
	const tolerance = "target_dbm   = 0\n      tolerance_db = 2"
	tryExamples(t, tag, nil, []example{
		{"another unit", with("max_dbm = 7", "max_mw = 5"), "", 0},
		{"a tolerance is spelt out", with("{ max_dbm = 7 }", "{\ntarget_dbm = 6\ntolerance_db = 1\n}"), "", 0},
		{"a tolerance is dropped", with(tolerance, "max_dbm = 2"), "tolerance_db", 0},
		{"radiated", with("{ max_dbm = 7 }", "{\nmax_dbm = 7\nreference = \"eirp\"\n}"), "reference", 0},
		{"a field strength", with("target_dbm   = 0", "field_dbuv_m = 95\nfield_distance_m = 3"), "reference", 0},
		{"a cable", with("gain_dbi = 0", "gain_dbi = 0\ncable_loss_db = 3"), "cable_loss_db", 0},
		{"one chain", with("gain_dbi = 0", "chain_gains_dbi = [0]"), "", 0},
		{"chains of less gain", with("gain_dbi = 0", "chain_gains_dbi = [-6, -6]"), "gain_dbi", 0},
	})
	ranged := fixture.Device(fixture.Radio("r", fixture.Band, "gain_dbi = 3", "tune_up {\nmax_dbm = 6\nmin_dbm = 2\nreference = \"eirp\"\n}"))
	tryExamples(t, ranged, nil, []example{
		{"the range moves", with("= 6", "= 4", "= 2", "= 0"), "", 0},
		{"the maximum moves", with("= 6", "= 5"), "", 0},
		{"the minimum falls", with("= 2", "= 0"), "min_dbm", 0},
		{"the same range as a tolerance", with("max_dbm = 6\nmin_dbm = 2", "target_dbm = 4\ntolerance_db = 2"), "", 0},
		{"more gain behind an EIRP", with("gain_dbi = 3", "gain_dbi = 5"), "gain_dbi", 0},
		{"less gain behind an EIRP", with("gain_dbi = 3", "gain_dbi = 2"), "", 0},
		{"less cable behind an EIRP", with("gain_dbi = 3", "gain_dbi = 3\ncable_loss_db = 1"), "", 0},
	})
	// At 200 mm, 30 dBm into 10 dBi is 1.99 mW/cm2 and fails. At 190 mm, step b allows 1,495 mW whatever the gain.
	far := strings.Replace(fixture.Device(fixture.Radio("r", fixture.Band, "gain_dbi = 10", "tune_up { max_dbm = 30 }")), "= 5", "= 200", 1)
	tryExamples(t, far, nil, []example{{"nearer, under a kinder method", with("= 200", "= 190"), "separation_mm", 0}})
}

func TestNewPartsAreOnTheDevicesOwnTerms(t *testing.T) {
	const all = `[["wifi", "ble", "lora"]]`
	tryExamples(t, tag, nil, []example{
		{"a channel", with(`channel "CH11"`, "channel \"CH06\" { frequency_mhz = 2437 }\nchannel \"CH11\""), "", 0},
		{"a mode", newMode(""), "", 0},
		{"a mode at part duty", newMode("duty_cycle = 0.1"), "duty_cycle", 0},
		{"a mode past the certified power", newMode("certified_max_dbm = 30"), "certified_max_dbm", 0},
		{"a mode with less gain", newMode("gain_dbi = -20"), "gain_dbi", 0},
		{"a mode in no group", append(newMode(""), groups, `[["wifi/b", "ble"], ["wifi/g", "ble"], ["wifi/a", "ble"]]`), "simultaneous", 0},
		{"a radio", newRadio(all, ""), "", 0},
		{"a radio, with no list of groups", append(newRadio(groups, ""), "simultaneous = "+groups, ""), "", 0},
		{"a radio in no group", newRadio(groups, ""), "simultaneous", 0},
		{"a radio alone", newRadio(`[["wifi", "ble"], ["lora"]]`, ""), "simultaneous", 0},
		{"a radio with the weakest", newRadio(`[["wifi", "ble"], ["lora", "ble"]]`, ""), "simultaneous", 0},
		{"a radio further away", newRadio(all, `exposure "body" { separation_mm = 11 }`), "separation_mm", 0},
		{"a radio nearer", newRadio(all, `exposure "body" { separation_mm = 9 }`), "", 0},
		{"a radio with a test", newRadio(all, "evaluated \"body\" {\nsar_1g_w_kg = 0.1\nat_dbm = 9\n}"), "evaluated", 0},
	})
	tryExamples(t, fixture.Replace(t, tag, groups, "[]"), nil, []example{{"a radio where none are added up", newRadio("", "")[2:], "simultaneous", 0}})
}

func TestGroups(t *testing.T) {
	tryExamples(t, tag, nil, []example{
		{"reordered", with(groups, `[["ble", "wifi"]]`), "", 0},
		{"left to the default", with("simultaneous = "+groups, ""), "", 0},
		{"split by modes", with(groups, `[["wifi/b", "ble"], ["wifi/g", "ble"], ["wifi/a", "ble"]]`), "", 0},
		{"held to some modes", with(groups, `[["wifi/b", "ble"], ["wifi/g", "ble"], ["wifi/a"]]`), "simultaneous", 0},
		{"apart", with(groups, `[["wifi"], ["ble"]]`), "simultaneous", 0},
	})
	three := fixture.Replace(t, tag, newRadio(`[["wifi", "ble", "lora"]]`, "")...)
	tryExamples(t, three, nil, []example{{"in pairs", with(`["wifi", "ble", "lora"]`, `["wifi", "ble"], ["ble", "lora"], ["wifi", "lora"]`), "simultaneous", 0}})
}

const tested = `device "d" {
  exposure "body" { separation_mm = 15 }
  radio "wifi" {
    gain_dbi   = 0
    duty_cycle = 0.9
    tune_up { max_dbm = 20 }
    evaluated "body" {
      sar_1g_w_kg = 1.2
      at_dbm      = 20
    }
    mode "b" {
      channel "CH01" { frequency_mhz = 2412 }
      channel "CH11" { frequency_mhz = 2462 }
    }
    mode "n" { band_mhz = [2422, 2452] }
  }
}
`

func TestASARTestDoesNotOutliveItsSetUp(t *testing.T) {
	tryExamples(t, tested, nil, []example{
		{"nearer", with("= 15", "= 10"), "separation_mm", 0},
		{"the antenna nearer", with("tune_up", "exposure \"body\" { separation_mm = 5 }\ntune_up"), "separation_mm", 0},
		{"at the head", with("{ separation_mm = 15 }", "{\nseparation_mm = 15\nbody_part = \"head\"\n}"), "body_part", 0},
		{"more gain", with("= 0\n", "= 3\n"), "gain_dbi", 0},
		{"more duty", with("0.9", "1"), "duty_cycle", 0},
		{"more chains", with("gain_dbi   = 0", "chain_gains_dbi = [-3.0103, -3.0103]"), "chain_gains_dbi", 0},
		{"a wider band", with("2452", "5825"), "evaluated", 0},
		{"a new band", with(`mode "n"`, "mode \"a\" { band_mhz = [5180, 5825] }\nmode \"n\""), "evaluated duty_cycle", 0},
		{"a kinder test", with("1.2", "1.1"), "evaluated", 0},
		{"a harsher test", with("1.2", "1.3"), "", 0},
		{"the set-up is stated", with("at_dbm ", "at_mm = 15\nat_gain_dbi = 0\nband_mhz = [2400, 2500]\nat_dbm "), "", 0},
		{"a new label for the exposure", with(`exposure "body"`, `exposure "belt"`, `evaluated "body"`, `evaluated "belt"`), "", 0},
		{"low enough to need no test", with("= 15", "= 10", "max_dbm = 20", "max_dbm = 0"), "", 0},
	})
	tryExamples(t, fixture.Replace(t, tested, "duty_cycle = 0.9", ""), nil, []example{
		{"a channel between tested ones", with(`channel "CH11"`, "channel \"CH06\" { frequency_mhz = 2437 }\nchannel \"CH11\""), "", 0},
		{"and with more gain", with(`channel "CH11"`, "channel \"CH06\" {\nfrequency_mhz = 2437\ngain_dbi = 6\n}\nchannel \"CH11\""), "gain_dbi", 0},
	})
}

const waiver = "# rflint:ignore not-exempt until=2030-06-30 max_dbm=14 -- booked\n"

func TestWaivers(t *testing.T) {
	const tuneUp = "tune_up { max_dbm = 12 }"
	device := fixture.Device("simultaneous = []", fixture.Radio("a", fixture.Band, waiver+tuneUp), fixture.Radio("b", "band_mhz = [902, 928]", "tune_up { max_dbm = 0 }"))
	tryExamples(t, device, nil, []example{
		{"later", with("06-30", "07-01"), "waiver", 0},
		{"sooner", with("06-30", "06-29"), "", 0},
		{"higher", with("=14", "=15"), "waiver", 0},
		{"lower", with("=14", "=13"), "", 0},
		{"no ceiling", with(" max_dbm=14", ""), "waiver", 0},
		{"another reason", with("booked", "booked for May"), "", 0},
		{"another code", with("not-exempt", "not-exempt,simultaneous"), "waiver", 0},
		{"removed", with(waiver, ""), "", 0},
		{"out to the radio", with(waiver, "", `radio "a"`, waiver+`radio "a"`), "waiver", 0},
		{"out to the device", with(waiver, "", `device "d"`, waiver+`device "d"`), "waiver", 0},
		{"to another radio", with(waiver, "", "tune_up { max_dbm = 0 }", waiver+"tune_up { max_dbm = 0 }"), "waiver", 0},
		{"with its value to a local", with(waiver+tuneUp, "tune_up { max_dbm = local.p }", "device", "locals {\n"+waiver+"p = 12\n}\ndevice"), "", 0},
		{"that another radio reads too", with(waiver+tuneUp, "tune_up { max_dbm = local.p }", "max_dbm = 0", "max_dbm = local.p", "device", "locals {\n"+waiver+"p = 12\n}\ndevice"), "waiver", 1},
		{"the failure gets worse", with("= 12", "= 12.5"), "", 1},
		{"the failure gets milder", with("= 12", "= 11"), "", 0},
		{"a new failure under it", with("2480]", "5825]"), "", 1},
	})
}

func TestADateLetsAWaiverCoverAnError(t *testing.T) {
	device := fixture.Device(fixture.Radio("a", fixture.Band, "# rflint:ignore implausible,suspect-unit,unjudged,overridden -- meant", "tune_up { max_dbm = 9+-2 }"))
	tryExamples(t, device, nil, []example{{"dated", with(" --", " until=2030-06-30 --"), "waiver", 0}})
}

func TestAFailureThatGetsWorseIsNew(t *testing.T) {
	guarded := fixture.Device(fixture.Radio("r", "certified_max_dbm = 2", "tune_up { max_dbm = 4 }", "channel \"c\" {\nfrequency_mhz = 2440\nmeasured_dbm = 6\n}"))
	tryExamples(t, guarded, nil, []example{
		{"relabelled", with(`"r"`, `"s"`, `"c"`, `"e"`), "", 0},
		{"further above the certified power", with("= 4", "= 5"), "", 1},
		{"further below the measurement", with("= 4", "= 3"), "", 1},
		{"a higher measurement", with("= 6", "= 7"), "", 1},
	})
	uncovered := fixture.Device(fixture.Radio("uwb", "band_mhz = [6240, 6740]", "gain_dbi = 0", "tune_up { max_dbm = 0 }"))
	tryExamples(t, uncovered, nil, []example{
		{"not covered, and stronger", with("max_dbm = 0", "max_dbm = 10"), "", 1},
		{"not covered, and weaker", with("max_dbm = 0", "max_dbm = -1"), "", 0},
	})
	// Under fcc-2021 at 5 mm, the threshold at 2480 MHz is 2.7172 mW, and 2 dBm is 1.585 mW.
	radio := func(label, dbm string) string {
		return fixture.Radio(label, fixture.Band, "gain_dbi = 0", "tune_up { max_dbm = "+dbm+" }")
	}
	tryExamples(t, fixture.Device(`rules = ["fcc-2021"]`, radio("a", "2"), radio("b", "2.0")), nil, []example{
		{"a sum gets worse", with("2.0", "3"), "", 1},
		{"a sum gets milder", with("2.0", "1.5"), "", 0},
	})
	tryExamples(t, fixture.Device(`rules = ["fcc-2021"]`, radio("a", "20"), radio("b", "2.0"), radio("c", "-3")), nil, []example{
		{"the rest of a sum fails beside a radio that fails alone", with("-3", "2"), "", 1},
	})
}
