// Package decimal prints and combines numbers the way a person with a calculator would.
package decimal

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Plain prints x without an exponent, to at most 12 significant digits, which hides binary noise.
func Plain(x float64) string { return Significant(x, 12) }

// Significant prints x to the given number of significant digits, without trailing zeros.
// Digits before the point are always kept.
func Significant(x float64, digits int) string {
	if x == 0 {
		return "0"
	}
	whole := int(math.Floor(math.Log10(math.Abs(x)))) + 1
	return Trimmed(x, max(0, digits-whole))
}

// Fixed prints x with exactly the given number of decimals, and never as a negative zero.
func Fixed(x float64, decimals int) string {
	s := strconv.FormatFloat(x, 'f', decimals, 64)
	if strings.Trim(s, "-0.") == "" {
		return strings.TrimPrefix(s, "-")
	}
	return s
}

// Trimmed prints x with at most the given number of decimals.
func Trimmed(x float64, decimals int) string {
	s := Fixed(x, decimals)
	if decimals == 0 {
		return s
	}
	return strings.TrimSuffix(strings.TrimRight(s, "0"), ".")
}

// Apart prints a value and its limit to four significant digits, or to as many more as it takes
// for different numbers to look different.
func Apart(value, limit float64) (string, string) {
	for digits := 4; ; digits++ {
		v, l := Significant(value, digits), Significant(limit, digits)
		if v != l || digits == 12 {
			return v, l
		}
	}
}

// Decimal returns the shortest decimal that reads back as the finite number x: 0.1 is one tenth.
func Decimal(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
	return r
}

// millionths returns x as a whole number of millionths, or NaN if it has more decimals or is large.
// Such numbers add and divide exactly, which spares most figures the cost of a fraction.
func millionths(x float64) float64 {
	if n := math.Round(x * 1e6); n/1e6 == x && math.Abs(n) < 1e14 {
		return n
	}
	return math.NaN()
}

// Sum adds finite numbers as decimals, so that 0.1 + 0.2 is 0.3.
func Sum(a, b float64) float64 {
	if x, y := millionths(a), millionths(b); !math.IsNaN(x + y) {
		return (x+y)/1e6 + 0
	}
	sum, _ := new(big.Rat).Add(Decimal(a), Decimal(b)).Float64()
	return sum
}

// Product multiplies finite numbers as decimals, so that 3 × 0.1 is 0.3.
func Product(a, b float64) float64 {
	product, _ := new(big.Rat).Mul(Decimal(a), Decimal(b)).Float64()
	return product
}

// Floor rounds a finite x down to a number of decimals. Binary noise does not count.
func Floor(x float64, decimals int) float64 {
	const exactPowersOfTen, exactWholeNumbers = 22, 1e15
	whole := math.Floor(x*math.Pow10(decimals) + 1e-9)
	if decimals >= 0 && decimals <= exactPowersOfTen && math.Abs(whole) < exactWholeNumbers {
		return whole / math.Pow10(decimals)
	}
	return Product(whole, math.Pow10(-decimals))
}

// Ceiling rounds a finite x up to a number of decimals. Binary noise does not count.
func Ceiling(x float64, decimals int) float64 { return 0 - Floor(-x, decimals) }

// Count prints a number of things with their noun: "1 device", "2 devices".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
