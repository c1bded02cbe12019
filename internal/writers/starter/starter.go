// Package starter writes what rflint init starts a project with: a draft device that matches the
// firmware beside it, and the pre-commit hook.
package starter

import (
	_ "embed"
	"path/filepath"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
)

//go:embed blank.rf.hcl
var blank string

// Draft is a device file, with what its writer should be told.
type Draft struct {
	Text string
	// Files and Settings count what was scanned and found. Without a setting, the text is all placeholders.
	Files, Settings int
	Vendored        []Folder
	Radios          []Radio
	// Open holds the settings that need a link or a skip.
	Open []Open
	// Fails is set if a rule is not met at the placeholder figures, and Errors counts all that check finds.
	Fails  bool
	Errors int

	// path is the file's, and tree the folder that it scans. Both are real paths.
	path, tree string
}

// New drafts the device file at a real path. It scans the file's folder or, if that sets no power, the
// working directory above it. It writes nothing.
func New(options lint.Options, path string) (*Draft, error) {
	options.Scans = &lint.ScanCache{}
	d, err := survey(options, path, filepath.Dir(path))
	if err == nil && d.Settings == 0 && d.tree != options.Dir && workspace.Within(options.Dir, d.tree) {
		if w := workspace.New(options.Files, options.Dir); w.Root(d.tree) == w.Root(options.Dir) {
			d, err = survey(options, path, options.Dir)
		}
	}
	if err != nil || d.Settings == 0 {
		return d, err
	}
	// The draft is judged as check will judge it, so that what is listed as open is exactly what check reports.
	options.Files, options.Paths = workspace.Overlay{path: []byte(d.write())}, []string{path}
	result, err := lint.Run(options)
	if err != nil {
		return nil, err
	}
	d.Errors = result.Count(diagnostics.Error)
	for _, device := range result.Devices {
		d.Open = append(d.Open, openSettings(result, device, filepath.Dir(path))...)
		d.Fails = d.Fails || slices.ContainsFunc(device.Errors, func(e diagnostics.Diagnostic) bool {
			return e.Code == "not-exempt" || e.Code == "simultaneous"
		})
	}
	d.Text = d.write()
	return d, nil
}

func survey(options lint.Options, path, tree string) (*Draft, error) {
	d := &Draft{Text: blank, path: path, tree: tree}
	files, err := workspace.New(options.Files, options.Dir).SourcesAt([]string{tree}, nil)
	if err != nil {
		return nil, err
	}
	d.Vendored = vendoredFolders(tree, files.Files)

	options.Dir = tree
	for i, folder := range d.Vendored {
		// The count is only a warning of what is left out, so an SDK that cannot be scanned stops nothing.
		options.Paths = []string{folder.Path}
		if inside, err := lint.Scan(options); err == nil {
			d.Vendored[i].Settings = len(inside.Settings)
		}
	}
	options.Paths = []string{"."}
	for _, folder := range d.Vendored {
		options.Exclude = append(options.Exclude, "./"+folder.glob())
	}
	scanned, err := lint.Scan(options)
	if err != nil {
		return nil, err
	}
	d.Files, d.Settings, d.Radios = scanned.Files, len(scanned.Settings), radiosFor(scanned.Settings)
	return d, nil
}

// Open is a setting that cannot be judged as it stands, with the blocks that would account for it.
type Open struct {
	*checks.Setting
	// Link is empty if there is nothing that a link could name.
	Link, Skip []string
}

// openSettings lists the device's open settings. Of those that one skip would cover, it lists the first.
func openSettings(result *lint.Result, device *lint.Device, dir string) []Open {
	var open []Open
	seen := map[[3]string]bool{}
	for _, s := range device.Settings {
		if s.Status != checks.StatusUnreadable && s.Status != checks.StatusUnlinked {
			continue
		}
		file := PathFrom(dir, result.Path(s.At.Source))
		if key := [3]string{file, s.Key, s.Value}; !seen[key] {
			seen[key], open = true, append(open, Open{s, linkBlock(s), SkipBlock(s, file)})
		}
	}
	return open
}
