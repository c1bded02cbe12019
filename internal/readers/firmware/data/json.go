package data

import (
	"strings"

	"github.com/tailscale/hujson"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/record"
)

// JSON reads JSON, which may have comments and trailing commas.
func JSON(_, text string) facts.File {
	r := record.New(text)
	if !jsonComments(r) {
		r.Problem(0, len(text), record.TooDeep)
		return r.File()
	}
	// The parser wants a line feed after a closing comment.
	root, err := hujson.Parse([]byte(text + "\n"))
	if err != nil {
		r.Problem(0, len(text), "it is not valid JSON ("+language.Brief(strings.TrimPrefix(err.Error(), "hujson: "))+")")
		return r.File()
	}
	return read(r, "//", jsonNode(text, &root))
}

// jsonComments makes the comments inert, and reports whether the nesting is within the limit. The parser has none.
func jsonComments(r *record.Recorder) bool {
	text, depth := r.Text, 0
	for i := 0; i < len(text) && depth <= language.MaxNesting; {
		start := i
		switch i++; text[start] {
		case '"':
			i, _ = record.QuoteEnd(text, start)
		case '[', '{':
			depth++
		case ']', '}':
			depth = max(0, depth-1)
		case '/':
			i = jsonComment(r, start)
		}
	}
	return depth <= language.MaxNesting
}

// jsonComment makes inert the comment at a slash, if there is one, and returns where the text goes on.
func jsonComment(r *record.Recorder, start int) (end int) {
	switch text := r.Text; {
	case start > 1 && strings.HasPrefix(text[start-1:], "://") && record.IsName(text[start-2]):
		return start + len("//") // It is part of a URL in the single quotes of JSON5.
	case strings.HasPrefix(text[start:], "//"):
		end = record.Through(text, start, "\n")
	case strings.HasPrefix(text[start:], "/*"):
		end = record.Through(text, start+len("/*"), "*/")
	default:
		return start + 1
	}
	r.Inert(start, end)
	return end
}

func jsonNode(text string, v *hujson.Value) *node {
	at := facts.Extent{Start: v.StartOffset, End: v.EndOffset}
	n := &node{Value: facts.Value{Extent: at}}
	switch v := v.Value.(type) {
	case *hujson.Object:
		n.shape = table
		for i := range v.Members {
			key := jsonNode(text, &v.Members[i].Name)
			n.members = append(n.members, member{key.In(text), key.Extent, jsonNode(text, &v.Members[i].Value)})
		}
	case *hujson.Array:
		n.shape = list
		for i := range v.Elements {
			n.items = append(n.items, jsonNode(text, &v.Elements[i]))
		}
	case hujson.Literal:
		if v.Kind() == '"' {
			at = facts.Extent{Start: at.Start + 1, End: at.End - 1}
		}
		if written := text[at.Start:at.End]; strings.Contains(written, `\`) {
			return newScalar(text, at, v.String())
		} else if v.Kind() != 'n' {
			return newScalar(text, at, written)
		}
	}
	return n
}
