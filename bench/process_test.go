// Package bench measures whole processes side by side. docs/performance.md has the figures.
package bench

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

// process is a command line in a directory, and the exit code that it must give.
type process struct {
	dir   string
	argv  []string
	exit  int
	stdin string
}

func in(dir string, argv ...string) process { return process{dir: dir, argv: argv} }

func (p process) command(tb testing.TB) *exec.Cmd {
	tb.Helper()
	cmd := exec.CommandContext(tb.Context(), p.argv[0], p.argv[1:]...)
	if cmd.Dir = p.dir; p.stdin != "" {
		cmd.Stdin = strings.NewReader(p.stdin)
	}
	return cmd
}

func (p process) run(tb testing.TB) time.Duration {
	tb.Helper()
	cmd, start := p.command(tb), time.Now()
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != p.exit {
		tb.Fatalf("%v: %v, want exit code %d", p.argv, err, p.exit)
	}
	return time.Since(start)
}

// peakMiB asks GNU time, since a child of this large process would count its parent's memory as its own.
func (p process) peakMiB(tb testing.TB) float64 {
	tb.Helper()
	if _, err := exec.LookPath("time"); err != nil {
		tb.Fatal("measuring memory needs GNU time on PATH")
	}
	report := filepath.Join(tb.TempDir(), "peak")
	p.argv = append([]string{"time", "--quiet", "--format=%M", "--output=" + report}, p.argv...)
	p.run(tb)
	text, _ := os.ReadFile(report)
	kib, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
	if err != nil {
		tb.Fatal(err)
	}
	return kib / 1024
}

// medianMS runs the processes in turn, so that they meet the same noise, and returns each one's median.
func medianMS(b *testing.B, processes ...process) []float64 {
	b.Helper()
	samples := make([][]time.Duration, len(processes))
	for b.Loop() {
		for i, p := range processes {
			samples[i] = append(samples[i], p.run(b))
		}
	}
	medians := make([]float64, len(processes))
	for i, times := range samples {
		slices.Sort(times)
		medians[i] = times[len(times)/2].Seconds() * 1000
	}
	return medians
}
