package diff

import (
	"fmt"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/schema"
)

// Attributes are compared by the language's table alone. Nothing here names one.

// stated is what holds in one block on one side.
type stated struct {
	attributes []schema.Attribute
	at         diagnostics.Span
}

func statedBy(h schema.Header) stated { return stated{h.Attributes(), h.Span} }

func (s stated) find(name string) *schema.Value {
	if i := slices.IndexFunc(s.attributes, func(a schema.Attribute) bool { return a.Name == name }); i >= 0 {
		return &s.attributes[i].Value
	}
	return nil
}

// value returns an attribute's value, or what stands for it if it is left out, or nil.
func (s stated) value(a *language.Attribute) *schema.Value {
	v := s.find(a.Name)
	switch {
	case v != nil:
	case a.Stricter.Absent == language.Follows:
		v = s.find(a.Stricter.Unset)
	case a.Stricter.Absent == language.Defaults:
		v = &schema.Value{Text: a.Stricter.Unset, Span: s.at}
		if a.Type == language.Choices || a.Type == language.Paths {
			v.List = []schema.Value{*v}
		}
	}
	return v
}

// with returns the same but for one attribute.
func (s stated) with(name string, v schema.Value) stated {
	others := slices.DeleteFunc(slices.Clone(s.attributes), func(a schema.Attribute) bool { return a.Name == name })
	return stated{append(others, schema.Attribute{Name: name, Value: v}), s.at}
}

// difference is one change of what a device states.
type difference struct {
	kind    string
	at      diagnostics.Span
	message string
	weaker  bool
}

// circumstances is what a direction may depend on.
type circumstances struct {
	// owner names the block, for an attribute that is no longer there to point at.
	owner            string
	radiated, tested bool
}

const outgrowsTest = ", and the SAR test that it passes on may no longer describe it"

// fields compares attributes of a block.
func (r *run) fields(specs []*language.Attribute, base, head stated, in circumstances) []difference {
	var found []difference
	for _, a := range specs {
		s := a.Stricter
		if s.Direction == language.Label || s.Direction == language.Resolved || s.Direction == language.Figure {
			continue
		}
		if s.Radiated && in.radiated {
			s.Direction = map[language.Direction]language.Direction{language.Higher: language.Lower, language.Lower: language.Higher}[s.Direction]
		}
		for _, d := range r.field(a, s, base.value(a), head.value(a), in.owner) {
			if d.kind = a.Name; d.at.Source == nil {
				d.at = head.at
			}
			if !d.weaker && s.Tested && in.tested {
				d.weaker, d.message = true, d.message+outgrowsTest
			}
			found = append(found, d)
		}
	}
	return found
}

func (r *run) field(a *language.Attribute, s language.Strictness, old, now *schema.Value, owner string) []difference {
	one := func(at diagnostics.Span, weaker bool, change string) []difference {
		return []difference{{at: at, message: a.Name + " " + change, weaker: weaker}}
	}
	switch {
	case a.Type == language.Groups:
		return nil // Labels may have changed, so the groups are compared by their members.
	case old == nil && now == nil, (old == nil || now == nil) && s.Absent == language.OtherForm:
		return nil
	case old == nil:
		return one(now.Span, s.Absent != language.Laxest && s.Absent != language.Follows, "= "+shown(a, now)+" was added to "+owner)
	case now == nil:
		return one(diagnostics.Span{}, s.Absent != language.Strictest, "= "+shown(a, old)+" was dropped from "+owner)
	case old.Text == now.Text:
		return nil
	case a.Type == language.Choices || a.Type == language.Paths:
		return r.items(a, s.Direction, old, now, owner)
	case a.Type == language.Numbers:
		if len(old.List) == len(now.List) {
			return nil // What the numbers come to is another attribute.
		}
	}
	verb, weaker := "changed", true
	switch before, after := s.Rank(old.Text), s.Rank(now.Text); s.Direction {
	case language.Higher:
		weaker = after < before || !keepsLevels(old, now)
	case language.Lower:
		weaker = after > before || !keepsLevels(now, old)
	case language.More:
		weaker = !r.holds(a, pair[*schema.Value]{old, now}, true)
	case language.Fewer:
		weaker = !r.holds(a, pair[*schema.Value]{old, now}, false)
	default:
	}
	if a.Type == language.Number {
		verb = map[bool]string{true: "rose", false: "fell"}[s.Rank(now.Text) > s.Rank(old.Text)]
	}
	return one(now.Span, weaker, verb+" from "+shown(a, old)+" to "+shown(a, now))
}

func shown(a *language.Attribute, v *schema.Value) string {
	if a.Type == language.Text {
		return fmt.Sprintf("%q", language.Brief(v.Text))
	}
	return language.Brief(v.Text)
}

// keepsLevels reports whether each [value, dBm] of one list is in the other, at no more power.
func keepsLevels(lower, higher *schema.Value) bool {
	levels := map[float64]float64{}
	for _, level := range lower.List {
		levels[level.List[0].Number] = level.List[1].Number
	}
	return !slices.ContainsFunc(higher.List, func(level schema.Value) bool {
		dbm, known := levels[level.List[0].Number]
		return !known || level.List[1].Number < dbm
	})
}

// holds reports whether the new value takes in the old one or, unless it grew, the old one the new.
func (r *run) holds(a *language.Attribute, v pair[*schema.Value], grew bool) bool {
	outer, inner := v.base, v.head
	if grew {
		outer, inner = inner, outer
	}
	switch a.Type {
	case language.Band:
		return outer.List[0].Number <= inner.List[0].Number && inner.List[1].Number <= outer.List[1].Number
	case language.Numbers:
		return len(outer.List) >= len(inner.List)
	default:
		return len(r.pathsBeyond([]schema.Value{*inner}, []schema.Value{*outer}, grew)) == 0
	}
}

// items names the items of a list that went the wrong way.
func (r *run) items(a *language.Attribute, stricter language.Direction, old, now *schema.Value, owner string) []difference {
	beyond := func(inner, outer []schema.Value, grew bool) []schema.Value {
		if a.Type == language.Paths {
			return r.pathsBeyond(inner, outer, grew)
		}
		return slices.DeleteFunc(slices.Clone(inner), func(item schema.Value) bool {
			return slices.ContainsFunc(outer, func(other schema.Value) bool { return other.Text == item.Text })
		})
	}
	var found []difference
	if stricter != language.Fewer {
		for _, item := range beyond(old.List, now.List, true) {
			found = append(found, difference{at: now.Span, weaker: true, message: fmt.Sprintf("%q was dropped from the %s of %s", language.Brief(item.Text), a.Name, owner)})
		}
	}
	if stricter != language.More {
		for _, item := range beyond(now.List, old.List, false) {
			found = append(found, difference{at: item.Span, weaker: true, message: fmt.Sprintf("%q was added to the %s of %s", language.Brief(item.Text), a.Name, owner)})
		}
	}
	return found
}

// dropped is the difference of a block that is gone.
func dropped(spec *language.Block, at diagnostics.Span, message string) difference {
	return difference{spec.Name, at, message, spec.Stricter != language.Fewer}
}

// added is the difference of a block that is new.
func added(spec *language.Block, at diagnostics.Span, message string) difference {
	return difference{spec.Name, at, message, spec.Stricter != language.More}
}
