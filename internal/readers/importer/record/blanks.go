package record

import (
	"slices"

	"github.com/rflint/rflint/internal/readers/importer/grid"
	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/readers/importer/roles"
	"github.com/rflint/rflint/internal/readers/importer/table"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/labnotation"
)

var ditto = memo.Pattern(`(?i)^(?:["〃“”]|''|ditto|same as above)$`)

// kinship is how a row's names compare with those above it.
type kinship struct {
	// inMode is set if the rows share a named mode, and isMerged if a blank name showed that.
	inMode, isMerged bool
	// isChanged is set if any name differs, and isSubrow if that only parts one channel's rows.
	isChanged, isSubrow bool
}

// fillBlanks continues merged cells, which a CSV file has only in their first row. A name goes on
// until one to its left changes, and a figure only within one mode.
func (t *tableReader) fillBlanks(row table.Row) table.Row {
	row.Cells = append(slices.Clone(row.Cells), make([]grid.Cell, len(t.Columns)-len(row.Cells))...)
	if t.above.Cells == nil {
		return row
	}
	for i, cell := range row.Cells {
		if ditto().MatchString(cell.Text) {
			row.Cells[i] = t.above.Cells[i]
		}
	}
	if row.Names == t.above.Names {
		t.fillFigures(row, t.fillNames(row))
	}
	return row
}

func placesChannel(r heading.Role) bool { return r == heading.Frequency || r == heading.Channel }

func (t *tableReader) fillNames(row table.Row) kinship {
	var k kinship
	isSame, isNamed := true, row.Names != table.Names{}
	frequency := slices.IndexFunc(t.Columns, func(c roles.Column) bool { return placesChannel(c.Role) })
	for i, c := range t.Columns {
		namesMode := c.Role == heading.Mode || c.Role == heading.Radio
		switch text, above := row.Cells[i].Text, t.above.Cells[i].Text; {
		case !c.Role.IsName():
		case row.Cells[i] == grid.Cell{} && (!k.isChanged || c.Role == heading.Radio || namesMode && isSame):
			row.Cells[i] = t.above.Cells[i]
			isNamed, k.isMerged = isNamed || above != "", k.isMerged || above != ""
		case text != above:
			antenna, _ := naming.CutAntenna(text)
			k.isChanged, k.isSubrow, isSame = true, !namesMode || antenna != "" || i > frequency, isSame && !namesMode
		default:
			isNamed = isNamed || text != ""
		}
	}
	k.inMode = isSame && isNamed
	return k
}

func (t *tableReader) fillFigures(row table.Row, k kinship) {
	lacks := func(test func(heading.Role) bool) bool {
		return !t.Has(func(c roles.Column) bool { return test(c.Role) && row.Cells[c.Number-1] != grid.Cell{} })
	}
	onAntenna := k.inMode && !t.Has(func(c roles.Column) bool { return c.Role == heading.Antenna && cellOf(row, c) != cellOf(t.above, c) })
	noPlace, noTuneUp := lacks(placesChannel), lacks(heading.Role.IsTuneUp)
	for i, c := range t.Columns {
		if row.Cells[i] != (grid.Cell{}) || labnotation.IsBlank(t.above.Cells[i].Text) {
			continue
		}
		switch {
		case c.Role.IsTuneUp() && onAntenna && (noTuneUp || c.Role == heading.Tolerance && k.isMerged):
			t.Log.Note(row.At, "a blank tune-up is taken from the row above, as a merged cell")
		case placesChannel(c.Role) && noPlace && k.isSubrow:
		case c.Role == heading.Gain && onAntenna, (c.Role == heading.Distance || c.Role == heading.Chains) && k.inMode && !k.isChanged:
		default:
			continue
		}
		row.Cells[i] = t.above.Cells[i]
	}
}
