package diagnostics

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/fatih/color"

	"github.com/rflint/rflint/internal/text/charset"
	"github.com/rflint/rflint/internal/text/safetext"
	"github.com/rflint/rflint/internal/text/terminal"
)

// frameContextBytes is how much of a long line a frame shows on each side.
const frameContextBytes = 120

// WriteText writes each diagnostic with its source line, for a person at a terminal.
func WriteText(w io.Writer, list []Diagnostic, colored bool) error {
	frame := terminal.Painter(colored, color.FgBlue, color.Bold)
	bold := terminal.Painter(colored, color.Bold)
	accents := map[Severity]func(string) string{
		Error:   terminal.Painter(colored, color.FgRed, color.Bold),
		Warning: terminal.Painter(colored, color.FgYellow, color.Bold),
		Note:    terminal.Painter(colored, color.FgCyan, color.Bold),
	}
	for _, d := range list {
		accent, known := accents[d.Severity]
		if !known {
			accent = bold
		}
		number := strconv.Itoa(d.Span.Range().Start.Line)
		margin := strings.Repeat(" ", len(number))

		var out strings.Builder
		fmt.Fprintf(&out, "%s: %s\n", accent(fmt.Sprintf("%s[%s]", d.Severity, d.Code)), bold(safetext.Terminal(d.Title)))
		fmt.Fprintf(&out, "%s%s %s\n", margin, frame("-->"), safetext.Terminal(d.Span.String()))
		notes := d.notes()
		if line, underline := excerpt(d.Span); line != "" {
			fmt.Fprintf(&out, "%s %s\n%s %s\n", margin, frame("|"), frame(number+" |"), line)
			fmt.Fprintf(&out, "%s %s %s\n", margin, frame("|"), accent(join(" ", underline, safetext.Terminal(d.Label))))
		} else if d.Label != "" {
			notes = append([]string{d.Label}, notes...)
		}
		for _, note := range notes {
			fmt.Fprintf(&out, "%s %s %s\n", margin, frame("="), safetext.Terminal(note))
		}
		if _, err := io.WriteString(w, out.String()+"\n"); err != nil {
			return err
		}
	}
	return nil
}

// notes returns the lines that follow the title and label.
func (d Diagnostic) notes() []string {
	var notes []string
	for _, r := range d.Related {
		notes = append(notes, r.located())
	}
	if d.Rule != "" {
		notes = append(notes, "rule: "+d.Rule)
	}
	if d.Help != "" {
		notes = append(notes, "help: "+d.Help)
	}
	return notes
}

// excerpt returns the span's first line, made safe to print, and the carets that go under it.
func excerpt(span Span) (line, underline string) {
	text := span.Source.text
	start, end := charset.LineStart(text, span.Start), charset.LineEnd(text, span.Start)
	marked := min(span.End, end, span.Start+frameContextBytes)
	from, to := max(start, span.Start-frameContextBytes), min(end, marked+frameContextBytes)
	show := func(upTo int) string {
		piece := strings.TrimSuffix(strings.ToValidUTF8(text[from:upTo], ""), "\r")
		if from > start {
			piece = "…" + piece
		}
		return safetext.Terminal(strings.ReplaceAll(piece, "\t", "    "))
	}
	if line = show(to); to < end {
		line += "…"
	}
	indent := terminal.Width(show(span.Start))
	return line, strings.Repeat(" ", indent) + strings.Repeat("^", max(1, terminal.Width(show(marked))-indent))
}

// WriteCompact writes one line for each diagnostic: "file:line:col: severity: message [code]".
func WriteCompact(w io.Writer, list []Diagnostic) error {
	for _, d := range list {
		line := fmt.Sprintf("%s: %s: %s [%s]", d.Span, d.Severity, d.Message(), d.Code)
		if _, err := fmt.Fprintln(w, safetext.Terminal(line)); err != nil {
			return err
		}
	}
	return nil
}
