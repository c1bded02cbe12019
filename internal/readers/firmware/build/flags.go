// Package build reads build files and scripts: CMake, Make, the shell, OpenWrt's UCI and NVRAM, and compiler flags in any text.
package build

import (
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/record"
)

// Flags returns the -D and -U flags in a part of a text, as definitions and removals.
func Flags(text string, in facts.Extent) []facts.Fact {
	if part := text[in.Start:in.End]; !strings.Contains(part, "-D") && !strings.Contains(part, "-U") {
		return nil
	}
	return scanFlags(text, in, false, 0)
}

// Definitions is [Flags] that also takes each word NAME=value in capitals, as lists of definitions write them.
func Definitions(text string, in facts.Extent) []facts.Fact {
	if !strings.Contains(text[in.Start:in.End], "=") {
		return Flags(text, in)
	}
	return scanFlags(text, in, true, 0)
}

func isQuote(c byte) bool { return c == '"' || c == '\'' }

func isSpace(c byte) bool { return c == ' ' || c == '\t' }

func isCapital(c byte) bool { return record.IsName(c) && c-'a' >= 26 }

// startsWord reports whether a word can start at an offset, also after a \n in a string.
func startsWord(text string, in facts.Extent, i int) bool {
	return i == in.Start || record.IsBlank(text[i-1]) || strings.IndexByte(`"'=(,;:[{>`, text[i-1]) >= 0 ||
		i-2 >= in.Start && text[i-2] == '\\' && strings.IndexByte("nrt", text[i-1]) >= 0
}

func scanFlags(text string, in facts.Extent, bare bool, depth int) []facts.Fact {
	const mostPassedOn = 3
	var found []facts.Fact
	text = text[:in.End]
	for i := in.Start; i < in.End; i++ {
		isFlag := strings.HasPrefix(text[i:], "-D") || strings.HasPrefix(text[i:], "-U")
		if !isFlag && (!bare || !isCapital(text[i])) || !startsWord(text, in, i) {
			continue
		}
		// The quote that opens the word, if any, may stand just outside the extent.
		var quote byte
		if i > 0 && isQuote(text[i-1]) {
			quote = text[i-1]
		}
		start := i
		if isFlag {
			start, quote = flagName(text, i+len("-D"), quote)
		} else if !startsDefinition(text[i:]) || i > in.Start && text[i-1] == '{' {
			continue
		}
		if fact, end, ok := definition(text, start, quote); ok {
			if isFlag && text[i+1] == 'U' {
				fact.Kind, fact.Values = facts.Remove, nil
			}
			found, i = append(found, fact), end-1
			// A flag can pass on others: -DCMAKE_C_FLAGS="-DX=1".
			if len(fact.Values) > 0 && fact.Values[0].Extent != fact.At && depth < mostPassedOn {
				found = append(found, scanFlags(text, fact.Values[0].Extent, false, depth+1)...)
			}
		}
	}
	return found
}

// flagName returns where the name starts after -D, and the quote that is then open. The two may be separate strings of a list.
func flagName(text string, i int, quote byte) (int, byte) {
	if quote != 0 && i < len(text) && text[i] == quote {
		i, quote = record.Skip(text, i+1, func(c byte) bool { return c == ',' || record.IsBlank(c) }), 0
	}
	i = record.Skip(text, i, isSpace)
	if strings.HasPrefix(text[i:], `\"`) {
		i++
	}
	if i < len(text) && isQuote(text[i]) {
		return i + 1, text[i]
	}
	return i, quote
}

// definition reads NAME, NAME=value or CMake's NAME:TYPE=value.
func definition(text string, start int, quote byte) (fact facts.Fact, end int, ok bool) {
	end = record.Skip(text, start, record.IsName)
	if end == start || record.IsDigit(text[start]) {
		return fact, end, false
	}
	// The name of a sysbuild image may have hyphens.
	if longer := record.Skip(text, end, func(c byte) bool { return c == '-' || record.IsName(c) }); strings.Contains(text[end:longer], "_CONFIG_") {
		end = longer
	}
	fact = facts.Fact{Kind: facts.Define, Name: text[start:end], At: facts.Extent{Start: start, End: end}}
	if strings.HasPrefix(text[end:], ":") {
		end = record.Skip(text, end+1, isCapital)
	}
	if !strings.HasPrefix(text[end:], "=") || strings.HasPrefix(text[end:], "==") {
		return fact, end, end == fact.At.End && endsWord(text, end)
	}
	v, end := flagValue(text, end+1, quote)
	switch word := text[v.Start:v.End]; {
	case word == "":
		v = facts.Value{Extent: fact.At}
	case v.Syntax == facts.C && (word == "y" || word == "n"):
		v.Syntax = facts.Plain
	}
	fact.Values = []facts.Value{v}
	return fact, end, true
}

