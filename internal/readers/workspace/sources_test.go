package workspace_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// view is a workspace, and the file hw/d.hcl from which paths count.
type view struct {
	*workspace.Workspace
	from *diagnostics.Source
}

func open(t *testing.T, files workspace.FS, dir string, scope workspace.Scope) view {
	t.Helper()
	w := workspace.New(files, dir).With(scope)
	from, err := w.Open(filepath.Join(dir, "hw", "d.hcl"))
	fixture.Must(t, err)
	return view{w, from}
}

// list describes all that a block comes to. Its lists have spaces between their entries.
func (v view) list(paths, exclude string) string {
	s := v.Sources(v.from, strings.Fields(paths), strings.Fields(exclude))
	var parts []string
	for _, f := range s.Files {
		parts = append(parts, v.Name(f.Path))
	}
	for _, f := range s.Unreadable {
		parts = append(parts, "unreadable:"+v.Name(f.Path))
	}
	for _, u := range s.Unchecked {
		parts = append(parts, "unchecked:"+u.Path)
	}
	for _, f := range s.Faults {
		parts = append(parts, fmt.Sprintf("%d: %v", f.Index, f.Err))
	}
	return strings.Join(parts, " ")
}

func (v view) glob(pattern string) string {
	paths, err := v.Glob(v.from, pattern)
	if err != nil {
		return err.Error()
	}
	for i, path := range paths {
		paths[i] = v.Name(path)
	}
	return strings.Join(paths, " ")
}

func empty(names string) fixture.Files {
	files := fixture.Files{}
	for name := range strings.FieldsSeq(names) {
		files[name] = ""
	}
	return files
}

func symlink(t *testing.T, dir, name, target string) {
	t.Helper()
	if os.Symlink(target, filepath.Join(dir, name)) != nil {
		t.Skip("needs symbolic links")
	}
}

func revision(t *testing.T, dir string) *workspace.Revision {
	t.Helper()
	files, err := workspace.OpenRevision(dir, "HEAD")
	fixture.Must(t, err)
	t.Cleanup(files.Close)
	return files
}

func TestSourcesAreFilesFoldersAndGlobs(t *testing.T) {
	dir := fixture.Repository(t, empty("hw/d.hcl src/a.c src/a.c~ src/a.h src/sub/b.c src/sub/b.c.orig boards/x/x.conf boards/y/y.conf boards/y/y.old [v1]/c.c"))
	for _, files := range []workspace.FS{workspace.Disk{}, workspace.Overlay{}, revision(t, dir)} {
		v := open(t, files, dir, workspace.Scope{})
		for _, c := range [][3]string{
			{".", "", "hw/d.hcl"},
			{"../src", "", "src/a.c src/a.h src/sub/b.c"},
			{`..\src\sub\ ../src/a.c~`, "", "src/a.c~ src/sub/b.c"},
			{"../src/*.c", "", "src/a.c"},
			{"../**/*.c", "", "[v1]/c.c src/a.c src/sub/b.c"},
			{"../[v1]", "", "[v1]/c.c"},
			{"../boards/*", "", "boards/x/x.conf boards/y/y.conf"},
			{"../boards/*/*.old", "", "boards/y/y.old"},
			{"../{src/sub,boards/{x,z}}/*", "", "boards/x/x.conf src/sub/b.c"},
			{"..", "../src/** ../boards/y ../**/*.{hcl,c}", "boards/x/x.conf"},
			{"../src", "../*.c ../nothing", "src/a.c src/a.h src/sub/b.c"},
			{"../src/a.c ../src/*.rs", "", "src/a.c 1: no file matches it"},
			{"../src/sub", "../src", "0: exclude leaves all of it out"},
			{"../.. ../.git", "", "0: it is outside the repository 1: it is outside the repository"},
			{"../{a", "", "0: it is not a valid pattern; braces must close, and brackets before the next /"},
		} {
			fixture.Equal(t, []string{c[0], v.list(c[0], c[1])}, c[0], c[2])
		}
		fixture.Contains(t, v.list("../source", ""), "0: ")
	}
}

