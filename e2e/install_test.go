//go:build e2e

package e2e

import (
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

func startsFromNothing(t *testing.T, program string) {
	t.Helper()
	empty := t.TempDir()
	fixture.Run(t, empty, program, "init")
	fixture.Contains(t, fixture.Run(t, empty, program, "check"), "warning[draft]", "Checked 1 device and 1 channel: 0 errors, 1 warning.")
}

func TestInstallFromAGitURL(t *testing.T) {
	clone, bin := t.TempDir(), t.TempDir()
	fixture.Run(t, clone, "git", "clone", "file://"+snapshot(t), ".")
	exits(t, 0, clone, []string{"GOBIN=" + bin}, "go", "install", "./...")
	fixture.Equal(t, []string{fixture.Run(t, bin, "ls")}, "rflint")
	startsFromNothing(t, filepath.Join(bin, "rflint"))
}

func TestInstallFromAReleaseArchive(t *testing.T) {
	dist := t.TempDir()
	fixture.Run(t, snapshot(t), "bash", "scripts/release.sh", "v1.2.3", dist)
	fixture.Contains(t, fixture.Run(t, dist, "sha256sum", "--check", "SHA256SUMS"), "darwin_arm64.tar.gz: OK", "windows_amd64.zip: OK")
	name := "rflint_v1.2.3_linux_" + runtime.GOARCH
	fixture.Run(t, dist, "tar", "-xzf", name+".tar.gz")
	program := filepath.Join(dist, name, "rflint")
	startsFromNothing(t, program)
	fixture.Equal(t, strings.Fields(fixture.Run(t, dist, program, "version")), "rflint", "version", "v1.2.3")
	fixture.Contains(t, exits(t, 1, dist, nil, "ldd", program), "not a dynamic executable")
}
