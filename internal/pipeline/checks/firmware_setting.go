package checks

import (
	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/assess"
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
	// Radios and Channels are those that it must fit. They are shared between settings.
	Radios   []*schema.Radio
	Channels []assess.Channel
	// HeadroomDB is how far it may rise before it is above a tune-up. It is nil if it was not compared with one.
	HeadroomDB *float64
	// Link is the firmware block through which it was read, or nil if the catalogue alone found it.
	Link *schema.Firmware
	// Skip is the block that excuses it, or nil.
	Skip *schema.Skip
}

// RadioLabels returns the labels of the radios that the setting must fit.
func (s *Setting) RadioLabels() []string {
	labels := make([]string, len(s.Radios))
	for i, radio := range s.Radios {
		labels[i] = radio.Label
	}
	return labels
}
