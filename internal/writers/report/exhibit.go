package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/evaluator"
)

const exhibitTitle = "RF exposure evaluation"

func (e *exhibit) title() string {
	if e.device == nil {
		return exhibitTitle + ": " + e.label
	}
	return exhibitTitle + ": " + cmp.Or(clip(strings.TrimSpace(e.device.Exhibit.Model), 200), e.label)
}

// running names the device as its filings do.
func (e *exhibit) running() string {
	var names []string
	if d := e.device; d != nil {
		for _, f := range known(facts{{"FCC ID", d.FCCID}, {"IC", d.Exhibit.ICID}, {"Report", d.Exhibit.Number}}) {
			names = append(names, f.name+": "+clip(f.value, 30))
		}
		if strings.TrimSpace(d.FCCID+d.Exhibit.ICID) != "" {
			return strings.Join(names, "  ·  ")
		}
	}
	return strings.Join(append([]string{"Device: " + clip(e.label, 50)}, names...), "  ·  ")
}

func known(f facts) facts {
	return slices.DeleteFunc(f, func(f fact) bool { return strings.TrimSpace(f.value) == "" })
}

// document has what holds for every market first, and then a part for each rule set.
func (e *exhibit) document(version string) *document {
	doc, d := &document{title: e.title(), running: e.running()}, e.device
	if d == nil {
		doc.add(section(2, "Errors", list(cited(e.errors()))...)...)
		doc.add(together(slices.Concat(e.record(version), section(2, "Conclusion", conclusion{text: notEvaluated}))))
		return doc
	}
	parts := e.parts()
	under := cmp.Or(when(len(parts) > 1, "each of these rules"), d.Rules[0].Title())
	doc.add(e.identity(), conclusion{e.passes(), e.conclusion(under, (*evaluator.RuleSet).Title, parts...)})
	doc.add(section(2, "Errors", list(cited(e.errors()))...)...)
	doc.add(section(2, "Open warnings", list(cited(e.doubts()))...)...)
	doc.add(section(2, "Waivers", list(e.waivers())...)...)
	doc.add(section(2, "Exposure conditions", exposures(d.Device)...)...)
	doc.add(section(2, "Transmitters", slices.Concat(transmitters(d.Channels), fieldStrengths(d.Channels))...)...)
	doc.add(section(2, "Antennas", antennas(d.Device)...)...)
	doc.add(section(2, "Measured power", measurements(d.Channels)...)...)
	doc.add(section(2, "Existing SAR tests", sarTests(d.Device)...)...)
	doc.add(section(2, "Firmware settings", e.firmware()...)...)
	doc.add(section(2, "Not examined", list(e.unchecked())...)...)
	// The record shares its page with the assumptions, of which there are always some.
	doc.add(together(slices.Concat(section(2, "Assumptions", bullets(e.assumptions())), e.record(version))))
	for i, p := range parts {
		title := p.rules.Title()
		if len(parts) > 1 {
			title = fmt.Sprintf("Part %d. %s", i+1, title)
		}
		doc.add(heading{level: 2, text: title, newPage: true})
		body, closing := p.blocks()
		doc.add(body...)
		// A signature does not stand on a page without results.
		doc.add(together(append(closing, section(3, "Conclusion", conclusion{e.passes(), e.conclusion(p.rules.Title(), (*evaluator.RuleSet).Title, p)},
			signature{{"Prepared by", strings.TrimSpace(d.Exhibit.PreparedBy)}, {"Signature", ""}, {"Date", ""}})...)))
	}
	return doc
}

func (e *exhibit) identity() facts {
	d := e.device
	all := facts{
		{"Applicant", d.Exhibit.Applicant}, {"Device", d.Label}, {"Description", d.Description}, {"Model", d.Exhibit.Model},
		{"FCC ID", d.FCCID}, {"IC", d.Exhibit.ICID}, {"Report number", d.Exhibit.Number}, {"Date", d.Exhibit.Date},
		{"Prepared by", d.Exhibit.PreparedBy}, {"Environment", capital(population(d.Population))},
	}
	for i, rs := range d.Rules {
		all = append(all, fact{"Rules" + when(len(d.Rules) > 1, fmt.Sprintf(", part %d", i+1)), rs.Title()})
	}
	return known(all)
}
