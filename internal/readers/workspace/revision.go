package workspace

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/rflint/rflint/internal/readers/git"
)

// Revision is a git commit, laid over the paths of its work tree. It touches no file there.
type Revision struct {
	root    string
	dirs    map[string][]Entry
	blobs   map[string]blob
	readers []*git.Reader
}

type blob struct {
	git.Entry
	reader *git.Reader
}

// OpenRevision lists a commit of the work tree at a real path. Close it after use.
func OpenRevision(root, commit string) (*Revision, error) {
	r := &Revision{root: root, dirs: map[string][]Entry{}, blobs: map[string]blob{}}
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
			// One that is not checked out stays empty, so a file that needs it reports that it is missing.
			_ = r.add(path, e.ID)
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
	b, found := r.blobs[path]
	if !found {
		return nil, fs.ErrNotExist
	}
	return b.reader.Read(b.ID, limit+1)
}

// ReadDir implements [FS].
func (r *Revision) ReadDir(path string) ([]Entry, error) {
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
		if _, isDir := r.dirs[path]; isDir {
			return path, true, nil
		}
		// What is below a link is not listed, so the nearest listed file is the link to follow.
		at := path
		for r.blobs[at].reader == nil && Within(r.root, at) && at != r.root {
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
