package firmware_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/firmware"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

const (
	zephyr = "CONFIG_BT_CTLR_TX_PWR"
	esp    = "CONFIG_BT_CTRL_DFT_TX_POWER_LEVEL"
)

var forms = []struct {
	file, text, key string
	scale           float64
	want            string
}{
	{"prj.conf", zephyr + "_PLUS_8=y", zephyr, 1, "8 dBm at " + zephyr + "_PLUS_8=y"},
	{"prj.conf", zephyr + "_MINUS_20=y", zephyr, 1, "-20 dBm at " + zephyr + "_MINUS_20=y"},
	{".config", "# " + zephyr + "_PLUS_8 is not set\n" + zephyr + "_PLUS_4=n\n" + zephyr + "_0=y", zephyr, 1, "0 dBm at " + zephyr + "_0=y"},
	{"prj.conf", zephyr + "_ANTENNA=8", zephyr + "_ANTENNA", 1, "8 dBm at 8"},
	{"prj.conf", zephyr + "_0=y\n" + zephyr + "_ANTENNA=8", zephyr + "*", 1, "8 dBm at 8"},
	{"prj.conf", "CONFIG_OPENTHREAD_DEFAULT_TX_POWER=-4 # was 8", "CONFIG_OPENTHREAD_DEFAULT_TX_POWER", 1, "-4 dBm at -4"},
	{"autoconf.h", "#define " + zephyr + "_PLUS_8 1", zephyr, 1, "8 dBm at " + zephyr + "_PLUS_8 1"},
	{"sdkconfig", esp + "_P9=y\n" + esp + "_EFF=11", esp, 1, "9 dBm at " + esp + "_P9=y"},
	{"sdkconfig", esp + "_N12=y\n" + esp + "_EFF=4", esp + "*", 1, "-12 dBm at " + esp + "_N12=y"},
	{"sdkconfig", esp + "_N0=y", esp, 1, "0 dBm at " + esp + "_N0=y"},
	{"sdkconfig", "CONFIG_ESP_PHY_MAX_WIFI_TX_POWER=20", "CONFIG_ESP_PHY_MAX_WIFI_TX_POWER", 1, "20 dBm at 20"},
	{"a.dts", "&wifi {\n wifi-max-tx-pwr-2g-dsss = <21>; // <30>\n};", "wifi-max-tx-pwr-2g-dsss", 1, "21 dBm at 21"},
	{"a.overlay", "max-pwr-2g-dsss = <0x50>;\nmax-pwr-2g-mcs0 = <0x40>;", "max-pwr-2g-*", 0.25, "20 dBm at 0x50"},
	{"a.dtsi", "rates-ofdm =\n /bits/ 8 <23 23\n /* 40 */ 25>,\n <24>;", "rates-ofdm", 0.5, "12.5 dBm at 25"},
	{"a.dts", "nordic,tx-power = <(-4)>;", "nordic,tx-power", 1, "-4 dBm at -4"},
	{"a.h", "#define SL_BT_CONFIG_MAX_TX_POWER (80) // 8 dBm", "SL_BT_CONFIG_MAX_TX_POWER", 0.1, "8 dBm at 80"},
	{"a.h", "#define P (-30)", "P", 0.1, "-3 dBm at -30"},
	{"a.h", "#ifdef A\n# define P 9u\n#else\n#define P \\\n 12\n#endif\n#if P == 40\n#endif", "P", 1, "12 dBm at 12"},
	{"variant", "/* #define P 30\n*/\n#define P 10\n// #define P 20", "P", 1, "10 dBm at 10"},
	{"a.c", "char *u = \"http://x\"; int P = 14;", "P", 1, "14 dBm at 14"},
	{"platformio.ini", "build_flags =\n -D LORA_TX_POWER=10 -D MAX_LORA_TX_POWER=22\n; -D LORA_TX_POWER=30", "LORA_TX_POWER", 1, "10 dBm at 10"},
	{"CMakeLists.txt", "add_definitions(-DLORA_TX_POWER=10) # -DLORA_TX_POWER=30", "LORA_TX_POWER", 1, "10 dBm at 10"},
	{"CMakeLists.txt", "set(P 17)", "P", 1, "17 dBm at 17"},
	{"syscfg.yml", "syscfg.vals:\n    BLE_LL_TX_PWR_DBM: -16", "BLE_LL_TX_PWR_DBM", 1, "-16 dBm at -16"},
	{"nvram.txt", "#maxp2ga0=0x60\nmaxp2ga0=0x50", "maxp2ga0", 0.25, "20 dBm at 0x50"},
	{"nvram", "maxp5ga0=74,74,78,74", "maxp5ga0", 0.25, "19.5 dBm at 78"},
	{"a.syscfg", `zstack.rf.txPower = "5";`, "zstack.rf.txPower", 1, "5 dBm at 5"},

	{"a.h", "#define MAX_P 22\n#define P_MAX 22\nuse(P);", "P", 1, "unset"},
	{"prj.conf", "# " + zephyr + "_PLUS_8=y", zephyr, 1, "unset"},
	{"a.h", "#define P (BASE * 10)", "P", 1, "unreadable at (BASE * 10)"},
	{"a.h", "#define P 4 + 4", "P", 1, "unreadable at 4 + 4"},
	{"a.h", "#if A\n#define P 4\n#else\n#define P HIGH\n#endif", "P", 1, "4 dBm at 4, unreadable at HIGH"},
	{"a.c", "int P = 4;\nP += 6;", "P", 1, "4 dBm at 4, unreadable at P"},
	{"a.dts", "p = <(20 + 4)>;", "p", 1, "unreadable at <(20 + 4)>"},
	{"platformio.ini", "build_flags = -DP=${common.power}", "P", 1, "unreadable at ${common.power}"},
	{"platformio.ini", "build_flags = -DP", "P", 1, "unreadable at P"},
	{"prj.conf", "P=", "P", 1, "unreadable at P="},
	{"a.slcp", "- {name: P, value: '200'}", "P", 1, "unreadable at P"},
	{"a.slcp", "- name: P\n  value: 200", "P", 1, "unreadable at P"},
	{"a.xml", `<set name="P" value="20"/>`, "P", 1, "unreadable at P"},
	{"a.xml", "<P>20</P>", "P", 1, "unreadable at P"},
	{"a.rs", "const P: i8 = 20;", "P", 1, "unreadable at P"},
	{"a.c", "int P[2][2] = {{1, 2}, {3, 4}};", "P", 1, "unreadable at P"},
	{"a.js", "radio({ P: 5 });", "P", 1, "unreadable at P"},
	{"a.c", "x = a ? P : 5;\nif (P > 2 && P[1] == 3) f(P, value);\nswitch (x) { case P: y = 1; }", "P", 1, "unset"},

	{"prj.conf", "p=4", "P", 1, "near p"},
	{"prj.conf", zephyr + "_PLUS_8=y", "BT_CTLR_TX_PWR", 1, "near " + zephyr + "_PLUS_8"},
	{"prj.conf", zephyr + "_PLUS_8=y", zephyr + "_", 1, "near " + zephyr + "_PLUS_8"},
	{"prj.conf", zephyr + "_PLUS_8=y", strings.ToLower(zephyr) + "*", 1, "near " + zephyr + "_PLUS_8"},
	{"prj.conf", zephyr + "_ANTENNA=8", zephyr, 1, "near " + zephyr + "_ANTENNA"},
	{"a.dts", "tx-power = <8>;", "tx_power", 1, "near tx-power"},
	{"Kconfig.defconfig", "config TX_POWER\n\tdefault 8", "CONFIG_TX_POWER", 1, "near TX_POWER"},
	{"Kconfig.defconfig", "choice\n\tdefault BT_CTLR_TX_PWR_PLUS_8", zephyr, 1, "near BT_CTLR_TX_PWR_PLUS_8"},
	{"prj.conf", "CONFIG_POWER_0=4\nCONFIG_POWER_1=10", "CONFIG_POWER_0", 1, "4 dBm at 4"},
	{"prj.conf", zephyr + "_PLUS_8=n", zephyr, 1, "unset"},
	{"prj.conf", zephyr + "_PLUS_8=y", zephyr + "_0", 1, "8 dBm at " + zephyr + "_PLUS_8=y"},

	{"prj.conf", zephyr + "_MAX=y", zephyr, 1, "unreadable at " + zephyr + "_MAX=y"},
	{"sdkconfig", esp + "_EFF=11", esp + "_EFF", 1, "unreadable at " + esp + "_EFF=11"},
	{"prj.conf", zephyr + "_DYNAMIC_CONTROL=y", zephyr, 1, "dynamic at " + zephyr + "_DYNAMIC_CONTROL=y"},
	{"prj.conf", zephyr + "_DYNAMIC_CONTROL=n", zephyr, 1, "unset"},
}

