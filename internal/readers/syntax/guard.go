package syntax

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// guardSource checks a file's grammar and limits. If it finds nothing, the HCL library can parse the
// text safely. It goes on after a bad value, and stops at a fault in the structure.
func guardSource(source *diagnostics.Source) []diagnostics.Diagnostic {
	if len(source.Text()) > language.MaxFileBytes {
		return []diagnostics.Diagnostic{Problem(CodeLimit, source.Span(0, 0), "the file is larger than the limit of 4 MiB", "")}
	}
	g := guard{source: source, lexer: lexer{text: source.Text()}}
	g.advance()
	if g.body(0) && g.token.kind != endOfFile {
		g.fail(CodeSyntax, g.token, "this } closes no block", "remove it, or add the missing {")
	}
	return append(g.problems, g.lookalikes.problems()...)
}

type guard struct {
	source *diagnostics.Source
	lexer  lexer
	token  token
	// previousEnd is where the token before it ends.
	previousEnd int
	problems    []diagnostics.Diagnostic
	lookalikes  lookalikes
	// stopped ends the check: only the end of the file is read from then on.
	stopped bool
	// brackets counts those open in the current expression, inside which lines do not end it.
	brackets                 int
	tokens, expressionTokens int
}

func (g *guard) span(t token) diagnostics.Span { return g.source.Span(t.start, t.end) }

// fail records a problem and returns false.
func (g *guard) fail(code string, at token, title, help string) bool {
	if !g.stopped {
		g.problems = append(g.problems, Problem(code, g.span(at), title, help))
	}
	return false
}

func (g *guard) stop(code string, at token, title, help string) bool {
	g.fail(code, at, title, help)
	g.stopped, g.token = true, token{start: at.end, end: at.end}
	return false
}

func (g *guard) tooDeep() bool {
	return g.stop(CodeLimit, g.token, fmt.Sprintf("nesting is deeper than the limit of %d levels", language.MaxNesting), "")
}

func (g *guard) advance() {
	g.previousEnd = g.token.end
	for !g.stopped {
		t := g.lexer.next()
		g.token = t
		if g.tokens++; g.tokens > language.MaxFileTokens {
			g.stop(CodeLimit, t, "the file has more than the limit of 2,000,000 tokens", "split it into several files")
			return
		}
		if t.flaw != sound || t.kind == oddSpace {
			g.lookalikes.note(t, g.span(t))
		}
		if t.kind == comment && t.flaw == unclosed {
			g.stop(CodeSyntax, t, "this comment is never closed", "end it with */")
		}
		if t.kind != comment && t.kind != oddSpace && (t.kind != newline || g.brackets == 0) {
			return
		}
	}
}

func (g *guard) unexpected(wanted string) bool {
	found := strconv.Quote(language.Brief(g.token.text))
	switch g.token.kind {
	case newline:
		found = "the end of the line"
	case endOfFile:
		found = "the end of the file"
	case quoted:
		found = "the text " + language.Brief(g.token.text)
	default:
	}
	return g.fail(CodeSyntax, g.token, fmt.Sprintf("expected %s, found %s", wanted, found), "")
}

// body checks statements up to a closing brace or the end of the file.
func (g *guard) body(depth int) bool {
	for {
		for g.token.kind == newline {
			g.advance()
		}
		if g.token.kind == endOfFile || g.token.is("}") {
			return !g.stopped
		}
		if len(g.problems) >= language.MaxProblems {
			g.problems = append(g.problems, TooManyProblems(g.span(g.token)))
			return false
		}
		if !g.statement(depth) {
			return false
		}
		if g.token.is("}") {
			return g.fail(CodeSyntax, g.token, "this } needs a line of its own", "")
		}
		if !g.token.endsLine() {
			return g.unexpected("the end of the line")
		}
	}
}

// name checks an identifier and moves past it.
func (g *guard) name(wanted string) bool {
	text := g.token.text
	if g.token.kind != identifier || utf8.RuneCountInString(text) != len(text) && !hclsyntax.ValidIdentifier(text) {
		return g.unexpected(wanted)
	}
	g.advance()
	return true
}

