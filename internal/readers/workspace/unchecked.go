package workspace

import (
	"cmp"
	"slices"
)

// Unchecked is a place that may hold a device or firmware, and that was not looked at.
type Unchecked struct {
	// Path is the name to show, and Real the real path.
	Path, Real string
	Kind       Kind
	// Reason says why in plain words.
	Reason string
	// target is where a link leads.
	target string
}

// Kind is a reason not to look at a place.
type Kind int

// The kinds, in the order in which they are reported.
const (
	// GitFailed is a work tree of which git could not say what it should hold.
	GitFailed Kind = iota
	Submodule
	Sparse
	Deleted
	DirectoryLink
	RflintIgnored
	GitIgnored
	Untracked
)

func (k Kind) reason() string {
	return [...]string{
		GitFailed:     "git cannot list the tracked files, so any that are missing go unnoticed, and ignored ones were checked too",
		Submodule:     "a submodule that is not checked out; run git submodule update --init",
		Sparse:        "outside the sparse checkout",
		Deleted:       "tracked by git, but missing from the work tree",
		DirectoryLink: "a link to a directory, which is not followed",
		RflintIgnored: "hidden by .rflintignore",
		GitIgnored:    "ignored by git",
		Untracked:     "not tracked by git",
	}[k]
}

func (w *Workspace) place(path string, kind Kind) Unchecked {
	return Unchecked{Path: w.Name(path), Real: path, Kind: kind, Reason: kind.reason()}
}

// Note records places that were not looked at, such as those of [Sources].
func (w *Workspace) Note(places ...Unchecked) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.unchecked = append(w.unchecked, places...)
}

// Noted returns the places that were not looked at, by kind and path.
func (w *Workspace) Noted() []Unchecked {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return sortUnchecked(slices.Clone(w.unchecked))
}

func sortUnchecked(places []Unchecked) []Unchecked {
	slices.SortFunc(places, func(a, b Unchecked) int { return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Path, b.Path)) })
	return slices.Compact(places)
}

// uncovered drops the links to directories that are covered by their own paths.
func uncovered(places []Unchecked, covered func(target string) bool) []Unchecked {
	return slices.DeleteFunc(places, func(u Unchecked) bool { return u.Kind == DirectoryLink && covered(u.target) })
}
