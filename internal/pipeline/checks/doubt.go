package checks

import (
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/schema"
)

// Weigh turns a device's doubts into findings. It has a function judge each second reading, and a
// doubt is an error if its reading would fail. So a file that was right keeps passing.
func Weigh(written Judged, judge func(*schema.Device) Judged) []Finding {
	if len(written.Doubts) == 0 {
		return nil
	}
	known := map[failure]bool{}
	for i := range written.Findings {
		known[failureOf(&written.Findings[i])] = true
	}
	try := func(doubts ...*schema.Doubt) outcome {
		reading := written.Reading(doubts...)
		if reading == nil {
			return outcome{failure: &Finding{Diagnostic: diagnostics.Diagnostic{Span: written.Span, Title: "the device would not be valid"}}}
		}
		return compareReadings(written, judge(reading), known)
	}

	together, outcomes := try(written.Doubts...), make([]outcome, len(written.Doubts))
	separately := len(outcomes) > 1 && len(outcomes) <= language.MaxSeparateDoubts
	for i, doubt := range written.Doubts {
		if separately {
			outcomes[i] = try(doubt)
		}
	}
	if !separately || together.failure != nil && !slices.ContainsFunc(outcomes, func(o outcome) bool { return o.failure != nil }) {
		together.shared = len(outcomes) > 1
		outcomes = slices.Repeat([]outcome{together}, len(outcomes))
	}

	var findings []Finding
	for i, doubt := range written.Doubts {
		if o := outcomes[i]; !doubt.Quiet || o.worse || o.failure != nil {
			findings = append(findings, written.aboutDoubt(doubt, o))
		}
	}
	return findings
}

// failure identifies an error with its figures, so that one that gets worse is another.
type failure struct {
	at                 diagnostics.Span
	code, title, label string
}

func failureOf(f *Finding) failure { return failure{f.Span, f.Code, f.Title, f.Label} }

// outcome is what a second reading comes to.
type outcome struct {
	// failure is an error that the device as written does not have.
	failure *Finding
	// worse is set if some channel has less headroom, and shared if other doubts were read with it.
	worse, shared bool
}

func compareReadings(written, other Judged, known map[failure]bool) outcome {
	var o outcome
	for i := range other.Findings {
		if f := &other.Findings[i]; f.Severity == diagnostics.Error && !known[failureOf(f)] {
			o.failure = f
			break
		}
	}
	o.worse = len(other.Rows) != len(written.Rows)
	for i := 0; i < len(other.Rows) && !o.worse; i++ {
		before, after := written.Rows[i].HeadroomDB, other.Rows[i].HeadroomDB
		o.worse = before != nil && after != nil && *after < *before
	}
	return o
}

func (in *Input) aboutDoubt(doubt *schema.Doubt, o outcome) Finding {
	f := Finding{Diagnostic: doubt.Diagnostic, Subjects: doubt.Places, slight: doubt.Slight}
	if o.failure == nil {
		f.Label = doubt.Other + ", it would raise no error either"
		return f
	}
	f.Severity, f.PowerDBm, f.Label = diagnostics.Error, o.failure.PowerDBm, doubt.Other+", it would fail"
	name := "read that way" + in.within(doubt.Span)
	if o.shared {
		name += ", with the device's other doubtful values"
	}
	detail := o.failure.Title
	if o.failure.Label != "" {
		detail += ": " + o.failure.Label
	}
	f.Related = append(slices.Clip(f.Related), diagnostics.Related{Span: o.failure.Span, Name: name, Detail: detail})
	return f
}
