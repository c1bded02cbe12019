package charset

import (
	"slices"

	"github.com/rflint/rflint/internal/support/memo"
)

// setting matches a name and its value, a number or a constant, in 8-bit text. A zero counts
// only by what follows it, as kana and CJK punctuation have the same high byte.
var setting = memo.Pattern(`\w\w[ \t=:,]+["'(<+-]*([1-9]|0(x[[:xdigit:]]|[\s -@]|$)|[A-Z_]{4})`)

// eightBitText returns the index of a unit at which supposed UTF-16 is really 8-bit text, or -1.
// The units are those of body.
//
// Appending to a file from another shell mixes the two. The 8-bit part then decodes without a
// fault, as ideographs, and a device or a power setting in it would go unseen. Real Chinese and
// Japanese also consist of ASCII bytes at times, so such bytes count only where they spell a
// setting, or go on into a character that hardly any text holds or into the file's last line end.
func eightBitText(body []byte, units []uint16) int {
	if !slices.ContainsFunc(units, isASCIIPair) {
		return -1 // Latin text ends here, and is spared the search.
	}
	for i := 1; i < len(units); i++ {
		before, unit := units[i-1], units[i]
		if before>>8 == '\n' || !isASCIIPair(before) || !isASCIIPair(unit) {
			continue // Gurmukhi has LF as its high byte.
		}
		rareIdeograph := unit >= 0x3400 && unit <= 0x4dff // Digits, = and A to M land here.
		lineEnd := unit>>8 == '\n' || unit&0xff == '\n' && i == len(units)-1
		if rareIdeograph || lineEnd {
			return i
		}
	}
	if at := setting().FindIndex(body); at != nil {
		return at[0] / 2
	}
	return -1
}

func isASCIIPair(unit uint16) bool {
	isText := func(b uint16) bool { return b >= ' ' && b <= '~' || b == '\t' || b == '\r' || b == '\n' }
	return isText(unit>>8) && isText(unit&0xff)
}
