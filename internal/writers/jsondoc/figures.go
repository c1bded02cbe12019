package jsondoc

import (
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/text/decimal"
)

// Figures is a rule set's answer in JSON. A figure that does not apply is null.
type Figures struct {
	Rules                string            `json:"rules"`
	Method               *string           `json:"method"`
	FrequencyMHz         float64           `json:"frequency_mhz"`
	SeparationMM         float64           `json:"separation_mm"`
	PowerMW              *float64          `json:"power_mw"`
	Value                *float64          `json:"value"`
	ValueUnrounded       *float64          `json:"value_unrounded"`
	Limit                *float64          `json:"limit"`
	Unit                 string            `json:"unit"`
	Verdict              evaluator.Verdict `json:"verdict"`
	MaxTuneUpDBm         *float64          `json:"max_tune_up_dbm"`
	HeadroomDB           *float64          `json:"headroom_db"`
	MinSeparationMM      *float64          `json:"min_separation_mm"`
	Provisional          bool              `json:"provisional"`
	MaxGainDBi           *float64          `json:"max_gain_dbi"`
	ComplianceDistanceMM *float64          `json:"compliance_distance_mm"`
}

// BeforeCable returns the figures with the highest gain as it is written: at the antenna, before
// a cable's loss comes off.
func (f Figures) BeforeCable(lossDB float64) Figures {
	if f.MaxGainDBi != nil && lossDB != 0 {
		dbi := decimal.Floor(*f.MaxGainDBi+lossDB, 2)
		f.MaxGainDBi = &dbi
	}
	return f
}

// FiguresOf converts a result.
func FiguresOf(rules *evaluator.RuleSet, separationMM float64, r *evaluator.Result) Figures {
	f := Figures{
		Rules: rules.Name(), FrequencyMHz: r.FrequencyMHz, SeparationMM: separationMM, Unit: r.Unit, Verdict: r.Verdict,
		MaxTuneUpDBm: r.MaxTuneUpDBm, HeadroomDB: r.HeadroomDB, MinSeparationMM: r.MinSeparationMM, Provisional: r.Provisional,
		MaxGainDBi: r.MaxGainDBi, ComplianceDistanceMM: r.ComplianceDistanceMM,
	}
	if r.PowerMW > 0 {
		f.PowerMW = &r.PowerMW
	}
	if r.Method != "" {
		f.Method, f.Value, f.ValueUnrounded, f.Limit = &r.Method, &r.Value, &r.ValueUnrounded, &r.Limit
	}
	return f
}
