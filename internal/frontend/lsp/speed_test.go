package lsp_test

import (
	"runtime"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// editor returns a function that makes the next edit, which turns an error on or off, and waits for its diagnostics.
func editor(b *testing.B, text string) func() {
	b.Helper()
	c, edits := start(b, nil), 0
	texts, codes := []string{text, fixture.Replace(b, text, "max_dbm = 9.6", "max_dbm = 10.6")}, []string{"low-margin", "not-exempt"}
	uri := c.uri("a.hcl")
	return func() {
		edits++
		if c.edit(uri, texts[edits%2]); c.published[uri][0].Code != codes[edits%2] {
			b.Fatal(c.findings(uri))
		}
	}
}

func editToDiagnostics(b *testing.B, text string, mostMS float64) {
	b.Helper()
	edit := editor(b, text)
	for b.Loop() {
		edit()
	}
	fixture.Target(b, b.Elapsed().Seconds()*1000/float64(b.N), mostMS, "ms/edit")
}

func BenchmarkEditOfTheExhibit(b *testing.B) {
	editToDiagnostics(b, fixture.Example(b, "exhibit.hcl"), 10)
}

func BenchmarkEditOfAThousandChannels(b *testing.B) {
	editToDiagnostics(b, fixture.ManyChannels(1000), 150)
}

func BenchmarkTenThousandEdits(b *testing.B) {
	edit := editor(b, fixture.Example(b, "exhibit.hcl"))
	liveKiBAfter := func(edits int) float64 {
		for range edits {
			edit()
		}
		var memory runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&memory)
		return float64(memory.HeapAlloc) / 1024
	}
	before, after := liveKiBAfter(100), 0.0
	for b.Loop() {
		after = liveKiBAfter(10_000)
	}
	b.ReportMetric(before, "KiB-before")
	fixture.Target(b, after, before+256, "KiB-after")
}
