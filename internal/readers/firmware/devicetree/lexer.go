package devicetree

import (
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/record"
)

// condition is an open #if. Only #if 0 and #if 1 are evaluated.
type condition struct {
	// dead is set while the current arm is never taken, settled once one always is, and entered once the recorder knows of it.
	dead, settled, entered bool
}

func (r *reader) rest() string { return r.Text[r.at:] }

// take moves past a text if it comes next.
func (r *reader) take(text string) bool {
	found := strings.HasPrefix(r.rest(), text)
	if found {
		r.at += len(text)
	}
	return found
}

func (r *reader) takeWhile(takes func(byte) bool) facts.Extent {
	start := r.at
	r.at = record.Skip(r.Text, start, takes)
	return facts.Extent{Start: start, End: r.at}
}

// comment moves past a comment if one comes next.
func (r *reader) comment() bool {
	start := r.at
	switch {
	case r.take("//"):
		r.at = record.Continued(r.Text, r.at)
	case r.take("/*"):
		r.at = record.Through(r.Text, r.at, "*/")
	}
	r.Inert(start, r.at)
	return r.at > start
}

// quoted moves past the string or character that comes next. A stray quote ends with its line.
func (r *reader) quoted() (closed bool) {
	quote := r.Text[r.at]
	for r.at++; r.at < len(r.Text) && r.Text[r.at] != '\n'; r.at++ {
		if r.Text[r.at] == quote {
			r.at++
			return true
		}
		if r.Text[r.at] == '\\' && r.at+1 < len(r.Text) {
			r.at++
		}
	}
	return false
}

// more moves past blanks, comments, preprocessor lines and what they leave out. It reports whether any text is left.
func (r *reader) more() bool {
	for r.at < len(r.Text) {
		switch c, start := r.Text[r.at], r.at; {
		case record.IsBlank(c):
			r.at++
		case r.take("\\\n"), r.take("\\\r\n"), r.comment(), c == '#' && r.directive():
		case r.dead == 0:
			return true
		case c == '"':
			r.quoted()
			r.Inert(start, r.at)
		default:
			r.at++
			r.takeWhile(func(c byte) bool { return strings.IndexByte(`#/"`, c) < 0 })
			r.Inert(start, r.at)
		}
	}
	return false
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' }

// leads reports whether only blanks, or the end of a comment, stand before an offset in its line.
func leads(text string, i int) bool {
	before := strings.TrimRight(text[:i], " \t")
	return before == "" || strings.HasSuffix(before, "\n") || strings.HasSuffix(before, "*/")
}

// directive reads a preprocessor line if one comes next. A property such as #address-cells is none.
func (r *reader) directive() bool {
	start := r.at
	from := record.Skip(r.Text, start+1, isSpace)
	end := record.Skip(r.Text, from, func(c byte) bool { return record.IsName(c) || c == '-' })
	name := r.Text[from:end]
	switch name {
	case "if", "ifdef", "ifndef", "elif", "elifdef", "elifndef", "else", "endif", "define", "undef", "include", "error", "warning", "pragma":
	default:
		return false
	}
	if !leads(r.Text, start) {
		return false
	}
	r.at = end
	body := r.restOfLine()
	switch {
	case strings.HasPrefix(name, "if") || strings.HasPrefix(name, "el") || name == "endif":
		r.branch(name, strings.Trim(r.In(body), "() \t"))
	case r.dead > 0:
	case name == "define" || name == "undef":
		r.define(body, name == "undef")
		return true
	case name == "include":
		r.includes++
	}
	r.Inert(start, r.at)
	return true
}

// restOfLine moves to the end of a preprocessor line, and returns its text between the outer comments and blanks.
func (r *reader) restOfLine() facts.Extent {
	body := facts.Extent{Start: r.at, End: r.at}
	for r.at < len(r.Text) && r.Text[r.at] != '\n' {
		start := r.at
		switch c := r.Text[r.at]; {
		case r.take("\\\n"), r.take("\\\r\n"), r.comment():
			continue
		case record.IsBlank(c):
			r.at++
			continue
		case c == '"':
			r.quoted()
		default:
			r.at++
		}
		if body.Start == body.End {
			body.Start = start
		}
		body.End = r.at
	}
	return body
}

func (r *reader) branch(directive, test string) {
	if strings.HasPrefix(directive, "if") {
		r.conditions = append(r.conditions, condition{settled: r.dead > 0})
	} else if len(r.conditions) == 0 {
		return
	}
	c := &r.conditions[len(r.conditions)-1]
	if c.dead {
		r.dead--
	}
	if directive == "endif" {
		if r.conditions = r.conditions[:len(r.conditions)-1]; c.entered {
			r.End()
		}
		return
	}
	tests := directive == "if" || directive == "elif"
	certain := directive == "else" || tests && test == "1"
	switch c.dead = c.settled || tests && test == "0"; {
	case c.dead:
		r.dead++
	case c.entered:
		r.Else(certain)
	case !certain:
		r.If()
		c.entered = true
	}
	c.settled = c.settled || certain
}

func (r *reader) define(body facts.Extent, removes bool) {
	text := r.Text[:body.End]
	at := facts.Extent{Start: body.Start, End: record.Skip(text, body.Start, record.IsName)}
	if at.Start == at.End {
		return
	}
	fact := facts.Fact{Kind: facts.Remove, Name: r.In(at), At: at}
	if !removes {
		fact.Kind, fact.Macro = facts.Define, &facts.Function{Name: fact.Name, Macro: true}
		start := at.End
		if strings.HasPrefix(text[start:], "(") {
			start = record.Through(text, start, ")")
			parameters := strings.FieldsFunc(text[at.End:start], func(c rune) bool { return strings.ContainsRune("(), \t\r\n\\", c) })
			fact.Macro.Parameters = append([]string{}, parameters...)
		}
		start = record.Skip(text, start, func(c byte) bool { return record.IsBlank(c) || c == '\\' })
		if start < body.End {
			fact.Values = []facts.Value{r.expression(start, body.End)}
		}
	}
	r.Add(fact)
}
