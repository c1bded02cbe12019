// Package workspace finds and reads files, and keeps what a file refers to inside its repository.
package workspace

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/support/memo"
)

// Workspace is one run's view of the files. It reads each once, and is safe for concurrent use.
type Workspace struct {
	files FS
	dir   string
	scope Scope
	// roots holds the working directory and the named ones. They stand in for a repository outside git.
	roots map[string]bool
	// repositories returns those that hold the roots.
	repositories func() map[string]bool

	gitRoots memo.Map[string, string]
	rules    memo.Map[string, rules]
	opened   memo.Map[string, opened]

	mutex     sync.Mutex
	paths     map[*diagnostics.Source]string
	unchecked []Unchecked
}

// Scope narrows or widens what a workspace sees.
type Scope struct {
	// Tracked hides what git does not track, except for ignored files that a firmware link names.
	Tracked bool
	// Allowed holds the real paths of folders outside the repository that files may refer to.
	Allowed []string
	// Cache, if not nil, is shared with other workspaces that have the same directory and scope.
	Cache *Cache
}

// Cache keeps lists of files, though not their content. Its zero value is ready to use. Replace it
// when a file appears or goes, or an ignore file changes.
type Cache struct {
	dirs    memo.Map[string, listed]
	indexes memo.Map[string, *index]
	devices memo.Map[walkKey, []Found]
	trees   memo.Map[walkKey, *Sources]
	sources memo.Map[walkKey, *Sources]
}

// walkKey holds all that the result of a walk depends on.
type walkKey struct{ root, dir, include, exclude string }

type opened struct {
	source *diagnostics.Source
	err    error
}

// New returns a workspace whose working directory is dir. The roots are real paths that count as named.
func New(files FS, dir string, roots ...string) *Workspace {
	dir = RealPath(dir)
	w := &Workspace{files: files, dir: dir, roots: map[string]bool{dir: true}, paths: map[*diagnostics.Source]string{}}
	for _, root := range roots {
		w.roots[root] = true
	}
	w.repositories = sync.OnceValue(func() map[string]bool {
		repositories := map[string]bool{}
		for root := range w.roots {
			repositories[w.Root(root)] = true
		}
		return repositories
	})
	return w.With(Scope{})
}

// With sets the scope of a workspace that has not been used yet, and returns it.
func (w *Workspace) With(scope Scope) *Workspace {
	if w.scope = scope; scope.Cache == nil {
		w.scope.Cache = &Cache{}
	}
	return w
}

// Folders returns the real paths of the folders that a user allows, for a [Scope].
func Folders(dir string, given []string) ([]string, error) {
	folders := make([]string, len(given))
	for i, name := range given {
		target, isDir, err := Disk{}.Resolve(Absolute(dir, name))
		switch {
		case errors.Is(err, fs.ErrNotExist):
			// A build folder comes and goes. A file that needs it says that it is missing.
			target = RealPath(Absolute(dir, name))
		case err != nil:
			return nil, fmt.Errorf("--allow-dir %s: %w", name, Cause(err))
		case !isDir || name == "":
			return nil, fmt.Errorf("--allow-dir %s: it is not a folder", name)
		}
		folders[i] = target
	}
	return folders, nil
}

// Upwards yields a path and each directory above it.
func Upwards(path string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for yield(path) && path != filepath.Dir(path) {
			path = filepath.Dir(path)
		}
	}
}

// child joins a clean directory and a name in it, faster than [filepath.Join].
func child(dir, name string) string {
	if os.IsPathSeparator(dir[len(dir)-1]) {
		return dir + name
	}
	return dir + string(filepath.Separator) + name
}

// Within reports whether a path is a directory or lies below it. Both are absolute and clean.
func Within(dir, path string) bool {
	rest, found := strings.CutPrefix(path, dir)
	return found && (rest == "" || os.IsPathSeparator(rest[0]) || os.IsPathSeparator(dir[len(dir)-1]))
}

// Absolute makes a path absolute from a working directory.
func Absolute(dir, path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(dir, path)
}

// GitRoot returns the git work tree that holds a directory, or "".
func (w *Workspace) GitRoot(dir string) string {
	return w.gitRoots.Get(dir, func() string {
		if _, err := os.Lstat(filepath.Join(dir, ".git")); err == nil {
			return dir
		}
		if parent := filepath.Dir(dir); parent != dir {
			return w.GitRoot(parent)
		}
		return ""
	})
}

// Root returns the repository of a directory: its git work tree, or else the outermost of the
// working directory and the named ones that holds it, or else itself.
func (w *Workspace) Root(dir string) string {
	if root := w.GitRoot(dir); root != "" {
		return root
	}
	outermost := dir
	for at := range Upwards(dir) {
		if w.roots[at] {
			outermost = at
		}
	}
	return outermost
}

