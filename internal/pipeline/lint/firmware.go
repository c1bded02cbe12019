package lint

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/readers/firmware"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/schema"
)

// maxSearchedBytes bounds the firmware text that the links of one HCL file name, a file counting once for each key.
const maxSearchedBytes = 32 << 20

const errTooMuchFirmware = language.LimitError("this file's links search more than the limit of 32 MiB of firmware text")

// maxSettings bounds the settings of one HCL file's devices together.
const maxSettings = 200_000

const errTooManySettings = language.LimitError("this file's devices have more than the limit of 200,000 firmware settings between them")

// ScanCache keeps what was read from firmware files from one run to the next. Its zero value is ready to use.
type ScanCache = firmware.Cache

// firmwareRun is what the devices of a run share.
type firmwareRun struct {
	storeOnce sync.Once
	store     *firmware.Store
	globs     memo.Map[*schema.Firmware, matches]
	// scans has the blocks that were searched for as its key, since devices with the same blocks find the same.
	scans memo.Map[string, *firmware.Scan]
}

type matches struct {
	paths []string
	err   error
}

func (r *run) firmwareStore() *firmware.Store {
	r.storeOnce.Do(func() { r.store = firmware.NewStore(r.workspace, r.Files, r.Scans) })
	return r.store
}

func (r *run) glob(block *schema.Firmware) matches {
	return r.globs.Get(block, func() matches {
		if block.File == "" {
			return matches{}
		}
		paths, err := r.workspace.Glob(block.Span.Source, block.File)
		return matches{paths, err}
	})
}

// Sources lists every file that the device's results depend on, by name.
func (d *Device) Sources() []*diagnostics.Source {
	sources := slices.Concat([]*diagnostics.Source{d.File.Source}, d.File.Includes, d.FirmwareFiles())
	slices.SortFunc(sources, func(a, b *diagnostics.Source) int { return strings.Compare(a.RepoPath, b.RepoPath) })
	return slices.Compact(sources)
}

func valuesOf(texts []schema.Text) []string {
	values := make([]string, len(texts))
	for i, text := range texts {
		values[i] = text.Value
	}
	return values
}

// firmwareUsedBy returns firmware files that a file's devices read, among them any of the targets.
// It reports true if there may be more.
func (r *run) firmwareUsedBy(file *schema.File, targets map[string]bool) (paths []string, unsure bool) {
	for _, block := range file.Firmware {
		matched := r.glob(block)
		paths, unsure = append(paths, matched.paths...), unsure || matched.err != nil
	}
	// What a device with errors would scan is not known, so any source file may be one of its own.
	mayScan := len(file.Broken) > 0 || len(file.Devices) == 0 && len(file.Diagnostics) > 0
	mayScan = mayScan && slices.ContainsFunc(append([]*diagnostics.Source{file.Source}, file.Includes...), func(s *diagnostics.Source) bool {
		return sourcesBlock().MatchString(s.Text())
	})
	for target := range targets {
		scans := func(d *schema.Device) bool {
			s := d.Sources
			return s != nil && r.workspace.WouldScan(s.Span.Source, valuesOf(s.Paths), valuesOf(s.Exclude), target)
		}
		if firmware.MaySetPower(target) && (mayScan || slices.ContainsFunc(file.Devices, scans)) {
			paths = append(paths, target)
		}
	}
	return paths, unsure
}

var sourcesBlock = memo.Pattern(`(?im)^[^#/\n]*\bsources\s*\{`)

// linker reads the firmware of one HCL file's devices.
type linker struct {
	*run
	links           map[*schema.Firmware]opened
	searched        map[search]bool
	bytes, settings int
}

type opened struct {
	files   []*firmware.File
	sources []*diagnostics.Source
	err     error
}

type search struct {
	file *firmware.File
	key  string
}

func (r *run) newLinker() *linker {
	return &linker{run: r, links: map[*schema.Firmware]opened{}, searched: map[search]bool{}}
}

