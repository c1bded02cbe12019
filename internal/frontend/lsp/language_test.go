package lsp_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// offered returns the labels of the completions at the end of some text.
func (c *client) offered(uri, text string) []string {
	c.edit(uri, text)
	var labels []string
	for _, item := range ask[[]completionItem](c, "completion", uri, text) {
		labels = append(labels, item.Label)
	}
	return labels
}

func TestEveryNameOfTheLanguageIsOfferedExplainedAndOutlined(t *testing.T) {
	c := start(t, nil)
	uri := c.uri("a.rf.hcl")
	var visit func(block *language.Block, opened string)
	visit = func(block *language.Block, opened string) {
		fixture.Equal(t, c.offered(uri, opened), block.Names()...)
		for _, a := range block.Attributes {
			c.edit(uri, opened+a.Name+" = 1\n")
			fixture.Contains(t, ask[hover](c, "hover", uri, opened+a.Name[:1]).Contents.Value, a.Doc)
		}
		for _, inner := range block.Blocks {
			text := opened + inner.Name + " {\n"
			c.edit(uri, text)
			fixture.Contains(t, ask[hover](c, "hover", uri, opened+inner.Name[:1]).Contents.Value, inner.Doc)
			fixture.Contains(t, fmt.Sprint(ask[[]symbol](c, "documentSymbol", uri, "")), "{"+inner.Name+" []}")
			visit(inner, text)
		}
	}
	visit(language.File, "")
}

const router = `include = ["chip.hcl"]
device "router" {
  rules        = ["fcc-d01"]
  simultaneous = [["wifi/802.11a", "cell"]]
  exposure "desk" { separation_mm = 200 }
  radio "wifi" {
    extends         = "chip"
    chain_gains_dbi = [1.41, 1.41, 1.41, 0.86]
    tune_up { max_dbm = 20 }
  }
  radio "cell" {
    technology = "lte"
    gain_dbi   = 0
    tune_up { max_dbm = 23 }
    mode "low" { band = "B12" }
  }
}
`

var chip = fixture.Files{"chip.hcl": "radio \"chip\" {\n  technology = \"wifi-5\"\n  mode \"802.11a\" { band_mhz = [5190, 5230] }\n}\nradio \"modem\" { technology = \"GSM\" }\n"}

func TestCompletionOfBandsAndModes(t *testing.T) {
	c := start(t, chip)
	uri, open := c.uri("a.hcl"), strings.TrimSuffix(router, "}\n")
	fixture.Equal(t, c.offered(uri, open+`  simultaneous = [["`), "wifi", "cell", "wifi/802.11a", "cell/low")
	for typed, want := range map[string]string{
		"technology = \"lte\"\n band = \"":                                    "B13",
		"technology = \"lte\"\n mode \"m\" {\n technology = \"nr\"\n band = ": "n77",
		"extends = \"modem\"\n mode \"m\" {\n band = \"":                      "1900",
	} {
		got := c.offered(uri, open+"radio \"r\" {\n"+typed)
		fixture.Equal(t, slices.DeleteFunc(got, func(band string) bool { return band != "B13" && band != "n77" && band != "1900" }), want)
	}
	fixture.Equal(t, c.offered(uri, open+"radio \"r\" {\n technology = \"ble\"\n band = \""))

	got := c.offered(uri, open+"radio \"r\" {\n band = \"B2\"\n chain_gains_dbi = [1, 2]\n")
	fixture.Equal(t, []bool{slices.Contains(got, "gain_dbi"), slices.Contains(got, "band_mhz"), slices.Contains(got, "cable_loss_db")}, false, false, true)
}

func TestABlocksSnippetHasItsRequiredAttributes(t *testing.T) {
	c := startWith(t, nil, `{"textDocument": {"completion": {"completionItem": {"snippetSupport": true}}}}`)
	uri, text := c.uri("a.hcl"), "device \"d\" {\n  sources {\n    sk"
	c.edit(uri, text)
	items := ask[[]completionItem](c, "completion", uri, text)
	fixture.Equal(t, []string{items[len(items)-1].TextEdit.NewText}, "skip {\n\tfile = \"$2\"\n\tkey = \"$3\"\n\tvalue = \"$4\"\n\treason = \"$5\"\n}")
}

func TestHoverGivesWhatFollowsFromAnAttribute(t *testing.T) {
	c := start(t, chip)
	uri := c.uri("a.hcl")
	c.edit(uri, router)
	fixture.Equal(t, c.findings(uri))
	// FCC ID PY316200344 files 7.30 dBi for these chains. At 200 mm, 537 mW of EIRP is 0.107 of the limit at
	// 5 GHz, and 200 mW is 0.085 of that at 699 MHz.
	for place, want := range map[string]string{
		`band = "B1`: "699 to 716 MHz", "[1.41, 1": "7.30 dBi from 4 chains", `[["wi`: "wifi/802.11a + cell (desk)\n- sum 0.19",
	} {
		fixture.Contains(t, ask[hover](c, "hover", uri, place).Contents.Value, want)
	}
}

// definitions lists the places that the text at the end of upTo leads to.
func (c *client) definitions(uri, upTo string) []string {
	var places []string
	for _, at := range ask[[]location](c, "definition", uri, upTo) {
		places = append(places, fmt.Sprintf("%s:%d", strings.TrimPrefix(at.URI, c.uri("")), at.Range.Start.Line+1))
	}
	return places
}

func TestLabelsLeadToTheirBlocks(t *testing.T) {
	c := start(t, chip)
	uri := c.uri("a.hcl")
	c.edit(uri, fixture.Replace(t, router, `mode "low" {`, "evaluated \"desk\" {}\n mode \"low\" {"))
	for place, want := range map[string]string{`[["wifi/8`: "chip.hcl:3", `"ce`: "a.hcl:11", `evaluated "de`: "a.hcl:5"} {
		fixture.Equal(t, c.definitions(uri, place), want)
	}
}
