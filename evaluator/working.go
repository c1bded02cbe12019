package evaluator

import (
	"fmt"
	"strings"

	"github.com/rflint/rflint/internal/text/decimal"
)

const (
	unitMW     = "mW"
	unitWPerKg = "W/kg"
)

func short(x float64) string { return decimal.Significant(x, 4) }

// expression fills numbers into a formula for a calculator, with digits enough to give a limit's first four.
func expression(format string, numbers ...float64) string {
	for _, x := range numbers {
		format = strings.Replace(format, "%s", decimal.Significant(x, 7), 1)
	}
	return format
}

// fillIn puts the frequency into a row's formula.
func fillIn(formula string, p point) string {
	return strings.ReplaceAll(formula, "f", expression("%s", p.mhz))
}

// times puts a factor before a product, or before a sum that is in brackets.
func times(factor float64, product string) string { return expression("%s × ", factor) + product }

// bracketed makes an expression safe to multiply.
func bracketed(sum string) string {
	if strings.Contains(sum, " ") {
		return "(" + sum + ")"
	}
	return sum
}

// against ends a line of working with the value and its limit.
func against(r reading) string {
	value, limit := decimal.Apart(r.value, r.limit)
	return fmt.Sprintf("%s %s, limit %s %[2]s", value, r.method.unit, limit)
}

// thresholdWorking returns the working of a method that compares a power with a threshold.
func thresholdWorking(quantity string) func(point, reading) string {
	return func(p point, r reading) string {
		return fmt.Sprintf("%s = %s at %s MHz and %s mm", quantity, against(r), decimal.Significant(p.mhz, 7), decimal.Plain(p.mm))
	}
}

func densityWorking(p point, r reading) string {
	return fmt.Sprintf("%s mW EIRP / (4π × (%s cm)²) = %s at %s MHz",
		short(p.eirpMW), decimal.Plain(p.mm/10), against(r), decimal.Significant(p.mhz, 7))
}
