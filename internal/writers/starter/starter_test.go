package starter_test

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/writers/starter"
)

// tree is a firmware folder in which init has run.
type tree struct {
	*starter.Draft
	t   *testing.T
	dir string
}

func draftAt(t *testing.T, name string, files fixture.Files) tree {
	t.Helper()
	dir := fixture.Dir(t, files)
	d, err := starter.New(lint.Options{Files: workspace.Disk{}, Dir: dir}, filepath.Join(dir, name))
	fixture.Must(t, err)
	fixture.Write(t, dir, fixture.Files{name: d.Text})
	formatted, _ := syntax.Format(fixture.Source(t, name, d.Text))
	fixture.Equal(t, []string{d.Text}, formatted)
	return tree{d, t, dir}
}

func draft(t *testing.T, files fixture.Files) tree {
	t.Helper()
	return draftAt(t, "device.rf.hcl", files)
}

// check lists the errors and warnings once some files are replaced, each with the file that it is in.
func (tr tree) check(changed fixture.Files) []string {
	tr.t.Helper()
	overlay := workspace.Overlay{}
	for name, text := range changed {
		overlay[filepath.Join(tr.dir, name)] = []byte(text)
	}
	result, err := lint.Run(lint.Options{Files: overlay, Dir: tr.dir, Paths: []string{"."}})
	fixture.Must(tr.t, err)
	var found []string
	for _, d := range result.Diagnostics {
		if d.Severity == diagnostics.Error || d.Code == "draft" || d.Code == "ignore" {
			found = append(found, d.Code+" in "+d.Span.Source.Name)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func (tr tree) radios() []string {
	var radios []string
	for _, r := range tr.Radios {
		radios = append(radios, fmt.Sprint(r.Label, " ", r.DBm))
	}
	return radios
}

const isDraft = "draft in device.rf.hcl"

func code(statements string) string { return "void setup() {\n  " + statements + "\n}\n" }

func TestTheDraftFitsTheFirmwareAndRefusesARise(t *testing.T) {
	for _, c := range []struct{ file, text, old, raised, radio string }{
		{"prj.conf", "CONFIG_BT_CTLR_TX_PWR_PLUS_3=y\n", "PLUS_3", "PLUS_4", "ble 3"},
		{"prj.conf", "CONFIG_BT_CTLR_TX_PWR_MINUS_20=y\n", "MINUS_20", "MINUS_16", "ble -20"},
		{"prj.conf", "CONFIG_OPENTHREAD_DEFAULT_TX_POWER=2\n", "=2", "=3", "ieee802154 2"},
		{"a.ino", code("WiFi.setTxPower(WIFI_POWER_5dBm);"), "5dBm", "7dBm", "wifi 5"},
		{"main/a.c", code("esp_wifi_set_max_tx_power(21);"), "21", "22", "wifi 5.25"},
		{"a.cpp", "#define DBM 4\n" + code("radio.setOutputPower(DBM);"), "4", "5", "lora 4"},
		{"a.c", code("NRF_RADIO->TXPOWER = RADIO_TXPOWER_TXPOWER_0dBm;"), "_0dBm", "_Pos4dBm", "radio 0"},
	} {
		tr := draft(t, fixture.Files{c.file: c.text})
		fixture.Equal(t, tr.radios(), c.radio)
		fixture.Equal(t, tr.check(nil), isDraft)
		fixture.Equal(t, tr.check(fixture.Files{c.file: fixture.Replace(t, c.text, c.old, c.raised)}), isDraft, "firmware-drift in "+c.file)
	}
}

func TestEachKindGetsItsHighestPower(t *testing.T) {
	tr := draft(t, fixture.Files{
		"prj.conf": "CONFIG_BT_CTLR_TX_PWR_0=y\n", "boards/b.conf": "CONFIG_BT_CTLR_TX_PWR_MINUS_4=y\n",
		"a.cpp": code("WiFi.setOutputPower(2);\n  WiFi.setOutputPower(3.5);\n  radio.setOutputPower(-1);"),
	})
	fixture.Equal(t, tr.radios(), "ble 0", "wifi 3.5", "lora -1")
	fixture.Contains(t, tr.Text, "[2402, 2480]", "[2412, 2462]", "[902.3, 927.5]")
	fixture.Equal(t, tr.check(nil), isDraft)
}

func TestPlaceholdersHideNoFailure(t *testing.T) {
	// 8 dBm and 2 dB of tolerance are 10 mW, and 10 / 5 × √2.48 is 3.1, over the limit of 3.0.
	tr := draft(t, fixture.Files{"prj.conf": "CONFIG_BT_CTLR_TX_PWR_PLUS_8=y\n"})
	fixture.Equal(t, tr.check(nil), isDraft, "not-exempt in device.rf.hcl")
	fixture.Equal(t, []bool{tr.Fails, tr.Errors == 1}, true, true)

	// Skipping a value that cannot be read must not leave a low guess behind.
	tr = draft(t, fixture.Files{"a.ino": code("WiFi.setOutputPower(readDial());")})
	fixture.Equal(t, tr.check(fixture.Files{"device.rf.hcl": uncomment(tr.Text, "skip")}), isDraft, "not-exempt in device.rf.hcl")
}

// uncomment takes the comment marks off the blocks of one kind, and gives each skip a reason.
func uncomment(text, kind string) string {
	text = regexp.MustCompile(`(?s)# `+kind+` \{.*?# \}`).ReplaceAllStringFunc(text, func(block string) string {
		return regexp.MustCompile(`(?m)^ *# `).ReplaceAllString(block, "")
	})
	return strings.ReplaceAll(text, "TODO", "factory")
}

func TestTheBlocksAccountForWhatIsOpen(t *testing.T) {
	const known = "WiFi.setOutputPower(5);\n  "
	for name, c := range map[string]struct {
		files   fixture.Files
		hasLink bool
	}{
		"a call":      {fixture.Files{"a.cpp": code(known + "WiFi.setOutputPower(atoi(\n    get(\"${p}\\n\")));")}, false},
		"a variable":  {fixture.Files{"a.cpp": "int level = 4;\n" + code("WiFi.setOutputPower(level);\n  "+known)}, true},
		"a parameter": {fixture.Files{"a.cpp": "void set(int ch, int p) { WiFi.setOutputPower(p); }\n" + code(known+"set(11, 4);")}, true},
		"a key":       {fixture.Files{"a.cpp": code(known), "my config.json": `{"tx_power": 4}`}, true},
	} {
		t.Run(name, func(t *testing.T) {
			tr := draft(t, c.files)
			if len(tr.Open) != 1 || len(tr.check(nil)) != 2 || (tr.Open[0].Link != nil) != c.hasLink {
				t.Fatalf("%v are open, and check gives %v:\n%s", tr.Open, tr.check(nil), tr.Text)
			}
			fixture.Equal(t, tr.check(fixture.Files{"device.rf.hcl": uncomment(tr.Text, "skip")}), isDraft)
			if unexplained := strings.ReplaceAll(uncomment(tr.Text, "skip"), "factory", "TODO"); len(tr.check(fixture.Files{"device.rf.hcl": unexplained})) == 1 &&
				tr.check(fixture.Files{"device.rf.hcl": unexplained})[0] == isDraft {
				t.Error("a skip holds without a reason")
			}
			if c.hasLink {
				fixture.Equal(t, tr.check(fixture.Files{"device.rf.hcl": uncomment(tr.Text, "firmware")}), isDraft)
			}
		})
	}
}

func TestOnlyVendoredFoldersAreLeftOut(t *testing.T) {
	loud := code("sd_ble_gap_tx_power_set(1, 0, 8);")
	tr := draft(t, fixture.Files{
		"third_party/a/vendor/x.c": loud, "third_party/b.c": loud, "fw [1]/nRF5_SDK_17.1.0/x.c": loud, "vendor/lib.c": "int x;\n",
		"rtos/Kconfig.zephyr": "", "rtos/samples/prj.conf": "CONFIG_BT_CTLR_TX_PWR_PLUS_8=y\n",
		"zephyr/prj.conf": "CONFIG_BT_CTLR_TX_PWR_0=y\n", "boards/vendor/plank/plank.conf": "CONFIG_BT_CTLR_TX_PWR_PLUS_3=y\n",
		"src/sdk/radio.c": code("sd_ble_gap_tx_power_set(1, 0, 2);"), "lib/ours/radio.c": code("sd_ble_gap_tx_power_set(1, 0, 1);"),
	})
	fixture.Equal(t, tr.Vendored,
		starter.Folder{Path: "fw [1]/nRF5_SDK_17.1.0", Settings: 1}, starter.Folder{Path: "rtos", Settings: 1},
		starter.Folder{Path: "third_party", Settings: 2}, starter.Folder{Path: "vendor"})
	fixture.Equal(t, append(tr.radios(), fmt.Sprint(tr.Settings)), "ble 3", "4")
	fixture.Equal(t, tr.check(nil), isDraft)
}

func TestWithNothingFoundItIsTheBlankDraft(t *testing.T) {
	for _, files := range []fixture.Files{nil, {"main.c": "int main(void) { return 0; }\n"}} {
		tr := draft(t, files)
		fixture.Contains(t, tr.Text, `device "my-product"`)
		fixture.Equal(t, tr.check(nil), isDraft)
	}
	tr := draft(t, fixture.Files{"prj.conf": "CONFIG_BT=y\n"})
	guarded := fixture.Files{"device.rf.hcl": strings.Replace(uncomment(tr.Text, "firmware"), "# sources {}", "sources {}", 1)}
	fixture.Equal(t, tr.check(guarded), isDraft)
	guarded["prj.conf"] = "CONFIG_BT_CTLR_TX_PWR_PLUS_4=y\n"
	fixture.Equal(t, tr.check(guarded), isDraft, "firmware-drift in prj.conf")
}

func TestADeviceInAFolderOfItsOwnScansTheTreeAbove(t *testing.T) {
	files := fixture.Files{"rf/notes.md": "", "prj.conf": "CONFIG_BT_CTLR_TX_PWR_0=y\n", "vendor/prj.conf": "CONFIG_BT_CTLR_TX_PWR_PLUS_8=y\n"}
	tr := draftAt(t, "rf/tag.rf.hcl", files)
	fixture.Equal(t, tr.check(nil), "draft in rf/tag.rf.hcl")
	fixture.Equal(t, tr.check(fixture.Files{"prj.conf": files["vendor/prj.conf"]}), "draft in rf/tag.rf.hcl", "firmware-drift in prj.conf")

	maps.Copy(files, fixture.Files{"rf/prj.conf": "CONFIG_BT_CTLR_TX_PWR_MINUS_4=y\n"})
	fixture.Equal(t, draftAt(t, "rf/tag.rf.hcl", files).radios(), "ble -4")
}

func TestNamesInTheTreeStayText(t *testing.T) {
	if filepath.Separator != '/' {
		t.Skip("needs a file system that allows any name")
	}
	const odd = "a\"${b}\n} # rflint:ignore"
	tr := draftAt(t, odd+"/device.rf.hcl", fixture.Files{odd + "/" + odd + ".conf": "CONFIG_BT_CTLR_TX_PWR_0=y\n"})
	fixture.Equal(t, tr.check(nil), "draft in "+odd+"/device.rf.hcl")
}
