package importer_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/readers/importer"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/schema"
)

// outcome is an import, with its HCL read back as a line for each channel.
type outcome struct {
	hcl, messages string
	channels      []string
}

func options(columns ...string) importer.Options {
	mm := 5.0
	return importer.Options{Device: "d", BodyPart: evaluator.Body, SeparationMM: &mm, Columns: columns}
}

func withoutDistance() importer.Options {
	return importer.Options{Device: "d", BodyPart: evaluator.Body}
}

func run(t *testing.T, table string, o importer.Options) outcome {
	t.Helper()
	result, err := importer.Import([]byte(table), o)
	out := outcome{hcl: result.Text}
	if err != nil {
		out.messages = "refused: " + err.Error()
	}
	for _, m := range result.Messages {
		out.messages += fmt.Sprintf("%s: %s: %s\n", m.Place, m.Severity, m.Text)
	}
	if result.Text == "" {
		return out
	}
	source := fixture.Source(t, "a.hcl", result.Text)
	if formatted, _ := syntax.Format(source); formatted != result.Text {
		t.Errorf("not formatted:\n%s", result.Text)
	}
	for _, radio := range schema.NewLoader(nil).Load(source).Devices[0].Radios {
		for _, mode := range radio.Modes {
			for _, c := range mode.Channels {
				line := fmt.Sprintf("%s/%s/%s %v", radio.Label, mode.Label, c.Label, c.FrequencyMHz.Value)
				if c.UpToMHz != nil {
					line += fmt.Sprint("-", c.UpToMHz.Value)
				}
				line += fmt.Sprintf(" MHz %v dBm %v mm", c.TuneUp.MaxDBm, radio.Exposures[0].SeparationMM.Value)
				if c.MeasuredDBm != nil {
					line += fmt.Sprint(" measured ", c.MeasuredDBm.Value)
				}
				out.channels = append(out.channels, line)
			}
		}
	}
	return out
}

const labTable = `Conducted power summary,,,,,
,,,,,
Mode,Test Channel,Frequency,Conducted Power,Tune-up Power,Min. Distance
,,(MHz),(dBm),(dBm),(mm)
802.11b,CH01,2412,8.54,8±1,5
,CH11,2462,8.61,8±1,5
,,,,,
802.11g,CH06,2437,6.9,6.5±1,5
`

var labChannels = []string{
	"wifi/802.11b/CH01 2412 MHz 9 dBm 5 mm measured 8.54",
	"wifi/802.11b/CH11 2462 MHz 9 dBm 5 mm measured 8.61",
	"wifi/802.11g/CH06 2437 MHz 7.5 dBm 5 mm measured 6.9",
}

func labTables() []string {
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(labTable) }
	tables := []string{
		labTable, with(",", "\t"), with(",", ";"), with(",", ";", "8.54", "8,54", "8.61", "8,61", "6.9", "6,9", "6.5", "6,5"), with(",", " | "),
		with("8.54", `"8,54"`), with(",", "   "), with(",", " "), with("Frequency", "FREQUENCY", "(MHz)", "mhz"), "sep=,\n" + labTable,
		with(",,(MHz)", ",(number),(MHz)"),
		"This lists the power of each channel, with tune-up tolerance, by mode.\n" + with(",", "   "),
	}
	for _, save := range fixture.Savings {
		tables = append(tables, save(labTable))
	}
	return tables
}

func TestOneTableInEachLayout(t *testing.T) {
	for _, table := range labTables() {
		out := run(t, table, withoutDistance())
		fixture.Equal(t, out.channels, labChannels...)
		fixture.Lacks(t, out.messages, "warning", "error")
	}
}

func TestSharedValuesAreLifted(t *testing.T) {
	out := run(t, "Mode,Channel,Frequency (MHz),Tune-up (dBm),Gain (dBi)\nLE 1M,0,2402,4±1,2\nLE 1M,39,2480,4±1,2\nLE 2M,0,2402,3,2\nLE 2M,39,2480,1~2,2\n", options())
	fixture.Contains(t, out.hcl, `
  radio "ble" {
    gain_dbi = 2

    mode "LE 1M" {
      tune_up {
        target_dbm   = 4
        tolerance_db = 1
      }
      channel "0" { frequency_mhz = 2402 }
      channel "39" { frequency_mhz = 2480 }
    }

    mode "LE 2M" {
      channel "0" {
        frequency_mhz = 2402
        tune_up { max_dbm = 3 }
      }
`)
}

