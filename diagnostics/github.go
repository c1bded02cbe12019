package diagnostics

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/text/safetext"
)

// githubMessageBytes keeps a message under the 4,096 characters at which GitHub cuts it.
const githubMessageBytes = 4000

// WriteGitHub writes GitHub Actions annotations. The worst come first, since a step shows only
// ten of each level.
func WriteGitHub(w io.Writer, list []Diagnostic) error {
	data := strings.NewReplacer("%", "%25", "\n", "%0A")
	property := strings.NewReplacer("%", "%25", ":", "%3A", ",", "%2C")
	for _, d := range worstFirst(list) {
		level, r := string(d.Severity), d.Span.Range()
		if d.Severity == Note {
			level = "notice"
		}
		place := fmt.Sprintf("file=%s,line=%d,endLine=%d", property.Replace(safetext.Terminal(d.Span.Source.RepoPath)), r.Start.Line, r.End.Line)
		if r.Start.Line == r.End.Line { // GitHub takes columns on a single line only.
			place += fmt.Sprintf(",col=%d,endColumn=%d", r.Start.Column, r.End.Column)
		}
		title := property.Replace("rflint " + d.Code)
		if _, err := fmt.Fprintf(w, "::%s %s,title=%s::%s\n", level, place, title, data.Replace(d.annotation())); err != nil {
			return err
		}
	}
	return nil
}

// annotation puts the way out before the list of places, which may be cut.
func (d Diagnostic) annotation() string {
	lines := []string{join(": ", d.Title, d.Label)}
	notes := d.notes()
	lines = slices.Concat(lines, notes[len(d.Related):], notes[:len(d.Related)])
	for i, line := range lines {
		lines[i] = safetext.Terminal(line)
	}
	message := strings.Join(lines, "\n")
	if len(message) > githubMessageBytes {
		return strings.ToValidUTF8(message[:githubMessageBytes], "") + "…"
	}
	return message
}

func worstFirst(list []Diagnostic) []Diagnostic {
	order := []Severity{Error, Warning, Note}
	return slices.SortedStableFunc(slices.Values(list), func(a, b Diagnostic) int {
		return slices.Index(order, a.Severity) - slices.Index(order, b.Severity)
	})
}

// WriteMarkdown writes a table of the diagnostics, worst first, in about maxBytes at most.
// It says how many did not fit.
func WriteMarkdown(w io.Writer, list []Diagnostic, maxBytes int) error {
	if len(list) == 0 {
		return nil
	}
	var out strings.Builder
	out.WriteString("| Severity | Check | Where | Finding |\n|---|---|---|---|\n")
	for i, d := range worstFirst(list) {
		where := fmt.Sprintf("%s:%d", d.Span.Source.RepoPath, d.Span.Range().Start.Line)
		row := fmt.Sprintf("| %s | `%s` | %s | %s |\n", d.Severity, d.Code, safetext.Markdown(where),
			safetext.Markdown(join("; ", join(": ", d.Title, d.Label), d.Help)))
		if out.Len()+len(row) > maxBytes {
			fmt.Fprintf(&out, "\n%d more did not fit here.\n", len(list)-i)
			break
		}
		out.WriteString(row)
	}
	_, err := io.WriteString(w, out.String()+"\n")
	return err
}
