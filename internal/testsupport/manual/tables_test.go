package manual

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// generate returns the content of a generated part.
func generate(t *testing.T, rflint, name string) string {
	t.Helper()
	if command, isFlags := strings.CutPrefix(name, "flags of "); isFlags {
		return flagTable(fixture.Run(t, "", rflint, command, "--help"))
	}
	switch name {
	case "checks":
		return checkEntries()
	case "action":
		return actionInputs(t)
	case "neovim":
		return "```lua\n" + fixture.Read(t, fixture.Root(), "editors/nvim/rflint.lua") + "```\n"
	case "inherited":
		return attributeTable(language.Inherited.Attributes)
	}
	i := slices.IndexFunc(language.Blocks, func(b *language.Block) bool { return b.Name == name })
	if i < 0 {
		t.Fatalf("nothing generates %q", name)
	}
	return attributeTable(slices.DeleteFunc(slices.Clone(language.Blocks[i].Attributes), func(a *language.Attribute) bool {
		return slices.Contains(language.Inherited.Attributes, a)
	}))
}

func attributeTable(attributes []*language.Attribute) string {
	var out strings.Builder
	for _, a := range attributes {
		fmt.Fprintf(&out, "| `%s` | %s |\n", a.Name, a.Manual())
	}
	return "| Name | Meaning |\n|---|---|\n" + out.String()
}

var flagLine = regexp.MustCompile(`(?m)^ +((?:-\w, )?--[\w-]+(?: \S+)?)  +(.*)$`)

func flagTable(help string) string {
	var out strings.Builder
	for _, m := range flagLine.FindAllStringSubmatch(help, -1) {
		if !strings.HasSuffix(m[1], "--help") {
			fmt.Fprintf(&out, "| `%s` | %s |\n", m[1], strings.ToUpper(m[2][:1])+m[2][1:])
		}
	}
	return "| Flag | Meaning |\n|---|---|\n" + out.String()
}

func actionInputs(t *testing.T) string {
	t.Helper()
	var action struct{ Inputs yaml.Node }
	fixture.Must(t, yaml.Unmarshal([]byte(fixture.Read(t, fixture.Root(), "action.yml")), &action))
	var out strings.Builder
	for pair := range slices.Chunk(action.Inputs.Content, 2) {
		var input struct{ Description, Default string }
		if fixture.Must(t, pair[1].Decode(&input)); input.Default != "" {
			input.Description += " Default: `" + input.Default + "`."
		}
		fmt.Fprintf(&out, "| `%s` | %s |\n", pair[0].Value, input.Description)
	}
	return "| Input | Meaning |\n|---|---|\n" + out.String()
}

func checkEntries() string {
	var index, entries strings.Builder
	for _, c := range checks.All {
		fmt.Fprintf(&index, "| [`%s`](#%[1]s) | %s | %s |\n", c.Code, c.Severity, c.Summary)
		fmt.Fprintf(&entries, "\n### %s\n\n%s\n\n%s\n\nBad:\n\n```hcl\n%s\n```\n\nGood:\n\n```hcl\n%s\n```\n", c.Code, c.Description, c.Help, c.Bad, c.Good)
	}
	return "| Code | Severity | Finding |\n|---|---|---|\n" + index.String() + entries.String()
}
