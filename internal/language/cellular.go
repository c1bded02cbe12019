package language

import (
	"slices"
	"strings"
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
	written := strings.NewReplacer(" ", "", "-", "", "_", "").Replace(strings.ToLower(band))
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
