// Package search tells quickly which of many files may hold a word. A file is read once, for a small summary of
// its text. After that only the files whose summaries allow a word need to be read for it.
package search

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"strings"
)

const (
	// gram is the length of the runs of bytes that a summary records. A shorter word may be anywhere.
	gram = 4
	// lowerCase makes letters of either case equal, in each byte of a number.
	lowerCase = 0x20202020
	// spread is Knuth's multiplier for hashing.
	spread = 2654435761
	// hashBits is the size of a hash, and of the largest summary in bits.
	hashBits, fewestBits = 16, 9
	// byRarity orders the letters by how seldom source code has them.
	byRarity = "jqzwkyvhgmpbxulfdcosnirate"
)

// Summary records which runs of four bytes a text has, whatever their letter case. It is a Bloom filter with one hash.
type Summary []byte

// Word is a word that is prepared for searching.
type Word struct {
	text   []byte
	hashes []uint16
	// rare is the index of the byte to look for first.
	rare int
}

// NewWord prepares a word.
func NewWord(text string) Word {
	w := Word{text: []byte(text)}
	for i := 0; i+gram <= len(text); i++ {
		w.hashes = append(w.hashes, hash(w.text[i:]))
	}
	rarest := uint(len(byRarity))
	for i, c := range w.text {
		if rank := uint(strings.IndexByte(byRarity, c|0x20)); rank < rarest {
			w.rare, rarest = i, rank
		}
	}
	return w
}

func hash(run []byte) uint16 {
	return uint16((binary.LittleEndian.Uint32(run) | lowerCase) * spread >> (32 - hashBits))
}

// Find reports whether a text has the word, in any letter case, at an offset that is accepted.
func (w Word) Find(text []byte, accept func(at int) bool) bool {
	if len(w.text) == 0 || len(text) < len(w.text) {
		return len(w.text) == 0
	}
	first, cases := w.text[w.rare], 1
	if first|0x20-'a' < 26 {
		cases = 2
	}
	// An offset into the window is one of the word's start into the text.
	window := text[w.rare : len(text)-len(w.text)+w.rare+1]
	for ; cases > 0; first, cases = first^0x20, cases-1 {
		for at := 0; ; at++ {
			size := bytes.IndexByte(window[at:], first)
			if size < 0 {
				break
			}
			if at += size; w.starts(text[at:]) && accept(at) {
				return true
			}
		}
	}
	return false
}

func (w Word) starts(text []byte) bool {
	text = text[:len(w.text)]
	for i, c := range w.text {
		if text[i]|0x20 != c|0x20 {
			return false
		}
	}
	return true
}

// In reports whether a text has the word in any letter case.
func (w Word) In(text []byte) bool { return w.Find(text, func(int) bool { return true }) }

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

// Summarizer holds the buffer of one goroutine.
type Summarizer struct{ seen [1 << hashBits]byte }

// Summarize returns the summary of a whole file or of a piece of one.
func (s *Summarizer) Summarize(text []byte, whole bool) Summary {
	// A long text repeats itself, so its summary grows more slowly than it does.
	size := bits.Len(uint(len(text)))
	size = 1 << min(max(min(size+1, (size+15)/2), fewestBits), hashBits)
	if !whole {
		size = 1 << hashBits
	}
	mask, seen := uint16(size-1), &s.seen
	// A byte for each bit spares reading before writing, which is most of the time of a scan.
	for ; len(text) >= 12; text = text[8:] {
		block := (*[12]byte)(text)
		seen[hash(block[0:])&mask] = 1
		seen[hash(block[1:])&mask] = 1
		seen[hash(block[2:])&mask] = 1
		seen[hash(block[3:])&mask] = 1
		seen[hash(block[4:])&mask] = 1
		seen[hash(block[5:])&mask] = 1
		seen[hash(block[6:])&mask] = 1
		seen[hash(block[7:])&mask] = 1
	}
	for ; len(text) >= gram; text = text[1:] {
		seen[hash(text)&mask] = 1
	}
	summary := make(Summary, size/8)
	for i := range summary {
		// The product gathers the lowest bit of each of eight bytes in its top byte.
		summary[i] = byte(binary.LittleEndian.Uint64(seen[i*8:]) * 0x0102040810204080 >> 56)
	}
	clear(seen[:size])
	return summary
}
