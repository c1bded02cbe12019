package textfile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/fixture"
	"github.com/rflint/rflint/internal/textfile"
)

func TestEachSavingGivesTheTextAndItsOwnBytesBack(t *testing.T) {
	const text = "# 8±1 “dBµV” €\nkey = 1\n"
	for name, save := range fixture.Savings {
		got, encoding, err := textfile.Decode([]byte(save(text)))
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
		_, _, err := textfile.Decode([]byte(raw))
		fixture.Contains(t, fmt.Sprint(err), cause)
	}
}
