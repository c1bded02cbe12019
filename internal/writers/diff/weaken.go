package diff

import (
	"fmt"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/writers/jsondoc"
	"github.com/rflint/rflint/schema"
)

// Weakening is a change that is not known to make the check stricter.
type Weakening struct {
	// Kind is the attribute or block that changed, or "waiver", "setting", "base" or a check's code.
	Kind    string `json:"kind"`
	Device  string `json:"device"`
	Message string `json:"message"`
	jsondoc.Place
}

// comparison is one device on both sides. A side that lacks it has a device with nothing in it.
type comparison struct {
	*run
	label string
	// old and now are the device at the base and in the work tree.
	old, now *lint.Device
	parts
	tests
	seen map[difference]bool
	// stricter holds the changes that should be stricter, by what they apply to.
	stricter map[scope][]difference
	compared map[comparedSettings]bool
	// changedLinks and newSkips hold blocks with a weakening of their own, which their settings need not repeat.
	changedLinks map[*schema.Firmware]bool
	newSkips     map[*schema.Skip]bool
	settingsIndex
}

// scope is a radio, or the channels that share some settings. The zero value is the device.
type scope struct {
	radio    *schema.Radio
	settings *schema.Settings
}

func (r *run) compareDevice(p pair[*lint.Device]) {
	c := &comparison{
		run: r, old: p.base, now: p.head, seen: map[difference]bool{}, stricter: map[scope][]difference{},
		compared: map[comparedSettings]bool{}, changedLinks: map[*schema.Firmware]bool{}, newSkips: map[*schema.Skip]bool{},
	}
	nothing := &lint.Device{Input: checks.Input{Device: &assess.Device{Device: &schema.Device{}}}}
	switch {
	case p.head == nil:
		c.now, c.label = nothing, p.base.Label
	case p.base == nil:
		c.old, c.label = nothing, p.head.Label
	default:
		c.label = p.head.Label
	}
	c.parts, c.tests = pairParts(c.old, c.now), testsOf(c.now)
	switch {
	case p.head == nil:
		c.note(scope{}, dropped(language.Device, p.base.Span, "the device is no longer checked"))
	case p.base == nil:
		c.doubtUnreadBase()
	default:
		c.device()
		c.compareChannels()
		c.newParts()
		c.groups()
		c.newWarnings()
	}
	if p.head != nil {
		c.sources()
		c.waivers()
	}
	c.newErrors(c.settings(p.base != nil && p.head != nil))
	c.rows()
}

func (c *comparison) note(in scope, found ...difference) {
	for _, d := range found {
		switch {
		case !d.weaker:
			c.stricter[in] = append(c.stricter[in], d)
		case !c.seen[d]:
			c.seen[d] = true
			c.Weakenings = append(c.Weakenings, Weakening{Kind: d.kind, Device: c.label, Message: d.message, Place: jsondoc.PlaceOf(d.at)})
		}
	}
}

func (c *comparison) weaken(kind string, at diagnostics.Span, message string) {
	c.note(scope{}, difference{kind, at, message, true})
}

func named(spec *language.Block, label string) string { return fmt.Sprintf("%s %q", spec.Name, label) }

func (c *comparison) device() {
	c.note(scope{}, c.fields(language.Device.Attributes, statedBy(c.old.Header), statedBy(c.now.Header), circumstances{owner: "the device"})...)
	c.renamed(language.Device, c.old.Label, c.now.Label)
	for _, e := range c.exposures.gone {
		c.note(scope{}, dropped(language.Exposure, c.now.Span, named(language.Exposure, e.Label)+" was dropped"))
	}
	for _, radio := range c.radios.gone {
		c.note(scope{}, dropped(language.Radio, c.now.Span, named(language.Radio, radio.Label)+" is no longer checked"))
	}
	oldIndex := indexOf(c.old.Exposures)
	for i, e := range c.now.Exposures {
		if old := c.exposures.past[e]; old != nil {
			c.renamed(language.Exposure, old.Label, e.Label)
			c.exposure(pair[int]{oldIndex[old], i})
		}
	}
	for _, radio := range c.now.Radios {
		if old := c.radios.past[radio]; old != nil {
			c.renamed(language.Radio, old.Label, radio.Label)
			c.own(language.Radio, old.Header, radio.Header, scope{radio: radio})
		}
	}
}

