package schema

import (
	"maps"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
)

// Doubt is something written that has a second plausible reading: 10+-1 as a tolerance, say, or a
// radio that stands outside its device. [Device.Reading] gives the device as it would then be.
type Doubt struct {
	// Diagnostic is a warning. Unless Quiet is set, it is among the file's diagnostics too.
	diagnostics.Diagnostic
	// Other names the second reading, as in "read as 11 dBm".
	Other string
	// Quiet is set if the doubt matters only where the second reading is the worse one.
	Quiet bool
	// Slight is set if nothing else in the file speaks for the second reading.
	Slight bool
	// Places holds, for each use of what is in doubt, the places that stand for that use.
	Places [][]diagnostics.Span

	edit edit
}

// edit turns a device as it is written into another reading of it.
type edit struct {
	numbers    map[item]float64
	attributes map[*attribute]bool // to drop
	blocks     map[*node]bool      // to drop
	// additions holds, for a block, nodes whose attributes and blocks it takes on.
	additions map[*node][]*node
}

// item is an attribute's value, or with an index the item of its list.
type item struct {
	*attribute
	index int
}

const whole = -1

// items yields an attribute's numbers.
func (a *attribute) items(yield func(item, value) bool) {
	if a.kind == numberKind {
		yield(item{a, whole}, a.value)
	}
	for i, v := range a.list {
		if v.kind == numberKind && !yield(item{a, i}, v) {
			return
		}
	}
}

func newEdit() edit {
	return edit{map[item]float64{}, map[*attribute]bool{}, map[*node]bool{}, map[*node][]*node{}}
}

// Reading returns the device with the second reading of each of the doubts, or nil if that device
// would have an error of form.
func (d *Device) Reading(doubts ...*Doubt) *Device {
	if d.tree == nil {
		return nil
	}
	all := newEdit()
	for _, doubt := range doubts {
		maps.Copy(all.numbers, doubt.edit.numbers)
		maps.Copy(all.attributes, doubt.edit.attributes)
		maps.Copy(all.blocks, doubt.edit.blocks)
		for n, more := range doubt.edit.additions {
			all.additions[n] = append(all.additions[n], more...)
		}
	}
	rereader := &decoder{source: d.Span.Source, scope: &scope{}, rereading: true}
	reading := rereader.device(rereader.edited(d.tree, all))
	if rereader.failures > 0 {
		return nil
	}
	reading.Sources = d.Sources
	return reading
}

// edited returns a block with an edit applied: the same block if nothing in it changes.
func (d *decoder) edited(n *node, e edit) *node {
	out := *n
	out.stated, out.children = nil, nil
	for _, a := range n.stated {
		if !e.attributes[a] {
			out.stated = append(out.stated, e.renumbered(a))
		}
	}
	for _, child := range n.children {
		if !e.blocks[child] {
			out.children = append(out.children, d.edited(child, e))
		}
	}
	for _, more := range e.additions[n] {
		out.stated, out.children = out.over(more.stated), append(out.children, more.children...)
	}
	if slices.Equal(out.stated, n.stated) && slices.Equal(out.children, n.children) {
		return n
	}
	d.finish(&out)
	return &out
}

func (e edit) renumbered(a *attribute) *attribute {
	out := a
	for it := range a.items {
		x, found := e.numbers[it]
		if !found {
			continue
		}
		if out == a {
			copied := *a
			copied.list, out = slices.Clone(a.list), &copied
		}
		if it.index == whole {
			out.number = x
		} else {
			out.list[it.index].number = x
		}
	}
	return out
}

// doubt adds one to the device, or returns the one that it has for the same warning.
func (b *builder) doubt(warning diagnostics.Diagnostic, other string, places ...diagnostics.Span) *Doubt {
	key := problemKey{warning.Span, warning.Title}
	doubt := b.doubts[key]
	if doubt == nil {
		warning.Severity = diagnostics.Warning
		doubt = &Doubt{Diagnostic: warning, Other: other, edit: newEdit()}
		b.doubts[key], b.device.Doubts = doubt, append(b.device.Doubts, doubt)
	}
	doubt.Places = append(doubt.Places, append(places, b.device.Span))
	return doubt
}

// settle reports a device's doubts, and counts their readings towards the limit.
func (d *decoder) settle(device *Device) {
	if len(device.Doubts) == 0 {
		device.tree = nil
		return
	}
	for _, doubt := range device.Doubts {
		if !doubt.Quiet {
			d.report(doubt.Diagnostic)
		}
	}
	readings := 1
	if n := len(device.Doubts); n > 1 && n <= language.MaxSeparateDoubts {
		readings += n
	}
	d.grow(readings*device.evaluations, device.Span)
}
