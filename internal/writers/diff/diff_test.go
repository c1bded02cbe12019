package diff_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/writers/diff"
)

const base = `include = ["power.hcl"]
device "d" {
  rules     = ["fcc-d01", "eu-62479"]
  margin_db = 1
  exposure "body" { separation_mm = 10 }
  radio "a" {
    gain_dbi          = 1
    duty_cycle        = 0.5
    duty_basis        = "TDD"
    certified_max_dbm = 9
    tune_up { max_dbm = local.p }
    channel "low" { frequency_mhz = 2402 }
    firmware {
      file = "prj.conf"
      key  = "POWER"
    }
  }
  radio "b" {
    gain_dbi = 0
    band_mhz = [2402, 2480]
    tune_up { max_dbm = 0 }
  }
}
`

var baseFiles = fixture.Files{"hw/a.hcl": base, "hw/power.hcl": "locals { p = 4 }", "hw/prj.conf": "POWER=4"}

func since(t *testing.T, dir string, paths ...string) *diff.Diff {
	t.Helper()
	d, err := diff.Run(lint.Options{Files: workspace.Disk{}, Dir: dir, Paths: paths, Today: time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)}, "HEAD")
	fixture.Must(t, err)
	return d
}

func changes(d *diff.Diff) []string {
	var list []string
	for _, c := range d.Changes {
		if c.Rules == "fcc-d01" {
			list = append(list, strings.TrimSpace(fmt.Sprintf("%s %s %s", c.Status, strings.Join(c.Radios, "+"), c.Channel)))
		}
	}
	return list
}

func weakenings(d *diff.Diff) []string {
	var list []string
	for _, w := range d.Weakenings {
		list = append(list, w.Kind)
	}
	return list
}

func TestWhatChanged(t *testing.T) {
	dir := fixture.Repository(t, baseFiles)
	for _, c := range []struct {
		file, text string
		changes    []string
		failures   int
	}{
		{"hw/a.hcl", "\n# Moved lines change nothing.\n" + base, nil, 0},
		{"hw/power.hcl", "locals { p = 5 }", []string{"changed a low", "changed a+b"}, 0},
		{"hw/a.hcl", fixture.Replace(t, base, `"low"`, `"first"`), nil, 0},
		// 25 mW fails both rule sets. The groups are not judged, and do not count again.
		{"hw/a.hcl", fixture.Replace(t, base, "max_dbm = 0", "max_dbm = 14"), []string{"changed b", "changed a+b"}, 2},
		{"hw/prj.conf", "POWER=8", nil, 1},
		{"hw/power.hcl", "locals { p = 4,5 }", []string{"removed a low", "removed b", "removed a+b"}, 1},
	} {
		fixture.Write(t, dir, baseFiles)
		fixture.Write(t, dir, fixture.Files{c.file: c.text})
		d := since(t, filepath.Join(dir, "hw"), ".")
		fixture.Equal(t, changes(d), c.changes...)
		fixture.Equal(t, []int{d.NewFailures()}, c.failures)
	}
}

func TestMovedDevicesOfOneLabelFindTheirOwnPast(t *testing.T) {
	dir := fixture.Repository(t, fixture.Files{
		"hw/a.hcl": base, "hw/b.hcl": fixture.Replace(t, base, "mm = 10", "mm = 20"), "hw/power.hcl": "locals { p = 4 }", "hw/prj.conf": "POWER=4",
	})
	for from, to := range map[string]string{"a.hcl": "z.hcl", "b.hcl": "y.hcl"} {
		fixture.Must(t, os.Rename(filepath.Join(dir, "hw", from), filepath.Join(dir, "hw", to)))
	}
	d := since(t, dir, ".")
	fixture.Equal(t, append(changes(d), weakenings(d)...))
}

func TestADeviceIsFollowedIntoAnotherDirectory(t *testing.T) {
	dir := fixture.Repository(t, baseFiles)
	fixture.Must(t, os.Rename(filepath.Join(dir, "hw"), filepath.Join(dir, "radios")))
	for _, path := range []string{".", "radios", "radios/a.hcl"} {
		d := since(t, dir, path)
		fixture.Equal(t, append(changes(d), weakenings(d)...))
	}
	fixture.Must(t, os.Remove(filepath.Join(dir, "radios", "a.hcl")))
	fixture.Equal(t, weakenings(since(t, dir, ".")), "device")
}

func TestTheBaseIsReadThroughItsOwnLinks(t *testing.T) {
	dir := fixture.Repository(t, fixture.Files{"hw/a.hcl": base, "lib/p.hcl": "locals { p = 4 }", "hw/prj.conf": "POWER=4"})
	if os.Symlink("../lib/p.hcl", filepath.Join(dir, "hw", "power.hcl")) != nil {
		t.Skip("needs symbolic links")
	}
	fixture.Commit(t, dir)
	fixture.Write(t, dir, fixture.Files{"lib/p.hcl": "locals { p = 6 }"})
	c := since(t, dir, ".").Changes[0]
	fixture.Equal(t, []float64{*c.Old.TuneUpDBm, *c.New.TuneUpDBm}, 4, 6)
}
