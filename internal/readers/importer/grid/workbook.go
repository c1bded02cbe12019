package grid

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/importer/notice"
)

type workbook struct {
	*archive
	log     *notice.Log
	strings []string
	styles  []style
	// stale is set if the workbook asks for its formulas to be worked out when it is opened.
	stale bool
	rows  int
}

func readWorkbook(a *archive, main string, log *notice.Log) ([]Grid, error) {
	w := &workbook{archive: a, log: log}
	links, err := a.links(main)
	if err != nil {
		return nil, err
	}
	var sheets []element
	beside := func(kind string) string {
		return cmp.Or(a.existing(links.byType[kind]), a.existing(path.Join(path.Dir(main), kind+".xml")))
	}
	err = cmp.Or(
		a.scan(main, func(e element) error {
			if e.opens("sheet") {
				sheets = append(sheets, element{StartElement: e.Copy()})
			}
			w.stale = w.stale || e.opens("calcPr") && e.isSet("fullCalcOnLoad")
			return nil
		}),
		w.readStrings(beside("sharedStrings")),
		w.readStyles(beside("styles")),
	)
	grids := make([]Grid, len(sheets))
	for i := 0; i < len(sheets) && err == nil; i++ {
		name := language.Brief(sheets[i].attribute("name"))
		grids[i], err = w.readSheet(name, links.byID[sheets[i].attribute("id")])
		if state := sheets[i].attribute("state"); state != "" && state != "visible" && len(grids[i].Rows) > 0 {
			log.Warn(notice.Place{Sheet: name}, "this sheet is hidden, and is read like the others")
		}
	}
	return grids, err
}

func (w *workbook) readStrings(part string) error {
	if part == "" {
		return nil
	}
	var text richText
	return w.scan(part, func(e element) error {
		if text.visit(e); e.closes("si") {
			w.strings = append(w.strings, text.take())
		}
		return nil
	})
}

// sheetCells is a sheet's cells by row number, and then by column from 0.
type sheetCells map[int][]Cell

// cellReference reads "B7" as column 1 and row 7.
func (w *workbook) cellReference(reference string) (column, row int, err error) {
	digits := strings.TrimLeft(reference, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	letters := reference[:len(reference)-len(digits)]
	if row, err = strconv.Atoi(digits); err != nil || letters == "" || len(letters) > 3 {
		return 0, 0, w.damaged(fmt.Errorf("%q is not a cell", language.Brief(reference)))
	}
	for _, letter := range letters {
		column = column*26 + int(letter-'A') + 1
	}
	return column - 1, row, nil
}

func (w *workbook) set(cells sheetCells, column, row int, cell Cell) error {
	if strings.TrimSpace(cell.Text) == "" && cell.Fault == "" {
		return nil
	}
	if cells[row] == nil {
		w.rows++
	}
	switch {
	case column >= maxColumns:
		return errTooManyColumns
	case w.rows > maxRows:
		return errTooManyRows
	}
	for len(cells[row]) <= column {
		cells[row] = append(cells[row], Cell{})
	}
	cells[row][column] = cell
	return w.count(cell.Text + " ")
}

// storedCell is a cell as the file has it.
type storedCell struct {
	kind, value string
	style       style
	isFormula   bool
	hasValue    bool
	inline      richText
}

func (w *workbook) readSheet(name, part string) (Grid, error) {
	cells, hidden := sheetCells{}, map[int]bool{}
	var merges []string
	var c storedCell
	column, row := -1, 0
	err := w.scan(part, func(e element) (err error) {
		switch c.inline.visit(e); {
		case e.opens("row"):
			column, row = -1, row+1
			if number, err := strconv.Atoi(e.attribute("r")); err == nil {
				row = number
			}
			if e.isSet("hidden") {
				hidden[row] = true
			}
		case e.opens("c"):
			c, column = storedCell{kind: e.attribute("t"), style: w.style(e.attribute("s"))}, column+1
			if e.attribute("r") != "" {
				column, row, err = w.cellReference(e.attribute("r"))
			}
		case e.opens("f"):
			c.isFormula = true
		case e.closes("v"):
			c.value, c.hasValue = e.text, e.text != "" || c.kind == "str"
		case e.closes("c") && column < 0:
			return w.damaged(errors.New("a cell ends that never began"))
		case e.closes("c"):
			cell := w.shown(&c)
			if c.style.isStruck && cell.Text != "" {
				w.log.Warn(notice.Place{Sheet: name, Line: row}, "a cell that is struck out is left out")
				cell = Cell{Fault: "it is struck out"}
			}
			err = w.set(cells, column, row, cell)
		case e.opens("mergeCell"):
			merges = append(merges, e.attribute("ref"))
		}
		return err
	})
	numbers := slices.Sorted(maps.Keys(cells))
	for i := 0; i < len(merges) && err == nil; i++ {
		err = w.fillDown(cells, numbers, merges[i])
	}
	g := Grid{Name: name, Typed: true}
	for i := 0; i < len(numbers) && err == nil; i++ {
		at := notice.Place{Sheet: name, Line: numbers[i]}
		if err = g.add(Row{At: at, Cells: cells[numbers[i]]}); hidden[at.Line] {
			w.log.Warn(at, "this row is hidden, and is read like the others")
		}
	}
	return g, err
}

// shown returns what a spreadsheet shows in a cell, with all the digits of a number.
func (w *workbook) shown(c *storedCell) Cell {
	const recalculate = "; open the workbook in a spreadsheet program and save it again"
	switch {
	case c.isFormula && !c.hasValue:
		return Cell{"=", "its formula has no stored result" + recalculate}
	case c.isFormula && w.stale:
		return Cell{"=", "its formula has not been worked out, so the stored result may be a placeholder" + recalculate}
	}
	switch c.kind {
	case "s":
		if i, err := strconv.Atoi(c.value); err == nil && i >= 0 && i < len(w.strings) {
			return Cell{Text: w.strings[i]}
		}
		return Cell{"#REF!", "its text is missing from the workbook"}
	case "b":
		return Cell{Text: map[bool]string{true: "TRUE", false: "FALSE"}[c.value == "1"]}
	case "d":
		return Cell{c.value, dateFault}
	case "e":
		return Cell{c.value, "it shows the spreadsheet's error " + language.Brief(c.value)}
	case "", "n":
		if x, err := strconv.ParseFloat(c.value, 64); err == nil && language.InMagnitude(x) {
			return formatNumber(x, c.style.format)
		}
	}
	return Cell{Text: c.value + c.inline.take()}
}

// fillDown repeats a merged cell in each row that it spans and that has content of its own.
func (w *workbook) fillDown(cells sheetCells, numbers []int, merge string) error {
	from, to, isRange := strings.Cut(merge, ":")
	if !isRange {
		return nil
	}
	column, top, fromErr := w.cellReference(from)
	_, bottom, toErr := w.cellReference(to)
	if err := errors.Join(fromErr, toErr); err != nil || column >= len(cells[top]) || strings.TrimSpace(cells[top][column].Text) == "" {
		return err
	}
	first, _ := slices.BinarySearch(numbers, top)
	for _, row := range numbers[first+1:] {
		if row > bottom {
			break
		}
		if err := w.set(cells, column, row, cells[top][column]); err != nil {
			return err
		}
	}
	return nil
}
