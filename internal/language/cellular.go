package language

import (
	"slices"
	"strings"
	"unicode"
)

// uplink is the range in which a device transmits in one cellular band.
type uplink struct {
	name            string
	lowMHz, highMHz float64
}

// Uplink returns the range in which a device transmits in a cellular band. The band may be written
// as filings write it: "B12", "12", "Band 12", "n77", "Band IV" or "GSM850".
func Uplink(technology, band string) (lowMHz, highMHz float64, found bool) {
	t := FindTechnology(technology)
	if t == nil {
		return 0, 0, false
	}
	written := withoutSeparators(strings.ToLower(band))
	written = strings.TrimPrefix(strings.TrimPrefix(written, t.Name), "band")
	if name, known := bandAlias(t.Name, written); known {
		written = name
	}
	for _, u := range t.uplinks {
		name := strings.ToLower(strings.ReplaceAll(u.name, "-", ""))
		if written == name || written == strings.TrimLeft(name, "bn") {
			return u.lowMHz, u.highMHz, true
		}
	}
	return 0, 0, false
}

// withoutSeparators keeps those between two digits, so that "2-5" is not band 25.
func withoutSeparators(text string) string {
	isDigit := func(b byte) bool { return b >= '0' && b <= '9' }
	var joined []byte
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return r == '-' || r == '_' || unicode.IsSpace(r) }) {
		if len(joined) > 0 && isDigit(joined[len(joined)-1]) && isDigit(word[0]) {
			joined = append(joined, ' ')
		}
		joined = append(joined, word...)
	}
	return string(joined)
}

// bandAlias reads the other names of a band, in lower case and without separators.
func bandAlias(technology, written string) (string, bool) {
	switch technology {
	case "wcdma":
		for _, u := range wcdmaUplinks {
			if written == romanNumeral(u.name[1:]) {
				return u.name[1:], true
			}
		}
	case "gsm":
		for _, alias := range [][2]string{{"egsm", "900"}, {"dcs", "1800"}, {"pcs", "1900"}} {
			if written == alias[0] || written == alias[0]+alias[1] {
				return alias[1], true
			}
		}
		// P-GSM, R-GSM and T-GSM are written with the 900 too.
		if name, found := strings.CutSuffix(written, "900"); found && strings.HasSuffix(name, "gsm") {
			return name, true
		}
	}
	return "", false
}

// romanNumeral converts one or two digits, up to 39.
func romanNumeral(digits string) string {
	units := []string{"", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"}[digits[len(digits)-1]-'0']
	if len(digits) == 1 {
		return units
	}
	return strings.Repeat("x", int(digits[0]-'0')) + units
}

// BandNames lists the bands of a cellular technology that have an uplink. It is empty for any other.
func BandNames(technology string) []string {
	var names []string
	if t := FindTechnology(technology); t != nil {
		for _, u := range t.uplinks {
			names = append(names, u.name)
		}
	}
	return names
}

func (t *Technology) inUplink(mhz float64) bool {
	return slices.ContainsFunc(t.uplinks, func(u uplink) bool { return mhz >= u.lowMHz && mhz <= u.highMHz })
}
