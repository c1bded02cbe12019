package lsp

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/charset"
	"github.com/rflint/rflint/internal/text/safetext"
	"github.com/rflint/rflint/internal/writers/starter"
)

const nameCharacters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"

// completer gathers what could stand at the cursor. It works on the outline, so the file need not parse.
type completer struct {
	*view
	offset int
	// before is the line up to the cursor, and typed the start of the word that an item replaces.
	before string
	typed  int
	quoted bool
	items  []completionItem
}

func (v *view) completion(p *params) []completionItem {
	c := &completer{view: v, offset: v.offset(p.Position), items: []completionItem{}}
	if !v.isHCL || slices.ContainsFunc(v.outline.Comments, func(s diagnostics.Span) bool { return s.Start < c.offset && c.offset <= s.End }) {
		return c.items
	}
	text := v.source.Text()
	c.before = text[charset.LineStart(text, c.offset):c.offset]
	head := strings.TrimRight(c.before, nameCharacters)
	if c.quoted = strings.Count(c.before, `"`)%2 == 1; c.quoted {
		head = c.before[:strings.LastIndexByte(c.before, '"')+1]
	}
	c.typed = c.offset - len(c.before) + len(head)

	item := v.outline.At(c.offset)
	if item != v.outline.Root && c.offset < item.Inner.Start {
		item = item.Parent
	}
	switch statement := strings.TrimSpace(head[strings.LastIndexAny(head, "{}")+1:]); {
	case !c.quoted && strings.HasSuffix(head, "local."):
		c.locals("")
	case !item.IsBlock:
		c.values(item)
	case statement == "":
		c.names(item)
	case item.Spec() != language.Device && (strings.HasPrefix(statement, "evaluated") || strings.HasPrefix(statement, "exposure")):
		for _, exposure := range blocksIn(outermost(item), language.Exposure) {
			c.text(exposure.Label)
		}
	}
	return c.items
}

func (c *completer) add(label string, kind int, text string) *completionItem {
	if basic, isLater := basicKinds[kind]; isLater {
		kind = c.client.Capabilities.TextDocument.Completion.CompletionItemKind.choose(kind, basic)
	}
	c.items = append(c.items, completionItem{Label: label, Kind: kind, TextEdit: textEdit{c.textRange(c.source.Span(c.typed, c.offset)), text}})
	return &c.items[len(c.items)-1]
}

// basicKinds stand in for the kinds that the protocol's first version lacks.
var basicKinds = map[int]int{completionEnumMember: completionValue, completionStruct: completionClass}

func (c *completer) documentation(text string) *markup {
	style := c.client.Capabilities.TextDocument.Completion.CompletionItem.DocumentationFormat.preferred()
	return &markup{style, style.manual(text)}
}

// names offers the attributes that a block does not have yet, and its blocks.
func (c *completer) names(block *syntax.Item) {
	spec := block.Spec()
	if spec == nil {
		return
	}
	text := c.source.Text()
	// Only the name is wanted where the rest of the statement is there already.
	alone := strings.Trim(text[c.offset:charset.LineEnd(text, c.offset)], " \t\r}") == ""
	for _, a := range spec.Attributes {
		says := func(i *syntax.Item) bool {
			return (language.Same(i.Name, a.Name) || language.Same(i.Name, a.Replaces)) && !touches(i.NameSpan, c.offset)
		}
		if slices.ContainsFunc(block.Children, says) {
			continue
		}
		item := c.add(a.Name, completionProperty, a.Name)
		if item.Detail, item.Documentation = a.Unit, c.documentation(a.Manual()); alone {
			item.TextEdit.NewText += " = "
		}
	}
	for _, b := range spec.Blocks {
		item := c.add(b.Name, completionStruct, b.Name)
		item.Documentation = c.documentation(b.Doc)
		if alone && c.client.Capabilities.TextDocument.Completion.CompletionItem.SnippetSupport {
			item.TextEdit.NewText, item.InsertTextFormat = snippet(b), snippetFormat
		}
	}
}

// snippet writes a block with a stop at its label and at each attribute that it must have.
func snippet(b *language.Block) string {
	head, body := b.Name, ""
	if b.Label != "" {
		head += fmt.Sprintf(` "${1:%s}"`, b.Label)
	}
	for i, a := range b.Attributes {
		if stop := fmt.Sprintf("$%d", i+2); a.Required && a.Type == language.Text {
			body += fmt.Sprintf("\t%s = %q\n", a.Name, stop)
		} else if a.Required {
			body += fmt.Sprintf("\t%s = %s\n", a.Name, stop)
		}
	}
	return head + " {\n" + cmp.Or(body, "\t$0\n") + "}"
}

func (c *completer) values(attribute *syntax.Item) {
	var spec *language.Attribute
	if outer := attribute.Parent.Spec(); outer != nil {
		spec = outer.Attribute(attribute.Name)
	}
	switch {
	case spec == nil:
	case len(spec.Choices) > 0:
		for _, choice := range spec.Choices {
			c.text(choice)
		}
	case spec.Type == language.Groups:
		for _, m := range c.members(attribute) {
			c.text(m.name)
		}
	case spec.Name == "band":
		technology := c.technologyAt(attribute.Parent)
		for _, name := range language.BandNames(technology) {
			c.text(name).Detail = uplink(technology, name)
		}
	case spec.Name == "key", attribute.Parent.Spec() == language.Skip:
		c.fromSettings(attribute)
	case spec.Name == "extends":
		for _, template := range c.inScope(language.Template) {
			c.text(template.Label)
		}
	case spec.Type == language.Bool && !c.quoted:
		c.add("true", completionEnumMember, "true")
		c.add("false", completionEnumMember, "false")
	}
	if c.quoted {
		return
	}
	if c.locals("local."); spec == nil || slices.Contains([]language.Type{language.Number, language.Band, language.Numbers, language.Levels}, spec.Type) {
		for _, name := range language.Functions {
			c.add(name, completionFunction, name)
		}
	}
}

func (c *completer) text(value string) *completionItem {
	text := syntax.Quote(value)
	if c.quoted {
		text = text[1 : len(text)-1]
	}
	return c.add(safetext.Controls(value), completionEnumMember, text)
}

// fromSettings offers what the firmware has for an attribute of a link or a skip, given the block's other attributes.
func (c *completer) fromSettings(attribute *syntax.Item) {
	block, path := attribute.Parent, c.result.Path(c.source)
	seen := map[string]bool{}
	for _, s := range c.sighted[path] {
		fields := map[string]string{"file": starter.PathFrom(filepath.Dir(path), s.path), "key": s.key, "value": s.value}
		agrees := func(name string) bool {
			written := textOf(block, name)
			return isAttribute(attribute, name) || written == "" || written == fields[name] || strings.ContainsAny(written, "*?[{")
		}
		if value := fields[strings.ToLower(attribute.Name)]; value != "" && !seen[value] && agrees("file") && agrees("key") {
			seen[value] = true
			c.text(value)
		}
	}
}

func (c *completer) locals(prefix string) {
	for _, block := range c.inScope(language.Locals) {
		for _, local := range block.Children {
			if !local.Span.Contains(c.source.Span(c.offset, c.offset)) {
				c.add(prefix+local.Name, completionVariable, prefix+local.Name).Detail = safetext.Controls(language.Brief(strings.TrimSpace(local.Inner.Text())))
			}
		}
	}
}
