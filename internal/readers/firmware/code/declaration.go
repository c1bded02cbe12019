package code

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

// declare makes an assignment the definition of a constant, if it is one.
func (u *use) declare() {
	before := u.first - 1
	var constant bool
	switch u.syntax {
	case facts.C:
		u.Type = cmp.Or(u.declaredType(), u.sharedType())
		words := strings.Fields(u.Type)
		u.Field = u.Field || u.Type != "" && u.isInstanceMember(words)
		constant = (slices.Contains(words, "const") || slices.Contains(words, "constexpr")) && !strings.ContainsAny(u.Type, "*&") &&
			!u.is(u.parent(u.at), "(") && !u.isInstanceMember(words)
	case facts.Python:
		// Python has constants only by custom.
		constant = u.first == u.at && u.kind(u.parent(u.at)) != Operator && (IsUpper(u.Name) || u.is(u.next+1, "const")) &&
			(u.Within == nil || !u.shared[u.Name])
	default:
		constant = u.is(before, "const") || u.syntax == facts.Rust && u.is(before, "static", "let")
	}
	if constant {
		u.Kind = facts.Define
	}
}

// isInstanceMember reports whether a name is a member of a class. Even if it is const, a constructor can give it another value.
func (u *use) isInstanceMember(typeWords []string) bool {
	parent := u.parent(u.at)
	return u.Within == nil && u.is(parent, "{") && u.follows(parent, "class", "struct") && !slices.Contains(typeWords, "static")
}

// IsUpper reports whether a name is written as constants are.
func IsUpper(name string) bool { return name == strings.ToUpper(name) }

// declaredType returns the words before the name if they declare it in C, and else nothing.
func (u *use) declaredType() string {
	const mostWords = 16
	first, named := u.first, false
	for ; u.first-first < mostWords && !u.tokens[first].cut; first-- {
		before := first - 1
		if u.kind(before) == Name && !isKeyword(u.word(before)) {
			named = true
		} else if !u.is(before, "*", "&", "::") && (!u.is(before, ">") || !u.is(before-2, "<")) && (!named || !u.is(before, "<")) {
			break
		}
	}
	// "a * b" declares b only at the start of a statement, and never among arguments.
	starts := u.tokens[first].cut || u.kind(first-1) == macro || u.is(first-1, "", ";", "{", "}", ":", ")", "]", ">", "(", ",")
	if u.kind(u.first-1) != Name && (u.kind(first-1) == macro || u.is(first-1, ":", ")", "]", ">", "(", ",") || !u.is(u.next, ";", "=", "(")) {
		starts = false
	}
	if !named || !starts || u.kind(first) != Name {
		return ""
	}
	words := make([]string, 0, u.first-first)
	for at := first; at < u.first; at++ {
		words = append(words, u.word(at))
	}
	return strings.Join(words, " ")
}

// sharedType returns the type of b in "int a = 1, b = 2".
func (u *use) sharedType() string {
	if !u.is(u.first-1, ",") || u.Field || u.is(u.parent(u.at), "(", "[") {
		return ""
	}
	at := u.start(u.first)
	for at < u.first && !u.is(at+1, "=", ",", "[") {
		at = u.past(at)
	}
	if u.kind(at) != Name || at >= u.first {
		return ""
	}
	return (&use{stream: u.stream, first: at, at: at, next: at + 1}).declaredType()
}

// declaration reads what C declares without an equals sign.
func (u *use) declaration() bool {
	u.Type = u.declaredType()
	switch words := strings.Fields(u.Type); {
	case u.is(u.first-1, "struct", "class", "enum", "union", "namespace") || slices.Contains(words, "typedef"):
		return false
	case u.is(u.next, "{"):
		u.assign(u.next)
		u.declare()
	case u.kind(u.next) == Name && u.is(u.past(u.next+1), "=") || u.kind(u.next) == Name && u.is(u.next+1, "="):
		// An attribute such as PROGMEM stands between the name and its value.
		at := u.next + 1
		if !u.is(at, "=") {
			at = u.past(at)
		}
		u.assign(at + 1)
		u.declare()
	case slices.Contains(words, "extern"):
		return false
	default:
		u.Kind = facts.Declare
	}
	return true
}

func (u *use) inEnum() bool {
	parent := u.parent(u.at)
	for depth := 0; u.is(parent, "(") && depth < maxDepth; depth++ {
		parent = u.parent(parent)
	}
	return u.syntax != facts.Python && u.is(parent, "{") && u.follows(parent, "enum") && !u.follows(parent, "=", "(")
}

// member reads a member of an enum, which without a value is one more than the member before it.
func (u *use) member() bool {
	if !u.is(u.first-1, "{", ",", "]") {
		return false
	}
	if u.is(u.next, "=") {
		u.assign(u.next + 1)
		u.Kind = facts.Member
		return true
	}
	parent := u.parent(u.at)
	v := facts.Value{Extent: u.At}
	if u.at-parent <= maxSteps && !u.isCut(parent+1, u.at) {
		base, count := "0", 0
		for at := parent + 1; at < u.at; at = u.past(at) {
			if u.is(at, ",") {
				count++
			} else if u.is(at, "=") {
				base, count = u.word(at-1), 0
			}
		}
		v.Text, v.Syntax = fmt.Sprintf("%s + %d", base, count), u.syntax
	}
	u.Kind, u.Values = facts.Member, []facts.Value{v}
	return true
}
