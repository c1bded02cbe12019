package output

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/writers/jsondoc"
)

type (
	jsonResult struct {
		Device   string `json:"device"`
		Radio    string `json:"radio"`
		Mode     string `json:"mode"`
		Channel  string `json:"channel"`
		Exposure string `json:"exposure"`
		jsondoc.Figures
		jsondoc.Place
	}
	jsonUnchecked struct {
		Path   string `json:"path"`
		Reason string `json:"reason"`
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
		HeadroomDB  *float64          `json:"headroom_db"`
		Provisional bool              `json:"provisional"`
	}
)

func writeJSON(w io.Writer, result *lint.Result) error {
	out := bufio.NewWriter(w) // It keeps the first error for Flush.
	_, _ = fmt.Fprintf(out, "{\n  \"format_version\": %d", jsondoc.FormatVersion)
	err := cmp.Or(
		jsondoc.WriteList(out, "diagnostics", slices.Values(result.Diagnostics)),
		jsondoc.WriteList(out, "results", ofEachDevice(result, jsonResults)),
		jsondoc.WriteList(out, "simultaneous", ofEachDevice(result, jsonGroups)),
		jsondoc.WriteList(out, "firmware", ofEachDevice(result, jsonSettings)),
		jsondoc.WriteList(out, "skipped", slices.Values(result.Skipped)),
		jsondoc.WriteList(out, "unchecked", slices.Values(jsonUncheckedOf(result))),
	)
	_, _ = out.WriteString("\n}\n")
	return cmp.Or(err, out.Flush())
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

func jsonUncheckedOf(result *lint.Result) []jsonUnchecked {
	places := make([]jsonUnchecked, len(result.Unchecked))
	for i, u := range result.Unchecked {
		places[i] = jsonUnchecked{u.Path, u.Reason}
	}
	return places
}

func jsonResults(d *lint.Device) []jsonResult {
	results := make([]jsonResult, len(d.Rows))
	for i := range d.Rows {
		r := &d.Rows[i]
		results[i] = jsonResult{
			Device: d.Label, Radio: r.Radio.Label, Mode: r.Mode.Label, Channel: r.Label, Exposure: r.Exposure.Label,
			Figures: jsondoc.FiguresOf(r.Rules, r.Exposure.SeparationMM.Value, &r.Result).BeforeCable(r.CableLossDB.Or(0)), Place: jsondoc.PlaceOf(r.Span),
		}
	}
	return results
}

func jsonGroups(d *lint.Device) []jsonGroup {
	groups := make([]jsonGroup, len(d.Groups))
	for i, g := range d.Groups {
		groups[i] = jsonGroup{
			Device: d.Label, Rules: g.Rules.Name(), Exposure: g.Exposure.Label, Radios: g.Labels(), Shares: make([]*float64, len(g.Radios)),
			Value: g.KnownValue(), Limit: g.Limit, Unit: g.Unit, Verdict: g.Verdict, HeadroomDB: g.Headroom, Provisional: g.Provisional,
		}
		for k, share := range g.Shares {
			if share.Method != "" {
				groups[i].Shares[k] = &share.Value
			}
		}
	}
	return groups
}
