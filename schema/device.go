package schema

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/syntax"
)

// devices adds the blocks to the file. A device with any error is left out whole, since a figure
// worked out from half a description could pass wrongly.
func (d *decoder) devices(blocks []*syntax.Item, file *File) {
	seen := map[sibling]*node{}
	d.extended = map[*node]bool{}
	for _, block := range blocks {
		before := d.failures
		n := d.block(language.Device, block)
		var device *Device
		if d.unique(n, seen) && !n.broken {
			device = d.device(n)
		}
		if d.failures == before {
			file.Devices = append(file.Devices, device)
		} else {
			file.Broken = append(file.Broken, n.Header)
		}
	}
	d.strays(file)
	file.Devices = slices.DeleteFunc(file.Devices, func(device *Device) bool {
		before := d.failures
		if d.settle(device); d.failures != before {
			file.Broken = append(file.Broken, device.Header)
		}
		return d.failures != before
	})
}

// grow counts towards the limit on what templates and exposures multiply to.
func (d *decoder) grow(evaluations int, at diagnostics.Span) bool {
	before := d.evaluations
	if d.evaluations += evaluations; d.evaluations <= language.MaxEvaluations {
		return true
	}
	if d.failures++; before <= language.MaxEvaluations {
		d.report(syntax.Problem(syntax.CodeLimit, at, "the file's devices grow past the limit of 200,000 evaluations",
			"each channel counts once for each exposure, rule set, group and firmware link, and a band as several channels; split the devices over several files"))
	}
	return false
}

func (d *decoder) device(n *node) *Device {
	device := &Device{
		Header: n.Header, FCCID: n.text("fcc_id", ""), Description: n.text("description", ""),
		Rules:            d.rules(n.attribute("rules")),
		Population:       evaluator.Population(n.text("population", string(evaluator.General))),
		MarginDB:         n.number("margin_db").Or(language.DefaultMarginDB),
		AntennaSpacingMM: n.number("antenna_spacing_mm"), InterpolateDistance: n.flag("interpolate_distance"),
	}
	if n.flag("draft") {
		device.Draft = &n.attribute("draft").use
	}
	for _, sources := range n.all(language.Sources) {
		device.Sources = d.sources(sources)
	}
	for _, e := range n.all(language.Exhibit) {
		device.Exhibit = Exhibit{
			Header: e.Header, Applicant: e.text("applicant", ""), Model: e.text("model", ""), ICID: e.text("ic_id", ""),
			Number: e.text("number", ""), Date: e.text("date", ""), PreparedBy: e.text("prepared_by", ""),
		}
	}
	for _, e := range n.all(language.Exposure) {
		device.Exposures = append(device.Exposures, &Exposure{
			Header: e.Header, SeparationMM: e.number("separation_mm"),
			BodyPart: evaluator.BodyPart(e.text("body_part", string(evaluator.Body))),
		})
		// The default is kinder than an implant's rules, so it must not apply by oversight.
		if strings.EqualFold(e.Label, string(evaluator.Implant)) && e.attribute("body_part") == nil {
			d.invalid(e.Span, "this exposure needs a body_part", `the label alone does not make it an implant; add body_part = "implant"`)
		}
	}
	if len(device.Exposures) == 0 {
		d.invalid(n.Span, fmt.Sprintf("device %q has no exposure", n.Label), `add one, such as exposure "body" { separation_mm = 5 }`)
		return nil
	}
	b := builder{decoder: d, device: device}
	b.indexExposures()
	before, tree := d.evaluations, *n
	tree.children, device.tree = slices.Clone(n.children), &tree
	for i, written := range n.children {
		if written.spec != language.Radio {
			continue
		}
		radio := &Radio{Header: written.Header}
		if merged := b.extend(written); merged != nil {
			tree.children[i], radio = merged, b.radio(merged)
		}
		device.Radios = append(device.Radios, radio)
	}
	if len(device.Radios) == 0 {
		d.invalid(n.Span, fmt.Sprintf("device %q has no radio", n.Label), "add a radio block")
	}
	d.simultaneous(device, n.attribute("simultaneous"))
	b.doubtNotations(&tree, n.Span)
	device.evaluations = d.evaluations - before
	return device
}

func (d *decoder) rules(a *attribute) []*evaluator.RuleSet {
	if a == nil {
		return evaluator.RuleSets()[:1]
	}
	if len(a.list) == 0 {
		d.invalid(a.span, "rules is empty, so nothing would be checked", "name at least one of "+strings.Join(a.spec.Choices, ", "))
	}
	var rules []*evaluator.RuleSet
	for _, name := range a.list {
		if rs, _ := evaluator.Lookup(name.text); !slices.Contains(rules, rs) {
			rules = append(rules, rs)
		}
	}
	return rules
}
