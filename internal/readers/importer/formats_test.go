package importer_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"html"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"codeberg.org/go-pdf/fpdf"
	"github.com/xuri/excelize/v2"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// sheet is a table to be saved in some format. A cell that is merged into another is fromAbove or fromLeft.
type sheet [][]string

const fromAbove, fromLeft = "\x01", "\x02"

func isMerged(cell string) bool { return cell == fromAbove || cell == fromLeft }

// spans visits each cell with the rows and columns that it covers.
func (s sheet) spans(visit func(row, column, rows, columns int, text string)) {
	for i, row := range s {
		for k, text := range row {
			rows, columns := 1, 1
			for i+rows < len(s) && s[i+rows][k] == fromAbove {
				rows++
			}
			for k+columns < len(row) && row[k+columns] == fromLeft {
				columns++
			}
			if !isMerged(text) {
				visit(i, k, rows, columns, text)
			}
		}
	}
}

func (s sheet) turned() sheet {
	turned := make(sheet, len(s[0]))
	for _, row := range s {
		for k, cell := range row {
			turned[k] = append(turned[k], strings.NewReplacer(fromAbove, fromLeft, fromLeft, fromAbove).Replace(cell))
		}
	}
	return turned
}

func (s sheet) delimited(separator rune) string {
	var text strings.Builder
	w := csv.NewWriter(&text)
	w.Comma = separator
	_ = w.WriteAll(s) // A strings.Builder takes anything.
	return strings.NewReplacer(fromAbove, "", fromLeft, "").Replace(text.String())
}

func (s sheet) markdown() string {
	var lines []string
	for i, row := range s {
		if lines = append(lines, "| "+strings.Join(row, " | ")+" |"); i == 0 {
			lines = append(lines, strings.Repeat("|---", len(row))+"|")
		}
	}
	return strings.NewReplacer(fromAbove, "", fromLeft, "", "\n", "<br>", "\x00", "\n").Replace(strings.Join(lines, "\x00"))
}

// placed lays the cells out in units of one letter and one line. A merged cell stands in the middle of its
// rows if centred, and align is 0, 0.5 or 1 from left to right.
func (s sheet) placed(gap int, align float64, centred bool, put func(x, y, width, align float64, text string)) (width float64) {
	widths, heights := make([]int, len(s[0])), make([]int, len(s))
	for _, isWide := range []bool{false, true} {
		s.spans(func(i, k, _, columns int, text string) {
			lines := strings.Split(text, "\n")
			heights[i] = max(heights[i], len(lines))
			for _, line := range lines {
				if n := utf8.RuneCountInString(line); (columns > 1) == isWide {
					for c := range columns {
						widths[k+c] = max(widths[k+c], (n+columns-1)/columns)
					}
				}
			}
		})
	}
	sum := func(sizes []int, gap int) (total float64) {
		for _, size := range sizes {
			total += float64(size + gap)
		}
		return total
	}
	s.spans(func(i, k, rows, columns int, text string) {
		lines, y, own := strings.Split(text, "\n"), sum(heights[:i], 0), align
		if centred {
			y += (sum(heights[i:i+rows], 0) - float64(len(lines))) / 2
		}
		if columns > 1 {
			own = 0.5
		}
		for n, line := range lines {
			put(sum(widths[:k], gap), y+float64(n), sum(widths[k:k+columns], gap)-float64(gap), own, line)
		}
	})
	return sum(widths, gap)
}

// aligned is the table as pdftotext -layout prints it: what stands between two rows gets a line of its own.
func (s sheet) aligned(gap int, align float64, centred bool) string {
	var lines [][]rune
	s.placed(gap, align, centred, func(x, y, width, align float64, text string) {
		for len(lines) <= int(2*y) {
			lines = append(lines, nil)
		}
		runes, line := []rune(text), &lines[int(2*y)]
		start := int(x + align*(width-float64(len(runes))))
		for len(*line) < start+len(runes) {
			*line = append(*line, ' ')
		}
		copy((*line)[start:], runes)
	})
	var text strings.Builder
	for _, line := range lines {
		if len(line) > 0 {
			text.WriteString(string(line) + "\n")
		}
	}
	return text.String()
}

