package lint_test

import (
	"strings"
	"testing"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

func TestWhatAnIgnoreCommentCovers(t *testing.T) {
	const comment = "# rflint:ignore low-margin -- fixed in ROM"
	const radio = "radio \"r\" {\ntune_up {\nmax_dbm = 9.6\n}\nchannel \"a\" { frequency_mhz = 2412 }\nchannel \"b\" { frequency_mhz = 2462 }\n}"
	for _, edits := range [][]string{
		{"radio", comment + "\n# more\n\nradio"}, {"{\ntune_up", "{ " + comment + "\ntune_up"}, {"tune_up", comment + "\ntune_up"},
		{"max_dbm", "// RFLint:Ignore Low-Margin -- why\nmax_dbm"}, {"9.6", "9.6 " + comment}, {"9.6", "9.6 /* rflint:ignore low-margin -- why */"},
		{"2412 }", "2412 } " + comment, "2462 }", "2462 } " + comment},
	} {
		expect(t, device(t, nil, fixture.Replace(t, radio, edits...)), nil)
	}
	expect(t, device(t, nil, fixture.Replace(t, radio, "2412 }", "2412 } "+comment)), []string{"low-margin at 9.6", "ignore at " + comment}, "only some of the channels")
	expect(t, device(t, nil, "margin_db = 0.5 "+comment, radio), []string{"ignore at " + comment, "low-margin at 9.6"}, "no low-margin finding")
	expect(t, device(t, nil, `description = "`+comment+`"`, radio), one("low-margin at 9.6"))
}

func TestAWaivedErrorIsANoteAndKeepsItsVerdict(t *testing.T) {
	r := device(t, nil, "# rflint:ignore not-exempt until=2030-06-15 -- test booked", ble("12"))
	expect(t, r, one("not-exempt at 12"), ": note: ", "waived until 2030-06-15: test booked")
	if d := r.Devices[0]; d.Rows[0].Verdict.Passes() || len(d.Errors) != 1 {
		t.Errorf("verdict %s, %d errors", d.Rows[0].Verdict, len(d.Errors))
	}
}

var faultyComments = map[string]string{
	"rflint:ignore not-exempt -- why":                  "only until a date",
	"rflint:ignore not-exempt until=2030-06-14 -- why": "expired",
	"rflint:ignore not-exempt until=2030-02-30 -- why": "not a date",
	"rflint:ignore not-exempt until 2031-01-01 -- why": "cannot be read",
	"rflint:ignore not-exempt until=2031-01-01":        "no reason",
	"rflint:ignore not-exmpt until=2031-01-01 -- why":  `did you mean "not-exempt"`,
	"rflint:ignor not-exempt until=2031-01-01 -- why":  "is not rflint:ignore",
	"rflint-disable not-exempt":                        "is not rflint:ignore",
	"rflint:ignore invalid until=2031-01-01 -- why":    "cannot be ignored",
}

func TestAFaultyCommentCoversNothing(t *testing.T) {
	for comment, says := range faultyComments {
		expect(t, device(t, nil, "# "+comment, ble("12")), []string{"ignore at # " + comment, "not-exempt at 12"}, says, ": error: ")
	}
}

func TestFirmwareFindingsAreWaivedAtTheLink(t *testing.T) {
	r := device(t, fixture.Files{"prj.conf": "POWER=8"}, ble("4", "# rflint:ignore firmware-drift until=2031-01-01 -- range test", link("prj.conf")))
	expect(t, r, one("firmware-drift at 8"), ": note: ")
}

func TestACommentInAModuleIsUnusedOnlyIfNoUserNeedsIt(t *testing.T) {
	user := func(margin string) string {
		return "include = [\"m.hcl\"]\n" + fixture.Device("margin_db = "+margin, fixture.Radio("r", `extends = "ble"`))
	}
	dir := fixture.Dir(t, fixture.Files{"m.hcl": "# rflint:ignore low-margin -- why\n" + ble("9.6"), "needs.hcl": user("1"), "other.hcl": user("0")})
	expect(t, run(t, dir, "."), nil)
	expect(t, run(t, dir, "other.hcl"), nil)
}

// FuzzIgnoreComment checks that no comment hides an error, and that only one with a date softens it.
func FuzzIgnoreComment(f *testing.F) {
	for comment := range faultyComments {
		f.Add("# " + comment)
	}
	f.Add("/* rflint:ignore low-margin, not-exempt until=2031-01-01 -- why */")
	f.Add("\xff\xfe#\x00") // A UTF-16 comment, which must not swallow the UTF-8 after it.
	dir := fixture.Dir(f, nil)
	f.Fuzz(func(t *testing.T, comment string) {
		o := options(dir, "a.rf.hcl")
		o.Files = workspace.Overlay{workspace.Absolute(dir, "a.rf.hcl"): []byte(comment + "\n/**/\n" + fixture.Device(ble("12")))}
		r, err := lint.Run(o)
		fixture.Must(t, err)
		waived := strings.Contains(strings.ToLower(comment), "until=") && strings.Contains(fixture.Messages(r.Diagnostics), "waived until")
		if r.Count(diagnostics.Error) == 0 && !waived {
			t.Errorf("the error is gone:\n%s", fixture.Messages(r.Diagnostics))
		}
	})
}
