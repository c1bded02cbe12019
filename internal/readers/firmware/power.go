package firmware

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/firmware/catalogue"
	"github.com/rflint/rflint/internal/readers/firmware/value"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

type (
	bound = value.Bound
	// Linkable is a variable, or a function and the position of its parameter, that a link could name.
	Linkable = value.Link
)

// unit is how a number becomes dBm.
type unit struct {
	catalogue.Unit
	levels []schema.Level
}

var inDBm = catalogue.Unit{Scale: 1}

// unitOf returns the unit of a sink, which may be nil, as a link reads it, which may be nil too.
func unitOf(s *sink, link *schema.Firmware) unit {
	u := unit{Unit: inDBm}
	if s != nil {
		u.Unit = s.Unit
	}
	if link != nil && link.HasScale {
		u.Scale, u.Index = link.Scale, u.Index && s.is(catalogue.Derived)
	}
	if link != nil {
		u.levels = link.Levels
	}
	return u
}

// Leaves reports whether the catalogue leaves the value to a link that reads it at its source. It does not if the
// link would take it for less than the sink does.
func (p *Power) Leaves(link *schema.Firmware) bool {
	return len(link.Levels) > 0 || p.unit.Range == nil && (p.unit.Index && link.HasScale || !p.unit.Index && link.Scale >= p.unit.Scale)
}

// power takes the top of a value's ranges.
func (u unit) power(bounds []bound) *Power {
	p := &Power{unit: u}
	for _, b := range bounds {
		dbm, note, unknown := u.dBm(b)
		if unknown != nil {
			if p.Unknown == nil {
				p.Unknown = unknown
			}
			continue
		}
		if p.DBm == nil || dbm > *p.DBm {
			p.DBm, p.Note, p.top, p.Literal = &dbm, note, b, b.At
		}
	}
	for step := p.top.Trail; step != nil; step = step.Next {
		p.Way = append(p.Way, diagnostics.Related{Span: step.At, Name: language.Brief(step.Name), Detail: "the value goes through this"})
	}
	slices.Reverse(p.Way)
	return p
}

func (u unit) dBm(b bound) (dbm float64, note string, unknown *Unknown) {
	const addLevels = "say what each value means with levels = [[value, dBm], ...] in a firmware block"
	const leastByte, byteValues = math.MinInt8, 256
	fail := func(why, help string) (float64, string, *Unknown) {
		return 0, "", &Unknown{At: b.At, Why: why, Help: help, Linkable: b.Link}
	}
	switch {
	case !b.Known():
		return fail(b.Why, "")
	case b.InDBm:
		dbm = b.High
	case len(u.levels) > 0:
		return u.level(b)
	case b.Switch:
		return fail("it is a switch, and gives no power", addLevels)
	case u.Index:
		return fail("the number is an index into a table that differs by chip, and not a power", addLevels)
	case u.Range != nil && (b.Low < u.Range.Low || b.High > u.Range.High):
		l := u.Range
		return decimal.Product(l.Fallback, u.Scale), fmt.Sprintf("Kconfig turns a value outside %v to %v into %v", l.Low, l.High, l.Fallback), nil
	case u.SignedByte && b.Exact() && b.High > math.MaxInt8 && b.High < byteValues:
		dbm = b.High - byteValues
	case b.High < leastByte && u.Scale >= 0.25:
		return fail("it is so low that it would wrap around in a byte", "")
	default:
		dbm = decimal.Product(b.High, u.Scale)
		if u.Becomes != nil && u.Becomes(dbm) != dbm {
			return u.Becomes(dbm), fmt.Sprintf("the SDK turns %s dBm into %s dBm", decimal.Plain(dbm), decimal.Plain(u.Becomes(dbm))), nil
		}
	}
	return dbm, "", nil
}

