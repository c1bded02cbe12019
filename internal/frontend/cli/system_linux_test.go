package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// shell runs a script in which rflint is a process of its own.
func shell(t *testing.T, dir, script string, exit int) string {
	t.Helper()
	out, code := fixture.Try(t, dir, nil, "sh", "-c", script)
	if code != exit || strings.Contains(out, "goroutine") {
		t.Errorf("%s: exit code %d, want %d\n%s", script, code, exit, out)
	}
	return out
}

func TestOddFilesAreReportedAndTheRestIsChecked(t *testing.T) {
	dir := fixture.Dir(t, fixture.Files{"real/a.hcl": fixture.Example(t, "wristband.hcl")})
	fixture.Must(t, syscall.Mkfifo(filepath.Join(dir, "pipe.hcl"), 0o600))
	for name, target := range map[string]string{"dangling.hcl": "gone", "loop.hcl": "loop.hcl", "real/again": "..", "same.hcl": "real/a.hcl"} {
		fixture.Must(t, os.Symlink(target, filepath.Join(dir, name)))
	}
	fixture.Contains(t, rflint(t, dir, 1), "cannot read dangling.hcl", "cannot read loop.hcl", "pipe.hcl: it is not a regular file", "Checked 1 device and 3 channels: 3 errors")
	fixture.Contains(t, shell(t, dir, "rflint import pipe.hcl", 2), "not a regular file")
}

func TestUnreadableFilesAreErrors(t *testing.T) {
	dir := fixture.Dir(t, fixture.Files{"a.hcl": "", "closed/b.hcl": ""})
	script := "chmod 0 a.hcl closed; rflint; status=$?; chmod 700 closed; exit $status"
	if os.Geteuid() == 0 {
		// Without these two capabilities, root obeys permissions too.
		const obey = "setpriv --bounding-set=-dac_override,-dac_read_search "
		if _, code := fixture.Try(t, dir, nil, "sh", "-c", obey+"true"); code != 0 {
			t.Skip("root can read every file")
		}
		script = strings.Replace(script, "rflint", obey+"rflint", 1)
	}
	fixture.Contains(t, shell(t, dir, script, 1), "cannot read a.hcl: permission denied", "cannot read closed: permission denied")
}

func TestOutputThatCannotBeWritten(t *testing.T) {
	for _, command := range []string{"check", "report", "report -o /dev/full", "explain", "calc --frequency-mhz 2440 --power-dbm 0 --separation-mm 5"} {
		fixture.Contains(t, shell(t, examples(), "rflint "+command+" >/dev/full", 2), "no space left")
	}

	reader, writer, err := os.Pipe()
	fixture.Must(t, err)
	fixture.Must(t, reader.Close())
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "rflint", examples())
	cmd.Stdout, cmd.Stderr = writer, &stderr
	if err := cmd.Run(); err == nil || stderr.Len() > 0 {
		t.Errorf("a closed pipe must end the run quietly, and not as a pass: %v\n%s", err, &stderr)
	}
}

func TestAnEditLeavesTheOldFileOrTheNewWithItsPermissions(t *testing.T) {
	tidy := fixture.Example(t, "exhibit.hcl")
	for command, old := range map[string]string{"fmt": fixture.Replace(t, tidy, "max_dbm =", "max_dbm   ="), "check --fix": fixture.Replace(t, tidy, "max_dbm", "max_dBm")} {
		dir := fixture.Dir(t, fixture.Files{"real.hcl": old})
		shell(t, dir, "chmod 640 real.hcl && ln -s real.hcl link.hcl", 0)
		// The limit on a file's size cuts the write off half way.
		fixture.Contains(t, shell(t, dir, "ulimit -f 2; rflint "+command+" link.hcl", 2), "cannot write real.hcl")
		fixture.Equal(t, []string{fixture.Read(t, dir, "real.hcl")}, old)
		shell(t, dir, "rflint "+command+" link.hcl", 0)
		fixture.Equal(t, []string{fixture.Read(t, dir, "real.hcl"), shell(t, dir, "test -L link.hcl && ls -A && stat -c %a real.hcl", 0)}, tidy, "link.hcl\nreal.hcl\n640\n")
	}
}
