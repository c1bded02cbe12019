package heading

import (
	"strings"
	"sync"
)

// Trait is what a header's word says. A header's traits are a set.
type Trait uint64

// The traits that later stages ask about.
const (
	Max Trait = 1 << iota
	Included
	Average
	PeakPower
	// TimeAveraged marks a power that already has the duty cycle in it.
	TimeAveraged
	Conducted
	SaysMeasured
	EIRP
	ERP
	Radiated
	PerChain
	Linear
	Directional
	Downlink
	Separation
	// Emission marks the columns of a table of unwanted emissions.
	Emission
	Range
	Band
	Limit
	// Factor marks a "duty factor", which labs give in dB, as a ratio or as its inverse.
	Factor

	filler
	power
	tuneUp
	target
	tolerance
	least
	low
	high
	frequency
	channel
	mode
	detail
	radio
	antenna
	exposure
	total
	count
	chains
	test
	distance
	gain
	loss
	duty
	middle
	result
	density
	field
	mpe
	sar
	margin
	clerical
)

// AnyRadiated is every way of saying that a power is radiated.
const AnyRadiated = EIRP | ERP | Radiated

// vocabulary is every word that a header may have. Words that labs write apart, such as "tune up",
// are written together.
var vocabulary = []struct {
	traits Trait
	words  string
}{
	{filler, "of the for at in to into and a on by from per rf tx transmit transmitted transmitting transmission operating operation operational used use user " +
		"worst case worstcase eut dut device center centre carrier fundamental uplink ul manufacturer manufacturing production level levels main aux " +
		"evaluation prediction evaluated assessment applied support supported input burst delivered name id port connector terminal table summary list data information fcc ic ised"},
	{power, "power powers pwr output pout p pt pmax"},
	{tuneUp, "tuneup turnup tunedup tuningup tuneuo tuning tuned tune"},
	{target, "target nominal typ typical rated declared"},
	{tolerance, "tolerance tolerances tol tolerence"}, //nolint:misspell // Labs write it so.
	{Max, "max maximum maximal upper highest"},
	{Included, "incl including include includes included inclusive with plus"},
	{least, "min minimum lower lowest closest minus negative"},
	{low, "low start"},
	{high, "high stop end"},
	{middle, "mid middle"},
	{Range, "range"},
	{SaysMeasured, "measured measurement measurements meas measure actual"},
	{Conducted, "conducted cond conduct"},
	{Average, "average averaged avg av ave rms mean"},
	{PeakPower, "peak pk"},
	{TimeAveraged, "frame timeaveraged timeaverage timeavg timebased sourcebased"},
	{EIRP, "eirp"},
	{ERP, "erp"},
	{Radiated, "radiated"},
	{PerChain, "perchain perantenna perport perpath eachchain eachantenna eachport singlechain perant"},
	{total, "total sum summed combined aggregate mimo"},
	{count, "number no num"},
	{chains, "ntx chains antennas numberof noof"},
	{frequency, "frequency frequencies freq f fc"},
	{Downlink, "downlink dl rx receive receiver receiving"},
	{channel, "channel channels ch chan arfcn earfcn uarfcn"},
	{Band, "band bands"},
	{mode, "mode modes modulation type technology protocol standard system service function interface wireless airinterface phy scheme"},
	{detail, "bandwidth bw width rate datarate mcs rb size offset allocation slot slots packet spreading sf scs configuration config ru tones"},
	{radio, "radio transmitter module modem"},
	{antenna, "antenna ant chain"},
	{exposure, "exposure position condition conditions bodypart part"},
	{test, "test tested testing"},
	{distance, "distance dist spacing gap r d"},
	{distance | Separation, "separation"},
	{distance | mpe, "antennatoantenna anttoant antennaspacing betweenantennas"},
	{gain, "gain g"},
	{Linear, "numeric numerical linear linera lin"},
	{Directional, "directional composite array correlated"},
	{loss, "loss cableloss cable"},
	{duty, "duty dutycycle"},
	{Factor, "factor"},
	{result, "result results calc calculation calculated calculate computed value values exclusion"},
	{density, "density powerdensity pd s psd spectral"},
	{field, "field efield strength electric e"},
	{mpe, "mpe safe safety compliance compliant"},
	{sar, "sar 1g 10g estimated reported"},
	{Limit, "limit limits threshold thresholds pth exemption allowed allowable permitted permissible"},
	{margin, "margin drift setting settings scaling scale index ratio uncertainty"},
	{Emission, "emission emissions spurious polarization polarisation polarity pol azimuth detector reading harmonic harmonics blocking sensitivity"},
	{clerical, "verdict conclusion pass fail passed complies exempt exempted excluded required requirement note notes remark remarks comment comments " +
		"plot figure fig item page date sample serial sn temperature temp voltage humidity sqrt pi averagingtime magnetic hfield"},
}

