package cli

import (
	"fmt"
	"os/exec"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/safetext"
	"github.com/rflint/rflint/internal/text/terminal"
	"github.com/rflint/rflint/internal/writers/starter"
)

const initColumns = 80

// say prints a paragraph.
func (a *app) say(paragraph string) {
	a.printLines("", terminal.Wrap(safetext.Controls(paragraph), initColumns))
}

func (a *app) printLines(indent, text string) {
	for line := range strings.Lines(text) {
		a.print(indent + safetext.Terminal(strings.TrimSuffix(line, "\n")) + "\n")
	}
}

func (a *app) describeDraft(name string, d *starter.Draft) {
	if d.Settings == 0 {
		a.say(fmt.Sprintf("Wrote %s with placeholders only, since no setting of transmit power was found (%s scanned). "+
			"It does not guard the firmware until you turn on its sources block.", name, decimal.Count(d.Files, "file")))
	} else {
		a.say(fmt.Sprintf("Wrote %s from %s of transmit power in %s:", name, decimal.Count(d.Settings, "setting"), decimal.Count(d.Files, "file")))
	}
	var rows [][]string
	for _, r := range d.Radios {
		origin := "a placeholder, since no setting could be read"
		if r.Highest != nil {
			origin = r.Highest.Literal.String()
		}
		rows = append(rows, []string{fmt.Sprintf("radio %q", r.Label), assess.DBm(r.DBm) + " dBm", origin})
	}
	a.printLines("  ", terminal.Table(rows))

	if rows = nil; len(d.Vendored) > 0 {
		a.say("Left out as other people's code:")
		for _, folder := range d.Vendored {
			rows = append(rows, []string{folder.Path, decimal.Count(folder.Settings, "setting")})
		}
		a.printLines("  ", terminal.Table(rows))
	}
	if len(d.Open) > 0 {
		a.describeOpen(name, d.Open)
	}
}

// describeOpen lists the settings that need a link or a skip, and shows the blocks for the first.
func (a *app) describeOpen(name string, open []starter.Open) {
	const mostRows = 20
	a.print("\n")
	a.say("These cannot be judged yet. Each needs a link (a firmware block in its radio), or a skip block in sources:")
	var rows [][]string
	for _, o := range open[:min(len(open), mostRows)] {
		rows = append(rows, []string{o.At.String(), language.Brief(o.Key), language.Brief(strings.Join(strings.Fields(o.Value), " "))})
	}
	a.printLines("  ", terminal.Table(rows))
	if more := len(open) - mostRows; more > 0 {
		a.printLines("  ", fmt.Sprintf("and %d more. If they are other products', narrow paths in sources.", more))
	}
	a.say("Their blocks are in " + name + ", as comments. For the first:")
	if link := open[0].Link; link != nil {
		a.printLines("  ", strings.Join(link, "\n"))
		a.say("or, if it does not apply to this product:")
	}
	a.printLines("  ", strings.Join(open[0].Skip, "\n"))
	a.print("\n")
}

func (a *app) listSteps(s *setup) {
	a.print("\nNext:\n")
	for i, step := range s.steps() {
		words, command, _ := strings.Cut(step, "\n")
		a.print(fmt.Sprintf("  %d. ", i+1))
		first, rest, _ := strings.Cut(terminal.Wrap(words, initColumns-len("  1. ")), "\n")
		a.printLines("", first)
		a.printLines("     ", rest)
		a.printLines("       ", command)
	}
}

// steps says what is left to do. A step's command is its second line.
func (s *setup) steps() []string {
	var steps []string
	check := "Check the device:"
	if d := s.draft; d != nil {
		step := "Put the product's real separation, antenna gain and power tolerance in " + safetext.Controls(s.name) + ", then delete its draft line."
		if d.Fails {
			step += " At the placeholder figures, the product would need SAR testing."
		}
		if steps = append(steps, step); d.Errors > 0 {
			check = "Check the device. As it stands, it has " + decimal.Count(d.Errors, "error") + ":"
		}
	}
	if steps = append(steps, check+"\nrflint check"); s.hook == nil {
		return append(steps, "Have every commit checked:\nrflint init --hook")
	}
	if _, err := exec.LookPath("rflint"); err != nil {
		steps = append(steps, "Put rflint on PATH, where the hook looks for it.")
	}
	if !s.hook.isUTF8() {
		steps = append(steps, "Save "+safetext.Controls(s.hook.name)+" as UTF-8, since pre-commit reads nothing else.")
	}
	if s.root == "" {
		steps = append(steps, "Make this a git repository:\ngit init")
	}
	if !s.hook.hasPreCommit {
		steps = append(steps, "Install pre-commit, which runs the hook:\npip install pre-commit")
	}
	return append(steps,
		"Turn the hook on, once in each clone:\npre-commit install",
		"Add both files, since the hook sees only what git tracks:\ngit add "+shellWord(s.name)+" "+shellWord(s.hook.name))
}

// shellWord writes a path so that a shell hands it to git as one path.
func shellWord(path string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./"
	if path = safetext.Controls(path); strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	if strings.Trim(path, plain) == "" {
		return path
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}
