package data

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/build"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/record"
)

// maxLookups bounds the work of following PlatformIO's environments. Past it, every setting is conditional.
const maxLookups = 200_000

const bytesPerLookup = 256

// INI reads sections and keys. A file with PlatformIO's environments or flags is read as [PlatformIO] does.
func INI(name, text string) facts.File {
	if strings.Contains(text, "[env:") || strings.Contains(text, "build_flags") || strings.Contains(text, "build_unflags") {
		return PlatformIO(name, text)
	}
	return build.NVRAM(name, text)
}

type place struct{ section, key string }

// option is a key of a PlatformIO project.
type option struct {
	place
	fact  facts.Fact
	flags []facts.Fact
	// words holds the sections that an extends names, and uses each ${section.key} in the value.
	words []string
	uses  []place
	// cost is what one visit counts towards the limit.
	cost int
}

type project struct {
	options map[place]*option
	lookups int
}

// PlatformIO reads a project's keys and flags. One is conditional unless every environment has it, by itself,
// by extends, from [env] or through ${section.key}, and does not take it away with build_unflags.
func PlatformIO(_, text string) facts.File {
	r, p := record.New(text), &project{options: map[place]*option{}}
	entries, sections := r.Entries(true)
	var options []*option
	for _, entry := range entries {
		o := newOption(text, entry)
		options, p.options[o.place] = append(options, o), o
	}
	environments := slices.DeleteFunc(slices.Clone(sections), func(s string) bool { return !strings.HasPrefix(s, "env:") })
	if len(sections) == 0 {
		environments = []string{""}
	} else if len(environments) == 0 {
		environments = []string{"env"}
	}
	// Other files can add environments.
	isWhole := p.options[place{"platformio", "extra_configs"}] == nil
	flags, used := map[string]int{}, map[*option]int{}
	for _, environment := range environments {
		p.count(environment, flags, used)
	}
	keys := map[string]bool{}
	for _, o := range options {
		if _, known := keys[o.key]; !known {
			keys[o.key] = !slices.ContainsFunc(environments, func(e string) bool { return p.find(place{e, o.key}) == nil })
		}
	}
	isWhole = isWhole && p.lookups <= maxLookups
	// The flags of build_unflags apply wherever they stand, which the counts allow for. So they go first.
	for _, removals := range []bool{true, false} {
		for _, o := range options {
			for _, flag := range o.flags {
				if removals == (flag.Kind == facts.Remove) {
					r.AddIf(!isWhole || flags[flag.Name] < len(environments), flag)
				}
			}
		}
	}
	for _, o := range options {
		if o.key != "" {
			r.AddIf(!isWhole || !keys[o.key] && used[o] < len(environments), o.fact)
		}
	}
	return r.File()
}

func newOption(text string, entry record.Entry) *option {
	o := &option{place: place{entry.Section, strings.ToLower(record.Short(entry.Key))}, fact: entry.Fact(text)}
	for i, line := range entry.Lines {
		// A -D can end one line, and its name start the next.
		if i > 0 && strings.HasSuffix(text[:entry.Lines[i-1].End], "-D") {
			o.flags = append(o.flags, build.Definitions(text, line)...)
		} else {
			o.flags = append(o.flags, build.Flags(text, line)...)
		}
		written := text[line.Start:line.End]
		o.cost += 1 + len(written)/bytesPerLookup
		if o.key == "extends" {
			o.words = append(o.words, strings.FieldsFunc(written, func(c rune) bool { return c == ',' || c == ' ' || c == '\t' })...)
		}
		for _, piece := range strings.Split(written, "${")[1:] {
			reference, _, _ := strings.Cut(piece, "}")
			section, key, _ := strings.Cut(reference, ".")
			o.uses = append(o.uses, place{section, strings.ToLower(key)})
		}
	}
	for i := range o.flags {
		flag := &o.flags[i]
		if o.key == "build_unflags" {
			flag.Kind, flag.Values = facts.Remove, nil
		}
		// ${this.key} means whichever section uses the value, so each section's key counts.
		if len(flag.Values) > 0 && strings.Contains(flag.Values[0].In(text), "${this.") {
			flag.Values[0].Text = strings.ReplaceAll(flag.Values[0].In(text), "${this.", "${")
		}
	}
	return o
}

// find returns the option that a section has or inherits. The last of several bases wins, and [env] comes after all.
func (p *project) find(at place) *option {
	var pending []string
	if strings.HasPrefix(at.section, "env:") {
		pending = append(pending, "env")
	}
	seen := map[string]bool{}
	for pending = append(pending, at.section); len(pending) > 0 && p.lookups <= maxLookups; p.lookups++ {
		section := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if o := p.options[place{section, at.key}]; o != nil {
			return o
		}
		if extends := p.options[place{section, "extends"}]; extends != nil && !seen[section] {
			pending, seen[section] = append(pending, extends.words...), true
			p.lookups += extends.cost + len(extends.words)
		}
	}
	return nil
}

// reach returns the options that make up some keys of an environment, and whether this file has them all.
func (p *project) reach(environment string, keys ...string) (reached map[*option]bool, complete bool) {
	reached, complete = map[*option]bool{}, true
	var pending []place
	for _, key := range keys {
		if at := (place{environment, key}); p.find(at) != nil {
			pending = append(pending, at)
		}
	}
	for ; len(pending) > 0 && p.lookups <= maxLookups; pending = pending[1:] {
		at := pending[0]
		if at.section == "this" {
			at.section = environment
		}
		switch o := p.find(at); {
		case o == nil:
			complete = false
		case !reached[o]:
			reached[o], pending = true, append(pending, o.uses...)
			p.lookups += o.cost + len(o.uses) + len(o.flags)
		}
	}
	return reached, complete
}

// count adds one for each flag that an environment surely has, and for each option that its flags use.
func (p *project) count(environment string, flags map[string]int, used map[*option]int) {
	added, _ := p.reach(environment, "build_flags", "build_src_flags", "src_build_flags")
	removed, complete := p.reach(environment, "build_unflags")
	has := map[string]bool{}
	for o := range added {
		used[o]++
		for _, flag := range o.flags {
			kept, known := has[flag.Name]
			has[flag.Name] = flag.Kind == facts.Define && (kept || !known)
		}
	}
	for o := range removed {
		for _, flag := range o.flags {
			has[flag.Name] = false
		}
	}
	for name, kept := range has {
		if kept && complete {
			flags[name]++
		}
	}
}
