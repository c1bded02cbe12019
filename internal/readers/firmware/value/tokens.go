package value

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/firmware/code"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/support/memo"
)

// token is a token of a value, or of a macro that was put into it.
type token struct {
	text string
	kind code.Kind
	// variable is set for ${NAME} and the like, whose text is the name.
	variable bool
	at       diagnostics.Span
	from     *Text
	// via is the innermost of the macros that it came from.
	via *expansion
}

type expansion struct {
	Definition
	outer *expansion
}

var variablePattern = memo.Pattern(`^\$(?:\{([\w.:@-]+)\}|\(([\w.-]+)\)|([A-Za-z_]\w*))`)

func (e *Evaluator) tokens(t Text) []token {
	if tokens, known := e.lexed[t]; known {
		return tokens
	}
	text := t.In(t.Source.Text())
	var tokens []token
	for lexer := code.NewLexer(text, 0, t.Syntax); len(tokens) <= maxSteps; {
		next := lexer.Next()
		if next.Kind == code.End {
			break
		}
		start, end := int(next.Start), int(next.End)
		read := token{text: text[start:end], kind: next.Kind, from: &t}
		if read.text == "$" {
			if match := variablePattern().FindStringSubmatch(text[start:]); match != nil {
				end = start + len(match[0])
				read.text, read.kind, read.variable = match[1]+match[2]+match[3], code.Name, true
				lexer = code.NewLexer(text, end, t.Syntax)
			}
		}
		read.at = t.part(start, end)
		tokens = append(tokens, read)
	}
	e.lexed[t] = tokens
	return tokens
}

// part returns the place of a part of the value's text, or the whole if the file writes it differently.
func (t Text) part(start, end int) diagnostics.Span {
	if t.Text != "" {
		return t.Span()
	}
	return t.Source.Span(t.Start+start, t.Start+end)
}

// expression evaluates tokens. A macro is text, so that with "#define A 2 + 3", A * 4 is 14. Each macro for which
// that matters is put in its name's place first, once for each of its definitions. The rest count as values.
func (e *Evaluator) expression(tokens []token, whole Text) []Bound {
	if !e.spend(len(tokens)) {
		return []Bound{unknown(whole.Span(), tooLarge)}
	}
	for i := range tokens {
		meaning, size := e.macroAt(tokens, i)
		if size == 0 || size == len(tokens) && size == 1 {
			continue
		}
		var bounds []Bound
		if meaning.Why != "" {
			bounds = append(bounds, unknown(tokens[i].at, meaning.Why))
		}
		for _, d := range meaning.Definitions {
			if !e.spend(1) {
				return []Bound{unknown(whole.Span(), tooLarge)}
			}
			body, why := e.expand(d, tokens[i:i+size])
			if why != "" {
				bounds = append(bounds, unknown(tokens[i].at, why))
				continue
			}
			bounds = append(bounds, e.expression(slices.Concat(tokens[:i], body, tokens[i+size:]), whole)...)
		}
		return tidy(bounds)
	}
	p := parser{Evaluator: e, tokens: tokens, syntax: whole.Syntax}
	bounds := p.list("")
	if p.fault == "" && p.at < len(tokens) {
		p.fail()
	}
	if p.fault != "" {
		return []Bound{unknown(whole.Span(), p.fault)}
	}
	return bounds
}

// macroAt returns the macro that has to be expanded at a token, and how many tokens it takes. That is 0 if there is none.
func (e *Evaluator) macroAt(tokens []token, i int) (Meaning, int) {
	t := tokens[i]
	p := parser{tokens: tokens, at: i}
	if t.kind != code.Name || t.variable || t.from.Syntax != facts.C || i > 0 && isDot(tokens[i-1].text) || isDot(p.ahead(1)) {
		return Meaning{}, 0
	}
	called := p.ahead(1) == "("
	if _, spelled := e.scope.Spelled(t.text); spelled || called && isBuiltIn(t.text) || isTypeName(t.text) {
		return Meaning{}, 0
	}
	meaning := e.scope.Resolve(Reference{Name: t.text, Called: called, From: *t.from})
	switch takesArguments := func(d Definition) bool { return d.Macro != nil && d.Macro.Parameters != nil }; {
	case called && slices.ContainsFunc(meaning.Definitions, takesArguments) && p.closer(1) > 0:
		return meaning, p.closer(1) - i + 1
	case !called && slices.ContainsFunc(meaning.Definitions, func(d Definition) bool { return e.isLoose(d, 0) }):
		return meaning, 1
	}
	return Meaning{}, 0
}

