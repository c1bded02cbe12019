package diagnostics

import (
	"encoding/xml"
	"fmt"
	"io"

	"github.com/rflint/rflint/internal/text/safetext"
)

type (
	junitSuites struct {
		XMLName xml.Name `xml:"testsuites"`
		junitTotals
		Suite struct {
			junitTotals
			Cases []junitCase `xml:"testcase"`
		} `xml:"testsuite"`
	}
	junitTotals struct {
		Name     string `xml:"name,attr"`
		Tests    int    `xml:"tests,attr"`
		Failures int    `xml:"failures,attr"`
		Errors   int    `xml:"errors,attr"`
	}
	junitCase struct {
		Name    string        `xml:"name,attr"`
		Class   string        `xml:"classname,attr"`
		File    string        `xml:"file,attr"`
		Line    int           `xml:"line,attr,omitempty"`
		Failure *junitFailure `xml:"failure"`
		Output  string        `xml:"system-out,omitempty"`
	}
	junitFailure struct {
		Type    string `xml:"type,attr"`
		Message string `xml:"message,attr"`
		Text    string `xml:",chardata"`
	}
)

// WriteJUnit writes JUnit XML: a test case for each diagnostic, which fails if fails says so, and
// a passing one for each checked file without any.
func WriteJUnit(w io.Writer, list []Diagnostic, checked []*Source, fails func(Severity) bool) error {
	totals := junitTotals{Name: "rflint"}
	var cases []junitCase
	reported := map[*Source]bool{}
	// CI servers merge cases of one name, so a repeat is numbered.
	seen := map[[2]string]int{}
	for _, d := range list {
		reported[d.Span.Source] = true
		path, title := safetext.Terminal(d.Span.Source.RepoPath), safetext.Terminal(d.Title)
		c := junitCase{Name: d.Code + ": " + title, Class: path, File: path, Line: d.Span.Range().Start.Line}
		key := [2]string{path, c.Name}
		if seen[key]++; seen[key] > 1 {
			c.Name += fmt.Sprintf(" (%d)", seen[key])
		}
		text := safetext.Terminal(fmt.Sprintf("%s: %s: %s", d.Span, d.Severity, d.Message()))
		if fails(d.Severity) {
			c.Failure = &junitFailure{Type: d.Code, Message: title, Text: text}
			totals.Failures++
		} else {
			c.Output = text
		}
		cases = append(cases, c)
	}
	for _, source := range checked {
		if path := safetext.Terminal(source.RepoPath); !reported[source] {
			cases = append(cases, junitCase{Name: "no findings in this file", Class: path, File: path})
		}
	}
	totals.Tests = len(cases)
	document := junitSuites{junitTotals: totals}
	document.Suite.junitTotals, document.Suite.Cases = totals, cases
	body, err := xml.MarshalIndent(document, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, body)
	return err
}
