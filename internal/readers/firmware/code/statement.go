package code

import (
	"slices"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

func (s *stream) opens(i int32) bool  { return s.is(i, "(", "[", "{") }
func (s *stream) closes(i int32) bool { return s.is(i, ")", "]", "}") }

func (s *stream) parent(i int32) int32 { return s.tokens[i].parent }

// past returns the token after i, or after the brackets that i opens.
func (s *stream) past(i int32) int32 {
	if !s.opens(i) {
		return i + 1
	}
	if mate := s.tokens[i].mate; mate != none {
		return mate + 1
	}
	return int32(len(s.tokens))
}

// startsLine reports whether a line's end before the token also ends a statement.
func (s *stream) startsLine(i int32) bool {
	switch {
	case s.kind(i) == End || !s.tokens[i].Leads:
		return false
	case s.syntax == facts.Python:
		return s.kind(s.parent(i)) != Operator
	case s.syntax == facts.JavaScript:
		complete := s.kind(i-1) != Operator || s.closes(i-1) || s.is(i-1, "++", "--")
		return complete && s.kind(i) == Name && !s.is(i, "in", "instanceof")
	}
	return false
}

// start returns the first token of the statement that holds i, among the tokens with the same parent.
func (s *stream) start(i int32) int32 {
	parent := s.parent(i)
	for range maxStatement {
		before := i - 1
		switch {
		case before == parent || before < 0 || s.is(before, ";", "}", "{") || s.kind(before) == End:
			return i
		case s.startsLine(i) && !s.continuesControl(before):
			return i
		case s.closes(before) && s.tokens[before].mate != none:
			before = s.tokens[before].mate
		}
		i = before
	}
	return i
}

// continuesControl reports whether a token ends "if (...)" or "else", whose statement may be on the next line.
func (s *stream) continuesControl(i int32) bool {
	return s.syntax != facts.Python && (s.is(i, "else") || s.is(i, ")") && s.is(s.tokens[i].mate-1, "if", "for", "while"))
}

// follows reports whether one of the words stands before i in its statement, outside brackets.
func (s *stream) follows(i int32, words ...string) bool {
	for at := s.start(i); at < i; at = s.past(at) {
		if s.is(at, words...) {
			return true
		}
	}
	return false
}

// end returns the token after the expression that starts at i, or none if that is too far off.
func (s *stream) end(i int32) int32 {
	first := i
	// Only in Python does a comma outside brackets make a list.
	commaEnds := s.syntax != facts.Python || s.kind(i) != End && s.kind(s.parent(i)) == Operator
	for range maxSteps {
		if s.kind(i) == End || s.closes(i) || s.is(i, ";") || commaEnds && s.is(i, ",") || i > first && s.startsLine(i) {
			return i
		}
		i = s.past(i)
	}
	return none
}

// value returns the tokens from first up to end as a value. With a directive in them or beside them, it is opaque.
func (s *stream) value(first, end int32) facts.Value {
	if end <= first {
		at := int(s.tokens[first-1].End)
		return facts.Value{Extent: facts.Extent{Start: at, End: at}}
	}
	v := facts.Value{Extent: s.extent(first, end-1), Syntax: s.syntax}
	if end-first > maxSteps || s.isCut(first, end) {
		v.Syntax = facts.Opaque
	}
	return v
}

func (s *stream) isCut(first, last int32) bool {
	return slices.ContainsFunc(s.tokens[first:min(int(last)+1, len(s.tokens))], func(t token) bool { return t.cut })
}

// arguments splits what a bracket holds at its commas.
func (s *stream) arguments(opener int32) []facts.Value {
	closer := s.tokens[opener].mate
	if closer == none || closer-opener > maxSteps {
		return []facts.Value{{Extent: s.extent(opener, opener)}}
	}
	var values []facts.Value
	cut := s.isCut(opener+1, closer)
	for first := opener + 1; first < closer; {
		end := first
		for end < closer && !s.is(end, ",") {
			end = s.past(s.pastTemplate(end))
		}
		v := s.value(first, min(end, closer))
		if cut {
			// An arm may hold more or fewer arguments than another.
			v.Syntax = facts.Opaque
		}
		values, first = append(values, v), end+1
	}
	return values
}

// pastTemplate returns the bracket after name<A, B> if i is its <, and else i.
func (s *stream) pastTemplate(i int32) int32 {
	const longest = 12
	if !s.is(i, "<") || s.syntax == facts.Python {
		return i
	}
	for at := i + 1; at < i+longest; at++ {
		if s.is(at, ">") && s.is(at+1, "(") {
			return at + 1
		}
		if s.kind(at) != Name && s.kind(at) != Number && !s.is(at, ",", "::", "*") {
			break
		}
	}
	return i
}

// surroundings returns the function that holds a token, and whether the token runs only under a condition there.
// It reports false if the token is nested too deeply to tell.
func (s *stream) surroundings(i int32) (function *facts.Function, conditional, known bool) {
	for range maxDepth {
		controlled, known := s.controlled[i]
		if !known {
			controlled = s.isControlled(i)
			s.controlled[i] = controlled
		}
		conditional = conditional || controlled
		if i = s.parent(i); i == none {
			return nil, conditional, true
		}
		if function = s.function(i, 0); function != nil {
			// A macro's body runs only where the macro is used.
			return function, conditional || function.Macro, true
		}
		conditional = conditional || s.syntax == facts.Python && s.kind(i) == Name && !s.is(i, "class", "with")
	}
	return nil, true, false
}

func (s *stream) isControlled(i int32) bool {
	if s.follows(i, "if", "else", "for", "while", "switch", "match", "catch", "?", "&&", "||", "=>", "and", "or") {
		return true
	}
	// Rust's #[cfg(...)] is its #ifdef.
	for at := s.start(i); s.syntax == facts.Rust && s.is(at, "#"); at = s.past(at + 1) {
		if s.is(at+2, "cfg") {
			return true
		}
	}
	return false
}

// function returns the function or macro whose body a token encloses, or nil.
func (s *stream) function(opener int32, depth int) *facts.Function {
	if function, known := s.functions[opener]; known {
		return function
	}
	var function *facts.Function
	if name, list := s.header(opener); list != none {
		function = &facts.Function{Name: name, Parameters: s.parameters(list)}
		for outer := s.parent(opener); outer != none && function.Outer == nil && depth < maxDepth; outer = s.parent(outer) {
			depth++
			function.Outer = s.function(outer, depth)
		}
	}
	s.functions[opener] = function
	return function
}

// header returns the name and the parameter list of the function whose body a token encloses, or none.
func (s *stream) header(opener int32) (name string, list int32) {
	if s.is(opener, "async") {
		opener++
	}
	switch {
	case s.syntax == facts.Python && s.is(opener, "def") && s.is(opener+2, "("):
		return s.word(opener + 1), opener + 2
	case s.syntax == facts.Python || !s.is(opener, "{"):
		return "", none
	case s.syntax == facts.JavaScript && s.is(opener-1, "=>"):
		if list = opener - 2; s.is(list, ")") {
			list = s.tokens[list].mate
		}
		return s.assignedName(list), list
	}
	return s.headerBefore(opener)
}

// headerBefore looks for a name and parameters in the statement that a brace ends.
func (s *stream) headerBefore(opener int32) (name string, list int32) {
	first := s.start(opener)
	for at := first; at < opener; at = s.past(at) {
		switch before := at - 1; {
		case !s.is(at, "(") || s.is(before, "__attribute__", "pub", "__declspec", "decltype"):
		case s.syntax == facts.Rust:
			if s.follows(at, "fn") {
				for !s.is(first, "fn") {
					first++
				}
				return s.word(first + 1), at
			}
		case s.is(before, "]") && s.tokens[before].mate != none:
			return s.assignedName(s.tokens[before].mate), at
		case s.is(before, "function"):
			return s.assignedName(before), at
		case s.kind(before) == Name && !isKeyword(s.word(before)) && !s.follows(at, "=", "if", "else", "return", "class", "struct") ||
			s.is(before-1, "function") || s.kind(before) == Name && s.is(s.past(at), "{") && !isKeyword(s.word(before)):
			return s.word(before), at
		}
	}
	return "", none
}

// assignedName returns the name in "name = function" or "name: (x) =>", given the token after the sign.
func (s *stream) assignedName(i int32) string {
	if s.is(i-1, "=", ":") && s.kind(i-2) == Name {
		return s.word(i - 2)
	}
	return ""
}

// parameters returns the names in a list of parameters, without a method's receiver.
func (s *stream) parameters(list int32) []string {
	if !s.opens(list) {
		return []string{s.word(list)}
	}
	names := []string{}
	closer := min(s.past(list)-1, list+maxSteps)
	for at := list + 1; at < closer; at++ {
		name, settled := "", false
		for ; at < closer && !s.is(at, ","); at = s.past(at) {
			if settled = settled || s.is(at, "=", ":"); !settled && s.kind(at) == Name {
				name = s.word(at)
			}
		}
		if name != "self" && name != "void" {
			names = append(names, name)
		}
	}
	return names
}

// isKeyword reports whether a word can stand before an expression or a bracket without being a type or a function.
func isKeyword(word string) bool {
	switch word {
	case "if", "else", "for", "while", "do", "switch", "case", "catch", "return", "goto", "throw", "new", "delete", "sizeof",
		"await", "yield", "co_return", "co_await", "and", "or", "not", "in", "of", "typeof":
		return true
	}
	return false
}
