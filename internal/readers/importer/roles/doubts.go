package roles

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/notice"
	"github.com/rflint/rflint/internal/readers/importer/prose"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// Rivals is the warning for several columns that give one row a tune-up.
const Rivals = "several columns give a tune-up, and the highest is used; if they are antennas that transmit at once, head them Ant 1 and Ant 2"

// Check reports what keeps a table from being read, with the flags that would settle it.
func (t *Table) Check(facts *prose.Facts, log *notice.Log) bool {
	sound := len(t.Faults) == 0
	for _, f := range t.Faults {
		log.Say(diagnostics.Error, strings.Map(dropDigits, f.Text), f.At, f.Text)
	}
	if !t.HasHeader() && !t.Has(func(c Column) bool { return c.IsPlaced }) {
		log.Fail(t.At, "these rows have figures, but no header above them names their columns; "+t.guesses())
		return false
	}
	for _, c := range t.Columns {
		if doubt := t.doubt(c, facts); doubt != "" {
			log.Fail(t.At, doubt)
			sound = false
		} else if c.read == heading.Unknown && c.Role == heading.Mode && !c.IsPlaced {
			log.Warn(t.At, fmt.Sprintf("%s is not understood, and its words are taken for the names of modes; if they are not, give %s", c.Title(), t.Flag(c, "ignore")))
		}
	}
	if t.Has(func(c Column) bool {
		return c.Role.IsTuneUp() && c.Role != heading.Tolerance && !c.IsEmpty() && t.Has(func(other Column) bool {
			return other.Number > c.Number && other.Role == c.Role && other.Unit == c.Unit && other.Part == c.Part && (other.IsPlaced || other.Header == c.Header)
		})
	}) {
		log.Warn(t.At, Rivals)
	}
	if doubt := t.doubtFromText(facts); sound && doubt != "" {
		log.Fail(t.At, doubt)
		return false
	}
	if sound && !t.Has(func(c Column) bool { return c.Role.IsPower() }) {
		log.Fail(t.At, "this table has no column that is known to be a power; --list shows its columns, and --column gives one a role")
		return false
	}
	return sound
}

func dropDigits(r rune) rune {
	if r >= '0' && r <= '9' {
		return -1
	}
	return r
}

// guesses advises the roles that the cells of a table without a header make plain.
func (t *Table) guesses() string {
	var flags []string
	for _, c := range t.Columns {
		if role := roleFromCells(c); role != "" {
			flags = append(flags, t.Flag(c, role))
		}
	}
	if len(flags) == 0 {
		return "--list shows them, and --column gives each a role"
	}
	return "give each a role, starting with " + strings.Join(flags, " ")
}

func roleFromCells(c Column) string {
	switch {
	case c.all(frequencyCell().MatchString) && len(c.Units) == 0 && !c.Says(heading.Downlink):
		return "frequency-mhz"
	case c.all(looksLikeTuneUp):
		return "tune-up-dbm"
	}
	return ""
}

// either lists flags to choose from.
func (t *Table) either(c Column, roles ...string) string {
	flags := make([]string, len(roles))
	for i, role := range roles {
		flags[i] = t.Flag(c, role)
	}
	if last := len(flags) - 1; last > 0 {
		return strings.Join(flags[:last], ", ") + " or " + flags[last]
	}
	return flags[0]
}

var changesPower = memo.Pattern(`(?i)± ?\d|\b(?:per|each) (?:chain|antenna|port)|\be\.?i?\.?r\.?p\b`)

// doubt returns why a column cannot be read, or "".
func (t *Table) doubt(c Column, facts *prose.Facts) string {
	switch {
	case c.IsEmpty() || c.IsPlaced:
		return ""
	case c.Role == heading.Unknown:
		return t.unknown(c, facts)
	case c.Role == heading.Ignored && (c.IsRemark() || c.read == heading.Unknown) && c.any(changesPower().MatchString):
		return fmt.Sprintf("%s says something that changes the power, such as a tolerance, EIRP or \"per chain\"; move it to the power's cell or header in the table that --grid writes, or, if it is already in the figures, give %s", c.Title(), t.Flag(c, "ignore"))
	case c.Role == heading.Duty:
		return t.doubtDuty(c)
	case c.Unit != "" || c.all(cellUnit().MatchString):
		return ""
	}
	return t.doubtUnit(c, facts)
}

// doubtUnit asks for the unit of a column that has none, unless the table makes it plain.
func (t *Table) doubtUnit(c Column, facts *prose.Facts) string {
	var choices []string
	inDBm := t.Has(func(other Column) bool { return other.Role.IsTuneUp() && (other.Unit == "dbm" || other.Unit == "db") })
	switch {
	case c.Role == heading.Frequency:
		choices = []string{frequencyRole(c)}
	case c.Role == heading.Distance:
		choices = []string{"distance-mm", "distance-cm"}
	case c.Role == heading.Gain && !c.Says(heading.Linear):
		choices = gainRoles(c, facts)
	case c.Role == heading.Field:
		choices = []string{"field-dbuv-m"}
	case c.Role == heading.Measured || c.Role == heading.Peak:
		choices = []string{"measured-dbm", "measured-mw"}
	case !c.Role.IsTuneUp() || c.Role == heading.Tolerance || c.Says(heading.Range) || inDBm || t.isJustAboveMeasured(c):
		return ""
	case c.Role == heading.Target:
		choices = []string{"target-dbm"}
	case c.any(looksLikeTuneUp):
		choices = []string{"tune-up-dbm"}
	case c.Role == heading.Maximum:
		choices = []string{"max-dbm", "tune-up-mw"}
	default:
		choices = []string{"tune-up-dbm", "tune-up-mw"}
	}
	return fmt.Sprintf("%s has no unit; give it with %s", c.Title(), t.either(c, choices...))
}

