package firmware

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/code"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

func encloses(outer, inner *facts.Function) bool {
	for inner != nil && inner != outer {
		inner = inner.Outer
	}
	return inner == outer
}

func isConstant(fact *facts.Fact) bool {
	return fact.Kind == facts.Define || fact.Kind == facts.Member || fact.Kind == facts.Default
}

// inOwnFile returns the definitions that a name has where it is used, and whether no other file can add to them.
func (s *scope) inOwnFile(u use) (definitions []placed, isVariable, settled bool) {
	found, complete := u.file.called(facts.LastPart(u.name))
	s.budget.definitions += len(found) / 64
	var local, changed, removed bool
	for _, st := range found {
		visible := st.Within == nil || encloses(st.Within, u.within)
		switch {
		case isConstant(st.Fact) && visible:
			definitions = append(definitions, placed{u.file, st})
			local = local || st.Within != nil && !st.Conditional
			// "#ifndef NAME" is there for the sake of another definition.
			settled = settled || !st.Conditional && (st.Macro == nil || !u.file.code.Defers(st.Name))
		case st.Kind == facts.Remove:
			removed = true
		case st.Type != code.Address || len(definitions) == 0:
			changed = changed || u.isChangedBy(st, visible)
		}
	}
	return definitions, changed || !complete, local || settled && !removed && !u.mayBeAnothers()
}

// isChangedBy reports whether a statement of its own file makes the name a variable.
func (u use) isChangedBy(st statement, visible bool) bool {
	mayBeGlobal := st.Type == "" && u.file.code.Shares(u.name)
	return st.Name == u.name && (st.Kind == facts.Assign || st.Kind == facts.Declare) && (!st.Field || st.Type != "") && (visible || mayBeGlobal)
}

// mayBeAnothers reports whether a name may mean another file's constant although its own file defines one:
// it has a namespace, or stands in a header's macro, which is expanded elsewhere.
func (u use) mayBeAnothers() bool {
	isHeader := u.file.family == cFamily && strings.HasPrefix(strings.ToLower(filepath.Ext(u.file.Path)), ".h")
	return facts.LastPart(u.name) != u.name || isHeader && u.within != nil && u.within.Macro
}

// foreign is what other files say of a name.
type foreign struct {
	definitions []placed
	isVariable  bool
	// unread names a file that may hold more and cannot be read.
	unread string
}

// elsewhere looks for a name in other files.
func (s *scope) elsewhere(u use, isDefined bool) foreign {
	last := facts.LastPart(u.name)
	word := strings.TrimPrefix(strings.TrimPrefix(last, kconfigPrefix), mynewtPrefix)
	look := func(match match) (found foreign) {
		for _, f := range s.holding(query{word, match}) {
			found.take(u, f, word)
		}
		return found
	}
	found := look(asConstant)
	if (isDefined || len(found.definitions) > 0) && !code.IsUpper(last) {
		return look(asName)
	}
	return found
}

// take adds what a file says of a name, which a configuration file writes as word.
func (found *foreign) take(u use, f *File, word string) {
	last := facts.LastPart(u.name)
	if f.Err != nil {
		if named := familyOf(f.Path); !named.isCode() || named == u.file.family || u.file.code == nil {
			found.unread = f.Source.Name
		}
		return
	}
	// Every language sees flags and Kconfig, and a flag's value is C.
	sees := f.read().code == nil || f.family == u.file.family || f.family == cFamily && u.file.code == nil
	list, complete := f.called(last)
	if !complete && sees {
		found.unread = f.Source.Name
	}
	if strings.HasPrefix(last, mynewtPrefix) {
		more, _ := f.called(word)
		list = slices.Concat(list, more)
	}
	for _, st := range list {
		if p := (placed{f, st}); (sees || p.isFlag()) && (f != u.file || f.code == nil) {
			found.add(u, p, word)
		}
	}
	buildsC := u.file.family == cFamily && (f.family == pythonFamily || filepath.Base(f.Path) == "build.rs")
	if (f.code == nil || buildsC) && code.IsUpper(last) {
		found.definitions = append(found.definitions, strayFlags(f, last)...)
	}
}

func (found *foreign) add(u use, p placed, word string) {
	switch last := facts.LastPart(u.name); {
	case isConstant(p.Fact) && p.Within == nil && (p.Kind != facts.Default || p.Name == last), p.Kind == facts.Key && word != last:
		found.definitions = append(found.definitions, p)
	case p.Kind == facts.Assign && u.file.family == pythonFamily && code.IsUpper(last),
		(p.Kind == facts.Declare || p.Kind == facts.Assign) && p.Within == nil && p.Name == last && p.declaredType() != "":
		found.isVariable = true
	}
}

// isFlag reports whether a statement is a -D flag with a value.
func (p placed) isFlag() bool {
	return p.Kind == facts.Define && p.Macro == nil && len(p.Values) > 0 && p.family != cFamily &&
		(p.Values[0].Syntax == facts.C || p.Values[0].Syntax == facts.Opaque && p.code != nil && p.isInString())
}

func (p placed) isInString() bool {
	return slices.ContainsFunc(p.plain.Facts, func(fact facts.Fact) bool { return fact.At == p.At })
}

// strayFlags returns the places where a build file may define a name in a way that was not understood.
func strayFlags(f *File, name string) []placed {
	var found []placed
	for _, st := range f.about(key(name)).list {
		if st.why != "" && !st.mention && st.Name == name && !f.definesValue(st) {
			found = append(found, placed{f, st})
		}
	}
	return found
}
