package workspace

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/rflint/rflint/internal/readers/git"
)

// Revision is a git commit, laid over the paths of its work tree. It touches no file there.
// What lies outside the work tree is in no commit, and comes from the disk.
type Revision struct {
	root    string
	dirs    map[string][]Entry
	blobs   map[string]blob
	readers []*git.Reader
	// unread says, for each submodule whose commit cannot be listed, why not.
	unread map[string]error
}

type blob struct {
	git.Entry
	reader *git.Reader
}

// OpenRevision lists a commit of the work tree at a real path. Close it after use.
func OpenRevision(root, commit string) (*Revision, error) {
	r := &Revision{root: root, dirs: map[string][]Entry{}, blobs: map[string]blob{}, unread: map[string]error{}}
	return r, r.add(root, commit)
}

func (r *Revision) add(root, commit string) error {
	entries, err := git.Tree(root, commit)
	if err != nil {
		return err
	}
	reader := git.NewReader(root)
	r.readers = append(r.readers, reader)
	r.dirs[root] = nil
	for _, e := range entries {
		path := filepath.Join(root, e.Path)
		isDir := e.Kind == git.Directory || e.Kind == git.Submodule
		r.dirs[filepath.Dir(path)] = append(r.dirs[filepath.Dir(path)], Entry{Name: filepath.Base(path), IsDir: isDir, IsLink: e.Kind == git.Link})
		if !isDir {
			r.blobs[path] = blob{e, reader}
			continue
		}
		r.dirs[path] = nil
		if e.Kind == git.Submodule {
			if _, err := os.Lstat(filepath.Join(path, ".git")); err != nil {
				r.unread[path] = errors.New("it is not checked out")
			} else if err := r.add(path, e.ID); err != nil {
				r.unread[path] = err
			}
		}
	}
	return nil
}

// Close ends the git processes that read files.
func (r *Revision) Close() {
	for _, reader := range r.readers {
		reader.Close()
	}
}

// ReadFile implements [FS].
func (r *Revision) ReadFile(path string, limit int) ([]byte, error) {
	file, err := r.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, int64(limit)+1))
}

// Open implements [FS].
func (r *Revision) Open(path string) (io.ReadCloser, error) {
	if !Within(r.root, path) {
		return Disk{}.Open(path)
	}
	b, found := r.blobs[path]
	if !found {
		return nil, fs.ErrNotExist
	}
	return b.reader.Open(b.ID)
}

// ReadDir implements [FS].
func (r *Revision) ReadDir(path string) ([]Entry, error) {
	if !Within(r.root, path) {
		return Disk{}.ReadDir(path)
	}
	entries, found := r.dirs[path]
	if !found {
		return nil, fs.ErrNotExist
	}
	return append([]Entry(nil), entries...), nil
}

// Resolve implements [FS].
func (r *Revision) Resolve(path string) (string, bool, error) {
	const mostLinks, longestTarget = 40, 4096
	for range mostLinks {
		if !Within(r.root, path) {
			return Disk{}.Resolve(path)
		}
		if _, isDir := r.dirs[path]; isDir {
			return path, true, nil
		}
		// What is below a link is not listed, so the nearest listed file is the link to follow.
		at := path
		for r.blobs[at].reader == nil && at != r.root {
			at = filepath.Dir(at)
		}
		b := r.blobs[at]
		if b.reader == nil || b.Kind != git.Link && at != path {
			return "", false, fs.ErrNotExist
		}
		if b.Kind != git.Link {
			return path, false, nil
		}
		target, err := b.reader.Read(b.ID, longestTarget)
		if err != nil {
			return "", false, err
		}
		path = filepath.Join(Absolute(filepath.Dir(at), string(target)), strings.TrimPrefix(path, at))
	}
	return "", false, errors.New("too many links")
}
