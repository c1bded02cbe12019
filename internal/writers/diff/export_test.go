package diff

import (
	"path/filepath"
	"time"

	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
)

// Edited compares a folder with itself once some files have other content. It needs no git, so it is quick.
func Edited(dir string, files map[string]string) (*Diff, error) {
	edited := workspace.Overlay{}
	for name, text := range files {
		edited[filepath.Join(dir, name)] = []byte(text)
	}
	options := lint.Options{Files: edited, Dir: dir, Paths: []string{"."}, Today: time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)}
	return compare(options, workspace.Disk{}, dir, []string{dir})
}
