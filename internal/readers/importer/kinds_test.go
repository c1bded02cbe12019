package importer_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/readers/importer"
	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// kind is one of the tables in testdata. Its expected reading is model-labelled.
//
//	== name [flags]     --separation-mm 5 is given unless the table has a column of distances
//	the table's lines
//	=> radio: MHz dBm, MHz dBm | another radio ...   or "refused"
//	has: text of the HCL    lacks: ...    says: text of a message    then: FLAGS => a reading
//	never: a misreading that no advice may lead to
type kind struct {
	name, table, want       string
	flags                   []string
	has, lacks, says, never []string
	// then holds the reading that each of the advised flags gives.
	then map[string]string
}

func kinds(tb testing.TB) []kind {
	tb.Helper()
	paths, err := filepath.Glob("testdata/*.txt")
	fixture.Must(tb, err)
	var all []kind
	for _, path := range paths {
		content, err := os.ReadFile(path)
		fixture.Must(tb, err)
		for _, text := range strings.Split("\n"+string(content), "\n== ")[1:] {
			title, rest, _ := strings.Cut(text, "\n")
			table, rest, _ := strings.Cut(rest, "\n=> ")
			want, rest, _ := strings.Cut(rest, "\n")
			name, flags, hasFlags := strings.Cut(title, " --")
			k := kind{name: name, table: table + "\n", want: want, then: map[string]string{}}
			if hasFlags {
				k.flags = strings.Fields("--" + flags)
			}
			if lower := strings.ToLower(table); !strings.Contains(lower, "distance") && !strings.Contains(lower, "separation") {
				k.flags = append([]string{"--separation-mm", "5"}, k.flags...)
			}
			for line := range strings.SplitSeq(rest, "\n") {
				switch label, value, _ := strings.Cut(line, ": "); label {
				case "has":
					k.has = append(k.has, value)
				case "lacks":
					k.lacks = append(k.lacks, value)
				case "never":
					k.never = append(k.never, value)
				case "says":
					k.says = append(k.says, value)
				case "then":
					flags, reading, _ := strings.Cut(value, " => ")
					k.then[flags] = reading
				}
			}
			all = append(all, k)
		}
	}
	return all
}

// withFlags reads flags as the command line does.
func withFlags(tb testing.TB, flags ...string) importer.Options {
	tb.Helper()
	o := withoutDistance()
	for pair := range slices.Chunk(flags, 2) {
		x, _ := strconv.ParseFloat(pair[1], 64)
		switch pair[0] {
		case "--separation-mm":
			o.SeparationMM = &x
		case "--gain-dbi":
			o.GainDBi = &x
		case "--tolerance-db":
			o.ToleranceDB = &x
		case "--chains":
			o.Chains = int(x)
		case "--table":
			o.Tables = append(o.Tables, int(x))
		case "--column":
			o.Columns = append(o.Columns, pair[1])
		case "--body-part":
			o.BodyPart = evaluator.BodyPart(pair[1])
		default:
			tb.Fatalf("no flag %s", pair[0])
		}
	}
	return o
}

func deviceOf(tb testing.TB, hcl string) *schema.Device {
	tb.Helper()
	return schema.NewLoader(nil).Load(fixture.Source(tb, "a.hcl", hcl)).Devices[0]
}

// reading gives each radio's frequencies, with the total tune-up maximum to 0.01 dB.
func reading(tb testing.TB, hcl string) string {
	tb.Helper()
	if hcl == "" {
		return "refused"
	}
	var radios []string
	for _, radio := range deviceOf(tb, hcl).Radios {
		var channels []string
		for _, mode := range radio.Modes {
			for _, c := range mode.Channels {
				text, dbm := fmt.Sprint(c.FrequencyMHz.Value), c.TuneUp.MaxDBm
				if c.UpToMHz != nil {
					text += fmt.Sprint("-", c.UpToMHz.Value)
				}
				if c.TuneUp.PerChain {
					dbm += 10 * math.Log10(float64(len(c.ChainGainsDBi)))
				}
				channels = append(channels, fmt.Sprint(text, " ", decimal.Trimmed(dbm-0.0005, 2)))
			}
		}
		radios = append(radios, radio.Label+": "+strings.Join(channels, ", "))
	}
	return strings.Join(radios, " | ")
}

func TestEachKindOfTable(t *testing.T) {
	for _, k := range kinds(t) {
		t.Run(k.name, func(t *testing.T) {
			out := run(t, k.table, withFlags(t, k.flags...))
			if got := reading(t, out.hcl); got != k.want {
				t.Fatalf("\n got %s\nwant %s\n%s", got, k.want, out.messages)
			}
			hcl := strings.Join(strings.Fields(out.hcl), " ")
			fixture.Contains(t, hcl, k.has...)
			fixture.Lacks(t, hcl, k.lacks...)
			fixture.Contains(t, out.messages, k.says...)
			for flags, want := range k.then {
				fixture.Contains(t, out.messages, strings.Fields(flags)[0])
				again := run(t, k.table, withFlags(t, append(slices.Clone(k.flags), strings.Fields(flags)...)...))
				if got := reading(t, again.hcl); got != want {
					t.Errorf("with %s:\n got %s\nwant %s\n%s", flags, got, want, again.messages)
				}
			}
		})
	}
}

// TestMixedTablesGiveADeviceOrAReason swaps cells, lines and flags among the kinds, which reaches
// further than changing bytes does.
func TestMixedTablesGiveADeviceOrAReason(t *testing.T) {
	all := kinds(t)
	for seed := range 10 * *rounds {
		r := rand.New(rand.NewPCG(uint64(seed), 1))
		k := oneOf(r, all...)
		lines, flags := strings.Split(k.table, "\n"), slices.Concat(k.flags, oneOf(r, nil, nil, []string{"--tolerance-db", "1"}, []string{"--gain-dbi", "2", "--chains", "2"}))
		for range 1 + r.IntN(3) {
			i, others := r.IntN(len(lines)), strings.Split(oneOf(r, all...).table, "\n")
			cells, other := strings.Split(lines[i], ","), others[min(i, len(others)-1)]
			switch r.IntN(5) {
			case 0:
				lines = slices.Insert(lines, i, other)
			case 1:
				lines = append(lines, others...)
			case 2:
				flags = append(flags, "--column", fmt.Sprintf("%d=%s", 1+r.IntN(len(cells)), oneOf(r, importer.Roles()...)))
			default:
				cells[r.IntN(len(cells))] = oneOf(r, strings.Split(other+",,0,-1,1e14", ",")...)
				lines[i] = strings.Join(cells, ",")
			}
		}
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			if givesDeviceOrReasonWith(t, strings.Join(lines, "\n"), withFlags(t, flags...)); t.Failed() {
				t.Log(flags, "\n"+strings.Join(lines, "\n"))
			}
		})
	}
}
