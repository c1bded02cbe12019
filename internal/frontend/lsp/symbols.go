package lsp

import (
	"encoding/json"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/safetext"
)

// symbols answers with the outline: a tree, or a list for a client that takes no tree.
func (v *view) symbols(p *params) json.RawMessage {
	tree := v.symbolsIn(v.outline.Root)
	if v.client.Capabilities.TextDocument.DocumentSymbol.HierarchicalDocumentSymbolSupport {
		return encode(tree)
	}
	return encode(flatten([]flatSymbol{}, tree, p.TextDocument.URI, ""))
}

func (v *view) symbolsIn(block *syntax.Item) []symbol {
	symbols := []symbol{}
	for _, item := range block.Children {
		if !item.IsBlock && block.Spec() != language.Locals {
			continue
		}
		s := symbol{Name: item.Name, Kind: symbolVariable, Range: v.textRange(item.Span), SelectionRange: v.textRange(item.NameSpan)}
		if item.IsBlock {
			s.Name, s.Children = strings.TrimSpace(item.Name+" "+safetext.Controls(title(item))), v.symbolsIn(item)
			s.Kind = v.client.Capabilities.TextDocument.DocumentSymbol.SymbolKind.choose(symbolStruct, symbolClass)
		}
		symbols = append(symbols, s)
	}
	return symbols
}

// title tells a block from its like: by its label, or for a link or a skip by its key.
func title(block *syntax.Item) string {
	if block.Label != "" || block.Spec() == language.Locals {
		return block.Label
	}
	return textOf(block, "key")
}

func flatten(list []flatSymbol, tree []symbol, uri, container string) []flatSymbol {
	for _, s := range tree {
		list = flatten(append(list, flatSymbol{s.Name, s.Kind, location{uri, s.Range}, container}), s.Children, uri, s.Name)
	}
	return list
}