// isJustAboveMeasured reports whether a tune-up without a unit lies a few dB above a measurement in dBm, as one in mW would not.
func (t *Table) isJustAboveMeasured(c Column) bool {
	const widestDB = 4
	i := slices.IndexFunc(t.Columns, func(other Column) bool { return other.Role == heading.Measured && other.Unit == "dbm" })
	compared := 0
	for _, r := range t.Rows {
		step := valueOf(r.Cell(c.Number-1).Text) - valueOf(r.Cell(i).Text)
		if step < 0 || step > widestDB {
			return false
		} else if !math.IsNaN(step) {
			compared++
		}
	}
	return compared > 0 && c.Role != heading.Target
}

func (t *Table) doubtDuty(c Column) string {
	isBare := func(cell string) bool { return !strings.ContainsAny(cell, "%:/") }
	isOverOne := c.any(func(cell string) bool { return isBare(cell) && valueOf(cell) > 1 })
	switch {
	case !c.any(isBare):
	case c.Unit == "" && c.Says(heading.Factor):
		return fmt.Sprintf("%s may be in dB, or the inverse of a duty cycle; %s takes the transmitter to be always on, and if it is a fraction of the time, give %s", c.Title(), t.Flag(c, "ignore"), t.Flag(c, "duty-cycle"))
	case c.Unit == "" && isOverOne:
		return fmt.Sprintf("%s has figures above 1 and no percent sign; say what it holds with %s", c.Title(), t.either(c, "duty-percent", "ignore"))
	case c.Unit == "%" && c.all(isBare) && !isOverOne:
		return fmt.Sprintf("%s has no figure above 1, so it may hold fractions; say which with %s", c.Title(), t.either(c, "duty-cycle", "duty-percent"))
	}
	return ""
}

// doubtFromText returns why a note elsewhere keeps a table's power from being read as its header says, or "".
func (t *Table) doubtFromText(facts *prose.Facts) string {
	i := slices.IndexFunc(t.Columns, func(c Column) bool {
		return c.Role.IsPower() && c.Role != heading.Tolerance && c.Role != heading.Minimum && c.Unit != "mw" && c.Unit != "w" && c.Role.IsTuneUp() == t.DeclaresPower()
	})
	if i < 0 {
		i = slices.IndexFunc(t.Columns, func(c Column) bool { return c.Role.IsPower() })
	}
	if i < 0 || t.Has(func(c Column) bool { return c.IsPlaced && c.Role.IsPower() }) {
		return ""
	}
	c := t.Columns[i]
	choose := func(roles ...string) string {
		if kind, _, _ := strings.Cut(roles[0], "-"); c.Unit != "dbm" && c.Unit != "" || c.Role.IsTuneUp() != (kind == "tune") {
			return "its header in the table that --grid writes"
		}
		return t.either(c, append(roles, strings.Fields(c.RoleName())[0])...)
	}
	switch {
	case facts.Radiated != nil && c.Role != heading.Field && !t.HasRole(heading.Reference) &&
		!t.Has(func(c Column) bool { return c.Says(heading.AnyRadiated | heading.Conducted) }):
		kind := map[bool]string{true: "tune-up", false: "measured"}[c.Role.IsTuneUp()]
		return fmt.Sprintf("%s says that powers are radiated, and %s does not; say which it is with %s", facts.Radiated.At, c.Title(), choose(kind+"-eirp-dbm", kind+"-erp-dbm"))
	case facts.PerChain != nil && !t.HasRole(heading.Antenna) && !t.Has(func(c Column) bool { return c.Role.IsPower() && (c.Says(heading.PerChain) || c.Antenna != "") }):
		return fmt.Sprintf("%s says that powers are each chain's, and %s does not; say which it is with %s", facts.PerChain.At, c.Title(), choose("tune-up-per-chain-dbm"))
	}
	return ""
}

func frequencyRole(c Column) string {
	if c.all(func(cell string) bool {
		doubt, _ := language.DoubtFrequency(valueOf(cell), "")
		return strings.HasSuffix(doubt, "GHz")
	}) {
		return "frequency-ghz"
	}
	return "frequency-mhz"
}

