// Package notice collects what an import has to tell, with the place in the lab's file that it is about.
package notice

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/text/decimal"
)

// Place is a line of text, a line of a page or a row of a sheet. The zero value is the whole file.
type Place struct {
	Sheet      string
	Page, Line int
}

// Part names the sheet or the page, if the file has them.
func (p Place) Part() string {
	if p.Page > 0 {
		return fmt.Sprintf("page %d", p.Page)
	}
	return p.Sheet
}

func (p Place) String() string {
	if p.Sheet != "" {
		return fmt.Sprintf("%s row %d", p.Sheet, p.Line)
	}
	return strings.TrimSpace(fmt.Sprintf("%s line %d", p.Part(), p.Line))
}

// List names places briefly, as in "line 1, 4-9".
func List(places []Place) string {
	const most = 12
	var names []string
	for i := 0; i < len(places); i++ {
		if len(names) == most {
			return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(places)-i)
		}
		name, first := places[i].String(), i
		if i > 0 && places[i].Part() == places[i-1].Part() {
			name = strconv.Itoa(places[i].Line)
		}
		for i+1 < len(places) && places[i+1].Part() == places[i].Part() && places[i+1].Line == places[i].Line+1 {
			i++
		}
		if i > first {
			name += "-" + strconv.Itoa(places[i].Line)
		}
		names = append(names, name)
	}
	return strings.Join(names, ", ")
}

// Message is something to tell about the input.
type Message struct {
	Place
	Severity diagnostics.Severity
	Text     string
}

// Log holds messages, one for each cause. The zero value is ready to use.
type Log struct {
	entries []*entry
	byCause map[string]*entry
	failed  bool
}

type entry struct {
	Message
	places map[Place]bool
}

// Say adds a message, unless one with the same cause has been added. Then it only counts the place.
func (l *Log) Say(severity diagnostics.Severity, cause string, at Place, text string) {
	l.failed = l.failed || severity == diagnostics.Error
	if l.byCause == nil {
		l.byCause = map[string]*entry{}
	}
	e := l.byCause[cause]
	if e == nil {
		e = &entry{Message{at, severity, text}, map[Place]bool{}}
		l.byCause[cause], l.entries = e, append(l.entries, e)
	}
	e.places[at] = true
}

// Fail adds an error whose text is its cause.
func (l *Log) Fail(at Place, text string) { l.Say(diagnostics.Error, text, at, text) }

// Warn adds a warning whose text is its cause.
func (l *Log) Warn(at Place, text string) { l.Say(diagnostics.Warning, text, at, text) }

// Note adds a note whose text is its cause.
func (l *Log) Note(at Place, text string) { l.Say(diagnostics.Note, text, at, text) }

// Failed reports whether an error has been added.
func (l *Log) Failed() bool { return l.failed }

// Messages returns the messages in the file's order, with the errors last, where they are seen.
func (l *Log) Messages() []Message {
	var messages []Message
	sheets := map[string]int{"": 0}
	for _, e := range l.entries {
		m := e.Message
		if more := len(e.places) - 1; more > 0 {
			m.Text += " (and in " + decimal.Count(more, "more place") + ")"
		}
		if _, seen := sheets[m.Sheet]; !seen {
			sheets[m.Sheet] = len(sheets)
		}
		messages = append(messages, m)
	}
	rank := map[diagnostics.Severity]int{diagnostics.Error: 1}
	slices.SortStableFunc(messages, func(a, b Message) int {
		return cmp.Or(rank[a.Severity]-rank[b.Severity], sheets[a.Sheet]-sheets[b.Sheet], a.Page-b.Page, a.Line-b.Line)
	})
	return messages
}
