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
	// lines holds where each line starts in text, and storedLines where it starts in the file.
	lines, storedLines []int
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

func (s *Source) position(offset int) Position {
	s.indexOnce.Do(func() {
		count := strings.Count(s.text, "\n") + 1
		s.lines, s.storedLines = make([]int, 1, count), append(make([]int, 0, count), s.encoding.MarkSize())
		for line := range strings.Lines(s.text) {
			if last := len(s.lines) - 1; strings.HasSuffix(line, "\n") {
				s.lines = append(s.lines, s.lines[last]+len(line))
				s.storedLines = append(s.storedLines, s.storedLines[last]+s.encoding.Size(line))
			}
		}
	})
	line, _ := slices.BinarySearch(s.lines, offset+1)
	before := s.text[s.lines[line-1]:offset]
	return Position{Line: line, Column: utf8.RuneCountInString(before) + 1, Byte: s.storedLines[line-1] + s.encoding.Size(before)}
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
