package schema

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/decimal"
)

// A lab's notation can be valid arithmetic with another result: 7.6-9.6 is -2, and 10+-1 is 9.

type notationForm string

const (
	rangeForm     notationForm = "a range"
	toleranceForm notationForm = "a tolerance"
	choiceForm    notationForm = "a list of values"
	pairForm      notationForm = "a tolerance above and one below"
)

// notation is what a value would be if a calculation in it were a lab's notation.
type notation struct {
	form notationForm
	// at is that calculation, and gives what it comes to as arithmetic.
	at    diagnostics.Span
	gives float64
	// meant is the whole value, with the highest figure that the notation allows.
	meant float64
}

func (v value) meant() float64 {
	if v.notation == nil {
		return v.number
	}
	return v.notation.meant
}

// notationOf returns the lab's reading of a calculation, or nil if it has none that gives more.
func (d *decoder) notationOf(e *hclsyntax.BinaryOpExpr, left, right, result value) *notation {
	found := func(form notationForm, meant float64) *notation {
		if meant <= result.number {
			return nil
		}
		return &notation{form: form, at: result.span, gives: result.number, meant: meant}
	}
	// Brackets say that arithmetic is meant, so an operand counts by its own text.
	literal := func(operand hclsyntax.Expression) (float64, bool) {
		x, err := syntax.ParseNumber(strings.Join(strings.Fields(d.span(operand.Range()).Text()), ""))
		return x, err == nil
	}
	ascends := func(form notationForm) bool {
		_, fromLiteral := literal(e.LHS)
		_, toLiteral := literal(e.RHS)
		continues := left.notation != nil && left.notation.form == form && left.notation.at == d.span(e.LHS.Range())
		return (fromLiteral || continues) && toLiteral && left.meant() < right.number
	}
	switch e.Op {
	case hclsyntax.OpSubtract:
		if ascends(rangeForm) {
			return found(rangeForm, right.number)
		}
	case hclsyntax.OpDivide:
		if ascends(choiceForm) {
			return found(choiceForm, right.number)
		}
	case hclsyntax.OpAdd:
		if below, isLiteral := literal(e.RHS); isLiteral && below < 0 {
			return found(toleranceForm, decimal.Sum(left.meant(), -below))
		}
		if pair, isPair := e.RHS.(*hclsyntax.BinaryOpExpr); isPair && pair.Op == hclsyntax.OpDivide {
			above, aboveLiteral := literal(pair.LHS)
			if below, belowLiteral := literal(pair.RHS); aboveLiteral && belowLiteral && below < 0 {
				return found(toleranceForm, decimal.Sum(left.meant(), above))
			}
		}
	}
	return nil
}

// carried passes on the doubt of a local to a calculation that reads it. Within one expression,
// more arithmetic shows that arithmetic is meant.
func carried(result value, operands []value, calculate func([]float64) float64) *notation {
	fromLocal := func(v value) bool { return v.notation != nil && !result.span.Contains(v.notation.at) }
	i := slices.IndexFunc(operands, fromLocal)
	if i < 0 {
		return nil
	}
	numbers := make([]float64, len(operands))
	for k, v := range operands {
		if numbers[k] = v.number; fromLocal(v) {
			numbers[k] = v.meant()
		}
	}
	n := *operands[i].notation
	if n.meant = calculate(numbers); n.meant == result.number {
		return nil
	}
	return &n
}

// asTwoTolerances reads a tolerance such as 2.7/1.7 as "+2.7/-1.7" without its signs. A fraction such as 1/2 is left alone.
func asTwoTolerances(v value) *notation {
	first, second, _ := strings.Cut(v.span.Text(), "/")
	above, err := syntax.ParseNumber(strings.TrimSpace(first))
	if _, alsoErr := syntax.ParseNumber(strings.TrimSpace(second)); err != nil || alsoErr != nil || above <= max(1, v.number) {
		return v.notation
	}
	return &notation{form: pairForm, at: v.span, gives: v.number, meant: above}
}

// fits reports whether a lab would write the notation for an attribute. 1/4 is a fine duty cycle.
func (n *notation) fits(spec *language.Attribute) bool {
	return n != nil && (n.form == rangeForm || n.form == pairForm || slices.Contains([]string{"dBm", "mW", "dBµV/m", "dBi", "MHz"}, spec.Unit))
}

