package output

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/text/safetext"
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

// writeJSON writes one item at a time, since the document is far larger than the result.
func writeJSON(w io.Writer, result *lint.Result) error {
	out := bufio.NewWriter(w) // It keeps the first error for Flush.
	_, _ = fmt.Fprintf(out, "{\n  \"format_version\": %d", FormatVersion)
	err := cmp.Or(
		writeList(out, "diagnostics", slices.Values(result.Diagnostics)),
		writeList(out, "results", ofEachDevice(result, jsonResults)),
		writeList(out, "simultaneous", ofEachDevice(result, jsonGroups)),
		writeList(out, "skipped", slices.Values(result.Skipped)),
	)
	_, _ = out.WriteString("\n}\n")
	return cmp.Or(err, out.Flush())
}

func writeList[T any](out *bufio.Writer, name string, items iter.Seq[T]) error {
	const indent = "    "
	_, _ = fmt.Fprintf(out, ",\n  %q: [", name)
	separator, end := "\n", "]"
	for item := range items {
		text, err := safetext.JSON(item, indent)
		if err != nil {
			return err
		}
		_, _ = out.WriteString(separator + indent + text)
		separator, end = ",\n", "\n  ]"
	}
	_, err := out.WriteString(end)
	return err
}

func ofEachDevice[T any](result *lint.Result, list func(*lint.Device) []T) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, d := range result.Devices {
			for _, item := range list(d) {
				if !yield(item) {
					return
				}
			}
		}
	}
}

func jsonResults(d *lint.Device) []jsonResult {
	results := make([]jsonResult, len(d.Rows))
	for i := range d.Rows {
		r := &d.Rows[i]
		results[i] = jsonResult{
			Device: d.Label, Radio: r.Radio.Label, Mode: r.Mode.Label, Channel: r.Label, Exposure: r.Exposure.Label,
			Figures: FiguresOf(r.Rules, r.Exposure.SeparationMM.Value, &r.Result), Place: PlaceOf(r.Span),
		}
	}
	return results
}

func jsonGroups(d *lint.Device) []jsonGroup {
	groups := make([]jsonGroup, len(d.Groups))
	for i, g := range d.Groups {
		groups[i] = jsonGroup{
			Device: d.Label, Rules: g.Rules.Name(), Exposure: g.Exposure.Label, Radios: g.Labels(), Shares: make([]*float64, len(g.Radios)),
			Value: g.KnownValue(), Limit: g.Limit, Unit: g.Unit, Verdict: g.Verdict, Provisional: g.Provisional,
		}
		for k, share := range g.Shares {
			if share.Method != "" {
				groups[i].Shares[k] = &share.Value
			}
		}
	}
	return groups
}
