package diff_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

const scannedDevice = `device "d" {
  exposure "body" { separation_mm = 20 }
  sources {
    paths   = ["src", "boards"]
    exclude = ["src/vendor/**"]
    skip {
      file   = "src/shell*.c"
      key    = "esp_wifi_set_max_tx_power"
      value  = "FACTORY"
      dbm    = 20
      reason = "factory shell"
    }
  }
  radio "wifi" {
    technology = "wifi-2.4"
    band_mhz   = [2412, 2462]
    tune_up { max_dbm = 12 }
    firmware {
      file = "boards/*.conf"
      key  = "WIFI_LEVEL"
    }
  }
  radio "ble" {
    technology = "ble"
    band_mhz   = [2402, 2480]
    tune_up { max_dbm = 4 }
  }
}
`

const (
	bleCall   = "void start(void) { sd_ble_gap_tx_power_set(1, 0, 0); }\n"
	shellCall = "#define FACTORY 72\nvoid shell(void) { esp_wifi_set_max_tx_power(FACTORY); }\n"
	// gone stands for a file that is deleted.
	gone = "(gone)"
)

var firmwareFiles = fixture.Files{
	"a.hcl": scannedDevice, "src/ble.c": bleCall, "src/shell.c": shellCall, "src/util.c": "int x;\n", "src/vendor/demo.c": "int y;\n",
	"boards/a.conf": "WIFI_LEVEL=10\nCONFIG_BT_CTLR_TX_PWR_0=y\n", "boards/b.conf": "WIFI_LEVEL=10\n",
}

