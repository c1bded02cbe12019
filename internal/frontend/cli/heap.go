package cli

import (
	"os"
	"runtime/debug"
)

// boundHeap has the collector work harder as the heap nears 1 GiB, unless the user has set a limit. A diff
// holds two checks and a report a whole document, and with their garbage the largest files would pass it.
func boundHeap() {
	const heapBytes = 850 << 20
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(heapBytes)
	}
}
