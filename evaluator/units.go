package evaluator

import (
	"math"
	"slices"
)

// dipoleGain is EIRP over ERP: 2.15 dB.
var dipoleGain = DBmToMW(2.15)

// DBmToMW converts a power from dBm to mW, or a gain from dB to a ratio.
func DBmToMW(dbm float64) float64 { return math.Pow(10, dbm/10) }

// MWToDBm converts a power from mW to dBm. It undoes [DBmToMW] exactly for up to 12 decimals.
func MWToDBm(mw float64) float64 { return tidyDB(10 * math.Log10(mw)) }

// FieldToEIRPDBm converts a field strength, measured at a distance, to EIRP.
func FieldToEIRPDBm(dbuvPerM, distanceM float64) float64 {
	return tidyDB(dbuvPerM + 20*math.Log10(distanceM) - 104.77)
}

// DirectionalGainDBi returns the gain of antennas that send correlated signals, from each chain's
// gain: 10 log10((Σ 10^(G/20))² / N). It goes with the total power of the chains, and is NaN for none.
func DirectionalGainDBi(chainsDBi ...float64) float64 {
	var field float64
	for _, dbi := range chainsDBi {
		field += math.Pow(10, dbi/20)
	}
	return MWToDBm(field * field / float64(len(chainsDBi)))
}

func tidyDB(db float64) float64 { return math.Round(db*1e12) / 1e12 }

// tie is the relative difference within which two figures count as equal. It is far above the
// error of float64 arithmetic and far below any declared figure, so binary rounding decides nothing.
const tie = 1e-12

// atMost reports whether value is within limit. It is false for NaN.
func atMost(value, limit float64) bool { return value <= limit*(1+tie) }

// roundHalfUp rounds a non-negative x to a whole number.
func roundHalfUp(x float64) float64 { return math.Round(x * (1 + tie)) }

func finite(x float64) bool      { return !math.IsNaN(x) && !math.IsInf(x, 0) }
func positive(x float64) bool    { return finite(x) && x > 0 }
func nonNegative(x float64) bool { return finite(x) && x >= 0 }

func zeroOrOneOf[T ~string](value T, allowed ...T) bool {
	return value == "" || slices.Contains(allowed, value)
}

// row is one frequency range of a table of limits, with both edges included.
type row struct {
	lowMHz, highMHz float64
	limit           func(mhz float64) float64
	// formula is the limit for a calculator, with f for the frequency. It is empty for a constant.
	formula string
}

func flat(limit float64) func(float64) float64 { return func(float64) float64 { return limit } }

// lookUp returns a table's limit at a frequency: the lower one where two rows share an edge.
func lookUp(table []row, mhz float64) (limit float64, formula string, found bool) {
	limit = math.Inf(1)
	for i := range table {
		if r := &table[i]; mhz >= r.lowMHz && mhz <= r.highMHz {
			if own := r.limit(mhz); own < limit {
				limit, formula = own, r.formula
			}
		}
	}
	return limit, formula, finite(limit)
}

// edgesOf lists the edges of tables whose rows follow on from each other.
func edgesOf(tables ...[]row) []float64 {
	// The room is for the edges that callers add.
	edges := make([]float64, 0, 32)
	for _, table := range tables {
		edges = append(edges, table[0].lowMHz)
		for _, r := range table {
			edges = append(edges, r.highMHz)
		}
	}
	return edges
}
