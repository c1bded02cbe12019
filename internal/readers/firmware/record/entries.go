package record

import (
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

// Entry is a key and its value in a file of the INI kind.
type Entry struct {
	Section, Key string
	At           facts.Extent
	// Lines holds the value's lines without their comments. Where the key is empty, it is a line of some other form.
	Lines []facts.Extent
}

// Entries reads sections and keys, and makes comments inert. A line that is indented more than a key continues
// its value. Unless strict, it does so only if it is no key itself, and a line also continues after a comma or backslash.
func (r *Recorder) Entries(strict bool) (entries []Entry, sections []string) {
	section, indent, open, joins := "", 0, false, false
	for whole := range Lines(r.Text) {
		if first := Trim(r.Text, whole.Start, whole.End); strings.HasPrefix(r.In(first), "//") {
			r.Inert(first.Start, first.End)
			continue
		}
		line := r.Uncomment(whole, "#;")
		if line.Start == line.End {
			continue
		}
		text := r.In(line)
		key, value, isKey := r.keyAndValue(line)
		isSection := text[0] == '[' && text[len(text)-1] == ']'
		switch deeper := line.Start-whole.Start > indent; {
		case open && (deeper && (strict || !isKey) || !strict && joins && !isKey && !isSection):
			last := &entries[len(entries)-1]
			last.Lines = append(last.Lines, line)
		case isSection:
			section, open = Short(strings.TrimSpace(text[1:len(text)-1])), false
			sections = append(sections, section)
		case isKey:
			entry := Entry{Section: section, Key: r.In(key), At: key}
			if value.Start < value.End {
				entry.Lines = []facts.Extent{value}
			}
			entries, indent, open = append(entries, entry), line.Start-whole.Start, true
		default:
			entries, open = append(entries, Entry{Section: section, Lines: []facts.Extent{line}}), false
		}
		joins = strings.HasSuffix(text, ",") || strings.HasSuffix(text, `\`)
	}
	return entries, sections
}

// keyAndValue splits "key = value" and "key: value". A key may have the colons and slashes of NVRAM.
func (r *Recorder) keyAndValue(line facts.Extent) (key, value facts.Extent, ok bool) {
	text := r.Text[:line.End]
	end := Skip(text, line.Start, func(c byte) bool { return IsName(c) || strings.IndexByte("-./:", c) >= 0 })
	sign := Skip(text, end, IsBlank)
	if !strings.HasPrefix(text[sign:], "=") || strings.HasSuffix(text[line.Start:end], ":") {
		if colon := strings.IndexByte(text[line.Start:end], ':'); colon >= 0 {
			end, sign = line.Start+colon, line.Start+colon
		}
		if !strings.HasPrefix(text[sign:], ":") {
			return key, value, false
		}
	}
	if strings.HasPrefix(text[sign:], ":=") {
		sign++
	}
	ok = end > line.Start && IsName(text[line.Start]) && IsName(text[end-1]) && !strings.HasPrefix(text[sign:], "==")
	return facts.Extent{Start: line.Start, End: end}, Trim(text, sign+1, line.End), ok
}

// Fact returns the entry as a key, with a value for each line.
func (e Entry) Fact(text string) facts.Fact {
	fact := facts.Fact{Kind: facts.Key, Name: Join(e.Section, Dotted(e.Key)), At: e.At}
	for _, line := range e.Lines {
		fact.Values = append(fact.Values, Plain(text, line, e.At))
	}
	if fact.Values == nil {
		fact.Values = []facts.Value{{Extent: e.At}}
	}
	return fact
}

// KindOf returns the kind of a setting by its name: code sees a symbol of Kconfig, and no other key.
func KindOf(name string) facts.Kind {
	if strings.HasPrefix(name, "CONFIG_") || strings.Contains(name, "_CONFIG_") {
		return facts.Define
	}
	return facts.Key
}

// Dotted joins with dots the parts of an NVRAM key, as in 0:maxp2ga0 and sb/1/maxp2ga0.
func Dotted(key string) string {
	return strings.ReplaceAll(strings.ReplaceAll(key, ":", "."), "/", ".")
}
