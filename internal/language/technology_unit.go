package language

import (
	"fmt"
	"slices"

	"github.com/rflint/rflint/internal/text/decimal"
)

// BandSlackMHz allows a band to be given by its allocation, as in [2400, 2483.5].
const BandSlackMHz = 12

// DoubtFrequency says why a frequency in MHz looks like one in another unit, and what to write.
// Both are empty if it looks right. The technology may be empty.
func DoubtFrequency(mhz float64, technology string) (doubt, help string) {
	unit, meantMHz := OtherUnit(mhz, FindTechnology(technology))
	if unit == "" {
		return "", ""
	}
	written := decimal.Plain(mhz)
	return fmt.Sprintf("%s MHz looks like a frequency in %s", written, unit), fmt.Sprintf("for %s %s, write %s", written, unit, decimal.Plain(meantMHz))
}

// misreadBands holds the numbers that common bands have in other units. It leaves out wireless
// power at 0.36 and 6.78 MHz, and avalanche beacons at 0.457 MHz.
var misreadBands = []struct {
	unit   string
	toMHz  float64
	ranges [][2]float64
}{
	{"GHz", 1e3, [][2]float64{{0.3, 0.35}, {0.4, 0.45}, {0.46, 0.96}, {1.7, 2.7}, {3.3, 6.76}, {6.8, 8}, {24, 24.25}, {57, 64}, {76, 81}}},
	{"kHz", 1e-3, [][2]float64{{13_553, 13_567}, {300_001, 400_000}}},
	{"Hz", 1e-6, [][2]float64{{110_000, 205_000}}},
}

// OtherUnit returns the unit in which a frequency was probably written, and what it then is in MHz.
// The unit is empty if the frequency looks right. The technology may be nil.
func OtherUnit(mhz float64, t *Technology) (unit string, meantMHz float64) {
	for _, misread := range misreadBands {
		likely := slices.ContainsFunc(misread.ranges, func(r [2]float64) bool { return mhz >= r[0] && mhz <= r[1] })
		// A cellular technology spans so much that only its uplinks are evidence.
		if t != nil && t.Cellular {
			likely = likely || t.inUplink(mhz*misread.toMHz)
		} else if t != nil && !likely {
			_, likely = t.Band(mhz*misread.toMHz, BandSlackMHz)
		}
		if likely {
			return misread.unit, mhz * misread.toMHz
		}
	}
	return "", 0
}
