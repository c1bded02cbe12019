//go:build e2e

package e2e

import (
	"fmt"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

func TestPreCommit(t *testing.T) {
	project := snapshot(t)
	// pre-commit would download the modules again for each hook.
	shared := []string{"PRE_COMMIT_HOME=" + t.TempDir(), "GOMODCACHE=" + fixture.Run(t, project, "go", "env", "GOMODCACHE")}
	install := func(t *testing.T, hook string, environment ...string) (dir string, commit func(int) string) {
		t.Helper()
		files := firmware(t)
		files[".pre-commit-config.yaml"] = fmt.Sprintf("repos:\n  - repo: file://%s\n    rev: %s\n    hooks:\n      - id: %s\n",
			project, fixture.Run(t, project, "git", "rev-parse", "HEAD"), hook)
		dir, environment = fixture.Repository(t, files), append(environment, shared...)
		exits(t, 0, dir, environment, "/usr/bin/pre-commit", "install")
		return dir, func(want int) string {
			return exits(t, want, dir, environment, "git", "commit", "--all", "--message=change")
		}
	}

	for hook, environment := range map[string][]string{"rflint": nil, "rflint-system": {onPath(t)}} {
		t.Run(hook, func(t *testing.T) {
			dir, commit := install(t, hook, environment...)
			edit(t, dir, "src/main.c", "0", "1")
			fixture.Contains(t, commit(0), "Passed", "warning[low-margin]", "Checked 3 devices")
			for _, e := range riskyEdits {
				edit(t, dir, e.file, e.old, e.new)
				fixture.Contains(t, commit(1), fmt.Sprintf("--> %s:%s:%s\n", e.file, e.line, e.column), "1 error")
				fixture.Run(t, dir, "git", "checkout", ".")
			}
			fixture.Run(t, dir, "git", "rm", "radio dir/zephyr/prj.conf")
			fixture.Contains(t, commit(1), "firmware-unreadable")
		})
	}

	t.Run("rflint-fmt", func(t *testing.T) {
		dir, commit := install(t, "rflint-fmt")
		edit(t, dir, "terragrunt.hcl", "{}", "{ }")
		edit(t, dir, "radio dir/badge.hcl", "separation_mm = 5", "separation_mm=6")
		fixture.Contains(t, commit(1), "files were modified")
		commit(0)
		fixture.Contains(t, fixture.Run(t, dir, "git", "show"), "+    separation_mm = 6", "+inputs   = { }")
	})
}
