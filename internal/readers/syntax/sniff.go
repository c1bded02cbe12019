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

// header is what looks like the start of a block.
type header struct {
	name  string
	depth int
}

func (h header) isDevice() bool { return h.depth == 0 && language.Same(h.name, "device") }

// hasBlock reports whether a block's header is wanted.
func hasBlock(text string, wanted func(header) bool) bool {
	l := lexer{text: text}
	depth, startsStatement := 0, true
	var name string
	for t := l.significant(); t.kind != endOfFile; t = l.significant() {
		opensBlock := t.kind == quoted || t.kind == identifier || t.is("{")
		if name != "" && opensBlock && wanted(header{name, depth}) {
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
