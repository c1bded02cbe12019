package firmware_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

const (
	low, high = zephyr + "_0=y\n", zephyr + "_PLUS_8=y\n"
	farCall   = "void f() {\n  Bluefruit.setTxPower(LEVEL);\n}\n"
)

func TestEachSavingIsScanned(t *testing.T) {
	for _, save := range fixture.Savings {
		try(t, []scenario{
			{scanned + ble(0), files{"a.cpp": save("// µ\n" + farCall), "a": save("/* µ */\n#define LEVEL \\\n 8\n")}, "8 drift | drift at 8"},
			{scanned + ble(0), files{"board": save("# µ\n" + high)}, "8 drift | drift at " + strings.TrimSpace(high)},
		})
	}
}

func TestWhatCannotBeReadIsAnError(t *testing.T) {
	const pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 12\n"
	huge := strings.Repeat("int filler;\n", language.MaxFileBytes/12+1)
	beside := func(name, text string) files { return files{"prj.conf": low, name: text} }
	for why, firmware := range map[string]files{
		"b.conf: it holds NUL": beside("b.conf", low+fixture.Savings["UTF-16LE without BOM"](high)+strings.Repeat("# padding\n", 20)),
		"board: it holds NUL":  beside("board", strings.Repeat("# padding\n", 50)+fixture.Savings["UTF-16LE without BOM"](high)),
		"a.c: it is a Git LFS": beside("a.c", pointer), "b.conf: it is a Git LFS": beside("b.conf", pointer),
		"4 MiB":                 beside("a.c", huge+farCall),
		"may be defined in a.h": {"a.c": farCall, "a.h": huge + "#define LEVEL 8\n", "b.h": "#define LEVEL 0"},
		"10,000 times":          beside("a.c", "void f() {"+strings.Repeat("Bluefruit.setTxPower(0);", 10_001)+"}"),
		"2,000,000 tokens":      beside("a.c", strings.Repeat(";", 2_000_001)+farCall),
	} {
		says(t, scanned+ble(0), firmware, why, "[firmware-unreadable]")
	}
	try(t, []scenario{{scanned + ble(0), beside("a.c", huge), "0 ok"}, {scanned + ble(0), beside("model.bin", pointer), "0 ok"}})
	says(t, `sources { paths = ["src"] }`+"\n"+ble(0), beside("a.c", ""), `cannot scan "src"`)
}

func TestTheWorkOfAScanIsLimited(t *testing.T) {
	many := files{}
	for _, name := range strings.Split("abcdef", "") {
		many[name+".conf"] = strings.Repeat(low, 9000)
	}
	says(t, scanned+ble(0), many, "limit of 50,000 settings")
	says(t, ble(0, link(zephyr, in("*.conf"))), many, "limit of 50,000 settings")
	says(t, scanned+ble(0, link("dbm")), files{"a.c": fixture.Numbered(1100, "void f%d() { dbm = 0; Bluefruit.setTxPower(dbm + 0); }\n")}, "dbm is past the limit")

	devices := fixture.Numbered(23, "device \"d%d\" {\nexposure \"body\" { separation_mm = 5 }\n"+scanned+ble(0)+"}\n")
	result := check(t, fixture.Dir(t, files{"a.conf": many["a.conf"], "d.rf.hcl": devices}))
	fixture.Equal(t, fixture.Findings(result.Diagnostics), "firmware-unreadable at sources")
	fixture.Contains(t, fixture.Messages(result.Diagnostics), "limit of 200,000 firmware settings")
}

func TestASymbolicLinkIsFollowedOnlyInsideTheRepository(t *testing.T) {
	dir := tree(t, `sources { paths = ["app"] }`+"\n"+ble(0), files{".git/HEAD": "", "app/prj.conf": low, "shared/far": high})
	if err := os.Symlink("../shared/far", filepath.Join(dir, "app", "far.conf")); err != nil {
		t.Skip("no symbolic links here")
	}
	fixture.Must(t, os.Symlink(filepath.Join(fixture.Dir(t, files{"a.conf": low}), "a.conf"), filepath.Join(dir, "app", "outside.conf")))
	fixture.Must(t, os.Symlink("gone.h", filepath.Join(dir, "app", "board.h")))
	fixture.Contains(t, fixture.Messages(check(t, dir).Diagnostics), "shared/far:1:1: error: the firmware sets more power",
		"error: cannot scan app/outside.conf", "error: cannot scan app/board.h")
}

