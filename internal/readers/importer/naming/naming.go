// Package naming reads what labs call radios, modes, antennas and exposures.
package naming

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/support/memo"
)

// The families of standards that other stages treat specially.
const (
	WiFi      = "wifi"
	BLE       = "ble"
	Bluetooth = "bt"
	LowRate   = "ieee802154"
	Cellular  = "cellular"
)

// families tells the radio from a name. The modes of one family in one band are one transmitter.
var families = []struct {
	pattern func() *regexp.Regexp
	name    string
}{
	{memo.Pattern(`(?i)802\.11|wi-?fi|wlan|\b11(?:[abgn]|a[cx]|be)(?:\b|\d)|\bu-?nii|\b(?:v?ht|he|eht) ?(?:20|40|80|160|320)\b`), WiFi},
	{memo.Pattern(`(?i)\b(?:bt)?b?le(?:\b|\d)|low energy`), BLE},
	{memo.Pattern(`(?i)\b(?:bt(?:\b|\d)|bluetooth|edr\b|bdr\b|br\b|[123]?-?dh[135]\b)`), Bluetooth},
	{memo.Pattern(`(?i)zigbee|\bthread\b|802\.15\.4`), LowRate},
	{memo.Pattern(`(?i)\blora`), "lora"},
	{memo.Pattern(`(?i)\b(?:nfc|rfid)`), "nfc"},
	{memo.Pattern(`(?i)\buwb\b`), "uwb"},
	{memo.Pattern(`(?i)\b(?:lte|e?-?gsm|e?gprs|dcs|pcs|w-?cdma|cdma|umts|hs[du]?pa|nr|nb-?iot|emtc|cat[ .-]?(?:m|nb)|wwan|cellular)(?:\b|\d)|\bedge ?\d{3}|^edge\b|^[ft]dd ?b(?:and)? ?\d|(?:^|\b5g )n\d{1,2}\b`), Cellular},
}

// Families lists the families that a text names.
func Families(text string) []string {
	const longest = 1000
	if !strings.ContainsFunc(text, unicode.IsLetter) && !strings.Contains(text, "802.1") {
		return nil
	}
	text = strings.ReplaceAll(text[:min(len(text), longest)], "_", " ")
	var names []string
	for _, f := range families {
		if f.pattern().MatchString(text) {
			names = append(names, f.name)
		}
	}
	return names
}

// Family returns the one family that a name belongs to, or "". "Bluetooth LE" is BLE.
func Family(name string) string {
	names := Families(name)
	if len(names) == 1 || slices.Equal(names, []string{BLE, Bluetooth}) {
		return names[0]
	}
	return ""
}

// Key reduces a name to what two tables would agree on.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '+' {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// Alike reports whether two names agree, or one is missing.
func Alike(a, b string) bool { return a == b || a == "" || b == "" || Key(a) == Key(b) }

// Total is the antenna of a figure that is the sum of all antennas.
const Total = "total"

var (
	// antennaName takes "Ant 1" and "Ant 1+2", and has a last group for "antenna 2 dBi", which is none.
	antennaName = memo.Pattern(`(?i)\(?\b(ant|chain|port|core)(?:enna)?[ .#_-]{0,2}(\d|[a-d])((?: ?[+&] ?(?:ant|chain|port|core)?[ .]?(?:\d|[a-d]))*)\b\)?( ?/ ?\w|[.,]\d| ?dB[id]\b)?`)
	totalName   = memo.Pattern(`(?i)^(?:mimo )?\(?(?:totals?|sum|combined)\)?(?: power)?:?$`)
)

// CutAntenna returns the antenna that a name includes, if any, and the rest of the name.
func CutAntenna(name string) (antenna, rest string) {
	if totalName().MatchString(name) {
		return Total, ""
	}
	m := antennaName().FindStringSubmatch(name)
	if m == nil || m[4] != "" {
		return "", name
	}
	before, after, _ := strings.Cut(name, m[0])
	if antenna = strings.ToLower(m[1] + m[2]); m[3] != "" {
		antenna = Total
	}
	return antenna, strings.Trim(strings.Join(strings.Fields(before+" "+after), " "), " ,:-")
}

