package syntax

import (
	"sort"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/text/charset"
	"github.com/rflint/rflint/internal/text/safetext"
)

// Item is an attribute or a block, as far as it could be made out.
type Item struct {
	// Name is the attribute's name or the block's type.
	Name, Label string
	IsBlock     bool
	// Span is the whole item. An unclosed block runs to the end of the file.
	Span, NameSpan diagnostics.Span
	// Inner is what follows an attribute's "=" on its lines, or stands between a block's braces.
	Inner diagnostics.Span
	// Value is an attribute's expression, from its first token to its last.
	Value diagnostics.Span
	// Expression is set by [Parse], unless the value is a plain number.
	Expression hclsyntax.Expression
	// Texts holds a block's labels, or the quoted texts of an attribute's value.
	Texts    []diagnostics.Span
	Parent   *Item
	Children []*Item

	// arena is set in the root.
	arena *arena
}

// Outline is a file's structure. It can be had from text that does not parse.
type Outline struct {
	// Root is a block that stands for the file.
	Root *Item
	// Items holds every item but the root, in the order in which they start.
	Items    []*Item
	Comments []diagnostics.Span
}

// NewOutline outlines a source.
func NewOutline(source *diagnostics.Source) *Outline {
	whole := source.Span(0, len(source.Text()))
	a, _ := arenas.Get().(*arena)
	o := outliner{source: source, lexer: lexer{text: source.Text()}, arena: a}
	o.Root, o.Items = &Item{IsBlock: true, Span: whole, Inner: whole, arena: a}, a.all[:0]
	o.advance()
	for o.token.kind != endOfFile {
		o.body(o.Root, 0)
		o.advance()
	}
	o.close(o.Root, 0)
	a.all = o.Items
	return &o.Outline
}

type outliner struct {
	Outline
	source *diagnostics.Source
	lexer  lexer
	token  token
	*arena
}

// close gives a block the items that were opened since some point.
func (o *outliner) close(block *Item, first int) {
	block.Children = o.children.take(len(o.open) - first)
	copy(block.Children, o.open[first:])
	o.open = o.open[:first]
}

func (o *outliner) addText(item *Item) {
	if item.Texts == nil {
		item.Texts = o.texts.take(1)[:0]
	}
	item.Texts = append(item.Texts, o.span())
}

func (o *outliner) span() diagnostics.Span { return o.source.Span(o.token.start, o.token.end) }

func (o *outliner) advance() {
	for o.token = o.lexer.next(); o.token.kind == comment || o.token.kind == oddSpace; o.token = o.lexer.next() {
		if o.token.kind == comment {
			o.Comments = append(o.Comments, o.span())
		}
	}
}

func (o *outliner) body(parent *Item, depth int) {
	for o.token.kind != endOfFile && !o.token.is("}") {
		if o.token.kind != identifier {
			o.advance()
			continue
		}
		head := Item{Name: o.token.text, Span: o.span(), NameSpan: o.span(), Parent: parent}
		for o.advance(); o.token.kind == quoted || o.token.kind == identifier; o.advance() {
			head.Label = Unquote(o.token.text)
			o.addText(&head)
		}
		head.IsBlock = o.token.is("{") && depth < language.MaxNesting
		if !head.IsBlock && !o.token.is("=") {
			continue
		}
		item := &o.items.take(1)[0]
		*item = head
		o.open, o.Items = append(o.open, item), append(o.Items, item)
		item.Span.End, item.Inner = o.token.end, o.source.Span(o.token.end, o.token.end)
		if o.advance(); item.IsBlock {
			first := len(o.open)
			o.body(item, depth+1)
			o.close(item, first)
			item.Span.End, item.Inner.End = o.token.end, o.token.start
			o.advance()
		} else {
			o.value(item)
		}
	}
}

func (o *outliner) value(item *Item) {
	item.Value = o.source.Span(o.token.start, o.token.start)
	for depth := 0; ; o.advance() {
		item.Inner.End = o.token.start
		switch t := o.token; {
		case t.kind == endOfFile || t.is("}") || t.kind == newline && (depth == 0 || o.statementFollows()):
			return
		case t.kind == newline:
			continue
		case t.oneOf("(["):
			depth++
		case t.oneOf(")]"):
			depth = max(0, depth-1)
		case t.kind == quoted:
			o.addText(item)
		}
		item.Span.End, item.Value.End = o.token.end, o.token.end
	}
}

// statementFollows reports whether the next line starts an attribute or a block, which ends a
// value whose bracket is still open.
func (o *outliner) statementFollows() bool {
	ahead := o.lexer
	name, after := ahead.significant(), ahead.significant()
	return name.kind == identifier && (after.oneOf("={") || after.kind == quoted)
}

// Quote writes text as an HCL string, in which nothing is interpolated.
func Quote(text string) string {
	return `"` + strings.ReplaceAll(safetext.Controls(strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text)), "{", `\u007b`) + `"`
}

// Unquote returns the content of quoted text, closed or not.
func Unquote(text string) string {
	if plain, err := strconv.Unquote(text); err == nil {
		return plain
	}
	return strings.Trim(text, `"`)
}

// At returns the innermost item that holds an offset, or else the root.
func (o *Outline) At(offset int) *Item {
	found := o.Root
	for _, item := range o.Items {
		if item.Span.Start > offset {
			break
		}
		if offset <= item.Inner.End || offset < item.Span.End {
			found = item
		}
	}
	return found
}

// Target returns the item that a comment trails or else precedes, or nil if there is none.
func (o *Outline) Target(comment diagnostics.Span) *Item {
	around := o.Root
	for {
		next := sort.Search(len(around.Children), func(i int) bool { return around.Children[i].Span.Start >= comment.End })
		sameLine := func(offset int) bool { return offset >= charset.LineStart(comment.Source.Text(), comment.Start) }
		switch {
		case next > 0 && comment.Start < around.Children[next-1].Span.End:
			if around = around.Children[next-1]; !around.IsBlock {
				return around
			}
		case next > 0 && sameLine(around.Children[next-1].Span.End):
			return around.Children[next-1]
		case around != o.Root && (comment.Start < around.Inner.Start || sameLine(around.Inner.Start)):
			return around
		case next < len(around.Children):
			return around.Children[next]
		default:
			return nil
		}
	}
}

// Head returns a block's type and labels.
func (item *Item) Head() diagnostics.Span {
	if len(item.Texts) == 0 {
		return item.NameSpan
	}
	return item.Span.Source.Span(item.Span.Start, item.Texts[len(item.Texts)-1].End)
}

// Spec returns the description of a block, or nil if the language has no such block there.
func (item *Item) Spec() *language.Block {
	if item.Parent == nil {
		return language.File
	}
	if outer := item.Parent.Spec(); outer != nil && item.IsBlock {
		return outer.Block(item.Name)
	}
	return nil
}
