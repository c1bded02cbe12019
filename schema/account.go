package schema

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/syntax"
)

// Whatever a channel can inherit must reach one, or be reported. Nothing here names an attribute:
// the language's table says what is inherited.

// setting is an inherited attribute, or the inherited blocks of one type and label, in one block.
type setting struct {
	attribute *attribute
	blocks    []*node
	// own is set if the device states it, and not its template.
	own, reaches bool
	// outer is the setting that it replaces, and inner the first that replaces it with another value.
	outer, inner *setting
	// beatenBy holds the template's settings that stand between it and a channel.
	beatenBy []*setting
}

// slot is what settings that replace each other have in common.
type slot struct{ name, label string }

func (s *setting) slot() slot {
	if a := s.attribute; a != nil {
		return slot{name: max(a.spec.Name, a.spec.Replaces)}
	}
	return slot{s.blocks[0].spec.Name, s.blocks[0].Label}
}

func (s *setting) name() string {
	if s.attribute != nil {
		return s.attribute.spec.Name
	}
	return s.blocks[0].spec.Name
}

func (s *setting) span() diagnostics.Span {
	if s.attribute != nil {
		return s.attribute.name
	}
	return s.blocks[0].Span
}

func (s *setting) repeats(other *setting) bool {
	return s.attribute != nil && s.attribute.spec == other.attribute.spec && s.attribute.exported().Text == other.attribute.exported().Text
}

// isGuard reports whether losing the setting would lose a check, not only change a figure.
func (s *setting) isGuard() bool {
	return s.name() == "certified_max_dbm" || s.name() == language.Firmware.Name
}

func settingsOf(n *node) []*setting {
	var settings []*setting
	for _, a := range n.stated {
		if slices.Contains(language.Inherited.Attributes, a.spec) {
			settings = append(settings, &setting{attribute: a})
		}
	}
	var repeated *setting
	for _, child := range n.children {
		switch {
		case !slices.Contains(language.Inherited.Blocks, child.spec):
		case repeated != nil && repeated.blocks[0].spec == child.spec:
			repeated.blocks = append(repeated.blocks, child)
		default:
			if settings = append(settings, &setting{blocks: []*node{child}}); child.spec.Repeats {
				repeated = settings[len(settings)-1]
			}
		}
	}
	return settings
}

// trace follows settings down to the channels, and adds those of a block and the blocks in it to a list.
func (b *builder) trace(n *node, inForce map[slot]*setting, all []*setting) []*setting {
	if settings := settingsOf(n); len(settings) > 0 {
		inForce, all = maps.Clone(inForce), append(all, settings...)
		for _, s := range settings {
			s.own, s.outer = b.device.Extent.Contains(s.span()), inForce[s.slot()]
			inForce[s.slot()] = s
			if s.outer != nil && !s.repeats(s.outer) {
				s.outer.inner = cmp.Or(s.outer.inner, s)
			}
			for outer := s.outer; outer != nil && !s.own; outer = outer.outer {
				if outer.own {
					outer.beatenBy = append(outer.beatenBy, s)
					break
				}
			}
		}
	}
	isLeaf := true
	for _, child := range n.children {
		if child.spec == language.Mode || child.spec == language.Channel {
			all, isLeaf = b.trace(child, inForce, all), false
		}
	}
	if isLeaf {
		for _, s := range inForce {
			// A value that is only said again has reached the channel all the same.
			for s.reaches = true; s.outer != nil && s.own == s.outer.own && s.repeats(s.outer); s = s.outer {
				s.outer.reaches = true
			}
		}
	}
	return all
}

// account reports what a radio, with its template filled in, states in vain.
func (b *builder) account(radio *node) {
	for _, s := range b.trace(radio, map[slot]*setting{}, nil) {
		switch {
		case len(s.beatenBy) > 0:
			b.doubtBeaten(s, radio)
		case s.reaches || s.inner == nil:
		case s.own || !s.inner.own || s.attribute == nil || s.isGuard():
			// What is left out is a template's default gain or duty cycle, which is there to be replaced.
			b.warn(diagnostics.Diagnostic{
				Code: syntax.CodeOverridden, Span: s.span(),
				Title:   fmt.Sprintf("this %s reaches no channel of radio %q, since each has one further in", s.name(), radio.Label),
				Related: []diagnostics.Related{{Span: s.inner.span(), Name: "one that replaces it"}},
				Help:    "the innermost setting wins; remove this one, or those that should not replace it",
			})
		}
	}
	for _, own := range radio.all(language.RadioExposure) {
		b.doubtSeparation(own, radio)
	}
}

func (b *builder) warn(warning diagnostics.Diagnostic) {
	warning.Severity = diagnostics.Warning
	b.report(warning)
}

