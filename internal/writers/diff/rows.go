package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/writers/jsondoc"
	"github.com/rflint/rflint/schema"
)

// add notes a change, unless the two states are the same. One of them may be nil.
func (c *comparison) add(section *assess.Section, old, now *State) {
	worse := now != nil && now.fails && (old == nil || !old.fails || now.worseThan(old))
	if old != nil && now != nil && !worse && !old.differs(now) {
		return
	}
	change := Change{
		Status: "changed", Device: c.label, Rules: section.Rules.Name(), Exposure: section.Exposure.Label,
		Old: old.clone(), New: now.clone(), NewlyFails: worse, device: c.now,
	}
	shown, device := change.New, c.now
	if old == nil {
		change.Status = "added"
	} else if now == nil {
		change.Status, shown, device = "removed", change.Old, c.old
	}
	if r := shown.row; r != nil {
		change.Kind, change.Radios, change.Mode, change.Channel = "channel", []string{r.Radio.Label}, r.Mode.Label, r.Label
		change.name, change.Place = r.FullName(), jsondoc.PlaceOf(r.TuneUp.Declared.Span)
	} else {
		change.Kind, change.Radios, change.Place = "group", shown.group.Labels(), jsondoc.PlaceOf(device.Span)
		change.name = joined(change.Radios)
	}
	if len(c.Changes) == cap(c.Changes) {
		c.Changes = slices.Grow(c.Changes, len(c.Changes)) // A long list would grow by a quarter at a time.
	}
	c.Changes = append(c.Changes, change)
}

// rows lists the changed results, for one rule set and exposure after another.
func (c *comparison) rows() {
	type heading struct {
		rules    *evaluator.RuleSet
		exposure *schema.Exposure
	}
	before := map[heading]*assess.Section{}
	oldSections := pointers(c.old.Sections())
	for _, s := range oldSections {
		before[heading{s.Rules, c.exposures.present(s.Exposure)}] = s
	}
	oldIndex, groups := indexOf(pointers(c.old.Channels)), c.pairGroups()
	pastGroups := map[int]int{}
	for now, old := range groups.past {
		pastGroups[now.index] = old.index
	}
	for _, s := range pointers(c.now.Sections()) {
		key := heading{s.Rules, s.Exposure}
		c.section(before[key], s, rowIndex{oldIndex, pastGroups, groups.gone})
		delete(before, key)
	}
	for _, s := range oldSections {
		if before[heading{s.Rules, c.exposures.present(s.Exposure)}] == nil {
			continue
		}
		for i := range s.Rows {
			state := rowState(&s.Rows[i])
			c.add(s, &state, nil)
		}
		for i := range s.Groups {
			state := groupState(&s.Groups[i])
			c.add(s, &state, nil)
		}
	}
}

// rowIndex leads to the base's results in any section.
type rowIndex struct {
	channels map[*assess.Channel]int
	// groups leads from a group's index in the work tree to that at the base.
	groups     map[int]int
	goneGroups []*declaredGroup
}

// section compares the results under one heading. The base's may be nil.
func (c *comparison) section(base, head *assess.Section, index rowIndex) {
	for i := range head.Rows {
		now := rowState(&head.Rows[i])
		past := c.channels.past[&c.now.Channels[i]]
		if base == nil || past == nil {
			c.add(head, nil, &now)
			continue
		}
		old := rowState(&base.Rows[index.channels[past]])
		c.add(head, &old, &now)
		c.doubtKinderRow(old.row, now.row)
	}
	for i := range head.Groups {
		now := groupState(&head.Groups[i])
		past, known := index.groups[i]
		if base == nil || !known {
			c.add(head, nil, &now)
			continue
		}
		old := groupState(&base.Groups[past])
		c.add(head, &old, &now)
		c.doubtKinderSum(&old, &now)
	}
	if base == nil {
		return
	}
	for _, gone := range c.channels.gone {
		old := rowState(&base.Rows[index.channels[gone]])
		c.add(head, &old, nil)
	}
	for _, gone := range index.goneGroups {
		old := groupState(&base.Groups[gone.index])
		c.add(head, &old, nil)
	}
}

func (c *comparison) doubtKinderRow(old, now *assess.Row) {
	const roundingDB = 0.011
	if now.MaxTuneUpDBm == nil || old.MaxTuneUpDBm != nil && *now.MaxTuneUpDBm <= *old.MaxTuneUpDBm+roundingDB {
		return
	}
	c.doubtKinderResult([]assess.Channel{now.Channel}, func() string {
		outcome := fmt.Sprintf("%s now passes %s up to %s dBm", now.FullName(), now.Rules.Name(), assess.DBm(*now.MaxTuneUpDBm))
		if old.MaxTuneUpDBm == nil {
			return outcome + ", where it was not covered"
		}
		return outcome + ", not " + assess.DBm(*old.MaxTuneUpDBm)
	})
}

func (c *comparison) doubtKinderSum(old, now *State) {
	if now.Value == nil || old.group.MemberFails || old.Value != nil && (old.Unit != now.Unit || *now.Value >= *old.Value || !apart(old.Value, now.Value)) {
		return
	}
	if len(c.seen) > 0 || len(c.stricter) == 0 || now.strength()[0] < old.strength()[0]*(1-tie) {
		return
	}
	var channels []assess.Channel
	for _, r := range now.group.Worst {
		channels = append(channels, r.Channel)
	}
	c.doubtKinderResult(channels, func() string {
		return fmt.Sprintf("the sum of %s under %s is now %s, not %s", joined(now.group.Labels()), now.group.Rules.Name(), now.value(), old.value())
	})
}

// declaredGroup is one of a device's groups, with its place among them.
type declaredGroup struct {
	index   int
	members []schema.Member
}

func (c *comparison) pairGroups() *matching[*declaredGroup] {
	groupsOf := func(d *lint.Device) (groups []*declaredGroup) {
		for i, members := range d.Device.Device.Groups {
			groups = append(groups, &declaredGroup{i, members})
		}
		return groups
	}
	m := newMatching(groupsOf(c.old), groupsOf(c.now))
	if len(m.gone) == 0 || len(m.added) == 0 {
		return m
	}
	heirs, _ := c.modeHeirs()
	key := func(byMode bool) func(*declaredGroup) string {
		return func(g *declaredGroup) string {
			var labels []string
			for _, member := range g.members {
				if !byMode {
					member.Mode = nil
				} else if modes := heirs[member]; member.Mode != nil && len(modes) > 0 {
					member.Mode = modes[0]
				}
				labels = append(labels, fmt.Sprintf("%p%p", c.radios.present(member.Radio), member.Mode))
			}
			slices.Sort(labels)
			return strings.Join(labels, " ")
		}
	}
	return m.by(key(true)).by(key(false))
}
