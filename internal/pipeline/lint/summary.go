package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/checks"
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
	waived := 0
	for i := range r.Diagnostics {
		if checks.IsWaived(&r.Diagnostics[i]) {
			waived++
		}
	}
	if waived > 0 {
		totals = append(totals, decimal.Count(waived, "waived error"))
	}
	if notes := r.Count(diagnostics.Note) - waived; notes > 0 {
		totals = append(totals, decimal.Count(notes, "note"))
	}
	lines := []string{fmt.Sprintf("Checked %s and %s: %s.",
		decimal.Count(len(r.Devices), "device"), decimal.Count(channels, "channel"), strings.Join(totals, ", "))}

	lines = append(lines, r.firmwareLines()...)
	lines = append(lines, r.headroomLine()...)
	var provisional, remarks []string
	for _, d := range r.Devices {
		provisional = append(provisional, d.Provisional()...)
		remarks = append(remarks, d.remarks()...)
	}
	if slices.Sort(provisional); len(provisional) > 0 {
		lines = append(lines, "Provisional, as they use a figure that is not checked against its source: "+strings.Join(slices.Compact(provisional), ", ")+".")
	}
	slices.Sort(remarks)
	if lines = append(lines, slices.Compact(remarks)...); broken > 0 {
		lines = append(lines, "Not evaluated because of errors: "+decimal.Count(broken, "device")+".")
	}
	if len(r.Empty) > 0 {
		lines = append(lines, "No device in "+strings.Join(r.Empty, ", ")+".")
	}
	if lines = append(lines, r.UncheckedLines()...); len(r.Skipped) > 0 {
		lines = append(lines, r.SkippedLine())
	}
	return lines
}

// remarks says where a device is judged otherwise than its author may expect.
func (d *Device) remarks() []string {
	var lines []string
	for _, rules := range d.Rules {
		if rules.Superseded() != "" {
			lines = append(lines, rules.Superseded())
		}
	}
	if d.Population == evaluator.Occupational && len(d.Select(func(r *assess.Row) bool { return r.GeneralLimits })) > 0 {
		lines = append(lines, "From 5150 to 7125 MHz, the FCC applies the general population's limits to occupational devices too (47 CFR 15.407(f)).")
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

// headroomLine names the channel or sum with the least headroom, if any was judged.
func (r *Result) headroomLine() []string {
	var (
		row                  *assess.Row
		group                *assess.Group
		rowOwner, groupOwner *Device
	)
	for _, d := range r.Devices {
		for i := range d.Rows {
			if d.Rows[i].Tighter(row) {
				rowOwner, row = d, &d.Rows[i]
			}
		}
		for i := range d.Groups {
			if g := d.Groups[i].Judged(); g.Headroom != nil && (group == nil || *g.Headroom < *group.Headroom) && g.Limits() {
				groupOwner, group = d, g
			}
		}
	}
	const line = "Least headroom: %s dB, %s %s (%s, %s)."
	switch {
	case row == nil:
		return nil
	case group != nil && *group.Headroom < *row.HeadroomDB:
		return []string{fmt.Sprintf(line, decimal.Fixed(*group.Headroom, 2), groupOwner.Label, group.Name()+" together", group.Exposure.Label, group.Rules.Name())}
	}
	return []string{fmt.Sprintf(line, decimal.Fixed(*row.HeadroomDB, 2), rowOwner.Label, row.FullName(), row.Exposure.Label, row.Rules.Name())}
}
