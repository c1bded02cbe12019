//go:build e2e

package e2e

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// runner does for action.yml's shell steps what GitHub's would.
type runner struct {
	project, temp string
	action        struct {
		Inputs map[string]struct{ Default string }
		Runs   struct {
			Steps []struct {
				Run string
				Env map[string]string
			}
		}
	}
}

// run returns the log and the job summary. The base is empty unless the event is a pull request.
func (r *runner) run(t *testing.T, want int, workspace, base string, with map[string]string) (log, summary string) {
	t.Helper()
	context := map[string]string{"${{ github.event.pull_request.base.sha }}": base}
	for name, input := range r.action.Inputs {
		context["${{ inputs."+name+" }}"] = input.Default
	}
	for name, value := range with {
		context["${{ inputs."+name+" }}"] = value
	}
	files := fixture.Dir(t, fixture.Files{"summary": ""})
	code := 0
	for _, step := range r.action.Runs.Steps {
		fixture.Lacks(t, step.Run, "${{")
		environment := []string{
			"CI=true", "GITHUB_ACTIONS=true", "GITHUB_BASE_REF=", "GITHUB_WORKSPACE=" + workspace, "GITHUB_ACTION_PATH=" + r.project,
			"RUNNER_TEMP=" + r.temp, "GITHUB_STEP_SUMMARY=" + filepath.Join(files, "summary"),
		}
		for name, expression := range step.Env {
			value, known := context[expression]
			if !known {
				t.Fatalf("%s is not an input", expression)
			}
			environment = append(environment, name+"="+value)
		}
		if step.Run != "" && code == 0 {
			log, code = fixture.Try(t, workspace, environment, "bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step.Run)
		}
	}
	if code != want {
		t.Fatalf("exit code %d, want %d\n%s", code, want, log)
	}
	return log, fixture.Read(t, files, "summary")
}

func TestAction(t *testing.T) {
	r := &runner{project: snapshot(t), temp: t.TempDir()}
	fixture.Must(t, yaml.Unmarshal([]byte(fixture.Read(t, r.project, "action.yml")), &r.action))
	origin := fixture.Repository(t, firmware(t))
	base := fixture.Run(t, origin, "git", "rev-parse", "HEAD")

	log, summary := r.run(t, 0, origin, "", nil)
	fixture.Contains(t, log, "::warning file=radio dir/exhibit.hcl,line=20,", "Checked 3 devices")
	fixture.Lacks(t, summary, "Tune-up changes")
	r.run(t, 1, origin, "", map[string]string{"fail-on": "warning"})
	r.run(t, 1, origin, "", map[string]string{"rules": "fcc-2021"})
	log, _ = r.run(t, 0, origin, "", map[string]string{"paths": "radio dir/badge.hcl\nradio dir/zephyr\n"})
	fixture.Contains(t, log, "Checked 2 devices")

	for _, input := range []string{"paths", "working-directory", "rules", "fail-on"} {
		log, _ = r.run(t, 2, origin, "", map[string]string{input: "$(touch ran); touch ran\n::notice::ran"})
		fixture.Lacks(t, log, "\n::notice")
	}
	log, _ = r.run(t, 0, origin, "", map[string]string{"base": "--upload-pack=touch ran"})
	fixture.Contains(t, log, "The tune-up diff could not be made")
	fixture.Equal(t, []string{fixture.Run(t, origin, "git", "status", "--porcelain")}, "")

	for i, e := range riskyEdits {
		fixture.Run(t, origin, "git", "checkout", "-b", fmt.Sprint("change", i), base)
		edit(t, origin, e.file, e.old, e.new)
		fixture.Commit(t, origin)
		for _, directory := range []string{".", "radio dir"} {
			// actions/checkout makes a shallow clone, which lacks the base.
			workspace := fixture.Dir(t, nil)
			fixture.Run(t, workspace, "git", "clone", "--depth=1", "file://"+origin, ".")
			log, summary = r.run(t, 1, workspace, base, map[string]string{"working-directory": directory, "sarif-file": "out/rflint.sarif"})
			fixture.Contains(t, log, fmt.Sprintf("::error file=%s,line=%s,endLine=%[2]s,col=%s,", e.file, e.line, e.column))
			fixture.Contains(t, summary, "## rflint", e.file+":"+e.line, "## Tune-up changes")
			fixture.Lacks(t, summary, "0 new failures")
			fixture.Contains(t, fixture.Read(t, workspace, directory, "out/rflint.sarif"), `"uri": "`+strings.ReplaceAll(e.file, " ", "%20")+`"`)
		}
	}
}
