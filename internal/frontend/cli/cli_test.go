package cli_test

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/rflint/rflint/internal/frontend/cli"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"rflint": func() { os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }})
}

// TestScripts runs testdata/*.txtar. There, "exits N COMMAND" runs a command and checks its exit
// code, and "edit FILE OLD NEW" replaces text.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(e *testscript.Env) error {
			e.Vars = append(append(e.Vars, fixture.GitEnvironment...), "EXAMPLES="+filepath.Join(fixture.Root(), "examples"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				code := 0
				var exit *exec.ExitError
				if err := ts.Exec(args[1], args[2:]...); errors.As(err, &exit) {
					code = exit.ExitCode()
				} else {
					ts.Check(err)
				}
				if strconv.Itoa(code) != args[0] {
					ts.Fatalf("exit code %d", code)
				}
			},
			"edit": func(ts *testscript.TestScript, _ bool, args []string) {
				text := ts.ReadFile(args[0])
				if !strings.Contains(text, args[1]) {
					ts.Fatalf("there is no %q", args[1])
				}
				ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.Replace(text, args[1], args[2], 1)), 0o600))
			},
		},
	})
}

// rflint runs a command line in a directory, and checks its exit code.
func rflint(t *testing.T, dir string, exit int, arguments ...string) string {
	t.Helper()
	t.Chdir(dir)
	t.Setenv("GITHUB_STEP_SUMMARY", "") // The project's own CI has one.
	var stdout, stderr strings.Builder
	if code := cli.Main(arguments, strings.NewReader(""), &stdout, &stderr); code != exit {
		t.Fatalf("%v: exit code %d, want %d\n%s%s", arguments, code, exit, &stdout, &stderr)
	}
	return stdout.String()
}

func decode[T any](t *testing.T, text string) T {
	t.Helper()
	var document T
	fixture.Must(t, json.Unmarshal([]byte(text), &document))
	return document
}

func examples() string { return filepath.Join(fixture.Root(), "examples") }
