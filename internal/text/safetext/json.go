package safetext

import (
	"encoding/json"
	"io"
	"strings"
)

// JSON returns a value, indented after a prefix, in a form that is also inert in a terminal or a CI log.
func JSON[T any](value T, prefix string) (string, error) {
	var buffer strings.Builder
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return "", err
	}
	text := strings.TrimSuffix(buffer.String(), "\n")
	if !isPrintableASCII(text) {
		text = replaceDriving(text, `\u%04x`)
	}
	return indent(strings.ReplaceAll(text, "##[", `##\u005b`), prefix), nil
}

// indent lays out valid, compact JSON as [json.Indent] does. That checks the text again, which doubles
// the time of a large document.
func indent(compact, prefix string) string {
	out, depth := make([]byte, 0, 2*len(compact)), 0
	newLine := func() {
		out = append(append(out, '\n'), prefix...)
		for range depth {
			out = append(out, "  "...)
		}
	}
	for i := 0; i < len(compact); i++ {
		switch c := compact[i]; c {
		case '"':
			start := i
			for i++; compact[i] != '"'; i++ {
				if compact[i] == '\\' {
					i++
				}
			}
			out = append(out, compact[start:i+1]...)
		case '{', '[':
			if next := compact[i+1]; next == '}' || next == ']' {
				out, i = append(out, c, next), i+1
				continue
			}
			out, depth = append(out, c), depth+1
			newLine()
		case '}', ']':
			depth--
			newLine()
			out = append(out, c)
		case ',':
			out = append(out, c)
			newLine()
		case ':':
			out = append(out, ": "...)
		default:
			out = append(out, c)
		}
	}
	return string(out)
}

// WriteJSON writes a whole document as [JSON] gives it.
func WriteJSON[T any](w io.Writer, document T) error {
	text, err := JSON(document, "")
	if err == nil {
		_, err = io.WriteString(w, text+"\n")
	}
	return err
}
