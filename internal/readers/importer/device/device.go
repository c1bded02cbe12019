// Package device makes one device of a document's records: it joins the tables, tells radios from
// modes, adds up chains, and writes HCL.
package device

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/readers/importer/notice"
	"github.com/rflint/rflint/internal/readers/importer/prose"
	"github.com/rflint/rflint/internal/readers/importer/record"
	"github.com/rflint/rflint/internal/readers/importer/roles"
	"github.com/rflint/rflint/internal/readers/importer/table"
	"github.com/rflint/rflint/internal/text/decimal"
)

// Options holds what the tables do not say. A figure is nil, and Chains 0, unless given.
type Options struct {
	Label                              string
	BodyPart                           evaluator.BodyPart
	SeparationMM, GainDBi, ToleranceDB *float64
	Chains                             int
}

// channel is a record with a tune-up.
type channel struct {
	*record.Record
	// chainDBm holds what each antenna measured, where the tune-up names no antenna.
	chainDBm map[string]float64
	// remark says where a figure came from that no cell holds.
	remark string
}

type builder struct {
	Options
	facts    *prose.Facts
	log      *notice.Log
	channels []*channel
	// strays are the measurements that belong to no channel.
	strays []*record.Record
	// familiesOf holds each table's families, and namedIn the other transmitters that a gain's line names.
	familiesOf map[*table.Table]map[string]bool
	namedIn    map[notice.Place][]string
}

// Build returns the device as HCL, or "" if it adds an error to the log.
func Build(records []*record.Record, facts *prose.Facts, options Options, log *notice.Log) string {
	b := &builder{Options: options, facts: facts, log: log}
	measurements := b.declare(records)
	b.placeByMeasurements(measurements)
	b.survey()
	var inputs []record.Inputs
	for _, c := range b.channels {
		inputs = append(inputs, record.Inputs{Record: c.Record, AreOwn: b.complete(c)})
	}
	for _, m := range measurements {
		inputs = append(inputs, record.Inputs{Record: m, AreOwn: true})
	}
	if record.CheckArithmetic(inputs, log); log.Failed() {
		return ""
	}
	radios := b.groupRadios()
	b.attachAll(measurements)
	for i := 0; i < len(radios) && !log.Failed(); i++ {
		b.addChains(radios[i])
	}
	if b.warnOfProse(); log.Failed() {
		return ""
	}
	return b.write(radios)
}

// declare makes channels of the records with a tune-up, and returns the rest. With --tolerance-db, a
// measurement of a mode that has no tune-up becomes one.
func (b *builder) declare(records []*record.Record) (measurements []*record.Record) {
	for _, r := range records {
		if r.TuneUp != nil {
			b.channels = append(b.channels, &channel{Record: r})
		}
	}
	declared := newIndex(b.channels)
	for _, r := range records {
		switch {
		case r.TuneUp != nil:
		case b.ToleranceDB == nil || len(declared.covering(r)) > 0:
			measurements = append(measurements, r)
		default:
			if err := r.DeclareMeasurement(*b.ToleranceDB); err != nil {
				b.log.Fail(r.At, err.Error())
				continue
			}
			b.log.Note(r.Table.At, fmt.Sprintf("the tune-up is taken as the measured power plus %s dB", decimal.Plain(*b.ToleranceDB)))
			b.channels = append(b.channels, &channel{Record: r})
		}
	}
	switch {
	case len(b.channels) > 0 || b.log.Failed():
	case len(measurements) == 0:
		b.log.Fail(notice.Place{}, "no row has a power")
	default:
		b.log.Fail(measurements[0].Table.At, "no row has a tune-up, which is the most that any unit may transmit. A measured power lacks the production tolerance: "+
			"give that with --tolerance-db, or give --tolerance-db 0 if these powers include it")
	}
	return measurements
}

