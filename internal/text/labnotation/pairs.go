package labnotation

import "github.com/rflint/rflint/internal/support/memo"

var (
	tolerancePattern = memo.Pattern(`(?i)^(` + signed + `) ?(dBm)? ?\(? ?(?:tolerance ?:? ?)?± ?(` + numeral + `) ?(?:dBm?)? ?\)? ?(?:\( ?(` + signed + `) ?(?:dBm)? ?\))?$`)
	rangePattern     = memo.Pattern(`(?i)^(` + signed + `) ?([a-z]*?) ?(?:~|-|to|\.\.\.?) ?(` + signed + `) ?([a-z]*)$`)
)

// Tolerance is a power written as "8±1", "0±1(1)" or "-20.0dBm (+/- 3dB)".
type Tolerance struct {
	Target, Tolerance Quantity
	// Maximum is the sum, where it was printed too.
	Maximum *Quantity
}

// ParseTolerance reads a target and its tolerance from normalized text. It returns nil for text
// of another shape.
func ParseTolerance(text string, mark Mark) (*Tolerance, error) {
	m := tolerancePattern().FindStringSubmatch(text)
	if m == nil {
		return nil, nil //nolint:nilnil // Another shape is no error: the caller tries the next.
	}
	q, err := parseAll(mark, m[1]+m[2], m[3], m[4])
	if err != nil {
		return nil, err
	}
	t := &Tolerance{Target: q[0], Tolerance: q[1]}
	if m[4] != "" {
		t.Maximum = &q[2]
	}
	return t, nil
}

// Range is two ends written as "7.6~9.6", "0dBm to 5dBm" or "2402-2480MHz".
type Range struct{ From, To Quantity }

// ParseRange reads a range from normalized text. A unit on one end holds for both. It returns nil
// for text of another shape.
func ParseRange(text string, mark Mark) (*Range, error) {
	m := rangePattern().FindStringSubmatch(text)
	if m == nil || quantityPattern().MatchString(text) { // "1e-3" is a number.
		return nil, nil //nolint:nilnil // Another shape is no error: the caller tries the next.
	}
	q, err := parseAll(mark, m[1]+m[2], m[3]+m[4])
	if err != nil {
		return nil, err
	}
	for i := range q {
		if q[i].Unit == "" {
			q[i].Unit = q[1-i].Unit
		}
	}
	return &Range{From: q[0], To: q[1]}, nil
}

func parseAll(mark Mark, texts ...string) ([]Quantity, error) {
	quantities := make([]Quantity, len(texts))
	for i, text := range texts {
		if text == "" {
			continue
		}
		var err error
		if quantities[i], err = ParseQuantity(text, mark); err != nil {
			return nil, err
		}
	}
	return quantities, nil
}
