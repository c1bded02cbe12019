package importer_test

import (
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

const pasted = "Mode Frequency (MHz) Tune-up (dBm)\n802.11g 2412 5±1\n"

func TestADamagedPastedRowIsNeverTakenForAName(t *testing.T) {
	for _, line := range []string{
		"802.11b 2412 15*", "802.11b 2412 TBD", "802.11b All 15±1",
		"802.11b All 15", "WIFI 2.4G 15±1", "WIFI 2.4G 15", "2437 TBD", "802.11n HT20 2412 TBD", "802.11b 2412 15*.",
	} {
		for _, after := range []string{"", "\n802.11g 2462 5±1"} {
			out := run(t, pasted+line+after, options())
			fixture.Contains(t, out.messages, "line 3: error")
			fixture.Equal(t, out.channels)
		}
	}
}

func TestNamesAndProseBetweenPastedRowsAreNoErrors(t *testing.T) {
	for _, line := range []string{
		"Page 3 of 5", "Report No: AB-12 Page 3 of 5", "BT 4.0", "Bluetooth LE 5.0", "TX 802.11n HT20 Mode", "802.11n HT 20:", "LE 1 Mbps",
		"The unit was tested at 2412 MHz with a fresh battery in place.", "Note: 2412 was retested",
	} {
		out := run(t, pasted+line+"\n802.11g 2462 5±1", options())
		fixture.Lacks(t, out.messages, "error", "warning")
		fixture.Equal(t, []int{len(out.channels)}, 2)
	}
}

func TestAToleranceOutsideTheCellsIsNotLost(t *testing.T) {
	const table, asMaximum, withTolerance = "Frequency (MHz),Tune-up (dBm)\n2412,8\n", "radio//2412 MHz 2412 MHz 8 dBm 5 mm", "radio//2412 MHz 2412 MHz 10 dBm 5 mm"
	for header, want := range map[string]string{
		"Tune-up Power (dBm) ±2dB": withTolerance, "Target +/-2 (dBm)": withTolerance, "Max tune-up (dBm) incl. ±2dB": asMaximum,
	} {
		fixture.Equal(t, run(t, fixture.Replace(t, table, "Tune-up (dBm)", header), options()).channels, want)
	}
	for _, text := range []string{"Tune-up tolerance: ±2 dB\n" + table, table + "Note: all powers ±2dB", "Tolerance,2 dB\n" + table} {
		out := run(t, text, options())
		fixture.Contains(t, out.messages, "error: this text states a tolerance")
		fixture.Equal(t, out.channels)
		for tolerance, want := range map[float64]string{0: asMaximum, 2: withTolerance} {
			o := options()
			o.ToleranceDB = &tolerance
			fixture.Equal(t, run(t, text, o).channels, want)
		}
	}
	fixture.Equal(t, run(t, table+"Measurement uncertainty: ±2 dB", options()).channels, asMaximum)
}

func TestAntennasAreOneRadioAtTheirTotal(t *testing.T) {
	for _, table := range []string{
		"Mode,Frequency (MHz),Ant 1 Tune-up (dBm),Ant 2 Tune-up (dBm)\n802.11n,2412,8±1,5±1",
		"Mode,Frequency (MHz),Tune-up (dBm),\n,,Ant 1,Ant 2\n802.11n,2412,9,6",
		"Mode,Frequency (MHz),Tune-up (dBm)\nAnt 1\n802.11n,2412,9\nAntenna 2:\n802.11n,2412,6",
		"Frequency (MHz),Tune-up (dBm)\nANT1\n802.11n\n2412,9\nANT2\n802.11n\n2412,6",
		"Mode,Frequency (MHz),Tune-up (dBm)\n802.11n (Ant 1),2412,9\n802.11n (Ant 2),2412,6",
		"Antenna,Mode,Frequency (MHz),Tune-up (dBm)\n1,802.11n,2412,9\n2,802.11n,2412,6",
		"Mode,Frequency (MHz),Ant 1 Tune-up (dBm),Ant 2 Tune-up (dBm)\n802.11n,2412,9,-\n802.11n,2412,-,6",
	} {
		out := run(t, table, options())
		// 7.9433 mW and 3.9811 mW are 10.7643 dBm.
		fixture.Equal(t, out.channels, "wifi/802.11n/2412 MHz 2412 MHz 10.765 dBm 5 mm")
		fixture.Lacks(t, out.messages, "warning")
	}
	out := run(t, "Frequency (MHz),Ant 1 Power (dBm),Ant 2 Power (dBm)\n2412,7,8\nFrequency (MHz),Tune-up (dBm)\n2412,9", options())
	fixture.Contains(t, out.messages, "line 3: warning: the antennas were measured one by one")
	fixture.Equal(t, out.channels, "radio//2412 MHz 2412 MHz 12.011 dBm 5 mm")
}

func TestOfRivalTuneUpsTheHighestHolds(t *testing.T) {
	for _, cells := range []string{"8±1,5±1", "5±1,8±1", "7~9,4~6", "9,6"} {
		out := run(t, "Frequency (MHz),Peak Tune-up (dBm),Average Tune-up (dBm)\n2412,"+cells, options())
		fixture.Equal(t, out.channels, "radio//2412 MHz 2412 MHz 9 dBm 5 mm")
		fixture.Contains(t, out.messages, "line 1: warning: several columns give a tune-up")
	}
}

func TestARepeatedRowIsMergedOnlyIfItAgrees(t *testing.T) {
	const table = "Frequency (MHz),Power (dBm),Tune-up (dBm)\n2412,7,9\n2412,8,"
	out := run(t, table+"9", options())
	fixture.Equal(t, out.channels, "radio//2412 MHz 2412 MHz 9 dBm 5 mm measured 8")
	fixture.Contains(t, out.messages, "repeats line 2")
	out = run(t, table+"10", options())
	fixture.Equal(t, out.channels, "radio//2412 MHz 2412 MHz 9 dBm 5 mm measured 7", "radio//2412 MHz (2) 2412 MHz 10 dBm 5 mm measured 8")
	fixture.Contains(t, out.messages, "both are kept")
}

func TestMeasurementsBesideATuneUp(t *testing.T) {
	for _, table := range []string{
		"Frequency (MHz),Measured Power (mW),Tune-up (dBm)\n2412,10,9",
		"Frequency (MHz),Average Power (dBm),\n,Measured,Tune-up\n2412,10,9",
		"Frequency band,Frequency (MHz),Power (dBm),Tune-up (dBm)\n2.4GHz,2412,10,9",
	} {
		fixture.Equal(t, run(t, table, options()).channels, "radio//2412 MHz 2412 MHz 9 dBm 5 mm measured 10")
	}
}

func TestGainInEachUnit(t *testing.T) {
	const start = "Frequency (MHz),Tune-up (dBm)"
	for table, dbi := range map[string]string{
		start + ",Antenna Gain (numeric)\n2412,9,100":         "20",
		start + ",Antenna Gain (dBd)\n2412,9,1":               "3.15",
		start + ",Gain (dBi),Gain (numeric)\n2412,9,1,1.26":   "1",
		start + ",Gain (numeric),Gain (dBi)\n2412,9,1.26,1":   "1",
		start + ",Main Gain (dBi),Aux Gain (dBi)\n2412,9,4,1": "4",
		start + "\n2412,9\nAntenna: -1.5 dBi":                 "-1.5",
		start + "\n2412,9\nGain 2-5 dBi":                      "5",
		start + "\n2412,9\nGain is 1dBd":                      "3.15",
	} {
		fixture.Contains(t, run(t, table, options()).hcl, "gain_dbi = "+dbi+"\n")
	}
}

func TestAStatedGainGoesOnlyToItsRadio(t *testing.T) {
	const table = "Mode,Frequency (MHz),Tune-up (dBm)\n802.11b,2412,9\nBLE,2402,0\n"
	out := run(t, table+"BLE antenna gain: 1 dBi", options())
	wifi, ble, _ := strings.Cut(out.hcl, `radio "ble"`)
	fixture.Lacks(t, wifi, "gain_dbi")
	fixture.Contains(t, ble, "gain_dbi = 1")
	fixture.Contains(t, out.messages, "may not be that of radio wifi")
	wifi, ble, _ = strings.Cut(run(t, table+"BLE gain: 1 dBi\nWLAN antenna: 12 dBi", options()).hcl, `radio "ble"`)
	fixture.Contains(t, wifi, "gain_dbi = 12\n")
	fixture.Contains(t, ble, "gain_dbi = 1\n")
	out = run(t, table+"Gain: 12/1 dBi", options())
	fixture.Lacks(t, out.hcl, "gain_dbi")
	fixture.Contains(t, out.messages, "several antenna gains")
}
