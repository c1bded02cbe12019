package lint

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/support/atomicfile"
)

// fixRounds bounds the rounds of fixing. A syntax fix can uncover a spelling, so one is too few.
const fixRounds = 10

// Fix applies the safe fixes to the files on disk, and lints them again. It returns the last result
// and the number of fixes.
func Fix(options Options) (*Result, int, error) {
	total := 0
	for round := 0; ; round++ {
		result, err := Run(options)
		if err != nil || round == fixRounds {
			return result, total, err
		}
		edits, count := safeEdits(result.Diagnostics)
		if count == 0 {
			return result, total, nil
		}
		byName := func(a, b *diagnostics.Source) int { return strings.Compare(a.Name, b.Name) }
		for _, source := range slices.SortedFunc(maps.Keys(edits), byName) {
			if err := atomicfile.Write(result.Path(source), source.Encode(apply(source.Text(), edits[source]))); err != nil {
				return nil, total, fmt.Errorf("cannot write %s: %w", source.Name, workspace.Cause(err))
			}
		}
		total += count
	}
}

// safeEdits gathers the safe fixes by file, and counts them.
func safeEdits(list []diagnostics.Diagnostic) (map[*diagnostics.Source][]diagnostics.Edit, int) {
	edits, count := map[*diagnostics.Source][]diagnostics.Edit{}, 0
	for _, d := range list {
		for _, fix := range d.Fixes {
			if fix.Safe {
				edits[d.Span.Source], count = append(edits[d.Span.Source], fix.Edits...), count+1
			}
		}
	}
	return edits, count
}

// apply makes the edits. One that overlaps an earlier one waits for the next round.
func apply(text string, edits []diagnostics.Edit) string {
	slices.SortStableFunc(edits, func(a, b diagnostics.Edit) int { return a.Span.Start - b.Span.Start })
	var out strings.Builder
	at := 0
	for _, e := range edits {
		if e.Span.Start >= at {
			out.WriteString(text[at:e.Span.Start] + e.NewText)
			at = e.Span.End
		}
	}
	return out.String() + text[at:]
}
