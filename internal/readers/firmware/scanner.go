package firmware

import (
	"strings"

	"github.com/rflint/rflint/internal/support/memo"
)

// longestValue bounds the search for a value's end. A longer one cannot be read.
const longestValue = 4096

// scanner finds names and their values in text without comments.
type scanner struct {
	dialect
	text string
	// searched counts the bytes looked at for values, to keep odd text from taking quadratic time.
	searched int
}

type extent struct{ start, end int }

// name is one use of a name.
type name struct {
	extent
	// directive is set after #define or CMake's set(, and flag after a compiler's -D.
	directive, flag bool
	// leads is set for the first name on a line.
	leads bool
	// declared is set after the words of a Kconfig file that bring in a symbol or choose one.
	declared bool
}

func isNameByte(c byte) bool {
	return c == '_' || c == '-' || c == '.' || c >= '0' && c <= '9' || c|0x20 >= 'a' && c|0x20 <= 'z'
}

// names yields every name. A devicetree property such as "vendor,tx-power" is yielded both whole
// and after its comma, since in other files a comma parts two names.
func (s *scanner) names(yield func(name) bool) {
	var previous extent
	for i := 0; i < len(s.text); i++ {
		if !isNameByte(s.text[i]) {
			continue
		}
		n := name{extent: extent{i, i}}
		for n.end < len(s.text) && isNameByte(s.text[n.end]) {
			n.end++
		}
		word, gap := s.text[previous.start:previous.end], s.text[previous.end:n.start]
		n.leads = previous.end == 0 || strings.Contains(gap, "\n") || word == "-"
		n.flag = word == "-D"
		n.declared = !n.leads && !s.slashes && (word == "config" || word == "configdefault" || word == "choice" || word == "default")
		n.directive = word == "define" && !n.leads || s.cmake && strings.EqualFold(word, "set") && strings.TrimSpace(gap) == "("
		if gap == "," && !yield(name{extent: extent{previous.start, n.end}}) {
			return
		}
		previous, i = n.extent, n.end
		if text := s.text[n.start:n.end]; len(text) > 2 && strings.HasPrefix(text, "-D") {
			n.start, n.flag = n.start+2, true
		} else if text[0] == '.' {
			n.start++ // A field of a C initializer.
		}
		if !yield(n) {
			return
		}
	}
}

// valueOf returns the value that a name is given, which is empty if it cannot be made out.
// It reports false if the name is only mentioned.
func (s *scanner) valueOf(n name) (extent, bool) {
	rest := strings.TrimLeft(s.text[n.end:min(len(s.text), n.end+longestValue)], `"'`)
	blanks := " \t"
	if s.slashes && !n.directive {
		blanks += "\r\n"
	}
	rest = strings.TrimLeft(rest, blanks)
	at := min(len(s.text), n.end+longestValue) - len(rest)
	unknown := extent{n.end, n.end}
	quoted := strings.HasPrefix(s.text[n.end:], `"`)
	switch {
	case n.directive && s.cmake:
		return s.word(at), true
	case n.directive && strings.HasPrefix(s.text[n.end:], "("):
		return unknown, true // A macro with parameters.
	case n.directive:
		return s.until(n.end, "\n"), true
	case strings.HasPrefix(rest, "=="):
		return unknown, false
	case strings.HasPrefix(rest, "=") && (n.flag || s.cmake):
		return s.word(at + 1), true
	case strings.HasPrefix(rest, "="):
		return s.assigned(at + 1), true
	case strings.HasPrefix(rest, ":=") || strings.HasPrefix(rest, "?="):
		return s.assigned(at + 2), true
	case n.flag:
		return unknown, true
	case strings.HasPrefix(rest, ":") && (quoted || !s.slashes):
		return s.assigned(at + 1), true
	}
	return unknown, s.setsUnreadably(n, rest)
}

var (
	// asData takes a name whose value stands in a field beside it, as in YAML, JSON and XML.
	asData = memo.Pattern(`^[,\s]*"?(?i:value|default)"?\s*[:=]`)
	// withType takes a declaration with a type or indexes between its name and its value.
	withType  = memo.Pattern(`^(?::[^=\n,(){}:]+|(?:\[[^\]\n]*\][ \t]*)+)=[^=]`)
	asField   = memo.Pattern(`^: *-?\d`)
	asElement = memo.Pattern(`^>\s*-?[\d.]+\s*<`)
)

// setsUnreadably reports whether what follows a name gives it a value in a form that is not known.
func (s *scanner) setsUnreadably(n name, rest string) bool {
	if len(rest) > 1 && rest[1] == '=' && strings.IndexByte("+-*/|&^", rest[0]) >= 0 {
		return true
	}
	const nearby = 80
	next := rest[:min(len(rest), nearby)]
	before := strings.TrimRight(s.text[max(0, n.start-nearby):n.start], " \t\r\n")
	if strings.HasSuffix(before, "case") {
		return false
	}
	isField := strings.HasSuffix(before, "{") || strings.HasSuffix(before, ",")
	if asData().MatchString(next) || withType().MatchString(next) || asElement().MatchString(next) || isField && asField().MatchString(next) {
		return true
	}
	rest = strings.TrimPrefix(rest, "-")
	return rest != "" && (rest[0] == '{' || rest[0] == '(' || n.leads && rest[0] >= '0' && rest[0] <= '9')
}

// assigned returns the value after an assignment's sign.
func (s *scanner) assigned(from int) extent {
	if s.slashes {
		return s.until(from, ";,})")
	}
	return s.until(from, "\n;#")
}

// word returns a value on a command line, which ends at a blank or at the end of what wraps it.
func (s *scanner) word(from int) extent {
	const ends = " \t\r\n;,)]"
	if rest := s.text[from:]; strings.HasPrefix(rest, `"`) || strings.HasPrefix(rest, "'") {
		return s.until(from, ends)
	}
	return s.until(from, ends+`"'`)
}

// until returns the text up to one of the ends that stands outside brackets, without blanks around it.
func (s *scanner) until(from int, ends string) extent {
	limit, depth, end := min(len(s.text), from+longestValue), 0, from
	for ; end < limit; end++ {
		c := s.text[end]
		if strings.IndexByte(ends, c) >= 0 && (depth == 0 || c == ';' || c == '\n') && (c != ',' || !continuesList(s.text[end+1:limit])) {
			break
		}
		switch c {
		case '(', '{', '[':
			depth++
		case ')', '}', ']':
			depth--
		}
	}
	value := strings.TrimLeft(s.text[from:end], " \t\r\n")
	if s.searched += end - from; value == "" || end == from+longestValue || s.searched > 4*len(s.text) {
		return extent{from, from}
	}
	return extent{end - len(value), end - len(value) + len(strings.TrimRight(value, " \t\r\n"))}
}

// continuesList reports whether what follows a comma is another item, and not the next setting.
func continuesList(rest string) bool {
	rest = strings.TrimLeft(rest, " \t\r\n")
	return rest != "" && strings.IndexByte("0123456789<(/+-", rest[0]) >= 0
}
