package lint_test

import (
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

func TestEachChecksBadAndGoodExample(t *testing.T) {
	example := func(t *testing.T, text string) *lint.Result {
		t.Helper()
		conf := ""
		for line := range strings.Lines(text) {
			if setting, found := strings.CutPrefix(line, "# prj.conf: "); found {
				conf += setting
			}
		}
		if strings.Contains(text, "\ndevice ") {
			return run(t, fixture.Dir(t, fixture.Files{"a.hcl": text}), ".")
		}
		return device(t, fixture.Files{"prj.conf": conf}, text)
	}
	for _, c := range checks.All {
		t.Run(c.Code, func(t *testing.T) {
			bad := fixture.Messages(example(t, c.Bad).Diagnostics)
			fixture.Contains(t, bad, ": "+string(c.Severity)+": ", "["+c.Code+"]\n")
			expect(t, example(t, c.Good), nil)
		})
	}
}

func TestADefaultDoesNotHideAMisspeltKey(t *testing.T) {
	radio := ble("0", link("*.conf", "default_dbm = 0"))
	expect(t, device(t, fixture.Files{"a.conf": "CONFIG_POWER=8"}, radio), one("firmware-unreadable at CONFIG_POWER"), "POWER is not set, but CONFIG_POWER is")
	expect(t, device(t, fixture.Files{"a.conf": "CONFIG_POWER=8", "b.conf": "POWER=0"}, radio), nil)
}

func channels(technology string, labelsAndMHz ...string) string {
	lines := []string{"tune_up { max_dbm = -10 }", "gain_dbi = 0"}
	if technology != "" {
		lines = append(lines, `technology = "`+technology+`"`)
	}
	for i := 0; i < len(labelsAndMHz); i += 2 {
		lines = append(lines, `channel "`+labelsAndMHz[i]+`" { frequency_mhz = `+labelsAndMHz[i+1]+" }")
	}
	return fixture.Radio("r", lines...)
}

func TestChannelPlans(t *testing.T) {
	for technology, plan := range map[string][]string{
		"wifi-2.4":   {"CH01", "2412", "ch13", "2472", "14", "2484", "middle", "2440"},
		"wifi-5":     {"36", "5180", "177", "5885"},
		"wifi-6e":    {"1", "5955", "2", "5935", "233", "7115"},
		"bluetooth":  {"0", "2402", "39", "2441", "78", "2480"},
		"ble":        {"0", "2402", "CH0", "2404", "10", "2424", "11", "2428", "19", "2440", "36", "2478", "37", "2402", "38", "2426", "39", "2480"},
		"ieee802154": {"0", "868.3", "1", "906", "10", "924", "11", "2405", "26", "2480"},
		"lora-us915": {"0", "902.3", "63", "914.9", "64", "903", "71", "914.2", "7", "927.5"},
	} {
		expect(t, device(t, nil, `rules = ["fcc-2021"]`, channels(technology, plan...)), nil)
	}
	expect(t, device(t, nil, channels("ble", "CH00", "2402", "CH39", "2441", "CH78", "2480")),
		[]string{"channel-plan at 2441", "channel-plan at 2480"}, "channel 39 is at 2480 MHz, not 2441", "ble has no channel 78")
	expect(t, device(t, nil, channels("wifi-2.4", "low", "915")), one("channel-plan at 915"), "check the unit")
}

func TestAFrequencyInAnotherUnitNeverPassesQuietly(t *testing.T) {
	for _, ghz := range []string{"2.412", "5.18", "0.915", "0.43392"} {
		expect(t, device(t, nil, channels("", "a", ghz)), one("suspect-unit at "+ghz), "GHz")
	}
	expect(t, device(t, nil, channels("wifi-2.4", "CH01", "2.412")), one("suspect-unit at 2.412"), "write 2412")
	expect(t, device(t, nil, channels("", "LF", "0.125", "power", "6.78", "NFC", "13.56", "CB", "27.145")), nil)
	expect(t, device(t, nil, ble("7.6-9.6")), one("suspect-unit at 7.6-9.6"), "gives -2 dBm")
}

func TestTheWayOutIsGivenInTheTuneUpsOwnForm(t *testing.T) {
	for tuneUp, help := range map[string]string{
		"max_mw = 12":                        "9.77 dBm (max_mw = 9.484)",
		"target_dbm = 9\ntolerance_db = 1.5": "9.77 dBm (target_dbm = 8.27)",
		"max_dbm = 13\nreference = \"eirp\"": "11.77 dBm EIRP",
	} {
		r := device(t, nil, fixture.Radio("r", fixture.Band, "gain_dbi = 2", "tune_up {", tuneUp, "}"))
		fixture.Contains(t, fixture.Messages(r.Diagnostics), "lower the tune-up maximum to "+help)
	}
}

func TestGainIsAnErrorOnlyWhereItIsNeeded(t *testing.T) {
	expect(t, device(t, nil, ble("3")), nil)
	expect(t, device(t, nil, `rules = ["fcc-2021", "eu-62479"]`, ble("3")), one(`invalid at radio "ble"`), "needs gain_dbi under fcc-2021 and eu-62479")
}

func TestRadiosTogether(t *testing.T) {
	const rules = `rules = ["fcc-2021"]`
	radio := func(label, mhz, dbm string) string {
		return fixture.Radio(label, "gain_dbi = 0", "tune_up { max_dbm = "+dbm+" }", `channel "c" { frequency_mhz = `+mhz+" }")
	}
	a, b := radio("a", "2480", "3"), radio("b", "2480", "3")
	// Each is 1.9953 mW of 2.7172 mW.
	expect(t, device(t, nil, rules, a, b), one("simultaneous at 3"), "sum of 1.469", "share 0.7343", "all radios count as transmitting together", "simultaneous = []")
	expect(t, device(t, nil, rules, "simultaneous = []", a, b), nil)
	expect(t, device(t, nil, rules, `simultaneous = [["a", "c"], ["b", "c"]]`, a, b, radio("c", "2480", "-10")), nil)
	expect(t, device(t, nil, rules, a, radio("b", "2480", "9")), one("not-exempt at 9"))
	expect(t, device(t, nil, rules, a, radio("nfc", "13.56", "-5")), one("not-covered at -5"), "evaluated block")
}

func TestASARTestGuardsAgainstAnIncrease(t *testing.T) {
	tested := func(mass string) string { return "evaluated \"body\" {\n" + mass + " = 0.8\nat_dbm = 17\n}" }
	expect(t, device(t, nil, ble("18", tested("sar_1g_w_kg"))), nil)
	// 0.8 W/kg doubles 3.0103 dB higher.
	expect(t, device(t, nil, ble("21", tested("sar_1g_w_kg"))), one("not-exempt at 21"), "over the SAR limit", "20.01 dBm")
	expect(t, device(t, nil, ble("18", tested("sar_10g_w_kg"))), one("not-exempt at 18"), "does not count")
}

func TestFirmwareLinks(t *testing.T) {
	conf := func(text string) fixture.Files { return fixture.Files{"app/prj.conf": text} }
	const file = "app/prj.conf"
	expect(t, device(t, conf("POWER=4"), ble("4", link(file))), nil)
	expect(t, device(t, conf("\nPOWER=8"), ble("4", link(file))), one("firmware-drift at 8"), "app/prj.conf:2:7", "a.hcl:9:21", "would still pass")
	expect(t, device(t, conf("POWER=10"), ble("4", link(file))), one("firmware-drift at 10"), "would not pass fcc-d01")
	expect(t, device(t, conf("POWER=12"), ble("4", link(file, "scale = 0.25", "offset_db = 1"))), nil)
	expect(t, device(t, conf("POWER=13"), ble("4", link(file, "scale = 0.25", "offset_db = 1"))), one("firmware-drift at 13"), "4.25 dBm")
	expect(t, device(t, conf(""), ble("4", link(file))), one(`firmware-unreadable at "POWER"`))
	expect(t, device(t, conf(""), ble("4", link(file, "default_dbm = 4"))), nil)
	expect(t, device(t, conf(""), ble("4", link(file, "default_dbm = 3", "offset_db = 2"))), one("firmware-drift at 3"))
	expect(t, device(t, nil, ble("4", link(file, "default_dbm = 0"))), one(`firmware-unreadable at "app/prj.conf"`))
	expect(t, device(t, fixture.Files{"a.conf": "POWER=1", "x/y/b.conf": "POWER=5"}, ble("4", link("**/*.conf"))), one("firmware-drift at 5"), "x/y/b.conf")

	radio := func(tuneUp string) string {
		return fixture.Radio("r", fixture.Band, "gain_dbi = 3", link(file), "tune_up {", tuneUp, "}")
	}
	expect(t, device(t, conf("POWER=4"), radio("target_dbm = 4\ntolerance_db = 2")), nil)
	expect(t, device(t, conf("POWER=5"), radio("target_dbm = 4\ntolerance_db = 2")), one("firmware-drift at 5"), "7 dBm with the tolerance")
	expect(t, device(t, conf("POWER=5"), radio("max_dbm = 7\nreference = \"eirp\"")), one("firmware-drift at 5"), "4 dBm conducted")
}