func TestSpellings(t *testing.T) {
	for cell, maxDBm := range map[string]string{
		"8±1": "9", "-5 ± 1": "-4", "0±1(1)": "1", "7.6~9.6": "9.6", "-8~-5": "-5", "0dBm to 5dBm": "5", "-20.0dBm (+/- 3dB)": "-17",
		"8\t±1": "9", "4.5": "4.5", "−3±1.5": "-1.5", "7.6～9.6": "9.6",
	} {
		fixture.Equal(t, run(t, "Channel\tFrequency (MHz)\tTune-up Power (dBm)\nA\t2412\t"+cell, options()).channels, "radio//A 2412 MHz "+maxDBm+" dBm 5 mm")
	}
	for table, want := range map[string]string{
		"Channel (MHz);Max Tune Up Power (dBm);Min. Distance (mm)\n2 480;3;5mm":                    "radio//2480 MHz 2480 MHz 3 dBm 5 mm",
		"Modulation;Channel Freq. (GHz);Range (AV power);Min. Distance (mm)\nGFSK;2.412;1~3;<5":    "radio/GFSK/2412 MHz 2412 MHz 3 dBm 5 mm",
		"Mode Channel Freq. (GHz) Tune-up Power (dBm) Distance (mm)\nGFSK 2.412 2 ± 1 5mm":         "radio/GFSK/2412 MHz 2412 MHz 3 dBm 5 mm",
		"Frequency(MHz);Tune up tolerance (dBm);Distance (cm)\n2402-2480MHz;2±1;2":                 "radio// 2402-2480 MHz 3 dBm 20 mm",
		"Frequency (MHz);Max Power (dBm);Tune-up Power (dBm);Distance (mm)\n2440;1.37;1±1;10":      "radio//2440 MHz 2440 MHz 2 dBm 10 mm measured 1.37",
		"Frequency (MHz);Target (dBm);Tolerance (dB);Distance (mm)\nTX 802.11b Mode\n2412;8;1.5;5": "wifi/802.11b/2412 MHz 2412 MHz 9.5 dBm 5 mm",
	} {
		fixture.Equal(t, run(t, table, withoutDistance()).channels, want)
	}
}

var refusals = map[string]string{
	"Frequency (MHz),Tune-up (dBm),Distance (mm)\n2412,8,5\n2437,TBD,5":                       `line 3: error: column "Tune-up (dBm)"`,
	"Frequency (MHz),Tune-up (dBm),Distance (mm)\n2412,8,5\n,8,5":                             "line 3: error: this row has no frequency",
	"Frequency (MHz),Tune-up (dBm),Distance (mm)\n2412,8,5\n2437,8,":                          "line 3: error: this row has no distance",
	"Frequency (MHz),Tune-up (dBm),Distance (mm)\n2412,8,<50":                                 "line 2: error",
	"Frequency (MHz),Tune-up (dBm),Distance (mm)\n2412,8,5,5":                                 "decimal commas",
	"Frequency (MHz),Tune-up (dBm),Distance (mm)\n2.412,8,5":                                  "looks like a frequency in GHz",
	"Frequency (MHz);Tune-up (dBm);Distance (mm)\n2,412;8;5":                                  "two readings",
	"Frequency (MHz),Tune-up (dBm),Distance (mm)\n\"2412,8,5\n2437,8,5\n":                     "quote is not closed",
	"Frequency (MHz),Tune-up (dBm),Distance (mm)\n2412000,8,5":                                "line 2: error",
	"Frequency (MHz),Tune-up (dBm),Distance (mm)\n2412,90±90,5":                               "line 2: error",
	"Frequency (MHz),Tune-up (dBm),Distance (mm)\n2412,8\xa1\xc01,5":                          "line 2: warning: the file is not UTF-8",
	"Frequency,Tune-up (dBm),Distance (mm)\n2412,8,5":                                         "has no unit",
	"Frequency (MHz),Tune-up,Distance (mm)\n2412,8,5":                                         "has no unit",
	"Frequency (MHz),Tune-up (dBm)\n2412,8":                                                   "--separation-mm",
	"Frequency (MHz),Target (dBm),Distance (mm)\n2412,8,5":                                    "no tolerance",
	"Frequency (MHz),Max Power (dBm),Distance (mm)\n2412,8,5":                                 "no row has a tune-up",
	"Frequency (MHz)  Tune-up (dBm)  Distance (mm)\n2412  8  5\n2437  5\n":                    "line 3: error",
	"Frequency (MHz),Tune-up (dBm),Distance (mm)\n5GHz,8,5":                                   "names a band",
	"Frequency (GHz),Tune-up (dBm),Distance (mm)\n2.4,8,5":                                    "names a band",
	"Frequency (MHz),Tune-up (dBm),Tune-up EIRP (mW),Gain (dBi),Distance (mm)\n2412,8,20,0,5": "does not follow from the other columns",
	"":         "no table found",
	"%PDF-1.7": "PDF",
}

func TestNothingIsGuessedOrDropped(t *testing.T) {
	for table, says := range refusals {
		out := run(t, table, withoutDistance())
		fixture.Contains(t, out.messages, says)
		fixture.Equal(t, out.channels)
	}
}

func TestAFlagPlacesAColumn(t *testing.T) {
	const table = "Kanal,Frequenz,Leistung\nA,2412,8±1\n"
	fixture.Contains(t, run(t, table, options()).messages, "--column")
	fixture.Equal(t, run(t, table, options("kanal=channel", "Frequenz=frequency-mhz", "3=tune-up-dbm")).channels, "radio//A 2412 MHz 9 dBm 5 mm")
	fixture.Contains(t, run(t, table, options("Power=tune-up-dbm")).messages, `no table has a column "Power"`)
}

