package diff

import (
	"fmt"
	"io"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/safetext"
	"github.com/rflint/rflint/internal/text/terminal"
	"github.com/rflint/rflint/internal/writers/output"
)

// Formats lists the formats, the default first.
var Formats = []string{"text", "markdown", "json"}

// Write writes the diff in one of the formats.
func (d *Diff) Write(w io.Writer, format string) error {
	text := d.text
	switch format {
	case "json":
		return d.writeJSON(w)
	case "markdown":
		text = d.markdown
	}
	_, err := io.WriteString(w, text())
	return err
}

func (d *Diff) writeJSON(w io.Writer) error {
	return safetext.WriteJSON(w, struct {
		FormatVersion int                      `json:"format_version"`
		Base          string                   `json:"base"`
		Commit        string                   `json:"commit"`
		NewFailures   int                      `json:"new_failures"`
		Changes       []Change                 `json:"changes"`
		Weakenings    []Weakening              `json:"weakenings"`
		NewErrors     []diagnostics.Diagnostic `json:"new_errors"`
		Notes         []string                 `json:"notes"`
	}{
		output.FormatVersion, d.Base, d.Commit, d.NewFailures(), append([]Change{}, d.Changes...),
		append([]Weakening{}, d.Weakenings...), append([]diagnostics.Diagnostic{}, d.NewErrors...), append([]string{}, d.Notes...),
	})
}

func (d *Diff) summary() string {
	return fmt.Sprintf("Since %s: %s, %s, %s.", d.Base, decimal.Count(len(d.Changes), "change"),
		decimal.Count(len(d.Weakenings), "weakening"), decimal.Count(d.NewFailures(), "new failure"))
}

// table lists the changes, those that newly fail first.
func (d *Diff) table() [][]string {
	rows := [][]string{{"change", "device", "channel or group", "exposure", "rules", "tune-up dBm", "mW", "value", "headroom dB", "verdict"}}
	for _, failing := range []bool{true, false} {
		for _, c := range d.Changes {
			if c.NewlyFails == failing {
				rows = append(rows, c.cells())
			}
		}
	}
	return rows
}

func (c *Change) cells() []string {
	cells := []string{c.Status, c.Device, c.name, c.Exposure, c.Rules}
	if c.NewlyFails {
		cells[0] += ", now fails"
	}
	before, after := c.Old.cells(), c.New.cells()
	if before == nil || after == nil {
		return append(append(cells, before...), after...)
	}
	for i := range before {
		if before[i] != after[i] {
			before[i] += " → " + after[i]
		}
	}
	if c.Old.FrequencyMHz != nil && *c.Old.FrequencyMHz != *c.New.FrequencyMHz {
		cells[2] += fmt.Sprintf(" (%s → %s MHz)", decimal.Significant(*c.Old.FrequencyMHz, 7), decimal.Significant(*c.New.FrequencyMHz, 7))
	}
	return append(cells, before...)
}

func (s *State) cells() []string {
	if s == nil {
		return nil
	}
	show := func(x *float64, format func(float64) string) string {
		if x == nil {
			return assess.Absent
		}
		return format(*x)
	}
	twoDecimals := func(x float64) string { return decimal.Fixed(x, 2) }
	return []string{show(s.TuneUpDBm, assess.DBm), show(s.PowerMW, assess.Milliwatts), s.value, show(s.HeadroomDB, twoDecimals), string(s.Verdict)}
}

type section struct {
	title string
	lines []string
}

func (d *Diff) sections() []section {
	errors, weakened := section{title: "New errors"}, section{title: "Changes that weaken the check"}
	for _, e := range d.NewErrors {
		errors.lines = append(errors.lines, fmt.Sprintf("%s: %s [%s]", e.Span, e.Message(), e.Code))
	}
	for _, w := range d.Weakenings {
		weakened.lines = append(weakened.lines, fmt.Sprintf("%s:%d: %s: %s", w.File, w.Range.Start.Line, w.Device, w.Message))
	}
	return []section{errors, weakened, {"Notes", d.Notes}}
}

func (d *Diff) text() string {
	var out strings.Builder
	if len(d.Changes) > 0 {
		out.WriteString(terminal.Table(d.table()) + "\n")
	}
	for _, s := range d.sections() {
		if len(s.lines) == 0 {
			continue
		}
		out.WriteString(s.title + ":\n")
		for _, line := range s.lines {
			out.WriteString("  " + safetext.Terminal(line) + "\n")
		}
		out.WriteString("\n")
	}
	return out.String() + safetext.Terminal(d.summary()) + "\n"
}

// markdown stays small enough for a GitHub job summary, and says what it left out.
func (d *Diff) markdown() string {
	var out strings.Builder
	omitted := 0
	add := func(line string) {
		if out.Len()+len(line) > output.SummaryBytes {
			omitted++
			return
		}
		out.WriteString(line + "\n")
	}
	add("## Tune-up changes\n\n" + safetext.Markdown(d.summary()))
	for _, s := range d.sections() {
		for i, line := range s.lines {
			if i == 0 {
				add("\n### " + s.title + "\n")
			}
			add(safetext.MarkdownItem(line))
		}
	}
	if len(d.Changes) > 0 {
		add("\n### Channels and groups\n")
		for _, line := range safetext.MarkdownTable(d.table()) {
			add(line)
		}
	}
	if omitted > 0 {
		fmt.Fprintf(&out, "\n%d more lines did not fit. The text and JSON formats have them all.\n", omitted)
	}
	return out.String()
}
