package language

import (
	"strconv"
	"strings"
)

// Technology is a radio standard's channel plan.
type Technology struct {
	Name string
	// BandsMHz holds the lowest and highest centre frequency of each band.
	BandsMHz [][2]float64
	// Cellular is set where a band is named, such as "B12": see [Uplink]. BandsMHz then spans all
	// the uplinks, and a channel's label is free text.
	Cellular bool
	// UNII is set for unlicensed use of the 5 and 6 GHz bands, which the FCC has its own limits for.
	UNII    bool
	runs    []channelRun
	uplinks []uplink
}

// channelRun is a range of evenly spaced channel numbers.
type channelRun struct {
	first, last       int
	firstMHz, stepMHz float64
}

var technologies = []Technology{
	{Name: "wifi-2.4", BandsMHz: [][2]float64{{2412, 2484}}, runs: []channelRun{{1, 13, 2412, 5}, {14, 14, 2484, 0}}},
	{Name: "wifi-5", UNII: true, BandsMHz: [][2]float64{{5160, 5885}}, runs: []channelRun{{32, 177, 5160, 5}}},
	{Name: "wifi-6e", UNII: true, BandsMHz: [][2]float64{{5935, 7115}}, runs: []channelRun{{1, 1, 5955, 0}, {2, 2, 5935, 0}, {3, 233, 5965, 5}}},
	{Name: "bluetooth", BandsMHz: [][2]float64{{2402, 2480}}, runs: []channelRun{{0, 78, 2402, 1}}},
	// BLE is numbered by RF channel, or by link-layer index with the advertising channels last.
	{Name: "ble", BandsMHz: [][2]float64{{2402, 2480}}, runs: []channelRun{
		{0, 39, 2402, 2}, {0, 10, 2404, 2}, {11, 36, 2428, 2}, {37, 37, 2402, 0}, {38, 38, 2426, 0},
	}},
	{Name: "ieee802154", BandsMHz: [][2]float64{{868.3, 924}, {2405, 2480}}, runs: []channelRun{{0, 0, 868.3, 0}, {1, 10, 906, 2}, {11, 26, 2405, 5}}},
	{Name: "lora-us915", BandsMHz: [][2]float64{{902.3, 927.5}}, runs: []channelRun{{0, 63, 902.3, 0.2}, {64, 71, 903, 1.6}, {0, 7, 923.3, 0.6}}},
	{Name: "lte", BandsMHz: [][2]float64{{410, 5925}}, Cellular: true, uplinks: lteUplinks},
	{Name: "nr", BandsMHz: [][2]float64{{410, 7125}}, Cellular: true, uplinks: nrUplinks},
	{Name: "wcdma", BandsMHz: [][2]float64{{699, 3490}}, Cellular: true, uplinks: wcdmaUplinks},
	{Name: "gsm", BandsMHz: [][2]float64{{380.2, 1910}}, Cellular: true, uplinks: gsmUplinks},
}

func technologyNames() []string {
	names := make([]string, len(technologies))
	for i, t := range technologies {
		names[i] = t.Name
	}
	return names
}

// FindTechnology returns the technology with a name, or nil.
func FindTechnology(name string) *Technology {
	for i := range technologies {
		if technologies[i].Name == name {
			return &technologies[i]
		}
	}
	return nil
}

// Band returns the technology's band that holds a frequency, give or take some slack.
func (t *Technology) Band(mhz, slackMHz float64) ([2]float64, bool) {
	for _, b := range t.BandsMHz {
		if mhz >= b[0]-slackMHz && mhz <= b[1]+slackMHz {
			return b, true
		}
	}
	return [2]float64{}, false
}

// ChannelMHz returns the frequencies that a channel number can stand for.
func (t *Technology) ChannelMHz(number int) []float64 {
	var frequencies []float64
	for _, run := range t.runs {
		if number >= run.first && number <= run.last {
			frequencies = append(frequencies, run.firstMHz+float64(number-run.first)*run.stepMHz)
		}
	}
	return frequencies
}

// ChannelNumber reads a label such as "CH06", "ch 6" or "6". Other labels are free text.
func ChannelNumber(label string) (int, bool) {
	digits := strings.TrimLeft(strings.TrimPrefix(strings.ToLower(label), "ch"), " ")
	number, err := strconv.ParseUint(digits, 10, 16)
	return int(number), err == nil
}
