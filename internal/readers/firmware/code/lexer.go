package code

import (
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

// Kind is the sort of a token.
type Kind uint8

// The kinds of token.
const (
	End Kind = iota
	Name
	Number
	// String is also a character or a regular expression.
	String
	Operator
	// macro and undef are the names after #define and #undef.
	macro
	undef
)

// Token is a word, literal or operator.
type Token struct {
	Start, End int32
	Kind       Kind
	// Leads is set for the first token of a line.
	Leads bool
}

// Lexer splits code into tokens, and passes over its comments.
type Lexer struct {
	text   string
	at     int
	syntax facts.Syntax
	last   Token
	// plainUntil keeps a line with many stray quotes from being searched again for each.
	plainUntil [3]int
}

// NewLexer starts at an offset of a text.
func NewLexer(text string, from int, syntax facts.Syntax) Lexer {
	return Lexer{text: text, at: from, syntax: syntax}
}

// IsNameByte reports whether a byte can be part of a name.
func IsNameByte(c byte) bool {
	return c|0x20-'a' < 26 || c-'0' < 10 || c == '_' || c >= 0x80
}

// Next returns the next token, which has the kind End after the last.
func (l *Lexer) Next() Token {
	leads := l.skip() || l.last.Kind == End
	start := l.at
	kind := End
	if start < len(l.text) {
		kind = l.scan()
	}
	l.last = Token{Start: int32(start), End: int32(l.at), Kind: kind, Leads: leads}
	return l.last
}

// skip passes over blanks and comments, and reports whether a line ended among them.
func (l *Lexer) skip() (ended bool) {
	for l.at < len(l.text) {
		switch c := l.text[l.at]; {
		case c == '\n':
			ended = true
			l.at++
		case c <= ' ':
			l.at++
		case c == '\\' && l.splice() > 0:
			l.at += l.splice()
		case c == 0xc2 && strings.HasPrefix(l.text[l.at:], "\u00a0"):
			l.at += len("\u00a0")
		case c == '#' && l.syntax == facts.Python, c == '/' && l.syntax != facts.Python && l.peek(1) == '/':
			l.lineComment()
		case c == '/' && l.syntax != facts.Python && l.peek(1) == '*':
			from := l.at
			l.blockComment()
			ended = ended || l.syntax == facts.JavaScript && strings.Contains(l.text[from:l.at], "\n")
		default:
			return ended
		}
	}
	return ended
}

func (l *Lexer) peek(ahead int) byte {
	if l.at+ahead < len(l.text) {
		return l.text[l.at+ahead]
	}
	return 0
}

// splice returns the size of a backslash that joins two lines, or 0.
func (l *Lexer) splice() int {
	size := 1
	for l.peek(size) == ' ' || l.peek(size) == '\t' || l.peek(size) == '\r' {
		size++
	}
	if l.peek(size) != '\n' {
		return 0
	}
	return size + 1
}

func (l *Lexer) lineComment() {
	for {
		size := strings.IndexByte(l.text[l.at:], '\n')
		if size < 0 {
			l.at = len(l.text)
			return
		}
		line := strings.TrimSuffix(l.text[l.at:l.at+size], "\r")
		// In Shift-JIS and GBK, a backslash's byte can be the second half of a character.
		before, continues := strings.CutSuffix(line, `\`)
		if l.at += size; l.syntax != facts.C || !continues || before != "" && before[len(before)-1] >= 0x80 {
			return
		}
		l.at++
	}
}

func (l *Lexer) blockComment() {
	l.at += len("/*")
	if l.syntax != facts.Rust {
		l.through("*/")
		return
	}
	for depth := 1; depth > 0 && l.at < len(l.text); l.at++ {
		if rest := l.text[l.at:]; strings.HasPrefix(rest, "/*") {
			depth, l.at = depth+1, l.at+1
		} else if strings.HasPrefix(rest, "*/") {
			depth, l.at = depth-1, l.at+1
		}
	}
}

func (l *Lexer) through(end string) {
	if size := strings.Index(l.text[l.at:], end); size >= 0 {
		l.at += size + len(end)
	} else {
		l.at = len(l.text)
	}
}

func (l *Lexer) scan() Kind {
	c := l.text[l.at]
	switch {
	case c-'0' < 10, c == '.' && l.peek(1)-'0' < 10 && (l.syntax != facts.Rust || int(l.last.End) != l.at):
		l.number()
		return Number
	case IsNameByte(c), c == '$' && l.syntax == facts.JavaScript:
		start := l.at
		for l.at++; l.at < len(l.text) && IsNameByte(l.text[l.at]); {
			l.at++
		}
		if next := l.peek(0); (next == '"' || next == '#') && l.rawString(l.text[start:l.at]) {
			return String
		}
		return Name
	case c == '"' && l.quoted(c, 0), c == '\'' && l.quoted(c, 1), c == '`' && l.syntax == facts.JavaScript && l.quoted(c, 0),
		c == '/' && l.syntax == facts.JavaScript && l.expectsOperand() && l.quoted(c, 2):
		return String
	}
	l.at += operatorSize(l.text[l.at:], l.syntax)
	return Operator
}

func (l *Lexer) number() {
	hex := l.peek(1)|0x20 == 'x'
	for l.at++; ; l.at++ {
		c, next := l.peek(0), l.peek(1)
		switch {
		case IsNameByte(c):
		case c == '.' && next != '.' && (l.syntax != facts.Rust || !IsNameByte(next) || next-'0' < 10):
		case c == '\'' && l.syntax == facts.C && IsNameByte(next):
		case (c == '-' || c == '+') && !hex && l.text[l.at-1]|0x20 == 'e' && next-'0' < 10:
		default:
			return
		}
	}
}

// rawString reads the rest of R"x(...)x" in C++ or r#"..."# in Rust.
func (l *Lexer) rawString(prefix string) bool {
	const longestDelimiter = 18
	rest := l.text[l.at:min(len(l.text), l.at+longestDelimiter)]
	switch {
	case l.syntax == facts.C && rest[0] == '"' && (prefix == "R" || prefix == "u8R" || prefix == "LR"):
		if delimiter, _, found := strings.Cut(rest[1:], "("); found {
			l.through(")" + delimiter + `"`)
			return true
		}
	case l.syntax == facts.Rust && (prefix == "r" || prefix == "br"):
		if hashes, _, found := strings.Cut(rest, `"`); found && strings.Trim(hashes, "#") == "" {
			l.at += len(hashes) + 1
			l.through(`"` + hashes)
			return true
		}
	}
	return false
}

// quoted reads up to the closing quote. One that is never closed is an operator, so that it hides nothing.
func (l *Lexer) quoted(quote byte, sort int) bool {
	if l.at < l.plainUntil[sort] || quote == '\'' && l.syntax == facts.Rust && !l.isRustCharacter() {
		return false
	}
	closing := l.text[l.at : l.at+1]
	if l.syntax == facts.Python && l.peek(1) == quote && l.peek(2) == quote {
		closing = l.text[l.at : l.at+3]
	}
	spansLines, inClass := len(closing) > 1 || quote == '`' || l.syntax == facts.Rust, false
	i := l.at + len(closing)
	for ; i < len(l.text) && (spansLines || l.text[i] != '\n'); i++ {
		switch c := l.text[i]; {
		case c == '\\' && strings.HasPrefix(l.text[i+1:], "\r\n"):
			i += 2
		case c == '\\':
			i++
		case quote == '/' && (c == '[' || c == ']'):
			inClass = c == '['
		case c == quote && !inClass && strings.HasPrefix(l.text[i:], closing):
			l.at = i + len(closing)
			return true
		}
	}
	l.plainUntil[sort] = i
	return false
}

// isRustCharacter tells 'a' from the lifetime 'a.
func (l *Lexer) isRustCharacter() bool {
	return l.peek(1) == '\\' || l.peek(1) >= 0x80 || l.peek(2) == '\''
}

func (l *Lexer) expectsOperand() bool {
	last := l.text[l.last.Start:l.last.End]
	if l.last.Kind == Operator {
		return last != ")" && last != "]" && last != "}" && last != "++" && last != "--" && last != "<"
	}
	return l.last.Kind == End || last == "return" || last == "case"
}

func operatorSize(rest string, syntax facts.Syntax) int {
	if len(rest) < 2 {
		return 1
	}
	third := len(rest) > 2 && rest[2] == '='
	switch pair := rest[:2]; pair {
	case "**", "//":
		if syntax != facts.Python && syntax != facts.JavaScript {
			return 1
		}
		fallthrough
	case "<<", ">>", "==", "!=", "&&", "||", "??", "..":
		if third || strings.HasPrefix(rest, "...") {
			return 3
		}
		return 2
	case "->", "::", "=>", "++", "--", "<=", ">=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##":
		return 2
	case ":=":
		if syntax == facts.Python || syntax == facts.JavaScript {
			return 2
		}
	case "?.":
		if syntax == facts.JavaScript && (len(rest) == 2 || rest[2]-'0' >= 10) {
			return 2
		}
	}
	return 1
}