// link finds a device's settings and judges them.
func (l *linker) link(d *Device) {
	var request firmware.Request
	block := d.Device.Sources
	if block != nil {
		request = l.scanOf(d, block)
	}
	d.Firmware = l.linksOf(d.Channels)
	if block == nil && len(d.Firmware) == 0 {
		return
	}
	var blocks strings.Builder
	fmt.Fprintf(&blocks, "%p", request.Tree)
	for _, skip := range request.Skips {
		fmt.Fprintf(&blocks, " %p", skip.Skip)
	}
	for _, link := range d.Firmware {
		request.Links = append(request.Links, firmware.Link{Firmware: link.Firmware, Files: l.links[link.Firmware].files})
		fmt.Fprintf(&blocks, " %p %d", link.Firmware, len(link.Files))
	}
	scan := &firmware.Scan{}
	if l.settings <= maxSettings {
		scan = l.scans.Get(blocks.String(), func() *firmware.Scan { return firmware.Find(request) })
	}
	if l.settings += len(scan.Sites); l.settings > maxSettings {
		if scan = (&firmware.Scan{}); block != nil {
			d.SourceFaults = append(d.SourceFaults, checks.SourceFault{Text: block.Paths[0], Err: errTooManySettings})
		}
		for _, link := range d.Firmware {
			link.Err = errTooManySettings
		}
	}
	d.JudgeFirmware(scan)
}

func (l *linker) scanOf(d *Device, block *schema.Sources) firmware.Request {
	from := block.Span.Source
	listed := l.workspace.Sources(from, valuesOf(block.Paths), valuesOf(block.Exclude))
	l.workspace.Note(listed.Unchecked...)
	for _, fault := range listed.Faults {
		d.SourceFaults = append(d.SourceFaults, checks.SourceFault{Text: entryOf(block, fault), Err: fault.Err})
	}
	request := firmware.Request{Tree: l.firmwareStore().Tree(listed)}
	for _, skip := range block.Skips {
		names := func(path string) bool { return l.workspace.WouldScan(skip.Span.Source, []string{skip.File}, nil, path) }
		request.Skips = append(request.Skips, firmware.Skip{Skip: skip, Names: names})
	}
	d.Scanned = request.Tree.Size()
	return request
}

func entryOf(block *schema.Sources, fault workspace.Fault) schema.Text {
	if fault.InExclude {
		return block.Exclude[fault.Index]
	}
	return block.Paths[fault.Index]
}

// linksOf opens the files of the blocks that a device's channels use.
func (l *linker) linksOf(channels []assess.Channel) []*checks.Link {
	var links []*checks.Link
	byBlock := map[*schema.Firmware]*checks.Link{}
	for _, c := range channels {
		for _, block := range c.Firmware {
			if byBlock[block] == nil {
				if _, known := l.links[block]; !known {
					l.links[block] = l.open(block)
				}
				byBlock[block] = &checks.Link{Firmware: block, Files: l.links[block].sources, Err: l.links[block].err}
				links = append(links, byBlock[block])
			}
			byBlock[block].Channels = append(byBlock[block].Channels, c)
		}
	}
	return links
}

func (l *linker) open(block *schema.Firmware) opened {
	matched := l.glob(block)
	o := opened{err: matched.err}
	for _, path := range matched.paths {
		file := l.firmwareStore().Open(path)
		if file.Err != nil {
			o.err = fmt.Errorf("%s: %w", file.Source.Name, file.Err)
			continue
		}
		if s := (search{file, block.Key}); !l.searched[s] {
			l.searched[s], l.bytes = true, l.bytes+len(file.Source.Text())
		}
		if l.bytes > maxSearchedBytes {
			return opened{err: errTooMuchFirmware}
		}
		o.files, o.sources = append(o.files, file), append(o.sources, file.Source)
	}
	return o
}
