package firmware

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/language"
)

// A key that is slightly wrong finds nothing, and a default would then hide the real setting.

const kconfigPrefix = "CONFIG_"

// stem reduces a name to what its misspellings and its Kconfig choices share.
func stem(name string) string {
	name = strings.TrimRight(strings.TrimPrefix(strings.ToUpper(name), kconfigPrefix), "_")
	return strings.ReplaceAll(name, "-", "_")
}

// mayHold reports whether a text could have the key in any spelling. It spares a search of most files.
func mayHold(text, key string) bool {
	words := strings.FieldsFunc(withoutChoice(stem(key)), func(c rune) bool { return c == '*' || c == '_' })
	upper := strings.ToUpper(text)
	return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(upper, word) })
}

func withoutChoice(name string) string {
	if at := choicePattern().FindStringIndex(name); at != nil {
		return name[:at[0]]
	}
	return name
}

// nearMiss returns a setting that the key was probably meant for.
func (r *reader) nearMiss() *Fault {
	wanted := stem(r.key)
	if !mayHold(r.text, r.key) {
		return nil
	}
	prefix, _, _ := strings.Cut(wanted, "*")
	for n := range r.names {
		name := r.text[n.start:n.end]
		found := stem(name)
		suffix, extends := strings.CutPrefix(found, prefix)
		// Zephyr also gives the power of its choice as a number, under a longer name.
		if !extends || !matches(wanted, found) && !matches(wanted, withoutChoice(found)) && suffix != "_ANTENNA" && suffix != "_DBM" {
			continue
		}
		at, brief := r.Source.Span(n.start, n.end), language.Brief(name)
		if n.declared {
			return &Fault{at, brief + " gets its value from Kconfig's defaults, which depend on the build"}
		}
		if v, isSet := r.valueOf(n); isSet && r.text[v.start:v.end] != "n" {
			return &Fault{at, fmt.Sprintf("the key %s is not set, but %s is; names match whole and in their letter case", language.Brief(r.key), brief)}
		}
	}
	return nil
}
