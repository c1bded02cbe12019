package firmware

import "github.com/rflint/rflint/internal/language"

const (
	// maxSites bounds the settings of one request.
	maxSites = 50_000
	// maxDefinitions bounds how many definitions its names come to, each counting once for each function that uses it.
	maxDefinitions = 500_000
	// A summary cannot rule out a short name, so each is sought in every file. maxPasses bounds how often the
	// sources are searched over, beyond freeSearches files.
	maxPasses, freeSearches = 30, 20_000

	errTooManyUses  = language.LimitError("it uses the names that are sought more than the limit of 10,000 times")
	errTooManySites = language.LimitError("with it the firmware has more than the limit of 50,000 settings")
	tooManyNames    = "%s is past the limit on the definitions and searches that a device's values may need"
)

// budget counts the work of following names.
type budget struct {
	definitions, searches int
	sought                map[query]bool
}

func (f *finder) isSpent() bool {
	return f.budget.definitions > maxDefinitions || f.tree != nil && f.budget.searches > freeSearches+maxPasses*f.tree.Size()
}

// isFull reports whether there is no room for a file's settings, and notes the first such file.
func (f *finder) isFull(file *File) bool {
	if len(f.sites) >= maxSites && f.overflow == nil {
		f.overflow = file
	}
	return f.overflow != nil
}
