package schema

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/decimal"
)

// convert evaluates an attribute's expression to the type that the language gives it.
func (d *decoder) convert(a *attribute, written *syntax.Item) value {
	if _, isWord := written.Expression.(*hclsyntax.ScopeTraversalExpr); isWord {
		if choice, found := language.Canonical(a.use.Text(), a.spec.Choices); found && a.spec.Type == language.Choice {
			problem := syntax.Problem(syntax.CodeInvalid, a.use, a.use.Text()+" needs quotes", "write "+strconv.Quote(choice))
			problem.Fixes = syntax.SafeFix(a.use, strconv.Quote(choice))
			d.report(problem)
			return value{}
		}
	}
	v := d.valueOf(written)
	switch a.spec.Type {
	case language.Number:
		return d.toNumber(a, v)
	case language.Bool:
		return d.toBool(a, v)
	case language.Choice:
		return d.toChoice(a, v)
	case language.Choices:
		return d.toList(a, v, fmt.Sprintf("a list such as [%q]", a.spec.Choices[0]), d.toChoice)
	case language.Band:
		return d.toBand(a, v)
	case language.Groups:
		const shape = `a list of lists, such as [["wifi", "ble"]]`
		return d.toList(a, v, shape, func(a *attribute, group value) value { return d.toList(a, group, shape, d.toText) })
	case language.Paths:
		return d.toList(a, v, `a list of paths in quotes, such as ["src"] or ["module.hcl"]`, d.toText)
	case language.Numbers:
		if len(v.list) > language.MaxChains {
			return d.badValue(syntax.CodeLimit, a.use, fmt.Sprintf("%s is past the limit of %d chains", a.spec.Name, language.MaxChains), "")
		}
		return d.filled(a, d.toList(a, v, "a list such as [2.1, 1.8]", d.toNumber))
	case language.Levels:
		return d.filled(a, d.toList(a, v, levelsShape, d.toLevel))
	default:
		return d.toText(a, v)
	}
}

func (d *decoder) wrongType(a *attribute, v value, wanted string) value {
	if v.kind != failed {
		d.invalid(a.use, fmt.Sprintf("%s must be %s", a.spec.Name, wanted), fmt.Sprintf("%s is %s", language.Brief(v.span.Text()), v.kind))
	}
	return value{}
}

// respell notes a value's usual spelling. A local may have other uses, so it gets no fix.
func (d *decoder) respell(a *attribute, v value, usual string) {
	d.spelling(v.span, usual, a.use.Contains(v.span))
}

func (d *decoder) toText(a *attribute, v value) value {
	if v.kind != textKind {
		return d.wrongType(a, v, "text in quotes")
	}
	return v
}

func (d *decoder) toBool(a *attribute, v value) value {
	if word, found := language.Canonical(v.text, []string{"true", "false"}); found && v.kind == textKind {
		d.respell(a, v, word)
		v.kind, v.truth = boolKind, word == "true"
	}
	if v.kind != boolKind {
		return d.wrongType(a, v, "true or false")
	}
	return v
}

func (d *decoder) toChoice(a *attribute, v value) value {
	if v = d.toText(a, v); v.kind == failed {
		return v
	}
	choice, found := language.Canonical(strings.TrimSpace(v.text), a.spec.Choices)
	if !found {
		all := "use one of " + strings.Join(a.spec.Choices, ", ")
		d.invalid(v.span, fmt.Sprintf("%q is not a value of %s", language.Brief(v.text), a.spec.Name), d.didYouMean(v.text, a.spec.Choices, all))
		return value{}
	}
	if choice != v.text {
		d.respell(a, v, strconv.Quote(choice))
		v.text = choice
	}
	return v
}

func (d *decoder) toList(a *attribute, v value, shape string, convert func(*attribute, value) value) value {
	if v.kind != listKind {
		return d.wrongType(a, v, shape)
	}
	items := make([]value, len(v.list))
	for i, item := range v.list {
		if items[i] = convert(a, item); items[i].kind == failed {
			return value{}
		}
	}
	v.list = items
	return v
}

