package firmware

import (
	"slices"
	"strings"
	"sync"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/firmware/build"
	"github.com/rflint/rflint/internal/readers/firmware/code"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/value"
	"github.com/rflint/rflint/internal/support/memo"
)

// File is a firmware file that a link names or a search has found. It is safe for concurrent use.
type File struct {
	Path   string
	Source *diagnostics.Source
	// Err says why it cannot be read. It then has no facts.
	Err error
	*reading
}

// reading is what a reader made of a text. It outlasts a run if there is a cache.
type reading struct {
	name, text string
	// named is set if the file's name says that it is code or settings.
	named bool

	once   sync.Once
	family family
	code   *code.File
	// plain is the whole of a file that is not code, and of code the flags and commands in its strings.
	plain facts.File
	// unread holds the text that may set something although it gave no fact, in order.
	unread []facts.Extent

	byName   memo.Map[struct{}, map[string][]int]
	searches memo.Map[key, statements]
	calls    memo.Map[string, statements]
	words    memo.Map[string, bool]
}

// statement is a fact in its file.
type statement struct {
	*facts.Fact
	names []string
	// why is set if this is no fact, but a name in text that the reader did not understand.
	why string
	// mention is set if nothing beside such a name looks like a value.
	mention bool
}

type statements struct {
	list []statement
	// tooMany is set if the list was cut short.
	tooMany bool
}

func newReading(path, text string) *reading { return &reading{name: path, text: text} }

func (r *reading) read() *reading {
	r.once.Do(func() {
		r.family = familyOf(r.name)
		if r.named = r.family > unknownFamily; r.family <= settingsFamily {
			r.family = familyByText(r.text)
		}
		if !r.family.isCode() {
			r.plain = readerOf(r.family)(r.name, r.text)
			r.findUnread([]facts.Extent{{End: len(r.text)}})
			return
		}
		r.code = code.Read(r.text, r.family.syntax())
		literals := r.code.Strings()
		slices.SortFunc(literals, byStart)
		// Only scripts build firmware. In a string of the firmware itself, a flag is part of a message.
		for _, literal := range literals {
			if r.isScript() {
				r.plain.Facts = append(r.plain.Facts, flagsIn(r.text, literal)...)
			}
		}
		r.findUnread(literals)
	})
	return r
}

// findUnread looks for commands in what gave no fact among some extents, and keeps the rest.
func (r *reading) findUnread(extents []facts.Extent) {
	r.unread = r.outside(extents)
	if found := commandsIn(r.text, r.unread); len(found) > 0 {
		r.plain.Facts = withCommands(r.plain.Facts, found)
		r.unread = r.outside(extents)
	}
}

func (r *reading) isScript() bool { return r.family != cFamily }

func byStart(a, b facts.Extent) int { return a.Start - b.Start }

// outside returns the parts of some extents that are neither inert nor the name of a fact.
func (r *reading) outside(extents []facts.Extent) []facts.Extent {
	known := slices.Clone(r.plain.Inert)
	for i := range r.plain.Facts {
		if fact := &r.plain.Facts[i]; fact.Kind != facts.Command {
			known = append(known, fact.At)
		}
	}
	slices.SortFunc(known, byStart)
	var rest []facts.Extent
	for _, e := range extents {
		for ; len(known) > 0 && known[0].Start < e.End; known = known[1:] {
			if known[0].Start > e.Start {
				rest = append(rest, facts.Extent{Start: e.Start, End: known[0].Start})
			}
			e.Start = max(e.Start, known[0].End)
		}
		if e.Start < e.End {
			rest = append(rest, e)
		}
	}
	return rest
}

// flagsIn returns the -D flags in a string of a build script.
func flagsIn(text string, literal facts.Extent) []facts.Fact {
	inner := facts.Extent{Start: literal.Start + 1, End: max(literal.Start+1, literal.End-1)}
	after := strings.TrimLeft(text[literal.End:], " \t")
	flags := build.Flags(text, inner)
	for i := range flags {
		flag := &flags[i]
		// The script may go on to complete the value.
		if flag.Conditional = true; len(flag.Values) == 1 && flag.Values[0].End >= inner.End && strings.HasPrefix(after, "+") {
			flag.Values[0].Syntax = facts.Opaque
		}
	}
	return flags
}

// search returns the statements about the names that may be wanted, by their last part or a whole name.
func (r *reading) search(wanted func(name string) bool) statements {
	return r.searchApart(wanted, wanted)
}

// searchApart is search with its own test for the names in code.
func (r *reading) searchApart(inCode, wanted func(name string) bool) statements {
	r.read()
	var found statements
	if r.code != nil {
		list, complete := r.code.Facts(inCode)
		found.tooMany = !complete
		for i := range list {
			found.list = append(found.list, statement{Fact: &list[i], names: namesOf(&list[i], true)})
		}
	}
	for i := range r.plain.Facts {
		fact := &r.plain.Facts[i]
		if names := namesOf(fact, false); fact.Kind != facts.Command && slices.ContainsFunc(names, wanted) {
			found.list = append(found.list, statement{Fact: fact, names: names})
		}
	}
	found.list = append(found.list, r.strays(wanted)...)
	if len(found.list) > code.MaxFacts {
		found.list, found.tooMany = found.list[:code.MaxFacts], true
	}
	slices.SortStableFunc(found.list, func(a, b statement) int { return a.At.Start - b.At.Start })
	return found
}

// about returns the statements whose names have a key's word.
func (r *reading) about(k key) statements {
	word := k.word()
	return r.searches.Get(key(word)+"*", func() statements {
		if !strings.Contains(r.text, word) && r.read().code != nil {
			return statements{}
		}
		return r.search(func(name string) bool { return strings.Contains(name, word) })
	})
}

// called returns the facts whose names end in a part. It reports false if there are too many.
func (r *reading) called(last string) ([]statement, bool) {
	found := r.calls.Get(last, func() statements { return r.read().findCalled(last) })
	return slices.Clip(found.list), !found.tooMany
}

func (r *reading) findCalled(last string) statements {
	var found []statement
	complete := true
	if r.code != nil {
		var list []facts.Fact
		list, complete = r.code.Named(last)
		for i := range list {
			found = append(found, statement{Fact: &list[i], names: []string{list[i].Name}})
		}
	}
	byName := r.byName.Get(struct{}{}, func() map[string][]int {
		index := map[string][]int{}
		for i := range r.plain.Facts {
			for _, name := range namesOf(&r.plain.Facts[i], false) {
				index[facts.LastPart(name)] = append(index[facts.LastPart(name)], i)
			}
		}
		return index
	})
	for _, i := range byName[last] {
		found = append(found, statement{Fact: &r.plain.Facts[i], names: namesOf(&r.plain.Facts[i], false)})
	}
	return statements{found, !complete || len(r.problemsOfCode()) > 0}
}

func (r *reading) problemsOfCode() []facts.Problem {
	if r.code == nil {
		return nil
	}
	return r.code.Problems
}

func (f *File) span(e facts.Extent) diagnostics.Span { return f.Source.Span(e.Start, e.End) }

func (f *File) value(fact *facts.Fact, v facts.Value) value.Text {
	t := value.Text{Source: f.Source, Value: v, Within: fact.Within}
	if fact.Macro != nil {
		t.Within = fact.Macro
	}
	return t
}