// gainRoles leaves out the reading of a gain that the text contradicts.
func gainRoles(c Column, facts *prose.Facts) []string {
	asRatio, asDBi := isStated(c, facts, func(x float64) float64 { return 10 * math.Log10(x) }), isStated(c, facts, func(x float64) float64 { return x })
	switch {
	case asRatio && !asDBi:
		return []string{"gain-linear"}
	case asDBi && !asRatio || c.any(func(cell string) bool { return valueOf(cell) <= 0 }):
		return []string{"gain-dbi"}
	}
	return []string{"gain-linear", "gain-dbi"}
}

// unknown explains a column of figures that has no role. It advises no role that the header rules out.
func (t *Table) unknown(c Column, facts *prose.Facts) string {
	switch choices := gainRoles(c, facts); {
	case c.Header == "" && c.Number > 1 && t.Columns[c.Number-2].Role == heading.Frequency && c.all(frequencyCell().MatchString):
		return fmt.Sprintf("%s has frequencies but no header; if they are the upper ends of bands, give %s", c.Title(), t.Flag(c, "high-mhz"))
	case c.Header == "" && t.HasHeader() && !c.any(looksLikeTuneUp):
		return fmt.Sprintf("%s has figures but no header; if the rows have decimal commas, put their numbers in quotes; if it is not needed, give %s", c.Title(), t.Flag(c, "ignore"))
	case c.Says(heading.Linear) && c.Unit == "dbi" && len(choices) == 1:
		return fmt.Sprintf("%s says both that the gain is linear and that it is in dBi; the other figures fit only one, so check it and give %s", c.Title(), t.either(c, choices...))
	case c.Says(heading.Linear) && c.Unit == "dbi":
		return fmt.Sprintf("%s says both that the gain is linear and that it is in dBi; say which with %s", c.Title(), t.either(c, choices...))
	case c.Unit == "dbm/hz":
		return fmt.Sprintf("%s is a spectral density, and the power over the whole channel is higher; add that power to the table that --grid writes", c.Title())
	case c.Says(heading.AnyRadiated) && c.Unit == "dbm" && len(c.Strange) == 0 && c.read.IsPower():
		kind := map[bool]string{true: "tune-up", false: "measured"}[c.read.IsTuneUp()]
		return fmt.Sprintf("%s is a radiated power, which may be EIRP or ERP; say which with %s", c.Title(), t.either(c, kind+"-eirp-dbm", kind+"-erp-dbm"))
	case c.read == heading.Distance:
		return fmt.Sprintf("%s may be the range of a radiated test, and not the distance to the body; if so, give %s; if not, head it \"Separation\" in the table that --grid writes", c.Title(), t.Flag(c, "ignore"))
	case c.read.IsTuneUp() && c.Unit == "db":
		return fmt.Sprintf("%s is in dB, so it may be a tolerance or a power; say which with %s", c.Title(), t.either(c, "tolerance-db", "tune-up-dbm"))
	}
	return t.notUnderstood(c)
}

func (t *Table) notUnderstood(c Column) string {
	cause := " is not understood"
	if len(c.Units) > 1 {
		cause = " names two units"
	} else if len(c.Strange) > 0 {
		cause = fmt.Sprintf(" is not understood, because of the word %q", language.Brief(c.Strange[0]))
	}
	choices := t.likelyRoles(c)
	if len(choices) == 0 {
		return fmt.Sprintf("%s%s; if it is not needed, give %s, and otherwise one of the roles that --help lists", c.Title(), cause, t.Flag(c, "ignore"))
	}
	// Leaving out a table's only power would drop its rows.
	if !c.MayBePower() && !c.any(looksLikeTuneUp) || t.Has(func(other Column) bool { return other.Role.IsPower() }) {
		choices = append(choices, "ignore")
	}
	return fmt.Sprintf("%s%s; say what it holds with %s", c.Title(), cause, t.either(c, choices...))
}

// likelyRoles returns the roles that a column's unit and cells allow, and that no other column has.
func (t *Table) likelyRoles(c Column) []string {
	if role := roleFromCells(c); role == "tune-up-dbm" && (c.Unit == "" || c.Unit == "dbm") || role == "frequency-mhz" && !t.HasRole(heading.Frequency) {
		return []string{role}
	}
	if len(c.Units) != 1 {
		return nil
	}
	byUnit := map[string][]string{
		"dbm": {"tune-up-dbm", "measured-dbm"}, "dbw": {"tune-up-dbw"}, "mw": {"tune-up-mw", "measured-mw"}, "w": {"tune-up-w"},
		"mhz": {"frequency-mhz"}, "ghz": {"frequency-ghz"}, "mm": {"distance-mm"}, "cm": {"distance-cm"}, "dbi": {"gain-dbi"}, "dbd": {"gain-dbd"},
	}
	return slices.DeleteFunc(byUnit[c.Unit], func(name string) bool {
		role := names[slices.IndexFunc(names, func(n named) bool { return n.name == name })].role
		isNoFrequency := role == heading.Frequency && (c.Says(heading.Downlink) || c.Unit == "mhz" && !c.all(frequencyCell().MatchString))
		isNoPower := role.IsPower() && (!c.all(labnotation.IsFigure) || c.IsDensity() || role == heading.Measured && c.NamesTuneUp())
		return isNoFrequency || isNoPower || !role.IsPower() && t.HasRole(role)
	})
}
