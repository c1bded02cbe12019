package lsp

import (
	"slices"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/syntax"
)

// These functions find what one part of a file names in another. They work on the outline, so the file need not parse.

// blocksIn lists a block's own blocks of one kind.
func blocksIn(block *syntax.Item, kind *language.Block) []*syntax.Item {
	return slices.DeleteFunc(slices.Clone(block.Children), func(child *syntax.Item) bool { return child.Spec() != kind })
}

// outermost returns the device or template around an item.
func outermost(item *syntax.Item) *syntax.Item {
	for item.Parent != nil && item.Parent.Parent != nil {
		item = item.Parent
	}
	return item
}

func isAttribute(item *syntax.Item, name string) bool {
	return !item.IsBlock && language.Same(item.Name, name)
}

// textOf returns the text that a block's attribute holds, or "".
func textOf(block *syntax.Item, name string) string {
	for _, child := range block.Children {
		if isAttribute(child, name) && len(child.Texts) > 0 {
			return syntax.Unquote(child.Texts[0].Text())
		}
	}
	return ""
}

// textAt returns the quoted text of an item that an offset touches.
func textAt(item *syntax.Item, offset int) (string, bool) {
	for _, quoted := range item.Texts {
		if touches(quoted, offset) {
			return syntax.Unquote(quoted.Text()), true
		}
	}
	return "", false
}

// templatesOf returns the template that a radio extends, if it is in scope.
func (v *view) templatesOf(radio *syntax.Item) []*syntax.Item {
	label := textOf(radio, "extends")
	if label == "" {
		return nil
	}
	return slices.DeleteFunc(v.inScope(language.Template), func(template *syntax.Item) bool { return template.Label != label })
}

// member is a radio or one of its modes, with its name in simultaneous.
type member struct {
	name  string
	block *syntax.Item
}

// members lists what simultaneous can name in the device around an item. The radios come first,
// since a name that matches a radio whole means that radio.
func (v *view) members(item *syntax.Item) []member {
	var radios, modes []member
	for _, radio := range blocksIn(outermost(item), language.Radio) {
		radios = append(radios, member{radio.Label, radio})
		for _, holder := range append([]*syntax.Item{radio}, v.templatesOf(radio)...) {
			for _, mode := range blocksIn(holder, language.Mode) {
				modes = append(modes, member{radio.Label + "/" + mode.Label, mode})
			}
		}
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(append(radios, modes...), func(m member) bool {
		repeated := seen[m.name]
		seen[m.name] = true
		return repeated
	})
}

// technologyAt returns the technology that holds in a block, or "".
func (v *view) technologyAt(block *syntax.Item) string {
	for ; block != nil; block = block.Parent {
		for _, holder := range append([]*syntax.Item{block}, v.templatesOf(block)...) {
			if written := textOf(holder, "technology"); written != "" {
				name, _ := language.Canonical(written, language.Inherited.Attribute("technology").Choices)
				return name
			}
		}
	}
	return ""
}
