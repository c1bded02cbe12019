package language_test

import (
	"slices"
	"testing"

	"github.com/rflint/rflint/internal/language"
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
