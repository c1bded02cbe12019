package syntax

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/charset"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/labnotation"
)

const longestAdvisedValue = 80

var secondAttribute = memo.Pattern(`[,; ] ?[A-Za-z_]\w* ?=[^=]`)

// Advise explains a value that is written as people write it on paper, and says what to write.
// The value stands at a span, in quotes or not, as the attribute with the given name.
func Advise(code, name string, at diagnostics.Span, value string) (diagnostics.Diagnostic, bool) {
	if strings.HasPrefix(value, "{") && (language.Same(name, "tune_up") || language.Same(name, "firmware") || language.Same(name, "locals")) {
		return Problem(code, at, name+" is a block, not an attribute", "remove the = before the {"), true
	}
	if len(value) > longestAdvisedValue {
		return diagnostics.Diagnostic{}, false
	}
	a := advisor{code: code, at: at, written: value, value: labnotation.Normalize(value), name: name}
	if a.attribute, _ = language.AnyAttribute(name); a.attribute != nil {
		a.name = a.attribute.Name
	}
	for _, advise := range []func() *diagnostics.Diagnostic{a.footnote, a.separator, a.hexadecimal, a.tolerance, a.band, a.interval, a.quantity} {
		if d := advise(); d != nil {
			return *d, true
		}
	}
	return diagnostics.Diagnostic{}, false
}

type advisor struct {
	code, name, written, value string
	at                         diagnostics.Span
	// attribute is nil for a local.
	attribute *language.Attribute
}

func (a advisor) explain(cause, help string) *diagnostics.Diagnostic {
	d := Problem(a.code, a.at, a.written+" "+cause, help)
	return &d
}

// rewrite is for a value with only one reading.
func (a advisor) rewrite(cause, right string) *diagnostics.Diagnostic {
	d := a.explain(cause, fmt.Sprintf("write %s = %s", a.name, right))
	d.Fixes = SafeFix(a.at, right)
	return d
}

// footnote is for 5¹ or 2½, whose small digits would join the number if they were made plain.
func (a advisor) footnote() *diagnostics.Diagnostic {
	if !strings.ContainsFunc(a.written, func(r rune) bool { return unicode.In(r, unicode.No, unicode.Nl) }) {
		return nil
	}
	return a.explain("has a footnote mark, an exponent or a fraction in it", "write the number alone, in ordinary digits")
}

func (a advisor) separator() *diagnostics.Diagnostic {
	if secondAttribute().MatchString(a.value) && !strings.ContainsAny(a.value, "{[") {
		return a.explain("runs into another attribute", "give each attribute a line of its own, and the block's { and } too")
	}
	if right := strings.TrimRight(a.written, ",; "); right != a.written && right != "" && a.code == CodeSyntax {
		return a.rewrite("ends in a separator, which HCL does not use", right)
	}
	return nil
}

func (a advisor) hexadecimal() *diagnostics.Diagnostic {
	n, err := strconv.ParseInt(a.value, 0, 48)
	if err != nil || !strings.Contains(strings.ToLower(a.value), "0x") {
		return nil
	}
	return a.rewrite("is hexadecimal, and HCL takes decimal numbers", strconv.FormatInt(n, 10))
}

func (a advisor) tolerance() *diagnostics.Diagnostic {
	if rest, signed := strings.CutPrefix(a.value, "±"); signed && a.name == "tolerance_db" {
		q, err := labnotation.ParseQuantity(strings.TrimSpace(rest), labnotation.UnknownMark)
		if err == nil && (q.Unit == "" || strings.EqualFold(q.Unit, "dB")) {
			return a.rewrite("has a ± sign, and the tolerance holds both ways without it", decimal.Plain(q.Value))
		}
	}
	t, _ := labnotation.ParseTolerance(a.value, labnotation.UnknownMark)
	if t == nil {
		return nil
	}
	return a.split("is a target and a tolerance, which are two attributes", t.Maximum == nil,
		"target_dbm = "+decimal.Plain(t.Target.Value), "tolerance_db = "+decimal.Plain(t.Tolerance.Value))
}

// band is for a band's two ends in brackets, with units or without their comma.
func (a advisor) band() *diagnostics.Diagnostic {
	inside, bracketed := strings.CutPrefix(strings.TrimSuffix(a.value, "]"), "[")
	if !bracketed || a.name != "band_mhz" {
		return nil
	}
	inside = strings.TrimSpace(inside)
	if strings.Count(inside, ",") == 1 && !strings.ContainsAny(inside, "-~") {
		inside = strings.Replace(inside, ",", "~", 1)
	}
	r, _ := labnotation.ParseRange(inside, labnotation.UnknownMark)
	if r == nil {
		return nil
	}
	low, lowConverts := labnotation.Convert(r.From.Value, cmp.Or(r.From.Unit, "MHz"), "MHz")
	high, highConverts := labnotation.Convert(r.To.Value, cmp.Or(r.To.Unit, "MHz"), "MHz")
	if !lowConverts || !highConverts || low > high {
		return nil
	}
	return a.rewrite("must be two bare numbers in MHz, with a comma between them", fmt.Sprintf("[%s, %s]", decimal.Plain(low), decimal.Plain(high)))
}

