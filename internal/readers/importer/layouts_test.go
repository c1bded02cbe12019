package importer_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var rounds = flag.Int("layouts", 40, "how many random devices to lay out in each format")

// row is one channel of a random device.
type row struct {
	radio                           int
	mode                            string
	mhz, target, tolerance, dbi, mm float64
}

var standards = []struct {
	modes    []string
	channels []float64
}{
	{[]string{"802.11b", "802.11g", "802.11n HT20"}, []float64{2412, 2437, 2457, 2462}},
	{[]string{"802.11a", "802.11ac VHT20"}, []float64{5180, 5240, 5745, 5825}},
	{[]string{"BLE 1M", "BLE 2M"}, []float64{2402, 2426, 2440, 2480}},
	{[]string{"Zigbee"}, []float64{2405, 2440, 2475, 2480}},
	{[]string{"LoRa"}, []float64{902.3, 908.5, 914.9}},
	{[]string{"LTE Band 2"}, []float64{1850.7, 1880, 1909.3}},
	{[]string{"Z-Wave"}, []float64{908.4, 916}},
}

func oneOf[T any](r *rand.Rand, items ...T) T { return items[r.IntN(len(items))] }

func randomDevice(r *rand.Rand) []row {
	var rows []row
	mm := oneOf(r, 5.0, 10, 25, 200)
	for _, i := range r.Perm(len(standards))[:1+r.IntN(3)] {
		s, dbi, tolerance := standards[i], float64(r.IntN(60)-10)/10, oneOf(r, 0.5, 1, 1.5, 2)
		for _, mode := range s.modes[:1+r.IntN(len(s.modes))] {
			target, varies := float64(r.IntN(50)-10)/2, r.IntN(2) == 0
			for _, mhz := range s.channels[r.IntN(len(s.channels)):] {
				if rows = append(rows, row{i, mode, mhz, target, tolerance, dbi, mm}); varies {
					target += float64(r.IntN(5)-2) / 2
				}
			}
		}
	}
	return rows
}

// described lists each radio's channels, in an order that no layout changes.
func described(rows []row) string {
	radios := map[int][]string{}
	for _, c := range rows {
		radios[c.radio] = append(radios[c.radio], fmt.Sprintf("%v MHz %.2f dBm %.2f dBi %v mm", c.mhz, c.target+c.tolerance, c.dbi, c.mm))
	}
	var lines []string
	for _, channels := range radios {
		lines = append(lines, strings.Join(slices.Sorted(slices.Values(channels)), ", "))
	}
	return strings.Join(slices.Sorted(slices.Values(lines)), "\n")
}

func rowsOf(tb testing.TB, hcl string) []row {
	tb.Helper()
	var rows []row
	for i, radio := range deviceOf(tb, hcl).Radios {
		for _, mode := range radio.Modes {
			for _, c := range mode.Channels {
				rows = append(rows, row{radio: i, mhz: c.FrequencyMHz.Value, target: c.TuneUp.MaxDBm, dbi: c.GainDBi.Or(math.NaN()), mm: radio.Exposures[0].SeparationMM.Value})
			}
		}
	}
	return rows
}

// field is a column. Several that share their upper header make a group.
type field struct {
	upper, name, unit string
	cell              func(row) string
	// merges is set if equal cells of one mode may be merged.
	merges bool
}

func figure(of func(row) float64) func(row) string {
	return func(c row) string { return strconv.FormatFloat(math.Round(of(c)*1e4)/1e4+0, 'f', -1, 64) }
}

func randomFields(r *rand.Rand) [][]field {
	target, tolerance := figure(func(c row) float64 { return c.target }), figure(func(c row) float64 { return c.tolerance })
	highest, lowest := figure(func(c row) float64 { return c.target + c.tolerance }), figure(func(c row) float64 { return c.target - c.tolerance })
	milliwatts := func(c row) float64 { return math.Pow(10, (c.target+c.tolerance)/10) }
	one := func(name, unit string, cell func(row) string, merges bool) []field {
		return []field{{"", name, unit, cell, merges}}
	}
	groups := [][]field{
		one(oneOf(r, "Mode", "Test Mode", "Technology"), "", func(c row) string { return c.mode }, true),
		oneOf(r, one(oneOf(r, "Frequency", "Freq.", "Channel Frequency"), "(MHz)", figure(func(c row) float64 { return c.mhz }), false),
			one("Frequency", "(GHz)", func(c row) string { return fmt.Sprintf("%.4f", c.mhz/1000) }, false)),
		oneOf(r,
			one("Tune-up Power", "(dBm)", func(c row) string { return target(c) + "±" + tolerance(c) }, true),
			one("Tune up range", "(dBm)", func(c row) string { return lowest(c) + "~" + highest(c) }, true),
			one(oneOf(r, "Max. tune-up power", "Tune-up limit"), "(dBm)", highest, true),
			[]field{{"", "Target", "(dBm)", target, false}, {"", "Tolerance", "(dB)", tolerance, false}},
			[]field{{"Tune-up power (dBm)", "Min.", "", lowest, false}, {"Tune-up power (dBm)", "Typ.", "", target, false}, {"Tune-up power (dBm)", "Max.", "", highest, false}},
			[]field{{"Max tune-up power", "(dBm)", "", highest, false}, {"Max tune-up power", "(mW)", "", figure(milliwatts), false}}),
		one(oneOf(r, "Antenna Gain", "Gain"), "(dBi)", figure(func(c row) float64 { return c.dbi }), true),
		oneOf(r, one("Min. Distance", "(mm)", figure(func(c row) float64 { return c.mm }), false), one("Separation", "(cm)", figure(func(c row) float64 { return c.mm / 10 }), false)),
	}
	always := func(text string) func(row) string { return func(row) string { return text } }
	distractions := [][]field{
		one("Bandwidth", "(MHz)", always("20"), false), one("Test distance", "(m)", always("3"), false), one("Limit", "(dBm)", always("30"), false),
		one("Downlink", "(MHz)", always("1960"), false), one("MPE distance", "(cm)", always("2.4"), false), one("Verdict", "", always("Pass"), false),
		one("Scaling factor", "", always("1.122"), false), one("Plot No.", "", always("7"), false), one("Power setting", "", always("40"), false),
		one("Measured Power", "(dBm)", figure(func(c row) float64 { return c.target + 0.21 }), false),
		one("EIRP", "(dBm)", figure(func(c row) float64 { return c.target + c.tolerance + c.dbi }), false),
	}
	for _, i := range r.Perm(len(distractions))[:r.IntN(3)] {
		groups = append(groups, distractions[i])
	}
	rest := groups[r.IntN(2):]
	r.Shuffle(len(rest), func(i, k int) { rest[i], rest[k] = rest[k], rest[i] })
	return groups
}

