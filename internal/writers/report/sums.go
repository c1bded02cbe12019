package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
)

// sums gives a table for each group of radios in each exposure.
func (p *part) sums() []block {
	var tables []block
	// behind holds the calculations that a share rests on and that no channel's own row shows.
	var behind []result
	shown := map[*assess.Row]bool{}
	for _, s := range p.sections {
		for i := range s.Groups {
			g := &s.Groups[i]
			tables = append(tables, caption(exposureName(s.Exposure)+": "+g.Name()))
			if g.MemberFails {
				tables = append(tables, paragraph("Not covered: these are not summed, as one of them does not pass alone."+when(g.Rest != nil, " The table adds up what does.")))
			}
			g = g.Judged()
			terms := g.Terms()
			p.provisional.add(terms.Provisional...)
			switch {
			case g.MemberFails:
			case g.Unit != "":
				tables = append(tables, p.powers(g, &terms)...)
			default:
				tables = append(tables, shares(g, &terms)...)
				for k, worst := range g.Worst {
					if own := &terms.Shares[k].Result; own.Method != "" && !shown[worst] && !sameReading(own, &worst.Result) {
						row := *worst
						row.Result, shown[worst] = *own, true
						behind = append(behind, p.result(&row, s.Exposure))
					}
				}
			}
		}
	}
	if len(tables) == 0 {
		return nil
	}
	first := &p.sections[0].Groups[0]
	return section(3, "Simultaneous transmission", slices.Concat([]block{paragraph(first.Clause + ". " + first.Summary)}, tables, p.calculations(behind, false))...)
}

func sameReading(a, b *evaluator.Result) bool {
	return a.Method == b.Method && a.FrequencyMHz == b.FrequencyMHz && a.Limit == b.Limit
}

func shares(g *assess.Group, terms *evaluator.GroupTerms) []block {
	figure, limit, unit, weight := figures("Figure", ""), figures("Limit", ""), words("Unit"), figures("Weight", "ratio")
	t := table{columns: []column{
		words("Worst channel"), figures("Freq.", "MHz"), words("Method"), figures("Calculation", ""),
		figure, limit, unit, weight, figures("Share", "ratio"), words("Verdict"),
	}}
	for i := range terms.Shares {
		share, name := &terms.Shares[i], g.Worst[i].FullName()
		if share.Result.Method == "" {
			why := cmp.Or(when(g.Shares[i].NeedsGain, "No share without the antenna gain"), "The rule gives it no share")
			t.rows = append(t.rows, tableRow{fails: true, cells: []string{name, megahertz(g.Worst[i].FrequencyMHz), why, absent, absent, absent, absent, "", absent, ""}})
			continue
		}
		method := cmp.Or(when(share.Estimated, "Estimated SAR"), share.Result.Terms().Title)
		t.add(name, megahertz(share.Result.FrequencyMHz), method, cmp.Or(share.Working, absent),
			short(share.Figure), short(share.Limit), unitOf(share.Unit), decimal.Plain(share.Weight), short(g.Shares[i].Value), "")
	}
	t.rows = append(t.rows, tableRow{total: true, fails: !g.Verdict.Passes(), cells: []string{
		"Sum (limit " + decimal.Plain(g.Limit) + ")", "", "", "", "", "", "", "", g.Sum(), verdict(g.Verdict, ""),
	}})
	t.dropAll(weight, "1")
	// A unit that all rows share stands in the titles.
	if first := t.rows[0].cells[slices.Index(t.columns, unit)]; first != absent {
		if t.dropAll(unit, first); !t.has(unit) {
			t.columns[slices.Index(t.columns, figure)].unit, t.columns[slices.Index(t.columns, limit)].unit = first, first
		}
	}
	return t.blocks("Share = " + when(t.has(weight), "Weight × ") + "Figure / Limit.")
}

// powers is the table of radios that are exempt together by their powers alone.
func (p *part) powers(g *assess.Group, terms *evaluator.GroupTerms) []block {
	t := table{columns: []column{words("Transmitter"), figures("Highest P", g.Unit), figures("Limit", g.Unit), words("Verdict")}}
	for i, label := range g.Labels() {
		t.add(label, short(terms.Shares[i].PowerMW), "", "")
	}
	total, explanation := "Sum", "The time-averaged conducted powers add to less than the limit."
	if terms.HighestPower {
		total, explanation = "Highest", fmt.Sprintf("Each time-averaged conducted power is within the limit, and the antennas are at least %s mm apart.", stated(p.device.AntennaSpacingMM))
	}
	value, limit := decimal.Apart(g.Value, g.Limit)
	t.rows = append(t.rows, tableRow{total: true, cells: []string{total, value, limit, verdict(g.Verdict, "")}})
	return t.blocks(explanation)
}
