package syntax

import (
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/hashicorp/hcl/v2/hclwrite"
	"github.com/zclconf/go-cty/cty"
	"golang.org/x/text/unicode/norm"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/text/charset"
)

// Parse guards and parses a source. It returns either the root of its outline or problems.
//
// The guard has checked the structure, so the outline is exact, and the HCL library is given only
// the values and labels that are more than a plain number or plain text. Giving it the whole file
// would double the time of a run.
func Parse(source *diagnostics.Source) (*Item, []diagnostics.Diagnostic) {
	problems := guardSource(source)
	if len(problems) > 0 {
		return nil, problems
	}
	parse := func(at diagnostics.Span) hclsyntax.Expression {
		// A heredoc ends only with its line.
		expression, found := hclsyntax.ParseExpression([]byte(at.Text()+"\n"), source.Name, hcl.Pos{Byte: at.Start})
		if len(found) > 0 {
			if subject := found[0].Subject; subject != nil {
				at = source.Span(min(subject.Start.Byte, at.End), min(subject.End.Byte, at.End))
			}
			problems = append(problems, Problem(CodeSyntax, at, strings.ToLower(found[0].Summary), found[0].Detail))
		}
		return expression
	}
	outline := NewOutline(source)
	for _, item := range outline.Items {
		if len(problems) >= language.MaxProblems {
			return nil, append(problems, TooManyProblems(item.NameSpan))
		}
		if item.IsBlock {
			readLabels(item, parse)
		} else if text := item.Value.Text(); isPlainText(text) {
			at := hcl.Range{Start: hcl.Pos{Byte: item.Value.Start}, End: hcl.Pos{Byte: item.Value.End}}
			item.Expression = &hclsyntax.LiteralValueExpr{Val: cty.StringVal(text[1 : len(text)-1]), SrcRange: at}
		} else if _, err := ParseNumber(item.Value.Text()); err != nil {
			item.Expression = parse(item.Value)
		}
	}
	if len(problems) > 0 {
		return nil, problems
	}
	return outline.Root, nil
}

// isPlainText reports whether a value is one quoted text with nothing in it to resolve.
func isPlainText(value string) bool {
	return len(value) >= 2 && value[0] == '"' && value[len(value)-1] == '"' &&
		!strings.ContainsFunc(value[1:len(value)-1], func(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune(`"\$%`, r) })
}

// readLabels resolves escapes, and composes accents as the library does in the values that name a label.
func readLabels(block *Item, parse func(diagnostics.Span) hclsyntax.Expression) {
	for _, label := range block.Texts {
		if block.Label = Unquote(label.Text()); !strings.ContainsAny(label.Text(), `\$%`) {
			block.Label = norm.NFC.String(block.Label)
		} else if text, problems := parse(label).Value(nil); !problems.HasErrors() && text.IsKnown() {
			block.Label = text.AsString()
		}
	}
}

// Format returns a source's text in HCL's canonical layout, with its own line ends. Text that does
// not parse is not formatted: its problems are returned instead.
func Format(source *diagnostics.Source) (string, []diagnostics.Diagnostic) {
	if _, problems := Parse(source); len(problems) > 0 {
		return "", problems
	}
	text := strings.TrimRight(string(hclwrite.Format([]byte(source.Text()))), " \r\n")
	if text == "" {
		return "", nil
	}
	return text + charset.Newline(source.Text()), nil
}