func TestBlocksThatComeToTheSameShareOneList(t *testing.T) {
	dir := fixture.Repository(t, empty("hw/d.hcl other/e.hcl src/a.c src/b.c"))
	v := open(t, workspace.Disk{}, dir, workspace.Scope{})
	other, err := v.Open(filepath.Join(dir, "other", "e.hcl"))
	fixture.Must(t, err)
	paths, exclude := []string{"../src"}, []string{"../src/b.c"}
	s := v.Sources(v.from, paths, exclude)
	fixture.Equal(t, []bool{s == v.Sources(other, paths, exclude), s == v.Sources(other, paths, nil)}, true, false)
	for name, want := range map[string][2]bool{"src/a.c": {true, true}, "src/b.c": {}, "src/new.c": {false, true}, "src.c": {}} {
		path := filepath.Join(dir, name)
		fixture.Equal(t, []bool{s.Has(path), v.WouldScan(v.from, paths, exclude, path)}, want[:]...)
	}
}

func TestSourcesFollowIgnoreFilesButNotForWhatIsTrackedOrNamed(t *testing.T) {
	dir := fixture.Repository(t, empty("hw/d.hcl src/out/kept.c src/a.c src/hidden.c"))
	fixture.Write(t, dir, empty("src/out/made.c src/draft.c src/mine.c build/.config build/lib/.git/HEAD build/lib/c.c"))
	fixture.Write(t, dir, fixture.Files{".gitignore": "out\nbuild\n", ".git/info/exclude": "mine.c", ".rflintignore": "hidden.c"})
	fixture.Run(t, dir, "git", "add", ".gitignore")
	v := open(t, workspace.Disk{}, dir, workspace.Scope{})
	fixture.Equal(t, []string{v.list("../src", ""), v.list("../build/.config", "")}, "src/a.c src/draft.c src/out/kept.c", "build/.config")

	v = open(t, workspace.Disk{}, dir, workspace.Scope{Tracked: true})
	fixture.Equal(t, []string{v.list("../src", ""), v.list("../build", "../build/lib"), v.glob("../src/{a,draft}.c"), v.glob("../build/**/*.c*")},
		"src/a.c src/hidden.c src/out/kept.c", "build/.config", "src/a.c", "build/.config build/lib/c.c")
	fixture.Contains(t, v.list("../src/draft.c", ""), "git does not track it")
	fixture.Contains(t, v.glob("../src/draft.c"), "git does not track it")
	fixture.Contains(t, v.glob("../src/dr*.c"), "git tracks no file that matches it")
}

func TestSourcesReportWhatTheyCannotSee(t *testing.T) {
	dir := fixture.Repository(t, empty("hw/d.hcl src/a.c src/far/b.c lib/c.c"))
	symlink(t, dir, "src/gone.h", "nothing.h")
	symlink(t, dir, "src/out.h", filepath.Join(fixture.Dir(t, empty("x.h")), "x.h"))
	symlink(t, dir, "src/c.c", "../lib/c.c")
	symlink(t, dir, "src/lib", "../lib")
	fixture.Run(t, dir, "git", "add", ".")
	fixture.Run(t, dir, "git", "update-index", "--add", "--cacheinfo", "160000,"+fixture.Run(t, dir, "git", "rev-parse", "HEAD")+",src/sdk")
	fixture.Run(t, dir, "git", "commit", "--message=change")
	fixture.Run(t, dir, "git", "update-index", "--skip-worktree", "src/far/b.c")
	fixture.Must(t, os.RemoveAll(filepath.Join(dir, "src", "far")))

	v := open(t, workspace.Disk{}, dir, workspace.Scope{})
	fixture.Equal(t, []string{v.list("../src", "../src/c.c"), v.list("../src ../lib", "../src/*.h ../src/sdk ../src/far")},
		"src/a.c unreadable:src/gone.h unreadable:src/out.h unchecked:src/sdk unchecked:src/far unchecked:src/lib", "lib/c.c src/a.c")
	// One file of the linked folder comes in by a link of its own, which does not cover the rest.
	fixture.Contains(t, v.list("../src", ""), "lib/c.c", "unchecked:src/lib")
	fixture.Contains(t, v.list("../src/sdk/radio", ""), "in the submodule src/sdk, which is not checked out")
	fixture.Contains(t, v.glob("../src/far/b.c"), "outside the sparse checkout")
	fixture.Equal(t, []string{open(t, revision(t, dir), dir, workspace.Scope{}).list("../src", "../src/c.c")},
		"src/a.c src/far/b.c unreadable:src/gone.h unreadable:src/out.h unchecked:src/sdk unchecked:src/lib")
}

