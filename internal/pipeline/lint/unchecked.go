package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/support/memo"
)

// includedDevices returns the files with a device that the units include, and that are not among them.
func (r *run) includedDevices(units []*unit) []workspace.Found {
	seen := map[*diagnostics.Source]bool{}
	for _, u := range units {
		seen[u.source] = u.file != nil
	}
	var found []workspace.Found
	for _, u := range units {
		if u.file == nil {
			continue
		}
		for _, included := range u.file.Includes {
			if !seen[included] && syntax.HasDevice(included.Text()) {
				found = append(found, workspace.Found{Path: r.workspace.Path(included), Included: true})
			}
			seen[included] = true
		}
	}
	return found
}

// unchecked returns the places that walks passed over, less the files that came in by another way.
func (r *run) unchecked(units []*unit) []workspace.Unchecked {
	places := r.workspace.Noted()
	if len(places) == 0 {
		return nil
	}
	read := map[string]bool{}
	for _, u := range units {
		if read[u.Path] = true; u.file != nil {
			for _, included := range u.file.Includes {
				read[r.workspace.Path(included)] = true
			}
		}
	}
	return slices.DeleteFunc(places, func(p workspace.Unchecked) bool { return read[p.Real] })
}

// withoutDevice names the directories in which there is neither a device nor an error.
func (r *run) withoutDevice(dirs []string, units []*unit) []string {
	holds := map[string]bool{}
	for _, u := range units {
		for at := range workspace.Upwards(u.Path) {
			if holds[at] || !u.matters() {
				break
			}
			holds[at] = true
		}
	}
	var empty []string
	for _, dir := range dirs {
		if !holds[dir] {
			empty = append(empty, r.workspace.Name(dir))
		}
	}
	return empty
}

var commentedDevice = memo.Pattern(`(?im)^[ \t#/*]*(device[ \t]+"[^"\n]*")[ \t]*\{`)

// reportEmptied warns of a .rf.hcl file that has lost its device. One that others include may show a
// device in a comment, as an example.
func (u *unit) reportEmptied(isIncluded bool) {
	if u.file == nil || u.matters() || len(u.file.Broken) > 0 || !syntax.IsOwnName(u.Path) && !syntax.IsOwnName(u.Name) {
		return
	}
	text := u.source.Text()
	d := diagnostics.Diagnostic{Code: syntax.CodeUnjudged, Severity: diagnostics.Warning, Span: u.source.Span(0, 0)}
	switch at := commentedDevice().FindStringSubmatchIndex(text); {
	case at != nil && (!isIncluded || syntax.IsBlank(text)):
		d.Span = u.source.Span(at[2], at[3])
		d.Title, d.Help = "this device is commented out, so it is not checked", "take it out of the comment, or delete the file if the product is gone"
	case syntax.IsBlank(text):
		d.Title, d.Help = u.source.Name+" describes nothing, so nothing in it is checked", "restore its device, or delete the file if the product is gone"
	default:
		return
	}
	u.file.Diagnostics = append(u.file.Diagnostics, d)
}

// UncheckedLines says which places were not looked at, in a line for each reason.
func (r *Result) UncheckedLines() []string {
	const namedUpTo = 5
	var reasons, lines []string
	paths := map[string][]string{}
	for _, place := range r.Unchecked {
		if place.Kind == workspace.GitFailed {
			lines = append(lines, fmt.Sprintf("In %s, %s.", folderName(place.Path), place.Reason))
			continue
		}
		if paths[place.Reason] == nil {
			reasons = append(reasons, place.Reason)
		}
		paths[place.Reason] = append(paths[place.Reason], place.Path)
	}
	for _, reason := range reasons {
		all := paths[reason]
		named := strings.Join(all[:min(len(all), namedUpTo)], ", ")
		if len(all) > namedUpTo {
			named += fmt.Sprintf(" and %d more", len(all)-namedUpTo)
		}
		lines = append(lines, fmt.Sprintf("Not checked: %s (%s).", named, reason))
	}
	return lines
}

func folderName(path string) string {
	if strings.Trim(path, "./") == "" {
		return "this repository"
	}
	return path
}
