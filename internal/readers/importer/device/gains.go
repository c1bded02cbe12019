package device

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/readers/importer/notice"
	"github.com/rflint/rflint/internal/readers/importer/prose"
	"github.com/rflint/rflint/internal/readers/importer/record"
	"github.com/rflint/rflint/internal/readers/importer/table"
	"github.com/rflint/rflint/internal/text/decimal"
)

// completeGain gives a row without a gain that of the flag, or else the one that the document states
// for it. It reports false if the gain is not the row's own.
func (b *builder) completeGain(c *channel) (isOwn bool) {
	if c.HasGain() {
		if b.GainDBi != nil && (c.GainDBi == nil || *c.GainDBi != *b.GainDBi) {
			b.log.Warn(c.Table.At, "this table has its own antenna gain, which is used in place of --gain-dbi")
		}
		return true
	}
	if c.GainDBi = b.GainDBi; c.HasGain() || len(b.facts.Gains) == 0 {
		return c.GainDBi == nil
	}
	fitting := slices.DeleteFunc(slices.Clone(b.facts.Gains), func(g prose.Gain) bool { return !fits(g, c) || !b.isMeantFor(g, c) })
	if own := slices.DeleteFunc(slices.Clone(fitting), func(g prose.Gain) bool { return g.Heads != c.Table.Table }); len(own) > 0 && len(b.familiesOf) > 1 {
		fitting = own
	}
	if len(fitting) == 0 {
		name := cmp.Or(c.Family, c.Names(), "without a name")
		b.log.Say(diagnostics.Warning, "gain of "+name, b.facts.Gains[0].At,
			fmt.Sprintf("this antenna gain may not be that of radio %s at %s, and is not used for it; add its gain_dbi", name, c.Frequency))
		return true
	}
	if b.facts.AreTooMany() || !takeGain(c, fitting) {
		b.log.Warn(notice.Place{}, "the document states several antenna gains for one radio, so none is used; give --gain-dbi, or add gain_dbi to each radio")
		return true
	}
	for _, g := range fitting {
		if c.GainDBi == nil || *c.GainDBi == g.DBi {
			b.log.Note(g.At, fmt.Sprintf("the antenna gain of %s dBi is taken from here", decimal.Plain(g.DBi)))
		}
	}
	return false
}

// survey notes what the gains in the text may refer to.
func (b *builder) survey() {
	b.familiesOf, b.namedIn = map[*table.Table]map[string]bool{}, map[notice.Place][]string{}
	for _, group := range splitBy(b.channels, func(c *channel) [3]string { return [3]string{c.Names(), c.Family, strconv.Itoa(c.Table.Number)} }) {
		c := group[0]
		if b.familiesOf[c.Table.Table] == nil {
			b.familiesOf[c.Table.Table] = map[string]bool{}
		}
		b.familiesOf[c.Table.Table][c.Family] = true
		if c.Family != "" || len(b.facts.Gains) == 0 || len(record.Remainder(c.Names(), false)) == 0 {
			continue
		}
		for _, g := range b.facts.Gains {
			if strings.Contains(naming.Key(g.Text), naming.Key(c.Names())) {
				b.namedIn[g.At] = append(b.namedIn[g.At], c.Names())
			}
		}
	}
}

// isMeantFor reports false for a gain whose line names another transmitter, or heads a table of others.
func (b *builder) isMeantFor(g prose.Gain, c *channel) bool {
	if named := b.namedIn[g.At]; len(named) > 0 && len(g.Families) == 0 {
		return slices.Contains(named, c.Names())
	}
	families := b.familiesOf[g.Heads]
	return g.IsScoped() || families == nil || families[c.Family]
}

// fits reports whether all that is said of a gain holds for a channel.
func fits(g prose.Gain, c *channel) bool {
	isFamily := slices.ContainsFunc(g.Families, func(family string) bool {
		return family == c.Family || family == naming.Bluetooth && c.Family == naming.BLE
	})
	inSpan := slices.ContainsFunc(g.Spans, func(s naming.Span) bool { return s.Holds(c.MHz) || s.Holds(c.HighMHz()) })
	switch {
	case len(g.Families) > 0 && !isFamily, len(g.Spans) > 0 && !inSpan && g.Band == nil:
		return false
	case g.Band != nil && (c.Band != nil && c.Band.LowMHz != g.Band.LowMHz || c.Band == nil && !g.Band.Holds(c.MHz)):
		return false
	case g.Name != "" && len(g.Spans) == 0 && c.Family == "" && len(record.Remainder(c.Names(), false)) > 0:
		return strings.Contains(g.Name, strings.Join(record.Remainder(c.Names(), false), " "))
	}
	return c.Antenna == naming.Total || naming.SameAntenna(g.Antenna, c.Antenna)
}

// takeGain reports false if the gains that fit a channel disagree, and nothing says which holds.
func takeGain(c *channel, fitting []prose.Gain) bool {
	if slices.ContainsFunc(fitting, func(g prose.Gain) bool { return g.IsUnread }) {
		return false
	}
	isMIMO := c.Antenna != "" || c.TuneUp.PerChain || c.Chains > 1 || naming.HasManyChains(c.Mode+" "+c.Detail)
	directional := slices.DeleteFunc(slices.Clone(fitting), func(g prose.Gain) bool { return !g.IsDirectional })
	if len(directional) > 0 && (isMIMO || len(directional) == len(fitting) || *highest(directional) >= *highest(fitting)) {
		fitting = directional
	}
	byAntenna := splitBy(fitting, func(g prose.Gain) string { return g.Antenna })
	// A table may list several antennas that can be fitted. The highest gain is the worst, unless the power is radiated.
	if slices.ContainsFunc(byAntenna, func(gains []prose.Gain) bool {
		return slices.ContainsFunc(gains, func(g prose.Gain) bool { return g.DBi != gains[0].DBi && (!g.IsListed || c.TuneUp.Reference != "") })
	}) {
		return false
	}
	named := slices.DeleteFunc(byAntenna, func(gains []prose.Gain) bool { return gains[0].Antenna == "" })
	if len(named) > 1 && isMIMO && !fitting[0].IsDirectional {
		for _, gains := range named {
			c.ChainGainsDBi = append(c.ChainGainsDBi, *highest(gains))
		}
		return true
	}
	if c.TuneUp.Reference != "" && slices.ContainsFunc(fitting, func(g prose.Gain) bool { return g.DBi != fitting[0].DBi }) {
		return false
	}
	c.GainDBi, c.IsDirectional = highest(fitting), len(fitting) == len(directional)
	return true
}

func highest(gains []prose.Gain) *float64 {
	dbi := slices.MaxFunc(gains, func(a, b prose.Gain) int { return cmp.Compare(a.DBi, b.DBi) }).DBi
	return &dbi
}
