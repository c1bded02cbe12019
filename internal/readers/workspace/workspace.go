// Package workspace finds and reads files, and keeps what a file refers to inside its repository.
package workspace

import (
	"cmp"
	"errors"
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
	// roots stand in for a repository outside git.
	roots []string

	gitRoots memo.Map[string, string]
	opened   memo.Map[string, opened]

	mutex sync.Mutex
	paths map[*diagnostics.Source]string
}

type opened struct {
	source *diagnostics.Source
	err    error
}

// New returns a workspace whose working directory is dir. The roots are real paths that count as named.
func New(files FS, dir string, roots ...string) *Workspace {
	dir = RealPath(dir)
	return &Workspace{files: files, dir: dir, roots: append([]string{dir}, roots...), paths: map[*diagnostics.Source]string{}}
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
	for _, root := range w.roots {
		if Within(root, outermost) {
			outermost = root
		}
	}
	return outermost
}

// Name returns a path as it is shown: from the working directory, if it is in the same repository.
func (w *Workspace) Name(path string) string {
	if root := w.GitRoot(w.dir); Within(w.dir, path) || root != "" && Within(root, path) {
		return relative(w.dir, path)
	}
	return filepath.ToSlash(path)
}

// repoPath prefers the working directory's repository, so that a submodule's file is found from the top.
func (w *Workspace) repoPath(path string) string {
	if root := w.GitRoot(w.dir); root != "" && Within(root, path) {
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

var errOutside = errors.New("it is outside the repository")

// resolveIn follows links, and refuses a path that leaves the root before or after that. The .git
// directory counts as outside, since CI keeps credentials in it.
func (w *Workspace) resolveIn(root, path string) (string, bool, error) {
	inside := func(p string) bool {
		return Within(root, p) && !slices.ContainsFunc(strings.Split(relative(root, p), "/"), isGitDir)
	}
	if !inside(path) {
		return "", false, errOutside
	}
	target, isDir, err := w.files.Resolve(path)
	if err != nil {
		return "", false, Cause(err)
	}
	if !inside(target) {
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
	target, isDir, err := w.resolveIn(w.Root(dir), filepath.Join(dir, path))
	if err != nil {
		return nil, err
	}
	if isDir {
		return nil, errors.New("it is a directory")
	}
	return w.Open(target)
}
