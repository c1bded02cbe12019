// Package syntax reads HCL text before, and apart from, the HCL library.
//
// The library overflows the stack on deep nesting, hangs on huge exponents, and needs about a
// hundred bytes for each token, so [Parse] lets it see only text that is well formed and within
// the limits. The same lexer tells rflint's files from other tools', and outlines half-typed text.
package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rflint/rflint/internal/text/charset"
)

type kind int

const (
	endOfFile kind = iota
	newline
	comment
	identifier
	number
	quoted
	heredoc
	// symbol is an operator, a bracket or any other single character.
	symbol
	// oddSpace is a run of blanks that HCL does not take, such as no-break spaces.
	oddSpace
)

type flaw int

const (
	sound flaw = iota
	unclosed
	interpolated
	oddQuotes
	oddMinus
)

type token struct {
	kind       kind
	flaw       flaw
	start, end int
	text       string
}

func (t token) is(text string) bool { return t.kind == symbol && t.text == text }
func (t token) endsLine() bool      { return t.kind == newline || t.kind == endOfFile }

func (t token) oneOf(characters string) bool {
	return t.kind == symbol && len(t.text) == 1 && strings.Contains(characters, t.text)
}

type lexer struct {
	text string
	at   int
	// misses counts searches that ran to the end of the text, to keep broken text from taking quadratic time.
	misses int
}

const maxMisses = 8

func (l *lexer) next() token {
	for l.at < len(l.text) && (l.text[l.at] == ' ' || l.text[l.at] == '\t' || l.text[l.at] == '\r') {
		l.at++
	}
	t := token{start: l.at}
	var size int
	t.kind, t.flaw, size = l.scan(l.text[l.at:])
	l.at += size
	t.end, t.text = l.at, l.text[t.start:l.at]
	if t.flaw == oddMinus {
		t.text = "-"
	}
	return t
}

func (l *lexer) scan(rest string) (kind, flaw, int) {
	if rest == "" {
		return endOfFile, sound, 0
	}
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case r == '\n':
		return newline, sound, 1
	case r == '_' || unicode.IsLetter(r):
		return identifier, sound, span(rest, isNameRune)
	case isDigit(rest[0]):
		return number, sound, numberSize(rest)
	case r == '"':
		flaw, size := l.quotedSize(rest)
		return quoted, flaw, size
	case r == '#' || strings.HasPrefix(rest, "//"):
		return comment, sound, len(strings.TrimSuffix(rest[:charset.LineEnd(rest, 0)], "\r"))
	case strings.HasPrefix(rest, "/*"):
		if l.misses < maxMisses {
			if i := strings.Index(rest[2:], "*/"); i >= 0 {
				return comment, sound, i + 4
			}
		}
		l.misses++
		return comment, unclosed, 2
	case strings.HasPrefix(rest, "<<"):
		if flaw, size := l.heredocSize(rest); size > 0 {
			return heredoc, flaw, size
		}
	case strings.ContainsRune("'“”„‘’", r):
		flaw, size := oddQuotedSize(rest, r)
		return quoted, flaw, size
	case strings.ContainsRune("−–—‐‑", r):
		return symbol, oddMinus, size
	case isOddSpace(r):
		return oddSpace, sound, span(rest, isOddSpace)
	}
	switch rest[:min(2, len(rest))] {
	case "==", "!=", "<=", ">=", "&&", "||", "=>", "::", "**":
		size = 2
	}
	return symbol, sound, size
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func isNameRune(r rune) bool {
	return r == '_' || r == '-' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

func isOddSpace(r rune) bool {
	return r == 0x200b || r == 0xfeff || unicode.IsSpace(r) && !strings.ContainsRune(" \t\r\n", r)
}

func span(text string, holds func(rune) bool) int {
	for i, r := range text {
		if !holds(r) {
			return i
		}
	}
	return len(text)
}

// numberSize follows HCL: digits, points and exponents in any order, but no point at the end.
func numberSize(rest string) int {
	size := 0
	for i := 0; i < len(rest); i++ {
		if rest[i] == 'e' || rest[i] == 'E' {
			if i++; i < len(rest) && (rest[i] == '+' || rest[i] == '-') {
				i++
			}
			if i == len(rest) || !isDigit(rest[i]) {
				break
			}
		}
		if isDigit(rest[i]) {
			size = i + 1
		} else if rest[i] != '.' {
			break
		}
	}
	return size
}

// opensTemplate reports whether "${" or "%{" starts at i and is not escaped as "$${" or "%%{".
// Where the escape is in doubt, it counts as a template.
func opensTemplate(text string, i int) bool {
	c := text[i]
	if c != '$' && c != '%' || !strings.HasPrefix(text[i+1:], "{") {
		return false
	}
	return i < 2 || text[i-1] != c || strings.IndexByte(`$%\`, text[i-2]) >= 0
}

func (l *lexer) quotedSize(rest string) (flaw, int) {
	found := sound
	i := 1
	for ; i < len(rest) && rest[i] != '\n'; i++ {
		switch {
		case rest[i] == '"':
			return found, i + 1
		case rest[i] == '\\' && i+1 < len(rest) && (rest[i+1] == '"' || rest[i+1] == '\\'):
			i++
		case opensTemplate(rest, i):
			found = interpolated
			i += l.templateSize(rest[i:])
		}
	}
	if closer := strings.IndexAny(rest[:i], "”“"); closer >= 0 && l.misses < maxMisses {
		l.misses++
		return oddQuotes, closer + len("”")
	}
	return unclosed, len(strings.TrimSuffix(rest[:i], "\r"))
}

// templateSize returns the offset of the brace that closes a template, which may hold quotes of
// its own. It is 0 if there is none.
func (l *lexer) templateSize(rest string) int {
	depth := 0
	for i := 1; i < len(rest) && l.misses < maxMisses; i++ {
		switch rest[i] {
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return i
			}
		}
	}
	l.misses++
	return 0
}

func oddQuotedSize(rest string, opener rune) (flaw, int) {
	closers := "'‘’\n"
	if strings.ContainsRune("“”„", opener) {
		closers = "\"“”\n"
	}
	from := utf8.RuneLen(opener)
	i := strings.IndexAny(rest[from:], closers)
	if i < 0 || rest[from+i] == '\n' {
		return unclosed, from
	}
	_, size := utf8.DecodeRuneInString(rest[from+i:])
	return oddQuotes, from + i + size
}

// heredocSize returns 0 if rest starts no heredoc.
func (l *lexer) heredocSize(rest string) (flaw, int) {
	name := strings.TrimPrefix(rest[2:], "-")
	marker := name[:span(name, func(r rune) bool { return r < utf8.RuneSelf && isNameRune(r) })]
	after := strings.TrimPrefix(name[len(marker):], "\r")
	if marker == "" || isDigit(marker[0]) || marker[0] == '-' || !strings.HasPrefix(after, "\n") {
		return sound, 0
	}
	opening := len(rest) - len(after)
	found, at := sound, opening+1
	for at < len(rest) && l.misses < maxMisses {
		end := charset.LineEnd(rest, at)
		if strings.TrimSpace(rest[at:end]) == marker {
			return found, len(strings.TrimSuffix(rest[:end], "\r"))
		}
		for ; at < end; at++ {
			if opensTemplate(rest, at) {
				found = interpolated
			}
		}
		at = end + 1
	}
	l.misses++
	return unclosed, opening
}

// significant returns the next token that is not a comment or a blank.
func (l *lexer) significant() token {
	for {
		if t := l.next(); t.kind != comment && t.kind != oddSpace {
			return t
		}
	}
}
