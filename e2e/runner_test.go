//go:build e2e

package e2e

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// runner does for action.yml's steps what GitHub's would.
type runner struct {
	project, temp string
	action        struct {
		Inputs map[string]struct{ Default string }
		Runs   struct {
			Steps []struct {
				ID, If, Uses, Run string
				Env               map[string]string
			}
		}
	}
}

func newRunner(t *testing.T) *runner {
	t.Helper()
	r := &runner{project: snapshot(t), temp: t.TempDir()}
	fixture.Must(t, yaml.Unmarshal([]byte(fixture.Read(t, r.project, "action.yml")), &r.action))
	return r
}

type values = map[string]string

// job is what a workflow gives the Action: its inputs, the fields of github.event, and variables.
type job struct {
	with, event values
	environment []string
}

// outcome is the last step's log, the job summary, and what later steps find in GITHUB_ENV and GITHUB_PATH.
type outcome struct{ log, summary, env, path string }

func (r *runner) run(t *testing.T, want int, workspace string, j job) outcome {
	t.Helper()
	context := values{
		"github.event.pull_request.base.sha": "", "github.event.pull_request.head.sha": "", "github.event.merge_group.base_sha": "",
	}
	for name, input := range r.action.Inputs {
		context["inputs."+name] = input.Default
	}
	for prefix, given := range map[string]values{"inputs.": j.with, "github.event.": j.event} {
		for name, value := range given {
			context[prefix+name] = value
		}
	}
	files := fixture.Dir(t, fixture.Files{"summary": "", "env": "", "path": "", "output": ""})
	environment := slices.Concat(j.environment, []string{
		"CI=true", "GITHUB_ACTIONS=true", "GITHUB_BASE_REF=", "GITHUB_WORKSPACE=" + workspace, "GITHUB_ACTION_PATH=" + r.project, "RUNNER_TEMP=" + r.temp,
		"GITHUB_STEP_SUMMARY=" + filepath.Join(files, "summary"), "GITHUB_ENV=" + filepath.Join(files, "env"),
		"GITHUB_PATH=" + filepath.Join(files, "path"), "GITHUB_OUTPUT=" + filepath.Join(files, "output"),
	})
	log, code := "", 0
	for _, step := range r.action.Runs.Steps {
		fixture.Lacks(t, step.Run, "${{")
		if name, conditional := strings.CutSuffix(step.If, " == 'true'"); code != 0 || conditional && context[name] != "true" {
			continue
		}
		if strings.HasPrefix(step.Uses, "actions/setup-go@") {
			// It puts a Go first on PATH and sets GOTOOLCHAIN. The Go of the tests stands in for its download.
			environment = append(environment, first(filepath.Join(fixture.Run(t, workspace, "go", "env", "GOROOT"), "bin")), "GOTOOLCHAIN=local")
			continue
		}
		own := slices.Clone(environment)
		for _, name := range slices.Sorted(maps.Keys(step.Env)) {
			value, known := context[strings.Trim(step.Env[name], "${ }")]
			if !known {
				t.Fatalf("%s has no value", step.Env[name])
			}
			own = append(own, name+"="+value)
		}
		log, code = fixture.Try(t, workspace, own, "bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step.Run)
		for line := range strings.Lines(fixture.Read(t, files, "output")) {
			name, value, _ := strings.Cut(strings.TrimSpace(line), "=")
			context["steps."+step.ID+".outputs."+name] = value
		}
	}
	if code != want {
		t.Fatalf("exit code %d, want %d\n%s", code, want, log)
	}
	return outcome{log, fixture.Read(t, files, "summary"), fixture.Read(t, files, "env"), fixture.Read(t, files, "path")}
}
