package importer_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/readers/importer"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

var advisedFlag = regexp.MustCompile(`--column [\d:]+=[a-z\d-]+|--tolerance-db(?: 0)?|--separation-mm|--gain-dbi|--chains`)

// advice is a flag that a message offers, with a value where the user has to supply one.
type advice struct {
	flag    []string
	message string
}

func advised(messages string) []advice {
	values := map[string]string{"--tolerance-db": "1", "--separation-mm": "5", "--gain-dbi": "0", "--chains": "2"}
	var all []advice
	for message := range strings.Lines(messages) {
		for _, text := range advisedFlag.FindAllString(message, -1) {
			if strings.Contains(message, ": error: ") || strings.HasPrefix(text, "--column") {
				all = append(all, advice{strings.Fields(text + " " + values[text]), message})
			}
		}
	}
	return all
}

// follow pastes each advised flag, and then each that is advised next. It returns the devices that come of it.
func follow(t *testing.T, table string, flags []string, depth int) (devices []string) {
	t.Helper()
	out := run(t, table, withFlags(t, flags...))
	if out.hcl != "" {
		devices = append(devices, out.hcl)
	}
	all := advised(out.messages)
	for _, a := range all {
		more := slices.Concat(flags, a.flag)
		if again := run(t, table, withFlags(t, more...)); strings.HasPrefix(again.messages, "refused") || strings.Contains(again.messages, a.message) {
			t.Errorf("%s does not settle\n%s\n%s\n%s", more, a.message, table, again.messages)
		} else if depth > 0 && a.message == all[0].message {
			devices = append(devices, follow(t, table, more, depth-1)...)
		}
	}
	return devices
}

func TestEveryAdvisedFlagWorksWhenPasted(t *testing.T) {
	for _, k := range kinds(t) {
		t.Run(k.name, func(t *testing.T) {
			for _, hcl := range follow(t, k.table, k.flags, 3) {
				fixture.Lacks(t, reading(t, hcl)+" "+strings.Join(strings.Fields(hcl), " "), k.never...)
			}
		})
	}
	for table := range refusals {
		follow(t, table, nil, 3)
	}
}

func TestAdviceLeadsBackToTheDevice(t *testing.T) {
	stopped := 0
	for seed := range *rounds {
		r := rand.New(rand.NewPCG(uint64(seed), 0))
		rows := randomDevice(r)
		s := randomSheet(r, rows)
		k := r.IntN(len(s[0]))
		if strings.Contains(s.delimited(','), "\nMode") || isMerged(s[0][k]) || len(s) != len(rows)+1 || !strings.Contains(s[0][k], "(") {
			continue
		}
		s[0][k] = "Zorp " + s[0][k]
		table := s.delimited(',')
		if run(t, table, withoutDistance()).hcl == "" {
			stopped++
		}
		if !slices.ContainsFunc(follow(t, table, nil, 3), func(hcl string) bool { return described(rowsOf(t, hcl)) == described(rows) }) {
			t.Errorf("seed %d: no advice gives the device:\n%s%s", seed, table, run(t, table, withoutDistance()).messages)
		}
	}
	if stopped == 0 {
		t.Error("no unknown word stopped an import")
	}
}

func TestAGridImportsAsItsSourceDoes(t *testing.T) {
	for _, k := range kinds(t) {
		if slices.Contains(k.flags, "--table") {
			continue
		}
		options := withFlags(t, k.flags...)
		grid, err := importer.Grid([]byte(k.table), options)
		fixture.Must(t, err)
		if got, want := run(t, grid.Text, options), run(t, k.table, options); got.hcl != want.hcl {
			t.Errorf("%s:\n%s\n got %s%s\nwant %s", k.name, grid.Text, got.messages, got.hcl, want.hcl)
		}
	}
}

func TestAGridKeepsWhatCouldNotBeRead(t *testing.T) {
	grid, err := importer.Grid([]byte(pasted+"802.11b 2412 TBD\n=cmd 2437 -2±1\n"), options())
	fixture.Must(t, err)
	fixture.Contains(t, grid.Text, "???,???,??? 802.11b 2412 TBD\n", "'=cmd,2437,'-2±1\n")
	fixture.Contains(t, run(t, grid.Text, options()).messages, "could not be read in the original")
	mended := fixture.Replace(t, grid.Text, "???,???,??? 802.11b 2412 TBD", "802.11b,2412,9")
	fixture.Equal(t, []string{reading(t, run(t, mended, options()).hcl)}, "wifi: 2412 6, 2412 9 | =cmd: 2437 -1")
}

func TestACauseIsGivenOnce(t *testing.T) {
	out := run(t, "Mode,Frequency (MHz),Tune-up (dBm)\n"+fixture.Numbered(30, "BLE,24%02d,TBD\n")+"BLE,2480,4\n", options())
	fixture.Equal(t, []int{strings.Count(out.messages, "error")}, 1)
	fixture.Contains(t, out.messages, "(and in 29 more places)")
}
