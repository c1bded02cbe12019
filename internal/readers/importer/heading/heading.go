// Package heading reads what a column's header says. A header has a role only if every word of it
// is understood, since one more word, such as "bandwidth" or "downlink", can change its meaning.
package heading

import (
	"slices"
	"strings"
	"unicode"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/support/memo"
)

// Role is what a column holds.
type Role int

// The roles. Those from Frequency on hold figures.
const (
	Unknown Role = iota
	Ignored
	Radio
	Antenna
	Mode
	// Detail tells rows apart, as a bandwidth does, and never names a radio.
	Detail
	Exposure
	DutyBasis
	// Reference says for each row whether its power is conducted, EIRP or ERP.
	Reference
	Channel
	Frequency
	// TuneUp holds any spelling of a tune-up. A bare number in it is a maximum unless a tolerance stands beside it.
	TuneUp
	Target
	Tolerance
	Maximum
	Minimum
	Measured
	Peak
	Field
	Certified
	SAR1g
	SAR10g
	Distance
	// TestRange is how far the measuring antenna stood, which is no separation.
	TestRange
	Gain
	CableLoss
	Duty
	Chains
	// The last roles are the lab's own arithmetic, which is worked out again.
	RadiatedResult
	Result
	Density
	FieldResult
)

// IsTuneUp reports whether a role is part of a declared power.
func (r Role) IsTuneUp() bool { return r >= TuneUp && r <= Minimum }

// IsPower reports whether a role is a declared or a measured power.
func (r Role) IsPower() bool { return r >= TuneUp && r <= Field }

// IsOfOneChannel reports whether a role is measured or worked out, so that a blank in it is no merged cell.
func (r Role) IsOfOneChannel() bool { return r == Measured || r == Peak || r >= RadiatedResult }

// IsName reports whether a role's cells are names, which a merged cell gives to several rows.
func (r Role) IsName() bool { return r >= Radio && r <= DutyBasis }

// Part says which of a row's antennas, channels or modes a column is about. The zero value is all.
type Part struct{ Antenna, Channel, MHz, Mode string }

// Meaning is what a header says.
type Meaning struct {
	Role Role
	// Unit is in lower case, and empty if the header names none.
	Unit   string
	Traits Trait
	Part
	BodyPart evaluator.BodyPart
	// Edge is -1 for the low end of a range of frequencies or of a tolerance, 1 for the high end, and otherwise 0.
	Edge int
	// Tolerance is the figure in "Tune-up (dBm) ±2 dB", and AtDistance the one in "at 3 m".
	Tolerance, AtDistance string
	// Strange holds the words that are not in the vocabulary, and Units every unit that is named.
	Strange, Units []string
}

// Says reports whether the header has any of the traits.
func (m Meaning) Says(traits Trait) bool { return m.Traits&traits != 0 }

// IsPowerUnit reports whether a unit, in lower case, is one of power.
func IsPowerUnit(unit string) bool { return isIn(powerUnits, unit) }

func isIn(units, unit string) bool { return strings.Contains(units, " "+unit+" ") }

// MayBePower reports whether a column could hold the transmitter's power, whatever its role.
func (m Meaning) MayBePower() bool {
	if m.Role != Unknown {
		return m.Role.IsPower() || m.Role == Ignored && m.Says(power) && !m.Says(Limit|Emission) && IsPowerUnit(m.Unit)
	}
	return m.Says(power|tuneUp|target|AnyRadiated) || slices.ContainsFunc(m.Units, func(u string) bool { return IsPowerUnit(u) || u == "dbm/hz" })
}

// NamesPower reports whether a header has a word for a power, and not only "Peak" or a unit.
func (m Meaning) NamesPower() bool { return m.Says(power | tuneUp | target | AnyRadiated) }

// NamesTuneUp reports whether a header has a word for a declared power.
func (m Meaning) NamesTuneUp() bool { return m.Says(tuneUp | target) }

