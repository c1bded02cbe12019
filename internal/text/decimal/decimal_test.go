package decimal

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"
)

// The expected values are worked out in whole numbers, and read from their text.
func TestSumsAndFloorsAreThoseOfDecimals(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	read := func(digits int64, decimals int) float64 {
		x, _ := strconv.ParseFloat(fmt.Sprintf("%de-%d", digits, decimals), 64)
		return x
	}
	for range 20_000 {
		a, b, decimals := random.Int64N(2e6)-1e6, random.Int64N(2e6)-1e6, random.IntN(10)
		if got, want := Sum(read(a, decimals), read(b, decimals)), read(a+b, decimals); got != want {
			t.Fatalf("%de-%d + %de-%[2]d is %[4]v, want %v", a, decimals, b, got, want)
		}
		if got, want := Floor(read(10*a+3, decimals+1), decimals), read(a, decimals); got != want {
			t.Fatalf("the floor of %de-%d is %v, want %v", 10*a+3, decimals+1, got, want)
		}
	}
}
