// Package language describes the rflint language: its blocks, attributes, values and limits.
// The decoder, the editor's completion and hover, and the reference tables in the docs all read it.
package language

import (
	"math"
	"strings"

	"github.com/agext/levenshtein"

	"github.com/rflint/rflint/internal/text/decimal"
)

// Type is the kind of value that an attribute takes.
type Type int

// The types of attributes.
const (
	Number Type = iota
	Text
	Bool
	// Choice is one of the attribute's Choices, and Choices is a list of them.
	Choice
	Choices
	// Band is a list of a low and a high number.
	Band
	// Groups is a list of lists of text.
	Groups
	// Paths is a list of text.
	Paths
	// Numbers is a list of one or more numbers.
	Numbers
	// Levels is a list of [value, dBm] pairs.
	Levels
)

// Bounds is the range of a number.
type Bounds struct {
	Low, High float64
	// Above leaves out Low itself.
	Above bool
}

// Holds reports whether x is in range.
func (b Bounds) Holds(x float64) bool {
	return x <= b.High && (x > b.Low || x == b.Low && !b.Above)
}

// String describes the range, to follow "must be".
func (b Bounds) String() string {
	low, high := decimal.Plain(b.Low), decimal.Plain(min(b.High, MaxMagnitude))
	switch open := math.IsInf(b.High, 1); {
	case open && b.Above:
		return "above " + low
	case open:
		return low + " or more"
	case b.Above:
		return "above " + low + " and at most " + high
	}
	return "from " + low + " to " + high
}

// Attribute describes a "name = value" line.
type Attribute struct {
	Name, Doc, Unit string
	Type            Type
	Required        bool
	// Default says in words what holds without the attribute.
	Default string
	Choices []string
	Bounds  Bounds
	// Replaces names the attribute that says the same in another way. A block holds only one of the two.
	Replaces string
	Stricter Strictness
}

// Block describes a "name { ... }" section.
type Block struct {
	Name, Doc string
	// Label is a sample label, or empty if the block takes none.
	Label string
	// Repeats allows several unlabelled blocks of this type side by side.
	Repeats bool
	// Stricter is More if adding such a block is stricter, and Fewer if dropping one is.
	Stricter   Direction
	Attributes []*Attribute
	Blocks     []*Block
}

// Attribute finds an attribute by name, in any spelling that [Same] accepts.
func (b *Block) Attribute(name string) *Attribute {
	for _, a := range b.Attributes {
		if Same(a.Name, name) {
			return a
		}
	}
	return nil
}

// Block finds a nested block by name, in any spelling that [Same] accepts.
func (b *Block) Block(name string) *Block {
	for _, nested := range b.Blocks {
		if Same(nested.Name, name) {
			return nested
		}
	}
	return nil
}

// Names lists the attributes and blocks that may stand in the block.
func (b *Block) Names() []string {
	var names []string
	for _, a := range b.Attributes {
		names = append(names, a.Name)
	}
	for _, nested := range b.Blocks {
		names = append(names, nested.Name)
	}
	return names
}

// Same reports whether two names differ only in letter case, or in "-" or " " for "_".
func Same(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range len(a) {
		if fold(a[i]) != fold(b[i]) {
			return false
		}
	}
	return true
}

func fold(c byte) byte {
	switch {
	case c >= 'A' && c <= 'Z':
		return c + 'a' - 'A'
	case c == '-' || c == ' ':
		return '_'
	}
	return c
}

// Canonical returns the usual spelling of a word among choices.
func Canonical(word string, choices []string) (string, bool) {
	for _, choice := range choices {
		if Same(word, choice) {
			return choice, true
		}
	}
	return "", false
}

// Nearest returns the candidate most like a word, and whether it is close enough to be what was meant.
func Nearest(word string, candidates []string) (nearest string, likely bool) {
	word = strings.ToLower(Brief(word))
	var best float64
	for _, candidate := range candidates {
		lower := strings.ToLower(Brief(candidate))
		score := levenshtein.Match(word, lower, nil)
		if len(word) > 2 && strings.Contains(lower, word) {
			score = 0.6 + 0.4*score
		}
		if score > best || nearest == "" {
			nearest, best = candidate, score
		}
	}
	return nearest, best >= 0.55
}

// Brief cuts users' text to a length that suits a message.
func Brief(text string) string {
	const keepBytes = 60
	if len(text) > keepBytes {
		return strings.ToValidUTF8(text[:keepBytes], "") + "…"
	}
	return text
}

// Manual describes the attribute in Markdown, with its choices and its default.
func (a *Attribute) Manual() string {
	text := a.Doc
	if len(a.Choices) > 0 {
		text += " Values: `" + strings.Join(a.Choices, "`, `") + "`."
	}
	if a.Required {
		text += " Required."
	} else if a.Default != "" {
		text += " Default: " + a.Default + "."
	}
	return text
}
