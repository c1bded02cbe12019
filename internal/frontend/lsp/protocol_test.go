package lsp_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

func tracker(tb testing.TB) string {
	tb.Helper()
	return fixture.Example(tb, "failing/tracker.hcl")
}

func TestLifeCycle(t *testing.T) {
	c := connect(t, nil)
	fixture.Equal(t, []int{c.call("textDocument/hover", "{}").Error.Code}, -32002)
	fixture.Contains(t, string(c.call("initialize", `{"capabilities": {}}`).Result), `"hoverProvider":true`, `"utf-16"`)
	c.notify("$/unknown", "{}")
	c.send("{")
	fixture.Equal(t, []int{c.response().Error.Code, c.call("unknown", "{}").Error.Code, c.call("textDocument/hover", "[1]").Error.Code}, -32700, -32601, -32602)
	fixture.Equal(t, []string{string(c.call("textDocument/hover", `{"textDocument": {"uri": "file:///closed.hcl"}}`).Result), string(c.call("shutdown", "null").Result)}, "null", "null")
	fixture.Equal(t, []int{c.call("textDocument/hover", "{}").Error.Code}, -32600)
	c.notify("exit", "null")

	abrupt, gone := start(t, nil), start(t, nil)
	abrupt.notify("exit", "null")
	fixture.Must(t, gone.in.Close())
	fixture.Equal(t, []bool{<-c.shutDown, <-abrupt.shutDown, <-gone.shutDown}, true, false, false)
}

func TestDiagnosticsFollowTheBuffer(t *testing.T) {
	passing := fixture.Replace(t, tracker(t), "10.6", "8")
	c := start(t, fixture.Files{"a.hcl": passing})
	uri := c.uri("a.hcl")
	c.edit(uri, tracker(t))
	fixture.Equal(t, c.findings(uri), "not-exempt at 10.6")
	d := c.published[uri][0]
	fixture.Equal(t, []string{fmt.Sprint(d.Severity), d.RelatedInformation[1].Location.URI, d.RelatedInformation[1].Location.Range.in(tracker(t))}, "1", uri, `channel "CH11"`)

	c.edit(uri, fixture.Replace(t, passing, "= 8", "= 8±1"))
	fixture.Equal(t, c.findings(uri), "syntax at 8±1")
	if c.edit(uri, passing); c.published[uri] == nil || len(c.published[uri]) > 0 {
		t.Errorf("an empty list must clear them, and not %#v", c.published[uri])
	}
	c.edit(uri, tracker(t))
	c.notify("textDocument/didClose", fmt.Sprintf(`{"textDocument": {"uri": %q}}`, uri))
	c.settle()
	fixture.Equal(t, c.findings(uri))
}

func TestColumnsAreUTF16Units(t *testing.T) {
	c := start(t, nil)
	uri := c.uri("a.hcl")
	text := fixture.Replace(t, tracker(t), "max_dbm =", "/* é😀無 */ max_dbm =")
	for _, saved := range []string{text, fixture.Savings["CRLF"](text), "\ufeff" + text} {
		c.edit(uri, saved)
		fixture.Equal(t, []textRange{c.published[uri][0].Range}, textRange{position{12, 29}, position{12, 33}})
		fixture.Contains(t, ask[hover](c, "hover", uri, "無 */ m").Contents.Value, "`max_dbm` (dBm)")
	}
	c.notify("textDocument/didChange", fmt.Sprintf(`{"textDocument": {"uri": %q}, "contentChanges": [
		{"range": {"start": {"line": 12, "character": 29}, "end": {"line": 12, "character": 31}}, "text": "1"}]}`, uri))
	c.settle()
	fixture.Equal(t, c.findings(uri))
}

func TestURIsAreDecodedOnceAndAnsweredAsSpelt(t *testing.T) {
	c := start(t, fixture.Files{"a b+c%20é/power.hcl": "locals { p = 12 }"})
	for _, uri := range []string{"file:///c%3A/Users/me/a.hcl", "file:///D:/fw/a.hcl", "untitled:Untitled-1"} {
		c.edit(uri, tracker(t))
		fixture.Equal(t, c.findings(uri), "not-exempt at 10.6")
	}
	dir := c.uri("") + "a%20b+c%2520%c3%a9"
	c.edit(dir+"/a.hcl", "include = [\"power.hcl\"]\n"+fixture.Replace(t, tracker(t), "10.6", "local.p"))
	if len(c.published[dir+"/power.hcl"]) != 1 {
		t.Errorf("got %v", c.published)
	}
}

func TestAUsedFileUpdatesItsDevices(t *testing.T) {
	files := fixture.Files{".git/HEAD": ""}
	for _, name := range []string{"badge.hcl", "modules/nrf52840.hcl", "zephyr/tag.hcl", "zephyr/prj.conf"} {
		files[name] = fixture.Example(t, name)
	}
	c := start(t, files)
	module, conf := c.uri("modules/nrf52840.hcl"), c.uri("zephyr/prj.conf")
	c.edit(module, fixture.Replace(t, files["modules/nrf52840.hcl"], "= 4", "= 14"))
	fixture.Equal(t, c.findings(module), "not-exempt at 14")
	fixture.Contains(t, c.published[module][0].Message, `radio "ble" of device "badge"`)

	raised := fixture.Replace(t, files["zephyr/prj.conf"], "_0", "_PLUS_8")
	c.edit(c.uri("zephyr/tag.hcl"), files["zephyr/tag.hcl"])
	fixture.Write(t, c.dir, fixture.Files{"zephyr/prj.conf": raised})
	c.notify("workspace/didChangeWatchedFiles", fmt.Sprintf(`{"changes": [{"uri": %q, "type": 2}]}`, conf))
	c.settle()
	fixture.Equal(t, c.asked, "client/registerCapability")
	fixture.Contains(t, fmt.Sprint(c.published[conf]), "firmware-drift")
	c.edit(conf, files["zephyr/prj.conf"])
	fixture.Equal(t, c.findings(conf))
}

func TestAForeignFileGetsNothing(t *testing.T) {
	c := start(t, nil)
	uri := c.uri("terragrunt.hcl")
	c.edit(uri, "locals   {\n  a = \"${\n")
	fixture.Equal(t, c.findings(uri))
	for _, method := range []string{"hover", "completion", "formatting", "documentSymbol", "codeAction", "inlayHint", "definition"} {
		fixture.Equal(t, []string{string(ask[json.RawMessage](c, method, uri, "loc"))}, "null")
	}
}

func TestEveryPrefixOfAFileGetsAnswers(t *testing.T) {
	c := start(t, fixture.Files{"modules/nrf52840.hcl": fixture.Example(t, "modules/nrf52840.hcl")})
	uri, text := c.uri("a.rf.hcl"), fixture.Example(t, "beacon.hcl")+fixture.Example(t, "zephyr/tag.hcl")
	for end := range text {
		prefix := text[:end]
		c.edit(uri, prefix)
		for _, method := range []string{"hover", "definition", "documentSymbol", "codeAction", "inlayHint"} {
			ask[json.RawMessage](c, method, uri, prefix)
		}
		if items := ask[[]completionItem](c, "completion", uri, prefix); strings.HasSuffix(prefix, "{\n") && len(items) == 0 {
			t.Errorf("nothing is offered after:\n%s", prefix)
		}
	}
}
