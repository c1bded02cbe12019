package firmware

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/firmware/catalogue"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/support/memo"
)

// A key that is slightly wrong finds nothing, and a default would then hide the real setting.

const (
	lfsPointer = "version https://git-lfs.github.com/spec/"
	lfsReason  = "it is a Git LFS pointer, and not the file; run git lfs pull"
)

// linkAsText is what git checks out for a symbolic link where the system has none.
var linkAsText = memo.Pattern(`\A[\w./@+-]*[./][\w.@+-]+\s*\z`)

// doubt returns a reason not to believe that a link's key is unset, where it seems so.
func (f *finder) doubt(l *link, settings map[*File][]placed) *Unknown {
	if l.Key == "" {
		return nil
	}
	for _, file := range l.Files {
		switch at := file.Source.Span(0, 0); {
		case strings.HasPrefix(file.text, lfsPointer):
			return &Unknown{At: at, Why: "cannot read " + file.Source.Name + ": " + lfsReason, Help: "fetch the file before rflint runs"}
		case len(file.text) < 1000 && linkAsText().MatchString(file.text):
			return &Unknown{
				At: at, Why: "cannot read " + file.Source.Name + ": it holds only a path, as a symbolic link does that git could not create",
				Help: "link to the file that it names, or set git's core.symlinks",
			}
		}
	}
	unset := slices.DeleteFunc(slices.Clone(l.Files), func(file *File) bool {
		return len(settings[file]) > 0 || len(settings) > 0 && l.DefaultDBm == nil
	})
	for _, p := range l.others {
		if p.mention && p.code == nil && (l.owns[p.File] && len(settings[p.File]) == 0 || len(settings) == 0 && p.named) {
			return &Unknown{
				At: p.span(p.At), Why: fmt.Sprintf("%s stands here in a form that rflint does not read", language.Brief(p.Name)),
				Help: "set it in a plain form, or link to the generated file that holds the setting",
			}
		}
	}
	wanted := spellings(l.key)
	for _, spelling := range wanted {
		if len(settings) == 0 {
			word := key(spelling).word()
			unset = slices.Concat(unset, f.tree.holding(query{word, anywhere}), f.tree.holding(query{strings.ReplaceAll(word, "_", "-"), anywhere}))
		}
	}
	for _, file := range sortedFiles(unset) {
		// A key that is found elsewhere is not misspelt, so only an SDK's own name is then a doubt.
		if p, found := l.near(file, wanted); found && (len(settings) == 0 || f.sinkOf(p) != nil) {
			return &Unknown{
				At:   p.span(p.At),
				Why:  fmt.Sprintf("the key %s is not set, but %s is; names match whole and in their letter case", language.Brief(l.Key), language.Brief(p.key())),
				Help: "correct the key, or the name in the firmware",
			}
		}
	}
	return nil
}

// stem reduces a name to what its misspellings share.
func stem(name string) string {
	return strings.ReplaceAll(strings.TrimRight(strings.TrimPrefix(strings.ToUpper(facts.LastPart(name)), kconfigPrefix), "_"), "-", "_")
}

// spellings returns a key's stem, and that with each two neighbouring letters swapped.
func spellings(k key) []string {
	const shortest, longest = 4, 100
	s := stem(string(k))
	all := []string{s}
	for i := 1; i < len(s) && len(s) >= shortest && len(s) <= longest; i++ {
		if s[i-1] != s[i] && s[i-1]-'A' < 26 && s[i]-'A' < 26 {
			all = append(all, s[:i-1]+s[i:i+1]+s[i-1:i]+s[i+1:])
		}
	}
	return all
}

// near returns a setting that the key was probably meant for.
func (l *link) near(file *File, spellings []string) (placed, bool) {
	upper := strings.ReplaceAll(strings.ToUpper(file.text), "-", "_")
	spellings = slices.DeleteFunc(slices.Clone(spellings), func(s string) bool { return !strings.Contains(upper, key(s).word()) })
	if len(spellings) == 0 {
		return placed{}, false
	}
	isNear := func(name string) bool {
		found := stem(name)
		found = found[strings.LastIndexByte(found, ',')+1:]
		// Zephyr also gives the power of its choice as a number, under a longer name.
		return slices.ContainsFunc(spellings, func(s string) bool {
			s = s[strings.LastIndexByte(s, ',')+1:]
			return glob(s, found) || glob(s, withoutOption(found)) || found == s+"_ANTENNA" || found == s+"_DBM"
		})
	}
	for _, st := range file.search(isNear).list {
		p := placed{file, st}
		sets := isConstant(st.Fact) || st.Kind == facts.Key && !st.mention || st.Kind == facts.Assign || st.Kind == facts.Call
		// "tx_power = TX_POWER" uses the key, and another radio's table may have the same last part.
		at := p.valueExtent(st.Values)
		usesKey := len(st.Values) > 0 && strings.Contains(file.text[at.Start:at.End], l.key.word())
		if s := l.finder.sinkOf(p); sets && !usesKey && p.word() != "n" && l.key.fit(st.names) != wholeFit && !s.is(catalogue.Dynamic) && !s.is(catalogue.Derived) &&
			(l.owns[file] || facts.LastPart(st.Name) != facts.LastPart(string(l.key))) {
			return p, true
		}
	}
	return placed{}, false
}
