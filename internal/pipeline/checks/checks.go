// Package checks turns a device's results into findings. Each check is one record, which also
// feeds "rflint explain", the docs and the SARIF catalogue.
package checks

import (
	"cmp"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/assess"
)

// All lists every check, in the order of the docs.
var All = slices.Concat([]*Check{
	syntaxCheck, invalid, limit,
	notExempt, notCovered, simultaneous, lowMargin, passesByRounding,
	measuredAbove, measuredBelow, exceedsCertified,
	channelPlan, bandEdge, suspectUnit, implausible, dutyBasis, overridden, unjudged, draft,
}, firmwareChecks, []*Check{spelling, ignore})

// Check is one kind of finding.
type Check struct {
	diagnostics.Check
	// Bad and Good are examples that stand in a device with one exposure, "body", at 5 mm, unless they have their own.
	// A comment "# prj.conf: LINE" gives a line of that file. The tests lint both.
	Bad, Good string
	// Mandatory is set if no ignore comment can cover the check.
	Mandatory bool
	// run is nil for what is found in reading a file.
	run func(*Input) []Finding
}

// Find returns the check with a code, or nil.
func Find(code string) *Check {
	if i := slices.IndexFunc(All, func(c *Check) bool { return c.Code == code }); i >= 0 {
		return All[i]
	}
	return nil
}

// Codes lists the codes of all checks.
func Codes() []string {
	codes := make([]string, len(All))
	for i, c := range All {
		codes[i] = c.Code
	}
	return codes
}

// Input is what the checks look at.
type Input struct {
	*assess.Device
	FirmwareInput

	further *separations
}

// Finding is a diagnostic with the parts of the device that it is about.
type Finding struct {
	diagnostics.Diagnostic
	// Subjects holds, for each channel behind the finding, the places that stand for it. Ignore
	// comments cover the finding if they cover the diagnostic's span, or a place of every subject.
	Subjects [][]diagnostics.Span
	// PowerDBm is the power that a waiver's max_dbm is held against, or nil if the finding has none.
	PowerDBm *float64

	// request is set if the help is for [Advise] to write.
	request *request
	// slight is set for a doubt that an ignore comment settles without a date.
	slight bool
}

// Run applies every check to a device. A finding has its check's code and severity unless it states its own.
func Run(in *Input) []Finding {
	var all []Finding
	for _, check := range All {
		if check.run == nil {
			continue
		}
		for _, f := range check.run(in) {
			f.Code, f.Severity = cmp.Or(f.Code, check.Code), cmp.Or(f.Severity, check.Severity)
			all = append(all, f)
		}
	}
	return all
}
