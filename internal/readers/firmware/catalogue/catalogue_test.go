package catalogue_test

import (
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/firmware/catalogue"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/text/decimal"
)

func TestEachRowFindsItsExamples(t *testing.T) {
	for _, row := range catalogue.Rows {
		finds, isQuiet := row.Form == catalogue.Dynamic || row.Form == catalogue.Derived, false
		for _, example := range row.Examples {
			finds, isQuiet = finds || example.Finds != "", isQuiet || example.Finds == ""
			scanned, err := lint.Scan(lint.Options{Files: workspace.Disk{}, Paths: []string{"."}, Dir: fixture.Dir(t, fixture.Files{example.File: example.Text + "\n"})})
			if err != nil {
				t.Fatal(err)
			}
			var found []string
			for _, s := range scanned.Settings {
				// A call that no row takes may still be listed, for its name alone.
				if s.Kind == "unknown" && row.Form == catalogue.Call {
					continue
				}
				if found = append(found, "?"); s.DBm != nil {
					found[len(found)-1] = decimal.Plain(*s.DBm)
				}
				if s.Kind != row.Kinds.String() {
					t.Errorf("%s: %s is for %s, want %s", row.Stack, s.Key, s.Kind, row.Kinds)
				}
			}
			if got := strings.Join(found, " "); got != example.Finds {
				t.Errorf("%s: %q finds %q, want %q", row.Stack, example.Text, got, example.Finds)
			}
		}
		if !finds || !isQuiet || row.Source == "" {
			t.Errorf("%s %v needs a source, an example that finds something and one that does not", row.Stack, row.Names)
		}
	}
}

func TestPowerLikeNames(t *testing.T) {
	for want, names := range map[bool]string{
		true: "MAX_LORA_TX_POWER CONFIG_APP_TX_PWR txpower ble.default_tx_power nordic,tx-power txPowerDbm TXPower output_power " +
			"RF_POWER LORA_MAX_POWER transmitPower APP_TX_DBM power_dBm TX_POWER_LEVEL_2G",
		false: "power POWER_SAVE tx_power.enabled LORA_TX_POWER_PIN tx-power-gpios RADIO_POWER_EN RSSI_FLOOR_DBM ctx_power " +
			"CONFIG_BT_TRANSMIT_POWER_CONTROL WIFI_POWER_SAVE measured_power TX_POWER_TABLE_SIZE",
	} {
		for name := range strings.FieldsSeq(names) {
			if catalogue.PowerLike(name) != want {
				t.Errorf("%s: want %v", name, want)
			}
		}
	}
}

func TestAdviceAllowsForWhatTheSDKMakesOfARequest(t *testing.T) {
	for _, c := range []struct{ band, call, maxDBm, want string }{
		{"2402, 2480", "NimBLEDevice::setPower(8)", "8.5", "write 7 or less"},
		{"2402, 2480", "NimBLEDevice::setPower(0)", "-1", "write -3 or less"},
		{"903, 927", "LoRa.setTxPower(0)", "1", "does not go that low"},
	} {
		radio := fixture.Radio("r", "band_mhz = ["+c.band+"]", "gain_dbi = 0\ntune_up { max_dbm = "+c.maxDBm+" }")
		dir := fixture.Dir(t, fixture.Files{
			"d.rf.hcl": "device \"d\" {\nexposure \"body\" { separation_mm = 50 }\nsources {}\n" + radio + "\n}\n",
			"a.ino":    "void setup() { " + c.call + "; }\n",
		})
		result, err := lint.Run(lint.Options{Files: workspace.Disk{}, Dir: dir, Paths: []string{"."}})
		fixture.Must(t, err)
		if len(result.Diagnostics) != 1 || !strings.Contains(result.Diagnostics[0].Help, c.want) {
			t.Errorf("%s: got %+v, want %q", c.call, result.Diagnostics, c.want)
		}
	}
}
