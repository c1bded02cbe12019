package lsp

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/firmware"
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
	var found []diagnostics.Span
	for _, quoted := range item.Texts {
		switch value := syntax.Unquote(quoted.Text()); {
		case isInclude(item) && touches(quoted, offset):
			if source, err := v.result.Follow(v.source, value); err == nil {
				found = append(found, source.Span(0, 0))
			}
		case !item.IsBlock && language.Same(item.Name, "extends"):
			for _, template := range v.inScope(language.Template) {
				if template.Label == value {
					found = append(found, template.NameSpan)
				}
			}
		}
	}
	if !item.IsBlock {
		item = item.Parent
	}
	if item.Spec() == language.Firmware {
		return v.settings(item.Span)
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

// settings returns where a firmware block's files set its key, or else where the files start.
func (v *view) settings(block diagnostics.Span) []diagnostics.Span {
	var settings, files []diagnostics.Span
	for _, f := range v.result.Files {
		for _, link := range f.Firmware {
			if !block.Contains(link.Span) || len(files) > 0 {
				continue
			}
			paths, _ := v.result.Glob(v.source, link.File) // A diagnostic says why there are none.
			for _, path := range paths {
				source, _ := v.result.Open(path)
				files = append(files, source.Span(0, 0))
				if reading := firmware.Read(source, link.Key, link.Scale); reading.Highest != nil {
					settings = append(settings, reading.Highest.Span)
				} else if len(reading.Faults) > 0 {
					settings = append(settings, reading.Faults[0].Span)
				}
			}
		}
	}
	if len(settings) == 0 {
		return files
	}
	return settings
}
