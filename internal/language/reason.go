package language

import "strings"

// IsPlaceholder reports whether the reason for a waiver or a skip is still to be written.
func IsPlaceholder(reason string) bool {
	const todo = "TODO"
	reason = strings.TrimLeft(reason, " \t\r\n([<\"'*-")
	return reason == "" || len(reason) >= len(todo) && strings.EqualFold(reason[:len(todo)], todo)
}
