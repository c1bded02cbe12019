// Package search tells quickly which of many files may hold a word. A file is read once, for a small summary of
// its text. After that only the files whose summaries allow a word need to be read for it.
package search

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

const (
	// gram is the length of the runs of bytes that a summary records. A shorter word may be anywhere.
	gram = 4
	// lowerCase makes letters of either case equal, in each byte of a number.
	lowerCase = 0x2020202020202020
	// spread is Knuth's multiplier for hashing.
	spread = 2654435761
	// hashBits is the size of a hash, and of the largest summary in bits.
	hashBits, fewestBits = 16, 9
)

// Summary records which runs of four bytes a text has, whatever their letter case. It is a Bloom filter with one hash.
type Summary []byte

// Word is a word that is prepared for searching.
type Word struct {
	folded []byte
	hashes []uint16
}

// NewWord prepares a word.
func NewWord(text string) Word {
	w := Word{folded: fold(nil, []byte(text))}
	for i := 0; i+gram <= len(text); i++ {
		w.hashes = append(w.hashes, hash(binary.LittleEndian.Uint32(w.folded[i:])))
	}
	return w
}

func hash(run uint32) uint16 { return uint16(run * spread >> (32 - hashBits)) }

// MayHold reports false only if the text lacks the word.
func (s Summary) MayHold(w Word) bool {
	if len(s) == 0 {
		return false
	}
	mask := len(s)*8 - 1
	for _, h := range w.hashes {
		if bit := int(h) & mask; s[bit/8]&(1<<(bit%8)) == 0 {
			return false
		}
	}
	return true
}

// Scanner holds the buffers of one goroutine, and the text that was last given to it.
type Scanner struct {
	folded []byte
	seen   [1 << hashBits]byte
}

// Load makes a text the current one.
func (s *Scanner) Load(text []byte) { s.folded = fold(s.folded, text) }

func fold(buffer, text []byte) []byte {
	buffer = append(buffer[:0], text...)
	rest := buffer
	for ; len(rest) >= 32; rest = rest[32:] {
		block := (*[32]byte)(rest)
		binary.LittleEndian.PutUint64(block[0:], binary.LittleEndian.Uint64(block[0:])|lowerCase)
		binary.LittleEndian.PutUint64(block[8:], binary.LittleEndian.Uint64(block[8:])|lowerCase)
		binary.LittleEndian.PutUint64(block[16:], binary.LittleEndian.Uint64(block[16:])|lowerCase)
		binary.LittleEndian.PutUint64(block[24:], binary.LittleEndian.Uint64(block[24:])|lowerCase)
	}
	for i := range rest {
		rest[i] |= lowerCase & 0xff
	}
	return buffer
}

// Holds reports whether the current text has the word in any letter case.
func (s *Scanner) Holds(w Word) bool { return bytes.Contains(s.folded, w.folded) }

// Offsets yields each place where the current text has the word.
func (s *Scanner) Offsets(w Word, yield func(int) bool) {
	for at := 0; len(w.folded) > 0; at += len(w.folded) {
		found := bytes.Index(s.folded[at:], w.folded)
		if at += found; found < 0 || !yield(at) {
			return
		}
	}
}

// With adds the summary of another piece of the same file. The receiver may be nil.
func (s Summary) With(piece Summary) Summary {
	if s == nil {
		return piece
	}
	for i := range s {
		s[i] |= piece[i]
	}
	return s
}

// Summarize returns the summary of the current text, which is a whole file or a piece of one.
func (s *Scanner) Summarize(whole bool) Summary {
	// A long text repeats itself, so its summary grows more slowly than it does.
	size := bits.Len(uint(len(s.folded)))
	size = 1 << min(max(min(size+1, (size+15)/2), fewestBits), hashBits)
	if !whole {
		size = 1 << hashBits
	}
	mask, seen, rest := uint16(size-1), &s.seen, s.folded
	// A byte for each bit spares reading before writing, which is most of the time of a scan.
	for ; len(rest) >= 12; rest = rest[8:] {
		block := (*[12]byte)(rest)
		seen[hash(binary.LittleEndian.Uint32(block[0:]))&mask] = 1
		seen[hash(binary.LittleEndian.Uint32(block[1:]))&mask] = 1
		seen[hash(binary.LittleEndian.Uint32(block[2:]))&mask] = 1
		seen[hash(binary.LittleEndian.Uint32(block[3:]))&mask] = 1
		seen[hash(binary.LittleEndian.Uint32(block[4:]))&mask] = 1
		seen[hash(binary.LittleEndian.Uint32(block[5:]))&mask] = 1
		seen[hash(binary.LittleEndian.Uint32(block[6:]))&mask] = 1
		seen[hash(binary.LittleEndian.Uint32(block[7:]))&mask] = 1
	}
	for ; len(rest) >= gram; rest = rest[1:] {
		seen[hash(binary.LittleEndian.Uint32(rest))&mask] = 1
	}
	summary := make(Summary, size/8)
	for i := range summary {
		// The product gathers the lowest bit of each of eight bytes in its top byte.
		summary[i] = byte(binary.LittleEndian.Uint64(seen[i*8:]) * 0x0102040810204080 >> 56)
	}
	clear(seen[:size])
	return summary
}
