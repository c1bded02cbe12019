package oracle

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// script sets BASE, and then LEVEL by some forms, in which N is a number.
func (g *generator) script(c conditions, base string, forms []string) string {
	statement := func(forms ...string) func() string {
		return func() string { return strings.ReplaceAll(g.pick(forms...), "N", fmt.Sprint(g.IntN(30))) }
	}
	text := g.branches(c, 1, true, statement(base))
	for range 1 + g.IntN(2) {
		text += g.branches(c, 2, g.oneIn(2), statement(forms...))
	}
	return text
}

func TestMakeAgainstMake(t *testing.T) {
	needs(t, "make")
	if version, _ := fixture.Try(t, "", nil, "make", "--version"); !strings.HasPrefix(version, "GNU Make 4") {
		t.Skip("needs GNU Make 4")
	}
	c := conditions{first: []string{"ifdef @", "ifeq ($(@),1)", "  ifneq \"$(@)\" \"\" # else"}, next: []string{"else ifndef @"}, last: "else", end: "endif"}
	all := ""
	tr := newTrial(t, func(g *generator, i int) sample {
		all += fmt.Sprintf("undefine LEVEL\ninclude %d/Makefile\n$(info $(or $(LEVEL),unset))\n", i)
		return sample{fixture.Files{"Makefile": g.script(c, "BASE := N", []string{
			"LEVEL = N", "LEVEL:=-N # 99", "LEVEL ?= N", "export LEVEL = $(BASE)", "\tLEVEL ::= ${BASE}", "LEVEL = N N", "undefine LEVEL", "# LEVEL = 99",
		})}, "Makefile", "LEVEL"}
	})
	fixture.Write(t, tr.dir, fixture.Files{"Makefile": all + "all: ; @:\n"})
	eachSetting(func(on []string) {
		tr.compare(on, fixture.Run(t, tr.dir, slices.Concat([]string{"make", "--no-print-directory"}, prefixed("", on, "=1"))...))
	})
	tr.finish()
}

func TestShellAgainstTheShell(t *testing.T) {
	needs(t, "sh")
	c := conditions{first: []string{`if [ -n "$@" ]; then`, "if test \"${@}\" != 1 # fi\nthen"}, next: []string{`elif [ "$@" ]; then`}, last: "else", end: "fi"}
	all := ""
	tr := newTrial(t, func(g *generator, i int) sample {
		all += fmt.Sprintf("unset LEVEL\n. ./%d/radio.sh\necho \"${LEVEL:-unset}\"\n", i)
		return sample{fixture.Files{"radio.sh": g.script(c, "BASE=N", []string{
			"LEVEL=N", "LEVEL='-N' # 99", `export LEVEL="$BASE"`, "LEVEL=$((BASE * 2 - N))", "LEVEL=$((N - $BASE))", "unset LEVEL", ": # LEVEL=99", "(LEVEL=N)",
			`[ "$SW_A" ] && LEVEL=N`, "case $SW_B in 1) LEVEL=N;; esac", "for LEVEL in 3 N; do :; done", "LEVEL=N true", "LEVEL=N | :", "true LEVEL=N",
		})}, "radio.sh", "LEVEL"}
	})
	eachSetting(func(on []string) {
		tr.compare(on, fixture.Run(t, tr.dir, "sh", "-c", strings.Join(prefixed("", on, "=1\n"), "")+all))
	})
	tr.finish()
}
