package report_test

import (
	"crypto/sha256"
	"encoding/csv"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/writers/report"
)

func newReport(t *testing.T, dir string, paths ...string) *report.Report {
	t.Helper()
	result, err := lint.Run(lint.Options{Files: workspace.Disk{}, Dir: dir, Paths: paths})
	fixture.Must(t, err)
	return report.New(result, "1.2.3")
}

func reportOf(t *testing.T, text string) *report.Report {
	t.Helper()
	return newReport(t, fixture.Dir(t, fixture.Files{"a.rf.hcl": text}), ".")
}

func render(t *testing.T, r *report.Report, format string) string {
	t.Helper()
	content, err := r.Render(format)
	fixture.Must(t, err)
	return string(content)
}

var textFormats = []string{"markdown", "html", "csv"}

func column(t *testing.T, r *report.Report, name string) []string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(render(t, r, "csv"))).ReadAll()
	fixture.Must(t, err)
	var cells []string
	for _, row := range rows[1:] {
		cells = append(cells, row[slices.Index(rows[0], name)])
	}
	return cells
}

func TestTheConclusionFollowsFromTheVerdicts(t *testing.T) {
	for example, conclusion := range map[string]string{
		"wristband.hcl": "every channel is exempt from routine evaluation. No SAR test is required.**",
		"earbud.hcl":    "No SAR test is required. This rests in part on provisional figures.",
		"gateway.hcl":   "power density limit by calculation",
		"handheld.hcl":  "counting the existing SAR tests",
	} {
		r := reportOf(t, fixture.Example(t, example))
		if fixture.Contains(t, render(t, r, "markdown"), conclusion); !r.Passes() {
			t.Errorf("%s does not pass", example)
		}
	}
}

func TestADeviceWithErrorsNeverPasses(t *testing.T) {
	sound := fixture.Example(t, "wristband.hcl")
	for says, edits := range map[string][]string{
		"does not pass under":     {"= 8", "= 18"},
		"waived until 2999-01-01": {"= 8", "= 18 # rflint:ignore not-exempt,exceeds-certified until=2999-01-01 -- booked"},
		"exceeds-certified":       {"= 8", "= 9"},
		"not-covered":             {"2480", "7000"},
		"Not evaluated":           {"gain_dbi", "gain_db"},
		"syntax":                  {"= 8", "= 8±1"},
		"is a draft":              {"exposure", "draft = true\nexposure"},
		"unknown":                 {"device", "unknown = 1\ndevice"},
	} {
		r := reportOf(t, fixture.Replace(t, sound, edits...))
		for _, format := range textFormats {
			fixture.Contains(t, render(t, r, format), says)
			fixture.Lacks(t, render(t, r, format), "SAR test is required", "conclusion pass")
		}
		if r.Passes() || slices.Contains(column(t, r, "device_passes"), "true") {
			t.Errorf("%s: it passes", says)
		}
	}
}

func TestAWarningAboutAnInputQualifiesTheConclusion(t *testing.T) {
	sound := fixture.Example(t, "wristband.hcl")
	for code, edits := range map[string][]string{"suspect-unit": {"= 8", "= 2-5"}, "channel-plan": {"2480", "2478"}} {
		for _, format := range textFormats {
			fixture.Contains(t, render(t, reportOf(t, fixture.Replace(t, sound, edits...)), format), code+": ", "This holds only if")
		}
	}
	doubted := reportOf(t, fixture.Replace(t, sound, "= 8", "= 7-12"))
	fixture.Contains(t, render(t, doubted, "markdown"), "suspect-unit: ", "No conclusion can be drawn")
	waived := reportOf(t, fixture.Replace(t, sound, "= 8", "= 2-5 # rflint:ignore suspect-unit -- meant"))
	fixture.Contains(t, render(t, waived, "markdown"), "No SAR test is required.**")
}

func TestTheSameInputGivesTheSameBytesAndItsHash(t *testing.T) {
	device, module := fixture.Example(t, "badge.hcl"), fixture.Savings["UTF-16LE"](fixture.Example(t, "modules/nrf52840.hcl"))
	files := fixture.Files{"badge.hcl": device, "modules/nrf52840.hcl": module}
	listing := fmt.Sprintf("%x  badge.hcl\n%x  modules/nrf52840.hcl\n", sha256.Sum256([]byte(device)), sha256.Sum256([]byte(module)))
	for _, format := range report.Formats {
		here := render(t, newReport(t, fixture.Dir(t, files), "badge.hcl"), format)
		elsewhere := render(t, newReport(t, fixture.Dir(t, nil), fixture.Dir(t, files)), format)
		fixture.Equal(t, []string{here}, elsewhere)
		if format != "pdf" {
			fixture.Contains(t, here, "1.2.3", fmt.Sprintf("%x", sha256.Sum256([]byte(listing))))
		}
	}
}

func TestLabelsStayText(t *testing.T) {
	r := reportOf(t, fixture.Replace(t, fixture.Example(t, "wristband.hcl"), `"wristband"`, `"<script>"`, `"ble"`, `"a|b"`, "CH00", "=1+1", "CH19", "</svg><img>"))
	page, markdown := render(t, r, "html"), render(t, r, "markdown")
	fixture.Lacks(t, page, "<script", "<img", "://", "src=", "href=", "url(")
	fixture.Contains(t, page, "&lt;script&gt;", "a|b =1+1")
	fixture.Lacks(t, markdown, "<", "a|b")
	fixture.Contains(t, markdown, `| a\|b =1+1 |`)
	fixture.Equal(t, column(t, r, "channel")[:1], "'=1+1")
	fixture.Equal(t, column(t, r, "gain_dbi")[:1], "-3.5")
}

func TestEachBarIsItsShareOfTheLimit(t *testing.T) {
	page := render(t, reportOf(t, fixture.Example(t, "failing/tracker.hcl")), "html")
	number := func(text string) float64 {
		x, err := strconv.ParseFloat(text, 64)
		fixture.Must(t, err)
		return x
	}
	limit := number(regexp.MustCompile(`class="limit" x1="(.*?)"`).FindStringSubmatch(page)[1])
	var values []float64
	for _, bar := range regexp.MustCompile(`<rect class="fail" x="(.*?)".*? width="(.*?)"`).FindAllStringSubmatch(page, -1) {
		values = append(values, math.Round(300*number(bar[2])/(limit-number(bar[1])))/100)
	}
	fixture.Equal(t, values, 3.4, 3.5)
}