// endsWord reports whether nothing is joined to the word that reaches an offset.
func endsWord(text string, i int) bool {
	for i < len(text) && (isQuote(text[i]) || strings.HasPrefix(text[i:], `\"`)) {
		i++
	}
	if i == len(text) || record.IsBlank(text[i]) || strings.IndexByte(",;)]}>", text[i]) >= 0 {
		return true
	}
	if text[i] != '\\' || i+1 == len(text) {
		return text[i] == '\\'
	}
	// The shell joins a continued line to the word, unless it is indented.
	if rest, isContinued := strings.CutPrefix(strings.TrimPrefix(text[i+1:], "\r"), "\n"); isContinued {
		return rest == "" || record.IsBlank(rest[0]) || strings.HasPrefix(rest, "-D")
	}
	return strings.IndexByte("nrt", text[i+1]) >= 0
}

// flagValue reads what follows the = of a flag. It is opaque if more is joined to it.
func flagValue(text string, start int, quote byte) (facts.Value, int) {
	v := facts.Value{Extent: facts.Extent{Start: start}, Syntax: facts.C}
	opener := ""
	if strings.HasPrefix(text[start:], `\"`) {
		opener = `\"`
	} else if start < len(text) && isQuote(text[start]) && text[start] != quote {
		opener = text[start : start+1]
	}
	if opener == "" {
		v.End = bareValueEnd(text, start, quote)
	} else {
		v.Start += len(opener)
		v.End = record.Skip(text, v.Start, func(c byte) bool { return c != opener[len(opener)-1] && c != '\n' })
		if !strings.HasSuffix(text[v.Start:min(len(text), v.End+1)], opener) {
			return facts.Value{Extent: facts.Extent{Start: start, End: start}}, start
		}
		v.End -= len(opener) - 1
	}
	if !endsWord(text, v.End) {
		v.Syntax = facts.Opaque
		v.End = record.Skip(text, v.End, func(c byte) bool { return !record.IsBlank(c) })
	}
	return v, v.End
}

// bareValueEnd returns the end of a value that has no quotes of its own. In brackets or the word's quotes it can have blanks.
func bareValueEnd(text string, start int, quote byte) int {
	depth := 0
	for i := start; i < len(text); i++ {
		switch c, rest := text[i], text[i+1:]; {
		case c == '\n' || c == '\r' || isQuote(c):
			return i
		case c == '\\' && !strings.HasPrefix(rest, "(") && !strings.HasPrefix(rest, ")"):
			return i
		case c == '(' || c == '{' || c == '[':
			depth++
		case c == ')' || c == '}' || c == ']':
			if depth--; depth < 0 {
				return i
			}
		case depth > 0:
		case isSpace(c):
			next := record.Skip(text, i, isSpace)
			if quote == 0 || !continuesValue(text[i-1], text[next:]) {
				return i
			}
			i = next - 1
		case c == ';', c == ',' && endsItem(rest):
			return i
		case c == '>' && closesGenerator(text, i):
			return i
		}
	}
	return len(text)
}

// continuesValue reports whether an expression goes on after a blank, given the byte before the blank and the text after it.
func continuesValue(before byte, rest string) bool {
	const operators = "+-*/%&|^<>?:"
	if rest == "" || len(rest) > 1 && rest[0] == '-' && (rest[1] == '-' || record.IsName(rest[1]) && !record.IsDigit(rest[1])) {
		return false
	}
	return strings.IndexByte(operators, before) >= 0 || strings.IndexByte(operators, rest[0]) >= 0
}

// closesGenerator reports whether a > ends one of CMake's generator expressions, and so is no operator.
func closesGenerator(text string, i int) bool {
	return !isSpace(text[i-1]) && text[i-1] != '>' && endsWord(text, record.Skip(text, i, func(c byte) bool { return c == '>' }))
}

func startsDefinition(text string) bool {
	end := record.Skip(text, 0, isCapital)
	return end > 0 && strings.HasPrefix(text[end:], "=")
}

// endsItem reports whether the comma before a text parts two flags, and not two numbers of one value.
func endsItem(rest string) bool {
	return rest == "" || record.IsBlank(rest[0]) || strings.HasPrefix(rest, "-D") || startsDefinition(rest)
}