// randomSheet lays a device out.
func randomSheet(r *rand.Rand, rows []row) sheet {
	fields := slices.Concat(randomFields(r)...)
	turns, merges := r.IntN(5) == 0, r.IntN(2) == 0
	hasUpper := slices.ContainsFunc(fields, func(f field) bool { return f.upper != "" })
	isStacked, wrap := !turns && (hasUpper || r.IntN(2) == 0), " "
	if !turns && r.IntN(2) == 0 {
		wrap = "\n"
	}
	var top, bottom []string
	for k, f := range fields {
		whole := strings.TrimSpace(f.name + wrap + f.unit)
		switch {
		case !isStacked:
			top = append(top, strings.TrimSpace(f.upper+" "+whole))
		case f.upper != "" && k > 0 && fields[k-1].upper == f.upper:
			top, bottom = append(top, fromLeft), append(bottom, f.name)
		case f.upper != "":
			top, bottom = append(top, f.upper), append(bottom, f.name)
		case hasUpper || f.unit == "":
			top, bottom = append(top, whole), append(bottom, fromAbove)
		default:
			top, bottom = append(top, strings.Replace(f.name, " ", wrap, 1)), append(bottom, f.unit)
		}
	}
	s := sheet{top}
	if isStacked {
		s = append(s, bottom)
	}
	for i, c := range rows {
		cells := make([]string, len(fields))
		for k, f := range fields {
			isEven := !slices.ContainsFunc(rows, func(other row) bool { return other.mode == c.mode && f.cell(other) != f.cell(c) })
			if cells[k] = f.cell(c); merges && f.merges && isEven && i > 0 && rows[i-1].mode == c.mode {
				cells[k] = fromAbove
			}
		}
		s = append(s, cells)
	}
	if turns {
		return s.turned()
	}
	return s
}

func TestAnyLayoutGivesTheSameDeviceOrARefusal(t *testing.T) {
	formats := map[string]func(*testing.T, *rand.Rand, []row) (shown, content string){
		"CSV": func(_ *testing.T, r *rand.Rand, rows []row) (string, string) {
			text := randomSheet(r, rows).delimited(oneOf(r, ',', ';', '\t'))
			return text, text
		},
		"Markdown": func(_ *testing.T, r *rand.Rand, rows []row) (string, string) {
			text := randomSheet(r, rows).markdown()
			return text, text
		},
		"aligned": func(_ *testing.T, r *rand.Rand, rows []row) (string, string) {
			text := randomSheet(r, rows).aligned(2+r.IntN(4), oneOf(r, 0, 0.5, 0.5, 1), r.IntN(3) > 0)
			return text, text
		},
		"workbook": func(t *testing.T, r *rand.Rand, rows []row) (string, string) {
			t.Helper()
			s := randomSheet(r, rows)
			return s.delimited(','), s.workbook(t)
		},
		"Word": func(t *testing.T, r *rand.Rand, rows []row) (string, string) {
			t.Helper()
			s := randomSheet(r, rows)
			return s.delimited(','), wordFile(t, s.wordTable())
		},
		"PDF": func(t *testing.T, r *rand.Rand, rows []row) (string, string) {
			t.Helper()
			needPoppler(t)
			s, gap, align, centred := randomSheet(r, rows), 2+r.IntN(4), oneOf(r, 0, 0.5, 0.5, 1), r.IntN(3) > 0
			return s.aligned(gap, align, centred), s.pdf(t, gap, align, centred)
		},
	}
	for name, format := range formats {
		t.Run(name, func(t *testing.T) {
			read := 0
			for seed := range *rounds {
				r := rand.New(rand.NewPCG(uint64(seed), uint64(len(name))))
				rows := randomDevice(r)
				shown, content := format(t, r, rows)
				out := run(t, content, withoutDistance())
				if out.hcl == "" {
					t.Logf("seed %d is refused:\n%s\n%s", seed, shown, out.messages)
					continue
				}
				if read++; described(rowsOf(t, out.hcl)) != described(rows) {
					t.Errorf("seed %d is another device:\n%s\n%s got %s\nwant %s", seed, shown, out.messages, described(rowsOf(t, out.hcl)), described(rows))
				}
			}
			if t.Logf("%d of %d are read", read, *rounds); 10*read < 9**rounds {
				t.Error("fewer than nine in ten are read")
			}
		})
	}
}
