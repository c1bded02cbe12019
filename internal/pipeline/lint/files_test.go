package lint_test

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

var sound = fixture.Device(ble("0"))

func TestWalksHonourIgnoreFilesAndCountForeignOnes(t *testing.T) {
	dir := fixture.Dir(t, fixture.Files{
		".gitignore": "build/\n", "sub/.rflintignore": "*.hcl\n!kept.hcl\n",
		"a.hcl": sound, "UPPER.HCL": sound, "build/b.hcl": sound, "sub/c.hcl": sound, "sub/kept.hcl": sound, "sub/.git/d.hcl": sound,
		"terragrunt.hcl": "inputs = { for k in local.x : k => \"${k}\" }\n",
	})
	r := run(t, dir, ".")
	fixture.Equal(t, checked(r), "UPPER.HCL", "a.hcl", "sub/kept.hcl")
	fixture.Equal(t, r.Skipped, "terragrunt.hcl")
	fixture.Equal(t, checked(run(t, dir, "sub/c.hcl", "build/b.hcl", "sub", "./sub/kept.hcl")), "build/b.hcl", "sub/c.hcl", "sub/kept.hcl")

	o := options(dir, ".")
	o.Exclude = []string{"sub/**", "U*"}
	r, err := lint.Run(o)
	fixture.Must(t, err)
	fixture.Equal(t, checked(r), "a.hcl")
}

func TestIgnorePatternsAgreeWithGit(t *testing.T) {
	files := fixture.Files{}
	for _, name := range []string{"a", "ab", "x/a", "x/b", "x/y/a", "y/a", "{a}", "#a", "a b"} {
		files[name+".hcl"] = sound
	}
	dir := fixture.Repository(t, nil)
	fixture.Write(t, dir, files)
	for _, patterns := range []string{
		"a.hcl", "/a.hcl", "y/", "/y", "x/*.hcl", "x/**", "**/y", "x/**/a.hcl", "a?.hcl", "[!a].hcl", "{a}.hcl", "#a.hcl", `\#a.hcl`, "a b.hcl  ",
		"*.hcl\n!x/*", "x\n!x/a.hcl", "x/*\n!x/y", "*\n!*/\n!b.hcl", "\ufeffa.hcl\r\ny\r\n",
	} {
		fixture.Write(t, dir, fixture.Files{".gitignore": patterns})
		t.Run(patterns, func(t *testing.T) {
			listed := fixture.Run(t, dir, "git", "ls-files", "--others", "--exclude-standard", "*.hcl")
			fixture.Equal(t, checked(run(t, dir, ".")), strings.Split(listed, "\n")...)
		})
	}
}

func TestGitignoreDoesNotHideACommittedDevice(t *testing.T) {
	dir := fixture.Repository(t, fixture.Files{"out/a.hcl": sound})
	fixture.Write(t, dir, fixture.Files{".gitignore": "out\n", "out/b.hcl": sound})
	fixture.Equal(t, checked(run(t, dir, ".")), "out/a.hcl")
}

func TestABrokenFileDoesNotStopTheOthers(t *testing.T) {
	r := run(t, fixture.Dir(t, fixture.Files{"a.hcl": "device \"a\" {\n", "b.hcl": "\x00\x01\x02\x00\x00\x00", "c.hcl": fixture.Device(ble("12"))}), ".")
	expect(t, r, []string{"syntax at device", "invalid at ", "not-exempt at 12"}, "cannot read b.hcl")
}

func TestNamingAUsedFileChecksItsUsers(t *testing.T) {
	dir := fixture.Repository(t, fixture.Files{
		"lib/power.hcl": "locals { p = 12 }", "lib/module.hcl": `include = ["power.hcl"]`, "app/prj.conf": "POWER=8", "README": "",
		"hw/includes.hcl": "include = [\"../lib/module.hcl\"]\n" + fixture.Device(ble("local.p")),
		"hw/links.hcl":    fixture.Device(ble("4", link("../app/*.conf"))), "hw/other.hcl": sound,
	})
	r := run(t, filepath.Join(dir, "lib"), "power.hcl")
	expect(t, r, one("not-exempt at 12"), "power.hcl:1:14", `radio "ble" of device "d"`)
	fixture.Equal(t, checked(r), "../hw/includes.hcl")
	r = run(t, dir, "app/prj.conf", "README")
	fixture.Equal(t, checked(r), "hw/links.hcl")
	fixture.Equal(t, r.Skipped, "README")
	fixture.Equal(t, run(t, dir, ".").Skipped)
}

