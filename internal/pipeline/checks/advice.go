package checks

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// Judged is a device with its findings.
type Judged struct {
	*Input
	Findings []Finding
}

// Advise fills in the help and the fixes of the findings that advise less power. It needs all the
// devices that may share a value.
func Advise(devices []Judged) {
	inputs := make([]*Input, len(devices))
	var errors, warnings []*Finding
	for i, d := range devices {
		inputs[i] = d.Input
		for k := range d.Findings {
			if f := &d.Findings[k]; f.request != nil && f.Severity == diagnostics.Error {
				errors = append(errors, f)
			} else if f.request != nil {
				warnings = append(warnings, f)
			}
		}
	}
	if len(errors)+len(warnings) == 0 {
		return
	}
	a := adviser{devices: inputs, firmwareDB: map[*schema.Channel]float64{}}
	for _, in := range inputs {
		a.noteFirmware(in)
	}
	failing := a.advise(errors)
	// One value gets one figure.
	a.advise(slices.DeleteFunc(warnings, func(f *Finding) bool {
		hasError := failing[f.request.channel.TuneUp.Declared.Span]
		if hasError {
			f.Help = "clear the error on this value first"
		}
		return hasError
	}))
}

type adviser struct {
	devices []*Input
	// readElsewhere holds the locals that something other than a tune-up's own figure reads.
	readElsewhere map[diagnostics.Span]bool
	// firmwareDB holds, for a channel, how far its tune-up may fall before its firmware is above it.
	firmwareDB map[*schema.Channel]float64
}

// advise answers some findings' requests, and returns the values that they are about.
func (a *adviser) advise(findings []*Finding) map[diagnostics.Span]bool {
	if len(findings) == 0 {
		return nil
	}
	requests := make([]*request, len(findings))
	for i, f := range findings {
		requests[i] = f.request
	}
	s := solve(a.devices, requests, slices.ContainsFunc(requests, func(r *request) bool { return r.margin }))
	values, steps := map[diagnostics.Span]bool{}, map[*power]step{}
	stepOf := func(p *power) step {
		if _, known := steps[p]; !known {
			steps[p] = a.step(p)
		}
		return steps[p]
	}
	for _, f := range findings {
		p, t := s.of(f.request.channel), f.request.channel.TuneUp
		values[t.Declared.Span] = true
		if !p.lowered() {
			f.Help = f.request.help("lowering this radio's power is not enough, so lower the others' too or ask a test lab")
			continue
		}
		text, all := "lower the tune-up maximum to "+p.figure(t), stepOf(p)
		for _, other := range p.companions {
			text += fmt.Sprintf(", and that of %s to %s", modeName(other.uses[0].Channel), other.figure(other.uses[0].TuneUp))
			all.needs, all.edits = slices.Concat(all.needs, stepOf(other).needs), slices.Concat(all.edits, stepOf(other).edits)
		}
		if p.more {
			all.needs = append(slices.Clip(all.needs), "lower the other radios as their own findings say")
		}
		if p.blocked != "" {
			all.needs = append(slices.Clip(all.needs), "find a way for "+p.blocked+" to pass together, which less power does not give")
		}
		if len(all.needs) > 0 {
			text += " (also " + strings.Join(distinct(all.needs, func(need string) string { return need }), ", and ") + ")"
		}
		if f.Help = f.request.help(text); f.Severity == diagnostics.Error {
			// It is never safe: the radio itself would not change.
			title := fmt.Sprintf("Set %s to %s, the highest that passes", t.Attribute, decimal.Plain(p.written))
			f.Fixes = []diagnostics.Fix{{Title: title, Edits: all.edits}}
		}
	}
	return values
}

// figure gives a tune-up's new maximum, with what to write for it if that is another number.
func (p *power) figure(t *schema.TuneUp) string {
	text := assess.OnReference(t.MaxDBm+shiftDB(t, p.written), t)
	if t.PerChain {
		text += " for each chain"
	}
	if t.Attribute == "max_dbm" && assess.DBm(p.written) == decimal.Plain(p.written) {
		return text
	}
	return fmt.Sprintf("%s (%s = %s)", text, t.Attribute, decimal.Plain(p.written))
}

