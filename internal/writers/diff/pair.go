package diff

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/schema"
)

// pairDevices matches devices by file and label, and follows the others into another file or to
// another label. One side of a pair is nil if the device was added or removed.
func (r *run) pairDevices() []pair[*lint.Device] {
	paths := map[*lint.Device]string{}
	for _, side := range []*lint.Result{r.base, r.head} {
		for _, d := range side.Devices {
			paths[d] = side.Path(d.File.Source)
		}
	}
	m := newMatching(r.base.Devices, r.head.Devices).by(func(d *lint.Device) string { return paths[d] + "\x00" + d.Label })
	// A device outside the named paths was not linted in the work tree. It has left its file only if that is gone.
	m.gone = slices.DeleteFunc(m.gone, func(d *lint.Device) bool { return !r.isNamed(paths[d]) && r.exists(paths[d]) })
	m.by(func(d *lint.Device) string { return d.Label + "\x00" + body(d.Header) }).
		among(func(d *lint.Device) string { return d.Label }, func(a, b *lint.Device) int { return 1 + r.sharedLines(a, b) }).
		by(func(d *lint.Device) string { return body(d.Header) }).
		by(func(d *lint.Device) string { return outline(true, d.Radios...) }).
		by(func(d *lint.Device) string { return paths[d] + outline(false, d.Radios...) }).
		among(func(d *lint.Device) string { return paths[d] }, func(a, b *lint.Device) int {
			return 2*r.sharedLines(a, b) - (a.Extent.Range().End.Line - a.Extent.Range().Start.Line) // More than half.
		})

	pairs := make([]pair[*lint.Device], len(r.head.Devices))
	for i, d := range r.head.Devices {
		pairs[i] = pair[*lint.Device]{m.past[d], d}
	}
	for _, d := range m.gone {
		if r.isNamed(paths[d]) {
			pairs = append(pairs, pair[*lint.Device]{base: d})
		}
	}
	return pairs
}

func (r *run) isNamed(path string) bool {
	for at := range workspace.Upwards(path) {
		if r.named[at] {
			return true
		}
	}
	return false
}

// exists reports whether the work tree has a path.
func (r *run) exists(path string) bool {
	_, _, err := r.files.head.Resolve(path)
	return err == nil
}

// body returns a block's text after its label.
func body(h schema.Header) string { return h.Span.Source.Span(h.Span.End, h.Extent.End).Text() }

// sharedLines counts the lines of one device that the other has too.
func (r *run) sharedLines(a, b *lint.Device) int {
	const bytesPerStep = 4
	if !r.spend((len(a.Extent.Text()) + len(b.Extent.Text())) / bytesPerStep) {
		return 0
	}
	lines := map[string]int{}
	for line := range strings.Lines(a.Extent.Text()) {
		lines[strings.TrimSpace(line)]++
	}
	shared := 0
	for line := range strings.Lines(b.Extent.Text()) {
		if line = strings.TrimSpace(line); lines[line] > 0 {
			lines[line]--
			shared++
		}
	}
	return shared
}
