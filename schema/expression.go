package schema

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/decimal"
)

// Expressions are evaluated here and not by the HCL library, which makes 1/0 infinite and 1%0
// one, converts text to numbers of any size, and forgets where a value came from.

type valueKind string

const (
	// failed is the kind of a value whose error is already reported.
	failed     valueKind = ""
	numberKind valueKind = "a number"
	textKind   valueKind = "text"
	boolKind   valueKind = "true or false"
	listKind   valueKind = "a list"
)

// mostInputs is how many of the locals behind a calculation are remembered.
const mostInputs = 4

type value struct {
	kind   valueKind
	truth  bool
	number float64
	text   string
	list   []value
	// notation is set if a calculation behind the number may be a lab's notation.
	notation *notation
	// elements and nesting measure a list with the lists in it.
	elements, nesting int
	// span is where the value is written, or the calculation that gives it.
	span   diagnostics.Span
	inputs []diagnostics.Span
}

func (v value) asNumber(use diagnostics.Span) *Number {
	return &Number{Value: v.number, Span: v.span, Use: use, Inputs: v.inputs}
}

// badValue reports a value that cannot be worked out, unless it is in a branch that is not taken.
func (d *decoder) badValue(code string, at diagnostics.Span, title, help string) value {
	if !d.skipping {
		d.report(syntax.Problem(code, at, title, help))
	}
	return value{}
}

func (d *decoder) valueOf(attribute *syntax.Item) value {
	if attribute.Expression == nil {
		return number(attribute.Value)
	}
	return d.evaluate(attribute.Expression)
}

// number reads a literal that the guard has checked.
func number(at diagnostics.Span) value {
	x, _ := syntax.ParseNumber(at.Text())
	return value{kind: numberKind, number: x, span: at}
}

func (d *decoder) evaluate(expression hclsyntax.Expression) value {
	at := d.span(expression.Range())
	if d.depth == language.MaxElements {
		d.report(syntax.Problem(syntax.CodeLimit, at, "locals build on each other past the limit of 10,000 steps", ""))
		return value{}
	}
	d.depth++
	defer func() { d.depth-- }()

	switch e := expression.(type) {
	case *hclsyntax.LiteralValueExpr:
		return d.literal(e.Val, at)
	case *hclsyntax.TemplateExpr:
		// The guard has refused interpolation, so the parts are all literal.
		if text, problems := e.Value(nil); !problems.HasErrors() {
			return d.literal(text, at)
		}
	case *hclsyntax.ParenthesesExpr:
		return d.evaluate(e.Expression)
	case *hclsyntax.TupleConsExpr:
		return d.list(e, at)
	case *hclsyntax.ScopeTraversalExpr:
		return d.reference(e.Traversal, at)
	case *hclsyntax.UnaryOpExpr:
		return d.unary(e, at)
	case *hclsyntax.BinaryOpExpr:
		return d.binary(e, at)
	case *hclsyntax.ConditionalExpr:
		return d.conditional(e)
	case *hclsyntax.FunctionCallExpr:
		return d.call(e, at)
	}
	d.invalid(at, "this kind of expression is not part of the rflint language", syntax.ExpressionHelp)
	return value{}
}

func (d *decoder) literal(v cty.Value, at diagnostics.Span) value {
	switch {
	case v.IsNull():
		return d.badValue(syntax.CodeInvalid, at, "null is not a value that rflint can use", "give a value, or remove the attribute")
	case v.Type() == cty.Number:
		return number(at)
	case v.Type() == cty.Bool:
		return value{kind: boolKind, truth: v.True(), span: at}
	}
	return value{kind: textKind, text: v.AsString(), span: at}
}

func (d *decoder) list(e *hclsyntax.TupleConsExpr, at diagnostics.Span) value {
	v := value{kind: listKind, span: at, nesting: 1}
	for _, expression := range e.Exprs {
		item := d.evaluate(expression)
		if item.kind == failed {
			v.kind = failed
		}
		v.list, v.elements, v.nesting = append(v.list, item), v.elements+1+item.elements, max(v.nesting, 1+item.nesting)
	}
	switch {
	case v.kind == failed:
		return value{}
	case v.elements > language.MaxElements || v.nesting > language.MaxNesting:
		return d.badValue(syntax.CodeLimit, at, "the list grows past the limit of 10,000 elements or 64 levels", "")
	}
	return v
}

