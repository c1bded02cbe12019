//go:build e2e

package e2e

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

func TestAction(t *testing.T) {
	r := newRunner(t)
	for name, test := range map[string]func(*testing.T, *runner){
		"inputs": actionInputs, "risky edits": actionOnRiskyEdits, "base": actionBase, "submodule": actionWithSubmodule,
		"cannot run": actionThatCannotRun, "the job's Go": actionAndTheJobsGo,
	} {
		t.Run(name, func(t *testing.T) { test(t, r) })
	}
}

func head(t *testing.T, dir string) string {
	t.Helper()
	return fixture.Run(t, dir, "git", "rev-parse", "HEAD")
}

// checkout clones as actions/checkout does, with one commit unless the flags say otherwise.
func checkout(t *testing.T, origin string, flags ...string) string {
	t.Helper()
	workspace := fixture.Dir(t, nil)
	fixture.Run(t, workspace, append([]string{"git", "-c", "protocol.file.allow=always", "clone", "--depth=1", "--no-tags", "file://" + origin, "."}, flags...)...)
	return workspace
}

func actionInputs(t *testing.T, r *runner) {
	t.Helper()
	origin := fixture.Repository(t, firmware(t))
	o := r.run(t, 0, origin, job{})
	fixture.Contains(t, o.log, "::warning file=radio dir/exhibit.hcl,line=20,", "Checked 3 devices")
	fixture.Lacks(t, o.summary, "Tune-up changes")
	r.run(t, 1, origin, job{with: values{"fail-on": "warning"}})
	r.run(t, 1, origin, job{with: values{"rules": "fcc-2021"}})
	fixture.Contains(t, r.run(t, 0, origin, job{with: values{"paths": "radio dir/badge.hcl\nradio dir/zephyr\n"}}).log, "Checked 2 devices")
	fixture.Contains(t, r.run(t, 0, origin, job{with: values{"fail-on-weakening": "true"}}).log, "::notice title=rflint::This event has no base")

	for _, input := range []string{"paths", "working-directory", "rules", "fail-on", "fail-on-weakening"} {
		o = r.run(t, 2, origin, job{with: values{input: "$(touch ran); touch ran\n::notice::ran"}})
		fixture.Contains(t, o.log, "::error title=rflint::")
		fixture.Lacks(t, o.log, "\n::notice")
	}
	fixture.Contains(t, r.run(t, 0, origin, job{with: values{"base": "--upload-pack=touch ran"}}).log, "The tune-up diff could not be made")
	fixture.Equal(t, []string{fixture.Run(t, origin, "git", "status", "--porcelain")}, "")

	beside := fixture.Dir(t, fixture.Files{"power.hcl": "locals { dbm = 0 }"})
	path, err := filepath.Rel(origin, beside)
	fixture.Must(t, err)
	fixture.Write(t, origin, fixture.Files{"a.rf.hcl": fmt.Sprintf("include = [%q]\n", path+"/power.hcl")})
	r.run(t, 1, origin, job{})
	r.run(t, 0, origin, job{with: values{"allow-dirs": "none\n" + path}})
}

func actionOnRiskyEdits(t *testing.T, r *runner) {
	t.Helper()
	origin := fixture.Repository(t, firmware(t))
	base := head(t, origin)
	for i, e := range riskyEdits {
		fixture.Run(t, origin, "git", "checkout", "-b", fmt.Sprint("change", i), base)
		edit(t, origin, e.file, e.old, e.new)
		fixture.Commit(t, origin)
		for directory, field := range (values{".": "pull_request.base.sha", "radio dir": "merge_group.base_sha"}) {
			workspace := checkout(t, origin)
			o := r.run(t, 1, workspace, job{event: values{field: base}, with: values{"working-directory": directory, "sarif-file": "out/rflint.sarif"}})
			fixture.Contains(t, o.log, fmt.Sprintf("::error file=%s,line=%s,endLine=%[2]s,col=%s,", e.file, e.line, e.column))
			fixture.Contains(t, o.summary, "## rflint", e.file+":"+e.line, "## Tune-up changes")
			fixture.Lacks(t, o.summary, "0 new failures")
			fixture.Contains(t, fixture.Read(t, workspace, directory, "out/rflint.sarif"), `"uri": "`+strings.ReplaceAll(e.file, " ", "%20")+`"`)
		}
	}
}

// weaken makes a change that still passes: the device is said to stay further from the body.
func weaken(t *testing.T, dir string) {
	t.Helper()
	edit(t, dir, "radio dir/badge.hcl", "separation_mm = 5", "separation_mm = 15")
	fixture.Commit(t, dir)
}

