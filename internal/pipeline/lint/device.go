package lint

import (
	"maps"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/support/parallel"
	"github.com/rflint/rflint/schema"
)

// Device is a device with all that was found about it.
type Device struct {
	checks.Input
	File *schema.File
	// Errors holds its errors and those of its files, waived or not.
	Errors []diagnostics.Diagnostic
	// Warnings holds those of its warnings that are not waived.
	Warnings []diagnostics.Diagnostic
	// Waivers holds the ignore comments that covered its findings.
	Waivers []*checks.Waiver
	// InForce holds the ignore comments of its files that are in force, used or not.
	InForce []*checks.Waiver
	// Findings holds what the checks found, before waivers.
	Findings []checks.Finding
}

func (r *run) evaluate(u *unit) {
	if u.file == nil {
		return
	}
	linker := r.newLinker()
	allowed := language.MaxPowersAtRisk
	judge := func(declared *schema.Device) *Device {
		device := *declared
		if r.Rules != nil {
			device.Rules = r.Rules
		}
		if r.MarginDB != nil {
			device.MarginDB = *r.MarginDB
		}
		d := &Device{File: u.file, Input: checks.Input{Device: assess.Evaluate(&device)}}
		if allowed -= d.PowersAtRisk(); allowed >= 0 {
			linker.link(d)
			d.Findings = checks.Run(&d.Input)
		}
		return d
	}
	for _, declared := range u.file.Devices {
		allowed -= len(declared.Doubts)
		d := judge(declared)
		if allowed >= 0 {
			d.Findings = append(d.Findings, checks.Weigh(d.judged(), func(reading *schema.Device) checks.Judged { return judge(reading).judged() })...)
		}
		if allowed < 0 {
			u.refuse(syntax.Problem(syntax.CodeLimit, declared.Span, "the file is past the limit of 40,000 powers at risk",
				"each power that fails, has little headroom or is in doubt counts once for each rule set; split the devices over several files"))
			return
		}
		u.devices = append(u.devices, d)
	}
}

// refuse leaves all of a file's devices unevaluated because of a problem.
func (u *unit) refuse(problem diagnostics.Diagnostic) {
	file := *u.file
	file.Devices, file.Broken = nil, slices.Clone(file.Broken)
	for _, d := range u.file.Devices {
		file.Broken = append(file.Broken, d.Header)
	}
	file.Diagnostics = append(slices.Clip(file.Diagnostics), problem)
	u.file, u.devices = &file, nil
}

func (d *Device) judged() checks.Judged { return checks.Judged{Input: &d.Input, Findings: d.Findings} }

// place identifies a finding in the text.
type place struct {
	code string
	at   diagnostics.Span
}

// conclude does what needs every device of the run. It works out the advice, and returns the
// findings that a file has only on its own: its doubts, which the devices have weighed, and the
// templates that another file extends.
func (r *run) conclude(units []*unit) (settled map[place]bool) {
	linked := map[*diagnostics.Source]bool{}
	settled, extended := map[place]bool{}, map[place]bool{}
	for _, u := range units {
		if u.file != nil {
			for _, source := range u.file.Includes {
				linked[source], linked[u.source] = true, true
			}
		}
		for _, d := range u.devices {
			for _, doubt := range d.Doubts {
				settled[place{doubt.Code, doubt.Span}] = true
			}
			for _, radio := range d.Radios {
				if radio.Template != nil {
					extended[place{syntax.CodeUnjudged, radio.Template.Span}] = true
				}
			}
		}
	}
	// Only an include lets two files share a value, so the first set has all of those, and each other file has its own.
	sets := make([][]checks.Judged, 1, 1+len(units))
	for _, u := range units {
		var own []checks.Judged
		for _, d := range u.devices {
			d.Findings = slices.DeleteFunc(d.Findings, func(f checks.Finding) bool { return extended[place{f.Code, f.Span}] })
			own = append(own, d.judged())
		}
		if linked[u.source] {
			sets[0] = append(sets[0], own...)
		} else {
			sets = append(sets, own)
		}
	}
	if !r.NoAdvice {
		parallel.For(len(sets), func(i int) { checks.Advise(sets[i]) })
	}
	maps.Copy(settled, extended)
	return settled
}
