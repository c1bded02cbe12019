package lint

import (
	"path/filepath"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/schema"
)

// waive applies the ignore comments to all findings, and returns the diagnostics that remain.
func (r *run) waive(units []*unit, walked []string) []diagnostics.Diagnostic {
	var out []diagnostics.Diagnostic
	settled := conclude(units)
	bySource := map[*diagnostics.Source][]*checks.Waiver{}
	// inDoubt marks the sources whose comments may be meant for a device that was not evaluated.
	inDoubt := map[*diagnostics.Source]bool{}
	for _, u := range units {
		if u.file == nil {
			continue
		}
		var waivers []*checks.Waiver
		for _, source := range append([]*diagnostics.Source{u.source}, u.file.Includes...) {
			if _, read := bySource[source]; !read {
				var faults []diagnostics.Diagnostic
				bySource[source], faults = checks.Waivers(source, r.Today)
				out = append(out, faults...)
			}
			waivers = append(waivers, bySource[source]...)
			inDoubt[source] = inDoubt[source] || syntax.HasError(u.file.Diagnostics)
		}
		out = append(out, u.waive(waivers, settled)...)
	}
	if r.Rules != nil || r.MarginDB != nil {
		return out // A what-if run says nothing about the comments.
	}

	named := map[*diagnostics.Source]bool{}
	for _, u := range units {
		named[u.source] = u.Named
	}
	for source, waivers := range bySource {
		if inDoubt[source] || len(waivers) == 0 {
			continue
		}
		sawAllUsers := named[source] || slices.Contains(walked, r.workspace.Root(filepath.Dir(r.workspace.Path(source))))
		for _, w := range waivers {
			if w.Idle() && (sawAllUsers || inOwnDevice(units, w)) {
				out = append(out, w.Unused())
			}
		}
	}
	return out
}

func inOwnDevice(units []*unit, w *checks.Waiver) bool {
	i := slices.IndexFunc(units, func(u *unit) bool { return u.source == w.Comment.Source && u.file != nil })
	return i >= 0 && slices.ContainsFunc(units[i].file.Devices, func(d *schema.Device) bool { return d.Extent.Contains(w.Target.Span) })
}

// waive applies waivers to the findings of one file and its devices.
func (u *unit) waive(waivers []*checks.Waiver, settled map[place]bool) []diagnostics.Diagnostic {
	var out, fileErrors, fileWarnings []diagnostics.Diagnostic
	apply := func(f *checks.Finding) []*checks.Waiver {
		covering := checks.Cover(waivers, f)
		if covering == nil {
			out = append(out, f.Diagnostic)
		} else if note, remains := checks.Waived(f, covering); remains {
			out = append(out, note)
		} else {
			f.Severity = diagnostics.Warning // A comment without a date has settled a slight doubt.
		}
		return covering
	}
	var fileWaivers []*checks.Waiver
	for _, d := range u.file.Diagnostics {
		if d.Severity == diagnostics.Warning && settled[place{d.Code, d.Span}] {
			continue
		}
		covering := apply(&checks.Finding{Diagnostic: d})
		if fileWaivers = append(fileWaivers, covering...); covering == nil && d.Severity == diagnostics.Warning {
			fileWarnings = append(fileWarnings, d)
		}
		holdsIt := func(h schema.Header) bool { return h.Extent.Contains(d.Span) }
		if d.Severity == diagnostics.Error && !slices.ContainsFunc(u.file.Broken, holdsIt) {
			fileErrors = append(fileErrors, d)
		}
	}
	for _, device := range u.devices {
		device.Errors, device.Warnings, device.Waivers = slices.Clip(fileErrors), slices.Clip(fileWarnings), slices.Clip(fileWaivers)
		for i := range device.Findings {
			f := &device.Findings[i]
			covering := apply(f)
			for _, w := range covering {
				if !slices.Contains(device.Waivers, w) {
					device.Waivers = append(device.Waivers, w)
				}
			}
			if f.Severity == diagnostics.Error {
				device.Errors = append(device.Errors, f.Diagnostic)
			} else if f.Severity == diagnostics.Warning && covering == nil {
				device.Warnings = append(device.Warnings, f.Diagnostic)
			}
		}
		device.InForce = waivers
	}
	return out
}
