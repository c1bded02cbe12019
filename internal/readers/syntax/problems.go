package syntax

import (
	"errors"
	"fmt"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
)

// The codes of what reading a file can find.
const (
	CodeSyntax      = "syntax"
	CodeInvalid     = "invalid"
	CodeLimit       = "limit"
	CodeOverridden  = "overridden"
	CodeSpelling    = "spelling"
	CodeSuspectUnit = "suspect-unit"
	CodeUnjudged    = "unjudged"
)

// Problem returns an error diagnostic.
func Problem(code string, at diagnostics.Span, title, help string) diagnostics.Diagnostic {
	return diagnostics.Diagnostic{Code: code, Severity: diagnostics.Error, Span: at, Title: title, Help: help}
}

// TooManyProblems returns the diagnostic that ends a list cut at its limit.
func TooManyProblems(at diagnostics.Span) diagnostics.Diagnostic {
	return Problem(CodeLimit, at, fmt.Sprintf("the file has more than %d problems, the limit", language.MaxProblems),
		"fix those that are shown, and run rflint again")
}

// SafeFix returns the fix that writes new text in place of a span, keeping its meaning.
func SafeFix(at diagnostics.Span, newText string) []diagnostics.Fix {
	return []diagnostics.Fix{{Title: "Write " + newText, Safe: true, Edits: []diagnostics.Edit{{Span: at, NewText: newText}}}}
}

// ExpressionHelp lists what an expression may hold.
const ExpressionHelp = "use literals, lists, local.NAME, arithmetic, comparisons, conditionals, min, max, abs, mw_to_dbm and dbm_to_mw"

// Unreadable returns the diagnostic for a file that could not be read.
func Unreadable(at diagnostics.Span, what string, cause error) diagnostics.Diagnostic {
	code := CodeInvalid
	if errors.As(cause, new(language.LimitError)) {
		code = CodeLimit
	}
	return Problem(code, at, what+": "+cause.Error(), "")
}

// HasError reports whether any of the diagnostics is an error.
func HasError(list []diagnostics.Diagnostic) bool {
	return slices.ContainsFunc(list, func(d diagnostics.Diagnostic) bool { return d.Severity == diagnostics.Error })
}
