package output

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/safetext"
	"github.com/rflint/rflint/internal/text/terminal"
	"github.com/rflint/rflint/internal/writers/jsondoc"
)

type (
	jsonFound struct {
		jsondoc.Place
		Key   string   `json:"key"`
		Value string   `json:"value"`
		DBm   *float64 `json:"dbm"`
		Kind  string   `json:"kind"`
	}
	jsonSetting struct {
		Device string `json:"device"`
		jsonFound
		Radios     []string      `json:"radios"`
		Status     checks.Status `json:"status"`
		HeadroomDB *float64      `json:"headroom_db"`
		Reason     *string       `json:"reason"`
	}
	jsonUnscanned struct {
		Path   string `json:"path"`
		Reason string `json:"reason"`
	}
)

func foundOf(s *checks.Setting) jsonFound {
	return jsonFound{Place: jsondoc.PlaceOf(s.At), Key: s.Key, Value: s.Value, DBm: s.DBm, Kind: s.Kind}
}

// jsonSettings lists a device's firmware settings for check's JSON.
func jsonSettings(d *lint.Device) []jsonSetting {
	settings := make([]jsonSetting, len(d.Settings))
	for i, s := range d.Settings {
		settings[i] = jsonSetting{Device: d.Label, jsonFound: foundOf(s), Radios: s.RadioLabels(), Status: s.Status, HeadroomDB: s.HeadroomDB}
		if s.Skip != nil {
			settings[i].Reason = &s.Skip.Reason
		}
	}
	return settings
}

// settingCells returns a setting's place, sink, value and power.
func settingCells(s *checks.Setting) []string {
	const widestValue = 48
	place, value, dbm := placeOf(s.At), []rune(s.Value), "?"
	if len(value) > widestValue {
		value = append(value[:widestValue-len("...")], []rune("...")...)
	}
	if s.DBm != nil {
		dbm = assess.DBm(*s.DBm)
	}
	if s.Default {
		return []string{place, cmp.Or(s.Key, assess.Absent), "default_dbm", dbm}
	}
	return []string{place, s.Key, string(value), dbm}
}

func placeOf(s diagnostics.Span) string {
	return fmt.Sprintf("%s:%d", s.Source.Name, s.Range().Start.Line)
}

// verdictOf says what became of a setting.
func verdictOf(s *checks.Setting) string {
	switch {
	case s.Skip != nil:
		return "skipped: " + s.Skip.Reason
	case s.Covered():
		return string(s.Status) + ", by the link to " + s.Link.Key
	}
	return string(s.Status)
}

// settingsTable lists a device's firmware settings for --table.
func settingsTable(d *lint.Device) string {
	if len(d.Settings) == 0 {
		return ""
	}
	rows := [][]string{{"place", "sink", "value", "dBm", "radios", "headroom dB", "status"}}
	for _, s := range d.Settings {
		headroom := assess.Absent
		if s.HeadroomDB != nil {
			headroom = decimal.Fixed(*s.HeadroomDB, 2)
		}
		rows = append(rows, append(settingCells(s), cmp.Or(strings.Join(s.RadioLabels(), ", "), assess.Absent), headroom, verdictOf(s)))
	}
	return safetext.Terminal(fmt.Sprintf("Device %s, firmware settings", d.Label)) + "\n" + terminal.Table(rows) + "\n"
}

// ScanFormats lists the formats of a scan, the default first.
var ScanFormats = []string{"text", "json"}

// WriteScan writes what a scan found. The devices, which may be none, say what covers each setting.
func WriteScan(w io.Writer, scanned *lint.Scanned, devices []*lint.Device, format string) error {
	var unscanned []jsonUnscanned
	for _, unread := range scanned.Unread {
		unscanned = append(unscanned, jsonUnscanned{unread.Source.Name, unread.Err.Error()})
	}
	for _, place := range scanned.Unchecked {
		unscanned = append(unscanned, jsonUnscanned{place.Path, place.Reason})
	}
	settings, covers := withDevices(scanned, devices)
	out := bufio.NewWriter(w) // It keeps the first error for Flush.
	if format == "json" {
		found := make([]jsonFound, len(settings))
		for i, s := range settings {
			found[i] = foundOf(s)
		}
		_, _ = fmt.Fprintf(out, "{\n  \"format_version\": %d", jsondoc.FormatVersion)
		err := cmp.Or(jsondoc.WriteList(out, "settings", slices.Values(found)), jsondoc.WriteList(out, "unchecked", slices.Values(unscanned)))
		_, _ = out.WriteString("\n}\n")
		return cmp.Or(err, out.Flush())
	}
	rows, unknown := [][]string{{"place", "sink", "value", "dBm", "kind", "covered by"}}, 0
	for _, s := range settings {
		cover := cmp.Or(strings.Join(covers[spotOf(s)], "; "), "no device")
		if s.DBm == nil {
			unknown++
			if why := cmp.Or(s.Why(), "no known sink takes it, so its unit is not known"); covers[spotOf(s)] == nil {
				cover += "; " + why
			}
		}
		rows = append(rows, append(settingCells(s), s.Kind, cover))
	}
	if len(settings) > 0 {
		_, _ = out.WriteString(terminal.Table(rows) + "\n")
	}
	total := fmt.Sprintf("Found %s in %s", decimal.Count(len(settings), "setting"), decimal.Count(scanned.Files, "file"))
	if unknown > 0 {
		total += fmt.Sprintf(", %d of unknown power", unknown)
	}
	_, _ = out.WriteString(total + ".\n")
	for _, place := range unscanned {
		_, _ = out.WriteString(safetext.Terminal(fmt.Sprintf("Not scanned: %s: %s.", place.Path, place.Reason)) + "\n")
	}
	return out.Flush()
}

// spot tells a setting's place across runs.
type spot struct {
	file       string
	start      int
	key, value string
}

func spotOf(s *checks.Setting) spot { return spot{s.At.Source.Name, s.At.Start, s.Key, s.Value} }

// withDevices adds the settings that only the devices' links find, and says for each setting what judges it.
func withDevices(scanned *lint.Scanned, devices []*lint.Device) ([]*checks.Setting, map[spot][]string) {
	settings, covers := slices.Clone(scanned.Settings), map[spot][]string{}
	index := map[spot]int{}
	for i, s := range settings {
		index[spotOf(s)] = i
	}
	for _, d := range devices {
		for _, s := range d.Settings {
			i, found := index[spotOf(s)]
			switch {
			case s.Default || !found && !scanned.Has(s.At.Source):
				continue
			case !found:
				index[spotOf(s)], settings = len(settings), append(settings, s.AtChip())
			case settings[i].DBm == nil && s.DBm != nil:
				settings[i] = s.AtChip()
			}
			who := strings.TrimSpace(d.Label + " " + strings.Join(s.RadioLabels(), ", "))
			covers[spotOf(s)] = append(covers[spotOf(s)], who+": "+verdictOf(s))
		}
	}
	slices.SortStableFunc(settings, func(a, b *checks.Setting) int {
		return cmp.Or(strings.Compare(a.At.Source.Name, b.At.Source.Name), a.At.Start-b.At.Start)
	})
	return settings, covers
}
