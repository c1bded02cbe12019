//go:build e2e

// Package e2e runs rflint as it is installed, with the real git, pre-commit, Neovim and npm.
package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// TestMain gives Go its stock flags, since -buildvcs=false would hide faults that users meet. An empty
// value would let those of "go env -w" through.
func TestMain(m *testing.M) {
	if err := os.Setenv("GOFLAGS", "-mod=readonly"); err != nil {
		panic(err)
	}
	m.Run()
}

// snapshot commits the project as it is on disk to a new repository, and returns its directory.
func snapshot(t *testing.T) string {
	t.Helper()
	files := fixture.Files{}
	for name := range strings.SplitSeq(fixture.Run(t, fixture.Root(), "git", "ls-files", "--cached", "--others", "--exclude-standard"), "\n") {
		if content, err := os.ReadFile(filepath.Join(fixture.Root(), name)); err == nil {
			files[name] = string(content)
		}
	}
	return fixture.Repository(t, files)
}

// firmware returns the files of a firmware repository: a device of its own, one that includes a
// module, and one that is linked to prj.conf.
func firmware(t *testing.T) fixture.Files {
	t.Helper()
	files := fixture.Files{"src/main.c": "int main(void) { return 0; }\n", "terragrunt.hcl": "inputs   = {}\n"}
	for _, name := range []string{"exhibit.hcl", "badge.hcl", "modules/nrf52840.hcl", "zephyr/tag.hcl", "zephyr/prj.conf"} {
		files["radio dir/"+name] = fixture.Example(t, name)
	}
	return files
}

// riskyEdits each change one file of the firmware repository.
var riskyEdits = []struct{ file, old, new, line, column string }{
	{"radio dir/exhibit.hcl", "max_dbm = 9.6", "max_dbm = 10.6", "20", "19"},
	{"radio dir/modules/nrf52840.hcl", "dbm = 4", "dbm = 9", "4", "25"},
	{"radio dir/zephyr/prj.conf", "_0=y", "_PLUS_8=y", "3", "1"},
}

func edit(t *testing.T, dir, file, old, updated string) {
	t.Helper()
	fixture.Write(t, dir, fixture.Files{file: fixture.Replace(t, fixture.Read(t, dir, file), old, updated)})
}

// onPath returns the variable that puts a fresh build first on PATH.
func onPath(t *testing.T) string {
	t.Helper()
	return first(filepath.Dir(fixture.Build(t, "./cmd/rflint")))
}

// first returns the variable that puts a directory first on PATH.
func first(dir string) string {
	return "PATH=" + dir + string(os.PathListSeparator) + os.Getenv("PATH")
}

func exits(t *testing.T, want int, dir string, environment []string, argv ...string) string {
	t.Helper()
	out, code := fixture.Try(t, dir, environment, argv...)
	if code != want {
		t.Fatalf("%v: exit code %d, want %d\n%s", argv, code, want, out)
	}
	return out
}
