package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// lines is a list of sentences without repeats.
type lines struct {
	list []string
	seen map[string]bool
}

func (l *lines) add(line string) {
	if l.seen == nil {
		l.seen = map[string]bool{}
	}
	if !l.seen[line] {
		l.seen[line], l.list = true, append(l.list, line)
	}
}

func (e *exhibit) document(version string) document {
	doc := document{title: "RF exposure evaluation: " + e.label}
	if d := e.device; d != nil {
		doc.add(e.identity(), conclusion{e.passes(), e.conclusion()})
		doc.add(heading{2, "Method"})
		for _, rules := range d.Rules {
			doc.add(heading{3, rules.Title()}, bullets(methods(d.Device, rules)))
		}
		doc.add(heading{2, "Measured power"}, measurements(d.Channels))
		doc.add(heading{2, "Antenna gain"}, gains(d.Channels))
		doc.add(heading{2, "Calculation"})
		for _, s := range d.Sections() {
			doc.add(heading{3, fmt.Sprintf("%s, exposure “%s” (%s)", s.Rules.Title(), s.Exposure.Label, s.Exposure.BodyPart)}, calculation(s.Rows), chart(s.Rows))
		}
		doc.add(heading{2, "Simultaneous transmission"}, sums(d.Device))
		doc.addList("Assumptions", e.assumptions())
		doc.addList("Provisional items", provisional(d.Device))
		doc.addList("Waivers", e.waivers())
		if doubts := e.doubts(); len(doubts) > 0 {
			doc.addList("Open warnings", doubts)
		}
	}
	if len(e.errors) > 0 {
		doc.addList("Errors", e.errors)
	}
	doc.add(heading{2, "Conclusion"}, conclusion{e.passes(), e.conclusion()})

	record := facts{{"rflint version", version}, {"SHA-256 of the inputs", e.hash()}}
	for _, in := range e.inputs {
		record = append(record, []string{in.name, in.sha256})
	}
	doc.add(heading{2, "Record"}, record,
		paragraph("This is an engineering check of the declared figures, not a certification."))
	return doc
}

func (e *exhibit) identity() facts {
	d := e.device
	var rules, exposures []string
	for _, rs := range d.Rules {
		rules = append(rules, rs.Name())
	}
	for _, x := range d.Exposures {
		exposures = append(exposures, fmt.Sprintf("%s (%s, %s mm)", x.Label, x.BodyPart, decimal.Plain(x.SeparationMM.Value)))
	}
	return slices.DeleteFunc(facts{
		{"Device", d.Label}, {"FCC ID", d.FCCID}, {"Description", d.Description}, {"Rule sets", strings.Join(rules, ", ")},
		{"Exposures", strings.Join(exposures, "; ")}, {"Population", string(d.Population)},
	}, func(fact []string) bool { return fact[1] == "" })
}

func methods(d *assess.Device, rules *evaluator.RuleSet) []string {
	rows := d.Select(func(r *assess.Row) bool { return r.Rules == rules })
	clauses := map[string][]string{}
	for _, r := range rows {
		if !slices.Contains(clauses[r.Method], r.Clause()) {
			clauses[r.Method] = append(clauses[r.Method], r.Clause())
		}
	}
	var used lines
	for _, r := range rows {
		if r.Method == "" {
			used.add("No method applies to some channels: " + r.Reason + ".")
		} else {
			used.add(fmt.Sprintf("%s (%s). %s", r.Method, strings.Join(clauses[r.Method], "; "), r.Summary()))
		}
	}
	for _, g := range d.Groups {
		if g.Rules == rules {
			used.add(fmt.Sprintf("Radios together (%s). %s", g.Clause, g.Summary))
		}
	}
	return used.list
}

// exactly prints a declared figure in full, with at least the given decimals.
func exactly(x float64, decimals int) string {
	if plain := decimal.Significant(x, 7); len(plain) > len(decimal.Fixed(x, decimals)) {
		return plain
	}
	return decimal.Fixed(x, decimals)
}

func measurements(channels []assess.Channel) part {
	t := table{textColumns: 1, header: []string{"Channel", "Frequency (MHz)", "Peak (dBm)", "Peak (mW)", "Measured (dBm)", "Measured (mW)"}}
	for _, c := range channels {
		cells := []string{c.FullName(), decimal.Plain(c.FrequencyMHz.Value)}
		for _, dbm := range []*schema.Number{c.PeakDBm, c.MeasuredDBm} {
			if dbm == nil {
				cells = append(cells, assess.Absent, assess.Absent)
			} else {
				cells = append(cells, exactly(dbm.Value, 2), assess.Milliwatts(evaluator.DBmToMW(dbm.Value)))
			}
		}
		if c.PeakDBm != nil || c.MeasuredDBm != nil {
			t.rows = append(t.rows, tableRow{cells: cells, fails: c.MeasuredDBm.Or(c.TuneUp.MaxDBm) > c.TuneUp.MaxDBm})
		}
	}
	if len(t.rows) == 0 {
		return paragraph("No measurements are recorded.")
	}
	return t.withoutEmptyColumns()
}

