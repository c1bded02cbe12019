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

// addUsers adds the files that include a named file or link to it as firmware. It returns the
// named paths that turned out to be used.
func (r *run) addUsers(units *[]*unit, walked []string) map[string]bool {
	used := map[string]bool{}
	targets, roots, known := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, u := range *units {
		known[u.Path] = true
		if dir := filepath.Dir(u.Path); u.Named && mayHaveUsers(u) {
			targets[u.Path], roots[r.searchRoot(dir)] = true, true
		}
	}
	if len(targets) == 0 {
		return used
	}
	var candidates []workspace.Found
	for _, root := range slices.Sorted(maps.Keys(roots)) {
		if slices.Contains(walked, root) {
			continue
		}
		for _, f := range r.listing(root) {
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
	for _, u := range *units {
		uses(u)
	}
	users := r.each(candidates, func(u *unit) {
		if source, err := r.workspace.Load(u.Found); err == nil && (charset.Mentions(source.Text(), "include") || charset.Mentions(source.Text(), "sources") || charset.Mentions(source.Text(), "firmware")) {
			r.load(u)
		}
		if !uses(u) {
			u.file = nil
		}
		r.evaluate(u)
	})
	*units = append(*units, slices.DeleteFunc(users, func(u *unit) bool { return u.file == nil })...)
	return used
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

func (r *run) listing(root string) []workspace.Found {
	if listed, known := r.Listings[root]; known {
		return listed
	}
	listed := r.workspace.Walk(root, r.Exclude)
	if r.Listings != nil {
		r.Listings[root] = listed
	}
	return listed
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
	paths, inDoubt = append(paths, read...), inDoubt || unsure
	for target := range targets {
		named := func(s *diagnostics.Source) bool { return charset.Mentions(s.Text(), filepath.Base(target)) }
		if inDoubt && (named(u.source) || slices.ContainsFunc(u.file.Includes, named)) {
			paths = append(paths, target)
		}
	}
	return slices.DeleteFunc(paths, func(path string) bool { return !targets[path] })
}
