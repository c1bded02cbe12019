package value

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/firmware/code"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

func isDot(word string) bool { return word == "." || word == "->" || word == "::" || word == "?." }

// postfix reads an operand with the indexes and methods that follow it.
func (p *parser) postfix() []Bound {
	first := p.at
	bounds := p.operand()
	for p.fault == "" {
		switch method := p.ahead(1); {
		case p.is("["):
			// Any item of a table can be the one.
			p.skip()
		case p.is(".") && p.ahead(2) == "(" && p.syntax == facts.Rust && isMethod(method):
			p.at += 2
			bounds = p.builtIn(method, append([][]Bound{bounds}, p.arguments()...), first)
		case isDot(p.ahead(0)) && p.kind(1) == code.Name:
			if p.at += 2; p.is("(") {
				p.skip()
			}
			bounds = []Bound{unknown(p.since(first), language.Brief(p.since(first).Text())+" is not a constant")}
		default:
			return bounds
		}
	}
	return nil
}

func isMethod(name string) bool {
	return slices.Contains([]string{"min", "max", "clamp", "into", "try_into", "unwrap"}, name)
}

func (p *parser) operand() []Bound {
	if p.at >= len(p.tokens) {
		return p.fail()
	}
	t, first := p.tokens[p.at], p.at
	switch {
	case t.kind == code.Number:
		p.at++
		return t.placed([]Bound{number(t.text, t.from.Syntax, t.at)})
	case t.kind == code.String && (p.syntax != facts.C && p.syntax != facts.Rust || t.text[0] == '"'):
		p.at++
		return t.placed([]Bound{scalar(strings.Trim(t.text, `"'`), t.at)})
	case p.take("("):
		return p.list(")")
	case p.syntax != facts.C && p.take("["):
		return p.list("]")
	case p.syntax == facts.Rust && p.is("&") && p.ahead(1) == "[":
		p.at += 2
		return p.list("]")
	case p.syntax == facts.C && p.take("{"):
		if p.take("}") {
			return []Bound{exactly(0, p.since(first))}
		}
		return p.list("}")
	case p.take("true", "false", "True", "False"):
		return t.placed([]Bound{scalar(t.text, t.at)})
	case p.syntax == facts.Rust && p.is("if"):
		return p.rustChoice()
	}
	return p.nameOrCall()
}

func (p *parser) nameOrCall() []Bound {
	t, first := p.tokens[p.at], p.at
	r, isName := p.reference()
	if !isName {
		return p.fail()
	}
	last := r.Name[strings.LastIndexByte(r.Name, '.')+1:]
	cast := p.templateArgument()
	switch {
	case !p.is("("):
		return t.placed(p.named(r, p.since(first)))
	case last == "MYNEWT_VAL" && p.ahead(2) == ")":
		r.Name, r.Variable, p.at = p.ahead(1), true, p.at+3
		return t.placed(p.named(r, p.since(first)))
	case last == "static_cast":
		return convert(p.builtIn("const", p.arguments(), first), cast)
	case isTypeName(last) && !r.Member:
		return convert(p.builtIn("const", p.arguments(), first), last)
	case isBuiltIn(last) && (!r.Member || strings.HasPrefix(r.Name, "Math.")):
		return p.builtIn(last, p.arguments(), first)
	}
	p.skip()
	return t.placed([]Bound{unknown(p.since(first), fmt.Sprintf("the result of %s() is known only at run time", language.Brief(r.Name)))})
}

// rustChoice reads "if a { b } else { c }".
func (p *parser) rustChoice() []Bound {
	var bounds []Bound
	for p.take("if") {
		for p.at < len(p.tokens) && !p.is("{") {
			p.step()
		}
		p.take("{")
		if bounds = append(bounds, p.list("}")...); !p.take("else") {
			return p.fail()
		}
	}
	if !p.take("{") {
		return p.fail()
	}
	return tidy(append(bounds, p.list("}")...))
}

// reference reads a name with all its parts, short of a method that limits it.
func (p *parser) reference() (Reference, bool) {
	p.take("::")
	if p.kind(0) != code.Name {
		return Reference{}, false
	}
	t := p.tokens[p.at]
	r := Reference{Name: t.text, Variable: t.variable, From: *t.from}
	if t.from.Syntax == facts.Kconfig {
		r.Name = "CONFIG_" + r.Name
	}
	const longest = 1000
	for p.at++; isDot(p.ahead(0)) && p.kind(1) == code.Name && len(r.Name) < longest; p.at += 2 {
		if t.from.Syntax == facts.Rust && p.is(".") && isMethod(p.ahead(1)) {
			break
		}
		r.Name, r.Member = r.Name+"."+p.ahead(1), r.Member || !p.is("::")
	}
	return r, true
}

