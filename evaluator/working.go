package evaluator

import (
	"fmt"

	"github.com/rflint/rflint/internal/text/decimal"
)

const unitMW = "mW"

func short(x float64) string { return decimal.Significant(x, 4) }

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
