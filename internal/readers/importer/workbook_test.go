package importer_test

import (
	"errors"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// labWorkbook has labTable on its second sheet, with numbers as numbers, a merged mode and rich text.
func labWorkbook(tb testing.TB) string {
	tb.Helper()
	const sheet = "Power"
	book := excelize.NewFile()
	_, err := book.NewSheet(sheet)
	fixture.Must(tb, errors.Join(err, book.SetCellStr("Sheet1", "A1", "Cover page")))
	for row, line := range strings.Split(labTable, "\n") {
		for column, text := range strings.Split(line, ",") {
			cell := string(rune('B'+column)) + strconv.Itoa(row+1)
			if x, err := strconv.ParseFloat(text, 64); err == nil {
				fixture.Must(tb, book.SetCellFloat(sheet, cell, x, 16, 64))
			} else {
				fixture.Must(tb, book.SetCellStr(sheet, cell, text))
			}
		}
	}
	fixture.Must(tb, errors.Join(book.MergeCell(sheet, "B1", "G1"), book.MergeCell(sheet, "B5", "B6"), book.MergeCell(sheet, "F5", "F6"),
		book.SetCellRichText(sheet, "F8", []excelize.RichTextRun{{Text: "6.5"}, {Text: "±1", Font: &excelize.Font{Bold: true}}})))
	content, err := book.WriteToBuffer()
	fixture.Must(tb, err)
	return content.String()
}

func TestWorkbook(t *testing.T) {
	book := labWorkbook(t)
	fixture.Equal(t, run(t, book, withoutDistance()).channels, labChannels...)
	fixture.Contains(t, run(t, book, options("Conducted Power=frequency-mhz")).messages, "Power row 5: error")
	fixture.Contains(t, run(t, book[:len(book)/2], options()).messages, "damaged workbook")
}
