package firmware_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// forms holds a linked file for a radio that allows -50 dBm, so that each value that is read is a finding.
var forms = []struct {
	file, text, key string
	scale           float64
	want            string
}{
	{"prj.conf", zephyr + "_PLUS_8=y", zephyr, 1, "8 at " + zephyr + "_PLUS_8=y"},
	{"prj.conf", zephyr + "_MINUS_20=y", zephyr, 0.1, "-20 at " + zephyr + "_MINUS_20=y"},
	{".config", "# " + zephyr + "_PLUS_8 is not set\n" + zephyr + "_PLUS_4=n\n" + zephyr + "_0=y", zephyr, 1, "0 at " + zephyr + "_0=y"},
	{"prj.conf", zephyr + "_ANTENNA=8", zephyr + "_ANTENNA", 1, "8 at 8"},
	{"prj.conf", zephyr + "_0=y\n" + zephyr + "_ANTENNA=8", zephyr + "*", 1, "8 at 8"},
	{"prj.conf", "CONFIG_OPENTHREAD_DEFAULT_TX_POWER=-4 # was 8", "CONFIG_OPENTHREAD_DEFAULT_TX_POWER", 1, "-4 at -4"},
	{"autoconf.h", "#define " + zephyr + "_PLUS_8 1", zephyr, 1, "8 at " + zephyr + "_PLUS_8 1"},
	{"sdkconfig", esp + "_P9=y\n" + esp + "_EFF=11", esp, 1, "9 at " + esp + "_P9=y"},
	{"sdkconfig", esp + "_N12=y\n" + esp + "_EFF=4", esp + "*", 1, "-12 at " + esp + "_N12=y"},
	{"sdkconfig", esp + "_N0=y", esp, 1, "0 at " + esp + "_N0=y"},
	{"sdkconfig", "CONFIG_ESP_PHY_MAX_WIFI_TX_POWER=20", "CONFIG_ESP_PHY_MAX_WIFI_TX_POWER", 1, "20 at 20"},
	{"a.dts", "&wifi {\n wifi-max-tx-pwr-2g-dsss = <21>; // <30>\n};", "wifi-max-tx-pwr-2g-dsss", 1, "21 at 21"},
	{"a.overlay", "max-pwr-2g-dsss = <0x50>;\nmax-pwr-2g-mcs0 = <0x40>;", "max-pwr-2g-*", 0.25, "20 at 0x50"},
	{"a.dtsi", "rates-ofdm =\n /bits/ 8 <23 23\n /* 40 */ 25>,\n <24>;", "rates-ofdm", 0.5, "12.5 at 25"},
	{"a.dts", "nordic,tx-power = <(-4)>;", "nordic,tx-power", 1, "-4 at -4"},
	{"a.h", "#define SL_BT_CONFIG_MAX_TX_POWER (80) // 8 dBm", "SL_BT_CONFIG_MAX_TX_POWER", 0.1, "8 at 80"},
	{"a.h", "#define P (-30)", "P", 0.1, "-3 at -30"},
	{"a.h", "#ifdef A\n# define P 9u\n#else\n#define P \\\n 12\n#endif\n#if P == 40\n#endif", "P", 1, "12 at 12"},
	{"variant", "/* #define P 30\n*/\n#define P 10\n// #define P 20", "P", 1, "10 at 10"},
	{"a.c", "char *u = \"http://x\"; int P = 14;", "P", 1, "14 at 14"},
	{"platformio.ini", "build_flags =\n -D LORA_TX_POWER=10 -D MAX_LORA_TX_POWER=22\n; -D LORA_TX_POWER=30", "LORA_TX_POWER", 1, "10 at 10"},
	{"CMakeLists.txt", "add_definitions(-DLORA_TX_POWER=10) # -DLORA_TX_POWER=30", "LORA_TX_POWER", 1, "10 at 10"},
	{"CMakeLists.txt", "set(P 17)", "P", 1, "17 at 17"},
	{"syscfg.yml", "syscfg.vals:\n    BLE_LL_TX_PWR_DBM: -16", "BLE_LL_TX_PWR_DBM", 1, "-16 at -16"},
	{"syscfg.yml", "syscfg.defs:\n  P:\n    description: x\n    value: '3'", "P", 1, "3 at 3"},
	{"nvram.txt", "#maxp2ga0=0x60\nmaxp2ga0=0x50", "maxp2ga0", 0.25, "20 at 0x50"},
	{"nvram", "maxp5ga0=74,74,78,74", "maxp5ga0", 0.25, "19.5 at 78"},
	{"a.syscfg", `zstack.rf.txPower = "5";`, "zstack.rf.txPower", 1, `5 at "5"`},
	{"a.h", "#define P 4 + 4", "P", 1, "8 at 4 + 4"},
	{"a.dts", "p = <(20 + 4)>;", "p", 1, "24 at 20 + 4"},
	{"a.rs", "const P: i8 = 20;", "P", 1, "20 at 20"},
	{"a.c", "int P[2][2] = {{1, 2}, {3, 4}};", "P", 1, "4 at 4"},
	{"a.js", "radio({ P: 5 });", "P", 1, "5 at 5"},
	{"a.toml", "[ble]\np = 8\n[wifi]\np = 20", "ble.p", 1, "8 at 8"},
	{"a.json", `{"ble": {"p": [1, 8]}, "wifi": {"p": 20}}`, "ble.p", 1, "8 at 8"},
	{"a.yaml", "wifi:\n  output_power: 8.5dB", "output_power", 0.25, "8.5 at 8.5dB"},
	{"a.h", "#define P WIFI_POWER_13dBm", "P", 0.25, "13 at WIFI_POWER_13dBm"},
	{"Kconfig.defconfig", "config TX_POWER\n\tdefault 8", "CONFIG_TX_POWER", 1, "8 at 8"},
	{"Kconfig.defconfig", "choice\n\tdefault BT_CTLR_TX_PWR_PLUS_8", zephyr, 1, "8 at BT_CTLR_TX_PWR_PLUS_8"},
	{"prj.conf", "CONFIG_POWER_0=4\nCONFIG_POWER_1=10", "CONFIG_POWER_0", 1, "4 at 4"},
	{"prj.conf", zephyr + "_PLUS_8=y", zephyr + "_0", 1, "8 at " + zephyr + "_PLUS_8=y"},

	{"a.h", "#define MAX_P 22\n#define P_MAX 22\nuse(P);", "P", 1, "unset"},
	{"prj.conf", "# " + zephyr + "_PLUS_8=y", zephyr, 1, "unset"},
	{"prj.conf", zephyr + "_PLUS_8=n", zephyr, 1, "unset"},
	{"prj.conf", zephyr + "_DYNAMIC_CONTROL=n", zephyr, 1, "unset"},
	{"a.c", "x = a ? P : 5;\nif (P > 2 && P[1] == 3) f(P, value);\nswitch (x) { case P: y = 1; }", "P", 1, "unset"},
	{"prj.conf", zephyr + "_DYNAMIC_CONTROL=y", zephyr, 1, "dynamic"},

	{"a.h", "#define P (BASE * 10)", "P", 1, "unreadable"},
	{"a.h", "#if A\n#define P 4\n#else\n#define P HIGH\n#endif", "P", 1, "4 at 4, unreadable"},
	{"a.c", "int P = 4;\nP += 6;", "P", 1, "4 at 4, unreadable"},
	{"platformio.ini", "build_flags = -DP=${common.power}", "P", 1, "unreadable"},
	{"platformio.ini", "build_flags = -DP", "P", 1, "unreadable"},
	{"prj.conf", "P=", "P", 1, "unreadable"},
	{"Makefile", "P = 10 +2", "P", 1, "unreadable"},
	{"a.slcp", "- {name: P, value: '200'}", "P", 1, "unreadable"},
	{"a.slcp", "- name: P\n  value: 200", "P", 1, "unreadable"},
	{"a.xml", `<set name="P" value="20"/>`, "P", 1, "unreadable"},
	{"a.xml", "<P>20</P>", "P", 1, "unreadable"},
	{"prj.conf", zephyr + "_MAX=y", zephyr, 1, "unreadable"},
	{"sdkconfig", esp + "_EFF=11", esp + "_EFF", 1, "unreadable"},
	{"prj.conf", "version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 12", "P", 1, "unreadable"},
	{"prj.conf", "../common/prj.conf", "P", 1, "unreadable"},

	// Near spellings.
	{"prj.conf", "p=4", "P", 1, "unreadable"},
	{"prj.conf", zephyr + "_PLUS_8=y", "BT_CTLR_TX_PWR", 1, "unreadable"},
	{"prj.conf", zephyr + "_PLUS_8=y", zephyr + "_", 1, "unreadable"},
	{"prj.conf", zephyr + "_PLUS_8=y", strings.ToLower(zephyr) + "*", 1, "unreadable"},
	{"prj.conf", zephyr + "_PLUS_8=y", "CONFIG_BT_CTRL_TX_PWR*", 1, "unreadable"},
	{"prj.conf", zephyr + "_ANTENNA=8", zephyr, 1, "unreadable"},
	{"a.dts", "tx-power = <8>;", "tx_power", 1, "unreadable"},
	{"a.cpp", "void f() { radio.setTxPower(8); }", "setTXPower", 1, "unreadable"},
}

