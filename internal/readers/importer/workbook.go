package importer

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/text/decimal"
)

// Only cell values and merges are needed, and the usual .xlsx library spends longer in its
// start-up than rflint takes to lint a device, on every run. So the format is read here.

const errUnpackedSize = language.LimitError("it unpacks to more than the limit of 16 MiB, or holds more than 4 MiB of text")

type workbook struct {
	parts   map[string]*zip.File
	strings []string
	// unpacked, text and rows count towards the limits.
	unpacked   uint64
	text, rows int
}

func readWorkbook(content []byte) ([]sheet, error) {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return nil, fmt.Errorf("it is a damaged workbook: %w", err)
	}
	w := &workbook{parts: map[string]*zip.File{}}
	for _, file := range archive.File {
		w.parts[strings.ToLower(file.Name)] = file
	}
	if w.parts["xl/workbook.xml"] == nil {
		return nil, errors.New("it is a zip file but not an .xlsx workbook; save it as .xlsx or CSV")
	}
	targets := map[string]string{}
	var names, ids []string
	err = errors.Join(
		w.scan("xl/_rels/workbook.xml.rels", func(e element) error {
			if target := e.attribute("Target"); e.opens("Relationship") && strings.HasPrefix(target, "/") {
				targets[e.attribute("Id")] = target[1:]
			} else if e.opens("Relationship") {
				targets[e.attribute("Id")] = path.Join("xl", target)
			}
			return nil
		}),
		w.scan("xl/workbook.xml", func(e element) error {
			if e.opens("sheet") {
				names, ids = append(names, e.attribute("name")), append(ids, e.attribute("id"))
			}
			return nil
		}),
		w.readStrings(),
	)
	sheets := make([]sheet, len(names))
	for i := 0; i < len(names) && err == nil; i++ {
		sheets[i], err = w.readSheet(language.Brief(names[i]), targets[ids[i]])
	}
	return sheets, err
}

// element is the start or the end of an XML element. At the end, text is the text just before it.
type element struct {
	xml.StartElement
	isEnd bool
	text  string
}

func (e element) opens(name string) bool  { return !e.isEnd && e.Name.Local == name }
func (e element) closes(name string) bool { return e.isEnd && e.Name.Local == name }

func (e element) attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// scan streams one part's elements, less the phonetic guides that repeat a cell's text.
func (w *workbook) scan(name string, visit func(element) error) error {
	part := w.parts[strings.ToLower(name)]
	if part == nil {
		return fmt.Errorf("it is a damaged workbook: it lacks %q", language.Brief(name))
	}
	// The zip reader refuses to unpack more than the size that a part declares.
	if w.unpacked += min(part.UncompressedSize64, MaxBytes+1); w.unpacked > MaxBytes {
		return errUnpackedSize
	}
	reader, err := part.Open()
	if err != nil {
		return fmt.Errorf("it is a damaged workbook: %w", err)
	}
	defer reader.Close()
	decoder := xml.NewDecoder(reader)
	var text []byte
	for depth, phonetic := 0, false; ; {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) && depth == 0 {
			return nil
		} else if err != nil {
			return fmt.Errorf("it is a damaged workbook: %s: %w", part.Name, err)
		}
		var e element
		switch t := token.(type) {
		case xml.StartElement:
			e, depth = element{StartElement: t}, depth+1
		case xml.EndElement:
			e, depth = element{StartElement: xml.StartElement{Name: t.Name}, isEnd: true, text: string(text)}, depth-1
		case xml.CharData:
			text = append(text, t...)
			continue
		default:
			continue
		}
		if text = text[:0]; e.Name.Local == "rPh" {
			phonetic = !e.isEnd
		} else if !phonetic {
			if err := visit(e); err != nil {
				return err
			}
		}
	}
}

