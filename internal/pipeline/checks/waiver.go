package checks

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/decimal"
)

// Waiver is one code of an ignore comment that is in force.
type Waiver struct {
	Code, Reason string
	// Until is the last day on which it holds, or empty.
	Until string
	// MaxDBm is the highest power that it covers, or nil for any.
	MaxDBm  *float64
	Comment diagnostics.Span
	// Target is the attribute or block that it covers.
	Target *syntax.Item
	// Used is set once it has helped to cover a finding, and partial once it has covered too little of one.
	Used, partial bool
	// explained is set once a finding that it failed to cover says why.
	explained bool
}

// Cover returns the waivers that cover a finding between them, or nil, and marks them as used.
// A finding that a waiver is meant for, and falls short of, is told why.
func (x WaiverIndex) Cover(f *Finding) []*Waiver {
	if len(x) == 0 {
		return nil
	}
	var touching []*Waiver
	suffices := map[*Waiver]bool{}
	coveredAt := func(places ...diagnostics.Span) (covered bool) {
		for _, at := range places {
			for w := range x.over(f.Code, at) {
				if _, seen := suffices[w]; !seen {
					why := w.shortfall(f)
					if suffices[w] = why == ""; why == "" {
						touching = append(touching, w)
					} else {
						w.explained, f.Related = true, append(slices.Clip(f.Related), diagnostics.Related{Span: w.Comment, Name: "the ignore comment", Detail: why})
					}
				}
				covered = covered || suffices[w]
			}
		}
		return covered
	}
	whole, everySubject := coveredAt(f.Span), true
	for _, places := range f.Subjects {
		everySubject = coveredAt(places...) && everySubject
	}
	covered := whole || everySubject
	for _, w := range touching {
		w.Used, w.partial = w.Used || covered, true
	}
	if !covered {
		return nil
	}
	return touching
}

// shortfall says why a waiver does not cover a finding at its place, or is empty.
func (w *Waiver) shortfall(f *Finding) string {
	switch {
	case f.Severity == diagnostics.Error && w.Until == "" && !f.slight:
		return "this is an error, so the comment needs until=YYYY-MM-DD"
	case w.MaxDBm != nil && f.PowerDBm != nil && above(*f.PowerDBm, *w.MaxDBm):
		return fmt.Sprintf("it covers up to %s dBm, and this is %s dBm", decimal.Plain(*w.MaxDBm), assess.DBm(*f.PowerDBm))
	}
	return ""
}

// Waived returns what remains of an error that waivers cover: a note. It reports false if nothing does.
func Waived(f *Finding, covering []*Waiver) (diagnostics.Diagnostic, bool) {
	first := slices.MinFunc(covering, func(a, b *Waiver) int { return strings.Compare(a.Until, b.Until) })
	d := f.Diagnostic
	if d.Severity != diagnostics.Error || first.Until == "" {
		return d, false
	}
	d.Severity, d.Title = diagnostics.Note, fmt.Sprintf("%s (waived until %s: %s)", d.Title, first.Until, first.Reason)
	if i := slices.IndexFunc(covering, func(w *Waiver) bool { return w.MaxDBm == nil }); i >= 0 && f.PowerDBm != nil {
		d.Related = append(slices.Clip(d.Related), diagnostics.Related{
			Span: covering[i].Comment, Name: "the ignore comment", Detail: "it covers any power; add " + ceilingFor(f) + " before the -- to hold it to today's",
		})
	}
	return d, true
}

// IsWaived reports whether a diagnostic is what [Waived] left of an error.
func IsWaived(d *diagnostics.Diagnostic) bool {
	return d.Severity == diagnostics.Note && Find(d.Code).Severity != diagnostics.Note
}

func ceilingFor(f *Finding) string {
	return "max_dbm=" + decimal.Plain(decimal.Ceiling(*f.PowerDBm, 2))
}

// WaiverFor returns an ignore comment for a finding, with a reason to fill in.
func WaiverFor(f *Finding, today time.Time) string {
	const waiverDays = 30
	terms := ""
	if f.Severity == diagnostics.Error {
		if terms = " until=" + today.AddDate(0, 0, waiverDays).Format(time.DateOnly); f.PowerDBm != nil {
			terms += " " + ceilingFor(f)
		}
	}
	return fmt.Sprintf("# %s %s%s -- TODO: give the reason", ignoreWord, f.Code, terms)
}

// IgnoreComment returns a comment for a check, with a reason to fill in.
func IgnoreComment(c *Check, today time.Time) string {
	return WaiverFor(&Finding{Diagnostic: diagnostics.Diagnostic{Code: c.Code, Severity: c.Severity}}, today)
}

// Idle reports whether the waiver covered nothing, and no finding says why.
func (w *Waiver) Idle() bool { return !w.Used && !w.explained }

// Unused returns the diagnostic for a waiver that covered nothing.
func (w *Waiver) Unused() diagnostics.Diagnostic {
	if w.partial {
		return badComment(w.Comment, fmt.Sprintf("this comment covers only some of the channels in a %s finding", w.Code),
			"move it to the value that the finding points at")
	}
	return badComment(w.Comment, fmt.Sprintf("there is no %s finding here to ignore", w.Code), "remove the code or the comment")
}