// filing is laid out like an exhibit: prose, measurements by section, and then the calculation.
const filing = "Exposure statement for FCC ID: 2ABCD-X1\n\nThe antenna gain is 2.5dBi.\n\nBLE:\n\n" +
	"TX 1Mbps Mode\t\t\nChannel\tFrequency\tOutput Power\n\t(MHz)\t(dBm)\nCH00\t2402\t2.1\nCH19\t2440\t2.2\nCH39\t2480\t2.3\nTX 2Mbps Mode\nCH00\t2402\t0.4\n\nBLE:\n\n" +
	"Channel\tRange\ttune up max power (dBm)\ttune up max power (mW)\tDistance (mm)\tf(GHz)\tResult\tLimit\n" +
	"TX 1Mbps Mode\nCH00\t1~3\t3\t1.995\t5\t2.402\t0.618\t3\nCH39\t1~3\t3\t1.995\t5\t2.441\t0.623\t3\nCH78\t1~3\t3\t1.995\t5\t2.48\t0.6\t3\n" +
	"TX 2Mbps Mode\nCH00\t-1~1\t1\t1.259\t5\t2.402\t0.390\t3\n"

func TestMeasurementsJoinByModeAndFrequency(t *testing.T) {
	out := run(t, filing, withoutDistance())
	fixture.Equal(t, out.channels, "ble/1Mbps/CH00 2402 MHz 3 dBm 5 mm measured 2.1", "ble/1Mbps/CH39 2441 MHz 3 dBm 5 mm",
		"ble/1Mbps/CH78 2480 MHz 3 dBm 5 mm measured 2.3", "ble/2Mbps/CH00 2402 MHz 1 dBm 5 mm measured 0.4")
	fixture.Contains(t, out.hcl, `fcc_id = "2ABCD-X1"`, "gain_dbi = 2.5", "CH19 at 2440 MHz, measured_dbm = 2.2")
	fixture.Contains(t, out.messages, "line 11: warning: BLE 1Mbps CH19 at 2440 MHz was measured", "line 12: warning: BLE 1Mbps CH39 at 2480 MHz is called CH78")
	fixture.Equal(t, []int{strings.Count(out.messages, "warning")}, 2)

	fixture.Contains(t, run(t, fixture.Replace(t, filing, "TX 2Mbps", "TX Coded"), withoutDistance()).messages, "line 14: error", "would go unchecked")
}

func TestTheLabsSlipsAreWarnedOf(t *testing.T) {
	for says, edit := range map[string][]string{
		"line 24: warning: BLE 2Mbps CH00 at 2402 MHz: the table prints 1.529 mW, but 1 dBm is 1.259 mW": {"1.259", "1.529"},
		"prints a result of 0.930, but its inputs give 0.3902":                                           {"0.390", "0.930"},
		"the printed maximum is 0 dBm, but the tune-up gives 1 dBm; the higher is used":                  {"-1~1\t1", "-1~1\t0"},
	} {
		out := run(t, fixture.Replace(t, filing, edit...), withoutDistance())
		fixture.Contains(t, out.messages, says)
		fixture.Contains(t, out.channels[3], "1 dBm")
	}
}

func TestLabelsStayText(t *testing.T) {
	out := run(t, "Mode\tChannel\tFrequency (MHz)\tTune-up (dBm)\nx${1}\"}\tA\\\t2412\t1", options())
	fixture.Equal(t, out.channels, `radio/x${1}"}/A\ 2412 MHz 1 dBm 5 mm`)
}

// FuzzImport checks that any bytes give either a valid, formatted device or a reason.
func FuzzImport(f *testing.F) {
	for _, table := range append(labTables(), filing, labWorkbook(f)) {
		f.Add(table)
	}
	for table := range refusals {
		f.Add(table)
	}
	for _, k := range kinds(f) {
		f.Add(k.table)
	}
	f.Fuzz(givesDeviceOrReason)
}

func givesDeviceOrReason(t *testing.T, content string) {
	t.Helper()
	givesDeviceOrReasonWith(t, content, options())
}

func givesDeviceOrReasonWith(t *testing.T, content string, o importer.Options) {
	t.Helper()
	out := run(t, content, o)
	if refused := strings.Contains(out.messages, ": error: ") || strings.HasPrefix(out.messages, "refused"); !refused && len(out.channels) == 0 {
		t.Errorf("no channel and no reason:\n%s", out.messages)
	}
	fixture.Lacks(t, out.messages, "does not make a valid device")
	if strings.HasPrefix(out.messages, "refused") {
		return
	}
	_, listErr := importer.List([]byte(content), o)
	_, gridErr := importer.Grid([]byte(content), o)
	fixture.Must(t, errors.Join(listErr, gridErr))
}
