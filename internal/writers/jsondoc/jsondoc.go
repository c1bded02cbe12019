// Package jsondoc holds the parts that the JSON documents of several commands share.
package jsondoc

import "github.com/rflint/rflint/diagnostics"

// FormatVersion is the version of every JSON document that rflint writes. Fields may be added under it.
const FormatVersion = 1

// Place is where something stands in a file.
type Place struct {
	File  string            `json:"file"`
	Range diagnostics.Range `json:"range"`
}

// PlaceOf converts a span.
func PlaceOf(s diagnostics.Span) Place { return Place{File: s.Source.Name, Range: s.Range()} }
