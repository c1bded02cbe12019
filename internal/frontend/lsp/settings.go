package lsp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/charset"
	"github.com/rflint/rflint/internal/text/decimal"
)

// setting is a place where the firmware sets power, as one device judged it.
type setting struct {
	*checks.Setting
	device *lint.Device
}

// sighting is what completion keeps of a setting.
type sighting struct{ path, key, value string }

// remember keeps the settings of each open file's devices. A half-typed block breaks its device, which then has none.
func (s *server) remember() {
	sighted := map[string][]sighting{}
	for _, f := range s.result.Files {
		if path := s.result.Path(f.Source); syntax.HasError(f.Diagnostics) {
			sighted[path] = s.sighted[path]
		}
	}
	for _, d := range s.result.Devices {
		if path := s.result.Path(d.File.Source); !syntax.HasError(d.File.Diagnostics) {
			for _, found := range d.Settings {
				if !found.Default {
					sighted[path] = append(sighted[path], sighting{s.result.Path(found.At.Source), found.Key, found.Value})
				}
			}
		}
	}
	s.sighted = sighted
}

func (v *view) settings(keep func(setting) bool) []setting {
	var found []setting
	for _, d := range v.result.Devices {
		for _, s := range d.Settings {
			if s := (setting{s, d}); keep(s) {
				found = append(found, s)
			}
		}
	}
	return found
}

// settingsOf returns the settings that a link, a skip or a sources block accounts for.
func (v *view) settingsOf(block *syntax.Item) []setting {
	kind := block.Spec()
	return v.settings(func(s setting) bool {
		switch kind {
		case language.Firmware:
			return s.Link != nil && block.Span.Contains(s.Link.Span)
		case language.Skip:
			return s.Skip != nil && block.Span.Contains(s.Skip.Span)
		case language.Sources:
			return s.device.Device.Sources != nil && block.Span.Contains(s.device.Device.Sources.Span)
		}
		return false
	})
}

// summary gives a setting's power, and how it stands to the tune-up.
func (s setting) summary() string {
	power := "power unknown"
	if s.DBm != nil {
		power = assess.DBm(*s.DBm) + " dBm"
	}
	switch {
	case s.Status == checks.StatusSkipped:
		return power + ", skipped"
	case s.Status == checks.StatusUnlinked:
		return power + ", linked to no radio"
	case s.HeadroomDB == nil:
		return power
	case s.Status == checks.StatusDrift:
		return power + ", " + decimal.Significant(-*s.HeadroomDB, 4) + " dB above the tune-up"
	}
	return power + ", " + decimal.Fixed(decimal.Floor(*s.HeadroomDB, 2), 2) + " dB headroom to the tune-up"
}

// concern orders the settings of one line: a fault first, then the least headroom, and a skipped one last.
func (s setting) concern() (rank int, headroomDB float64) {
	order := []checks.Status{checks.StatusDrift, checks.StatusUnreadable, checks.StatusUnlinked, checks.StatusOK, checks.StatusDefault, checks.StatusSkipped}
	if s.HeadroomDB != nil {
		headroomDB = *s.HeadroomDB
	}
	return slices.Index(order, s.Status), headroomDB
}

func (s setting) isWorseThan(other setting) bool {
	rank, headroom := s.concern()
	otherRank, otherHeadroom := other.concern()
	return rank < otherRank || rank == otherRank && headroom < otherHeadroom
}

// places returns those of the sink and the literal that are in the document.
func (v *view) places(s setting) []diagnostics.Span {
	return slices.DeleteFunc([]diagnostics.Span{s.At, s.Literal}, func(at diagnostics.Span) bool { return at.Source != v.source })
}

// settingHints puts a hint at the end of each line that has a sink or its literal. It is the line's worst
// setting, among all the devices that scan the file.
func (v *view) settingHints() map[int]string {
	text, worst := v.source.Text(), map[int]setting{}
	for _, s := range v.settings(func(s setting) bool { return s.At.Source == v.source || s.Literal.Source == v.source }) {
		for _, at := range v.places(s) {
			end := len(strings.TrimRight(text[:charset.LineEnd(text, at.End)], "\r"))
			if other, taken := worst[end]; !taken || s.isWorseThan(other) {
				worst[end] = s
			}
		}
	}
	hints := map[int]string{}
	for end, s := range worst {
		hints[end] = s.summary()
	}
	return hints
}

// hoverOnSetting describes the settings whose sink or literal is at an offset, and returns that place.
func (v *view) hoverOnSetting(style format, offset int) (sections []string, at diagnostics.Span) {
	for _, s := range v.settings(func(setting) bool { return true }) {
		places := v.places(s)
		if i := slices.IndexFunc(places, func(p diagnostics.Span) bool { return touches(p, offset) }); i >= 0 {
			sections, at = append(sections, style.section("Transmit power", s.summary(), s.details()...)), places[i]
		}
	}
	return sections, at
}

func (s setting) details() []string {
	details := []string{s.origin()}
	if s.Skip != nil {
		return append(details, fmt.Sprintf("device %q skips it: %s", s.device.Label, s.Skip.Reason))
	}
	for _, radio := range s.Radios {
		line := fmt.Sprintf("radio %q of device %q", radio.Label, s.device.Label)
		if rows := s.device.Select(func(r *assess.Row) bool { return r.Radio == radio && slices.Contains(s.Channels, r.Channel) }); len(rows) > 0 {
			r := worst(rows)
			line += fmt.Sprintf(": at its tune-up maximum of %s it is %s under %s", assess.OnReference(r.TuneUp.MaxDBm, r.TuneUp), r.Verdict, r.Rules.Name())
			if r.HeadroomDB != nil {
				line += ", with " + assess.FiguresOf(&r.Result).HeadroomDB + " dB of headroom"
			}
		}
		details = append(details, line)
	}
	return details
}

// origin says where the value comes from. A default was stated, and not read.
func (s setting) origin() string {
	if s.Default {
		return "the default stated at " + s.At.String()
	}
	return fmt.Sprintf("%s is given %s at %s", language.Brief(s.Key), language.Brief(s.Value), s.At)
}

// listSettings describes the settings of a link, a skip or a sources block.
func (v *view) listSettings(style format, block *syntax.Item) []string {
	settings := v.settingsOf(block)
	if len(settings) == 0 {
		return nil
	}
	var items []string
	for _, s := range settings {
		items = append(items, s.origin()+": "+s.summary())
	}
	return []string{style.section("Transmit power", decimal.Count(len(settings), "setting"), atMost(items)...)}
}
