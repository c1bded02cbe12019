package lsp_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

type (
	hover          struct{ Contents struct{ Value string } }
	completionItem struct {
		Label    string
		TextEdit textEdit
	}
	codeAction struct {
		Title string
		Edit  struct{ Changes map[string][]textEdit }
	}
	symbol struct {
		Name     string
		Children []symbol
	}
)

func TestHoverAndHints(t *testing.T) {
	c := start(t, nil)
	uri := c.uri("a.hcl")
	c.edit(uri, fixture.Replace(t, fixture.Example(t, "exhibit.hcl"), `["fcc-d01"]`, `["fcc-d01", "fcc-2021"]`))
	for _, place := range []string{`channel "CH11`, "max_dbm = 9.", `radio "wi`} {
		fixture.Contains(t, ask[hover](c, "hover", uri, place).Contents.Value,
			"**fcc-d01**: exempt, 0.17 dB of headroom", "9 mW / 5 mm × √2.462 = 2.8, limit 3.0; unrounded 2.86", "**fcc-2021**: not-exempt", "limit 2.733 mW")
	}
	fixture.Contains(t, ask[hover](c, "hover", uri, "separ").Contents.Value, "`separation_mm` (mm): The smallest distance")

	c.edit(uri, fixture.Example(t, "exhibit.hcl"))
	type hint struct {
		Position position
		Label    string
	}
	fixture.Equal(t, ask[[]hint](c, "inlayHint", uri, "max_dbm = 9.6"), hint{position{19, 21}, "9.12 mW, 0.17 dB headroom"})
}

func TestCompletionInAHalfTypedFile(t *testing.T) {
	c := start(t, fixture.Files{"m.hcl": "locals { shared = 1 }\nradio \"chip\" {}\n"})
	uri := c.uri("a.hcl")
	const head = "include = [\"m.hcl\"]\nlocals { own = 2 }\ndevice \"d\" {\n  fcc_id = \"x\"\n  exposure \"ear\" { separation_mm = 5 }\n"
	for _, want := range []struct{ typed, label, completed, never string }{
		{"  ma", "margin_db", "  margin_db = ", "fcc_id"},
		{"  ", "radio", "  radio", "channel"},
		{`  rules = ["fcc-d01", "is`, "ised-rss102-6", `  rules = ["fcc-d01", "ised-rss102-6`, "ble"},
		{"radio \"r\" {\n technology = ", "ble", "radio \"r\" {\n technology = \"ble\"", "fcc-d01"},
		{"radio \"r\" {\n extends = \"", "chip", "radio \"r\" {\n extends = \"chip", "r"},
		{"radio \"r\" {\n evaluated \"", "ear", "radio \"r\" {\n evaluated \"ear", "r"},
		{"radio \"r\" {\n tune_up { ta", "target_dbm", "radio \"r\" {\n tune_up { target_dbm = ", "gain_dbi"},
		{"  margin_db = 1 + local.s", "shared", "  margin_db = 1 + local.shared", "min"},
		{"  margin_db = lo", "local.own", "  margin_db = local.own", "radio"},
	} {
		text := head + want.typed
		c.edit(uri, text)
		offered := map[string]string{}
		for _, item := range ask[[]completionItem](c, "completion", uri, text) {
			offered[item.Label] = strings.TrimPrefix(apply(text, []textEdit{item.TextEdit}), head)
		}
		fixture.Equal(t, []string{offered[want.label], offered[want.never]}, want.completed, "")
	}
}

// act applies the action with a title to a document, and returns the new text.
func (c *client) act(uri, place, title, target string) string {
	c.tb.Helper()
	actions := ask[[]codeAction](c, "codeAction", uri, place)
	i := slices.IndexFunc(actions, func(a codeAction) bool { return strings.HasPrefix(a.Title, title) })
	if i < 0 {
		c.tb.Fatalf("%q is not among %v", title, actions)
	}
	c.edit(target, apply(c.texts[target], actions[i].Edit.Changes[target]))
	return c.texts[target]
}

// explain writes the reason that an action left open.
func (c *client) explain(uri string) {
	c.edit(uri, fixture.Replace(c.tb, c.texts[uri], "TODO", "a trial"))
}

func TestCodeActions(t *testing.T) {
	c := start(t, nil)
	uri := c.uri("a.hcl")
	c.edit(uri, fixture.Replace(t, tracker(t), "10.6", "10,6", "separation_mm", "Separation_MM"))
	c.act(uri, "10,6", "Write 10.6", uri)
	fixture.Equal(t, []string{c.act(uri, "Separation", "Write separation_mm", uri)}, tracker(t))

	fixture.Contains(t, c.act(uri, "10.6", "Set max_dbm to 9.77", uri), "max_dbm = 9.77\n")
	fixture.Equal(t, c.findings(uri), "low-margin at 9.77")
	fixture.Contains(t, c.act(uri, "9.77", "Add an ignore", uri), "        # rflint:ignore low-margin -- TODO: give the reason\n        max_dbm")
	c.explain(uri)
	fixture.Equal(t, c.findings(uri))

	conf := c.uri("prj.conf")
	c.edit(uri, fixture.Savings["CRLF"](fixture.Example(t, "zephyr/tag.hcl")))
	c.edit(conf, "CONFIG_BT_CTLR_TX_PWR_PLUS_8=y")
	fixture.Contains(t, c.act(conf, "CONFIG", "Add an ignore", uri), "# rflint:ignore firmware-drift until=", "reason\r\n    firmware {")
	c.explain(uri)
	fixture.Equal(t, []int{c.published[conf][0].Severity}, 3)
}

func TestDefinitionsSymbolsAndFormatting(t *testing.T) {
	files := fixture.Files{"modules/nrf52840.hcl": fixture.Example(t, "modules/nrf52840.hcl"), "prj.conf": fixture.Example(t, "zephyr/prj.conf")}
	c := start(t, files)
	uri, text := c.uri("a.hcl"), fixture.Example(t, "beacon.hcl")+fixture.Example(t, "zephyr/tag.hcl")
	c.edit(uri, text)
	for place, want := range map[string]string{
		"local.nrf": "modules/nrf52840.hcl:4", `extends  = "nrf`: "modules/nrf52840.hcl:7", `["modu`: "modules/nrf52840.hcl:1", `key  = "CON`: "prj.conf:3",
	} {
		found := ask[[]location](c, "definition", uri, place)[0]
		fixture.Equal(t, []string{fmt.Sprintf("%s:%d", found.URI, found.Range.Start.Line+1)}, c.uri("")+want)
	}

	fixture.Equal(t, []string{fmt.Sprint(ask[[]symbol](c, "documentSymbol", uri, "")[0])}, "{device beacon [{exposure shelf []} {radio ble [{tune_up []}]}]}")

	c.edit(uri, strings.ReplaceAll(text, "  ", "\t"))
	fixture.Equal(t, []string{apply(c.texts[uri], ask[[]textEdit](c, "formatting", uri, ""))}, text)
}