func (d *decoder) reference(path hcl.Traversal, at diagnostics.Span) value {
	name, isAttribute := path[len(path)-1].(hcl.TraverseAttr)
	if path.RootName() != "local" || !isAttribute {
		help := "read a local as local.NAME, and put text in quotes"
		if find(d.scope, localsOf, at.Text()) != nil {
			help = "write local." + at.Text()
		}
		d.invalid(at, language.Brief(at.Text())+" is not a value", help)
		return value{}
	}
	if l := find(d.scope, localsOf, name.Name); l != nil {
		return d.localValue(l, at)
	}
	if !d.scope.partial && !d.full() {
		d.invalid(at, fmt.Sprintf("local.%s is not defined", language.Brief(name.Name)),
			d.didYouMean(name.Name, suggestions(d.scope, localsOf), "define it in a locals block of this file, or of one that it includes"))
	}
	return value{}
}

// operands evaluates expressions that must all be of one kind. It also returns a value at the
// span of the whole calculation, which knows the locals that were read.
func (d *decoder) operands(kind valueKind, at diagnostics.Span, expressions ...hclsyntax.Expression) ([]value, value) {
	result := value{kind: kind, span: at}
	values := make([]value, len(expressions))
	for i, expression := range expressions {
		v := d.evaluate(expression)
		if v.kind != kind && v.kind != failed {
			d.badValue(syntax.CodeInvalid, d.span(expression.Range()), fmt.Sprintf("%s is needed here, not %s", kind, v.kind), "")
		}
		if values[i] = v; v.kind != kind {
			result.kind = failed
			continue
		}
		inputs := v.inputs
		if !at.Contains(v.span) {
			inputs = append([]diagnostics.Span{v.span}, inputs...)
		}
		for _, input := range inputs {
			if len(result.inputs) < mostInputs && !slices.Contains(result.inputs, input) {
				result.inputs = append(result.inputs, input)
			}
		}
	}
	return values, result
}

// withNumber completes the result of a calculation.
func (d *decoder) withNumber(result value, x float64) value {
	if !language.InMagnitude(x) {
		return d.badValue(syntax.CodeLimit, result.span, "the result is past the limit on numbers", language.MagnitudeRule)
	}
	result.number = x
	return result
}

func (d *decoder) unary(e *hclsyntax.UnaryOpExpr, at diagnostics.Span) value {
	kind := numberKind
	if e.Op == hclsyntax.OpLogicalNot {
		kind = boolKind
	}
	v, result := d.operands(kind, at, e.Val)
	result.number, result.truth = 0-v[0].number, !v[0].truth
	return result
}

