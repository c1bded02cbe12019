// Package catalogue lists the ways in which SDKs set transmit power. It is data: adding an SDK is a row,
// whose examples are its test.
package catalogue

import "strings"

// Row is one sink, or one family of constants that spell a power.
type Row struct {
	Stack string
	Form  Form
	// Names match a whole name or its last parts, which are joined by dots. In a [Choice] or a [Level], the name
	// ends in a * that stands for the power. The first row that matches holds.
	Names []string
	// Argument is a call's, from 1, or from the end if it is negative.
	Argument int
	Unit     Unit
	Kinds    Kinds

	// Language, unless empty, is the only one in which the row holds: "python", "yaml" or "uci".
	Language string
	// Receivers and Beside narrow a common name. It is then a sink only if what stands before its last part, or the
	// type of that, has one of the Receivers in it, or if the file has one of the words in Beside. Both are lower case.
	Receivers, Beside []string
	// Worth holds the levels that give another power than they spell, by what stands for the *.
	Worth map[string]float64
	// Optional is set if a call that stops short of the argument is no setting.
	Optional bool
	// NeedsDynamic is set for the sink that a [Dynamic] row turns on.
	NeedsDynamic bool

	// Source is the SDK's header or page that confirms the row, and Note what else a user should know.
	Source, Note string
	Examples     []Example
}

// Form says how a row's names are written.
type Form uint8

// The forms.
const (
	// Call is a function or method.
	Call Form = iota
	// Field is a register, field or keyword argument that code assigns.
	Field
	// Symbol is a Kconfig symbol, #define or -D flag with a number.
	Symbol
	// Choice is a Kconfig choice whose options spell their power.
	Choice
	// Key is a key of a configuration file.
	Key
	// Command is a program and the word before its value, such as iw.txpower.
	Command
	// Level is a constant that spells its power. It is a setting wherever it is assigned or passed.
	Level
	// Dynamic is a symbol that lets code change the power at run time.
	Dynamic
	// Derived is a symbol that looks like a power and is no setting, since the build works it out from another.
	Derived
)

// Unit says how a number becomes dBm.
type Unit struct {
	// Scale is the dBm of 1.
	Scale float64
	// Index is set if a bare number means nothing without a link's levels.
	Index bool
	// SignedByte is set for a register that reads 0xFC as -4.
	SignedByte bool
	Range      *Range
	// Becomes, unless nil, is the highest power that the SDK makes of a request. It never falls as the request rises.
	Becomes func(dBm float64) float64
}

// Range is that of a Kconfig symbol. Any other value becomes the fallback.
type Range struct{ Low, High, Fallback float64 }

// Example is a file with what a scan finds in it: each setting's dBm, or ? if that is unknown, between blanks.
// Each row needs one that finds something and one that does not.
type Example struct{ File, Text, Finds string }

// Kinds is a set of kinds of radio.
type Kinds uint8

// The kinds of radio.
const (
	BLE Kinds = 1 << iota
	WiFi
	IEEE802154
	LoRa
	// Other is a radio of none of those kinds. Only a sink for any radio drives it.
	Other
	Any = BLE | WiFi | IEEE802154 | LoRa | Other
)

// String returns the name that JSON uses.
func (k Kinds) String() string { return k.spell("ble", "wifi", "ieee802154", "lora") }

// Names returns the name for a sentence.
func (k Kinds) Names() string { return k.spell("BLE", "Wi-Fi", "802.15.4", "LoRa") }

func (k Kinds) spell(names ...string) string {
	var present []string
	for i, name := range names {
		if k&(1<<i) != 0 {
			present = append(present, name)
		}
	}
	switch k {
	case 0:
		return "unknown"
	case Any:
		return "any"
	}
	return strings.Join(present, " or ")
}
