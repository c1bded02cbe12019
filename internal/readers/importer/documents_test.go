package importer_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"github.com/xuri/excelize/v2"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

var oneChannel = sheet{{"Mode", "Frequency (MHz)", "Tune-up (dBm)", "Distance (mm)"}, {"BLE", "2480", "7", "5"}}

func TestAWorkbooksCellIsWhatItShows(t *testing.T) {
	const name = "Sheet1"
	styled := func(cell string, style excelize.Style) func(*excelize.File) error {
		return func(book *excelize.File) error {
			id, err := book.NewStyle(&style)
			return errors.Join(err, book.SetCellStyle(name, cell, cell, id))
		}
	}
	format := func(cell, code string) func(*excelize.File) error {
		return styled(cell, excelize.Style{CustomNumFmt: &code})
	}
	rich := func(cell string, runs ...excelize.RichTextRun) func(*excelize.File) error {
		return func(book *excelize.File) error { return book.SetCellRichText(name, cell, runs) }
	}
	for _, c := range []struct {
		change     func(*excelize.File) error
		want, says string
	}{
		{format("C2", `0.0"±1.5"`), "8.5 dBm 5 mm", ""},
		{format("D2", `0" cm"`), "7 dBm 50 mm", ""},
		{format("C2", `0.00;[Red]-0.00`), "7 dBm 5 mm", ""},
		{format("C2", `0%`), "", "its unit is %"},
		{rich("D2", excelize.RichTextRun{Text: "5"}, excelize.RichTextRun{Text: "1", Font: &excelize.Font{VertAlign: "superscript"}}), "7 dBm 5 mm", ""},
		{rich("C2", excelize.RichTextRun{Text: "1", Font: &excelize.Font{Strike: true}}, excelize.RichTextRun{Text: "9"}), "9 dBm 5 mm", ""},
		{styled("C2", excelize.Style{Font: &excelize.Font{Strike: true}}), "", "struck out"},
		{func(b *excelize.File) error {
			return b.SetCellValue(name, "D2", time.Date(2026, 5, 10, 0, 0, 0, 0, time.UTC))
		}, "", "a date"},
		{func(b *excelize.File) error { return b.SetCellBool(name, "C2", true) }, "", `"TRUE" is not a number`},
		{func(b *excelize.File) error {
			return errors.Join(b.SetCellValue(name, "C2", nil), b.SetCellFormula(name, "C2", "17+1"))
		}, "", "error"},
		{func(b *excelize.File) error {
			stale := true
			return errors.Join(b.SetCellFormula(name, "C2", "17+1"), b.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: &stale}))
		}, "", "has not been worked out"},
		{func(b *excelize.File) error { return b.SetRowVisible(name, 2, false) }, "7 dBm 5 mm", "this row is hidden"},
	} {
		book := excelize.NewFile()
		oneChannel.addTo(t, book, name)
		fixture.Must(t, c.change(book))
		out := run(t, saved(t, book), withoutDistance())
		fixture.Contains(t, out.messages, c.says)
		fixture.Equal(t, []string{strings.TrimPrefix(strings.Join(out.channels, ""), "ble/BLE/2480 MHz 2480 MHz ")}, c.want)
	}
}

func TestSheetsNameRadios(t *testing.T) {
	for want, names := range map[string][]string{
		"ieee802154: 2440 7 | video-link: 2440 7 | bt: 2440 7": {"Zigbee", "Video link", "Bluetooth"},
		"wifi: 2440 7":                           {"802.11b", "802.11g"},
		"wifi-front: 2440 7 | wifi-rear: 2440 7": {"Front WLAN", "Rear WLAN"},
		"wifi: 2440 10.01":                       {"WLAN Ant 1", "WLAN Ant 2"},
		"radio-1: 2440 7 | radio-2: 2440 7":      {"Radio 1", "Radio 2"},
	} {
		book := excelize.NewFile()
		for _, name := range names {
			sheet{{"Frequency (MHz)", "Max tune-up (dBm)"}, {"2440", "7"}}.addTo(t, book, name)
		}
		fixture.Must(t, book.SetSheetVisible(names[1], false))
		out := run(t, saved(t, book), options())
		fixture.Equal(t, []string{reading(t, out.hcl)}, want)
		fixture.Contains(t, out.messages, "this sheet is hidden")
	}
}

func paragraph(text string) string { return "<w:p><w:r><w:t>" + text + "</w:t></w:r></w:p>" }

func wordReport() string {
	return paragraph("FCC ID: 2AAAA-X1") + sheet{{"Antenna gain", "1.5 dBi"}, {"Supply", "3 V"}}.wordTable() + paragraph("4.1 Results") + sheet{
		{"Mode", "Frequency\n(MHz)", "Tune-up (dBm)", fromLeft, "Distance\n(mm)"},
		{fromAbove, fromAbove, "Target", "Tolerance", fromAbove},
		{"BLE", "2402", `<w:del><w:r><w:delText>1</w:delText></w:r></w:del><w:ins><w:r><w:t>4</w:t></w:r></w:ins>`, `<w:r><w:sym w:char="F0B1"/><w:t>1</w:t></w:r>`, "5"},
		{fromAbove, "2480", "3", fromAbove, `<w:r><w:t>5</w:t></w:r><w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>1</w:t></w:r>`},
	}.wordTable()
}

