package syntax

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/rflint/rflint/internal/language"
)

// take moves past one token of an expression.
func (g *guard) take() {
	if g.expressionTokens++; g.expressionTokens > language.MaxElements {
		g.stop(CodeLimit, g.token, "the expression has more than the limit of 10,000 tokens", "")
	}
	g.advance()
}

func (g *guard) unsupported(what string) bool {
	return g.fail(CodeInvalid, g.token, what+" are not part of the rflint language", ExpressionHelp)
}

func (g *guard) expression() bool {
	for g.operand() {
		switch t := g.token; {
		case t.oneOf("[."):
			return g.unsupported("indexes and attributes of a value")
		case t.is("?"):
			if g.take(); !g.expression() || !g.token.is(":") && !g.unexpected("the : of a conditional") {
				return false
			}
		case t.oneOf("+-*/%<>") || t.is("==") || t.is("!=") || t.is("<=") || t.is(">=") || t.is("&&") || t.is("||"):
		default:
			return !g.stopped
		}
		g.take()
	}
	return false
}

func (g *guard) operand() bool {
	for g.token.oneOf("-!") {
		g.take()
	}
	switch t := g.token; {
	case t.kind == number || t.kind == quoted || t.kind == heredoc:
		return g.literal()
	case t.kind == identifier:
		return g.reference()
	case t.is("("):
		return g.bracketed(")", false)
	case t.is("["):
		return g.bracketed("]", true)
	case t.is("{"):
		return g.unsupported("objects")
	}
	return g.unexpected("a value")
}

func (g *guard) literal() bool {
	t := g.token
	switch {
	case t.flaw == unclosed:
		return g.fail(CodeSyntax, t, "this text is never closed", "end it with a straight quote on the same line, or a heredoc with its marker")
	case t.flaw == interpolated:
		return g.unsupported("string templates")
	case t.kind == number && len(t.text) > language.MaxNumberLength:
		return g.stop(CodeLimit, t, fmt.Sprintf("the number is longer than the limit of %d characters", language.MaxNumberLength), "")
	case t.kind == number:
		if _, err := ParseNumber(t.text); errors.Is(err, ErrMagnitude) {
			return g.stop(CodeLimit, t, t.text+" is past the limit on numbers", language.MagnitudeRule)
		} else if err != nil {
			return g.fail(CodeSyntax, t, t.text+" is not a number", "")
		}
	default:
		// The library makes a token of each line of a text, and of each sign that could start a template.
		pieces := strings.Count(t.text, "\n") + strings.Count(t.text, "$") + strings.Count(t.text, "%")
		g.expressionTokens, g.tokens = g.expressionTokens+pieces, g.tokens+pieces
	}
	g.take()
	return !g.stopped
}

// ErrMagnitude is the error for a number past the limit on magnitude.
var ErrMagnitude = errors.New(language.MagnitudeRule)

// ParseNumber reads a decimal number, with a sign and an exponent if it has them.
func ParseNumber(text string) (float64, error) {
	digits := strings.TrimPrefix(text, "-")
	if digits == "" || !isDigit(digits[0]) || numberSize(digits) != len(digits) {
		return 0, strconv.ErrSyntax
	}
	x, err := strconv.ParseFloat(text, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		return 0, err
	}
	if x == 0 {
		// Too small a number reads as 0, and the HCL library would still work out a huge exponent.
		mantissa, exponent, _ := strings.Cut(strings.ToLower(digits), "e")
		if strings.Trim(mantissa, "0.") != "" || len(exponent) > 4 {
			return 0, ErrMagnitude
		}
		return 0, nil // And never -0.
	}
	if !language.InMagnitude(x) {
		return 0, ErrMagnitude
	}
	return x, nil
}

func (g *guard) reference() bool {
	if g.token.text == "for" {
		return g.unsupported("for expressions")
	}
	name := g.token.text
	g.expressionTokens++
	if !g.name("a value") {
		return false
	}
	if g.token.is("(") {
		return g.bracketed(")", true)
	}
	if g.token.is(".") && name != "true" && name != "false" && name != "null" {
		g.take()
		g.expressionTokens++
		return g.name("a name after the point")
	}
	return true
}

// bracketed checks one expression in brackets, or a list of them.
func (g *guard) bracketed(closer string, list bool) bool {
	if g.brackets++; g.brackets > language.MaxNesting {
		return g.tooDeep()
	}
	opener := g.token
	g.take()
	for !list || !g.token.is(closer) {
		if !g.expression() {
			return false
		}
		if !list || !g.token.is(",") {
			break
		}
		g.take()
	}
	if !g.token.is(closer) {
		help := "add the " + closer
		if list {
			help += ", or a comma between two values"
		}
		return g.fail(CodeSyntax, opener, fmt.Sprintf("this %s is not closed", opener.text), help)
	}
	g.brackets--
	g.take()
	return true
}
