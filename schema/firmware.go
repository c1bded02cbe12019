package schema

import (
	"math"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
)

// Firmware says where the firmware sets a power. It is called a link.
type Firmware struct {
	Header
	// File is relative to the source of the block's Span. It is empty if the device's sources are
	// searched, and Key too in a block that only states a default. Their spans are then the block's.
	File, Key         string
	FileSpan, KeySpan diagnostics.Span
	// Scale is 1 unless HasScale is set.
	Scale, OffsetDB float64
	HasScale        bool
	DefaultDBm      *Number
	// Argument counts from 1, and is 0 if it is not stated.
	Argument int
	Levels   []Level
	// OffsetKey is empty if it is not stated.
	OffsetKey Text
	Ceiling   bool
}

// Level is the power that one value of an index or a switch stands for.
type Level struct{ Value, DBm float64 }

// Sources is the firmware's source tree. Its paths are relative to the source of its Span.
type Sources struct {
	Header
	Paths, Exclude []Text
	Skips          []*Skip
}

// Skip excuses one firmware setting.
type Skip struct {
	Header
	File, Key, Value, Reason string
	FileSpan                 diagnostics.Span
	// DBm is the most that it covers, or nil.
	DBm *Number
}

func (d *decoder) link(n *node) *Firmware {
	f := &Firmware{
		Header: n.Header, FileSpan: n.Span, KeySpan: n.Span, DefaultDBm: n.number("default_dbm"),
		Scale: n.number("scale").Or(1), HasScale: n.attribute("scale") != nil, OffsetDB: n.number("offset_db").Or(0),
		Ceiling: n.flag("ceiling"),
	}
	if file := n.attribute("file"); file != nil {
		f.File, f.FileSpan = d.filledText(file), file.use
	}
	if key := n.attribute("key"); key != nil {
		f.Key, f.KeySpan = d.keyName(key), key.use
	} else {
		d.keyless(n)
	}
	if key := n.attribute("offset_key"); key != nil {
		f.OffsetKey = Text{d.keyName(key), key.use}
	}
	if a := n.attribute("argument"); a != nil {
		if f.Argument = int(a.number); a.number != math.Trunc(a.number) {
			d.invalid(a.span, "argument must be a whole number", "the first argument is 1")
		}
	}
	if a := n.attribute("levels"); a != nil {
		seen := map[float64]diagnostics.Span{}
		for _, pair := range a.list {
			code := pair.list[0]
			if first, repeated := seen[code.number]; repeated {
				d.duplicate("the level "+language.Brief(code.span.Text()), code.span, first)
			}
			seen[code.number], f.Levels = code.span, append(f.Levels, Level{code.number, pair.list[1].number})
		}
	}
	return f
}

// keyless checks a block that reads nothing, and so can only state a default.
func (d *decoder) keyless(n *node) {
	for _, a := range n.stated {
		if name := a.spec.Name; name != "default_dbm" && name != "offset_db" && name != "offset_key" && name != "ceiling" {
			d.invalid(n.Span, "firmware needs key", "name the setting or call that "+name+" is about")
			return
		}
	}
	if n.attribute("default_dbm") == nil {
		d.invalid(n.Span, "firmware needs key or default_dbm", "name the setting or call as key, or state a fixed power as default_dbm")
	}
}

func (d *decoder) keyName(key *attribute) string {
	if strings.Trim(key.text, "*") == "" || strings.ContainsAny(key.text, " \t\r\n=") {
		d.invalid(key.span, key.spec.Name+" must be the name of a setting", "write the name alone, without = or a value")
	}
	return key.text
}

func (d *decoder) filledText(a *attribute) string {
	if strings.TrimSpace(a.text) == "" {
		d.invalid(a.span, a.spec.Name+" is empty", "fill it in")
	}
	return a.text
}

// requireSources reports the links that would have nowhere to look.
func (b *builder) requireSources(links []*Firmware) {
	for _, f := range links {
		if b.device.Sources == nil && f.File == "" && (f.Key != "" || f.OffsetKey.Value != "") {
			b.invalid(f.Span, "firmware needs file, since the device has no sources block", "add sources {} to the device, or name the file here")
		}
	}
}

func (d *decoder) sources(n *node) *Sources {
	s := &Sources{Header: n.Header, Paths: []Text{{".", n.Span}}, Exclude: texts(n.attribute("exclude"))}
	if paths := n.attribute("paths"); paths != nil {
		s.Paths = texts(paths)
		d.filled(paths, paths.value)
	}
	for _, skip := range n.all(language.Skip) {
		file, reason := skip.attribute("file"), skip.attribute("reason")
		if language.IsPlaceholder(reason.text) {
			d.invalid(reason.span, "this skip has no reason", "say why the setting does not apply to this product")
		}
		s.Skips = append(s.Skips, &Skip{
			Header: skip.Header, File: d.filledText(file), FileSpan: file.use, Key: d.keyName(skip.attribute("key")),
			Value: skip.text("value", ""), Reason: reason.text, DBm: skip.number("dbm"),
		})
	}
	return s
}

func texts(a *attribute) []Text {
	if a == nil {
		return nil
	}
	list := make([]Text, len(a.list))
	for i, item := range a.list {
		list[i] = Text{item.text, item.span}
	}
	return list
}
