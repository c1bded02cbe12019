package build

import (
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/record"
)

type makefile struct {
	*record.Recorder
	// inRule is set where a line that starts with a tab is a recipe, and defines counts the open define blocks.
	inRule  bool
	defines int
}

// Make reads a makefile's variables and flags, and its recipes as scripts.
func Make(_, text string) facts.File {
	m := &makefile{Recorder: record.New(text)}
	for start := 0; start < len(text); {
		line := facts.Extent{Start: start, End: record.Continued(text, start)}
		if start = line.End + 1; m.inRule && text[line.Start] == '\t' {
			line.Start = record.Skip(text[:line.End], line.Start, func(c byte) bool { return strings.IndexByte(" \t@-+", c) >= 0 })
			script(m.Recorder, line, 1)
		} else if line = m.uncomment(line); line.Start < line.End {
			m.line(line)
		}
	}
	return m.File()
}

// uncomment cuts a line at a # that is neither escaped nor inside a call.
func (m *makefile) uncomment(line facts.Extent) facts.Extent {
	end := outsideCalls(m.Text, line, "#")
	if m.defines > 0 && end > line.Start && !record.IsBlank(m.Text[end-1]) {
		end = line.End
	}
	m.Comment(end, line.End)
	return record.Trim(m.Text, line.Start, end)
}

// outsideCalls returns the offset of the first of some bytes that stands outside every $(...), or the extent's end.
func outsideCalls(text string, in facts.Extent, bytes string) int {
	depth := 0
	for i := in.Start; i < in.End; i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case (c == '(' || c == '{') && (depth > 0 || i > in.Start && text[i-1] == '$'):
			depth++
		case (c == ')' || c == '}') && depth > 0:
			depth--
		case depth == 0 && strings.IndexByte(bytes, c) >= 0:
			return i
		}
	}
	return in.End
}

// firstWord splits a line after its first word, unless that word is a variable which the line sets.
func (m *makefile) firstWord(line facts.Extent) (string, facts.Extent) {
	end := record.Skip(m.Text[:line.End], line.Start, isInVariable)
	rest := record.Trim(m.Text, end, line.End)
	if strings.HasPrefix(strings.TrimLeft(m.In(rest), ":+?!"), "=") {
		return "", line
	}
	return m.Text[line.Start:end], rest
}

func isInVariable(c byte) bool { return record.IsName(c) || c == '.' || c == '-' }

func (m *makefile) line(line facts.Extent) {
	word, rest := m.firstWord(line)
	for word == "export" || word == "override" || word == "private" {
		line = rest
		word, rest = m.firstWord(line)
	}
	switch name := (facts.Extent{Start: rest.Start, End: record.Skip(m.Text[:rest.End], rest.Start, isInVariable)}); {
	case word == "ifeq" || word == "ifneq" || word == "ifdef" || word == "ifndef":
		m.If()
	case word == "else":
		m.Else(rest.Start == rest.End)
	case word == "endif":
		m.End()
	case word == "define" && name.Start < name.End:
		m.Add(facts.Fact{Kind: facts.Key, Name: m.In(name), At: name, Values: []facts.Value{{Extent: name}}})
		m.If()
		m.defines, m.inRule = m.defines+1, false
	case word == "endef" && m.defines > 0:
		m.End()
		m.defines, m.inRule = m.defines-1, false
	case word == "undefine" && name.Start < name.End:
		m.Add(facts.Fact{Kind: facts.Remove, Name: m.In(name), At: name})
	case word != "" && rest.Start == rest.End:
		// It exports a variable.
	case isMessage(m.In(line)):
	default:
		m.statement(line)
		return
	}
	m.Inert(line.Start, line.End)
}

func isMessage(line string) bool {
	return strings.HasPrefix(line, "$(info ") || strings.HasPrefix(line, "$(warning ") || strings.HasPrefix(line, "$(error ")
}

// statement reads an assignment, a rule, or an assignment for one target.
func (m *makefile) statement(line facts.Extent) {
	sign := outsideCalls(m.Text, line, ":=")
	isRule := sign < line.End && !strings.HasPrefix(strings.TrimLeft(m.Text[sign:line.End], ":"), "=")
	if m.inRule = isRule; isRule {
		line.Start = record.Skip(m.Text[:line.End], sign, func(c byte) bool { return c == ':' })
		if sign = outsideCalls(m.Text, line, ";="); sign < line.End && m.Text[sign] == ';' {
			script(m.Recorder, facts.Extent{Start: sign + 1, End: line.End}, 1)
			return
		}
	}
	if sign == line.End {
		m.AddIf(true, Flags(m.Text, line)...)
		return
	}
	value := record.Trim(m.Text, record.Through(m.Text, sign, "="), line.End)
	left := strings.TrimRight(m.Text[line.Start:sign], ":+?!")
	at := record.Trim(m.Text, line.Start, line.Start+len(left))
	if blank := strings.LastIndexAny(m.In(at), " \t"); blank >= 0 {
		if !isRule {
			m.AddIf(true, Flags(m.Text, line)...)
			return
		}
		at.Start += blank + 1
	}
	v := record.Plain(m.Text, value, at)
	if strings.ContainsAny(m.Text[line.Start+len(left):sign], "+!") {
		v.Syntax = facts.Opaque
	}
	if name := m.In(at); name != "" && record.Skip(name, 0, isInVariable) == len(name) {
		m.AddIf(isRule, facts.Fact{Kind: record.KindOf(name), Name: name, At: at, Values: []facts.Value{v}})
	}
	// A function such as filter-out may drop a flag as well as add it.
	m.AddIf(isRule || callsFunction(m.In(value)) || strings.HasSuffix(m.Text[:sign], "?"), Definitions(m.Text, value)...)
	if strings.Contains(m.In(value), "filter") || strings.Contains(m.In(value), "subst ") {
		m.TakeBack()
	}
}

func callsFunction(value string) bool {
	for rest, found := value, true; found; {
		if _, rest, found = strings.Cut(rest, "$("); found && strings.HasPrefix(rest[record.Skip(rest, 0, isInVariable):], " ") {
			return true
		}
	}
	return false
}
