package lsp

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/syntax"
)

func isInclude(item *syntax.Item) bool {
	return !item.IsBlock && item.Parent.Parent == nil && language.Same(item.Name, "include")
}

// inScope lists the top-level blocks of one kind in the document and in what it includes.
func (v *view) inScope(kind *language.Block) []*syntax.Item {
	var blocks []*syntax.Item
	seen := map[*diagnostics.Source]bool{v.source: true}
	for queue := []*syntax.Outline{v.outline}; len(queue) > 0; queue = queue[1:] {
		for _, item := range queue[0].Root.Children {
			if item.Spec() == kind {
				blocks = append(blocks, item)
			}
			if !isInclude(item) {
				continue
			}
			for _, path := range item.Texts {
				if source, err := v.result.Follow(path.Source, syntax.Unquote(path.Text())); err == nil && !seen[source] && len(seen) <= language.MaxIncludes {
					seen[source], queue = true, append(queue, syntax.NewOutline(source))
				}
			}
		}
	}
	return blocks
}

func (v *view) definition(p *params) []location {
	locations := []location{}
	for _, at := range v.definitions(v.offset(p.Position)) {
		locations = append(locations, v.location(at))
	}
	return locations
}

func (v *view) definitions(offset int) []diagnostics.Span {
	item, text := v.outline.At(offset), v.source.Text()
	if item == v.outline.Root {
		return nil
	}
	start := len(strings.TrimRight(text[:offset], nameCharacters+"."))
	word := text[start : len(text)-len(strings.TrimLeft(text[offset:], nameCharacters+"."))]
	if _, name, isLocal := strings.Cut(word, "local."); isLocal && v.localDefinition(name) != nil {
		return v.localDefinition(name)
	}
	if found := v.named(item, offset); found != nil {
		return found
	}
	if !item.IsBlock {
		item = item.Parent
	}
	return v.settingPlaces(item)
}

// named returns what the quoted text at an offset names: a file, a template, a radio, a mode or an exposure.
func (v *view) named(item *syntax.Item, offset int) []diagnostics.Span {
	value, isText := textAt(item, offset)
	var blocks []*syntax.Item
	switch {
	case isAttribute(item, "extends"):
		blocks = v.templatesOf(item.Parent)
	case !isText:
	case isInclude(item), isAttribute(item, "paths"), isAttribute(item, "file") && len(v.settingsOf(item.Parent)) == 0:
		if source, err := v.result.Follow(v.source, value); err == nil {
			return []diagnostics.Span{source.Span(0, 0)}
		}
	case isAttribute(item, "simultaneous"):
		for _, m := range v.members(item) {
			if m.name == value {
				blocks = append(blocks, m.block)
			}
		}
	case item.Spec() == language.Evaluated, item.Spec() == language.RadioExposure:
		blocks = slices.DeleteFunc(blocksIn(outermost(item), language.Exposure), func(e *syntax.Item) bool { return e.Label != value })
	}
	var found []diagnostics.Span
	for _, block := range blocks {
		found = append(found, block.NameSpan)
	}
	return found
}

func (v *view) localDefinition(name string) []diagnostics.Span {
	for _, block := range v.inScope(language.Locals) {
		if i := slices.IndexFunc(block.Children, func(local *syntax.Item) bool { return local.Name == name }); i >= 0 {
			return []diagnostics.Span{block.Children[i].NameSpan}
		}
	}
	return nil
}

// settingPlaces returns where the settings of a link, a skip or a sources block are. For a link that
// has none, it returns where its files start.
func (v *view) settingPlaces(block *syntax.Item) []diagnostics.Span {
	var places []diagnostics.Span
	seen := map[diagnostics.Span]bool{}
	for _, s := range v.settingsOf(block) {
		if !s.Default && !seen[s.At] {
			seen[s.At], places = true, append(places, s.At)
		}
	}
	if file := textOf(block, "file"); len(places) == 0 && block.Spec() == language.Firmware && file != "" {
		paths, _ := v.result.Glob(v.source, file) // A diagnostic says why there are none.
		for _, path := range paths {
			source, _ := v.result.Open(path)
			places = append(places, source.Span(0, 0))
		}
	}
	return places
}