func (u unit) level(b bound) (float64, string, *Unknown) {
	listed, highest := 0.0, math.Inf(-1)
	for _, level := range u.levels {
		if level.Value >= b.Low && level.Value <= b.High && (b.Exact() || level.Value == math.Trunc(level.Value)) {
			listed, highest = listed+1, max(highest, level.DBm)
		}
	}
	switch {
	case listed >= b.High-b.Low+1:
		return highest, "", nil
	case b.Exact():
		return 0, "", &Unknown{At: b.At, Why: decimal.Plain(b.High) + " is not among the link's levels", Help: "add it to levels, with its power in dBm"}
	}
	return 0, "", &Unknown{At: b.At, Why: "it can have values that are not among the link's levels", Help: "write one of the levels", Linkable: b.Link}
}

// optionDBm returns the power in the name of a Kconfig option.
func optionDBm(name string) (float64, bool) {
	m := optionPattern().FindStringSubmatch(name)
	if m == nil {
		return 0, false
	}
	dbm, _ := strconv.ParseFloat(m[2], 64)
	if m[1] == "MINUS_" || m[1] == "N" {
		dbm = 0 - dbm
	}
	return dbm, true
}

// Advice says what to write at the literal, in the setting's own unit, for a power of at most so many dBm.
func (p *Power) Advice(mostDBm float64) string {
	const decimals = 2
	b, u := p.top, p.unit
	if u.Becomes != nil && !b.InDBm && len(u.levels) == 0 {
		var reachable bool
		if mostDBm, reachable = u.request(mostDBm); !reachable {
			return "the SDK does not go that low, so lower the power in another way"
		}
	}
	orLess := decimal.Plain(decimal.Floor(mostDBm, decimals)) + " dBm or less"
	switch written := b.At.Text(); {
	case b.InDBm && b.Slope == 0:
		return "choose a level of " + orLess
	case b.InDBm:
		return "write " + orLess
	case len(u.levels) > 0:
		return u.levelsUpTo(mostDBm)
	case u.Range != nil && mostDBm/u.Scale < u.Range.Low-1e-9:
		return fmt.Sprintf("this key cannot go below %v, so remove it and lower the power in code", u.Range.Low)
	case u.Range != nil:
		return fmt.Sprintf("write a value from %v to %v", u.Range.Low, min(u.Range.High, decimal.Floor(mostDBm/u.Scale, 0)))
	case b.Slope == 0 || !language.InMagnitude(mostDBm/u.Scale):
		return fmt.Sprintf("make the value come to %s or less", decimal.Plain(decimal.Floor(mostDBm/u.Scale, placesOf(b.Float))))
	default:
		// A whole number stays one, since the sink may take no other.
		places, most := placesOf(strings.Contains(written, ".")), b.Literal+(mostDBm/u.Scale-b.High)/b.Slope
		if b.Slope < 0 {
			return fmt.Sprintf("write %s or more", decimal.Plain(decimal.Ceiling(most, places)))
		}
		return fmt.Sprintf("write %s or less", decimal.Plain(decimal.Floor(most, places)))
	}
}

// request returns the highest whole request that the SDK does not turn into more than a power.
func (u unit) request(mostDBm float64) (dbm float64, ok bool) {
	const widestStep = 6
	for less := range widestStep {
		if dbm = decimal.Floor(mostDBm, 0) - float64(less); u.Becomes(dbm) <= mostDBm+1e-9 {
			return dbm, true
		}
	}
	return 0, false
}

func placesOf(fraction bool) int {
	if fraction {
		return 2
	}
	return 0
}

func (u unit) levelsUpTo(mostDBm float64) string {
	var best *schema.Level
	for i, level := range u.levels {
		if level.DBm <= mostDBm+1e-9 && (best == nil || level.DBm > best.DBm) {
			best = &u.levels[i]
		}
	}
	if best == nil {
		return "none of the link's levels is low enough, so lower the power in another way"
	}
	return fmt.Sprintf("make it %s, which is %s dBm", decimal.Plain(best.Value), decimal.Plain(best.DBm))
}
