package firmware

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/catalogue"
	"github.com/rflint/rflint/internal/readers/firmware/code"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

// link is a link with the statements that its key takes in.
type link struct {
	Link
	finder *finder
	key    key
	// statements holds those that may set a power, and sets says which they are.
	statements []placed
	sets       map[identity]bool
	// others holds the rest: removals, and mentions that were not understood.
	others []placed
	owns   map[*File]bool
}

// gather finds a key in the link's files and the sources.
func (f *finder) gather(l Link) *link {
	gathered := &link{Link: l, finder: f, key: newKey(l.Key), sets: map[identity]bool{}, owns: map[*File]bool{}}
	for _, file := range l.Files {
		gathered.owns[file] = true
	}
	if l.Key == "" {
		return gathered
	}
	all := f.matching(gathered.key, l.Files)
	isFunction := slices.ContainsFunc(all, func(p placed) bool { return p.Kind == facts.Call || p.Kind == facts.Prototype }) &&
		!slices.ContainsFunc(all, func(p placed) bool {
			return p.Kind == facts.Declare || p.Kind == facts.Assign && p.Type != code.Address
		})
	for _, p := range all {
		if gathered.isSetting(p, isFunction) {
			gathered.statements = append(gathered.statements, p)
		} else if p.Kind == facts.Remove || p.mention && gathered.key.fit(p.names) == wholeFit {
			gathered.others = append(gathered.others, p)
		}
	}
	return gathered
}

// matching returns the statements that a key takes in, in some files and the sources.
func (f *finder) matching(k key, files []*File) []placed {
	var all []placed
	for _, file := range sortedFiles(slices.Concat(files, f.tree.holding(query{k.word(), anywhere}))) {
		found := file.about(k)
		if f.check(file, found); found.tooMany || len(file.problemsOfCode()) > 0 {
			whole := &facts.Fact{Kind: facts.Key, Name: string(k), Values: []facts.Value{{}}}
			if !f.tree.has(file) {
				all = append(all, placed{file, statement{Fact: whole, names: []string{whole.Name}, why: "the file is past the limit of 2,000,000 tokens or 10,000 uses of the key"}})
			}
		}
		for _, st := range found.list {
			// Text that was not understood has no parts before the name.
			// A field's initializer may be copied to what the key names.
			fits := k.fit(st.names) != noFit || (st.why != "" && !st.mention || st.Field) && key(facts.LastPart(string(k))).matches(st.Name)
			if fits && (st.why == "" || !file.definesValue(st)) {
				all = append(all, placed{file, st})
			}
		}
	}
	return all
}

func (l *link) isSetting(p placed, isFunction bool) bool {
	fit, s := l.key.fit(p.names), l.finder.sinkOf(p)
	switch {
	case p.mention, p.Kind == facts.Remove, p.Kind == facts.Declare, p.Kind == facts.Prototype:
		return false
	case p.Macro != nil && p.Macro.Parameters != nil, p.Macro != nil && isFunction && len(p.Values) == 0:
		return false
	case s.is(catalogue.Dynamic), s.is(catalogue.Derived) && string(l.key) != p.Name:
		return false
	case p.Kind == facts.Refer:
		return fit == wholeFit && isFunction
	case p.Kind == facts.Member:
		return fit == wholeFit && !strings.Contains(string(l.key), "*")
	case fit == wholeFit || fit == noFit:
		return true
	case p.why != "":
		return withoutOption(p.Name) != p.Name
	case fit == siblingFit:
		return p.word() == "y"
	}
	_, isOption := p.option(s, l)
	return isOption || p.word() == "y"
}

