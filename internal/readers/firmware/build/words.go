package build

import (
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/firmware/record"
)

// wordEnd returns the end of the shell's word at an offset. It fails if a quote or bracket stays open.
func wordEnd(text string, i int) (end int, ok bool) {
	// open holds the closers that are awaited.
	open := make([]byte, 0, language.MaxNesting)
	for ; i < len(text) && len(open) <= language.MaxNesting; i++ {
		var awaited byte
		if len(open) > 0 {
			awaited = open[len(open)-1]
		}
		switch c := text[i]; {
		case len(open) > 0 && c == awaited:
			open = open[:len(open)-1]
		case awaited == '\'':
		case c == '\\':
			if i++; strings.HasPrefix(text[min(i, len(text)):], "\r\n") {
				i++
			}
		case c == '`':
			open = append(open, c)
		case strings.HasPrefix(text[i:], "${"):
			open, i = append(open, '}'), i+1
		case strings.HasPrefix(text[i:], "$("):
			open, i = append(open, ')'), i+1
		case awaited == '"':
		case isQuote(c):
			open = append(open, c)
		case c == '(' && (awaited == ')' || i > 0 && text[i-1] == '='):
			open = append(open, ')')
		case c == '#' && awaited == ')' && record.IsBlank(text[i-1]):
			i = record.Through(text, i, "\n") - 1
		case awaited == 0 && (record.IsBlank(c) || isOperator(c)):
			return i, true
		}
	}
	return len(text), len(open) == 0
}

func isOperator(c byte) bool { return strings.IndexByte(";&|()<>", c) >= 0 }

// isInKey allows for the paths of uci and nvram: wireless.@wifi-device[0].txpower, 0:maxp2ga0.
func isInKey(c byte) bool { return record.IsName(c) || strings.IndexByte(".-@[]:/${}", c) >= 0 }

// runsAnother reports whether a program runs the command that follows it.
func runsAnother(program string) bool {
	switch program {
	case "sudo", "doas", "env", "exec", "command", "builtin", "nohup", "time", "busybox", "RUN", "!":
		return true
	}
	return false
}

// stores reports whether a program is known to keep the value of an argument NAME=value.
func stores(program string) bool {
	switch program {
	case "export", "readonly", "declare", "typeset", "uci", "nvram":
		return true
	}
	return false
}

// onlyUses reports whether a program's argument is a message, a pattern or a test, even if it looks like NAME=value.
func onlyUses(program, argument string) bool {
	switch program {
	case "echo", "printf", "logger":
		return !strings.HasPrefix(argument, "CONFIG_")
	case "let", "grep", "sed", "[", "[[", "test":
		return true
	}
	return false
}
