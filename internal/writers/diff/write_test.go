package diff_test

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/writers/diff"
)

// awkward returns a diff with rows of each status, whose labels need escaping.
func awkward(t *testing.T, label string) *diff.Diff {
	t.Helper()
	before := fixture.Replace(t, tag, `mode "g"`, `mode "`+label+`"`)
	after := fixture.Replace(t, before, append(newMode(""), "max_dbm = 7", "max_dbm = 17", "= 2462", "= 2457", "5825]", "9000]", "= 10", "= 11")...)
	d, err := diff.Edited(fixture.Dir(t, fixture.Files{"a.hcl": before}), fixture.Files{"a.hcl": fixture.Replace(t, after, `channel "CH01" { frequency_mhz = 2412 }`, "")})
	fixture.Must(t, err)
	return d
}

func TestChangesInJSONFollowTheirTags(t *testing.T) {
	d := awkward(t, `é \"q\" ##[x] \u202e`)
	var out strings.Builder
	fixture.Must(t, d.Write(&out, "json"))
	fixture.Lacks(t, out.String(), "##[", "\u202e")
	fixture.Contains(t, out.String(), `"status": "added"`, `"status": "removed"`, `"kind": "group"`, `"value": null`, `"settings": []`)
	var got struct{ Changes any }
	var want any
	tagged, err := json.Marshal(d.Changes)
	fixture.Must(t, err)
	fixture.Must(t, json.Unmarshal(tagged, &want))
	if fixture.Must(t, json.Unmarshal([]byte(out.String()), &got)); !reflect.DeepEqual(got.Changes, want) {
		t.Errorf("got %s\nwant %s", out.String(), tagged)
	}
}

func TestTextFitsWhateverTheLabels(t *testing.T) {
	for _, label := range []string{"g", strings.Repeat("x", 30), strings.Repeat("long words ", 15), strings.Repeat("無線 ", 20)} {
		d := awkward(t, label)
		expectDiff(t, d, "separation_mm frequency_mhz channel", 3)
		out := text(t, d)
		fixture.Contains(t, out, "7 → 17", "now fails")
		fixture.Equal(t, []int{strings.Count(out, "fcc-d01")}, 1)
	}
}
