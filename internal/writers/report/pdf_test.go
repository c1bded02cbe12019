package report_test

import (
	"encoding/xml"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/writers/report"
)

// readPDF has qpdf check a report's PDF, and returns what pdftotext reads in it. Without them, it skips the test.
func readPDF(t *testing.T, r *report.Report, option string) string {
	t.Helper()
	for _, tool := range []string{"qpdf", "pdftotext"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip("needs " + tool)
		}
	}
	dir := fixture.Dir(t, fixture.Files{"a.pdf": render(t, r, "pdf")})
	fixture.Run(t, dir, "qpdf", "--check", "a.pdf")
	return fixture.Run(t, dir, "pdftotext", "-enc", "UTF-8", option, "a.pdf", "-")
}

// pagesOf returns each page's text, with one blank between words.
func pagesOf(t *testing.T, r *report.Report) []string {
	t.Helper()
	pages := strings.Split(readPDF(t, r, "-layout"), "\f")
	for i := range pages {
		pages[i] = strings.Join(strings.Fields(pages[i]), " ")
	}
	return pages
}

func pagesWith(pages []string, text string) (numbers []int) {
	for i, page := range pages {
		if strings.Contains(page, text) {
			numbers = append(numbers, i+1)
		}
	}
	return numbers
}

func TestEachRuleSetHasItsOwnPagesAndConclusion(t *testing.T) {
	pages := pagesOf(t, reportOf(t, fixture.Example(t, "earbud.hcl")))
	fixture.Equal(t, pagesWith(pages, "FCC ID: XXXXX-EB1 · IC: 00000-EB1"), 1, 2, 3, 4)
	fixture.Equal(t, pagesWith(pages, "Signature"), 2, 3, 4)
	for i, rules := range []string{"47 CFR 1.1307(b)(3) and FCC KDB 447498 D04", "ISED RSS-102 Issue 6", "EN 62479 and EN 50663"} {
		fixture.Equal(t, pagesWith(pages, rules), 1, i+2)
		fixture.Contains(t, pages[i+1], fmt.Sprintf("-EB1 Part %d. %s", i+1, rules), "Conclusion Under "+rules, fmt.Sprintf("Page %d of 4", i+2))
	}
	fixture.Equal(t, pagesWith(pages, "provisional"), 1, 3)
}

func TestEachExhibitCountsItsOwnPages(t *testing.T) {
	pages := pagesOf(t, reportOf(t, fixture.Example(t, "earbud.hcl")+fixture.Example(t, "wristband.hcl")))
	fixture.Equal(t, pagesWith(pages, "Page 1 of"), 1, 5)
	fixture.Equal(t, pagesWith(pages, "-EB1"), 1, 2, 3, 4)
}

// Each length of the description moves the page breaks to other places.
func TestNoShortTableIsSplitAndNoPageHoldsOnlyHashes(t *testing.T) {
	for lines := 0; lines < 40; lines += 8 {
		pages := pagesOf(t, reportOf(t, fixture.Replace(t, fixture.Example(t, "exhibit.hcl"), "2.4 GHz Wi-Fi", strings.Repeat("word ", 18*lines))))
		for _, ends := range [][2]string{
			{"Transmitters", "-8.0 to -5.0"}, {"Measured power", "-5.11 0.308"}, {"Assumptions", "SHA-256"}, {"4.3.1 a)", "(0 / 5) × √2.480"},
			{"Simultaneous transmission", "Sum (limit 1)"}, {"share of its limit", "Signature"},
		} {
			if first := pagesWith(pages, ends[0]); len(first) != 1 || !slices.Equal(first, pagesWith(pages, ends[1])) {
				t.Errorf("%d lines: %q is on %v, and %q on %v", lines, ends[0], first, ends[1], pagesWith(pages, ends[1]))
			}
		}
	}
}

func TestALongTableRepeatsItsHeaderAndLosesNoRow(t *testing.T) {
	pages := pagesOf(t, reportOf(t, fixture.ManyChannels(150)))
	const row = " 2437 9.6 9.120 5 2.85 9 (9 / 5) × √2.437 2.8 3.0 Exempt"
	for i := range 150 {
		if on := pagesWith(pages, fmt.Sprintf("r c%d%s", i, row)); len(on) != 1 {
			t.Errorf("channel %d is on pages %v", i, on)
		}
	}
	fixture.Equal(t, pagesWith(pages, "Channel (MHz) (dBm) (mW) (mm)"), pagesWith(pages, row)...)
	fixture.Contains(t, pages[len(pages)-1], "The 32 highest of 150 results")
}

