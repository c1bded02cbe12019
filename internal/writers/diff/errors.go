package diff

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/syntax"
)

func isReadingError(d diagnostics.Diagnostic) bool {
	return d.Code == syntax.CodeSyntax || d.Code == syntax.CodeInvalid || d.Code == syntax.CodeLimit
}

// readingErrors returns the errors that belong to files, and not to a device that was judged.
func readingErrors(r *lint.Result) []*diagnostics.Diagnostic {
	var errors []diagnostics.Diagnostic
	for _, d := range r.Diagnostics {
		if isReadingError(d) && d.Severity == diagnostics.Error {
			errors = append(errors, d)
		}
	}
	for _, file := range r.Files {
		for _, d := range file.Diagnostics {
			if !isReadingError(d) && d.Severity == diagnostics.Error {
				errors = append(errors, d)
			}
		}
	}
	return pointers(diagnostics.Sorted(errors))
}

// fault is an error as it concerns one channel, or the device if it is about none.
type fault struct {
	*checks.Finding
	// subject names the channel as the work tree has it.
	subject string
	// powerDBm and excessDB say how bad it is.
	powerDBm, excessDB float64
}

// excess says, for the checks that hold a channel's power to a bound, how far it is over.
var excess = map[string]func(*assess.Channel) float64{
	"exceeds-certified":      func(c *assess.Channel) float64 { return c.TotalDBm() - c.CertifiedMaxDBm.Or(0) },
	"measured-above-tune-up": func(c *assess.Channel) float64 { return c.MeasuredDBm.Or(0) - c.TuneUp.MaxDBm },
}

// verdicts are the errors that the changed rows stand for.
var verdicts = []string{"not-exempt", "not-covered", "simultaneous"}

// faults lists a device's errors, waived or not, the worst first.
func (c *comparison) faults(d *lint.Device, judged func(*checks.Finding) bool) []*fault {
	var faults []*fault
	var channels map[[3]diagnostics.Span]*assess.Channel
	for _, f := range pointers(d.Findings) {
		if f.Severity != diagnostics.Error || isReadingError(f.Diagnostic) || judged(f) {
			continue
		}
		if channels == nil {
			channels = map[[3]diagnostics.Span]*assess.Channel{}
			for _, channel := range pointers(d.Channels) {
				channels[[3]diagnostics.Span{channel.Radio.Span, channel.Mode.Span, channel.Span}] = channel
			}
		}
		whole, before := fault{Finding: f, powerDBm: math.Inf(-1)}, len(faults)
		if f.PowerDBm != nil {
			whole.powerDBm = *f.PowerDBm
		}
		for _, places := range f.Subjects {
			// A subject's places run from the device inwards.
			if len(places) < 4 || channels[[3]diagnostics.Span(places[1:4])] == nil {
				continue
			}
			channel, own := channels[[3]diagnostics.Span(places[1:4])], whole
			if strings.HasPrefix(f.Code, "firmware") {
				own.subject = fmt.Sprintf("%p", c.radios.present(channel.Radio))
				faults = append(faults, &own)
				break // It is about a radio's setting, however many channels that has.
			}
			own.subject, own.powerDBm = fmt.Sprintf("%p", c.channels.present(channel)), math.Inf(-1)
			if over := excess[f.Code]; over != nil {
				own.excessDB = over(channel)
			}
			faults = append(faults, &own)
		}
		if len(faults) == before {
			faults = append(faults, &whole)
		}
	}
	slices.SortStableFunc(faults, func(a, b *fault) int { return cmp.Compare(b.powerDBm, a.powerDBm) })
	return faults
}

// newErrors adds the errors that the base did not have, or had in a milder form. For those that stand at a
// firmware setting, worse says so.
func (c *comparison) newErrors(worse map[diagnostics.Span]bool) {
	reported := map[*checks.Finding]bool{}
	report := func(f *checks.Finding) {
		if !reported[f] {
			reported[f], c.NewErrors = true, append(c.NewErrors, f.Diagnostic)
		}
	}
	atSetting := func(f *checks.Finding) bool {
		isWorse, known := worse[f.Span]
		if known = known && strings.HasPrefix(f.Code, "firmware"); known && isWorse {
			report(f)
		}
		return known
	}
	head := c.faults(c.now, atSetting)
	if len(head) == 0 {
		return
	}
	m := newMatching(c.faults(c.old, atSetting), head).
		by(func(f *fault) string { return f.Code + f.subject + f.Title + f.Span.Text() }).
		by(func(f *fault) string { return f.Code + f.subject + f.Title }).
		by(func(f *fault) string { return f.Code + f.subject + f.Span.Text() }).
		by(func(f *fault) string {
			if f.subject == "" {
				return ""
			}
			return f.Code + f.subject
		})
	for _, f := range head {
		if old := m.past[f]; old == nil || f.powerDBm > old.powerDBm+tie || f.excessDB > old.excessDB+tie {
			report(f.Finding)
		}
	}
}
