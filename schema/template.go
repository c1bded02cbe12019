package schema

import (
	"fmt"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/syntax"
)

// extend lays a radio over its template. It returns nil if the template is missing or has errors.
func (b *builder) extend(n *node) *node {
	extends := n.attribute("extends")
	if extends == nil || b.rereading {
		return n
	}
	template := find(b.scope, templatesOf, extends.text)
	if template == nil && !b.scope.partial && !b.full() {
		b.invalid(extends.span, fmt.Sprintf("there is no radio template %q", language.Brief(extends.text)),
			b.didYouMean(extends.text, suggestions(b.scope, templatesOf), "define it at the top level of this file, or of one that it includes"))
	}
	if b.extended[template] = true; template == nil || template.broken {
		b.failures++
		return nil
	}
	if b.evaluations > language.MaxEvaluations {
		b.failures++
		return nil
	}
	merged := &node{Header: n.Header, spec: n.spec, stated: n.over(template.stated)}
	merged.Header.stated, merged.template = &merged.stated, template
	own := map[sibling][]*node{}
	for _, child := range n.children {
		key := sibling{child.spec, child.Label}
		own[key] = append(own[key], child)
	}
	replaced := map[sibling]bool{}
	for _, child := range template.children {
		if key := (sibling{child.spec, child.Label}); own[key] == nil {
			merged.children = append(merged.children, child)
		} else if !replaced[key] {
			replaced[key] = true
			for _, restated := range own[key] {
				merged.children = append(merged.children, b.keepGuards(restated, child))
			}
		}
	}
	for _, child := range n.children {
		if !replaced[sibling{child.spec, child.Label}] {
			merged.children = append(merged.children, child)
		}
	}
	return merged
}

// keepGuards returns a restated mode or channel with the certified power and the links of the
// template's, unless it states its own.
func (b *builder) keepGuards(restated, original *node) *node {
	if restated.spec != language.Mode && restated.spec != language.Channel {
		return restated
	}
	kept, guards := *restated, guardsOf(original, restated)
	kept.stated, kept.children = restated.over(guards.stated), slices.Concat(restated.children, guards.children)
	kept.Header.stated = &kept.stated

	channels := map[string]int{}
	for i, child := range restated.children {
		if child.spec == language.Channel {
			channels[child.Label] = i
		}
	}
	for _, channel := range original.all(language.Channel) {
		if i, found := channels[channel.Label]; found {
			kept.children[i] = b.keepGuards(kept.children[i], channel)
		} else if b.grow(1, restated.Span) {
			b.doubtLostGuards(channel, restated, &kept)
		}
	}
	return &kept
}

// guardsOf returns a node with those of a block's guards that another block does not state.
func guardsOf(n, other *node) *node {
	taken := map[slot]bool{}
	for _, s := range settingsOf(other) {
		taken[s.slot()] = true
	}
	guards := &node{}
	for _, s := range settingsOf(n) {
		switch {
		case !s.isGuard() || taken[s.slot()]:
		case s.attribute != nil:
			guards.stated = append(guards.stated, s.attribute)
		default:
			guards.children = append(guards.children, s.blocks...)
		}
	}
	return guards
}

// doubtLostGuards is for a template's channel that a restated mode leaves out, and whose guards have no heir.
func (b *builder) doubtLostGuards(channel, restated, kept *node) {
	if !slices.ContainsFunc(settingsOf(channel), (*setting).isGuard) {
		return
	}
	guards := guardsOf(channel, restated)
	for _, s := range settingsOf(guards) {
		doubt := b.doubt(diagnostics.Diagnostic{
			Code: syntax.CodeOverridden, Span: restated.Span,
			Title:   fmt.Sprintf("this mode replaces the template's, and leaves out a channel that has a %s", s.name()),
			Related: []diagnostics.Related{{Span: s.span(), Name: "the template's " + s.name()}},
			Help:    fmt.Sprintf("state that channel again, or give this mode a %s of its own", s.name()),
		}, "if it applied to this mode", restated.Span)
		doubt.edit.additions[kept] = append(doubt.edit.additions[kept], guards)
		if s.attribute != nil {
			// The mode may have taken one on from the template's mode, and the channel's was further in.
			doubt.edit.attributes[kept.attribute(s.name())] = true
		}
	}
}