// reach returns the directory inside which the files of a directory may refer to others. A file in an
// allowed folder does not open up the rest of that folder's repository.
func (w *Workspace) reach(dir string) string {
	root := w.Root(dir)
	for _, folder := range w.scope.Allowed {
		if Within(root, folder) && Within(folder, dir) && !w.repositories()[root] {
			return folder
		}
	}
	return root
}

func (w *Workspace) isAllowed(path string) bool {
	return slices.ContainsFunc(w.scope.Allowed, func(folder string) bool { return inside(folder, path) })
}

// Name returns a path as it is shown: from the working directory, if it is in the same repository.
func (w *Workspace) Name(path string) string {
	if root := w.GitRoot(w.dir); Within(w.dir, path) || root != "" && Within(root, path) || w.isAllowed(path) {
		return relative(w.dir, path)
	}
	return filepath.ToSlash(path)
}

// repoPath prefers the working directory's repository, so that a submodule's file is found from the top.
func (w *Workspace) repoPath(path string) string {
	if root := w.GitRoot(w.dir); root != "" && (Within(root, path) || w.isAllowed(path)) {
		return relative(root, path)
	}
	return relative(w.Root(filepath.Dir(path)), path)
}

func relative(dir, path string) string {
	if rest, err := filepath.Rel(dir, path); err == nil {
		path = rest
	}
	return filepath.ToSlash(path)
}

// Path returns the real path of a source that this workspace opened.
func (w *Workspace) Path(source *diagnostics.Source) string {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return w.paths[source]
}

func (w *Workspace) source(path string, content []byte) (*diagnostics.Source, error) {
	source, err := diagnostics.NewSource(w.Name(path), content)
	source.RepoPath = w.repoPath(path)
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.paths[source] = path
	return source, err
}

// Open reads the file at a real path, an HCL or a firmware file alike. After an error, the source
// is empty but can be pointed at.
func (w *Workspace) Open(path string) (*diagnostics.Source, error) {
	o := w.opened.Get(path, func() opened {
		content, unread := Read(w.files, path, language.MaxFileBytes)
		source, undecoded := w.source(path, content)
		return opened{source, cmp.Or(unread, undecoded)}
	})
	return o.source, o.err
}

// Adopt is [Workspace.Open] for a file whose bytes the caller has read. It keeps no hold on them.
func (w *Workspace) Adopt(path string, content []byte) (*diagnostics.Source, error) {
	o := w.opened.Get(path, func() opened {
		source, err := w.source(path, content)
		return opened{source, err}
	})
	return o.source, o.err
}

var errOutside = errors.New("it is outside the repository")

// inside reports whether a path is in a directory. A .git directory counts as outside, since CI keeps
// credentials in it.
func inside(dir, path string) bool {
	return Within(dir, path) && !slices.ContainsFunc(strings.Split(filepath.ToSlash(path[len(dir):]), "/"), isGitDir)
}

// resolveIn follows links, and refuses a path that leaves the root and the allowed folders before
// or after that.
func (w *Workspace) resolveIn(root, path string) (string, bool, error) {
	if !inside(root, path) && !w.isAllowed(path) {
		return "", false, errOutside
	}
	target, isDir, err := w.files.Resolve(path)
	if err != nil {
		return "", false, w.whyMissing(path, Cause(err))
	}
	if !inside(root, target) && !w.isAllowed(target) {
		return "", false, errors.New("it links outside the repository")
	}
	return target, isDir, nil
}

func isGitDir(name string) bool { return strings.EqualFold(name, ".git") }

// slashed checks a path written in a file, and gives it forward slashes.
func slashed(path string) (string, error) {
	path = strings.ReplaceAll(path, `\`, "/")
	if strings.HasPrefix(path, "/") || len(path) > 1 && path[1] == ':' {
		return "", errors.New("it is absolute; give a path from this file's directory, inside the repository")
	}
	return path, nil
}

// Follow opens the file that a source names by a relative path.
func (w *Workspace) Follow(from *diagnostics.Source, path string) (*diagnostics.Source, error) {
	path, err := slashed(path)
	if err != nil {
		return nil, err
	}
	dir := filepath.Dir(w.Path(from))
	path = filepath.Join(dir, path)
	target, isDir, err := w.resolveIn(w.reach(dir), path)
	if err != nil {
		return nil, err
	}
	if isDir {
		return nil, errors.New("it is a directory")
	}
	if !w.sees(path, target) {
		return nil, errUntracked
	}
	return w.Open(target)
}