func (a advisor) interval() *diagnostics.Diagnostic {
	r, _ := labnotation.ParseRange(a.value, labnotation.UnknownMark)
	if r == nil {
		return nil
	}
	low, high := decimal.Plain(min(r.From.Value, r.To.Value)), decimal.Plain(max(r.From.Value, r.To.Value))
	if strings.HasSuffix(a.name, "_mhz") {
		return a.explain("is a range", fmt.Sprintf("write band_mhz = [%s, %s] in the radio or mode, in MHz", low, high))
	}
	inDBm := r.To.Unit == r.From.Unit && (r.To.Unit == "" || strings.EqualFold(r.To.Unit, "dBm"))
	if !inDBm || a.attribute != nil && a.attribute.Unit != "dBm" {
		return a.explain("is a range, and one number is needed", "write the worst case")
	}
	return a.split("is a range, which is two attributes", r.From.Value <= r.To.Value, "min_dbm = "+low, "max_dbm = "+high)
}

// split advises two attributes for one. It offers the edit if the attribute is alone in its
// block, since otherwise the new ones could clash with its neighbours.
func (a advisor) split(cause string, certain bool, first, second string) *diagnostics.Diagnostic {
	d := a.explain(cause, fmt.Sprintf("write %s and %s, each on its own line in the tune_up block", first, second))
	text := a.at.Source.Text()
	open, length := strings.LastIndexByte(text[:a.at.Start], '{'), strings.IndexByte(text[a.at.End:], '}')
	if !certain || open < 0 || length < 0 || a.name != "max_dbm" && a.name != "target_dbm" {
		return d
	}
	inside := a.at.Source.Span(open+1, a.at.End+length)
	before := strings.Trim(text[inside.Start:a.at.Start], " \t\r\n=")
	if !language.Same(before, a.name) || strings.TrimSpace(text[a.at.End:inside.End]) != "" {
		return d
	}
	line := charset.Newline(text) + charset.Indent(text, open)
	d.Fixes = SafeFix(inside, line+"  "+first+line+"  "+second+line)
	d.Fixes[0].Title = fmt.Sprintf("Write %s and %s", first, second)
	return d
}

func (a advisor) quantity() *diagnostics.Diagnostic {
	q, err := labnotation.ParseQuantity(a.value, labnotation.UnknownMark)
	switch {
	case errors.Is(err, labnotation.ErrAmbiguous):
		return a.explain("has a comma, which could mark decimals or thousands",
			fmt.Sprintf("write %s or %s", strings.ReplaceAll(a.value, ",", "."), strings.ReplaceAll(a.value, ",", "")))
	case err != nil || a.attribute != nil && a.attribute.Type != language.Number:
		return nil
	case q.Unit != "":
		return a.withUnit(q)
	case strings.Contains(a.value, ","):
		return a.rewrite("has a comma, and HCL takes only a decimal point", decimal.Plain(q.Value))
	case strings.HasPrefix(a.value, "+"):
		return a.rewrite("has a plus sign, which HCL does not take", decimal.Plain(q.Value))
	}
	return a.rewrite("is not how HCL writes a number", decimal.Plain(q.Value))
}

func (a advisor) withUnit(q labnotation.Quantity) *diagnostics.Diagnostic {
	const cause = "has a unit, and the value must be a bare number"
	if a.attribute == nil {
		return a.explain(cause, "write the number alone, and put the unit in the name")
	}
	if x, converts := labnotation.Convert(q.Value, q.Unit, a.attribute.Unit); converts {
		if q.Unit == "%" {
			return a.rewrite("is a percentage, and the value must be a fraction", decimal.Plain(x))
		}
		return a.rewrite(cause, decimal.Plain(x))
	}
	if mw, converts := labnotation.Convert(q.Value, q.Unit, "mW"); converts && a.attribute.Unit == "dBm" {
		return a.explain(cause, fmt.Sprintf("write %s = mw_to_dbm(%s)", a.name, decimal.Plain(mw)))
	}
	return a.explain(cause, strings.TrimSuffix("write the number alone, in "+a.attribute.Unit, ", in "))
}
