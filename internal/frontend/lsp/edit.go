package lsp

import (
	"context"
	"encoding/json"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/charset"
)

// codeActions answers the diagnostics on the lines of a range: fixes first, then skips and ignore comments.
func (v *view) codeActions(p *params) []codeAction {
	actions, waivers := []codeAction{}, []codeAction{}
	if p.Range == nil {
		return actions
	}
	text := v.source.Text()
	from, to := charset.LineStart(text, v.offset(p.Range.Start)), charset.LineEnd(text, v.offset(p.Range.End))
	// Diagnostics under several rule sets offer the same edit.
	type offer struct {
		title string
		edit  diagnostics.Edit
	}
	offered := map[offer]bool{}
	add := func(list *[]codeAction, d diagnostics.Diagnostic, fixes ...diagnostics.Fix) {
		for _, fix := range fixes {
			if key := (offer{fix.Title, fix.Edits[0]}); !offered[key] {
				offered[key], *list = true, append(*list, v.action(d, fix))
			}
		}
	}
	for _, d := range v.result.Diagnostics {
		if d.Span.Source == v.source && d.Span.End >= from && d.Span.Start <= to {
			add(&actions, d, d.Fixes...)
			add(&waivers, d, v.skipping(d)...)
			add(&waivers, d, v.ignoring(d)...)
		}
	}
	return append(actions, waivers...)
}

func (v *view) action(d diagnostics.Diagnostic, fix diagnostics.Fix) codeAction {
	edit := workspaceEdit{Changes: map[string][]textEdit{}}
	for _, e := range fix.Edits {
		uri := v.uri(e.Span.Source)
		edit.Changes[uri] = append(edit.Changes[uri], textEdit{v.textRange(e.Span), e.NewText})
	}
	client := &v.client.Capabilities
	if client.takesEdits() {
		return codeAction{
			Title: fix.Title, Kind: "quickfix", Diagnostics: []diagnostic{v.diagnostic(d)}, Edit: &edit,
			IsPreferred: fix.Safe && client.TextDocument.CodeAction.IsPreferredSupport,
		}
	}
	command := codeAction{Title: fix.Title, Command: applyCommand, Arguments: []workspaceEdit{edit}}
	if !client.Workspace.ApplyEdit {
		command.Edit = &edit // The server cannot send it later, and a script can read it here.
	}
	return command
}

// applyCommand has the server send its argument back as an edit.
const applyCommand = "rflint.applyEdit"

func (s *server) execute(ctx context.Context, raw json.RawMessage) (json.RawMessage, *jsonrpc2.Error) {
	var p commandParams
	if err := json.Unmarshal(raw, &p); err != nil || p.Command != applyCommand || len(p.Arguments) != 1 {
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: "the only command is " + applyCommand + ", with one edit"}
	}
	if !s.client.Capabilities.Workspace.ApplyEdit {
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "this editor takes no edits from a server; make the change by hand"}
	}
	s.ask(ctx, "workspace/applyEdit", encode(applyParams{p.Arguments[0]}))
	return null, nil
}

func (v *view) formatting(*params) []textEdit {
	if v.isHCL {
		if text, problems := syntax.Format(v.source); len(problems) == 0 && text != v.source.Text() {
			return []textEdit{{v.textRange(v.outline.Root.Span), text}}
		}
	}
	return []textEdit{}
}
