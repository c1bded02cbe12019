package lint_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

var failing = fixture.Device(ble("12"))

func tracked(t *testing.T, dir string, paths ...string) *lint.Result {
	t.Helper()
	o := options(dir, paths...)
	o.Tracked = true
	result, err := lint.Run(o)
	fixture.Must(t, err)
	return result
}

func git(t *testing.T, dir string, arguments ...string) {
	t.Helper()
	fixture.Run(t, dir, append([]string{"git", "-c", "protocol.file.allow=always"}, arguments...)...)
}

func pick[T any](random *rand.Rand, from ...T) T { return from[random.IntN(len(from))] }

// generateRepository commits some of a random tree, and returns it with the path of every device in it.
// It has a submodule, a link to a directory outside, includes, and ignore files that may be untracked.
func generateRepository(t *testing.T, random *rand.Rand, module string) (dir string, devices []string) {
	t.Helper()
	dir = fixture.Repository(t, fixture.Files{"top.hcl": sound})
	sub := pick(random, "hw", "a/hw", "c/hw")
	git(t, dir, "submodule", "add", module, sub)
	link := pick(random, "link", "a/link")
	fixture.Must(t, os.MkdirAll(filepath.Join(dir, "a"), 0o750))
	if os.Symlink(module, filepath.Join(dir, link)) != nil {
		t.Skip("needs symbolic links")
	}
	files := fixture.Files{sub + "/draft.rf.hcl": failing}
	devices = []string{"top.hcl", sub + "/m.rf.hcl", sub + "/draft.rf.hcl", link + "/m.rf.hcl"}
	folder := func() string { return pick(random, ".", "a", "a/b", "b", "c", "c/a") }
	staged := []string{"add", "--force", "--", link}
	add := func(name, content string) {
		if files[name] = content; random.IntN(4) > 0 {
			staged = append(staged, name)
		}
	}
	for i := range 12 {
		name, content := path.Join(folder(), fmt.Sprint("d", i, pick(random, ".rf.hcl", ".hcl", ".HCL"))), pick(random, sound, failing)
		if random.IntN(3) == 0 {
			add(fmt.Sprintf("%s/m%d.inc", path.Dir(name), i), "locals { p = 12 }")
			content = fmt.Sprintf("include = [\"m%d.inc\"]\n", i) + fixture.Device(ble("local.p"))
		}
		add(name, content)
		devices = append(devices, name)
	}
	pattern := func() string {
		return pick(random, "b/", "c", "/a/b", "d1*", "*.rf.hcl", "!d2*", "*.inc", "d[3-6].*", "!b/") + "\n"
	}
	for range 4 {
		add(path.Join(folder(), pick(random, ".gitignore", ".rflintignore")), pattern()+pattern())
	}
	files[".git/info/exclude"] = pattern()
	fixture.Write(t, dir, files)
	git(t, dir, staged...)
	git(t, dir, "commit", "--message=change")
	return dir, devices
}

// accountsFor checks that each device was evaluated, has an error, or lies in a place that is named as unchecked.
func accountsFor(t *testing.T, r *lint.Result, devices []string) {
	t.Helper()
	var places []string
	for _, f := range r.Files {
		if len(f.Devices)+len(f.Broken) > 0 {
			places = append(places, f.Source.Name)
		}
	}
	for _, u := range r.Unchecked {
		if slices.Contains(places, u.Path) {
			t.Errorf("%s is named as unchecked, and is accounted for already", u.Path)
		}
		places = append(places, u.Path)
	}
	for _, name := range devices {
		if !slices.ContainsFunc(places, func(place string) bool { return strings.HasPrefix(name+"/", place+"/") }) {
			t.Errorf("%s is neither checked nor named in %q", name, places)
		}
	}
}

