package firmware

import (
	"strconv"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/support/memo"
)

// literal is a number at a place in a value.
type literal struct {
	value      float64
	start, end int
}

var (
	numberPattern = memo.Pattern(`^[+-]? ?(?:0[xX][0-9a-fA-F]+|\d+(?:\.\d*)?[fF]?)[uUlL]{0,3}`)
	bitsPattern   = memo.Pattern(`^/bits/\s+\d+`)
)

// deepestWrapping bounds the brackets and quotes around a number.
const deepestWrapping = 8

// literals reads a value that is a number or a list of numbers, bare, quoted or in brackets.
// It never picks a number out of anything else.
type literals struct {
	text string
	at   int
	// octal is set where a leading 0 means base 8.
	octal bool
	found []literal
}

func readLiterals(text string, start, end int, octal bool) ([]literal, bool) {
	l := literals{text: text[:end], at: start, octal: octal}
	complete := l.list(0, false) && l.at == end
	return l.found, complete
}

// peek skips blanks and returns the next byte, or 0 at the end.
func (l *literals) peek() byte {
	for ; l.at < len(l.text); l.at++ {
		if c := l.text[l.at]; strings.IndexByte(" \t\r\n", c) < 0 {
			return c
		}
	}
	return 0
}

// list reads items between commas or, in devicetree cells, blanks.
func (l *literals) list(depth int, cells bool) bool {
	for l.item(depth) {
		switch c := l.peek(); {
		case c == ',' && !cells:
			if l.at++; strings.IndexByte("\x00}]", l.peek()) >= 0 {
				return true
			}
		case !cells || c != '(' && (c < '0' || c > '9'):
			return true
		}
	}
	return false
}

func (l *literals) item(depth int) bool {
	if l.peek() == '/' {
		l.at += len(bitsPattern().FindString(l.text[l.at:]))
	}
	opener := l.peek()
	kind := strings.IndexByte(`(<{["'`, opener)
	if kind < 0 {
		return l.number()
	}
	// In C, '5' is 53, and in a devicetree [50] is hexadecimal.
	if depth == deepestWrapping || l.octal && (opener == '\'' || opener == '[') {
		return false
	}
	l.at++
	if opener == '(' && !l.item(depth+1) || opener != '(' && !l.list(depth+1, opener == '<') || l.peek() != `)>}]"'`[kind] {
		return false
	}
	l.at++
	return true
}

func (l *literals) number() bool {
	written := numberPattern().FindString(l.text[l.at:])
	digits := strings.ToLower(strings.TrimRight(strings.TrimLeft(written, "+- "), "uUlL"))
	var value float64
	var err error
	if strings.HasPrefix(digits, "0x") || l.octal && strings.HasPrefix(digits, "0") && !strings.Contains(digits, ".") {
		var whole int64
		whole, err = strconv.ParseInt(digits, 0, 64)
		value = float64(whole)
	} else {
		value, err = strconv.ParseFloat(strings.TrimSuffix(digits, "f"), 64)
	}
	if err != nil || !language.InMagnitude(value) {
		return false
	}
	if strings.HasPrefix(written, "-") {
		value = 0 - value
	}
	l.found = append(l.found, literal{value, l.at, l.at + len(written)})
	l.at += len(written)
	return true
}
