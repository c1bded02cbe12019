package firmware

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/firmware/catalogue"
	"github.com/rflint/rflint/internal/readers/firmware/code"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/value"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/schema"
)

// finder works on one request.
type finder struct {
	Scan
	tree  *Tree
	links []*link
	// skips has each value without its blanks as its key.
	skips map[string][]Skip
	// named holds the files of all links, and files every file in which a value was read.
	named []*File
	files map[*diagnostics.Source]*File

	sites    map[identity]*Site
	rows     map[identity]*sink
	types    map[receiverIn][]string
	declared memo.Map[string, bool]
	// reached holds the values that some setting takes in.
	reached map[*File][]facts.Extent
	seen    map[identity]bool
	unread  map[*File]bool

	// evaluator leaves out the definitions that skips excuse. strict does not, and tells which may be.
	evaluator, strict *value.Evaluator
	scope             *scope
	lastExcuse        *schema.Skip

	budget budget
	// overflow is the file in which the limit on settings was reached.
	overflow *File
}

// Find returns the settings in a request's files.
func Find(r Request) *Scan {
	f := &finder{
		Scan: Scan{Links: map[*schema.Firmware]LinkState{}}, tree: r.Tree, skips: map[string][]Skip{}, files: map[*diagnostics.Source]*File{},
		sites: map[identity]*Site{}, rows: map[identity]*sink{}, reached: map[*File][]facts.Extent{}, seen: map[identity]bool{}, unread: map[*File]bool{},
	}
	f.budget.sought, f.types = map[query]bool{}, map[receiverIn][]string{}
	for _, skip := range r.Skips {
		f.skips[withoutBlanks(skip.Value)] = append(f.skips[withoutBlanks(skip.Value)], skip)
	}
	f.scope = &scope{finder: f, excuses: len(r.Skips) > 0, meanings: map[use]meaning{}}
	f.evaluator, f.strict = value.New(f.scope), value.New(&scope{finder: f, meanings: map[use]meaning{}})
	for _, l := range r.Links {
		f.named = append(f.named, l.Files...)
	}
	f.named = sortedFiles(f.named)
	for _, l := range r.Links {
		f.links = append(f.links, f.gather(l))
	}
	f.apportion()
	f.sinks()
	f.linked()
	f.leftovers()
	if f.overflow != nil && f.tree != nil {
		f.Unread = append(f.Unread, Unread{Source: f.overflow.Source, Err: errTooManySites})
	}
	f.Sites = slices.SortedFunc(func(yield func(*Site) bool) {
		for _, site := range f.sites {
			if (site.Own != nil || len(site.Linked) > 0) && !yield(site) {
				return
			}
		}
	}, func(a, b *Site) int {
		return cmp.Or(strings.Compare(a.file.Path, b.file.Path), a.At.Start-b.At.Start, a.ValueAt.Start-b.ValueAt.Start)
	})
	for source := range f.files {
		f.Read = append(f.Read, source)
	}
	return &f.Scan
}

func sortedFiles(files []*File) []*File {
	slices.SortFunc(files, func(a, b *File) int { return strings.Compare(a.Path, b.Path) })
	return slices.Compact(files)
}

// holding returns the sources and the links' files that have what a query seeks.
func (f *finder) holding(q query) []*File {
	found := f.tree.search(q)
	if !f.budget.sought[q] {
		f.budget.sought[q], f.budget.searches = true, f.budget.searches+found.searched
	}
	f.budget.definitions += len(found.files) + len(f.named)/8
	if len(f.named) == 0 {
		return slices.Clip(found.files)
	}
	files := slices.Clone(found.files)
	for _, file := range f.named {
		if q.match == anywhere || strings.Contains(file.text, q.word) {
			files = append(files, file)
		}
	}
	return sortedFiles(files)
}

