package syntax_test

import (
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/fixture"
	"github.com/rflint/rflint/internal/syntax"
)

func TestWhoseFileItIs(t *testing.T) {
	for text, want := range map[string]bool{
		`device "a" {`:                          true,
		"Device \"a\" {\n}":                     true,
		"devise \"a\" {\n radio \"r\" {":        true,
		"a {\n b {\n tune_up { max_dbm = 8±1 }": true,
		"device “a” {":                          true,
		"x = \"${\n\ndevice \"a\" {\n}":         true,
		"/* open\ndevice \"a\" {\n}":            true,

		"": false, "locals { power = 4 }": false, "device = \"/dev/sda\"\nradio = true": false,
		"job \"j\" {\n resources {\n device \"nvidia/gpu\" {}\n}\n}": false,
		"# device \"a\" {\n/*\nradio \"r\" {\n*/":                    false,
		"script = <<EOT\ndevice \"a\" {\nEOT\n":                      false,
		"a = \"${b(\"}\")}\"\nc {\n device \"x\" {}\n}":              false,
	} {
		if got := syntax.IsRflint("a.HCL", text); got != want {
			t.Errorf("%q: got %v", text, got)
		}
	}
	if !syntax.IsRflint("a.rf.hcl", "") || syntax.IsRflint("a.tf", `device "a" {}`) {
		t.Error("the name must decide for .rf.hcl, and for what is not .hcl")
	}
}

func TestFormat(t *testing.T) {
	for text, want := range map[string]string{
		"a{\nlong=1 # why\n\tb= [ 1,2 ]\n}":  "a {\n  long = 1 # why\n  b    = [1, 2]\n}\n",
		"a {\r\nb=-1\r\n}\r\n\r\n\r\n":       "a {\r\n  b = -1\r\n}\r\n",
		"a = <<EOT\n   kept  as is\nEOT\n\n": "a = <<EOT\n   kept  as is\nEOT\n",
		"\n":                                 "",
	} {
		if got, problems := syntax.Format(fixture.Source(t, "a.hcl", text)); got != want || problems != nil {
			t.Errorf("%q: got %q %s", text, got, fixture.Messages(problems))
		}
	}
}

func TestQuoteKeepsTextAsText(t *testing.T) {
	for _, text := range []string{`a"b\`, "${1}%{if}", "$${", "tab\tline\n\x1b", "é±😀"} {
		expression, problems := hclsyntax.ParseExpression([]byte(syntax.Quote(text)), "", hcl.InitialPos)
		if value, _ := expression.Value(nil); problems.HasErrors() || value.AsString() != text {
			t.Errorf("%q is quoted as %s", text, syntax.Quote(text))
		}
	}
}

// FuzzGuard checks that the guard's lexer agrees with the library's: what it lets through holds no
// template, since the limits are not checked inside one.
func FuzzGuard(f *testing.F) {
	for _, seed := range []string{
		`a = "$${1} %%{x} \" \\"`, `a = "$$${1}"`, `a = "\$${1}"`, "a = <<E\n$${1}\n E\n", "a = <<-E\r\n${1}\r\nE\r\n",
		"a \"b\" c { /* \" */ d = 1.5e3 } // \"\n", "a = (1 ? [b.c, -2] : f(!3))\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		source, err := diagnostics.NewSource("a.hcl", []byte(text))
		if err != nil {
			return
		}
		for _, item := range syntax.NewOutline(source).Items {
			if !item.Parent.Span.Contains(item.NameSpan) {
				t.Errorf("%s lies outside its block", item.NameSpan.Text())
			}
		}
		if body, _ := syntax.Parse(source); body == nil {
			return
		}
		tokens, _ := hclsyntax.LexConfig([]byte(source.Text()), "", hcl.InitialPos)
		for _, token := range tokens {
			if token.Type == hclsyntax.TokenTemplateInterp || token.Type == hclsyntax.TokenTemplateControl {
				t.Fatalf("a template got past the guard in %q", source.Text())
			}
		}
	})
}
