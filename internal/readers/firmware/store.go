package firmware

import (
	"bytes"
	"errors"
	"os"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/firmware/search"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/support/parallel"
)

// Cache keeps what was read from one run to the next, and notices a file's change by its size and time.
// Its zero value is ready to use.
type Cache struct {
	mutex   sync.Mutex
	records map[string]*record
	reads   atomic.Int64
}

// Reads returns how often a file has been read for a scan.
func (c *Cache) Reads() int { return int(c.reads.Load()) }

// record is what is known of one version of a file.
type record struct {
	stamp   stamp
	summary search.Summary
	// hasKeyword is set if the file holds a word of the catalogue or a power-like name.
	hasKeyword bool
	// err says why the file cannot be read at all.
	err error

	mutex sync.Mutex
	// content is kept once a search has found something in the file. holds has the outcome of each search.
	content []byte
	holds   map[query]bool
	// refused says why the content cannot be had, though it can be searched.
	refused error
	reading *reading
}

type stamp struct {
	size     int64
	modified time.Time
	buffer   string
}

// Store is one run's view of the firmware files. It is safe for concurrent use.
type Store struct {
	workspace *workspace.Workspace
	fs        workspace.FS
	cache     *Cache
	records   memo.Map[string, *record]
	files     memo.Map[string, *File]
	trees     memo.Map[*workspace.Sources, *Tree]
	workers   sync.Pool
}

// NewStore returns a store of a workspace's files, which come from fs. The cache may be nil.
func NewStore(w *workspace.Workspace, fs workspace.FS, cache *Cache) *Store {
	switch fs.(type) {
	case workspace.Disk, workspace.Overlay:
	default:
		cache = nil // A revision's files have no times.
	}
	return &Store{workspace: w, fs: fs, cache: cache}
}

// worker holds the buffers of one goroutine.
type worker struct {
	*workspace.Searcher
	search.Summarizer
}

// onAllCores calls work for each index below count.
func (s *Store) onAllCores(count int, work func(*worker, int)) {
	parallel.For(count, func(i int) {
		w, _ := s.workers.Get().(*worker)
		if w == nil {
			w = &worker{Searcher: s.workspace.NewSearcher()}
		}
		defer s.workers.Put(w)
		work(w, i)
	})
}

func (s *Store) stampOf(path string) stamp {
	if overlay, isOverlay := s.fs.(workspace.Overlay); isOverlay {
		if content, open := overlay[path]; open {
			return stamp{size: -1, buffer: string(content)}
		}
	}
	if info, err := os.Stat(path); err == nil {
		return stamp{size: info.Size(), modified: info.ModTime()}
	}
	return stamp{}
}

func (s *Store) record(w *worker, path string) *record {
	return s.records.Get(path, func() *record {
		if s.cache == nil {
			return s.summarize(w, path)
		}
		now := s.stampOf(path)
		s.cache.mutex.Lock()
		r := s.cache.records[path]
		s.cache.mutex.Unlock()
		if r != nil && r.stamp == now && r.err == nil {
			return r
		}
		r = s.summarize(w, path)
		r.stamp = now
		s.cache.mutex.Lock()
		defer s.cache.mutex.Unlock()
		if s.cache.records == nil {
			s.cache.records = map[string]*record{}
		}
		s.cache.records[path] = r
		return r
	})
}

// read shows a file's text to look: whole, or in pieces if it is past the limit. It returns the bytes as they are
// stored, which last until the worker's next read.
func (s *Store) read(w *worker, path string, look func(text []byte, whole bool)) ([]byte, error) {
	if s.cache != nil {
		s.cache.reads.Add(1)
	}
	content, err := w.Search(path, func(piece []byte, _ bool) workspace.Choice {
		if familyOf(path) == unknownFamily && isBinary(piece) {
			return workspace.Leave
		}
		return workspace.Take
	})
	if limit := language.LimitError(""); errors.As(err, &limit) {
		_, err = w.Search(path, func(piece []byte, _ bool) workspace.Choice {
			look(narrowed(piece), false)
			return workspace.ReadOn
		})
		if err == nil {
			err = limit
		}
	} else if err == nil {
		look(narrowed(content), true)
	}
	return content, err
}

// narrowed makes the words of UTF-16 text searchable as bytes, also where it is mixed with other text.
func narrowed(content []byte) []byte {
	if bytes.IndexByte(content, 0) < 0 {
		return content
	}
	return bytes.ReplaceAll(content, []byte{0}, nil)
}

func isBinary(start []byte) bool {
	const sample, padding = 1024, 8
	start = start[:min(len(start), sample)]
	// Zeros alone may be UTF-16 that a shell appended to other text, which must not pass for a binary.
	isControl := func(c byte) bool { return c > 0 && c < '\t' || c > '\r' && c < '\x1a' }
	return bytes.IndexByte(start, 0) >= 0 && (slices.ContainsFunc(start, isControl) || bytes.Contains(start, make([]byte, padding)))
}

func (s *Store) summarize(w *worker, path string) *record {
	r := &record{}
	content, err := s.read(w, path, func(text []byte, whole bool) {
		summary := w.Summarize(text, whole)
		r.summary = r.summary.With(summary)
		r.hasKeyword = r.hasKeyword || hasKeyword(text, whole, familyOf(path), summary) || bytes.HasPrefix(text, []byte(lfsPointer))
	})
	if limit := language.LimitError(""); errors.As(err, &limit) {
		r.refused = err
	} else if r.err = err; r.hasKeyword {
		r.content = bytes.Clone(content)
	}
	return r
}

// holds reports whether a file has what a query seeks. The summary spares reading most files again.
func (s *Store) holds(w *worker, path string, r *record, q query) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if found, known := r.holds[q]; known {
		return found
	}
	found := false
	look := func(text []byte, _ bool) { found = found || q.foundIn(text, familyOf(path).isCode()) }
	if r.content != nil {
		look(narrowed(r.content), true)
	} else if content, err := s.read(w, path, look); err == nil && found {
		r.content = bytes.Clone(content)
	} else if err != nil && r.refused == nil {
		r.refused, found = err, true
	}
	if r.holds == nil {
		r.holds = map[query]bool{}
	}
	r.holds[q] = found
	return found
}

// scanned returns a file in which a search has found something.
func (s *Store) scanned(found workspace.Found, r *record) *File {
	return s.files.Get(found.Path, func() *File {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		f := &File{Path: found.Path, reading: &reading{}}
		if r.content == nil {
			f.Source, f.Err = s.workspace.Open(found.Path)
		} else {
			f.Source, f.Err = s.workspace.Adopt(found.Path, r.content)
		}
		if f.Err != nil {
			return f
		}
		if r.reading == nil || r.reading.text != f.Source.Text() {
			r.reading = newReading(found.Path, f.Source.Text())
		}
		f.reading = r.reading
		return f
	})
}

// Open returns a file that a link names.
func (s *Store) Open(path string) *File {
	return s.files.Get(path, func() *File {
		f := &File{Path: path, reading: &reading{}}
		if f.Source, f.Err = s.workspace.Open(path); f.Err == nil {
			f.reading = newReading(path, f.Source.Text())
		}
		return f
	})
}
