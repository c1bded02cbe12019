package grid

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/importer/notice"
	"github.com/rflint/rflint/internal/readers/workspace"
)

// Workbooks and Word files are zip archives of XML. Only their cells are needed, and the usual
// .xlsx library spends longer in its start-up than rflint takes to lint a device, on every run.

const errUnpackedSize = language.LimitError("it unpacks to more than the limit of 16 MiB, or holds more than 4 MiB of text")

type archive struct {
	// kind is "workbook" or "Word file".
	kind  string
	parts map[string]*zip.File
	// unpacked and text count towards the limits.
	unpacked uint64
	text     int
}

func readOffice(content []byte, log *notice.Log) ([]Grid, error) {
	a := &archive{kind: "workbook", parts: map[string]*zip.File{}}
	if bytes.Contains(content, []byte("word/document")) {
		a.kind = "Word file"
	} else if len(content) > maxXMLBytes {
		return nil, workspace.TooLarge(maxXMLBytes)
	}
	files, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return nil, a.damaged(err)
	}
	for _, file := range files.File {
		a.parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	links, err := a.links("")
	if err != nil {
		return nil, err
	}
	main := cmp.Or(links.byType["officeDocument"], a.existing("xl/workbook.xml"), a.existing("word/document.xml"))
	root, errFound := "", errors.New("found")
	if strings.HasSuffix(main, ".xml") {
		if err := a.scan(main, func(e element) error { root = e.Name.Local; return errFound }); !errors.Is(err, errFound) && err != nil {
			return nil, err
		}
		a.unpacked = 0
	}
	switch root {
	case "workbook":
		return readWorkbook(a, main, log)
	case "document":
		g, err := readWord(a, main)
		return []Grid{g}, err
	}
	return nil, errors.New("it is a zip file, but neither an .xlsx workbook nor a .docx file; save it as one of those, or as CSV")
}

func (a *archive) damaged(cause error) error {
	return fmt.Errorf("it is a damaged %s: %w", a.kind, cause)
}

func (a *archive) existing(name string) string {
	if a.parts[strings.ToLower(name)] == nil {
		return ""
	}
	return name
}

// links is the names of the parts that a part refers to.
type links struct{ byID, byType map[string]string }

func (a *archive) links(part string) (links, error) {
	l := links{map[string]string{}, map[string]string{}}
	folder, base := path.Split(part)
	name := a.existing(folder + "_rels/" + base + ".rels")
	if name == "" {
		return l, nil
	}
	return l, a.scan(name, func(e element) error {
		if e.opens("Relationship") {
			target, isAbsolute := strings.CutPrefix(e.attribute("Target"), "/")
			if !isAbsolute {
				target = path.Join(folder, target)
			}
			l.byID[e.attribute("Id")], l.byType[path.Base(e.attribute("Type"))] = target, target
		}
		return nil
	})
}

// count adds text towards the limit.
func (a *archive) count(text string) error {
	if a.text += len(text); a.text > maxTextBytes {
		return errUnpackedSize
	}
	return nil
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

func (e element) isSet(name string) bool {
	return e.attribute(name) == "1" || e.attribute(name) == "true"
}

// scan streams one part's elements.
func (a *archive) scan(name string, visit func(element) error) error {
	part := a.parts[strings.ToLower(name)]
	if part == nil {
		return a.damaged(fmt.Errorf("it lacks %q", language.Brief(name)))
	}
	// The zip reader refuses to unpack more than the size that a part declares.
	if a.unpacked += min(part.UncompressedSize64, maxXMLBytes+1); a.unpacked > maxXMLBytes {
		return errUnpackedSize
	}
	reader, err := part.Open()
	if err != nil {
		return a.damaged(err)
	}
	defer reader.Close()
	decoder := xml.NewDecoder(reader)
	var text []byte
	for depth, skipFrom := 0, 0; ; {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) && depth == 0 {
			return nil
		} else if err != nil {
			return a.damaged(fmt.Errorf("%s: %w", language.Brief(part.Name), err))
		}
		var e element
		switch t := token.(type) {
		case xml.StartElement:
			if e, depth = (element{StartElement: t}), depth+1; skipFrom == 0 && isRepeat(t.Name.Local) {
				skipFrom = depth
			}
		case xml.EndElement:
			e, depth = element{StartElement: xml.StartElement{Name: t.Name}, isEnd: true, text: string(text)}, depth-1
		case xml.CharData:
			text = append(text, t...)
			continue
		default:
			continue
		}
		if text = text[:0]; skipFrom == 0 {
			if err := visit(e); err != nil {
				return err
			}
		} else if depth < skipFrom {
			skipFrom = 0
		}
	}
}

// isRepeat reports whether an element holds what is not shown: a phonetic guide, a copy for older
// programs, or what stood there before a tracked change.
func isRepeat(name string) bool {
	return name == "rPh" || name == "Fallback" || name == "moveFrom" || name == "del" || strings.HasSuffix(name, "PrChange")
}

// richText gathers runs of text as they show, less footnote marks and what is struck out.
type richText struct {
	shown            []byte
	isRaised, isGone bool
}

func (t *richText) visit(e element) {
	isOn := e.attribute("val") != "0" && e.attribute("val") != "false"
	switch {
	case e.Name.Local == "r":
		t.isRaised, t.isGone = false, false
	case e.opens("vertAlign"):
		t.isRaised = e.attribute("val") == "superscript"
	case e.opens("strike") || e.opens("dstrike") || e.opens("vanish"):
		t.isGone = t.isGone || isOn
	case e.closes("t"):
		t.write(e.text)
	}
}

func (t *richText) write(text string) {
	const lookBack = 8
	if t.isRaised {
		text = raised(string(t.shown[max(0, len(t.shown)-lookBack):]), text)
	}
	if !t.isGone {
		t.shown = append(t.shown, text...)
	}
}

// take returns the text, and starts afresh.
func (t *richText) take() string {
	text := string(t.shown)
	*t = richText{shown: t.shown[:0]}
	return text
}
