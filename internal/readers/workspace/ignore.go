package workspace

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/git"
	"github.com/rflint/rflint/internal/text/charset"
)

// pattern is one line of an ignore file in git's syntax.
type pattern struct {
	// dir is where the ignore file stands.
	dir, glob                  string
	anchored, dirOnly, negated bool
	// head and tail are the plain text at the glob's ends, which rules out most names at little cost.
	head, tail string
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
	const special = `*?[]{}\/`
	if first := strings.IndexAny(p.glob, special); first >= 0 {
		p.head, p.tail = p.glob[:first], p.glob[strings.LastIndexAny(p.glob, special)+1:]
	} else {
		p.head = p.glob
	}
	return p
}

// readPatterns adds an ignore file for a directory. One that cannot be read ignores nothing, so nothing is missed.
func readPatterns(files FS, outer patterns, dir, file string) patterns {
	content, err := Read(files, file, language.MaxFileBytes)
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
	base := path[strings.LastIndexByte(path, filepath.Separator)+1:]
	for i := len(ps) - 1; i >= 0; i-- {
		p := &ps[i]
		if p.dirOnly && !isDir || !strings.HasSuffix(base, p.tail) || p.anchored && !Within(p.dir, path) {
			continue
		}
		name := base
		if p.anchored {
			name = strings.TrimPrefix(filepath.ToSlash(path[len(p.dir):]), "/")
		}
		if !strings.HasPrefix(name, p.head) {
			continue
		}
		if matched, _ := doublestar.Match(p.glob, name); matched {
			return !p.negated, true
		}
	}
	return false, false
}

func (ps patterns) ignore(path string, isDir bool) bool {
	ignored, _ := ps.match(path, isDir)
	return ignored
}

const (
	gitignore    = ".gitignore"
	rflintignore = ".rflintignore"
)

// rules holds what decides about the entries of one directory.
type rules struct {
	git, own patterns
	// index is nil outside git, and in a revision.
	index *index
	// ignored is set inside a directory that git ignores.
	ignored bool
}

// enter adds a directory's own ignore files, of those that it may have, to the rules from above it.
func (w *Workspace) enter(r rules, dir string, mayHave func(name string) bool) rules {
	committed := w.isCommitted(dir)
	if !committed && mayHave(".git") && w.GitRoot(dir) == dir {
		r.git, r.index, r.ignored = readPatterns(Disk{}, nil, dir, git.ExcludeFile(dir)), w.index(dir), false
	}
	counts := func(name string) bool { return mayHave(name) && (!w.scope.Tracked || w.tracks(child(dir, name))) }
	if !committed && counts(gitignore) {
		r.git = readPatterns(w.files, r.git, dir, child(dir, gitignore))
	}
	if counts(rflintignore) {
		r.own = readPatterns(w.files, r.own, dir, child(dir, rflintignore))
	}
	return r
}

// rulesIn returns the rules for the entries of a real directory, from the top of its repository down.
func (w *Workspace) rulesIn(dir string) rules {
	return w.rules.Get(dir, func() rules {
		var outer rules
		if dir != w.Root(dir) {
			outer = w.rulesIn(filepath.Dir(dir))
			outer.ignored = outer.ignored || outer.git.ignore(dir, true)
		}
		return w.enter(outer, dir, func(string) bool { return true })
	})
}

// gitIgnores reports whether git would ignore a real path that it did not track.
func (w *Workspace) gitIgnores(path string, isDir bool) bool {
	dir := filepath.Dir(path)
	r, root := w.rulesIn(dir), w.GitRoot(dir)
	// A build folder may hold clones of its own.
	return r.ignored || r.git.ignore(path, isDir) || root != "" && !w.tracks(root) && w.gitIgnores(root, true)
}
