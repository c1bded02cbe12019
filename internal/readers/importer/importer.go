// Package importer turns a lab's power tables into a device in HCL, in stages:
//
//	file → grid → table → roles → record → device
//
// If any row cannot be read, nothing is written: a device that lacks a channel could pass wrongly.
package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/readers/importer/device"
	"github.com/rflint/rflint/internal/readers/importer/grid"
	"github.com/rflint/rflint/internal/readers/importer/notice"
	"github.com/rflint/rflint/internal/readers/importer/prose"
	"github.com/rflint/rflint/internal/readers/importer/record"
	"github.com/rflint/rflint/internal/readers/importer/roles"
	"github.com/rflint/rflint/internal/readers/importer/table"
	"github.com/rflint/rflint/schema"
)

// MaxBytes is the limit on a file, which the command line checks.
const MaxBytes = grid.MaxBytes

// Options holds what the tables do not say.
type Options struct {
	// Device is the label to give the device.
	Device   string
	BodyPart evaluator.BodyPart
	// SeparationMM, GainDBi and ToleranceDB are nil, and Chains is 0, unless given.
	SeparationMM, GainDBi, ToleranceDB *float64
	Chains                             int
	// Columns gives columns their roles, each as "HEADER=ROLE", "NUMBER=ROLE" or "TABLE:NUMBER=ROLE".
	Columns []string
	// Tables holds the numbers of the tables to read, or is empty for all.
	Tables []int
}

// Result is the outcome of an import. Text is empty if a message is an error.
type Result struct {
	Text     string
	Messages []notice.Message
	// HasNoTable is set if there was nothing to import. One message then says so.
	HasNoTable bool
}

// Roles lists what a column can be said to hold.
func Roles() []string { return roles.Names() }

// reading is a file whose columns have their roles.
type reading struct {
	doc   *table.Document
	facts *prose.Facts
	// tables are those that were picked, and gains the tables of antenna gains, picked or not.
	tables, gains []*roles.Table
	log           *notice.Log
}

func read(content []byte, options Options) (*reading, error) {
	flags, err := roles.ParseFlags(options.Columns)
	if err != nil {
		return nil, err
	}
	r := &reading{log: &notice.Log{}}
	grids, err := grid.Read(content, table.Score, r.log)
	if err != nil {
		return nil, err
	}
	r.doc = table.Find(grids)
	picked, err := pick(r.doc.Tables, options.Tables)
	if err != nil {
		return nil, err
	}
	// A table that only describes the product may state a gain or a distance, as a sentence does.
	text := *r.doc
	r.facts = prose.Read(r.doc)
	unflagged, _ := roles.Assign(r.doc.Tables, nil, r.facts) // Only a flag can fail.
	text.Text = slices.Clone(text.Text)
	for _, t := range unflagged {
		if !t.IsUsed && !t.ListsGains() {
			text.Text = append(text.Text, t.Lines()...)
		} else if !t.IsUsed && len(options.Tables) > 0 && !slices.Contains(options.Tables, t.Number) {
			r.gains = append(r.gains, t)
		}
	}
	if len(text.Text) > len(r.doc.Text) {
		r.facts = prose.Read(&text)
	}
	if r.tables, err = roles.Assign(picked, flags, r.facts); err != nil {
		return nil, err
	}
	for _, t := range r.tables {
		if !t.IsUsed && t.ListsGains() {
			r.gains = append(r.gains, t)
		} else if len(options.Tables) > 0 {
			t.IsUsed = true
		}
	}
	return r, nil
}

func pick(tables []*table.Table, numbers []int) ([]*table.Table, error) {
	for _, n := range numbers {
		if n < 1 || n > len(tables) {
			return nil, fmt.Errorf("--table: there is no table %d; --list shows the tables", n)
		}
	}
	return slices.DeleteFunc(slices.Clone(tables), func(t *table.Table) bool { return len(numbers) > 0 && !slices.Contains(numbers, t.Number) }), nil
}

