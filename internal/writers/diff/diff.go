// Package diff compares the devices in a work tree with those at a git revision.
//
// It doubts by default. The language's table says which way each attribute and block is stricter,
// and any other change is a weakening.
package diff

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/git"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// Diff is what changed since a revision.
type Diff struct {
	// Base is the revision as it was given, and Commit what it named.
	Base, Commit string
	Changes      []Change
	Settings     []SettingChange
	Weakenings   []Weakening
	// NewErrors holds the errors that are new or worse, other than verdicts, which are among the changes.
	NewErrors []diagnostics.Diagnostic
	// Notes says what could not be compared, and what was renamed.
	Notes []string
	// Devices counts the devices on either side.
	Devices int
}

// NewFailures counts what fails now and did not at the base, or failed by less.
func (d *Diff) NewFailures() int {
	count := len(d.NewErrors)
	for i := range d.Changes {
		if d.Changes[i].NewlyFails {
			count++
		}
	}
	return count
}

// Run lints the paths in the work tree and at a revision, and compares the two.
func Run(options lint.Options, revision string) (*Diff, error) {
	root, named, err := repository(options)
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
	d, err := compare(options, files, root, named)
	if err != nil {
		return nil, err
	}
	d.Base, d.Commit = revision, commit
	return d, nil
}

// repository returns the one work tree that holds the named paths, and their real paths.
func repository(options lint.Options) (root string, named []string, err error) {
	files := workspace.New(options.Files, options.Dir)
	for _, given := range options.Paths {
		path, _, err := options.Files.Resolve(workspace.Absolute(options.Dir, given))
		if err != nil {
			return "", nil, fmt.Errorf("%s: %w", given, workspace.Cause(err))
		}
		switch own := files.GitRoot(path); {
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

// run is what the devices of one diff share.
type run struct {
	*Diff
	budget
	base, head *lint.Result
	files      pair[workspace.FS]
	// unignored is the work tree as the ignore files of the base would have it.
	unignored *workspace.Workspace
	named     map[string]bool
	// unread holds the files and submodules of the base in which a device may have gone unjudged.
	unread map[string]*schema.File

	terms           memo.Map[*schema.Firmware, string]
	globs           map[globKey][]string
	linkChanges     map[pair[*schema.Firmware]][]difference
	unscanned       map[pair[*workspace.Sources]][]string
	fileWaivers     map[*schema.File]*fileWaivers
	sharedWaivers   map[pair[*schema.File]][]freshWaiver
	reportedWaivers map[*checks.Waiver]bool
}

func compare(options lint.Options, baseFiles workspace.FS, root string, named []string) (*Diff, error) {
	r := &run{
		Diff: &Diff{}, budget: searchSteps, files: pair[workspace.FS]{baseFiles, options.Files}, named: map[string]bool{},
		globs: map[globKey][]string{}, linkChanges: map[pair[*schema.Firmware]][]difference{}, unscanned: map[pair[*workspace.Sources]][]string{},
		fileWaivers: map[*schema.File]*fileWaivers{}, sharedWaivers: map[pair[*schema.File]][]freshWaiver{}, reportedWaivers: map[*checks.Waiver]bool{},
	}
	// The whole base is read, since a device may have come from anywhere in it.
	past := options
	past.Files, past.Paths, past.Progress, past.NoAdvice = baseFiles, []string{root}, nil, true
	for _, path := range named {
		r.named[path] = true
		if _, _, err := baseFiles.Resolve(path); err == nil {
			past.Paths = append(past.Paths, path)
		}
	}
	var failed pair[error]
	var both sync.WaitGroup
	both.Go(func() { r.base, failed.base = lintSide(past) })
	r.head, failed.head = lintSide(options)
	if both.Wait(); failed.head != nil || failed.base != nil {
		return nil, cmp.Or(failed.head, failed.base)
	}

	options.Files = oldIgnores{options.Files, baseFiles}
	var err error
	if r.unignored, err = options.Workspace(); err != nil {
		return nil, err
	}
	r.readingErrors()
	for _, p := range r.pairDevices() {
		r.Devices++
		r.compareDevice(p)
	}
	r.NewErrors = diagnostics.Sorted(r.NewErrors)
	return r.Diff, nil
}

// lintSide lets go of the findings that the rows stand for, which can take more memory than the rest.
func lintSide(options lint.Options) (*lint.Result, error) {
	result, err := lint.Run(options)
	if err != nil {
		return nil, err
	}
	result.Diagnostics = slices.Clone(slices.DeleteFunc(result.Diagnostics, func(d diagnostics.Diagnostic) bool { return !isReadingError(d) }))
	for _, d := range result.Devices {
		d.Findings = slices.Clone(slices.DeleteFunc(d.Findings, func(f checks.Finding) bool { return slices.Contains(verdicts, f.Code) }))
		d.Errors, d.Warnings = nil, nil
	}
	return result, nil
}

// readingErrors deals with what could not be read on either side.
func (r *run) readingErrors() {
	base, head := readingErrors(r.base), readingErrors(r.head)
	for _, d := range newMatching(base, head).by(func(d *diagnostics.Diagnostic) string { return d.Span.Source.RepoPath + d.Title }).added {
		r.NewErrors = append(r.NewErrors, *d)
	}
	if len(head) > 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("The work tree has %s in reading its files, so some devices may not be compared.", decimal.Count(len(head), "error")))
	}
	if len(base) > 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("The base has %s in reading its files, so some devices may show as added.", decimal.Count(len(base), "error")))
	}
	r.Notes = append(r.Notes, r.head.UncheckedLines()...)

	r.unread = map[string]*schema.File{}
	for _, file := range r.base.Files {
		if syntax.HasError(file.Diagnostics) {
			r.unread[r.base.Path(file.Source)] = file
		}
	}
	for _, d := range r.base.Unreadable {
		r.unread[r.base.Path(d.Span.Source)] = nil
	}
	for _, place := range r.base.Unchecked {
		if place.Kind != workspace.Submodule {
			continue
		}
		r.unread[place.Real] = nil
		if !slices.ContainsFunc(r.head.Unchecked, func(u workspace.Unchecked) bool { return u.Real == place.Real }) {
			r.Notes = append(r.Notes, fmt.Sprintf("Not read at the base: %s (%s).", place.Path, place.Reason))
		}
	}
}

// doubtUnreadBase is for a device that may only look new. What cannot be compared must not pass a gate.
func (c *comparison) doubtUnreadBase() {
	for path := range workspace.Upwards(c.head.Path(c.now.File.Source)) {
		if file, unread := c.unread[path]; unread && (file == nil || len(file.Devices) == 0 || len(file.Broken) > 0) {
			c.weaken("base", c.now.Span, fmt.Sprintf("%s could not be read at the base, so the device was not compared", c.head.Name(path)))
			return
		}
	}
}
