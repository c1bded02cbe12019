package bench

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// manyDevices returns one file of devices, a hundred of which have a waiver.
func manyDevices(n int, dbm string) string {
	var text strings.Builder
	for i := range n {
		waiver := ""
		if i%(n/100) == 0 {
			waiver = "# rflint:ignore low-margin -- fixed in ROM"
		}
		device := fixture.Device(waiver, fixture.Radio("ble", fixture.Band, "tune_up { max_dbm = "+dbm+" }"))
		text.WriteString(strings.Replace(device, `"d"`, fmt.Sprintf(`"d%d"`, i), 1))
	}
	return text.String()
}

// edited returns a repository whose one file has changed since its commit.
func edited(b *testing.B, before, after string) string {
	b.Helper()
	dir := fixture.Repository(b, fixture.Files{"a.rf.hcl": before})
	fixture.Write(b, dir, fixture.Files{"a.rf.hcl": after})
	return dir
}

func BenchmarkDiffOfManyDevices(b *testing.B) {
	rflint := fixture.Build(b, "./cmd/rflint")
	small, large := edited(b, manyDevices(2000, "0"), manyDevices(2000, "1")), edited(b, manyDevices(20_000, "0"), manyDevices(20_000, "1"))
	ms := medianMS(b, in(small, rflint, "check"), in(small, rflint, "diff", "--base=HEAD"), in(large, rflint, "diff", "--base=HEAD"))
	b.ReportMetric(ms[1], "small-ms")
	b.ReportMetric(ms[2], "large-ms")
	fixture.Target(b, ms[1]/ms[0], 3, "x-check")
	fixture.Target(b, ms[2]/ms[1], 12, "x-time")
}

func BenchmarkDiffOfALargeFirmwareTree(b *testing.B) {
	rflint := fixture.Build(b, "./cmd/rflint")
	files := fixture.Files{
		"a.rf.hcl": fixture.Device("sources {}", fixture.Radio("ble", `technology = "ble"`, fixture.Band, "tune_up { max_dbm = 4 }")),
		"main.c":   "#include \"board.h\"\nvoid start(void) { sd_ble_gap_tx_power_set(1, 0, LEVEL); }\n", "board.h": "#define LEVEL 0\n",
	}
	code := fixture.Numbered(200, "static int step%d(int x) { return x * 2 + 1; }\n")
	for i := range 10_000 {
		files[fmt.Sprintf("src/%d/file%d.c", i/50, i)] = fmt.Sprintf("// File %d.\n", i) + code
	}
	dir := fixture.Repository(b, files)
	fixture.Run(b, dir, "git", "repack", "-adq")
	fixture.Write(b, dir, fixture.Files{"board.h": "#define LEVEL 4\n"})
	ms := medianMS(b, in(dir, rflint, "check"), in(dir, rflint, "diff", "--base=HEAD"))
	b.ReportMetric(ms[0], "check-ms")
	fixture.Target(b, ms[1], 5000, "diff-ms")
}

var (
	anyLabel = regexp.MustCompile(`((?:device|exposure|evaluated|mode|channel) "\w+)"`)
	anyPower = regexp.MustCompile(`max_dbm = (-?\d+)`)
)

// BenchmarkDiffJustInsideTheLimits changes every result of the costliest files, and nearly every label.
func BenchmarkDiffJustInsideTheLimits(b *testing.B) {
	rflint := fixture.Build(b, "./cmd/rflint")
	for name, text := range extremes() {
		b.Run(name, func(b *testing.B) {
			changed := anyPower.ReplaceAllString(anyLabel.ReplaceAllString(text, `${1}x"`), "max_dbm = ${1}.5")
			dir := edited(b, text, strings.ReplaceAll(changed, "gain_dbi = 0", "gain_dbi = -0.1"))
			processes := []process{in(dir, rflint, "diff", "--base=HEAD"), in(dir, rflint, "diff", "--base=HEAD", "--format=json")}
			var mostMiB float64
			for i := range processes {
				processes[i].exit = 1
				mostMiB = max(mostMiB, processes[i].peakMiB(b))
			}
			for i, ms := range medianMS(b, processes...) {
				fixture.Target(b, ms, 5000, []string{"text-ms", "json-ms"}[i])
			}
			fixture.Target(b, mostMiB, 1024, "MiB")
		})
	}
}