func TestEachFormInEachSaving(t *testing.T) {
	for _, form := range forms {
		block := link(form.key, in(form.file), fmt.Sprint("scale = ", form.scale), "default_dbm = -60")
		for saving, save := range fixture.Savings {
			result := check(t, tree(t, radio("r", fixture.Band, -50, []string{block}), files{form.file: save(form.text + "\n")}))
			var parts []string
			var highest *float64
			for _, s := range result.Devices[0].Settings {
				if !s.Default && s.DBm != nil && (highest == nil || *s.DBm > *highest) {
					highest, parts = s.DBm, []string{fmt.Sprintf("%v at %s", *s.DBm, s.Literal.Text())}
				}
			}
			for _, d := range result.Diagnostics {
				if code, isFirmware := strings.CutPrefix(d.Code, "firmware-"); isFirmware && code != "drift" {
					parts = append(parts, code)
				}
			}
			if got := strings.Join(parts, ", "); got != strings.TrimPrefix(form.want, "unset") {
				t.Errorf("%s in %s, %q: got %q, want %q\n%s", form.file, saving, form.text, got, form.want, fixture.Messages(result.Diagnostics))
				break
			}
		}
	}
}

func TestLinksToVariablesAndFunctions(t *testing.T) {
	variable, function := scanned+ble(4, link("prefs.dbm")), scanned+ble(4, link("set", "argument = 2"))
	const apply = "Bluefruit.setTxPower(prefs.dbm);"
	const wrapper = "void set(int role, int8_t dbm) { sd_ble_gap_tx_power_set(role, 0, dbm); }"
	try(t, []scenario{
		{variable, cpp("prefs.dbm = 0; app->prefs.dbm = 4; other.dbm = 9;" + apply), "0 ok, 4 ok, 4 ok"},
		{variable, cpp("prefs.dbm = 8;" + apply), "8 drift, 8 drift | drift at 8"},
		{variable, cpp("prefs.dbm = 0; prefs.dbm++;" + apply), "0 ok, ? unreadable, ? unreadable | unreadable at prefs.dbm++"},
		{variable, cpp("prefs.dbm = 0; read(&prefs.dbm);"), "0 ok, ? unreadable | unreadable at &prefs.dbm"},
		{variable, cpp("prefs.dbm = constrain(prefs.dbm, -9, 4);" + apply), "4 ok, 4 ok"},
		{variable, cpp("prefs.dbm = 4; Bluefruit.setTxPower(prefs.dbm + 4);"), "4 ok, 8 drift | drift at 4"},
		{variable, cpp("prefs.dbm = 4; prefs = {.dbm = 8};" + apply), "4 ok, 8 drift, 8 drift | drift at 8"},
		{variable, cpp("prefs.dbm = 4;"+apply, "struct Prefs { int8_t dbm = 8; } prefs;"), "8 drift, 4 ok, 8 drift | drift at 8"},
		{variable, cpp(apply), `| unreadable at "prefs.dbm"`},
		{scanned + ble(4, link("ble.dbm")) + wifi(15, link("wifi.dbm")), cpp("", "Radios r = {.ble = {.dbm = 4}, .wifi = {.dbm = 15}};"), "4 ok, 15 ok"},
		{scanned + ble(4, link("ble.dbm")) + wifi(15, link("wifi.dbm")), files{"a.py": "r = {'ble': {'dbm': 4}, 'wifi': {'dbm': 15}}"}, "4 ok, 15 ok"},
		{function, cpp("set(1, 0); set(1, 8);", wrapper), "8 drift, 0 ok, 8 drift | drift at 8"},
		{function, cpp("set(1, x);", wrapper), "? unreadable, ? unreadable | unreadable at x"},
		{function, cpp("set(1, 0); later(set);", wrapper), "? unreadable, 0 ok, ? unreadable | unreadable at set"},
		{function, cpp("set(1, 0); set(1);", wrapper), "? unreadable, 0 ok, ? unreadable | unreadable at 1"},
		{function, cpp("set(1, 4);", strings.Replace(wrapper, "0, dbm", "0, dbm + 4", 1)), "8 drift, 4 ok | drift at 4"},
		{function, cpp("set(1, 4);", strings.Replace(wrapper, "{", "{ dbm += 4;", 1)), "? unreadable, 4 ok | unreadable at dbm"},
		{
			scanned + ble(4, link("set", "argument = 2"), link("outer"), link("saved")),
			cpp("outer(8);", wrapper, "void outer(int p) { set(1, p); saved = p; }"), "8 drift, 8 drift, 8 drift, 8 drift | drift at 8",
		},
		{scanned + ble(4, link("a"), link("b")), cpp("a = b; b = a; Bluefruit.setTxPower(a);"), `| unreadable at "a", unreadable at "b"`},
		{scanned + ble(4, link("set")), cpp("set(1, 4);"), "? unreadable | unreadable at 1, 4"},
		// A link that takes a value for less than the SDK does leaves it to the catalogue too.
		{scanned + ble(4, link("set", "argument = 2", "scale = 0.25")), cpp("set(1, 8);", wrapper), "8 drift, 2 ok | drift at 8"},
		{scanned + wifi(8, link("set")), cpp("set(8);", "void set(int dbm) { esp_wifi_set_max_tx_power(dbm * 4); }"), "8 ok, 8 ok"},
	})
}