func TestALinksGlobSkipsBackupsAndItsBracesSpanFolders(t *testing.T) {
	v := open(t, workspace.Disk{}, fixture.Dir(t, empty("hw/d.hcl hw/sdkconfig hw/sdkconfig.old hw/sdkconfig~ hw/sdkconfig.orig hw/a/b/x.conf prj.conf")), workspace.Scope{})
	fixture.Equal(t, []string{v.glob("sdkconfig*"), v.glob("sdkconfig.old"), v.glob("*.old"), v.glob("{../prj,a/b/*,none/x}.conf")},
		"hw/sdkconfig", "hw/sdkconfig.old", "hw/sdkconfig.old", "hw/a/b/x.conf prj.conf")
	fixture.Contains(t, v.glob(strings.Repeat("{a,b,c,d,e,f,g,h,i,j,k}", 4)), "limit of 10,000")
}

func TestAnAllowedFolderOpensUpNothingElse(t *testing.T) {
	top := fixture.Dir(t, empty("app/.git/HEAD app/hw/d.hcl build/zephyr/.config sdk/.git/HEAD sdk/boards/b.hcl sdk/boards/.git/config sdk/private.c"))
	dir := filepath.Join(top, "app")
	symlink(t, top, "build/up.c", "../sdk/private.c")
	fixture.Contains(t, open(t, workspace.Disk{}, dir, workspace.Scope{}).glob("../../build/zephyr/.config"), "outside the repository")

	allowed, err := workspace.Folders(dir, []string{"../build", "../sdk/boards"})
	fixture.Must(t, err)
	v := open(t, workspace.Disk{}, dir, workspace.Scope{Allowed: allowed})
	fixture.Equal(t, []string{v.glob("../../build/z*/.config"), v.list("../../build", "")}, "../build/zephyr/.config", "../build/zephyr/.config unreadable:../build/up.c")
	for _, path := range []string{"../../sdk/private.c", "../../*/private.c", "../../build/up.c", "../../sdk/boards/.git/config"} {
		fixture.Contains(t, v.glob(path), "outside the repository")
	}

	fixture.Must(t, os.RemoveAll(filepath.Join(top, "sdk", "boards", ".git")))
	v = open(t, workspace.Disk{}, dir, workspace.Scope{Allowed: allowed})
	v.from, err = v.Follow(v.from, "../../sdk/boards/b.hcl")
	fixture.Must(t, err)
	fixture.Contains(t, v.glob("../private.c"), "outside the repository")
}

func TestSearchFindsAWordAnywhereInAFileOfAnySize(t *testing.T) {
	const word, piece = "tx_power", 64 << 10
	at := func(offset int) string { return strings.Repeat(" ", offset) + word }
	files := fixture.Files{
		"start": at(0) + strings.Repeat(" ", 3*piece), "cut": at(piece - 4), "full": at(language.MaxFileBytes - len(word)), "none": "", "binary": "\x00" + at(piece),
		"large": at(language.MaxFileBytes + 3*piece - 4), "early": at(0) + strings.Repeat(" ", language.MaxFileBytes), "blank": strings.Repeat(" ", 5<<20),
	}
	dir := fixture.Repository(t, files)
	for _, tree := range []workspace.FS{workspace.Disk{}, revision(t, dir)} {
		s := workspace.New(tree, dir).NewSearcher()
		for name, want := range map[string]string{"start": "taken", "cut": "taken", "full": "taken", "none": "", "binary": "", "large": "limit", "early": "limit", "blank": ""} {
			content, err := s.Search(filepath.Join(dir, name), func(piece []byte, first bool) workspace.Choice {
				switch {
				case first && strings.HasPrefix(string(piece), "\x00"):
					return workspace.Leave
				case strings.Contains(string(piece), word):
					return workspace.Take
				}
				return workspace.ReadOn
			})
			var limit language.LimitError
			fixture.Equal(t, []bool{content != nil && string(content) == files[name], errors.As(err, &limit), err == nil}, want == "taken", want == "limit", want != "limit")
		}
	}
}
