// Package data reads JSON, YAML, TOML and INI, with PlatformIO's rules for the last. A key is named by its whole path.
package data

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/firmware/build"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/record"
)

// maxRepeats bounds the values that aliases may add to a file's own.
const maxRepeats = 200_000

const tooManyRepeats = "its aliases repeat more than the limit of 200,000 values"

type shape uint8

const (
	scalar shape = iota
	list
	table
)

// node is a value in any of the formats. Aliases share one.
type node struct {
	shape shape
	// Value is the scalar, or of a list or table only a place.
	facts.Value
	items   []*node
	members []member
	// merged holds the tables whose members this one has too, unless it has its own.
	merged  []*node
	visited bool
}

type member struct {
	key   string
	at    facts.Extent
	value *node
}

// newScalar returns a scalar that is written in an extent and means a text.
func newScalar(source string, at facts.Extent, text string) *node {
	n := &node{Value: facts.Value{Extent: at, Syntax: facts.Plain}}
	if text == "" {
		n.Syntax = facts.Opaque
	} else if text != source[at.Start:at.End] {
		n.Text = text
	}
	return n
}

// walker turns nodes into facts.
type walker struct {
	*record.Recorder
	repeats int
	// fault says which limit was passed.
	fault string
}

// enter reports whether a node is within the limits.
func (w *walker) enter(n *node, depth int) bool {
	if n.visited {
		w.repeats += 1 + len(n.members)
	}
	switch n.visited = true; {
	case w.fault != "":
	case depth > language.MaxNesting:
		w.fault = record.TooDeep
	case w.repeats > maxRepeats:
		w.fault = tooManyRepeats
	}
	return w.fault == ""
}

// member records the facts of a key. The scalars in its lists are its values, and the tables there add to its name.
func (w *walker) member(name string, m member, depth int, conditional bool) {
	var values []facts.Value
	hasTables := false
	var visit func(n *node, depth int, conditional bool)
	visit = func(n *node, depth int, conditional bool) {
		isNew := !n.visited
		switch {
		case n.shape == table:
			hasTables = hasTables || len(n.members)+len(n.merged) > 0
			w.table(name, n, depth, conditional, nil)
		case !w.enter(n, depth):
		case n.shape == list:
			for _, item := range n.items {
				visit(item, depth+1, conditional || item.shape != scalar && len(n.items) > 1)
			}
		default:
			if values = append(values, n.Value); n.Start == n.End {
				values[len(values)-1].Extent = m.at
			}
			if isNew {
				w.AddIf(conditional, flagsIn(w.Text, n.Extent)...)
			}
		}
	}
	if visit(m.value, depth, conditional); m.key == "" || hasTables && values == nil {
		return
	}
	if hasTables || values == nil {
		values = append(values, facts.Value{Extent: m.at})
	}
	w.AddIf(conditional, facts.Fact{Kind: facts.Key, Name: name, At: m.at, Values: values})
}

// table records a table's members, but for those that the table which merges it has already.
func (w *walker) table(name string, n *node, depth int, conditional bool, taken map[string]bool) {
	if !w.enter(n, depth) {
		return
	}
	for _, m := range n.members {
		if !taken[m.key] {
			w.member(record.Join(name, m.key), m, depth+1, conditional)
		}
	}
	if taken == nil && len(n.merged) > 0 {
		taken = map[string]bool{}
	}
	if taken != nil {
		for _, m := range n.members {
			taken[m.key] = true
		}
	}
	for _, other := range n.merged {
		w.table(name, other, depth+1, conditional, taken)
	}
}

// flagsIn returns the flags in a string, or the definition that it is: "NAME=1".
func flagsIn(text string, in facts.Extent) []facts.Fact {
	if name, _, found := strings.Cut(text[in.Start:in.End], "="); found && record.Skip(name, 0, record.IsName) == len(name) {
		return build.Definitions(text, in)
	}
	return build.Flags(text, in)
}

// read records the facts of some documents. Past a limit it gives none, since a key that was read under one name
// could have another.
func read(r *record.Recorder, comment string, documents ...*node) facts.File {
	w := &walker{Recorder: r}
	for _, root := range documents {
		w.member("", member{value: root}, 0, len(documents) > 1)
	}
	if w.fault != "" {
		r = record.New(r.Text)
		giveUp(r, 0, comment, w.fault)
	}
	return r.File()
}

// giveUp records that the rest of the text was not read, but for the lines that are plainly comments.
func giveUp(r *record.Recorder, start int, comment, reason string) {
	r.Problem(start, len(r.Text), reason)
	for line := range record.Lines(r.Text[start:]) {
		if line = record.Trim(r.Text, start+line.Start, start+line.End); strings.HasPrefix(r.In(line), comment) {
			r.Comment(line.Start, line.End)
		}
	}
}

// hashComments makes inert the comments that stand between the keys and scalars before an offset.
func hashComments(r *record.Recorder, leaves []facts.Extent, end int) {
	slices.SortFunc(leaves, func(a, b facts.Extent) int { return a.Start - b.Start })
	at := 0
	for _, leaf := range append(leaves, facts.Extent{Start: end, End: end}) {
		for gap := r.Text[:leaf.Start]; at < leaf.Start; {
			start := record.Skip(gap, at, func(c byte) bool { return c != '#' })
			at = record.Through(gap, start, "\n")
			r.Inert(start, at)
		}
		at = max(at, leaf.End)
	}
}
