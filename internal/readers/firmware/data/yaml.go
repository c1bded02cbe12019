package data

import (
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/record"
)

type yamlReader struct {
	text string
	// The cursor turns the parser's lines and columns, which come in order, into offsets.
	offset, line, column int
	anchors              map[*yaml.Node]*node
	leaves               []facts.Extent
}

// YAML reads each document up to the first with an error. An alias has the values of its anchor, at the anchor's place.
// A scalar with a tag of its own, such as !secret, is opaque.
func YAML(_, text string) facts.File {
	r, y := record.New(text), &yamlReader{text: text, line: 1, column: 1, anchors: map[*yaml.Node]*node{}}
	var documents []*node
	end := len(text)
	for decoder := yaml.NewDecoder(strings.NewReader(text)); ; {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			if end = 0; len(y.leaves) > 0 {
				end = y.leaves[len(y.leaves)-1].End
			}
			giveUp(r, end, "#", "it is not valid YAML ("+language.Brief(strings.TrimPrefix(err.Error(), "yaml: "))+")")
			break
		}
		for _, root := range document.Content {
			documents = append(documents, y.node(root))
		}
	}
	hashComments(r, y.leaves, end)
	return read(r, "#", documents...)
}

func (y *yamlReader) node(from *yaml.Node) *node {
	if from.Kind == yaml.AliasNode && y.anchors[from.Alias] != nil {
		return y.anchors[from.Alias]
	}
	n := &node{}
	if from.Anchor != "" {
		y.anchors[from] = n
	}
	switch from.Kind {
	case yaml.ScalarNode:
		*n = *y.scalar(from)
	case yaml.SequenceNode:
		n.shape = list
		for _, item := range from.Content {
			n.items = append(n.items, y.node(item))
		}
	case yaml.MappingNode:
		n.shape = table
		for i := 0; i+1 < len(from.Content); i += 2 {
			key, value := y.node(from.Content[i]), y.node(from.Content[i+1])
			switch merges := from.Content[i].Tag == "!!merge"; {
			case merges && value.shape == table:
				n.merged = append(n.merged, value)
			case merges && value.shape == list && from.Content[i+1].Kind != yaml.AliasNode:
				n.merged = append(n.merged, value.items...)
			case merges:
				n.members = append(n.members, member{"<<", key.Extent, value})
			default:
				n.members = append(n.members, member{record.Short(key.In(y.text)), key.Extent, value})
			}
		}
	}
	return n
}

func (y *yamlReader) scalar(from *yaml.Node) *node {
	if from.Value == "" && from.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) == 0 {
		return &node{}
	}
	start := y.content(y.seek(from.Line, from.Column))
	whole := facts.Extent{Start: start, End: start}
	at := whole
	switch {
	case start == len(y.text):
	case from.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) != 0:
		whole.End = y.quotedEnd(start)
		at = facts.Extent{Start: start + 1, End: max(start+1, whole.End-1)}
	default:
		if from.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0 {
			whole.Start = record.Skip(y.text, record.Through(y.text, start, "\n"), record.IsBlank)
		}
		whole.End = y.unquotedEnd(whole.Start, from.Value)
		at = whole
	}
	y.leaves = append(y.leaves, whole)
	n := newScalar(y.text, at, strings.TrimSpace(from.Value))
	switch from.Tag {
	case "!!str", "!!int", "!!float", "!!bool", "!!merge":
	default:
		n.Syntax = facts.Opaque
	}
	return n
}

// seek returns the offset of a line and column. The parser counts characters, and Unicode's line breaks too.
func (y *yamlReader) seek(line, column int) int {
	for y.offset < len(y.text) && (y.line < line || y.line == line && y.column < column) {
		c, size := utf8.DecodeRuneInString(y.text[y.offset:])
		y.offset += size
		switch {
		case c == '\r' && strings.HasPrefix(y.text[y.offset:], "\n"), c == '\ufeff' && y.offset == size:
		case c == '\n' || c == '\r' || c == '\u0085' || c == '\u2028' || c == '\u2029':
			y.line, y.column = y.line+1, 1
		default:
			y.column++
		}
	}
	return y.offset
}

// content returns where a scalar starts, after its anchor and tag.
func (y *yamlReader) content(i int) int {
	for i = record.Skip(y.text, i, record.IsBlank); i < len(y.text); i = record.Skip(y.text, i, record.IsBlank) {
		switch y.text[i] {
		case '&':
			i = record.Skip(y.text, i+1, func(c byte) bool { return record.IsName(c) || c == '-' })
		case '!':
			i = record.Skip(y.text, i, func(c byte) bool { return !record.IsBlank(c) })
		case '#':
			i = record.Through(y.text, i, "\n")
		default:
			return i
		}
	}
	return i
}

func (y *yamlReader) quotedEnd(start int) int {
	if y.text[start] == '"' {
		end, _ := record.QuoteEnd(y.text, start)
		return end
	}
	end := record.Through(y.text, start+1, "'")
	for strings.HasPrefix(y.text[end:], "'") {
		end = record.Through(y.text, end+1, "'")
	}
	return end
}

// unquotedEnd follows a value through the text, which differs from it only in blanks.
func (y *yamlReader) unquotedEnd(end int, value string) int {
	for i := range len(value) {
		if record.IsBlank(value[i]) {
			continue
		}
		next := record.Skip(y.text, end, record.IsBlank)
		for strings.HasPrefix(y.text[next:], "\u0085") {
			next = record.Skip(y.text, next+len("\u0085"), record.IsBlank)
		}
		if next == len(y.text) || y.text[next] != value[i] {
			break
		}
		end = next + 1
	}
	return end
}
