package value

import (
	"math"
	"slices"

	"github.com/rflint/rflint/diagnostics"
)

// Bound is one range in which a value can lie. A value with several definitions has a bound for each.
type Bound struct {
	// Low and High are infinite where nothing limits the value.
	Low, High float64
	// Why says why the value is not limited, and Link what a link could name to limit it.
	Why  string
	Link Link
	// InDBm is set for a constant that spells its power and for a number with that unit. Switch is set for true and false.
	InDBm, Switch bool
	// Float is set for a number that need not be whole.
	Float bool
	// At is the literal that decides High, or the place where the trail ended. Trail leads there from the use.
	At    diagnostics.Span
	Trail *Step
	// Literal is the number written at At, and Slope how much High rises with it. Slope is 0 if that is not known.
	Literal, Slope float64

	unsigned bool
}

// Link is a variable, or a function and the position of its parameter.
type Link struct {
	Key      string
	Argument int
}

// Step is a definition that a value went through.
type Step struct {
	Name string
	At   diagnostics.Span
	Next *Step
}

// Known reports whether the bound has a top.
func (b Bound) Known() bool { return !math.IsInf(b.High, 1) }

// Exact reports whether the bound is one number.
func (b Bound) Exact() bool { return b.Low == b.High }

func unknown(at diagnostics.Span, why string) Bound {
	return Bound{Low: math.Inf(-1), High: math.Inf(1), Why: why, At: at}
}

func exactly(x float64, at diagnostics.Span) Bound {
	return Bound{Low: x, High: x, At: at, Literal: x, Slope: 1}
}

// mostBounds is how many bounds a value keeps apart. More are merged, which loses only the gaps between them.
const mostBounds = 64

// tidy drops bounds that repeat another, and merges the rest if they are too many.
func tidy(bounds []Bound) []Bound {
	type sort struct{ known, inDBm, isSwitch, float, unsigned bool }
	type identity struct {
		sort
		low, high float64
	}
	if len(bounds) < 2 {
		return bounds
	}
	sortOf := func(b Bound) sort { return sort{b.Known(), b.InDBm, b.Switch, b.Float, b.unsigned} }
	seen := map[identity]bool{}
	bounds = slices.DeleteFunc(bounds, func(b Bound) bool {
		id := identity{sortOf(b), b.Low, b.High}
		repeated := seen[id]
		seen[id] = true
		return repeated
	})
	if len(bounds) <= mostBounds {
		return bounds
	}
	var merged []Bound
	for _, b := range bounds {
		i := slices.IndexFunc(merged, func(m Bound) bool { return sortOf(m) == sortOf(b) })
		if i < 0 {
			merged = append(merged, b)
			continue
		}
		low := min(b.Low, merged[i].Low)
		if b.High > merged[i].High {
			merged[i] = b
		}
		merged[i].Low = low
	}
	return merged
}

func each(bounds []Bound, change func(Bound) Bound) []Bound {
	changed := make([]Bound, len(bounds))
	for i, b := range bounds {
		changed[i] = change(b)
	}
	return changed
}
