// Package devicetree reads devicetree sources and overlays, with the preprocessor lines that builds allow in them.
package devicetree

import (
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/record"
	"github.com/rflint/rflint/internal/support/memo"
)

var mayBeNegative = memo.Pattern(`[-~]|\b[A-Za-z_]`)

type reader struct {
	*record.Recorder
	at int
	// nodes holds the label or name of each open node, and calls counts the brackets of macro calls around the place.
	nodes []string
	calls int

	conditions []condition
	// dead counts the open conditions that leave their text out, and includes the #include lines so far.
	dead, includes int
}

// Read returns the properties and macros of a devicetree source. A property's name follows the label of its node,
// or else the node's name. Its values are all its cells, bytes and strings, or else one that is opaque.
func Read(_, text string) facts.File {
	r := &reader{Recorder: record.New(text)}
	label, node := "", ""
	for r.more() {
		switch c := text[r.at]; {
		case r.take("/delete-property/"):
			r.more()
			if at := r.takeWhile(isInName); at.Start < at.End {
				r.Add(facts.Fact{Kind: facts.Remove, Name: r.nameOf(at), At: at})
			}
		case r.take("/delete-node/"), r.take("/omit-if-no-ref/"):
			r.TakeBack()
			r.MayHaveEnded = r.MayHaveEnded || strings.HasSuffix(text[:r.at], "ref/")
		case r.take("&{"):
			path := r.In(r.takeWhile(func(c byte) bool { return isInName(c) || c == '/' }))
			node = path[strings.LastIndexByte(path, '/')+1:]
			r.take("}")
		case c == '"':
			r.quoted()
		case isInName(c):
			isReference := r.at > 0 && text[r.at-1] == '&'
			at := r.takeWhile(isInName)
			arm := r.Arm()
			switch r.more(); {
			case r.take(":"):
				label = r.In(at)
			case r.take("="):
				r.property(at, arm)
				label, node = "", ""
			case strings.HasPrefix(r.rest(), ";") && !isReference && strings.ToUpper(r.In(at)) != r.In(at):
				r.add(at, facts.Value{Extent: at, Text: "true", Syntax: facts.Plain})
			default:
				node = r.In(at)
			}
		default:
			r.at++
			if label != "" {
				node = label
			}
			if r.punctuation(c, node) {
				label, node = "", ""
			}
		}
	}
	return r.File()
}

func isInName(c byte) bool { return record.IsName(c) || strings.IndexByte(",.+*#?@-", c) >= 0 }

// punctuation follows nodes and macro calls, and reports whether a new statement starts.
func (r *reader) punctuation(c byte, node string) bool {
	switch c {
	case '{':
		name, _, _ := strings.Cut(node, "@")
		r.nodes = append(r.nodes, name)
	case '}':
		r.nodes = r.nodes[:max(0, len(r.nodes)-1)]
	case '(':
		r.calls++
	case ')':
		r.calls = max(0, r.calls-1)
	}
	return c == '{' || c == '}' || c == ';'
}

func (r *reader) nameOf(at facts.Extent) string {
	if len(r.nodes) == 0 {
		return r.In(at)
	}
	return record.Join(r.nodes[len(r.nodes)-1], r.In(at))
}

func (r *reader) add(at facts.Extent, values ...facts.Value) {
	r.AddIf(r.calls > 0, facts.Fact{Kind: facts.Key, Name: r.nameOf(at), At: at, Values: values})
}

// property reads what follows the = of a property whose name stood in an arm.
func (r *reader) property(name facts.Extent, arm int) {
	includes := r.includes
	r.more()
	start := r.at
	values, ok := r.values()
	// If the arm has changed, another arm may hold another end of the property.
	if !ok || len(values) == 0 || arm != r.Arm() || includes != r.includes {
		end := r.at
		for r.more() && strings.IndexByte(";{}=", r.Text[r.at]) < 0 {
			if r.Text[r.at] == '"' {
				r.quoted()
			} else {
				r.at++
			}
			end = r.at
		}
		if strings.HasPrefix(r.rest(), "=") {
			// The semicolon is missing, and the next property's name is not this one's value.
			end = start + len(strings.TrimRightFunc(r.Text[start:end], func(c rune) bool { return c < 0x80 && isInName(byte(c)) }))
		}
		if values = []facts.Value{{Extent: record.Trim(r.Text, start, end)}}; values[0].Start == values[0].End {
			values[0].Extent = name
		}
	}
	r.add(name, values...)
}

