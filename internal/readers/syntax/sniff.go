package syntax

import (
	"strings"

	"github.com/rflint/rflint/internal/language"
)

// IsHCL reports whether a path ends in .hcl, in any letter case.
func IsHCL(path string) bool { return hasSuffixFold(path, ".hcl") }

func hasSuffixFold(s, suffix string) bool {
	return len(s) >= len(suffix) && strings.EqualFold(s[len(s)-len(suffix):], suffix)
}

// IsRflint reports whether a file is rflint's: a .rf.hcl file, or a .hcl file with a top-level
// device block, or with a radio or tune_up block anywhere. The text need not parse.
func IsRflint(path, text string) bool {
	if !IsHCL(path) {
		return false
	}
	if hasSuffixFold(path, ".rf.hcl") {
		return true
	}
	l := lexer{text: text}
	depth, startsStatement := 0, true
	var name string
	for t := l.significant(); t.kind != endOfFile; t = l.significant() {
		opensBlock := t.kind == quoted || t.kind == identifier || t.is("{")
		if opensBlock && (language.Same(name, "radio") || language.Same(name, "tune_up") || depth == 0 && language.Same(name, "device")) {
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
