// Package roles gives each column of a table its role, from its header, its neighbours and --column.
// A column of figures whose role is not known stops the import.
package roles

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/importer/grid"
	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/readers/importer/prose"
	"github.com/rflint/rflint/internal/readers/importer/table"
)

// Table is a table whose columns have roles.
type Table struct {
	*table.Table
	Columns []Column
	// IsUsed is unset for a table without a power column, which is passed over.
	IsUsed bool
	// mayHavePower is what IsUsed would be without --column.
	mayHavePower bool
	// titleSays is what the title or the sheet's name says of every power.
	titleSays heading.Trait
	// peers are all the tables that a flag could be for.
	peers []*Table
}

// Column is a column with its role.
type Column struct {
	heading.Meaning
	// Number counts from 1.
	Number int
	Header string
	// IsPlaced is set if --column gave the role.
	IsPlaced bool
	// read is the role that the header alone gives.
	read heading.Role
	// given holds what the flag said beyond the role.
	given heading.Trait
	// cells are those that are not blank, each once.
	cells []grid.Cell
}

// Title names a column in a message.
func (c Column) Title() string {
	if c.Header == "" {
		return fmt.Sprintf("column %d", c.Number)
	}
	return fmt.Sprintf("column %q", language.Brief(c.Header))
}

// IsEmpty reports whether a column has no cell that is not blank.
func (c Column) IsEmpty() bool { return len(c.cells) == 0 }

func (c Column) hasFigures() bool { return slices.ContainsFunc(c.cells, grid.Cell.IsFigure) }

func (c Column) all(keep func(string) bool) bool {
	return len(c.cells) > 0 && !slices.ContainsFunc(c.cells, func(cell grid.Cell) bool { return !keep(cell.Text) })
}

func (c Column) any(keep func(string) bool) bool {
	return slices.ContainsFunc(c.cells, func(cell grid.Cell) bool { return keep(cell.Text) })
}

// Has reports whether a table has a column that passes a test.
func (t *Table) Has(keep func(Column) bool) bool { return slices.ContainsFunc(t.Columns, keep) }

// HasRole reports whether a table has a column with any of the roles.
func (t *Table) HasRole(roles ...heading.Role) bool {
	return t.Has(func(c Column) bool { return slices.Contains(roles, c.Role) })
}

// DeclaresPower reports whether a table has a tune-up column with anything in it.
func (t *Table) DeclaresPower() bool {
	return t.Has(func(c Column) bool { return c.Role.IsTuneUp() && !c.IsEmpty() })
}

// ListsGains reports whether a table has a column of antenna gains whose unit is known.
func (t *Table) ListsGains() bool {
	return !t.isOfEmissions() && t.Has(func(c Column) bool {
		return c.Role == heading.Gain && c.hasFigures() && (c.Unit != "" || c.Says(heading.Linear))
	})
}

// MayListRadios reports whether a table has frequencies and something that is not understood, or is a power for a named radio.
func (t *Table) MayListRadios() bool {
	namesRadio := t.Has(func(c Column) bool { return c.any(func(cell string) bool { return naming.Family(cell) != "" }) })
	return t.HasRole(heading.Frequency) && (t.HasRole(heading.Unknown) || namesRadio && t.Has(func(c Column) bool { return heading.IsPowerUnit(c.Unit) }))
}

// Assign gives the tables' columns their roles. It fails if a flag names no column.
func Assign(found []*table.Table, flags []Flag, facts *prose.Facts) ([]*Table, error) {
	tables := make([]*Table, len(found))
	byTable := map[*table.Table]*Table{}
	for i, f := range found {
		t := &Table{Table: f, peers: tables}
		for k, h := range f.Headers {
			c := Column{Meaning: heading.Read(asChannel(h, f.Headers)), Number: k + 1, Header: h.Text, cells: distinct(f.Column(k))}
			t.completeFromTitle(&c)
			c.read = c.Role
			t.Columns = append(t.Columns, c)
		}
		t.nameMainAndAux()
		t.mayHavePower = t.couldHoldPower(byTable[f.Follows])
		tables[i], byTable[f] = t, t
	}
	for _, f := range flags {
		targets, err := f.targets(tables)
		for _, t := range targets {
			for i := f.index(t.Table, -1); i >= 0 && err == nil; i = f.index(t.Table, i) {
				err = f.apply(&t.Columns[i])
			}
		}
		if err != nil {
			return nil, err
		}
	}
	for _, t := range tables {
		t.refine(facts)
		t.IsUsed = t.Has(func(c Column) bool { return c.IsPlaced && c.Role.IsPower() }) || t.mayHavePower && t.couldHoldPower(byTable[t.Follows])
	}
	return tables, nil
}

func distinct(cells []grid.Cell) []grid.Cell {
	seen := map[grid.Cell]bool{}
	return slices.DeleteFunc(cells, func(c grid.Cell) bool {
		was := seen[c]
		seen[c] = true
		return was
	})
}

// Flag returns the --column that gives a column a role, ready to paste.
func (t *Table) Flag(c Column, role string) string {
	// A bare number would reach the other tables too.
	if slices.ContainsFunc(t.peers, func(other *Table) bool {
		return (other.mayHavePower || !t.mayHavePower) && len(other.Headers) >= c.Number && other.Headers[c.Number-1].Text != c.Header
	}) {
		return fmt.Sprintf("--column %d:%d=%s", t.Number, c.Number, role)
	}
	return fmt.Sprintf("--column %d=%s", c.Number, role)
}

// RoleName returns a column's role as --column spells it, with what else its header says.
func (c Column) RoleName() string {
	switch c.Role {
	case heading.Unknown:
		return "not understood"
	case heading.Ignored:
		return "not used"
	case heading.RadiatedResult, heading.Density, heading.FieldResult:
		return "result"
	}
	role, traits := c.Role, c.Traits&(heading.EIRP|heading.ERP|heading.PerChain|heading.Linear)
	if role == heading.Tolerance && c.any(looksLikeTuneUp) {
		role = heading.TuneUp
	}
	if role.IsTuneUp() && c.Unit == "" {
		c.Unit = "dbm"
	}
	name, best := "", -1
	for _, n := range names {
		score := 0
		for weight, matches := range []bool{n.traits&^heading.SaysMeasured == traits, n.unit == c.Unit, n.edge == c.Edge} {
			if matches {
				score += 1 << weight
			}
		}
		if n.role == role && score > best {
			name, best = n.name, score
		}
	}
	if stem, _, found := strings.Cut(name, "-dbm"); found && heading.IsPowerUnit(c.Unit) {
		name = stem + "-" + c.Unit
	}
	if part := cmp.Or(c.Antenna, c.Channel, c.MHz, c.Mode, string(c.BodyPart)); part != "" {
		name += " (" + part + ")"
	}
	return name
}

// Summary lists each column's role on one line.
func (t *Table) Summary() string {
	var parts []string
	for _, c := range t.Columns {
		if c.Header != "" {
			parts = append(parts, fmt.Sprintf("%d %q is %s", c.Number, language.Brief(c.Header), c.RoleName()))
		} else if !c.IsEmpty() {
			parts = append(parts, fmt.Sprintf("%d is %s", c.Number, c.RoleName()))
		}
	}
	return strings.Join(parts, "; ")
}