// IsRemark reports whether a header is that of notes, a verdict or the like.
func (m Meaning) IsRemark() bool { return m.Says(clerical) && !m.Says(margin|Limit) }

// IsDensity reports whether a header names a density, and no tune-up.
func (m Meaning) IsDensity() bool {
	return (m.Says(density) || m.Unit == "dbm/hz") && !m.Says(tuneUp|target)
}

// IsHeading reports whether a text reads like a header or a piece of one, and not like a cell under it.
func (m Meaning) IsHeading() bool {
	return m.Role > Ignored || (len(m.Units) > 0 || m.Traits&^filler != 0 || m.Part != Part{}) && m.Mode == "" && len(m.Strange) <= len(m.Units)
}

// IsBound reports whether a header says no more than "Upper limit" or "Min.", and which end it is.
func (m Meaning) IsBound() (Role, bool) {
	if len(m.Strange) > 0 || len(m.Units) > 1 || m.Unit != "" && !IsPowerUnit(m.Unit) {
		return Unknown, false
	}
	switch m.Traits &^ (filler | Limit | power | Conducted) {
	case Max, high:
		return Maximum, m.Role <= Ignored
	case least, low:
		return Minimum, true
	}
	return Unknown, false
}

// longest keeps a sentence from being taken for a header.
const longest = 160

var (
	footnote     = memo.Pattern(`#\d\b|\*+\d?|\(\d\)|\[\d\]|\(?\bnote ?\d\b\)?`)
	dottedERP    = memo.Pattern(`\be\.(i\.)?r\.p\b\.?`)
	toleranceOf  = memo.Pattern(`± ?(\d+(?:[.,]\d+)?)(?: ?db\b)?`)
	atDistance   = memo.Pattern(`(?:@|\bat|\b[rd] ?=) ?(\d+(?:\.\d+)? ?[mc]?m)\b`)
	compoundUnit = memo.Pattern(`\b(?:dbm|mw) ?/ ?\d* ?[km]?hz\b|\bm?w ?/ ?c?m ?\^? ?2?|\bdb ?\(?uv(?: ?/ ?m)?\b|\b[va] ?/ ?m\b|\bw ?/ ?kg\b|\bmw ?/ ?g\b`)
	channelPart  = memo.Pattern(`(?i)\b(?:ch(?:annel)?[ .]?(\d{1,3})|((?:low|mid|middle|high)(?:est)?) ch(?:annel)?)\b`)
	mhzPart      = memo.Pattern(`(?:^|[ (/])(\d{3,4}(?:\.\d+)?)(?: ?mhz)?(?:$|[ )])`)
	modePart     = memo.Pattern(`(?i)(?:ieee ?)?802\.11 ?[a-z]{1,2}\b(?:[ (-]*(?:v?ht|he) ?\d+\)?)?|\b(?:gfsk|8-?dpsk|ble|wi-?fi|wlan|bluetooth|zigbee)\b|(?:π|pi)/4[ -]?dqpsk|\b\d ?(?:tx ?|up(?:link)? ?)?slots?\b`)
	partWord     = memo.Pattern(`\b(?:body(?:[ -]worn)?|head|extremit(?:y|ies)|limbs?)\b`)
	bandPart     = memo.Pattern(`(?i)\b(?:2\.4|5(?:\.[1-8])?|6) ?g(?:hz)?\b(?: band\b)?`)
	pathPart     = memo.Pattern(`(?i)\b(?:tx(\d)|path ?(\d|[a-d]))\b`)
	perChain     = memo.Pattern(`(?i)\b(dbm|mw) ?/ ?(?:chain|ant(?:enna)?|port|path)\b`)
	saysFrom     = memo.Pattern(`(?i)\bfrom\b`)
	saysTo       = memo.Pattern(`(?i)\bto\b`)
	saysMinus    = memo.Pattern(`(?:^|[ (])-(?:$|\)| ?\(| ?dB)`)
	massOfSAR    = memo.Pattern(`\b(10?)[ -]g\b`)
)

