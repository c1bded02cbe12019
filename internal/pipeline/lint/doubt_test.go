package lint_test

import (
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// At 5 mm in Bluetooth's band, fcc-d01 passes up to 9.77 dBm: 9 mW / 5 × √2.48 is 2.8, and 10 mW gives 3.1.

// graded describes each diagnostic by its severity, its code and the text that it points at.
func graded(t *testing.T, r *lint.Result, want ...string) {
	t.Helper()
	got := fixture.Findings(r.Diagnostics)
	for i, d := range r.Diagnostics {
		got[i] = string(d.Severity) + " " + got[i]
	}
	if fixture.Equal(t, got, want...); t.Failed() {
		t.Fatal(fixture.Messages(r.Diagnostics))
	}
}

func says(t *testing.T, r *lint.Result, parts ...string) {
	t.Helper()
	fixture.Contains(t, fixture.Messages(r.Diagnostics), parts...)
}

func file(t *testing.T, parts ...string) *lint.Result {
	t.Helper()
	return run(t, fixture.Dir(t, fixture.Files{"a.hcl": strings.Join(parts, "\n") + "\n"}), ".")
}

func TestALabsNotationIsJudgedBothWays(t *testing.T) {
	for written, meant := range map[string]string{
		"10+-1": "11", "10 + -1": "11", "10 +- 1": "11", "9 + 1 / - 2": "10", "9+1/-2": "10", "8-20": "20", "12/14": "14", "6/8/12": "12", "-3-10": "10", "2-6-11": "11",
	} {
		r := device(t, nil, ble(written))
		graded(t, r, "error suspect-unit at "+written)
		says(t, r, "max_dbm is "+meant+" dBm", "as arithmetic it gives", "needs SAR evaluation")
	}
	for _, written := range []string{"4+-1", "3+1/-2", "2-6", "4/6", "-2-0"} {
		graded(t, device(t, nil, ble(written)), "warning suspect-unit at "+written)
	}
	for _, arithmetic := range []string{"12-3", "34/4", "4 - 6 + 10", "10 + (-1)", "14 + mw_to_dbm(1/4)", "8 + 1/2"} {
		graded(t, device(t, nil, ble(arithmetic)))
	}
	within := func(db string) *lint.Result {
		return device(t, nil, fixture.Radio("r", fixture.Band, "tune_up {\ntarget_dbm = 7.5\ntolerance_db = "+db+"\n}"))
	}
	graded(t, within("2.7/1.7"), "error suspect-unit at 2.7/1.7")
	graded(t, within("1/2"))
	graded(t, device(t, nil, ble("12", "duty_cycle = 1/4", `duty_basis = "TDMA"`)))
}

func TestDoubtFollowsALocal(t *testing.T) {
	graded(t, file(t, "locals { p = 8+-1 }", fixture.Device(ble("local.p"))), "warning suspect-unit at 8+-1")
	graded(t, file(t, "locals { p = 8+-1 }", fixture.Device(ble("local.p + 1"))), "error suspect-unit at 8+-1")
	graded(t, file(t, "locals { p = 8+-1 }", fixture.Device(ble("max(local.p, 0) + 0"))), "warning suspect-unit at 8+-1")
	graded(t, file(t, "locals { p = 9 }", fixture.Device(ble("local.p+-1"))), "error suspect-unit at local.p+-1")

	template := `radio "chip" {` + "\n" + fixture.Band + "\ntune_up { max_dbm = 10+-1 }\n}"
	dir := fixture.Dir(t, fixture.Files{"chip.hcl": template, "a.hcl": "include = [\"chip.hcl\"]\n" + fixture.Device(`radio "r" { extends = "chip" }`)})
	graded(t, run(t, dir, "."), "error suspect-unit at 10+-1")
}

func TestOnlyTheDoubtThatFailsIsAnError(t *testing.T) {
	other := fixture.Radio("b", fixture.Band, "tune_up { max_dbm = 1+-1 }")
	graded(t, device(t, nil, "simultaneous = []", ble("10+-1"), other), "error suspect-unit at 10+-1", "warning suspect-unit at 1+-1")

	// Each is 1 mW as written and 1.58 mW as meant, of a threshold of 2.717 mW. Only both together pass 1.
	radio := func(label, dbm string) string {
		return fixture.Radio(label, fixture.Band, "gain_dbi = 0", "tune_up { max_dbm = "+dbm+" }")
	}
	graded(t, device(t, nil, `rules = ["fcc-2021"]`, radio("a", "1+-1"), radio("b", "1 + -1")), "error suspect-unit at 1+-1", "error suspect-unit at 1 + -1")
}

func TestADoubtfulFrequencyIsJudgedBothWays(t *testing.T) {
	wifi := func(technology, mhz, dbm string) string {
		return fixture.Radio("wifi", technology, "tune_up { max_dbm = "+dbm+" }", `channel "CH11" { frequency_mhz = `+mhz+" }")
	}
	const technology = `technology = "wifi-2.4"`
	graded(t, device(t, nil, wifi(technology, "2.462", "20")), "error suspect-unit at 2.462")
	graded(t, device(t, nil, wifi(technology, "2.462", "5")), "warning suspect-unit at 2.462")
	graded(t, device(t, nil, wifi(technology, "11", "20")), "error channel-plan at 11")
	graded(t, device(t, nil, wifi(technology, "11", "5")), "warning channel-plan at 11")
	graded(t, device(t, nil, wifi("", "11", "20")), "warning suspect-unit at 11")
	graded(t, device(t, nil, wifi("", "2412/2462", "20")), "error suspect-unit at 2412/2462")
	for band, at := range map[string]string{"[2.412, 2.462]": "error suspect-unit at 2.412", "[1, 11]": "error channel-plan at 1"} {
		graded(t, device(t, nil, fixture.Radio("wifi", technology, "band_mhz = "+band, "tune_up { max_dbm = 20 }")), at)
	}

	// A radio may really be at 2.462 MHz, unless it says that it is Wi-Fi.
	const comment = "# rflint:ignore suspect-unit -- a marine radio"
	graded(t, device(t, nil, wifi("", "2.462", "20")), "error suspect-unit at 2.462")
	graded(t, device(t, nil, comment, wifi("", "2.462", "20")))
	r := device(t, nil, comment, wifi(technology, "2.462", "20"))
	graded(t, r, "error suspect-unit at 2.462")
	says(t, r, "needs until=")
}

func TestARadioOutsideItsDevice(t *testing.T) {
	wifi := func(lines ...string) string {
		return fixture.Radio("wifi", append(lines, "band_mhz = [2412, 2462]")...)
	}
	tag := fixture.Device(ble("0"))
	graded(t, file(t, tag, wifi("tune_up { max_dbm = 20 }")), `error unjudged at radio "wifi"`)
	graded(t, file(t, wifi("tune_up { max_dbm = 20 }", `exposure "ear" { separation_mm = 200 }`), tag), `error unjudged at radio "wifi"`)
	graded(t, file(t, tag, wifi("tune_up { max_dbm = 0 }")), `warning unjudged at radio "wifi"`)
	graded(t, file(t, tag, wifi()), `warning unjudged at radio "wifi"`)
	graded(t, file(t, tag, ble("20")), `error unjudged at radio "ble"`)

	shared := wifi("tune_up { max_dbm = 20 }")
	graded(t, run(t, fixture.Dir(t, fixture.Files{"a.hcl": tag, "module.hcl": shared}), "."))
	hub := "include = [\"a.hcl\"]\ndevice \"hub\" {\nexposure \"room\" { separation_mm = 200 }\n" + fixture.Radio("w", `extends = "wifi"`, "gain_dbi = 0") + "\n}\n"
	graded(t, run(t, fixture.Dir(t, fixture.Files{"a.hcl": tag + shared, "b.hcl": hub}), "."))
}

func TestASettingThatEveryInnerBlockReplaces(t *testing.T) {
	mode := func(label string, lines ...string) string {
		return "mode \"" + label + "\" {\n" + strings.Join(lines, "\n") + "\n}"
	}
	const low = "tune_up { max_dbm = 0 }"
	graded(t, device(t, nil, ble("20", mode("a", low), mode("b", low))), "warning overridden at tune_up")
	graded(t, device(t, nil, ble("0", mode("a", low), mode("b"))))
	graded(t, device(t, nil, ble("0", "certified_max_dbm = -5", mode("a", "certified_max_dbm = 5"))), "warning overridden at certified_max_dbm")
	graded(t, device(t, nil, ble("0", "gain_dbi = 2", mode("a", "gain_dbi = 2"))))
	conf := fixture.Files{"a.conf": "POWER=20", "b.conf": "POWER=0"}
	graded(t, device(t, conf, ble("0", link("a.conf"), mode("a", link("b.conf")))), "warning overridden at firmware")
}

func TestADevicesValueThatLosesToItsTemplate(t *testing.T) {
	chip := fixture.Radio("chip", `mode "2g" { band_mhz = [2412, 2462] }`, "mode \"5g\" {\nband_mhz = [5180, 5825]\ntune_up { max_dbm = 3 }\ncertified_max_dbm = 5\n}")
	with := func(lines ...string) *lint.Result {
		return file(t, chip, fixture.Device(fixture.Radio("wifi", append(lines, `extends = "chip"`)...)))
	}
	// At 5825 MHz the limit is 6 mW, or 8.12 dBm.
	graded(t, with("tune_up { max_dbm = 9 }"), "error overridden at tune_up")
	graded(t, with("tune_up { max_dbm = 4 }"), "warning overridden at tune_up")
	graded(t, with("tune_up { max_dbm = 2 }"))
	graded(t, with("tune_up { max_dbm = 2 }", "certified_max_dbm = 2"), "error overridden at certified_max_dbm")

	far := func(dbm string, lines ...string) *lint.Result {
		module := fixture.Radio("chip", fixture.Band, "gain_dbi = 0", `exposure "body" { separation_mm = 200 }`, "tune_up { max_dbm = "+dbm+" }")
		return file(t, module, fixture.Device(fixture.Radio("r", append(lines, `extends = "chip"`)...)))
	}
	graded(t, far("20"), "error overridden at 5")
	graded(t, far("0"), "warning overridden at 5")
	graded(t, far("20", `exposure "body" { separation_mm = 200 }`))
	graded(t, far("20", `exposure "body" { separation_mm = 5 }`, "tune_up { max_dbm = 0 }"))
}

func TestARestatedBlockKeepsItsGuards(t *testing.T) {
	restated := func(inTemplate, inDevice string) *lint.Result {
		t.Helper()
		chip := fixture.Radio("chip", "mode \"m\" {\ntune_up { max_dbm = 4 }\n"+inTemplate+"\n}")
		own := fixture.Radio("r", `extends = "chip"`, "mode \"m\" {\ntune_up { max_dbm = 8 }\n"+inDevice+"\n}")
		return run(t, fixture.Dir(t, fixture.Files{"a.hcl": chip + "\n" + fixture.Device(own), "a.conf": "POWER=20"}), ".")
	}
	channel := func(line string) string { return "channel \"c\" {\nfrequency_mhz = 2402\n" + line + "\n}" }
	const certified = "certified_max_dbm = 4"
	graded(t, restated(fixture.Band+"\n"+certified, fixture.Band), "error exceeds-certified at 8")
	graded(t, restated(fixture.Band+"\n"+certified, fixture.Band+"\ncertified_max_dbm = 8"))
	graded(t, restated(fixture.Band+"\n"+link("a.conf"), fixture.Band), "error firmware-drift at 20")
	graded(t, restated(channel(certified), channel("")), "error exceeds-certified at 8")
	graded(t, restated(channel(certified), fixture.Band), `error overridden at mode "m"`)
	graded(t, restated(channel(""), fixture.Band))
}

// shared returns a radio with a share of 10^(dBm/10) / 2.717 under fcc-2021.
func shared(label, dbm string, lines ...string) string {
	return fixture.Radio(label, append(lines, fixture.Band, "gain_dbi = 0", "tune_up { max_dbm = "+dbm+" }")...)
}

const fcc2021 = `rules = ["fcc-2021"]`

func TestARadioThatNoGroupNames(t *testing.T) {
	with := func(groups string, lines ...string) *lint.Result {
		return device(t, nil, append(lines, fcc2021, "simultaneous = "+groups, shared("a", "0"), shared("b", "0"))...)
	}
	r := with(`[["a", "b"]]`, shared("c", "0"))
	graded(t, r, `warning unjudged at radio "c"`)
	says(t, r, "would add to 1.104", `["c"]`)
	graded(t, with(`[["a", "b"]]`, shared("c", "-10")))
	graded(t, with(`[["a", "b"], ["c"]]`, shared("c", "0")))
	graded(t, with(`[]`, shared("c", "3")))
	graded(t, with(`[["a"]]`, shared("c", "3")), `warning unjudged at radio "c"`)

	modes := shared("c", "-10", `mode "low" {}`, "mode \"high\" {\ntune_up { max_dbm = 0 }\n}")
	graded(t, with(`[["a", "b", "c/low"]]`, modes), `warning unjudged at mode "high"`)
	graded(t, with(`[["a", "b", "c/low"], ["c/high"]]`, modes))
}

func TestAWaivedRadioDoesNotExcuseItsGroup(t *testing.T) {
	waived := "# rflint:ignore not-exempt until=2030-12-31 max_dbm=10 -- test booked\n" + shared("wifi", "10")
	graded(t, device(t, nil, fcc2021, waived, shared("a", "3.5"), shared("b", "3")), "note not-exempt at 10", "error simultaneous at 3.5")
	graded(t, device(t, nil, fcc2021, waived, shared("a", "0"), shared("b", "0")), "note not-exempt at 10")
}

func TestFiguresThatNoProductHas(t *testing.T) {
	for line, at := range map[string]string{
		"gain_dbi = -150": "-150", "gain_dbi = 25": "25", "gain_dbi = 0\ncable_loss_db = 90": "90", "duty_cycle = 1e-9\nduty_basis = \"x\"": "1e-9",
	} {
		graded(t, device(t, nil, ble("0", line)), "warning implausible at "+at)
	}
	graded(t, device(t, nil, ble("0", "gain_dbi = -12", "duty_cycle = 0.0002", `duty_basis = "beacon"`)))
	graded(t, device(t, nil, `exposure "Implanted" { separation_mm = 0 }`, ble("0")), `warning implausible at exposure "Implanted"`)
}

func TestAWrongTechnologyIsOneFinding(t *testing.T) {
	r := device(t, nil, channels("wifi-5", "CH01", "2412", "CH06", "2437", "CH11", "2462"))
	graded(t, r, `warning channel-plan at "wifi-5"`)
	says(t, r, "they fit wifi-2.4")
	graded(t, device(t, nil, ble("0", `technology = "wifi-5"`)), `warning channel-plan at "wifi-5"`)
	graded(t, device(t, nil, channels("ble", "CH01", "2403", "CH39", "2441", "CH78", "2480")), `warning channel-plan at "ble"`)
}

func TestFixTurnsNoErrorIntoAnotherNumber(t *testing.T) {
	for _, written := range []string{"12–7", "12 – 7", "12−7", "12—7 + 1", "min(12–7, 20)", "5¹", "5²dBm", `"5¹"`, "2½", "4①"} {
		text := fixture.Device(ble(written))
		dir := fixture.Dir(t, fixture.Files{"a.hcl": text})
		result, _, err := lint.Fix(options(dir, "."))
		fixture.Must(t, err)
		if fixture.Read(t, dir, "a.hcl") != text || len(result.Devices) > 0 {
			t.Errorf("%s became:\n%s", written, fixture.Read(t, dir, "a.hcl"))
		}
	}
}
