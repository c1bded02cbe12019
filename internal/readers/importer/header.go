package importer

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// role is what a column holds.
type role int

const (
	unplaced role = iota
	ignored
	radioRole
	antennaRole
	modeRole
	channelRole
	frequencyRole
	// tuneUpRole holds any spelling of a tune-up, and a bare number in it is a maximum unless a tolerance stands beside it.
	tuneUpRole
	targetRole
	toleranceRole
	maximumRole
	minimumRole
	measuredRole
	peakRole
	distanceRole
	gainRole
	resultRole
)

func (r role) isTuneUp() bool { return r >= tuneUpRole && r <= minimumRole }

type column struct {
	header string
	role   role
	// unit is in lower case, or empty if the header names none.
	unit string
	// antenna is set for a column that holds one antenna's figures.
	antenna string
}

func (c column) says(pattern func() *regexp.Regexp) bool { return pattern().MatchString(c.header) }

// roles holds what --column can assign.
var roles = map[string]column{
	"radio": {role: radioRole}, "antenna": {role: antennaRole}, "mode": {role: modeRole}, "channel": {role: channelRole}, "ignore": {role: ignored},
	"frequency-mhz": {role: frequencyRole, unit: "mhz"}, "frequency-ghz": {role: frequencyRole, unit: "ghz"},
	"tune-up-dbm": {role: tuneUpRole, unit: "dbm"}, "tune-up-mw": {role: maximumRole, unit: "mw"}, "tolerance-db": {role: toleranceRole, unit: "db"},
	"measured-dbm": {role: measuredRole, unit: "dbm"}, "peak-dbm": {role: peakRole, unit: "dbm"},
	"distance-mm": {role: distanceRole, unit: "mm"}, "distance-cm": {role: distanceRole, unit: "cm"},
	"gain-dbi": {role: gainRole, unit: "dbi"}, "result": {role: resultRole},
}

// Roles lists what --column can assign.
func Roles() []string { return slices.Sorted(maps.Keys(roles)) }

type mapping struct {
	column
	used bool
}

func (im *importer) parseMappings() error {
	for _, text := range im.Columns {
		i := strings.LastIndexByte(text, '=')
		assigned, known := roles[strings.ReplaceAll(strings.ToLower(strings.TrimSpace(text[i+1:])), "_", "-")]
		if i < 1 || !known {
			return fmt.Errorf("--column %q: write HEADER=ROLE or NUMBER=ROLE, where ROLE is one of %s", text, strings.Join(Roles(), ", "))
		}
		assigned.header = labnotation.Normalize(text[:i])
		im.mappings = append(im.mappings, &mapping{column: assigned})
	}
	return nil
}

const unitWords = `[gmk]hz|dbm|dbi|dbd|db|mw/cm2|mw|mm|cm|w|m`

var (
	unitPattern  = memo.Pattern(`(?i)(?:^|[^a-z])(` + unitWords + `)(?:$|[^a-z])`)
	onlyUnit     = memo.Pattern(`(?i)^[(\[]?(?:` + unitWords + `|%|numeric)[)\]]?$`)
	saysPeak     = memo.Pattern(`(?i)\b(?:pk|peak)\b`)
	saysAverage  = memo.Pattern(`(?i)\b(?:avg?|average)\b`)
	saysMaximum  = memo.Pattern(`(?i)\b(?:max|maximum|upper|incl|including|with|plus)\b`)
	saysRadiated = memo.Pattern(`(?i)\be\.?(i\.?)?r\.?p\b`)
	saysRange    = memo.Pattern(`(?i)^range\b`)
)

// vocabulary places a header by the first pattern that it matches.
var vocabulary = []struct {
	pattern func() *regexp.Regexp
	role    role
}{
	{memo.Pattern(`(?i)\btune[- ]?up\b.*\bmin|\bmin(?:imum)?\b.*\btune[- ]?up`), minimumRole},
	{memo.Pattern(`(?i)\btol(?:erance)?\b|^±`), toleranceRole},
	{memo.Pattern(`(?i)\btarget\b|\bnominal\b`), targetRole},
	{memo.Pattern(`(?i)\btune[- ]?up\b|\bturn[- ]up\b`), tuneUpRole},
	{memo.Pattern(`(?i)^(?:\S+ ){0,3}gain\b`), gainRole},
	{memo.Pattern(`(?i)\bresults?\b|\bcalc|^value\b`), resultRole},
	{memo.Pattern(`(?i)\blimits?\b|\bthresholds?\b|^(?:no\.?|#|notes?|remarks?|comments?|verdict|conclusion)$|\bsqrt\b|√|\bnumeric\b`), ignored},
	{memo.Pattern(`(?i)\bfreq|[gmk]hz\b`), frequencyRole},
	{memo.Pattern(`(?i)\bdistance\b|\bseparation\b`), distanceRole},
	{memo.Pattern(`(?i)\bgain\b`), gainRole},
	{memo.Pattern(`(?i)^(?:power )?range\b`), tuneUpRole},
	{memo.Pattern(`(?i)\bdensity\b|\bsetting\b|\be\.?(?:i\.?)?r\.?p\b`), unplaced},
	{memo.Pattern(`(?i)\bpower\b|\bmeasured\b|\bconducted\b|^(?:peak|pk|avg?|average)\b`), measuredRole},
	{memo.Pattern(`(?i)^(?:test |rf )?(?:channel|ch)\b`), channelRole},
	{memo.Pattern(`(?i)\bmode\b|\bmodulation\b|^(?:data )?rate\b`), modeRole},
	{memo.Pattern(`(?i)^(?:radio|technology|band)$`), radioRole},
	{memo.Pattern(`(?i)^(?:ant\.?|antenna|chain)(?: port| no\.?)?$`), antennaRole},
}

