package firmware

import (
	"bytes"
	"slices"
	"strings"
	"sync"

	"github.com/rflint/rflint/internal/readers/firmware/catalogue"
	"github.com/rflint/rflint/internal/readers/firmware/code"
	"github.com/rflint/rflint/internal/readers/firmware/search"
)

// Reading a file as code costs far more than searching it, so only those that have one of the catalogue's names are read.

// keywordIndex is the catalogue, prepared for searching.
type keywordIndex struct {
	// anchors holds words of which each of its names has one.
	anchors []search.Word
	// exact holds the last parts of its names, with what each of their rows needs. prefixes holds
	// those that go on to spell a power.
	exact    map[string][]need
	prefixes []string
}

// need is what must stand around a common name in code for a row to take it.
type need struct {
	qualifier []byte
	arguments int
}

var keywords = sync.OnceValue(func() *keywordIndex {
	k := &keywordIndex{exact: map[string][]need{}}
	anchors := slices.Clone(catalogue.Stems)
	for _, row := range catalogue.Rows {
		for _, name := range row.Names {
			word, spells := strings.CutSuffix(bare(lastPart(strings.TrimSuffix(name, ".*"))), "*")
			var n need
			if before, qualified := strings.CutSuffix(name, "."+word); qualified && row.Form == catalogue.Call {
				n.qualifier = []byte(lastPart(before))
			}
			if row.Optional {
				n.arguments = row.Argument
			}
			if spells {
				k.prefixes = append(k.prefixes, word)
			} else {
				k.exact[word] = append(k.exact[word], n)
			}
			if lower := strings.ToLower(word); !slices.ContainsFunc(anchors, func(anchor string) bool { return strings.Contains(lower, anchor) }) {
				anchors = append(anchors, lower)
			}
		}
	}
	for _, anchor := range anchors {
		k.anchors = append(k.anchors, search.NewWord(anchor))
	}
	return k
})

// isCatalogued reports whether a name may be one of the catalogue's, by its last part.
func isCatalogued(name string) bool {
	k, last := keywords(), bare(lastPart(name))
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

// hasKeyword reports whether the worker's text has a name of the catalogue, or a power-like one outside code.
func (w *worker) hasKeyword(text []byte, isCode bool, summary search.Summary) (found bool) {
	for _, anchor := range keywords().anchors {
		if summary.MayHold(anchor) && !found {
			w.Offsets(anchor, func(at int) bool {
				found = w.isKeywordAt(text, at, isCode)
				return !found
			})
		}
	}
	return found
}

func (w *worker) isKeywordAt(text []byte, at int, isCode bool) bool {
	const longest = 200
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
	verdict, known := w.verdicts[string(word)]
	if !known {
		const mostVerdicts = 10_000
		name := string(word)
		// In "p->name" outside code, and in "--name", a dash is no part of the name.
		verdict = wordVerdict{isCatalogued(strings.Trim(name, "-")), catalogue.PowerLike(name), keywords().exact[name]}
		if len(w.verdicts) < mostVerdicts {
			w.verdicts[name] = verdict
		}
	}
	isMet := func(n need) bool {
		return bytes.Contains(text[max(0, start-longest):start], n.qualifier) && hasArguments(text[end:], n.arguments)
	}
	return verdict.catalogued && (verdict.needs == nil || slices.ContainsFunc(verdict.needs, isMet)) || verdict.powerLike && !isCode
}

type wordVerdict struct {
	catalogued, powerLike bool
	needs                 []need
}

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
