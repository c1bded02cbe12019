package roles

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/table"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// named is a role as --column spells it.
type named struct {
	name   string
	role   heading.Role
	unit   string
	traits heading.Trait
	edge   int
}

var names = []named{
	{name: "ignore", role: heading.Ignored},
	{name: "radio", role: heading.Radio},
	{name: "antenna", role: heading.Antenna},
	{name: "mode", role: heading.Mode},
	{name: "detail", role: heading.Detail},
	{name: "exposure", role: heading.Exposure},
	{name: "reference", role: heading.Reference},
	{name: "channel", role: heading.Channel},
	{name: "frequency-mhz", role: heading.Frequency, unit: "mhz"},
	{name: "frequency-ghz", role: heading.Frequency, unit: "ghz"},
	{name: "frequency-khz", role: heading.Frequency, unit: "khz"},
	{name: "low-mhz", role: heading.Frequency, unit: "mhz", edge: -1},
	{name: "high-mhz", role: heading.Frequency, unit: "mhz", edge: 1},
	{name: "tune-up-dbm", role: heading.TuneUp, unit: "dbm"},
	{name: "tune-up-dbw", role: heading.TuneUp, unit: "dbw"},
	{name: "tune-up-mw", role: heading.Maximum, unit: "mw"},
	{name: "tune-up-w", role: heading.Maximum, unit: "w"},
	{name: "tune-up-eirp-dbm", role: heading.TuneUp, unit: "dbm", traits: heading.EIRP},
	{name: "tune-up-erp-dbm", role: heading.TuneUp, unit: "dbm", traits: heading.ERP},
	{name: "tune-up-per-chain-dbm", role: heading.TuneUp, unit: "dbm", traits: heading.PerChain},
	{name: "target-dbm", role: heading.Target, unit: "dbm"},
	{name: "tolerance-db", role: heading.Tolerance, unit: "db"},
	{name: "min-dbm", role: heading.Minimum, unit: "dbm"},
	{name: "max-dbm", role: heading.Maximum, unit: "dbm"},
	{name: "measured-dbm", role: heading.Measured, unit: "dbm"},
	{name: "measured-mw", role: heading.Measured, unit: "mw", traits: heading.SaysMeasured},
	{name: "measured-eirp-dbm", role: heading.Measured, unit: "dbm", traits: heading.EIRP},
	{name: "measured-erp-dbm", role: heading.Measured, unit: "dbm", traits: heading.ERP},
	{name: "peak-dbm", role: heading.Peak, unit: "dbm"},
	{name: "field-dbuv-m", role: heading.Field, unit: "dbuv/m"},
	{name: "field-distance-m", role: heading.TestRange, unit: "m"},
	{name: "certified-max-dbm", role: heading.Certified, unit: "dbm"},
	{name: "sar-1g-w-kg", role: heading.SAR1g, unit: "w/kg"},
	{name: "sar-10g-w-kg", role: heading.SAR10g, unit: "w/kg"},
	{name: "distance-mm", role: heading.Distance, unit: "mm"},
	{name: "distance-cm", role: heading.Distance, unit: "cm"},
	{name: "distance-m", role: heading.Distance, unit: "m"},
	{name: "gain-dbi", role: heading.Gain, unit: "dbi"},
	{name: "gain-dbd", role: heading.Gain, unit: "dbd"},
	{name: "gain-linear", role: heading.Gain, traits: heading.Linear},
	{name: "cable-loss-db", role: heading.CableLoss, unit: "db"},
	{name: "duty-cycle", role: heading.Duty},
	{name: "duty-percent", role: heading.Duty, unit: "%"},
	{name: "duty-basis", role: heading.DutyBasis},
	{name: "chains", role: heading.Chains},
	{name: "result", role: heading.Result},
}

// Names lists what --column can assign.
func Names() []string {
	all := make([]string, len(names))
	for i, n := range names {
		all[i] = n.name
	}
	return all
}

// Flag is one --column.
type Flag struct {
	named
	// text is what stands before the equals sign.
	text string
	// table and number are 0 unless the flag gives them.
	table, number int
}

