package naming

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/support/memo"
)

var (
	only24     = memo.Pattern(`(?i)(?:802\.|\b)11 ?[bg]\b`)
	only5      = memo.Pattern(`(?i)(?:802\.|\b)11 ?a(?:\b|c)|\bvht`)
	manyModes  = memo.Pattern(`(?i)11 ?[a-z]{1,2} ?/`)
	mayBe6     = memo.Pattern(`(?i)11 ?(?:ax|be)|\b(?:he|eht) ?\d|wi-?fi ?[67]`)
	uniiNumber = memo.Pattern(`(?i)\bu-?nii[ -]?(?:band ?)?(1|2a|2c|3)\b( ?[/&,+-] ?(?:u-?nii[ -]?)?\d)?`)
)

// wifiPlan returns the technology whose channel plan a Wi-Fi mode's names give, or "".
func wifiPlan(names string) string {
	plans := map[string]string{"2.4": "wifi-2.4", "5": "wifi-5", "6": "wifi-6e"}
	switch named := Spans(names); {
	case len(named) == 1:
		return plans[named[0].Name]
	case only24().MatchString(names) && !only5().MatchString(names):
		return "wifi-2.4"
	case only5().MatchString(names) && !only24().MatchString(names) && !manyModes().MatchString(names):
		return "wifi-5"
	}
	return ""
}

var plans = map[string]string{BLE: "ble", Bluetooth: "bluetooth", LowRate: "ieee802154"}

// ChannelMHz returns the frequency of a family's channel, or 0 if that is not sure. The table's
// other channels settle a number that two plans share.
func ChannelMHz(family, names string, number int, others map[int]bool) float64 {
	plan := plans[family]
	if family == WiFi {
		const last24 = 14
		// The channels of the 6 GHz band are odd, and those 20 MHz wide are one above a multiple of 4.
		isShared := mayBe6().MatchString(names) && number%2 == 1
		if plan = wifiPlan(names); plan == "" && number <= last24 && (!isShared || others[6]) {
			plan = "wifi-2.4"
		} else if plan == "" && number > last24 && (!isShared || others[36] || others[38] || others[42]) {
			plan = "wifi-5"
		}
	}
	if plan == "" || family == LowRate && number < 11 {
		return 0
	}
	frequencies := language.FindTechnology(plan).ChannelMHz(number)
	switch {
	case len(frequencies) == 0:
		return 0
	case family == BLE && others[37] && others[38] && !others[36]:
		return frequencies[len(frequencies)-1] // These are the advertising channels.
	}
	return frequencies[0]
}

// WholeBand returns the lowest and highest channel of the band that a family's names give, or zeros.
func WholeBand(family, names string) (lowMHz, highMHz float64) {
	plan := plans[family]
	if family == WiFi {
		plan = wifiPlan(names)
	}
	if m := uniiNumber().FindAllStringSubmatch(names, 2); len(m) == 1 && m[0][2] == "" && plan == "wifi-5" {
		edges := map[string][2]float64{"1": {5180, 5240}, "2a": {5260, 5320}, "2c": {5500, 5720}, "3": {5745, 5825}}[strings.ToLower(m[0][1])]
		return edges[0], edges[1]
	}
	if plan == "" || family == LowRate && slices.ContainsFunc(Spans(names), func(s Span) bool { return s.Name != "2.4" }) {
		return 0, 0
	}
	bands := language.FindTechnology(plan).BandsMHz
	return bands[len(bands)-1][0], bands[len(bands)-1][1]
}

// Transmits reports whether a family could use a frequency. It tells a frequency from a bandwidth or a channel's number.
func Transmits(family string, mhz float64) bool {
	switch family {
	case BLE, Bluetooth:
		return mhz >= 2300 && mhz <= 2600
	case WiFi, LowRate, Cellular:
		return mhz >= 300
	}
	return true
}

var (
	chainCount  = memo.Pattern(`(?i)\b(\d{1,2}) ?(?:[x×*] ?\d{1,2}\b|t\d{1,2}r\b|tx\b)( ?slot)?`)
	singleChain = memo.Pattern(`(?i)\bsiso\b|\b1 ?tx\b|\b1 ?x ?1\b|\bdiversity\b`)
	manyChains  = memo.Pattern(`(?i)\b(?:mimo|cdd|beamforming|txbf|both|all)\b|^\w ?[+&] ?\w|\bmain ?[+&] ?aux`)
	bandNumber  = memo.Pattern(`^(?:[Bn]?\d{1,3}|[IVX]{1,4})$`)
)

// Chains returns the number of chains that a name gives, as "2x2" does, or 0.
func Chains(name string) int {
	m := chainCount().FindStringSubmatch(name)
	if m == nil || m[2] != "" {
		return 0
	}
	count, _ := strconv.Atoi(m[1])
	return count
}

// IsSingleChain reports whether a name says that one antenna transmits at a time.
func IsSingleChain(name string) bool {
	return singleChain().MatchString(name) && !HasManyChains(name)
}

// HasManyChains reports whether a name says that several antennas transmit at once.
func HasManyChains(name string) bool { return manyChains().MatchString(name) || Chains(name) > 1 }

// AntennaInColumn returns the antenna that a cell names under a header such as "Antenna".
func AntennaInColumn(cell string) string {
	switch {
	case HasManyChains(cell):
		return Total
	case strings.EqualFold(cell, "siso"):
		return ""
	}
	return "ant" + Key(cell)
}

// IsBandNumber reports whether a cell is only a number, which names a band under a header such as "LTE band".
func IsBandNumber(cell string) bool { return bandNumber().MatchString(cell) }

// Words returns the words of a text that name a family.
func Words(text string) []string {
	return slices.DeleteFunc(strings.Fields(text), func(word string) bool { return len(Families(word)) == 0 })
}

// WithoutFamilies removes the words that name a family.
func WithoutFamilies(text string) string {
	text = strings.ReplaceAll(text, "_", " ")
	for _, f := range families {
		text = f.pattern().ReplaceAllString(text, " ")
	}
	return text
}

var bandWords = memo.Pattern(`(?i)\b(?:[\d.]+ ?g(?:hz)?|\d\.\d|bands?|all|modes?)\b|[^\pL\d]`)

// IsWholeFamily reports whether a mode's name is only that of a family, such as "2.4G WLAN".
func IsWholeFamily(mode string) bool {
	return Family(mode) != "" && !strings.Contains(mode, "11") && bandWords().ReplaceAllString(WithoutFamilies(mode), "") == ""
}

// Narrows reports whether a mode's name has all the words of another, as "LTE Band 2 QPSK" has those of "LTE Band 2".
func Narrows(narrow, wide string) bool {
	words := func(name string) []string {
		return strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return strings.ContainsRune(" _-()/,", r) })
	}
	have := words(narrow)
	return !slices.ContainsFunc(words(wide), func(word string) bool { return !slices.Contains(have, word) })
}
