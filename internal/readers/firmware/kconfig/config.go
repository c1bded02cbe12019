// Package kconfig reads the files of Kconfig: those that set symbols, and the menus that define them.
package kconfig

import (
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/build"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/record"
)

// Config reads a .conf, defconfig, sdkconfig or .config file. "# CONFIG_X is not set" gives the symbol the value n.
func Config(_, text string) facts.File {
	r := record.New(text)
	var list []facts.Fact
	for whole := range record.Lines(text) {
		if fact, ok := notSet(text, record.Trim(text, whole.Start, whole.End)); ok {
			list = append(list, fact)
			continue
		}
		line := r.Uncomment(whole, "#")
		at := facts.Extent{Start: line.Start, End: record.Skip(text, line.Start, isInSymbol)}
		sign := record.Skip(text[:line.End], at.End, record.IsBlank)
		if line.Start == line.End || at.Start == at.End || !strings.HasPrefix(text[sign:], "=") {
			continue
		}
		value := record.Trim(text, sign+1, line.End)
		list = append(list, facts.Fact{Kind: record.KindOf(r.In(at)), Name: r.In(at), At: at, Values: []facts.Value{record.Plain(text, value, at)}})
		r.Add(build.Flags(text, value)...)
	}
	// The last line about a symbol wins, so an earlier one cannot be relied on.
	last := map[string]int{}
	for i := range list {
		last[list[i].Name] = i
	}
	for i := range list {
		r.AddIf(last[list[i].Name] != i, list[i])
	}
	return r.File()
}

// isInSymbol allows for the hyphens in the name of a sysbuild image.
func isInSymbol(c byte) bool { return record.IsName(c) || c == '-' }

func notSet(text string, line facts.Extent) (facts.Fact, bool) {
	const before, after = "# ", " is not set"
	name, starts := strings.CutPrefix(text[line.Start:line.End], before)
	name, ends := strings.CutSuffix(name, after)
	if !starts || !ends || record.KindOf(name) != facts.Define || record.Skip(name, 0, isInSymbol) < len(name) {
		return facts.Fact{}, false
	}
	at := facts.Extent{Start: line.Start + len(before), End: line.End - len(after)}
	value := facts.Value{Extent: facts.Extent{Start: at.End + 1, End: line.End}, Text: "n", Syntax: facts.Plain}
	return facts.Fact{Kind: facts.Define, Name: name, At: at, Values: []facts.Value{value}}, true
}
