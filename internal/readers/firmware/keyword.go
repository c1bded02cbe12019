package firmware

import (
	"bytes"
	"slices"
	"strings"
	"sync"

	"github.com/rflint/rflint/internal/readers/firmware/catalogue"
	"github.com/rflint/rflint/internal/readers/firmware/code"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/search"
	"github.com/rflint/rflint/internal/support/memo"
)

// Reading a file as code costs far more than searching it, so only those that have one of the catalogue's names are read.

// keywordIndex is the catalogue, prepared for searching.
type keywordIndex struct {
	// anchors holds words of which each of its names has one, and withStems those of power-like names too.
	anchors, withStems []search.Word
	// exact holds the last parts of its names, with what each of their rows needs. prefixes holds
	// those that go on to spell a power.
	exact    map[string][]need
	prefixes []string
	// gates holds the names that are too common to seek, and count only beside another word.
	gates []gate
}

type gate struct {
	name, beside search.Word
	language     string
}

// need is what must stand around a common name in code for a row to take it.
type need struct {
	qualifier []byte
	arguments int
	language  string
	isField   bool
}

// isMet reports whether the row may take a name that stands between two texts.
func (n need) isMet(before, after []byte, f family) bool {
	// In C, a field is written after a dot or an arrow, or just before its value.
	if last, next := bytes.TrimRight(before, " \t\r\n"), bytes.TrimLeft(after[:min(len(after), len(before)+1)], " \t\r\n"); n.isField && f == cFamily &&
		!bytes.ContainsAny(last[max(0, len(last)-1):], ".>/") && len(next) > 0 && !bytes.ContainsAny(next[:1], "=:{[/") {
		return false
	}
	return speaks(f, n.language) && bytes.Contains(before, n.qualifier) && hasArguments(after, n.arguments)
}

// speaks reports whether a file may be in a row's language.
func speaks(f family, language string) bool {
	return language == "" || !f.isCode() || languages[language] == f
}

var keywords = sync.OnceValue(func() *keywordIndex {
	k := &keywordIndex{exact: map[string][]need{}}
	var words []string
	for _, row := range catalogue.Rows {
		for _, name := range row.Names {
			word, spells := strings.CutSuffix(bare(facts.LastPart(strings.TrimSuffix(name, ".*"))), "*")
			if len(row.Beside) > 0 && len(row.Receivers) == 0 {
				k.exact[word] = slices.Clip(k.exact[word]) // It is known, though no text around it is enough.
				for _, beside := range row.Beside {
					k.gates = append(k.gates, gate{search.NewWord(word), search.NewWord(beside), row.Language})
				}
				continue
			}
			n := need{language: row.Language, isField: row.Form == catalogue.Field}
			if before, qualified := strings.CutSuffix(name, "."+word); qualified && row.Form == catalogue.Call && !catalogue.PowerLike(word) {
				n.qualifier = []byte(facts.LastPart(before))
			}
			if row.Optional {
				n.arguments = row.Argument
			}
			if spells {
				k.prefixes = append(k.prefixes, word)
			} else {
				k.exact[word] = append(k.exact[word], n)
			}
			words = append(words, strings.ToLower(word))
		}
	}
	// The longer a word, the more files a summary rules out.
	k.anchors, k.withStems = covering(words, "tx_power", "txpower", "tx_pwr"), covering(words, catalogue.Stems...)
	return k
})

// covering returns some stems, and each word that has none of them.
func covering(words []string, stems ...string) []search.Word {
	all := slices.Clone(stems)
	for _, word := range words {
		if !slices.ContainsFunc(all, func(stem string) bool { return strings.Contains(word, stem) }) {
			all = append(all, word)
		}
	}
	prepared := make([]search.Word, len(all))
	for i, word := range all {
		prepared[i] = search.NewWord(word)
	}
	return prepared
}

