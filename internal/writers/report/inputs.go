package report

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/text/decimal"
)

// home is the file that declares a device. The exhibit's paths count from its folder.
type home struct {
	result *lint.Result
	dir    string
	// sources holds the file and its includes, and own their listing once it is worked out.
	sources []*diagnostics.Source
	own     *inputs
	// digests is shared by all exhibits, so that a file is hashed once however many devices use it.
	digests map[*diagnostics.Source]string
}

// inputs is the files that an exhibit rests on.
type inputs struct {
	// files gives each one's SHA-256, in the order of their names.
	files facts
	// hash is the SHA-256 of what sha256sum prints for them.
	hash string
}

func (h *home) relative(path string) string {
	path, _ = filepath.Rel(h.dir, path)
	return filepath.ToSlash(path)
}

func (h *home) name(s *diagnostics.Source) string { return h.relative(h.result.Path(s)) }

func (h *home) place(s diagnostics.Span) string {
	return fmt.Sprintf("%s:%d", h.name(s.Source), s.Range().Start.Line)
}

func (h *home) list(sources []*diagnostics.Source) *inputs {
	var in inputs
	for _, s := range sources {
		if h.digests[s] == "" {
			h.digests[s] = fmt.Sprintf("%x", sha256.Sum256(s.Encode(s.Text())))
		}
		in.files = append(in.files, fact{h.name(s), h.digests[s]})
	}
	slices.SortFunc(in.files, func(a, b fact) int { return strings.Compare(a.name, b.name) })
	in.files = slices.Compact(in.files)
	listing := sha256.New()
	for _, file := range in.files {
		_, _ = fmt.Fprintf(listing, "%s  %s\n", file.value, file.name) // A hash takes every write.
	}
	in.hash = fmt.Sprintf("%x", listing.Sum(nil))
	return &in
}

func (e *exhibit) inputs() *inputs {
	if d := e.device; d != nil && (len(d.Firmware) > 0 || d.Device.Sources != nil) {
		return e.list(d.Sources())
	}
	if e.own == nil {
		e.own = e.list(e.sources)
	}
	return e.own
}

// hashedFiles is the most files whose own hashes are printed. More would fill a page with hashes.
const hashedFiles = 24

func (e *exhibit) record(version string) []block {
	in := e.inputs()
	record := facts{{"Calculated with", "rflint " + version}, {"SHA-256 of the inputs", in.hash}}
	if len(in.files) <= hashedFiles {
		record = append(record, in.files...)
	} else {
		names := make([]string, len(in.files))
		for i, file := range in.files {
			names[i] = file.name
		}
		record = append(record, fact{"Inputs", strings.Join(names, ", ")})
	}
	return section(2, "Record", paragraph("This is an engineering check of the declared figures, not a certification."), record)
}

// namedPlaces is the most places that an exhibit names as not examined.
const namedPlaces = 20

// unchecked lists the places that may hold a device or firmware, and that the run did not look at.
func (h *home) unchecked() []string {
	places := h.result.Unchecked
	var items []string
	for _, place := range places[:min(len(places), namedPlaces)] {
		reason := place.Reason
		if place.Kind == workspace.GitFailed {
			reason = "git could not say which files belong to it" // Git's own words can hold an absolute path.
		}
		items = append(items, h.relative(place.Real)+": "+reason+".")
	}
	if more := len(places) - len(items); more > 0 {
		items = append(items, decimal.Count(more, "further place")+".")
	}
	return items
}
