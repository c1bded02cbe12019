package cli_test

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// exhibit holds the figures that the public exhibit for FCC ID 2AB6DAAI9002QMI prints for each mode:
// the tune-up range and its maximum in mW, and then for each channel the frequency in GHz, the
// result, the peak in dBm where there is one, and the measurement in dBm and mW.
var exhibit = []struct{ tuneUp, mw, channels string }{
	{"7.6 to 9.6", "9.120", "2.412 2.83 14.79 9.54 8.995, 2.437 2.85 14.72 9.56 9.036, 2.462 2.86 14.57 9.50 8.913"},
	{"7.0 to 9.0", "7.943", "2.412 2.47 12.97 8.92 7.798, 2.437 2.48 12.94 8.89 7.745, 2.462 2.49 12.87 8.82 7.621"},
	{"7.0 to 9.0", "7.943", "2.412 2.47 11.03 8.76 7.516, 2.437 2.48 10.91 8.63 7.295, 2.462 2.49 10.87 8.59 7.228"},
	{"6.0 to 8.0", "6.310", "2.422 1.96 9.84 7.47 5.585, 2.437 1.97 9.79 7.42 5.521, 2.452 1.98 9.73 7.36 5.445"},
	{"2.5 to 4.5", "2.818", "2.402 0.874 3.81 2.404, 2.441 0.881 4.16 2.606, 2.480 0.888 4.28 2.679"},
	{"3.0 to 5.0", "3.162", "2.402 0.980 3.18 2.080, 2.441 0.988 4.07 2.553, 2.480 0.996 4.45 2.786"},
	{"3.0 to 5.0", "3.162", "2.402 0.980 3.56 2.270, 2.441 0.988 4.42 2.767, 2.480 0.996 4.73 2.972"},
	// The exhibit's last table has 2.441 for the channel that it measured at 2440 MHz.
	{"-8.0 to -5.0", "0.316", "2.402 0.098 -7.95 0.160, 2.440 0.099 -6.51 0.223, 2.480 0.100 -5.11 0.308"},
}

type checkDocument struct {
	Diagnostics []struct{ Code, Message string }
	Results     []struct {
		Verdict   string
		Value     float64
		Unrounded float64 `json:"value_unrounded"`
	}
}

func TestTheExhibitsResults(t *testing.T) {
	d := decode[checkDocument](t, rflint(t, examples(), 0, "--format=json", "exhibit.hcl"))
	if len(d.Results) != 24 || len(d.Diagnostics) != 1 || d.Diagnostics[0].Code != "low-margin" {
		t.Fatalf("got %+v", d)
	}
	fixture.Contains(t, d.Diagnostics[0].Message, "802.11b", "0.17 dB")
	// The rule's own figure for each mode: 9, 8, 8, 6, 3, 3, 3 and 0 mW, over 5 mm, times about 1.56.
	rounded := []float64{2.8, 2.5, 2.5, 1.9, 0.9, 0.9, 0.9, 0}
	for i, r := range d.Results {
		printed := strings.Fields(strings.Split(exhibit[i/3].channels, ",")[i%3])[1]
		if got := strconv.FormatFloat(r.Unrounded, 'f', len(printed)-2, 64); got != printed || math.Abs(r.Value-rounded[i/3]) > 1e-9 || r.Verdict != "exempt" {
			t.Errorf("channel %d: got %+v, and the exhibit prints %s", i, r, printed)
		}
	}
}

// expectEveryFigure checks a report's text, in which one blank parts the cells of a row.
func expectEveryFigure(t *testing.T, text string) {
	t.Helper()
	text = strings.Join(strings.Fields(strings.ReplaceAll(text, "|", " ")), " ")
	fixture.Contains(t, text, "2AB6DAAI9002QMI", "wifi 1.0 1.26", "3.0 for 1-g SAR", "7.5 for 10-g SAR", "portable device (47 CFR 2.1093)", "No SAR test is required")
	for _, mode := range exhibit {
		_, highest, _ := strings.Cut(mode.tuneUp, " to ")
		fixture.Contains(t, text, fmt.Sprintf("%s %s %s", mode.tuneUp, highest, mode.mw))
		for channel := range strings.SplitSeq(mode.channels, ",") {
			f := strings.Fields(channel)
			mhz, measured := strings.Replace(f[0], ".", "", 1), f[len(f)-2]+" "+f[len(f)-1]
			peak := "- -"
			if len(f) == 5 {
				peak = f[2] + ` \S+`
			}
			for _, row := range []string{
				fmt.Sprintf(`%s %s %s 5 %s \d \(\d / 5\) × √%s \S+ 3.0 Exempt`, mhz, highest, mode.mw, f[1], f[0]),
				fmt.Sprintf("%s %s %s ", mhz, peak, measured),
			} {
				if !regexp.MustCompile(row).MatchString(text) {
					t.Errorf("no row is like %s", row)
				}
			}
		}
	}
}

func TestTheReportHoldsEveryFigureOfTheExhibit(t *testing.T) {
	expectEveryFigure(t, rflint(t, examples(), 0, "report", "exhibit.hcl"))
}

func TestThePDFHoldsEveryFigureOfTheExhibit(t *testing.T) {
	for _, tool := range []string{"qpdf", "pdftotext"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip("needs " + tool)
		}
	}
	dir := t.TempDir()
	rflint(t, dir, 0, "report", "-o", "exhibit.pdf", filepath.Join(examples(), "exhibit.hcl"))
	fixture.Run(t, dir, "qpdf", "--check", "exhibit.pdf")
	expectEveryFigure(t, fixture.Run(t, dir, "pdftotext", "-enc", "UTF-8", "-layout", "exhibit.pdf", "-"))
}

func TestTheTrackerAndTheAccessPointPassWithoutAWarning(t *testing.T) {
	if d := decode[checkDocument](t, rflint(t, examples(), 0, "--format=json", "asset-tracker.hcl", "access-point.hcl")); len(d.Results) != 13 || len(d.Diagnostics) > 0 {
		t.Errorf("got %+v", d)
	}
}
