package charset_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/text/charset"
)

func TestEachSavingGivesTheTextAndItsOwnBytesBack(t *testing.T) {
	const text = "# 8±1 “dBµV” €\nkey = 1\n"
	for name, save := range fixture.Savings {
		got, encoding, err := charset.Decode([]byte(save(text)))
		fixture.Must(t, err)
		if strings.TrimSpace(strings.ReplaceAll(got, "\r\n", "\n")) != strings.TrimSpace(text) || string(encoding.Encode(got)) != save(text) {
			t.Errorf("%s: read as %q, written back as %q", name, got, encoding.Encode(got))
		}
	}
}

func TestWhatIsNotTextNamesItsCause(t *testing.T) {
	for raw, cause := range map[string]string{
		"\xff\xfe\x00\x00a\x00\x00\x00": "UTF-32", "\xff\xfea\x00b": "damaged UTF-16", "\xef\xbb\xbfa\xb5": "another encoding",
		"a = 1\nb = 2\nc = 3\nd\x00=\x00": "NUL",
	} {
		_, _, err := charset.Decode([]byte(raw))
		fixture.Contains(t, fmt.Sprint(err), cause)
	}
}

func TestEightBitTextBesideUTF16IsRefused(t *testing.T) {
	const wide = "# Radio settings for the second board\nCONFIG_TX_POWER=0\n"
	for _, saving := range []string{"UTF-16LE", "UTF-16BE", "UTF-16LE without BOM"} {
		for _, line := range []string{"P=8\n", "txpower=2\n", "CONFIG_TX_POWER=20\r\n", "CONFIG_TX_POWER=20", "#define TXP 2\n", "device \"µ\" {\n}\n\n"} {
			if _, _, err := charset.Decode([]byte(fixture.Savings[saving](wide) + line)); !strings.Contains(fmt.Sprint(err), "mixes UTF-16") {
				t.Errorf("%q after %s: %v", line, saving, err)
			}
		}
	}
	// Windows PowerShell's >> appends UTF-16LE without a mark.
	appended := fixture.Savings["UTF-16LE without BOM"](wide)
	for raw, line := range map[string]string{"CONFIG_TXP=20\n" + appended: "line 1;", appended + "CONFIG_TXP=20\n" + appended: "line 3;"} {
		_, _, err := charset.Decode([]byte(raw))
		fixture.Contains(t, fmt.Sprint(err), "mixes UTF-16", line)
	}
}

func TestUTF16InOtherScriptsIsNotTakenForMixed(t *testing.T) {
	const text = "# 固件上传后的发射功率上限\n# これは《送信》のさいだいしゅつりょくです。㈱ ここに示します。\n# 송신 출력 ㅋㅋ\n# ਵੱਧ ਤੋਂ ਵੱਧ ਸ਼ਕਤੀ।\n# Мощность ≤ 8 ══════ …\n"
	for _, saving := range []string{"UTF-16LE", "UTF-16BE"} {
		got, _, err := charset.Decode([]byte(fixture.Savings[saving](text)))
		fixture.Must(t, err)
		fixture.Equal(t, []string{got}, text)
	}
}

func TestNoLayoutHidesAnEightBitSettingInUTF16(t *testing.T) {
	for _, saving := range []string{"UTF-16LE", "UTF-16BE"} {
		wide := fixture.Savings[saving]("// Radio settings\n")
		for _, form := range []string{"#define %s %s", "#define\t%s\t%s", "%s=%s", "%s\t=\t%s", "%s: %s", "%s = <%s>;", "set(%s %s)", "-D%s=%s"} {
			for _, key := range []string{"TXP", "txp", "tx_power"} {
				for _, value := range []string{"0", "8", "20", "-3", "(10)", "0x10", "POWER_P9"} {
					for _, end := range []string{"", "\n", "\r\n", "\n" + wide[2:]} {
						line := fmt.Sprintf(form, key, value) + end
						if _, _, err := charset.Decode([]byte(wide + line)); err == nil {
							t.Errorf("%q after %s is accepted", line, saving)
						}
					}
				}
			}
		}
	}
}
