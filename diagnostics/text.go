package diagnostics

import (
	"bytes"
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
	return WriteWrapped(w, list, colored, 0)
}

// WriteWrapped is [WriteText] for a terminal with a number of columns. With 0, no line is wrapped.
func WriteWrapped(w io.Writer, list []Diagnostic, colored bool, columns int) error {
	p := page{columns: columns, frame: terminal.Painter(colored, color.FgBlue, color.Bold), bold: terminal.Painter(colored, color.Bold)}
	accents := map[Severity]func(string) string{
		Error:   terminal.Painter(colored, color.FgRed, color.Bold),
		Warning: terminal.Painter(colored, color.FgYellow, color.Bold),
		Note:    terminal.Painter(colored, color.FgCyan, color.Bold),
	}
	for _, d := range list {
		if p.accent = accents[d.Severity]; p.accent == nil {
			p.accent = p.bold
		}
		p.out.Reset()
		p.diagnostic(d)
		if _, err := w.Write(p.out.Bytes()); err != nil {
			return err
		}
	}
	return nil
}

// page lays out one diagnostic at a time.
type page struct {
	out                 bytes.Buffer
	columns             int
	frame, bold, accent func(string) string
}

func (p *page) line(parts ...string) {
	for _, part := range parts {
		p.out.WriteString(part)
	}
	p.out.WriteByte('\n')
}

// wrap makes text safe to print, and breaks it to fit after an indent on the first line and one on the others.
func (p *page) wrap(text string, first, others int) []string {
	if text = safetext.Terminal(text); p.columns == 0 {
		return []string{text}
	}
	return terminal.Lines(text, p.columns-first, p.columns-others)
}

func (p *page) diagnostic(d Diagnostic) {
	start := d.Span.Source.position(d.Span.Start)
	number := strconv.Itoa(start.Line)
	margin := strings.Repeat(" ", len(number))
	gutter := len(margin + " | ")

	kind := string(d.Severity) + "[" + d.Code + "]"
	for i, line := range p.wrap(d.Title, len(kind+": "), gutter) {
		if i == 0 {
			p.line(p.accent(kind), ": ", p.bold(line))
		} else {
			p.line(margin, "   ", p.bold(line))
		}
	}
	p.line(margin, p.frame("-->"), " ", safetext.Terminal(d.Span.Source.Name+":"+number+":"+strconv.Itoa(start.Column)))
	notes := d.notes()
	if line, underline := p.excerpt(d.Span, gutter); line != "" {
		p.line(margin, " ", p.frame("|"))
		p.line(p.frame(number+" |"), " ", line)
		for _, line := range p.label(underline, d.Label, gutter) {
			p.line(margin, " ", p.frame("|"), " ", p.accent(line))
		}
	} else if d.Label != "" {
		notes = append([]string{d.Label}, notes...)
	}
	for _, note := range notes {
		for i, line := range p.wrap(note, gutter, gutter+2) {
			if i == 0 {
				p.line(margin, " ", p.frame("="), " ", line)
			} else {
				p.line(margin, "     ", line)
			}
		}
	}
	p.line()
}

// label puts a label beside the carets, or below them if it would be squeezed there.
func (p *page) label(underline, label string, gutter int) []string {
	const leastRoom = 36
	indent := len(underline + " ")
	lines := p.wrap(label, gutter+indent, gutter+indent)
	if room := p.columns - gutter - indent; p.columns > 0 && room < leastRoom && terminal.Width(label) > max(room, 0) {
		return append([]string{underline}, p.wrap(label, gutter, gutter)...)
	}
	lines[0] = join(" ", underline, lines[0])
	for i := 1; i < len(lines); i++ {
		lines[i] = strings.Repeat(" ", indent) + lines[i]
	}
	return lines
}

// excerpt shows as much of a line as fits, since the carets would stand wrong under one that the terminal breaks.
func (p *page) excerpt(span Span, gutter int) (line, underline string) {
	const step = 4
	for context := frameContextBytes; ; context -= step {
		if line, underline = excerpt(span, context); p.columns == 0 || context == step || gutter+terminal.Width(line) <= p.columns {
			return line, underline
		}
	}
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
func excerpt(span Span, context int) (line, underline string) {
	text := span.Source.text
	// The line's ends are sought no further than can be shown, as it may be megabytes long.
	near := max(0, span.Start-context-1)
	start := near + charset.LineStart(text[near:], span.Start-near)
	end := charset.LineEnd(text[:min(len(text), span.Start+2*context+1)], span.Start)
	marked := min(span.End, end, span.Start+context)
	from, to := max(start, span.Start-context), min(end, marked+context)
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
