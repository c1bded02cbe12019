package diagnostics

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/rflint/rflint/internal/text/charset"
)

// Source is the text of one file. It is safe for concurrent use once its names are set.
type Source struct {
	// Name is the path to show, with forward slashes.
	Name string
	// RepoPath is the path from the repository's root, which CI platforms want. It starts as Name.
	RepoPath string

	text     string
	encoding charset.Encoding

	indexOnce sync.Once
	// marks holds the start of each line, and places at short distances along a long one.
	marks []mark
}

// NewSource decodes a file's bytes from UTF-8, UTF-16 or Windows-1252. If they are not text, it
// returns an error together with an empty Source, at which a diagnostic can still point.
func NewSource(name string, raw []byte) (*Source, error) {
	text, encoding, err := charset.Decode(raw)
	if err != nil {
		return &Source{Name: name, RepoPath: name}, err
	}
	return &Source{Name: name, RepoPath: name, text: text, encoding: encoding}, nil
}

// Text returns the content as UTF-8, without a byte-order mark. A [Span] counts its bytes.
func (s *Source) Text() string { return s.text }

// Encode returns new text as bytes in the encoding that the file has.
func (s *Source) Encode(text string) []byte { return s.encoding.Encode(text) }

// Span returns the part of the text between two byte offsets.
func (s *Source) Span(start, end int) Span { return Span{Source: s, Start: start, End: end} }

// mark is an offset in the text whose position is known.
type mark struct {
	offset int
	Position
}

// markEvery bounds the text that is counted for one position.
const markEvery = 512

func (s *Source) index() {
	at := mark{Position: Position{Line: 1, Column: 1, Byte: s.encoding.MarkSize()}}
	s.marks = append(make([]mark, 0, strings.Count(s.text, "\n")+1), at)
	for at.offset < len(s.text) {
		end := min(at.offset+markEvery, len(s.text))
		for end < len(s.text) && !utf8.RuneStart(s.text[end]) {
			end++
		}
		if i := strings.IndexByte(s.text[at.offset:end], '\n'); i >= 0 {
			end = at.offset + i + 1
			at = mark{end, Position{Line: at.Line + 1, Column: 1, Byte: at.Byte + s.encoding.Size(s.text[at.offset:end])}}
		} else {
			at = mark{end, s.after(at, end)}
		}
		s.marks = append(s.marks, at)
	}
}

// after returns the position of an offset on the same line as a mark.
func (s *Source) after(m mark, offset int) Position {
	between := s.text[m.offset:offset]
	return Position{Line: m.Line, Column: m.Column + utf8.RuneCountInString(between), Byte: m.Byte + s.encoding.Size(between)}
}

func (s *Source) position(offset int) Position {
	s.indexOnce.Do(s.index)
	next, _ := slices.BinarySearchFunc(s.marks, offset+1, func(m mark, offset int) int { return m.offset - offset })
	return s.after(s.marks[next-1], offset)
}

// Span is a part of a source, as byte offsets into [Source.Text]. End is exclusive.
type Span struct {
	Source     *Source
	Start, End int
}

// Position is a place in a file. Line and Column count from 1, Column in code points.
// Byte counts from 0 in the file as it is stored.
type Position struct {
	Line   int `json:"line"`
	Column int `json:"column"`
	Byte   int `json:"byte"`
}

// Range is a [Span] as lines and columns. End is exclusive.
type Range struct {
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// Range converts the span for output.
func (s Span) Range() Range {
	return Range{Start: s.Source.position(s.Start), End: s.Source.position(s.End)}
}

// Text returns the text that the span covers.
func (s Span) Text() string { return s.Source.text[s.Start:s.End] }

// Contains reports whether inner lies within s, in the same source.
func (s Span) Contains(inner Span) bool {
	return s.Source == inner.Source && s.Start <= inner.Start && inner.End <= s.End
}

// String returns "file:line:column".
func (s Span) String() string {
	start := s.Source.position(s.Start)
	return fmt.Sprintf("%s:%d:%d", s.Source.Name, start.Line, start.Column)
}
