package code

import (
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
		if u.is(before, ")") && u.is(before-2, "*", "&") && u.is(before-3, "(") && (u.kind(before-4) != Name || isKeyword(u.word(before-4))) {
			u.Name, u.first = u.word(before-1)+"."+u.Name, before-3 // (*a).b
			return
		}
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
		return (u.syntax == facts.Rust || u.is(u.next+1, "call", "apply", "bind")) && u.is(u.next, ".") && u.refer()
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
	}
	return u.classifyUnassigned()
}

// classifyUnassigned reads a name that neither arguments nor an equals sign follow.
func (u *use) classifyUnassigned() bool {
	switch before := u.first - 1; {
	case u.is(u.next, ":") && u.afterColon():
		return true
	case u.isUnpackedInto(), u.isBoundToReference():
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
	before := u.first - 1
	if u.is(before, ")") && u.is(before-2, "(") && isType(u.word(before-1)) {
		before = u.tokens[before].mate - 1 // A cast.
	}
	return !u.is(before, comparisons...) && !u.is(u.next, comparisons...) && !u.is(before, "case") &&
		(u.syntax != facts.Rust || !u.is(u.next, "=>", "|"))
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

// isBoundToReference reports whether C++ can change the name through a reference: T &r = name, swap(name, b) or in >> name.
func (u *use) isBoundToReference() bool {
	before, parent := u.first-1, u.parent(u.at)
	switch {
	case u.syntax != facts.C || !u.is(u.next, ";", ",", ")", ">>"):
		return false
	case u.is(before, "="):
		return u.is(before-2, "&") && u.kind(before-3) == Name && !u.follows(before, "const")
	case u.is(before, ">>"):
		return !u.is(parent, "(", "[") && !u.follows(before, "=", "return") && u.is(u.next, ";", ">>")
	}
	return u.is(parent, "(") && u.is(parent-1, "swap", "exchange") && u.is(before, "(", ",")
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
