package report

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/safetext"
	"github.com/rflint/rflint/internal/writers/jsondoc"
	"github.com/rflint/rflint/schema"
)

const csvColumns = "device fcc_id kind rules exposure radio mode channel frequency_mhz peak_dbm measured_dbm measured_mw gain_dbi gain_ratio " +
	"tune_up_min_dbm tune_up_max_dbm tune_up_max_mw reference duty_cycle power_mw separation_mm method value_unrounded value limit unit " +
	"verdict headroom_db provisional note device_passes rflint_version inputs_sha256 " +
	"chains cable_loss_db max_gain_dbi compliance_distance_mm"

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

// csv writes a row for each result, each group, each statement and the conclusion of every device.
func (r *Report) csv(out *bytes.Buffer) {
	columns, w := strings.Fields(csvColumns), csv.NewWriter(out)
	defer w.Flush()
	_ = w.Write(columns) // A buffer takes every write.
	row := make([]string, len(columns))
	for _, e := range r.exhibits {
		common := record{"device_passes": strconv.FormatBool(e.passes()), "rflint_version": r.version, "inputs_sha256": e.inputs().hash}
		if common.setText("device", e.label); e.device != nil {
			common.setText("fcc_id", e.device.FCCID)
		}
		e.records(func(fields record) bool {
			for i, column := range columns {
				row[i] = cmp.Or(fields[column], common[column])
			}
			_ = w.Write(row)
			return !full(out)
		})
		if full(out) {
			return
		}
	}
}

// records passes each of the exhibit's rows to write, for as long as that reports true.
func (e *exhibit) records(write func(record) bool) {
	more := true
	notes := func(kind string, texts ...string) {
		for i := 0; more && i < len(texts); i++ {
			more = write(record{"kind": kind, "note": safetext.Cell(texts[i])})
		}
	}
	conclusion := notEvaluated
	if d := e.device; d != nil {
		for i := 0; more && i < len(d.Rows); i++ {
			more = write(channelRecord(&d.Rows[i]))
		}
		for i := 0; more && i < len(d.Groups); i++ {
			more = write(groupRecord(&d.Groups[i]))
		}
		for _, s := range d.Settings {
			notes("firmware", e.settingNote(s))
		}
		notes("assumption", slices.Concat(e.assumptions(), tabulated(d.Device))...)
		notes("unchecked", e.unchecked()...)
		notes("waiver", e.waivers()...)
		notes("warning", e.doubts()...)
		names := make([]string, len(d.Rules))
		for i, rs := range d.Rules {
			names[i] = rs.Name()
		}
		conclusion = e.conclusion(strings.Join(names, ", "), (*evaluator.RuleSet).Name, e.parts()...)
	}
	notes("error", e.errors()...)
	notes("conclusion", conclusion)
}

// tabulated gives, a sentence for a row, the document's tables of inputs that the CSV has no columns for.
func tabulated(d *assess.Device) []string {
	var sentences []string
	for _, b := range slices.Concat(fieldStrengths(d.Channels), sarTests(d)) {
		t, isTable := b.(*table)
		if !isTable {
			continue
		}
		for _, r := range t.rows {
			var items []string
			for i, cell := range r.cells[1:] {
				if c := t.columns[i+1]; cell != absent {
					items = append(items, strings.TrimSpace(c.name+" "+cell+" "+c.unit))
				}
			}
			sentences = append(sentences, r.cells[0]+": "+strings.Join(items, ", ")+".")
		}
	}
	return sentences
}

func groupRecord(g *assess.Group) record {
	r := record{
		"kind": "group", "rules": g.Rules.Name(), "limit": decimal.Plain(g.Limit), "unit": g.Unit,
		"verdict": string(g.Verdict), "provisional": strconv.FormatBool(g.Provisional),
	}
	r.setText("exposure", g.Exposure.Label)
	r.setText("radio", g.Name())
	r.setNumber("value", g.KnownValue())
	return r
}

func channelRecord(row *assess.Row) record {
	f := jsondoc.FiguresOf(row.Rules, row.Exposure.SeparationMM.Value, &row.Result).BeforeCable(row.CableLossDB.Or(0))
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
		"max_gain_dbi": f.MaxGainDBi, "compliance_distance_mm": f.ComplianceDistanceMM,
	} {
		r.setNumber(column, x)
	}
	r.setDecibels("peak_dbm", "", row.PeakDBm)
	r.setDecibels("tune_up_min_dbm", "", row.TuneUp.MinDBm)
	r.setDecibels("measured_dbm", "measured_mw", row.MeasuredDBm)
	r.setDecibels("gain_dbi", "gain_ratio", row.GainDBi)
	r.setDecibels("cable_loss_db", "", row.CableLossDB)
	if row.TuneUp.PerChain {
		r["chains"] = strconv.Itoa(row.Chains())
	}
	return r
}