func TestAWordFile(t *testing.T) {
	out := run(t, wordFile(t, wordReport()), withoutDistance())
	fixture.Equal(t, out.channels, "ble/BLE/2402 MHz 2402 MHz 5 dBm 5 mm", "ble/BLE/2480 MHz 2480 MHz 4 dBm 5 mm")
	fixture.Contains(t, out.hcl, "gain_dbi = 1.5", `fcc_id = "2AAAA-X1"`)
	fixture.Lacks(t, out.messages, "warning")
}

func TestOtherFilesAreRefusedWithTheCause(t *testing.T) {
	for says, content := range map[string]string{
		"500 pages":         wordFile(t, strings.Repeat(`<w:p><w:r><w:br w:type="page"/></w:r></w:p>`, 501)),
		"16 MiB":            wordFile(t, strings.Repeat(" ", 17<<20)),
		"256 columns":       wordFile(t, sheet{make([]string, 257)}.wordTable()),
		"nested deeper":     wordFile(t, strings.Repeat("<w:tbl>", 17)),
		"damaged Word file": wordFile(t, wordReport())[:100],
		"neither an .xlsx":  zipped(t, fixture.Files{"content.xml": "<a/>"}),
		"old or encrypted":  "\xd0\xcf\x11\xe0",
		"RTF":               `{\rtf1`,
	} {
		out := run(t, content, options())
		fixture.Contains(t, out.messages, "refused: ", says)
	}
}

// pages makes a PDF. A page is lines whose cells are parted by bars.
func pages(tb testing.TB, texts ...string) string {
	tb.Helper()
	needPoppler(tb)
	doc := fpdf.New("P", "pt", "A4", "")
	doc.SetFont("Helvetica", "", 9)
	encode := doc.UnicodeTranslatorFromDescriptor("")
	for _, text := range texts {
		doc.AddPage()
		for y, line := range strings.Split(text, "\n") {
			for x, cell := range strings.Split(line, "|") {
				doc.Text(40+float64(x)*100, 60+float64(y)*14, encode(cell))
			}
		}
	}
	var content bytes.Buffer
	fixture.Must(tb, doc.Output(&content))
	return content.String()
}

func TestAReportInPDF(t *testing.T) {
	const header = "Mode|Frequency|Tune-up|Power density\n|(MHz)|(dBm)|(mW/cm2)\n"
	first := "Report AB-1, Page 1 of 3\n\nAntenna Gain|0 dBi\nSeparation distance|20 cm\n\nLimits for the general population\n" +
		"Frequency range (MHz)|Power density (mW/cm2)|Averaging time (min)\n30-300|0.2|30\n1500-100000|1.0|30"
	second := "Report AB-1, Page 2 of 3\n\n" + header + "BLE|2402|9±1|0.002\n802.11b|2412|19±1|0.02"
	for _, repeated := range []string{header, ""} {
		out := run(t, pages(t, first, second, "Report AB-1, Page 3 of 3\n\n"+repeated+"802.11g|2412|16±1|0.01\nLoRa|915|19±1|0.02"), withoutDistance())
		fixture.Equal(t, []string{reading(t, out.hcl)}, "ble: 2402 10 | wifi: 2412 20, 2412 17 | lora: 915 20")
		fixture.Contains(t, out.hcl, "separation_mm = 200", "gain_dbi = 0")
		fixture.Contains(t, out.messages, "page 2 line 2: note: table 2")
	}
}

func TestAPDFWithoutATableSaysSoInOneLine(t *testing.T) {
	for says, content := range map[string]string{
		"no table found": pages(t, "The device is exempt, since its power is far below the threshold for 5 mm."),
		"is a scan":      pages(t, "", ""),
		"500 pages":      pages(t, make([]string, 501)...),
		"cannot open":    "%PDF-1.4\nnothing",
	} {
		messages := run(t, content, options()).messages
		fixture.Contains(t, messages, says)
		fixture.Lacks(t, strings.TrimSpace(messages), "\n")
	}
}

// FuzzWord and FuzzWorkbook change the XML inside a file, which a change to the zip file rarely reaches.
func FuzzWord(f *testing.F) {
	f.Add(wordReport())
	f.Add(oneChannel.wordTable())
	f.Fuzz(func(t *testing.T, body string) { givesDeviceOrReason(t, wordFile(t, body)) })
}

func FuzzWorkbook(f *testing.F) {
	f.Add(`<row r="1"><c r="A1" t="s"><v>0</v></c><c t="inlineStr"><is><t>Tune-up (dBm)</t></is></c></row>`+
		`<row><c><v>2412</v></c><c s="0"><f>1+1</f><v>2</v></c></row><row hidden="1"><c><v>2462</v></c></row><mergeCell ref="B2:B3"/>`, `0.0&quot;±1&quot;;[Red]0%`)
	f.Add("<c><row><v>0</v></c>", "")
	f.Fuzz(func(t *testing.T, rows, format string) {
		givesDeviceOrReason(t, zipped(t, fixture.Files{
			"xl/workbook.xml":            `<workbook><sheet name="A" id="r1"/></workbook>`,
			"xl/_rels/workbook.xml.rels": `<r><Relationship Id="r1" Target="a.xml"/></r>`,
			"xl/sharedStrings.xml":       `<sst><si><t>Frequency (MHz)</t></si></sst>`,
			"xl/styles.xml":              `<s><numFmts><numFmt numFmtId="164" formatCode="` + format + `"/></numFmts><cellXfs><xf numFmtId="164"/></cellXfs></s>`,
			"xl/a.xml":                   "<worksheet>" + rows + "</worksheet>",
		}))
	})
}