// complete fills in what a row leaves to the flags and the text. It reports whether the document gave it all.
func (b *builder) complete(c *channel) bool {
	if c.TuneUp.IsBare && b.facts.Tolerance != nil {
		b.log.Fail(*b.facts.Tolerance, "this text states a tolerance, and the table's tune-up figures have none; give it with --tolerance-db, or give --tolerance-db 0 if they include it")
	}
	if (c.SAR1g != nil || c.SAR10g != nil) && c.MeasuredDBm == nil {
		b.log.Fail(c.At, "a SAR figure needs the measured power that it was tested at, in the same row")
	}
	if c.Duty != nil && *c.Duty < 1 && c.DutyBasis == "" {
		b.log.Warn(c.Table.At, "a duty cycle counts only if the device cannot exceed it; say why in duty_basis, or remove duty_cycle")
	}
	ownDistance, ownGain := b.completeDistance(c), b.completeGain(c)
	if c.TuneUp.Reference != "" && !c.HasGain() {
		b.log.Fail(c.Table.At, "this table's power is radiated, so it needs the antenna gain; give --gain-dbi")
	}
	return ownDistance && ownGain
}

func (b *builder) completeDistance(c *channel) (isOwn bool) {
	c.Distances = maps.Clone(c.Distances)
	hasColumn := c.Table.Has(func(col roles.Column) bool { return col.Role == heading.Distance && !col.IsEmpty() })
	stated, hadOwn := b.facts.Distances, len(c.Distances) > 0
	if len(c.Distances) == 0 && !hasColumn && len(stated) > 0 && !slices.ContainsFunc(stated, func(d prose.Distance) bool { return d.MM != stated[0].MM }) {
		c.Distances[c.BodyPart] = stated[0].MM
		if b.SeparationMM == nil || *b.SeparationMM > stated[0].MM {
			b.log.Note(stated[0].At, fmt.Sprintf("the separation of %s mm is taken from here", decimal.Plain(stated[0].MM)))
		}
	}
	isOwn = hadOwn
	switch flag := b.SeparationMM; {
	case flag != nil && len(c.Distances) == 0:
		c.Distances[c.BodyPart] = *flag
	case flag != nil:
		for part, mm := range c.Distances {
			if c.Distances[part] = min(mm, *flag); mm != *flag {
				b.log.Warn(c.Table.At, "the document's distance differs from --separation-mm; the smaller is used")
				isOwn = isOwn && mm < *flag
			}
		}
	case len(c.Distances) > 0:
	case hasColumn:
		b.log.Fail(c.At, "this row has no distance; fill it in, or give --separation-mm")
	default:
		b.log.Fail(c.Table.At, "this table does not say how near the antenna comes to the body; give --separation-mm"+b.mentions())
	}
	return isOwn
}

func (b *builder) mentions() string {
	const most = 3
	if n := len(b.facts.Mentions); n == 0 || n > most {
		return ""
	}
	var texts []string
	for _, d := range b.facts.Mentions {
		texts = append(texts, fmt.Sprintf("%s mm in %s", decimal.Plain(d.MM), d.At))
	}
	return " (the text mentions " + strings.Join(texts, ", ") + ")"
}

// warnOfProse tells of a transmitter whose power stands only in a sentence.
func (b *builder) warnOfProse() {
	has := map[string]bool{}
	for _, c := range b.channels {
		has[c.Family] = true
	}
	for _, p := range b.facts.Powers {
		isBluetooth := p.Family == naming.BLE || p.Family == naming.Bluetooth
		if !has[p.Family] && !has[""] && (!isBluetooth || !has[naming.BLE] && !has[naming.Bluetooth]) {
			b.log.Warn(p.At, fmt.Sprintf("this text gives a power for %s, which is in no table and is not imported; add that radio if the device has it", p.Family))
		}
	}
}

// splitBy groups items, in the order in which they come.
func splitBy[T any, K comparable](items []T, by func(T) K) [][]T {
	var groups [][]T
	index := map[K]int{}
	for _, item := range items {
		key := by(item)
		if _, seen := index[key]; !seen {
			index[key], groups = len(groups), append(groups, nil)
		}
		groups[index[key]] = append(groups[index[key]], item)
	}
	return groups
}

func strongest(channels []*channel) *channel {
	return slices.MaxFunc(channels, func(a, b *channel) int { return cmp.Compare(a.TuneUp.MaxDBm, b.TuneUp.MaxDBm) })
}