// SameAntenna reports whether two antennas may be one: "chain1" is "ant1", and none is any.
func SameAntenna(a, b string) bool {
	plain := strings.NewReplacer("chain", "ant", "port", "ant", "core", "ant")
	return a == "" || b == "" || a == b || plain.Replace(a) == plain.Replace(b)
}

var bodyParts = []struct {
	pattern func() *regexp.Regexp
	part    evaluator.BodyPart
}{
	{memo.Pattern(`(?i)\bimplant`), evaluator.Implant},
	{memo.Pattern(`(?i)\b(?:body|torso|trunk|hotspot)\b`), evaluator.Body},
	{memo.Pattern(`(?i)\b(?:head|cheek|tilt(?:ed)?|ear|face)\b`), evaluator.Head},
	{memo.Pattern(`(?i)\b(?:extremit(?:y|ies)|limbs?|hands?|wrists?|ankles?|feet)(?:$|[^\w-]|-worn)`), evaluator.Extremity},
}

// BodyPart returns the strictest part of the body that a text names, or "".
func BodyPart(text string) evaluator.BodyPart {
	for _, b := range bodyParts {
		if b.pattern().MatchString(text) {
			return b.part
		}
	}
	return ""
}

var (
	// unitName finds "Module 2" and "#2", which tell two radios of one family apart.
	unitName = memo.Pattern(`(?i)\b(?:radio|module|modem|chip|card|transmitter|transceiver)[ #_-]{0,2}(?:\d|[a-d])\b|#\d\b|` +
		`\b(?:primary|secondary|backhaul|fronthaul|scanning)\b|\b(?:wlan|wi-?fi|ble|lora|zigbee)[ _-]?(?:[12]|[ab])(?:$|\))`)
	// settingName finds the ways of driving one transmitter: rates, widths, coding and Bluetooth's modulations.
	settingName = memo.Pattern(`(?i)(?:\b(?:pi|p)|[π∏п]) ?/ ?4[ -]?d?qpsk|\b(?:[48][ -]?dq?psk|gfsk|mcs ?\d+|sf ?\d+|s ?=? ?[28]|coded|phy|mimo|siso|cdd|\d ?x ?\d|\d ?tx|dts|dss)\b|` +
		`\b[\d.]+ ?(?:[kmg]?bps|[kmg]b/s|[kmg]hz|[kmg])\b`)
	// linkName finds what varies within a known family, and names no radio of its own there.
	linkName = memo.Pattern(`(?i)\b(?:[bq]psk|o-?qpsk|\d* ?-?qam|[gm]*[fm]sk|8psk|dsss|cck|ofdma?|fhss|css|rmc|amr|voice|data|slots?|subtest|fdd|tdd|ieee|beamforming|txbf|bf|stbc|sdm|legacy|non|classic|basic|enhanced|long|short|normal|turbo|hopping|hybrid|advertising|diversity|all|both|only|` +
		`(?:v?ht|he|eht|nss|ru|bw|dr|ch|r?ltf)\d*|[smt][ub]|\d+t\d*r?|[evhs]?[lh]?t|us\d*|eu\d*|wan|ism|dfs|[lmh]|\d[ac]|fcc|ce|ic|ised|[bn]\d+|[abgn]\d*|a[cx]\d*|be\d*|[ivx]+)\b`)
)

// Unit returns the part of a name that numbers a radio among others of its family, or "".
func Unit(name string) string { return strings.ToLower(strings.Trim(unitName().FindString(name), ")")) }

// WithoutSettings removes the words that one transmitter's modes differ in.
func WithoutSettings(name string, familyIsKnown bool) string {
	name = settingName().ReplaceAllString(strings.ReplaceAll(name, "_", " "), " ")
	if familyIsKnown {
		return linkName().ReplaceAllString(name, " ")
	}
	return name
}
