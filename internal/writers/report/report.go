// Package report writes the RF exposure exhibit of each device, as Markdown, HTML or CSV.
// It reads no clock and names no absolute path, so the same input gives the same bytes.
package report

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/schema"
)

// Formats lists the formats, the default first.
var Formats = []string{"markdown", "html", "csv"}

// Report is the exhibits of one run.
type Report struct {
	version  string
	exhibits []*exhibit
}

// exhibit is one device, or else a device or file that has errors and was not evaluated.
type exhibit struct {
	label string
	// device is nil for what was not evaluated.
	device *lint.Device
	// errors describes every error, waived or not.
	errors []string
	inputs []input
	// name gives a file's path from the device's file.
	name func(*diagnostics.Source) string
}

type input struct{ name, sha256 string }

// New gathers the exhibits of a result.
func New(result *lint.Result, version string) *Report {
	r := &Report{version: version}
	add := func(label string, device *lint.Device, home *diagnostics.Source, sources []*diagnostics.Source, errors []diagnostics.Diagnostic) {
		e := &exhibit{label: label, device: device, name: func(s *diagnostics.Source) string {
			path, _ := filepath.Rel(filepath.Dir(result.Path(home)), result.Path(s))
			return filepath.ToSlash(path)
		}}
		for _, s := range sources {
			e.inputs = append(e.inputs, input{e.name(s), fmt.Sprintf("%x", sha256.Sum256(s.Encode(s.Text())))})
		}
		slices.SortFunc(e.inputs, func(a, b input) int { return strings.Compare(a.name, b.name) })
		for _, d := range errors {
			if d.Severity == diagnostics.Error {
				e.errors = append(e.errors, e.describe(d))
			}
		}
		r.exhibits = append(r.exhibits, e)
	}
	byFile := map[*schema.File][]*lint.Device{}
	for _, d := range result.Devices {
		byFile[d.File] = append(byFile[d.File], d)
	}
	for _, f := range result.Files {
		for _, d := range byFile[f] {
			add(d.Label, d, f.Source, d.Sources(), d.Errors)
		}
		sources := append([]*diagnostics.Source{f.Source}, f.Includes...)
		for _, broken := range f.Broken {
			add(broken.Label, nil, f.Source, sources, f.Diagnostics)
		}
		isError := func(d diagnostics.Diagnostic) bool { return d.Severity == diagnostics.Error }
		if len(f.Devices)+len(f.Broken) == 0 && slices.ContainsFunc(f.Diagnostics, isError) {
			add(filepath.Base(f.Source.Name), nil, f.Source, sources, f.Diagnostics)
		}
	}
	for _, d := range result.Unreadable {
		add(filepath.Base(d.Span.Source.Name), nil, d.Span.Source, nil, []diagnostics.Diagnostic{d})
	}
	slices.SortStableFunc(r.exhibits, func(a, b *exhibit) int { return strings.Compare(a.label, b.label) })
	return r
}

// Passes reports whether every exhibit has a passing conclusion.
func (r *Report) Passes() bool {
	return !slices.ContainsFunc(r.exhibits, func(e *exhibit) bool { return !e.passes() })
}

// Render returns the report in one of the formats.
func (r *Report) Render(format string) []byte {
	if format == "csv" {
		return r.csv()
	}
	documents := make([]document, len(r.exhibits))
	for i, e := range r.exhibits {
		documents[i] = e.document(r.version)
	}
	if format == "html" {
		return renderHTML(documents)
	}
	return renderMarkdown(documents)
}

// passes needs no look at the verdicts: each that fails is among the errors.
func (e *exhibit) passes() bool { return e.device != nil && len(e.errors) == 0 }

func (e *exhibit) describe(d diagnostics.Diagnostic) string {
	return fmt.Sprintf("%s: %s (%s)", d.Code, d.Title, e.place(d.Span))
}

func (e *exhibit) place(s diagnostics.Span) string {
	return fmt.Sprintf("%s:%d", e.name(s.Source), s.Range().Start.Line)
}

// hash is the SHA-256 of what sha256sum prints for the inputs, in the order of their names.
func (e *exhibit) hash() string {
	var listing strings.Builder
	for _, in := range e.inputs {
		fmt.Fprintf(&listing, "%s  %s\n", in.sha256, in.name)
	}
	return fmt.Sprintf("%x", sha256.Sum256([]byte(listing.String())))
}