// isCatalogued reports whether a name may be one of the catalogue's, by its last part.
func isCatalogued(name string) bool {
	k, last := keywords(), bare(facts.LastPart(name))
	if _, found := k.exact[last]; found {
		return true
	}
	end := last
	if i := slices.IndexFunc(k.prefixes, func(prefix string) bool { return strings.HasPrefix(last, prefix) }); i >= 0 {
		return slices.ContainsFunc(k.prefixes[i:], func(prefix string) bool {
			end, found := strings.CutPrefix(last, prefix)
			_, spells := catalogue.Spell(end)
			return found && spells
		})
	}
	// The member of an enum that is named by its first part: TxPower::Plus8dBm.
	if len(end) < len("0dBm") || !strings.EqualFold(end[len(end)-len("dBm"):], "dBm") {
		return false
	}
	_, spells := catalogue.Spell(end)
	return spells
}

// hasKeyword reports whether a text has a name of the catalogue, or a power-like one outside code.
func hasKeyword(text []byte, whole bool, f family, summary search.Summary) bool {
	anchors := keywords().anchors
	if f != cFamily {
		anchors = keywords().withStems
	}
	return slices.ContainsFunc(anchors, func(anchor search.Word) bool {
		return summary.MayHold(anchor) && anchor.Find(text, func(at int) bool { return isKeywordAt(text, at, f) })
	}) || slices.ContainsFunc(keywords().gates, func(g gate) bool {
		// In a file that is read in pieces, the name may be in another.
		return speaks(f, g.language) && summary.MayHold(g.beside) && g.beside.In(text) && (!whole || g.name.In(text))
	})
}

func isKeywordAt(text []byte, at int, f family) bool {
	const longest = 200
	isCode := f.isCode()
	isPart := func(c byte) bool { return c < 0x80 && code.IsNameByte(c) || c == '-' && !isCode }
	start, end := at, at
	for start > 0 && at-start < longest && isPart(text[start-1]) {
		start--
	}
	for end < len(text) && end-at < longest && isPart(text[end]) {
		end++
	}
	// A build script has flags in its strings.
	if isCode && start > 0 && text[start-1] == '-' && text[start] == 'D' {
		start, isCode = start-1, false
	}
	isCode = isCode && !bytes.HasSuffix(text[:start], []byte("-D "))
	word := bytes.TrimPrefix(text[start:end], []byte("-D"))
	// In "p->name" outside code, and in "--name", a dash is no part of the name.
	if word = bytes.Trim(word, "-"); isCode && !slices.ContainsFunc(word, func(c byte) bool { return c-'A' < 26 }) {
		// Only a name with capitals has a prefix or spells a power.
		if _, known := keywords().exact[string(word)]; !known {
			return false
		}
	}
	name := string(word)
	if needs, known := keywords().exact[name]; known && slices.ContainsFunc(needs, func(n need) bool {
		return n.isMet(text[max(0, start-longest):start], text[end:], f)
	}) {
		return f != cFamily || !startsPrototype().Match(text[end:min(len(text), end+longest)])
	} else if !known && isCatalogued(name) {
		// An SDK's largest headers only define such constants.
		_, _, isLevel := spelled(name)
		return !isLevel || !bytes.HasSuffix(text[:start], []byte("#define "))
	}
	return !isCode && catalogue.PowerLike(name)
}

// startsPrototype takes the start of a list of parameters in C, which no list of arguments can have.
var startsPrototype = memo.Pattern(`^\(\s*(?:const +)?(?:\w+_t|int|float) +\w+ *[,)]`)

// hasArguments reports whether a text may start with a list of so many arguments.
func hasArguments(text []byte, count int) bool {
	const longest = 4096
	text = bytes.TrimLeft(text[:min(len(text), longest)], " \t\r\n")
	if count == 0 || bytes.HasPrefix(text, []byte("/")) {
		return true
	}
	if !bytes.HasPrefix(text, []byte("(")) || bytes.HasPrefix(text, []byte("()")) {
		return false
	}
	list, _, closed := bytes.Cut(text, []byte(");"))
	return !closed || bytes.Count(list, []byte(",")) >= count-1 || bytes.Contains(list, []byte("/"))
}
