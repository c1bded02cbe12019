package lsp_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

const (
	header = "#pragma once\n#define QUARTERS 24\n"
	sketch = "#include \"power.h\"\nvoid setup() {\n  esp_wifi_set_max_tx_power(QUARTERS);\n}\n"
)

// sensor is a tree whose device allows a setting of 7 dBm, and whose firmware sets 6.
func sensor(tb testing.TB) fixture.Files {
	tb.Helper()
	return fixture.Files{".git/HEAD": "", "sensor.hcl": fixture.Example(tb, "arduino/sensor.hcl"), "src/power.h": header, "src/main.c": sketch, "src/led.c": "int led;\n"}
}

// hints lists a document's inlay hints with their lines, from 1.
func (c *client) hints(uri string) []string {
	var list []string
	m := c.call("textDocument/inlayHint", fmt.Sprintf(`{"textDocument": {"uri": %q}, "range": {"start": {"line": 0, "character": 0}, "end": {"line": 999, "character": 0}}}`, uri))
	for _, h := range decode[[]struct {
		Position position
		Label    string
	}](c.tb, m.Result) {
		list = append(list, fmt.Sprintf("%d: %s", h.Position.Line+1, h.Label))
	}
	return list
}

func TestEditingASourceFileChecksTheDevicesThatScanIt(t *testing.T) {
	c := start(t, sensor(t))
	power, main, led := c.uri("src/power.h"), c.uri("src/main.c"), c.uri("src/led.c")
	c.edit(power, header)
	c.edit(main, fixture.Savings["CRLF"](sketch))
	fixture.Equal(t, c.findings(power))
	fixture.Equal(t, append(c.hints(power), c.hints(main)...), "2: 6 dBm, 1.00 dB headroom to the tune-up", "3: 6 dBm, 1.00 dB headroom to the tune-up")
	fixture.Contains(t, ask[hover](c, "hover", main, "esp_wifi").Contents.Value, "6 dBm, 1.00 dB headroom", `radio "wifi" of device "sensor"`, "8.5 dBm", "exempt under fcc-d01")
	fixture.Equal(t, []*hover{ask[*hover](c, "hover", main, "void se")}, nil)

	c.edit(power, strings.Replace(header, "24", "78", 1))
	fixture.Equal(t, c.findings(power), "firmware-drift at 78")
	fixture.Equal(t, c.hints(main), "3: 19.5 dBm, 12.5 dB above the tune-up")
	c.edit(power, header)
	fixture.Equal(t, c.findings(power))

	// A file that set no power, and one that is not on disk yet.
	for _, uri := range []string{led, c.uri("src/new.cpp")} {
		c.edit(uri, "void f() { WiFi.setOutputPower(20); }\n")
		fixture.Equal(t, c.findings(uri), "firmware-drift at 20")
	}
	c.notify("textDocument/didClose", fmt.Sprintf(`{"textDocument": {"uri": %q}}`, led))
	c.settle()
	fixture.Equal(t, c.findings(led))
}

func TestASourceFileThatChangesOnDiskIsSeen(t *testing.T) {
	files := sensor(t)
	c := start(t, files)
	c.edit(c.uri("sensor.hcl"), files["sensor.hcl"])
	for name, text := range map[string]string{"src/power.h": strings.Replace(header, "24", "78", 1), "boards/sdkconfig.b": "CONFIG_ESP_PHY_MAX_WIFI_TX_POWER=20\n"} {
		event := map[bool]int{true: 1, false: 2}[files[name] == ""] // Created, or changed.
		fixture.Write(t, c.dir, fixture.Files{name: text})
		c.notify("workspace/didChangeWatchedFiles", fmt.Sprintf(`{"changes": [{"uri": %q, "type": %d}]}`, c.uri(name), event))
		c.settle()
		fixture.Contains(t, fmt.Sprint(c.published[c.uri(name)]), "firmware-drift")
	}
}

