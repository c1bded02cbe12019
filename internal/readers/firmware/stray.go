package firmware

import (
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/code"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/support/memo"
)

// A reader that does not understand some text says nothing about it. So that this never passes for "not set",
// each name in such text is accounted for here.

var (
	// beforeValue takes what stands between a name and its value in any format: signs, brackets, and words such as "value".
	beforeValue = memo.Pattern(`^(?:[ \t\x{a0}"'=:,>(\[{<\\]|[+?]=|\r?\n[ \t]*(?i:value|default)\b|(?i:value|default|fixed|limit)\b)+`)
	startsValue = memo.Pattern(`^(?:[-+]?\.?\d|\$|[yY]\b|&\w|\*\w)`)
)

func isInName(c byte) bool { return code.IsNameByte(c) || c == '-' || c == '.' }

// strays returns the wanted names in the text that gave no fact.
func (r *reading) strays(wanted func(name string) bool) []statement {
	var found []statement
	for _, e := range r.unread {
		for start := e.Start; start < e.End && len(found) <= code.MaxFacts; start++ {
			end := start
			for end < e.End && isInName(r.text[end]) {
				end++
			}
			name := strings.TrimLeft(strings.TrimPrefix(r.text[start:end], "-D"), "-.")
			at := facts.Extent{Start: end - len(name), End: end}
			name = strings.TrimRight(name, ".-")
			if at.End = at.Start + len(name); name != "" && wanted(name) && !r.isVariable(at) {
				if call, isCall := r.lambdaCall(at); isCall {
					found = append(found, call)
				} else {
					found = append(found, r.stray(name, at))
				}
			}
			start = end
		}
	}
	return found
}

// isVariable reports whether a name is only used: $NAME, ${section:NAME}, $(NAME), @NAME@ or MYNEWT_VAL(NAME).
func (r *reading) isVariable(at facts.Extent) bool {
	const nearby = 80
	before := r.text[max(0, at.Start-nearby):at.Start]
	before = strings.TrimRightFunc(before, func(c rune) bool { return c == ':' || c < 0x80 && isInName(byte(c)) })
	for _, opener := range []string{"$", "${", "$(", "@", "$ENV{", "MYNEWT_VAL("} {
		if strings.HasSuffix(before, opener) {
			return !strings.HasPrefix(r.text[at.End:], ":=") && !strings.HasPrefix(r.text[at.End:], "=")
		}
	}
	return false
}

// lambdaCall reads a call in a YAML string as C++, which ESPHome's lambdas are.
func (r *reading) lambdaCall(at facts.Extent) (statement, bool) {
	const longest = 400
	if r.family != yamlFamily || !strings.HasPrefix(r.text[at.End:], "(") {
		return statement{}, false
	}
	start := at.Start
	for start > 0 && at.Start-start < longest && (isInName(r.text[start-1]) || r.text[start-1] == ':' || r.text[start-1] == '>') {
		start--
	}
	const opening = "void f() {"
	found, _ := code.Read(opening+r.text[start:min(len(r.text), at.End+longest)], facts.C).Named(facts.LastPart(r.text[at.Start:at.End]))
	if len(found) == 0 || found[0].Kind != facts.Call {
		return statement{}, false
	}
	call, before := &found[0], r.text[max(0, start-longest):start]
	shift := func(e *facts.Extent) { e.Start, e.End = e.Start+start-len(opening), e.End+start-len(opening) }
	shift(&call.At)
	for i := range call.Values {
		shift(&call.Values[i].Extent)
	}
	if call.Within, call.Conditional = nil, true; strings.Contains(before[strings.LastIndexByte(before, '\n')+1:], "// ") {
		call.Kind = facts.Prototype // A comment sets as little.
	}
	return statement{Fact: call, names: []string{call.Name}}, true
}

func (r *reading) stray(name string, at facts.Extent) statement {
	const longest = 200
	rest := r.text[at.End:min(len(r.text), at.End+longest)]
	gap := beforeValue().FindString(rest)
	text, _, _ := strings.Cut(rest[len(gap):], "\n")
	text = strings.TrimRight(strings.ToValidUTF8(text, ""), " \t\r")
	v := facts.Value{Extent: facts.Extent{Start: at.End + len(gap), End: at.End + len(gap) + len(text)}}
	// "NAME: ${NAME}" only shows the value.
	looksSet := gap != "" && startsValue().MatchString(text) && (text[0] != '$' || !strings.Contains(text, facts.LastPart(name)))
	s := statement{why: "it stands in a form that rflint does not read", mention: !looksSet}
	for _, problem := range r.plain.Problems[:min(len(r.plain.Problems), longest)] {
		if problem.Contains(at.Start) {
			s.why, s.mention = "the file is not read here: "+problem.Reason, false
		}
	}
	if !looksSet {
		v.Extent = at
	}
	s.Fact = &facts.Fact{Kind: facts.Key, Name: name, At: at, Values: []facts.Value{v}, Conditional: true}
	s.names = namesOf(s.Fact, false)
	return s
}