func needPoppler(tb testing.TB) {
	tb.Helper()
	if _, err := exec.LookPath("pdftotext"); err != nil {
		tb.Skip("pdftotext is not installed")
	}
}

func (s sheet) pdf(tb testing.TB, gap int, align float64, centred bool) string {
	tb.Helper()
	const letter, line, margin = 4.8, 13.0, 40.0
	width := s.placed(gap, align, centred, func(_, _, _, _ float64, _ string) {})
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: max(600, width*letter+2*margin), Ht: 1400}})
	doc.AddPage()
	doc.SetFont("Helvetica", "", 9)
	encode := doc.UnicodeTranslatorFromDescriptor("")
	doc.Text(margin, margin, "The power of each channel was set as the applicant declared it for production units.")
	s.placed(gap, align, centred, func(x, y, width, align float64, text string) {
		doc.Text(margin+x*letter+align*(width*letter-doc.GetStringWidth(encode(text))), 2*margin+y*line, encode(text))
	})
	var content bytes.Buffer
	fixture.Must(tb, doc.Output(&content))
	return content.String()
}

func (s sheet) addTo(tb testing.TB, book *excelize.File, name string) {
	tb.Helper()
	cell := func(i, k int) string {
		reference, _ := excelize.CoordinatesToCellName(k+1, i+1) // Both are above 0.
		return reference
	}
	_, err := book.NewSheet(name)
	s.spans(func(i, k, rows, columns int, text string) {
		if x, notNumber := strconv.ParseFloat(text, 64); notNumber == nil {
			err = errors.Join(err, book.SetCellFloat(name, cell(i, k), x, -1, 64))
		} else {
			err = errors.Join(err, book.SetCellStr(name, cell(i, k), text))
		}
		if rows*columns > 1 {
			err = errors.Join(err, book.MergeCell(name, cell(i, k), cell(i+rows-1, k+columns-1)))
		}
	})
	fixture.Must(tb, err)
}

func saved(tb testing.TB, book *excelize.File) string {
	tb.Helper()
	content, err := book.WriteToBuffer()
	fixture.Must(tb, err)
	return content.String()
}

func (s sheet) workbook(tb testing.TB) string {
	tb.Helper()
	book := excelize.NewFile()
	s.addTo(tb, book, "Sheet1")
	return saved(tb, book)
}

// wordTable is the table as the XML of a Word file. A cell that starts with < is XML already.
func (s sheet) wordTable() string {
	var xml strings.Builder
	for _, row := range s {
		xml.WriteString("<w:tr>")
		for k, text := range row {
			span, merge := 1, `<w:vMerge w:val="restart"/>`
			for k+span < len(row) && row[k+span] == fromLeft {
				span++
			}
			if text == fromAbove {
				text, merge = "", "<w:vMerge/>"
			}
			if !strings.HasPrefix(text, "<") {
				text = "<w:r><w:t>" + strings.ReplaceAll(html.EscapeString(text), "\n", "</w:t></w:r></w:p><w:p><w:r><w:t>") + "</w:t></w:r>"
			}
			if row[k] != fromLeft {
				fmt.Fprintf(&xml, `<w:tc><w:tcPr><w:gridSpan w:val="%d"/>%s</w:tcPr><w:p>%s</w:p></w:tc>`, span, merge, text)
			}
		}
		xml.WriteString("</w:tr>")
	}
	return "<w:tbl>" + xml.String() + "</w:tbl>"
}

func zipped(tb testing.TB, parts fixture.Files) string {
	tb.Helper()
	var content bytes.Buffer
	archive := zip.NewWriter(&content)
	for name, text := range parts {
		part, err := archive.Create(name)
		fixture.Must(tb, err)
		_, err = part.Write([]byte(text))
		fixture.Must(tb, err)
	}
	fixture.Must(tb, archive.Close())
	return content.String()
}

func wordFile(tb testing.TB, body string) string {
	tb.Helper()
	return zipped(tb, fixture.Files{"word/document.xml": `<w:document xmlns:w="w"><w:body>` + body + "</w:body></w:document>"})
}
