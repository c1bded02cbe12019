package oracle

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

var (
	seed  = flag.Uint64("seed", 1, "the seed of the generated files")
	cases = flag.Int("cases", 150, "how many cases each test generates")
)

// switches are the names that conditions test.
var switches = []string{"SW_A", "SW_B", "SW_C"}

// eachSetting calls a function with each subset of the switches.
func eachSetting(try func(on []string)) {
	for bits := range 1 << len(switches) {
		var on []string
		for i, name := range switches {
			if bits&(1<<i) != 0 {
				on = append(on, name)
			}
		}
		try(on)
	}
}

func needs(t *testing.T, programs ...string) {
	t.Helper()
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip("needs " + program)
		}
	}
}

// sample is one generated case: its files, and the link to the one that sets the power.
type sample struct {
	files     fixture.Files
	file, key string
}

func (s sample) String() string {
	var out strings.Builder
	for name, text := range s.files {
		fmt.Fprintf(&out, "--- %s\n%s", name, text)
	}
	return out.String()
}

// reading is what rflint makes of a sample.
type reading struct {
	highest                float64
	unreadable, mayBeUnset bool
}

// trial compares rflint's readings of some samples with a tool's values.
type trial struct {
	*testing.T
	dir      string
	samples  []sample
	readings []reading
	// compared and met hold the samples in which a value was compared, and in which it was the highest that rflint read.
	compared, met, failed map[int]bool
}

// newTrial generates samples, each in a folder named by its number, and checks them as one device each.
func newTrial(t *testing.T, generate func(g *generator, number int) sample) *trial {
	t.Helper()
	g := &generator{rand.New(rand.NewPCG(*seed, 0))}
	tr := &trial{T: t, dir: fixture.Dir(t, nil), compared: map[int]bool{}, met: map[int]bool{}, failed: map[int]bool{}}
	for i := range *cases {
		s := generate(g, i)
		link := fmt.Sprintf("firmware {\nfile = %q\nkey = %q\ndefault_dbm = 0\n}", s.file, s.key)
		radio := fixture.Radio("r", fixture.Band, "gain_dbi = 0\ntune_up { max_dbm = 0 }", link)
		fixture.Write(t, tr.dir, fixture.Files{
			fmt.Sprint(i, "/d.rf.hcl"): fmt.Sprintf("device \"d%d\" {\nexposure \"body\" { separation_mm = 50 }\nsources {}\n%s\n}\n", i, radio),
		})
		for name, text := range s.files {
			fixture.Write(t, tr.dir, fixture.Files{fmt.Sprint(i, "/", name): text})
		}
		tr.samples, tr.readings = append(tr.samples, s), append(tr.readings, reading{highest: math.Inf(-1)})
	}
	result, err := lint.Run(lint.Options{Files: workspace.Disk{}, Dir: tr.dir, Paths: []string{"."}})
	fixture.Must(t, err)
	if len(result.Devices) != *cases {
		t.Fatalf("%d devices were checked:\n%s", len(result.Devices), fixture.Messages(result.Diagnostics))
	}
	for _, device := range result.Devices {
		r := &tr.readings[tr.number(strings.TrimPrefix(device.Label, "d"))]
		for _, s := range device.Settings {
			switch {
			case s.Default:
				r.mayBeUnset = true
			case s.DBm != nil:
				r.highest = max(r.highest, *s.DBm)
			}
		}
	}
	for _, d := range result.Diagnostics {
		if d.Code == "firmware-unreadable" {
			folder, _, _ := strings.Cut(d.Span.Source.Name, "/")
			tr.readings[tr.number(folder)].unreadable = true
			t.Logf("%s: %q is unreadable: %s", d.Span.Source.Name, d.Span.Text(), d.Label)
		}
	}
	return tr
}

func (tr *trial) number(text string) int {
	tr.Helper()
	n, err := strconv.Atoi(text)
	fixture.Must(tr, err)
	return n
}

// compare takes a tool's output: for each sample in order, a line with its values, or "unset".
func (tr *trial) compare(on []string, output string) {
	tr.Helper()
	lines := strings.Split(strings.TrimSpace(output), "\n")
	if len(lines) != len(tr.samples) {
		tr.Fatalf("the tool gave %d lines for %d cases:\n%s", len(lines), len(tr.samples), output)
	}
	for i, line := range lines {
		for word := range strings.FieldsSeq(line) {
			r := tr.readings[i]
			if r.unreadable || tr.failed[i] {
				break
			}
			isCovered := r.mayBeUnset
			if word != "unset" {
				v, err := strconv.ParseInt(word, 0, 64)
				fixture.Must(tr, err)
				isCovered, tr.compared[i], tr.met[i] = r.highest >= float64(v), true, tr.met[i] || r.highest == float64(v)
			}
			if !isCovered {
				tr.failed[i] = true
				tr.Errorf("case %d with %v: the tool gives %s, and rflint %+v\n%s", i, on, word, r, tr.samples[i])
			}
		}
	}
}

// finish checks that the trial said something: a reader could pass by calling everything unreadable, or very high.
func (tr *trial) finish() {
	tr.Helper()
	met := 0
	for _, isMet := range tr.met {
		if isMet {
			met++
		}
	}
	tr.Logf("%d cases, %d compared, %d with rflint's value reached", len(tr.samples), len(tr.compared), met)
	if 3*len(tr.compared) < 2*len(tr.samples) || 3*met < len(tr.compared) {
		tr.Error("too few cases assert anything")
	}
}
