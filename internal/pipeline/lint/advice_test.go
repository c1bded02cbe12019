package lint_test

import (
	"strings"
	"testing"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// Under fcc-2021 at 5 mm, the threshold at 2480 MHz is 2.7172 mW, or 4.34 dBm.

func TestAdviceLeavesRoomForTheSum(t *testing.T) {
	// 2 dBm takes 1.5849 mW, which leaves 1.1323 mW: 0.539 dBm.
	r := device(t, nil, fcc2021, shared("wifi", "8"), shared("ble", "2"))
	graded(t, r, "error not-exempt at 8")
	// 6.3096 + 1.5849 mW needs 3060 × (d / 200)^1.9048, so 8.75 mm.
	says(t, r, "lower the tune-up maximum to 0.53 dBm, or raise the separation to 9 mm if the product's use keeps it")

	r = device(t, nil, fcc2021, shared("wifi", "3"), shared("ble", "2"))
	graded(t, r, "error simultaneous at 3")
	says(t, r, "lower the tune-up maximum to 0.53 dBm; with no simultaneous attribute")

	// Two of 3 dBm are too much without the third, so one must come down with it: to half of 0.7219 mW.
	r = device(t, nil, fcc2021, shared("a", "3"), shared("b", "3.0"), shared("c", "3.00"))
	says(t, r, `lower the tune-up maximum to -4.43 dBm, and that of radio "b" to -4.43 dBm`)
}

func TestASumHasHeadroom(t *testing.T) {
	// 1.122 + 1.585 mW is 0.016 dB under the threshold.
	r := device(t, nil, fcc2021, shared("wifi", "0.5"), shared("ble", "2"))
	graded(t, r, "warning low-margin at 2")
	// With 0.5 dB to spare, 2.4217 mW less 1.122 mW is 1.138 dBm.
	says(t, r, "only 0.01 dB of headroom together", "lower the tune-up maximum to 1.13 dBm")
	fixture.Contains(t, strings.Join(r.Summary(), "\n"), "Least headroom: 0.01 dB, d wifi + ble together")
}

func TestOneValueGetsOneFigure(t *testing.T) {
	r := device(t, nil, `rules = ["fcc-d01", "fcc-2021", "eu-62479"]`, shared("r", "18"))
	messages := fixture.Messages(r.Diagnostics)
	if len(r.Diagnostics) != 3 || strings.Count(messages, "lower the tune-up maximum to 4.34 dBm") != 3 {
		t.Error(messages)
	}
	says(t, device(t, nil, ble("12", "certified_max_dbm = 4")), "to 4 dBm, or raise", "to 4 dBm, or file")

	// The second file's tolerance of 2 dB decides what the first is told.
	user := func(tuneUp string) string {
		return "include = [\"p.hcl\"]\n" + fixture.Device(fixture.Radio("r", fixture.Band, "tune_up {", tuneUp, "}"))
	}
	r = run(t, fixture.Dir(t, fixture.Files{
		"p.hcl": "locals { p = 11 }", "a.hcl": user("max_dbm = local.p"), "b.hcl": user("target_dbm = local.p\ntolerance_db = 2"),
	}), ".")
	for _, d := range r.Diagnostics {
		fixture.Equal(t, []string{d.Fixes[0].Edits[0].NewText}, "7.77")
	}
	says(t, r, "to 7.77 dBm", "to 9.77 dBm (target_dbm = 7.77)")
}

func TestAdviceSaysWhatElseIsNeeded(t *testing.T) {
	says(t, device(t, fixture.Files{"a.conf": "POWER=11"}, ble("11", link("a.conf"))), "also lower the firmware's setting")
	fixture.Lacks(t, fixture.Messages(device(t, fixture.Files{"a.conf": "POWER=4"}, ble("11", link("a.conf"))).Diagnostics), "also")
	says(t, device(t, nil, fixture.Radio("r", "tune_up {\nmax_dbm = 12\nmin_dbm = 10\n}", "channel \"c\" {\nfrequency_mhz = 2480\nmeasured_dbm = 11\n}")),
		"lower min_dbm", "measure the radio again")
	says(t, file(t, "locals { p = 11 }", fixture.Device(ble("local.p", "certified_max_dbm = local.p"))), "other values that read this local")
}

func TestWhenASeparationIsOffered(t *testing.T) {
	// 100 mW × √2.48 / 3.05 is 51.6 mm, and step b passes it from 51 mm.
	fixture.Lacks(t, fixture.Messages(device(t, nil, ble("20")).Diagnostics), "separation")
	says(t, device(t, nil, ble("20", `exposure "body" { separation_mm = 10 }`)), "raise the separation to 51 mm", "the separation that counts (a.hcl:4:")

	uwb := fixture.Radio("uwb", "band_mhz = [6240, 6740]", "gain_dbi = 0", "tune_up { max_dbm = -14 }")
	says(t, device(t, nil, uwb), "fcc-2021 covers it")
	fixture.Lacks(t, fixture.Messages(device(t, nil, fcc2021, uwb, shared("ble", "0.5")).Diagnostics), "evaluated block")
}

func TestAWaiverHasACeiling(t *testing.T) {
	waived := func(terms, dbm string) *lint.Result {
		return device(t, nil, "# rflint:ignore not-exempt "+terms, ble(dbm))
	}
	for _, terms := range []string{"until=2030-12-31 max_dbm=12 -- booked", "max_dbm=+12.0 until=2030-12-31 -- booked"} {
		r := waived(terms, "12")
		graded(t, r, "note not-exempt at 12")
		fixture.Contains(t, r.Summary()[0], "0 errors, 0 warnings, 1 waived error.")
		r = waived(terms, "12.01")
		graded(t, r, "error not-exempt at 12.01")
		says(t, r, "it covers up to 12 dBm")
	}
	r := waived("until=2030-12-31 -- booked", "30")
	graded(t, r, "note not-exempt at 30")
	says(t, r, "add max_dbm=30")

	for terms, remains := range map[string]diagnostics.Severity{
		"until=2031-06-16 -- booked": diagnostics.Note, "until=2030-12-31 -- TODO: give the reason": diagnostics.Error, "until=2030-12-31 -- todo": diagnostics.Error,
		"until=2030-12-31 max_dbm=12dBm -- booked": diagnostics.Error, "until=2030-12-31 max_dbm = 12 -- booked": diagnostics.Error,
		"until=2030-12-31 max_dbm=nan -- booked": diagnostics.Error, "until=2030-12-31 max_mw=20 -- booked": diagnostics.Error,
		"until=2030-12-31 max_dbm=10 max_dbm=30 -- booked": diagnostics.Error,
	} {
		graded(t, waived(terms, "12"), "warning ignore at # rflint:ignore not-exempt "+terms, string(remains)+" not-exempt at 12")
	}
	graded(t, waived("until=2031-06-15 -- booked", "12"), "note not-exempt at 12")

	drift := func(dbm string) *lint.Result {
		return device(t, fixture.Files{"a.conf": "POWER=" + dbm}, "# rflint:ignore firmware-drift until=2030-12-31 max_dbm=6 -- booked", ble("4", link("a.conf")))
	}
	graded(t, drift("6"), "note firmware-drift at 6")
	graded(t, drift("7"), "error firmware-drift at 7")

	sum := func(dbm string) *lint.Result {
		return device(t, nil, fcc2021, "# rflint:ignore simultaneous until=2030-12-31 max_dbm=3 -- booked", `simultaneous = [["a", "b"]]`, shared("a", "3"), shared("b", dbm))
	}
	graded(t, sum("2"), "note simultaneous at 3")
	graded(t, sum("4"), "warning low-margin at 4", "error simultaneous at 4")
}

func TestOnlyPowersAtRiskCountTowardTheirLimit(t *testing.T) {
	powers := func(dbm string) *lint.Result {
		return device(t, nil, `rules = ["fcc-d01", "fcc-2021", "ised-rss102-6", "eu-62479"]`, fixture.Radio("r", "gain_dbi = 0",
			fixture.Numbered(10_001, "channel \"c%d\" {\nfrequency_mhz = 2440\ntune_up { max_dbm = "+dbm+" }\n}\n")))
	}
	graded(t, powers("0"))
	r := powers("30")
	graded(t, r, `error limit at device "d"`)
	fixture.Contains(t, strings.Join(r.Summary(), "\n"), "Not evaluated because of errors: 1 device.")
}
