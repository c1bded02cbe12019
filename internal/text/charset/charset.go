// Package charset decodes text files as people save them, and encodes them back the same way.
package charset

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

type charset int

const (
	utf8Charset charset = iota
	windows1252
	utf16LE
	utf16BE
)

// Encoding is how a file was stored. The zero value is plain UTF-8.
type Encoding struct {
	charset charset
	mark    string
	// crOnly is set when every line ends in a lone CR.
	crOnly bool
}

// Decode returns a file's text as UTF-8, without a byte-order mark and with each lone CR turned
// into LF. CRLF stays. Bytes that are neither UTF-16 nor UTF-8 are read as Windows-1252.
func Decode(raw []byte) (string, Encoding, error) {
	if bytes.HasPrefix(raw, []byte("\xff\xfe\x00\x00")) || bytes.HasPrefix(raw, []byte("\x00\x00\xfe\xff")) {
		return "", Encoding{}, errors.New("it is UTF-32 text; save it as UTF-8")
	}
	enc := detect(raw)
	text, err := enc.decode(raw[len(enc.mark):])
	if err != nil {
		return "", enc, err
	}
	if strings.ContainsRune(text, 0) {
		return "", enc, errors.New("it holds NUL bytes, so it is not text or mixes encodings; save it as UTF-8")
	}
	if strings.Contains(text, "\r") {
		enc.crOnly = !strings.Contains(text, "\n")
		text = strings.NewReplacer("\r\n", "\r\n", "\r", "\n").Replace(text)
	}
	return text, enc, nil
}

func detect(raw []byte) Encoding {
	for _, marked := range []Encoding{{charset: utf16LE, mark: "\xff\xfe"}, {charset: utf16BE, mark: "\xfe\xff"}, {mark: "\xef\xbb\xbf"}} {
		if bytes.HasPrefix(raw, []byte(marked.mark)) {
			return marked
		}
	}
	// Without a mark, UTF-16 shows as a zero in every other byte of mostly Latin text.
	var zeros [2]int
	sample := raw[:min(len(raw), 512)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(sample)/4:
		return Encoding{charset: utf16LE}
	case zeros[0] > len(sample)/4:
		return Encoding{charset: utf16BE}
	case utf8.Valid(raw):
		return Encoding{}
	}
	return Encoding{charset: windows1252}
}

func (e Encoding) decode(body []byte) (string, error) {
	switch e.charset {
	case utf8Charset:
		if !utf8.Valid(body) {
			return "", errors.New("it is marked as UTF-8 but holds bytes of another encoding; save it as UTF-8")
		}
		return string(body), nil
	case windows1252:
		var text strings.Builder
		for _, b := range body {
			r := charmap.Windows1252.DecodeByte(b)
			if r == utf8.RuneError {
				r = rune(b) // Five bytes have no character. Keeping them lets an edit keep them.
			}
			text.WriteRune(r)
		}
		return text.String(), nil
	default:
		units := make([]uint16, len(body)/2)
		for i := range units {
			units[i] = e.byteOrder().Uint16(body[2*i:])
		}
		if at := eightBitText(body, units); at >= 0 {
			line := 1 + strings.Count(string(utf16.Decode(units[:at])), "\n")
			return "", fmt.Errorf("it mixes UTF-16 with another encoding at line %d; retype that part and save it as UTF-8", line)
		}
		text := string(utf16.Decode(units))
		if !bytes.Equal(e.encode(nil, text), body) {
			return "", errors.New("it is damaged UTF-16 text; save it as UTF-8")
		}
		return text, nil
	}
}

func (e Encoding) byteOrder() binary.ByteOrder {
	if e.charset == utf16BE {
		return binary.BigEndian
	}
	return binary.LittleEndian
}

// Encode stores text the way its file was stored. Text that came from [Decode] always fits.
func (e Encoding) Encode(text string) []byte {
	if e.crOnly {
		text = strings.ReplaceAll(text, "\n", "\r")
	}
	return e.encode([]byte(e.mark), text)
}

func (e Encoding) encode(out []byte, text string) []byte {
	switch e.charset {
	case utf8Charset:
		return append(out, text...)
	case windows1252:
		for _, r := range text {
			b, found := charmap.Windows1252.EncodeRune(r)
			if !found && r >= 0 && r <= 0xff {
				b = byte(r)
			}
			out = append(out, b)
		}
	default:
		for _, unit := range utf16.Encode([]rune(text)) {
			out = append(out, 0, 0)
			e.byteOrder().PutUint16(out[len(out)-2:], unit)
		}
	}
	return out
}

// IsGuessed reports whether the bytes could as well be of another code page.
func (e Encoding) IsGuessed() bool { return e.charset == windows1252 }

// MarkSize returns the size of the byte-order mark.
func (e Encoding) MarkSize() int { return len(e.mark) }

// Size returns how many bytes a piece of text takes in the file.
func (e Encoding) Size(text string) int {
	switch e.charset {
	case utf8Charset:
		return len(text)
	case windows1252:
		return utf8.RuneCountInString(text)
	default:
		return 2 * UTF16Length(text)
	}
}

// UTF16Length counts the UTF-16 units of text.
func UTF16Length(text string) int {
	units := 0
	for _, r := range text {
		units += utf16.RuneLen(r)
	}
	return units
}

// Newline returns the line end that text uses.
func Newline(text string) string {
	if strings.Contains(text, "\r\n") {
		return "\r\n"
	}
	return "\n"
}

// LineStart returns the offset at which the line holding an offset starts.
func LineStart(text string, offset int) int { return strings.LastIndexByte(text[:offset], '\n') + 1 }

// LineEnd returns the offset of the first LF from an offset on, or the text's length.
func LineEnd(text string, offset int) int {
	if i := strings.IndexByte(text[offset:], '\n'); i >= 0 {
		return offset + i
	}
	return len(text)
}

// Indent returns the blanks that start the line holding an offset.
func Indent(text string, offset int) string {
	line := text[LineStart(text, offset):offset]
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

// Mentions reports whether text holds a word, in any case of its ASCII letters.
func Mentions(text, word string) bool {
	const caseBit = 0x20
	for i := 0; word != "" && i+len(word) <= len(text); i++ {
		if text[i]|caseBit == word[0]|caseBit && strings.EqualFold(text[i:i+len(word)], word) {
			return true
		}
	}
	return false
}
