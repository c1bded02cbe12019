package lint_test

import (
	"testing"
	"time"

	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

var today = time.Date(2030, time.June, 15, 23, 0, 0, 0, time.UTC)

func options(dir string, paths ...string) lint.Options {
	return lint.Options{Files: workspace.Disk{}, Dir: dir, Paths: paths, Today: today}
}

func run(tb testing.TB, dir string, paths ...string) *lint.Result {
	tb.Helper()
	result, err := lint.Run(options(dir, paths...))
	fixture.Must(tb, err)
	return result
}

// device lints a.hcl, a device of the lines, beside the other files.
func device(tb testing.TB, others fixture.Files, lines ...string) *lint.Result {
	tb.Helper()
	dir := fixture.Dir(tb, others)
	fixture.Write(tb, dir, fixture.Files{"a.hcl": fixture.Device(lines...)})
	return run(tb, dir, ".")
}

// ble returns a radio in Bluetooth's band. At 5 mm, fcc-d01 passes it up to 9.77 dBm.
func ble(maxDBm string, lines ...string) string {
	return fixture.Radio("ble", append(lines, fixture.Band, "tune_up { max_dbm = "+maxDBm+" }")...)
}

func link(file string, lines ...string) string {
	text := "firmware {\nfile = \"" + file + "\"\nkey = \"POWER\"\n"
	for _, line := range lines {
		text += line + "\n"
	}
	return text + "}"
}

func expect(t *testing.T, r *lint.Result, findings []string, says ...string) {
	t.Helper()
	fixture.Equal(t, fixture.Findings(r.Diagnostics), findings...)
	fixture.Contains(t, fixture.Messages(r.Diagnostics), says...)
}

func one(finding string) []string { return []string{finding} }

func checked(r *lint.Result) []string {
	var names []string
	for _, d := range r.Devices {
		names = append(names, d.File.Source.Name)
	}
	return names
}
