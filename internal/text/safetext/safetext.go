// Package safetext keeps users' text as text in terminals, CI logs, Markdown, CSV and JSON.
package safetext

import (
	"fmt"
	"strings"
	"unicode"
)

// drives reports whether a terminal would act on r, or reorder the line around it.
func drives(r rune) bool {
	return unicode.IsControl(r) || r >= 0x2028 && r <= 0x202e || r >= 0x2066 && r <= 0x2069
}

func replaceDriving(s, format string) string {
	if !strings.ContainsFunc(s, drives) {
		return s
	}
	var out strings.Builder
	for _, r := range s {
		if drives(r) {
			fmt.Fprintf(&out, format, r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// Controls spells out the control characters in s, line ends too.
func Controls(s string) string {
	if isPrintableASCII(s) {
		return s
	}
	return replaceDriving(strings.ToValidUTF8(s, "\uFFFD"), `\u%04x`)
}

func isPrintableASCII(s string) bool {
	for i := range len(s) {
		if s[i] < ' ' || s[i] > '~' {
			return false
		}
	}
	return true
}

// Terminal makes s one inert line for a terminal or a CI log. GitHub's runner takes "::" at the
// start of a line, and "##[" anywhere, as a command.
func Terminal(s string) string {
	s = strings.ReplaceAll(Controls(s), "##[", `##\[`)
	if strings.HasPrefix(strings.TrimSpace(s), "::") {
		return strings.Replace(s, "::", `:\:`, 1)
	}
	return s
}

// Markdown makes s plain text on one line of GitHub-flavoured Markdown, in a table cell too.
// The line must not start with s.
func Markdown(s string) string {
	var out strings.Builder
	s = Controls(s)
	written := 0
	for i := range len(s) {
		var escaped string
		switch s[i] {
		case '<':
			escaped = "&lt;"
		case '&':
			escaped = "&amp;"
		case ':', '.':
			if strings.HasPrefix(s[i:], "://") || strings.HasSuffix(s[:i+1], "www.") {
				escaped = `\` + s[i:i+1]
			}
		case '\\', '`', '*', '_', '[', ']', '>', '|', '#', '~', '$', '@':
			escaped = `\` + s[i:i+1]
		}
		if escaped != "" {
			out.WriteString(s[written:i])
			out.WriteString(escaped)
			written = i + 1
		}
	}
	if written == 0 {
		return s
	}
	return out.String() + s[written:]
}

// Cell keeps a spreadsheet from taking s as a formula.
func Cell(s string) string {
	s = Terminal(s)
	if trimmed := strings.TrimSpace(s); trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return "'" + s
	}
	return s
}

// MarkdownItem returns a list item that holds s as plain text.
func MarkdownItem(s string) string {
	s = strings.TrimSpace(Markdown(s))
	// A leading sign or "1." would start a list of its own.
	if digits := len(s) - len(strings.TrimLeft(s, "0123456789")); digits < len(s) && strings.IndexByte("-+.)", s[digits]) >= 0 {
		s = s[:digits] + `\` + s[digits:]
	}
	return "- " + s
}

// MarkdownTable returns the lines of a table of plain text, whose first row is its header.
func MarkdownTable(rows [][]string) []string {
	var lines []string
	for i, row := range rows {
		if lines = append(lines, MarkdownRow(row)); i == 0 {
			lines = append(lines, "|"+strings.Repeat("---|", len(row)))
		}
	}
	return lines
}

// MarkdownRow returns one line of a table.
func MarkdownRow(cells []string) string {
	escaped := make([]string, len(cells))
	for i, cell := range cells {
		escaped[i] = Markdown(cell)
	}
	return "| " + strings.Join(escaped, " | ") + " |"
}