// templateArgument reads the type in static_cast<int8_t>(x) or std::min<int>(a, b).
func (p *parser) templateArgument() string {
	const longest = 8
	for size := 1; p.syntax == facts.C && p.is("<") && size < longest && (p.kind(size) == code.Name || p.ahead(size) == "::"); size++ {
		if p.ahead(size+1) == ">" && p.ahead(size+2) == "(" {
			words := p.words(p.at+1, p.at+size+1)
			p.at += size + 2
			return words
		}
	}
	return ""
}

func (p *parser) arguments() [][]Bound {
	var arguments [][]Bound
	for p.take("("); p.fault == "" && !p.take(")"); {
		if arguments = append(arguments, p.argument()); !p.take(",") && !p.is(")") {
			p.fail()
		}
	}
	return arguments
}

// argument reads one argument. One that is not understood is only unknown, since min may still limit it.
func (p *parser) argument() []Bound {
	first := p.at
	for p.at < len(p.tokens) && !p.is(",", ")") {
		p.step()
	}
	if p.at == first || !p.spend((p.at-first)/8) {
		return p.fail()
	}
	inner := parser{Evaluator: p.Evaluator, tokens: p.tokens[first:p.at], syntax: p.syntax}
	bounds := inner.choice()
	if inner.fault == "" && inner.at < len(inner.tokens) {
		inner.fail()
	}
	if inner.fault != "" {
		return []Bound{unknown(p.since(first), inner.fault)}
	}
	return bounds
}

func isBuiltIn(name string) bool {
	switch strings.ToLower(name) {
	case "min", "max", "_min", "_max", "fmin", "fminf", "fmax", "fmaxf", "clamp", "constrain", "const", "some", "mynewt_val", "static_cast":
		return true
	}
	return false
}

// builtIn works out a function that limits or only wraps its argument.
func (p *parser) builtIn(name string, arguments [][]Bound, first int) []Bound {
	switch name = strings.ToLower(name); {
	case p.fault != "" || len(arguments) == 0:
		return p.fail()
	case strings.Contains(name, "min") || strings.Contains(name, "max"):
		operator := "max"
		if strings.Contains(name, "min") {
			operator = "min"
		}
		bounds := arguments[0]
		for _, next := range arguments[1:] {
			bounds = p.combine(operator, bounds, next, first)
		}
		return bounds
	case (name == "clamp" || name == "constrain") && len(arguments) == 3:
		return p.combine("max", p.combine("min", arguments[0], arguments[2], first), arguments[1], first)
	case len(arguments) == 1:
		return arguments[0]
	}
	return p.fail()
}

// number reads a literal as its language spells it.
func number(text string, syntax facts.Syntax, at diagnostics.Span) Bound {
	if len(text) > language.MaxNumberLength {
		return unknown(at, "the number is too long")
	}
	digits := strings.ToLower(strings.NewReplacer("_", "", "'", "").Replace(text))
	hex := strings.HasPrefix(digits, "0x")
	suffixes := "ulnzi"
	if !hex {
		suffixes += "f"
	}
	suffix := ""
	if i := strings.IndexAny(digits, suffixes); i > 0 {
		digits, suffix = digits[:i], digits[i:]
	}
	_, isType := numericType(suffix)
	isFloat := !hex && (strings.ContainsAny(digits, ".e") || strings.HasPrefix(suffix, "f"))
	if syntax == facts.Rust && len(digits) > 1 && digits[1]-'0' < 10 {
		digits = strings.TrimLeft(digits[:len(digits)-1], "0") + digits[len(digits)-1:] // Rust has no octal by a leading 0.
	}
	var x float64
	var err error
	if isFloat {
		x, err = strconv.ParseFloat(digits, 64)
	} else {
		var whole int64
		whole, err = strconv.ParseInt(digits, 0, 64)
		x = float64(whole)
	}
	if err != nil || !language.InMagnitude(x) || !isType && strings.Trim(suffix, "ulfnz") != "" {
		return unknown(at, language.Brief(text)+" is not a number that rflint can read")
	}
	b := exactly(x, at)
	b.Float, b.unsigned = isFloat, syntax == facts.C && strings.Contains(suffix, "u")
	return b
}
