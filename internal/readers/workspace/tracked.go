package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/git"
)

// index is what git tracks in one work tree.
type index struct {
	root string
	// dirs holds the entries of each directory by name. A directory's key is its path from the root, with slashes.
	dirs map[string]map[string]*git.Entry
	// err says why git could not list the files.
	err error
}

func (w *Workspace) index(root string) *index {
	return w.scope.Cache.indexes.Get(root, func() *index {
		list := git.Tracked
		if w.scope.Tracked {
			list = git.ToCommit
		}
		entries, err := list(root)
		x := &index{root: root, dirs: map[string]map[string]*git.Entry{}, err: err}
		for i := range entries {
			x.add(&entries[i])
		}
		return x
	})
}

// add enters a path and the directories above it. A directory is sparse if any file below it is.
func (x *index) add(e *git.Entry) {
	cut := strings.LastIndexByte(e.Path, '/')
	dir, name := e.Path[:max(cut, 0)], e.Path[cut+1:]
	entries, known := x.dirs[dir]
	if !known {
		entries = map[string]*git.Entry{}
		x.dirs[dir] = entries
	}
	if entries[name] = e; cut >= 0 && (!known || e.Sparse) {
		x.add(&git.Entry{Path: dir, Kind: git.Directory, Sparse: e.Sparse})
	}
}

// in returns the entries of a directory of the work tree.
func (x *index) in(dir string) map[string]*git.Entry {
	if x == nil {
		return nil
	}
	return x.dirs[strings.TrimPrefix(filepath.ToSlash(dir[len(x.root):]), "/")]
}

// entry returns what git tracks at a real path, or nil.
func (w *Workspace) entry(path string) *git.Entry {
	dir := filepath.Dir(path)
	if root := w.GitRoot(dir); root != "" && dir != path {
		return w.index(root).in(dir)[filepath.Base(path)]
	}
	return nil
}

// isCommitted reports whether a path comes from a revision, in which everything is tracked.
func (w *Workspace) isCommitted(path string) bool {
	revision, is := w.files.(*Revision)
	return is && Within(revision.root, path)
}

// isOurs reports whether a path is in a work tree that the run is about, and not in an allowed folder beside it.
func (w *Workspace) isOurs(path string) bool {
	for at := range Upwards(path) {
		if w.repositories()[at] && w.GitRoot(at) == at {
			return true
		}
	}
	return false
}

// tracks reports whether a real path is in a fresh clone, or else is none of git's business.
func (w *Workspace) tracks(path string) bool {
	if overlay, is := w.files.(Overlay); is && overlay[path] != nil {
		return true
	}
	if w.isCommitted(path) || w.repositories()[path] || !w.isOurs(path) {
		return true
	}
	return w.entry(path) != nil && w.tracks(w.GitRoot(filepath.Dir(path)))
}

var errUntracked = errors.New("git does not track it, so a fresh clone lacks it; run git add")

// sees reports whether the scope has the target that a path resolved to, and the link that led there.
func (w *Workspace) sees(path, target string) bool {
	return !w.scope.Tracked || w.tracks(target) && w.tracks(firstLink(path, target))
}

// seesLinked is [Workspace.sees] for firmware. A build makes ignored files, so they count.
func (w *Workspace) seesLinked(path, target string, isDir bool) bool {
	has := func(p string, isDir bool) bool { return w.tracks(p) || w.gitIgnores(p, isDir) }
	return !w.scope.Tracked || has(target, isDir) && (path == target || has(firstLink(path, target), false))
}

// firstLink returns the outermost link on a path, or the target if there is none.
func firstLink(path, target string) string {
	link := target
	for at := range Upwards(path) {
		if path == target || RealPath(at) == at {
			break
		}
		link = at
	}
	return link
}

// keepTracked drops the named files that git does not track. It fails if git cannot tell.
func (w *Workspace) keepTracked(named []Found, dirs []string) ([]Found, error) {
	places := slices.Clone(dirs)
	for _, f := range named {
		places = append(places, filepath.Dir(f.Path))
	}
	for _, dir := range places {
		root := w.GitRoot(dir)
		if root == "" {
			return nil, fmt.Errorf("--tracked needs git, and %s is not in a git repository", w.Name(dir))
		}
		if !w.isCommitted(root) && w.index(root).err != nil {
			return nil, fmt.Errorf("--tracked cannot tell which files git tracks: %w", w.index(root).err)
		}
	}
	return slices.DeleteFunc(named, func(f Found) bool {
		if w.seesLinked(f.Path, f.Path, false) {
			return false
		}
		w.Note(w.place(f.Path, Untracked))
		return true
	}), nil
}

// absence is a reason why a file does not exist.
type absence string

func (a absence) Error() string      { return string(a) }
func (absence) Is(target error) bool { return target == fs.ErrNotExist }

// whyMissing names the submodule or the sparse checkout that a file is missing for.
func (w *Workspace) whyMissing(path string, err error) error {
	if !errors.Is(err, fs.ErrNotExist) || w.isCommitted(path) {
		return err
	}
	root := w.GitRoot(filepath.Dir(path))
	for at := range Upwards(path) {
		if root == "" || at == root {
			break
		}
		switch e := w.entry(at); {
		case e != nil && e.Sparse && at == path:
			return absence("it is outside the sparse checkout; add it with git sparse-checkout add")
		case e != nil && e.Kind == git.Submodule:
			return absence("it is in the submodule " + w.Name(at) + ", which is not checked out; run git submodule update --init")
		}
	}
	return err
}
