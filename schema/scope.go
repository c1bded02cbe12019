package schema

import (
	"fmt"
	"maps"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/syntax"
)

// scope is the locals and templates that a file can name.
type scope struct {
	locals    map[string]*local
	templates map[string]*node
	included  []edge
	// partial is set when a definition may be missing because of an error that is already reported.
	partial bool
}

type local struct {
	name diagnostics.Span
	// written is dropped once it has become the value.
	written    *syntax.Item
	evaluating bool
	value      value
}

func localsOf(s *scope) map[string]*local   { return s.locals }
func templatesOf(s *scope) map[string]*node { return s.templates }

// find looks a name up in a file and then in its includes.
func find[T local | node](s *scope, table func(*scope) map[string]*T, name string) *T {
	if found := table(s)[name]; found != nil {
		return found
	}
	for _, e := range s.included {
		if found := table(&e.to.scope)[name]; found != nil {
			return found
		}
	}
	return nil
}

// suggestions lists the names in scope, unless they are too many to compare with a misspelt one.
func suggestions[T local | node](s *scope, table func(*scope) map[string]*T) []string {
	scopes, count := []*scope{s}, len(table(s))
	for _, e := range s.included {
		scopes, count = append(scopes, &e.to.scope), count+len(table(&e.to.scope))
	}
	var names []string
	for _, each := range scopes {
		if count <= mostSuggestions {
			names = slices.AppendSeq(names, maps.Keys(table(each)))
		}
	}
	slices.Sort(names)
	return names
}

// topLevel decodes a file's locals and templates, and returns its device blocks.
func (d *decoder) topLevel(body *syntax.Item) []*syntax.Item {
	d.scope.locals, d.scope.templates = map[string]*local{}, map[string]*node{}
	var locals []*local
	var templates, devices []*syntax.Item
	for _, block := range body.Children {
		if !block.IsBlock {
			continue
		}
		switch d.blockSpec(language.File, block) {
		case language.Device:
			devices = append(devices, block)
		case language.Template:
			templates = append(templates, block)
		case language.Locals:
			locals = append(locals, d.declareLocals(block)...)
		default:
			d.scope.partial = true
		}
	}
	for _, l := range locals {
		d.localValue(l, l.name)
	}
	for _, block := range templates {
		template := d.block(language.Template, block)
		if first := find(d.scope, templatesOf, template.Label); first != nil {
			d.duplicate(fmt.Sprintf("radio template %q", template.Label), template.Span, first.Span)
			continue
		}
		d.scope.templates[template.Label] = template
	}
	clashes(d, localsOf, "local", func(l *local) diagnostics.Span { return l.name })
	clashes(d, templatesOf, "radio template", func(n *node) diagnostics.Span { return n.Span })
	return devices
}

func (d *decoder) declareLocals(block *syntax.Item) []*local {
	d.header(language.Locals, block)
	var declared []*local
	for _, a := range block.Children {
		if a.IsBlock {
			d.invalid(a.NameSpan, "locals holds no blocks", "write name = value")
			continue
		}
		l := &local{name: a.NameSpan, written: a}
		if first := find(d.scope, localsOf, a.Name); first != nil {
			d.duplicate(fmt.Sprintf("local %q", language.Brief(a.Name)), l.name, first.name)
			continue
		}
		d.scope.locals[a.Name] = l
		declared = append(declared, l)
	}
	return declared
}

// clashes reports names that two entries of the include list both bring in.
func clashes[T local | node](d *decoder, table func(*scope) map[string]*T, kind string, where func(*T) diagnostics.Span) {
	type definition struct{ at, entry diagnostics.Span }
	included := d.scope.included
	if !slices.ContainsFunc(included, func(e edge) bool { return e.at != included[0].at }) {
		return
	}
	seen := map[string]definition{}
	for _, e := range included {
		defined := table(&e.to.scope)
		for _, name := range slices.Sorted(maps.Keys(defined)) {
			at := where(defined[name])
			if first, clash := seen[name]; !clash {
				seen[name] = definition{at, e.at}
			} else if first.entry != e.at {
				d.duplicate(fmt.Sprintf("%s %q", kind, language.Brief(name)), at, first.at)
			}
		}
	}
}

func (d *decoder) localValue(l *local, use diagnostics.Span) value {
	if l.evaluating {
		d.report(syntax.Problem(syntax.CodeInvalid, use, fmt.Sprintf("local.%s depends on itself", language.Brief(l.name.Text())),
			"give one of the locals in the cycle a value of its own"))
		return value{}
	}
	if l.written != nil {
		// A local is worked out in full even if a branch that is not taken names it first.
		skipping := d.skipping
		l.evaluating, d.skipping = true, false
		l.value = d.valueOf(l.written)
		l.evaluating, d.skipping, l.written = false, skipping, nil
	}
	return l.value
}
