package memo

import (
	"regexp"
	"sync"
)

// Pattern returns a regular expression that is compiled at its first use, to keep start-up short.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
