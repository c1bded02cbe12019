package bench

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

func scanningDevice(lines ...string) string {
	return fixture.Device("sources {}", fixture.Radio("ble", append(lines, `technology = "ble"`, "gain_dbi = 0", "tune_up { max_dbm = 4 }")...))
}

// firmwareTree returns a product with its SDK: files of 40 kB on average, a few of them large headers of registers.
// One in twenty speaks of transmit power, and one in two hundred sets it by a constant from another file.
func firmwareTree(b *testing.B, count int) string {
	b.Helper()
	random := rand.New(rand.NewPCG(5, 6))
	words := strings.Fields("timer clock buffer state event handle config power channel queue flash sensor level count begin mode irq")
	name := func() string { return words[random.IntN(len(words))] + "_" + words[random.IntN(len(words))] }
	files := fixture.Files{"tag.rf.hcl": scanningDevice(fixture.Band), "board.h": "#define BOARD_DBM 4\n", "prj.conf": "CONFIG_BT_CTLR_TX_PWR_0=y\n"}
	for i := range count {
		var text strings.Builder
		for size := 2000 + random.IntN(36_000); text.Len() < size; {
			fmt.Fprintf(&text, "/* Sets the %s of a %s. */\nint %s_%d(struct %s *p, int %s) {\n  return p->%s + %d;\n}\n\n",
				name(), name(), name(), i, name(), name(), name(), random.IntN(1000))
		}
		for i%50 == 1 && text.Len() < 1_000_000 {
			fmt.Fprintf(&text, "#define %s_%d (0x%08XU) /*!< Bit of the %s register */\n", strings.ToUpper(name()), text.Len(), random.Uint32(), name())
		}
		if i%20 == 0 {
			text.WriteString("#define HCI_READ_TX_POWER 0x2D\nuint32_t sd_ble_gap_tx_power_set(uint8_t role, uint16_t handle, int8_t tx_power);\n")
		}
		if i%200 == 0 {
			text.WriteString("void start(void) { sd_ble_gap_tx_power_set(1, 0, BOARD_DBM); }\n")
		}
		files[fmt.Sprintf("sdk/part%d/file%d.c", i/25, i)] = text.String()
	}
	return fixture.Repository(b, files)
}

func BenchmarkFirmwareScan(b *testing.B) {
	if _, err := exec.LookPath("rg"); err != nil {
		b.Fatal("the comparison needs ripgrep on PATH")
	}
	rflint, small, large := fixture.Build(b, "./cmd/rflint"), firmwareTree(b, 360), firmwareTree(b, 3600)
	fixture.Contains(b, fixture.Run(b, large, rflint, "check"), "Firmware: 19 settings.")
	check := in(large, rflint, "check")
	mib := check.peakMiB(b)
	ms := medianMS(b, check, in(large, "rg", "-l", "-i", "tx_?po?we?r|outputpower", "."), in(small, rflint, "check"))
	b.ReportMetric(ms[0], "check-ms")
	b.ReportMetric(ms[1], "rg-ms")
	fixture.Target(b, ms[0]/ms[1], 4, "times-rg")
	fixture.Target(b, ms[0]/ms[2], 12, "times-a-tenth")
	fixture.Target(b, mib, 200, "MiB")
}

// BenchmarkCostlyFirmware measures firmware that is as costly to follow as it can be made.
func BenchmarkCostlyFirmware(b *testing.B) {
	spread := func(count int, name, text string) fixture.Files {
		files := fixture.Files{}
		for i := range count {
			files[fmt.Sprintf(name, i)] = strings.ReplaceAll(text, "@", fmt.Sprint(i))
		}
		return files
	}
	const call = "Bluefruit.setTxPower"
	channels := fixture.Numbered(12_000, "channel \"c%d\" { frequency_mhz = 2402 }\n")
	rflint := fixture.Build(b, "./cmd/rflint")
	for name, c := range map[string]struct {
		device string
		files  fixture.Files
	}{
		"drifting files":   {scanningDevice(channels, "firmware {\nfile = \"*.conf\"\nkey = \"P\"\n}"), spread(1000, "%d.conf", "P=20\n")},
		"unknown files":    {scanningDevice(channels), spread(1000, "%d.c", "void f(int x) { "+call+"(x); }")},
		"many definitions": {scanningDevice(fixture.Band), spread(5000, "%d.c", "#ifndef LEVEL\n#define LEVEL @\n#endif\nvoid f() { "+call+"(LEVEL); }")},
		"many settings":    {scanningDevice(fixture.Band), spread(5, "%d.conf", fixture.Numbered(9900, "A%d_TX_POWER=8\n"))},
		"nested calls":     {scanningDevice(fixture.Band), spread(1, "%d.c", strings.Repeat(strings.Repeat(call+"(", 250)+strings.Repeat("1+", 1500)+"1"+strings.Repeat(")", 250)+";", 39))},
	} {
		b.Run(name, func(b *testing.B) {
			c.files["a.rf.hcl"] = c.device
			check := in(fixture.Dir(b, c.files), rflint, "check")
			check.exit = 1
			mib := check.peakMiB(b)
			fixture.Target(b, medianMS(b, check)[0], 5000, "ms")
			fixture.Target(b, mib, 1024, "MiB")
		})
	}
}
