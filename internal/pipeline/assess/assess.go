// Package assess applies the rule sets to every channel and group of a device.
package assess

import (
	"slices"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// Device is a device with its results.
type Device struct {
	*schema.Device
	// Channels lists every channel or band once.
	Channels []Channel
	// Rows has one result for each rule set, exposure and channel, in that order.
	Rows   []Row
	Groups []Group
	// Undeclared holds the sums that would fail if the radios and modes that no group names took part.
	Undeclared []Group
}

// Channel is a channel or band with its place in the device.
type Channel struct {
	*schema.Channel
	Radio *schema.Radio
	Mode  *schema.Mode
}

// Row is one rule set's result for a channel in an exposure.
type Row struct {
	Channel
	Rules    *evaluator.RuleSet
	Exposure *schema.Exposure
	evaluator.Result
}

// Evaluate judges a device under its rule sets.
func Evaluate(device *schema.Device) *Device {
	d := &Device{Device: device}
	for _, radio := range device.Radios {
		for _, mode := range radio.Modes {
			for _, channel := range mode.Channels {
				d.Channels = append(d.Channels, Channel{Channel: channel, Radio: radio, Mode: mode})
			}
		}
	}
	// Groups point into the rows, which therefore must not move.
	d.Rows = make([]Row, 0, len(device.Rules)*len(device.Exposures)*len(d.Channels))
	for _, rules := range device.Rules {
		for i, exposure := range device.Exposures {
			s := sums{Device: d, rules: rules, exposure: exposure, first: len(d.Rows)}
			for _, c := range d.Channels {
				own := c.Radio.Exposures[i]
				d.Rows = append(d.Rows, Row{Channel: c, Rules: rules, Exposure: own, Result: rules.Evaluate(device.Transmitter(c.Channel, own))})
			}
			s.add()
		}
	}
	return d
}

// Section is a device's results under one rule set in one exposure.
type Section struct {
	Rules    *evaluator.RuleSet
	Exposure *schema.Exposure
	Rows     []Row
	Groups   []Group
}

// Sections splits the results by rule set and exposure.
func (d *Device) Sections() []Section {
	var sections []Section
	rows, groups := d.Rows, d.Groups
	for _, rules := range d.Rules {
		for _, exposure := range d.Exposures {
			sections = append(sections, Section{rules, exposure, rows[:len(d.Channels)], groups[:len(d.Simultaneous)]})
			rows, groups = rows[len(d.Channels):], groups[len(d.Simultaneous):]
		}
	}
	return sections
}

// Select returns the rows that keep accepts.
func (d *Device) Select(keep func(*Row) bool) []*Row {
	var rows []*Row
	for i := range d.Rows {
		if keep(&d.Rows[i]) {
			rows = append(rows, &d.Rows[i])
		}
	}
	return rows
}

// Tighter reports whether r has less headroom than another row, or as much and is nearer to its
// limit. A row that no method judged, or a nil one, is never the tighter.
func (r *Row) Tighter(other *Row) bool {
	switch {
	case r.HeadroomDB == nil:
		return false
	case other == nil || other.HeadroomDB == nil:
		return true
	case *r.HeadroomDB != *other.HeadroomDB:
		return *r.HeadroomDB < *other.HeadroomDB
	}
	return r.ValueUnrounded/r.Limit > other.ValueUnrounded/other.Limit
}

// Tightest returns the row with the least headroom, or nil if no method judged any.
func Tightest(rows []*Row) *Row {
	var tightest *Row
	for _, r := range rows {
		if r.Tighter(tightest) {
			tightest = r
		}
	}
	return tightest
}

// Provisional names the rule sets of which a result or sum rests on a figure not checked against its source.
func (d *Device) Provisional() []string {
	var names []string
	for _, rules := range d.Rules {
		if slices.ContainsFunc(d.Rows, func(r Row) bool { return r.Rules == rules && r.Provisional }) {
			names = append(names, rules.Name())
		} else if slices.ContainsFunc(d.Groups, func(g Group) bool { return g.Rules == rules && g.Judged().Provisional }) {
			names = append(names, rules.Name()+" simultaneous sums")
		}
	}
	return names
}

// TotalDBm returns the channel's tune-up maximum over all its chains.
func (c Channel) TotalDBm() float64 { return c.TuneUp.MaxDBm + c.TotalDB() }

// Name returns the channel's label, or a band's edges.
func (c Channel) Name() string {
	if c.UpToMHz != nil {
		return decimal.Plain(c.FrequencyMHz.Value) + "-" + decimal.Plain(c.UpToMHz.Value) + " MHz"
	}
	return c.Label
}

// ModeName returns the radio's label and the mode's, if it has one.
func (c Channel) ModeName() string {
	if c.Mode.Label == "" {
		return c.Radio.Label
	}
	return c.Radio.Label + " " + c.Mode.Label
}

// FullName returns the radio, the mode and the channel.
func (c Channel) FullName() string { return c.ModeName() + " " + c.Name() }
