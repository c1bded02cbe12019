package diff

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// fileWaivers sorts the waivers that can bear on a file's devices, used or not.
type fileWaivers struct {
	// own holds those inside each device, by its extent, and shared those outside all.
	own    map[diagnostics.Span][]*checks.Waiver
	shared []*checks.Waiver
}

func (r *run) waiversOf(d *lint.Device) *fileWaivers {
	if len(d.InForce) == 0 {
		return &fileWaivers{}
	}
	if known := r.fileWaivers[d.File]; known != nil {
		return known
	}
	f := &fileWaivers{own: map[diagnostics.Span][]*checks.Waiver{}}
	for _, w := range d.InForce {
		if top := outermost(w.Target); language.Same(top.Name, language.Device.Name) {
			f.own[top.Span] = append(f.own[top.Span], w)
		} else {
			f.shared = append(f.shared, w)
		}
	}
	r.fileWaivers[d.File] = f
	return f
}

func outermost(item *syntax.Item) *syntax.Item {
	for item.Parent != nil && item.Parent.Parent != nil {
		item = item.Parent
	}
	return item
}

// linkKey returns the key of the firmware block in which a waiver stands, since such blocks have no label.
func linkKey(item *syntax.Item) string {
	for ; item != nil; item = item.Parent {
		if !language.Same(item.Name, language.Firmware.Name) {
			continue
		}
		for _, attribute := range item.Children {
			if language.Same(attribute.Name, "key") {
				return attribute.Value.Text()
			}
		}
	}
	return ""
}

// waiverPlace identifies a waiver by its code and the blocks around its target, so that it survives moved lines.
func waiverPlace(w *checks.Waiver) string {
	key := w.Code + "\x00" + linkKey(w.Target)
	for item := w.Target; item != nil; item = item.Parent {
		if key += "\x00" + strings.ToLower(item.Name); !language.Same(item.Name, language.Device.Name) {
			key += "\x00" + item.Label
		}
	}
	return key
}

// widening says how a waiver's terms go beyond another's, or is empty.
func widening(old, now *checks.Waiver) string {
	switch {
	case old.Until != "" && (now.Until == "" || now.Until > old.Until):
		return "longer"
	case old.MaxDBm != nil && (now.MaxDBm == nil || *now.MaxDBm > *old.MaxDBm):
		return "higher"
	case old.Until == "" && now.Until != "" && now.Used && !old.Used:
		return "new" // Only with a date does it cover an error.
	}
	return ""
}

// freshWaiver is a waiver that none in the same place at the base accounts for.
type freshWaiver struct {
	*checks.Waiver
	// how is "new", "longer" or "higher".
	how string
}

func freshWaivers(base, head []*checks.Waiver) []freshWaiver {
	before := map[string][]*checks.Waiver{}
	for _, w := range base {
		place := waiverPlace(w)
		before[place] = append(before[place], w)
	}
	var fresh []freshWaiver
	for _, w := range head {
		switch olds := before[waiverPlace(w)]; {
		case len(olds) == 0:
			fresh = append(fresh, freshWaiver{w, "new"})
		case !slices.ContainsFunc(olds, func(old *checks.Waiver) bool { return widening(old, w) == "" }):
			fresh = append(fresh, freshWaiver{w, widening(olds[0], w)})
		}
	}
	return fresh
}