// Read returns what a normalized header says.
func Read(header string) Meaning {
	var m Meaning
	if header == "" || len(header) > longest {
		m.Strange = strings.Fields(header)
		return m
	}
	m.readWords(m.cutQualifiers(header))
	if header == "#" {
		m.Traits = clerical
	}
	if len(m.Units) > 0 {
		m.Unit = m.Units[0]
	}
	if m.Says(total) && m.Antenna == "" {
		m.Antenna = naming.Total
	}
	if m.Role = m.role(); m.Role == Measured && m.Says(PeakPower) && !m.Says(Average) {
		m.Role = Peak
	}
	switch from, to := saysFrom().MatchString(header), saysTo().MatchString(header); {
	case m.Role == Frequency && (m.Says(least|low) || from && !to), m.Role == Tolerance && (m.Says(least|low) || saysMinus().MatchString(header)):
		m.Edge = -1
	case m.Role == Frequency && (m.Says(Max|high) || to && !from):
		m.Edge = 1
	}
	return m
}

// cutQualifiers takes out the pieces that have figures in them, and returns the rest in lower case.
func (m *Meaning) cutQualifiers(header string) string {
	text := perChain().ReplaceAllString(strings.ReplaceAll(header, "_", " "), "$1 per chain")
	text = pathPart().ReplaceAllString(text, "Ant $1$2")
	if antenna, rest := naming.CutAntenna(text); antenna != "" && rest != "" || antenna != naming.Total {
		m.Antenna, text = antenna, rest
	}
	if found := channelPart().FindString(text); found != "" {
		m.Channel, text = found, strings.Replace(text, found, " ", 1)
	}
	if found := modePart().FindString(text); found != "" {
		m.Mode, text = found, strings.Replace(text, found, " ", 1)
	}
	if found := bandPart().FindString(text); found != "" {
		m.Mode, text = strings.TrimSpace(m.Mode+" "+found), strings.Replace(text, found, " ", 1)
	}
	text = footnote().ReplaceAllString(strings.ToLower(text), " ")
	text = massOfSAR().ReplaceAllString(dottedERP().ReplaceAllStringFunc(text, func(s string) string { return strings.ReplaceAll(s, ".", "") }), "${1}g")
	take := func(match []string) string {
		if match == nil {
			return ""
		}
		text = strings.Replace(text, match[0], " ", 1)
		return match[len(match)-1]
	}
	m.Tolerance, m.AtDistance = take(toleranceOf().FindStringSubmatch(text)), take(atDistance().FindStringSubmatch(text))
	if !strings.Contains(text, "body part") {
		m.BodyPart = naming.BodyPart(partWord().FindString(text))
		text = partWord().ReplaceAllString(text, " ")
	}
	text = compoundUnit().ReplaceAllStringFunc(text, func(unit string) string {
		switch unit = strings.NewReplacer(" ", "", "^", "", "(", "").Replace(unit); {
		case strings.HasSuffix(unit, "hz"):
			unit = "dbm/hz"
		case strings.HasSuffix(unit, "g"):
			unit = "w/kg"
		case strings.Contains(unit, "w/"):
			unit = strings.TrimSuffix(unit, "2") + "2"
		}
		m.addUnit(unit)
		return " "
	})
	m.MHz = take(mhzPart().FindStringSubmatch(text))
	return strings.NewReplacer("±", " tolerance ", "%", " % ", "√", " sqrt ", "π", " pi ", "+", " plus ", "w/ ", " with ").Replace(text)
}

func (m *Meaning) addUnit(unit string) {
	if !slices.Contains(m.Units, unit) {
		m.Units = append(m.Units, unit)
	}
}

