package starter

import (
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/rflint/rflint/internal/text/charset"
)

// ConfigName is pre-commit's file, at the top of a repository.
const ConfigName = ".pre-commit-config.yaml"

// Hook is the entry of pre-commit's file that runs the installed rflint.
type Hook struct{ stages string }

// HookFor returns the hook for the pre-commit that printed a version, or for a current one. Before 3.2 pre-commit
// refuses the stages' present names, and from 4.0 it warns of the former ones at every commit.
func HookFor(version string) Hook {
	var major, minor int
	if _, err := fmt.Sscanf(version, "pre-commit %d.%d", &major, &minor); err == nil && (major < 3 || major == 3 && minor < 2) {
		return Hook{"[commit, merge-commit, push, manual]"}
	}
	return Hook{"[pre-commit, pre-merge-commit, pre-push, manual]"}
}

// fields are those of the published hook rflint-system, in YAML.
func (h Hook) fields() []string {
	return []string{
		"id: rflint", "name: rflint", "entry: rflint check --tracked", "language: system",
		"pass_filenames: false", "always_run: true", "verbose: true", "stages: " + h.stages,
	}
}

// layout is how a file indents a list: the blanks before an item's dash, the dash with the blanks after
// it, and the blanks between the column of a key and the dashes of its list.
type layout struct{ indent, dash, nested string }

var usualLayout = layout{"  ", "- ", "  "}

// Lines returns the entry as it stands under "repos:".
func (h Hook) Lines() []string { return h.lines(usualLayout) }

func (h Hook) lines(l layout) []string {
	hanging := strings.Repeat(" ", len(l.dash))
	lines := []string{l.indent + l.dash + "repo: local", l.indent + hanging + "hooks:"}
	lead := l.dash
	for _, field := range h.fields() {
		lines, lead = append(lines, l.indent+hanging+l.nested+lead+field), hanging
	}
	return lines
}

func (h Hook) flow() string {
	return "{repo: local, hooks: [{" + strings.Join(h.fields(), ", ") + "}]}"
}

// ErrHasHook says that a file already runs rflint check at each commit.
var ErrHasHook = errors.New("it already runs rflint")

// AddTo returns pre-commit's file, which may be empty, with the hook put in and every other byte as it was.
//
// A YAML library would write the whole file in its own layout. So the hook is inserted as text, and the
// result is kept only if it reads as the old content plus the hook.
func (h Hook) AddTo(stored []byte) ([]byte, error) {
	text, encoding, err := charset.Decode(stored)
	if err != nil {
		return nil, err
	}
	c, err := parseConfig(text)
	if err != nil {
		return nil, err
	}
	if c.runsRflint() {
		return nil, ErrHasHook
	}
	for _, in := range c.insertions(h) {
		added := strings.ReplaceAll(in.text, "\n", charset.Newline(text))
		if after, err := parseConfig(text[:in.at] + added + text[in.at:]); err == nil && after.isWith(c, h) {
			at := encoding.MarkSize() + encoding.Size(text[:in.at])
			return slices.Concat(stored[:at], encoding.Encode(added)[encoding.MarkSize():], stored[at:]), nil
		}
	}
	return nil, errors.New("its list of repos is written in a form that cannot be extended without changing the rest")
}

// config is pre-commit's file. A node that the file lacks is nil.
type config struct {
	text                  string
	root, reposKey, repos *yaml.Node
}

