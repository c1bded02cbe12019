package checks

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// aboutSetting starts a finding at a place in the firmware, about the tightest of a setting's channels.
func (in *Input) aboutSetting(s *Setting, at diagnostics.Span, channels int) Finding {
	return Finding{Diagnostic: diagnostics.Diagnostic{Span: at}, Subjects: s.audience.subjects[:channels:channels]}
}

// block ends the related places of a finding in a firmware file, and is where an editor offers to waive it.
func (in *Input) block(link *schema.Firmware) diagnostics.Related {
	if link == nil {
		return diagnostics.Related{Span: in.Sources.Span, Name: "the sources"}
	}
	return diagnostics.Related{Span: link.Span, Name: "the link"}
}

func (in *Input) drifts() []Finding {
	type literal struct {
		at      diagnostics.Span
		dbm     float64
		channel assess.Channel
		count   int
	}
	seen := map[literal]bool{}
	high := slices.DeleteFunc(slices.Clone(in.Settings), func(s *Setting) bool {
		if s.Skip != nil || s.cover != nil || s.audience == nil || s.top == nil || !above(*s.top+s.audience.cautious.spreadDB, s.audience.cautious.dBm) {
			return true
		}
		// Several calls often take one constant, which is one thing to change.
		l := literal{s.Literal, *s.top, s.Channels[0], len(s.Channels)}
		repeated := seen[l]
		seen[l] = true
		return repeated
	})
	var findings []Finding
	for _, settings := range groupBy(high, func(s *Setting) *audience { return s.audience }) {
		slices.SortStableFunc(settings, func(a, b *Setting) int { return cmp.Compare(*b.top, *a.top) })
		findings = append(findings, report(settings, func(s *Setting) Finding {
			if over := s.audience.over(*s.top); over > 0 {
				return in.drift(s, over)
			}
			return in.withoutSpread(s)
		})...)
	}
	return findings
}

// report makes findings of settings for the same channels, the worst first. Each is about every channel, so with
// very many of both only the first are reported. A waiver that covers those covers the rest.
func report(settings []*Setting, find func(*Setting) Finding) []Finding {
	const fewest, mostPairs = 50, 10_000
	findings := make([]Finding, min(len(settings), max(fewest, mostPairs/len(settings[0].Channels))))
	for i := range findings {
		findings[i] = find(settings[i])
	}
	if more := len(settings) - len(findings); more > 0 {
		findings[len(findings)-1].Help += fmt.Sprintf("; check --table lists %d more like it", more)
	}
	return findings
}

func (in *Input) drift(s *Setting, count int) Finding {
	over, worst := s.audience.channels[:count], s.audience.allowances[0]
	f := in.aboutSetting(s, s.Literal, count)
	f.PowerDBm, f.Label, f.Related = s.top, s.figures(), s.way()
	f.Title = "the firmware sets more power than " + in.clause(over, f.Span, "declares", "declare")
	if s.Default {
		f.Title = "the firmware's default is more power than " + in.clause(over, f.Span, "declares", "declare")
	}
	if tolerance := worst.TuneUp.ToleranceDB.Or(0); tolerance != 0 {
		f.Label += fmt.Sprintf(", up to %s dBm with the tolerance", assess.DBm(*s.top+tolerance))
	}
	if worst.Chains() > 1 {
		f.Label += fmt.Sprintf(", on each of %d chains", worst.Chains())
	}
	const mostTuneUps = 20
	tuneUps := groupBy(over, func(c assess.Channel) declaredPower { return powerOf(c.TuneUp) })
	for _, channels := range tuneUps[:min(len(tuneUps), mostTuneUps)] {
		f.Related = append(f.Related, in.tuneUp(channels))
	}
	f.Help = in.driftHelp(s, count)
	if s.outgrown != nil {
		f.Related = append(f.Related, diagnostics.Related{Span: s.outgrown.Span, Name: "the skip", Detail: s.shortfall(s.outgrown)})
	}
	f.Related = append(f.Related, in.block(s.Link))
	return f
}

