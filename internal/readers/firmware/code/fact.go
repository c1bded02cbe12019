package code

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

// Address is the type of an assignment that stands for taking a name's address.
const Address = "&"

// use is one occurrence of a name, on its way to being a fact.
type use struct {
	*stream
	facts.Fact
	// first is the first token of the whole name, at its last part, and next what follows that and its indexes.
	first, at, next int32
}

// fact says what a name does where it stands. It reports false if the name is only tested or imported.
func (s *stream) fact(i int32) (facts.Fact, bool) {
	u := use{stream: s, Fact: facts.Fact{Name: s.word(i), At: s.extent(i, i)}, first: i, at: i, next: i + 1}
	switch s.kind(i) {
	case undef:
		u.Kind = facts.Remove
		return u.Fact, true
	case macro:
		u.Kind, u.Macro = facts.Define, s.functions[i]
		if end := s.tokens[i].mate; end > i+1 {
			u.Values = []facts.Value{s.value(i+1, end)}
		}
		return u.Fact, true
	default:
	}
	var known bool
	if u.Within, u.Conditional, known = s.surroundings(i); !known {
		return u.Fact, u.opaque(i, i)
	}
	if s.kind(i) == String {
		found := u.quotedKey()
		u.qualifyField()
		return u.Fact, found
	}
	u.qualify()
	for s.is(u.next, "[") {
		u.next = s.past(u.next)
	}
	found := u.classify()
	u.qualifyField()
	return u.Fact, found
}

func (s *stream) isDot(i int32) bool {
	return s.is(i, ".", "::", "?.") || s.syntax == facts.C && s.is(i, "->")
}

// qualify takes in the parts before the name: a.b[i]->c is a.b.c.
func (u *use) qualify() {
	const mostParts = 16
	for range mostParts {
		if !u.isDot(u.first - 1) {
			return
		}
		before := u.first - 2
		for u.is(before, ")", "]") && u.tokens[before].mate != none {
			before = u.tokens[before].mate - 1
		}
		if u.kind(before) != Name || isKeyword(u.word(before)) {
			return
		}
		u.Name, u.first = u.word(before)+"."+u.Name, before
	}
}

// qualifyField puts before a field of an initializer the names that it is nested in: a = {.b = {.c = 1}} sets a.b.c.
func (u *use) qualifyField() {
	const mostParts = 16
	if !u.Field || u.Type != "" {
		return
	}
	for at, parts := u.parent(u.at), 0; u.is(at, "{") && u.is(at-1, "=", ":") && parts < mostParts; at, parts = u.parent(at), parts+1 {
		owner := u.name(at - 2)
		if owner == "" {
			return
		}
		u.Name = owner + "." + u.Name
	}
}

func (u *use) quotedKey() bool {
	u.Name, u.Field = u.name(u.at), true
	u.At = facts.Extent{Start: u.At.Start + 1, End: u.At.End - 1}
	switch {
	case u.is(u.at+1, ":"):
		return u.is(u.at-1, "{", ",") && u.assign(u.at+2)
	case !u.is(u.at-1, "["):
		return false
	case u.is(u.at+2, "="):
		return u.assign(u.at + 3)
	}
	return isCompound(u.word(u.at+2)) && u.opaque(u.at, u.end(u.at+2)-1)
}

func isCompound(operator string) bool {
	switch operator {
	case "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "**=", "//=", "||=", "&&=", "??=", "++", "--":
		return true
	}
	return false
}

func (u *use) assign(first int32) bool {
	u.Kind, u.Values = facts.Assign, []facts.Value{u.value(first, u.end(first))}
	return true
}

// opaque makes the use an assignment of what cannot be known, with some tokens as its text.
func (u *use) opaque(first, last int32) bool {
	u.Kind, u.Values = facts.Assign, []facts.Value{{Extent: u.extent(first, max(last, u.at))}}
	return true
}

func (u *use) classify() bool {
	before := u.first - 1
	switch {
	case u.isImported():
		return false
	case u.inEnum():
		return u.member()
	case u.isWrittenThrough():
		return u.opaque(u.first, u.end(u.next)-1)
	case u.isDot(u.next) && u.kind(u.next+1) == Name:
		return u.syntax == facts.Rust && u.is(u.next, ".") && u.refer()
	case u.is(u.pastTemplate(u.next), "("):
		return u.call(u.pastTemplate(u.next))
	case u.syntax == facts.Rust && u.is(u.next, "!") && u.is(u.next+1, "("):
		return u.call(u.next + 1)
	case isCompound(u.word(u.next)) && !u.startsLine(u.next):
		return u.opaque(u.first, u.end(u.next)-1)
	case u.is(before, "++", "--"):
		return u.opaque(before, u.next-1)
	case u.isAddressed():
		u.Type = Address
		return u.opaque(before, u.next-1)
	case u.is(u.next, "=", ":="):
		u.Field = u.is(before, ".") || u.syntax == facts.Python && u.is(u.parent(u.at), "(") && u.is(u.next, "=")
		u.assign(u.next + 1)
		u.declare()
		return true
	case u.is(u.next, ":") && u.afterColon():
		return true
	case u.isUnpackedInto():
		return u.opaque(u.first, u.next-1)
	case u.syntax == facts.C && u.declaredType() != "":
		return u.declaration()
	case u.is(before, "let", "var", "mut"):
		u.Kind = facts.Declare
		return true
	case u.isShorthand():
		u.Field = true
		return u.assign(u.at)
	case u.syntax == facts.C && u.is(u.next, "{") && u.is(before, ":", ",", ".") && !u.follows(u.first, "class", "struct"):
		return u.assign(u.next)
	}
	return u.refer()
}

