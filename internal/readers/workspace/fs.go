package workspace

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"syscall"

	"github.com/rflint/rflint/internal/language"
)

// FS is a tree of files by absolute path: the disk, an editor's buffers over it, or a git revision.
type FS interface {
	// ReadFile reads a regular file, but no more than one byte past the limit.
	ReadFile(path string, limit int) ([]byte, error)
	// Open opens a regular file of any size.
	Open(path string) (io.ReadCloser, error)
	// ReadDir lists a directory in any order.
	ReadDir(path string) ([]Entry, error)
	// Resolve follows symbolic links to something that exists.
	Resolve(path string) (target string, isDir bool, err error)
}

// Entry is one name in a directory.
type Entry struct {
	Name          string
	IsDir, IsLink bool
	// IsSpecial is set for a pipe, a socket or a device.
	IsSpecial bool
}

// Disk is the real file system.
type Disk struct{}

// ReadFile implements [FS]. It does not wait for a named pipe.
func (Disk) ReadFile(path string, limit int) ([]byte, error) {
	file, size, err := openRegular(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	content := bytes.NewBuffer(make([]byte, 0, min(size, int64(limit))+bytes.MinRead))
	_, err = content.ReadFrom(io.LimitReader(file, int64(limit)+1))
	return content.Bytes(), err
}

// Open implements [FS].
func (Disk) Open(path string) (io.ReadCloser, error) {
	file, _, err := openRegular(path)
	return file, err
}

var errNotRegular = errors.New("it is not a regular file")

// ReadDir implements [FS].
func (Disk) ReadDir(path string) ([]Entry, error) {
	dir, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	defer dir.Close()
	found, err := dir.ReadDir(-1)
	entries := make([]Entry, len(found))
	for i, e := range found {
		entries[i] = Entry{
			Name: e.Name(), IsDir: e.IsDir(), IsLink: e.Type()&fs.ModeSymlink != 0,
			IsSpecial: e.Type()&(fs.ModeNamedPipe|fs.ModeSocket|fs.ModeDevice) != 0,
		}
	}
	return entries, err
}

// Resolve implements [FS].
func (Disk) Resolve(path string) (string, bool, error) {
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return "", false, err
	}
	info, err := os.Stat(target)
	return target, err == nil && info.IsDir(), err
}

// Overlay is the disk with the content of some files replaced. They need not exist on it.
// Its keys come from [RealPath].
type Overlay map[string][]byte

// ReadFile implements [FS].
func (o Overlay) ReadFile(path string, limit int) ([]byte, error) {
	if content, found := o[path]; found {
		return content[:min(len(content), limit+1)], nil
	}
	return Disk{}.ReadFile(path, limit)
}

// Open implements [FS].
func (o Overlay) Open(path string) (io.ReadCloser, error) {
	if content, found := o[path]; found {
		return io.NopCloser(bytes.NewReader(content)), nil
	}
	return Disk{}.Open(path)
}

// ReadDir implements [FS].
func (o Overlay) ReadDir(path string) ([]Entry, error) {
	entries, err := Disk{}.ReadDir(path)
	for file := range o {
		if entry := (Entry{Name: filepath.Base(file)}); filepath.Dir(file) == path && !slices.Contains(entries, entry) {
			entries = append(entries, entry)
		}
	}
	return entries, err
}

// Resolve implements [FS].
func (o Overlay) Resolve(path string) (string, bool, error) {
	if target := RealPath(path); o[target] != nil {
		return target, false, nil
	}
	return Disk{}.Resolve(path)
}

// RealPath resolves the links in as much of an absolute path as exists.
func RealPath(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(RealPath(parent), filepath.Base(path))
	}
	return path
}

// Read reads a whole file, or fails if it is larger than a limit of whole MiB.
func Read(files FS, path string, limit int) ([]byte, error) {
	content, err := files.ReadFile(path, limit)
	if len(content) > limit {
		return nil, TooLarge(limit)
	}
	return content, Cause(err)
}

// TooLarge returns the error for input past a limit of whole MiB.
func TooLarge(limit int) error {
	return language.LimitError(fmt.Sprintf("it is larger than the limit of %d MiB", limit>>20))
}

// Cause strips the absolute path from an error, which differs from one checkout to the next.
func Cause(err error) error {
	var pathError *fs.PathError
	if errors.As(err, &pathError) {
		return pathError.Err
	}
	return err
}