// step is what it takes to lower one value: the edits, and in words what they do not do.
type step struct {
	edits []diagnostics.Edit
	needs []string
}

func (a *adviser) step(p *power) step {
	at, written := p.declared().Span, decimal.Plain(p.written)
	s := step{edits: []diagnostics.Edit{{Span: at, NewText: written}}}
	edited := map[diagnostics.Span]bool{at: true}
	need := func(holds bool, what string) {
		if holds && !slices.Contains(s.needs, what) {
			s.needs = append(s.needs, what)
		}
	}
	isLocal := false
	for _, u := range p.uses {
		t, shift := u.TuneUp, shiftDB(u.TuneUp, p.written)
		if t.Attribute == "max_dbm" && t.MinDBm.Or(p.written) > p.written && t.MinDBm.Span != at {
			if need(true, "lower min_dbm"); !edited[t.MinDBm.Use] {
				edited[t.MinDBm.Use], s.edits = true, append(s.edits, diagnostics.Edit{Span: t.MinDBm.Use, NewText: written})
			}
		}
		isLocal = isLocal || t.Declared.Use != at
		room, isSet := a.firmwareDB[u.Channel.Channel]
		need(isSet && above(-shift, room), "lower the firmware's setting to match")
		need(u.MeasuredDBm != nil && above(u.MeasuredDBm.Value, t.MaxDBm+shift), "measure the radio again")
	}
	need(isLocal && a.isReadElsewhere(at), "check the other values that read this local")
	return s
}

// isReadElsewhere reports whether something other than a tune-up's own figure reads a local.
func (a *adviser) isReadElsewhere(local diagnostics.Span) bool {
	if a.readElsewhere != nil {
		return a.readElsewhere[local]
	}
	a.readElsewhere = map[diagnostics.Span]bool{}
	for _, in := range a.devices {
		a.noteLocals(in.Attributes(), "")
		for _, radio := range in.Radios {
			for _, e := range radio.Exposures {
				a.noteLocals(e.Attributes(), "")
			}
		}
		for _, c := range in.Channels {
			a.noteLocals(c.Header.Attributes(), "")
		}
		for _, s := range distinct(in.Channels, func(c assess.Channel) *schema.Settings { return c.Settings }) {
			a.noteLocals(s.Attributes(), "")
			a.noteLocals(s.TuneUp.Attributes(), s.TuneUp.Attribute)
			for _, link := range s.Firmware {
				a.noteLocals(link.Attributes(), "")
			}
			for _, test := range s.Evaluated {
				a.noteLocals(test.Attributes(), "")
			}
		}
	}
	return a.readElsewhere[local]
}

// noteLocals records the values that some attributes read, less the plain value of one of them.
func (a *adviser) noteLocals(attributes []schema.Attribute, except string) {
	for _, attribute := range attributes {
		for _, v := range append(attribute.List, attribute.Value) {
			if attribute.Name != except {
				a.readElsewhere[v.Span] = true
			}
			for _, input := range v.Inputs {
				a.readElsewhere[input] = true
			}
		}
	}
}

func (a *adviser) noteFirmware(in *Input) {
	// Settings share their lists of channels, so only the tightest setting of each list is spread over it.
	type list struct {
		first *assess.Channel
		size  int
	}
	tightest := map[list]*Setting{}
	for _, s := range in.Settings {
		if s.HeadroomDB == nil || s.Status == StatusSkipped || len(s.Channels) == 0 {
			continue
		}
		if key := (list{&s.Channels[0], len(s.Channels)}); tightest[key] == nil || *s.HeadroomDB < *tightest[key].HeadroomDB {
			tightest[key] = s
		}
	}
	for _, s := range tightest {
		for _, c := range s.Channels {
			if room, known := a.firmwareDB[c.Channel]; !known || *s.HeadroomDB < room {
				a.firmwareDB[c.Channel] = *s.HeadroomDB
			}
		}
	}
}
