package bench

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// extremes holds device files that are just inside the limits, and as costly as they can be made.
// Nearly everything in them fails, since a failure is dearer than a pass.
func extremes() map[string]string {
	const (
		allRules = `rules = ["fcc-d01", "fcc-2021", "ised-rss102-6", "eu-62479"]`
		rules    = `rules = ["fcc-2021"]`
	)
	device, radio, numbered := fixture.Device, fixture.Radio, fixture.Numbered
	exposures := numbered(9, "exposure \"e%d\" { separation_mm = 6 }\n") // With the fixture's own, there are ten.
	powered := func(label, dbm string, lines ...string) string {
		return radio(label, append(lines, "gain_dbi = 0", "tune_up { max_dbm = "+dbm+" }")...)
	}
	channels := func(n int) string { return numbered(n, "channel \"c%d\" { frequency_mhz = 2440 }\n") }
	ownPower := func(n int, dbm string) string {
		return numbered(n, "channel \"c%d\" {\nfrequency_mhz = 2440\ntune_up { max_dbm = "+dbm+" }\n}\n")
	}
	modes := func(n int, lines string) string { return numbered(n, "mode \"m%d\" {\n"+lines+"\n}\n") }
	const wide, tested = "band_mhz = [10, 6000]", "evaluated \"body\" {\nsar_1g_w_kg = 1\nat_dbm = 10\n}"
	var pairs strings.Builder
	for i := range 190 {
		fmt.Fprintf(&pairs, "[\"r%d\", \"r%d\"],", i, i+1)
	}
	return map[string]string{
		"failing channels":   device(allRules, exposures, powered("r", "30", channels(4900))),
		"absurd power":       device(allRules, exposures, powered("r", "140", channels(4900))),
		"failing powers":     device(allRules, powered("r", "0", ownPower(9900, "30"))),
		"failing bands":      device(allRules, exposures, powered("r", "30", modes(990, fixture.Band))),
		"wide bands":         device(allRules, exposures, powered("r", "30", modes(124, wide))),
		"tested wide bands":  device(allRules, powered("r", "30", tested, modes(310, wide))),
		"failing sum":        device(allRules, exposures, powered("a", "2", channels(2400)), powered("b", "2", channels(2400))),
		"sum of bands":       device(allRules, exposures, powered("a", "2", modes(490, fixture.Band)), powered("b", "12", modes(490, fixture.Band))),
		"sum of wide bands":  device(rules, exposures, powered("a", "-1", modes(240, "band_mhz = [300, 6000]")), powered("b", "9", modes(240, "band_mhz = [300, 6000]"))),
		"many radios":        device(rules, numbered(30_000, powered("r%d", "9", channels(1))+"\n")),
		"many groups":        device(rules, "simultaneous = ["+pairs.String()+"]", numbered(200, powered("r%d", "3", fixture.Band)+"\n")),
		"many devices":       numbered(5000, strings.Replace(device(allRules, powered("a", "2", channels(2)), powered("b", "12", channels(1))), `"d"`, `"d%d"`, 1)),
		"doubts":             device(rules, powered("r", "0", ownPower(13_000, "10+-1"))),
		"templates":          radio("t", "gain_dbi = 0", ownPower(2000, "30")) + "\n" + device("simultaneous = []", numbered(49, "radio \"r%d\" {\nextends = \"t\"\ntune_up { max_dbm = 40 }\n}\n")),
		"waivers":            strings.Repeat("# rflint:ignore not-exempt until=2099-01-01 max_dbm=9 -- why\n", 1000) + device(powered("r", "0", ownPower(39_000, "30"))),
		"warnings of a file": numbered(20_000, "radio \"t%d\" {}\n") + numbered(3, strings.Replace(device(powered("r", "30", channels(1))), `"d"`, `"d%d"`, 1)) + numbered(9000, strings.Replace(device(radio("r", "tune_up { max_dbm = 1 }", "mode \"m\" {\ntune_up { max_dbm = 0 }", channels(1), "}")), `"d"`, `"e%d"`, 1)),
	}
}

func BenchmarkJustInsideTheLimits(b *testing.B) {
	rflint := fixture.Build(b, "./cmd/rflint")
	for name, text := range extremes() {
		b.Run(name, func(b *testing.B) {
			dir := fixture.Repository(b, fixture.Files{"a.rf.hcl": text})
			if out, _ := fixture.Try(b, dir, nil, "sh", "-c", rflint+" check --format=compact | grep -c 'limit]$'"); strings.TrimSpace(out) != "0" {
				b.Fatal("the input is past a limit")
			}
			processes := []process{in(dir, rflint, "check"), in(dir, rflint, "check", "--format=json"), in(dir, rflint, "diff", "--base=HEAD"), in(dir, rflint, "report")}
			processes[0].exit, processes[1].exit, processes[3].exit = 1, 1, 1
			if name == "warnings of a file" {
				processes[3].exit = 2 // Each device's exhibit lists the file's warnings, which passes the limit on a report.
			}
			var mostMiB float64
			for _, p := range processes {
				mostMiB = max(mostMiB, p.peakMiB(b))
			}
			for i, ms := range medianMS(b, processes...) {
				fixture.Target(b, ms, 5000, []string{"check-ms", "json-ms", "diff-ms", "report-ms"}[i])
			}
			fixture.Target(b, mostMiB, 1024, "MiB")
		})
	}
}
