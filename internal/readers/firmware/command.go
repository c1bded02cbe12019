package firmware

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/rflint/rflint/internal/readers/firmware/catalogue"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

// A command stands in scripts, but also in a service's unit, a Dockerfile, a recipe or a string of any language.

type command struct {
	name, word string
	pattern    *regexp.Regexp
}

var commands = sync.OnceValue(func() (all []command) {
	const blank, onLine = `(?:[ \t\x{a0}"',]|\\\r?\n)`, `(?:[^\n;|&]|\\\r?\n)`
	for _, row := range catalogue.Rows {
		for _, name := range row.Names {
			if program, word, _ := strings.Cut(name, "."); row.Form == catalogue.Command {
				all = append(all, command{name, word, regexp.MustCompile(`(?:\b` + program + `|\$[{(]?` + strings.ToUpper(program) + `[})]?)` + blank + onLine + `*?\b(` + word + `)` +
					blank + `+(?:(?:fixed|limit)` + blank + `+)?(\$\([^\n]*\)|[^\s"',;|&)\]\\]*)(["']?[ \t]*[+%*])?`)})
			}
		}
	}
	return all
})

// commandsIn returns a key for each of the catalogue's commands whose word stands in one of some extents, which are in order.
func commandsIn(text string, extents []facts.Extent) []facts.Fact {
	var found []facts.Fact
	for _, c := range commands() {
		if !strings.Contains(text, c.word) {
			continue
		}
		for _, m := range c.pattern.FindAllStringSubmatchIndex(text, -1) {
			i, _ := slices.BinarySearchFunc(extents, m[2], func(e facts.Extent, at int) int { return e.End - 1 - at })
			if i == len(extents) || !extents[i].Contains(m[2]) {
				continue
			}
			v := facts.Value{Extent: facts.Extent{Start: m[4], End: m[5]}, Syntax: facts.Plain}
			if m[6] >= 0 {
				v.End, v.Syntax = m[7], facts.Opaque // The script completes the value.
			}
			found = append(found, facts.Fact{Kind: facts.Key, Name: c.name, At: facts.Extent{Start: m[2], End: m[3]}, Values: []facts.Value{v}, Conditional: true})
		}
	}
	return found
}

// withCommands adds those facts to a reader's. One is unconditional only if the reader found its command to be.
func withCommands(read []facts.Fact, commands []facts.Fact) []facts.Fact {
	if len(commands) == 0 {
		return read
	}
	sure := map[int]bool{}
	for _, fact := range read {
		for _, v := range fact.Values {
			sure[v.Start] = sure[v.Start] || fact.Kind == facts.Command && !fact.Conditional
		}
	}
	for _, fact := range commands {
		fact.Conditional = !sure[fact.At.Start]
		read = append(read, fact)
	}
	return read
}
