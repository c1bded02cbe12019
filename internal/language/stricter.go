package language

import (
	"slices"
	"strconv"
)

// Direction says which change of an attribute or block makes the check stricter. Any other change weakens it.
type Direction int

// The directions.
const (
	// Unstated is a mistake in this package.
	Unstated Direction = iota
	// Label is text for people. No verdict depends on it.
	Label
	// Resolved only says where values come from, and those are what counts.
	Resolved
	// Figure is the declared power, which may change freely since the rules judge it.
	Figure
	// Higher and Lower order numbers, put true above false, and order choices by their Ranks.
	Higher
	Lower
	// More and Fewer order lists, bands, paths and blocks by what they hold.
	More
	Fewer
	// Neither is for what has no stricter value.
	Neither
)

// Absence says how leaving an attribute out compares with stating it.
type Absence int

// The kinds of absence.
const (
	// Differs makes adding the attribute a weakening, and dropping it too.
	Differs Absence = iota
	// Defaults stands for the value in Unset.
	Defaults
	// Follows stands for the value of the attribute that Unset names.
	Follows
	// Laxest is for a guard, which may be added freely.
	Laxest
	// Strictest is for an allowance, which may be dropped freely.
	Strictest
	// OtherForm means that another attribute says it instead.
	OtherForm
)

// Strictness says which way an attribute is stricter.
type Strictness struct {
	Direction
	Absent Absence
	Unset  string
	// Ranks lists choices from the lowest to the highest. Those that are alike share a rank.
	Ranks [][]string
	// Radiated turns the direction round behind a radiated tune-up, where more gain means less conducted power.
	Radiated bool
	// Tested is set for what a SAR test's set-up fixes. For a channel that passes on a test, no change is stricter.
	Tested bool
}

func (d Direction) always() Strictness { return Strictness{Direction: d} }

func (d Direction) absent(a Absence) Strictness { return Strictness{Direction: d, Absent: a} }

func (d Direction) from(unset string) Strictness {
	return Strictness{Direction: d, Absent: Defaults, Unset: unset}
}

func (s Strictness) ranked(ranks ...[]string) Strictness {
	s.Ranks = ranks
	return s
}

func (s Strictness) radiated() Strictness {
	s.Radiated = true
	return s
}

func (s Strictness) tested() Strictness {
	s.Tested = true
	return s
}

// Rank returns the number by which Higher and Lower order a value's text.
func (s Strictness) Rank(text string) float64 {
	if i := slices.IndexFunc(s.Ranks, func(alike []string) bool { return slices.Contains(alike, text) }); i >= 0 {
		return float64(i)
	}
	if text == "true" {
		return 1
	}
	x, _ := strconv.ParseFloat(text, 64) // False is 0.
	return x
}
