package terminal

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Wrap breaks a paragraph into lines of at most the given width, where it can.
func Wrap(paragraph string, columns int) string {
	return strings.Join(Lines(strings.Join(strings.Fields(paragraph), " "), columns, columns), "\n")
}

// Hang wraps one line of text that follows a prefix, and indents the rest as far as the prefix goes.
// With 0 columns it leaves the line whole.
func Hang(prefix, text string, columns int) string {
	if columns == 0 {
		return prefix + text
	}
	indent := Width(prefix)
	return prefix + strings.Join(Lines(text, columns-indent, columns-indent), "\n"+strings.Repeat(" ", indent))
}

// Lines breaks text at spaces, into a first line of one width and others of another. A number stays with
// its unit and sign, and a word that is too long stays whole.
func Lines(text string, first, others int) []string {
	var lines []string
	start, end, used, room := 0, 0, 0, first
	for end < len(text) {
		next := phraseEnd(text, end)
		width := Width(text[end:next])
		if used > 0 && used+width > room && strings.TrimSpace(text[end:next]) != "" {
			lines = append(lines, text[start:end])
			start = next - len(strings.TrimLeft(text[end:next], " "))
			used, room, width = 0, others, Width(text[start:next])
		}
		used, end = used+width, next
	}
	return append(lines, text[start:])
}

// phraseEnd returns the end of the words from an offset on that must share a line.
func phraseEnd(text string, from int) int {
	word, end := wordAt(text, from)
	for {
		next, after := wordAt(text, end)
		if next == "" || !joined(word, next) {
			return end
		}
		word, end = next, after
	}
}

func wordAt(text string, from int) (word string, end int) {
	rest := strings.TrimLeft(text[from:], " ")
	word, _, _ = strings.Cut(rest, " ")
	return word, len(text) - len(rest) + len(word)
}

var (
	units = [...]string{"dB", "dBm", "dBi", "dBd", "dBuV", "dBµV", "W", "mW", "µW", "Hz", "kHz", "MHz", "GHz", "mm", "cm", "m", "g", "V", "%", "KiB", "MiB", "CFR"}
	signs = [...]string{"+", "-", "−", "±", "+/-", "<", ">", "≤", "≥", "<=", ">=", "~", "§"}
)

func joined(word, next string) bool {
	last, _ := utf8.DecodeLastRuneInString(word)
	head, _ := utf8.DecodeRuneInString(strings.TrimLeft(next, "+-−."))
	unit, _, _ := strings.Cut(strings.TrimRight(next, ".,;:)]\""), "/")
	// A line that starts with "::" would be a command to GitHub's runner.
	return strings.HasPrefix(next, "::") || unicode.IsDigit(last) && (slices.Contains(units[:], unit) || next == "±") ||
		unicode.IsDigit(head) && slices.Contains(signs[:], strings.TrimLeft(word, "(["))
}
