package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/schema"
)

// demand is some modes of one of the work tree's radios, each of which must be in a sum.
type demand struct {
	radio *schema.Radio
	modes []*schema.Mode
}

// sum gives each radio of a group its mode, or nil for all of them.
type sum map[*schema.Radio]*schema.Mode

func (s sum) has(radio *schema.Radio, mode *schema.Mode) bool {
	own, named := s[radio]
	return named && (own == nil || own == mode)
}

func (s sum) meets(demands []demand) bool {
	for _, d := range demands {
		if own, named := s[d.radio]; !named || own != nil && (len(d.modes) > 1 || own != d.modes[0]) {
			return false
		}
	}
	return true
}

// addUp reports whether one of the sums holds each way to take a mode from every demand. So a group
// may be split by modes.
func (c *comparison) addUp(demands []demand, sums []sum) bool {
	if !c.spend(len(sums)*len(demands)) || len(sums) == 0 {
		return false
	}
	if slices.ContainsFunc(sums, func(s sum) bool { return s.meets(demands) }) {
		return true
	}
	for _, mode := range demands[0].modes {
		holding := slices.DeleteFunc(slices.Clone(sums), func(s sum) bool { return !s.has(demands[0].radio, mode) })
		if !c.spend(len(sums)) || !c.addUp(demands[1:], holding) {
			return false
		}
	}
	return true
}

// groups requires that what was added up still is, and that new radios and modes join it.
func (c *comparison) groups() {
	if c.now.SimultaneousSpan == nil {
		return // One sum holds every radio.
	}
	sums := map[*schema.Radio][]sum{}
	for _, members := range c.now.Device.Device.Groups {
		s := sum{}
		for _, m := range members {
			s[m.Radio], sums[m.Radio] = m.Mode, append(sums[m.Radio], s)
		}
	}
	heirs, fresh := c.modeHeirs()
	together := func(demands []demand) bool { return len(demands) < 2 || c.addUp(demands, sums[demands[0].radio]) }
	reported, summed := map[*schema.Radio]bool{}, false
	for _, members := range c.old.Device.Device.Groups {
		var demands []demand
		var labels []string
		for _, m := range members {
			if modes := heirs[m]; len(modes) > 0 {
				demands, labels = append(demands, demand{c.radios.future[m.Radio], modes}), append(labels, m.Label())
			}
		}
		if !together(demands) {
			c.weaken("simultaneous", *c.now.SimultaneousSpan, joined(labels)+" no longer count as transmitting together")
			continue
		}
		summed = summed || len(demands) > 0
		for _, newcomer := range fresh {
			i := slices.IndexFunc(demands, func(d demand) bool { return d.radio == newcomer.radio })
			if reported[newcomer.radio] || i < 0 && c.radios.past[newcomer.radio] != nil {
				continue
			}
			others, names := demands, labels
			if i >= 0 {
				others, names = slices.Delete(slices.Clone(demands), i, i+1), slices.Delete(slices.Clone(labels), i, i+1)
			}
			if !together(append([]demand{newcomer}, others...)) {
				reported[newcomer.radio] = true
				c.weaken("simultaneous", *c.now.SimultaneousSpan, fmt.Sprintf("%s is not added up with %s", c.newName(newcomer), joined(names)))
			}
		}
	}
	for _, newcomer := range fresh {
		left := func(mode *schema.Mode) bool {
			return !slices.ContainsFunc(sums[newcomer.radio], func(s sum) bool { return s.has(newcomer.radio, mode) })
		}
		if !summed && len(c.now.Radios) > 1 && c.radios.past[newcomer.radio] == nil && slices.ContainsFunc(newcomer.modes, left) {
			c.weaken("simultaneous", *c.now.SimultaneousSpan, c.newName(newcomer)+" is added up with no other")
		}
	}
}

func joined(labels []string) string {
	const mostLabels = 8
	if more := len(labels) - mostLabels; more > 0 {
		return fmt.Sprintf("%s + %d more", strings.Join(labels[:mostLabels], " + "), more)
	}
	return strings.Join(labels, " + ")
}

func (c *comparison) newName(d demand) string {
	if radio := named(language.Radio, d.radio.Label); c.radios.past[d.radio] != nil {
		return "the new " + named(language.Mode, d.modes[0].Label) + " of " + radio
	}
	return "the new " + named(language.Radio, d.radio.Label)
}

// modeHeirs returns the modes that each old radio and mode has become, and those that have no past.
func (c *comparison) modeHeirs() (heirs map[schema.Member][]*schema.Mode, fresh []demand) {
	type step struct {
		from schema.Member
		to   *schema.Mode
	}
	heirs = map[schema.Member][]*schema.Mode{}
	seen, hasPast := map[step]bool{}, map[*schema.Mode]bool{}
	for _, old := range pointers(c.old.Channels) {
		now := c.heir(old)
		for _, from := range []schema.Member{{Radio: old.Radio}, {Radio: old.Radio, Mode: old.Mode}} {
			if now != nil && !seen[step{from, now.Mode}] {
				seen[step{from, now.Mode}], hasPast[now.Mode], heirs[from] = true, true, append(heirs[from], now.Mode)
			}
		}
	}
	for _, radio := range c.now.Radios {
		if modes := slices.DeleteFunc(slices.Clone(radio.Modes), func(m *schema.Mode) bool { return hasPast[m] }); len(modes) > 0 {
			fresh = append(fresh, demand{radio, modes})
		}
	}
	return heirs, fresh
}
