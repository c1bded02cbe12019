package syntax

import (
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/hashicorp/hcl/v2/hclwrite"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/textfile"
)

// Parse guards and parses a source. It returns either a body or problems.
func Parse(source *diagnostics.Source) (*hclsyntax.Body, []diagnostics.Diagnostic) {
	problems := guardSource(source)
	if len(problems) > 0 {
		return nil, problems
	}
	file, found := hclsyntax.ParseConfig([]byte(source.Text()), source.Name, hcl.InitialPos)
	for _, d := range found {
		at := source.Span(0, 0)
		if d.Subject != nil {
			at = source.Span(min(d.Subject.Start.Byte, len(source.Text())), min(d.Subject.End.Byte, len(source.Text())))
		}
		if len(problems) == language.MaxProblems {
			return nil, append(problems, TooManyProblems(at))
		}
		problems = append(problems, Problem(CodeSyntax, at, strings.ToLower(d.Summary), d.Detail))
	}
	if body, isBody := file.Body.(*hclsyntax.Body); isBody && len(problems) == 0 {
		return body, nil
	}
	return nil, problems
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
	return text + textfile.Newline(source.Text()), nil
}
