package checks

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// groupBy splits items by a key, keeping the order in which they come.
func groupBy[T any, K comparable](items []T, key func(T) K) [][]T {
	var groups [][]T
	index := map[K]int{}
	for _, item := range items {
		k := key(item)
		if _, seen := index[k]; !seen {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], item)
	}
	return groups
}

// distinct returns the keys of the items, each once, in the order in which they come.
func distinct[T any, K comparable](items []T, key func(T) K) []K {
	var keys []K
	for _, group := range groupBy(items, key) {
		keys = append(keys, key(group[0]))
	}
	return keys
}

func (in *Input) channels(keep func(assess.Channel) bool) []assess.Channel {
	var channels []assess.Channel
	for _, c := range in.Channels {
		if keep(c) {
			channels = append(channels, c)
		}
	}
	return channels
}

func channelsOf(rows []*assess.Row) []assess.Channel {
	return distinct(rows, func(r *assess.Row) assess.Channel { return r.Channel })
}

// declaredPower identifies the value that a person would edit to change a channel's power.
type declaredPower struct {
	at                diagnostics.Span
	attribute         string
	maxDBm, tolerance float64
	reference         evaluator.Reference
}

func powerOf(t *schema.TuneUp) declaredPower {
	return declaredPower{t.Declared.Span, t.Attribute, t.MaxDBm, t.ToleranceDB.Or(0), t.Reference}
}

// powerUnderRules is what the rows of one diagnostic have in common.
type powerUnderRules struct {
	declaredPower
	rules *evaluator.RuleSet
}

func byPowerAndRules(r *assess.Row) powerUnderRules {
	return powerUnderRules{powerOf(r.TuneUp), r.Rules}
}

// list joins words as in a sentence, and counts those past the first few.
func list(words []string) string {
	const spelledOut = 4
	if len(words) > spelledOut {
		words = append(slices.Clone(words[:spelledOut-1]), fmt.Sprintf("%d more", len(words)-spelledOut+1))
	}
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}

// owner names the device where a position outside it would leave that open.
func (in *Input) owner(at diagnostics.Span) string {
	if in.Extent.Contains(at) {
		return ""
	}
	return fmt.Sprintf(" of device %q", in.Label)
}

// within is like owner, to follow a verb.
func (in *Input) within(at diagnostics.Span) string {
	return strings.Replace(in.owner(at), " of ", " in ", 1)
}

// modeName names a channel's radio, and its mode if it has one.
func modeName(c assess.Channel) string {
	if c.Mode.Label == "" {
		return fmt.Sprintf("radio %q", c.Radio.Label)
	}
	return fmt.Sprintf("radio %q in mode %q", c.Radio.Label, c.Mode.Label)
}

// radioNames names some radios by their labels.
func radioNames(labels []string) string { return quotedList("radio", labels) }

func quotedList(noun string, labels []string) string {
	quoted := make([]string, len(labels))
	for i, label := range labels {
		quoted[i] = strconv.Quote(label)
	}
	if len(labels) > 1 {
		noun += "s"
	}
	return noun + " " + list(quoted)
}

// clause names the channels' radios, and the modes of a single one, followed by the form of a verb that agrees with them.
func (in *Input) clause(channels []assess.Channel, at diagnostics.Span, singular, plural string) string {
	radios := distinct(channels, func(c assess.Channel) string { return c.Radio.Label })
	subject := radioNames(radios) + in.owner(at)
	switch {
	case len(radios) > 1:
		return subject + " " + plural
	case channels[0].Mode.Label != "":
		subject += " in " + quotedList("mode", distinct(channels, func(c assess.Channel) string { return c.Mode.Label }))
	}
	return subject + " " + singular
}

// under names the rule set where the device has several.
func (in *Input) under(rules *evaluator.RuleSet) string {
	if len(in.Rules) == 1 {
		return ""
	}
	return " under " + rules.Name()
}

func onChannels(channels []assess.Channel) string {
	switch {
	case len(channels) > 1:
		return " on " + decimal.Count(len(channels), "channel")
	case channels[0].UpToMHz != nil:
		return " in " + channels[0].Name()
	}
	return " on " + channels[0].Name()
}

// about starts a finding at a value, about some channels.
func (in *Input) about(value *schema.Number, channels ...assess.Channel) Finding {
	f := Finding{Diagnostic: diagnostics.Diagnostic{Span: value.Span}}
	for _, c := range channels {
		f.Subjects = append(f.Subjects, []diagnostics.Span{in.Span, c.Radio.Span, c.Mode.Span, c.Span, value.Use})
		f.raisePower(c.TotalDBm())
	}
	return f
}

func (f *Finding) raisePower(dbm float64) {
	if f.PowerDBm == nil {
		f.PowerDBm = new(float64)
		*f.PowerDBm = dbm
	}
	*f.PowerDBm = max(*f.PowerDBm, dbm)
}

// aboutPower starts a finding at the tune-up that some rows share, with each row's working.
func (in *Input) aboutPower(rows []*assess.Row) Finding {
	f := Finding{Diagnostic: diagnostics.Diagnostic{Span: rows[0].TuneUp.Declared.Span, Related: in.workings(rows)}}
	for _, c := range channelsOf(rows) {
		f.Subjects = append(f.Subjects, in.about(c.TuneUp.Declared, c).Subjects...)
		f.raisePower(c.TotalDBm())
	}
	for _, input := range rows[0].TuneUp.Declared.Inputs {
		f.Related = append(f.Related, diagnostics.Related{Span: input, Name: "a local in this value"})
	}
	f.Rule = strings.Join(distinct(rows, (*assess.Row).Clause), "; ")
	return f
}

func (in *Input) workings(rows []*assess.Row) []diagnostics.Related {
	severalModes := slices.ContainsFunc(rows, func(r *assess.Row) bool { return r.Mode != rows[0].Mode })
	related := make([]diagnostics.Related, len(rows))
	for i, r := range rows {
		name := r.Name()
		if severalModes {
			name = r.FullName()
		}
		if len(in.Exposures) > 1 {
			name += ", " + r.Exposure.Label
		}
		related[i] = diagnostics.Related{Span: r.Span, Name: name, Detail: r.Working()}
	}
	return related
}

func situation(r *assess.Row) string {
	return fmt.Sprintf("%s mW at %s mm from the %s", decimal.Significant(r.PowerMW, 4), decimal.Plain(r.Exposure.SeparationMM.Value), r.Exposure.BodyPart)
}

// asMaximum gives a tune-up maximum, with what to write for it if that is another number.
func asMaximum(t *schema.TuneUp, dbm float64) string {
	if t.Attribute == "max_dbm" {
		return assess.OnReference(dbm, t)
	}
	return fmt.Sprintf("%s (%s = %s)", assess.OnReference(dbm, t), t.Attribute, decimal.Plain(t.DeclaredFor(dbm)))
}