// readWords looks up the longest run of words each time, which also mends a word that a narrow cell broke.
func (m *Meaning) readWords(text string) {
	const longestRun = 3
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '%' })
	for len(words) > 0 {
		n := min(longestRun, len(words))
		for n > 1 && traitsOf()[strings.Join(words[:n], "")] == 0 {
			n--
		}
		switch word := strings.Join(words[:n], ""); {
		case isIn(frequencyUnits+powerUnits+lengthUnits+otherUnits, word):
			m.addUnit(word)
		case traitsOf()[word] != 0:
			m.Traits |= traitsOf()[word]
		case m.readWordWithUnit(word):
		default:
			m.Strange = append(m.Strange, word)
		}
		words = words[n:]
	}
}

// readWordWithUnit reads a word such as "FreqMHz", and reports whether it is one.
func (m *Meaning) readWordWithUnit(word string) bool {
	for _, unit := range []string{"dbm", "dbi", "mhz", "ghz", "mw", "mm", "cm"} {
		if stem, found := strings.CutSuffix(word, unit); found && len(stem) > 2 && traitsOf()[stem] != 0 {
			m.Traits |= traitsOf()[stem]
			m.addUnit(unit)
			return true
		}
	}
	return false
}

func (m Meaning) role() Role {
	traits := m.Traits &^ filler
	if m.Tolerance != "" && traits&(tuneUp|target) == 0 && traits&power != 0 {
		traits |= target
	}
	if traits == 0 && m.Unit != "" && isIn(frequencyUnits, m.Unit) {
		traits = frequency
	}
	for _, rule := range rules {
		allowed, met := rule.allows, len(m.Strange) == 0 && len(m.Units) < 2 && (m.Unit == "" || isIn(rule.units, m.Unit))
		for _, need := range rule.needs {
			allowed, met = allowed|need, met && traits&need != 0
		}
		if met && traits&^allowed == 0 && m.fits(rule.role) {
			return rule.role
		}
	}
	if m.isHarmless(traits) {
		return Ignored
	}
	return Unknown
}

// fits refuses a qualifier that makes no sense for a role, as in "Channel 6" or "Ant 1 frequency".
func (m Meaning) fits(role Role) bool {
	isGainInTwoUnits := role == Gain && m.Says(Linear) && m.Unit != ""
	return !isGainInTwoUnits && (role > Frequency || m.Part == Part{}) && (m.BodyPart == "" || role == Distance || role >= Result || role.IsPower())
}

// isHarmless reports whether a column plainly holds no input: a limit, a verdict, a plot's number.
func (m Meaning) isHarmless(traits Trait) bool {
	isPower := slices.ContainsFunc(m.Units, IsPowerUnit)
	switch {
	case isPower && traits&(tuneUp|target|tolerance) != 0:
		return false
	case traits&(Limit|Emission) != 0:
		return true
	case isPower:
		return traits&margin != 0 && len(m.Strange) == 0 && traits&(Max|SaysMeasured) == 0
	case traits&(gain|duty) != 0:
		return false
	case traits&distance != 0:
		return traits&(mpe|result) != 0
	case traits&detail != 0 && traits&(frequency|power) == 0 && slices.Contains(m.Units, "mhz"):
		return true
	case traits == chains|channel, isIn(densityUnits, m.Unit), traits&result != 0 && traits&(power|tuneUp|target|AnyRadiated) == 0 && len(m.Units) == 0:
		return true
	case traits&Downlink != 0:
		return len(m.Strange) == 0
	}
	return traits&(margin|sar|clerical) != 0 && traits&power == 0 || traits&margin != 0 || traits == count && len(m.Strange) == 0 || m.Unit == "w/kg" || m.Unit == "a/m"
}

// Unexplained returns the words of a name that are not a header's words, which may name a radio.
func Unexplained(name string) []string {
	var m Meaning
	m.readWords(strings.ToLower(name))
	return m.Strange
}

// IsUnit reports whether a text is a unit and nothing else, such as "(dBm)".
func IsUnit(text string) bool {
	const longestUnit = 12
	if len(text) > longestUnit {
		return false
	}
	m := Read(text)
	return len(m.Strange) == 0 && m.Part == Part{} && (len(m.Units) == 1 && m.Traits == 0 || m.Traits == Linear)
}
