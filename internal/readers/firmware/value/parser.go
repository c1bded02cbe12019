package value

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/firmware/code"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

// parser evaluates an expression as it reads it. What it does not understand makes the whole unknown.
type parser struct {
	*Evaluator
	tokens []token
	at     int
	syntax facts.Syntax
	fault  string
}

func (p *parser) ahead(n int) string {
	if p.at+n >= len(p.tokens) {
		return ""
	}
	return p.tokens[p.at+n].text
}

func (p *parser) kind(n int) code.Kind {
	if p.at+n >= len(p.tokens) {
		return code.End
	}
	return p.tokens[p.at+n].kind
}

func (p *parser) is(words ...string) bool { return slices.Contains(words, p.ahead(0)) }

func (p *parser) take(words ...string) bool {
	found := p.is(words...) && p.at < len(p.tokens)
	if found {
		p.at++
	}
	return found
}

func (p *parser) fail() []Bound { return p.stop("it is not a constant expression") }

func (p *parser) stop(why string) []Bound {
	if p.fault == "" {
		p.fault = why
	}
	p.at = len(p.tokens)
	return nil
}

// closer returns the index of the token that closes the bracket n tokens ahead, or -1.
func (p *parser) closer(n int) int {
	depth := 0
	for i := p.at + n; i < len(p.tokens); i++ {
		switch p.tokens[i].text {
		case "(", "[", "{":
			depth++
		case ")", "]", "}":
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return -1
}

// skip passes over the bracket that is next, with all that it holds.
func (p *parser) skip() {
	if closer := p.closer(0); closer >= 0 {
		p.at = closer + 1
	} else {
		p.fail()
	}
}

// since returns the place of what was read from a token on, as far as that stands in one value.
func (p *parser) since(first int) diagnostics.Span {
	first = min(first, len(p.tokens)-1)
	span, last := p.tokens[first].at, p.tokens[max(first, p.at-1)]
	if last.from == p.tokens[first].from && last.at.End > span.End {
		span.End = last.at.End
	}
	return span
}

// list reads items up to a closing bracket. Each is a value that the whole can have.
func (p *parser) list(closer string) []Bound {
	bounds := slices.Clone(p.choice())
	for p.take(",") && !p.is(closer) {
		bounds = append(bounds, p.choice()...)
	}
	if closer != "" && !p.take(closer) {
		return p.fail()
	}
	return tidy(bounds)
}

// choice reads "a ? b : c" and "b if a else c". Either arm counts, whatever the condition.
func (p *parser) choice() []Bound {
	if p.depth++; p.depth > maxDepth {
		p.stop(tooDeep)
	}
	defer func() { p.depth-- }()
	if p.passCondition() {
		first := p.choice()
		if !p.take(":") {
			return p.fail()
		}
		return tidy(slices.Concat(first, p.choice()))
	}
	if p.kind(0) == code.Name && p.ahead(1) == "=" {
		p.at += 2 // "a = b" is worth b.
		return p.choice()
	}
	bounds := p.binary(1)
	if p.syntax == facts.Python && p.take("if") {
		for p.at < len(p.tokens) && !p.is("else") {
			p.step()
		}
		if !p.take("else") {
			return p.fail()
		}
		return tidy(slices.Concat(bounds, p.choice()))
	}
	return bounds
}

func (p *parser) step() {
	if p.is("(", "[", "{") {
		p.skip()
	} else {
		p.at++
	}
}

// passCondition passes over "a ?" if that is next.
func (p *parser) passCondition() bool {
	if p.syntax != facts.C && p.syntax != facts.JavaScript {
		return false
	}
	look := parser{tokens: p.tokens, at: p.at}
	for look.at < len(p.tokens) && !look.is("?", ",", ":", ")", "]", "}") {
		look.step()
	}
	if !p.spend((look.at - p.at) / 8) {
		p.stop(tooLarge)
	}
	if p.fault != "" || !look.take("?") {
		return false
	}
	p.at = look.at
	return true
}

func (p *parser) precedence() int {
	// Only C and JavaScript put comparisons above the operators on bits.
	comparison := 0
	if p.syntax == facts.C || p.syntax == facts.JavaScript {
		comparison = 4
	}
	switch p.ahead(0) {
	case "||", "or", "??":
		return 1
	case "&&", "and":
		return 2
	case "==", "!=", "===", "!==":
		return 3 + comparison
	case "<", ">", "<=", ">=":
		return 3 + comparison + comparison/4
	case "|":
		return 4
	case "^":
		return 5
	case "&":
		return 6
	case "<<", ">>":
		return 9
	case "+", "-":
		return 10
	case "*", "/", "//", "%":
		return 11
	}
	return 0
}

func (p *parser) binary(least int) []Bound {
	first := p.at
	left := p.unary()
	for p.syntax == facts.Rust && p.is("as") && p.kind(1) == code.Name {
		left, p.at = convert(left, p.ahead(1)), p.at+2
	}
	for level := p.precedence(); level >= least; level = p.precedence() {
		operator := p.ahead(0)
		p.at++
		if p.isFieldShift(operator, left) {
			p.at++
			continue
		}
		right := p.binary(level + 1)
		switch {
		case p.fault != "":
		case level <= 2 && p.syntax != facts.C && p.syntax != facts.Rust:
			// In Python and JavaScript, "a or b" is a or b.
			left = tidy(slices.Concat(left, right))
		default:
			left = p.combine(operator, left, right, first)
		}
	}
	return left
}

// isFieldShift reports whether Nordic's "<< RADIO_TXPOWER_TXPOWER_Pos" or "& ..._Msk" is next, which change nothing.
func (p *parser) isFieldShift(operator string, left []Bound) bool {
	name := p.ahead(0)
	return len(left) > 0 && strings.HasPrefix(name, "RADIO_TXPOWER_") &&
		(operator == "<<" && strings.HasSuffix(name, "_Pos") || operator == "&" && strings.HasSuffix(name, "_Msk"))
}

func (p *parser) combine(operator string, left, right []Bound, first int) []Bound {
	if p.fault != "" || !p.spend(len(left)*len(right)) {
		return p.stop(tooLarge)
	}
	o := operation{operator, p.syntax, p.since(first)}
	// With an operand whose definitions are all excused, the other is no longer judged with it.
	if len(left) == 0 != (len(right) == 0) {
		return []Bound{o.unknown("it calculates with a constant whose definitions are all skipped")}
	}
	bounds := make([]Bound, 0, len(left)*len(right))
	for _, a := range left {
		for _, b := range right {
			bounds = append(bounds, o.apply(a, b))
		}
	}
	return tidy(bounds)
}

func (p *parser) unary() []Bound {
	first, size := p.at, p.castSize()
	if size == 0 && !p.is("-", "+", "~", "!", "not") {
		bounds := p.postfix()
		if p.take("**") {
			return p.combine("**", bounds, p.nested(p.unary), first)
		}
		return bounds
	}
	if size > 0 {
		words := p.words(p.at+1, p.at+size-1)
		p.at += size
		return convert(p.nested(p.unary), words)
	}
	operator := p.ahead(0)
	p.at++
	if operator == "not" {
		return each(p.nested(func() []Bound { return p.binary(3) }), operation{"!", p.syntax, p.since(first)}.unary)
	}
	bounds := p.nested(p.unary)
	if operator == "!" && p.syntax == facts.Rust && slices.ContainsFunc(bounds, func(b Bound) bool { return !b.Switch }) {
		return p.fail()
	}
	return each(bounds, operation{operator, p.syntax, p.since(first)}.unary)
}

func (p *parser) nested(read func() []Bound) []Bound {
	if p.depth++; p.depth > maxDepth {
		p.stop(tooDeep)
	}
	defer func() { p.depth-- }()
	return read()
}

func (p *parser) words(from, to int) string {
	var words []string
	for _, t := range p.tokens[from:to] {
		words = append(words, t.text)
	}
	return strings.Join(words, " ")
}

// castSize returns how many tokens the cast that is next has, or 0.
func (p *parser) castSize() int {
	const longest = 8
	if !p.is("(") || p.tokens[p.at].from.Syntax != facts.C {
		return 0
	}
	size := 1
	for size < longest && (p.kind(size) == code.Name || p.ahead(size) == "::") {
		size++
	}
	if size == 1 || p.ahead(size) != ")" {
		return 0
	}
	// "(A) - 1" subtracts unless A is a type.
	switch next := p.kind(size + 1); {
	case next == code.Name || next == code.Number:
	case next == code.Operator && slices.Contains([]string{"(", "-", "+", "~", "!"}, p.ahead(size+1)) && (isTypeName(p.ahead(size-1)) || p.ahead(1) == "enum"):
	default:
		return 0
	}
	return size + 1
}

func isTypeName(word string) bool {
	_, known := numericType(word)
	return known && word != "number" || strings.HasSuffix(word, "_t")
}
