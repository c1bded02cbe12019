package manual

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/readers/firmware/catalogue"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

var catalogueBlock = regexp.MustCompile(`(?s)<!-- catalogue -->\n.*<!-- end -->`)

func TestCatalogueIsThatOfTheProgram(t *testing.T) {
	path := filepath.Join(fixture.Root(), "docs", "firmware-catalogue.md")
	text, fresh := fixture.Read(t, path), "<!-- catalogue -->\n"+catalogueTables()+"<!-- end -->"
	if *update {
		fixture.Write(t, "", fixture.Files{path: catalogueBlock.ReplaceAllLiteralString(text, fresh)})
	} else if catalogueBlock.FindString(text) != fresh {
		t.Errorf("run go test ./internal/testsupport/manual -update; the catalogue should be:\n%s", fresh)
	}
}

func catalogueTables() string {
	var stacks []string
	tables := map[string]string{}
	for _, row := range catalogue.Rows {
		if tables[row.Stack] == "" {
			stacks = append(stacks, row.Stack)
		}
		tables[row.Stack] += fmt.Sprintf("| %s | %s | %s | %s | %s |\n", inCode(row.Names, "<br>"), formOf(row), valueOf(row), row.Kinds.Names(), row.Source)
	}
	var out strings.Builder
	for _, stack := range stacks {
		fmt.Fprintf(&out, "\n## %s\n\n| Name | What it is | Value | Radio | Checked against |\n|---|---|---|---|---|\n%s", stack, tables[stack])
	}
	return out.String()
}

func inCode(words []string, separator string) string {
	return "`" + strings.Join(words, "`"+separator+"`") + "`"
}

func formOf(row catalogue.Row) string {
	text := map[catalogue.Form]string{
		catalogue.Call: "call", catalogue.Field: "field", catalogue.Symbol: "symbol", catalogue.Choice: "Kconfig choice",
		catalogue.Key: "key", catalogue.Command: "command", catalogue.Level: "constant", catalogue.Dynamic: "switch", catalogue.Derived: "symbol",
	}[row.Form]
	if row.Language != "" {
		text += " in " + map[string]string{"python": "Python", "yaml": "YAML", "uci": "a UCI file"}[row.Language]
	}
	if row.Argument > 0 {
		text += fmt.Sprintf(", argument %d", row.Argument)
	} else if row.Argument < 0 {
		text += ", last argument"
	}
	var conditions []string
	if len(row.Receivers) > 0 {
		conditions = append(conditions, "on "+inCode(row.Receivers, ", "))
	}
	if len(row.Beside) > 0 {
		conditions = append(conditions, "in a file with "+inCode(row.Beside, ", "))
	}
	if conditions != nil {
		text += ", " + strings.Join(conditions, ", or ")
	}
	return text
}

func valueOf(row catalogue.Row) string {
	var parts []string
	switch u := row.Unit; {
	case row.Form == catalogue.Choice || row.Form == catalogue.Level:
		parts = append(parts, "in the name")
	case row.Form == catalogue.Dynamic:
		parts = append(parts, "none; it lets code change the power at run time")
	case row.Form == catalogue.Derived:
		parts = append(parts, "not a setting, since the build works it out from another")
	case u.Index:
		parts = append(parts, "index")
	case u.SignedByte:
		parts = append(parts, "dBm as a signed byte")
	case u.Scale == 1:
		parts = append(parts, "dBm")
	default:
		parts = append(parts, fmt.Sprintf("%v dBm", u.Scale))
	}
	if r := row.Unit.Range; r != nil {
		parts = append(parts, fmt.Sprintf("Kconfig turns a value outside %v to %v into %v", r.Low, r.High, r.Fallback))
	}
	var exceptions []string
	for _, name := range slices.SortedFunc(maps.Keys(row.Worth), func(a, b string) int { return int(row.Worth[b] - row.Worth[a]) }) {
		exceptions = append(exceptions, fmt.Sprintf("`%s` is %v", name, row.Worth[name]))
	}
	if exceptions != nil {
		parts = append(parts, "but "+strings.Join(exceptions, ", "))
	}
	if row.Note != "" {
		parts = append(parts, row.Note)
	}
	return strings.Join(parts, "; ")
}
