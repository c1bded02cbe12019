package diff

import "slices"

// pair is one thing at the base and in the work tree.
type pair[T any] struct{ base, head T }

// matching finds the old self of each thing in the work tree, by one likeness after another.
type matching[T comparable] struct {
	// past leads from the work tree to the base, and future the other way.
	past, future map[T]T
	// gone and added hold what is still unmatched, in order.
	gone, added []T
}

func newMatching[T comparable](base, head []T) *matching[T] {
	return &matching[T]{past: make(map[T]T, len(head)), future: make(map[T]T, len(base)), gone: slices.Clone(base), added: slices.Clone(head)}
}

// by matches things that have the same key, in order. An empty key matches nothing.
func (m *matching[T]) by(key func(T) string) *matching[T] { return m.among(key, nil) }

// among is like by, but takes the most alike of the first few with the same key, if any is alike at all.
func (m *matching[T]) among(key func(T) string, likeness func(base, head T) int) *matching[T] {
	const mostCandidates = 8
	if len(m.gone) == 0 || len(m.added) == 0 {
		return m
	}
	waiting := map[string][]T{}
	for _, old := range m.gone {
		k := key(old)
		waiting[k] = append(waiting[k], old)
	}
	delete(waiting, "")
	m.added = slices.DeleteFunc(m.added, func(now T) bool {
		k := key(now)
		candidates, best, most := waiting[k], -1, 0
		if likeness == nil && len(candidates) > 0 {
			best = 0
		}
		for i := 0; likeness != nil && i < min(len(candidates), mostCandidates); i++ {
			if score := likeness(candidates[i], now); score > most {
				best, most = i, score
			}
		}
		if best < 0 {
			return false
		}
		m.past[now], m.future[candidates[best]] = candidates[best], now
		copy(candidates[1:], candidates[:best])
		waiting[k] = candidates[1:]
		return true
	})
	m.gone = slices.DeleteFunc(m.gone, func(old T) bool {
		_, matched := m.future[old]
		return matched
	})
	return m
}

// present returns the work tree's side of a thing from either side. One that is gone stays itself.
func (m *matching[T]) present(x T) T {
	if now, matched := m.future[x]; matched {
		return now
	}
	return x
}

// anyKey lets everything match.
func anyKey[T any](T) string { return "any" }

// budget bounds the searches that are not linear. Once it is spent, what they would have excused is reported.
type budget int

const searchSteps = 20_000_000

func (b *budget) spend(steps int) bool {
	*b -= budget(steps)
	return *b >= 0
}