func TestLevelsOffsetsAndCeilings(t *testing.T) {
	levels := lora(14, link("P", in("a.h"), "levels = [[0, 16], [1, 14]]"))
	gain := lora(20, link("P", in("a.h"), `offset_key = "GAIN"`, "offset_db = -1"))
	modes := func(lines ...string) string {
		return fixture.Radio("r", fixture.Band, link("P", append(lines, in("a.h"))...),
			"mode \"a\" {\ntune_up { max_dbm = 4 }\n}", "mode \"b\" {\ntune_up { max_dbm = 8 }\n}")
	}
	try(t, []scenario{
		{levels, files{"a.h": "#define P 1"}, "14 ok"},
		{levels, files{"a.h": "#define P false"}, "16 drift | drift at false"},
		{levels, files{"a.h": "#define P 2"}, "? unreadable | unreadable at 2"},
		{levels, files{"a.h": "#define P (a ? 0 : 1)"}, "16 drift | drift at 0"},
		{scanned + ble(0), cpp("aci_hal_set_tx_power_level(1, 25);"), "? unreadable | unreadable at 25"},
		{scanned + ble(0, link("aci_hal_set_tx_power_level", "levels = [[25, 0]]")), cpp("aci_hal_set_tx_power_level(1, 25);"), "0 ok"},
		{scanned + ble(0, link("P", "levels = [[25, 0]]")), cpp("aci_hal_set_tx_power_level(1, P);", "#define P 0x19"), "0 ok, 0 ok"},
		{gain, files{"a.h": "#define P 10\n#define GAIN 11, 9"}, "20 ok"},
		{gain, files{"a.h": "#define P 10\n#if A\n#define GAIN 3\n#else\n#define GAIN 13\n#endif"}, "22 drift | drift at 10"},
		{gain, files{"a.h": "#define P 10\n#define GAIN measure()"}, "? unreadable | unreadable at measure()"},
		{gain, files{"a.h": "#define P 10"}, `? unreadable | unreadable at "GAIN"`},
		{modes(), files{"a.h": "#define P 8"}, "8 drift | drift at 8"},
		{modes("ceiling = true"), files{"a.h": "#define P 8"}, "8 ok"},
		{modes("ceiling = true"), files{"a.h": "#define P 9"}, "9 drift | drift at 9"},
	})
}

