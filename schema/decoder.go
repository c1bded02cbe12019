package schema

import (
	"fmt"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/syntax"
)

// decoder checks one source against the language's description.
type decoder struct {
	source   *diagnostics.Source
	scope    *scope
	problems []diagnostics.Diagnostic
	// failures counts errors, and uses of values whose error stands elsewhere.
	failures int
	// reported keeps a mistake in a shared value from being counted once for each use.
	reported map[problemKey]bool
	errors   int
	firmware []*Firmware
	// extended holds the templates that a device of the file uses.
	extended map[*node]bool
	// rereading is set for another reading of a device, whose templates are already filled in.
	rereading bool
	// evaluations is what the file's devices have grown to so far.
	evaluations int
	// depth is how far the evaluation of an expression has recursed.
	depth int
	// skipping is set in the branch that a conditional does not take, where only names are checked.
	skipping bool
}

type problemKey struct {
	at    diagnostics.Span
	title string
}

func (d *decoder) full() bool { return d.errors > language.MaxProblems }

func (d *decoder) report(problem diagnostics.Diagnostic) {
	isError := problem.Severity == diagnostics.Error
	if isError {
		d.failures++
	}
	key := problemKey{problem.Span, problem.Title}
	if d.full() || d.reported[key] {
		return
	}
	if d.reported == nil {
		d.reported = map[problemKey]bool{}
	}
	if d.reported[key] = true; isError {
		d.errors++
	}
	if d.full() {
		problem = syntax.TooManyProblems(problem.Span)
	}
	d.problems = append(d.problems, problem)
}

func (d *decoder) invalid(at diagnostics.Span, title, help string) {
	d.report(syntax.Problem(syntax.CodeInvalid, at, title, help))
}

func (d *decoder) duplicate(what string, at, first diagnostics.Span) {
	problem := syntax.Problem(syntax.CodeInvalid, at, what+" is defined twice", "remove or rename one of them")
	problem.Related = []diagnostics.Related{{Span: first, Name: "the other one"}}
	d.report(problem)
}

// spelling notes an accepted spelling that is not the usual one.
func (d *decoder) spelling(at diagnostics.Span, usual string, fixable bool) {
	note := diagnostics.Diagnostic{
		Code: syntax.CodeSpelling, Severity: diagnostics.Note, Span: at,
		Title: fmt.Sprintf("%s is usually written %s", language.Brief(at.Text()), usual),
	}
	if fixable {
		note.Fixes = syntax.SafeFix(at, usual)
	}
	d.report(note)
}

// mostSuggestions bounds the time that a misspelt name can take.
const mostSuggestions = 500

// didYouMean returns help that names the nearest candidate, or else the fallback.
func (d *decoder) didYouMean(word string, candidates []string, fallback string) string {
	if d.full() || len(candidates) > mostSuggestions {
		return fallback
	}
	if nearest, likely := language.Nearest(word, candidates); likely {
		return fmt.Sprintf("did you mean %q?", nearest)
	}
	return fallback
}

func (d *decoder) unknownName(parent *language.Block, at diagnostics.Span, isBlock bool) {
	if d.full() {
		d.failures++
		return
	}
	name := at.Text()
	place := "in " + parent.Name
	if parent == language.File {
		place = "at the top level"
	}
	title := fmt.Sprintf("%q is not known %s", language.Brief(name), place)
	help := d.didYouMean(name, parent.Names(), "use one of "+strings.Join(parent.Names(), ", "))
	if nearest, likely := language.Nearest(name, parent.Names()); likely && parent.Attribute(nearest) != nil {
		if unit := parent.Attribute(nearest).Unit; unit != "" {
			help += " Its value is in " + unit
		}
	}
	switch home := homeOf(name); {
	case isBlock && parent.Attribute(name) != nil:
		title, help = name+" is an attribute, not a block", fmt.Sprintf("write %s = VALUE", name)
	case !isBlock && parent.Block(name) != nil:
		title, help = name+" is a block, not an attribute", fmt.Sprintf("write %s { ... }, without the =", name)
	case home == language.File:
		title, help = fmt.Sprintf("%s cannot stand %s", name, place), "move it to the top level of the file"
	case home != nil && home.Name == parent.Name:
		title, help = fmt.Sprintf("%s cannot stand in this %s", name, parent.Name), "it belongs in a device's own "+home.Name+" block"
	case home != nil:
		title, help = fmt.Sprintf("%s cannot stand %s", name, place), "move it into the "+home.Name+" block"
	}
	d.invalid(at, title, help)
}

// homeOf returns a block that takes a name, or nil.
func homeOf(name string) *language.Block {
	for _, b := range language.Blocks {
		if b.Attribute(name) != nil || b.Block(name) != nil {
			return b
		}
	}
	return nil
}
