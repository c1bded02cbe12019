package bench

import (
	"archive/zip"
	"bytes"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// overLimit is input past one of the stated limits.
type overLimit struct {
	name  string
	files map[string]string
	argv  []string
	stdin string
	exit  int
	// says is part of the message that names the limit.
	says string
}

func hclOver(name, text, says string) overLimit {
	return overLimit{name: name, files: map[string]string{"a.rf.hcl": text}, argv: []string{"check", "a.rf.hcl"}, exit: 1, says: says}
}

func tableOver(name, content, says string) overLimit {
	return overLimit{name: name, files: map[string]string{"table": content}, argv: []string{"import", "table"}, exit: 2, says: says}
}

func (o overLimit) with(n int, name string, content func(int) string) overLimit {
	for i := range n {
		o.files[fmt.Sprintf(name, i)] = content(i)
	}
	return o
}

func workbook(tb testing.TB, sheet string) string {
	tb.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, content := range map[string]string{
		"xl/workbook.xml":            `<workbook><sheet name="s" id="1"/></workbook>`,
		"xl/_rels/workbook.xml.rels": `<r><Relationship Id="1" Target="s.xml"/></r>`,
		"xl/sharedStrings.xml":       "<sst><si><t>" + strings.Repeat("x", 1<<20) + "</t></si></sst>",
		"xl/s.xml":                   "<worksheet>" + sheet + "</worksheet>",
	} {
		part, err := archive.Create(name)
		if err == nil {
			_, err = part.Write([]byte(content))
		}
		if err != nil {
			tb.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		tb.Fatal(err)
	}
	return out.String()
}

func overLimits(tb testing.TB) []overLimit {
	tb.Helper()
	repeat, device, numbered := strings.Repeat, fixture.Device, fixture.Numbered
	local := func(value string) string { return "locals {\n  a = " + value + "\n}\n" }
	chain := func(n int, format string) string {
		var out strings.Builder
		for i := range n {
			fmt.Fprintf(&out, format, i, i+1)
		}
		return fmt.Sprintf("locals {\n%sv%d = 1\n}\n", out.String(), n)
	}
	linked := func(file string) string {
		return device("radio \"r\" {\n band_mhz = [2402, 2480]\n tune_up { max_dbm = 0 }\n firmware {\n file = \"" + file + "\"\n key = \"K\"\n}\n}\n")
	}
	template := "radio \"t\" {\n tune_up { max_dbm = 0 }\n" + numbered(2000, "channel \"c%d\" { frequency_mhz = 2440 }\n") + "}\n"
	same := func(content string) func(int) string { return func(int) string { return content } }
	return []overLimit{
		hclOver("file size", repeat("#", 4<<20+1), "4 MiB"),
		hclOver("tokens in a file", repeat("\n", 4<<20), "2,000,000 tokens"),
		hclOver("brackets", local(repeat("(", 1<<20)), "64 levels"),
		hclOver("blocks", repeat("a {\n", 500_000), "64 levels"),
		hclOver("signs", local(repeat("-", 1<<20)+"1"), "10,000 tokens"),
		hclOver("conditionals", local(repeat("true ? ", 300_000)), "10,000 tokens"),
		hclOver("list", local("["+repeat("1,\n", 500_000)+"]"), "10,000 tokens"),
		hclOver("lines of a text", local("<<E\n"+repeat("x\n", 1<<20)+"E"), "10,000 tokens"),
		hclOver("exponent", local("1e-100000 == 2e-100000"), "limit on numbers"),
		hclOver("quoted exponent", device("margin_db = \"1e10000000\"\n"), "limit on numbers"),
		hclOver("digits", local(repeat("1", 1<<20)), "100 characters"),
		hclOver("chains", device(fixture.Radio("r", "chain_gains_dbi = ["+repeat("0,", 65)+"]")), "64 chains"),
		hclOver("label", "device \""+repeat("x", 1<<20)+"\" {}\n", "200 characters"),
		hclOver("syntax errors", repeat("a {\n b = }\n", 60)+repeat("b = 9,6\n", 300_000), "line of its own"),
		hclOver("problems", repeat("b = 9,6\n", 300_000), "200 problems"),
		hclOver("unknown names", numbered(50_000, "name%d = 1\n"), "200 problems"),
		hclOver("ignore comments", repeat("# rflint:ignore spelling -- why\n", 100_000)+local("1"), "1,000 ignore comments"),
		hclOver("lists that double", chain(60, "v%d = [local.v%d, local.v%[2]d]\n"), "10,000 elements"),
		hclOver("numbers that square", strings.Replace(chain(60, "v%d = local.v%d * local.v%[2]d\n"), "= 1\n", "= 2\n", 1), "limit on numbers"),
		hclOver("chain of locals", chain(30_000, "v%d = local.v%d\n"), "10,000 steps"),
		hclOver("templates", template+device(numbered(2000, "radio \"r%d\" { extends = \"t\" }\n")), "200,000 evaluations"),
		hclOver("exposures", template+device(numbered(2000, "exposure \"e%d\" { separation_mm = 5 }\n")+"radio \"r\" { extends = \"t\" }\n"), "200,000 evaluations"),
		hclOver("powers at risk", device(`rules = ["fcc-d01", "fcc-2021", "ised-rss102-6"]`,
			fixture.Radio("r", "gain_dbi = 0", numbered(14_000, "channel \"c%d\" {\nfrequency_mhz = 2440\ntune_up { max_dbm = 30 }\n}\n"))), "40,000 powers"),
		hclOver("depth of includes", "include = [\"0.hcl\"]\n", "64 levels").with(70, "%d.hcl", func(i int) string { return fmt.Sprintf("include = [\"%d.hcl\"]\n", i+1) }),
		hclOver("count of includes", "include = ["+numbered(1001, "\"%d.hcl\",")+"]\n", "1,000 files").with(1001, "%d.hcl", same("")),
		hclOver("firmware size", linked("0.conf"), "4 MiB").with(1, "%d.conf", same(repeat("K=0\n", 1<<20+1))),
		hclOver("firmware files", linked("*.conf"), "1,000 files").with(1001, "%d.conf", same("K=0\n")),
		hclOver("firmware text", linked("*.conf"), "32 MiB").with(9, "%d.conf", same(repeat("CONFIG_OTHER=10\n", 1<<18))),
		hclOver("firmware pattern", linked(repeat("{,}", 40)), "4 pairs of braces"),
		tableOver("table size", repeat("x", 4<<20+1), "4 MiB"),
		tableOver("table rows", "Frequency (MHz),Tune-up (dBm)\n"+repeat("2412,8\n", 500_000), "20,000 rows"),
		tableOver("table columns", repeat("1,", 2_000_000), "256 columns"),
		tableOver("workbook size", "PK\x03\x04"+repeat("x", 16<<20), "16 MiB"),
		tableOver("unpacked size", workbook(tb, repeat(" ", 32<<20)), "16 MiB"),
		tableOver("workbook text", workbook(tb, repeat(`<row><c t="s"><v>0</v></c></row>`, 10_000)), "4 MiB of text"),
		tableOver("workbook rows", workbook(tb, repeat("<row><c><v>1</v></c></row>", 500_000)), "20,000 rows"),
		{name: "LSP message", argv: []string{"lsp"}, stdin: "Content-Length: 99999999999\r\n\r\n{", exit: 2, says: "16 MiB"},
		{name: "LSP header", argv: []string{"lsp"}, stdin: repeat("x", 1<<20), exit: 2, says: "4 KiB"},
	}
}

// process runs rflint on the input. On Linux its memory is capped at 1 GiB.
func (o overLimit) process(tb testing.TB, rflint string) process {
	tb.Helper()
	p := process{dir: fixture.Dir(tb, o.files), argv: append([]string{rflint}, o.argv...), exit: o.exit, stdin: o.stdin}
	if runtime.GOOS == "linux" {
		p.argv = append([]string{"sh", "-c", `ulimit -d 1048576 && exec "$@"`, "sh"}, p.argv...)
	}
	return p
}

func TestEachLimitIsRefused(t *testing.T) {
	rflint := fixture.Build(t, "./cmd/rflint")
	for _, o := range overLimits(t) {
		cmd := o.process(t, rflint).command(t)
		out, _ := cmd.CombinedOutput()
		if cmd.ProcessState.ExitCode() != o.exit || !bytes.Contains(out, []byte(o.says)) {
			t.Errorf("%s: exit code %d, want %d and %q in:\n%.600s", o.name, cmd.ProcessState.ExitCode(), o.exit, o.says, out)
		}
	}
}

func BenchmarkLimits(b *testing.B) {
	rflint, inputs := fixture.Build(b, "./cmd/rflint"), overLimits(b)
	var processes []process
	var mostMiB float64
	for _, o := range inputs {
		p := o.process(b, rflint)
		processes, mostMiB = append(processes, p), max(mostMiB, p.peakMiB(b))
	}
	ms := medianMS(b, processes...)
	b.Log("slowest:", inputs[slices.Index(ms, slices.Max(ms))].name)
	fixture.Target(b, slices.Max(ms), 1000, "slowest-ms")
	fixture.Target(b, mostMiB, 1024, "largest-MiB")
}