func (c *comparison) waivers() {
	base, head := c.waiversOf(c.old), c.waiversOf(c.now)
	own := base.own[c.old.Extent]
	fresh := freshWaivers(own, head.own[c.now.Extent])
	if files := (pair[*schema.File]{c.old.File, c.now.File}); files.base == nil {
		// A new device does not make the waivers of a file that it includes new, unless it needs them.
		fresh = freshWaivers(nil, slices.Concat(head.own[c.now.Extent], c.now.Waivers))
	} else if len(head.shared) > 0 {
		if _, known := c.sharedWaivers[files]; !known {
			c.sharedWaivers[files] = freshWaivers(base.shared, head.shared)
		}
		c.sharedWaivers[files] = slices.DeleteFunc(c.sharedWaivers[files], func(w freshWaiver) bool { return c.reportedWaivers[w.Waiver] })
		fresh = append(fresh, c.sharedWaivers[files]...)
	}
	reach := pair[*reach]{&reach{device: c.old}, &reach{device: c.now}}
	for _, w := range fresh {
		moved := func(old *checks.Waiver) bool { return c.spend(1) && c.hasMoved(old, w.Waiver, reach) }
		if c.reportedWaivers[w.Waiver] || slices.ContainsFunc(own, moved) || slices.ContainsFunc(base.shared, moved) {
			continue
		}
		terms := w.Code
		if w.Until != "" {
			terms += " until " + w.Until
		}
		if w.MaxDBm != nil {
			terms += " up to " + decimal.Plain(*w.MaxDBm) + " dBm"
		} else if w.how == "higher" {
			terms += " at any power"
		}
		c.reportedWaivers[w.Waiver] = true
		c.weaken("waiver", w.Comment, fmt.Sprintf("%s waiver of %s: %s", w.how, terms, w.Reason))
	}
}

// hasMoved reports whether a waiver is an old one under another label, or in a template or local, and covers no more.
func (c *comparison) hasMoved(old, now *checks.Waiver, reach pair[*reach]) bool {
	if old.Code != now.Code || old.Reason != now.Reason || widening(old, now) != "" ||
		breadth(now.Target) > breadth(old.Target) || linkKey(old.Target) != linkKey(now.Target) {
		return false
	}
	covered := reach.head.of(now.Target.Span)
	if len(covered) == 0 {
		return language.Same(old.Target.Name, now.Target.Name) && len(reach.base.of(old.Target.Span)) == 0
	}
	before := reach.base.of(old.Target.Span)
	for channel := range covered {
		if !c.spend(1) || !before[c.channels.past[channel]] {
			return false
		}
	}
	return true
}

// breadth orders targets by how much may yet be added below them.
func breadth(item *syntax.Item) int {
	wide := []*language.Block{language.Channel, language.Mode, language.Radio, language.Locals, language.Device}
	return slices.IndexFunc(wide, func(b *language.Block) bool { return item.IsBlock && language.Same(b.Name, item.Name) })
}

// reach finds the channels for which something in a part of the text holds.
type reach struct {
	device *lint.Device
	places map[*diagnostics.Source][]channelPlace
	known  map[diagnostics.Span]map[*assess.Channel]bool
}

type channelPlace struct {
	start   int
	channel *assess.Channel
}

func (r *reach) index() {
	r.places, r.known = map[*diagnostics.Source][]channelPlace{}, map[diagnostics.Span]map[*assess.Channel]bool{}
	for _, c := range pointers(r.device.Channels) {
		spans := []diagnostics.Span{c.Radio.Span, c.Mode.Span, c.Span, c.FrequencyMHz.Span, c.TuneUp.Span, c.TuneUp.Declared.Span, c.TuneUp.Declared.Use}
		if c.Radio.Template != nil {
			spans = append(spans, c.Radio.Template.Span)
		}
		for _, n := range []*schema.Number{c.MeasuredDBm, c.GainDBi, c.DutyCycle, c.CertifiedMaxDBm} {
			if n != nil {
				spans = append(spans, n.Span, n.Use)
			}
		}
		for _, link := range c.Firmware {
			spans = append(spans, link.Span)
		}
		for _, span := range slices.Compact(spans) {
			r.places[span.Source] = append(r.places[span.Source], channelPlace{span.Start, c})
		}
	}
	for _, places := range r.places {
		slices.SortFunc(places, func(a, b channelPlace) int { return a.start - b.start })
	}
}

func (r *reach) of(target diagnostics.Span) map[*assess.Channel]bool {
	if r.places == nil {
		r.index()
	}
	if r.known[target] == nil {
		channels, places := map[*assess.Channel]bool{}, r.places[target.Source]
		for i := sort.Search(len(places), func(i int) bool { return places[i].start >= target.Start }); i < len(places) && places[i].start < target.End; i++ {
			channels[places[i].channel] = true
		}
		r.known[target] = channels
	}
	return r.known[target]
}
