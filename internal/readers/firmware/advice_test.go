package firmware_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

func says(t *testing.T, device string, firmware files, parts ...string) {
	t.Helper()
	fixture.Contains(t, fixture.Messages(check(t, tree(t, device, firmware)).Diagnostics), parts...)
}

func TestAFindingSaysWhatToDo(t *testing.T) {
	says(t, scanned+wifi(10), files{"a.c": "void f() { esp_wifi_set_max_tx_power(P); }", "a.h": "#define P Q\n#define Q 78"},
		"a.h:2:11: error", "19.5 dBm", "write 40 or less", "P (a.h:1:9)", "esp_wifi_set_max_tx_power (a.c:1:12): this sets the power")
	says(t, scanned+wifi(15), cpp("WiFi.setOutputPower(20 - BACKOFF);", "#define BACKOFF 2"), "write 5 or more")
	says(t, scanned+wifi(15), cpp("WiFi.setTxPower(WIFI_POWER_17dBm);"), "choose a level of 15 dBm or less")
	says(t, scanned+wifi(8), files{"sdkconfig": "CONFIG_ESP_PHY_MAX_WIFI_TX_POWER=8"}, "outside 10 to 20 into 20", "cannot go below 10")
	says(t, lora(14, link("P", in("a.h"), "levels = [[0, 16], [1, 14], [2, 12]]")), files{"a.h": "#define P 0"}, "make it 1, which is 14 dBm")
	says(t, scanned+wifi(8), cpp("WiFi.setOutputPower(x);"), "x is a parameter of f", `firmware { key = "f" }`, "argument = 1",
		`file = "a.cpp", key = "WiFi.setOutputPower", value = "x"`)
	says(t, scanned+wifi(8), cpp("WiFi.setOutputPower(saved.dbm);"), "saved.dbm is a variable", `firmware { key = "dbm" }`)
	says(t, scanned+lora(10)+radio("far", "band_mhz = [903, 927]", 20, nil), cpp("far.setOutputPower(20);"),
		`only for one of the radios "lora" and "far"`, `firmware { key = "far.setOutputPower" }`)
	says(t, ble(0, link("P", in("a.h"), "default_dbm = 8")), files{"a.h": ""}, "the firmware's default is more power")
}

func TestASettingIsNominalAndEachChains(t *testing.T) {
	tuned := func(lines ...string) string {
		return scanned + fixture.Radio("wifi", append(lines, "band_mhz = [2412, 2462]")...)
	}
	set := func(dbm string) files { return cpp("WiFi.setOutputPower(" + dbm + ");") }
	const gain, chains = "gain_dbi = 0", "chain_gains_dbi = [0, 0]"
	tolerance := tuned(gain, "tune_up {\ntarget_dbm = 10\ntolerance_db = 2\n}")
	total, each := tuned(chains, "tune_up { max_dbm = 13.02 }"), tuned(chains, "tune_up {\nmax_dbm = 10\nper_chain = true\n}")
	radiated := tuned("gain_dbi = 3", "tune_up {\nmax_dbm = 13\nreference = \"eirp\"\n}")
	spread := tuned(gain, "tune_up {\nmin_dbm = 8\nmax_dbm = 12\n}")
	for _, device := range []string{tolerance, total, each, radiated} {
		try(t, []scenario{{device, set("10"), "10 ok"}, {device, set("10.1"), "10.1 drift | drift at 10.1"}})
	}
	for dbm, want := range map[string][]diagnostics.Severity{"10": nil, "11": {diagnostics.Warning}, "13": {diagnostics.Error}} {
		var got []diagnostics.Severity
		for _, d := range check(t, tree(t, spread, set(dbm))).Diagnostics {
			got = append(got, d.Severity)
		}
		fixture.Equal(t, got, want...)
	}
}

// Written back, the advised number passes, and the next one does not.
func TestAdvicePassesOnceApplied(t *testing.T) {
	advice := regexp.MustCompile(`write (-?\d+) or (less|more)`)
	random := rand.New(rand.NewPCG(3, 4))
	for range 150 {
		form := []string{"P", "P * 4", "P + 3", "90 - P", "(int)(P * 2)", "min(x, P)", "2 * (P - 1)", "x ? P : 0"}[random.IntN(8)]
		sink := []string{"esp_wifi_set_max_tx_power", "WiFi.setOutputPower"}[random.IntN(2)]
		device := scanned + wifi(8+float64(random.IntN(40))/10, link(sink, fmt.Sprint("offset_db = ", float64(random.IntN(50))/10)))
		messages := func(p int) string {
			return fixture.Messages(check(t, tree(t, device, cpp(sink+"("+form+");", fmt.Sprint("#define P ", p)))).Diagnostics)
		}
		start := 100
		if strings.Contains(form, "- P") {
			start = 1
		}
		m := advice.FindStringSubmatch(messages(start))
		if m == nil {
			t.Fatalf("%s(%s) gets no figure: %s", sink, form, messages(start))
		}
		advised, _ := strconv.Atoi(m[1])
		if next := advised + map[string]int{"less": 1, "more": -1}[m[2]]; messages(advised) != "" || messages(next) == "" {
			t.Errorf("%s(%s) in %s: %s leaves %q, and %d %q", sink, form, device, m[0], messages(advised), next, messages(next))
		}
	}
}
