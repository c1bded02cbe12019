// Package atomicfile writes files so that an interruption leaves the old content or the new.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// newFileMode is cut down by the umask, as for any new file.
const newFileMode = 0o666

// Write creates or replaces a file. It keeps the permissions, and writes through a symbolic link.
func Write(path string, content []byte) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return replace(path, content, nil)
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		// A device such as /dev/stdout must not be replaced by a file.
		return os.WriteFile(path, content, newFileMode)
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	return replace(target, content, info)
}

// Create writes a new file, and fails if the name is taken.
func Create(path string, content []byte) error { return create(path, content, nil) }

func replace(path string, content []byte, old fs.FileInfo) error {
	temporary := filepath.Join(filepath.Dir(path), ".rflint-"+rand.Text()+".tmp")
	if err := create(temporary, content, old); err != nil {
		return err
	}
	if err := os.Rename(temporary, path); err != nil {
		_ = os.Remove(temporary)
		return err
	}
	return nil
}

// create leaves no file behind if it fails.
func create(path string, content []byte, like fs.FileInfo) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, newFileMode)
	if err != nil {
		return err
	}
	if like != nil {
		keepOwner(file, like)
		err = file.Chmod(like.Mode())
	}
	if err == nil {
		_, err = file.Write(content)
	}
	if err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		_ = os.Remove(path)
	}
	return err
}
