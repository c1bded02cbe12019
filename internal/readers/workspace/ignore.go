package workspace

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/text/charset"
)

// pattern is one line of an ignore file in git's syntax.
type pattern struct {
	// dir is where the ignore file stands.
	dir, glob                  string
	anchored, dirOnly, negated bool
}

// patterns lists outer files first. The last match decides.
type patterns []pattern

func parsePattern(dir, line string) pattern {
	p := pattern{dir: dir}
	line, p.negated = strings.CutPrefix(line, "!")
	line, p.dirOnly = strings.CutSuffix(line, "/")
	p.anchored = strings.Contains(line, "/")
	if p.glob = strings.TrimPrefix(line, "/"); strings.HasSuffix(p.glob, "/**") {
		p.glob += "/*" // What is in the directory, and not the directory itself.
	}
	return p
}

// readPatterns adds an ignore file. One that cannot be read ignores nothing, so nothing is missed.
func (w *Workspace) readPatterns(outer patterns, dir, name string) patterns {
	content, err := Read(w.files, filepath.Join(dir, name), language.MaxFileBytes)
	if err != nil {
		return outer
	}
	text, _, _ := charset.Decode(content)
	all := slices.Clip(outer)
	literalBraces := strings.NewReplacer("{", `\{`, "}", `\}`)
	for line := range strings.Lines(text) {
		if line = strings.TrimRight(line, " \r\n"); strings.HasSuffix(line, `\`) {
			line += " "
		}
		if line != "" && line[0] != '#' {
			all = append(all, parsePattern(dir, literalBraces.Replace(line)))
		}
	}
	return all
}

// match reports whether the patterns ignore a path, and whether any of them spoke of it.
func (ps patterns) match(path string, isDir bool) (ignored, decided bool) {
	for _, p := range slices.Backward(ps) {
		if p.dirOnly && !isDir || p.anchored && !Within(p.dir, path) {
			continue
		}
		name := filepath.Base(path)
		if p.anchored {
			name = strings.TrimPrefix(filepath.ToSlash(path[len(p.dir):]), "/")
		}
		if matched, _ := doublestar.Match(p.glob, name); matched {
			return !p.negated, true
		}
	}
	return false, false
}
