package report

import (
	"bytes"
	"encoding/csv"
	"maps"
	"strconv"
	"strings"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/safetext"
	"github.com/rflint/rflint/internal/writers/output"
	"github.com/rflint/rflint/schema"
)

const csvColumns = "device fcc_id kind rules exposure radio mode channel frequency_mhz peak_dbm measured_dbm measured_mw gain_dbi gain_ratio " +
	"tune_up_min_dbm tune_up_max_dbm tune_up_max_mw reference duty_cycle power_mw separation_mm method value_unrounded value limit unit " +
	"verdict headroom_db provisional note device_passes rflint_version inputs_sha256"

// record is one row, by column.
type record map[string]string

func (r record) setText(column, text string) { r[column] = safetext.Cell(text) }

func (r record) setNumber(column string, x *float64) {
	if x != nil {
		r[column] = decimal.Plain(*x)
	}
}

// setDecibels also gives the figure as a ratio or in mW, if there is a column for that.
func (r record) setDecibels(column, linearColumn string, n *schema.Number) {
	if n != nil {
		r[column], r[linearColumn] = decimal.Plain(n.Value), decimal.Plain(evaluator.DBmToMW(n.Value))
	}
}

// csv has a row for each result, each group, each statement and the conclusion of every device.
func (r *Report) csv() []byte {
	columns := strings.Fields(csvColumns)
	rows := [][]string{columns}
	for _, e := range r.exhibits {
		common := record{"device_passes": strconv.FormatBool(e.passes()), "rflint_version": r.version, "inputs_sha256": e.hash()}
		if common.setText("device", e.label); e.device != nil {
			common.setText("fcc_id", e.device.FCCID)
		}
		for _, fields := range e.records() {
			maps.Copy(fields, common)
			row := make([]string, len(columns))
			for i, column := range columns {
				row[i] = fields[column]
			}
			rows = append(rows, row)
		}
	}
	var out bytes.Buffer
	_ = csv.NewWriter(&out).WriteAll(rows) // A buffer takes every write.
	return out.Bytes()
}

func (e *exhibit) records() []record {
	var records []record
	notes := func(kind string, texts ...string) {
		for _, text := range texts {
			records = append(records, record{"kind": kind, "note": safetext.Cell(text)})
		}
	}
	if d := e.device; d != nil {
		for i := range d.Rows {
			records = append(records, channelRecord(&d.Rows[i]))
		}
		for _, g := range d.Groups {
			r := record{
				"kind": "group", "rules": g.Rules.Name(), "limit": decimal.Plain(g.Limit), "unit": g.Unit,
				"verdict": string(g.Verdict), "provisional": strconv.FormatBool(g.Provisional),
			}
			r.setText("exposure", g.Exposure.Label)
			r.setText("radio", g.Name())
			r.setNumber("value", g.KnownValue())
			records = append(records, r)
		}
		notes("assumption", e.assumptions()...)
		notes("waiver", e.waivers()...)
		notes("warning", e.doubts()...)
	}
	notes("error", e.errors...)
	notes("conclusion", e.conclusion())
	return records
}

func channelRecord(row *assess.Row) record {
	f := output.FiguresOf(row.Rules, row.Exposure.SeparationMM.Value, &row.Result)
	r := record{
		"kind": "channel", "rules": f.Rules, "reference": string(row.TuneUp.Reference), "duty_cycle": decimal.Plain(row.DutyCycle.Or(1)),
		"method": row.Method, "unit": f.Unit, "verdict": string(f.Verdict), "provisional": strconv.FormatBool(f.Provisional), "note": row.Reason,
	}
	for column, text := range map[string]string{"exposure": row.Exposure.Label, "radio": row.Radio.Label, "mode": row.Mode.Label, "channel": row.Name()} {
		r.setText(column, text)
	}
	for column, x := range map[string]*float64{
		"frequency_mhz": &f.FrequencyMHz, "tune_up_max_dbm": &row.TuneUp.MaxDBm, "tune_up_max_mw": &row.TuneUp.MaxMW,
		"power_mw": f.PowerMW, "separation_mm": &f.SeparationMM,
		"value_unrounded": f.ValueUnrounded, "value": f.Value, "limit": f.Limit, "headroom_db": f.HeadroomDB,
	} {
		r.setNumber(column, x)
	}
	r.setDecibels("peak_dbm", "", row.PeakDBm)
	r.setDecibels("tune_up_min_dbm", "", row.TuneUp.MinDBm)
	r.setDecibels("measured_dbm", "measured_mw", row.MeasuredDBm)
	r.setDecibels("gain_dbi", "gain_ratio", row.GainDBi)
	return r
}