func TestNamingASourceChecksTheDevicesThatScanIt(t *testing.T) {
	device := func(label, sources string) string {
		return "device \"" + label + "\" {\nexposure \"body\" { separation_mm = 5 }\nsources { " + sources + " }\n" + ble(0) + "}\n"
	}
	dir := fixture.Repository(t, files{
		"a.rf.hcl": device("a", `paths = ["a", "common"]`), "hw/b.rf.hcl": device("b", `paths = ["../b", "../common"]`),
		"a/prj.conf": high, "b/prj.conf": low, "common/led.h": "", "tools/x.c": "", "a/README.md": "",
	})
	for path, want := range map[string][]string{"a/prj.conf": {"a"}, "b/prj.conf": {"b"}, "common/led.h": {"a", "b"}, "tools/x.c": nil, "a/README.md": nil} {
		var got []string
		for _, d := range check(t, dir, path).Devices {
			got = append(got, d.Label)
		}
		fixture.Equal(t, got, want...)
	}
}

func TestAFileIsReadOnceAndAgainOnlyIfItChanged(t *testing.T) {
	devices := fixture.Numbered(5, "device \"d%d\" {\nexposure \"body\" { separation_mm = 5 }\n"+scanned+ble(4)+"}\n")
	dir := fixture.Dir(t, files{"a.rf.hcl": devices, "b.rf.hcl": strings.ReplaceAll(devices, `"d`, `"e`), "a.c": farCall + "const int LEVEL = 0;", "b.c": "int b;", "c.c": "int c;"})
	cache := &lint.ScanCache{}
	run := func(fs workspace.FS, wantReads int, want string) {
		t.Helper()
		before := cache.Reads()
		result, err := lint.Run(lint.Options{Files: fs, Dir: dir, Paths: []string{"."}, Scans: cache})
		fixture.Must(t, err)
		if got := describe(result); cache.Reads()-before != wantReads || !strings.HasPrefix(got, want) {
			t.Errorf("%d reads give %s, want %d and %s", cache.Reads()-before, got, wantReads, want)
		}
	}
	run(workspace.Disk{}, 3, "0 ok, 0 ok")
	run(workspace.Disk{}, 0, "0 ok, 0 ok")
	run(workspace.Overlay{filepath.Join(dir, "b.c"): []byte("void g() { Bluefruit.setTxPower(8); }")}, 1, "0 ok, 8 drift")
	fixture.Write(t, dir, files{"b.c": "void g() { Bluefruit.setTxPower(3); }"})
	run(workspace.Disk{}, 1, "0 ok, 3 ok")
}

// FuzzScan checks that no file beside a setting that is too high, and no key, makes the device pass.
func FuzzScan(f *testing.F) {
	names := []string{"a.c", "a.rs", "a.py", "a.js", "a.conf", "Kconfig", "a.dts", "a.json", "a.yaml", "a.toml", "platformio.ini", "CMakeLists.txt", "Makefile", "a.sh", "a"}
	for i, form := range forms {
		f.Add(uint8(i), form.text, form.key)
		f.Add(uint8(0), "#define LEVEL P\n"+form.text+"\n"+farCall, "LEVEL")
	}
	dir := fixture.Dir(f, files{"z.cpp": farCall + "void g() { Bluefruit.setTxPower(9); }\n"})
	f.Fuzz(func(t *testing.T, name uint8, text, key string) {
		device := fixture.Device(scanned, ble(0), lora(10, link(key)))
		result, err := lint.Run(lint.Options{Dir: dir, Paths: []string{"d.rf.hcl", names[int(name)%len(names)]}, Files: workspace.Overlay{
			filepath.Join(dir, "d.rf.hcl"): []byte(device), filepath.Join(dir, names[int(name)%len(names)]): []byte(text),
		}})
		fixture.Must(t, err)
		if len(result.Devices) > 0 && !strings.Contains(fixture.Messages(result.Diagnostics), "z.cpp:4:33: error") {
			t.Errorf("the call was lost: %s", describe(result))
		}
	})
}