func TestEveryDeviceIsCheckedOrNamedAndTrackedAgreesWithAFreshClone(t *testing.T) {
	module := fixture.Repository(t, fixture.Files{"m.rf.hcl": failing})
	for seed := range uint64(12) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(seed, 3))
			dir, devices := generateRepository(t, random, module)
			accountsFor(t, run(t, dir, "."), devices)
			here := tracked(t, dir, ".")
			accountsFor(t, here, devices)

			clone := fixture.Dir(t, nil)
			git(t, clone, "clone", "--recurse-submodules", dir, ".")
			there := run(t, clone, ".")
			fixture.Equal(t, checked(here), checked(there)...)
			fixture.Equal(t, fixture.Findings(here.Diagnostics), fixture.Findings(there.Diagnostics)...)

			// What a full clone checks, a partial one must check or name.
			if random.IntN(2) == 0 {
				git(t, clone, "submodule", "deinit", "--all")
			}
			git(t, clone, "sparse-checkout", "set", pick(random, "--sparse-index", "--no-sparse-index"), pick(random, "a", "a/b", "c"))
			accountsFor(t, run(t, clone, "."), checked(there))
			accountsFor(t, tracked(t, clone, "."), checked(there))
		})
	}
}

func TestEachUncheckedPlaceIsNamedWithItsReason(t *testing.T) {
	dir := fixture.Repository(t, fixture.Files{
		"a.hcl": sound, "far/b.hcl": sound, "far/terragrunt.hcl": "inputs = {}", "gone.rf.hcl": sound, "old/c.rf.hcl": "", "old/other.hcl": "x = 1",
		".rflintignore": "old", ".gitignore": "out",
	})
	git(t, dir, "submodule", "add", fixture.Repository(t, fixture.Files{"m.hcl": sound}), "hw")
	fixture.Commit(t, dir)
	git(t, dir, "submodule", "deinit", "--all")
	git(t, dir, "sparse-checkout", "set", "old")
	fixture.Write(t, dir, fixture.Files{"draft.hcl": failing, "out/1.hcl": failing})
	fixture.Must(t, os.Remove(filepath.Join(dir, "gone.rf.hcl")))
	fixture.Equal(t, tracked(t, dir, ".").UncheckedLines(),
		"Not checked: hw (a submodule that is not checked out; run git submodule update --init).",
		"Not checked: far/b.hcl (outside the sparse checkout).",
		"Not checked: gone.rf.hcl (tracked by git, but missing from the work tree).",
		"Not checked: old/c.rf.hcl (hidden by .rflintignore).",
		"Not checked: out/1.hcl (ignored by git).",
		"Not checked: draft.hcl (not tracked by git).")
	fixture.Lacks(t, strings.Join(run(t, dir, ".", "out/1.hcl").UncheckedLines(), "\n"), "gone", "draft", "out/")
}

func TestALinkToAWalkedDirectoryIsNotNamed(t *testing.T) {
	dir := fixture.Dir(t, fixture.Files{"hw/a.hcl": sound, "app/b.hcl": sound})
	if os.Symlink("../hw", filepath.Join(dir, "app", "hw")) != nil {
		t.Skip("needs symbolic links")
	}
	fixture.Equal(t, run(t, dir, ".").UncheckedLines())
	fixture.Equal(t, run(t, dir, "app").UncheckedLines(), "Not checked: app/hw (a link to a directory, which is not followed).")
}

func TestWithoutGitIgnoredPathsAreWalked(t *testing.T) {
	dir := fixture.Repository(t, fixture.Files{"vendor/a.hcl": failing})
	fixture.Write(t, dir, fixture.Files{".gitignore": "vendor"})
	for cause, breakGit := range map[string]func(*testing.T){
		"git is not on PATH": func(t *testing.T) { t.Helper(); t.Setenv("PATH", t.TempDir()) },
		"git ls-files: ":     func(t *testing.T) { t.Helper(); t.Setenv("GIT_CONFIG_COUNT", "many") },
	} {
		t.Run(cause, func(t *testing.T) {
			breakGit(t)
			r := run(t, dir, ".")
			fixture.Equal(t, checked(r), "vendor/a.hcl")
			fixture.Contains(t, strings.Join(r.UncheckedLines(), "\n"), "In this repository, git cannot list", cause)
			o := options(dir, ".")
			o.Tracked = true
			_, err := lint.Run(o)
			fixture.Contains(t, fmt.Sprint(err), "--tracked cannot tell", cause)
		})
	}
}