// check notes a file of which some part that may matter could not be read.
func (f *finder) check(file *File, found statements) {
	err := file.Err
	switch problems := file.read().problemsOfCode(); {
	case found.tooMany:
		err = errTooManyUses
	case len(problems) > 0:
		err = language.LimitError(problems[0].Reason)
	case file.named && !file.isData() && strings.HasPrefix(file.text, lfsPointer):
		err = errors.New(lfsReason)
	}
	if err != nil && !f.unread[file] && f.tree.has(file) {
		f.unread[file], f.Unread = true, append(f.Unread, Unread{Source: file.Source, Err: err})
	}
}

func (r *reading) isData() bool { return r.family == jsonFamily || r.family == yamlFamily }

// sinks reads the catalogue's sinks in the sources.
func (f *finder) sinks() {
	files := f.named
	if f.tree != nil {
		f.Unread, files = append(f.Unread, f.tree.unread...), sortedFiles(slices.Concat(files, f.tree.flagged))
	}
	for _, file := range files {
		found := file.catalogued()
		f.check(file, found)
		for _, st := range found.list {
			p := placed{file, st}
			switch s := f.sinkOf(p); {
			case s == nil, s.is(catalogue.Derived):
			case s.is(catalogue.Dynamic):
				if p.isOn() {
					f.Dynamic = append(f.Dynamic, file.span(facts.Extent{Start: st.At.Start, End: max(st.At.End, p.valueExtent(st.Values).End)}))
				}
			case f.tree.has(file) && !f.isFull(file) && !f.passesToItself(p, s):
				if power := f.read(p, s, nil); power != nil {
					f.sites[p.id()].Own = power
				}
			}
		}
	}
}

// passesToItself reports whether a sink is only given the parameter of a function that is the same sink, as in a subclass.
func (f *finder) passesToItself(p placed, s *sink) bool {
	if p.Kind != facts.Call || p.Within == nil || p.Within.Name != facts.LastPart(p.Name) || !slices.Contains(s.Names, p.Within.Name) {
		return false
	}
	position := s.Argument
	if position < 0 {
		position += len(p.Values) + 1
	}
	v := p.argument(position)
	found, _ := p.called(v.In(p.text))
	return position >= 1 && position <= len(p.Within.Parameters) && v.In(p.text) == p.Within.Parameters[position-1] &&
		!slices.ContainsFunc(found, func(st statement) bool { return st.Kind == facts.Assign && st.Within == p.Within })
}

// site returns the site of a statement, whose values are those that set the power.
func (f *finder) site(p placed, s *sink, values []facts.Value) *Site {
	if site := f.sites[p.id()]; site != nil {
		return site
	}
	at := p.valueExtent(values)
	site := &Site{
		At: p.span(p.At), ValueAt: p.span(at), Key: p.key(), Value: strings.Join(strings.Fields(p.text[at.Start:at.End]), " "),
		Kinds: catalogue.Any, IsCall: p.Kind == facts.Call, InCode: p.code != nil, Conditional: p.Conditional,
		file: p.File, statement: p.statement, sink: s,
	}
	if s != nil {
		site.Kinds = s.Kinds
	}
	site.Skips = f.skipsOf(p, site.Value)
	f.sites[p.id()], f.files[p.Source] = site, p.File
	return site
}

// key returns the name to show: in code as it is written, unless that has indexes or calls in it.
func (p placed) key() string {
	if p.code == nil {
		return p.Name
	}
	start := p.At.End
	for start > 0 && p.At.End-start < 2*len(p.Name) && (isInName(p.text[start-1]) || p.text[start-1] == ':' || strings.HasSuffix(p.text[:start], "->")) {
		if start--; string(newKey(p.text[start:p.At.End])) == p.Name && code.IsNameByte(p.text[start]) {
			return p.text[start:p.At.End]
		}
	}
	return p.Name
}

func (p placed) valueExtent(values []facts.Value) facts.Extent {
	if len(values) == 0 {
		return p.At
	}
	all := values[0].Extent
	for _, v := range values {
		all = facts.Extent{Start: min(all.Start, v.Start), End: max(all.End, v.End)}
	}
	return all
}

