package lint

import (
	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/checks"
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
	for _, declared := range u.file.Devices {
		device := *declared
		if r.Rules != nil {
			device.Rules = r.Rules
		}
		if r.MarginDB != nil {
			device.MarginDB = *r.MarginDB
		}
		d := &Device{File: u.file, Input: checks.Input{Device: assess.Evaluate(&device)}}
		linker.link(d)
		d.Findings = checks.Run(&d.Input)
		u.devices = append(u.devices, d)
	}
}
