package build

import (
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/record"
)

// shell reads one script.
type shell struct {
	*record.Recorder
	// text ends with the script.
	text string
	at   int
	// level is above 0 in a recipe or a here-document, which may never run.
	level int
	// words holds the command so far, and guarded is set if it follows && or ||.
	words   []facts.Extent
	guarded bool
	// piped is set if it is part of a pipe, or runs in the background.
	piped bool
	// blocks holds the word that closes each open block, and documents those that end the here-documents to come.
	blocks, documents []string
}

// Shell reads a script's commands, variables and flags. An argument such as uci's a.b.c=1 is a key too.
func Shell(_, text string) facts.File {
	r := record.New(text)
	script(r, facts.Extent{End: len(text)}, 0)
	return r.File()
}

func script(r *record.Recorder, in facts.Extent, level int) {
	s := &shell{Recorder: r, text: r.Text[:in.End], at: in.Start, level: level}
	for s.at < in.End {
		switch start, rest := s.at, s.text[s.at:]; {
		case rest[0] == '\n':
			s.at++
			s.end(false)
			s.readDocuments()
		case record.IsBlank(rest[0]):
			s.at++
		case strings.HasPrefix(rest, "\\\n") || strings.HasPrefix(rest, "\\\r\n"):
			s.at = record.Through(s.text, start, "\n")
		case rest[0] == '#':
			s.at = record.Skip(s.text, start, func(c byte) bool { return c != '\n' })
			s.Comment(start, s.at)
		case isOperator(rest[0]):
			s.operator(rest)
		default:
			if word, ok := s.word(); ok && (len(s.words) > 0 || !s.keyword(s.In(word))) {
				s.words = append(s.words, word)
			}
		}
	}
	for s.end(false); len(s.blocks) > 0; {
		s.leave(s.blocks[len(s.blocks)-1])
	}
}

func (s *shell) word() (facts.Extent, bool) {
	start := s.at
	end, ok := wordEnd(s.text, start)
	// A here-document may be prose, whose quotes need no partner.
	if s.at = end; !ok && s.level == 0 {
		s.Problem(start, end, "a quote or bracket is not closed, or is nested past the limit of 64 levels")
	}
	return facts.Extent{Start: start, End: end}, ok
}

func (s *shell) operator(rest string) {
	switch {
	case strings.HasPrefix(rest, "(("):
		// Arithmetic is not read, and its << starts no document.
		s.at = record.Through(s.text, s.at, "))")
	case rest[0] == '<' || rest[0] == '>' || strings.HasPrefix(rest, "&>"):
		s.redirection()
	case strings.HasPrefix(rest, "&&") || strings.HasPrefix(rest, "||"):
		s.at += 2
		s.end(true)
		s.guarded = true
	case rest[0] == '(':
		if s.at++; strings.HasPrefix(s.text[record.Skip(s.text, s.at, isSpace):], ")") {
			s.words = nil // It names a function.
		}
		s.end(false)
		s.enter(")")
	case rest[0] == ')':
		s.at++
		if len(s.blocks) > 0 && s.blocks[len(s.blocks)-1] == "esac" {
			s.words = nil // It is a pattern.
		}
		s.end(false)
		s.leave(")")
	default:
		s.at++
		s.piped = s.piped || rest[0] != ';'
		s.end(rest[0] == '|' && s.guarded)
		s.piped = rest[0] == '|'
	}
}