func (n *notation) warning(spec *language.Attribute) diagnostics.Diagnostic {
	help := "write the highest of them, or the result of the calculation"
	switch {
	case n.form == toleranceForm && spec.Unit == "dBm":
		help = "for a tolerance, write target_dbm and tolerance_db; for a sum, write its result"
	case n.form == toleranceForm:
		help = "write the highest value that the tolerance allows, or the result of the sum"
	case n.form == pairForm:
		help = "write tolerance_db and tolerance_below_db, each on its own line; for a division, write its result"
	case n.form == choiceForm && spec.Unit == "MHz":
		help = "write a channel block for each frequency"
	case n.form == rangeForm && spec.Unit == "dBm":
		help = "for a range, write min_dbm and max_dbm, each on its own line; for a subtraction, write its result"
	}
	return diagnostics.Diagnostic{
		Code: syntax.CodeSuspectUnit, Severity: diagnostics.Warning, Span: n.at, Help: help,
		Title: fmt.Sprintf("%s looks like %s, but as arithmetic it gives %s", language.Brief(n.at.Text()), n.form, withUnit(n.gives, spec)),
	}
}

func withUnit(x float64, spec *language.Attribute) string {
	if spec.Unit == "" {
		return decimal.Significant(x, 6)
	}
	return decimal.Significant(x, 6) + " " + spec.Unit
}

// checkNotation reports such a value where it is used. It returns false if the report is an error.
func (d *decoder) checkNotation(a *attribute, v value) bool {
	if !v.notation.fits(a.spec) {
		return true
	}
	if a.spec.Bounds.Holds(v.number) {
		d.report(v.notation.warning(a.spec))
		return true
	}
	if d.full() {
		return false
	}
	advice, found := syntax.Advise(syntax.CodeInvalid, a.spec.Name, v.span, v.span.Text())
	if advice.Fixes = nil; found {
		d.report(advice)
	}
	return !found
}

// doubtNotations gives the device a doubt for each such value in a block.
func (b *builder) doubtNotations(n *node, radio diagnostics.Span) {
	for _, a := range n.stated {
		for it, v := range a.items {
			if v.notation.fits(a.spec) {
				other := fmt.Sprintf("read as %s, so that %s is %s", v.notation.form, a.spec.Name, withUnit(v.meant(), a.spec))
				b.doubt(v.notation.warning(a.spec), other, a.use, radio).edit.numbers[it] = v.meant()
			}
		}
	}
	for _, child := range n.children {
		if child.spec == language.Radio {
			radio = child.Span
		}
		b.doubtNotations(child, radio)
	}
}

// codeChannelPlan is the check for a frequency that does not fit its technology.
const codeChannelPlan = "channel-plan"

// doubtFrequencies gives the device a doubt for a frequency or band that looks like one in another
// unit, or like a channel number.
func (b *builder) doubtFrequencies(a *attribute, technology string) {
	var doubt *Doubt
	for it, v := range a.items {
		warning := diagnostics.Diagnostic{Code: syntax.CodeSuspectUnit, Span: v.span}
		plan := language.FindTechnology(technology)
		unit, meant := language.OtherUnit(v.number, plan)
		switch {
		case unit != "":
			warning.Title, warning.Help = language.DoubtFrequency(v.number, technology)
			// With a technology, 6 is a channel before it is 6 GHz.
			if mhz := numberedMHz(v.number, plan); mhz != 0 {
				if _, inBand := plan.Band(meant, language.BandSlackMHz); !inBand {
					warning, meant = asChannelNumber(v, plan, mhz), mhz
				}
			}
		case numberedMHz(v.number, plan) != 0:
			meant = numberedMHz(v.number, plan)
			warning = asChannelNumber(v, plan, meant)
		default:
			continue
		}
		if doubt == nil {
			doubt = b.doubt(warning, "read as "+decimal.Plain(meant)+" MHz", a.use, b.radioSpan)
			doubt.Slight = plan == nil
		}
		doubt.edit.numbers[it] = meant
	}
}

// numberedMHz returns the frequency of the channel that has x as its number, or 0.
func numberedMHz(x float64, plan *language.Technology) float64 {
	if plan == nil || x != math.Trunc(x) {
		return 0
	}
	return slices.Max(append(plan.ChannelMHz(int(x)), 0))
}

func asChannelNumber(v value, plan *language.Technology, mhz float64) diagnostics.Diagnostic {
	return diagnostics.Diagnostic{
		Code: codeChannelPlan, Span: v.span,
		Title: fmt.Sprintf("%s MHz is outside %s, and looks like a channel number", decimal.Plain(v.number), plan.Name),
		Help:  fmt.Sprintf("for channel %s, write %s", decimal.Plain(v.number), decimal.Plain(mhz)),
	}
}
