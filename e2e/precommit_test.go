//go:build e2e

package e2e

import (
	"fmt"
	"slices"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// guarded is a firmware repository with one of the hooks installed.
type guarded struct {
	*testing.T
	dir         string
	environment []string
}

func (g guarded) git(want int, arguments ...string) string {
	g.Helper()
	return exits(g.T, want, g.dir, g.environment, append([]string{"git"}, arguments...)...)
}

// commit commits with the arguments, or else all changes to tracked files.
func (g guarded) commit(want int, arguments ...string) string {
	g.Helper()
	if len(arguments) == 0 {
		arguments = []string{"--all"}
	}
	return g.git(want, append([]string{"commit", "--message=change"}, arguments...)...)
}

func TestPreCommit(t *testing.T) {
	project := snapshot(t)
	// pre-commit would download the modules again for each hook.
	shared := []string{"PRE_COMMIT_HOME=" + t.TempDir(), "GOMODCACHE=" + fixture.Run(t, project, "go", "env", "GOMODCACHE")}
	install := func(t *testing.T, hook string, environment ...string) guarded {
		t.Helper()
		files := firmware(t)
		files[".pre-commit-config.yaml"] = fmt.Sprintf("repos:\n  - repo: file://%s\n    rev: %s\n    hooks:\n      - id: %s\n",
			project, fixture.Run(t, project, "git", "rev-parse", "HEAD"), hook)
		g := guarded{t, fixture.Repository(t, files), slices.Concat(environment, shared)}
		exits(t, 0, g.dir, g.environment, "/usr/bin/pre-commit", "install", "--install-hooks")
		return g
	}

	system := onPath(t)
	for hook, environment := range map[string][]string{"rflint": nil, "rflint-system": {system}} {
		t.Run(hook, func(t *testing.T) {
			g := install(t, hook, environment...)
			edit(t, g.dir, "src/main.c", "0", "1")
			fixture.Contains(t, g.commit(0), "Passed", "warning[low-margin]", "Checked 3 devices")
			for _, e := range riskyEdits {
				edit(t, g.dir, e.file, e.old, e.new)
				fixture.Contains(t, g.commit(1), fmt.Sprintf("--> %s:%s:%s\n", e.file, e.line, e.column), "1 error")
				g.git(0, "checkout", ".")
			}
			g.git(0, "rm", "radio dir/zephyr/prj.conf")
			fixture.Contains(t, g.commit(1), "firmware-unreadable")
		})
	}

	t.Run("a commit is judged as a fresh clone would be", func(t *testing.T) {
		commitsAreJudgedAsFreshClones(install(t, "rflint-system", system))
	})

	t.Run("other stages", func(t *testing.T) {
		g := install(t, "rflint-system", system)
		exits(t, 0, g.dir, g.environment, "/usr/bin/pre-commit", "install", "--hook-type=commit-msg", "--hook-type=post-checkout")
		fixture.Lacks(t, g.git(0, "checkout", "-b", "other"), "rflint")
		fixture.Lacks(t, exits(t, 0, g.dir, g.environment, "/usr/bin/pre-commit", "run", "--hook-stage=commit-msg", "--commit-msg-filename=src/main.c"), "rflint")
		for _, stage := range []string{"push", "merge-commit", "manual"} {
			fixture.Contains(t, exits(t, 0, g.dir, g.environment, "/usr/bin/pre-commit", "run", "--hook-stage="+stage), "Checked 3 devices")
		}
	})

	t.Run("rflint-fmt", func(t *testing.T) {
		g := install(t, "rflint-fmt")
		edit(t, g.dir, "terragrunt.hcl", "{}", "{ }")
		edit(t, g.dir, "radio dir/badge.hcl", "separation_mm = 5", "separation_mm=6")
		fixture.Contains(t, g.commit(1), "files were modified")
		g.commit(0)
		fixture.Contains(t, g.git(0, "show"), "+    separation_mm = 6", "+inputs   = { }")
	})
}

func commitsAreJudgedAsFreshClones(g guarded) {
	t, staged := g.T, "--no-signoff" // Any flag but --all commits the index as it is.
	radio := func(maxDBm string) string {
		return fixture.Device(fixture.Radio("ble", fixture.Band, "tune_up { max_dbm = "+maxDBm+" }"))
	}

	fixture.Write(t, g.dir, fixture.Files{"draft.rf.hcl": radio("20")})
	edit(t, g.dir, "src/main.c", "0", "1")
	fixture.Contains(t, g.commit(0), "Checked 3 devices", "Not checked: draft.rf.hcl (not tracked by git).")

	fixture.Write(t, g.dir, fixture.Files{"new.hcl": "include = [\"power.hcl\"]\n" + radio("local.dbm"), "power.hcl": "locals { dbm = 0 }\n"})
	g.git(0, "add", "new.hcl")
	fixture.Contains(t, g.commit(1, staged), `cannot include "power.hcl"`, "git does not track it")
	g.commit(1)
	// A commit of some paths has an index of its own, without the others that are staged.
	g.git(0, "add", "power.hcl", "draft.rf.hcl")
	fixture.Contains(t, g.commit(1, "new.hcl"), `cannot include "power.hcl"`)
	fixture.Contains(t, g.commit(0, "new.hcl", "power.hcl"), "Checked 4 devices")

	fixture.Write(t, g.dir, fixture.Files{".rflintignore": "draft.rf.hcl\n"})
	fixture.Contains(t, g.commit(1, staged), "--> draft.rf.hcl:")
	g.git(0, "rm", "--cached", "draft.rf.hcl")

	g.git(0, "rm", "--cached", "radio dir/zephyr/prj.conf")
	fixture.Contains(t, g.commit(1, staged), "firmware-unreadable", "git does not track it")
	g.commit(1)
}
