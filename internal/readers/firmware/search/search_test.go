package search_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/readers/firmware/search"
)

// A word that a search misses would be a setting that is never judged.
func TestAWordIsFoundExactlyWhereItIs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	letters := func(count int) string {
		text := make([]byte, count)
		for i := range text {
			text[i] = "wWpP_1"[random.IntN(6)]
		}
		return string(text)
	}
	var summarizer search.Summarizer
	for range 5000 {
		text, written := letters(random.IntN(200)), letters(1+random.IntN(6))
		word, want := search.NewWord(written), strings.Contains(strings.ToLower(text), strings.ToLower(written))
		if word.In([]byte(text)) != want {
			t.Fatalf("%q in %q: want %v", written, text, want)
		}
		pieces := summarizer.Summarize([]byte("other"), false).With(summarizer.Summarize([]byte(text), false))
		if want && (!summarizer.Summarize([]byte(text), true).MayHold(word) || !pieces.MayHold(word)) {
			t.Fatalf("the summary of %q lacks %q", text, written)
		}
	}
}
