package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
)

const (
	maxGlobMatches = 1000
	// maxGlobBraces bounds the alternatives, which multiply.
	maxGlobBraces = 4
	maxGlobLength = 500
	wildcards     = "*?[{"
)

// Glob returns the real paths of the files that a source names by a relative path or pattern.
// Ignore files play no part: a generated .config is a good file to name.
func (w *Workspace) Glob(from *diagnostics.Source, pattern string) ([]string, error) {
	pattern, err := slashed(pattern)
	if err != nil {
		return nil, err
	}
	dir := filepath.Dir(w.Path(from))
	g := glob{Workspace: w, root: w.Root(dir), visited: map[globStep]bool{}}
	target, isDir, err := w.resolveIn(g.root, filepath.Join(dir, pattern))
	switch {
	case err == nil && isDir:
		return nil, errors.New("it is a directory")
	case err == nil:
		return []string{target}, nil
	case !strings.ContainsAny(pattern, wildcards) || errors.Is(err, errOutside):
		return nil, err
	case len(pattern) > maxGlobLength || strings.Count(pattern, "{") > maxGlobBraces:
		return nil, language.LimitError("the pattern is past the limit of 500 bytes or 4 pairs of braces")
	}
	segments := strings.Split(path.Clean(pattern), "/")
	if slices.ContainsFunc(segments, func(s string) bool { return !doublestar.ValidatePattern(s) }) {
		return nil, errors.New("it is not a valid pattern; brackets and braces must close before the next /")
	}
	if segments[len(segments)-1] == "**" {
		segments = append(segments, "*")
	}
	if err := g.expand(dir, segments); err != nil {
		return nil, err
	}
	if len(g.matches) == 0 {
		return nil, errors.New("no file matches it")
	}
	slices.Sort(g.matches)
	return slices.Compact(g.matches), nil
}

type glob struct {
	*Workspace
	root    string
	visited map[globStep]bool
	matches []string
}

type globStep struct {
	dir  string
	left int
}

func (g *glob) expand(dir string, segments []string) error {
	step := globStep{dir, len(segments)}
	if g.visited[step] {
		return nil
	}
	g.visited[step] = true
	segment, rest := segments[0], segments[1:]
	if !strings.ContainsAny(segment, wildcards) {
		return g.enter(filepath.Join(dir, segment), rest, true)
	}
	entries, err := g.files.ReadDir(dir)
	if err != nil {
		return fmt.Errorf("%s: %w", g.Name(dir), Cause(err))
	}
	slices.SortFunc(entries, func(a, b Entry) int { return strings.Compare(a.Name, b.Name) })
	if segment == "**" {
		err = g.expand(dir, rest)
	}
	for _, e := range entries {
		switch {
		case err != nil || isGitDir(e.Name):
		case segment == "**" && e.IsDir:
			err = g.expand(filepath.Join(dir, e.Name), segments)
		case segment != "**" && doublestar.MatchUnvalidated(segment, e.Name):
			err = g.enter(filepath.Join(dir, e.Name), rest, len(rest) > 0)
		}
	}
	return err
}

// enter takes one more segment. A dangling link that a wildcard matched as a file is an error.
func (g *glob) enter(name string, rest []string, mayBeMissing bool) error {
	target, isDir, err := g.resolveIn(g.root, name)
	switch {
	case mayBeMissing && (errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR)):
	case err != nil:
		return fmt.Errorf("%s: %w", g.Name(name), err)
	case isDir && len(rest) > 0:
		return g.expand(target, rest)
	case !isDir && len(rest) == 0:
		if g.matches = append(g.matches, target); len(g.matches) > maxGlobMatches {
			return language.LimitError("it matches more than the limit of 1,000 files")
		}
	}
	return nil
}
