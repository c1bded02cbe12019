package bench

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// copies returns a directory with n files of the same content.
func copies(b *testing.B, n int, content string) string {
	b.Helper()
	dir := b.TempDir()
	for i := range n {
		fixture.Write(b, dir, fixture.Files{fmt.Sprintf("device%d.hcl", i): content})
	}
	return dir
}

// againstBaseline measures rflint, the baseline and, if it is on PATH, conftest.
func againstBaseline(b *testing.B, dir, path string, mostTimes, mostMiB float64) float64 {
	b.Helper()
	processes := []process{in(dir, fixture.Build(b, "./cmd/rflint"), "check", path), in(dir, fixture.Build(b, "./bench/baseline", "-tags=baseline"), path)}
	if conftest, err := exec.LookPath("conftest"); err == nil {
		policy, _ := filepath.Abs("testdata")
		peer := in(dir, conftest, "test", "--parser=hcl2", "--policy="+policy, path)
		processes = append(processes, peer)
		// The policy has to be doing the work: it must refuse what rflint refuses.
		peer.dir, peer.exit = copies(b, 1, strings.Replace(fixture.Example(b, "exhibit.hcl"), "max_dbm = 9.6", "max_dbm = 10.6", 1)), 1
		peer.run(b)
	}
	ms := medianMS(b, processes...)
	b.ReportMetric(ms[0], "rflint-ms")
	b.ReportMetric(ms[1], "baseline-ms")
	if len(ms) > 2 {
		b.ReportMetric(ms[2], "conftest-ms")
	}
	fixture.Target(b, ms[0]/ms[1], mostTimes, "x-baseline")
	fixture.Target(b, processes[0].peakMiB(b), mostMiB, "MiB")
	return ms[0]
}

func BenchmarkOneDevice(b *testing.B) {
	fixture.Target(b, againstBaseline(b, copies(b, 1, fixture.Example(b, "exhibit.hcl")), "device0.hcl", 2, 30), 20, "rflint-ms")
}

func BenchmarkThousandDevices(b *testing.B) {
	againstBaseline(b, copies(b, 1000, fixture.Example(b, "exhibit.hcl")), ".", 0.7, 150)
}

func tenfold(b *testing.B, small, large string) {
	b.Helper()
	rflint := fixture.Build(b, "./cmd/rflint")
	ms := medianMS(b, in(small, rflint), in(large, rflint))
	b.ReportMetric(ms[0], "small-ms")
	b.ReportMetric(ms[1], "large-ms")
	fixture.Target(b, ms[1]/ms[0], 12, "x-time")
	fixture.Target(b, in(large, rflint).peakMiB(b)/in(small, rflint).peakMiB(b), 10, "x-memory")
}

func BenchmarkTenTimesTheChannels(b *testing.B) {
	tenfold(b, copies(b, 1, fixture.ManyChannels(2400)), copies(b, 1, fixture.ManyChannels(24_000)))
}

func BenchmarkTenTimesTheFiles(b *testing.B) {
	tenfold(b, copies(b, 100, fixture.Example(b, "exhibit.hcl")), copies(b, 1000, fixture.Example(b, "exhibit.hcl")))
}

// BenchmarkSharedInclude would take 1,000 times the module's parse if it were parsed for each device.
func BenchmarkSharedInclude(b *testing.B) {
	dir := copies(b, 1000, "include = [\"module.hcl\"]\n"+strings.Replace(fixture.ManyChannels(1), "9.6", "local.v0 + 9", 1))
	fixture.Write(b, dir, fixture.Files{"module.hcl": "locals {\n" + fixture.Numbered(10_000, "  v%d = 0.6\n") + "}\n"})
	ms := medianMS(b, in(dir, fixture.Build(b, "./cmd/rflint")), in(dir, fixture.Build(b, "./bench/baseline", "-tags=baseline"), "."))
	b.ReportMetric(ms[0], "rflint-ms")
	b.ReportMetric(ms[1], "baseline-ms")
	fixture.Target(b, ms[0]/ms[1], 5, "x-baseline")
}

func BenchmarkHookInLargeRepository(b *testing.B) {
	dir := copies(b, 1, fixture.Example(b, "exhibit.hcl"))
	fixture.Write(b, dir, fixture.Files{".gitignore": "build/\n*.o\n", "build/out.o": ""})
	for i := range 100_000 {
		fixture.Write(b, dir, fixture.Files{fmt.Sprintf("src/%d/%d/file%d.c", i/2000, i/20, i): ""})
	}
	in(dir, "git", "init").run(b)
	in(dir, "git", "add", ".").run(b)
	ms := medianMS(b, in(dir, fixture.Build(b, "./cmd/rflint"), "check"), in(dir, "git", "ls-files", "--cached", "--others", "--exclude-standard"))
	b.ReportMetric(ms[0], "rflint-ms")
	b.ReportMetric(ms[1], "git-ms")
	fixture.Target(b, ms[0]/ms[1], 3, "x-git")
}