// redirection moves past one, so that its file is no argument.
func (s *shell) redirection() {
	if last := len(s.words) - 1; last >= 0 && s.words[last] == (facts.Extent{Start: s.at - 1, End: s.at}) && record.IsDigit(s.text[s.at-1]) {
		s.words = s.words[:last]
	}
	start := s.at
	s.at = record.Skip(s.text, start, func(c byte) bool { return strings.IndexByte("<>&-", c) >= 0 })
	sign := s.text[start:s.at]
	if s.at = record.Skip(s.text, s.at, isSpace); strings.HasSuffix(sign, "&-") {
		return
	}
	const deepest = 2
	if word, ok := s.word(); ok && (sign == "<<" || sign == "<<-") && s.level < deepest {
		s.documents = append(s.documents, strings.Trim(s.In(word), `"'\`))
	}
}

// readDocuments reads each here-document as a script, since it often holds commands or settings.
func (s *shell) readDocuments() {
	for _, closer := range s.documents {
		body := facts.Extent{Start: s.at, End: len(s.text)}
		for s.at < len(s.text) {
			start := s.at
			if s.at = record.Through(s.text, start, "\n"); strings.TrimSpace(s.text[start:s.at]) == closer {
				body.End = start
				break
			}
		}
		script(s.Recorder, body, s.level+1)
	}
	s.documents = nil
}

func (s *shell) enter(closer string) {
	s.If()
	s.blocks = append(s.blocks, closer)
}

func (s *shell) leave(closer string) {
	if last := len(s.blocks) - 1; last >= 0 && s.blocks[last] == closer {
		s.End()
		s.blocks = s.blocks[:last]
	}
}

// keyword follows the first word of a command, and reports whether that is all there is to it.
func (s *shell) keyword(word string) bool {
	switch word {
	case "if":
		if s.enter("fi"); s.guarded {
			s.blocks[len(s.blocks)-1] = "guarded fi"
		}
	case "elif", "else":
		if len(s.blocks) > 0 && s.blocks[len(s.blocks)-1] == "fi" {
			s.Else(word == "else")
		}
	case "case":
		s.enter("esac")
		return false
	case "do":
		s.enter("done")
	case "{":
		s.enter("}")
	case "fi":
		if len(s.blocks) > 0 && s.blocks[len(s.blocks)-1] == "guarded fi" {
			word = "guarded fi"
		}
		s.leave(word)
	case "esac", "done", "}":
		s.leave(word)
	case "function":
		s.at = record.Skip(s.text, record.Skip(s.text, s.at, isSpace), isInVariable)
	case "then", "while", "until":
	default:
		return false
	}
	return true
}

// end records the command so far, and says whether the next one is guarded.
func (s *shell) end(guardsNext bool) {
	words := s.words
	if len(words) == 0 {
		return
	}
	conditional := s.guarded || s.level > 0
	piped := s.piped
	s.words, s.guarded, s.piped = nil, guardsNext, false
	first := 0
	for first < len(words) && (runsAnother(s.In(words[first])) || s.nameOf(words[first]).End > 0) {
		first++
	}
	// Before a command, or in a pipe, an assignment does not last.
	for _, word := range words[:first] {
		s.assignment(word, true, conditional || first < len(words) || piped)
	}
	words = words[first:]
	if len(words) == 0 {
		return
	}
	at := record.Unquote(s.text, words[0])
	at.Start += strings.LastIndexByte(s.In(at), '/') + 1
	command := facts.Fact{Kind: facts.Command, Name: s.In(at), At: at}
	for _, word := range words[1:] {
		command.Values = append(command.Values, record.Plain(s.text, word, word))
	}
	s.AddIf(conditional, command)
	s.AddIf(conditional, Flags(s.text, facts.Extent{Start: words[0].Start, End: words[len(words)-1].End})...)
	s.arguments(command.Name, words[1:], conditional)
}

// arguments records what a command's arguments do to variables and keys.
func (s *shell) arguments(program string, words []facts.Extent, conditional bool) {
	switch {
	case program == "for" && len(words) > 2:
		fact := facts.Fact{Kind: facts.Key, Name: s.In(words[0]), At: words[0]}
		for _, word := range words[2:] {
			fact.Values = append(fact.Values, record.Plain(s.text, word, word))
		}
		s.AddIf(true, fact)
	case program == "exit" && s.level == 0:
		s.MayHaveEnded = s.MayHaveEnded || len(words) == 0 || s.In(words[0]) == "0"
	}
	for i, word := range words {
		word = record.Unquote(s.text, word)
		switch text := s.In(word); {
		case text == "" || i > 0 && (s.In(words[i-1]) == "-D" || s.In(words[i-1]) == "-U"):
		case program == "unset", (program == "uci" || program == "nvram") && i > 0 && (s.In(words[i-1]) == "delete" || s.In(words[i-1]) == "unset"):
			s.AddIf(conditional, facts.Fact{Kind: facts.Remove, Name: text, At: word})
		case program == "export" && record.Skip(text, 0, record.IsName) == len(text):
			s.Inert(word.Start, word.End)
		case onlyUses(program, text):
		default:
			s.assignment(word, false, conditional || !stores(program))
		}
	}
}

// nameOf returns the name in a word of the form NAME=value, or else nothing.
func (s *shell) nameOf(word facts.Extent) facts.Extent {
	text := s.text[:word.End]
	end := record.Skip(text, word.Start, isInKey)
	if end == word.Start || text[word.Start] == '-' || !strings.HasPrefix(strings.TrimPrefix(text[end:], "+"), "=") {
		return facts.Extent{}
	}
	return facts.Extent{Start: word.Start, End: end}
}

// assignment records a word if it has the form NAME=value.
func (s *shell) assignment(word facts.Extent, leads, conditional bool) {
	text, at := s.text[:word.End], s.nameOf(word)
	if at.End == 0 {
		return
	}
	value := facts.Extent{Start: record.Through(text, at.End, "="), End: word.End}
	name := record.Dotted(s.In(at))
	if strings.HasSuffix(name, "]") {
		name, _, _ = strings.Cut(name, "[")
	}
	v := record.Plain(text, value, at)
	switch written := s.In(v.Extent); {
	case text[at.End] == '+':
		v.Syntax = facts.Opaque
	case strings.HasPrefix(written, "$((") && strings.HasSuffix(written, "))"):
		v = arithmetic(text, facts.Extent{Start: v.Start + len("$(("), End: v.End - len("))")})
		if !strings.Contains(written, "=") && !strings.Contains(written, "++") && !strings.Contains(written, "--") {
			s.Inert(v.Start, v.End) // It only uses its names.
		}
	case strings.HasPrefix(s.In(value), "(") && strings.HasSuffix(written, ")"):
		v = record.Plain(text, record.Trim(text, v.Start+1, v.End-1), at)
	case strings.ContainsAny(written, "\"'`"):
		// The shell joins 1"0" into 10, and runs what stands in backquotes.
		v.Syntax = facts.Opaque
	}
	s.AddIf(conditional, facts.Fact{Kind: record.KindOf(name), Name: name, At: at, Values: []facts.Value{v}})
	if leads {
		s.flagsOfValue(value, conditional)
	}
}

// flagsOfValue records the flags in a variable's value, or in those lines of an array that are not comments.
func (s *shell) flagsOfValue(value facts.Extent, conditional bool) {
	if !strings.HasPrefix(s.In(value), "(") {
		s.AddIf(conditional, Flags(s.text, value)...)
		return
	}
	for line := range record.Lines(s.In(value)) {
		line = s.Uncomment(facts.Extent{Start: value.Start + line.Start, End: value.Start + line.End}, "#")
		s.AddIf(conditional, Flags(s.text, line)...)
	}
}

// arithmetic returns the inside of $((...)) as C, in which a bare name has to be written as a variable.
func arithmetic(text string, in facts.Extent) facts.Value {
	if in = record.Trim(text, in.Start, in.End); in.Start == in.End {
		return facts.Value{Extent: in}
	}
	var written strings.Builder
	for i := in.Start; i < in.End; i++ {
		if c, before := text[i], text[i-1]; record.IsName(c) && !record.IsDigit(c) && !record.IsName(before) && before != '$' && before != '{' {
			written.WriteByte('$')
		}
		written.WriteByte(text[i])
	}
	v := facts.Value{Extent: in, Syntax: facts.C}
	if written.Len() > in.End-in.Start {
		v.Text = written.String()
	}
	return v
}
