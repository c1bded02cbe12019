package build

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/record"
)

type cmake struct {
	*record.Recorder
	at int
	// functions counts the open definitions of functions.
	functions int
}

// CMake reads variables, and the flags and definitions among the arguments of any command.
func CMake(_, text string) facts.File {
	c := &cmake{Recorder: record.New(text)}
	for c.more() {
		start := c.at
		name := text[start:record.Skip(text, start, record.IsName)]
		c.at = record.Skip(text, start+len(name), isSpace)
		if name == "" || !strings.HasPrefix(text[c.at:], "(") {
			c.at = max(c.at, start+1)
			continue
		}
		arguments, closed := c.arguments()
		if !closed {
			c.Problem(start, len(text), "a command's bracket is not closed")
			break
		}
		c.command(strings.ToLower(name), arguments, start)
	}
	return c.File()
}

// more moves past blanks and comments, and reports whether any text is left.
func (c *cmake) more() bool {
	for {
		start := record.Skip(c.Text, c.at, record.IsBlank)
		if c.at = start; !strings.HasPrefix(c.Text[start:], "#") {
			return start < len(c.Text)
		}
		closer := "\n"
		if size := longBracket(c.Text[start+1:]); size > 0 {
			closer = "]" + strings.Repeat("=", size-2) + "]"
		}
		c.at = record.Through(c.Text, start, closer)
		c.Inert(start, c.at)
	}
}

// longBracket returns the size of the [[ or [=[ that a text starts with, or 0.
func longBracket(text string) int {
	end := record.Skip(text, 1, func(c byte) bool { return c == '=' })
	if strings.HasPrefix(text, "[") && strings.HasPrefix(text[min(end, len(text)):], "[") {
		return end + 1
	}
	return 0
}

// arguments reads from a command's opening bracket to its closing one. It returns the arguments without their quotes.
func (c *cmake) arguments() (list []facts.Extent, closed bool) {
	for depth := 0; c.more(); {
		start, text := c.at, c.Text
		switch size := longBracket(text[start:]); {
		case text[start] == '(':
			depth, c.at = depth+1, start+1
			if depth > 1 {
				list = append(list, facts.Extent{Start: start, End: c.at})
			}
		case text[start] == ')':
			if depth, c.at = depth-1, start+1; depth == 0 {
				return list, true
			}
			list = append(list, facts.Extent{Start: start, End: c.at})
		case text[start] == '"':
			c.at, _ = record.QuoteEnd(text, start)
			list = append(list, facts.Extent{Start: start + 1, End: max(start+1, c.at-1)})
		case size > 0:
			c.at = record.Through(text, start+size, "]"+strings.Repeat("=", size-2)+"]")
			list = append(list, facts.Extent{Start: start + size, End: max(start+size, c.at-size)})
		default:
			c.at = unquotedEnd(text, start)
			list = append(list, facts.Extent{Start: start, End: c.at})
		}
	}
	return nil, false
}

// unquotedEnd takes in the quotes and brackets inside an argument, as in -DA="b c" and A=(1+2).
func unquotedEnd(text string, i int) int {
	for depth := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '"':
			end, _ := record.QuoteEnd(text, i)
			i = end - 1
		case c == '(':
			depth++
		case c == ')' && depth > 0:
			depth--
		case c == ')' || c == '#' || depth == 0 && record.IsBlank(c):
			return i
		}
	}
	return len(text)
}

// structure follows a command that steers the others, and reports whether it only uses the names in it.
func (c *cmake) structure(name string) bool {
	switch name {
	case "if", "while":
		c.If()
	case "elseif", "else":
		c.Else(name == "else")
	case "endif", "endwhile", "endforeach", "endmacro":
		c.End()
	case "endfunction":
		c.End()
		c.functions--
	case "return":
		c.MayHaveEnded = c.MayHaveEnded || c.functions <= 0
	case "function":
		c.functions++
		fallthrough
	case "foreach", "macro":
		c.If()
		return false
	default:
		return name == "message"
	}
	return true
}