func TestAWaiverCoversNoMoreThanThePresentPower(t *testing.T) {
	files := sensor(t)
	c := start(t, files)
	device, power := c.uri("sensor.hcl"), c.uri("src/power.h")
	severity := func(uri string) []int { return []int{c.published[uri][0].Severity} }

	c.edit(device, files["sensor.hcl"])
	c.edit(power, strings.Replace(header, "24", "41", 1))
	waived := c.act(power, "41", "Add an ignore", device)
	fixture.Contains(t, waived, " max_dbm=10.25 -- ")
	fixture.Equal(t, severity(power), 1)
	c.explain(device)
	fixture.Equal(t, severity(power), 3)
	c.edit(power, strings.Replace(header, "24", "42", 1))
	fixture.Equal(t, severity(power), 1)

	c.edit(power, header)
	c.edit(device, fixture.Replace(t, files["sensor.hcl"], "= 7", "= 12"))
	waived = c.act(device, "= 12", "Add an ignore", device)
	fixture.Contains(t, waived, " max_dbm=13.5 -- ")
	c.explain(device)
	fixture.Equal(t, severity(device), 3)
}

func TestTheSkipActionExcusesOneSetting(t *testing.T) {
	const shell = "void cmd(char **argv) {\n  WiFi.setOutputPower(atoi( argv[1] ));\n}\n"
	for _, sources := range []string{"sources {}", `sources { paths = ["src"] }`, "sources {\n    paths = [\"src\"] # ours\n  }"} {
		files := sensor(t)
		c := start(t, files)
		device, uri := c.uri("sensor.hcl"), c.uri("src/shell.c")
		c.edit(device, fixture.Savings["CRLF"](fixture.Replace(t, files["sensor.hcl"], "sources {}", sources)))
		c.edit(uri, shell)
		fixture.Equal(t, c.hints(uri), "2: power unknown")

		skipped := c.act(uri, "atoi", "Skip ", device)
		fixture.Contains(t, skipped, "\r\n    skip {\r\n      file   = \"src/shell.c\"\r\n", "\r\n    }\r\n  }\r\n")
		c.explain(device)
		fixture.Equal(t, append(c.findings(device), c.findings(uri)...))
		fixture.Equal(t, c.hints(uri), "2: power unknown, skipped")
		fixture.Equal(t, c.definitions(device, "  skip"), "src/shell.c:2")
		fixture.Contains(t, ask[hover](c, "hover", uri, "setOutput").Contents.Value, "a trial")
	}
}

func TestADeviceShowsItsSettings(t *testing.T) {
	files := sensor(t)
	c := start(t, files)
	uri := c.uri("sensor.hcl")
	c.edit(uri, files["sensor.hcl"])
	fixture.Contains(t, ask[hover](c, "hover", uri, "  sour").Contents.Value, "1 setting", "QUARTERS at src/main.c:3:3: 6 dBm")
	fixture.Equal(t, c.definitions(uri, "  sour"), "src/main.c:3")

	head, _, _ := strings.Cut(files["sensor.hcl"], "sources {}")
	for typed, want := range map[string]string{
		`file = "`: "src/main.c", `key = "`: "esp_wifi_set_max_tx_power", "file = \"src/main.c\"\n value = \"": "QUARTERS",
	} {
		fixture.Equal(t, c.offered(uri, head+"sources {\n skip {\n "+typed), want)
	}
	fixture.Equal(t, c.offered(uri, head+"sources {\n skip {\n file = \"src/led.c\"\n key = \""))
	fixture.Equal(t, c.offered(uri, head+"radio \"r\" {\n firmware {\n key = \""), "esp_wifi_set_max_tx_power")
}

func TestAQuickFixGivesTheFigureOfItsMessage(t *testing.T) {
	c := start(t, nil)
	uri := c.uri("a.hcl")
	// One local serves two radios, which also add up.
	c.edit(uri, `locals { dbm = 11 }
device "tag" {
  exposure "body" { separation_mm = 5 }
  radio "ble" {
    band_mhz = [2402, 2480]
    tune_up { max_dbm = local.dbm }
  }
  radio "wifi" {
    band_mhz = [2412, 2462]
    tune_up {
      target_dbm   = local.dbm
      tolerance_db = 2
    }
  }
}
`)
	messages := fmt.Sprint(c.published[uri])
	first, _, _ := strings.Cut(c.act(uri, "= 11", "Set", uri), "\n")
	fixture.Contains(t, messages, strings.Fields(first)[4])
	for _, d := range c.published[uri] {
		if d.Severity == 1 {
			t.Errorf("after %s there is still: %s", first, d.Message)
		}
	}
}