func TestFirmwareInARepository(t *testing.T) {
	dir := fixture.Repository(t, firmwareFiles)
	hcl := func(pairs ...string) string { return fixture.Replace(t, scannedDevice, pairs...) }
	ble := func(value string) string { return strings.Replace(bleCall, "0);", value+");", 1) }
	inBLE := func(block string) string { return hcl("max_dbm = 4 }", "max_dbm = 4 }\n"+block) }
	for _, c := range []struct {
		name        string
		files       fixture.Files
		rows, kinds string
		failures    int
		says        string
	}{
		{"raised within the tune-up", fixture.Files{"src/ble.c": ble("4")}, "changed", "", 0, "0 → 4"},
		{"raised past it", fixture.Files{"src/ble.c": ble("8")}, "changed", "", 1, "ok → drift"},
		{"now unreadable", fixture.Files{"src/ble.c": ble("level")}, "changed", "", 1, "ok → unreadable"},
		{"new", fixture.Files{"src/more.c": ble("2")}, "added", "", 0, "src/more.c:1"},
		{"through a constant", fixture.Files{"src/ble.c": "#define LEVEL 0\n" + ble("LEVEL")}, "", "", 0, ""},
		{"another option", fixture.Files{"boards/a.conf": "WIFI_LEVEL=10\nCONFIG_BT_CTLR_TX_PWR_MINUS_4=y\n"}, "changed", "", 0, "0 → -4"},
		{"moved to another file", fixture.Files{"src/ble.c": "int z;\n", "src/util.c": "\n" + bleCall}, "", "", 0, ""},
		{"in a renamed file", fixture.Files{"boards/b.conf": gone, "boards/c.conf": "WIFI_LEVEL=10\n"}, "", "", 0, ""},
		{"under #ifdef", fixture.Files{"src/ble.c": "#ifdef EU\n" + bleCall + "#endif\n"}, "", "setting", 0, "only under a condition"},
		{"under if", fixture.Files{"src/ble.c": strings.Replace(bleCall, "{", "{ if (eco)", 1)}, "", "setting", 0, "only under a condition"},
		{"after &&", fixture.Files{"src/ble.c": "void start(void) { if (eco && sd_ble_gap_tx_power_set(1, 0, 0)) { fail(); } }"}, "", "setting", 0, ""},
		{"with its result checked", fixture.Files{"src/ble.c": "void start(void) { if (sd_ble_gap_tx_power_set(1, 0, 0) != 0) { fail(); } }"}, "", "", 0, ""},
		{"removed", fixture.Files{"src/ble.c": "int z;\n"}, "removed", "setting", 0, "sd_ble_gap_tx_power_set in src/ble.c"},
		{"gone from one file of a glob", fixture.Files{"boards/b.conf": "OTHER=y\n"}, "removed", "setting", 0, "boards/b.conf"},
		{"moved to another build", fixture.Files{"boards/b.conf": "OTHER=y\n", "boards/c.conf": "WIFI_LEVEL=10\n"}, "added removed", "setting", 0, ""},
		{"run-time control", fixture.Files{"src/ble.c": gone, "boards/b.conf": "WIFI_LEVEL=10\nCONFIG_BT_CTLR_TX_PWR_DYNAMIC_CONTROL=y\n"}, "removed", "firmware-dynamic setting", 0, ""},
		{"raised under a skip", fixture.Files{"src/shell.c": strings.Replace(shellCall, "72", "80", 1)}, "changed", "setting", 0, "18 dBm to 20 dBm"},
		{"new under an old skip", fixture.Files{"src/shell2.c": shellCall}, "added", "setting", 0, "is now skipped"},
		{"a new skip", fixture.Files{"a.hcl": hcl("skip {", "skip {\nfile = \"src/ble.c\"\nkey = \"sd_ble_gap_tx_power_set\"\nvalue = \"0\"\nreason = \"x\"\n}\nskip {")}, "changed", "skip", 0, ""},
		{"a wider skip", fixture.Files{"a.hcl": hcl("src/shell*.c", "src/**")}, "", "file", 0, ""},
		{"a narrower skip", fixture.Files{"a.hcl": hcl("src/shell*.c", "src/shell.c")}, "", "", 0, ""},
		{"a new exclusion of a new folder", fixture.Files{"a.hcl": hcl(`vendor/**"`, `vendor/**", "src/rf"`), "src/rf/a.c": ble("20")}, "", "exclude", 0, ""},
		{"a narrower exclusion", fixture.Files{"a.hcl": hcl("vendor/**", "vendor/demo.c")}, "", "", 0, ""},
		{"wider paths", fixture.Files{"a.hcl": hcl(`["src", "boards"]`, `["."]`)}, "", "", 0, ""},
		{"paths spelt otherwise", fixture.Files{"a.hcl": hcl(`["src", "boards"]`, `["./boards/", "src"]`, `"boards/*`, `"./boards/*`)}, "", "", 0, ""},
		{"narrower paths", fixture.Files{"a.hcl": hcl(`["src",`, `["src/*.c",`)}, "", "paths", 0, ""},
		{"an ignore file hides a file", fixture.Files{".rflintignore": "util.c\n"}, "", "sources", 0, "src/util.c"},
		{"or a new one", fixture.Files{"src/.rflintignore": "rf.c\n", "src/rf.c": ble("20")}, "", "sources", 0, "src/rf.c"},
		{"or a new folder, with itself", fixture.Files{"src/new/.rflintignore": "*\n", "src/new/rf.c": ble("20")}, "", "sources", 0, "src/new/rf.c"},
		{"or nothing that is scanned", fixture.Files{".rflintignore": "docs/\n*.md\n", "src/notes.md": "x"}, "", "", 0, ""},
		{"a narrower link", fixture.Files{"a.hcl": hcl("boards/*.conf", "boards/a.conf")}, "", "file", 0, ""},
		{"a wider link", fixture.Files{"a.hcl": hcl("boards/*.conf", "boards/*")}, "", "", 0, ""},
		{"another key", fixture.Files{"a.hcl": hcl("WIFI_LEVEL", "DECOY"), "boards/b.conf": "DECOY=10\nWIFI_LEVEL=30\n"}, "removed", "firmware", 0, ""},
		{"a default applies", fixture.Files{"a.hcl": inBLE("firmware { default_dbm = 0 }")}, "added", "default_dbm", 0, ""},
		{"a new link reads less", fixture.Files{"a.hcl": inBLE("firmware {\nkey = \"sd_ble_gap_tx_power_set\"\noffset_db = -9\n}")}, "changed", "setting", 0, "-9 dBm"},
		{"a new link reads more", fixture.Files{"a.hcl": inBLE("firmware {\nkey = \"sd_ble_gap_tx_power_set\"\noffset_db = 2\n}")}, "changed changed", "", 0, ""},
		{"a new link reads another argument", fixture.Files{"a.hcl": inBLE("firmware {\nkey = \"sd_ble_gap_tx_power_set\"\nargument = 1\n}"), "src/ble.c": "void f(void) { sd_ble_gap_tx_power_set(-1, 0, 8); }"}, "changed", "setting", 0, ""},
		{"the device file moves", fixture.Files{"a.hcl": gone, "hw/a.hcl": strings.NewReplacer(`"src`, `"../src`, `"boards`, `"../boards`).Replace(scannedDevice)}, "", "", 0, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			fixture.Write(t, dir, c.files)
			defer func() {
				for name := range c.files {
					_ = os.Remove(filepath.Join(dir, name)) // It may be gone already.
				}
				fixture.Write(t, dir, firmwareFiles)
			}()
			for name, content := range c.files {
				if content == gone {
					fixture.Must(t, os.Remove(filepath.Join(dir, name)))
				}
			}
			d := since(t, dir, ".")
			var rows []string
			for _, s := range d.Settings {
				rows = append(rows, s.Status)
			}
			expectDiff(t, d, c.kinds, c.failures)
			fixture.Equal(t, rows, strings.Fields(c.rows)...)
			fixture.Contains(t, strings.Join(strings.Fields(text(t, d)), " "), c.says)
		})
	}
}

