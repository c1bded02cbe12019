package lsp

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/text/safetext"
)

// capabilities is what the client says that it can do. What it leaves out, it cannot.
type capabilities struct {
	Workspace struct {
		ApplyEdit             bool `json:"applyEdit"`
		DidChangeWatchedFiles struct {
			DynamicRegistration bool `json:"dynamicRegistration"`
		} `json:"didChangeWatchedFiles"`
		InlayHint struct {
			RefreshSupport bool `json:"refreshSupport"`
		} `json:"inlayHint"`
	} `json:"workspace"`
	TextDocument struct {
		Completion struct {
			CompletionItem struct {
				SnippetSupport      bool    `json:"snippetSupport"`
				DocumentationFormat formats `json:"documentationFormat"`
			} `json:"completionItem"`
			CompletionItemKind kinds `json:"completionItemKind"`
		} `json:"completion"`
		Hover struct {
			ContentFormat formats `json:"contentFormat"`
		} `json:"hover"`
		CodeAction struct {
			CodeActionLiteralSupport *struct{} `json:"codeActionLiteralSupport"`
			IsPreferredSupport       bool      `json:"isPreferredSupport"`
		} `json:"codeAction"`
		DocumentSymbol struct {
			HierarchicalDocumentSymbolSupport bool  `json:"hierarchicalDocumentSymbolSupport"`
			SymbolKind                        kinds `json:"symbolKind"`
		} `json:"documentSymbol"`
	} `json:"textDocument"`
}

// takesEdits reports whether a code action may be an edit. Otherwise it must be a command.
func (c *capabilities) takesEdits() bool {
	return c.TextDocument.CodeAction.CodeActionLiteralSupport != nil
}

// offer returns the server's capabilities for this client. It asks for the whole text at each change.
func (c *capabilities) offer() json.RawMessage {
	actions := `"codeActionProvider": {"codeActionKinds": ["quickfix"]}`
	if !c.takesEdits() {
		actions = fmt.Sprintf(`"codeActionProvider": true, "executeCommandProvider": {"commands": [%q]}`, applyCommand)
	}
	return fmt.Appendf(nil, `{
		"positionEncoding": "utf-16",
		"textDocumentSync": {"openClose": true, "change": 1, "save": {}},
		"hoverProvider": true,
		"inlayHintProvider": true,
		"completionProvider": {"triggerCharacters": [".", "\""]},
		"definitionProvider": true,
		"documentSymbolProvider": true,
		"documentFormattingProvider": true,
		%s
	}`, actions)
}

// kinds lists the kinds of symbol or completion that a client knows.
type kinds struct {
	ValueSet []int `json:"valueSet"`
}

// choose returns the kind that is wanted, or else one from the protocol's first version, which every client knows.
func (k kinds) choose(wanted, basic int) int {
	if slices.Contains(k.ValueSet, wanted) {
		return wanted
	}
	return basic
}

// format is a way to write text for the client.
type format string

const (
	plainText format = "plaintext"
	markdown  format = "markdown"
)

// formats lists those that a client shows, its favourite first.
type formats []format

func (list formats) preferred() format {
	if i := slices.IndexFunc(list, func(f format) bool { return f == plainText || f == markdown }); i >= 0 {
		return list[i]
	}
	return plainText
}

// manual takes Markdown from the language's tables, whose only markup is code.
func (f format) manual(text string) string {
	if f == markdown {
		return text
	}
	return strings.ReplaceAll(text, "`", "")
}

// section is a heading of rflint's own, a summary, and a list. The last two may hold users' text.
func (f format) section(heading, summary string, items ...string) string {
	lines := []string{heading + ": " + safetext.Controls(summary)}
	item := func(text string) string { return "- " + safetext.Controls(text) }
	if f == markdown {
		lines[0], item = "**"+heading+"**: "+safetext.Markdown(summary), safetext.MarkdownItem
	}
	for _, text := range items {
		lines = append(lines, item(text))
	}
	return strings.Join(lines, "\n")
}
