package safetext_test

import (
	"bytes"
	"encoding/json"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/text/safetext"
)

func TestJSONIsLaidOutAsTheLibraryDoes(t *testing.T) {
	for _, compact := range []string{
		`1.5e-7`, `"a"`, `[]`, `{}`, `[[],{},[[null]]]`, `{"a":{"b":[1,true]},"c":{}}`, `{"{[,:\"":"\\","é":["\\\"]}"]}`,
	} {
		var want bytes.Buffer
		fixture.Must(t, json.Indent(&want, []byte(compact), "    ", "  "))
		got, err := safetext.JSON(json.RawMessage(compact), "    ")
		fixture.Must(t, err)
		fixture.Equal(t, []string{got}, want.String())
	}
}
