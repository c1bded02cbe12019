package diagnostics_test

import (
	"encoding/json"
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// finding points at the 10.6 in text.
func finding(t *testing.T, text string, severity diagnostics.Severity) diagnostics.Diagnostic {
	t.Helper()
	source := fixture.Source(t, "a.hcl", text)
	source.RepoPath = "sub dir/a,b:c.hcl"
	at := strings.Index(source.Text(), "10.6")
	return diagnostics.Diagnostic{Code: "code", Severity: severity, Title: "title", Label: "label", Span: source.Span(at, at+4)}
}

func TestColumnsAreCodePointsAndBytesAreTheFilesOwn(t *testing.T) {
	const text = "a\n/* é± */ 10.6\n"
	for saving, stored := range map[string]int{"no final newline": 13, "UTF-8 with BOM": 16, "Windows-1252": 11, "UTF-16LE": 24, "CRLF": 14, "CR": 13} {
		got := finding(t, fixture.Savings[saving](text), diagnostics.Error).Span.Range().Start
		if want := (diagnostics.Position{Line: 2, Column: 10, Byte: stored}); got != want {
			t.Errorf("%s: got %+v, want %+v", saving, got, want)
		}
	}
}

func TestCaretsStandUnderTheValue(t *testing.T) {
	var out strings.Builder
	fixture.Must(t, diagnostics.WriteText(&out, []diagnostics.Diagnostic{finding(t, "\t/*無線\x1b*/ 10.6\r\n", diagnostics.Error)}, false))
	fixture.Equal(t, strings.Split(out.String(), "\n"), "error[code]: title", " --> a.hcl:1:10", "  |",
		`1 |     /*無線\u001b*/ 10.6`,
		"  |                    ^^^^ label", "", "")
}

func TestGitHubEscapesCutsAndPutsTheWorstFirst(t *testing.T) {
	note, long := finding(t, "10.6", diagnostics.Note), finding(t, "10.6", diagnostics.Error)
	note.Title, note.Help, long.Help = "50%\n::stop-commands::x ##[y]", "help", strings.Repeat("é", 5000)
	var out strings.Builder
	fixture.Must(t, diagnostics.WriteGitHub(&out, []diagnostics.Diagnostic{note, long}))
	lines := strings.Split(out.String(), "\n")
	if !strings.HasPrefix(lines[0], "::error ") || len([]rune(lines[0])) > 4096 {
		t.Errorf("the first line has %d characters: %.50s", len([]rune(lines[0])), lines[0])
	}
	fixture.Equal(t, lines[1:], `::notice file=sub dir/a%2Cb%3Ac.hcl,line=1,endLine=1,col=1,endColumn=5,title=rflint code::50%25\u000a::stop-commands::x ##\[y]: label%0Ahelp: help`, "")
}

func TestMarkdownSaysWhatDidNotFit(t *testing.T) {
	var out strings.Builder
	fixture.Must(t, diagnostics.WriteMarkdown(&out, slices.Repeat([]diagnostics.Diagnostic{finding(t, "10.6", diagnostics.Error)}, 100), 130))
	fixture.Contains(t, out.String(), "| error | `code` | sub dir/a,b:c.hcl:1 | title: label |\n\n99 more did not fit")
}

func TestGitLabFingerprintsAreDistinctAndSurviveMovedLines(t *testing.T) {
	type issue struct {
		Description, Fingerprint, Severity string
		Check                              string `json:"check_name"`
		Location                           struct {
			Path  string
			Lines struct{ Begin int }
		}
	}
	write := func(text string) (issues []issue) {
		var out strings.Builder
		d := finding(t, text, diagnostics.Error)
		fixture.Must(t, diagnostics.WriteGitLab(&out, []diagnostics.Diagnostic{d, d}))
		fixture.Must(t, json.Unmarshal([]byte(out.String()), &issues))
		return issues
	}
	before, after := write("10.6"), write("\n\n10.6")
	fixture.Equal(t, []string{after[0].Description, after[0].Check, after[0].Severity, after[0].Location.Path}, "title: label", "code", "critical", "sub dir/a,b:c.hcl")
	if before[0].Fingerprint == before[1].Fingerprint || before[1].Fingerprint != after[1].Fingerprint || after[0].Location.Lines.Begin != 3 {
		t.Errorf("before %+v\nafter %+v", before, after)
	}
}

func TestJUnitFailsOnlyWhatFailsTheRun(t *testing.T) {
	failing := finding(t, "10.6", diagnostics.Error)
	failing.Title = "<a>\x01"
	var out strings.Builder
	fixture.Must(t, diagnostics.WriteJUnit(&out, []diagnostics.Diagnostic{failing, finding(t, "10.6", diagnostics.Warning)},
		[]*diagnostics.Source{failing.Span.Source, fixture.Source(t, "clean.hcl", "")}, func(s diagnostics.Severity) bool { return s == diagnostics.Error }))
	var suites struct {
		Tests    int `xml:"tests,attr"`
		Failures []struct {
			Message string `xml:"message,attr"`
		} `xml:"testsuite>testcase>failure"`
	}
	fixture.Must(t, xml.Unmarshal([]byte(out.String()), &suites))
	if suites.Tests != 3 || len(suites.Failures) != 1 || suites.Failures[0].Message != `<a>\u0001` {
		t.Error(out.String())
	}
}

func TestPositionsAlongALongLine(t *testing.T) {
	// Each pair is 2 code points: 5 bytes of UTF-8, and 4 of UTF-16.
	text := "a\n" + strings.Repeat("é線", 1000) + "\nb"
	for saving, pairBytes := range map[string]int{"no final newline": 5, "UTF-16LE without BOM": 4} {
		source := fixture.Source(t, "a.hcl", fixture.Savings[saving](strings.Repeat(" ", 512)+text))
		lineStart := source.Span(514, 514).Range().Start.Byte
		for pairs := range 1001 {
			got := source.Span(514+5*pairs, 514+5*pairs).Range().Start
			fixture.Equal(t, []diagnostics.Position{got}, diagnostics.Position{Line: 2, Column: 1 + 2*pairs, Byte: lineStart + pairBytes*pairs})
		}
		fixture.Equal(t, []string{source.Span(len(source.Text()), len(source.Text())).String()}, "a.hcl:3:2")
	}
}

func TestTextWrapsToATerminal(t *testing.T) {
	d := finding(t, "tune_up { max_dbm = 10.6 } # as the laboratory measured it in March", diagnostics.Error)
	d.Title, d.Label, d.Help = "the radio is not exempt at 2480 MHz and 5 mm", "11 mW gives 3.5, over 3.0", "lower the tune-up by at least 0.83 dB or more"
	var out strings.Builder
	fixture.Must(t, diagnostics.WriteWrapped(&out, []diagnostics.Diagnostic{d}, false, 45))
	fixture.Equal(t, strings.Split(out.String(), "\n"),
		"error[code]: the radio is not exempt at",
		"    2480 MHz and 5 mm",
		" --> a.hcl:1:21",
		"  |",
		"1 | …_up { max_dbm = 10.6 } # as the labo…",
		"  |                  ^^^^",
		"  | 11 mW gives 3.5, over 3.0",
		"  = help: lower the tune-up by at least",
		"      0.83 dB or more", "", "")
}

func TestSARIFDoublesBracesAndCapsRelatedPlaces(t *testing.T) {
	d := finding(t, "10.6", diagnostics.Error)
	d.Title, d.Related = "add sources {} or {0}", slices.Repeat([]diagnostics.Related{{Span: d.Span, Name: "{a}"}}, 2000)
	var out strings.Builder
	fixture.Must(t, diagnostics.WriteSARIF(&out, []diagnostics.Diagnostic{d}, "1", []diagnostics.Check{{Code: "code", Help: "write {}"}}))
	fixture.Contains(t, out.String(), `"add sources {{}} or {{0}}: label`, `"text": "{{a}}"`, `"write {{}}"`, `"id": 100,`)
	fixture.Lacks(t, out.String(), `"id": 101,`)
}
