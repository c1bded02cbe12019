// Package memo works a value out once, when it is first needed.
package memo

import "sync"

// Map is ready to use, and safe for concurrent use.
type Map[K comparable, V any] struct {
	mutex  sync.Mutex
	values map[K]func() V
}

// Get returns a key's value. The first caller's function makes it, and other callers of that key wait.
func (m *Map[K, V]) Get(key K, create func() V) V {
	m.mutex.Lock()
	if m.values == nil {
		m.values = map[K]func() V{}
	}
	value := m.values[key]
	if value == nil {
		value = sync.OnceValue(create)
		m.values[key] = value
	}
	m.mutex.Unlock()
	return value()
}