func describe(r firmware.Reading) string {
	var parts []string
	if r.Highest != nil {
		parts = append(parts, fmt.Sprintf("%v dBm at %s", r.Highest.DBm, r.Highest.Span.Text()))
	}
	for _, fault := range r.Faults {
		parts = append(parts, "unreadable at "+fault.Span.Text())
	}
	if r.NearMiss != nil {
		parts = append(parts, "near "+r.NearMiss.Span.Text())
	}
	if r.Dynamic != nil {
		parts = append(parts, "dynamic at "+r.Dynamic.Text())
	}
	if len(parts) == 0 {
		return "unset"
	}
	return strings.Join(parts, ", ")
}

func TestEachFormInEachSaving(t *testing.T) {
	for _, form := range forms {
		for saving, save := range fixture.Savings {
			if got := describe(firmware.Read(fixture.Source(t, form.file, save(form.text+"\n")), form.key, form.scale)); got != form.want {
				t.Errorf("%s in %s, %q: got %s, want %s", form.file, saving, form.text, got, form.want)
			}
		}
	}
}

// FuzzRead checks that any file gives a finite power at a place in it, and that a setting put
// before it is never lost.
func FuzzRead(f *testing.F) {
	for _, form := range forms {
		f.Add(form.file, form.text, form.key)
	}
	f.Fuzz(func(t *testing.T, file, text, key string) {
		source, err := diagnostics.NewSource(file, []byte(text))
		if err != nil {
			return
		}
		if r := firmware.Read(source, key, 0.25); describe(r) == "" || r.Highest != nil && !(math.Abs(r.Highest.DBm) <= 1e15) {
			t.Errorf("got %s", describe(r))
		}
		r := firmware.Read(fixture.Source(t, file, "P = 7;\n"+source.Text()), "P", 1)
		if len(r.Faults) == 0 && (r.Highest == nil || r.Highest.DBm < 7) {
			t.Errorf("P = 7 was lost: %s", describe(r))
		}
	})
}