func withoutBlanks(text string) string { return strings.Join(strings.Fields(text), "") }

func (f *finder) skipsOf(p placed, text string) []*schema.Skip {
	var skips []*schema.Skip
	for _, skip := range f.skips[withoutBlanks(text)] {
		if newKey(skip.Key).fit(p.names) >= optionFit && skip.Names(p.Path) {
			skips = append(skips, skip.Skip)
		}
	}
	return skips
}

// excuse reports whether a skip takes a definition out of the values that rest on it. It then becomes a site, to be listed.
func (f *finder) excuse(p placed, values []facts.Value) bool {
	at := p.valueExtent(values)
	skips := f.skipsOf(p, p.text[at.Start:at.End])
	if len(skips) == 0 {
		return false
	}
	// Only a text that says all there is to know can be left out unseen.
	for _, v := range values {
		if slices.ContainsFunc(f.strict.Evaluate(p.value(p.Fact, v), ""), func(b bound) bool { return b.Known() && b.Trail != nil }) {
			return false
		}
	}
	if f.lastExcuse = skips[0]; len(f.linksTo(p.names...)) == 0 && f.sinkOf(p) == nil {
		site := f.site(p, nil, values)
		site.Own, site.Kinds = &Power{Literal: site.ValueAt}, 0
	}
	return true
}

func (f *finder) reach(p placed, values []facts.Value) {
	if !f.seen[p.id()] {
		f.seen[p.id()], f.reached[p.File] = true, append(f.reached[p.File], p.valueExtent(values))
	}
}

// leftovers finds what may set power although no sink takes it in: a constant that spells a power, a call
// like an SDK's, and in a configuration or build file a number under a power-like name.
func (f *finder) leftovers() {
	if f.tree == nil {
		return
	}
	for _, file := range f.tree.flagged {
		for _, st := range file.catalogued().list {
			p := placed{file, st}
			if f.sites[p.id()] != nil || f.seen[p.id()] || f.sinkOf(p) != nil || f.isFull(file) {
				continue
			}
			if dbm, kinds, ok := p.spelled(); ok {
				if !slices.ContainsFunc(f.reached[file], func(e facts.Extent) bool { return e.Contains(st.At.Start) }) {
					site := f.site(p, nil, nil)
					site.Kinds = kinds
					site.Own = unit{}.power([]bound{{Low: dbm, High: dbm, InDBm: true, At: site.At}})
				}
			} else if p.looksLikePower() || p.isUnknownOption() || f.isForeignCall(p) {
				site := f.site(p, nil, st.Values)
				site.Own, site.Kinds = &Power{Literal: site.ValueAt}, 0
			}
		}
	}
}

// spelled returns the power of a constant that is passed or assigned here.
func (p placed) spelled() (float64, Kinds, bool) {
	if p.Kind != facts.Refer && (p.why == "" || p.code != nil || !p.named) {
		return 0, 0, false
	}
	// An SDK defines one such constant by another.
	if p.Within != nil && p.Within.Macro {
		if _, _, isAlias := spelled(p.Within.Name); isAlias {
			return 0, 0, false
		}
	}
	return spelled(strings.ReplaceAll(p.Name, "::", "."))
}

// looksLikePower reports whether a configuration or build file gives a number to a power-like name.
func (p placed) looksLikePower() bool {
	if p.code != nil && !p.isFlag() || p.Kind == facts.Call || p.Kind == facts.Prototype || p.mention || p.why != "" && (!p.named || p.definesValue(p.statement)) || !slices.ContainsFunc(p.names, catalogue.PowerLike) {
		return false
	}
	return slices.ContainsFunc(p.Values, func(v facts.Value) bool {
		text := strings.TrimLeft(v.In(p.text), ` "'([+-.`)
		return text != "" && text[0]-'0' < 10
	})
}
