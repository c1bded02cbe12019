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
	widths, all := make([]int, len(rows[0])), make([]int, len(rows[0]))
	for k := range all {
		all[k] = k
		for _, row := range rows {
			row[k] = safetext.Terminal(row[k])
			widths[k] = max(widths[k], terminal.Width(row[k]))
		}
	}
	fits := func(margin string, shown []int) bool {
		total := len(margin) - len(indent)
		for _, k := range shown {
			total += widths[k] + len(indent)
		}
		return total <= columns
	}
	line := func(margin string, shown []int, row []string) {
		write(margin)
		for _, k := range shown[:len(shown)-1] {
			write(row[k])
			write(strings.Repeat(" ", widths[k]-terminal.Width(row[k])+len(indent)))
		}
		write(row[len(row)-1])
		write("\n")
	}
	defer write("\n")
	for _, shown := range [][]int{all, slices.DeleteFunc(slices.Clone(all), func(k int) bool { return rows[0][k] == "value" })} {
		if fits(indent, shown) {
			for _, row := range rows {
				line(indent, shown, row)
			}
			return
		}
	}
	const deep = indent + indent + indent
	aligned := fits(deep, all[1:])
	if aligned {
		line(deep, all[1:], rows[0])
	}
	for _, row := range rows[1:] {
		if write(wrapped(indent, row[0])); aligned {
			line(deep, all[1:], row)
			continue
		}
		for _, k := range all[1:] {
			if row[k] != assess.Absent {
				write(wrapped(deep, rows[0][k]+": "+row[k]))
			}
		}
	}
}
