package output

import (
	"io"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/escape"
	"github.com/rflint/rflint/internal/lint"
)

// FormatVersion is the version of every JSON document that rflint writes. Fields may be added under it.
const FormatVersion = 1

// Figures is a rule set's answer in JSON. A figure that does not apply is null.
type Figures struct {
	Rules           string            `json:"rules"`
	Method          *string           `json:"method"`
	FrequencyMHz    float64           `json:"frequency_mhz"`
	SeparationMM    float64           `json:"separation_mm"`
	PowerMW         *float64          `json:"power_mw"`
	Value           *float64          `json:"value"`
	ValueUnrounded  *float64          `json:"value_unrounded"`
	Limit           *float64          `json:"limit"`
	Unit            string            `json:"unit"`
	Verdict         evaluator.Verdict `json:"verdict"`
	MaxTuneUpDBm    *float64          `json:"max_tune_up_dbm"`
	HeadroomDB      *float64          `json:"headroom_db"`
	MinSeparationMM *float64          `json:"min_separation_mm"`
	Provisional     bool              `json:"provisional"`
}

// FiguresOf converts a result.
func FiguresOf(rules *evaluator.RuleSet, separationMM float64, r *evaluator.Result) Figures {
	f := Figures{
		Rules: rules.Name(), FrequencyMHz: r.FrequencyMHz, SeparationMM: separationMM, Unit: r.Unit, Verdict: r.Verdict,
		MaxTuneUpDBm: r.MaxTuneUpDBm, HeadroomDB: r.HeadroomDB, MinSeparationMM: r.MinSeparationMM, Provisional: r.Provisional,
	}
	if r.PowerMW > 0 {
		f.PowerMW = &r.PowerMW
	}
	if r.Method != "" {
		f.Method, f.Value, f.ValueUnrounded, f.Limit = &r.Method, &r.Value, &r.ValueUnrounded, &r.Limit
	}
	return f
}

// Place is where something stands in a file.
type Place struct {
	File  string            `json:"file"`
	Range diagnostics.Range `json:"range"`
}

// PlaceOf converts a span.
func PlaceOf(s diagnostics.Span) Place { return Place{File: s.Source.Name, Range: s.Range()} }

type (
	jsonDocument struct {
		FormatVersion int                      `json:"format_version"`
		Diagnostics   []diagnostics.Diagnostic `json:"diagnostics"`
		Results       []jsonResult             `json:"results"`
		Simultaneous  []jsonGroup              `json:"simultaneous"`
		Skipped       []string                 `json:"skipped"`
	}
	jsonResult struct {
		Device   string `json:"device"`
		Radio    string `json:"radio"`
		Mode     string `json:"mode"`
		Channel  string `json:"channel"`
		Exposure string `json:"exposure"`
		Figures
		Place
	}
	jsonGroup struct {
		Device      string            `json:"device"`
		Rules       string            `json:"rules"`
		Exposure    string            `json:"exposure"`
		Radios      []string          `json:"radios"`
		Shares      []*float64        `json:"shares"`
		Value       *float64          `json:"value"`
		Limit       float64           `json:"limit"`
		Unit        string            `json:"unit"`
		Verdict     evaluator.Verdict `json:"verdict"`
		Provisional bool              `json:"provisional"`
	}
)

func writeJSON(w io.Writer, result *lint.Result) error {
	document := jsonDocument{
		FormatVersion: FormatVersion, Results: []jsonResult{}, Simultaneous: []jsonGroup{},
		Diagnostics: append([]diagnostics.Diagnostic{}, result.Diagnostics...), Skipped: append([]string{}, result.Skipped...),
	}
	for _, d := range result.Devices {
		for i := range d.Rows {
			r := &d.Rows[i]
			document.Results = append(document.Results, jsonResult{
				Device: d.Label, Radio: r.Radio.Label, Mode: r.Mode.Label, Channel: r.Label, Exposure: r.Exposure.Label,
				Figures: FiguresOf(r.Rules, r.Exposure.SeparationMM.Value, &r.Result), Place: PlaceOf(r.Span),
			})
		}
		for _, g := range d.Groups {
			group := jsonGroup{
				Device: d.Label, Rules: g.Rules.Name(), Exposure: g.Exposure.Label, Radios: g.Labels(), Shares: make([]*float64, len(g.Radios)),
				Value: g.KnownValue(), Limit: g.Limit, Unit: g.Unit, Verdict: g.Verdict, Provisional: g.Provisional,
			}
			for i, share := range g.Shares {
				if share.Method != "" {
					group.Shares[i] = &share.Value
				}
			}
			document.Simultaneous = append(document.Simultaneous, group)
		}
	}
	return escape.WriteJSON(w, document)
}