// ParseFlags reads each "COLUMN=ROLE". A column is a header, a number, or a table's number and a column's, as in "2:4".
func ParseFlags(texts []string) ([]Flag, error) {
	flags := make([]Flag, len(texts))
	for k, text := range texts {
		i := strings.LastIndexByte(text, '=')
		name := strings.ReplaceAll(strings.ToLower(strings.TrimSpace(text[i+1:])), "_", "-")
		known := slices.IndexFunc(names, func(n named) bool { return n.name == name })
		if i < 1 || known < 0 {
			return nil, fmt.Errorf("--column %q: write a column's number or header, an equals sign, and one of %s", text, strings.Join(Names(), ", "))
		}
		f := Flag{named: names[known], text: labnotation.Normalize(text[:i])}
		first, second, isPair := strings.Cut(f.text, ":")
		a, _ := strconv.Atoi(first)
		if b, _ := strconv.Atoi(second); isPair && a > 0 && b > 0 {
			f.table, f.number = a, b
		} else if !isPair {
			f.number = max(a, 0)
		}
		flags[k] = f
	}
	return flags, nil
}

// index returns the column of a table that a flag names, or -1.
func (f Flag) index(t *table.Table, after int) int {
	for i := after + 1; i < len(t.Headers); i++ {
		h := t.Headers[i]
		if f.number == i+1 && (f.table == 0 || f.table == t.Number) || f.number == 0 && (strings.EqualFold(f.text, h.Text) || strings.EqualFold(f.text, h.Top)) {
			return i
		}
	}
	return -1
}

// targets returns the tables that a flag is for. A bare number is for the tables with a power
// column. If they differ there, it is for those whose column is not understood.
func (f Flag) targets(tables []*Table) ([]*Table, error) {
	having := slices.DeleteFunc(slices.Clone(tables), func(t *Table) bool { return f.index(t.Table, -1) < 0 })
	if len(having) == 0 {
		return nil, fmt.Errorf("--column: no table has a column %q; --list shows the columns", f.text)
	}
	if f.number == 0 || f.table != 0 {
		return having, nil
	}
	headers := map[string]bool{}
	for _, keep := range []func(*Table) bool{
		func(t *Table) bool { return t.mayHavePower },
		func(t *Table) bool { return t.Columns[f.number-1].read == heading.Unknown },
	} {
		if kept := slices.DeleteFunc(slices.Clone(having), func(t *Table) bool { return !keep(t) }); len(kept) > 0 {
			having = kept
		}
		clear(headers)
		for _, t := range having {
			headers[t.Headers[f.number-1].Text] = true
		}
		if len(headers) == 1 {
			return having, nil
		}
	}
	return nil, fmt.Errorf("--column: column %d has other headers in other tables (%q); put the table's number and a colon before it, as --list shows them",
		f.number, slices.Sorted(maps.Keys(headers))[:2])
}

// apply gives a column the flag's role. What else its header says, such as EIRP or an antenna, still holds.
func (f Flag) apply(c *Column) error {
	if f.role.IsPower() && (c.Unit == "dbm/hz" || c.Unit == "dbw" && f.unit == "dbm") {
		return fmt.Errorf("--column %s=%s: the header %q gives another unit", f.text, f.name, c.Header)
	}
	if f.traits&heading.AnyRadiated != 0 {
		c.Traits &^= heading.AnyRadiated
	}
	// A target stays one, since as a tune-up it would lose its tolerance.
	if c.Role, c.Unit, c.Edge, c.IsPlaced = f.role, f.unit, f.edge, true; f.role == heading.TuneUp && f.traits != 0 && (c.read == heading.Target || c.read == heading.Maximum) {
		c.Role = c.read
	}
	c.given = f.traits & (heading.AnyRadiated | heading.PerChain)
	if c.Traits = c.Traits&^heading.Linear | f.traits; c.Role <= heading.Frequency {
		c.Part = heading.Part{}
	}
	return nil
}