func (g *guard) statement(depth int) bool {
	name := g.token
	g.expressionTokens = 0
	if strings.HasPrefix(g.lexer.text[name.start:], "<<<<<<<") {
		return g.fail(CodeSyntax, name, "the file holds a merge conflict", "resolve it and remove the markers")
	}
	if !g.name("an attribute or block name") {
		return false
	}
	if g.token.is("=") {
		return g.attribute(name)
	}
	if attribute, _ := language.AnyAttribute(name.text); attribute != nil && !g.token.is("{") {
		return g.unexpected("= after " + name.text)
	}
	for !g.token.is("{") {
		if g.token.kind == quoted && !g.literal() || g.token.kind != quoted && !g.token.is("{") && !g.name("= or a block's {") {
			return false
		}
	}
	return g.block(name, depth+1)
}

func (g *guard) block(name token, depth int) bool {
	if depth > language.MaxNesting {
		return g.tooDeep()
	}
	g.advance()
	switch {
	case g.token.endsLine():
		if !g.body(depth) {
			return false
		}
	case !g.token.is("}"):
		inner := g.token
		if !g.name("an attribute or the end of the line") {
			return false
		}
		if !g.token.is("=") {
			return g.fail(CodeSyntax, inner, "a block on one line holds one name = value", "start a new line after the {")
		}
		if !g.attribute(inner) {
			return false
		}
	}
	if !g.token.is("}") {
		return g.fail(CodeSyntax, name, fmt.Sprintf("this %s block is not closed", language.Brief(name.text)),
			"add its }; a block that starts its content on the line of the { ends on that line")
	}
	g.advance()
	return true
}

// attribute checks the value after an "=". It reports whether the check can go on.
func (g *guard) attribute(name token) bool {
	g.expressionTokens = 0
	g.advance()
	first, before := g.token, len(g.problems)
	if g.expression() && (g.token.endsLine() || g.token.is("}") || g.unexpected("the end of the line")) {
		g.adviseOnDash(name, first)
		return true
	}
	if g.stopped {
		return false
	}
	value, balanced := g.skipValue(first)
	if better, found := Advise(CodeSyntax, name.text, value, value.Text()); found {
		g.problems = append(g.problems[:before], better)
		g.lookalikes.forget(value)
	}
	return balanced
}

// adviseOnDash explains a dash between two values. In "7–12" or "12–7" it marks a range, and the
// plain minus that stands in for other dashes would make it a subtraction.
func (g *guard) adviseOnDash(name, first token) {
	value, between := g.source.Span(first.start, g.previousEnd), false
	for _, dash := range slices.Backward(g.lookalikes.minuses) {
		if dash.Span.Start < first.start {
			break
		}
		before := strings.TrimRightFunc(g.source.Text()[first.start:dash.Span.Start], unicode.IsSpace)
		if dash.Span.Text() == "−" && first.start+len(before) < dash.Span.Start && !isAscending(value.Text()) {
			continue // A true minus sign with a space before it is a typeset subtraction.
		}
		between = between || before != "" && !strings.ContainsAny(before[len(before)-1:], "([,?:<>=*/")
	}
	if !between {
		return
	}
	problem, found := Advise(CodeSyntax, name.text, value, value.Text())
	if !found {
		problem = Problem(CodeSyntax, value, language.Brief(value.Text())+" has a dash, which could mark a range or a subtraction",
			"for a range, write its worst case; for a subtraction, write the keyboard's minus (-)")
	}
	g.problems = append(g.problems, problem)
	g.lookalikes.forget(value)
}

func isAscending(value string) bool {
	r, _ := labnotation.ParseRange(labnotation.Normalize(value), labnotation.UnknownMark)
	return r != nil && r.From.Value <= r.To.Value
}

// skipValue moves to the end of a bad value and returns it. It reports false if the end is in doubt.
func (g *guard) skipValue(first token) (diagnostics.Span, bool) {
	g.lexer.at, g.brackets = first.start, 0
	value := g.source.Span(first.start, first.start)
	for depth := 0; ; value.End = g.token.end {
		g.token = g.lexer.significant()
		switch {
		case g.token.kind == endOfFile || g.token.flaw == unclosed || depth > language.MaxNesting:
			return value, false
		case depth == 0 && (g.token.kind == newline || g.token.is("}")):
			return value, true
		case depth > 0 && g.token.is("=") && !first.is("{"):
			return value, false // An open bracket has run into the next attribute.
		case g.token.oneOf("([{"):
			depth++
		case g.token.oneOf(")]}"):
			depth = max(0, depth-1)
		}
	}
}
