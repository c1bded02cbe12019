package checks

import (
	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/readers/firmware"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// Status is what became of a firmware setting.
type Status string

// The statuses, as JSON spells them.
const (
	StatusOK         Status = "ok"
	StatusDrift      Status = "drift"
	StatusUnreadable Status = "unreadable"
	StatusUnlinked   Status = "unlinked"
	StatusSkipped    Status = "skipped"
	// StatusDefault is a default_dbm that counts and fits. One that does not fit is drift.
	StatusDefault Status = "default"
)

// Setting is one place where the firmware sets power, judged for some of a device's channels.
type Setting struct {
	// At is the sink: the name of the call, field or key. Literal is what a person would edit, perhaps in
	// another file. For a default, both are default_dbm's value in the HCL.
	At, Literal diagnostics.Span
	// Key is the sink's name and Value its value's text, as a skip would give them. A default has no value.
	Key, Value string
	// DBm is the highest power that it can set, with the offset, or nil if that is not known.
	DBm *float64
	// Kind names the kind of radio that the sink drives: "ble", "wifi", "any" and so on.
	Kind   string
	Status Status
	// Default is set for a default_dbm, which was stated and not read.
	Default bool
	// Conditional is set if some build or run may leave it out, as under #ifdef or if. It is false for a default.
	Conditional bool
	// Radios and Channels are those that it must fit. They are shared between settings.
	Radios   []*schema.Radio
	Channels []assess.Channel
	// HeadroomDB is how far it may rise before it is above a tune-up. It is nil if it was not compared with one.
	HeadroomDB *float64
	// Link is the firmware block through which it was read, or nil if the catalogue alone found it.
	Link *schema.Firmware
	// Skip is the block that excuses it, or nil.
	Skip *schema.Skip
	// Linkable is the variable, or the function and its parameter, at which an unknown value's trail ended.
	Linkable firmware.Linkable
	// NeedsDBm is set if the value comes from a constant, so that a skip of it must state dbm.
	NeedsDBm bool

	site     *firmware.Site
	power    *firmware.Power
	audience *audience
	// top is the highest of the values that are known, with the offset.
	top *float64
	// cover is the link whose settings this one only passes on, and outgrown a skip that matches it but covers less.
	cover    *schema.Firmware
	outgrown *schema.Skip
}

// SettingOf returns a setting that has not been judged.
func SettingOf(site *firmware.Site, power *firmware.Power) *Setting {
	s := &Setting{
		At: site.At, Literal: power.Literal, Key: site.Key, Value: site.Value, Kind: site.Kinds.String(), Conditional: site.Conditional,
		DBm: power.DBm, NeedsDBm: power.Indirect && power.DBm != nil, site: site, power: power, top: power.DBm,
	}
	if power.Unknown != nil {
		s.DBm, s.Linkable = nil, power.Unknown.Linkable
	}
	return s
}

// Why says why the setting's power is not known, and is empty if it is.
func (s *Setting) Why() string {
	if s.power == nil || s.power.Unknown == nil || s.DBm != nil {
		return ""
	}
	return s.power.Unknown.Why
}

// Covered reports whether the setting only passes on what a link judges elsewhere.
func (s *Setting) Covered() bool { return s.cover != nil }

// RadioLabels returns the labels of the radios that the setting must fit.
func (s *Setting) RadioLabels() []string {
	labels := make([]string, len(s.Radios))
	for i, radio := range s.Radios {
		labels[i] = radio.Label
	}
	return labels
}

// AtChip returns the setting with the power that the firmware asks for, before any offset.
func (s *Setting) AtChip() *Setting {
	before := *s
	if s.DBm != nil && s.audience != nil {
		dbm := decimal.Sum(*s.DBm, -s.audience.offset.dB)
		before.DBm = &dbm
	}
	return &before
}
