package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
)

// part is a device's results under one rule set. A filing never mixes rule sets, so a part stands alone.
type part struct {
	device   *assess.Device
	rules    *evaluator.RuleSet
	sections []assess.Section

	// described holds the methods that the part has explained so far.
	described map[string]bool
	// limits, remarks and provisional gather sentences while the tables are made.
	limits, remarks, provisional lines
}

func (e *exhibit) parts() []*part {
	d := e.device.Device
	var parts []*part
	for sections := range slices.Chunk(d.Sections(), len(d.Exposures)) {
		parts = append(parts, &part{device: d, rules: sections[0].Rules, sections: sections, described: map[string]bool{}})
	}
	return parts
}

// blocks gives all of the part between its title and its conclusion. The closing blocks lead up to the conclusion.
func (p *part) blocks() (body, closing []block) {
	var results []result
	var manual lines
	for _, s := range p.sections {
		from := len(results)
		for i := range s.Rows {
			results = append(results, p.result(&s.Rows[i], s.Exposure))
			p.note(&results[len(results)-1])
		}
		manual.add(p.manual(results[from:]))
	}
	alone, sums := p.calculations(results, true), p.sums()

	var scope []block
	for _, sentence := range slices.Concat([]string{p.rules.Superseded(), p.category(results) + strings.Join(p.limits.list, " ")}, manual.list, p.remarks.list) {
		if sentence != "" {
			scope = append(scope, paragraph(sentence))
		}
	}
	closing = p.chart()
	if figures := p.provisional.list; len(figures) > 0 {
		closing = append(closing, section(3, "Provisional figures",
			paragraph("These were not checked against a copy of their source: "+strings.Join(figures, "; ")+"."))...)
	}
	return slices.Concat(section(3, "Classification and limits", scope...), alone, sums), closing
}

// category says whether the device is portable or mobile, and where, if it is both.
func (p *part) category(results []result) string {
	var categories lines
	places := map[string]*lines{}
	for i := range results {
		r := &results[i]
		if r.terms.Category == "" {
			continue
		}
		category := "a " + r.terms.Category + " device" + when(r.terms.CategoryClause != "", " ("+r.terms.CategoryClause+")")
		if categories.add(category); places[category] == nil {
			places[category] = &lines{}
		}
		places[category].add(stated(r.Exposure.SeparationMM) + " mm")
	}
	for i, category := range categories.list {
		categories.list[i] += ", at " + and(places[category].list)
	}
	return when(len(categories.list) > 0, "The device is evaluated as "+strings.Join(categories.list, ", and as ")+". ")
}

// note gathers the limits that a result is held to, and what is unusual about it.
func (p *part) note(r *result) {
	switch t := &r.terms; {
	case t.SARLimitWPerKg > 0:
		p.limits.add(fmt.Sprintf("The %s limit%s is %s W/kg, for %s.",
			t.Mass, when(r.Exposure.BodyPart != evaluator.Implant, " for the "+bodyPart(r.Exposure.BodyPart)), exactly(t.SARLimitWPerKg, 1), population(t.Population)))
	case r.Method != "":
		p.limits.add("The limits for " + population(t.Population) + " apply, as each row gives them for its frequency.")
	}
	if r.GeneralLimits {
		p.remarks.add("The transmitter “" + r.Radio.Label + "” uses the U-NII bands, where the general population's limits apply " +
			"although the device is for occupational use (47 CFR 15.407(f)).")
	}
	if r.TestUnused != "" && !r.Verdict.Passes() {
		p.remarks.add(fmt.Sprintf("The SAR test of “%s” in “%s” does not count: %s.", r.ModeName(), r.condition.Label, r.TestUnused))
	}
	if note := r.Note(); note != "" {
		p.remarks.add(strings.TrimSuffix(capital(note), ".") + ".")
	}
}

// manual says which separation a mobile device's manual must state, given the results in one exposure.
func (p *part) manual(results []result) string {
	var distances lines
	radios := map[string]*lines{}
	for i := range results {
		r := &results[i]
		if !r.terms.Mobile {
			continue
		}
		mm := r.Exposure.SeparationMM.Value
		distance := fmt.Sprintf("%s mm (%s cm)", decimal.Plain(mm), decimal.Plain(mm/10))
		if distances.add(distance); radios[distance] == nil {
			radios[distance] = &lines{}
		}
		radios[distance].add("“" + r.Radio.Label + "”")
	}
	if len(distances.list) == 0 {
		return ""
	}
	var clauses []string
	for _, distance := range distances.list {
		antenna := "the antenna of " + and(radios[distance].list)
		if len(radios[distance].list) == len(p.device.Radios) {
			antenna = "every antenna"
		}
		clauses = append(clauses, "at least "+distance+" from "+antenna)
	}
	return "The user's manual must state that people are to stay " + strings.Join(clauses, ", and ") +
		when(len(p.sections) > 1, ", in “"+results[0].condition.Label+"”") + "."
}

// barsPerChart keeps a chart on one page.
const barsPerChart = 32

func (p *part) chart() []block {
	c := chart{title: "Each result as a share of its limit"}
	for _, s := range p.sections {
		where := when(len(p.sections) > 1, " ("+s.Exposure.Label+")")
		for i := range s.Rows {
			if r := &s.Rows[i]; r.Method != "" {
				value, limit := valueAndLimit(&r.Result)
				c.bars = append(c.bars, bar{r.FullName() + where, value + " of " + limit + when(r.Unit != "", " "+unitOf(r.Unit)), r.Value / r.Limit, r.Verdict.Passes()})
			}
		}
		for i := range s.Groups {
			if g := &s.Groups[i]; g.Verdict != evaluator.NotCovered {
				value, limit := decimal.Apart(g.Value, g.Limit)
				c.bars = append(c.bars, bar{g.Name() + " together" + where, value + " of " + limit + when(g.Unit != "", " "+g.Unit), g.Value / g.Limit, g.Verdict.Passes()})
			}
		}
	}
	if len(c.bars) == 0 {
		return nil
	}
	if len(c.bars) > barsPerChart {
		c.title = fmt.Sprintf("The %d highest of %d results, each as a share of its limit", barsPerChart, len(c.bars))
		slices.SortStableFunc(c.bars, func(a, b bar) int { return cmp.Compare(b.share, a.share) })
		c.bars = slices.Clone(c.bars[:barsPerChart])
	}
	return []block{c}
}
