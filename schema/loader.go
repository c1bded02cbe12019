package schema

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/hashicorp/hcl/v2"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/syntax"
)

// IncludeFunc opens the file that a path names in another file's include list. It must give the
// same Source each time for the same file, and be safe for concurrent use. It decides which paths
// are allowed.
type IncludeFunc func(from *diagnostics.Source, path string) (*diagnostics.Source, error)

// Loader reads sources, and parses each only once however often it is included.
// It is safe for concurrent use.
type Loader struct {
	include IncludeFunc
	mutex   sync.Mutex
	units   map[*diagnostics.Source]*unit
}

// NewLoader returns a loader. With a nil function, every include is an error.
func NewLoader(include IncludeFunc) *Loader {
	if include == nil {
		include = func(*diagnostics.Source, string) (*diagnostics.Source, error) {
			return nil, errors.New("includes are turned off")
		}
	}
	return &Loader{include: include, units: map[*diagnostics.Source]*unit{}}
}

// unit is one source on its way to a File. Each stage runs once. Parsing never waits for another
// unit, and sharing waits only for units on no cycle with it, so concurrent loads cannot deadlock.
type unit struct {
	source                       *diagnostics.Source
	parseOnce, shareOnce, loaded sync.Once

	// Set by parse. body is nil after a syntax error.
	body          *syntax.Item
	edges         []edge
	parseProblems []diagnostics.Diagnostic

	// Set by share.
	scope
	deviceBlocks  []*syntax.Item
	firmware      []*Firmware
	shareProblems []diagnostics.Diagnostic

	file *File
}

// edge is one entry of an include list.
type edge struct {
	at diagnostics.Span
	to *unit
}

func (l *Loader) unit(source *diagnostics.Source) *unit {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.units[source] == nil {
		l.units[source] = &unit{source: source}
	}
	return l.units[source]
}

// Load reads a source and what it includes. Problems are in the file's diagnostics.
func (l *Loader) Load(source *diagnostics.Source) *File {
	u := l.unit(source)
	u.loaded.Do(func() {
		l.share(u)
		d := &decoder{source: source, scope: &u.scope, firmware: slices.Clone(u.firmware)}
		file := &File{Source: source, Shares: len(u.locals)+len(u.templates)+len(u.edges) > 0}
		d.devices(u.deviceBlocks, file)
		if u.body != nil && !file.Shares {
			u.body.Release() // Only a local holds on to its text, to be worked out when it is read.
		}
		u.body, u.deviceBlocks = nil, nil

		file.Firmware = d.firmware
		problems := slices.Concat(u.parseProblems, u.shareProblems, d.problems)
		for _, included := range u.included {
			file.Includes = append(file.Includes, included.to.source)
			file.Firmware = append(file.Firmware, included.to.firmware...)
			problems = slices.Concat(problems, included.to.parseProblems, included.to.shareProblems)
		}
		file.Diagnostics = diagnostics.Sorted(problems)
		u.file = file
	})
	return u.file
}

func (l *Loader) parse(u *unit) {
	u.parseOnce.Do(func() {
		if u.body, u.parseProblems = syntax.Parse(u.source); u.body == nil {
			return
		}
		d := &decoder{source: u.source, scope: &scope{}}
		if list := d.attributes(language.File, u.body).attribute("include"); list != nil {
			for _, path := range list.list {
				if source, err := l.include(u.source, path.text); err != nil {
					d.report(syntax.Unreadable(path.span, fmt.Sprintf("cannot include %q", language.Brief(path.text)), err))
				} else {
					u.edges = append(u.edges, edge{at: path.span, to: l.unit(source)})
				}
			}
		}
		u.parseProblems = d.problems
	})
}

// share decodes what a unit offers to others: its locals and templates.
func (l *Loader) share(u *unit) {
	u.shareOnce.Do(func() {
		l.parse(u)
		d := &decoder{source: u.source, scope: &u.scope}
		u.included, u.partial = l.closure(u, d)
		u.partial = u.partial || syntax.HasError(u.parseProblems)
		for _, included := range u.included {
			l.share(included.to)
			u.partial = u.partial || included.to.partial
		}
		if u.body != nil {
			u.deviceBlocks = d.topLevel(u.body)
		}
		u.firmware, u.shareProblems = d.firmware, d.problems
	})
}

// closure lists every unit that u includes, each with the entry of u's own list that leads to it.
// It reports true, and lists nothing, for a cycle through u or for includes past a limit.
func (l *Loader) closure(u *unit, d *decoder) ([]edge, bool) {
	// first is the entry on the way here whose file has the first name. Every member of a cycle
	// reports it there, so that one cycle makes one diagnostic.
	type step struct {
		edge
		first diagnostics.Span
	}
	var level []step
	for _, e := range u.edges {
		level = append(level, step{e, e.at})
	}
	var found []edge
	seen := map[*unit]bool{}
	for depth := 1; len(level) > 0; depth++ {
		var next []step
		for _, s := range level {
			switch {
			case s.to == u:
				d.invalid(s.first, "the includes form a cycle", "move what the files share into one that includes none of them")
				return nil, true
			case seen[s.to]:
				continue
			case depth > language.MaxNesting || len(found) == language.MaxIncludes:
				d.report(syntax.Problem(syntax.CodeLimit, s.at, "includes go past the limit of 64 levels or 1,000 files", ""))
				return nil, true
			}
			seen[s.to], found = true, append(found, s.edge)
			l.parse(s.to)
			for _, onward := range s.to.edges {
				first := s.first
				if onward.at.Source.Name < first.Source.Name {
					first = onward.at
				}
				if !seen[onward.to] {
					next = append(next, step{edge{at: s.at, to: onward.to}, first})
				}
			}
		}
		level = next
	}
	return found, false
}

func (d *decoder) span(r hcl.Range) diagnostics.Span { return d.source.Span(r.Start.Byte, r.End.Byte) }
