package language_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

func TestEverythingSaysWhichWayIsStricter(t *testing.T) {
	ordered, holding := []language.Direction{language.Higher, language.Lower}, []language.Direction{language.More, language.Fewer}
	fitting := map[language.Type][]language.Direction{
		language.Number: append(ordered, language.Figure), language.Bool: ordered, language.Choice: ordered, language.Levels: ordered,
		language.Text: holding, language.Choices: holding, language.Band: holding, language.Groups: holding, language.Paths: holding, language.Numbers: holding,
	}
	var visit func(*language.Block)
	visit = func(b *language.Block) {
		for _, a := range b.Attributes {
			s := a.Stricter
			if !slices.Contains(append(fitting[a.Type], language.Label, language.Resolved, language.Neither), s.Direction) {
				t.Errorf("%s in %s does not say which way is stricter, in a way that fits its type", a.Name, b.Name)
			}
			if a.Type == language.Choice && slices.Contains(ordered, s.Direction) &&
				!slices.Equal(slices.Sorted(slices.Values(slices.Concat(s.Ranks...))), slices.Sorted(slices.Values(a.Choices))) {
				t.Errorf("%s does not rank each of its choices", a.Name)
			}
		}
		for _, inner := range b.Blocks {
			if !slices.Contains(append(holding, language.Label, language.Resolved), inner.Stricter) {
				t.Errorf("the block %s in %s does not say which way is stricter", inner.Name, b.Name)
			}
			visit(inner)
		}
	}
	visit(language.File)
}

// stricterWay says in the manual's words which changes of an attribute are stricter.
func stricterWay(a *language.Attribute) string {
	s := a.Stricter
	way := map[language.Direction]string{
		language.Label: "Any change: it is only a label", language.Figure: "Any change: the rules judge it", language.Neither: "No change",
		language.Higher: "Higher", language.Lower: "Lower", language.More: "More, or wider", language.Fewer: "Fewer, or narrower",
	}[s.Direction]
	if s.Ranks != nil {
		var ranks []string
		for _, alike := range s.Ranks {
			ranks = append(ranks, "`"+strings.Join(alike, "` or `")+"`")
		}
		return "Later in the order " + strings.Join(ranks, ", ")
	}
	if a.Type == language.Bool {
		return fmt.Sprintf("`%t`", s.Direction == language.Higher)
	}
	if word := map[language.Absence]string{language.Laxest: "added", language.Strictest: "dropped"}[s.Absent]; word != "" && a.Type != language.Groups {
		return strings.Replace(way+", or "+word, "No change, or", "Only if", 1)
	}
	return way
}

func TestTheManualListsEachDirection(t *testing.T) {
	names, seen := map[string][]string{}, map[*language.Attribute]bool{}
	for _, b := range language.Blocks {
		if way := map[language.Direction]string{language.More: "A block is added", language.Fewer: "A block is dropped"}[b.Stricter]; way != "" {
			names[way] = append(names[way], "`"+b.Name+"`")
		}
		for _, a := range b.Attributes {
			if way := stricterWay(a); way != "" && !seen[a] && b.Stricter != language.Label {
				name := "`" + a.Name + "`"
				if !slices.Contains(language.Inherited.Attributes, a) && slices.Contains([]*language.Block{language.Firmware, language.Evaluated, language.Skip}, b) {
					name = "`" + b.Name + "." + a.Name + "`"
				}
				seen[a], names[way] = true, append(names[way], name)
			}
		}
	}
	table := "| Stricter | For |\n|---|---|\n"
	for _, way := range slices.Sorted(maps.Keys(names)) {
		table += "| " + way + " | " + strings.Join(names[way], ", ") + " |\n"
	}
	if !strings.Contains(fixture.Read(t, fixture.Root(), "docs", "diff.md"), table) {
		t.Errorf("docs/diff.md needs this table:\n%s", table)
	}
}
