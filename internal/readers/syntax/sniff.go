package syntax

import (
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/text/charset"
)

// IsHCL reports whether a path ends in .hcl, in any letter case.
func IsHCL(path string) bool { return hasSuffixFold(path, ".hcl") }

// IsOwnName reports whether a path ends in .rf.hcl, which no other tool uses.
func IsOwnName(path string) bool { return hasSuffixFold(path, ".rf.hcl") }

func hasSuffixFold(s, suffix string) bool {
	return len(s) >= len(suffix) && strings.EqualFold(s[len(s)-len(suffix):], suffix)
}

// IsRflint reports whether a file is rflint's: a .rf.hcl file, or a .hcl file with a top-level
// device block, or with a radio or tune_up block anywhere. The text need not parse.
func IsRflint(path, text string) bool {
	return IsOwnName(path) || IsHCL(path) && hasBlock(text, func(h header) bool {
		return h.isDevice() || language.Same(h.name, "radio") || language.Same(h.name, "tune_up")
	})
}

// HasDevice reports whether HCL text has a top-level device block. It need not parse.
func HasDevice(text string) bool {
	return charset.Mentions(text, "device") && hasBlock(text, header.isDevice)
}

// IsMisnamedDevice reports whether a file of any name and language plainly describes a device. In C,
// "device dev;" is none, and neither is an example in Markdown.
func IsMisnamedDevice(path, text string) bool {
	if !charset.Mentions(text, "device") || hasSuffixFold(path, ".md") && strings.Contains(text, "```") {
		return false
	}
	var device, quotedLabel, radio bool
	return hasBlock(text, func(h header) bool {
		if h.braceFollows() {
			device, radio = device || h.isDevice(), radio || language.Same(h.name, "radio")
			quotedLabel = quotedLabel || h.isDevice() && h.next.kind == quoted
		}
		return quotedLabel || device && radio
	})
}

// IsBlank reports whether text holds nothing but comments and white space.
func IsBlank(text string) bool {
	l := lexer{text: text}
	return l.afterNewlines().kind == endOfFile
}

func (l *lexer) afterNewlines() token {
	t := l.significant()
	for t.kind == newline {
		t = l.significant()
	}
	return t
}

// header is what looks like the start of a block: a name that begins a statement, and the token after it.
type header struct {
	name  string
	next  token
	depth int
	// rest stands after next.
	rest lexer
}

func (h header) isDevice() bool { return h.depth == 0 && language.Same(h.name, "device") }

func (h header) braceFollows() bool { return h.next.is("{") || h.rest.afterNewlines().is("{") }

// hasBlock reports whether a block's header is wanted.
func hasBlock(text string, wanted func(header) bool) bool {
	l := lexer{text: text}
	depth, startsStatement := 0, true
	var name string
	for t := l.significant(); t.kind != endOfFile; t = l.significant() {
		// In another tool's for expression, a line may start "radio if" or "radio in".
		opensBlock := t.kind == quoted || t.kind == identifier && t.text != "if" && t.text != "in" || t.is("{")
		if name != "" && opensBlock && wanted(header{name, t, depth, l}) {
			return true
		}
		if name = ""; startsStatement && t.kind == identifier {
			name = t.text
		}
		startsStatement = t.kind == newline || t.oneOf("{}")
		if t.is("{") {
			depth++
		} else if t.is("}") {
			depth = max(0, depth-1)
		}
	}
	return false
}
