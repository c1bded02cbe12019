package diff

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/text/safetext"
	"github.com/rflint/rflint/internal/writers/jsondoc"
)

func (d *Diff) writeJSON(w io.Writer) error {
	out := bufio.NewWriterSize(w, 64<<10) // It keeps the first error for Flush.
	base, err := safetext.JSON(d.Base, "")
	_, _ = fmt.Fprintf(out, "{\n  \"format_version\": %d,\n  \"base\": %s,\n  \"commit\": %q,\n  \"new_failures\": %d",
		jsondoc.FormatVersion, base, d.Commit, d.NewFailures())
	changes := changeEncoder{quoted: map[string]string{}}
	err = cmp.Or(err,
		jsondoc.WriteListWith(out, "changes", slices.Values(d.Changes), changes.encode),
		jsondoc.WriteList(out, "settings", slices.Values(d.Settings)),
		jsondoc.WriteList(out, "weakenings", slices.Values(d.Weakenings)),
		jsondoc.WriteList(out, "new_errors", slices.Values(d.NewErrors)),
		jsondoc.WriteList(out, "notes", slices.Values(d.Notes)),
	)
	_, _ = out.WriteString("\n}\n")
	return cmp.Or(err, out.Flush())
}

// changeEncoder writes a change as its tags say. There may be 400,000, and the library takes seconds to indent them.
type changeEncoder struct {
	text   []byte
	depth  int
	isNext bool
	quoted map[string]string
}

// field starts a member of an object or, without a name, an item of a list.
func (e *changeEncoder) field(name string) *changeEncoder {
	if e.isNext {
		e.raw(",")
	}
	if e.line(); name != "" {
		e.raw(`"`, name, `": `)
	}
	e.isNext = true
	return e
}

func (e *changeEncoder) line() {
	const margins = "\n" + jsondoc.ItemMargin + "        "
	e.raw(margins[:len("\n"+jsondoc.ItemMargin)+2*e.depth])
}

func (e *changeEncoder) raw(texts ...string) {
	for _, text := range texts {
		e.text = append(e.text, text...)
	}
}

func (e *changeEncoder) nest(opening, closing string, content func()) {
	e.raw(opening)
	e.depth, e.isNext = e.depth+1, false
	content()
	e.depth--
	e.line()
	e.raw(closing)
}

func (e *changeEncoder) string(s string) {
	quoted, known := e.quoted[s]
	if !known {
		quoted, _ = safetext.JSON(s, "") // Any text can be encoded.
		e.quoted[s] = quoted
	}
	e.raw(quoted)
}

func (e *changeEncoder) number(x *float64) {
	if x == nil {
		e.raw("null")
	} else {
		e.text = strconv.AppendFloat(e.text, *x, 'f', -1, 64)
	}
}

func (e *changeEncoder) state(s *State) {
	if s == nil {
		e.raw("null")
		return
	}
	e.nest("{", "}", func() {
		e.field("frequency_mhz").number(s.FrequencyMHz)
		e.field("tune_up_dbm").number(s.TuneUpDBm)
		e.field("power_mw").number(s.PowerMW)
		e.field("value").number(s.Value)
		e.field("limit").number(s.Limit)
		e.field("unit").string(s.Unit)
		e.field("headroom_db").number(s.HeadroomDB)
		e.field("verdict").string(string(s.Verdict))
	})
}

func (e *changeEncoder) position(p diagnostics.Position) {
	e.nest("{", "}", func() {
		e.field("line").raw(strconv.Itoa(p.Line))
		e.field("column").raw(strconv.Itoa(p.Column))
		e.field("byte").raw(strconv.Itoa(p.Byte))
	})
}

func (e *changeEncoder) encode(c Change) ([]byte, error) {
	e.text = e.text[:0]
	e.nest("{", "}", func() {
		e.field("status").string(c.Status)
		e.field("kind").string(c.Kind)
		e.field("device").string(c.Device)
		e.field("rules").string(c.Rules)
		e.field("exposure").string(c.Exposure)
		e.field("radios").nest("[", "]", func() {
			for _, radio := range c.Radios {
				e.field("").string(radio)
			}
		})
		e.field("mode").string(c.Mode)
		e.field("channel").string(c.Channel)
		e.field("old").state(c.Old)
		e.field("new").state(c.New)
		e.field("newly_fails").raw(strconv.FormatBool(c.NewlyFails))
		e.field("file").string(c.File)
		e.field("range").nest("{", "}", func() {
			e.field("start").position(c.Range.Start)
			e.field("end").position(c.Range.End)
		})
	})
	return e.text, nil
}
