package language

import (
	"slices"
	"testing"
)

func TestUplink(t *testing.T) {
	for _, c := range []struct {
		technology string
		spellings  []string
		low, high  float64
	}{
		{"lte", []string{"B2", "2"}, 1850, 1910},
		{"lte", []string{"B4"}, 1710, 1755},
		{"lte", []string{"B5"}, 824, 849},
		{"lte", []string{"B12", "b12", "12", "Band 12", "LTE Band 12", "LTE-B12"}, 699, 716},
		{"lte", []string{"B13"}, 777, 787},
		{"nr", []string{"n77", "N77", "77", "NR Band n77"}, 3300, 4200},
		{"wcdma", []string{"B4", "IV", "Band IV"}, 1710, 1755},
		{"wcdma", []string{"XIX"}, 830, 845},
		{"gsm", []string{"850", "GSM850", "GSM 850"}, 824, 849},
		{"gsm", []string{"900", "E-GSM", "EGSM900"}, 880, 915},
		{"gsm", []string{"P-GSM", "P-GSM 900"}, 890, 915},
		{"gsm", []string{"1900", "PCS", "PCS 1900"}, 1850, 1910},
		{"lte", []string{"B29", "n77", "850", "", "B", "B012", "B1 2", "1-2", "B2/4", "II"}, 0, 0},
		{"nr", []string{"B12", "n258", "n75"}, 0, 0},
		{"gsm", []string{"B5", "gsm", "dcs1900"}, 0, 0},
		{"ble", []string{"1"}, 0, 0},
		{"", []string{"B12"}, 0, 0},
	} {
		for _, band := range c.spellings {
			if low, high, found := Uplink(c.technology, band); low != c.low || high != c.high || found != (c.high != 0) {
				t.Errorf("%s %q: got %v to %v, %v", c.technology, band, low, high, found)
			}
		}
	}
}

func TestEveryBandIsFoundAndSpanned(t *testing.T) {
	for _, technology := range technologies {
		names := BandNames(technology.Name)
		if technology.Cellular != (len(names) > 0) {
			t.Errorf("%s has %d bands", technology.Name, len(names))
		}
		for i, name := range names {
			low, high, _ := Uplink(technology.Name, name)
			if span := technology.BandsMHz[0]; low >= high || low < span[0] || high > span[1] || slices.Index(names, name) != i {
				t.Errorf("%s %s runs from %v to %v", technology.Name, name, low, high)
			}
		}
	}
}

func TestOtherUnit(t *testing.T) {
	for _, c := range []struct {
		mhz              float64
		technology, unit string
	}{
		{2.48, "", "GHz"}, {13560, "", "kHz"}, {125000, "", "Hz"}, {6.78, "", ""}, {2480, "ble", ""},
		{1.43, "", ""}, {1.43, "lte", "GHz"}, {3, "lte", ""}, {707500, "lte", "kHz"}, {707.5, "lte", ""},
	} {
		if unit, _ := OtherUnit(c.mhz, FindTechnology(c.technology)); unit != c.unit {
			t.Errorf("%v MHz for %q: got %q, want %q", c.mhz, c.technology, unit, c.unit)
		}
	}
}
