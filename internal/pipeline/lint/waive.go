package lint

import (
	"maps"
	"path/filepath"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/schema"
)

// waive applies the ignore comments to all findings, and returns the diagnostics that remain.
func (r *run) waive(units []*unit, walked []string) []diagnostics.Diagnostic {
	w := waiving{settled: r.conclude(units), index: checks.WaiverIndex{}}
	bySource := map[*diagnostics.Source][]*checks.Waiver{}
	// inDoubt marks the sources whose comments may be meant for a device that was not evaluated.
	inDoubt := map[*diagnostics.Source]bool{}
	own := map[*diagnostics.Source]*unit{}
	for _, u := range units {
		if own[u.source] = u; u.file == nil {
			continue
		}
		var inForce []*checks.Waiver
		hasError := syntax.HasError(u.file.Diagnostics)
		for _, source := range append([]*diagnostics.Source{u.source}, u.file.Includes...) {
			if _, read := bySource[source]; !read {
				waivers, faults := checks.Waivers(source, r.Today)
				bySource[source], w.out = waivers, append(w.out, faults...)
				w.index.Add(waivers)
			}
			inForce, inDoubt[source] = append(inForce, bySource[source]...), inDoubt[source] || hasError
		}
		w.file(u, inForce)
	}
	if r.Rules != nil || r.MarginDB != nil {
		return w.out // A what-if run says nothing about the comments.
	}

	for source, waivers := range bySource {
		if inDoubt[source] || len(waivers) == 0 {
			continue
		}
		u := own[source]
		sawAllUsers := u != nil && u.Named || slices.Contains(walked, r.workspace.Root(filepath.Dir(r.workspace.Path(source))))
		for _, waiver := range waivers {
			if waiver.Idle() && (sawAllUsers || u.inDevice(waiver.Target.Span)) {
				w.out = append(w.out, waiver.Unused())
			}
		}
	}
	return w.out
}

// inDevice reports whether a span lies in one of the devices of a unit, which may be nil.
func (u *unit) inDevice(at diagnostics.Span) bool {
	return u != nil && u.file != nil && slices.ContainsFunc(u.file.Devices, func(d *schema.Device) bool { return d.Extent.Contains(at) })
}

// waiving gathers what remains of a run's findings.
type waiving struct {
	index   checks.WaiverIndex
	settled map[place]bool
	out     []diagnostics.Diagnostic
}

func (w *waiving) apply(f *checks.Finding) []*checks.Waiver {
	covering := w.index.Cover(f)
	if covering == nil {
		w.out = append(w.out, f.Diagnostic)
	} else if note, remains := checks.Waived(f, covering); remains {
		w.out = append(w.out, note)
	} else if f.Severity == diagnostics.Error {
		f.Severity = diagnostics.Warning // A comment without a date has settled a slight doubt.
	}
	return covering
}

// file applies the waivers to the findings of one file and its devices.
func (w *waiving) file(u *unit, inForce []*checks.Waiver) {
	var shared Device
	used := map[*checks.Waiver]bool{}
	for _, d := range u.file.Diagnostics {
		if d.Severity == diagnostics.Warning && w.settled[place{d.Code, d.Span}] {
			continue
		}
		covering := w.apply(&checks.Finding{Diagnostic: d})
		// A broken device's errors are its own, and leave the others in no doubt.
		if d.Severity != diagnostics.Error || !slices.ContainsFunc(u.file.Broken, func(h schema.Header) bool { return h.Extent.Contains(d.Span) }) {
			shared.record(d, covering, used)
		}
	}
	for _, device := range u.devices {
		device.Errors, device.Warnings, device.Waivers = slices.Clip(shared.Errors), slices.Clip(shared.Warnings), slices.Clip(shared.Waivers)
		device.InForce = inForce
		used := maps.Clone(used)
		for i := range device.Findings {
			covering := w.apply(&device.Findings[i])
			device.record(device.Findings[i].Diagnostic, covering, used)
		}
	}
}

func (d *Device) record(finding diagnostics.Diagnostic, covering []*checks.Waiver, used map[*checks.Waiver]bool) {
	for _, w := range covering {
		if !used[w] {
			used[w], d.Waivers = true, append(d.Waivers, w)
		}
	}
	if finding.Severity == diagnostics.Error {
		d.Errors = append(d.Errors, finding)
	} else if finding.Severity == diagnostics.Warning && covering == nil {
		d.Warnings = append(d.Warnings, finding)
	}
}
