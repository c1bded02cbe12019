package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
)

// lookalikes gathers characters that look right and are not. Text pasted from a document has
// many, so each kind makes one diagnostic.
type lookalikes struct{ spaces, quotes, minuses []diagnostics.Edit }

func (l *lookalikes) note(t token, at diagnostics.Span) {
	add := func(edits *[]diagnostics.Edit, text string) {
		if len(*edits) < language.MaxElements {
			*edits = append(*edits, diagnostics.Edit{Span: at, NewText: text})
		}
	}
	switch {
	case t.kind == oddSpace:
		add(&l.spaces, strings.Repeat(" ", utf8.RuneCountInString(t.text)))
	case t.flaw == oddMinus:
		add(&l.minuses, "-")
	case t.flaw == oddQuotes:
		_, opener := utf8.DecodeRuneInString(t.text)
		_, closer := utf8.DecodeLastRuneInString(t.text)
		add(&l.quotes, `"`+strings.ReplaceAll(t.text[opener:len(t.text)-closer], `"`, `\"`)+`"`)
	}
}

// forget drops those inside a value that has a diagnostic of its own.
func (l *lookalikes) forget(value diagnostics.Span) {
	for _, edits := range []*[]diagnostics.Edit{&l.spaces, &l.quotes, &l.minuses} {
		*edits = slices.DeleteFunc(*edits, func(e diagnostics.Edit) bool { return value.Contains(e.Span) })
	}
}

func (l *lookalikes) problems() []diagnostics.Diagnostic {
	var problems []diagnostics.Diagnostic
	for _, kind := range []struct {
		edits        []diagnostics.Edit
		wrong, right string
	}{
		{l.spaces, "a no-break or other special space", "an ordinary space"},
		{l.quotes, "text in curly or single quotes", `straight double quotes (")`},
		{l.minuses, "a Unicode minus or dash", "the keyboard's minus (-)"},
	} {
		if len(kind.edits) == 0 {
			continue
		}
		problem := Problem(CodeSyntax, kind.edits[0].Span, "HCL does not take "+kind.wrong, "write "+kind.right)
		if len(kind.edits) > 1 {
			problem.Label = fmt.Sprintf("the first of %d in this file", len(kind.edits))
		}
		problem.Fixes = []diagnostics.Fix{{Title: "Write " + kind.right, Safe: true, Edits: kind.edits}}
		problems = append(problems, problem)
	}
	return problems
}
