package lsp

import (
	"strings"
	"unicode/utf16"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/text/charset"
	"github.com/rflint/rflint/internal/text/safetext"
)

// offsetOf returns the byte offset of a position, which counts UTF-16 units. One past the end of
// its line or of the text means that end.
func offsetOf(text string, p position) int {
	at := 0
	for range p.Line {
		end := strings.IndexAny(text[at:], "\r\n")
		if end < 0 {
			return len(text)
		}
		if at += end + 1; strings.HasPrefix(text[at-1:], "\r\n") {
			at++
		}
	}
	units := 0
	for i, r := range text[at:] {
		if units >= p.Character || r == '\r' || r == '\n' {
			return at + i
		}
		units += utf16.RuneLen(r)
	}
	return len(text)
}

// translator turns the spans of the last lint into the client's URIs and positions.
type translator struct {
	*server
	uris map[*diagnostics.Source]string
}

func (s *server) translator() *translator {
	return &translator{server: s, uris: map[*diagnostics.Source]string{}}
}

func (t *translator) uri(source *diagnostics.Source) string {
	if t.uris[source] == "" {
		t.uris[source] = t.uriOf(t.result.Path(source))
	}
	return t.uris[source]
}

func (t *translator) position(source *diagnostics.Source, offset int) position {
	text := source.Text()
	p := position{
		Line:      source.Span(offset, offset).Range().Start.Line - 1,
		Character: charset.UTF16Length(text[charset.LineStart(text, offset):offset]),
	}
	if d := t.documents[t.uri(source)]; p.Line == 0 && d != nil && strings.HasPrefix(d.text, "\ufeff") {
		p.Character++
	}
	return p
}

func (t *translator) textRange(s diagnostics.Span) textRange {
	return textRange{t.position(s.Source, s.Start), t.position(s.Source, s.End)}
}

func (t *translator) location(s diagnostics.Span) location {
	return location{t.uri(s.Source), t.textRange(s)}
}

var severities = map[diagnostics.Severity]int{diagnostics.Error: 1, diagnostics.Warning: 2, diagnostics.Note: 3}

func (t *translator) diagnostic(d diagnostics.Diagnostic) diagnostic {
	out := diagnostic{
		Range: t.textRange(d.Span), Severity: severities[d.Severity], Code: d.Code, Source: "rflint", Message: safetext.Controls(d.Message()),
	}
	for _, r := range d.Related {
		out.Related = append(out.Related, related{t.location(r.Span), safetext.Controls(r.Message())})
	}
	return out
}
