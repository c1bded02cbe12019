// Package firmware finds every place where firmware sets transmit power, and works out how much each can set.
//
// It starts from sinks, the calls, fields and keys that a catalogue or a link names, and follows their values
// backwards. The packages below it hold the readers, the evaluator and the catalogue.
package firmware

import (
	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/firmware/catalogue"
	"github.com/rflint/rflint/schema"
)

// Kinds is a set of kinds of radio.
type Kinds = catalogue.Kinds

// Request says where to look, and for what besides the catalogue's sinks.
type Request struct {
	// Tree is nil for a device without sources. Only its links' files are then read.
	Tree  *Tree
	Links []Link
	Skips []Skip
}

// Link is a firmware block with the files that it names.
type Link struct {
	*schema.Firmware
	Files []*File
}

// Skip is a skip block.
type Skip struct {
	*schema.Skip
	// Names reports whether its file attribute takes in a real path.
	Names func(path string) bool
}

// Scan is what a request found. It does not change, so devices can share it.
type Scan struct {
	// Sites is in the order of files and places.
	Sites []*Site
	Links map[*schema.Firmware]LinkState
	// Unread holds the sources that may set power and could not be read.
	Unread []Unread
	// Dynamic holds the places that turn on run-time power control.
	Dynamic []diagnostics.Span
	// Read holds the files in which a site, or a definition that one rests on, stands.
	Read []*diagnostics.Source
}

// LinkState is what is known of a link apart from its sites.
type LinkState struct {
	// AlwaysSet is set if every build of each of its files sets the key, so that no default applies.
	AlwaysSet bool
	// Doubt is set if the key seems unset, but may not be.
	Doubt *Unknown
	// Offset is the value of its offset_key, in dB, or nil if it has none.
	Offset *Power
}

// Site is one use of a sink.
type Site struct {
	// At is the sink's name, and ValueAt its value. Key and Value are their texts.
	At, ValueAt diagnostics.Span
	Key, Value  string
	// Kinds is the kinds of radio that it drives. It is 0 for a name that only looks like a power.
	Kinds          Kinds
	IsCall, InCode bool
	// Conditional is set unless every build of its file sets the key.
	Conditional bool
	// Own is its power by the catalogue, or nil if only links read it.
	Own    *Power
	Linked []Linked
	// PassesOn holds the links whose own settings it takes unchanged: a linked name, or a linked function's parameter.
	PassesOn []*schema.Firmware
	// Skips holds those whose file, key and value it has.
	Skips []*schema.Skip

	file *File
	statement
	sink *sink
	// option is set for an option of a choice, whose name spells its power.
	option bool
}

// Linked is a site's power as a link reads it.
type Linked struct {
	Link  *schema.Firmware
	Power *Power
	// Loose is set if the key leaves out the part of the name that tells the catalogue the kind of radio.
	Loose bool
}

// SkipsEveryOption reports whether a skip would match another option of the site's choice as well.
func (s *Site) SkipsEveryOption(skip *schema.Skip) bool {
	return s.option && withoutOption(skip.Key) == skip.Key
}

// Power is what a site can set.
type Power struct {
	// DBm is the highest of the values that are known, or nil if none is. Literal is where that is written.
	DBm     *float64
	Literal diagnostics.Span
	// Way leads from the literal towards the sink, and Note says what is surprising about the figure.
	Way  []diagnostics.Related
	Note string
	// Unknown is set if it can have other values too.
	Unknown *Unknown
	// Indirect is set if a constant that is defined elsewhere goes into it.
	Indirect bool
	// Excused is set if it rests only on definitions that are skipped.
	Excused *schema.Skip

	unit unit
	top  bound
}

// Unknown says why a value is not known.
type Unknown struct {
	// At is where its trail ended.
	At diagnostics.Span
	// Why is a sentence without its full stop. Help is empty unless the cause has its own way out.
	Why, Help string
	Linkable  Linkable
}
