package lsp_test

import (
	"encoding/json"
	"fmt"
	"net/url"
	"path/filepath"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

func TestHoverIsInTheClientsFirstFormat(t *testing.T) {
	const plain, marked = "plaintext fcc-d01: not-exempt", "markdown **fcc-d01**: not-exempt"
	for formats, want := range map[string]string{
		"null": plain, `["plaintext"]`: plain, `["plaintext", "markdown"]`: plain, `["markdown"]`: marked, `["html", "markdown"]`: marked,
	} {
		c := startWith(t, nil, `{"textDocument": {"hover": {"contentFormat": `+formats+`}}}`)
		uri := c.uri("a.hcl")
		c.edit(uri, fixture.Replace(t, tracker(t), `"tracker"`, `"my_tracker"`))
		type answer struct{ Contents struct{ Kind, Value string } }
		got := ask[answer](c, "hover", uri, "max_dbm = 10.").Contents
		if fixture.Contains(t, got.Kind+" "+got.Value, want); want == plain {
			fixture.Lacks(t, got.Value+ask[answer](c, "hover", uri, "max_d").Contents.Value, "`", "*", `\`)
		}
	}
}

func TestKindsAndDocumentationAreOnesThatTheClientKnows(t *testing.T) {
	type item struct {
		Kind          int
		Documentation struct{ Kind string }
	}
	for capabilities, want := range map[string]string{
		"{}": "{7 {plaintext}} 5",
		`{"completion": {"completionItemKind": {"valueSet": [22]}, "completionItem": {"documentationFormat": ["markdown"]}},
		  "documentSymbol": {"symbolKind": {"valueSet": [23]}}}`: "{22 {markdown}} 23",
	} {
		c := startWith(t, nil, `{"textDocument": `+capabilities+`}`)
		uri := c.uri("a.hcl")
		c.edit(uri, tracker(t))
		items := ask[[]item](c, "completion", uri, "device \"tracker\" {\n")
		fixture.Equal(t, []string{fmt.Sprint(items[len(items)-1], ask[[]item](c, "documentSymbol", uri, "")[0].Kind)}, want)
	}
}

func TestSymbolsAreFlatUnlessTheClientTakesATree(t *testing.T) {
	c := startWith(t, nil, "{}")
	uri := c.uri("a.hcl")
	c.edit(uri, "device \"d\" {\n  radio \"r\" {\n    firmware { key = \"K\" }\n  }\n}\n")
	var got []string
	for _, s := range ask[[]struct {
		Name, ContainerName string
		Location            location
	}](c, "documentSymbol", uri, "") {
		got = append(got, fmt.Sprintf("%s in %q at %s:%d", s.Name, s.ContainerName, s.Location.URI, s.Location.Range.Start.Line))
	}
	fixture.Equal(t, got, `device d in "" at `+uri+":0", `radio r in "device d" at `+uri+":1", `firmware K in "radio r" at `+uri+":2")
}

func TestCodeActionsAreCommandsUnlessTheClientTakesEdits(t *testing.T) {
	type command struct {
		Command   string
		Arguments json.RawMessage
		Edit      *struct{ Changes map[string][]textEdit }
	}
	first := func(c *client) (command, message) {
		c.edit(c.uri("a.hcl"), tracker(t))
		offered := ask[[]command](c, "codeAction", c.uri("a.hcl"), "10.6")[0]
		fixture.Contains(t, c.offer, `"codeActionProvider":true`, `"commands":["`+offered.Command+`"]`)
		return offered, c.call("workspace/executeCommand", fmt.Sprintf(`{"command": %q, "arguments": %s}`, offered.Command, offered.Arguments))
	}

	c := startWith(t, nil, `{"workspace": {"applyEdit": true}}`)
	offered, answer := first(c)
	fixture.Equal(t, []bool{offered.Edit == nil, answer.Error == nil}, true, true)
	fixture.Equal(t, c.asked, "workspace/applyEdit")
	fixture.Contains(t, apply(tracker(t), c.sent[c.uri("a.hcl")]), "max_dbm = 9.77\n")
	fixture.Equal(t, []int{c.call("workspace/executeCommand", `{"command": "other"}`).Error.Code}, -32602)

	script := startWith(t, nil, "{}")
	offered, answer = first(script)
	fixture.Contains(t, apply(tracker(t), offered.Edit.Changes[script.uri("a.hcl")]), "max_dbm = 9.77\n")
	fixture.Equal(t, []int{answer.Error.Code, len(script.asked)}, -32600, 0)

	fixture.Lacks(t, start(t, nil).offer, "executeCommandProvider")
}

func TestACopyFromGitIsJudgedOnlyIfItStandsAlone(t *testing.T) {
	c := start(t, fixture.Files{".git/HEAD": "", "fw/badge.hcl": fixture.Example(t, "badge.hcl"), "fw/modules/nrf52840.hcl": fixture.Example(t, "modules/nrf52840.hcl")})
	uri := "git:" + c.dir + "/fw/badge.hcl?" + url.QueryEscape(`{"path":"`+c.dir+`/fw/badge.hcl","ref":"HEAD"}`)
	c.edit(c.uri("fw/badge.hcl"), fixture.Example(t, "badge.hcl"))
	for _, name := range []string{"badge.hcl", "zephyr/tag.hcl"} {
		c.edit(uri, fixture.Example(t, name))
		for published, list := range c.published {
			if len(list) > 0 {
				t.Errorf("%s gives %v in %s", name, list, published)
			}
		}
		fixture.Equal(t, []string{string(ask[json.RawMessage](c, "hover", uri, "dev"))}, "null")
	}
	c.edit(uri, tracker(t))
	fixture.Equal(t, c.findings(uri), "not-exempt at 10.6")
}

func TestOnlyAnAllowedFolderIsReadOutsideTheRepository(t *testing.T) {
	outside := fixture.Dir(t, fixture.Files{"power.hcl": "locals { p = 4 }"})
	for _, allowed := range [][]string{nil, {outside}} {
		c := connect(t, fixture.Files{".git/HEAD": ""}, allowed...)
		c.call("initialize", `{"capabilities": {}}`)
		c.edit(c.uri("a.hcl"), fmt.Sprintf("include = [\"../%s/power.hcl\"]\n", filepath.Base(outside))+fixture.Replace(t, tracker(t), "10.6", "local.p"))
		fixture.Equal(t, []bool{len(c.published[c.uri("a.hcl")]) == 0}, allowed != nil)
	}
}