func (c *cmake) command(name string, arguments []facts.Extent, start int) {
	if c.structure(name) {
		c.Inert(start, c.at)
		return
	}
	if len(arguments) == 0 {
		return
	}
	switch first := arguments[0]; {
	case name == "unset" || name == "set" && len(arguments) == 1:
		c.Add(facts.Fact{Kind: facts.Remove, Name: c.In(first), At: first})
	case name == "set" || name == "set_ifndef":
		c.set(first, arguments[1:])
	case name == "option" && len(arguments) > 1:
		v := facts.Value{Extent: first, Text: "OFF", Syntax: facts.Plain}
		if len(arguments) > 2 {
			v = record.Plain(c.Text, arguments[2], first)
		}
		c.variable(first, v)
		c.Inert(arguments[1].Start, arguments[1].End)
	case name == "math" && len(arguments) > 2:
		c.variable(arguments[1], facts.Value{Extent: arguments[2], Syntax: mathSyntax(c.In(arguments[2]))})
	case (name == "list" || name == "string") && len(arguments) > 2 && strings.HasSuffix(c.In(first), "PEND"):
		c.variable(arguments[1], facts.Value{Extent: facts.Extent{Start: arguments[2].Start, End: arguments[len(arguments)-1].End}})
	}
	c.definitions(name, arguments)
}

// mathSyntax is C's, but for a number with a leading 0, which math reads in base 10.
func mathSyntax(expression string) facts.Syntax {
	for i := range len(expression) - 1 {
		if expression[i] == '0' && record.IsDigit(expression[i+1]) && (i == 0 || !record.IsName(expression[i-1])) {
			return facts.Opaque
		}
	}
	return facts.C
}

func (c *cmake) set(name facts.Extent, arguments []facts.Extent) {
	var values []facts.Value
	for i, argument := range arguments {
		if word := c.In(argument); word == "CACHE" || word == "PARENT_SCOPE" {
			c.Inert(argument.Start, arguments[len(arguments)-1].End)
			break
		}
		values = append(values, record.Plain(c.Text, arguments[i], name))
	}
	if values == nil {
		values = []facts.Value{{Extent: name}}
	}
	c.variable(name, values...)
}

func (c *cmake) variable(at facts.Extent, values ...facts.Value) {
	if strings.HasPrefix(c.In(at), "ENV{") && strings.HasSuffix(c.In(at), "}") {
		at = facts.Extent{Start: at.Start + len("ENV{"), End: at.End - 1}
	}
	c.Add(facts.Fact{Kind: record.KindOf(c.In(at)), Name: c.In(at), At: at, Values: values})
}

// definitions records the flags among a command's arguments. One that is only put in a variable may never be used.
func (c *cmake) definitions(command string, arguments []facts.Extent) {
	takesNames := strings.Contains(command, "compile_definitions")
	removes := command == "remove_definitions" || command == "list" && strings.HasPrefix(c.In(arguments[0]), "REMOVE")
	stores := (command == "set" || command == "list" || command == "string") &&
		!slices.ContainsFunc(arguments[:min(2, len(arguments))], func(e facts.Extent) bool { return strings.HasPrefix(c.In(e), "CMAKE_") })
	// A target's own name, or the symbol that an _ifdef command tests, comes first.
	hasSubject := strings.HasPrefix(command, "target_") || strings.HasSuffix(command, "def")
	for i, argument := range arguments {
		word := c.In(argument)
		if i > 0 && c.In(arguments[i-1]) == "-D" && record.Skip(c.Text, arguments[i-1].End, isSpace) >= argument.Start-1 {
			argument.Start = arguments[i-1].Start
		}
		found := Definitions(c.Text, argument)
		if takesNames && len(found) == 0 && (i > 0 || !hasSubject) && !isScope(word) {
			if fact, _, ok := definition(c.Text[:argument.End], argument.Start, '"'); ok {
				found = append(found, fact)
			}
		}
		for _, fact := range found {
			if removes {
				fact.Kind, fact.Values = facts.Remove, nil
			}
			c.AddIf(stores || strings.HasSuffix(command, "def") || strings.Contains(word, "$<"), fact)
		}
		if i == 0 && strings.HasSuffix(command, "def") && command != "set_ifndef" {
			c.Inert(argument.Start, argument.End)
		}
	}
}

func isScope(word string) bool { return word == "PRIVATE" || word == "PUBLIC" || word == "INTERFACE" }
