package labnotation

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/support/memo"
)

var (
	figurePattern = memo.Pattern(`^[<>≤≥±+-]?=? ?[.,]?\d[\d.,' ]*(?:[eE][-+]?\d+)?(?i: ?(?:(?:[gmk]hz|db[midw]?|dbuv/m|mw/cm2|[mu]?w|[mc]?m)\b|%))? ?` +
		`(?:$|[±~(]|-$|[-+/;,:&] ?[-+]?[\d.]|-- ?\d|to |and \d)`)
	unevenPattern = memo.Pattern(`(?i)^(?:(` + signed + `) ?(dBm)? ?)??\(? ?([+-]) ?(` + numeral + `) ?(?:dBm?)? ?[/,;] ?([+-]) ?(` + numeral + `) ?(?:dBm?)? ?\)? ?(?:dBm?)?$`)
)

// IsFigure reports whether a table's cell holds numbers, such as a range or a tune-up, and not a name.
func IsFigure(cell string) bool {
	if cell == "" || cell[0] >= 'A' && cell[0] <= 'z' || strings.HasPrefix(cell, "802.1") {
		return false
	}
	return cell[0] != '.' && strings.Trim(cell, "0123456789.") == "" || figurePattern().MatchString(cell)
}

// CountFigures counts the cells that hold numbers.
func CountFigures(cells []string) int {
	count := 0
	for _, cell := range cells {
		if IsFigure(cell) {
			count++
		}
	}
	return count
}

// IsBlank reports whether a cell is empty, or says that it is.
func IsBlank(cell string) bool {
	return len(cell) < 5 && (strings.Trim(cell, `-/\`) == "" || slices.Contains([]string{"n/a", "na", "n.a."}, strings.ToLower(cell)))
}

// Uneven is a tolerance that differs above and below, written as "+1.5/-2" or "22 +2.5/-1.5 dB".
type Uneven struct {
	// Target is nil for a tolerance that stands alone.
	Target       *Quantity
	Above, Below float64
}

// ParseUneven reads such a tolerance from normalized text. It returns nil for text of another shape.
func ParseUneven(text string, mark Mark) (*Uneven, error) {
	m := unevenPattern().FindStringSubmatch(text)
	if m == nil || m[3] == m[5] {
		return nil, nil //nolint:nilnil // Another shape is no error: the caller tries the next.
	}
	q, err := parseAll(mark, m[1]+m[2], m[4], m[6])
	if err != nil {
		return nil, err
	}
	u := &Uneven{Above: q[1].Value, Below: q[2].Value}
	if m[3] == "-" {
		u.Above, u.Below = u.Below, u.Above
	}
	if m[1] != "" {
		u.Target = &q[0]
	}
	return u, nil
}
