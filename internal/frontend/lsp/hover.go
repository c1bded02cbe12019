package lsp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/decimal"
)

func touches(s diagnostics.Span, offset int) bool { return s.Start <= offset && offset <= s.End }

func (v *view) hover(p *params) *hover {
	offset := v.offset(p.Position)
	item := v.outline.At(offset)
	if item == v.outline.Root {
		return nil
	}
	var sections []string
	style := v.client.Capabilities.TextDocument.Hover.ContentFormat.preferred()
	at := item.Span
	if item.IsBlock {
		at.End = item.Inner.Start
	}
	if touches(item.NameSpan, offset) {
		at, sections = item.NameSpan, []string{style.manual(meaning(item))}
	}
	if !touches(at, offset) {
		at = v.source.Span(offset, offset)
	}
	sections = slices.DeleteFunc(append(sections, v.results(style, item)...), func(s string) bool { return s == "" })
	if len(sections) == 0 {
		return nil
	}
	return &hover{Contents: markup{style, strings.Join(sections, "\n\n")}, Range: v.textRange(at)}
}

func meaning(item *syntax.Item) string {
	if block := item.Spec(); block != nil {
		return fmt.Sprintf("`%s`: %s", block.Name, block.Doc)
	}
	if outer := item.Parent.Spec(); outer != nil && outer.Attribute(item.Name) != nil {
		return describe(outer.Attribute(item.Name))
	}
	return ""
}

func describe(a *language.Attribute) string {
	if a.Unit != "" {
		return fmt.Sprintf("`%s` (%s): %s", a.Name, a.Unit, a.Manual())
	}
	return fmt.Sprintf("`%s`: %s", a.Name, a.Manual())
}

// subject returns the part of the file whose results a hover on an item shows.
func subject(item *syntax.Item) (diagnostics.Span, bool) {
	outer := item.Parent.Spec()
	switch {
	case item.IsBlock:
		return item.Span, item.Spec() != language.Locals
	case outer == language.TuneUp || outer == language.Channel:
		return item.Parent.Span, true
	}
	return item.Span, outer == language.Locals || language.Same(item.Name, "band_mhz")
}

// worst returns the row that no method judged, or else the one with the least headroom.
func worst(rows []*assess.Row) *assess.Row {
	if i := slices.IndexFunc(rows, func(r *assess.Row) bool { return r.HeadroomDB == nil }); i >= 0 {
		return rows[i]
	}
	return assess.Tightest(rows)
}

// results describes, for each device, rule set and exposure, the worst channel that an item bears on.
func (v *view) results(style format, item *syntax.Item) []string {
	const mostSections = 16
	within, hasResults := subject(item)
	if !hasResults {
		return nil
	}
	var sections []string
	for _, d := range v.result.Devices {
		for _, section := range d.Sections() {
			var rows []*assess.Row
			for i, r := range section.Rows {
				places := append([]diagnostics.Span{r.Span, r.Mode.Span, r.Radio.Span, r.TuneUp.Span, r.TuneUp.Declared.Span}, r.TuneUp.Declared.Inputs...)
				if slices.ContainsFunc(places, within.Contains) {
					rows = append(rows, &section.Rows[i])
				}
			}
			if len(rows) > 0 {
				sections = append(sections, describeRow(style, d.Label, worst(rows), len(rows)))
			}
		}
	}
	if more := len(sections) - mostSections; more > 0 {
		return append(sections[:mostSections], fmt.Sprintf("And %d more.", more))
	}
	return sections
}

func describeRow(style format, device string, r *assess.Row, among int) string {
	verdict, name := string(r.Verdict), fmt.Sprintf("%s %s (%s)", device, r.FullName(), r.Exposure.Label)
	if f := assess.FiguresOf(&r.Result); r.Method != "" {
		verdict += fmt.Sprintf(", %s dB of headroom, passes up to %s dBm", f.HeadroomDB, f.MaxTuneUpDBm)
	}
	if r.Provisional {
		verdict += " (provisional)"
	}
	if among > 1 {
		name += fmt.Sprintf(", the worst of %d channels", among)
	}
	working := r.Working()
	if r.Value != r.ValueUnrounded {
		working += "; unrounded " + assess.FiguresOf(&r.Result).Unrounded
	}
	return style.section(r.Rules.Name(), verdict, name, working)
}

// inlayHints puts the power and the least headroom after each tune-up and frequency.
func (v *view) inlayHints(p *params) []inlayHint {
	from, to := 0, len(v.source.Text())
	if p.Range != nil {
		from, to = v.offset(p.Range.Start), v.offset(p.Range.End)
	}
	rows := map[int][]*assess.Row{}
	var offsets []int
	for _, d := range v.result.Devices {
		for i := range d.Rows {
			r := &d.Rows[i]
			for _, at := range []diagnostics.Span{r.TuneUp.Declared.Use, r.Channel.FrequencyMHz.Use} {
				if at.Source != v.source || at.End < from || at.End > to {
					continue
				}
				if rows[at.End] == nil {
					offsets = append(offsets, at.End)
				}
				rows[at.End] = append(rows[at.End], r)
			}
		}
	}
	slices.Sort(offsets)
	hints := make([]inlayHint, len(offsets))
	for i, offset := range offsets {
		r := worst(rows[offset])
		label := decimal.Significant(r.PowerMW, 4) + " mW, "
		if r.HeadroomDB == nil {
			label += string(r.Verdict)
		} else {
			label += decimal.Fixed(*r.HeadroomDB, 2) + " dB headroom"
		}
		hints[i] = inlayHint{Position: v.position(v.source, offset), Label: label, PaddingLeft: true}
	}
	return hints
}
