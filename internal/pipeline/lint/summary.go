package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
)

// Count returns how many diagnostics have a severity.
func (r *Result) Count(severity diagnostics.Severity) int {
	count := 0
	for i := range r.Diagnostics {
		if r.Diagnostics[i].Severity == severity {
			count++
		}
	}
	return count
}

// Summary returns the closing lines: what was checked, what was not, and where the risk is greatest.
func (r *Result) Summary() []string {
	channels, broken := 0, 0
	for _, d := range r.Devices {
		channels += len(d.Channels)
	}
	for _, f := range r.Files {
		broken += len(f.Broken)
	}
	totals := []string{decimal.Count(r.Count(diagnostics.Error), "error"), decimal.Count(r.Count(diagnostics.Warning), "warning")}
	if notes := r.Count(diagnostics.Note); notes > 0 {
		totals = append(totals, decimal.Count(notes, "note"))
	}
	lines := []string{fmt.Sprintf("Checked %s and %s: %s.",
		decimal.Count(len(r.Devices), "device"), decimal.Count(channels, "channel"), strings.Join(totals, ", "))}

	lines = append(lines, r.firmwareLines()...)
	if device, row := r.leastHeadroom(); row != nil {
		lines = append(lines, fmt.Sprintf("Least headroom: %s dB, %s %s (%s, %s).",
			decimal.Fixed(*row.HeadroomDB, 2), device.Label, row.FullName(), row.Exposure.Label, row.Rules.Name()))
	}
	var provisional []string
	for _, d := range r.Devices {
		provisional = append(provisional, d.Provisional()...)
	}
	if slices.Sort(provisional); len(provisional) > 0 {
		lines = append(lines, "Provisional, as their figures are not checked against the source: "+strings.Join(slices.Compact(provisional), ", ")+".")
	}
	if broken > 0 {
		lines = append(lines, "Not evaluated because of errors: "+decimal.Count(broken, "device")+".")
	}
	if len(r.Empty) > 0 {
		lines = append(lines, "No device in "+strings.Join(r.Empty, ", ")+".")
	}
	if len(r.Skipped) > 0 {
		lines = append(lines, r.SkippedLine())
	}
	return lines
}

// SkippedLine says how many files were skipped, and which if they are few.
func (r *Result) SkippedLine() string {
	const namedUpTo = 3
	line := "Skipped " + decimal.Count(len(r.Skipped), "file") + " that rflint has no use for"
	if len(r.Skipped) <= namedUpTo {
		line += ": " + strings.Join(r.Skipped, ", ")
	}
	return line + "."
}

func (r *Result) leastHeadroom() (device *Device, least *assess.Row) {
	for _, d := range r.Devices {
		for i := range d.Rows {
			if d.Rows[i].Tighter(least) {
				device, least = d, &d.Rows[i]
			}
		}
	}
	return device, least
}
