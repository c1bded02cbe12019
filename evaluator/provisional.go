package evaluator

// unchecked is a set of figures that have not been checked against a copy of their source.
// A result or a sum is provisional if it used any.
type unchecked uint8

const (
	d01Estimate unchecked = 1 << iota
	d04Extremity
	isedIssue6Table
	isedInterpolation
	isedMultipliers
	isedWeight
	euOccupational
	euLowPowerSum
)

// names lists the figures in words.
func (u unchecked) names() []string {
	var names []string
	for _, figure := range []struct {
		unchecked
		name string
	}{
		{d01Estimate, "the estimated SAR in a sum"},
		{d04Extremity, "the factor of 2.5 for extremities"},
		{isedIssue6Table, "the table of SAR exemption limits"},
		{isedInterpolation, "the interpolation within the table"},
		{isedMultipliers, "the limits for extremities, occupational use and implants"},
		{isedWeight, "the weight of 0.25 in a sum"},
		{euOccupational, "the occupational reference levels"},
		{euLowPowerSum, "the sum of low-power ratios"},
	} {
		if u&figure.unchecked != 0 {
			names = append(names, figure.name)
		}
	}
	return names
}
