package cli_test

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"
	"github.com/xeipuuv/gojsonschema"

	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/writers/output"
)

type object = map[string]json.RawMessage

// Programs depend on these names. Fields may be added, and none may go.
func TestJSONFields(t *testing.T) {
	has := func(o object, names string) {
		t.Helper()
		for name := range strings.FieldsSeq(names) {
			if o[name] == nil {
				t.Errorf("%s is missing from %v", name, slices.Sorted(maps.Keys(o)))
			}
		}
	}
	first := func(o object, list string) object { return decode[[]object](t, string(o[list]))[0] }
	document := decode[object](t, rflint(t, examples(), 1, "--format=json", "failing", "gateway.hcl"))
	has(document, "format_version diagnostics results simultaneous skipped")
	has(first(document, "diagnostics"), "code severity message file range related fixes")
	has(first(first(document, "diagnostics"), "related"), "message file range")
	has(first(first(first(document, "diagnostics"), "fixes"), "edits"), "file range new_text")
	has(first(document, "results"), "device radio mode channel exposure rules method frequency_mhz separation_mm power_mw value "+
		"value_unrounded limit unit verdict max_tune_up_dbm headroom_db min_separation_mm provisional file range")
	has(first(document, "simultaneous"), "device rules exposure radios shares value limit unit verdict provisional")

	fixture.Contains(t, rflint(t, examples(), 0, "--format=json", "wristband.hcl"),
		`"format_version": 1`, `"diagnostics": []`, `"simultaneous": []`, `"skipped": []`, `"min_separation_mm": null`)
}

// sarifSchema returns the official schema, which the library keeps in a constant that it does not export.
func sarifSchema(t *testing.T) gojsonschema.JSONLoader {
	t.Helper()
	dir := fixture.Run(t, fixture.Root(), "go", "list", "-f", "{{.Dir}}", "github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif")
	source := fixture.Read(t, dir, "schema.go")
	return gojsonschema.NewStringLoader(source[strings.Index(source, "`")+1 : strings.LastIndex(source, "`")])
}

func TestSARIFFitsItsSchema(t *testing.T) {
	schema := sarifSchema(t)
	dir := fixture.Dir(t, fixture.Files{
		".git/HEAD": "", "hw é/50% a.hcl": fixture.Example(t, "failing/tracker.hcl"), "hw é/binary.hcl": "\x00\x00\x00", "hw é/ok/a.hcl": fixture.Example(t, "wristband.hcl"),
	}) + "/hw é"
	failing, passing := rflint(t, dir, 1, "--format=sarif"), rflint(t, dir, 0, "--format=sarif", "ok")
	for text, valid := range map[string]bool{failing: true, passing: true, fixture.Replace(t, failing, `"startLine": 13`, `"startLine": 0`): false} {
		result, err := gojsonschema.Validate(schema, gojsonschema.NewStringLoader(text))
		if fixture.Must(t, err); result.Valid() != valid {
			t.Errorf("valid is %v: %v", result.Valid(), result.Errors())
		}
	}
	fixture.Contains(t, passing, `"results": []`, `"columnKind": "unicodeCodePoints"`)

	run := decode[sarif.Report](t, failing).Runs[0]
	var uris []string
	for _, r := range run.Results {
		uris = append(uris, *r.Locations[0].PhysicalLocation.ArtifactLocation.URI)
		if rule := run.Tool.Driver.Rules[r.RuleIndex]; *rule.ID != *r.RuleID || *rule.Help.Text == "" || len(r.PartialFingerprints) == 0 {
			t.Errorf("%s lacks its rule or fingerprint", *r.RuleID)
		}
	}
	fixture.Equal(t, uris, "hw%20%C3%A9/50%25%20a.hcl", "hw%20%C3%A9/binary.hcl")
}

func TestUsersTextDrivesNoTerminalOrRunner(t *testing.T) {
	const label = `\u001b[2J\u009b\r\n::error::x ##[y]`
	sound := fixture.Replace(t, fixture.Example(t, "failing/tracker.hcl"), `"tracker"`, `"`+label+`"`, `"wifi"`, `"::`+label+`"`, "CH01", label, "10.6", "1 # \x1b[31m ##[z]")
	dir := fixture.Repository(t, fixture.Files{"a.hcl": sound})
	fixture.Write(t, dir, fixture.Files{"a.hcl": fixture.Replace(t, sound, "= 1 #", "= 12 #")})
	commands := [][]string{{"diff", "--base=HEAD"}, {"diff", "--base=HEAD", "--format=json"}, {"report", "--format=csv"}, {"report", "--format=html"}}
	for _, format := range output.Formats {
		commands = append(commands, []string{"--table", "--format=" + format})
	}
	for _, arguments := range commands {
		out := strings.Replace("\n"+rflint(t, dir, 1, arguments...), "\n::error file=a.hcl,", "", 1)
		fixture.Lacks(t, out, "\x1b", "\u009b", "\r", "\n::", "##[")
		fixture.Contains(t, out, "2J")
	}
}

func TestOutputDoesNotDependOnTheOrderOfArguments(t *testing.T) {
	paths := []string{"zephyr", "failing/tracker.hcl", "modules/nrf52840.hcl", "exhibit.hcl", "badge.hcl"}
	for _, format := range output.Formats {
		forwards := rflint(t, examples(), 1, append([]string{"--format=" + format}, paths...)...)
		slices.Reverse(paths)
		fixture.Equal(t, []string{rflint(t, examples(), 1, append([]string{"--format=" + format}, paths...)...)}, forwards)
	}
}