func (u *use) refer() bool {
	comparisons := []string{"==", "!=", "===", "!==", "<", ">", "<=", ">=", "is"}
	u.Kind = facts.Refer
	return !u.is(u.first-1, comparisons...) && !u.is(u.next, comparisons...) && !u.is(u.first-1, "case") &&
		!(u.syntax == facts.Rust && u.is(u.next, "=>", "|"))
}

func (u *use) isImported() bool {
	at := u.first
	if parent := u.parent(at); u.syntax != facts.C && u.is(parent, "{", "(") && u.is(parent-1, "::", "import") {
		at = parent
	}
	return u.follows(at, "import") && u.syntax != facts.C || u.syntax == facts.C && u.is(u.first-1, "using") ||
		u.syntax == facts.Rust && u.follows(at, "use") || u.syntax == facts.Python && u.follows(at, "global", "nonlocal")
}

// isWrittenThrough reports whether a part of the name is assigned, or a method that changes it is called.
func (u *use) isWrittenThrough() bool {
	at := u.next
	if u.is(at, "(") && u.is(at+1, ")") {
		at += 2
	}
	if !u.is(at, ".", "->") || u.kind(at+1) != Name {
		return false
	}
	return u.is(at+2, "=") || isCompound(u.word(at+2)) ||
		u.is(at+2, "(") && u.is(at+1, "set", "write", "modify", "store", "replace", "assign", "put", "push", "append", "push_back")
}

func (u *use) isAddressed() bool {
	before := u.first - 1
	if u.syntax == facts.Rust {
		return u.is(before, "mut") && u.is(before-1, "&")
	}
	for u.is(before, "(") {
		before--
	}
	if u.syntax != facts.C || !u.is(before, "&") {
		return false
	}
	// After an operand, & is the bitwise and. A cast to a pointer is no operand.
	if u.is(before-1, ")") {
		return u.is(before-2, "*")
	}
	return u.kind(before-1) == Operator && !u.is(before-1, "]", ">") || u.kind(before-1) == macro || isKeyword(u.word(before-1))
}

// isUnpackedInto reports whether the name is one of several that an assignment or a loop fills.
func (u *use) isUnpackedInto() bool {
	if u.is(u.next, "in", "of") && u.follows(u.first, "for", "let", "const", "var") || u.is(u.first-1, "for") ||
		u.syntax == facts.Python && u.is(u.first-1, "as") {
		return true
	}
	if parent := u.parent(u.at); u.opens(parent) {
		isIndex := u.closes(parent-1) || u.kind(parent-1) == Name && !u.is(parent-1, "let", "const", "var", "auto", "tie") && !u.startsLine(parent)
		return !isIndex && u.is(u.past(parent), "=") && !u.is(parent-1, "{", ",")
	}
	at := u.next
	for u.syntax == facts.Python && at < u.next+maxDepth && (u.is(at, ",", ".") || u.kind(at) == Name) && !u.startsLine(at) {
		at++
	}
	return u.is(u.next, ",") && u.is(at, "=")
}

// isShorthand reports whether the name stands for "name: name" in a struct or an object.
func (u *use) isShorthand() bool {
	parent := u.parent(u.at)
	if u.first != u.at || !u.is(parent, "{") || !u.is(u.at-1, "{", ",") || !u.is(u.at+1, ",", "}") {
		return false
	}
	if u.syntax == facts.Rust {
		before := u.word(parent - 1)
		return before != "" && before[0]-'A' < 26 && !u.follows(parent, "fn", "if", "match", "while")
	}
	return u.syntax == facts.JavaScript && u.is(parent-1, "(", ",", "=", ":", "return")
}

// afterColon reads "name: Type = value", "name: Type" and the field "name: value".
func (u *use) afterColon() bool {
	parent, before := u.parent(u.at), u.first-1
	isField := u.is(parent, "{") && (u.is(before, "{", ",") || u.syntax == facts.Rust && u.is(before, "]")) && u.first == u.at
	if u.syntax == facts.C {
		u.Field = isField && u.is(parent-1, "=", ",", "{")
		return u.Field && u.assign(u.next+1)
	}
	if !isField && !u.startsLine(u.first) && !u.is(before, "", ";", "(", ",", "let", "mut", "const", "static", "var", "pub", ")", "private", "public", "readonly") {
		return false
	}
	end := u.end(u.next + 1)
	for at := u.next + 1; at < end; at = u.past(at) {
		if u.is(at, "=") {
			u.assign(at + 1)
			u.declare()
			u.Type = strings.TrimLeft(u.text[u.tokens[u.next].End:u.tokens[at].Start], " [&")
			return true
		}
	}
	if u.Field = isField; isField && u.syntax != facts.Python && !u.follows(parent, "struct", "union", "interface", "type", "class") {
		return u.assign(u.next + 1)
	}
	u.Kind = facts.Declare
	return !isField || u.syntax != facts.Python
}

// declare makes an assignment the definition of a constant, if it is one.
func (u *use) declare() {
	before := u.first - 1
	var constant bool
	switch u.syntax {
	case facts.C:
		u.Type = u.declaredType()
		words := strings.Fields(u.Type)
		u.Field = u.Field || u.Type != "" && u.isInstanceMember(words)
		constant = (slices.Contains(words, "const") || slices.Contains(words, "constexpr")) && !strings.ContainsAny(u.Type, "*&") &&
			!u.is(u.parent(u.at), "(") && !u.isInstanceMember(words)
	case facts.Python:
		// Python has constants only by custom.
		constant = u.first == u.at && u.kind(u.parent(u.at)) != Operator && (IsUpper(u.Name) || u.is(u.next+1, "const"))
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
		} else if !u.is(before, "*", "&", "::") && !(u.is(before, ">") && u.is(before-2, "<")) && !(named && u.is(before, "<")) {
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
