package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
)

const maxGlobMatches = 1000

var errNoMatch = errors.New("no file matches it")

// Glob returns the real paths of the files that a source names by a relative path or pattern.
// Ignore files play no part: a generated .config is a good file to name.
func (w *Workspace) Glob(from *diagnostics.Source, pattern string) ([]string, error) {
	pattern, err := slashed(pattern)
	if err != nil {
		return nil, err
	}
	dir := filepath.Dir(w.Path(from))
	g := glob{Workspace: w, root: w.reach(dir)}
	path := filepath.Join(dir, pattern)
	target, isDir, err := w.resolveIn(g.root, path)
	switch {
	case err == nil && isDir:
		return nil, errors.New("it is a directory")
	case err == nil && !w.seesLinked(path, target, false):
		return nil, errUntracked
	case err == nil:
		return []string{target}, nil
	case !strings.ContainsAny(pattern, wildcards):
		return nil, err
	}
	selectors, err := parseSelectors(dir, pattern)
	if err != nil {
		return nil, err
	}
	for _, s := range selectors {
		g.visited = map[globStep]bool{}
		if s.endsInAnyDepth() {
			s.segments = append(s.segments, "*")
		}
		if err := g.enter(s.base, s.segments, true); err != nil {
			return nil, err
		}
	}
	switch {
	case len(g.matches) == 0 && g.metUntracked:
		return nil, errors.New("git tracks no file that matches it; run git add")
	case len(g.matches) == 0:
		return nil, errNoMatch
	}
	slices.Sort(g.matches)
	return slices.Compact(g.matches), nil
}

type glob struct {
	*Workspace
	root         string
	visited      map[globStep]bool
	matches      []string
	metUntracked bool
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
	entries, err := g.list(dir)
	if err != nil {
		return fmt.Errorf("%s: %w", g.Name(dir), Cause(err))
	}
	if segment == "**" {
		err = g.expand(dir, rest)
	}
	for _, e := range entries {
		switch {
		case err != nil || isGitDir(e.Name):
		case segment == "**" && e.IsDir:
			err = g.expand(filepath.Join(dir, e.Name), segments)
		case len(rest) == 0 && isBackup(e.Name) && !isBackup(segment):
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
	case errors.Is(err, errOutside):
		return err
	case err != nil:
		return fmt.Errorf("%s: %w", g.Name(name), err)
	case isDir && len(rest) > 0:
		return g.expand(target, rest)
	case !isDir && len(rest) == 0 && !g.seesLinked(name, target, false):
		g.metUntracked = true
	case !isDir && len(rest) == 0:
		if g.matches = append(g.matches, target); len(g.matches) > maxGlobMatches {
			return language.LimitError("it matches more than the limit of 1,000 files")
		}
	}
	return nil
}