func actionBase(t *testing.T, r *runner) {
	t.Helper()
	origin := fixture.Repository(t, firmware(t))
	stale := head(t, origin)
	fixture.Run(t, origin, "git", "tag", "--annotate", "--message=certified", "v1")
	fixture.Run(t, origin, "git", "checkout", "-b", "change")
	edit(t, origin, "src/main.c", "0", "1")
	fixture.Commit(t, origin)
	event := values{"pull_request.base.sha": stale, "pull_request.head.sha": head(t, origin)}
	// The weakening came to main after the event's base, so it is not the pull request's.
	fixture.Run(t, origin, "git", "checkout", "main")
	weaken(t, origin)
	fixture.Run(t, origin, "git", "checkout", "-b", "merge")
	fixture.Run(t, origin, "git", "merge", "--no-ff", "--message=merge", "change")
	r.run(t, 0, checkout(t, origin), job{event: event, with: values{"fail-on-weakening": "true"}})

	r.run(t, 0, checkout(t, origin), job{with: values{"base": "v1"}})
	o := r.run(t, 1, checkout(t, origin), job{with: values{"base": "v1", "fail-on-weakening": "true", "diff": "false"}})
	fixture.Contains(t, o.log, "separation", "::error title=rflint::This change weakens")
	fixture.Lacks(t, o.summary, "Tune-up changes")
	fixture.Contains(t, r.run(t, 2, checkout(t, origin), job{with: values{"base": "v2", "fail-on-weakening": "true"}}).log, "fail-on-weakening needs it")

	fixture.Run(t, origin, "git", "checkout", "main")
	for range 3 {
		fixture.Commit(t, origin)
	}
	fixture.Run(t, origin, "git", "checkout", "-b", "later")
	fixture.Commit(t, origin)
	workspace := checkout(t, origin, "--depth=3")
	fixture.Contains(t, r.run(t, 0, workspace, job{with: values{"base": "origin/main"}}).summary, "Tune-up changes")
	fixture.Equal(t, []string{fixture.Run(t, workspace, "git", "rev-list", "--count", "HEAD")}, "3")
}

func actionWithSubmodule(t *testing.T, r *runner) {
	t.Helper()
	module, origin := fixture.Repository(t, firmware(t)), fixture.Repository(t, nil)
	fixture.Run(t, origin, "git", "-c", "protocol.file.allow=always", "submodule", "add", "file://"+module, "hw")
	fixture.Commit(t, origin)
	base := head(t, origin)
	weaken(t, module)
	fixture.Run(t, filepath.Join(origin, "hw"), "git", "pull")
	fixture.Commit(t, origin)
	workspace := checkout(t, origin, "--recurse-submodules", "--shallow-submodules")
	o := r.run(t, 1, workspace, job{event: values{"merge_group.base_sha": base}, with: values{"fail-on-weakening": "true"}})
	fixture.Contains(t, o.summary, "separation")
	fixture.Lacks(t, o.summary, "cannot be read")
}

func actionThatCannotRun(t *testing.T, r *runner) {
	t.Helper()
	workspace := fixture.Repository(t, nil)
	o := r.run(t, 2, workspace, job{with: values{"paths": `100% "{gone}" \`, "sarif-file": "rflint.sarif"}})
	fixture.Contains(t, o.log, `::error title=rflint::Nothing was checked: 100%25 "{gone}" \: `)
	var log struct {
		Runs []struct {
			Invocations []struct {
				ExecutionSuccessful        *bool
				ToolExecutionNotifications []struct{ Message struct{ Text string } }
			}
		}
	}
	fixture.Must(t, json.Unmarshal([]byte(fixture.Read(t, workspace, "rflint.sarif")), &log))
	invocation := log.Runs[0].Invocations[0]
	fixture.Equal(t, []bool{*invocation.ExecutionSuccessful}, false)
	fixture.Contains(t, invocation.ToolExecutionNotifications[0].Message.Text, `100% "{{gone}}" \: `)
}

func actionAndTheJobsGo(t *testing.T, r *runner) {
	t.Helper()
	workspace := fixture.Repository(t, firmware(t))
	fixture.Must(t, os.RemoveAll(filepath.Join(r.temp, "rflint-bin")))
	o := r.run(t, 0, workspace, job{environment: []string{"GOFLAGS=-mod=vendor -race", "GOOS=windows", "GOARCH=arm64", "GO111MODULE=off"}})
	fixture.Equal(t, []string{o.env, o.path}, "", "")

	// This Go is too old: it can only say where it is.
	old := fixture.Dir(t, fixture.Files{"bin/go": "#!/bin/sh\n[ \"$*\" = 'env GOROOT' ] && dirname \"$(dirname \"$0\")\"\n"})
	fixture.Must(t, os.Chmod(filepath.Join(old, "bin", "go"), 0o700))
	environment := []string{first(filepath.Join(old, "bin")), "GOTOOLCHAIN=path"}
	o = r.run(t, 0, workspace, job{environment: environment})
	fixture.Equal(t, []string{o.env, o.path}, "GOTOOLCHAIN=path\n", old+"/bin\n")
	fixture.Contains(t, r.run(t, 2, workspace, job{environment: environment, with: values{"setup-go": "false"}}).log, "::error title=rflint::rflint could not be built")
}