// isLoose reports whether a macro has an operator outside brackets, which could bind to what stands beside its name.
func (e *Evaluator) isLoose(d Definition, level int) bool {
	if d.Macro == nil || d.Macro.Parameters != nil || d.Text.Syntax != facts.C {
		return false
	}
	if loose, known := e.loose[d.Text]; known || level >= maxDepth {
		return loose || !known
	}
	e.loose[d.Text] = true
	tokens := e.tokens(d.Text)
	p := parser{tokens: tokens}
	for p.is("-", "+") {
		p.at++
	}
	loose := p.at < len(tokens)-1 && (!p.is("(") || p.closer(0) != len(tokens)-1)
	if r, isName := p.reference(); !loose && isName {
		if _, spelled := e.scope.Spelled(r.Name); !spelled {
			loose = slices.ContainsFunc(e.scope.Resolve(r).Definitions, func(inner Definition) bool { return e.isLoose(inner, level+1) })
		}
	}
	e.loose[d.Text] = loose
	return loose
}

// expand returns what a macro's name and arguments become, or says why they cannot.
func (e *Evaluator) expand(d Definition, use []token) ([]token, string) {
	level := 0
	for outer := use[0].via; outer != nil; outer = outer.outer {
		if level++; outer.Name == d.Name {
			return nil, d.Name + " depends on its own value"
		}
	}
	var parameters []string
	if d.Macro != nil {
		parameters = d.Macro.Parameters
	}
	arguments := splitArguments(use[1:])
	switch {
	case level >= maxDepth:
		return nil, tooDeep
	case d.Text.Syntax == facts.Opaque || len(arguments) != len(parameters) || parameters != nil != (len(use) > 1):
		return nil, "rflint cannot expand " + d.Name
	}
	via := &expansion{d, use[0].via}
	var body []token
	for _, t := range e.tokens(d.Text) {
		if i := slices.Index(parameters, t.text); i >= 0 {
			body = append(body, arguments[i]...)
		} else {
			t.via = via
			body = append(body, t)
		}
		if len(body) > maxSteps {
			return nil, tooLarge
		}
	}
	if d.Macro == nil && len(body) > 0 {
		// A constant of the same name is a value, of its own type.
		bracket := func(text string) token { return token{text: text, kind: code.Operator, at: d.At, from: &d.Text} }
		body = slices.Concat([]token{bracket("(")}, body, []token{bracket(")")})
		if _, known := numericType(d.Type); known {
			cast := token{text: d.Type, kind: code.Name, at: d.At, from: &d.Text}
			body = slices.Concat([]token{bracket("("), cast, bracket(")")}, body)
		}
	}
	return body, ""
}

// splitArguments splits "(a, b)" at its commas.
func splitArguments(tokens []token) [][]token {
	var arguments [][]token
	depth, first := 0, 1
	for i, t := range tokens {
		if t.kind == code.Operator && strings.ContainsAny(t.text, "([{") {
			depth++
		} else if t.kind == code.Operator && strings.ContainsAny(t.text, ")]}") {
			depth--
		}
		if depth == 1 && t.text == "," || depth == 0 && i > 1 {
			arguments, first = append(arguments, tokens[first:i]), i+1
		}
	}
	return arguments
}

// placed puts the macros that a token came from before the trails of its values.
func (t token) placed(bounds []Bound) []Bound {
	if t.via == nil {
		return bounds
	}
	return each(bounds, func(b Bound) Bound {
		for via := t.via; via != nil; via = via.outer {
			b.Trail = &Step{Name: via.Name, At: via.At, Next: b.Trail}
		}
		return b
	})
}