func TestFirmwareThatFailedAlready(t *testing.T) {
	device := fixture.Device(fixture.Radio("r", fixture.Band, "tune_up { max_dbm = 4 }",
		"# rflint:ignore firmware-drift until=2030-06-30 -- pending", "firmware {\nfile = \"a.conf\"\nkey = \"POWER\"\n}"))
	dir := fixture.Repository(t, fixture.Files{"a.hcl": device, "a.conf": "POWER=6"})
	for _, c := range []struct {
		hcl, conf string
		failures  int
	}{
		{device, "\nPOWER=6", 0}, {device, "POWER=5", 0}, {device, "POWER=7", 1}, {device, "POWER=high", 1},
		{fixture.Replace(t, device, "= 4", "= 0"), "POWER=6", 1}, {fixture.Replace(t, device, `"r"`, `"s"`), "POWER=6", 0},
	} {
		fixture.Write(t, dir, fixture.Files{"a.hcl": c.hcl, "a.conf": c.conf})
		expectDiff(t, since(t, dir, "."), "", c.failures)
	}
}

func TestANewGuardIsNoWeakening(t *testing.T) {
	device := fixture.Device(fixture.Radio("r", `technology = "ble"`, fixture.Band, "tune_up { max_dbm = 4 }"))
	tryExamples(t, device, fixture.Files{"a.c": bleCall, "a.conf": "OTHER=1"}, []example{
		{"sources", with("radio", "sources { exclude = [\"a.conf\"] }\nradio"), "", 0},
		{"a link with a default", with("tune_up", "firmware {\nfile = \"a.conf\"\nkey = \"POWER\"\ndefault_dbm = 0\n}\ntune_up"), "", 0},
	})
}

func TestASettingKeepsItsChannels(t *testing.T) {
	const link = "firmware {\nkey = \"sd_ble_gap_tx_power_set\"\n"
	mode := func(label, dbm string) string {
		return "mode \"" + label + "\" {\ntune_up { max_dbm = " + dbm + " }\n}"
	}
	device := fixture.Device("simultaneous = []", "sources {}", fixture.Radio("r", `technology = "ble"`, fixture.Band, mode("a", "4"), mode("b", "2")))
	tryExamples(t, device, fixture.Files{"a.c": bleCall}, []example{
		{"a plain link", with("technology", link+"}\ntechnology"), "", 0},
		{"a ceiling", with("technology", link+"ceiling = true\n}\ntechnology"), "setting", 0},
	})
	capped := fixture.Replace(t, device, "technology", link+"ceiling = true\n}\ntechnology")
	tryExamples(t, capped, fixture.Files{"a.c": bleCall}, []example{{"another mode is the strongest", with("max_dbm = 2", "max_dbm = 6"), "", 0}})
}

func TestAnUnreadBaseIsNamedAndPassesNoGate(t *testing.T) {
	device := fixture.Device(fixture.Radio("r", fixture.Band, "tune_up { max_dbm = 4 }"))
	dir := fixture.Repository(t, fixture.Files{"a.hcl": fixture.Replace(t, device, "= 4", "= 4,5")})
	fixture.Write(t, dir, fixture.Files{"a.hcl": device, "module/b.hcl": device})
	module := filepath.Join(dir, "module")
	fixture.Run(t, module, "git", "init")
	fixture.Commit(t, module)
	// The base records a commit that the submodule does not have.
	fixture.Run(t, dir, "git", "update-index", "--add", "--cacheinfo", "160000,"+strings.Repeat("1", 40)+",module")
	fixture.Run(t, dir, "git", "commit", "--message=module")
	d := since(t, dir, ".")
	expectDiff(t, d, "base base", 0)
	fixture.Contains(t, strings.Join(d.Notes, "\n"), "Not read at the base: module (a submodule whose commit cannot be read")

	fixture.Commit(t, dir)
	expectDiff(t, since(t, dir, "."), "", 0)
	fixture.Write(t, dir, fixture.Files{"module/b.hcl": fixture.Replace(t, device, "= 5", "= 6")})
	expectDiff(t, since(t, dir, "."), "separation_mm", 0)
}
