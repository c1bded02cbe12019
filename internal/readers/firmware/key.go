package firmware

import (
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/support/memo"
)

const kconfigPrefix = "CONFIG_"

// key is the name that a link or a skip gives, with its parts joined by dots. In it, * matches any run of characters.
type key string

func newKey(written string) key {
	return key(strings.TrimPrefix(strings.NewReplacer("->", ".", "::", ".").Replace(strings.TrimSuffix(written, "()")), "."))
}

// matches reports whether the key is a name or its last parts. A devicetree's "vendor," counts as a part.
func (k key) matches(name string) bool {
	if !strings.Contains(string(k), "*") {
		before, found := strings.CutSuffix(name, string(k))
		return found && (before == "" || strings.HasSuffix(before, ".") || strings.HasSuffix(before, ","))
	}
	const mostParts = 32
	for range mostParts {
		if glob(string(k), name) {
			return true
		}
		next := strings.IndexAny(name, ".,")
		if next < 0 {
			break
		}
		name = name[next+1:]
	}
	return false
}

// glob matches a whole name. A * at the end stays within the last part.
func glob(pattern, name string) bool {
	pieces := strings.Split(pattern, "*")
	rest, found := strings.CutPrefix(name, pieces[0])
	if len(pieces) == 1 || !found {
		return found && rest == ""
	}
	for _, piece := range pieces[1 : len(pieces)-1] {
		if _, rest, found = strings.Cut(rest, piece); !found {
			return false
		}
	}
	if last := pieces[len(pieces)-1]; last != "" {
		return strings.HasSuffix(rest, last)
	}
	return !strings.Contains(rest, ".")
}

// word returns a text that every file has in which the key, or one of its options, can be set.
func (k key) word() string {
	longest := ""
	for _, name := range []string{facts.LastPart(string(k)), string(k)} {
		for piece := range strings.FieldsFuncSeq(bare(withoutOption(name)), func(c rune) bool { return c == '*' || c == '.' }) {
			if len(piece) > len(longest) {
				longest = piece
			}
		}
		if longest != "" {
			break
		}
	}
	return longest
}

// bare drops the prefixes that one file writes and another does not.
func bare(name string) string {
	if i := strings.Index(name, kconfigPrefix); i >= 0 && len(name) > i+len(kconfigPrefix) {
		return name[i+len(kconfigPrefix):]
	}
	return strings.TrimPrefix(name, mynewtPrefix)
}

const mynewtPrefix = "MYNEWT_VAL_"

// namesOf returns the names by which a fact can be meant, its own first.
func namesOf(fact *facts.Fact, inCode bool) []string {
	names := []string{fact.Name}
	// Mynewt defines a setting as NAME: {value: 4}, and gives it to code with a prefix.
	if name, found := strings.CutSuffix(fact.Name, ".value"); found && fact.Kind == facts.Key {
		names = append(names, name)
	}
	if name, found := strings.CutPrefix(fact.Name, mynewtPrefix); found {
		names = append(names, name)
	}
	// Sysbuild puts an image's name first.
	if i := strings.Index(fact.Name, "_"+kconfigPrefix); i > 0 && !inCode {
		names = append(names, fact.Name[i+1:])
	}
	if name, found := strings.CutPrefix(fact.Name, kconfigPrefix); found && fact.Kind == facts.Default {
		names = append(names, name)
	}
	return names
}

// optionPattern takes the end of a Kconfig option that spells its power.
var optionPattern = memo.Pattern(`_(PLUS_|P|MINUS_|N|)(\d{1,3})$`)

func withoutOption(name string) string {
	if name == "" || name[len(name)-1]-'0' >= 10 {
		return name
	}
	if at := optionPattern().FindStringIndex(name); at != nil && at[0] > 0 {
		return name[:at[0]]
	}
	return name
}

// fit is how a key takes in a name.
type fit uint8

const (
	noFit fit = iota
	// siblingFit is another option of the choice that the key is an option of. Naming one must not hide the others.
	siblingFit
	// optionFit is a name that continues the key, as the options of a choice do.
	optionFit
	wholeFit
)

func (k key) fit(names []string) fit {
	best := noFit
	for _, name := range names {
		switch {
		case k.matches(name):
			return wholeFit
		case (k + "_*").matches(name):
			best = optionFit
		case withoutOption(name) != name && key(withoutOption(string(k))).matches(withoutOption(name)):
			best = max(best, siblingFit)
		}
	}
	return best
}
