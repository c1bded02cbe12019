package generate_test

import (
	"slices"
	"testing"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/testsupport/generate"
)

const seeds = 200

func TestProjectsAreValidAndSomeFail(t *testing.T) {
	judgements := []string{"not-exempt", "not-covered", "simultaneous", "low-margin", "passes-by-rounding", "exceeds-certified", "firmware-drift", "draft"}
	failing := 0
	for seed := range uint64(seeds) {
		p := generate.New(seed, generate.Options{})
		r, err := lint.Run(lint.Options{Files: workspace.Disk{}, Dir: fixture.Dir(t, p.Files()), Paths: []string{"."}})
		fixture.Must(t, err)
		if len(r.Devices) == 0 || slices.ContainsFunc(r.Diagnostics, func(d diagnostics.Diagnostic) bool { return !slices.Contains(judgements, d.Code) }) {
			t.Fatalf("seed %d:\n%s\n%s", seed, fixture.Messages(r.Diagnostics), p)
		}
		if slices.ContainsFunc(r.Diagnostics, func(d diagnostics.Diagnostic) bool { return d.Severity == diagnostics.Error }) {
			failing++
		}
	}
	if failing < seeds/4 || failing > seeds*3/4 {
		t.Errorf("%d of %d projects fail", failing, seeds)
	}
}

func TestProjectsUseTheWholeLanguage(t *testing.T) {
	attributes, blocks := map[*language.Attribute]bool{}, map[*language.Block]bool{}
	for seed := range uint64(seeds) {
		for _, b := range generate.New(seed, generate.Options{}).Blocks() {
			blocks[b.Spec] = true
			for _, a := range b.Attributes {
				attributes[a.Spec()] = true
			}
		}
	}
	for _, b := range append([]*language.Block{language.Template, language.Locals, language.RadioExposure}, language.Blocks...) {
		if !blocks[b] {
			t.Errorf("no project has the block %s", b.Name)
		}
		for _, a := range b.Attributes {
			if !attributes[a] {
				t.Errorf("no project has %s in %s", a.Name, b.Name)
			}
		}
	}
}

func TestPowersKnowTheirPlace(t *testing.T) {
	for seed := range uint64(seeds) {
		p := generate.New(seed, generate.Options{})
		fixture.Equal(t, []string{p.String()}, generate.New(seed, generate.Options{}).String())
		files := p.Files()
		for _, power := range p.Powers() {
			if _, plain := power.Number(); !plain || files[power.File][power.Start:power.End] != power.Value {
				t.Fatalf("seed %d: %+v", seed, power.Attribute)
			}
			fixture.Contains(t, p.With(power.Attribute, "77")[power.File], power.Name+" = 77\n")
		}
	}
	for form, want := range map[string]string{"max_dbm": "32", "max_mw": "2000"} {
		fixture.Equal(t, []string{generate.Power{Attribute: &generate.Attribute{Value: "2"}, Form: form}.Raised(30)}, want)
	}
}
