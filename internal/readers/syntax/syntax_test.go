package syntax_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"golang.org/x/text/unicode/norm"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/testsupport/fixture"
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

// structure lists the blocks and attributes that the library finds, with their places.
func structure(body *hclsyntax.Body) (list []string) {
	for _, a := range body.Attributes {
		list = append(list, fmt.Sprint(a.Name, a.NameRange.Start.Byte, a.SrcRange.End.Byte))
	}
	for _, b := range body.Blocks {
		label := norm.NFC.String(append([]string{""}, b.Labels...)[len(b.Labels)])
		list = append(append(list, fmt.Sprint(b.Type, len(b.Labels), label, b.TypeRange.Start.Byte, b.Range().End.Byte)), structure(b.Body)...)
	}
	return list
}

func outlined(block *syntax.Item) (list []string) {
	for _, item := range block.Children {
		if item.IsBlock {
			list = append(append(list, fmt.Sprint(item.Name, len(item.Texts), item.Label, item.Span.Start, item.Span.End)), outlined(item)...)
		} else {
			list = append(list, fmt.Sprint(item.Name, item.Span.Start, item.Value.End))
		}
	}
	return list
}

// FuzzParse checks that what Parse accepts is HCL, with the structure that the library finds, and
// holds no template, inside which the limits are not checked.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		`a = "$${1} %%{x} \" \\"`, `a = "$$${1}"`, `a = "\$${1}"`, "a = <<E\n$${1}\n E\n", "a = <<-E\r\n x\r\nE\r\n",
		"a \"b\\n\" c { /* \" */ d = 1.5e3 } // \"\n", "a = (1 ? [b.c, -2\n,] : f(!3)) # c\nb {\n\n}", fixture.Example(f, "handheld.hcl"),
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
		root, _ := syntax.Parse(source)
		if root == nil {
			return
		}
		content := []byte(source.Text() + "\n")
		tokens, _ := hclsyntax.LexConfig(content, "", hcl.InitialPos)
		for _, token := range tokens {
			if token.Type == hclsyntax.TokenTemplateInterp || token.Type == hclsyntax.TokenTemplateControl {
				t.Fatal("a template got past the guard")
			}
		}
		file, problems := hclsyntax.ParseConfig(content, "", hcl.InitialPos)
		for _, p := range problems {
			if p.Summary != "Attribute redefined" { // The decoder reports that.
				t.Error(p)
			}
		}
		if body, isBody := file.Body.(*hclsyntax.Body); isBody && len(problems) == 0 {
			fixture.Equal(t, slices.Sorted(slices.Values(outlined(root))), slices.Sorted(slices.Values(structure(body)))...)
		}
	})
}
