package lsp

import (
	"maps"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
)

func (v *view) inlayHints(p *params) []inlayHint {
	from, to := 0, len(v.source.Text())
	if p.Range != nil {
		from, to = v.offset(p.Range.Start), v.offset(p.Range.End)
	}
	labels := v.settingHints()
	maps.Copy(labels, v.channelHints())
	hints := []inlayHint{}
	for _, offset := range slices.Sorted(maps.Keys(labels)) {
		if offset >= from && offset <= to {
			hints = append(hints, inlayHint{Position: v.position(v.source, offset), Label: labels[offset], PaddingLeft: true})
		}
	}
	return hints
}

// channelHints puts the power and the least headroom after each tune-up and frequency.
func (v *view) channelHints() map[int]string {
	rows := map[int][]*assess.Row{}
	for _, d := range v.result.Devices {
		for i := range d.Rows {
			r := &d.Rows[i]
			for _, at := range []diagnostics.Span{r.TuneUp.Declared.Use, r.Channel.FrequencyMHz.Use} {
				if at.Source == v.source {
					rows[at.End] = append(rows[at.End], r)
				}
			}
		}
	}
	hints := map[int]string{}
	for offset, shared := range rows {
		r := worst(shared)
		standing := string(r.Verdict)
		if r.HeadroomDB != nil {
			standing = decimal.Fixed(*r.HeadroomDB, 2) + " dB headroom"
		}
		hints[offset] = decimal.Significant(r.PowerMW, 4) + " mW, " + standing
	}
	return hints
}
