package schema

import (
	"fmt"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/decimal"
)

// A lab means "7.6-9.6" as a range, and HCL works it out as -2.

// looksLikeRange reports whether a subtraction is two literals, and gives less than the range would.
func (d *decoder) looksLikeRange(e *hclsyntax.BinaryOpExpr) bool {
	from, notFrom := syntax.ParseNumber(d.span(e.LHS.Range()).Text())
	to, notTo := syntax.ParseNumber(d.span(e.RHS.Range()).Text())
	return notFrom == nil && notTo == nil && from < to && to > 0
}

// doubtRange reports such a value where it is used. It returns false if the report is an error.
func (d *decoder) doubtRange(a *attribute, v value) bool {
	advice, found := syntax.Advise(syntax.CodeInvalid, a.spec.Name, v.span, v.span.Text())
	if advice.Fixes = nil; !found {
		return true
	}
	if !a.spec.Bounds.Holds(v.number) {
		d.report(advice)
		return false
	}
	advice.Code, advice.Severity, advice.Help = syntax.CodeSuspectUnit, diagnostics.Warning, "for a range, "+advice.Help
	advice.Title = fmt.Sprintf("%s looks like a range, but is a subtraction that gives %s %s", v.span.Text(), decimal.Plain(v.number), a.spec.Unit)
	d.report(advice)
	return true
}
