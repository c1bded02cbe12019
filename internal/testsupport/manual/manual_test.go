// Package manual holds the README and docs/ to the real program. With -update, it rewrites them.
package manual

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

var update = flag.Bool("update", false, "rewrite the generated parts of the manual")

var (
	consoleBlock   = regexp.MustCompile("(?s)```console\n(.*?)```")
	hclBlock       = regexp.MustCompile("(?s)```hcl\n(.*?)```")
	generatedBlock = regexp.MustCompile(`(?s)<!-- generated: (.*?) -->\n.*?<!-- end -->`)
	link           = regexp.MustCompile(`\]\(([^)#]*)#?([^)]*)\)`)
)

func eachPage(t *testing.T, check func(t *testing.T, path, text string)) {
	t.Helper()
	for _, pattern := range []string{"README.md", "docs/*.md", "docs/rules/*.md"} {
		paths, err := filepath.Glob(filepath.Join(fixture.Root(), pattern))
		fixture.Must(t, err)
		for _, path := range paths {
			t.Run(filepath.Base(path), func(t *testing.T) { check(t, path, fixture.Read(t, path)) })
		}
	}
}

// replay runs a console block's commands in a repository that holds the examples, and returns the
// block with their output.
func replay(t *testing.T, rflint, block string) string {
	t.Helper()
	dir := fixture.Repository(t, nil)
	fixture.Must(t, os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(filepath.Join(fixture.Root(), "examples"))))
	fixture.Commit(t, dir)
	var session strings.Builder
	for line := range strings.Lines(block) {
		if command, isCommand := strings.CutPrefix(line, "$ "); isCommand {
			out, _ := fixture.Try(t, dir, []string{"PATH=" + filepath.Dir(rflint) + string(os.PathListSeparator) + os.Getenv("PATH")}, "sh", "-c", command)
			session.WriteString(line + out)
		}
	}
	return "```console\n" + session.String() + "```"
}

func TestOutputsAndTablesAreThoseOfTheProgram(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("needs a shell")
	}
	rflint := fixture.Build(t, "./cmd/rflint")
	eachPage(t, func(t *testing.T, path, text string) {
		t.Helper()
		refresh := func(pattern *regexp.Regexp, current func(inner string) string) {
			text = pattern.ReplaceAllStringFunc(text, func(block string) string {
				fresh := current(pattern.FindStringSubmatch(block)[1])
				if fresh != block && !*update {
					t.Errorf("run go test ./internal/testsupport/manual -update; this part should be:\n%s", fresh)
				}
				return fresh
			})
		}
		refresh(consoleBlock, func(commands string) string { return replay(t, rflint, commands) })
		refresh(generatedBlock, func(name string) string {
			return "<!-- generated: " + name + " -->\n" + generate(t, rflint, name) + "<!-- end -->"
		})
		if *update {
			fixture.Write(t, "", fixture.Files{path: text})
		}
	})
}

func TestDevicesInTheManualPass(t *testing.T) {
	rflint := fixture.Build(t, "./cmd/rflint")
	eachPage(t, func(t *testing.T, _, text string) {
		t.Helper()
		for _, m := range hclBlock.FindAllStringSubmatch(generatedBlock.ReplaceAllString(text, ""), -1) {
			formatted, _ := syntax.Format(fixture.Source(t, "a.hcl", m[1]))
			if fixture.Equal(t, []string{m[1]}, formatted); strings.Contains(m[1], `device "`) {
				fixture.Run(t, fixture.Dir(t, fixture.Files{"a.hcl": m[1], "prj.conf": fixture.Example(t, "zephyr/prj.conf")}), rflint, "--fail-on=warning")
			}
		}
	})
}

func TestLinksLeadSomewhere(t *testing.T) {
	eachPage(t, func(t *testing.T, path, text string) {
		t.Helper()
		for _, m := range link.FindAllStringSubmatch(text, -1) {
			target := path
			if m[1] != "" {
				target = filepath.Join(filepath.Dir(path), m[1])
			}
			_, err := os.Stat(target)
			if fixture.Must(t, err); m[2] != "" {
				fixture.Contains(t, strings.ReplaceAll(strings.ToLower(fixture.Read(t, target)), " ", "-"), "#-"+m[2]+"\n")
			}
		}
	})
}