// longestHeader keeps a sentence from being taken for a header.
const longestHeader = 120

func classify(header string) column {
	c := column{header: strings.ReplaceAll(header, "_", " ")}
	if header == "" || len(header) > longestHeader {
		return column{header: header}
	}
	if m := unitPattern().FindStringSubmatch(c.header); m != nil {
		c.unit = strings.ToLower(m[1])
	}
	for _, entry := range vocabulary {
		if c.says(entry.pattern) {
			c.role = entry.role
			break
		}
	}
	switch {
	case c.role.isTuneUp() && c.role != minimumRole && c.unit == "mw",
		c.role == tuneUpRole && c.says(saysMaximum),
		c.role == toleranceRole && c.unit == "dbm" && c.says(saysMaximum):
		c.role = maximumRole
	case c.role == measuredRole && c.says(saysPeak):
		c.role = peakRole
	}
	c.antenna, _ = cutAntenna(c.header)
	c.header = header
	return c
}

// mapped returns the assignment for a header, by its text or its number.
func (im *importer) mapped(index int, headers ...string) *mapping {
	for _, m := range im.mappings {
		named := func(header string) bool { return strings.EqualFold(m.header, header) }
		if m.header == strconv.Itoa(index+1) || slices.ContainsFunc(headers, named) {
			return m
		}
	}
	return nil
}

var valuePattern = memo.Pattern(`^[<>≤≥±+-]? ?[.,]?\d[\d.,' ]*(?:[eE][-+]?\d+)?(?i: ?(?:` + unitWords + `|%)\b)? ?(?:$|[±~(-]|to )`)

// isValue reports whether a cell holds a number, a range or a tune-up, and not a label.
func isValue(cell string) bool { return valuePattern().MatchString(cell) }

func countValues(cells []string) int {
	count := 0
	for _, cell := range cells {
		if isValue(cell) {
			count++
		}
	}
	return count
}

// headerScore counts a row's known columns. It is 0 for a row that is not a header.
func (im *importer) headerScore(cells []string) int {
	if len(cells) < 2 || slices.ContainsFunc(cells, isValue) {
		return 0
	}
	score, locates := 0, false
	for i, cell := range cells {
		c := classify(cell)
		if m := im.mapped(i, cell); m != nil && cell != "" {
			c = m.column
		}
		if c.role > ignored {
			score++
		}
		locates = locates || c.role == frequencyRole || c.role == channelRole
	}
	if score < 2 || !locates {
		return 0
	}
	return score
}

var subheading = memo.Pattern(`(?i)^(?:peak|pk|avg?|average|target|tolerance|max(?:imum|\.)?|min(?:imum|\.)?|power|range|measured|tune[- ]?up|(?:ant(?:enna)?|chain|port)[ .]*\w)\b`)

// continuesHeader reports whether a row holds the units, or the sub-headings, of the header above it.
func continuesHeader(header, next row) bool {
	units, adds, foreign := 0, false, false
	for i, cell := range next.cells {
		switch {
		case cell == "" || cell == header.cell(i) || cell == "-" || cell == "/":
		case onlyUnit().MatchString(cell):
			units++
		case subheading().MatchString(cell) && len(next.filled()) > 1:
			adds = true
		default:
			foreign = true
		}
	}
	if foreign {
		return units > 1 && countValues(next.cells) == 0
	}
	return adds || units > 0
}

// table is a header's columns.
type table struct {
	at      Place
	columns []column
	// hasLoneTolerance is set once a row has had its target and its tolerance in two cells.
	hasLoneTolerance bool
}

// newTable places the columns of a header and the row that continues it, which may be empty.
func (im *importer) newTable(header, below row, spaced bool) *table {
	if spaced && len(below.cells) < len(header.cells) {
		below = alignUnits(header, below)
	}
	t := &table{at: header.at}
	above := ""
	for i := range max(len(header.cells), len(below.cells)) {
		// A header that is merged over sub-headings stands in its first column only.
		text := header.cell(i)
		if above = cmp.Or(text, above); below.cell(i) != "" && below.cell(i) != text {
			text = strings.TrimSpace(above + " " + below.cell(i))
		}
		c := classify(text)
		if m := im.mapped(i, text, header.cell(i)); m != nil {
			m.used, c.role, c.unit = true, m.role, m.unit
		}
		t.columns = append(t.columns, c)
	}
	return t
}

// alignUnits puts a row of units, whose empty cells are lost, under the headers that need one.
func alignUnits(header, units row) row {
	aligned, rest := make([]string, len(header.cells)), units.cells
	for i, cell := range header.cells {
		if c := classify(cell); c.unit == "" && c.role >= frequencyRole && c.role != resultRole {
			if len(rest) == 0 {
				return row{}
			}
			aligned[i], rest = rest[0], rest[1:]
		}
	}
	if len(rest) > 0 {
		return row{}
	}
	return row{cells: aligned}
}

func (t *table) has(keep func(column) bool) bool { return slices.ContainsFunc(t.columns, keep) }

func (t *table) definesChannels() bool {
	return t.has(func(c column) bool { return c.role.isTuneUp() })
}
