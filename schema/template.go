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
	if extends == nil {
		return n
	}
	template := find(b.scope, templatesOf, extends.text)
	if template == nil && !b.scope.partial && !b.full() {
		b.invalid(extends.span, fmt.Sprintf("there is no radio template %q", language.Brief(extends.text)),
			b.didYouMean(extends.text, suggestions(b.scope, templatesOf), "define it at the top level of this file, or of one that it includes"))
	}
	if template == nil || template.broken {
		b.failures++
		return nil
	}
	if b.evaluations > language.MaxEvaluations {
		b.failures++
		return nil
	}
	merged := &node{Header: n.Header, spec: n.spec, stated: n.over(template.stated)}
	merged.Header.stated = &merged.stated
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
			replaced[key], merged.children = true, append(merged.children, own[key]...)
		}
	}
	for _, child := range n.children {
		if !replaced[sibling{child.spec, child.Label}] {
			merged.children = append(merged.children, child)
		}
	}
	return merged
}

// warnOfOverridden reports what a radio states in vain, because the template's modes or channels,
// which its author may never have seen, are further in.
func (b *builder) warnOfOverridden(own *node, radio *Radio) {
	var channels []*Channel
	for _, mode := range radio.Modes {
		channels = append(channels, mode.Channels...)
	}
	inTemplate := slices.IndexFunc(channels, func(c *Channel) bool { return !own.Extent.Contains(c.Span) })
	if inTemplate < 0 {
		return
	}
	require := func(name string, at diagnostics.Span, uses func(*Channel) bool) {
		if !slices.ContainsFunc(channels, uses) {
			b.report(diagnostics.Diagnostic{
				Code: syntax.CodeOverridden, Severity: diagnostics.Warning, Span: at,
				Title:   fmt.Sprintf("this %s reaches no channel, since each of the template's has its own or its mode's", name),
				Related: []diagnostics.Related{{Span: channels[inTemplate].Span, Name: "one of them"}},
				Help:    "state the template's modes or channels again here, or change the template",
			})
		}
	}
	for _, a := range own.stated {
		if slices.Contains(language.Inherited.Attributes, a.spec) && a.kind == numberKind {
			require(a.spec.Name, a.name, func(c *Channel) bool {
				return slices.ContainsFunc([]*Number{c.CableLossDB, c.GainDBi, c.DutyCycle, c.CertifiedMaxDBm}, func(x *Number) bool { return x != nil && x.Use == a.use })
			})
		}
	}
	for _, child := range own.children {
		switch child.spec {
		case language.TuneUp:
			require(child.spec.Name, child.Span, func(c *Channel) bool { return c.TuneUp == child.tuneUp })
		case language.Firmware:
			require(child.spec.Name, child.Span, func(c *Channel) bool { return slices.Contains(c.Firmware, child.firmware) })
		}
	}
}
