package starter

import (
	"slices"

	"github.com/rflint/rflint/internal/pipeline/checks"
)

// Radio is a kind of radio that the firmware sets the power of.
type Radio struct {
	Label string
	// DBm is the power of Highest, the highest of its settings that can be read. If there is none, DBm is
	// about the most that such a chip gives, since a low guess would pass a product that fails.
	DBm     float64
	Highest *checks.Setting

	// kind is the catalogue's, and note stands beside the band.
	kind, technology, note string
	lowMHz, highMHz        float64
}

// anyKind is the kind of a sink that can drive any radio of its chip.
const anyKind = "any"

// kinds ends with the radio for settings that do not say which they drive.
var kinds = []Radio{
	{Label: "ble", kind: "ble", technology: "ble", lowMHz: 2402, highMHz: 2480, DBm: 20},
	{Label: "wifi", kind: "wifi", technology: "wifi-2.4", lowMHz: 2412, highMHz: 2462, DBm: 21, note: "channels 1 to 11; 5 GHz needs a band of its own"},
	{Label: "ieee802154", kind: "ieee802154", technology: "ieee802154", lowMHz: 2405, highMHz: 2480, DBm: 20},
	{Label: "lora", kind: "lora", technology: "lora-us915", lowMHz: 902.3, highMHz: 927.5, DBm: 22, note: "US915; for another region, change this and delete technology"},
	{Label: "radio", kind: anyKind, lowMHz: 2400, highMHz: 2483.5, DBm: 20, note: "placeholder: the firmware does not say which band"},
}

// radiosFor returns a radio for each kind among the settings, at the highest power that it must allow.
func radiosFor(settings []*checks.Setting) []Radio {
	found := func(kind string) bool {
		return slices.ContainsFunc(settings, func(s *checks.Setting) bool { return s.Kind == kind })
	}
	named, unnamed := kinds[:len(kinds)-1], kinds[len(kinds)-1]
	radios := slices.DeleteFunc(slices.Clone(named), func(r Radio) bool { return !found(r.kind) })
	// Most chips whose SDK does not name the kind work at 2.4 GHz, where a LoRa radio cannot stand for them.
	coversUnnamed := slices.ContainsFunc(radios, func(r Radio) bool { return r.highMHz > unnamed.lowMHz })
	if found(anyKind) && !coversUnnamed || len(radios) == 0 && len(settings) > 0 {
		radios = append(radios, unnamed)
	}
	for i := range radios {
		radios[i].raiseTo(settings)
	}
	return radios
}

// raiseTo takes the highest of the settings that must fit the radio.
func (r *Radio) raiseTo(settings []*checks.Setting) {
	readable := func(kind string) bool {
		return slices.ContainsFunc(settings, func(s *checks.Setting) bool { return s.Kind == kind && s.DBm != nil })
	}
	// A setting for any radio says nothing of how high an unreadable one of this kind goes.
	isGuess := !readable(r.kind)
	for _, s := range settings {
		if s.DBm != nil && (s.Kind == r.kind || s.Kind == anyKind) && (*s.DBm > r.DBm || r.Highest == nil && !isGuess) {
			r.DBm, r.Highest = *s.DBm, s
		}
	}
}
