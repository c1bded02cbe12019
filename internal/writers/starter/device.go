package starter

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclwrite"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/safetext"
)

// mostOpenBlocks bounds the blocks that are written as comments. With more, paths or exclude is the better tool.
const mostOpenBlocks = 50

// page gathers the lines of a file. The formatter indents them.
type page struct{ strings.Builder }

func (p *page) line(text string) { p.WriteString(text + "\n") }

// comments may hold users' text, which must not end the line.
func (p *page) comments(lines ...string) {
	for _, line := range lines {
		p.line("# " + safetext.Controls(line))
	}
}

// write returns the device. Its separation is the nearest that the rules tell apart, so that it fails
// if the product could.
func (d *Draft) write() string {
	p := &page{}
	var rules []string
	for _, r := range evaluator.RuleSets() {
		rules = append(rules, r.Name())
	}
	p.line("# Drafted from the firmware. Replace each placeholder with your product's figure, then run: rflint check\n")
	p.line("device " + syntax.Quote(label(d.tree)) + ` {
		draft = true # delete this line once the figures are real

		# Any of ` + strings.Join(rules, ", ") + `. Each is judged on its own.
		rules = [` + syntax.Quote(rules[0]) + `]

		# One block for each way in which the product is held, worn or placed.
		exposure "body" {
			separation_mm = 5 # placeholder: from the antenna to the body, at the closest
			body_part = "body" # or head, extremity, implant
		}
	`)
	d.writeSources(p)
	for i := range d.Radios {
		d.writeRadio(p, &d.Radios[i])
	}
	p.line("}")
	return string(hclwrite.Format([]byte(p.String())))
}

// label names the device after its folder.
func label(tree string) string {
	if name := filepath.Base(tree); strings.Trim(name, `/\. `) != "" {
		return language.Brief(name)
	}
	return "my-product"
}

func (d *Draft) writeSources(p *page) {
	from := PathFrom(filepath.Dir(d.path), d.tree)
	p.comments("Every place in these files that sets transmit power must fit its radio's tune_up.")
	p.line("sources {")
	p.line("paths = [" + syntax.Quote(from) + "]")
	if len(d.Vendored) > 0 {
		p.line("")
		p.comments("These look like other people's code. Take out any whose settings reach your product.")
		p.line("exclude = [")
		for _, folder := range d.Vendored {
			p.line(syntax.Quote(path.Join(from, folder.glob())) + ", # " + decimal.Count(folder.Settings, "setting"))
		}
		p.line("]")
	}
	for _, o := range d.Open[:min(len(d.Open), mostOpenBlocks)] {
		p.line("")
		p.comments(o.Why() + ". If it does not apply to this product:")
		p.comments(o.Skip...)
	}
	p.line("}")
}

func (d *Draft) writeRadio(p *page, r *Radio) {
	p.line("\nradio " + syntax.Quote(r.Label) + " {")
	if r.technology != "" {
		p.line("technology = " + syntax.Quote(r.technology))
	}
	band := fmt.Sprintf("band_mhz = [%s, %s]", decimal.Plain(r.lowMHz), decimal.Plain(r.highMHz))
	if r.note != "" {
		band += " # " + r.note
	}
	p.line(band + "\ngain_dbi = 2 # placeholder: the antenna's peak gain\n\ntune_up {")
	origin := "placeholder: the firmware's value could not be read"
	if r.Highest != nil {
		origin = "the highest found, in " + safetext.Controls(r.Highest.Literal.Source.Name)
	}
	p.line("target_dbm = " + power(r.DBm) + " # " + origin)
	p.line("tolerance_db = 2 # placeholder: how far a unit may be above that\n}")

	var written [][]string
	for _, o := range d.Open {
		isFor := len(o.Radios) == 0 || slices.Contains(o.RadioLabels(), r.Label)
		if isFor && o.Link != nil && len(written) < mostOpenBlocks && !slices.ContainsFunc(written, func(link []string) bool { return slices.Equal(link, o.Link) }) {
			written = append(written, o.Link)
			p.line("")
			p.comments(o.Why() + ". If it sets this radio's power:")
			p.comments(o.Link...)
		}
	}
	p.line("}")
}

// Why says what keeps the setting from being judged.
func (o Open) Why() string {
	if o.Status == checks.StatusUnlinked {
		return language.Brief(o.Key) + " may be a power, in an unknown unit"
	}
	return fmt.Sprintf("The value of %s, %s, cannot be read", language.Brief(o.Key), language.Brief(strings.Join(strings.Fields(o.Value), " ")))
}
