package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclwrite"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/safetext"
)

// labeller hands out labels that are distinct among siblings and not too long.
type labeller map[string]int

func (taken labeller) label(wanted string) string {
	const longest = 150
	if runes := []rune(wanted); len(runes) > longest {
		wanted = string(runes[:longest])
	}
	label := wanted
	for taken[label] > 0 {
		taken[wanted]++
		label = fmt.Sprintf("%s (%d)", wanted, taken[wanted])
	}
	taken[label]++
	return syntax.Quote(label)
}

// block writes a block, on one line if it holds one attribute. The formatter indents it later.
func block(opening string, lines ...string) string {
	lines = slices.DeleteFunc(lines, func(line string) bool { return line == "" })
	if len(lines) == 1 && !strings.ContainsAny(lines[0], "{\n") {
		return opening + " { " + lines[0] + " }"
	}
	return opening + " {\n" + strings.TrimLeft(strings.Join(lines, "\n"), "\n") + "\n}"
}

// splitBy groups records, in the order in which they come.
func splitBy(records []*record, by func(*record) string) [][]*record {
	var groups [][]*record
	index := map[string]int{}
	for _, rec := range records {
		if _, seen := index[by(rec)]; !seen {
			index[by(rec)], groups = len(groups), append(groups, nil)
		}
		groups[index[by(rec)]] = append(groups[index[by(rec)]], rec)
	}
	return groups
}

// settings is what can be lifted out of a channel, as HCL: its gain and its tune-up.
type settings [2]string

func settingsOf(rec *record) settings {
	s := settings{1: block("tune_up", slices.Clone(rec.tuneUp.attributes)...)}
	if rec.gainDBi != nil {
		s[0] = assignment("gain_dbi", *rec.gainDBi)
	}
	return s
}

// lift returns what holds inside a block of records, and the lines that the block needs for it.
func lift(outer settings, records []*record) (settings, []string) {
	inner, first := outer, settingsOf(records[0])
	var lines []string
	for i := range first {
		if first[i] != outer[i] && !slices.ContainsFunc(records, func(rec *record) bool { return settingsOf(rec)[i] != first[i] }) {
			inner[i], lines = first[i], append(lines, first[i])
		}
	}
	return inner, lines
}

func nearestMM(records []*record) float64 {
	return *slices.MinFunc(records, func(a, b *record) int { return cmp.Compare(*a.mm, *b.mm) }).mm
}

func radioLabel(rec *record) string {
	return strings.ToLower(strings.Join(strings.Fields(cmp.Or(rec.radio, family(rec.mode))+" "+rec.antenna), "-"))
}

func (im *importer) write(doc *document, j joined) string {
	exposure := "exposure " + syntax.Quote(string(im.BodyPart))
	deviceMM := nearestMM(j.channels)
	var lines []string
	if doc.fccID != "" {
		lines = append(lines, "fcc_id = "+syntax.Quote(doc.fccID))
	}
	own := assignment("separation_mm", deviceMM) + "\n"
	if im.BodyPart != evaluator.Body {
		own += "body_part = " + syntax.Quote(string(im.BodyPart)) + "\n"
	}
	lines = append(lines, "\n"+exposure+" {\n"+own+"}")

	labels := labeller{}
	for _, radio := range splitBy(j.channels, radioLabel) {
		var override string
		if mm := nearestMM(radio); mm != deviceMM {
			override = block(exposure, assignment("separation_mm", mm))
		}
		if i := slices.IndexFunc(radio, func(rec *record) bool { return *rec.mm != *radio[0].mm }); i >= 0 {
			im.warn(radio[i].at, fmt.Sprintf("the rows of radio %s differ in distance; the smallest, %s mm, is used for all", radioLabel(radio[0]), decimal.Plain(nearestMM(radio))))
		}
		inherited, lifted := lift(settings{}, radio)
		lines = append(lines, "\n"+block("radio "+labels.label(radioLabel(radio[0])), slices.Concat(lifted, []string{override}, modes(radio, inherited))...))
	}
	text := "# Imported from a lab's table. Check the exposure, and that each radio is one\n" +
		"# transmitter: radios count as transmitting together, and their modes do not.\n\n" +
		block("device "+labeller{}.label(im.Device), lines...) + "\n"
	if len(j.strays) > 0 {
		text += "\n# Measured, but not one of the channels above:\n"
	}
	strays := make([]string, len(j.strays))
	for i, m := range j.strays {
		strays[i] = "# - " + safetext.Controls(strings.Join(append([]string{m.name()}, measurementLines(m, false)...), ", ")) + "\n"
	}
	return string(hclwrite.Format([]byte(text + strings.Join(strays, ""))))
}

// modes writes a radio's modes. A band needs a mode to itself.
func modes(radio []*record, outer settings) []string {
	groups := splitBy(radio, func(rec *record) string {
		if rec.upToMHz != 0 {
			return fmt.Sprint(rec.mode, "\x00", rec.at)
		}
		return rec.mode
	})
	if len(groups) == 1 && radio[0].mode == "" {
		return channels(radio, outer)
	}
	var lines []string
	labels := labeller{}
	for _, mode := range groups {
		inherited, lifted := lift(outer, mode)
		lines = append(lines, "\n"+block("mode "+labels.label(cmp.Or(mode[0].mode, "default")), append(lifted, channels(mode, inherited)...)...))
	}
	return lines
}

func channels(mode []*record, outer settings) []string {
	if band := mode[0]; band.upToMHz != 0 {
		lines := []string{fmt.Sprintf("band_mhz = [%s, %s]", decimal.Plain(band.mhz), decimal.Plain(band.upToMHz))}
		if measured := measurementLines(band, false); len(measured) > 0 {
			lines[0] += "\n# Only a channel takes a measurement: " + strings.Join(measured, ", ")
		}
		return lines
	}
	var lines []string
	labels := labeller{}
	for _, rec := range mode {
		_, own := lift(outer, []*record{rec})
		inAverage := rec.table.has(func(c column) bool { return c.role.isTuneUp() && c.says(saysAverage) })
		inPeak := rec.table.has(func(c column) bool { return c.role.isTuneUp() && c.says(saysPeak) })
		content := slices.Concat([]string{assignment("frequency_mhz", rec.mhz)}, measurementLines(rec, inPeak || !inAverage && rec.measuredDBm == nil), own)
		lines = append(lines, block("channel "+labels.label(cmp.Or(rec.channel, decimal.Plain(rec.mhz)+" MHz")), content...))
	}
	return lines
}

// measurementLines writes a row's measurements. With checkPeak, the peak is what the tune-up bounds.
func measurementLines(rec *record, checkPeak bool) []string {
	var lines []string
	switch {
	case checkPeak && rec.peakDBm != nil && rec.measuredDBm != nil:
		return []string{assignment("measured_dbm", *rec.peakDBm) + " # peak, like the tune-up; the average is " + decimal.Plain(*rec.measuredDBm)}
	case checkPeak && rec.peakDBm != nil:
		return []string{assignment("measured_dbm", *rec.peakDBm)}
	case rec.measuredDBm != nil:
		lines = append(lines, assignment("measured_dbm", *rec.measuredDBm))
	}
	if rec.peakDBm != nil {
		lines = append(lines, assignment("peak_dbm", *rec.peakDBm))
	}
	return lines
}
