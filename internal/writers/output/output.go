// Package output writes the result of a run in each of check's formats.
package output

import (
	"fmt"
	"io"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/safetext"
	"github.com/rflint/rflint/internal/text/terminal"
)

// Formats lists the formats, the default first.
var Formats = []string{"text", "compact", "json", "github", "sarif", "gitlab", "junit"}

// Options says how to write.
type Options struct {
	Format, Version string
	Color           bool
	// Columns is the width to which text is wrapped, or 0 for none.
	Columns int
	// Table adds every channel's figures to the formats that people read.
	Table bool
	// Fails reports whether a finding of a severity fails the run.
	Fails func(diagnostics.Severity) bool
}

// Write writes a result.
func Write(w io.Writer, result *lint.Result, o Options) error {
	var err error
	switch o.Format {
	case "json":
		return writeJSON(w, result)
	case "sarif":
		catalogue := make([]diagnostics.Check, len(checks.All))
		for i, c := range checks.All {
			catalogue[i] = c.Check
		}
		return diagnostics.WriteSARIF(w, result.Diagnostics, o.Version, catalogue)
	case "gitlab":
		return diagnostics.WriteGitLab(w, result.Diagnostics)
	case "junit":
		checked := make([]*diagnostics.Source, len(result.Files))
		for i, f := range result.Files {
			checked[i] = f.Source
		}
		return diagnostics.WriteJUnit(w, result.Diagnostics, checked, o.Fails)
	case "compact":
		err = diagnostics.WriteCompact(w, result.Diagnostics)
	case "github":
		err = diagnostics.WriteGitHub(w, result.Diagnostics)
	default:
		err = diagnostics.WriteWrapped(w, result.Diagnostics, o.Color, o.Columns)
	}
	if err != nil {
		return err
	}
	var rest strings.Builder
	if o.Table {
		for _, d := range result.Devices {
			rest.WriteString(tables(d) + settingsTable(d))
		}
	}
	if o.Format != "compact" {
		for _, line := range result.Summary() {
			lines := []string{safetext.Terminal(line)}
			if o.Format == "text" && o.Columns > 0 {
				lines = terminal.Lines(lines[0], o.Columns, o.Columns-2)
			}
			rest.WriteString(strings.Join(lines, "\n  ") + "\n")
		}
	}
	_, err = io.WriteString(w, rest.String())
	return err
}

// SummaryBytes is about how much one run adds to a GitHub job summary. A step may write 1 MiB,
// which a check and a diff share.
const SummaryBytes = 400 << 10

// WriteJobSummary writes a result as Markdown for GitHub's job summary.
func WriteJobSummary(w io.Writer, result *lint.Result) error {
	text := "## rflint\n\n"
	for _, line := range result.Summary() {
		text += safetext.Markdown(line) + "\n\n"
	}
	if _, err := io.WriteString(w, text); err != nil {
		return err
	}
	return diagnostics.WriteMarkdown(w, result.Diagnostics, SummaryBytes)
}

// tables lists every result of a device, in a table for each rule set and exposure.
func tables(d *lint.Device) string {
	var out strings.Builder
	for _, section := range d.Sections() {
		fmt.Fprintf(&out, "%s\n", safetext.Terminal(fmt.Sprintf("Device %s, %s, exposure %s", d.Label, section.Rules.Name(), section.Exposure.Label)))
		rows := [][]string{{"channel", "MHz", "dBm", "mW", "mm", "method", "unrounded", "value", "limit", "headroom dB", "verdict"}}
		for _, r := range section.Rows {
			f := assess.FiguresOf(&r.Result)
			rows = append(rows, []string{
				r.FullName(), f.FrequencyMHz, assess.DBm(r.TuneUp.MaxDBm), f.PowerMW, decimal.Plain(r.Exposure.SeparationMM.Value),
				f.Method, f.Unrounded, f.Value, f.WithUnit(f.Limit), f.HeadroomDB, string(r.Verdict),
			})
		}
		for _, g := range section.Groups {
			headroom := assess.Absent
			if g.Headroom != nil {
				headroom = decimal.Fixed(*g.Headroom, 2)
			}
			rows = append(rows, []string{g.Name(), "", "", "", "", "together", "", g.Sum(), decimal.Plain(g.Limit), headroom, string(g.Verdict)})
		}
		out.WriteString(terminal.Table(rows) + "\n")
	}
	return out.String()
}
