package lint

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/text/charset"
)

// users checks the other files that include a named file or have it as firmware. It also returns
// the named paths that turned out to be used.
func (r *run) users(units []*unit, walked []string) (users []*unit, used map[string]bool) {
	used = map[string]bool{}
	targets, roots, known := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, u := range units {
		known[u.Path] = true
		if dir := filepath.Dir(u.Path); u.Named && mayHaveUsers(u) {
			targets[u.Path], roots[r.searchRoot(dir)] = true, true
		}
	}
	if len(targets) == 0 {
		return nil, used
	}
	if len(r.Allowed) > 0 {
		roots[r.searchRoot(workspace.RealPath(r.Dir))] = true // A named file may lie beside the repository that uses it.
	}
	var candidates []workspace.Found
	for _, root := range slices.Sorted(maps.Keys(roots)) {
		if _, found := slices.BinarySearch(walked, root); found {
			continue
		}
		for _, f := range r.workspace.Walk(root, r.Exclude) {
			if !known[f.Path] && f.Err == nil {
				known[f.Path], candidates = true, append(candidates, f)
			}
		}
	}

	var mutex sync.Mutex
	uses := func(u *unit) bool {
		paths := r.usedBy(u, targets)
		mutex.Lock()
		defer mutex.Unlock()
		for _, path := range paths {
			used[path] = true
		}
		return len(paths) > 0
	}
	for _, u := range units {
		uses(u)
	}
	try := func(u *unit) {
		if source, err := r.workspace.Load(u.Found); err == nil && refersToFiles(source.Text()) {
			r.load(u)
		}
		if u.isUser = uses(u); u.isUser {
			r.evaluate(u)
		}
	}
	users = r.each(candidates, try)
	users = append(users, r.each(r.includedDevices(slices.Concat(units, users)), try)...)
	return slices.DeleteFunc(users, func(u *unit) bool { return !u.isUser }), used
}

func refersToFiles(text string) bool {
	return charset.Mentions(text, "include") || charset.Mentions(text, "sources") || charset.Mentions(text, "firmware")
}

// searchRoot is the repository, unless that is a home directory or a whole disk, as it can be outside git.
func (r *run) searchRoot(dir string) string {
	root := r.workspace.Root(dir)
	if home, _ := os.UserHomeDir(); r.workspace.GitRoot(dir) == "" && (root == home || root == filepath.Dir(root)) {
		return dir
	}
	return root
}

// mayHaveUsers spares the search for a device file that offers nothing to others.
func mayHaveUsers(u *unit) bool {
	return u.unreadable == nil && (u.file == nil || u.file.Shares || len(u.file.Devices)+len(u.file.Broken) == 0)
}

// usedBy returns the targets that a unit includes or links to.
func (r *run) usedBy(u *unit, targets map[string]bool) []string {
	if u.file == nil {
		return nil
	}
	var paths []string
	for _, included := range u.file.Includes {
		paths = append(paths, r.workspace.Path(included))
	}
	// What a file with errors uses is not known for sure, so the name in its text has to do.
	inDoubt := syntax.HasError(u.file.Diagnostics)
	read, unsure := r.firmwareUsedBy(u.file, targets)
	if paths = append(paths, read...); inDoubt || unsure {
		for target := range targets {
			named := func(s *diagnostics.Source) bool { return charset.Mentions(s.Text(), filepath.Base(target)) }
			if named(u.source) || slices.ContainsFunc(u.file.Includes, named) {
				paths = append(paths, target)
			}
		}
	}
	return slices.DeleteFunc(paths, func(path string) bool { return !targets[path] })
}