func parseConfig(text string) (*config, error) {
	var document, second yaml.Node
	decoder := yaml.NewDecoder(strings.NewReader(text))
	err := decoder.Decode(&document)
	if err == nil {
		if err = decoder.Decode(&second); err == nil {
			return nil, fmt.Errorf("line %d starts a second YAML document, which pre-commit refuses", second.Line)
		}
	}
	if !errors.Is(err, io.EOF) {
		cause := strings.TrimPrefix(err.Error(), "yaml: ")
		if strings.HasPrefix(cause, "found ") || strings.HasSuffix(cause, "in this context") && !strings.HasPrefix(cause, "line ") {
			cause = "line 1: " + cause // The library leaves out only this line's number.
		}
		return nil, errors.New("it is not valid YAML: " + cause)
	}
	c := &config{text: text}
	if len(document.Content) == 0 || isBlank(document.Content[0]) {
		return c, nil
	}
	if c.root = document.Content[0]; c.root.Kind != yaml.MappingNode {
		return nil, fmt.Errorf("line %d should be a key such as repos:; pre-commit migrate-config converts an older file", c.root.Line)
	}
	for pair := range slices.Chunk(c.root.Content, 2) {
		switch key := pair[0]; {
		case key.Value == "repos":
			c.reposKey, c.repos = key, pair[1]
		case strings.EqualFold(key.Value, "repos"):
			return nil, fmt.Errorf("line %d has %s, which pre-commit reads only as repos", key.Line, key.Value)
		}
	}
	if c.repos != nil && !isBlank(c.repos) && resolved(c.repos).Kind != yaml.SequenceNode {
		return nil, fmt.Errorf("repos, at line %d, is not a list", c.reposKey.Line)
	}
	return c, nil
}

func isBlank(n *yaml.Node) bool { return n.Tag == "!!null" && n.Value == "" }

// resolved follows an alias. For no node it gives an empty one.
func resolved(n *yaml.Node) *yaml.Node {
	switch {
	case n == nil:
		return &yaml.Node{}
	case n.Alias != nil:
		return n.Alias
	}
	return n
}

// field returns a mapping's value for a key, or an empty node. Of two, the last counts, as it does for pre-commit.
func field(mapping *yaml.Node, key string) *yaml.Node {
	var value *yaml.Node
	if mapping = resolved(mapping); mapping.Kind == yaml.MappingNode {
		for pair := range slices.Chunk(mapping.Content, 2) {
			if pair[0].Value == key {
				value = pair[1]
			}
		}
	}
	return resolved(value)
}

// runsRflint reports whether a hook checks the whole repository at each commit.
func (c *config) runsRflint() bool {
	atCommit := func(stage *yaml.Node) bool { return stage.Value == "commit" || stage.Value == "pre-commit" }
	for _, repo := range resolved(c.repos).Content {
		isLocal := field(repo, "repo").Value == "local"
		for _, hook := range field(repo, "hooks").Content {
			id, stages := field(hook, "id").Value, field(hook, "stages").Content
			checks := id == "rflint" || id == "rflint-system"
			if isLocal {
				words := append(strings.Fields(field(hook, "entry").Value), "", "")
				checks = path.Base(words[0]) == "rflint" && (words[1] == "check" || words[1] == "") && isTrue(field(hook, "always_run"))
				if len(stages) == 0 {
					stages = field(c.root, "default_stages").Content
				}
			}
			if checks && (len(stages) == 0 || slices.ContainsFunc(stages, atCommit)) {
				return true
			}
		}
	}
	return false
}

func isTrue(n *yaml.Node) bool {
	var value bool
	return n.Kind == yaml.ScalarNode && n.Decode(&value) == nil && value
}

// isWith reports whether the file holds what another does, and the hook as its first or last repo.
func (c *config) isWith(before *config, h Hook) bool {
	var hook yaml.Node
	if err := yaml.Unmarshal([]byte(h.flow()), &hook); err != nil || c.repos == nil {
		return false
	}
	added, had, has := content(hook.Content...), content(resolved(before.repos).Content...), content(c.repos.Content...)
	return (has == had+added || has == added+had) && c.rest() == before.rest()
}

// rest is the content apart from the repos.
func (c *config) rest() string {
	return content(slices.DeleteFunc(slices.Clone(resolved(c.root).Content), func(n *yaml.Node) bool { return n == c.reposKey || n == c.repos })...)
}

// content spells out nodes without their layout and comments. It follows no alias, so it is as long as the text.
func content(nodes ...*yaml.Node) string {
	var out strings.Builder
	var write func(nodes []*yaml.Node)
	write = func(nodes []*yaml.Node) {
		for _, n := range nodes {
			out.WriteString(n.Tag + "&" + n.Anchor + strconv.Quote(n.Value) + "[")
			write(n.Content)
			out.WriteString("]")
		}
	}
	write(nodes)
	return out.String()
}
