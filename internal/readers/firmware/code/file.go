// Package code reads C, C++, Rust, Python and JavaScript by their tokens. It finds brackets, functions and
// conditions once, and makes facts only of the names that are asked for, since an SDK's header has thousands.
package code

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

const (
	// MaxTokens bounds what is read of a file.
	MaxTokens = 2_000_000
	// MaxFacts bounds what one search of a file gives.
	MaxFacts = 10_000
	// maxDepth bounds the brackets and blocks around a name, and maxSteps each look along a statement.
	maxDepth = 256
	maxSteps = 4096
	// maxStatement bounds the look back to a statement's start, in which a bracket with all that it holds is one step.
	maxStatement = 256
	none         = -1
)

// File is a file of code. It is safe for concurrent use.
type File struct {
	// Problems holds what was left unread.
	Problems []facts.Problem

	// The bodies of macros stand apart, so that the code around a directive reads on.
	code, macros stream
	arms         []arm
	tested       map[string]bool

	mutex  sync.Mutex
	byName map[string][]place
}

// stream is a run of tokens in which each knows what encloses it.
type stream struct {
	text       string
	syntax     facts.Syntax
	tokens     []token
	open       int32
	functions  map[int32]*facts.Function
	controlled map[int32]bool
	// shared holds the names that a Python function declares global or nonlocal.
	shared map[string]bool
}

type token struct {
	Token
	// parent is the bracket, macro or Python statement that encloses the token. mate is a bracket's other half.
	parent, mate int32
	arm          int32
	// cut is set if a conditional directive or an include stands just before the token.
	cut bool
}

type place struct {
	*stream
	index int32
}

// Read finds the structure of a text in one of the syntaxes of code.
func Read(text string, syntax facts.Syntax) *File {
	blank := func() stream {
		return stream{text: text, syntax: syntax, open: none, functions: map[int32]*facts.Function{}, controlled: map[int32]bool{}, shared: map[string]bool{}}
	}
	f := &File{code: blank(), macros: blank(), arms: []arm{{parent: none}}, tested: map[string]bool{}}
	const bytesPerToken = 6
	f.code.tokens = make([]token, 0, len(text)/bytesPerToken)
	r := reader{File: f, lexer: NewLexer(text, 0, syntax)}
	for r.advance(); r.next.Kind != End; {
		if syntax == facts.C && r.next.Leads && r.word() == "#" {
			r.directive()
		} else {
			r.take()
		}
	}
	r.findGuard()
	f.code.findShared()
	return f
}

func (s *stream) findShared() {
	for i := int32(0); s.syntax == facts.Python && s.kind(i) != End; i++ {
		for declares := s.is(i, "global", "nonlocal"); declares && s.kind(i+1) == Name; declares = s.is(i, ",") {
			s.shared[s.word(i+1)] = true
			if i++; s.is(i+1, ",") {
				i++
			}
		}
	}
}

// Shares reports whether an assignment to a name in any function may change it for the others.
func (f *File) Shares(name string) bool {
	return f.code.syntax == facts.C || f.code.syntax == facts.JavaScript || f.code.shared[name]
}

type reader struct {
	*File
	lexer Lexer
	next  Token
	count int
	arm   int32
	cut   bool
	// indents holds the indentation of each open Python block.
	indents []int
}

func (r *reader) advance() {
	if r.next = r.lexer.Next(); r.count >= MaxTokens && r.next.Kind != End {
		rest := facts.Extent{Start: int(r.next.Start), End: len(r.code.text)}
		r.Problems = append(r.Problems, facts.Problem{Extent: rest, Reason: "it is past the limit of 2,000,000 tokens"})
		r.next, r.lexer.at = Token{}, rest.End
	}
	r.count++
}

func (r *reader) word() string { return r.code.text[r.next.Start:r.next.End] }

func (r *reader) take() {
	switch s := &r.code; {
	case r.arms[r.arm].dead:
	case s.syntax == facts.Python && r.next.Leads && (s.open == none || s.kind(s.open) == Name):
		r.pythonLine()
	default:
		s.add(token{Token: r.next, arm: r.arm, cut: r.cut})
		r.cut = false
	}
	r.advance()
}

// pythonLine takes a statement's first token, which encloses the statement's block if it has one.
func (r *reader) pythonLine() {
	s := &r.code
	before := s.text[:r.next.Start]
	indent := len(before) - len(strings.TrimRight(before, " \t"))
	for len(r.indents) > 0 && r.indents[len(r.indents)-1] >= indent {
		r.indents, s.open = r.indents[:len(r.indents)-1], s.tokens[s.open].parent
	}
	s.add(token{Token: r.next})
	switch r.word() {
	case "def", "async", "class", "with", "if", "elif", "else", "for", "while", "try", "except", "finally", "match", "case":
		r.indents, s.open = append(r.indents, indent), int32(len(s.tokens)-1)
	}
}

