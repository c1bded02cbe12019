package diff

import (
	"os"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
)

// pair is one device at the base and in the work tree. One side is nil if it was added or removed.
type pair struct{ base, head *lint.Device }

func (p pair) label() string {
	if p.head != nil {
		return p.head.Label
	}
	return p.base.Label
}

// pairDevices matches devices by file and label, and then by label alone, which follows a device
// into another file.
func pairDevices(base, head *lint.Result, named []string) []pair {
	type identity struct{ path, label string }
	unmatched := map[identity]*lint.Device{}
	identify := func(r *lint.Result, d *lint.Device) identity { return identity{r.Path(d.File.Source), d.Label} }
	for _, d := range base.Devices {
		unmatched[identify(base, d)] = d
	}
	pairs := make([]pair, len(head.Devices))
	for i, d := range head.Devices {
		pairs[i] = pair{base: unmatched[identify(head, d)], head: d}
		delete(unmatched, identify(head, d))
	}

	isNamed := func(d *lint.Device) bool {
		return slices.ContainsFunc(named, func(path string) bool { return workspace.Within(path, base.Path(d.File.Source)) })
	}
	// A device outside the named paths was not linted in the work tree. It has left its file only if that is gone.
	left := map[string][]*lint.Device{}
	for _, d := range base.Devices {
		if unmatched[identify(base, d)] == nil {
			continue
		}
		if _, err := os.Lstat(base.Path(d.File.Source)); isNamed(d) || err != nil {
			left[d.Label] = append(left[d.Label], d)
		}
	}
	for i, p := range pairs {
		if candidates := left[p.head.Label]; p.base == nil && len(candidates) > 0 {
			best := slices.MaxFunc(candidates, func(a, b *lint.Device) int { return likeness(a, p.head) - likeness(b, p.head) })
			pairs[i].base, left[best.Label] = best, slices.DeleteFunc(candidates, func(d *lint.Device) bool { return d == best })
			delete(unmatched, identify(base, best))
		}
	}
	for _, d := range base.Devices {
		if unmatched[identify(base, d)] != nil && isNamed(d) {
			pairs = append(pairs, pair{base: d})
		}
	}
	return pairs
}

// likeness counts the lines of one device that the other has too.
func likeness(a, b *lint.Device) int {
	lines := map[string]bool{}
	for line := range strings.Lines(a.Extent.Text()) {
		lines[strings.TrimSpace(line)] = true
	}
	shared := 0
	for line := range strings.Lines(b.Extent.Text()) {
		if lines[strings.TrimSpace(line)] {
			shared++
		}
	}
	return shared
}
