// Package report writes the RF exposure exhibit of each device. Markdown, HTML and PDF are set from
// one document, and CSV holds the same results as rows.
// It reads no clock and names no absolute path, so the same input gives the same bytes.
package report

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/schema"
)

// Formats lists the formats, the default first.
var Formats = []string{"markdown", "html", "pdf", "csv"}

// MaxMiB is the size of the largest report that is text.
const MaxMiB = 128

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
	// findings holds every error, waived or not, and may hold other diagnostics.
	findings []diagnostics.Diagnostic
	*home
}

// New gathers the exhibits of a result.
func New(result *lint.Result, version string) *Report {
	r, digests := &Report{version: version}, map[*diagnostics.Source]string{}
	homeOf := func(file *diagnostics.Source, sources []*diagnostics.Source) *home {
		return &home{result: result, dir: filepath.Dir(result.Path(file)), sources: sources, digests: digests}
	}
	byFile := map[*schema.File][]*lint.Device{}
	for _, d := range result.Devices {
		byFile[d.File] = append(byFile[d.File], d)
	}
	for _, f := range result.Files {
		h := homeOf(f.Source, append([]*diagnostics.Source{f.Source}, f.Includes...))
		for _, d := range byFile[f] {
			r.exhibits = append(r.exhibits, &exhibit{d.Label, d, d.Errors, h})
		}
		for _, broken := range f.Broken {
			r.exhibits = append(r.exhibits, &exhibit{broken.Label, nil, f.Diagnostics, h})
		}
		if len(f.Devices)+len(f.Broken) == 0 && slices.ContainsFunc(f.Diagnostics, isError) {
			r.exhibits = append(r.exhibits, &exhibit{filepath.Base(f.Source.Name), nil, f.Diagnostics, h})
		}
	}
	for _, d := range result.Unreadable {
		r.exhibits = append(r.exhibits, &exhibit{filepath.Base(d.Span.Source.Name), nil, []diagnostics.Diagnostic{d}, homeOf(d.Span.Source, nil)})
	}
	slices.SortStableFunc(r.exhibits, func(a, b *exhibit) int { return strings.Compare(a.label, b.label) })
	return r
}

func isError(d diagnostics.Diagnostic) bool { return d.Severity == diagnostics.Error }

// Passes reports whether every exhibit has a passing conclusion.
func (r *Report) Passes() bool {
	return !slices.ContainsFunc(r.exhibits, func(e *exhibit) bool { return !e.passes() })
}

// passes needs no look at the verdicts: each that fails is among the errors.
func (e *exhibit) passes() bool { return e.device != nil && e.device.Draft == nil && !e.hasErrors() }

func (e *exhibit) hasErrors() bool { return slices.ContainsFunc(e.findings, isError) }

// Render returns the report in one of the formats. It fails if the report is past its format's limit,
// or has text that the PDF's font lacks.
func (r *Report) Render(format string) ([]byte, error) {
	title := exhibitTitle
	if len(r.exhibits) == 1 {
		title = r.exhibits[0].title()
	}
	// One document at a time is held in memory.
	documents := func(yield func(int, *document) bool) {
		for i := 0; i < len(r.exhibits) && yield(i, r.exhibits[i].document(r.version)); {
			i++
		}
	}
	var out bytes.Buffer
	switch format {
	case "pdf":
		return renderPDF(title, r.version, documents)
	case "csv":
		r.csv(&out)
	case "html":
		running := make([]string, len(r.exhibits))
		for i, e := range r.exhibits {
			running[i] = e.running()
		}
		htmlStart(&out, title, running)
		for i, d := range documents {
			if d.html(&out, i); full(&out) {
				break
			}
		}
		out.WriteString(htmlEnd)
	default:
		for _, d := range documents {
			if d.markdown(&out); full(&out) {
				break
			}
		}
	}
	if full(&out) {
		return nil, fmt.Errorf("the report would be larger than %d MiB; name fewer files or rule sets", MaxMiB)
	}
	return out.Bytes(), nil
}

func full(out *bytes.Buffer) bool { return out.Len() > MaxMiB<<20 }
