package kconfig

import (
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/record"
)

// menu reads one Kconfig file.
type menu struct {
	*record.Recorder
	// entry takes the properties that follow, and blocks holds the open if, menu and choice blocks.
	entry  *entry
	blocks []*entry
	// continuedTo is the end of the current line with its continuations, which a comment can cut into several.
	continuedTo int
	// mayBeEmpty holds the symbols with a default that may give no value.
	mayBeEmpty map[string]bool
}

// Menu reads a Kconfig file. Each default of a symbol or a choice is a value that it can have, and so is y for
// a symbol that another selects or implies.
func Menu(_, text string) facts.File {
	m := &menu{Recorder: record.New(text), entry: &entry{}, mayBeEmpty: map[string]bool{}}
	for start := 0; start < len(text); {
		words, end := m.words(start)
		if len(words) == 1 && strings.Trim(m.In(words[0]), "-") == "help" {
			end = helpEnd(text, end, indentation(text[start:]))
			m.Inert(start, end)
		} else if len(words) > 0 {
			m.line(m.In(words[0]), words)
		}
		start = end + 1
	}
	for m.begin(&entry{}); len(m.blocks) > 0; {
		m.leave()
	}
	return m.File()
}

// words splits the line at start, with its continuations, and makes its comment inert.
func (m *menu) words(start int) (words []facts.Extent, end int) {
	if start >= m.continuedTo {
		m.continuedTo = record.Continued(m.Text, start)
	}
	text := m.Text[:m.continuedTo]
	for i := start; i < len(text); {
		next := i + 1
		switch c := text[i]; {
		case record.IsBlank(c) || c == '\\':
			i++
			continue
		case c == '#':
			// The tools differ on whether a backslash continues a comment, so the next line is read.
			end = record.Skip(text, i, func(c byte) bool { return c != '\n' })
			m.Inert(i, end)
			return words, end
		case c == '"' || c == '\'':
			next, _ = record.QuoteEnd(text, i)
		case isInSymbol(c) || c == '$':
			next = wordEnd(text, i)
		}
		words, i = append(words, facts.Extent{Start: i, End: next}), next
	}
	return words, len(text)
}

// wordEnd takes in the calls of macros, $(like, this).
func wordEnd(text string, i int) int {
	for depth := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '(' && (depth > 0 || text[i-1] == '$'):
			depth++
		case c == ')' && depth > 0:
			depth--
		case depth == 0 && !isInSymbol(c) && c != '$' && c != '.':
			return i
		}
	}
	return i
}

// indentation returns the column of a line's first word, with a tab stop every 8.
func indentation(line string) int {
	column := 0
	for i := 0; i < len(line) && (line[i] == ' ' || line[i] == '\t'); i++ {
		if column++; line[i] == '\t' {
			column = (column + 7) &^ 7
		}
	}
	return column
}

// helpEnd returns the end of the help text after an offset: the lines that are indented at least as much as the first.
func helpEnd(text string, end, keyword int) int {
	depth, start := 0, min(len(text), end+1)
	for line := range record.Lines(text[start:]) {
		words := text[start+line.Start : start+line.End]
		if strings.TrimSpace(words) == "" {
			continue
		}
		column := indentation(words)
		if column == 0 || column < depth || depth == 0 && column < keyword && isKeyword(words) {
			break
		}
		if end = start + line.End; depth == 0 {
			depth = column
		}
	}
	return end
}

func isKeyword(line string) bool {
	switch strings.Fields(line)[0] {
	case "config", "menuconfig", "choice", "endchoice", "menu", "endmenu", "if", "endif", "default":
		return true
	}
	return false
}

func (m *menu) line(keyword string, words []facts.Extent) {
	whole := facts.Extent{Start: words[0].Start, End: words[len(words)-1].End}
	switch keyword {
	case "config", "menuconfig", "configdefault":
		if len(words) != 2 {
			m.begin(&entry{})
			return
		}
		// A configdefault only adds to a symbol, whose dependencies stand elsewhere.
		m.begin(&entry{name: words[1], depends: keyword == "configdefault"})
	case "choice", "menu", "if":
		e := &entry{isBlock: true, isChoice: keyword == "choice", depends: keyword == "if"}
		m.begin(e)
		m.blocks = append(m.blocks, e)
	case "endchoice", "endmenu", "endif":
		m.begin(&entry{})
		m.leave()
	case "comment", "mainmenu", "source", "rsource", "osource", "orsource", "gsource", "grsource":
		m.begin(&entry{})
	default:
		if !m.property(keyword, words[1:]) {
			m.macro(words)
		}
		return
	}
	m.Inert(whole.Start, whole.End)
}

// property reads a line of the current entry, and reports whether it is one.
func (m *menu) property(keyword string, words []facts.Extent) bool {
	e, operands, hasIf := m.entry, words, false
	for i, word := range words {
		if m.In(word) == "if" {
			operands, hasIf = words[:i], true
			m.Inert(word.Start, words[len(words)-1].End)
			break
		}
	}
	switch keyword {
	case "default", "def_bool", "def_tristate", "def_int", "def_hex", "def_string":
		if len(operands) == 0 || !e.isChoice && e.name.End == 0 {
			return false
		}
		e.isHex = e.isHex || keyword == "def_hex"
		e.defaults = append(e.defaults, fallback{m.value(operands), hasIf})
	case "select", "imply":
		if len(operands) != 1 {
			return false
		}
		m.AddIf(true, m.chosen(operands[0]))
	case "range":
		if len(operands) != 2 {
			return false
		}
		e.ranges = append(e.ranges, [2]facts.Value{m.value(operands[:1]), m.value(operands[1:])})
	case "option":
		if len(words) > 0 && m.In(words[0]) == "env" && e.name.End > 0 {
			e.defaults = append(e.defaults, fallback{facts.Value{Extent: facts.Extent{Start: words[0].Start, End: words[len(words)-1].End}}, true})
		}
	case "depends", "visible", "optional":
		e.depends = true
	case "bool", "tristate", "int", "hex", "string", "prompt":
		e.isHex, e.hidden = e.isHex || keyword == "hex", e.hidden || hasIf
	default:
		return false
	}
	if len(operands) > 0 {
		m.Inert(operands[0].Start, operands[len(operands)-1].End)
	}
	return true
}

// macro reads a variable of Kconfig's own preprocessor: NAME := value.
func (m *menu) macro(words []facts.Extent) {
	text := m.Text[:words[len(words)-1].End]
	rest := record.Trim(text, words[0].End, len(text))
	for _, sign := range []string{"=", ":=", "+="} {
		if strings.HasPrefix(m.In(rest), sign) {
			v := record.Plain(text, record.Trim(text, rest.Start+len(sign), rest.End), words[0])
			if sign == "+=" {
				v.Syntax = facts.Opaque
			}
			m.Add(facts.Fact{Kind: facts.Key, Name: m.In(words[0]), At: words[0], Values: []facts.Value{v}})
		}
	}
}

// value returns a single operand. An expression of several gives y or n, by conditions that are not evaluated.
func (m *menu) value(words []facts.Extent) facts.Value {
	for len(words) > 2 && m.In(words[0]) == "(" && m.In(words[len(words)-1]) == ")" {
		words = words[1 : len(words)-1]
	}
	whole := facts.Extent{Start: words[0].Start, End: words[len(words)-1].End}
	if len(words) > 1 {
		return facts.Value{Extent: whole}
	}
	v := record.Plain(m.Text, whole, whole)
	if v.Extent == whole && v.Syntax == facts.Plain {
		v.Syntax = facts.Kconfig
	}
	return v
}
