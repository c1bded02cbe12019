package firmware_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/text/decimal"
)

type files = fixture.Files

// scenario is a device beside some firmware. want has each setting's dBm and status, and after a bar each
// firmware finding with the text that it points at.
type scenario struct {
	device string
	files  files
	want   string
}

const (
	scanned = "sources {}\n"
	zephyr  = "CONFIG_BT_CTLR_TX_PWR"
	esp     = "CONFIG_BT_CTRL_DFT_TX_POWER_LEVEL"
)

func radio(label, band string, maxDBm float64, lines []string) string {
	return fixture.Radio(label, band, fmt.Sprintf("gain_dbi = 0\ntune_up { max_dbm = %v }", maxDBm), strings.Join(lines, "\n")) + "\n"
}

func ble(maxDBm float64, lines ...string) string {
	return radio("ble", fixture.Band+"\ntechnology = \"ble\"", maxDBm, lines)
}

func wifi(maxDBm float64, lines ...string) string {
	return radio("wifi", "band_mhz = [2412, 2462]\ntechnology = \"wifi-2.4\"", maxDBm, lines)
}

func lora(maxDBm float64, lines ...string) string {
	return radio("lora", "band_mhz = [902.3, 927.5]\ntechnology = \"lora-us915\"", maxDBm, lines)
}

func link(key string, lines ...string) string {
	return fmt.Sprintf("firmware {\nkey = %q\n%s\n}", key, strings.Join(lines, "\n"))
}

func in(file string) string { return fmt.Sprintf("file = %q", file) }

func skipping(skips ...string) string { return "sources {\n" + strings.Join(skips, "\n") + "\n}\n" }

func skip(file, key, value string, lines ...string) string {
	return fmt.Sprintf("skip {\nfile = %q\nkey = %q\nvalue = %q\nreason = \"not in this product\"\n%s\n}", file, key, value, strings.Join(lines, "\n"))
}

// cpp is a file with statements in a function, after some definitions.
func cpp(statements string, definitions ...string) files {
	return files{"a.cpp": strings.Join(definitions, "\n") + "\nvoid f(int x) {\n" + statements + "\n}\n"}
}

func tree(tb testing.TB, device string, others files) string {
	tb.Helper()
	dir := fixture.Dir(tb, others)
	fixture.Write(tb, dir, files{"d.rf.hcl": "device \"d\" {\nexposure \"body\" { separation_mm = 50 }\n" + device + "\n}\n"})
	return dir
}

func check(tb testing.TB, dir string, paths ...string) *lint.Result {
	tb.Helper()
	if len(paths) == 0 {
		paths = []string{"."}
	}
	result, err := lint.Run(lint.Options{Files: workspace.Disk{}, Dir: dir, Paths: paths})
	fixture.Must(tb, err)
	return result
}

func describe(result *lint.Result) string {
	var settings, findings []string
	for _, d := range result.Devices {
		for _, s := range d.Settings {
			dbm := "?"
			if s.DBm != nil {
				dbm = decimal.Plain(*s.DBm)
			}
			settings = append(settings, dbm+" "+string(s.Status))
		}
	}
	for _, d := range result.Diagnostics {
		if code, isFirmware := strings.CutPrefix(d.Code, "firmware-"); isFirmware || code == "ignore" || code == "invalid" || code == "syntax" {
			findings = append(findings, code+" at "+strings.Join(strings.Fields(d.Span.Text()), " "))
		}
	}
	if len(findings) == 0 {
		return strings.Join(settings, ", ")
	}
	return strings.TrimSpace(strings.Join(settings, ", ") + " | " + strings.Join(findings, ", "))
}

func try(t *testing.T, scenarios []scenario) {
	t.Helper()
	for _, s := range scenarios {
		result := check(t, tree(t, s.device, s.files))
		if got := describe(result); got != s.want {
			t.Errorf("%q:\n got %s\nwant %s\n%s", s.files, got, s.want, fixture.Messages(result.Diagnostics))
		}
	}
}
