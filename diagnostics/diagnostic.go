// Package diagnostics describes findings at file positions, and writes them in each output format.
package diagnostics

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
)

// Severity says how much a finding matters.
type Severity string

// The severities, worst first.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Note    Severity = "note"
)

// Diagnostic is one finding.
type Diagnostic struct {
	// Code names the check, such as "not-exempt".
	Code     string
	Severity Severity
	// Title is the finding in a few words. It holds no position, so it survives moved lines.
	Title string
	// Span is the value that a person would edit, and Label what to say under it.
	Span    Span
	Label   string
	Related []Related
	// Rule cites the clause behind the finding, and Help gives the way out.
	Rule, Help string
	Fixes      []Fix
}

// Related is another place that a diagnostic is about.
type Related struct {
	Span Span
	// Name says what stands there, and Detail, if any, why it matters.
	Name, Detail string
}

// Message returns the name and the detail.
func (r Related) Message() string { return join(": ", r.Name, r.Detail) }

func (r Related) located() string {
	return join(": ", fmt.Sprintf("%s (%s)", r.Name, r.Span), r.Detail)
}

// Fix is a set of edits that answers a diagnostic.
type Fix struct {
	Title string
	// Safe is set when the edits keep the file's meaning, so that they can be applied unseen.
	Safe  bool
	Edits []Edit
}

// Edit replaces a span with new text.
type Edit struct {
	Span    Span
	NewText string
}

// relatedInMessage is how many related places a one-line message spells out.
const relatedInMessage = 12

// Message returns the whole finding on one line, for formats that have no source frame.
func (d Diagnostic) Message() string {
	parts := []string{join(": ", d.Title, d.Label), d.Help}
	for _, r := range d.Related[:min(len(d.Related), relatedInMessage)] {
		parts = append(parts, r.located())
	}
	if more := len(d.Related) - relatedInMessage; more > 0 {
		parts = append(parts, fmt.Sprintf("and %d more", more))
	}
	if d.Rule != "" {
		parts = append(parts, "rule: "+d.Rule)
	}
	return join("; ", parts...)
}

func join(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), separator)
}

// Sorted orders a list in place by file, position, code and text, and returns it without repeats.
func Sorted(list []Diagnostic) []Diagnostic {
	slices.SortFunc(list, compare)
	return slices.CompactFunc(list, func(a, b Diagnostic) bool { return compare(a, b) == 0 })
}

func compare(a, b Diagnostic) int {
	if order := cmp.Or(strings.Compare(a.Span.Source.Name, b.Span.Source.Name), a.Span.Start-b.Span.Start); order != 0 {
		return order
	}
	if order := cmp.Or(strings.Compare(a.Code, b.Code), strings.Compare(a.Title, b.Title), cmp.Compare(a.Severity, b.Severity)); order != 0 {
		return order
	}
	return cmp.Compare(a.Message(), b.Message())
}

// fingerprints returns an identity for each diagnostic that is distinct and survives moved lines.
func fingerprints(list []Diagnostic) []string {
	seen := map[string]int{}
	prints := make([]string, len(list))
	for i, d := range list {
		key := strings.Join([]string{d.Code, d.Span.Source.RepoPath, d.Title}, "\x00")
		seen[key]++
		prints[i] = fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, key, "\x00", seen[key])))
	}
	return prints
}
