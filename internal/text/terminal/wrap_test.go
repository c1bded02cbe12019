package terminal_test

import (
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/text/terminal"
)

func TestNumbersKeepTheirUnitsAndSigns(t *testing.T) {
	const text = "at 8 ± 1 dBm, (2480 MHz) or - 3 dB gives 1.6 W/kg and 25 % of 5 radios ::not a command"
	fixture.Equal(t, terminal.Lines(text, 1, 1),
		"at", "8 ± 1 dBm,", "(2480 MHz)", "or", "- 3 dB", "gives", "1.6 W/kg", "and", "25 %", "of", "5", "radios ::not", "a", "command")
	for columns := 12; columns < len(text); columns++ {
		lines := terminal.Lines(text, columns, columns)
		fixture.Equal(t, []string{strings.Join(lines, " ")}, text)
		for _, line := range lines {
			if terminal.Width(line) > columns {
				t.Errorf("%q is wider than %d", line, columns)
			}
		}
	}
}

func TestHangIndentsUnderThePrefix(t *testing.T) {
	fixture.Equal(t, []string{terminal.Hang("- ", "無線 up to 10 dBm", 15), terminal.Hang("- ", "up to 10 dBm", 0)}, "- 無線 up to\n  10 dBm", "- up to 10 dBm")
}
