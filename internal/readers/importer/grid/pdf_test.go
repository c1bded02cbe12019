package grid

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/rflint/rflint/internal/readers/importer/notice"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// standIn puts a shell script in the place of pdftotext.
func standIn(t *testing.T, script string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in is a shell script")
	}
	folder := t.TempDir()
	fixture.Must(t, os.WriteFile(filepath.Join(folder, "pdftotext"), []byte("#!/bin/sh\n"+script), 0o700))
	t.Setenv("PATH", folder)
}

func TestPopplerHasATimeLimit(t *testing.T) {
	standIn(t, "while :; do :; done")
	if _, err := runPoppler(nil, 50*time.Millisecond); !errors.Is(err, errPDFTime) {
		t.Errorf("got %v", err)
	}
}

func TestPopplerGetsAnAbsoluteName(t *testing.T) {
	standIn(t, `echo '<page >'; echo "<word xMin=\"0\" yMin=\"0\" xMax=\"1\" yMax=\"1\">$6</word>"`)
	t.Chdir(t.TempDir())
	fixture.Must(t, os.Mkdir("-v", 0o700))
	t.Setenv("TMPDIR", "-v")
	pages, err := runPoppler(nil, time.Minute)
	fixture.Must(t, err)
	if name := pages[0][0].text; !filepath.IsAbs(name) || filepath.Ext(name) != ".pdf" {
		t.Errorf("got %q", name)
	}
}

func TestMissingPopplerIsExplained(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	_, err := runPoppler(nil, time.Minute)
	fixture.Contains(t, fmt.Sprint(err), "apt install poppler-utils")
}

// boxes lays text out as pdftotext -bbox would, with letters 5 wide and 10 high.
func boxes(text string, isTurned bool) string {
	out := "<page >\n"
	for y, line := range strings.Split(text, "\n") {
		x := 0
		for field := range strings.SplitSeq(line, " ") {
			e := [4]int{5 * x, 12 * y, 5*(x+len(field)) + 1, 12*y + 10}
			if isTurned {
				e = [4]int{e[1], 800 - e[2], e[3], 800 - e[0]}
			}
			if x += len(field) + 1; field != "" {
				out += fmt.Sprintf("<word xMin=\"%d\" yMin=\"%d\" xMax=\"%d\" yMax=\"%d\">%s</word>\n", e[0], e[1], e[2], e[3], field)
			}
		}
	}
	return out
}

const laidOut = `Mode     Frequency    Tune-up
           (MHz)       (dBm)
           2402          4
BLE
           2480          5`

func readBoxed(output string) (Grid, error) {
	pages, err := readBoxes(strings.NewReader(output))
	if err != nil {
		return Grid{}, err
	}
	return layOutPages(pages, &notice.Log{})
}

func TestAPageIsReadUprightOrTurned(t *testing.T) {
	for _, isTurned := range []bool{false, true} {
		g, err := readBoxed(boxes(laidOut, isTurned))
		fixture.Must(t, err)
		var rows []string
		for _, r := range g.Rows {
			rows = append(rows, strings.Join(r.Filled(), "|"))
		}
		fixture.Equal(t, rows, "Mode|Frequency (MHz)|Tune-up (dBm)", "BLE|2402|4", "BLE|2480|5")
	}
}

// FuzzWordBoxes checks that any output of pdftotext gives rows within the limits, or a reason.
func FuzzWordBoxes(f *testing.F) {
	f.Add(boxes(laidOut, false))
	f.Add(boxes(laidOut, true))
	f.Add(boxes("Mode               BLE\nFrequency(MHz)  2402  2480\nTune-up(dBm)        4", false))
	f.Fuzz(func(t *testing.T, output string) {
		g, _ := readBoxed(output)
		for _, r := range g.Rows {
			if len(r.Cells) > maxColumns || r.At.Page < 1 {
				t.Errorf("row %v", r)
			}
		}
	})
}
