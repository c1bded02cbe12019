package lsp

import (
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/charset"
	"github.com/rflint/rflint/internal/writers/starter"
)

// ignoring returns the edit that adds an ignore comment, if one could cover the diagnostic.
func (v *view) ignoring(d diagnostics.Diagnostic) []diagnostics.Fix {
	check := checks.Find(d.Code)
	if isWaived := d.Severity == diagnostics.Note && check.Severity != diagnostics.Note; check.Mandatory || isWaived {
		return nil
	}
	f := v.finding(d)
	target := v.outline.At(d.Span.Start)
	if !v.isHCL {
		target = v.coveringItem(f)
	}
	if target == nil {
		return nil
	}
	source, start := target.Span.Source, target.Span.Start
	text := source.Text()
	line := charset.LineStart(text, start)
	comment := charset.Indent(text, start) + checks.WaiverFor(f, time.Now().UTC()) + charset.Newline(text)
	return []diagnostics.Fix{{
		Title: "Add an ignore comment for " + d.Code,
		Edits: []diagnostics.Edit{{Span: source.Span(line, line), NewText: comment}},
	}}
}

// finding returns what lies behind a diagnostic. One comment covers a value for all its users, so
// of several findings it is the one with the highest power.
func (v *view) finding(d diagnostics.Diagnostic) *checks.Finding {
	var found *checks.Finding
	for _, device := range v.result.Devices {
		for i := range device.Findings {
			f := &device.Findings[i]
			if f.Code != d.Code || f.Span != d.Span || !v.isHCL && !slices.Equal(f.Related, d.Related) {
				continue
			}
			if found == nil || f.PowerDBm != nil && (found.PowerDBm == nil || *f.PowerDBm > *found.PowerDBm) {
				found = f
			}
		}
	}
	if found == nil {
		return &checks.Finding{Diagnostic: d}
	}
	return found
}

// coveringItem returns the attribute or block at which a comment covers a finding in a firmware file, or nil.
// It tries the finding's last related place first, which is its link if it has one.
func (v *view) coveringItem(f *checks.Finding) *syntax.Item {
	if len(f.Subjects) == 0 {
		return nil
	}
	places := slices.Clone(f.Subjects[0])
	if len(f.Related) > 0 {
		places = slices.Insert(places, 0, f.Related[len(f.Related)-1].Span)
	}
	for _, at := range places {
		if !v.isRflints(at.Source) {
			continue
		}
		for item := syntax.NewOutline(at.Source).At(at.Start); item.Parent != nil; item = item.Parent {
			isOpen := func(subject []diagnostics.Span) bool { return !slices.ContainsFunc(subject, item.Span.Contains) }
			if !slices.ContainsFunc(f.Subjects, isOpen) {
				return item
			}
		}
	}
	return nil
}

// skipping returns, for each device that has a fault with the setting at a diagnostic, the edit that skips it.
func (v *view) skipping(d diagnostics.Diagnostic) []diagnostics.Fix {
	var fixes []diagnostics.Fix
	for _, s := range v.settings(func(s setting) bool { return s.canBeSkipped() && s.isAt(d) }) {
		block := s.device.Device.Sources.Extent
		file := starter.PathFrom(filepath.Dir(v.result.Path(block.Source)), v.result.Path(s.At.Source))
		fixes = append(fixes, diagnostics.Fix{
			Title: "Skip " + s.Key + " in device " + syntax.Quote(s.device.Label),
			Edits: []diagnostics.Edit{appendTo(block, starter.SkipBlock(s.Setting, file))},
		})
	}
	return fixes
}

func (s setting) canBeSkipped() bool {
	faults := []checks.Status{checks.StatusDrift, checks.StatusUnreadable, checks.StatusUnlinked}
	return !s.Default && s.device.Device.Sources != nil && slices.Contains(faults, s.Status)
}

// isAt reports whether a diagnostic points at the setting's sink or literal.
func (s setting) isAt(d diagnostics.Diagnostic) bool {
	overlaps := func(at diagnostics.Span) bool {
		return at.Source == d.Span.Source && at.Start < d.Span.End && d.Span.Start < at.End
	}
	return d.Severity == diagnostics.Error && (overlaps(s.At) || overlaps(s.Literal))
}

// appendTo puts lines at the end of a block. A block on one line is opened up, since it can hold no other.
func appendTo(block diagnostics.Span, lines []string) diagnostics.Edit {
	text, closing := block.Source.Text(), block.End-1
	newline, indent := charset.Newline(text), charset.Indent(text, block.Start)
	start := len(strings.TrimRight(text[:closing], " \t\r\n"))
	if opening := block.Start + strings.IndexByte(block.Text(), '{') + 1; !strings.Contains(block.Text(), "\n") {
		if content := strings.TrimSpace(text[opening:closing]); content != "" {
			lines = append([]string{content}, lines...)
		}
		start = opening
	}
	var added strings.Builder
	for _, line := range lines {
		added.WriteString(newline + indent + "  " + line)
	}
	return diagnostics.Edit{Span: block.Source.Span(start, closing), NewText: added.String() + newline + indent}
}
