package report_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/writers/report"
)

func markdownOf(t *testing.T, example string, edits ...string) string {
	t.Helper()
	return render(t, reportOf(t, fixture.Replace(t, fixture.Example(t, example), edits...)), "markdown")
}

// The FCC exhibit for HARDWARIO CHESTER files 0.296 for these three radios.
func TestTheTrackersExhibit(t *testing.T) {
	markdown := markdownOf(t, "asset-tracker.hcl")
	fixture.Contains(t, markdown, "| Applicant | Example Devices Ltd |", "| Model | AT-100 |", "| Report number | RF-0042 |", "| Date | 2026-03-02 |",
		"| cellular B12 | LTE B12 | 699 to 716 | 21.0 to 24.0 |", "a mobile device (47 CFR 2.1091)", "manual must state", "at least 200 mm (20 cm) from every antenna",
		"| 0.2967 | Complies |", "Limit at 699 MHz = 699 / 1500 = 0.466 mW/cm²")
	fixture.Lacks(t, markdown, "portable", "rovisional", "Measured power", "Waivers", "None.")
}

// FCC ID PY316200344 files 7.30 dBi for the four chains. Four chains of 100 mW are 400 mW.
func TestTheAccessPointsChainsAndCable(t *testing.T) {
	fixture.Contains(t, markdownOf(t, "access-point.hcl"), "| wifi-5g | 1.41, 1.41, 1.41, 0.86 | 7.297 | - | 7.297 | 5.37 |",
		"| wifi-2g | 3.0, 3.0 | 6.011 | 0.5 | 5.511 | 3.56 |", "| 17.0 to 20.0 | 4 | 26.021 | 400.0 |", "| IC | 00000-AP400 |")
	r := reportOf(t, fixture.Example(t, "access-point.hcl"))
	fixture.Equal(t, column(t, r, "chains")[:3], "2", "4", "4")
	fixture.Equal(t, column(t, r, "cable_loss_db")[:3], "0.5", "", "")
}

func TestAnExhibitHasNoneOfRflintsNames(t *testing.T) {
	names := regexp.MustCompile(`fcc-\w|d01-\w|ised-\w|eu-\w|\(body,`)
	for _, example := range []string{"exhibit.hcl", "earbud.hcl", "handheld.hcl", "remote.hcl", "access-point.hcl", "asset-tracker.hcl", "failing/tracker.hcl"} {
		if name := names.FindString(markdownOf(t, example)); name != "" {
			t.Errorf("%s: it says %q", example, name)
		}
	}
}

func TestARadiosOwnSeparation(t *testing.T) {
	markdown := markdownOf(t, "gateway.hcl", `radio "lora" {`, "radio \"lora\" {\nexposure \"room\" { separation_mm = 350 }")
	fixture.Contains(t, markdown, "| room | Body | lora | 350 |", "| room | Body | wifi | 200 |",
		"at least 350 mm (35 cm) from the antenna of “lora”, and at least 200 mm (20 cm) from the antenna of “wifi”")
	review(t, markdown, map[string]int{})
}

func TestADeviceCanBePortableAndMobile(t *testing.T) {
	fixture.Contains(t, markdownOf(t, "handheld.hcl", "separation_mm = 10", "separation_mm = 300"),
		"a mobile device (47 CFR 2.1091), at 300 mm, and as a portable device (47 CFR 2.1093), at 0 mm", "from every antenna, in “holster”", "10-g SAR limit for the extremities is 4.0 W/kg")
}

func TestASARTestsSetUp(t *testing.T) {
	edits := []string{"sar_1g_w_kg = 0.82", "sar_1g_w_kg = 0.82\nat_mm = 10\nat_gain_dbi = 2\nband_mhz = [2400, 2483.5]"}
	fixture.Contains(t, markdownOf(t, "handheld.hcl", edits...), "| wifi | holster | 0.82 | - | 17.4 | 10 | 2.0 | 2400 to 2483.5 | example SAR report, table 9 |")
	fixture.Contains(t, markdownOf(t, "handheld.hcl", append(edits, "at_mm = 10", "at_mm = 15")...), "The SAR test of “wifi” in “holster” does not count: ", "does not pass")
	fixture.Contains(t, strings.Join(column(t, reportOf(t, fixture.Example(t, "handheld.hcl")), "note"), "\n"), "1-g SAR 0.82 W/kg")
}

func TestAnOccupationalUNIIRadioGetsTheGeneralLimits(t *testing.T) {
	markdown := markdownOf(t, "access-point.hcl", "exhibit {", "population = \"occupational\"\nexhibit {")
	fixture.Contains(t, markdown, "Occupational (controlled) exposure", "“wifi-5g” uses the U-NII bands, where the general population's limits apply")
	fixture.Lacks(t, markdown, "“wifi-2g” uses")
}

