// Package facts is what every reader of firmware files produces: names that are given values, each with its place.
// It knows nothing about transmit power.
package facts

import "strings"

// Reader turns a file's text into facts. The name has forward slashes. A reader never fails and takes linear time:
// what it does not understand gives no fact and is not inert, so that a search for a key still comes upon it.
type Reader func(name, text string) File

// File is what a reader made of a text.
type File struct {
	// Facts is in the order of the text.
	Facts []Fact
	// Inert holds the text that cannot set anything: comments, help text, and conditions that only use a name.
	// A key that stands neither there nor in a fact's name was not understood. The order is free.
	Inert []Extent
	// Problems says why parts of the text were not understood, where the reader can tell.
	Problems []Problem
}

// Extent is a part of the text, as byte offsets. End is exclusive.
type Extent struct{ Start, End int }

// Contains reports whether the byte at an offset is in the extent.
func (e Extent) Contains(offset int) bool { return e.Start <= offset && offset < e.End }

// Problem is text that a reader could not make out, such as all that follows a syntax error.
type Problem struct {
	Extent
	// Reason completes "the file is not read here: ".
	Reason string
}

// Kind says what a fact does with its name.
type Kind uint8

// The kinds of fact.
const (
	// Define makes a constant that code can use: #define, const, a -D flag, a CONFIG_ line.
	Define Kind = iota
	// Default is a value that a symbol has unless something else sets it: a default in a Kconfig file.
	// The default of a choice is the option's name with the value y.
	Default
	// Key sets what code cannot name directly: a key of JSON, YAML, TOML, INI, UCI or NVRAM, a devicetree property,
	// or a variable of CMake, Make or the shell.
	Key
	// Remove takes a name's value away: #undef, -U, build_unflags, unset, /delete-property/.
	Remove
	// Command is a line of a script. Its name is the program without its folder, and its values are the other words.
	Command
	// Assign gives a value to a variable, a field or a keyword argument in code.
	Assign
	// Call calls a function in code. Its values are the arguments.
	Call
	// Member is a member of an enum: a constant that code can use, and not a setting itself.
	Member
	// Declare brings in a variable or parameter without a value.
	Declare
	// Refer uses a name in code without calling it or giving it a value.
	Refer
	// Prototype declares or defines a function.
	Prototype
)

// Fact is one statement about a name.
type Fact struct {
	Kind Kind
	// Name has its parts joined by dots, whatever the file writes: "NRF_RADIO.TXPOWER", "ble.tx_power", "env:tag.build_flags".
	// The items of a list add no part. A Kconfig symbol starts with CONFIG_, also in a Kconfig file.
	Name string
	// At is where the name, or its last part, is written.
	At Extent
	// Values holds the value, each item of a list, or each argument. A -D flag without a value has none.
	Values []Value
	// Conditional is set unless every build that uses the file gives the name a value: so not where each arm
	// of a condition, or each PlatformIO environment, has one.
	Conditional bool
	// Field is set in code for a name that is no variable: a field in an initializer, or a keyword argument.
	Field bool
	// Type is the declared type of a variable or constant in code, if it has one.
	Type string
	// Within is the function or macro in which code stands, or nil.
	Within *Function
	// Macro is set for a #define, whose value takes its name's place as text.
	Macro *Function
}

// LastPart returns what follows the last dot of a fact's name.
func LastPart(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }

// Function is a function or macro with a body.
type Function struct {
	// Name is empty for a function without one.
	Name string
	// Parameters is nil for a macro that takes no arguments.
	Parameters []string
	// Outer is the function in which this one stands, or nil.
	Outer *Function
	Macro bool
}

// Value is an expression or a literal, still as text. The evaluator parses only those that it needs.
type Value struct {
	// Extent is the value as it is written, best without its quotes.
	Extent
	// Text, unless empty, is what to parse in place of the extent's text: "0x50" for the devicetree byte 50,
	// a string without its escapes, or y for the default of a choice.
	Text   string
	Syntax Syntax
}

// In returns the value's text, given the file's.
func (v Value) In(text string) string {
	if v.Text != "" {
		return v.Text
	}
	return text[v.Start:v.End]
}

// Syntax says by which rules a value is read. In Plain and C, ${NAME}, $(NAME) and $NAME stand for a Key or Define
// whose name ends in those parts.
type Syntax uint8

// The syntaxes of values.
const (
	// Opaque is a value that the reader could not make out, or one that depends on the old value, as with +=.
	Opaque Syntax = iota
	// Plain is a scalar of a configuration file, perhaps in quotes: a decimal or 0x number with an optional unit such as dBm,
	// y, n, true or false, a name, or several of those between commas or blanks. A leading 0 does not mean base 8.
	Plain
	// Kconfig is Plain, but a name is a symbol without its CONFIG_.
	Kconfig
	// C is an expression of C or C++. It also serves for a -D flag and a devicetree cell.
	C
	Rust
	Python
	JavaScript
)
