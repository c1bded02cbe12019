package diff_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/testsupport/generate"
	"github.com/rflint/rflint/internal/writers/diff"
)

func topOf(b *generate.Block) *generate.Block {
	for b.Parent != nil {
		b = b.Parent
	}
	return b
}

// rewrites change how a project is written, and nothing that it says.
var rewrites = map[string]func(*generate.Project){
	"reversed": func(p *generate.Project) {
		for _, b := range p.Blocks() {
			slices.Reverse(b.Blocks)
			slices.Reverse(b.Attributes)
			for _, name := range []string{"rules", "chain_gains_dbi"} {
				if a := b.Attribute(name); a != nil {
					list := items(a.Value)
					slices.Reverse(list)
					a.Value = listOf(list...)
				}
			}
		}
	},
	"relabelled": func(p *generate.Project) {
		for _, b := range p.Blocks() {
			if b.Label != "" {
				b.Label += "_x"
			}
			for _, name := range []string{"simultaneous", "extends"} {
				if a := b.Attribute(name); a != nil {
					a.Value = strings.NewReplacer(`",`, `_x",`, `"]`, `_x"]`, "/", "_x/").Replace(a.Value)
					if name == "extends" {
						a.Value = strings.TrimSuffix(a.Value, `"`) + `_x"`
					}
				}
			}
		}
	},
	"in locals": func(p *generate.Project) {
		for i, a := range p.Attributes() {
			if _, isNumber := a.Number(); isNumber && a.Block.Spec != language.Locals {
				name := fmt.Sprint("moved", i)
				topOf(a.Block).Add(language.Locals, "").Set(name, a.Value)
				a.Value = "local." + name
			}
		}
	},
	"without locals": func(p *generate.Project) {
		for _, a := range p.Attributes() {
			a.Value = p.Written(a).Value
		}
	},
	"in templates": func(p *generate.Project) {
		for i, b := range p.Blocks() {
			if b.Spec != language.Radio || b.Attribute("extends") != nil {
				continue
			}
			template := topOf(b).Add(language.Template, fmt.Sprint("moved", i))
			template.Attributes, b.Attributes = b.Attributes, nil
			for _, inner := range slices.Clone(b.Blocks) {
				if inner.Spec != language.RadioExposure {
					inner.Remove()
					inner.Parent, template.Blocks = template, append(template.Blocks, inner)
				}
			}
			for _, a := range template.Attributes {
				a.Block = template
			}
			b.Set("extends", strconv.Quote(template.Label))
		}
	},
	"with defaults spelt out": func(p *generate.Project) {
		for _, b := range p.Blocks() {
			for _, a := range b.Spec.Attributes {
				if s := a.Stricter; s.Absent == language.Defaults && b.Attribute(a.Name) == nil && (b.Spec == language.Device || b.Spec == language.Exposure || b.Spec == language.Sources) {
					b.Set(a.Name, map[language.Type]string{
						language.Number: s.Unset, language.Bool: s.Unset, language.Choice: strconv.Quote(s.Unset),
						language.Choices: listOf(strconv.Quote(s.Unset)), language.Paths: listOf(strconv.Quote(s.Unset)),
					}[a.Type])
				}
			}
		}
	},
}

func TestRewritingAProjectIsNoChange(t *testing.T) {
	for seed := range uint64(10 * tries) {
		waived := func() *generate.Project {
			p := project(seed)
			for i, b := range p.Blocks() {
				if b.Label != "" && b.Spec != language.Template && i%3 == 0 || b.Spec == language.TuneUp || b.Spec == language.Firmware {
					b.Comment = "rflint:ignore not-exempt,firmware-drift until=2030-06-30 max_dbm=20 -- a test is booked"
				}
			}
			return p
		}
		dir := fixture.Dir(t, waived().Files())
		for _, names := range [][]string{
			{"reversed"}, {"relabelled"}, {"in locals"}, {"without locals"}, {"in templates"}, {"with defaults spelt out"}, {"in templates", "in locals", "relabelled"},
		} {
			p := waived()
			for _, name := range names {
				rewrites[name](p)
			}
			d, err := diff.Edited(dir, p.Files())
			if fixture.Must(t, err); len(d.Changes)+len(d.Settings)+len(d.Weakenings)+d.NewFailures() > 0 {
				t.Errorf("seed %d, %s:\n%s", seed, names, text(t, d))
			}
		}
	}
}
