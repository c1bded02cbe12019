package workspace

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/git"
	"github.com/rflint/rflint/internal/readers/syntax"
)

// Found is a file that was named or met in a walk, or something there that could not be read.
type Found struct {
	// Path is the real path, and Name the last part of the path that led to it.
	Path, Name string
	Named      bool
	Err        error
}

// IsRflint reports whether the file, with this content, is rflint's.
func (f Found) IsRflint(source *diagnostics.Source) bool {
	return syntax.IsRflint(f.Path, source.Text()) || f.Name != filepath.Base(f.Path) && syntax.IsRflint(f.Name, source.Text())
}

// Load opens what was found. After an error, the source is empty but can be pointed at.
func (w *Workspace) Load(f Found) (*diagnostics.Source, error) {
	if f.Err != nil {
		source, _ := w.source(f.Path, nil)
		return source, f.Err
	}
	return w.Open(f.Path)
}

// Find returns the named files and the .hcl files below the named directories, sorted, and the
// real paths of those directories. Call it before anything else: what is named decides the roots.
func (w *Workspace) Find(paths, exclude []string) (found []Found, dirs []string, err error) {
	for _, glob := range exclude {
		if !doublestar.ValidatePattern(filepath.ToSlash(glob)) {
			return nil, nil, fmt.Errorf("--exclude %s: not a valid pattern", glob)
		}
	}
	for _, given := range paths {
		path := Absolute(w.dir, given)
		target, isDir, err := w.files.Resolve(path)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", given, Cause(err))
		}
		if isDir {
			dirs, w.roots = append(dirs, target), append(w.roots, target)
			continue
		}
		// A link in a work tree may come from a pull request, and be named by a shell's wildcard.
		dir := RealPath(filepath.Dir(path))
		if root := w.GitRoot(dir); root != "" {
			if _, _, err = w.resolveIn(root, filepath.Join(dir, filepath.Base(path))); err != nil {
				target = filepath.Join(dir, filepath.Base(path))
			}
		}
		found, w.roots = append(found, Found{Path: target, Name: filepath.Base(path), Named: true, Err: err}), append(w.roots, filepath.Dir(target))
	}
	slices.Sort(w.roots)
	slices.Sort(dirs)
	w.roots, dirs = slices.Compact(w.roots), slices.Compact(dirs)
	for _, dir := range dirs {
		found = append(found, w.Walk(dir, exclude)...)
	}
	return merge(found), dirs, nil
}

// merge sorts the files and makes one entry of each, however many ways led to it.
func merge(found []Found) []Found {
	slices.SortFunc(found, func(a, b Found) int { return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.Name, b.Name)) })
	var merged []Found
	for _, f := range found {
		last := len(merged) - 1
		if last < 0 || merged[last].Path != f.Path {
			merged = append(merged, f)
			continue
		}
		merged[last].Named = merged[last].Named || f.Named
		if !syntax.IsHCL(merged[last].Name) {
			merged[last].Name = f.Name
		}
	}
	return merged
}

// Walk lists the .hcl files below a real directory that no ignore file or exclusion covers.
func (w *Workspace) Walk(dir string, exclude []string) []Found {
	k := walk{Workspace: w, root: w.Root(dir)}
	for _, glob := range exclude {
		if filepath.IsAbs(glob) {
			glob = "./" + relative(w.dir, glob)
		}
		if glob = filepath.ToSlash(glob); strings.HasPrefix(glob, "./") {
			glob = glob[1:]
		}
		k.excluded = append(k.excluded, parsePattern(w.dir, glob))
	}
	var above []string
	for at := dir; at != k.root; {
		at = filepath.Dir(at)
		above = append(above, at)
	}
	var rules ignoreRules
	for _, at := range slices.Backward(above) {
		rules = ignoreRules{git: w.readPatterns(rules.git, at, gitignore), own: w.readPatterns(rules.own, at, rflintignore)}
	}
	k.visit(dir, rules)
	return k.found
}

const (
	gitignore    = ".gitignore"
	rflintignore = ".rflintignore"
)

type ignoreRules struct {
	git, own patterns
	// trackedOnly is set inside a directory that git ignores.
	trackedOnly bool
}

type walk struct {
	*Workspace
	root     string
	excluded patterns
	found    []Found
	// tracked holds, for each work tree, the .hcl files that git tracks and their directories.
	tracked map[string]map[string]bool
}

func (k *walk) visit(dir string, rules ignoreRules) {
	entries, err := k.files.ReadDir(dir)
	if err != nil {
		k.found = append(k.found, Found{Path: dir, Err: Cause(err)})
	}
	if slices.ContainsFunc(entries, func(e Entry) bool { return isGitDir(e.Name) }) {
		rules.git, rules.trackedOnly = nil, false
	}
	if slices.Contains(entries, Entry{Name: gitignore}) {
		rules.git = k.readPatterns(rules.git, dir, gitignore)
	}
	if slices.Contains(entries, Entry{Name: rflintignore}) {
		rules.own = k.readPatterns(rules.own, dir, rflintignore)
	}
	for _, e := range entries {
		if !e.IsDir && !syntax.IsHCL(e.Name) || isGitDir(e.Name) {
			continue
		}
		path := filepath.Join(dir, e.Name)
		inner, wanted := k.admits(rules, path, e.IsDir)
		switch {
		case !wanted:
		case e.IsDir:
			k.visit(path, inner)
		case !e.IsLink:
			k.found = append(k.found, Found{Path: path, Name: e.Name})
		default:
			if target, isDir, err := k.resolveIn(k.root, path); err != nil {
				k.found = append(k.found, Found{Path: path, Err: err})
			} else if !isDir {
				k.found = append(k.found, Found{Path: target, Name: e.Name})
			}
		}
	}
}

// admits reports whether the walk takes a path, and gives the rules that hold below it.
func (k *walk) admits(rules ignoreRules, path string, isDir bool) (ignoreRules, bool) {
	if excluded, _ := k.excluded.match(path, isDir); excluded {
		return rules, false
	}
	if ignored, decided := rules.own.match(path, isDir); decided {
		rules.trackedOnly = false
		return rules, !ignored
	}
	if ignored, _ := rules.git.match(path, isDir); ignored {
		rules.trackedOnly = true
	}
	return rules, !rules.trackedOnly || k.isTracked(path)
}

// isTracked follows git, for which .gitignore does not hide a committed file.
func (k *walk) isTracked(path string) bool {
	if _, isRevision := k.files.(*Revision); isRevision {
		return true
	}
	root := k.GitRoot(filepath.Dir(path))
	if root == "" {
		return false
	}
	if k.tracked == nil {
		k.tracked = map[string]map[string]bool{}
	}
	if k.tracked[root] == nil {
		k.tracked[root] = map[string]bool{}
		for _, file := range git.TrackedHCL(root) {
			for at := filepath.Join(root, file); at != root && !k.tracked[root][at]; at = filepath.Dir(at) {
				k.tracked[root][at] = true
			}
		}
	}
	return k.tracked[root][path]
}
