package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/readers/firmware"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/schema"
)

// maxSearchedBytes bounds the firmware text that one HCL file has searched, a file counting once for each key.
const maxSearchedBytes = 32 << 20

const errTooMuchFirmware = language.LimitError("this file's links search more than the limit of 32 MiB of firmware text")

type search struct {
	source *diagnostics.Source
	key    string
	scale  float64
}

// ScanCache keeps what was read from firmware files from one run to the next.
type ScanCache struct{}

// firmwareRun is what the devices of a run share.
type firmwareRun struct {
	// globs and readings spare a search for each device that shares a link.
	globs    memo.Map[*schema.Firmware, matches]
	readings memo.Map[search, firmware.Reading]
}

// Sources lists every file that the device's results depend on, by name.
func (d *Device) Sources() []*diagnostics.Source {
	sources := append([]*diagnostics.Source{d.File.Source}, d.File.Includes...)
	for _, link := range d.Firmware {
		for _, reading := range link.Readings {
			sources = append(sources, reading.Source)
		}
	}
	slices.SortFunc(sources, func(a, b *diagnostics.Source) int { return strings.Compare(a.RepoPath, b.RepoPath) })
	return slices.Compact(sources)
}

// firmwareUsedBy returns firmware files that a file's devices read, among them any of the targets.
// It reports true if there may be more.
func (r *run) firmwareUsedBy(file *schema.File, _ map[string]bool) (paths []string, unsure bool) {
	for _, block := range file.Firmware {
		matched, err := r.workspace.Glob(block.Span.Source, block.File)
		paths, unsure = append(paths, matched...), unsure || err != nil
	}
	return paths, unsure
}

// firmwareLines returns the summary's lines on firmware settings.
func (r *Result) firmwareLines() []string { return nil }

func (l *linker) link(d *Device) { d.Firmware = l.linksOf(d.Channels) }

// linker reads the firmware blocks of one HCL file.
type linker struct {
	*run
	links    map[*schema.Firmware]checks.Link
	searched map[search]bool
	bytes    int
}

func (r *run) newLinker() *linker {
	return &linker{run: r, links: map[*schema.Firmware]checks.Link{}, searched: map[search]bool{}}
}

// linksOf reads the blocks that a device's channels use.
func (l *linker) linksOf(channels []assess.Channel) []*checks.Link {
	var links []*checks.Link
	byBlock := map[*schema.Firmware]*checks.Link{}
	for _, c := range channels {
		for _, block := range c.Firmware {
			if byBlock[block] == nil {
				if _, known := l.links[block]; !known {
					l.links[block] = l.read(block)
				}
				link := l.links[block]
				byBlock[block], links = &link, append(links, &link)
			}
			byBlock[block].Channels = append(byBlock[block].Channels, c)
		}
	}
	return links
}

func (l *linker) read(block *schema.Firmware) checks.Link {
	matched := l.globs.Get(block, func() matches {
		paths, err := l.workspace.Glob(block.Span.Source, block.File)
		return matches{paths, err}
	})
	link := checks.Link{Firmware: block, Err: matched.err}
	var searches []search
	for _, path := range matched.paths {
		source, err := l.workspace.Open(path)
		if err != nil {
			link.Err = fmt.Errorf("%s: %w", source.Name, err)
			continue
		}
		s := search{source, block.Key, block.Scale}
		if !l.searched[s] {
			l.searched[s], l.bytes = true, l.bytes+len(source.Text())
		}
		if l.bytes > maxSearchedBytes {
			link.Err = errTooMuchFirmware
			return link
		}
		searches = append(searches, s)
	}
	for _, s := range searches {
		link.Readings = append(link.Readings, l.readings.Get(s, func() firmware.Reading { return firmware.Read(s.source, s.key, s.scale) }))
	}
	return link
}

type matches struct {
	paths []string
	err   error
}
