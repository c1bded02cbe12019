package textfile

// eightBitText returns the index of a unit at which supposed UTF-16 is really 8-bit text, or -1.
//
// Appending to a file from another shell mixes the two. The 8-bit part then decodes without a
// fault, as ideographs, and a device or a power setting in it would go unseen. Real Chinese and
// Japanese also consist of ASCII bytes at times, so such bytes count only where they go on into
// a character that hardly any text holds, or into the file's last line end.
func eightBitText(units []uint16) int {
	for i := 1; i < len(units); i++ {
		before, unit := units[i-1], units[i]
		if before>>8 < ' ' || !isASCIIPair(before) || !isASCIIPair(unit) {
			continue
		}
		rareIdeograph := unit >= 0x3400 && unit <= 0x4dff // Digits, = and A to M land here.
		lineEnd := unit>>8 == '\n' || unit&0xff == '\n' && i == len(units)-1
		if rareIdeograph || lineEnd {
			return i
		}
	}
	return -1
}

func isASCIIPair(unit uint16) bool {
	isText := func(b uint16) bool { return b >= ' ' && b <= '~' || b == '\t' || b == '\r' || b == '\n' }
	return isText(unit>>8) && isText(unit&0xff)
}
