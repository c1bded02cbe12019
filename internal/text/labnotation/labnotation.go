// Package labnotation reads numbers and tune-up ranges as people and test labs write them.
package labnotation

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/decimal"
)

var lookalikes = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer("−", "-", "–", "-", "—", "-", "‐", "-", "+/-", "±", "+-", "±", "〜", "~", "∼", "~",
		"μ", "u", "\u200b", "", "\ufeff", "")
})

// Normalize turns typographic signs, wide characters and runs of blanks into their plain forms.
func Normalize(text string) string {
	plain := lookalikes().Replace(lookalikes().Replace(norm.NFKC.String(text)))
	return strings.Join(strings.Fields(plain), " ")
}

// Mark is the decimal mark that a document is known to use.
type Mark int

// The decimal marks.
const (
	UnknownMark Mark = iota
	Point
	Comma
)

// ErrAmbiguous is wrapped by the error for a number such as 2,412, which has two readings.
var ErrAmbiguous = errors.New("the mark may be a decimal or a thousands separator")

// numeral has spaces or apostrophes between thousands, or else any commas and points.
const numeral = `(?:\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?|\d+(?:[.,]\d+)*\.?|\.\d+)(?:[eE][+-]?\d+)?`

const signed = `[+-]? ?` + numeral

var (
	quantityPattern = memo.Pattern(`^(` + signed + `) ?([A-Za-z%][A-Za-z/]*)?$`)
	// twoReadings is a number that a thousands separator could also explain.
	twoReadings = memo.Pattern(`^[+-]?[1-9]\d{0,2}[.,]\d{3}$`)
	grouped     = memo.Pattern(`^[+-]?[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:,\d{3}){2,}|(?:\.\d{3})+,\d+)$`)
)

// Quantity is a number with the unit written after it, if any.
type Quantity struct {
	Value float64
	// Decimals is how many digits were printed after the decimal mark.
	Decimals int
	Unit     string
}

// ParseQuantity reads normalized text such as "2 480", "9,6", "+4 dBm" or "25%".
func ParseQuantity(text string, mark Mark) (Quantity, error) {
	m := quantityPattern().FindStringSubmatch(text)
	if m == nil {
		return Quantity{}, fmt.Errorf("%q is not a number", language.Brief(text))
	}
	digits := strings.ReplaceAll(strings.ReplaceAll(m[1], " ", ""), "'", "")
	hasComma := strings.Contains(digits, ",")
	switch {
	case twoReadings().MatchString(digits) && hasComma && mark == Point:
		digits = strings.ReplaceAll(digits, ",", "")
	case twoReadings().MatchString(digits) && (hasComma && mark == UnknownMark || !hasComma && mark == Comma):
		return Quantity{}, fmt.Errorf("%q has two readings: %w", text, ErrAmbiguous)
	case grouped().MatchString(digits):
		digits = strings.ReplaceAll(digits, string(digits[strings.IndexAny(digits, ".,")]), "")
	}
	digits = strings.ReplaceAll(digits, ",", ".")
	value, err := strconv.ParseFloat(digits, 64)
	if err != nil || !language.InMagnitude(value) {
		return Quantity{}, fmt.Errorf("%q is not a usable number", language.Brief(text))
	}
	mantissa, exponent, _ := strings.Cut(strings.ToLower(digits), "e")
	_, fraction, _ := strings.Cut(mantissa, ".")
	shift, _ := strconv.Atoi(exponent)
	return Quantity{Value: value, Decimals: len(fraction) - shift, Unit: m[2]}, nil
}

// units gives each unit's dimension, and its size in that dimension's usual unit.
var units = map[string]struct {
	dimension string
	size      float64
}{
	"hz": {"frequency", 1e-6}, "khz": {"frequency", 1e-3}, "mhz": {"frequency", 1}, "ghz": {"frequency", 1e3},
	"mm": {"length", 1}, "cm": {"length", 10}, "m": {"length", 1e3},
	"uw": {"power", 1e-3}, "mw": {"power", 1}, "w": {"power", 1e3},
	"%": {"ratio", 0.01}, "": {"ratio", 1},
}

// Convert expresses a value in another unit. It reports false if the units measure different things.
func Convert(value float64, from, to string) (float64, bool) {
	if strings.EqualFold(Normalize(from), Normalize(to)) {
		return value, true
	}
	source, knownSource := units[strings.ToLower(from)]
	target, knownTarget := units[strings.ToLower(to)]
	if !knownSource || !knownTarget || source.dimension != target.dimension {
		return 0, false
	}
	return decimal.Product(decimal.Product(value, source.size), 1/target.size), true
}
