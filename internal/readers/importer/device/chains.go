package device

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/readers/importer/record"
	"github.com/rflint/rflint/internal/text/decimal"
)

// The antennas of one mode are a radio's chains. They are judged at their total power.

func sumDBm(powers []float64) float64 {
	mw := 0.0
	for _, dbm := range powers {
		mw += evaluator.DBmToMW(dbm)
	}
	return decimal.Ceiling(evaluator.MWToDBm(mw), 3)
}

func isChain(c *channel) bool { return c.Antenna != "" && c.Antenna != naming.Total }

// addChains replaces the channels of a radio's antennas by their totals.
func (b *builder) addChains(r *radio) {
	var channels []*channel
	hasTotals := slices.ContainsFunc(r.channels, func(c *channel) bool { return c.Antenna == naming.Total })
	for _, mode := range splitBy(r.channels, (*channel).modeLabel) {
		antennas := splitBy(slices.DeleteFunc(slices.Clone(mode), func(c *channel) bool { return !isChain(c) }), func(c *channel) string { return c.Antenna })
		hasTotal := slices.ContainsFunc(mode, func(c *channel) bool { return c.Antenna == naming.Total })
		switch name := mode[0].modeLabel(); {
		case len(antennas) > language.MaxChains:
			b.log.Fail(mode[0].At, fmt.Sprintf("this mode has more antennas than the limit of %d", language.MaxChains))
		case len(antennas) > 1 && !hasTotal && (naming.IsSingleChain(name) || hasTotals && !naming.HasManyChains(name)):
			b.log.Note(mode[0].At, "a mode that is SISO, or has no total where others do, is taken to use one antenna at a time")
			for _, c := range mode {
				c.Detail = strings.TrimSpace(c.Detail + " " + c.Antenna)
				channels = append(channels, b.settle(c))
			}
		case len(antennas) > 1 || len(antennas) == 1 && hasTotal:
			highest := mapped(antennas, strongest)
			for _, at := range splitBy(mode, func(c *channel) record.Frequency { return c.Frequency }) {
				channels = append(channels, b.settle(b.total(at, highest)))
			}
		default:
			for _, c := range mode {
				channels = append(channels, b.settle(c))
			}
		}
	}
	r.channels = channels
}

// total makes one channel of a mode's rows at one frequency. An antenna that has no row there counts at its highest power.
func (b *builder) total(rows, highest []*channel) *channel {
	var chains []*channel
	var powers []float64
	for _, c := range highest {
		if own := strongest(prefer(rows, func(row *channel) bool { return row.Antenna == c.Antenna })); own.Antenna == c.Antenna {
			c = own
		} else {
			b.log.Warn(rows[0].At, "not every antenna has a row at this frequency; one that has none is added at its highest power in this mode")
		}
		chains, powers = append(chains, c), append(powers, c.TuneUp.MaxDBm)
	}
	stated := slices.DeleteFunc(slices.Clone(rows), isChain)
	rec := *chains[0].Record
	sum := &channel{Record: &rec}
	rec.Frequency, rec.Channel, rec.Antenna, rec.Chains, rec.Distances = rows[0].Frequency, rows[0].Channel, naming.Total, len(chains), maps.Clone(rec.Distances)
	b.log.Note(rec.Table.At, "the antennas of one mode are added up as one radio's chains; if they never transmit at once, put SISO in the mode's name")
	for _, c := range slices.Concat(chains, stated) {
		if sum.takeDistances(c); c.TuneUp.Reference != rec.TuneUp.Reference || c.TuneUp.Reference != "" && len(stated) == 0 {
			b.log.Fail(c.At, "the radiated powers of several antennas cannot be added up here; give their total in the table that --grid writes")
		}
		if !sameFigure(c.Duty, rec.Duty) || !sameFigure(c.LossDB, rec.LossDB) {
			rec.Duty, rec.LossDB = nil, nil
		}
	}
	rec.Gain, rec.Measurement = totalGain(chains, stated), totalMeasurement(chains, rows)
	total := *record.UpTo(sumDBm(powers))
	sum.remark = "the sum of " + strings.Join(mapped(chains, func(c *channel) string { return decimal.Trimmed(c.TuneUp.MaxDBm, 3) }), " and ") + " dBm"
	const roundingDB = 0.2
	switch {
	case len(stated) > 0 && strongest(stated).TuneUp.MaxDBm >= total.MaxDBm:
		total, sum.remark, rec.Measurement = *strongest(stated).TuneUp, "", strongest(stated).Measurement
	case len(stated) > 0 && strongest(stated).TuneUp.MaxDBm < total.MaxDBm-roundingDB:
		b.log.Warn(stated[0].At, "this total is below the sum of its antennas' tune-ups; the sum is used")
	}
	total.Column, total.Reference, total.PerChain = rec.TuneUp.Column, rec.TuneUp.Reference, false
	rec.TuneUp = &total
	return sum
}

func sameFigure(a, b *float64) bool { return a == b || a != nil && b != nil && *a == *b }

