package kconfig

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

const prefix = "CONFIG_"

// entry is a symbol or a block with its properties, which may come in any order.
type entry struct {
	name                     facts.Extent
	isBlock, isChoice, isHex bool
	// depends is set if it has dependencies of its own, and hidden if its prompt has a condition.
	depends, hidden bool
	// inherits is set if a block around it has dependencies. For an option, only those inside the choice count in limited.
	inherits, limited bool
	defaults          []fallback
	ranges            [][2]facts.Value
	// choice is the choice in which it stands, and options holds a choice's own symbols.
	choice  *entry
	options []*entry
}

// fallback is a default, and whether it has a condition.
type fallback struct {
	facts.Value
	hasIf bool
}

// begin ends the current entry, and starts the next.
func (m *menu) begin(e *entry) {
	if m.entry.name.End > 0 {
		m.symbol(m.entry)
	}
	if m.entry = e; len(m.blocks) == 0 {
		return
	}
	outer := m.blocks[len(m.blocks)-1]
	e.inherits, e.choice = outer.inherits || outer.depends, outer
	if !outer.isChoice {
		e.choice, e.limited = outer.choice, outer.limited || outer.depends
	}
	if e.choice != nil && e.name.End > 0 {
		e.choice.options = append(e.choice.options, e)
	}
}

func (m *menu) leave() {
	if last := len(m.blocks) - 1; last >= 0 {
		if m.blocks[last].isChoice {
			m.choice(m.blocks[last])
		}
		m.blocks = m.blocks[:last]
	}
}

// chosen returns the fact that a symbol is y.
func (m *menu) chosen(name facts.Extent) facts.Fact {
	return facts.Fact{Kind: facts.Default, Name: prefix + m.In(name), At: name, Values: []facts.Value{{Extent: name, Text: "y", Syntax: facts.Plain}}}
}

func (e *entry) mayBeHidden() bool { return e.depends || e.hidden || e.limited }

// choice records the options that a choice can fall back on. If none of its defaults applies, that is the first visible one.
func (m *menu) choice(e *entry) {
	// An option that is defined elsewhere may be hidden too.
	visible := map[string]bool{}
	for _, option := range e.options {
		visible[m.In(option.name)] = !option.mayBeHidden()
	}
	conditional, settled, named := e.depends || e.hidden || e.inherits, false, map[string]bool{}
	for _, d := range e.defaults {
		certain := !d.hasIf && visible[m.In(d.Extent)]
		m.AddIf(conditional || !certain, m.chosen(d.Extent))
		settled, named[m.In(d.Extent)] = settled || certain, !d.hasIf
	}
	for _, option := range e.options {
		if settled {
			break
		}
		if settled = !option.mayBeHidden(); !named[m.In(option.name)] {
			m.AddIf(conditional || !settled, m.chosen(option.name))
		}
	}
}

// symbol records a symbol's defaults, and each end of a range to which Kconfig may move one.
func (m *menu) symbol(e *entry) {
	always := slices.ContainsFunc(e.defaults, func(d fallback) bool { return !d.hasIf })
	name := prefix + m.In(e.name)
	add := func(v facts.Value, conditional bool) {
		if _, isNumber := m.number(e, v); isNumber && e.isHex && !strings.ContainsAny(m.In(v.Extent), "xX-") {
			v.Text = "0x" + m.In(v.Extent)
		}
		m.AddIf(conditional, facts.Fact{Kind: facts.Default, Name: name, At: e.name, Values: []facts.Value{v}})
	}
	// A default that names another symbol gives nothing if that has no value, and the later ones are not tried.
	m.mayBeEmpty[name] = m.mayBeEmpty[name] || slices.ContainsFunc(e.defaults, func(d fallback) bool {
		_, isNumber := m.number(e, d.Value)
		return !isNumber && d.Syntax == facts.Kconfig && m.In(d.Extent) != "y" && m.In(d.Extent) != "n"
	})
	// Without a default, a symbol counts as 0.
	var lowest, highest int64
	allNumbers := true
	for i, d := range e.defaults {
		add(d.Value, !always || m.mayBeEmpty[name] || e.depends || e.inherits)
		n, isNumber := m.number(e, d.Value)
		if allNumbers = allNumbers && isNumber; i == 0 && always {
			lowest, highest = n, n
		}
		lowest, highest = min(lowest, n), max(highest, n)
	}
	for _, ends := range e.ranges {
		if low, isNumber := m.number(e, ends[0]); !isNumber || !allNumbers || low > lowest {
			add(ends[0], true)
		}
		if high, isNumber := m.number(e, ends[1]); isNumber && high < highest {
			add(ends[1], true)
		}
	}
}

func (m *menu) number(e *entry, v facts.Value) (int64, bool) {
	digits, base := strings.ToLower(m.In(v.Extent)), 10
	if rest, isHex := strings.CutPrefix(digits, "0x"); isHex || e.isHex {
		digits, base = rest, 16
	}
	n, err := strconv.ParseInt(digits, base, 64)
	return n, err == nil
}
