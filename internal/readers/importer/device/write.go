package device

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclwrite"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/readers/importer/record"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/safetext"
)

// labeller hands out labels that are distinct among siblings and not too long.
type labeller map[string]int

func (taken labeller) label(wanted string) string {
	const longest = 150
	if runes := []rune(wanted); len(runes) > longest {
		wanted = string(runes[:longest])
	}
	label := wanted
	for taken[label] > 0 {
		taken[wanted]++
		label = fmt.Sprintf("%s (%d)", wanted, taken[wanted])
	}
	taken[label]++
	return syntax.Quote(label)
}

// block writes a block, on one line if it holds one attribute. The formatter indents it later.
func block(opening string, lines ...string) string {
	lines = slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return line == "" })
	if len(lines) == 1 && !strings.ContainsAny(lines[0], "{#\n") {
		return opening + " { " + lines[0] + " }"
	}
	return opening + " {\n" + strings.TrimLeft(strings.Join(lines, "\n"), "\n") + "\n}"
}

func assignment(name string, x float64) string { return name + " = " + decimal.Plain(x) }

func optional(name string, x *float64) string {
	if x == nil {
		return ""
	}
	return assignment(name, *x)
}

// settings is what can be lifted out of a channel, as HCL.
type settings [7]string

func settingsOf(c *channel) settings {
	var technology, loss, duty, basis string
	if c.Band != nil {
		technology = "technology = " + syntax.Quote(c.Band.Technology)
	}
	gain := optional("gain_dbi", c.GainDBi)
	if len(c.ChainGainsDBi) > 0 && gain == "" {
		gain = "chain_gains_dbi = [" + strings.Join(mapped(c.ChainGainsDBi, decimal.Plain), ", ") + "]"
	}
	if gain != "" { // The loss comes off the gain.
		loss = optional("cable_loss_db", c.LossDB)
	}
	if c.Duty != nil && *c.Duty < 1 {
		if duty = assignment("duty_cycle", *c.Duty); c.DutyBasis != "" {
			basis = "duty_basis = " + syntax.Quote(c.DutyBasis)
		}
	}
	lines := mapped(c.TuneUp.Attributes, func(a record.Attribute) string { return assignment(a.Name, a.Value) })
	if c.remark != "" {
		lines[0] += " # " + c.remark
	}
	if c.TuneUp.Reference != "" && c.TuneUp.Attributes[0].Name != "field_dbuv_m" {
		lines = append(lines, "reference = "+syntax.Quote(string(c.TuneUp.Reference)))
	}
	if c.TuneUp.PerChain {
		lines = append(lines, "per_chain = true")
	}
	return settings{technology, gain, loss, duty, basis, optional("certified_max_dbm", c.CertifiedDBm), block("tune_up", lines...)}
}

// lift returns what holds inside a block of channels, and the lines that the block needs for it.
func lift(outer settings, channels []*channel) (inner settings, lines []string) {
	all := mapped(channels, settingsOf)
	inner = outer
	for i, first := range all[0] {
		if first != outer[i] && !slices.ContainsFunc(all, func(s settings) bool { return s[i] != first }) {
			inner[i], lines = first, append(lines, first)
		}
	}
	return inner, lines
}

// distances returns the smallest distance of some channels in each exposure.
func (b *builder) distances(channels []*channel) (nearest map[evaluator.BodyPart]float64, differs *channel) {
	nearest = map[evaluator.BodyPart]float64{}
	offer := func(c *channel, part evaluator.BodyPart, mm float64) {
		earlier, found := nearest[part]
		if found && mm != earlier {
			differs = cmp.Or(differs, c)
		}
		if !found || mm < earlier {
			nearest[part] = mm
		}
	}
	for _, c := range channels {
		for _, part := range slices.Sorted(maps.Keys(c.Distances)) {
			// An implant's limits hold, whatever the table calls its exposures.
			if b.BodyPart == evaluator.Implant {
				offer(c, b.BodyPart, c.Distances[part])
			} else {
				offer(c, cmp.Or(part, b.BodyPart), c.Distances[part])
			}
		}
	}
	return nearest, differs
}

