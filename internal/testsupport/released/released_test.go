// Package released holds rflint to the files that users stored with a release, and to what that
// release made of them.
package released

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// record is one object of a list, with each field as JSON.
type record map[string]json.RawMessage

// outcome is what check gave for one file. The stored ones are the release's own output, less its
// messages and its provisional marks, which follow the evidence.
type outcome struct {
	Exit                               int
	Diagnostics, Results, Simultaneous []record
}

func TestTheReleasedExamplesGiveTheSameExitCodesAndFigures(t *testing.T) {
	files := fixture.Files{}
	for _, f := range txtar.Parse([]byte(fixture.Read(t, "testdata", "format-1.txtar"))).Files {
		files[f.Name] = string(f.Data)
	}
	var released map[string]outcome
	fixture.Must(t, json.Unmarshal([]byte(fixture.Read(t, "testdata", "format-1.json")), &released))
	stored := slices.DeleteFunc(slices.Sorted(maps.Keys(files)), func(name string) bool { return !strings.HasSuffix(name, ".hcl") })
	fixture.Equal(t, slices.Sorted(maps.Keys(released)), stored...)

	rflint, dir := fixture.Build(t, "./cmd/rflint"), fixture.Dir(t, files)
	for name, want := range released {
		t.Run(name, func(t *testing.T) {
			out, exit := fixture.Try(t, dir, nil, rflint, "check", "--format=json", name)
			var got outcome
			fixture.Must(t, json.Unmarshal([]byte(out), &got))
			fixture.Equal(t, []int{exit}, want.Exit)
			keeps(t, got.Diagnostics, want.Diagnostics)
			keeps(t, got.Results, want.Results)
			keeps(t, got.Simultaneous, want.Simultaneous)
		})
	}
}

// keeps checks that two lists are alike in every field that the release had.
func keeps(t *testing.T, got, want []record) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("got %d entries, want %d:\n%s", len(got), len(want), got)
	}
	bare := func(field json.RawMessage) string { return strings.Join(strings.Fields(string(field)), "") }
	for i := range want {
		for name, field := range want[i] {
			if bare(got[i][name]) != bare(field) {
				t.Errorf("entry %d: %s is %s, and was %s", i, name, got[i][name], field)
			}
		}
	}
}