func (c *comparison) renamed(spec *language.Block, old, now string) {
	if old != now {
		c.Notes = append(c.Notes, fmt.Sprintf("%s: %s is compared with the former %q.", c.label, named(spec, now), old))
	}
}

func indexOf[T comparable](list []T) map[T]int {
	index := make(map[T]int, len(list))
	for i, x := range list {
		index[x] = i
	}
	return index
}

// exposure compares one of the device's exposures, and then as it is for each radio that has more to it.
func (c *comparison) exposure(index pair[int]) {
	old, now := c.old.Exposures[index.base], c.now.Exposures[index.head]
	base, head, in := statedBy(old.Header), statedBy(now.Header), circumstances{owner: named(language.Exposure, now.Label)}
	c.note(scope{}, c.fields(language.Exposure.Attributes, base, head, in)...)
	over := func(outer stated, own *schema.Exposure) stated {
		return stated{append(own.Attributes(), outer.attributes...), outer.at}
	}
	for _, radio := range c.now.Radios {
		past := c.radios.past[radio]
		if past == nil {
			continue
		}
		before, after := past.Exposures[index.base], radio.Exposures[index.head]
		if in.tested = c.testedRadios[radioIn{radio, index.head}]; in.tested || before != old || after != now {
			c.note(scope{radio: radio}, c.fields(language.Exposure.Attributes, over(base, before), over(head, after), in)...)
		}
	}
}

// own compares what a radio, mode or channel states for itself alone.
func (c *comparison) own(spec *language.Block, base, head schema.Header, in scope) {
	if len(ownAttributes[spec]) > 0 {
		c.note(in, c.fields(ownAttributes[spec], statedBy(base), statedBy(head), circumstances{owner: named(spec, head.Label)})...)
	}
}

// ownAttributes leaves out what channels inherit, and frequencies, which are compared by what they cover.
var ownAttributes = func() map[*language.Block][]*language.Attribute {
	own := map[*language.Block][]*language.Attribute{}
	for _, spec := range []*language.Block{language.Radio, language.Mode, language.Channel} {
		own[spec] = slices.DeleteFunc(slices.Clone(spec.Attributes), func(a *language.Attribute) bool {
			return slices.Contains(language.Inherited.Attributes, a) || a.Stricter.Direction == language.Resolved ||
				a.Name == "frequency_mhz" || a.Name == "band_mhz" || a.Name == "band"
		})
	}
	return own
}()

// doubtfulWarnings are about what is no longer judged as it is meant, which no attribute shows.
var doubtfulWarnings = []string{"firmware-dynamic", "unjudged", "suspect-unit"}

func (c *comparison) newWarnings() {
	doubtful := func(d *lint.Device) []*checks.Finding {
		return slices.DeleteFunc(pointers(d.Findings), func(f *checks.Finding) bool {
			return f.Severity != diagnostics.Warning || !slices.Contains(doubtfulWarnings, f.Code)
		})
	}
	m := newMatching(doubtful(c.old), doubtful(c.now)).
		by(func(f *checks.Finding) string { return f.Code + f.Span.Source.RepoPath + f.Span.Text() }).
		by(func(f *checks.Finding) string { return f.Code + f.Span.Text() })
	for _, f := range m.added {
		c.weaken(f.Code, f.Span, f.Title)
	}
}

// doubtKinderResult is for a change that should be stricter and is not. The rules are not monotonic: a
// nearer separation can bring in a method that ignores the antenna's gain.
func (c *comparison) doubtKinderResult(channels []assess.Channel, outcome func() string) {
	if len(c.seen) > 0 {
		return // The reviewer has a reason to look already, and it may be the cause.
	}
	var suspects []difference
	for _, channel := range channels {
		suspects = append(append(suspects, c.stricter[scope{radio: channel.Radio}]...), c.stricter[scope{settings: channel.Settings}]...)
	}
	if suspects = append(suspects, c.stricter[scope{}]...); len(suspects) == 0 {
		return
	}
	// What a SAR test depends on is also what decides between a rule set's methods.
	d := suspects[max(0, slices.IndexFunc(suspects, func(d difference) bool {
		a, _ := language.AnyAttribute(d.kind)
		return a == nil || a.Stricter.Tested
	}))]
	c.weaken(d.kind, d.at, d.message+", and "+outcome())
}
