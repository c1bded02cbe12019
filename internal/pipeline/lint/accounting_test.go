package lint_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/testsupport/generate"
)

// lintFiles lints files that exist only in memory, in empty folders.
func lintFiles(t *testing.T, dir string, files fixture.Files) *lint.Result {
	t.Helper()
	o, overlay := options(dir, "."), workspace.Overlay{}
	for name, text := range files {
		overlay[filepath.Join(dir, name)] = []byte(text)
		fixture.Must(t, os.MkdirAll(filepath.Join(dir, filepath.Dir(name)), 0o700))
	}
	o.Files = overlay
	r, err := lint.Run(o)
	fixture.Must(t, err)
	return r
}

// outcome is all that a run says: the power of each result, and each finding with its figures.
func outcome(r *lint.Result) string {
	var out strings.Builder
	for _, d := range r.Devices {
		for i := range d.Rows {
			fmt.Fprintln(&out, d.Rows[i].PowerMW, d.Rows[i].Verdict)
		}
	}
	for _, d := range r.Diagnostics {
		fmt.Fprintln(&out, d.Code, d.Severity, d.Title, d.Label, d.Help)
	}
	return out.String()
}

func has(r *lint.Result, codes ...string) bool {
	return slices.ContainsFunc(r.Diagnostics, func(d diagnostics.Diagnostic) bool { return slices.Contains(codes, d.Code) })
}

func blocksOf(p *generate.Project, specs ...*language.Block) []*generate.Block {
	return slices.DeleteFunc(p.Blocks(), func(b *generate.Block) bool { return !slices.Contains(specs, b.Spec) })
}

func holds(b *generate.Block, spec *language.Block) bool {
	return slices.ContainsFunc(b.Blocks, func(inner *generate.Block) bool { return inner.Spec == spec })
}

// restates reports whether a setting in a block could replace a template's at the same level, which is ordinary.
func restates(p *generate.Project, b *generate.Block, has func(*generate.Block) bool) bool {
	related := func(other *generate.Block) bool {
		extends := func(radio, template *generate.Block) bool {
			a := radio.Attribute("extends")
			return a != nil && a.Value == `"`+template.Label+`"`
		}
		return other == b || extends(b, other) || extends(other, b)
	}
	return slices.ContainsFunc(p.Blocks(), func(other *generate.Block) bool { return related(other) && has(other) })
}

// slips are edits that leave a file valid, and may leave a value without effect. Each is given a radio, mode or channel.
var slips = map[string]func(*generate.Project, *generate.Block){
	"none": func(*generate.Project, *generate.Block) {},
	"another tune-up": func(p *generate.Project, b *generate.Block) {
		if !restates(p, b, func(b *generate.Block) bool { return holds(b, language.TuneUp) }) {
			b.Add(language.TuneUp, "").Set("max_dbm", "-3")
		}
	},
	"another certified power": func(p *generate.Project, b *generate.Block) {
		if !restates(p, b, func(b *generate.Block) bool { return b.Attribute("certified_max_dbm") != nil }) {
			b.Set("certified_max_dbm", "40")
		}
	},
	"a radio after the closing brace": func(_ *generate.Project, b *generate.Block) {
		if b.Spec == language.Radio && len(b.Parent.Blocks) > 1 && b.Attribute("extends") == nil {
			b.Remove()
			file := b.Parent.Parent
			b.Parent.Unset("simultaneous")
			b.Spec, b.Parent, file.Blocks = language.Template, file, append(file.Blocks, b)
		}
	},
	"a device in an included file": func(p *generate.Project, _ *generate.Block) {
		p.HCL["product0/inner.txt"] = p.HCL["product0/device.rf.hcl"]
		p.HCL["product0/device.rf.hcl"] = (&generate.Block{Spec: language.File}).Set("include", `["inner.txt"]`)
	},
}

func TestNothingWrittenIsDead(t *testing.T) {
	for name, slip := range slips {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir, judged := t.TempDir(), 0
			for seed := range uint64(60) {
				p := generate.New(seed, generate.Options{NoFirmware: true})
				places := blocksOf(p, language.Radio, language.Template, language.Mode, language.Channel)
				slip(p, places[rand.New(rand.NewPCG(seed, 1)).IntN(len(places))])
				written := lintFiles(t, dir, p.Files())
				if has(written, "unjudged", "overridden", "invalid") {
					continue
				}
				changes := map[*generate.Attribute]string{}
				for _, power := range p.Powers() {
					changes[power.Attribute] = power.Raised(30)
				}
				for _, a := range p.Attributes() {
					if a.Name == "certified_max_dbm" {
						changes[a] = "-60"
					}
				}
				for a, value := range changes {
					if judged++; outcome(lintFiles(t, dir, p.With(a, value))) == outcome(written) {
						t.Fatalf("seed %d: nothing changes with %s = %s at byte %d of %s:\n%s", seed, a.Name, value, a.Start, a.File, p)
					}
				}
			}
			if judged < 100 {
				t.Errorf("only %d values were tried", judged)
			}
		})
	}
}
