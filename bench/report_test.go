package bench

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/writers/report"
)

func smallDevices(n int) string {
	return "radio \"t\" {\nchannel \"c\" { frequency_mhz = 2440 }\ntune_up { max_dbm = 0 }\n}\n" +
		fixture.Numbered(n, "device \"d%d\" {\nexposure \"x\" { separation_mm = 5 }\nradio \"r\" { extends = \"t\" }\n}\n")
}

func manyRadios(n int) string {
	return fixture.Device(fixture.Numbered(n, "radio \"r%d\" {\n"+fixture.Band+"\ntune_up { max_dbm = -40 }\n}\n"))
}

// manyResults gives 199 radios of 100 channels in 9 exposures, with labels padded to a length.
func manyResults(length int) string {
	pad := strings.Repeat("W", length)
	return "radio \"t\" {\ntune_up { max_dbm = -40 }\nmode \"" + pad + "m\" {\n" + fixture.Numbered(100, "channel \""+pad+"%d\" { frequency_mhz = 2440 }\n") + "}\n}\n" +
		"device \"d\" {\nsimultaneous = []\n" + fixture.Numbered(9, "exposure \""+pad+"%d\" { separation_mm = 5 }\n") + fixture.Numbered(199, "radio \""+pad+"%d\" { extends = \"t\" }\n") + "}\n"
}

func BenchmarkReportTenTimesTheSize(b *testing.B) {
	rflint := fixture.Build(b, "./cmd/rflint")
	for _, size := range []struct {
		name     string
		n        int
		generate func(int) string
	}{{"channels", 2400, fixture.ManyChannels}, {"radios", 1000, manyRadios}, {"devices", 45, smallDevices}} {
		small, large := copies(b, 1, size.generate(size.n)), copies(b, 1, size.generate(10*size.n))
		for _, format := range report.Formats {
			b.Run(size.name+"/"+format, func(b *testing.B) {
				ms := medianMS(b, in(small, rflint, "report", "--format", format), in(large, rflint, "report", "--format", format))
				b.ReportMetric(ms[0], "small-ms")
				b.ReportMetric(ms[1], "large-ms")
				fixture.Target(b, ms[1]/ms[0], 12, "x-time")
			})
		}
	}
}

// BenchmarkReportAtTheLimits has the largest inputs of each shape. A report that is past its own limit exits 2.
func BenchmarkReportAtTheLimits(b *testing.B) {
	rflint := fixture.Build(b, "./cmd/rflint")
	for _, input := range []struct{ name, text, refused string }{
		{"results", manyResults(0), "pdf"},
		{"long labels", manyResults(195), "html pdf csv"},
		{"devices", smallDevices(45_000), "html pdf"},
		{"description", strings.Replace(fixture.ManyChannels(1), "{", fmt.Sprintf("{\ndescription = %q", strings.Repeat("W", 4_000_000)), 1), "pdf"},
	} {
		dir := copies(b, 1, input.text)
		for _, format := range report.Formats {
			b.Run(input.name+"/"+format, func(b *testing.B) {
				p := in(dir, rflint, "report", "--format", format)
				if strings.Contains(input.refused, format) {
					p.exit = 2
				}
				fixture.Target(b, medianMS(b, p)[0], 5000, "ms")
				fixture.Target(b, p.peakMiB(b), 1024, "MiB")
			})
		}
	}
}
