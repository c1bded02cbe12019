package data

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/record"
)

type tomlReader struct {
	text   string
	leaves []facts.Extent
}

// TOML reads TOML up to its first error.
func TOML(_, text string) facts.File {
	r, t := record.New(text), &tomlReader{text: text}
	root := &node{shape: table}
	current, arrays, end := root, map[string]*node{}, len(text)
	var parser unstable.Parser
	for parser.Reset([]byte(text)); parser.NextExpression(); {
		expression := parser.Expression()
		if expression.Kind == unstable.KeyValue {
			current.members = append(current.members, t.member(expression))
			continue
		}
		m := t.key(expression)
		current = &node{shape: table}
		switch m.value = current; {
		case expression.Kind == unstable.Table:
		case arrays[m.key] != nil:
			arrays[m.key].items = append(arrays[m.key].items, current)
			continue
		default:
			m.value = &node{shape: list, items: []*node{current}}
			arrays[m.key] = m.value
		}
		root.members = append(root.members, m)
	}
	if err := parser.Error(); err != nil {
		end = 0
		for _, leaf := range t.leaves {
			end = max(end, leaf.End)
		}
		giveUp(r, end, "#", fmt.Sprintf("it is not valid TOML (%s)", language.Brief(err.Error())))
	}
	hashComments(r, t.leaves, end)
	return read(r, "#", root)
}

// leaf returns the place of a key or scalar, without its quotes.
func (t *tomlReader) leaf(n *unstable.Node) facts.Extent {
	at := facts.Extent{Start: int(n.Raw.Offset), End: int(n.Raw.Offset + n.Raw.Length)}
	t.leaves = append(t.leaves, at)
	for _, quotes := range []string{`"""`, "'''", `"`, "'"} {
		if at.End-at.Start >= 2*len(quotes) && strings.HasPrefix(t.text[at.Start:], quotes) {
			return facts.Extent{Start: at.Start + len(quotes), End: at.End - len(quotes)}
		}
	}
	return at
}

func (t *tomlReader) key(n *unstable.Node) member {
	var m member
	for parts := n.Key(); parts.Next(); {
		m.key, m.at = record.Join(m.key, string(parts.Node().Data)), t.leaf(parts.Node())
	}
	return m
}

func (t *tomlReader) member(n *unstable.Node) member {
	m := t.key(n)
	m.value = t.value(n.Value())
	return m
}

func (t *tomlReader) value(n *unstable.Node) *node {
	text := string(n.Data)
	switch n.Kind {
	case unstable.Array:
		array := &node{shape: list}
		for items := n.Children(); items.Next(); {
			array.items = append(array.items, t.value(items.Node()))
		}
		return array
	case unstable.InlineTable:
		inline := &node{shape: table}
		for members := n.Children(); members.Next(); {
			inline.members = append(inline.members, t.member(members.Node()))
		}
		return inline
	case unstable.Integer:
		if number, err := strconv.ParseInt(text, 0, 64); err == nil && strings.ContainsAny(text, "_ob") {
			text = strconv.FormatInt(number, 10)
		}
	case unstable.Float:
		text = strings.ReplaceAll(text, "_", "")
	case unstable.String, unstable.Bool:
	default:
		text = ""
	}
	return newScalar(t.text, t.leaf(n), text)
}
