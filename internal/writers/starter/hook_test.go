package starter_test

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/text/charset"
	"github.com/rflint/rflint/internal/writers/starter"
)

var hook = starter.HookFor("pre-commit 4.2.0\n")

type (
	config struct {
		Repos   []repo
		Exclude string
	}
	repo struct {
		Repo  string
		Hooks []entry
	}
	entry struct {
		ID, Entry, Language string
		PassFilenames       *bool `yaml:"pass_filenames"`
		AlwaysRun           bool  `yaml:"always_run"`
		Verbose             bool
		Stages              []string
	}
)

func decode(tb testing.TB, stored []byte) config {
	tb.Helper()
	text, _, err := charset.Decode(stored)
	fixture.Must(tb, err)
	var c config
	fixture.Must(tb, yaml.Unmarshal([]byte(text), &c))
	return c
}

const black = "repo: https://example.invalid/black"

var configs = map[string]string{
	"empty":               "",
	"only comments":       "# café\n",
	"document start":      "---\n# none yet\n",
	"no repos":            "exclude: ^vendor/\n",
	"no repos, ended":     "exclude: ^vendor/\n...\n",
	"blank repos":         "repos: # to come\nexclude: a\n",
	"empty list":          "repos: [] # none\n",
	"flow list":           "repos: [{" + black + ", hooks: [{id: black}]}]\n",
	"JSON":                "{\n  \"exclude\": \"é\", \"repos\": [\n    {\"repo\": \"meta\", \"hooks\": [{\"id\": \"identity\"}]}\n  ]\n}\n",
	"JSON without repos":  "{\"exclude\": \"a\"}\n",
	"indented":            "# café\nrepos:\n  # format\n  - " + black + " # pinned\n    hooks:\n      - id: black\n\n# the rest\nexclude: a\n",
	"flush":               "repos:\n- " + black + "\n  hooks:\n  - id: black\n",
	"wide dashes":         "repos:\n-   " + black + "\n    hooks:\n    -   id: black\n",
	"lone dash":           "repos:\n  -\n    " + black + "\n    hooks: [{id: black}]\n",
	"margin":              "  repos:\n    - " + black + "\n      hooks:\n        - id: black\n  exclude: a\n",
	"anchors":             "repos: &all\n  - &one\n    " + black + "\n    hooks: &h\n      - id: black\n  - *one\n...\n",
	"kept blank lines":    "repos:\n  - repo: local\n    hooks:\n      - id: a\n        entry: |+\n          echo\n          # no comment\n\n\nexclude: a\n",
	"text to the end":     "repos:\n  - repo: local\n    hooks:\n      - id: a\n        entry: |\n          echo\n",
	"rflint in a comment": "repos:\n  - repo: meta\n    hooks:\n      - id: identity\n      # - id: rflint\n",
	"only the formatter":  "repos:\n  - repo: https://example.invalid/rflint\n    hooks:\n      - id: rflint-fmt\n",
	"only by hand":        "repos:\n  - repo: https://example.invalid/rflint\n    hooks:\n      - id: rflint\n        stages: [manual]\n",
	"only on some files":  "repos:\n  - repo: local\n    hooks:\n      - {id: rf, entry: rflint check, files: hcl$}\n",
	"only before a push":  "default_stages: [pre-push]\nrepos:\n  - repo: local\n    hooks:\n      - {id: rf, entry: rflint check, always_run: true}\n",
}

// isInsertion reports whether after is before with one run of bytes put in.
func isInsertion(before, after []byte) bool {
	same := 0
	for same < min(len(before), len(after)) && before[same] == after[same] {
		same++
	}
	return len(after) > len(before) && strings.HasSuffix(string(after), string(before[same:]))
}

