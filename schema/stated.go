package schema

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/text/decimal"
)

// Attribute is a name and its value, with locals and arithmetic worked out. It lets a program
// compare or list what a device states without knowing each attribute.
type Attribute struct {
	Name string
	Value
}

// Value is a number, a text, true or false, or a list of values.
type Value struct {
	// Text spells the value out. Equal values of one attribute have equal text.
	Text string
	// Number is set for a number, and List for a list.
	Number float64
	List   []Value
	// Span is what a person would edit.
	Span diagnostics.Span
	// Inputs holds the values of the first few locals that a calculation reads.
	Inputs []diagnostics.Span
}

// Attributes returns what the block itself states. A radio has its template's attributes too.
func (h Header) Attributes() []Attribute {
	if h.stated == nil {
		return nil
	}
	return h.stated.exported()
}

// Attributes returns the inherited attributes that hold: for each name, the innermost.
func (s *Settings) Attributes() []Attribute { return s.stated.exported() }

// stated is a block's attributes, each name once.
type stated []*attribute

func (s stated) attribute(name string) *attribute {
	for _, a := range s {
		if a.spec.Name == name {
			return a
		}
	}
	return nil
}

func (s stated) number(name string) *Number {
	if a := s.attribute(name); a != nil {
		return a.asNumber(a.use)
	}
	return nil
}

func (s stated) text(name, fallback string) string {
	if a := s.attribute(name); a != nil {
		return a.text
	}
	return fallback
}

func (s stated) flag(name string) bool {
	a := s.attribute(name)
	return a != nil && a.truth
}

// rival returns the attribute that says what another does, under its name or its alternative.
func (s stated) rival(other *attribute) *attribute {
	if a := s.attribute(other.spec.Name); a != nil {
		return a
	}
	return s.attribute(other.spec.Replaces)
}

// over adds those of the outer attributes that s does not replace.
func (s stated) over(outer stated) stated {
	merged := slices.Clip(s)
	for _, a := range outer {
		if s.rival(a) == nil {
			merged = append(merged, a)
		}
	}
	return merged
}

func (s stated) exported() []Attribute {
	attributes := make([]Attribute, len(s))
	for i, a := range s {
		attributes[i] = Attribute{Name: a.spec.Name, Value: a.exported()}
	}
	return attributes
}

func (v value) exported() Value {
	out := Value{Text: v.text, Span: v.span, Inputs: v.inputs}
	switch v.kind {
	case numberKind:
		out.Number, out.Text = v.number, decimal.Plain(v.number)
	case boolKind:
		out.Text = strconv.FormatBool(v.truth)
	case listKind:
		texts := make([]string, len(v.list))
		for i, item := range v.list {
			out.List = append(out.List, item.exported())
			if texts[i] = out.List[i].Text; item.kind == textKind {
				texts[i] = strconv.Quote(item.text)
			}
		}
		out.Text = "[" + strings.Join(texts, ", ") + "]"
	}
	return out
}
