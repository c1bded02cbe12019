// Package lint is the one pipeline behind check, diff, report and the language server:
// find files, load them, evaluate their devices and run the checks.
package lint

import (
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/support/parallel"
	"github.com/rflint/rflint/schema"
)

// Options says what to lint, and how.
type Options struct {
	Files workspace.FS
	// Dir is the working directory, from which Paths and Exclude count.
	Dir            string
	Paths, Exclude []string
	// Roots holds an editor's folders, which stand in for a repository outside git.
	Roots []string
	// Tracked hides the files that git does not track, as a fresh clone would.
	Tracked bool
	// Allowed holds folders outside the repository, from Dir, that files may refer to. Only the user may name them.
	Allowed []string
	// Rules and MarginDB, unless nil, replace what the devices state.
	Rules    []*evaluator.RuleSet
	MarginDB *float64
	// NoAdvice leaves out the advised powers, for a caller that shows no finding.
	NoAdvice bool
	// Today decides which ignore comments have expired.
	Today time.Time
	// Progress, if set, is told after each file how many are done. Calls may overlap.
	Progress func(done, total int)
	// Cache, if not nil, keeps the lists of files from one run to the next.
	Cache *workspace.Cache
	// Scans, if not nil, keeps what was read from firmware files from one run to the next.
	Scans *ScanCache
}

// Result is what a run found. Everything in it is in a fixed order.
type Result struct {
	*workspace.Workspace
	// Files holds rflint's files that were checked, and Devices their devices without errors of form.
	Files       []*schema.File
	Devices     []*Device
	Diagnostics []diagnostics.Diagnostic
	// Skipped holds the files that are another tool's, and that no device uses.
	Skipped []string
	// Empty holds the named directories in which there was no device.
	Empty []string
	// Unreadable holds those of the diagnostics that are about files that could not be read.
	Unreadable []diagnostics.Diagnostic
	// Unchecked holds the places that may have a device or firmware, and were not looked at.
	Unchecked []workspace.Unchecked
}

// unit is one file that was found, and what became of it.
type unit struct {
	workspace.Found
	source *diagnostics.Source
	// file is nil for a file that is not rflint's, or that could not be read.
	file       *schema.File
	unreadable *diagnostics.Diagnostic
	devices    []*Device
	// isUser is set for a file that came in because it uses a named one.
	isUser bool
}

type run struct {
	Options
	workspace *workspace.Workspace
	loader    *schema.Loader
	firmwareRun
}

// Workspace returns a view of the files as the options scope it.
func (o Options) Workspace() (*workspace.Workspace, error) {
	allowed, err := workspace.Folders(o.Dir, o.Allowed)
	if err != nil {
		return nil, err
	}
	return workspace.New(o.Files, o.Dir, o.Roots...).With(workspace.Scope{Tracked: o.Tracked, Allowed: allowed, Cache: o.Cache}), nil
}

// Run lints. It fails only if it cannot start: what is wrong in the files is in the diagnostics.
func Run(options Options) (*Result, error) {
	files, err := options.Workspace()
	if err != nil {
		return nil, err
	}
	r := &run{Options: options, workspace: files, loader: schema.NewLoader(files.Follow)}
	found, dirs, err := files.Find(options.Paths, options.Exclude)
	if err != nil {
		return nil, err
	}
	units := r.each(found, r.check)
	units = append(units, r.each(r.includedDevices(units), r.check)...)
	users, used := r.users(units, dirs)
	units = append(units, users...)
	if len(users) > 0 {
		units = append(units, r.each(r.includedDevices(units), r.check)...)
	}
	slices.SortFunc(units, func(a, b *unit) int { return strings.Compare(a.source.Name, b.source.Name) })

	result := &Result{Workspace: files, Empty: r.withoutDevice(dirs, units), Unchecked: r.unchecked(units)}
	for _, u := range units {
		switch {
		case u.unreadable != nil:
			result.Unreadable = append(result.Unreadable, *u.unreadable)
		case u.file != nil:
			result.Files, result.Devices = append(result.Files, u.file), append(result.Devices, u.devices...)
			for _, included := range u.file.Includes {
				used[files.Path(included)] = true
			}
		}
	}
	for _, u := range units {
		if u.file == nil && u.unreadable == nil && !used[u.Path] {
			result.Skipped = append(result.Skipped, u.source.Name)
		}
		u.reportEmptied(used[u.Path])
	}
	result.Diagnostics = diagnostics.Sorted(append(r.waive(units, dirs), result.Unreadable...))
	return result, nil
}

func (r *run) check(u *unit) {
	r.load(u)
	r.evaluate(u)
}

// matters reports whether the unit has a device or an error.
func (u *unit) matters() bool {
	return u.unreadable != nil || u.file != nil && (len(u.devices) > 0 || syntax.HasError(u.file.Diagnostics))
}

// each makes a unit of every file and works on them on all cores.
func (r *run) each(found []workspace.Found, work func(*unit)) []*unit {
	units := make([]*unit, len(found))
	var done atomic.Int64
	parallel.For(len(found), func(i int) {
		units[i] = &unit{Found: found[i]}
		if work(units[i]); r.Progress != nil {
			r.Progress(int(done.Add(1)), len(found))
		}
	})
	return units
}

func (r *run) load(u *unit) {
	var err error
	u.source, err = r.workspace.Load(u.Found)
	switch {
	case err != nil && (u.Err != nil || syntax.IsHCL(u.Name)):
		// Whose file it is cannot be told, so it is not passed over.
		problem := syntax.Unreadable(u.source.Span(0, 0), "cannot read "+u.source.Name, err)
		problem.Help = "if it holds no device, list it in .rflintignore"
		u.unreadable = &problem
	case err == nil && (u.Included || u.IsRflint(u.source)):
		u.file = r.loader.Load(u.source)
	}
}
