package catalogue

import (
	"math"
	"slices"
)

var (
	dBm        = Unit{Scale: 1}
	quarterDBm = Unit{Scale: 0.25}
	tenthDBm   = Unit{Scale: 0.1}
	signedByte = Unit{Scale: 1, SignedByte: true}
	index      = Unit{Scale: 1, Index: true}
)

// c is an example in the body of a C++ function.
func c(statements, finds string) Example {
	return Example{"main.cpp", "void f(int x) { " + statements + " }", finds}
}

// Rows is the catalogue.
var Rows = slices.Concat(nordicRows, espressifRows, loRaRows, otherRows)

func atLeast(least float64) func(float64) float64 {
	return func(dBm float64) float64 { return max(dBm, least) }
}

// nimBLEStep is the higher of a request and what NimBLE makes of it on an ESP32: it adds 1 to reach a multiple of 3,
// and then divides by 3 towards zero.
func nimBLEStep(dBm float64) float64 {
	const step = 3
	request := int(math.Trunc(dBm))
	if request%step == step-1 {
		request++
	}
	return max(dBm, float64(request/step*step))
}
