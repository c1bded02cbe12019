package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/safetext"
	"github.com/rflint/rflint/internal/text/terminal"
)

// columns is the width of the text, which is mostly read in a CI log.
const columns = 80

const indent = "  "

func (d *Diff) text(write func(string)) {
	for changes := d.Changes; len(changes) > 0; {
		first := &changes[0]
		rows := [][]string{{"channel or group", "tune-up dBm", "value", "headroom dB", "verdict"}}
		for ; len(changes) > 0 && changes[0].device == first.device && changes[0].Rules == first.Rules && changes[0].Exposure == first.Exposure; changes = changes[1:] {
			rows = append(rows, changes[0].textCells())
		}
		write(wrapped("", fmt.Sprintf("Device %q, exposure %q, %s:", first.Device, first.Exposure, first.Rules)))
		table(write, rows)
	}
	for settings := d.Settings; len(settings) > 0; {
		first, rows := &settings[0], [][]string{settingHeader}
		for ; len(settings) > 0 && settings[0].device == first.device; settings = settings[1:] {
			rows = append(rows, settings[0].cells())
		}
		write(wrapped("", fmt.Sprintf("Device %q, firmware:", first.Device)))
		table(write, rows)
	}
	for _, s := range d.sections() {
		write(s.title + ":\n")
		for _, line := range s.lines {
			write(wrapped(indent, line))
		}
		write("\n")
	}
	write(wrapped("", d.summary()))
}

func (c *Change) textCells() []string {
	figures := arrows(c.Old.cells(), c.New.cells())
	verdict := figures[len(figures)-1]
	switch {
	case c.New == nil:
		verdict = c.Status
	case c.Old == nil && c.NewlyFails:
		verdict = "added, fails"
	case c.Old == nil:
		verdict = "added, " + verdict
	case c.NewlyFails:
		verdict = c.failure()
	case c.Old.Verdict != c.New.Verdict:
		verdict = "now " + string(c.New.Verdict)
	}
	value := figures[2]
	if c.Old != nil && c.New != nil && c.Old.Unit == c.New.Unit && c.Old.Unit != "" {
		value = strings.Replace(value, " "+c.Old.Unit+" →", " →", 1)
	}
	// A sum is not judged while a member fails alone, which its own row shows.
	if c.New != nil && c.New.group != nil && c.New.group.MemberFails {
		verdict = "a radio fails"
	}
	return []string{c.subject(), figures[0], value, figures[3], verdict}
}

// wrapped returns a paragraph whose further lines hang.
func wrapped(margin, text string) string {
	lines := terminal.Lines(safetext.Terminal(text), columns-len(margin), columns-len(margin)-len(indent))
	return margin + strings.Join(lines, "\n"+margin+indent) + "\n"
}

// table aligns the rows. If they are too wide it leaves out the value, which the other columns imply. If they
// still are, each name gets a line of its own, and at worst each figure does.
func table(write func(string), rows [][]string) {
	fitting := func(rows [][]string, margin string) []string {
		lines := strings.Split(strings.TrimSuffix(terminal.Table(rows), "\n"), "\n")
		if slices.ContainsFunc(lines, func(line string) bool { return len(margin)+terminal.Width(line) > columns }) {
			return nil
		}
		return lines
	}
	defer write("\n")
	lines := fitting(rows, indent)
	if lines == nil {
		value, narrow := slices.Index(rows[0], "value"), make([][]string, len(rows))
		for i, row := range rows {
			narrow[i] = slices.Concat(row[:value], row[value+1:])
		}
		lines = fitting(narrow, indent)
	}
	if lines != nil {
		for _, line := range lines {
			write(indent + line + "\n")
		}
		return
	}
	const deep = indent + indent + indent
	figures := make([][]string, len(rows))
	for i, row := range rows {
		figures[i] = row[1:]
	}
	if lines = fitting(figures, deep); lines != nil {
		write(deep + lines[0] + "\n")
	}
	for i, row := range rows[1:] {
		if write(wrapped(indent, row[0])); lines != nil {
			write(deep + lines[i+1] + "\n")
			continue
		}
		for k, cell := range row[1:] {
			if cell != assess.Absent {
				write(wrapped(deep, rows[0][k+1]+": "+cell))
			}
		}
	}
}