// apportion settles whose a statement is where links with the same key name different files, or only one has its whole name.
func (f *finder) apportion() {
	owned, named := map[identity]bool{}, map[identity]bool{}
	for _, l := range f.links {
		for _, p := range l.statements {
			owned[p.id()] = owned[p.id()] || l.owns[p.File]
			named[p.id()] = named[p.id()] || l.key.fit(p.names) != noFit
		}
	}
	for _, l := range f.links {
		l.statements = slices.DeleteFunc(l.statements, func(p placed) bool {
			return l.File != "" && !l.owns[p.File] && owned[p.id()] || named[p.id()] && l.key.fit(p.names) == noFit
		})
		for _, p := range l.statements {
			l.sets[p.id()] = true
		}
	}
}

// linksTo returns the links whose key is one of some names.
func (f *finder) linksTo(names ...string) []*link {
	return slices.DeleteFunc(slices.Clone(f.links), func(l *link) bool { return l.Key == "" || l.key.fit(names) != wholeFit })
}

// takes reports whether the link reads the argument at a position of a function's calls.
func (l *link) takes(position int, function *facts.Function) bool {
	if l.Argument > 0 {
		return l.Argument == position
	}
	return len(function.Parameters) == 1 || slices.ContainsFunc(l.statements, func(p placed) bool {
		s := l.finder.sinkOf(p)
		return s != nil && s.Argument == position && facts.LastPart(p.Name) == function.Name
	})
}

// linked reads each link's statements.
func (f *finder) linked() {
	for _, l := range f.links {
		settings := map[*File][]placed{}
		for _, p := range l.statements {
			if f.isFull(p.File) {
				break
			}
			s := f.sinkOf(p)
			if power := f.read(p, s, l); power != nil {
				site := f.sites[p.id()]
				loose := s != nil && strings.Count(p.Name, ".") > strings.Count(string(l.key), ".") && p.Kind == facts.Call
				site.Linked, settings[p.File] = append(site.Linked, Linked{l.Firmware, power, loose}), append(settings[p.File], p)
			}
		}
		state := LinkState{AlwaysSet: len(l.Files) > 0 && l.Key != "", Doubt: f.doubt(l, settings)}
		if f.overflow != nil && len(l.statements) > 0 {
			at := f.overflow.Source
			state.Doubt = &Unknown{At: at.Span(0, 0), Why: "cannot read " + at.Name + ": " + errTooManySites.Error(), Help: "name fewer files, or a narrower key"}
		}
		for _, file := range l.Files {
			state.AlwaysSet = state.AlwaysSet && l.alwaysSets(settings[file])
		}
		if l.OffsetKey.Value != "" {
			state.Offset = f.offset(l)
		}
		f.Links[l.Firmware] = state
	}
}

// alwaysSets reports whether one of a file's settings holds in every build, and is not taken back.
func (l *link) alwaysSets(settings []placed) bool {
	removed := map[string]int{}
	for _, p := range l.others {
		if p.Kind == facts.Remove && len(settings) > 0 && p.File == settings[0].File {
			// PlatformIO takes a flag away wherever build_unflags stands.
			if removed[facts.LastPart(p.Name)] = p.At.Start; p.family == platformIOFamily || p.family == iniFamily {
				removed[facts.LastPart(p.Name)] = len(p.text)
			}
		}
	}
	return slices.ContainsFunc(settings, func(p placed) bool {
		// What was not understood is an error anyway, and must not pass for unset.
		return p.why != "" || !p.Conditional && p.At.Start >= removed[facts.LastPart(p.Name)]
	})
}

// offset returns the highest value of a link's offset_key.
func (f *finder) offset(l *link) *Power {
	k := newKey(l.OffsetKey.Value)
	var bounds []bound
	for _, p := range f.matching(k, l.Files) {
		sets := isConstant(p.Fact) || p.Kind == facts.Assign || p.Kind == facts.Key || p.Kind == facts.Call && len(p.Values) > 0
		if !sets || p.mention || k.fit(p.names) != wholeFit && p.why == "" {
			continue
		}
		for _, d := range f.scope.valuesOf(p, p.Values) {
			bounds = append(bounds, f.evaluator.Evaluate(d.Text, d.Type)...)
		}
	}
	return unit{Unit: inDBm}.power(bounds)
}
