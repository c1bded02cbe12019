package lint_test

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/testsupport/generate"
)

// edited returns the files with some edits made. Edits keep every line where it is.
func edited(files fixture.Files, edits ...diagnostics.Edit) fixture.Files {
	files = maps.Clone(files)
	slices.SortFunc(edits, func(a, b diagnostics.Edit) int { return b.Span.Start - a.Span.Start })
	done := map[diagnostics.Span]bool{}
	for _, e := range edits {
		if name := e.Span.Source.Name; !done[e.Span] {
			done[e.Span], files[name] = true, files[name][:e.Span.Start]+e.NewText+files[name][e.Span.End:]
		}
	}
	return files
}

// errorsOf identifies each error by its check, its line and its rule.
func errorsOf(r *lint.Result) map[string]diagnostics.Diagnostic {
	found := map[string]diagnostics.Diagnostic{}
	for _, d := range r.Diagnostics {
		if d.Severity == diagnostics.Error {
			found[d.Code+" at "+d.Span.Source.Name+":"+strconv.Itoa(d.Span.Range().Start.Line)] = d
		}
	}
	return found
}

// eachFailing runs a check on the generated projects that have an error, and wants it to try some advice.
func eachFailing(t *testing.T, least int, check func(p *generate.Project, errors map[string]diagnostics.Diagnostic, again func(fixture.Files) map[string]diagnostics.Diagnostic) int) {
	t.Helper()
	dir, tried := t.TempDir(), 0
	again := func(files fixture.Files) map[string]diagnostics.Diagnostic { return errorsOf(lintFiles(t, dir, files)) }
	for seed := range uint64(300) {
		p := generate.New(seed, generate.Options{})
		if tried += check(p, again(p.Files()), again); t.Failed() {
			t.Fatalf("seed %d:\n%s", seed, p)
		}
	}
	if tried < least {
		t.Errorf("only %d pieces of advice were tried", tried)
	}
}

// alsoNeeded gives, for an error that less power may cause, the words in which the advice must foretell it.
var alsoNeeded = map[string]string{"firmware-drift": "lower the firmware's setting", "measured-above-tune-up": "measure the radio again"}

func TestAnAdvisedPowerPassesOnceWritten(t *testing.T) {
	t.Parallel()
	eachFailing(t, 100, func(p *generate.Project, before map[string]diagnostics.Diagnostic, again func(fixture.Files) map[string]diagnostics.Diagnostic) (tried int) {
		var all []diagnostics.Edit
		blocked := false
		for place, d := range before {
			blocked = blocked || strings.Contains(d.Help, "find a way") || strings.Contains(d.Help, "is not enough")
			if len(d.Fixes) == 0 {
				continue
			}
			tried, all = tried+1, append(all, d.Fixes[0].Edits...)
			fixture.Contains(t, d.Help, d.Fixes[0].Edits[0].NewText)
			for now, e := range again(edited(p.Files(), slices.Clone(d.Fixes[0].Edits)...)) {
				_, old := before[now]
				foretold := alsoNeeded[e.Code] != "" && strings.Contains(d.Help, alsoNeeded[e.Code])
				waits := e.Code == "simultaneous" && (strings.Contains(d.Help, "the other radios") || strings.Contains(d.Help, "find a way"))
				if (now == place || !old) && !foretold && !waits {
					t.Errorf("after %q for %s there is %s: %s", d.Help, place, now, e.Title)
				}
			}
		}
		for now, e := range again(edited(p.Files(), all...)) {
			if !blocked && slices.Contains([]string{"not-exempt", "simultaneous", "exceeds-certified"}, e.Code) {
				t.Errorf("after all the advice there is %s: %s", now, e.Title)
			}
		}
		return tried
	})
}

var advisedSeparation = regexp.MustCompile(`raise the separation to (\d+) mm(?: for "(\w+)")? if`)

func TestAnAdvisedSeparationPassesOnceWritten(t *testing.T) {
	t.Parallel()
	eachFailing(t, 20, func(p *generate.Project, before map[string]diagnostics.Diagnostic, again func(fixture.Files) map[string]diagnostics.Diagnostic) (tried int) {
		for place, d := range before {
			m := advisedSeparation.FindStringSubmatch(d.Help)
			if m == nil || p.HCL["product1/device.rf.hcl"] != nil {
				continue
			}
			files := p.Files()
			if i := slices.IndexFunc(d.Related, func(r diagnostics.Related) bool { return r.Name == "the separation that counts" }); i >= 0 {
				files = edited(files, diagnostics.Edit{Span: d.Related[i].Span, NewText: m[1]})
			} else {
				attributes := p.Attributes()
				files = p.With(attributes[slices.IndexFunc(attributes, func(a *generate.Attribute) bool {
					return a.Name == "separation_mm" && (m[2] == "" || a.Block.Label == m[2])
				})], m[1])
			}
			tried++
			for now, e := range again(files) {
				if _, old := before[now]; !old || now == place && e.Rule == d.Rule && strings.Contains(e.Help, m[0]) {
					t.Errorf("after %q for %s there is %s: %s", d.Help, place, now, e.Title)
				}
			}
		}
		return tried
	})
}