func TestGitsEnvironmentChangesNoVerdict(t *testing.T) {
	dir, other := fixture.Repository(t, fixture.Files{"vendor/a.hcl": failing}), fixture.Repository(t, fixture.Files{"x": ""})
	fixture.Write(t, dir, fixture.Files{".gitignore": "vendor"})
	fixture.Write(t, other, fixture.Files{".git/index.lock": fixture.Read(t, other, ".git", "index")})
	for _, variable := range [][2]string{
		{"GIT_LITERAL_PATHSPECS", "1"}, {"GIT_INDEX_FILE", filepath.Join(other, ".git", "index.lock")}, {"GIT_INDEX_FILE", filepath.Join(dir, ".git", "index.lock")},
		{"GIT_DIR", filepath.Join(other, ".git")}, {"GIT_WORK_TREE", other}, {"GIT_COMMON_DIR", t.TempDir()},
	} {
		t.Run(variable[0], func(t *testing.T) {
			t.Setenv(variable[0], variable[1])
			for _, r := range []*lint.Result{run(t, dir, "."), tracked(t, dir, ".")} {
				fixture.Equal(t, append(checked(r), r.UncheckedLines()...), "vendor/a.hcl")
			}
		})
	}
}

func TestANamedDeviceIsCheckedWhateverItsName(t *testing.T) {
	dir := fixture.Dir(t, fixture.Files{
		"tag.hcl.txt": failing, "tag": "Device \"d\"\n{\n", "notes.md": failing,
		"README.md": "An example:\n\n```hcl\n" + failing + "```\n", "main.c": "device dev;\nradio r;\n", "board.dts": "/ {\ndevice {\nradio {\n};\n};\n};\n",
	})
	r := run(t, dir, "tag.hcl.txt", "tag", "notes.md", "README.md", "main.c", "board.dts")
	fixture.Equal(t, checked(r), "notes.md", "tag.hcl.txt")
	fixture.Contains(t, fixture.Messages(r.Diagnostics), "tag:")
	fixture.Equal(t, r.Skipped, "README.md", "board.dts", "main.c")
}

func TestADeviceInAnIncludedFileIsEvaluatedOnce(t *testing.T) {
	dir := fixture.Dir(t, fixture.Files{
		"a.hcl": "include = [\"common.inc\", \"old/c.rf.hcl\"]\n" + sound, "b.hcl": "include = [\"common.inc\"]\n" + sound, ".rflintignore": "old",
		"common.inc": fixture.Device(ble("4", link("prj.conf"))), "old/c.rf.hcl": failing, "prj.conf": "POWER=8",
	})
	r := run(t, dir, ".")
	fixture.Equal(t, append(checked(r), r.UncheckedLines()...), "a.hcl", "b.hcl", "common.inc", "old/c.rf.hcl")
	fixture.Equal(t, checked(run(t, dir, "b.hcl")), "b.hcl", "common.inc")
	for _, named := range []string{"common.inc", "prj.conf"} {
		r = run(t, dir, named)
		fixture.Equal(t, append(checked(r), r.Skipped...), "common.inc")
		fixture.Contains(t, fixture.Messages(r.Diagnostics), "[firmware-drift]")
	}
}

func TestAFileThatLostItsDeviceIsReported(t *testing.T) {
	commented := "# " + strings.ReplaceAll(failing, "\n", "\n# ")
	r := run(t, fixture.Dir(t, fixture.Files{
		"a.hcl": "include = [\"used.rf.hcl\"]\n" + sound, "used.rf.hcl": "locals { p = 1 }\n" + commented, "shared.rf.hcl": "locals { p = 1 }",
		"b.rf.hcl": "", "c.rf.hcl": commented, "d.rf.hcl": "locals { p = 1 }\n/*\n" + failing + "*/",
	}), ".")
	expect(t, r, []string{"unjudged at ", `unjudged at device "d"`, `unjudged at device "d"`}, "b.rf.hcl describes nothing", "c.rf.hcl:1:3", "d.rf.hcl:3:1")
}

func TestAnotherToolsForExpressionIsNoRadio(t *testing.T) {
	r := run(t, fixture.Dir(t, fixture.Files{
		"terragrunt.hcl": "inputs = {\n  on = [for radio in local.all :\n    radio if radio.enabled\n  ]\n  ids = [for name,\n    radio in local.all : name]\n}\n",
	}), ".")
	fixture.Equal(t, append(r.Skipped, fixture.Findings(r.Diagnostics)...), "terragrunt.hcl")
}
