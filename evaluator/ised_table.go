package evaluator

import "math"

const isedColumnMM = 5

// isedTable holds the SAR exemption limits of one issue of RSS-102 in mW, at 5, 10, ... 50 mm.
type isedTable [7]struct {
	mhz float64
	mw  [10]float64
}

// isedTable6 is provisional.
var isedTable6 = isedTable{
	{300, [...]float64{45, 116, 139, 163, 189, 216, 246, 280, 319, 362}},
	{450, [...]float64{32, 71, 87, 104, 124, 147, 175, 208, 248, 296}},
	{835, [...]float64{21, 32, 41, 54, 72, 96, 129, 172, 228, 298}},
	{1900, [...]float64{6, 10, 18, 33, 57, 92, 138, 194, 257, 323}},
	{2450, [...]float64{3, 7, 16, 32, 56, 89, 128, 170, 209, 245}},
	{3500, [...]float64{2, 6, 15, 29, 50, 72, 94, 114, 134, 158}},
	{5800, [...]float64{1, 5, 13, 23, 32, 41, 54, 74, 102, 128}},
}

// isedTable5 is Table 1 of Issue 5.
var isedTable5 = isedTable{
	{300, [...]float64{71, 101, 132, 162, 193, 223, 254, 284, 315, 345}},
	{450, [...]float64{52, 70, 88, 106, 123, 141, 159, 177, 195, 213}},
	{835, [...]float64{17, 30, 42, 55, 67, 80, 92, 105, 117, 130}},
	{1900, [...]float64{7, 10, 18, 34, 60, 99, 153, 225, 316, 431}},
	{2450, [...]float64{4, 7, 15, 30, 52, 83, 123, 173, 235, 309}},
	{3500, [...]float64{2, 6, 16, 32, 55, 86, 124, 170, 225, 290}},
	{5800, [...]float64{1, 6, 15, 27, 41, 56, 71, 85, 97, 106}},
}

// isedPlace is where a point lies in a table.
type isedPlace struct {
	// upper is the second of the two rows around the frequency. Past the last row, the line through
	// the last two goes on.
	upper int
	// nearer and further are the columns around the distance. They are the same without interpolation.
	nearer, further int
	// down and across say how far the point is from the first row and column to the second.
	down, across float64
}

func (t *isedTable) place(p point) isedPlace {
	at := isedPlace{upper: 1}
	for at.upper < len(t)-1 && p.mhz > t[at.upper].mhz {
		at.upper++
	}
	at.down = max(0, (p.mhz-t[at.upper-1].mhz)/(t[at.upper].mhz-t[at.upper-1].mhz))
	position := min(max(p.mm/isedColumnMM, 1), float64(len(t[0].mw))) - 1
	at.nearer, at.further = int(position), int(position)
	if p.interpolate {
		at.further, at.across = int(math.Ceil(position)), position-math.Floor(position)
	}
	return at
}

func (at isedPlace) onRow() bool { return at.down == 0 || at.down == 1 }

// read returns the limit, and whether it is a cell of the table and not one worked out from several.
func (t *isedTable) read(p point) (mw float64, isCell bool) {
	at := t.place(p)
	column := func(i int) float64 { return interpolate(t[at.upper-1].mw[i], t[at.upper].mw[i], at.down) }
	return interpolate(column(at.nearer), column(at.further), at.across), at.onRow() && at.across == 0
}

func interpolate(from, to, along float64) float64 { return from + (to-from)*along }

// working writes out what read does: a cell, or a sum.
func (t *isedTable) working(p point) string {
	at := t.place(p)
	below, above := &t[at.upper-1], &t[at.upper]
	column := func(i int) string {
		if at.onRow() {
			return expression("%s", interpolate(below.mw[i], above.mw[i], at.down))
		}
		return expression("%s + (%s − %s) × (%s − %s) / (%s − %s)", below.mw[i], above.mw[i], below.mw[i], p.mhz, below.mhz, above.mhz, below.mhz)
	}
	if at.across == 0 {
		return column(at.nearer)
	}
	return times(1-at.across, bracketed(column(at.nearer))) + " + " + times(at.across, bracketed(column(at.further)))
}