func TestNothingOutsideTheRepositoryIsRead(t *testing.T) {
	const secret = "POWER = secret(1)\n"
	outer := fixture.Dir(t, fixture.Files{"secret.hcl": secret, "repo/.git/config": secret, "repo/sub/keep": ""})
	dir := filepath.Join(outer, "repo")
	if os.Symlink("../secret.hcl", filepath.Join(dir, "link")) != nil || os.Symlink("..", filepath.Join(dir, "up")) != nil {
		t.Skip("needs symbolic links")
	}
	for _, path := range []string{"../secret.hcl", `..\\secret.hcl`, filepath.ToSlash(outer) + "/secret.hcl", "link", "up/secret.hcl", "li*", "u*/*.hcl", "../*.hcl", ".git/config", "sub/../../secret.hcl"} {
		fixture.Write(t, dir, fixture.Files{"a.hcl": fixture.Device(ble("4", link(path))), "b.hcl": "include = [\"" + path + "\"]\n" + sound})
		expect(t, run(t, dir, "."), []string{`firmware-unreadable at "` + path + `"`, `invalid at "` + path + `"`}, "the repository")
	}
	fixture.Must(t, os.Rename(filepath.Join(dir, "link"), filepath.Join(dir, "link.rf.hcl")))
	expect(t, run(t, dir, "link.rf.hcl"), one("invalid at "), "links outside the repository")
}

func TestEachSavingGivesTheSameFindings(t *testing.T) {
	text := "# 9.6 dBm ± 0\n" + strings.ReplaceAll(fixture.Example(t, "exhibit.hcl"), "  ", "\t")
	lintOf := func(content string) string {
		r := run(t, fixture.Dir(t, fixture.Files{"a.hcl": content}), ".")
		return fixture.Messages(r.Diagnostics) + strings.Join(r.Summary(), "\n")
	}
	clean := lintOf(text)
	fixture.Contains(t, clean, "24 channels", "a.hcl:21:15: warning")
	for _, save := range fixture.Savings {
		fixture.Equal(t, []string{lintOf(save(text))}, clean)
	}
}

func TestFixKeepsMeaningEncodingAndLineEnds(t *testing.T) {
	const wanted = `# ± µ
device "d" {
  rules = ["fcc-d01"]
  exposure "body" { separation_mm = 5 }
  radio "r" {
    gain_dbi = -1.5
    tune_up {
      target_dbm = 11
      tolerance_db = 1
    }
    channel "a" { frequency_mhz = 2412 }
  }
}
`
	written := fixture.Replace(t, wanted, "fcc-d01", "FCC-D01", `"r"`, "“r”", "= 5", "=\u00a0\"5\"", "-1.5", "–1,5",
		"target_dbm = 11\n      tolerance_db = 1", "max_dbm = 11±1", "mhz = 2412", "MHz = 2.412GHz")
	for _, saving := range slices.Sorted(maps.Keys(fixture.Savings)) {
		save := fixture.Savings[saving]
		dir := fixture.Dir(t, fixture.Files{"a.hcl": save(written)})
		r, _, err := lint.Fix(options(dir, "."))
		fixture.Must(t, err)
		fixture.Equal(t, []string{saving, fixture.Read(t, dir, "a.hcl")}, saving, save(wanted))
		// The power is too high, and stays as it is.
		expect(t, r, one("not-exempt at 11"))
	}
}

func TestFixLeavesWhatHasTwoReadings(t *testing.T) {
	text := fixture.Device(channels("", "a", "2,412"))
	dir := fixture.Dir(t, fixture.Files{"a.hcl": text})
	_, fixed, err := lint.Fix(options(dir, "."))
	if err != nil || fixed != 0 || fixture.Read(t, dir, "a.hcl") != text {
		t.Errorf("%d fixes, %v", fixed, err)
	}
}