func TestHostileLabelsStayTextInAPDF(t *testing.T) {
	for _, label := range []string{`) Tj ET /JavaScript (x`, `a\b(`, "{nb}", "endstream endobj", "<b>&amp;", "Ĩĩ Ŝ č ΩЖé"} {
		quoted := fmt.Sprintf("%q", label)
		r := reportOf(t, fixture.Replace(t, fixture.Example(t, "wristband.hcl"), `"wristband"`, quoted, `radio "ble"`, "radio "+quoted))
		fixture.Contains(t, strings.Join(pagesOf(t, r), " "), "RF exposure evaluation: "+label, label+" CH00")
	}
	r := reportOf(t, fixture.Replace(t, fixture.Example(t, "wristband.hcl"), "CH00", `a\u202eb\u001b`, "CH19", `e\u0301`))
	fixture.Contains(t, strings.Join(pagesOf(t, r), " "), `ble a\u202eb\u001b`, "ble é")
}

type word struct {
	Left   float64 `xml:"xMin,attr"`
	Right  float64 `xml:"xMax,attr"`
	Top    float64 `xml:"yMin,attr"`
	Bottom float64 `xml:"yMax,attr"`
	Text   string  `xml:",chardata"`
}

func TestVeryLongLabelsStayInsideTheirCells(t *testing.T) {
	long := func(piece string, n int) string { return `"` + strings.Repeat(piece, n/len(piece)) + `"` }
	text := fixture.Replace(t, fixture.Example(t, "handheld.hcl"), `device "handheld" {`, "device "+long("M", 200)+" {\nfcc_id = "+long("W", 900),
		`"Barcode scanner"`, long("Q", 9000), `"example SAR report, table 9"`, long("Z ", 900), `radio "wifi"`, "radio "+long("W", 200), `radio "ble"`, "radio "+long("ij ", 200),
		"max_dbm = 4", "max_dbm = 140")
	for _, text := range []string{text, strings.Replace(text, "= 140", "= 4", 1)} {
		var read struct {
			Pages []struct {
				Words []word `xml:"word"`
			} `xml:"body>doc>page"`
		}
		fixture.Must(t, xml.Unmarshal([]byte(readPDF(t, reportOf(t, strings.ReplaceAll(text, `"holster"`, long("H", 200))), "-bbox")), &read))
		var all strings.Builder
		for _, page := range read.Pages {
			for i, w := range page.Words {
				if all.WriteString(w.Text); w.Left < 47.9 || w.Right > 547.4 || w.Top < 30 || w.Bottom > 815 {
					t.Errorf("%+v is in the margin", w)
				}
				for _, other := range page.Words[:i] {
					if min(w.Right, other.Right)-max(w.Left, other.Left) > 0.1 && min(w.Bottom, other.Bottom)-max(w.Top, other.Top) > 0.1 {
						t.Errorf("%+v runs into %+v", w, other)
					}
				}
			}
		}
		if q, z := strings.Count(all.String(), "Q"), strings.Count(all.String(), "Z"); q != 9000 || z != 450 {
			t.Errorf("%d characters of the description and %d of the test report's name are there", q, z)
		}
	}
}

func TestTextThatTheFontLacksIsRefused(t *testing.T) {
	for _, text := range []string{"手环", "📶", "שלום"} {
		for _, place := range []string{"wristband", "CH19"} {
			r := reportOf(t, fixture.Replace(t, fixture.Example(t, "wristband.hcl"), `"`+place, `"x`+text))
			_, err := r.Render("pdf")
			fixture.Contains(t, fmt.Sprint(err), "font has no", "x"+text, "--format html")
			fixture.Contains(t, render(t, r, "html"), text)
		}
	}
}

func TestAPDFPastItsPagesIsRefused(t *testing.T) {
	r := reportOf(t, fixture.Replace(t, fixture.Example(t, "earbud.hcl"), "bluetooth\" {", strings.Repeat("W", 200)+"\" {",
		"band_mhz = [2402, 2480]", "", "technology = \"ble\"", fixture.Numbered(5000, "channel \"c%d\" { frequency_mhz = 2440 }\n"), "technology = \"bluetooth\"", fixture.Band))
	_, err := r.Render("pdf")
	fixture.Contains(t, fmt.Sprint(err), fmt.Sprintf("more than %d pages", report.MaxPages), "--format html")
}

func TestAPDFHasNoDate(t *testing.T) {
	fixture.Lacks(t, render(t, reportOf(t, fixture.Example(t, "wristband.hcl")), "pdf"), "CreationDate", "ModDate")
}