// values reads up to the semicolon, and reports whether it understood everything.
func (r *reader) values() (values []facts.Value, ok bool) {
	for ok = true; ok && r.more(); {
		switch start := r.at; {
		case r.Text[start] == ';':
			return values, true
		case r.take(","), r.label():
		case r.take("/bits/"):
			r.more()
			r.takeWhile(record.IsDigit)
		case r.take("<"):
			values, ok = r.cells(values)
		case r.take("["):
			values, ok = r.bytes(values)
		case r.Text[start] == '"':
			ok = r.quoted()
			at := facts.Extent{Start: start, End: r.at}
			values = append(values, record.Plain(r.Text, at, at))
		default:
			ok = false
		}
	}
	return nil, false
}

// label moves past a label if one comes next.
func (r *reader) label() bool {
	end := record.Skip(r.Text, r.at, record.IsName)
	found := end > r.at && !record.IsDigit(r.Text[r.at]) && strings.HasPrefix(r.Text[end:], ":")
	if found {
		r.at = end + 1
	}
	return found
}

// cells reads up to the >. A cell is a number, a character, an expression in brackets, or a macro.
func (r *reader) cells(values []facts.Value) ([]facts.Value, bool) {
	for r.more() {
		start := r.at
		switch c := r.Text[start]; {
		case r.take(">"):
			return values, true
		case r.label():
			continue
		case c == '\'':
			if !r.quoted() {
				return nil, false
			}
		case record.IsName(c) || c == '(':
			r.takeWhile(record.IsName)
			// A blank between a macro and a bracket could part two cells, or not.
			if strings.HasPrefix(r.rest(), "(") && !r.brackets() {
				return nil, false
			}
		default:
			return nil, false
		}
		values = append(values, r.expression(start, r.at))
	}
	return nil, false
}

// expression returns a cell, or the body of a macro. Unless it holds a property, it only uses its names.
func (r *reader) expression(start, end int) facts.Value {
	v, text := facts.Value{Extent: facts.Extent{Start: start, End: end}, Syntax: facts.C}, r.Text[start:end]
	if !strings.Contains(text, "=") {
		r.Inert(start, end)
	}
	// The compiler's arithmetic is unsigned, so it differs from C's where these meet a negative number.
	if mayBeNegative().MatchString(text) && (strings.Contains(text, "%") || strings.Contains(text, ">>")) {
		v.Syntax = facts.Opaque
	}
	return v
}

// brackets moves past an expression in brackets. It fails at a preprocessor line, which would leave several expressions.
func (r *reader) brackets() bool {
	for depth := 0; r.at < len(r.Text); {
		if r.comment() {
			continue
		}
		switch r.Text[r.at] {
		case '#', ';', '{', '}':
			return false
		case '(':
			depth++
		case ')':
			depth--
		}
		if r.at++; depth == 0 {
			return true
		}
	}
	return false
}

// bytes reads up to the ]. Each pair of digits is a byte, with or without blanks between.
func (r *reader) bytes(values []facts.Value) ([]facts.Value, bool) {
	for r.more() && !r.take("]") {
		if r.label() {
			continue
		}
		digits := r.takeWhile(func(c byte) bool { return record.IsDigit(c) || (c|0x20)-'a' < 6 })
		if size := digits.End - digits.Start; size == 0 || size%2 != 0 {
			return nil, false
		}
		for i := digits.Start; i < digits.End; i += 2 {
			values = append(values, facts.Value{Extent: facts.Extent{Start: i, End: i + 2}, Text: "0x" + r.Text[i:i+2], Syntax: facts.C})
		}
	}
	return values, true
}
