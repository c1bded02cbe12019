package roles

import (
	"math"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/readers/importer/prose"
	"github.com/rflint/rflint/internal/readers/importer/table"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// A header does not always settle a role. What does then is here: the cells, the other columns and the title.

var (
	tuneUpCell    = memo.Pattern(`(?i)^[-+]?\d{1,2}(?:[.,]\d+)? ?(?:dBm)? ?(?:\(?± ?\d[\d.,]* ?(?:dBm?)?\)?|~ ?-?\d{1,2}(?:[.,]\d+)? ?(?:dBm)?)$`)
	powerCell     = memo.Pattern(`(?i)\d ?(?:dBm|mW)(?:$|[^/\w])`)
	frequencyCell = memo.Pattern(`(?i)^(?:[3-9]\d\d|\d{4,5})(?:[.,]\d+)?(?: ?MHz)?(?: ?[-~] ?\d{3,5}(?:[.,]\d+)?)?(?: ?MHz)?$`)
	verdictCell   = memo.Pattern(`(?i)^(?:pass(?:ed)?|fail(?:ed)?|yes|no|ok|true|false|compl(?:y|ies|iant)|exempt(?:ed)?|[√✓✔×])$`)
	// titleNumber is what numbers a title.
	titleNumber = memo.Pattern(`(?i)^(?:table )?[\d.]+[:.]? `)
)

func looksLikeTuneUp(cell string) bool { return tuneUpCell().MatchString(cell) }

var (
	channelEnd    = memo.Pattern(`(?i)\b(?:low|mid|middle|high)(?:est)?$`)
	middleEnd     = memo.Pattern(`(?i)\bmid(?:dle)?$`)
	referenceCell = memo.Pattern(`(?i)^\(?(?:e\.?i?\.?r\.?p\.?|conducted|cond\.?|radiated)(?: power)?\)?$`)
	aboutLimits   = memo.Pattern(`(?i)\b(?:threshold|limit)`)
)

// asChannel takes "Low" and "High" beside "Middle" for channels, and not for the ends of a power's range.
func asChannel(h table.Header, all []table.Header) string {
	if channelEnd().MatchString(h.Text) && heading.Read(h.Text).Role != heading.Frequency &&
		slices.ContainsFunc(all, func(other table.Header) bool { return middleEnd().MatchString(other.Text) }) {
		return h.Text + " channel"
	}
	return h.Text
}

var mainOrAux = memo.Pattern(`(?i)\b(?:main|aux)\b`)

// nameMainAndAux takes "Main" and "Aux" for antennas where each has a power.
func (t *Table) nameMainAndAux() {
	name := func(c Column) string { return strings.ToLower(mainOrAux().FindString(c.Header)) }
	hasPower := func(word string) bool {
		return t.Has(func(c Column) bool { return c.Role.IsPower() && name(c) == word })
	}
	if !hasPower("main") || !hasPower("aux") {
		return
	}
	for i, c := range t.Columns {
		if name(c) != "" && c.Antenna == "" && c.Role > heading.Frequency {
			t.Columns[i].Antenna = "ant" + name(c)
		}
	}
}

// completeFromTitle lets a title such as "Tune-up (dBm)" head columns that only name a channel, a mode or an antenna.
func (t *Table) completeFromTitle(c *Column) {
	if c.Role != heading.Unknown || c.Part == (heading.Part{}) || t.Title == "" {
		return
	}
	header := c.Header
	if c.MHz != "" {
		header = c.MHz
	}
	if m := heading.Read(titleNumber().ReplaceAllString(t.Title, "") + " " + header); m.Role.IsPower() {
		c.Meaning = m
	}
}

func (t *Table) refine(facts *prose.Facts) {
	said := heading.Read(t.Title).Traits | heading.Read(t.At.Sheet).Traits
	if t.Has(func(c Column) bool { return c.Says(heading.AnyRadiated) && c.given == 0 }) || said&(heading.Conducted|heading.Limit) != 0 || t.TitleIsOfSomeRows() {
		said &^= heading.AnyRadiated
	}
	t.titleSays = said & (heading.AnyRadiated | heading.PerChain)
	for _, step := range []func(*Column){
		t.unitFromCells, t.refineNames, t.refineFrequency, t.refineBounds, t.refineTuneUp, needReference, t.followPlaced, t.referenceFromTitle,
		t.dropDerived, t.refineRadiated, t.refineDistance, func(c *Column) { t.refineGain(c, facts) },
	} {
		for i := range t.Columns {
			if !t.Columns[i].IsPlaced {
				step(&t.Columns[i])
			}
		}
	}
}

var cellUnit = memo.Pattern(`(?i)\d ?([kmg]hz|db[imdw]|mw|w|[mc]?m|%)(?:$|[^a-z/])`)

func (t *Table) unitFromCells(c *Column) {
	if c.Unit != "" || c.Role < heading.Frequency || c.IsEmpty() {
		return
	}
	if m := cellUnit().FindStringSubmatch(c.cells[0].Text); m != nil && c.all(func(cell string) bool { return strings.Contains(cell, m[1]) }) {
		c.Unit = strings.ToLower(m[1])
	}
}

// refineNames takes words under a header that is not known for names, since they may tell transmitters apart.
func (t *Table) refineNames(c *Column) {
	namesRadio := c.any(func(cell string) bool { return len(naming.Families(cell)) > 0 })
	varies := c.any(func(cell string) bool { return cell != c.cells[0].Text })
	switch {
	case c.Role <= heading.Detail && c.all(referenceCell().MatchString):
		c.Role = heading.Reference
	case c.Role == heading.Unknown && c.Says(heading.Band) && len(c.Units) == 0 && naming.Family(c.Header) == naming.Cellular:
		c.Role = heading.Mode
	case c.Role == heading.Exposure && !c.all(func(cell string) bool { return naming.BodyPart(cell) != "" }):
		if c.Role = heading.Detail; namesRadio {
			c.Role = heading.Mode
		}
	case (c.Role == heading.Result || c.Role == heading.Density) && !c.hasFigures():
		c.Role = heading.Ignored
	case c.Role == heading.Ignored && namesRadio && !c.hasFigures() && c.all(func(cell string) bool { return len(cell) < 30 }) && !t.HasRole(heading.Mode, heading.Radio):
		c.Role = heading.Mode
	case c.Role != heading.Unknown || c.hasFigures() || c.MayBePower() && !c.IsEmpty():
	case !c.all(verdictCell().MatchString) && (varies || namesRadio):
		c.Role = heading.Mode
	default:
		c.Role = heading.Ignored
	}
}

func (t *Table) refineFrequency(c *Column) {
	hasOther := t.Has(func(other Column) bool {
		return other.Number != c.Number && other.Role == heading.Frequency && other.Unit != ""
	})
	isRange := func(cell string) bool {
		return frequencyCell().MatchString(cell) && (strings.ContainsAny(cell, "-~") || strings.HasSuffix(cell, "Hz") && !hasOther)
	}
	switch {
	case c.Role == heading.Mode && c.Says(heading.Band) && c.all(isRange):
		c.Role, c.Unit = heading.Frequency, "mhz"
	case c.Role == heading.Frequency && c.Says(heading.Band) && !c.IsEmpty() && !c.hasFigures():
		c.Role = heading.Mode
	case c.Role == heading.Frequency && c.Unit == "" && hasOther && strings.Contains(strings.ToLower(c.Header), "ch"):
		c.Role = heading.Channel
	case c.Role == heading.Channel && !t.HasRole(heading.Frequency) && c.all(func(cell string) bool { return isRange(cell) && strings.HasSuffix(cell, "Hz") }):
		c.Role, c.Unit = heading.Frequency, "mhz"
	}
}

// refineBounds takes "Upper limit" and "Min." beside a tune-up for its ends.
func (t *Table) refineBounds(c *Column) {
	if role, isBound := c.IsBound(); isBound && t.Has(func(other Column) bool { return other.read.IsTuneUp() || other.IsPlaced && other.Role.IsTuneUp() }) {
		c.Role = role
	} else if isBound && role == heading.Maximum && c.Unit != "" {
		c.Role = heading.Unknown
	}
}

func (t *Table) refineTuneUp(c *Column) {
	isBare := !c.any(func(cell string) bool { return looksLikeTuneUp(cell) || strings.Contains(cell, "dBm") })
	beside := func(roles ...heading.Role) bool {
		return t.Has(func(other Column) bool { return other.Number != c.Number && slices.Contains(roles, other.Role) })
	}
	switch {
	// A power that is written with a tolerance is no measurement.
	case c.Role == heading.Measured && !c.Says(heading.SaysMeasured) && c.any(looksLikeTuneUp):
		c.Role = heading.TuneUp
	// Bare figures in dB are a tolerance, or a power whose unit has a slip.
	case c.Role.IsTuneUp() && c.Role != heading.Tolerance && c.Unit == "db" && isBare:
		if c.Role = heading.Unknown; beside(heading.Target) && !c.Says(heading.Max) {
			c.Role = heading.Tolerance
		}
	// In "Min., Typ., Max." under one header, the last is the maximum.
	case c.Role == heading.Measured && c.Says(heading.Max) && !c.Says(heading.SaysMeasured) && c.Number > 1 && t.Columns[c.Number-2].Role == heading.Target &&
		t.Headers[c.Number-2].Top == t.Headers[c.Number-1].Top:
		c.Role = heading.Maximum
	// So is a "Maximum power" beside a nominal one that has no tolerance.
	case c.Role == heading.Measured && c.Says(heading.Max) && !c.Says(heading.SaysMeasured|heading.AnyRadiated) && c.Unit == "dbm" &&
		beside(heading.Target) && !beside(heading.Tolerance, heading.Maximum, heading.TuneUp) && t.isAboveTarget(*c):
		c.Role = heading.Maximum
	}
}

// needReference holds a radiated power to saying whether it is EIRP or ERP, which differ by 2.15 dB.
func needReference(c *Column) {
	if c.Role.IsPower() && c.Role != heading.Field && c.Traits&heading.AnyRadiated == heading.Radiated || c.Says(heading.EIRP) && c.Says(heading.ERP) {
		c.Role = heading.Unknown
	}
}

// isAboveTarget reports whether a column is above the target by whole half decibels in every row, as no measurement is.
func (t *Table) isAboveTarget(c Column) bool {
	target := t.Columns[slices.IndexFunc(t.Columns, func(other Column) bool { return other.Role == heading.Target })]
	return !slices.ContainsFunc(t.Rows, func(r table.Row) bool {
		step := valueOf(r.Cell(c.Number-1).Text) - valueOf(r.Cell(target.Number-1).Text)
		return math.IsNaN(step) || step <= 0 || math.Abs(2*step-math.Round(2*step)) > 1e-6
	})
}

// followPlaced gives the other tune-up columns what a flag said of one: that it is radiated, or each chain's.
func (t *Table) followPlaced(c *Column) {
	for _, other := range t.Columns {
		if other.IsPlaced && other.Role.IsTuneUp() && c.Role.IsPower() && !c.Says(heading.AnyRadiated|heading.Conducted) && c.Antenna != naming.Total {
			c.Traits |= other.given
		}
	}
}

// referenceFromTitle lets a title or a sheet's name say that the powers under it are radiated.
func (t *Table) referenceFromTitle(c *Column) {
	if !c.Role.IsPower() || c.Role == heading.Field || c.Says(heading.AnyRadiated|heading.Conducted) {
		return
	}
	c.Traits |= t.titleSays
	if reference := c.Traits & (heading.EIRP | heading.ERP); c.Says(heading.AnyRadiated) && reference != heading.EIRP && reference != heading.ERP {
		c.Role = heading.Unknown
	}
}

// TitleIsOfSomeRows reports whether the title names radios, and the table has others too.
func (t *Table) TitleIsOfSomeRows() bool {
	named := naming.Families(t.Title)
	return len(named) > 0 && t.Has(func(c Column) bool {
		return c.Role.IsName() && c.any(func(cell string) bool {
			return naming.Family(cell) != "" && !slices.Contains(named, naming.Family(cell))
		})
	})
}

// dropDerived leaves out the figures that the lab worked out from a power that the table also has.
func (t *Table) dropDerived(c *Column) {
	hasPlain := func(asTuneUp bool) bool {
		return t.Has(func(other Column) bool {
			return other.Role.IsPower() && other.Role != heading.Field && other.Role != heading.Tolerance && !other.Says(heading.TimeAveraged) && (other.Role.IsTuneUp() || !asTuneUp)
		})
	}
	switch {
	case c.Role.IsPower() && c.Says(heading.TimeAveraged) && hasPlain(c.Role.IsTuneUp()),
		(c.Role == heading.Field || c.Role == heading.Unknown && c.Unit == "dbm/hz") && hasPlain(false),
		c.Role == heading.Duty && !hasPlain(t.DeclaresPower()) && !t.HasRole(heading.Field),
		c.Role == heading.CableLoss && !t.HasRole(heading.Gain):
		c.Role = heading.Ignored
	}
}

// refineRadiated takes an EIRP beside a conducted power for the lab's sum of that and the gain.
func (t *Table) refineRadiated(c *Column) {
	if !c.Role.IsPower() || c.Role == heading.Field || !c.Says(heading.AnyRadiated) {
		return
	}
	if t.Has(func(other Column) bool {
		isLeading := !other.Says(heading.AnyRadiated) || c.Says(heading.ERP) && other.Says(heading.EIRP)
		return other.Role.IsPower() && other.Role != heading.Tolerance && isLeading && !other.IsEmpty() && (other.Role.IsTuneUp() || !c.Role.IsTuneUp())
	}) && (c.Role != heading.Tolerance || c.any(looksLikeTuneUp)) {
		c.Role = heading.RadiatedResult
	}
}

var saysTest = memo.Pattern(`(?i)\b(?:test|meas)`)

// refineDistance tells the range of a radiated test from a separation.
func (t *Table) refineDistance(c *Column) {
	if c.Role != heading.Distance {
		return
	}
	reaches := func(test func(mm float64) bool) bool {
		return c.any(func(cell string) bool {
			q, _ := labnotation.ParseQuantity(cell, labnotation.Point)
			mm, _ := labnotation.Convert(q.Value, c.Unit, "mm")
			return test(mm)
		})
	}
	switch isFar := reaches(func(mm float64) bool { return mm >= 1000 }); {
	case isFar && (saysTest().MatchString(c.Header) || t.HasRole(heading.Field)):
		c.Role = heading.TestRange
	case !c.Says(heading.Separation) && reaches(func(mm float64) bool { return mm == 3000 || mm == 10_000 }):
		c.Role = heading.Unknown
	}
}

// refineGain takes a gain without a unit for dBi if it can be no ratio, or the text states the same figure in dBi.
func (t *Table) refineGain(c *Column, facts *prose.Facts) {
	if c.Role != heading.Gain || c.Says(heading.Linear) {
		return
	}
	if c.Unit == "db" || c.Unit == "" && (c.any(func(cell string) bool { return valueOf(cell) <= 0 }) || isStated(*c, facts, func(x float64) float64 { return x })) {
		c.Unit = "dbi"
	}
}

// valueOf returns a cell's number, or NaN.
func valueOf(cell string) float64 {
	if q, err := labnotation.ParseQuantity(cell, labnotation.Point); err == nil {
		return q.Value
	}
	return math.NaN()
}

// isStated reports whether the text states a gain that a column's first cell gives too.
func isStated(c Column, facts *prose.Facts, inDBi func(float64) float64) bool {
	const rounding = 0.03
	return !c.IsEmpty() && slices.ContainsFunc(facts.Gains, func(g prose.Gain) bool { return math.Abs(g.DBi-inDBi(valueOf(c.cells[0].Text))) < rounding })
}
