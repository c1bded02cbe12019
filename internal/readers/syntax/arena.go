package syntax

import (
	"sync"

	"github.com/rflint/rflint/diagnostics"
)

// arena holds the memory of one outline. Most outlines are dropped as soon as they are decoded, and
// using their memory again saves a fifth of all that a run allocates.
type arena struct {
	items    slab[Item]
	children slab[*Item]
	texts    slab[diagnostics.Span]
	// all is for the outline's list of items, and open for the children of the blocks that are not yet closed.
	all, open []*Item
}

var arenas = sync.Pool{New: func() any { return &arena{} }}

// Release gives up the memory of the outline that a root belongs to. None of its items may be used afterwards.
func (root *Item) Release() {
	a := root.arena
	a.items.reset()
	a.children.reset()
	a.texts.reset()
	arenas.Put(a)
}

// slab hands out zeroed parts of a block, and takes a larger block when that is used up.
type slab[T any] struct{ block []T }

func (s *slab[T]) take(n int) []T {
	const least, most = 64, 4096
	if len(s.block)+n > cap(s.block) {
		s.block = make([]T, 0, max(n, least, min(2*cap(s.block), most)))
	}
	s.block = s.block[:len(s.block)+n]
	return s.block[len(s.block)-n : len(s.block) : len(s.block)]
}

func (s *slab[T]) reset() {
	clear(s.block)
	s.block = s.block[:0]
}
