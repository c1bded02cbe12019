package code

import (
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

// call reads a name before a bracket: a call, a prototype, or "int power(8)".
func (u *use) call(opener int32) bool {
	if u.isPrototype(opener) {
		u.Kind = facts.Prototype
		return true
	}
	u.Kind, u.Values = facts.Call, u.arguments(opener)
	if u.syntax == facts.C && u.Within == nil && u.declaredType() != "" && len(u.Values) == 1 {
		u.Kind = facts.Assign
		u.declare()
	}
	// A call without arguments whose result is used only reads.
	return len(u.Values) > 0 || u.start(u.first) == u.first && !u.is(u.parent(u.at), "(", "[") || u.is(u.first-1, ")", "else")
}

func (u *use) isPrototype(opener int32) bool {
	before, after := u.first-1, u.past(opener)
	switch u.syntax {
	case facts.Rust:
		return u.is(before, "fn")
	case facts.Python:
		return u.is(before, "def")
	case facts.JavaScript:
		typed := u.kind(opener+1) == Name && u.is(opener+2, ":")
		return u.is(before, "function") || u.first == u.at && (typed || u.is(after, "{") && !u.tokens[after].Leads)
	default:
	}
	switch {
	case u.is(u.at-1, ".", "->"):
		return false
	case u.listsParameters(opener):
		return true
	case u.Within != nil:
		// In a function, a word before a call is more likely a macro than a type.
		return false
	case u.is(after, "{") && !u.is(before, ":", ","):
		return true
	}
	// What is left is "void f(Level)" or "int power(LEVEL)".
	first := u.word(opener + 1)
	return u.declaredType() != "" && (first == ")" || u.kind(opener+1) == Name && !IsUpper(first))
}

// listsParameters reports whether a bracket holds a declaration such as "int8_t dbm", which no call can.
func (u *use) listsParameters(opener int32) bool {
	closer := min(u.past(opener)-1, opener+maxSteps)
	for at := opener + 1; at < closer; at = u.past(at) {
		if u.kind(at) != Name || !u.is(at-1, "(", ",", "::") || isKeyword(u.word(at)) {
			continue
		}
		if u.kind(at+1) == Name && !isKeyword(u.word(at+1)) || isType(u.word(at)) && u.is(at+1, ",", ")", "*", "&") {
			return true
		}
	}
	return false
}

func isType(word string) bool {
	switch word {
	case "void", "int", "char", "short", "long", "float", "double", "bool", "signed", "unsigned":
		return true
	}
	return strings.HasSuffix(word, "_t") && strings.Contains(word, "int")
}
