package checks

import (
	"iter"
	"slices"
	"sort"

	"github.com/rflint/rflint/diagnostics"
)

// mostWaiversAtOnePlace bounds the work for a finding. Further comments over it count as unused.
const mostWaiversAtOnePlace = 8

// WaiverIndex finds the waivers over a place without a look at the others.
type WaiverIndex map[waiverKey][]indexedWaiver

type waiverKey struct {
	source *diagnostics.Source
	code   string
}

// indexedWaiver stands in a list by the start of its target. Targets nest, and never overlap otherwise.
type indexedWaiver struct {
	*Waiver
	// outer is the nearest earlier one whose target holds this one's, or -1.
	outer int
	// enclosing is like outer, but passes over those with the same target.
	enclosing int
}

// Add adds the waivers of one source.
func (x WaiverIndex) Add(waivers []*Waiver) {
	for _, w := range slices.SortedStableFunc(slices.Values(waivers), func(a, b *Waiver) int { return a.Target.Span.Start - b.Target.Span.Start }) {
		key := waiverKey{w.Comment.Source, w.Code}
		entry := indexedWaiver{Waiver: w, outer: holder(x[key], len(x[key])-1, w.Target.Span)}
		if entry.enclosing = entry.outer; entry.outer >= 0 && x[key][entry.outer].Target.Span == w.Target.Span {
			entry.enclosing = x[key][entry.outer].enclosing
		}
		x[key] = append(x[key], entry)
	}
}

// holder goes outwards from one waiver to the first whose target holds a span.
func holder(list []indexedWaiver, i int, at diagnostics.Span) int {
	for i >= 0 && !list[i].Target.Span.Contains(at) {
		i = list[i].enclosing
	}
	return i
}

// over yields the waivers of a code whose target holds a span, the innermost first.
func (x WaiverIndex) over(code string, at diagnostics.Span) iter.Seq[*Waiver] {
	return func(yield func(*Waiver) bool) {
		list := x[waiverKey{at.Source, code}]
		i := holder(list, sort.Search(len(list), func(i int) bool { return list[i].Target.Span.Start > at.Start })-1, at)
		for n := 0; i >= 0 && n < mostWaiversAtOnePlace && yield(list[i].Waiver); n++ {
			i = list[i].outer
		}
	}
}