func TestADefaultCountsUnlessEveryBuildSetsTheKey(t *testing.T) {
	const displaced, counts = "0 ok", "0 ok, 8 drift | drift at 8"
	var scenarios []scenario
	for _, s := range []struct{ file, text, want string }{
		{"a.h", "#ifndef A_H\n#define A_H\n#define P 0\n#endif", displaced},
		{"a.h", "#if 0\n#undef P\n#endif\n#define P 0", displaced},
		{"a.h", "#ifdef LOW\n#define P 0\n#endif", counts},
		{"a.h", "#define P 0\n#undef P", counts},
		{"a.c", "void f() { P(0); }", displaced},
		{"a.c", "void f() { if (low) P(0); }", counts},
		{"a.py", "if low:\n    P = 0\n", counts},
		{"a.dts", "&r { P = <0>; };\n&r { /delete-property/ P; };", counts},
		{"platformio.ini", "[env]\nbuild_flags = -DP=0\n[env:a]\n[env:b]", displaced},
		{"platformio.ini", "[env:a]\nbuild_flags = -DP=0\n[env:b]\nboard = b", counts},
		{"platformio.ini", "[env:a]\nbuild_unflags = -DP=0\nbuild_flags = -DP=0", counts},
		{"CMakeLists.txt", "if(LOW)\n  add_definitions(-DP=0)\nendif()", counts},
	} {
		scenarios = append(scenarios, scenario{ble(4, link("P", in(s.file), "default_dbm = 8")), files{s.file: s.text + "\n"}, s.want})
	}
	try(t, append(scenarios,
		scenario{ble(4, link("P", in("*.h"), "default_dbm = 8")), files{"a.h": "#define P 0", "b.h": ""}, counts},
		scenario{scanned + ble(4, link("P", "default_dbm = 8")), files{"a.h": "#define P 0"}, counts},
		scenario{scanned + ble(4, link("P", in("b.h"), "default_dbm = 8")), files{"a.h": "#define P 0", "b.h": ""}, counts},
		scenario{scanned + ble(4, link("P", in("b.h"))), files{"a.h": "#define P 8", "b.h": "#define P 0"}, "8 drift, 0 ok | drift at 8"},
		scenario{ble(4, link("P", in("b.h"))), files{"a.h": "#define P 8", "b.h": "#define P 0"}, "0 ok"},
		scenario{scanned + ble(4, link("LEVEL")), files{"a.h": "int led;"}, `| unreadable at "LEVEL"`},
		scenario{scanned + ble(4, link("RF_CTRL", "default_dbm = 0")), files{"a.h": "#define RF_CTLR 8"}, "0 default | unreadable at RF_CTLR"},
	))
}

