package lint

import (
	"fmt"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/readers/firmware"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/text/decimal"
)

// Scanned is what a scan without a device found.
type Scanned struct {
	*workspace.Workspace
	// Settings holds what the catalogue finds. None has a status or radios.
	Settings []*checks.Setting
	// Files is how many files were searched, and Unread holds those that may set power and could not be read.
	Files  int
	Unread []firmware.Unread
	// Unchecked holds the places that were not looked into.
	Unchecked []workspace.Unchecked

	names map[string]bool
}

// Has reports whether a file, which may come from another run, was searched.
func (s *Scanned) Has(source *diagnostics.Source) bool { return s.names[source.Name] }

// Scan finds the settings in the files and folders that the options name. It reads no HCL.
func Scan(options Options) (*Scanned, error) {
	files, err := options.Workspace()
	if err != nil {
		return nil, err
	}
	listed, err := files.SourcesAt(options.Paths, options.Exclude)
	if err != nil {
		return nil, err
	}
	tree := firmware.NewStore(files, options.Files, options.Scans).Tree(listed)
	found := firmware.Find(firmware.Request{Tree: tree})
	scanned := &Scanned{Workspace: files, Files: tree.Size(), Unread: found.Unread, Unchecked: listed.Unchecked}
	scanned.names = make(map[string]bool, len(listed.Files))
	for _, file := range listed.Files {
		scanned.names[files.Name(file.Path)] = true
	}
	for _, site := range found.Sites {
		scanned.Settings = append(scanned.Settings, checks.SettingOf(site, site.Own))
	}
	return scanned, nil
}

// firmwareLines returns the summary's lines on firmware settings.
func (r *Result) firmwareLines() []string {
	var read, skipped, defaults int
	var unscanned []string
	for _, d := range r.Devices {
		if d.Device.Sources == nil {
			unscanned = append(unscanned, fmt.Sprintf("%q", d.Label))
		}
		for _, s := range d.Settings {
			switch {
			case s.Default:
				defaults++
			case s.Status == checks.StatusSkipped:
				read, skipped = read+1, skipped+1
			default:
				read++
			}
		}
	}
	var sentences []string
	if read+defaults > 0 || len(unscanned) < len(r.Devices) {
		found := "Firmware: " + decimal.Count(read, "setting")
		if skipped > 0 {
			found += fmt.Sprintf(" (%d skipped)", skipped)
		}
		if defaults > 0 {
			found += " and " + decimal.Count(defaults, "stated default")
		}
		sentences = append(sentences, found+".")
	}
	switch {
	case len(unscanned) == 1:
		sentences = append(sentences, "Device "+unscanned[0]+" has no sources block, so its firmware was not scanned.")
	case len(unscanned) > 1:
		sentences = append(sentences, decimal.Count(len(unscanned), "device")+" have no sources block, so their firmware was not scanned.")
	}
	return sentences
}