func mapped[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// totalGain prefers the lab's directional gain, then each chain's.
func totalGain(chains, stated []*channel) record.Gain {
	var each []float64
	var directional, ofTotal *float64
	for _, c := range slices.Concat(chains, stated) {
		switch {
		case c.IsDirectional:
			directional = record.Higher(directional, c.GainDBi)
		case !isChain(c):
			ofTotal = record.Higher(ofTotal, c.GainDBi)
		case c.GainDBi != nil:
			each = append(each, *c.GainDBi)
		}
	}
	switch {
	case directional != nil:
		return record.Gain{GainDBi: directional, IsDirectional: true}
	case len(each) == len(chains) && (ofTotal == nil || *ofTotal <= evaluator.DirectionalGainDBi(each...)):
		return record.Gain{ChainGainsDBi: each}
	}
	return record.Gain{GainDBi: ofTotal, IsDirectional: len(each) == len(chains)}
}

func totalMeasurement(chains, rows []*channel) record.Measurement {
	m := record.Measurement{Power: chains[0].Power}
	if !slices.ContainsFunc(chains, func(c *channel) bool { return c.MeasuredDBm == nil || !slices.Contains(rows, c) }) {
		dbm := decimal.Floor(sumDBm(mapped(chains, func(c *channel) float64 { return *c.MeasuredDBm }))-0.001, 2)
		m.MeasuredDBm = &dbm
	}
	return m
}

// settle puts a channel's chains in the language's terms: a gain for each, and a total power or per_chain.
func (b *builder) settle(c *channel) *channel {
	tuneUp := *c.TuneUp
	c.TuneUp = &tuneUp
	b.settleMeasuredChains(c)
	named := 0
	if c.Family != naming.Cellular { // There "4Tx" counts time slots.
		named = naming.Chains(c.modeLabel())
	}
	count := max(c.Chains, named, len(c.ChainGainsDBi))
	if tuneUp.PerChain || c.Antenna == naming.Total || naming.HasManyChains(c.modeLabel()) {
		count = max(count, b.Chains)
	}
	if isChain(c) && count > 1 {
		tuneUp.PerChain = true
	}
	switch {
	case count > language.MaxChains:
		b.log.Fail(c.At, fmt.Sprintf("this row has more chains than the limit of %d", language.MaxChains))
	case naming.IsSingleChain(c.modeLabel()) && c.Chains < 2 || count == 1:
		if tuneUp.PerChain = false; c.GainDBi == nil && c.HasGain() {
			c.GainDBi = new(float64)
			*c.GainDBi = slices.Max(c.ChainGainsDBi)
		}
		c.ChainGainsDBi = nil
	case count == 0 && tuneUp.PerChain:
		b.log.Say(diagnostics.Error, "chains", c.At, "the power of "+c.Name()+" is each chain's, and the table does not say how many chains there are; give --chains")
	case count > 1:
		b.spreadOver(c, count)
	}
	if dbm := c.MeasuredDBm; c.UpToMHz != 0 && dbm != nil && *dbm > c.TuneUp.MaxDBm && record.ReferenceOf(c.Power) == c.TuneUp.Reference {
		b.log.Fail(c.At, "a measurement is above this tune-up's maximum, which a band cannot record; ask the lab which is right")
	}
	return c
}

// settleMeasuredChains decides whether a tune-up that names no antenna is each one's, by what they measured.
func (b *builder) settleMeasuredChains(c *channel) {
	if len(c.chainDBm) == 0 {
		return
	}
	total, hasTotal := c.chainDBm[naming.Total]
	delete(c.chainDBm, naming.Total)
	each := slices.Sorted(maps.Values(c.chainDBm))
	if !hasTotal {
		total = decimal.Floor(sumDBm(each)-0.001, 2)
	}
	switch {
	case len(each) == 1 && !hasTotal, len(each) > 1 && naming.IsSingleChain(c.modeLabel()):
		total = slices.Max(each)
	case len(each) > 1 && (c.TuneUp.PerChain || total > c.TuneUp.MaxDBm && slices.Max(each) <= c.TuneUp.MaxDBm && c.Antenna == ""):
		if !c.TuneUp.PerChain {
			b.log.Warn(c.Table.At, "the antennas were measured one by one, and together exceed this tune-up, so it is taken as each one's; if they never transmit at once, put SISO in the mode's name")
		}
		c.TuneUp.PerChain, c.Chains, total = true, max(c.Chains, len(each)), slices.Max(each)
	default:
		c.Chains, c.Antenna = max(c.Chains, len(each)), naming.Total
	}
	c.MeasuredDBm = record.Higher(c.MeasuredDBm, &total)
}

func (b *builder) spreadOver(c *channel, count int) {
	t := c.TuneUp
	if !t.PerChain && c.Antenna != naming.Total && !t.Column.IsPlaced && t.Reference == "" && t.Column.Unit == "dbm" && t.Column.Role.IsTuneUp() {
		b.log.Warn(c.Table.At, "the tune-up of a mode with several chains is taken as their total; if it is each chain's, give "+c.Table.Flag(t.Column, "tune-up-per-chain-dbm"))
	}
	switch known := slices.Clone(c.ChainGainsDBi); {
	case c.GainDBi != nil && (c.IsDirectional || len(known) > 0 && *c.GainDBi >= evaluator.DirectionalGainDBi(known...)):
		c.ChainGainsDBi = nil
	case c.HasGain():
		if len(known) < count {
			b.log.Note(c.Table.At, "one antenna gain is taken as that of each chain; if it is the directional gain of all, write it as gain_dbi")
		}
		if len(known) == 0 {
			known = []float64{*c.GainDBi}
		}
		known = append(known, slices.Repeat([]float64{slices.Max(known)}, count-len(known))...)
		c.Gain = record.Gain{ChainGainsDBi: known}
	}
	if t.PerChain && (c.ChainGainsDBi == nil || t.Reference != "") {
		total := record.UpTo(sumDBm(slices.Repeat([]float64{t.MaxDBm}, count)))
		total.Column, total.Reference = t.Column, t.Reference
		c.TuneUp, c.Measurement, c.remark = total, record.Measurement{}, fmt.Sprintf("%d chains of %s dBm", count, decimal.Trimmed(t.MaxDBm, 3))
	}
}