func (b *builder) write(radios []*radio) string {
	var lines []string
	if b.facts.FCCID != "" {
		lines = append(lines, "fcc_id = "+syntax.Quote(b.facts.FCCID))
	}
	deviceMM, _ := b.distances(slices.Concat(mapped(radios, func(r *radio) []*channel { return r.channels })...))
	parts := slices.Sorted(maps.Keys(deviceMM))
	for _, part := range parts {
		own := assignment("separation_mm", deviceMM[part]) + "\n"
		if part != evaluator.Body {
			own += "body_part = " + syntax.Quote(string(part)) + "\n"
		}
		lines = append(lines, "\nexposure "+syntax.Quote(string(part))+" {\n"+own+"}")
	}
	labels := labeller{}
	for _, r := range radios {
		inherited, content := lift(settings{}, r.channels)
		ownMM, differs := b.distances(r.channels)
		if differs != nil {
			b.log.Warn(differs.At, fmt.Sprintf("the rows of radio %q differ in distance; the smallest is used for all", r.label))
		}
		for _, part := range parts {
			if mm, found := ownMM[part]; found && mm != deviceMM[part] {
				content = append(content, block("exposure "+syntax.Quote(string(part)), assignment("separation_mm", mm)))
			}
		}
		lines = append(lines, "\n"+block("radio "+labels.label(r.label), append(content, b.modes(r.channels, inherited)...)...))
	}
	var text strings.Builder
	text.WriteString("# Imported from a lab's table. Check the exposure, and that each radio is one\n" +
		"# transmitter: radios count as transmitting together, and their modes do not.\n\n" +
		block("device "+labeller{}.label(b.Label), lines...) + "\n")
	if len(b.strays) > 0 {
		text.WriteString("\n# Measured, but not one of the channels above:\n")
	}
	for _, m := range b.strays {
		text.WriteString("# - " + safetext.Controls(strings.Join(append([]string{m.Name()}, measurementLines(m.Measurement, false)...), ", ")) + "\n")
	}
	return string(hclwrite.Format([]byte(text.String())))
}

// modes writes a radio's modes. A band needs a mode to itself.
func (b *builder) modes(channels []*channel, outer settings) []string {
	type key struct {
		label string
		band  *channel
		naming.Band
	}
	groups := splitBy(channels, func(c *channel) key {
		k := key{label: c.modeLabel()}
		if c.UpToMHz != 0 {
			k.band = c
		} else if c.Band != nil {
			k.Band = *c.Band
		}
		return k
	})
	if len(groups) == 1 && channels[0].modeLabel() == "" {
		return b.frequencies(channels, outer)
	}
	var lines []string
	labels := labeller{}
	for _, mode := range groups {
		inherited, lifted := lift(outer, mode)
		own := b.frequencies(mode, inherited)
		lines = append(lines, "\n"+block("mode "+labels.label(cmp.Or(mode[0].modeLabel(), "default")), append(lifted, own...)...))
	}
	return lines
}

func (b *builder) frequencies(mode []*channel, outer settings) []string {
	var lines []string
	if first := mode[0]; first.Band != nil && (first.IsImplied || first.UpToMHz == 0) {
		lines = append(lines, "band = "+syntax.Quote(first.Band.Name))
	} else if first.UpToMHz != 0 {
		lines = append(lines, fmt.Sprintf("band_mhz = [%s, %s]", decimal.Plain(first.MHz), decimal.Plain(first.UpToMHz)))
	}
	if band := mode[0]; band.UpToMHz != 0 {
		if measured := band.measurements(); len(measured) > 0 {
			lines = append(lines, "# Only a channel takes a measurement: "+strings.Join(measured, ", "))
		}
		return append(lines, b.evaluated(band))
	}
	labels := labeller{}
	for _, c := range mode {
		_, own := lift(outer, []*channel{c})
		content := slices.Concat([]string{assignment("frequency_mhz", c.MHz)}, c.measurements(), own, []string{b.evaluated(c)})
		lines = append(lines, block("channel "+labels.label(cmp.Or(c.Channel, c.String())), content...))
	}
	return lines
}

// evaluated writes a row's SAR test, for the exposure and the distance that the row gives.
func (b *builder) evaluated(c *channel) string {
	nearest, _ := b.distances([]*channel{c})
	if c.SAR1g == nil && c.SAR10g == nil || c.MeasuredDBm == nil || len(nearest) != 1 {
		return ""
	}
	part := slices.Collect(maps.Keys(nearest))[0]
	return block("evaluated "+syntax.Quote(string(part)), optional("sar_1g_w_kg", c.SAR1g), optional("sar_10g_w_kg", c.SAR10g),
		assignment("at_dbm", *c.MeasuredDBm), assignment("at_mm", nearest[part]))
}

// measurements writes what was measured, if it can be compared with the tune-up and is not its source.
func (c *channel) measurements() []string {
	declared := c.TuneUp.Column
	if !declared.Role.IsTuneUp() || record.ReferenceOf(c.Power) != c.TuneUp.Reference {
		return nil
	}
	return measurementLines(c.Measurement, declared.Says(heading.PeakPower) || !declared.Says(heading.Average) && c.MeasuredDBm == nil)
}

// measurementLines writes measurements. With checkPeak, the peak is what the tune-up bounds.
func measurementLines(m record.Measurement, checkPeak bool) []string {
	switch {
	case checkPeak && m.PeakDBm != nil && m.MeasuredDBm != nil:
		return []string{assignment("measured_dbm", *m.PeakDBm) + " # peak, like the tune-up; the average is " + decimal.Plain(*m.MeasuredDBm)}
	case checkPeak && m.PeakDBm != nil:
		return []string{assignment("measured_dbm", *m.PeakDBm)}
	}
	return slices.DeleteFunc([]string{optional("measured_dbm", m.MeasuredDBm), optional("peak_dbm", m.PeakDBm)}, func(line string) bool { return line == "" })
}