func (r *reading) used() []*roles.Table {
	return slices.DeleteFunc(slices.Clone(r.tables), func(t *roles.Table) bool { return !t.IsUsed })
}

// nothing is the result for a file without a table to read.
func (r *reading) nothing() Result {
	text := "no table found with a transmit power"
	if len(r.tables) > 0 {
		text += "; --list shows the other tables, and --column gives a column a role"
	} else if len(r.facts.Powers) > 0 {
		text += fmt.Sprintf("; %s gives one in a sentence, so write the device with rflint init", r.facts.Powers[0].At)
	}
	messages := r.log.Messages()
	if r.log.Failed() {
		return Result{Messages: messages[len(messages)-1:], HasNoTable: true}
	}
	for _, m := range messages {
		text += "; " + m.Text
	}
	return Result{Messages: []notice.Message{{Severity: diagnostics.Error, Text: text}}, HasNoTable: true}
}

// Import returns the device as HCL. It fails if the options are wrong or the content is in no known
// format; what is wrong within a table is in the messages.
func Import(content []byte, options Options) (Result, error) {
	r, err := read(content, options)
	if err != nil {
		return Result{}, err
	}
	if len(r.used()) == 0 {
		return r.nothing(), nil
	}
	r.describe()
	reader := &record.Reader{Mark: r.doc.Mark, ToleranceDB: options.ToleranceDB, SeparationMM: options.SeparationMM, Log: r.log}
	var records []*record.Record
	for _, t := range r.used() {
		if t.Check(r.facts, r.log) {
			records = append(records, reader.Read(t)...)
		}
	}
	for _, t := range r.gains {
		r.facts.AddGains(reader.Gains(t))
	}
	var text string
	if !r.log.Failed() {
		text = device.Build(records, r.facts, device.Options{
			Label: options.Device, BodyPart: cmp.Or(options.BodyPart, evaluator.Body), Chains: options.Chains,
			SeparationMM: options.SeparationMM, GainDBi: options.GainDBi, ToleranceDB: options.ToleranceDB,
		}, r.log)
	}
	if text != "" && !verify(text, r.log) {
		text = ""
	}
	return Result{Text: text, Messages: r.log.Messages()}, nil
}

// describe tells what is read as what, and what is not read.
func (r *reading) describe() {
	var others []string
	for i, t := range r.tables {
		const mostTold = 100
		if t.IsUsed || t.ListsGains() {
			cause := fmt.Sprint("table ", i)
			if i >= mostTold {
				cause = t.Summary()
			}
			r.log.Say(diagnostics.Note, cause, t.At, fmt.Sprintf("table %d: %s", t.Number, t.Summary()))
		} else {
			others = append(others, strconv.Itoa(t.Number))
		}
		if !t.IsUsed && !t.InReport && t.MayListRadios() {
			r.log.Warn(t.At, fmt.Sprintf("table %d has frequencies but no power, and is passed over; if it holds one, give its column a role with --column", t.Number))
		}
	}
	if len(others) > 0 {
		r.log.Note(notice.Place{}, "passed over for want of a transmit power: table "+strings.Join(others, ", "))
	}
	if len(r.doc.Text) > 0 && !r.tables[0].InReport {
		places := make([]notice.Place, len(r.doc.Text))
		for i, line := range r.doc.Text {
			places[i] = line.At
		}
		r.log.Note(notice.Place{}, "passed over as text outside the tables: "+notice.List(places))
	}
}

// verify loads what was written, so that the import never hands over a file that does not lint.
func verify(text string, log *notice.Log) bool {
	const cause = "the table does not make a valid device: "
	source, err := diagnostics.NewSource("import", []byte(text))
	if err != nil {
		log.Fail(notice.Place{}, cause+err.Error())
		return false
	}
	for _, d := range schema.NewLoader(nil).Load(source).Diagnostics {
		if d.Severity == diagnostics.Error {
			log.Fail(notice.Place{}, cause+d.Title)
			return false
		}
	}
	return true
}