// byRadio names a radio if all its channels agree on a value, and otherwise each channel.
func byRadio(channels []assess.Channel, value func(assess.Channel) string, add func(name string, c assess.Channel)) {
	first, varies := map[*schema.Radio]string{}, map[*schema.Radio]bool{}
	for _, c := range slices.Backward(channels) {
		if earlier, seen := first[c.Radio]; seen && earlier != value(c) {
			varies[c.Radio] = true
		}
		first[c.Radio] = value(c)
	}
	for i, c := range channels {
		if varies[c.Radio] {
			add(c.FullName(), c)
		} else if i == 0 || channels[i-1].Radio != c.Radio {
			add(c.Radio.Label, c)
		}
	}
}

func gains(channels []assess.Channel) part {
	t := table{textColumns: 1, header: []string{"Radio", "Gain (dBi)", "Gain (ratio)"}}
	cells := func(c assess.Channel) []string {
		if c.GainDBi == nil {
			return []string{"not stated", assess.Absent}
		}
		return []string{exactly(c.GainDBi.Value, 1), decimal.Significant(evaluator.DBmToMW(c.GainDBi.Value), 3)}
	}
	byRadio(channels, func(c assess.Channel) string { return cells(c)[0] }, func(name string, c assess.Channel) {
		t.rows = append(t.rows, tableRow{cells: append([]string{name}, cells(c)...)})
	})
	return t
}

func calculation(rows []assess.Row) part {
	t := table{textColumns: 1, header: []string{
		"Channel", "Tune-up range (dBm)", "Max. (dBm)", "Max. (mW)", "Averaged conducted (mW)", "Distance (mm)", "Freq. (GHz)",
		"Method", "Unrounded", "Result", "Limit", "Verdict",
	}}
	// Most devices have one method, and no power but the maximum, which saves two columns.
	oneMethod := !slices.ContainsFunc(rows, func(r assess.Row) bool { return r.Method != rows[0].Method })
	plainPower := !slices.ContainsFunc(rows, func(r assess.Row) bool { return r.PowerMW != r.TuneUp.MaxMW })
	for _, r := range rows {
		f, tuneUp := assess.FiguresOf(&r.Result), assess.Absent
		if lowest := r.TuneUp.MinDBm; lowest != nil {
			tuneUp = exactly(lowest.Value, 1) + " to " + exactly(r.TuneUp.MaxDBm, 1)
		}
		if oneMethod {
			f.Method = assess.Absent
		}
		if plainPower {
			f.PowerMW = assess.Absent
		}
		if r.Unit != "" {
			f.Unrounded = assess.Absent
		}
		t.rows = append(t.rows, tableRow{fails: !r.Verdict.Passes(), cells: []string{
			r.FullName(), tuneUp, exactly(decimal.Ceiling(r.TuneUp.MaxDBm, 3), 1), assess.Milliwatts(r.TuneUp.MaxMW), f.PowerMW,
			decimal.Plain(r.Exposure.SeparationMM.Value), exactly(r.FrequencyMHz/1000, 3),
			f.Method, f.Unrounded, f.Value, f.WithUnit(f.Limit), string(r.Verdict),
		}})
	}
	return t.withoutEmptyColumns()
}

func sums(d *assess.Device) part {
	if len(d.Groups) == 0 {
		return paragraph("No two radios transmit at once.")
	}
	t := table{textColumns: 1, header: []string{"Radios, each with its worst channel's share", "Rule set", "Sum", "Limit", "Verdict"}}
	for _, g := range d.Groups {
		shares := make([]string, len(g.Shares))
		for i, share := range g.Shares {
			if shares[i] = g.Worst[i].FullName() + ": no share"; share.Method != "" {
				shares[i] = g.Worst[i].FullName() + ": " + decimal.Significant(share.Value, 4)
			}
		}
		radios := strings.Join(shares, "; ")
		if g.MemberFails {
			radios = g.Name() + ": not summed, as a radio does not pass alone"
		} else if g.Unit != "" {
			radios = g.Name() + ": exempt by their powers alone"
		}
		if len(d.Exposures) > 1 {
			radios = "In “" + g.Exposure.Label + "”, " + radios
		}
		t.rows = append(t.rows, tableRow{fails: !g.Verdict.Passes(), cells: []string{radios, g.Rules.Name(), g.Sum(), decimal.Plain(g.Limit), string(g.Verdict)}})
	}
	return t
}
