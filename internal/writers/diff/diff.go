// Package diff compares the devices in a work tree with those at a git revision.
package diff

import (
	"errors"
	"fmt"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/git"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/text/decimal"
)

// Diff is what changed since a revision.
type Diff struct {
	// Base is the revision as it was given, and Commit what it named.
	Base, Commit string
	Changes      []Change
	Weakenings   []Weakening
	// NewErrors holds new errors other than verdicts, which are among the changes.
	NewErrors []diagnostics.Diagnostic
	// Notes says what could not be compared, and which firmware settings changed.
	Notes []string
	// Devices counts the devices on either side.
	Devices int
}

// NewFailures counts what fails now and did not at the base.
func (d *Diff) NewFailures() int {
	count := len(d.NewErrors)
	for _, c := range d.Changes {
		if c.NewlyFails {
			count++
		}
	}
	return count
}

// Run lints the paths in the work tree and at a revision, and compares the two.
func Run(options lint.Options, revision string) (*Diff, error) {
	head, err := lint.Run(options)
	if err != nil {
		return nil, err
	}
	root, named, err := repository(head, options)
	if err != nil {
		return nil, err
	}
	commit, err := git.Commit(root, revision)
	if err != nil {
		return nil, err
	}
	files, err := workspace.OpenRevision(root, commit)
	if err != nil {
		return nil, err
	}
	defer files.Close()
	// The whole base is read, since a device may have come from anywhere in it.
	options.Files, options.Paths = files, []string{root}
	for _, path := range named {
		if _, _, err := files.Resolve(path); err == nil {
			options.Paths = append(options.Paths, path)
		}
	}
	base, err := lint.Run(options)
	if err != nil {
		return nil, err
	}

	d := &Diff{Base: revision, Commit: commit}
	for _, p := range pairDevices(base, head, named) {
		d.Devices++
		d.Changes = append(d.Changes, changes(p)...)
		d.Weakenings = append(d.Weakenings, weakenings(p, options.Today)...)
		d.NewErrors = append(d.NewErrors, newDeviceErrors(p)...)
		d.Notes = append(d.Notes, firmwareChanges(p)...)
	}
	d.NewErrors = diagnostics.Sorted(append(d.NewErrors, newReadingErrors(base, head)...))
	if n := len(readingErrors(head)); n > 0 {
		d.Notes = append(d.Notes, fmt.Sprintf("The work tree has %s in reading its files, so some devices may not be compared.", decimal.Count(n, "error")))
	}
	if n := len(readingErrors(base)); n > 0 {
		d.Notes = append(d.Notes, fmt.Sprintf("The base has %s in reading its files, so some devices may show as added.", decimal.Count(n, "error")))
	}
	return d, nil
}

// repository returns the one work tree that holds the named paths, and their real paths.
func repository(head *lint.Result, options lint.Options) (root string, named []string, err error) {
	for _, given := range options.Paths {
		path := workspace.RealPath(workspace.Absolute(options.Dir, given))
		switch own := head.GitRoot(path); {
		case own == "":
			return "", nil, fmt.Errorf("%s is not in a git repository", given)
		case root != "" && own != root:
			return "", nil, errors.New("the paths are in different git repositories")
		default:
			root, named = own, append(named, path)
		}
	}
	return root, named, nil
}

func isReadingError(d diagnostics.Diagnostic) bool {
	return d.Code == "syntax" || d.Code == "invalid" || d.Code == "limit"
}

func readingErrors(r *lint.Result) []diagnostics.Diagnostic {
	return slices.DeleteFunc(slices.Clone(r.Diagnostics), func(d diagnostics.Diagnostic) bool { return !isReadingError(d) })
}

// beyond returns the diagnostics of head that outnumber those of base with the same key.
func beyond(base, head []diagnostics.Diagnostic, key func(diagnostics.Diagnostic) string) []diagnostics.Diagnostic {
	known := map[string]int{}
	for _, d := range base {
		known[key(d)]++
	}
	var fresh []diagnostics.Diagnostic
	for _, d := range head {
		if known[key(d)]--; known[key(d)] < 0 {
			fresh = append(fresh, d)
		}
	}
	return fresh
}

func newReadingErrors(base, head *lint.Result) []diagnostics.Diagnostic {
	return beyond(readingErrors(base), readingErrors(head), func(d diagnostics.Diagnostic) string { return d.Span.Source.RepoPath + d.Title })
}

func newDeviceErrors(p pair) []diagnostics.Diagnostic {
	var sides [2][]diagnostics.Diagnostic
	for i, device := range []*lint.Device{p.base, p.head} {
		if device != nil {
			sides[i] = slices.DeleteFunc(slices.Clone(device.Errors), func(d diagnostics.Diagnostic) bool {
				return isReadingError(d) || d.Code == "not-exempt" || d.Code == "not-covered" || d.Code == "simultaneous"
			})
		}
	}
	return beyond(sides[0], sides[1], func(d diagnostics.Diagnostic) string { return d.Code + d.Title })
}
