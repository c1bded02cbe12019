// Package recordtest tests readers of firmware files against their contract.
package recordtest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

// Case is a text and its facts, as [Describe] writes them. A reader must not make LIVE inert, and must make DEAD so.
type Case struct{ Text, Want string }

// Describe writes facts in short. A key is "name=1|2", with "#" before it for a definition, "~" for a default, "-" for
// a removal and "$" for a command. A conditional fact ends in "?", an opaque value starts with "!", and a problem is "problem".
func Describe(text string, file facts.File) string {
	var parts []string
	for _, fact := range file.Facts {
		part := map[facts.Kind]string{facts.Define: "#", facts.Default: "~", facts.Remove: "-", facts.Command: "$"}[fact.Kind] + fact.Name
		separator := "="
		for _, v := range fact.Values {
			if part, separator = part+separator, "|"; v.Syntax == facts.Opaque {
				part += "!"
			}
			part += v.In(text)
		}
		if fact.Conditional {
			part += "?"
		}
		parts = append(parts, part)
	}
	for range file.Problems {
		parts = append(parts, "problem")
	}
	return strings.Join(parts, "; ")
}

// Run checks each case as it is, with a final line feed, and with the line ends of Windows.
func Run(t *testing.T, read facts.Reader, name string, cases []Case) {
	t.Helper()
	for _, c := range cases {
		for _, text := range []string{c.Text, c.Text + "\n", strings.ReplaceAll(c.Text+"\n", "\n", "\r\n")} {
			file := read(name, text)
			if got := strings.ReplaceAll(Describe(text, file), "\r", ""); got != c.Want {
				t.Errorf("%q:\n got %s\nwant %s", text, got, c.Want)
				break
			}
			if err := Check(text, file); err != nil {
				t.Errorf("%q: %v", text, err)
			}
			for i := range text {
				if dead := strings.HasPrefix(text[i:], "DEAD"); (dead || strings.HasPrefix(text[i:], "LIVE")) && isInert(file, i) != dead {
					t.Errorf("%q: inert at %d is %v", text, i, !dead)
				}
			}
		}
	}
}

func isInert(file facts.File, offset int) bool {
	for _, e := range file.Inert {
		if e.Contains(offset) {
			return true
		}
	}
	return false
}

// Check returns an error unless every extent lies in the text, and the facts have names and are in order.
func Check(text string, file facts.File) error {
	extents := append([]facts.Extent{}, file.Inert...)
	for _, problem := range file.Problems {
		extents = append(extents, problem.Extent)
	}
	for i, fact := range file.Facts {
		if fact.Name == "" || i > 0 && fact.At.Start < file.Facts[i-1].At.Start {
			return fmt.Errorf("fact %+v has no name or is out of order", fact)
		}
		extents = append(extents, fact.At)
		for _, v := range fact.Values {
			extents = append(extents, v.Extent)
		}
	}
	for _, e := range extents {
		if e.Start < 0 || e.Start > e.End || e.End > len(text) {
			return fmt.Errorf("extent %v is outside the %d bytes", e, len(text))
		}
	}
	return nil
}

// Fuzz checks that a reader keeps its contract on any text, starting from some cases.
func Fuzz(f *testing.F, read facts.Reader, cases []Case) {
	f.Helper()
	for _, c := range cases {
		f.Add(c.Text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if err := Check(text, read("file", text)); err != nil {
			t.Error(err)
		}
	})
}