func TestASkipPinsItsValue(t *testing.T) {
	shell := skipping(skip("*.cpp", "setTxPower", "atoi(argv[1])")) + ble(4)
	named := func(lines ...string) string { return skipping(skip("a.cpp", "setTxPower", "FAR", lines...)) + ble(4) }
	const far = "Bluefruit.setTxPower(FAR);"
	try(t, []scenario{
		{shell, cpp("Bluefruit.setTxPower( atoi( argv [1] ) );"), "? skipped"},
		{shell, cpp("Bluefruit.setTxPower(atoi(argv[2]));"), "? unreadable | unreadable at atoi(argv[2]), ignore at skip"},
		{shell, files{"b.c": "void f() { Bluefruit.setTxPower(atoi(argv[1])); }"}, "? unreadable | unreadable at atoi(argv[1]), ignore at skip"},
		{skipping(skip("a.cpp", "setTxPower", "8")) + ble(4), cpp("Bluefruit.setTxPower(8); Bluefruit.setTxPower(9);"), "8 skipped, 9 drift | drift at 9"},
		{named(), cpp(far, "#define FAR 8"), "8 drift | drift at 8"},
		{named("dbm = 8"), cpp(far, "#define FAR 8"), "8 skipped"},
		{named("dbm = 8"), cpp(far, "#define FAR 9"), "9 drift | drift at 9"},
		{named(), cpp(far), "? skipped"},
		{skipping(skip("b.conf", zephyr+"_PLUS_8", "y")) + ble(4), files{"b.conf": zephyr + "_PLUS_8=y"}, "8 skipped"},
		{skipping(skip("b.conf", zephyr+"_PLUS_8", "y")) + ble(4), files{"b.conf": zephyr + "_PLUS_20=y"}, "20 drift | drift at " + zephyr + "_PLUS_20=y, ignore at skip"},
		{skipping(skip("b.conf", zephyr, "y")) + ble(4), files{"b.conf": zephyr + "_PLUS_20=y"}, "20 drift | drift at " + zephyr + "_PLUS_20=y"},
		{skipping(skip("b.conf", zephyr+"*", "y")) + ble(4), files{"b.conf": zephyr + "_PLUS_20=y"}, "20 drift | drift at " + zephyr + "_PLUS_20=y"},
		// A skipped definition no longer counts in the calls that take it.
		{skipping(skip("b.h", "FAR", "9")) + ble(4), files{"a.c": "void f() {" + far + "}", "a.h": "#define FAR 4", "b.h": "#define FAR 9"}, "4 ok, ? skipped"},
		{skipping(skip("a.cpp", "setOutputPower", "9")) + ble(4), cpp("WiFi.setOutputPower(9); Bluefruit.setTxPower(0);"), "9 skipped, 0 ok"},
	})
}
