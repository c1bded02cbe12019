// Package importer turns a lab's power tables into a device in HCL.
//
// Text or a workbook becomes sheets of cells, the sheets become records under their headers, the
// records are joined into channels, and the channels are written out. If any row cannot be read,
// nothing is written: a device that lacks a channel could pass wrongly.
package importer

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/schema"
)

// The limits on input.
const (
	// MaxBytes bounds a workbook, and what is read of it once unpacked.
	MaxBytes = 16 << 20
	// maxTextBytes bounds a text file, and the text in a workbook's cells.
	maxTextBytes = 4 << 20
	maxRows      = 20_000
	maxColumns   = 256
)

const (
	errTooManyRows    = language.LimitError("it has more than the limit of 20,000 rows")
	errTooManyColumns = language.LimitError("it has more than the limit of 256 columns")
)

// Options holds what the table does not say.
type Options struct {
	// Device is the label to give the device.
	Device   string
	BodyPart evaluator.BodyPart
	// SeparationMM, GainDBi and ToleranceDB are nil unless given.
	SeparationMM, GainDBi, ToleranceDB *float64
	// Columns places columns by hand, each as "HEADER=ROLE" or "NUMBER=ROLE".
	Columns []string
}

// Place is a line of text or a row of a sheet. The zero value is the whole file.
type Place struct {
	Sheet string
	Line  int
}

func (p Place) String() string {
	if p.Sheet != "" {
		return fmt.Sprintf("%s row %d", p.Sheet, p.Line)
	}
	return fmt.Sprintf("line %d", p.Line)
}

// Message is something to tell about the input.
type Message struct {
	Place
	Severity diagnostics.Severity
	Text     string
}

// Result is the outcome of an import. HCL is empty if a message is an error.
type Result struct {
	HCL      string
	Messages []Message
}

type importer struct {
	Options
	mappings []*mapping
	messages []Message
	failed   bool
	// strays counts the measurements that match no channel.
	strays int
	// told keeps a fault in a header from being repeated for every row under it.
	told map[Message]bool
}

func (im *importer) say(severity diagnostics.Severity, at Place, text string) {
	if m := (Message{at, severity, text}); !im.told[m] {
		im.told[m], im.messages = true, append(im.messages, m)
	}
	im.failed = im.failed || severity == diagnostics.Error
}

func (im *importer) fail(at Place, text string) { im.say(diagnostics.Error, at, text) }
func (im *importer) warn(at Place, text string) { im.say(diagnostics.Warning, at, text) }

// Import reads a file's content. It fails if the options are wrong or the content is not a table
// in a known format; what is wrong within a table is in the messages.
func Import(content []byte, options Options) (Result, error) {
	im := &importer{Options: options, told: map[Message]bool{}}
	if err := im.parseMappings(); err != nil {
		return Result{}, err
	}
	sheets, err := im.sheets(content)
	if err != nil {
		return Result{}, err
	}
	doc := im.read(sheets)
	for _, m := range im.mappings {
		if !m.used {
			return Result{}, fmt.Errorf("--column: no table has a column %q", m.header)
		}
	}
	var text string
	if !im.failed {
		if channels := im.join(doc); !im.failed {
			text = im.write(doc, channels)
			im.verify(text)
		}
	}
	slices.SortStableFunc(im.messages, func(a, b Message) int {
		return cmp.Or(cmp.Compare(a.Sheet, b.Sheet), cmp.Compare(a.Line, b.Line))
	})
	if im.failed {
		text = ""
	}
	return Result{HCL: text, Messages: im.messages}, nil
}

// verify loads what was written, so that the import never hands over a file that does not lint.
func (im *importer) verify(text string) {
	source, err := diagnostics.NewSource("import", []byte(text))
	if err != nil {
		im.fail(Place{}, "the table does not make a valid device: "+err.Error())
	}
	for _, d := range schema.NewLoader(nil).Load(source).Diagnostics {
		if d.Severity == diagnostics.Error {
			im.fail(Place{}, "the table does not make a valid device: "+d.Title)
		}
	}
}
