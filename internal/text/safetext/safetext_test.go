package safetext_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/text/safetext"
)

func TestTextStaysText(t *testing.T) {
	for _, c := range []struct {
		escape   func(string) string
		in, want string
	}{
		{safetext.Terminal, "é ±1", "é ±1"},
		{safetext.Terminal, "a\x1b[2J\r\n\u009b\u202e", `a\u001b[2J\u000d\u000a\u009b\u202e`},
		{safetext.Terminal, " ::error::x ##[y]", ` :\:error::x ##\[y]`},
		{safetext.Markdown, "<b>a|b & [x](y) @z", `&lt;b\>a\|b &amp; \[x\](y) \@z`},
		{safetext.Markdown, "http://a www.b", `http\://a www\.b`},
		{safetext.MarkdownItem, "1. a", `- 1\. a`},
		{safetext.Cell, " =1+1", "' =1+1"},
		{safetext.Cell, "a=1", "a=1"},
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
	fixture.Must(t, safetext.WriteJSON(&out, text))
	fixture.Must(t, json.Unmarshal([]byte(out.String()), &back))
	fixture.Lacks(t, out.String(), "##[", "\x1b", "\x7f", "\u009b", "\u202e")
	fixture.Equal(t, []string{back}, text)
}
