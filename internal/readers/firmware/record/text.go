package record

import (
	"iter"
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

// IsBlank reports whether a byte is white space.
func IsBlank(c byte) bool { return c == ' ' || c >= '\t' && c <= '\r' }

// IsDigit reports whether a byte is a decimal digit.
func IsDigit(c byte) bool { return c-'0' < 10 }

// IsName reports whether a byte can stand in a name of C.
func IsName(c byte) bool { return c == '_' || IsDigit(c) || (c|0x20)-'a' < 26 }

// Skip returns the first offset from start whose byte fails a test, or the end of the text.
func Skip(text string, start int, takes func(byte) bool) int {
	for start < len(text) && takes(text[start]) {
		start++
	}
	return start
}

// Through returns the offset after the next closer from start, or the end of the text.
func Through(text string, start int, closer string) int {
	if i := strings.Index(text[start:], closer); i >= 0 {
		return start + i + len(closer)
	}
	return len(text)
}

// QuoteEnd returns the offset after the quote that closes the one at start. A backslash escapes the next byte.
func QuoteEnd(text string, start int) (end int, closed bool) {
	for i := start + 1; i < len(text); i++ {
		switch text[i] {
		case text[start]:
			return i + 1, true
		case '\\':
			i++
		}
	}
	return len(text), false
}

// Trim returns a part of the text without the blanks around it.
func Trim(text string, start, end int) facts.Extent {
	start = Skip(text[:end], start, IsBlank)
	for end > start && IsBlank(text[end-1]) {
		end--
	}
	return facts.Extent{Start: start, End: end}
}

// Unquote returns a part of the text without the one pair of quotes that holds it.
func Unquote(text string, e facts.Extent) facts.Extent {
	if s := text[e.Start:e.End]; len(s) >= 2 && (s[0] == '"' || s[0] == '\'') && strings.IndexByte(s[1:], s[0]) == len(s)-2 {
		return facts.Extent{Start: e.Start + 1, End: e.End - 1}
	}
	return e
}

// Plain returns a scalar without its quotes. An empty one is opaque, and is placed at its name.
func Plain(text string, e, name facts.Extent) facts.Value {
	if e = Unquote(text, e); e.Start == e.End {
		return facts.Value{Extent: name}
	}
	return facts.Value{Extent: e, Syntax: facts.Plain}
}

// Lines yields each line without its line feed.
func Lines(text string) iter.Seq[facts.Extent] {
	return func(yield func(facts.Extent) bool) {
		start := 0
		for line := range strings.Lines(text) {
			if !yield(facts.Extent{Start: start, End: start + len(strings.TrimSuffix(line, "\n"))}) {
				return
			}
			start += len(line)
		}
	}
}

// Continued returns the end of the line at start, taking in the next line after each closing backslash.
func Continued(text string, start int) int {
	for {
		next := strings.IndexByte(text[start:], '\n')
		if next < 0 {
			return len(text)
		}
		line := strings.TrimSuffix(text[start:start+next], "\r")
		if (len(line)-len(strings.TrimRight(line, `\`)))%2 == 0 {
			return start + next
		}
		start += next + 1
	}
}

// Uncomment makes a line's comment inert, and returns the rest without blanks. A comment starts with one of the marks,
// at the start or after a blank, and outside double quotes.
func (r *Recorder) Uncomment(line facts.Extent, marks string) facts.Extent {
	text, quotes := r.Text[:line.End], true
	for i := line.Start; i < line.End; i++ {
		switch c := text[i]; {
		case c == '"' && quotes:
			var end int
			if end, quotes = QuoteEnd(text, i); quotes {
				i = end - 1
			}
		case strings.IndexByte(marks, c) >= 0 && (i == line.Start || IsBlank(text[i-1])):
			r.Comment(i, line.End)
			return Trim(text, line.Start, i)
		}
	}
	return Trim(text, line.Start, line.End)
}

// Comment makes a comment inert, unless it is a #define: the file may be C under another name, or may write some.
func (r *Recorder) Comment(start, end int) {
	if !strings.HasPrefix(r.Text[start:end], "#define") {
		r.Inert(start, end)
	}
}