func (s *stream) add(t token) {
	index := int32(len(s.tokens))
	t.parent, t.mate = s.open, none
	if t.Kind == Operator {
		switch s.text[t.Start] {
		case '(', '[', '{':
			s.open = index
		case ')', ']', '}':
			if s.kind(s.open) == Operator {
				opener := &s.tokens[s.open]
				opener.mate, t.mate, t.parent, s.open = index, s.open, opener.parent, opener.parent
			}
		}
	}
	s.tokens = append(s.tokens, t)
}

func (s *stream) kind(i int32) Kind {
	if i < 0 || int(i) >= len(s.tokens) {
		return End
	}
	return s.tokens[i].Kind
}

// word returns a token's text, which is empty past either end.
func (s *stream) word(i int32) string {
	if s.kind(i) == End {
		return ""
	}
	return s.text[s.tokens[i].Start:s.tokens[i].End]
}

func (s *stream) is(i int32, words ...string) bool { return slices.Contains(words, s.word(i)) }

func (s *stream) extent(first, last int32) facts.Extent {
	return facts.Extent{Start: int(s.tokens[first].Start), End: int(s.tokens[last].End)}
}

// name returns the name that a token writes, if any. A string can be one: {"tx_power": 4}.
func (s *stream) name(i int32) string {
	switch word := s.word(i); s.kind(i) {
	case Name, macro, undef:
		return word
	case String:
		if len(word) > 2 && s.is(i+1, ":", "]") && !strings.ContainsAny(word, " =") {
			return word[1 : len(word)-1]
		}
	case End, Number, Operator:
	}
	return ""
}

func (f *File) names(yield func(string, place) bool) {
	for _, s := range []*stream{&f.code, &f.macros} {
		for i := range int32(len(s.tokens)) {
			if name := s.name(i); name != "" && !yield(name, place{s, i}) {
				return
			}
		}
	}
}

// Facts returns what the file says of the names whose last part is wanted. It reports false if there were too many.
func (f *File) Facts(wanted func(last string) bool) ([]facts.Fact, bool) {
	var places []place
	for name, p := range f.names {
		if wanted(name) {
			places = append(places, p)
		}
	}
	return f.factsAt(places)
}

// Named is [File.Facts] for one name, and is quick when asked often.
func (f *File) Named(last string) ([]facts.Fact, bool) {
	f.mutex.Lock()
	if f.byName == nil {
		f.byName = map[string][]place{}
		for name, p := range f.names {
			f.byName[name] = append(f.byName[name], p)
		}
	}
	f.mutex.Unlock()
	return f.factsAt(f.byName[last])
}

func (f *File) factsAt(places []place) ([]facts.Fact, bool) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	complete := len(places) <= MaxFacts
	places = slices.SortedFunc(slices.Values(places[:min(len(places), MaxFacts)]), func(a, b place) int {
		return cmp.Compare(a.tokens[a.index].Start, b.tokens[b.index].Start)
	})
	var found []facts.Fact
	var names []string
	// sure holds, for each name, the arms of directives in which it surely gets a value.
	sure := map[string][]int32{}
	for _, p := range places {
		if fact, ok := p.fact(p.index); ok {
			found, names = append(found, fact), append(names, p.name(p.index))
			if sets := fact.Kind == facts.Define || fact.Kind == facts.Assign || fact.Kind == facts.Call; sets && !fact.Conditional {
				sure[p.name(p.index)] = append(sure[p.name(p.index)], p.tokens[p.index].arm)
			}
		}
	}
	always := map[string]bool{}
	for name, arms := range sure {
		always[name] = f.always(name, arms)
	}
	for i := range found {
		found[i].Conditional = found[i].Conditional || !always[names[i]]
	}
	return found, complete
}

func (s *stream) isDocumentation(i int32) bool {
	return s.syntax == facts.Python && s.startsLine(i) && (s.kind(i+1) == End || s.tokens[i+1].Leads)
}

// Strings returns the string literals that are neither names nor documentation. They may hold commands or flags.
func (f *File) Strings() []facts.Extent {
	var extents []facts.Extent
	for _, s := range []*stream{&f.code, &f.macros} {
		for i := range int32(len(s.tokens)) {
			if s.kind(i) == String && s.name(i) == "" && !s.isDocumentation(i) {
				extents = append(extents, s.extent(i, i))
			}
		}
	}
	return extents
}
