package language

// The limits on HCL input.
const (
	MaxFileBytes = 4 << 20
	// MaxNesting bounds blocks, brackets, lists built from locals, and includes.
	MaxNesting = 64
	// MaxElements bounds the tokens of an expression, the elements of a value, and the depth to
	// which locals and operators may build on each other.
	MaxElements   = 10_000
	MaxFileTokens = 2_000_000
	MaxIncludes   = 1_000
	// MaxEvaluations bounds what one file's devices grow to once templates are filled in.
	MaxEvaluations = 200_000
	// BandWeight is how many channels a band counts as, and WideBandWeight one whose upper edge is over
	// WideBandRatio times its lower. A SAR test multiplies either by TestedBandFactor.
	BandWeight       = 5
	WideBandWeight   = 40
	WideBandRatio    = 1.25
	TestedBandFactor = 4
	// MaxPowersAtRisk bounds the powers of one file that get a finding, which costs far more than an evaluation.
	MaxPowersAtRisk = 40_000
	// MaxSeparateDoubts is how many of a device's doubts are each judged alone. More are judged together.
	MaxSeparateDoubts = 4
	MaxLabelLength    = 200
	// MaxChains bounds the antennas of a MIMO radio.
	MaxChains = 64
	// MaxNumberLength keeps the HCL library from parsing a megabyte of digits.
	MaxNumberLength = 100
	MaxMagnitude    = 1e15
	MinMagnitude    = 1e-15
	// MaxDecibels keeps a power in mW within the limit on numbers.
	MaxDecibels = 150
	// MaxProblems is how many problems are reported in reading one file.
	MaxProblems = 200
)

// MagnitudeRule states the limit on numbers.
const MagnitudeRule = "a number must be 0, or from 1e-15 to 1e15 in magnitude"

// InMagnitude reports whether x is within the limit on numbers.
func InMagnitude(x float64) bool {
	x = max(x, -x)
	return x == 0 || x >= MinMagnitude && x <= MaxMagnitude
}

// LimitError is the error for input past a stated limit. Its text names the limit.
type LimitError string

func (e LimitError) Error() string { return string(e) }
