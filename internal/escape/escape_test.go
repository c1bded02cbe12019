package escape_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/escape"
	"github.com/rflint/rflint/internal/fixture"
)

func TestTextStaysText(t *testing.T) {
	for _, c := range []struct {
		escape   func(string) string
		in, want string
	}{
		{escape.Terminal, "é ±1", "é ±1"},
		{escape.Terminal, "a\x1b[2J\r\n\u009b\u202e", `a\u001b[2J\u000d\u000a\u009b\u202e`},
		{escape.Terminal, " ::error::x ##[y]", ` :\:error::x ##\[y]`},
		{escape.Markdown, "<b>a|b & [x](y) @z", `&lt;b\>a\|b &amp; \[x\](y) \@z`},
		{escape.Markdown, "http://a www.b", `http\://a www\.b`},
		{escape.MarkdownItem, "1. a", `- 1\. a`},
		{escape.Cell, " =1+1", "' =1+1"},
		{escape.Cell, "a=1", "a=1"},
	} {
		if got := c.escape(c.in); got != c.want {
			t.Errorf("%q: got %q, want %q", c.in, got, c.want)
		}
	}
}

func TestJSONIsInertAndLosesNothing(t *testing.T) {
	const text = "##[a] \x1b \x7f \u009b \u202e é"
	var out strings.Builder
	var back string
	fixture.Must(t, escape.WriteJSON(&out, text))
	fixture.Must(t, json.Unmarshal([]byte(out.String()), &back))
	fixture.Lacks(t, out.String(), "##[", "\x1b", "\x7f", "\u009b", "\u202e")
	fixture.Equal(t, []string{back}, text)
}
