package firmware

import (
	"bytes"
	"errors"
	"io/fs"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/firmware/code"
	"github.com/rflint/rflint/internal/readers/firmware/search"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/support/memo"
)

// Tree is the files of a sources block. It is safe for concurrent use.
type Tree struct {
	store   *Store
	listed  *workspace.Sources
	found   []workspace.Found
	records []*record
	// flagged holds the files that have a keyword.
	flagged []*File
	unread  []Unread
	holders memo.Map[query, holders]
}

// holders is the files that have what a query seeks, and how many had to be searched for it.
type holders struct {
	files    []*File
	searched int
}

// Unread is a file or folder among the sources that could not be read.
type Unread struct {
	Source *diagnostics.Source
	Err    error
	// Doubtful is set for a link that need not lead to firmware at all.
	Doubtful bool
}

// Tree searches the listed files for keywords, on all cores. Prose, binaries and rflint's own files are left out.
func (s *Store) Tree(listed *workspace.Sources) *Tree {
	return s.trees.Get(listed, func() *Tree {
		t := &Tree{store: s, listed: listed}
		for _, found := range listed.Files {
			if familyOf(found.Path) != noFamily || found.Named && !isOwn(found.Path) {
				t.found = append(t.found, found)
			}
		}
		t.records = make([]*record, len(t.found))
		flagged := make([]*File, len(t.found))
		s.onAllCores(len(t.found), func(w *worker, i int) {
			if t.records[i] = s.record(w, t.found[i].Path); t.records[i].hasKeyword || t.records[i].err != nil {
				flagged[i] = s.scanned(t.found[i], t.records[i])
				flagged[i].catalogued()
			}
		})
		t.flagged = slices.DeleteFunc(flagged, func(f *File) bool { return f == nil })
		for _, found := range listed.Unreadable {
			if family := familyOf(found.Path); family != noFamily {
				source, _ := s.workspace.Load(found)
				t.unread = append(t.unread, Unread{source, found.Err, family == unknownFamily && !errors.Is(found.Err, fs.ErrPermission)})
			}
		}
		return t
	})
}

// Size returns how many files were searched.
func (t *Tree) Size() int { return len(t.found) }

func (t *Tree) has(f *File) bool { return t != nil && t.listed.Has(f.Path) }

// query is a word to seek.
type query struct {
	word  string
	match match
}

type match uint8

const (
	// anywhere matches in any letter case, also inside a longer name.
	anywhere match = iota
	// asName matches a whole name, and asConstant only one on a line that may define a constant.
	asName
	asConstant
)

func (q query) foundIn(text []byte, isCode bool) bool {
	if q.match == anywhere {
		return search.NewWord(q.word).In(text)
	}
	for at := 0; ; at++ {
		size := bytes.Index(text[at:], []byte(q.word))
		if size < 0 {
			return false
		}
		at += size
		before, after := text[:at], text[at+len(q.word):]
		// A flag writes -D before the name, and Kconfig CONFIG_.
		starts := len(before) == 0 || !code.IsNameByte(before[len(before)-1]) || bytes.HasSuffix(before, []byte("-D")) || bytes.HasSuffix(before, []byte("CONFIG_"))
		if starts && (len(after) == 0 || !code.IsNameByte(after[0])) && (q.match == asName || !isCode || mayDefine(before, after)) {
			return true
		}
	}
}

// mayDefine reports whether a name between two texts may be defined there. It spares reading each file that
// has a common word such as "level" in a comment.
func mayDefine(before, after []byte) bool {
	const nearby = 200
	before = before[max(0, len(before)-nearby):]
	line := bytes.TrimSpace(before[bytes.LastIndexByte(before, '\n')+1:])
	after = bytes.TrimLeft(after[:min(len(after), nearby)], " \t")
	return len(line) == 0 || len(after) == 0 || bytes.IndexByte([]byte(`=,}{[(:"'`), after[0]) >= 0 ||
		bytes.Contains(line, []byte("define")) || bytes.Contains(line, []byte("const")) || bytes.Contains(line, []byte("enum"))
}

// holding returns the files that have what a query seeks, in the order of their paths.
func (t *Tree) holding(q query) []*File { return t.search(q).files }

func (t *Tree) search(q query) holders {
	if t == nil {
		return holders{}
	}
	return t.holders.Get(q, func() holders {
		word := search.NewWord(q.word)
		var candidates []int
		for i, r := range t.records {
			if r.summary.MayHold(word) {
				candidates = append(candidates, i)
			}
		}
		files := make([]*File, len(candidates))
		t.store.onAllCores(len(candidates), func(w *worker, k int) {
			if i := candidates[k]; t.store.holds(w, t.found[i].Path, t.records[i], q) {
				files[k] = t.store.scanned(t.found[i], t.records[i])
				files[k].read() // Here it is done on all cores.
			}
		})
		return holders{slices.Clone(slices.DeleteFunc(files, func(f *File) bool { return f == nil })), len(candidates)}
	})
}