// filled refuses an empty list.
func (d *decoder) filled(a *attribute, v value) value {
	if v.kind == listKind && len(v.list) == 0 {
		d.invalid(v.span, a.spec.Name+" is empty", "fill it in, or remove it")
		return value{}
	}
	return v
}

const levelsShape = "a list of [value, dBm] pairs, such as [[0, 16], [1, 14]]"

// toLevel reads one pair of a link's levels. A switch's true and false are 1 and 0.
func (d *decoder) toLevel(a *attribute, v value) value {
	if v.kind != listKind || len(v.list) != 2 {
		return d.wrongType(a, v, levelsShape)
	}
	code, dbm := v.list[0], v.list[1]
	if code.kind == boolKind {
		if code.kind, code.number = numberKind, 0; code.truth {
			code.number = 1
		}
	}
	if code.kind != numberKind || dbm.kind != numberKind {
		return d.wrongType(a, v, levelsShape)
	}
	if math.Abs(dbm.number) > language.MaxDecibels {
		d.invalid(dbm.span, fmt.Sprintf("a level's power must be from -%d to %[1]d dBm", language.MaxDecibels), "write the firmware's value first, and its power second")
		return value{}
	}
	v.list = []value{code, dbm}
	return v
}

func (d *decoder) toBand(a *attribute, v value) value {
	const shape = "two numbers, such as [2402, 2480]"
	if !d.checkNotation(a, v) {
		return value{}
	}
	switch v = d.toList(a, v, shape, d.toNumber); {
	case v.kind == failed:
		return v
	case len(v.list) != 2:
		d.invalid(v.span, a.spec.Name+" must be "+shape, "")
	case v.list[0].number > v.list[1].number:
		d.invalid(v.span, a.spec.Name+" must run from low to high", "swap the two numbers")
	default:
		return v
	}
	return value{}
}

// quotedNumber reads a number in quotes, or explains what is wrong with the text.
func (d *decoder) quotedNumber(a *attribute, v value) value {
	text := strings.TrimSpace(v.text)
	x, err := syntax.ParseNumber(text)
	if err == nil {
		d.respell(a, v, text)
		return value{kind: numberKind, number: x, span: v.span}
	}
	if errors.Is(err, syntax.ErrMagnitude) {
		return d.badValue(syntax.CodeLimit, v.span, language.Brief(text)+" is past the limit on numbers", language.MagnitudeRule)
	}
	problem, found := syntax.Advise(syntax.CodeInvalid, a.spec.Name, v.span, text)
	if !found {
		return d.wrongType(a, v, "a number")
	}
	if !a.use.Contains(v.span) {
		problem.Fixes = nil
	}
	d.report(problem)
	return value{}
}

func (d *decoder) toNumber(a *attribute, v value) value {
	if v.kind == textKind {
		v = d.quotedNumber(a, v)
	}
	if v.kind != numberKind {
		return d.wrongType(a, v, "a number")
	}
	if a.spec.Name == "tolerance_db" {
		v.notation = asTwoTolerances(v)
	}
	if !d.checkNotation(a, v) {
		return value{}
	}
	x, name := v.number, a.spec.Name
	switch {
	case a.spec.Unit == "MHz" && x > language.HighestMHz:
		d.invalid(v.span, fmt.Sprintf("%s MHz is not a radio frequency; is it in another unit?", decimal.Plain(x)),
			fmt.Sprintf("write it in MHz: %s if it is in Hz, %s if in kHz", decimal.Plain(x/1e6), decimal.Plain(x/1e3)))
	case name == "duty_cycle" && x > 1 && x <= 100:
		d.invalid(v.span, "duty_cycle is a fraction, not a percentage", fmt.Sprintf("write %s for %s%%", decimal.Plain(x/100), decimal.Plain(x)))
	case !a.spec.Bounds.Holds(x):
		d.invalid(v.span, fmt.Sprintf("%s must be %s, not %s", name, a.spec.Bounds, decimal.Plain(x)), "")
	default:
		return v
	}
	return value{}
}
