package workspace

import (
	"errors"
	"io"
	"slices"

	"github.com/rflint/rflint/internal/language"
)

// Choice is what a search makes of one piece of a file.
type Choice int

// The choices.
const (
	// ReadOn asks for the next piece. After the last, the file is left.
	ReadOn Choice = iota
	// Take asks for the whole file.
	Take
	// Leave ends the search, as for a binary.
	Leave
)

const (
	// pieceBytes is small enough to stay in the processor's cache.
	pieceBytes = 64 << 10
	// Overlap is how many bytes each piece repeats of the one before, so that no shorter word is cut.
	Overlap = 1 << 10
)

// Searcher reads one file after another into the same buffer, and caches none. Each goroutine needs its own.
type Searcher struct {
	files  FS
	buffer []byte
}

// NewSearcher returns a searcher of the workspace's files.
func (w *Workspace) NewSearcher() *Searcher { return &Searcher{files: w.files} }

// Search shows the file at a real path to look, in pieces that start at even offsets. If look takes the
// file, Search returns all of it, valid until the next call; see [Workspace.Adopt]. Otherwise it returns nil.
// A file of any size can be searched, but taking one over the limit is a [language.LimitError].
func (s *Searcher) Search(path string, look func(piece []byte, first bool) Choice) ([]byte, error) {
	file, err := s.files.Open(path)
	if err != nil {
		return nil, Cause(err)
	}
	defer file.Close()
	s.buffer = s.buffer[:0]
	choice, tooLarge := ReadOn, false
	for more := true; more; {
		if tooLarge {
			s.buffer = append(s.buffer[:0], s.buffer[len(s.buffer)-Overlap:]...)
		}
		had := len(s.buffer)
		if more, err = s.readPiece(file); err != nil {
			return nil, Cause(err)
		}
		if tooLarge = tooLarge || len(s.buffer) > language.MaxFileBytes; choice == ReadOn {
			choice = look(s.buffer[max(0, had-Overlap):], had == 0)
		}
		if choice == Take && tooLarge {
			return nil, TooLarge(language.MaxFileBytes)
		}
		more = more && choice != Leave
	}
	if choice != Take {
		return nil, nil
	}
	return s.buffer, nil
}

// readPiece adds to the buffer, and reports whether the file may have more.
func (s *Searcher) readPiece(file io.Reader) (bool, error) {
	had := len(s.buffer)
	if had+pieceBytes > cap(s.buffer) {
		s.buffer = slices.Grow(s.buffer, had+pieceBytes)
	}
	n, err := io.ReadFull(file, s.buffer[had:had+pieceBytes])
	s.buffer = s.buffer[:had+n]
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return false, nil
	}
	return true, err
}
