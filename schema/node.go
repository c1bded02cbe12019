package schema

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/syntax"
)

// node is a block whose names and values have been checked.
type node struct {
	Header
	spec *language.Block
	stated
	children []*node
	// broken is set if the block, or one in it, has an error.
	broken bool

	// template is what a radio has been laid over.
	template *node

	tuneUp    *TuneUp
	firmware  *Firmware
	evaluated *Evaluated
}

type attribute struct {
	value
	spec      *language.Attribute
	name, use diagnostics.Span
}

func (n *node) all(spec *language.Block) []*node {
	var found []*node
	for _, child := range n.children {
		if child.spec == spec {
			found = append(found, child)
		}
	}
	return found
}

// each calls a function for the block and every block in it.
func (n *node) each(visit func(*node)) {
	visit(n)
	for _, child := range n.children {
		child.each(visit)
	}
}

// attributes returns a node that holds a block's valid attributes.
func (d *decoder) attributes(spec *language.Block, block *syntax.Item) *node {
	n := &node{spec: spec}
	for _, written := range block.Children {
		if written.IsBlock {
			continue
		}
		a := &attribute{spec: spec.Attribute(written.Name), name: written.NameSpan, use: written.Value}
		if a.spec == nil {
			d.unknownName(spec, a.name, false)
			continue
		}
		if first := n.attribute(a.spec.Name); first != nil {
			d.duplicate(a.spec.Name, a.name, first.name)
			continue
		}
		if other := n.rival(a); other != nil {
			d.invalid(a.name, fmt.Sprintf("%s stands in place of %s, not beside it", a.spec.Name, other.spec.Name), "remove one of them")
			continue
		}
		if written.Name != a.spec.Name {
			d.spelling(a.name, a.spec.Name, true)
		}
		if a.value = d.convert(a, written); a.kind == failed {
			d.failures++
			continue
		}
		n.stated = append(n.stated, a)
	}
	return n
}

// blockSpec returns the description of a block in its parent, or nil after reporting it.
func (d *decoder) blockSpec(parent *language.Block, block *syntax.Item) *language.Block {
	spec := parent.Block(block.Name)
	if spec == nil {
		d.unknownName(parent, block.NameSpan, true)
	} else if spec.Name != block.Name {
		d.spelling(block.NameSpan, spec.Name, true)
	}
	return spec
}

func (d *decoder) header(spec *language.Block, block *syntax.Item) Header {
	h := Header{Span: block.Head(), Extent: block.Span}
	switch labels := len(block.Texts); {
	case spec.Label == "" && labels > 0:
		d.invalid(h.Span, spec.Name+" takes no label", fmt.Sprintf("write %s { ... }", spec.Name))
	case spec.Label == "":
	case labels != 1 || strings.TrimSpace(block.Label) == "":
		d.invalid(h.Span, spec.Name+" needs one label", fmt.Sprintf("write it like %s %q { ... }", spec.Name, spec.Label))
	case utf8.RuneCountInString(block.Label) > language.MaxLabelLength:
		d.report(syntax.Problem(syntax.CodeLimit, h.Span, fmt.Sprintf("the label is longer than the limit of %d characters", language.MaxLabelLength), ""))
	default:
		h.Label = block.Label
	}
	return h
}

// sibling identifies a block among those beside it.
type sibling struct {
	spec  *language.Block
	label string
}

// unique reports a block that repeats one in seen, and otherwise adds it.
func (d *decoder) unique(n *node, seen map[sibling]*node) bool {
	key := sibling{n.spec, n.Label}
	first := seen[key]
	switch {
	case first == nil:
		seen[key] = n
		return true
	case n.spec.Repeats || n.spec.Label != "" && n.Label == "":
		return true
	case n.spec.Label == "":
		d.duplicate(n.spec.Name, n.Span, first.Span)
	default:
		d.duplicate(fmt.Sprintf("%s %q", n.spec.Name, n.Label), n.Span, first.Span)
	}
	return false
}

func (d *decoder) block(spec *language.Block, block *syntax.Item) *node {
	before := d.failures
	header := d.header(spec, block)
	n := d.attributes(spec, block)
	own := n.stated // The model keeps this, and lets go of the node.
	header.stated = &own
	n.Header = header
	// After an error in a name or value, what seems to be missing is probably that same mistake.
	complete := d.failures == before

	seen := map[sibling]*node{}
	for _, nested := range block.Children {
		if !nested.IsBlock {
			continue
		}
		childSpec := d.blockSpec(spec, nested)
		if childSpec == nil {
			complete = false
		} else if child := d.block(childSpec, nested); d.unique(child, seen) {
			n.children = append(n.children, child)
		}
	}
	if complete && d.hasRequired(n) {
		d.finish(n)
	}
	n.broken = d.failures != before
	return n
}

func (d *decoder) hasRequired(n *node) bool {
	var missing []string
	for _, a := range n.spec.Attributes {
		if a.Required && n.attribute(a.Name) == nil {
			missing = append(missing, a.Name)
		}
	}
	if len(missing) > 0 {
		d.invalid(n.Span, fmt.Sprintf("%s needs %s", n.spec.Name, strings.Join(missing, " and ")), "")
	}
	return len(missing) == 0
}

// finish builds the blocks that mean the same wherever they are inherited.
func (d *decoder) finish(n *node) {
	switch n.spec {
	case language.TuneUp:
		n.tuneUp = d.tuneUp(n)
	case language.Firmware:
		n.firmware = d.link(n)
		d.firmware = append(d.firmware, n.firmware)
	case language.Evaluated:
		n.evaluated = &Evaluated{Header: n.Header, Report: n.text("report", "")}
		test := &n.evaluated.Test
		test.SAR1gWPerKg, test.SAR10gWPerKg = n.number("sar_1g_w_kg").Or(0), n.number("sar_10g_w_kg").Or(0)
		if mm := n.number("at_mm"); mm != nil {
			test.AtMM = &mm.Value
		}
		if gain := n.number("at_gain_dbi"); gain != nil {
			test.AtGainDBi = &gain.Value
		}
		if band := n.attribute("band_mhz"); band != nil {
			test.FromMHz, test.UpToMHz = band.list[0].number, band.list[1].number
		}
		if test.AtDBm = n.number("at_dbm").Value; test.SAR1gWPerKg == 0 && test.SAR10gWPerKg == 0 {
			d.invalid(n.Span, "evaluated needs sar_1g_w_kg or sar_10g_w_kg", "")
		}
	}
}
