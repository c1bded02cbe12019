package diff

import (
	"crypto/sha256"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/firmware"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// Paths are compared twice: by their text, for the files to come, and by the files that they name today.

func cleanPath(written string) string { return path.Clean(strings.ReplaceAll(written, `\`, "/")) }

// pathsBeyond returns the inner paths and globs that no outer one takes in. If the list grew, the inner
// ones are the base's, and one whose file or folder is gone need not be kept.
func (r *run) pathsBeyond(inner, outer []schema.Value, grew bool) []schema.Value {
	innerSide, outerSide := r.head, r.base
	if grew {
		innerSide, outerSide = outerSide, innerSide
	}
	same := map[string]bool{}
	for _, v := range outer {
		same[cleanPath(v.Text)] = true
	}
	return slices.DeleteFunc(slices.Clone(inner), func(v schema.Value) bool {
		if same[cleanPath(v.Text)] {
			return true
		}
		dir := filepath.Dir(innerSide.Path(v.Span.Source))
		plain := cleanPath(v.Text)
		if wild := strings.IndexAny(plain, "*?[{"); wild >= 0 {
			plain = path.Dir(plain[:wild])
		}
		const stepsPerGlob = 100
		return grew && !r.exists(filepath.Join(dir, plain)) || slices.ContainsFunc(outer, func(o schema.Value) bool {
			return r.spend(stepsPerGlob) && outerSide.WouldScan(o.Span.Source, []string{o.Text}, nil, filepath.Join(dir, cleanPath(v.Text)))
		})
	})
}

// statedPaths has each path count from the block's file, also if a local of another file holds it.
func statedPaths(h schema.Header) stated {
	s := statedBy(h)
	for i := range s.attributes {
		v := &s.attributes[i].Value
		for _, item := range append(pointers(v.List), v) {
			if item.Span.Source != h.Span.Source {
				item.Span = h.Span
			}
		}
	}
	return s
}

// linkTerms tells a link from any that states something else. It is empty for no link.
func (r *run) linkTerms(link *schema.Firmware) string {
	if link == nil {
		return ""
	}
	return r.terms.Get(link, func() string {
		var lines []string
		for _, a := range link.Attributes() {
			lines = append(lines, a.Name+"="+a.Text)
		}
		slices.Sort(lines)
		// A list of levels can be long, and many channels share it.
		sum := sha256.Sum256([]byte(strings.Join(lines, "\x00")))
		return string(sum[:])
	})
}

func weakens(found []difference) bool {
	return slices.ContainsFunc(found, func(d difference) bool { return d.weaker })
}

func (c *comparison) sources() {
	old, now := c.old.Device.Sources, c.now.Device.Sources
	var oldSkips []*schema.Skip
	switch {
	case now == nil && old == nil:
		return
	case now == nil:
		c.note(scope{}, dropped(language.Sources, c.now.Span, "the firmware's sources are no longer scanned"))
		return
	case old != nil:
		oldSkips = old.Skips
		found := c.fields(language.Sources.Attributes, statedPaths(old.Header), statedPaths(now.Header), circumstances{owner: "the sources"})
		if c.note(scope{}, found...); !weakens(found) {
			c.scannedFiles(old, now)
		}
	}
	pinned := func(s *schema.Skip) string { return s.Key + "\x00" + strings.Join(strings.Fields(s.Value), "") }
	skips := newMatching(oldSkips, now.Skips).by(func(s *schema.Skip) string { return pinned(s) + "\x00" + cleanPath(s.File) }).by(pinned)
	for _, skip := range now.Skips {
		past := skips.past[skip]
		if past == nil {
			c.newSkips[skip] = true
			c.note(scope{}, added(language.Skip, skip.Span, fmt.Sprintf("new skip of %s in %s: %s", language.Brief(skip.Key), language.Brief(skip.File), skip.Reason)))
			continue
		}
		// The two have the same value, blanks aside.
		base, head := statedPaths(past.Header).with("value", schema.Value{}), statedPaths(skip.Header).with("value", schema.Value{})
		c.note(scope{}, c.fields(language.Skip.Attributes, base, head, circumstances{owner: "the skip"})...)
	}
}

func scanned(w *workspace.Workspace, from *diagnostics.Source, s *schema.Sources) *workspace.Sources {
	values := func(texts []schema.Text) []string {
		var list []string
		for _, text := range texts {
			list = append(list, text.Value)
		}
		return list
	}
	return w.Sources(from, values(s.Paths), values(s.Exclude))
}

// scannedFiles finds what the block's text does not show: a moved device file, or a new line in an ignore file.
func (c *comparison) scannedFiles(old, now *schema.Sources) {
	lists := pair[*workspace.Sources]{scanned(c.base.Workspace, old.Span.Source, old), scanned(c.head.Workspace, now.Span.Source, now)}
	lost, known := c.unscanned[lists]
	if !known {
		from, _ := c.unignored.Open(c.head.Path(now.Span.Source)) // It has just been read.
		for _, f := range slices.Concat(lists.base.Files, scanned(c.unignored, from, now).Files) {
			if !lists.head.Has(f.Path) && firmware.MaySetPower(f.Path) && c.exists(f.Path) {
				lost = append(lost, f.Path)
			}
		}
		slices.Sort(lost)
		lost = slices.Compact(lost)
		c.unscanned[lists] = lost
	}
	if len(lost) > 0 {
		c.weaken(language.Sources.Name, now.Span, "the scan now leaves out "+c.someFiles(lost))
	}
}

// oldIgnores is the work tree with the base's .rflintignore files. It shows the new files that a new line hides.
type oldIgnores struct {
	workspace.FS
	base workspace.FS
}

func (o oldIgnores) ReadFile(path string, limit int) ([]byte, error) {
	if filepath.Base(path) == ".rflintignore" {
		return o.base.ReadFile(path, limit)
	}
	return o.FS.ReadFile(path, limit)
}

func (r *run) someFiles(paths []string) string {
	if len(paths) == 1 {
		return r.head.Name(paths[0])
	}
	return r.head.Name(paths[0]) + " and " + decimal.Count(len(paths)-1, "other file")
}

func linkName(f *schema.Firmware) string {
	switch {
	case f.Key == "":
		return "the firmware's default_dbm"
	case f.File == "":
		return "the firmware link to " + language.Brief(f.Key)
	}
	return "the firmware link to " + language.Brief(f.Key) + " in " + language.Brief(f.File)
}

func (c *comparison) links(old, now *assess.Channel) {
	if len(old.Firmware) == 0 {
		return // What a new link does to the settings shows there.
	}
	links := newMatching(old.Firmware, now.Firmware).
		by(c.linkTerms).
		by(func(f *schema.Firmware) string { return f.Key + "\x00" + cleanPath(f.File) }).
		by(func(f *schema.Firmware) string { return f.Key })
	for _, link := range links.gone {
		c.changedLinks[link] = true
		c.note(scope{}, dropped(language.Firmware, now.Radio.Span, linkName(link)+" was dropped from "+modeOrRadio(now)))
	}
	for _, link := range now.Firmware {
		if past := links.past[link]; past != nil {
			found := c.link(pair[*schema.Firmware]{past, link})
			if c.note(scope{}, found...); weakens(found) {
				c.changedLinks[past], c.changedLinks[link] = true, true
			}
		}
	}
}

// modeOrRadio names the innermost of the two that a channel is in.
func modeOrRadio(now *assess.Channel) string {
	if now.Mode.Label == "" {
		return named(language.Radio, now.Radio.Label)
	}
	return named(language.Mode, now.Mode.Label) + " of " + named(language.Radio, now.Radio.Label)
}

func (r *run) link(p pair[*schema.Firmware]) []difference {
	if found, known := r.linkChanges[p]; known {
		return found
	}
	found := r.fields(language.Firmware.Attributes, statedPaths(p.base.Header), statedPaths(p.head.Header), circumstances{owner: linkName(p.head)})
	if p.base.File != "" && p.head.File != "" && !weakens(found) {
		after := r.linked(r.head, p.head.Span.Source, p.head.File)
		lost := slices.DeleteFunc(slices.Clone(r.linked(r.base, p.base.Span.Source, p.base.File)), func(file string) bool {
			_, kept := slices.BinarySearch(after, file)
			return kept || !r.exists(file)
		})
		if len(lost) > 0 {
			found = append(found, difference{"file", p.head.FileSpan, linkName(p.head) + " no longer reads " + r.someFiles(lost), true})
		}
	}
	r.linkChanges[p] = found
	return found
}

type globKey struct {
	from    *diagnostics.Source
	pattern string
}

// linked returns the files of a link, sorted. If there are none, the check says why.
func (r *run) linked(side *lint.Result, from *diagnostics.Source, pattern string) []string {
	key := globKey{from, pattern}
	if _, known := r.globs[key]; !known {
		r.globs[key], _ = side.Glob(from, pattern)
	}
	return r.globs[key]
}
