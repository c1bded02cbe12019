package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/checks"
)

// longestValue is as much of a setting's source text as a table gives. Its place leads to the rest.
const longestValue = 120

func (e *exhibit) firmware() []block {
	columns := func(last string) []column {
		return []column{words("Place"), words("Setting"), words("Value"), figures("Power", "dBm"), words("Transmitter"), words(last)}
	}
	read, skipped := table{columns: columns("Outcome")}, table{columns: columns("Reason")}
	var defaults lines
	for _, s := range e.device.Settings {
		cells := []string{e.place(s.At), s.Key, sourceText(s), given(s.DBm, assess.DBm), cmp.Or(strings.Join(s.RadioLabels(), ", "), absent)}
		switch {
		case s.Default:
			defaults.add(e.defaultSetting(s))
		case s.Status == checks.StatusSkipped:
			skipped.add(append(cells, s.Skip.Reason)...)
		default:
			read.rows = append(read.rows, tableRow{cells: append(cells, settingOutcome(s)), fails: s.Status != checks.StatusOK})
		}
	}
	blocks := read.blocks("The power is the highest that the setting can give, with any declared offset such as an amplifier's gain.")
	if len(skipped.rows) > 0 {
		blocks = slices.Concat(blocks, []block{caption("Settings that are skipped, and not compared with the tune-up")}, skipped.blocks())
	}
	return append(blocks, list(defaults.list)...)
}

func sourceText(s *checks.Setting) string {
	return cmp.Or(clip(strings.Join(strings.Fields(s.Value), " "), longestValue), absent)
}

func settingOutcome(s *checks.Setting) string {
	switch s.Status {
	case checks.StatusOK, checks.StatusDefault:
		return "Within the tune-up"
	case checks.StatusDrift:
		return "Above the tune-up"
	case checks.StatusUnlinked:
		return "Belongs to no declared transmitter"
	}
	return "Its value is unknown"
}

// defaultSetting words a default_dbm, which a person stated and which no file was seen to set.
func (e *exhibit) defaultSetting(s *checks.Setting) string {
	return fmt.Sprintf("%s: %s dBm is declared (%s) as the power that applies where the firmware %s. It was not read from the firmware. %s.",
		and(s.RadioLabels()), given(s.DBm, assess.DBm), e.place(s.At), cmp.Or(when(s.Key != "", "does not set "+s.Key), "sets none"), settingOutcome(s))
}

// settingNote is a setting in one sentence.
func (e *exhibit) settingNote(s *checks.Setting) string {
	if s.Default {
		return e.defaultSetting(s)
	}
	outcome := settingOutcome(s)
	if s.Status == checks.StatusSkipped {
		outcome = "Skipped: " + s.Skip.Reason
	}
	return fmt.Sprintf("%s (%s) is set to %s%s. %s.", s.Key, e.place(s.At), sourceText(s), when(s.DBm != nil, ", at most "+given(s.DBm, assess.DBm)+" dBm"), outcome)
}

// scanned says how much of the firmware was looked at.
func (e *exhibit) scanned() string {
	switch d := e.device; {
	case d.Device.Sources != nil:
		return "The firmware's declared sources were scanned for settings of transmit power" + when(len(e.result.Unchecked) > 0, ", apart from any place that is listed as not examined") + "."
	case len(d.Firmware) > 0:
		return "The firmware was not scanned for settings of transmit power. Only those that the device's description names were looked for."
	}
	return "The firmware was not scanned for settings of transmit power."
}
