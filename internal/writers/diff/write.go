package diff

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/safetext"
)

// Formats lists the formats, the default first.
var Formats = []string{"text", "markdown", "json"}

// Write writes the diff in one of the formats.
func (d *Diff) Write(w io.Writer, format string) error {
	switch format {
	case "json":
		return d.writeJSON(w)
	case "markdown":
		_, err := io.WriteString(w, d.markdown())
		return err
	}
	out := bufio.NewWriter(w)
	d.text(func(text string) { _, _ = out.WriteString(text) }) // Flush returns the first error.
	return out.Flush()
}

func (d *Diff) summary() string {
	return fmt.Sprintf("Since %s: %s, %s, %s.", d.Base, decimal.Count(len(d.Changes)+len(d.Settings), "change"),
		decimal.Count(len(d.Weakenings), "weakening"), decimal.Count(d.NewFailures(), "new failure"))
}

// arrows puts old beside new. One side may be nil.
func arrows(before, after []string) []string {
	if before == nil || after == nil {
		return append(before, after...)
	}
	for i := range before {
		if before[i] != after[i] {
			before[i] += " → " + after[i]
		}
	}
	return before
}

// subject names what changed, with its frequency if that moved.
func (c *Change) subject() string {
	if c.Old == nil || c.New == nil || c.Old.row == nil || frequenciesOf(c.Old.row.Channel.Channel) == frequenciesOf(c.New.row.Channel.Channel) {
		return c.name
	}
	if c.New.row.UpToMHz != nil {
		return fmt.Sprintf("%s (was %s)", c.name, frequenciesOf(c.Old.row.Channel.Channel))
	}
	return fmt.Sprintf("%s (%s → %s MHz)", c.name, decimal.Significant(*c.Old.FrequencyMHz, 7), decimal.Significant(*c.New.FrequencyMHz, 7))
}

// failure says what kind of new failure a change is.
func (c *Change) failure() string {
	if c.Old != nil && c.Old.fails {
		return "fails by more"
	}
	return "now fails"
}

func show(x *float64, format func(float64) string) string {
	if x == nil {
		return assess.Absent
	}
	return format(*x)
}

// cells returns the tune-up, the power in mW, the value, the headroom and the verdict.
func (s *State) cells() []string {
	if s == nil {
		return nil
	}
	twoDecimals := func(x float64) string { return decimal.Fixed(x, 2) }
	return []string{show(s.TuneUpDBm, assess.DBm), show(s.PowerMW, assess.Milliwatts), s.value(), show(s.HeadroomDB, twoDecimals), string(s.Verdict)}
}

var settingHeader = []string{"firmware setting", "value", "dBm", "status"}

func (c *SettingChange) cells() []string {
	side := func(s *SettingState) []string {
		if s == nil {
			return nil
		}
		value := language.Brief(strings.Join(strings.Fields(s.Value), " "))
		if c.isDefault {
			value = assess.Absent
		}
		return []string{value, show(s.DBm, assess.DBm), string(s.Status)}
	}
	name := language.Brief(c.Key)
	if c.isDefault {
		name = strings.TrimSuffix("default_dbm of "+name, " of ")
	}
	cells := append([]string{fmt.Sprintf("%s:%d %s", c.File, c.Range.Start.Line, name)}, arrows(side(c.Old), side(c.New))...)
	if c.Old == nil {
		cells[3] = "added, " + cells[3]
	} else if c.New == nil {
		cells[3] = c.Status
	}
	return cells
}

type section struct {
	title string
	lines []string
}

func (d *Diff) sections() []section {
	errors, weakened := section{title: "New or worse errors"}, section{title: "Changes that weaken the check"}
	for _, e := range d.NewErrors {
		errors.lines = append(errors.lines, fmt.Sprintf("%s: %s [%s]", e.Span, e.Message(), e.Code))
	}
	for _, w := range d.Weakenings {
		weakened.lines = append(weakened.lines, fmt.Sprintf("%s:%d: %s: %s", w.File, w.Range.Start.Line, w.Device, w.Message))
	}
	return slices.DeleteFunc([]section{errors, weakened, {"Notes", d.Notes}}, func(s section) bool { return len(s.lines) == 0 })
}

// markdownBytes is the diff's half of the 1 MiB that a step may add to a GitHub job summary, with room to spare.
const markdownBytes = 400 << 10

// markdown stays small enough for a job summary, and says what it left out.
func (d *Diff) markdown() string {
	var out strings.Builder
	omitted := 0
	add := func(lines ...string) {
		for _, line := range lines {
			if out.Len()+len(line) > markdownBytes {
				omitted++
			} else {
				out.WriteString(line + "\n")
			}
		}
	}
	add("## Tune-up changes\n\n" + safetext.Markdown(d.summary()))
	for _, s := range d.sections() {
		add("\n### " + s.title + "\n")
		for _, line := range s.lines {
			add(safetext.MarkdownItem(line))
		}
	}
	const mostRows = markdownBytes / 32 // No row is shorter.
	if len(d.Settings) > 0 {
		rows := [][]string{append([]string{"device"}, settingHeader...)}
		for _, c := range d.Settings[:min(len(d.Settings), mostRows)] {
			rows = append(rows, append([]string{c.Device}, c.cells()...))
		}
		omitted += len(d.Settings) + 1 - len(rows)
		add("\n### Firmware settings\n")
		add(safetext.MarkdownTable(rows)...)
	}
	if len(d.Changes) > 0 {
		rows := [][]string{{"change", "device", "channel or group", "exposure", "rules", "tune-up dBm", "mW", "value", "headroom dB", "verdict"}}
		for _, failing := range []bool{true, false} {
			for i := 0; i < len(d.Changes) && len(rows) <= mostRows; i++ {
				if c := &d.Changes[i]; c.NewlyFails == failing {
					rows = append(rows, c.markdownCells())
				}
			}
		}
		omitted += len(d.Changes) + 1 - len(rows)
		add("\n### Channels and groups\n")
		add(safetext.MarkdownTable(rows)...)
	}
	if omitted > 0 {
		fmt.Fprintf(&out, "\n%d more lines did not fit. The text and JSON formats have them all.\n", omitted)
	}
	return out.String()
}

func (c *Change) markdownCells() []string {
	status := c.Status
	if c.NewlyFails {
		status += ", " + c.failure()
	}
	return append([]string{status, c.Device, c.subject(), c.Exposure, c.Rules}, arrows(c.Old.cells(), c.New.cells())...)
}
