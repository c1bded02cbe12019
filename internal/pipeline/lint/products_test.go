package lint_test

import (
	"math"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// mobile lints a device at 200 mm.
func mobile(t *testing.T, lines ...string) *lint.Result {
	t.Helper()
	return file(t, `device "d" {`, `exposure "room" { separation_mm = 200 }`, strings.Join(lines, "\n"), "}")
}

func near(t *testing.T, got, want, within float64) {
	t.Helper()
	if math.Abs(got-want) > within {
		t.Errorf("got %v, want %v ± %v", got, want, within)
	}
}

func at(mhz string) string { return `channel "c" { frequency_mhz = ` + mhz + " }" }

// FCC ID PY316200344 files 7.30 dBi for these chains.
func TestMIMO(t *testing.T) {
	const chains = "chain_gains_dbi = [1.41, 1.41, 1.41, 0.86]"
	r := mobile(t, fixture.Radio("wifi", chains, at("5230"), "tune_up { max_dbm = 30 }"))
	graded(t, r, "error not-exempt at 30")
	near(t, r.Devices[0].Rows[0].GainDBi.Value, 7.30, 0.005)
	near(t, r.Devices[0].Rows[0].Value, 1.07, 0.005)

	// 1 mW/cm² allows 5026.5 mW, or 37.01 dBm. Less 7.295 dBi and 6.021 dB, that is 23.69 dBm.
	perChain := "tune_up {\nmax_dbm = 24\nper_chain = true\n}"
	r = mobile(t, fixture.Radio("wifi", chains, at("5230"), perChain))
	near(t, r.Devices[0].Rows[0].PowerMW, 4*251.19, 0.05)
	says(t, r, "to 23.69 dBm for each chain")
	says(t, mobile(t, fixture.Radio("wifi", "chain_gains_dbi = [0, 0]", "certified_max_dbm = 24", at("5230"), perChain)), "27.01 dBm over all chains", "to 20.98 dBm")

	// The innermost of the two ways to give a gain wins, in a template too.
	chip := fixture.Radio("chip", chains, at("5230"), "tune_up { max_dbm = 30 }")
	graded(t, file(t, chip, `device "d" {`, `exposure "room" { separation_mm = 200 }`, fixture.Radio("r", `extends = "chip"`, "gain_dbi = 1.41"), "}"))
}

func TestCableLossComesOffTheGainOnly(t *testing.T) {
	lines := []string{"gain_dbi = 5", "cable_loss_db = 2", at("2437"), "tune_up { max_dbm = 20 }"}
	row := mobile(t, fixture.Radio("r", lines...)).Devices[0].Rows[0]
	near(t, row.PowerMW, 100, 1e-9)
	near(t, row.Value, 199.526/(4*math.Pi*400), 1e-6)
}

func TestAnUnevenTolerance(t *testing.T) {
	radio := fixture.Radio("r", "tune_up {\ntarget_dbm = 3\ntolerance_db = 2.7\ntolerance_below_db = 1.7\n}", "channel \"c\" {\nfrequency_mhz = 2440\nmeasured_dbm = 1\n}")
	r := device(t, nil, radio)
	graded(t, r, "warning measured-below-tune-up at 1")
	fixture.Equal(t, []float64{r.Devices[0].Rows[0].TuneUp.MaxDBm, r.Devices[0].Rows[0].TuneUp.MinDBm.Value}, 5.7, 1.3)
}

func TestCellularBands(t *testing.T) {
	lte := func(lines ...string) *lint.Result {
		return mobile(t, fixture.Radio("modem", append(lines, `technology = "lte"`, "gain_dbi = 0", "tune_up { max_dbm = 23 }")...))
	}
	c := lte(`band = "B12"`).Devices[0].Channels[0]
	fixture.Equal(t, []float64{c.FrequencyMHz.Value, c.UpToMHz.Value}, 699, 716)
	graded(t, lte(`band = "B4"`, at("1732.5")))
	r := lte(`band = "B4"`, at("824"))
	graded(t, r, "warning channel-plan at 824")
	says(t, r, "from 1710 to 1755 MHz")
	graded(t, lte(`band = "B4"`, `mode "qpsk" {`, at("824"), `channel "high" { frequency_mhz = 849 }`, "}"), `warning channel-plan at "B4"`)
	graded(t, lte(`band = "B999"`), `error invalid at "B999"`)
}

func TestGroupsByMode(t *testing.T) {
	wifi := shared("wifi", "-10", `mode "a" {}`, "mode \"b\" {\ntune_up { max_dbm = 3 }\n}")
	with := func(groups string, more ...string) *lint.Result {
		return device(t, nil, append(more, fcc2021, "simultaneous = "+groups, wifi, shared("ble", "2"))...)
	}
	graded(t, with(`[["wifi/a", "ble"], ["wifi/b"]]`))
	graded(t, with(`[["wifi/b", "ble"]]`), "error simultaneous at 3")
	graded(t, with(`[["wifi/a", "wifi/b"]]`), `error invalid at "wifi/b"`)
	graded(t, with(`[["wifi/c", "ble"]]`), `error invalid at "wifi/c"`)
	graded(t, with(`[["wifi/a", "ble"], ["wifi"]]`, shared("wifi/a", "3.5")), "error simultaneous at 3.5")
}

func TestASARTestCountsOnlyForItsSetUp(t *testing.T) {
	tested := func(setUp string, lines ...string) *lint.Result {
		return device(t, nil, ble("18", append(lines, "gain_dbi = 2", "evaluated \"body\" {\nsar_1g_w_kg = 0.8\nat_dbm = 18\n"+setUp+"\n}")...))
	}
	graded(t, tested("at_mm = 5\nat_gain_dbi = 2\nband_mhz = [2402, 2480]"))
	for _, r := range []*lint.Result{
		tested("at_mm = 10"), tested("at_gain_dbi = 1"), tested("at_gain_dbi = 1", "cable_loss_db = 3"), tested("band_mhz = [2402, 2440]"),
	} {
		graded(t, r, "error not-exempt at 18")
		says(t, r, "does not count")
	}
}

func TestOccupationalUseDoesNotRaiseTheLimitFor5GHzWiFi(t *testing.T) {
	// 38 dBm is 1.26 mW/cm²: over the general limit of 1, and under the occupational one of 5.
	with := func(lines ...string) *lint.Result {
		return mobile(t, `population = "occupational"`, fixture.Radio("r", append(lines, "gain_dbi = 8", "tune_up { max_dbm = 30 }")...))
	}
	graded(t, with(at("2437")))
	for _, r := range []*lint.Result{with(at("5180")), with(at("5180"), `technology = "wifi-5"`)} {
		graded(t, r, "error not-exempt at 30")
		fixture.Contains(t, strings.Join(r.Summary(), "\n"), "general population")
	}
}

func TestMistakesInTheAdditions(t *testing.T) {
	for line, at := range map[string]string{
		"gain_dbi = 0\nchain_gains_dbi = [0, 0]": "chain_gains_dbi", "chain_gains_dbi = []": "[]", "cable_loss_db = 1": "1", `band = "B2"`: "band_mhz",
		"firmware {}": "firmware", "firmware { key = \"K\" }": "firmware", "firmware { file = \"a\" }": "firmware",
		"firmware {\nfile = \"a\"\nkey = \"K\"\nargument = 1.5\n}":              "1.5",
		"firmware {\nfile = \"a\"\nkey = \"K\"\nlevels = [[1, 2], [1.0, 3]]\n}": "1.0",
		"firmware {\nfile = \"a\"\nkey = \"K\"\nlevels = [1, 2]\n}":             "[1, 2]",
	} {
		graded(t, device(t, nil, ble("0", line)), "error invalid at "+at)
	}
	graded(t, device(t, nil, fixture.Radio("r", fixture.Band, "gain_dbi = 0", "tune_up {\nmax_dbm = 0\nper_chain = true\n}")), "error invalid at tune_up")
	graded(t, device(t, nil, fixture.Radio("r", `band = "B2"`, "tune_up { max_dbm = 0 }")), "error invalid at band")
	graded(t, device(t, nil, "sources {\nskip {\nfile = \"a\"\nkey = \"k\"\nvalue = \"v\"\nreason = \"TODO\"\n}\n}", ble("0")), `error invalid at "TODO"`)
	graded(t, device(t, nil, "sources { paths = [] }", ble("0")), "error invalid at []")
}