// doubtBeaten is for a device's setting that loses to a template, whose modes its author may never have seen.
func (b *builder) doubtBeaten(s *setting, radio *node) {
	title := fmt.Sprintf("this %s reaches no channel, since the template's modes or channels have their own", s.name())
	if s.reaches {
		title = fmt.Sprintf("this %s does not reach every channel, since some of the template's modes or channels have their own", s.name())
	}
	doubt := b.doubt(diagnostics.Diagnostic{
		Code: syntax.CodeOverridden, Span: s.span(), Title: title,
		Related: []diagnostics.Related{{Span: s.beatenBy[0].span(), Name: "the template's " + s.beatenBy[0].name()}},
		Help:    "state those modes or channels again in this radio, each with the value that it really has, or change the template",
	}, "if it applied to every channel", radio.Span)
	doubt.Quiet = s.reaches
	for _, winner := range s.beatenBy {
		doubt.edit.attributes[winner.attribute] = true
		for _, block := range winner.blocks {
			doubt.edit.blocks[block] = true
		}
	}
}

// doubtSeparation is for a template that moves its antenna further away than the device says.
func (b *builder) doubtSeparation(own, radio *node) {
	stated, taken := b.device.Exposures[b.exposureIndex[own.Label]].SeparationMM, own.number("separation_mm")
	if b.device.Extent.Contains(own.Span) || taken.Value <= stated.Value {
		return
	}
	spec := own.attribute("separation_mm").spec
	b.doubt(diagnostics.Diagnostic{
		Code: syntax.CodeOverridden, Span: stated.Use,
		Title:   fmt.Sprintf("radio %q is judged at its template's %s, not at this separation", radio.Label, withUnit(taken.Value, spec)),
		Related: []diagnostics.Related{{Span: taken.Span, Name: "the template's separation"}},
		Help:    fmt.Sprintf("state this antenna's real distance in the radio, as exposure %q { separation_mm = ... }", own.Label),
	}, "at "+withUnit(stated.Value, spec), radio.Span).edit.blocks[own] = true
}

// strays reports the templates of a device file that none of its devices extends. Such a radio has
// most likely slipped past the closing brace of the device before it.
func (d *decoder) strays(file *File) {
	if len(file.Devices) == 0 || len(file.Broken) > 0 {
		return
	}
	next := 0
	byPlace := func(a, b *node) int { return a.Span.Start - b.Span.Start }
	for _, template := range slices.SortedFunc(maps.Values(d.scope.templates), byPlace) {
		for next < len(file.Devices) && file.Devices[next].Span.Start < template.Span.Start {
			next++
		}
		if !d.extended[template] && !template.broken {
			d.stray(template, file.Devices[max(0, next-1)])
		}
	}
}

func (d *decoder) stray(template *node, device *Device) {
	warning := diagnostics.Diagnostic{
		Code: syntax.CodeUnjudged, Severity: diagnostics.Warning, Span: template.Span,
		Title: fmt.Sprintf("radio %q stands outside every device and nothing extends it, so it is not judged", template.Label),
		Help:  fmt.Sprintf("move it inside the braces of device %q; if it is a template for other files, move it to a file without a device", device.Label),
	}
	if !d.grow(len(device.Exposures)+len(device.Radios), template.Span) {
		return
	}
	exposures := map[string]bool{}
	for _, e := range device.Exposures {
		exposures[e.Label] = true
	}
	// What is about another product's exposures cannot apply here.
	foreign := newEdit()
	template.each(func(n *node) {
		foreign.blocks[n] = (n.spec == language.RadioExposure || n.spec == language.Evaluated) && !exposures[n.Label]
	})
	radio := *d.edited(template, foreign)
	radio.spec = language.Radio

	scratch := *device
	scratch.Doubts = nil
	trial := builder{decoder: &decoder{scope: &scope{}, rereading: true}, device: &scratch}
	trial.indexExposures()
	if trial.radio(&radio); trial.failures > 0 || !d.grow(trial.evaluations, template.Span) {
		d.report(warning) // It is only part of a radio, so there is nothing to judge.
		return
	}
	device.evaluations += trial.evaluations
	doubt := &Doubt{Diagnostic: warning, Other: fmt.Sprintf("inside device %q", device.Label), edit: newEdit()}
	doubt.edit.additions[device.tree] = []*node{{children: []*node{&radio}}}
	for _, namesake := range device.tree.children {
		if namesake.spec == language.Radio && namesake.Label == template.Label {
			doubt.edit.blocks[namesake] = true
		}
	}
	device.Doubts = append(device.Doubts, doubt)
}