func TestTheHookIsAddedAndEveryOtherByteKept(t *testing.T) {
	for name, text := range configs {
		savings := map[string]string{"plain": text, "mixed line ends": strings.Replace(strings.Replace(text, "\n", "\r\n", 1), "\n\n", "\r\r", 1)}
		for saving, save := range fixture.Savings {
			savings[saving] = save(text)
		}
		for saving, stored := range savings {
			t.Run(name+"/"+saving, func(t *testing.T) {
				added, err := hook.AddTo([]byte(stored))
				fixture.Must(t, err)
				before, after := decode(t, []byte(stored)), decode(t, added)
				i := slices.IndexFunc(after.Repos, func(r repo) bool { return r.Hooks[0].Entry == "rflint check --tracked" })
				if i < 0 || after.Repos[i].Repo != "local" || !isInsertion([]byte(stored), added) {
					t.Fatalf("got:\n%s", added)
				}
				if after.Repos = slices.Delete(after.Repos, i, i+1); len(before.Repos) == 0 {
					before.Repos = []repo{}
				}
				if !reflect.DeepEqual(before, after) {
					t.Errorf("%v became %v", before, after)
				}
				if saving == "CRLF" && strings.Contains(text, "\n") && strings.Count(string(added), "\n") != strings.Count(string(added), "\r\n") {
					t.Errorf("the line ends differ in %q", added)
				}
				if _, err := hook.AddTo(added); !errors.Is(err, starter.ErrHasHook) {
					t.Errorf("a second time: %v", err)
				}
			})
		}
	}
}

func TestTheHookFollowsTheFilesLayout(t *testing.T) {
	for name, want := range map[string]string{
		"empty":               "repos:\n  - repo: local\n    hooks:\n      - id: rflint\n        name: rflint\n",
		"indented":            "      - id: black\n  - repo: local\n    hooks:\n      - id: rflint\n",
		"flush":               "  - id: black\n- repo: local\n  hooks:\n  - id: rflint\n    name: rflint\n",
		"wide dashes":         "black\n-   repo: local\n    hooks:\n    -   id: rflint\n        name: rflint\n",
		"rflint in a comment": "# - id: rflint\n  - repo: local\n",
	} {
		added, err := hook.AddTo([]byte(configs[name]))
		fixture.Must(t, err)
		fixture.Contains(t, string(added), want)
	}
}

func TestAHookThatIsThereIsLeft(t *testing.T) {
	for _, there := range []string{
		"{repo: https://example.invalid/rflint, hooks: [{id: rflint-fmt}, {id: rflint}]}",
		"{repo: https://example.invalid/rflint, hooks: [{id: rflint-system, stages: [commit]}]}",
		"{repo: local, hooks: [{id: rf, entry: tools/rflint check --fail-on warning, always_run: yes}]}",
	} {
		if _, err := hook.AddTo([]byte("repos: [" + there + "]")); !errors.Is(err, starter.ErrHasHook) {
			t.Errorf("%s: %v", there, err)
		}
	}
}

func TestAFileThatCannotTakeTheHookSaysWhy(t *testing.T) {
	for text, want := range map[string]string{
		"repos:\n\t- repo: meta\n":    "not valid YAML: line 2",
		"```yaml\nrepos: []\n":        "not valid YAML: line 1: found character",
		"- repo: meta\n":              "line 1 should be a key such as repos:",
		"a: 1\nrepos: none\n":         "repos, at line 2, is not a list",
		"Repos: []\n":                 "line 1 has Repos",
		"repos: []\n---\nrepos: []\n": "line 2 starts a second YAML document",
		"all: &a []\nrepos: *a\n":     "cannot be extended",
		"repos: []\n\x00\n":           "NUL bytes",
	} {
		if _, err := hook.AddTo([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestStagesAreNamedAsTheInstalledPreCommitNamesThem(t *testing.T) {
	for version, want := range map[string]string{
		"pre-commit 2.21.0": "commit", "pre-commit 3.1.1\n": "commit", "pre-commit 3.2.0": "pre-commit", "pre-commit 4.0.1": "pre-commit", "": "pre-commit",
	} {
		added, err := starter.HookFor(version).AddTo(nil)
		fixture.Must(t, err)
		fixture.Equal(t, decode(t, added).Repos[0].Hooks[0].Stages[:1], want)
	}
}

func FuzzAddHook(f *testing.F) {
	for _, text := range configs {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, stored []byte) {
		added, err := hook.AddTo(stored)
		if err != nil {
			return
		}
		if _, err := hook.AddTo(added); !isInsertion(stored, added) || !errors.Is(err, starter.ErrHasHook) {
			t.Errorf("%q became %q: %v", stored, added, err)
		}
	})
}