func (d *decoder) binary(e *hclsyntax.BinaryOpExpr, at diagnostics.Span) value {
	switch e.Op {
	case hclsyntax.OpEqual, hclsyntax.OpNotEqual:
		return d.equality(e, at)
	case hclsyntax.OpLogicalAnd, hclsyntax.OpLogicalOr:
		v, result := d.operands(boolKind, at, e.LHS, e.RHS)
		result.truth = v[0].truth && v[1].truth || e.Op == hclsyntax.OpLogicalOr && v[0].truth != v[1].truth
		return result
	}
	v, result := d.operands(numberKind, at, e.LHS, e.RHS)
	if result.kind == failed {
		return value{}
	}
	a, b := v[0].number, v[1].number
	truth := func(holds bool) value { return value{kind: boolKind, truth: holds, span: at, inputs: result.inputs} }
	switch e.Op {
	case hclsyntax.OpLessThan:
		return truth(a < b)
	case hclsyntax.OpLessThanOrEqual:
		return truth(a <= b)
	case hclsyntax.OpGreaterThan:
		return truth(a > b)
	case hclsyntax.OpGreaterThanOrEqual:
		return truth(a >= b)
	case hclsyntax.OpAdd, hclsyntax.OpSubtract:
		add := func(x []float64) float64 {
			if e.Op == hclsyntax.OpSubtract {
				return decimal.Sum(x[0], -x[1])
			}
			return decimal.Sum(x[0], x[1])
		}
		if result = d.withNumber(result, add([]float64{a, b})); result.kind != failed {
			result.notation = cmp.Or(d.notationOf(e, v[0], v[1], result), carried(result, v, add))
		}
		return result
	case hclsyntax.OpMultiply:
		return d.withNumber(result, decimal.Product(a, b))
	}
	if b == 0 {
		return d.badValue(syntax.CodeInvalid, at, "division by zero", "")
	}
	exact := new(big.Rat).Quo(decimal.Decimal(a), decimal.Decimal(b))
	if e.Op == hclsyntax.OpModulo {
		fraction := new(big.Rat).SetFrac(new(big.Int).Rem(exact.Num(), exact.Denom()), exact.Denom())
		exact = fraction.Mul(fraction, decimal.Decimal(b))
	}
	x, _ := exact.Float64()
	if result = d.withNumber(result, x); result.kind != failed {
		result.notation = d.notationOf(e, v[0], v[1], result)
	}
	return result
}

func (d *decoder) equality(e *hclsyntax.BinaryOpExpr, at diagnostics.Span) value {
	a, b := d.evaluate(e.LHS), d.evaluate(e.RHS)
	switch {
	case a.kind == failed || b.kind == failed:
		return value{}
	case a.kind != b.kind || a.kind == listKind:
		return d.badValue(syntax.CodeInvalid, at, fmt.Sprintf("%s cannot be compared with %s", a.kind, b.kind), "")
	}
	equal := a.kind == numberKind && a.number == b.number || a.kind == textKind && a.text == b.text || a.kind == boolKind && a.truth == b.truth
	return value{kind: boolKind, truth: equal == (e.Op == hclsyntax.OpEqual), span: at}
}

func (d *decoder) conditional(e *hclsyntax.ConditionalExpr) value {
	v, condition := d.operands(boolKind, d.span(e.Condition.Range()), e.Condition)
	if condition.kind == failed {
		return value{}
	}
	taken, other := e.TrueResult, e.FalseResult
	if !v[0].truth {
		taken, other = other, taken
	}
	skipping := d.skipping
	d.skipping = true
	d.evaluate(other)
	d.skipping = skipping
	return d.evaluate(taken)
}

func (d *decoder) call(e *hclsyntax.FunctionCallExpr, at diagnostics.Span) value {
	several := e.Name == "min" || e.Name == "max"
	switch {
	case !slices.Contains(language.Functions, e.Name):
		d.invalid(d.span(e.NameRange), fmt.Sprintf("there is no function %q", language.Brief(e.Name)), "use one of "+strings.Join(language.Functions, ", "))
		return value{}
	case len(e.Args) == 0:
		d.invalid(at, e.Name+" needs a number", "")
		return value{}
	case len(e.Args) > 1 && !several:
		d.invalid(at, e.Name+" takes one number", "")
		return value{}
	}
	v, result := d.operands(numberKind, at, e.Args...)
	if result.kind == failed {
		return value{}
	}
	x := v[0].number
	switch e.Name {
	case "abs":
		x = math.Abs(x)
	case "dbm_to_mw":
		x = max(evaluator.DBmToMW(x), math.SmallestNonzeroFloat64)
	case "mw_to_dbm":
		if x <= 0 {
			return d.badValue(syntax.CodeInvalid, at, "mw_to_dbm needs a power above 0 mW", "")
		}
		x = evaluator.MWToDBm(x)
	default:
		pick := slices.Max[[]float64]
		if e.Name == "min" {
			pick = slices.Min
		}
		numbers := make([]float64, len(v))
		for i := range v {
			numbers[i] = v[i].number
		}
		result.number = pick(numbers)
		x, result.notation = result.number, carried(result, v, pick)
	}
	return d.withNumber(result, x)
}
