package schema

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/decimal"
)

// TuneUp is a declared power, in whichever form it was written.
type TuneUp struct {
	Header
	// MaxDBm and MaxMW are the same maximum, on Reference.
	MaxDBm, MaxMW float64
	Reference     evaluator.Reference
	// MinDBm and ToleranceDB are nil in the forms that have none.
	MinDBm, ToleranceDB *Number
	// Attribute is "max_dbm", "max_mw", "target_dbm" or "field_dbuv_m", and Declared its value.
	Attribute string
	Declared  *Number
	// FieldDistanceM is set for a field strength.
	FieldDistanceM *Number
	// ToleranceBelowDB is nil unless it is stated.
	ToleranceBelowDB *Number
	// PerChain is set if every figure here is each chain's. See [Settings.TotalDB].
	PerChain bool
}

// DeclaredFor returns what to write as [TuneUp.Attribute] for a maximum of at most maxDBm.
func (t *TuneUp) DeclaredFor(maxDBm float64) float64 {
	switch t.Attribute {
	case "max_mw":
		mw := min(max(evaluator.DBmToMW(maxDBm), language.MinMagnitude), language.MaxMagnitude)
		return decimal.Floor(mw, 3-int(math.Floor(math.Log10(mw))))
	case "field_dbuv_m":
		return decimal.Floor(t.Declared.Value+maxDBm-t.MaxDBm, 2)
	}
	return decimal.Sum(maxDBm, -t.ToleranceDB.Or(0))
}

// tuneUpForm is one way to declare a power. Its first required attribute names it.
type tuneUpForm struct{ required, optional []string }

var tuneUpForms = []tuneUpForm{
	{required: []string{"max_dbm"}, optional: []string{"min_dbm"}},
	{required: []string{"max_mw"}},
	{required: []string{"target_dbm", "tolerance_db"}, optional: []string{"tolerance_below_db"}},
	{required: []string{"field_dbuv_m", "field_distance_m", "tolerance_db"}},
}

const tuneUpHelp = "give max_dbm (and min_dbm if you like), or max_mw, or target_dbm and tolerance_db, " +
	"or field_dbuv_m, field_distance_m and tolerance_db"

// tuneUpForm finds the one form that a block's attributes make up.
func (d *decoder) tuneUpForm(n *node) (string, bool) {
	i := slices.IndexFunc(tuneUpForms, func(f tuneUpForm) bool { return n.attribute(f.required[0]) != nil })
	if i < 0 {
		d.invalid(n.Span, "tune_up has no maximum", tuneUpHelp)
		return "", false
	}
	form := tuneUpForms[i]
	for _, a := range n.stated {
		if name := a.spec.Name; name != "reference" && name != "per_chain" && !slices.Contains(form.required, name) && !slices.Contains(form.optional, name) {
			d.invalid(a.name, fmt.Sprintf("%s does not go with %s", name, form.required[0]), tuneUpHelp)
			return "", false
		}
	}
	missing := slices.DeleteFunc(slices.Clone(form.required), func(name string) bool { return n.attribute(name) != nil })
	if len(missing) > 0 {
		d.invalid(n.Span, fmt.Sprintf("%s needs %s beside it", form.required[0], strings.Join(missing, " and ")),
			"rflint assumes neither a tolerance nor a distance; write tolerance_db = 0 if there is no tolerance")
	}
	return form.required[0], len(missing) == 0
}

func (d *decoder) tuneUp(n *node) *TuneUp {
	attribute, found := d.tuneUpForm(n)
	if !found {
		return nil
	}
	t := &TuneUp{
		Header: n.Header, Attribute: attribute, Declared: n.number(attribute),
		MinDBm: n.number("min_dbm"), ToleranceDB: n.number("tolerance_db"), FieldDistanceM: n.number("field_distance_m"),
		ToleranceBelowDB: n.number("tolerance_below_db"), PerChain: n.flag("per_chain"),
		Reference: evaluator.Reference(n.text("reference", string(evaluator.Conducted))),
	}
	switch t.MaxDBm = t.Declared.Value; attribute {
	case "max_mw":
		t.MaxDBm = evaluator.MWToDBm(t.Declared.Value)
	case "target_dbm":
		t.MaxDBm = decimal.Sum(t.Declared.Value, t.ToleranceDB.Value)
		lowest := *t.Declared
		lowest.Value = decimal.Sum(t.Declared.Value, -t.ToleranceBelowDB.Or(t.ToleranceDB.Value))
		t.MinDBm = &lowest
	case "field_dbuv_m":
		t.MaxDBm = decimal.Sum(evaluator.FieldToEIRPDBm(t.Declared.Value, t.FieldDistanceM.Value), t.ToleranceDB.Value)
		if reference := n.attribute("reference"); reference != nil && t.Reference != evaluator.EIRP {
			d.invalid(reference.use, "a field strength always gives EIRP", "remove reference")
		}
		t.Reference = evaluator.EIRP
	}
	if t.MaxMW = evaluator.DBmToMW(t.MaxDBm); attribute == "max_mw" {
		t.MaxMW = t.Declared.Value
	}
	switch {
	case !language.InMagnitude(t.MaxMW):
		d.report(syntax.Problem(syntax.CodeLimit, t.Declared.Span, "the power in mW is past the limit on numbers", language.MagnitudeRule))
	case t.PerChain && t.Reference != evaluator.Conducted:
		d.invalid(n.attribute("per_chain").name, "per_chain needs a conducted power",
			"chains can add in phase, so their radiated powers do not simply add; give each chain's conducted power, or the radiated total")
	case t.MinDBm.Or(t.MaxDBm) > t.MaxDBm:
		problem := syntax.Problem(syntax.CodeInvalid, t.MinDBm.Span, "min_dbm is above max_dbm", "correct one of them")
		problem.Related = []diagnostics.Related{{Span: t.Declared.Span, Name: "max_dbm", Detail: decimal.Plain(t.MaxDBm) + " dBm"}}
		d.report(problem)
	}
	return t
}