func TestIssue5SaysThatNewFilingsNeedIssue6(t *testing.T) {
	result, err := lint.Run(lint.Options{Files: workspace.Disk{}, Dir: fixture.Root(), Paths: []string{"examples/earbud.hcl"}, Rules: evaluator.SupersededRuleSets()})
	fixture.Must(t, err)
	_, conclusion, _ := strings.Cut(render(t, report.New(result, "1.2.3"), "markdown"), "### Conclusion")
	fixture.Contains(t, conclusion, "Under ISED RSS-102 Issue 5", "Issue 6")
}

func TestAFailureUnderOneRuleSetKeepsEveryPartFromPassing(t *testing.T) {
	markdown := markdownOf(t, "earbud.hcl", "target_dbm   = 2", "target_dbm   = 6")
	fixture.Contains(t, markdown, "D04, nor under ISED RSS-102 Issue 6.", "No conclusion can be drawn: the device has the errors")
	fixture.Lacks(t, markdown, "SAR test is required")
}

func TestAWaiverIsListedWithItsCeiling(t *testing.T) {
	fixture.Contains(t, markdownOf(t, "failing/tracker.hcl", "max_dbm = 10.6", "max_dbm = 10.6 # rflint:ignore not-exempt until=2999-01-01 max_dbm=10.6 -- test booked"),
		"“not-exempt” is waived until 2999-01-01, up to 10.6 dBm (a.rf.hcl:13): test booked")
}

func TestRadiosExemptByTheirPowersAlone(t *testing.T) {
	device := func(mw string, lines ...string) string {
		radio := func(label string) string {
			return fixture.Radio(label, fixture.Band, "gain_dbi = 0", "tune_up { max_mw = "+mw+" }")
		}
		return render(t, reportOf(t, fixture.Device(append(lines, `rules = ["fcc-2021"]`, radio("a"), radio("b"))...)), "markdown")
	}
	fixture.Contains(t, device("0.4"), "| a | 0.4 |", "| Sum | 0.8 | 1 | Exempt |")
	fixture.Contains(t, device("0.9", "antenna_spacing_mm = 25"), "| Highest | 0.9 | 1 | Exempt |", "at least 25 mm apart")
}

func TestManyInputsAreNamedWithoutTheirHashes(t *testing.T) {
	files := fixture.Files{"a.rf.hcl": "include = [" + fixture.Numbered(30, `"m%d.hcl", `) + "]\n" + fixture.Example(t, "wristband.hcl")}
	for name := range strings.FieldsSeq(fixture.Numbered(30, "m%d ")) {
		files[name+".hcl"] = "locals { " + name + " = 1 }\n"
	}
	markdown := render(t, newReport(t, fixture.Dir(t, files), "a.rf.hcl"), "markdown")
	fixture.Contains(t, markdown, "| Inputs | a.rf.hcl, m0.hcl, m1.hcl, m10.hcl, ")
	if hashes := regexp.MustCompile(`[0-9a-f]{64}`).FindAllString(markdown, -1); len(hashes) != 1 {
		t.Errorf("got %d hashes", len(hashes))
	}
}

func TestAnIdentifierStaysTextInTheStyleSheet(t *testing.T) {
	page := render(t, reportOf(t, fixture.Replace(t, fixture.Example(t, "earbud.hcl"), "XXXXX-EB1", `\"}</style>\\`)), "html")
	if fixture.Contains(t, page, `content: "FCC ID\3a  \22 \7d \3c \2f style\3e \5c `); strings.Count(page, "</style>") != 1 {
		t.Error("the identifier ends the style sheet")
	}
}

func TestAPlaceThatWasNotLookedAtIsNamed(t *testing.T) {
	dir := fixture.Dir(t, fixture.Files{"a.rf.hcl": fixture.Example(t, "wristband.hcl"), "old/b.rf.hcl": "", ".rflintignore": "old/b.rf.hcl\n"})
	r := newReport(t, dir, ".")
	fixture.Contains(t, render(t, r, "markdown"), "## Not examined\n\n- old/b.rf.hcl: ")
	fixture.Contains(t, strings.Join(column(t, r, "kind"), " "), "unchecked")
}

func TestTheRadiosThatPassAloneAreStillSummed(t *testing.T) {
	markdown := markdownOf(t, "asset-tracker.hcl", "target_dbm         = 23", "target_dbm         = 43")
	fixture.Contains(t, markdown, "one of them does not pass alone", "| 0.05662 | Complies |", "| Over limit |", "The device does not pass")
}