var traitsOf = sync.OnceValue(func() map[string]Trait {
	traits := map[string]Trait{}
	for _, entry := range vocabulary {
		for word := range strings.FieldsSeq(entry.words) {
			traits[word] = entry.traits
		}
	}
	return traits
})

// The units that a header may name, in lower case, by what they measure. "" is a header without one.
const (
	frequencyUnits = " hz khz mhz ghz "
	powerUnits     = " dbm dbw mw w uw "
	lengthUnits    = " mm cm m "
	densityUnits   = " mw/cm2 w/m2 "
	otherUnits     = " db dbi dbd % v/m a/m dbuv/m dbuv w/kg dbm/hz mbps kbps "
)

const (
	// powerWords may describe any power.
	powerWords = power | Max | Average | PeakPower | TimeAveraged | Conducted | AnyRadiated | PerChain | total | antenna | channel
	// declaredWords may describe any part of a tune-up.
	declaredWords = powerWords | tuneUp | target | tolerance | Included | Range
)

// rules give a header the first role whose needs it meets with no trait to spare. Each need is
// met by any of its traits.
var rules = []struct {
	role   Role
	needs  []Trait
	allows Trait
	units  string
}{
	{Maximum, []Trait{tuneUp, Limit}, declaredWords, powerUnits},
	{Minimum, []Trait{tuneUp | target | tolerance, least | low}, declaredWords&^Max | Limit, powerUnits},
	{Maximum, []Trait{tuneUp | tolerance, Included}, declaredWords | SaysMeasured, powerUnits},
	{Tolerance, []Trait{tolerance}, declaredWords | least | low | high, " db "},
	{Maximum, []Trait{tolerance, Max | high}, declaredWords, powerUnits},
	{Tolerance, []Trait{tolerance}, declaredWords, powerUnits},
	{Maximum, []Trait{tuneUp, Max | high}, declaredWords &^ target, powerUnits + "db "},
	{Target, []Trait{target}, declaredWords, powerUnits},
	{TuneUp, []Trait{tuneUp}, declaredWords, powerUnits + "db "},
	{Frequency, []Trait{frequency}, channel | Band | Range | test | least | Max | low | middle | high, frequencyUnits},
	{Channel, []Trait{channel}, test | count, ""},
	{Frequency, []Trait{channel}, test | Range | low | high, frequencyUnits},
	{Mode, []Trait{mode | Band}, mode | Band | radio | test, ""},
	{Frequency, []Trait{Band}, Range | test | low | high, frequencyUnits},
	{Detail, []Trait{detail}, mode | channel | test | count | chains | antenna, frequencyUnits + "mbps kbps "},
	{Radio, []Trait{radio}, count, ""},
	{Chains, []Trait{chains}, count | antenna, ""},
	{Antenna, []Trait{antenna}, count, ""},
	{Exposure, []Trait{exposure}, test | mode, ""},
	{Distance, []Trait{distance}, Separation | least | test | SaysMeasured | antenna | exposure, lengthUnits},
	{Gain, []Trait{gain}, antenna | Max | PeakPower | Linear | Directional | total | PerChain | target | power, " dbi dbd db "},
	{Gain, []Trait{antenna}, Max | PeakPower | Linear, " dbi dbd "},
	{CableLoss, []Trait{loss}, antenna | least, " db "},
	{Duty, []Trait{duty}, Factor | Max | TimeAveraged, " % "},
	{TuneUp, []Trait{Range}, powerWords, powerUnits},
	{Density, []Trait{density | mpe}, density | mpe | power | result | Max | total | SaysMeasured, densityUnits},
	{Result, []Trait{result}, test | sar | exposure, " mw w "},
	{Density, []Trait{result}, power, densityUnits},
	{Field, []Trait{field}, Max | PeakPower | Average | SaysMeasured | Radiated | result | Emission, " dbuv/m "},
	{FieldResult, []Trait{field}, Max | result, " v/m "},
	{Measured, []Trait{power | SaysMeasured | Conducted | Average | PeakPower | AnyRadiated}, powerWords | SaysMeasured | test | result, powerUnits},
}
