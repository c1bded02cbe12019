package report

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

const absent = assess.Absent

// lines is a list of sentences without repeats.
type lines struct {
	list []string
	seen map[string]bool
}

func (l *lines) add(sentences ...string) {
	if l.seen == nil {
		l.seen = map[string]bool{}
	}
	for _, s := range sentences {
		if s != "" && !l.seen[s] {
			l.seen[s], l.list = true, append(l.list, s)
		}
	}
}

// and joins items as a sentence would.
func and(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

// capital starts rflint's own words with a capital.
func capital(s string) string { return strings.ToUpper(s[:1]) + s[1:] }

// shorten keeps the end of a long name, where the channel is.
func shorten(name string, length int) string {
	if runes := []rune(name); len(runes) > length {
		return "…" + string(runes[len(runes)-length+1:])
	}
	return name
}

// clip keeps the start of a long text.
func clip(s string, length int) string {
	if utf8.RuneCountInString(s) > length {
		return fmt.Sprintf("%.*s…", length-1, s)
	}
	return s
}

// exactly prints a declared figure in full, with at least the given decimals.
func exactly(x float64, decimals int) string {
	plain := decimal.Significant(x, 7)
	if _, fraction, _ := strings.Cut(plain, "."); len(fraction) >= decimals {
		return plain
	}
	return decimal.Fixed(x, decimals)
}

// decibels prints a power or gain that may have been worked out. It rounds up, to the safe side.
func decibels(db float64) string { return exactly(math.Ceil(db*1000-1e-9)/1000, 1) }

// milliwatts prints a power to three decimals, as exhibits do, but keeps three digits of a small one
// and spares a large one its thousandths.
func milliwatts(mw float64) string {
	switch {
	case mw < 0.1:
		return decimal.Significant(mw, 3)
	case mw < 100:
		return decimal.Fixed(mw, 3)
	}
	return decimal.Fixed(mw, 1)
}

// ratio prints a gain to three digits.
func ratio(x float64) string {
	if x >= 1 && x < 10 {
		return decimal.Fixed(x, 2)
	}
	return decimal.Significant(x, 3)
}

// stated prints a number that a device may lack.
func stated(n *schema.Number) string {
	if n == nil {
		return absent
	}
	return decimal.Plain(n.Value)
}

// given prints a figure that is nil where it does not apply.
func given(x *float64, format func(float64) string) string {
	if x == nil {
		return absent
	}
	return format(*x)
}

// used prints a figure that is 0 where it does not apply.
func used(x float64, format func(float64) string) string {
	if x == 0 {
		return absent
	}
	return format(x)
}

func megahertz(mhz float64) string { return decimal.Significant(mhz, 7) }
func short(x float64) string       { return decimal.Significant(x, 4) }
func percent(share float64) string { return decimal.Plain(math.Round(100*share)) + "%" }

// span prints a range, or the one figure that it holds.
func span(low, high string) string {
	if low == high {
		return low
	}
	return low + " to " + high
}

// unitOf spells a result's unit. The KDB calls its threshold without a unit numeric.
func unitOf(unit string) string {
	if unit == "" {
		return "numeric"
	}
	return strings.Replace(unit, "m2", "m²", 1)
}

func basis(reference evaluator.Reference) string {
	if reference == evaluator.Conducted {
		return "Conducted"
	}
	return strings.ToUpper(string(reference))
}

func bodyPart(part evaluator.BodyPart) string {
	if part == evaluator.Extremity {
		return "extremities"
	}
	return string(part)
}

// exposureName says which part of the body is how near, and adds the label if that says more.
func exposureName(x *schema.Exposure) string {
	name := fmt.Sprintf("%s at %s mm", capital(bodyPart(x.BodyPart)), stated(x.SeparationMM))
	if strings.EqualFold(x.Label, string(x.BodyPart)) {
		return name
	}
	return name + " (“" + x.Label + "”)"
}

func population(p evaluator.Population) string {
	if p == evaluator.Occupational {
		return "occupational (controlled) exposure"
	}
	return "general population (uncontrolled) exposure"
}

func verdict(v evaluator.Verdict, evaluation evaluator.Evaluation) string {
	switch {
	case v == evaluator.Compliant:
		return "Complies"
	case v == evaluator.NotExempt && (evaluation == evaluator.TestedSAR || evaluation == evaluator.PowerDensity):
		return "Over limit"
	}
	return capital(strings.Replace(string(v), "-", " ", 1))
}