func (w *workbook) readStrings() error {
	const part = "xl/sharedstrings.xml"
	if w.parts[part] == nil {
		return nil
	}
	var current strings.Builder
	return w.scan(part, func(e element) error {
		if e.closes("t") {
			current.WriteString(e.text)
		} else if e.closes("si") {
			w.strings = append(w.strings, current.String())
			current.Reset()
		}
		return nil
	})
}

// grid is a sheet's cells by row number, and then by column from 0.
type grid map[int][]string

// cellReference reads "B7" as column 1 and row 7.
func cellReference(reference string) (column, row int, err error) {
	digits := strings.TrimLeft(reference, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	letters := reference[:len(reference)-len(digits)]
	if row, err = strconv.Atoi(digits); err != nil || letters == "" || len(letters) > 3 {
		return 0, 0, fmt.Errorf("it is a damaged workbook: %q is not a cell", language.Brief(reference))
	}
	for _, letter := range letters {
		column = column*26 + int(letter-'A') + 1
	}
	return column - 1, row, nil
}

func (w *workbook) set(g grid, column, row int, text string) error {
	if strings.TrimSpace(text) == "" {
		return nil
	}
	if g[row] == nil {
		w.rows++
	}
	switch w.text += len(text); {
	case column >= maxColumns:
		return errTooManyColumns
	case w.rows > maxRows:
		return errTooManyRows
	case w.text > maxTextBytes:
		return errUnpackedSize
	}
	for len(g[row]) <= column {
		g[row] = append(g[row], "")
	}
	g[row][column] = text
	return nil
}

func (w *workbook) readSheet(name, part string) (sheet, error) {
	g := grid{}
	var merges []string
	var value strings.Builder
	var kind string
	column, row := -1, 0
	err := w.scan(part, func(e element) (err error) {
		switch {
		case e.opens("row"):
			column, row = -1, row+1
			if number, err := strconv.Atoi(e.attribute("r")); err == nil {
				row = number
			}
		case e.opens("c"):
			value.Reset()
			if kind, column = e.attribute("t"), column+1; e.attribute("r") != "" {
				column, row, err = cellReference(e.attribute("r"))
			}
		case e.closes("v") || e.closes("t"):
			value.WriteString(e.text)
		case e.closes("c"):
			err = w.set(g, column, row, w.cellText(kind, value.String()))
			value.Reset()
		case e.opens("mergeCell"):
			merges = append(merges, e.attribute("ref"))
		}
		return err
	})
	numbers := slices.Sorted(maps.Keys(g))
	for i := 0; i < len(merges) && err == nil; i++ {
		err = w.fillDown(g, numbers, merges[i])
	}
	s := sheet{typed: true}
	for i := 0; i < len(numbers) && err == nil; i++ {
		err = s.add(Place{Sheet: name, Line: numbers[i]}, g[numbers[i]])
	}
	return s, err
}

func (w *workbook) cellText(kind, value string) string {
	if kind == "s" {
		if i, err := strconv.Atoi(value); err == nil && i >= 0 && i < len(w.strings) {
			return w.strings[i]
		}
		return "#REF!"
	}
	// A workbook stores 9.6 as 9.5999999999999996.
	if x, err := strconv.ParseFloat(value, 64); err == nil && (kind == "" || kind == "n") && language.InMagnitude(x) {
		return decimal.Plain(x)
	}
	return value
}

// fillDown repeats a merged cell in each row that it spans and that has content of its own.
func (w *workbook) fillDown(g grid, numbers []int, merge string) error {
	from, to, isRange := strings.Cut(merge, ":")
	if !isRange {
		return nil
	}
	column, top, fromErr := cellReference(from)
	_, bottom, toErr := cellReference(to)
	if err := errors.Join(fromErr, toErr); err != nil || column >= len(g[top]) || g[top][column] == "" {
		return err
	}
	first, _ := slices.BinarySearch(numbers, top)
	for _, row := range numbers[first+1:] {
		if row > bottom {
			break
		}
		if err := w.set(g, column, row, g[top][column]); err != nil {
			return err
		}
	}
	return nil
}
