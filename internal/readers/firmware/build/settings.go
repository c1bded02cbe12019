package build

import (
	"path"
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/record"
)

// NVRAM reads lines of the form key=value, with the sections and continued values of INI, and the flags in any line.
func NVRAM(_, text string) facts.File {
	r := record.New(text)
	entries, _ := r.Entries(false)
	for _, entry := range entries {
		if entry.Key != "" {
			fact := entry.Fact(text)
			fact.Kind = record.KindOf(fact.Name)
			r.Add(fact)
		}
		for _, line := range entry.Lines {
			r.Add(Flags(text, line)...)
		}
	}
	return r.File()
}

// UCI reads a configuration file of OpenWrt. Options are named as uci names them: wireless.radio0.txpower.
// One is conditional unless every section of its type has it.
func UCI(name, text string) facts.File {
	type option struct{ sectionType, name string }
	var (
		r                    = record.New(text)
		list                 []facts.Fact
		options              []option
		sectionType, section string
		// sections counts by type, having counts the sections with an option, and seen holds the last of those.
		sections     = map[string]int{}
		having, seen = map[option]int{}, map[option]int{}
	)
	for line := range record.Lines(text) {
		switch words := uciWords(r, line); {
		case len(words) < 2:
		case r.In(words[0]) == "config":
			sectionType = record.Short(r.In(words[1]))
			section = record.Join(path.Base(name), r.In(words[len(words)-1]))
			sections[sectionType]++
		case len(words) > 2 && (r.In(words[0]) == "option" || r.In(words[0]) == "list") && words[1].Start < words[1].End:
			v := record.Plain(text, words[2], words[1])
			if len(words) > 3 || strings.ContainsAny(r.In(v.Extent), `"'`) {
				v = facts.Value{Extent: facts.Extent{Start: words[2].Start, End: words[len(words)-1].End}}
			}
			o := option{sectionType, r.In(words[1])}
			if seen[o] != sections[sectionType] {
				having[o], seen[o] = having[o]+1, sections[sectionType]
			}
			list = append(list, facts.Fact{Kind: facts.Key, Name: record.Join(section, o.name), At: words[1], Values: []facts.Value{v}})
			options = append(options, o)
		}
	}
	for i, o := range options {
		r.AddIf(having[o] < sections[o.sectionType], list[i])
	}
	return r.File()
}

// uciWords returns a line's words without their quotes, or none if it is not made of words alone.
func uciWords(r *record.Recorder, line facts.Extent) []facts.Extent {
	var words []facts.Extent
	text := r.Text[:line.End]
	for i := record.Skip(text, line.Start, record.IsBlank); i < line.End; i = record.Skip(text, i, record.IsBlank) {
		if text[i] == '#' {
			r.Inert(i, line.End)
			break
		}
		end, ok := wordEnd(text, i)
		if !ok || end == i {
			return nil
		}
		words, i = append(words, record.Unquote(text, facts.Extent{Start: i, End: end})), end
	}
	return words
}
