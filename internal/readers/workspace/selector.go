package workspace

import (
	"errors"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/rflint/rflint/internal/language"
)

const (
	// maxGlobBraces and maxGlobAlternatives bound what braces stand for, which multiplies.
	maxGlobBraces       = 4
	maxGlobAlternatives = 10_000
	maxGlobLength       = 500
	wildcards           = "*?[{"
)

var errBadPattern = errors.New("it is not a valid pattern; braces must close, and brackets before the next /")

// selector is a path or a glob without braces. It selects what it matches, and all that is below that.
type selector struct {
	// base is the absolute path up to the first wildcard, and segments the rest.
	base     string
	segments []string
}

// parseSelectors reads a pattern with forward slashes that counts from a directory.
func parseSelectors(dir, pattern string) ([]selector, error) {
	if strings.ContainsAny(pattern, wildcards) && (len(pattern) > maxGlobLength || strings.Count(pattern, "{") > maxGlobBraces) {
		return nil, language.LimitError("the pattern is past the limit of 500 bytes or 4 pairs of braces")
	}
	alternatives, err := expandBraces(nil, pattern)
	if err != nil {
		return nil, err
	}
	selectors := make([]selector, len(alternatives))
	for i, alternative := range alternatives {
		segments := strings.Split(path.Clean(alternative), "/")
		plain := slices.IndexFunc(segments, func(s string) bool { return strings.ContainsAny(s, wildcards) })
		if plain < 0 {
			plain = len(segments)
		}
		if slices.ContainsFunc(segments[plain:], func(s string) bool { return !doublestar.ValidatePattern(s) }) {
			return nil, errBadPattern
		}
		rest := slices.CompactFunc(segments[plain:], func(a, b string) bool { return a == "**" && b == "**" })
		selectors[i] = selector{base: filepath.Join(dir, path.Join(segments[:plain]...)), segments: rest}
	}
	return selectors, nil
}

// expandBraces adds each pattern that the braces of one stand for. They may nest, and hold slashes.
func expandBraces(expanded []string, pattern string) ([]string, error) {
	var cuts []int
	depth, inClass := 0, false
	for i, c := range []byte(pattern) {
		switch {
		case inClass || c == '[':
			inClass = c != ']'
		case c == '{':
			if depth++; depth == 1 {
				cuts = append(cuts, i)
			}
		case c == ',' && depth == 1:
			cuts = append(cuts, i)
		case c == '}' && depth > 1:
			depth--
		case c == '}' && depth == 1:
			cuts = append(cuts, i)
			var err error
			for k := 1; k < len(cuts) && err == nil; k++ {
				expanded, err = expandBraces(expanded, pattern[:cuts[0]]+pattern[cuts[k-1]+1:cuts[k]]+pattern[i+1:])
			}
			return expanded, err
		}
	}
	switch {
	case depth > 0:
		return nil, errBadPattern
	case len(expanded) == maxGlobAlternatives:
		return nil, language.LimitError("its braces stand for more than the limit of 10,000 patterns")
	}
	return append(expanded, pattern), nil
}

func (s selector) endsInAnyDepth() bool {
	return len(s.segments) > 0 && s.segments[len(s.segments)-1] == "**"
}

func (s selector) String() string { return s.base + "\x00" + strings.Join(s.segments, "/") + "\x00" }

// match reports whether the selector selects a path, and whether it may select something below it.
func (s selector) match(path string) (selected, leadsOn bool) {
	if !Within(s.base, path) {
		return false, false
	}
	if len(s.segments) == 0 {
		return true, true
	}
	// reached[i] is set if the names so far can use up the first i segments.
	var few [16]bool
	reached := append(few[:0], make([]bool, len(s.segments)+1)...)
	reached[0], reached[1] = true, s.segments[0] == "**"
	for name := range strings.SplitSeq(path[len(s.base):], string(filepath.Separator)) {
		if name == "" || reached[len(s.segments)] {
			continue
		}
		for i, segment := range slices.Backward(s.segments) {
			if reached[i] && segment != "**" {
				reached[i], reached[i+1] = false, reached[i+1] || doublestar.MatchUnvalidated(segment, name)
			}
		}
		for i, segment := range s.segments {
			reached[i+1] = reached[i+1] || reached[i] && segment == "**"
		}
	}
	return reached[len(s.segments)], slices.Contains(reached, true)
}

// isBackup reports whether a name is one that editors, menuconfig and merges give to an earlier version.
func isBackup(name string) bool {
	return strings.HasSuffix(name, "~") || strings.HasSuffix(name, ".old") || strings.HasSuffix(name, ".orig")
}
