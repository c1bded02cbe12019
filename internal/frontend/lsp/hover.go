package lsp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/decimal"
)

func touches(s diagnostics.Span, offset int) bool { return s.Start <= offset && offset <= s.End }

func (v *view) hover(p *params) *hover {
	style, about := v.client.Capabilities.TextDocument.Hover.ContentFormat.preferred(), v.hoverOnSetting
	if v.isHCL {
		about = v.hoverOnItem
	}
	sections, at := about(style, v.offset(p.Position))
	if sections = slices.DeleteFunc(sections, func(s string) bool { return s == "" }); len(sections) == 0 {
		return nil
	}
	return &hover{Contents: markup{style, strings.Join(atMost(sections), "\n\n")}, Range: v.textRange(at)}
}

// atMost cuts a list to what fits a hover, and says so.
func atMost(list []string) []string {
	const most = 16
	if more := len(list) - most; more > 0 {
		return append(list[:most], fmt.Sprintf("And %d more.", more))
	}
	return list
}

func (v *view) hoverOnItem(style format, offset int) (sections []string, at diagnostics.Span) {
	item := v.outline.At(offset)
	if item == v.outline.Root {
		return nil, at
	}
	block := item.Parent
	if at = item.Span; item.IsBlock {
		block, at.End = item, item.Inner.Start
	}
	if touches(item.NameSpan, offset) {
		at, sections = item.NameSpan, []string{style.manual(meaning(item))}
	}
	if !touches(at, offset) {
		at = v.source.Span(offset, offset)
	}
	return slices.Concat(sections, v.derived(style, item), v.listSettings(style, block), v.results(style, item)), at
}

// derived gives the figures that follow from an attribute: a band's uplink, the chains' gain, or the groups' sums.
func (v *view) derived(style format, item *syntax.Item) []string {
	var sections []string
	if isAttribute(item, "band") {
		if frequencies := uplink(v.technologyAt(item.Parent), textOf(item.Parent, "band")); frequencies != "" {
			sections = append(sections, style.section("Uplink", frequencies))
		}
	}
	for _, d := range v.result.Devices {
		for _, c := range d.Channels {
			if len(c.ChainGainsDBi) > 0 && item.Span.Contains(c.GainDBi.Use) && !item.IsBlock {
				return []string{style.section("Directional gain", decimal.Fixed(c.GainDBi.Value, 2)+" dBi from "+decimal.Count(c.Chains(), "chain"))}
			}
		}
		if !item.IsBlock && d.SimultaneousSpan != nil && item.Span.Contains(*d.SimultaneousSpan) {
			for i := range d.Groups {
				sections = append(sections, describeGroup(style, &d.Groups[i]))
			}
		}
	}
	return sections
}

func describeGroup(style format, g *assess.Group) string {
	verdict, items := string(g.Verdict), []string{fmt.Sprintf("%s (%s)", strings.Join(g.Labels(), " + "), g.Exposure.Label)}
	if headroom, known := g.HeadroomDB(); known {
		verdict += ", " + decimal.Fixed(headroom, 2) + " dB of headroom"
	}
	if g.Verdict != evaluator.NotCovered {
		items = append(items, "sum "+g.Sum())
	}
	return style.section(g.Rules.Name(), verdict, items...)
}

// uplink gives a cellular band's frequencies, or "".
func uplink(technology, band string) string {
	low, high, found := language.Uplink(technology, band)
	if !found {
		return ""
	}
	return decimal.Plain(low) + " to " + decimal.Plain(high) + " MHz"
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
	return item.Span, outer == language.Locals || isAttribute(item, "band_mhz") || isAttribute(item, "band")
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
