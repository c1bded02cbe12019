package schema

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/language"
)

// simultaneous fills in the groups that transmit at once.
func (d *decoder) simultaneous(device *Device, a *attribute) {
	if a == nil {
		all := make([]Member, len(device.Radios))
		for i, radio := range device.Radios {
			all[i].Radio = radio
		}
		device.addGroup(all)
		return
	}
	device.SimultaneousSpan = &a.use
	if !d.grow(a.elements*len(device.Exposures)*len(device.Rules), a.use) {
		return
	}
	members := membersOf(device)
	seen, named := map[string]bool{}, map[Member]bool{}
	for _, list := range a.list {
		group := d.group(device, members, list.list)
		labels := make([]string, len(group))
		for i, m := range group {
			labels[i], named[m] = m.Label(), true
			named[Member{m.Radio, someMode}] = true
		}
		slices.Sort(labels)
		if key := strings.Join(labels, "\x00"); !seen[key] {
			seen[key] = true
			device.addGroup(group)
		}
	}
	for _, radio := range device.Radios {
		if len(a.list) > 0 && !named[Member{radio, someMode}] {
			device.Ungrouped = append(device.Ungrouped, Member{Radio: radio})
		}
		for _, mode := range radio.Modes {
			if m := (Member{radio, mode}); named[Member{radio, someMode}] && !named[Member{Radio: radio}] && !named[m] {
				device.Ungrouped = append(device.Ungrouped, m)
			}
		}
	}
	// The first group's channels are counted already.
	d.grow(max(0, len(device.Groups)-1)*device.weight*len(device.Exposures)*len(device.Rules), a.use)
}

// someMode stands for any part of a radio.
var someMode = &Mode{}

func (d *Device) addGroup(group []Member) {
	if len(group) < 2 {
		return
	}
	radios := make([]*Radio, len(group))
	for i, m := range group {
		radios[i] = m.Radio
	}
	d.Groups, d.Simultaneous = append(d.Groups, group), append(d.Simultaneous, radios)
}

// membersOf returns what each label can name. One that matches a radio whole wins, and one that
// could be two modes, as "a/b/c" can, has no radio.
func membersOf(device *Device) map[string]Member {
	members := map[string]Member{}
	for _, radio := range device.Radios {
		for _, mode := range radio.Modes {
			m := Member{radio, mode}
			if _, taken := members[m.Label()]; taken {
				members[m.Label()] = Member{}
			} else if mode.Label != "" {
				members[m.Label()] = m
			}
		}
	}
	for _, radio := range device.Radios {
		members[radio.Label] = Member{Radio: radio}
	}
	return members
}

func (d *decoder) group(device *Device, members map[string]Member, labels []value) []Member {
	var group []Member
	taken := map[*Radio]bool{}
	for _, label := range labels {
		switch m, found := members[label.text]; {
		case !found:
			var candidates []string
			if len(members) <= mostSuggestions {
				candidates = slices.Sorted(maps.Keys(members))
			}
			d.invalid(label.span, fmt.Sprintf("device %q has no radio %q", device.Label, language.Brief(label.text)),
				d.didYouMean(label.text, candidates, `use the label of one of its radio blocks, or "RADIO/MODE" for one mode`))
		case m.Radio == nil:
			d.invalid(label.span, fmt.Sprintf("%q could be a mode of two radios", language.Brief(label.text)), "rename one of them")
		case taken[m.Radio]:
			d.invalid(label.span, fmt.Sprintf("radio %q stands twice in one group", m.Radio.Label),
				"the modes of one radio never transmit at once; write MIMO chains as chain_gains_dbi, and bands that transmit at once as two radios")
		default:
			group, taken[m.Radio] = append(group, m), true
		}
	}
	return group
}