func (in *Input) tuneUp(channels []assess.Channel) diagnostics.Related {
	detail := fmt.Sprintf("the tune-up maximum is %s dBm conducted", assess.DBm(in.conductedDBm(channels[0])))
	if channels[0].Chains() > 1 {
		detail += ", for all chains together"
	}
	return diagnostics.Related{Span: channels[0].TuneUp.Declared.Span, Name: list(distinct(channels, assess.Channel.ModeName)), Detail: detail}
}

// figures says what power a setting comes to.
func (s *Setting) figures() string {
	name := language.Brief(s.Key)
	text := fmt.Sprintf("%s is %s dBm", name, assess.DBm(*s.power.DBm))
	switch {
	case s.Default && name == "":
		text = fmt.Sprintf("the default is %s dBm", assess.DBm(*s.power.DBm))
	case s.Default:
		text = "the default of " + text
	case s.site.IsCall || len(s.power.Way) > 0:
		text = fmt.Sprintf("this makes %s set %s dBm", name, assess.DBm(*s.power.DBm))
	}
	if s.power.Note != "" {
		text += " (" + s.power.Note + ")"
	}
	if s.audience.offset.dB != 0 {
		text += fmt.Sprintf(", %s dBm after the offset", assess.DBm(*s.top))
	}
	return text
}

// way returns the places between a setting's literal and its sink.
func (s *Setting) way() []diagnostics.Related {
	if len(s.power.Way) == 0 {
		return nil
	}
	return append(slices.Clone(s.power.Way), diagnostics.Related{Span: s.At, Name: language.Brief(s.Key), Detail: "this sets the power"})
}

// lower says what to write so that a setting fits each of its channels.
func (s *Setting) lower() string {
	most := s.audience.cautious.dBm - s.audience.cautious.spreadDB - s.audience.offset.dB
	switch {
	case s.Default && s.Link.File != "":
		return fmt.Sprintf("set %s to %s dBm or less in every build of %s", language.Brief(s.Key), assess.DBm(decimal.Floor(most, 2)), language.Brief(s.Link.File))
	case s.Default:
		return fmt.Sprintf("make every build set %s dBm or less, and remove default_dbm", assess.DBm(decimal.Floor(most, 2)))
	}
	return s.power.Advice(most)
}

func (in *Input) driftHelp(s *Setting, count int) string {
	moreDB := make(map[*schema.Channel]float64, count)
	for _, allowed := range s.audience.allowances[:count] {
		moreDB[allowed.Channel.Channel] = decimal.Ceiling(*s.top-allowed.dBm, 2)
	}
	help := s.lower()
	if obstacles := in.obstacles(moreDB); len(obstacles) > 0 {
		help = fmt.Sprintf("at that power it would not pass %s; %s", list(obstacles), help)
	} else {
		worst := s.audience.allowances[0]
		raised := decimal.Ceiling(worst.TuneUp.MaxDBm+*s.top-worst.dBm, 2)
		help = fmt.Sprintf("%s, or raise the tune-up maximum to %s, at which the device would still pass", help, asMaximum(worst.TuneUp, raised))
	}
	if s.Link == nil && len(s.Radios) > 1 {
		help += fmt.Sprintf("; if it is only for one of the %s, put firmware { key = %q } in that one, with a file if they share the key",
			radioNames(s.RadioLabels()), s.Key)
	}
	return help
}

// withoutSpread warns of a setting that fits min_dbm to max_dbm only if no unit is stronger than it is set.
func (in *Input) withoutSpread(s *Setting) Finding {
	tightest := s.audience.cautious
	f := in.aboutSetting(s, s.Literal, len(s.Channels))
	f.Severity, f.PowerDBm = diagnostics.Warning, s.top
	f.Title = "the firmware's power leaves no room for the spread that " + in.clause([]assess.Channel{tightest.Channel}, f.Span, "declares", "declare")
	f.Label = fmt.Sprintf("%s, up to %s dBm if units vary as much as from min_dbm to max_dbm", s.figures(), assess.DBm(*s.top+tightest.spreadDB))
	f.Related = append(s.way(), in.tuneUp([]assess.Channel{tightest.Channel}), in.block(s.Link))
	f.Help = s.lower() + ", or remove min_dbm if no unit is stronger than it is set"
	return f
}
