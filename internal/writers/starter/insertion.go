package starter

import (
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/rflint/rflint/internal/text/charset"
)

// insertion is text to put at an offset.
type insertion struct {
	at   int
	text string
}

// insertions lists the ways in which the hook might go into the file, the tidiest first.
func (c *config) insertions(h Hook) []insertion {
	margin := ""
	if c.root != nil {
		margin = charset.Indent(c.text, c.offset(c.root))
	}
	usual := usualLayout
	usual.indent += margin
	switch {
	case c.repos == nil && isFlow(c.root):
		return []insertion{c.firstInFlow(c.root, "{", "repos: ["+h.flow()+"]")}
	case c.repos == nil:
		lines := append([]string{margin + "repos:"}, h.lines(usual)...)
		ways := []insertion{c.linesAt(len(c.text), lines)}
		if c.root != nil {
			ways = append(ways, c.linesAt(charset.LineStart(c.text, c.offset(c.root)), lines))
		}
		return ways
	case isFlow(c.repos):
		return []insertion{c.firstInFlow(c.repos, "[", h.flow())}
	case len(c.repos.Content) == 0:
		return []insertion{c.linesAt(c.nextLine(c.offset(c.reposKey)), h.lines(usual))}
	}
	first, l := c.firstItem(c.repos)
	if hooks := field(c.repos.Content[0], "hooks"); hooks.Kind == yaml.SequenceNode && !isFlow(hooks) {
		_, inner := c.firstItem(hooks)
		l.nested = inner.indent[min(len(inner.indent), len(l.indent)+len(l.dash)):]
	}
	return []insertion{c.linesAt(c.endOfRepos(len(l.indent)), h.lines(l)), c.linesAt(first, h.lines(l))}
}

func isFlow(n *yaml.Node) bool { return n != nil && n.Style&yaml.FlowStyle != 0 }

// offset returns where a node starts. YAML ends a line at three characters beside LF.
func (c *config) offset(n *yaml.Node) int {
	line, column := 1, 1
	for i, r := range c.text {
		if line > n.Line || line == n.Line && column >= n.Column {
			return i
		}
		if column++; r == '\n' || r == '\u0085' || r == '\u2028' || r == '\u2029' {
			line, column = line+1, 1
		}
	}
	return len(c.text)
}

func (c *config) nextLine(offset int) int { return min(charset.LineEnd(c.text, offset)+1, len(c.text)) }

// linesAt puts whole lines at the start of a line, or after a last line that has no end.
func (c *config) linesAt(at int, lines []string) insertion {
	text := strings.Join(lines, "\n") + "\n"
	if at > 0 && c.text[at-1] != '\n' {
		text = "\n" + text
	}
	return insertion{at, text}
}

// firstInFlow puts an entry after the opening bracket of a list or mapping.
func (c *config) firstInFlow(n *yaml.Node, bracket, entry string) insertion {
	if len(n.Content) > 0 {
		entry += ", "
	}
	start := c.offset(n)
	return insertion{start + strings.Index(c.text[start:], bracket) + 1, entry}
}

// firstItem returns the start of the line that has the first dash of a list, and that line's layout.
func (c *config) firstItem(list *yaml.Node) (int, layout) {
	for at := charset.LineStart(c.text, c.offset(list)); at < len(c.text); at = c.nextLine(at) {
		line := strings.TrimRight(c.text[at:charset.LineEnd(c.text, at)], " \r")
		if item := strings.TrimLeft(line, " "); strings.HasPrefix(item, "-") {
			l := layout{indent: line[:len(line)-len(item)], dash: item[:len(item)-len(strings.TrimLeft(item[1:], " "))]}
			if len(l.dash) < len(usualLayout.dash) {
				l.dash = usualLayout.dash
			}
			return at, l
		}
	}
	return len(c.text), usualLayout
}

// endOfRepos returns the start of the line after the last repo. Comments that are indented further than
// the list's dashes count as part of that repo.
func (c *config) endOfRepos(indent int) int {
	end := len(c.text)
	if next := slices.Index(c.root.Content, c.repos) + 1; next < len(c.root.Content) {
		end = charset.LineStart(c.text, c.offset(c.root.Content[next]))
	}
	for end > 0 {
		start := charset.LineStart(c.text, end-1)
		line := strings.TrimSpace(c.text[start:end])
		if line != "" && line != "..." && (line[0] != '#' || len(charset.Indent(c.text, end-1)) > indent) {
			break
		}
		end = start
	}
	return end
}
