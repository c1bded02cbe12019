package lsp_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/rflint/rflint/internal/frontend/lsp"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// These types are written from the protocol's specification, apart from the server's own.
type (
	position  struct{ Line, Character int }
	textRange struct{ Start, End position }
	location  struct {
		URI   string
		Range textRange
	}
	textEdit struct {
		Range   textRange
		NewText string
	}
	diagnostic struct {
		Range              textRange
		Severity           int
		Code, Message      string
		RelatedInformation []struct{ Location location }
	}
	message struct {
		ID     *int
		Method string
		Result json.RawMessage
		Error  *struct{ Code int }
		Params struct {
			URI         string
			Diagnostics []diagnostic
			Edit        struct{ Changes map[string][]textEdit }
		}
	}
)

// client is an editor, on the other end of two pipes.
type client struct {
	tb        testing.TB
	dir       string
	in        io.WriteCloser
	out       *bufio.Reader
	shutDown  chan bool
	texts     map[string]string
	published map[string][]diagnostic
	// asked holds the methods of the server's own requests.
	asked []string
	// offer is the answer to initialize, and sent the last edit that the server asked for.
	offer string
	sent  map[string][]textEdit
}

func connect(tb testing.TB, files fixture.Files, allowed ...string) *client {
	tb.Helper()
	serverIn, in, err := os.Pipe()
	fixture.Must(tb, err)
	out, serverOut, err := os.Pipe()
	fixture.Must(tb, err)
	c := &client{
		tb: tb, dir: fixture.Dir(tb, files), in: in, out: bufio.NewReader(out), shutDown: make(chan bool, 1),
		texts: map[string]string{}, published: map[string][]diagnostic{},
	}
	go func() {
		clean, _ := lsp.Serve(serverIn, serverOut, io.Discard, c.dir, "test", allowed...)
		c.shutDown <- clean
	}()
	tb.Cleanup(func() { _, _ = in.Close(), out.Close() })
	return c
}

// start begins a session with no root folder, as a capable editor.
func start(tb testing.TB, files fixture.Files) *client {
	tb.Helper()
	return startWith(tb, files, `{
		"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}},
		"textDocument": {
			"hover": {"contentFormat": ["markdown", "plaintext"]},
			"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
			"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}
		}
	}`)
}

func startWith(tb testing.TB, files fixture.Files, capabilities string) *client {
	tb.Helper()
	c := connect(tb, files)
	c.offer = string(c.call("initialize", `{"rootUri": null, "capabilities": `+capabilities+`}`).Result)
	c.notify("initialized", "{}")
	return c
}

func (c *client) uri(name string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(c.dir), "/") + "/" + name}).String()
}

func (c *client) send(body string) {
	_, err := fmt.Fprintf(c.in, "Content-Length: %d\r\n\r\n%s", len(body), body)
	fixture.Must(c.tb, err)
}

func (c *client) notify(method, params string) {
	c.send(fmt.Sprintf(`{"jsonrpc": "2.0", "method": %q, "params": %s}`, method, params))
}

// response reads up to the next response.
func (c *client) response() message {
	for {
		header, err := textproto.NewReader(c.out).ReadMIMEHeader()
		fixture.Must(c.tb, err)
		size, _ := strconv.Atoi(header.Get("Content-Length"))
		body := make([]byte, size)
		_, err = io.ReadFull(c.out, body)
		fixture.Must(c.tb, err)
		switch m := decode[message](c.tb, body); m.Method {
		case "":
			return m
		case "textDocument/publishDiagnostics":
			c.published[m.Params.URI] = m.Params.Diagnostics
		default:
			c.asked, c.sent = append(c.asked, m.Method), m.Params.Edit.Changes
			c.send(fmt.Sprintf(`{"jsonrpc": "2.0", "id": %d, "result": null}`, *m.ID))
		}
	}
}

func (c *client) call(method, params string) message {
	c.send(fmt.Sprintf(`{"jsonrpc": "2.0", "id": 1, "method": %q, "params": %s}`, method, params))
	return c.response()
}

// settle waits until the server has dealt with all that was sent.
func (c *client) settle() { c.call("$/unknown", "{}") }

func decode[T any](tb testing.TB, raw []byte) T {
	tb.Helper()
	var value T
	fixture.Must(tb, json.Unmarshal(raw, &value))
	return value
}

// edit opens or replaces a document, and waits for the diagnostics.
func (c *client) edit(uri, text string) {
	quoted, err := json.Marshal(text)
	fixture.Must(c.tb, err)
	if _, open := c.texts[uri]; open {
		c.notify("textDocument/didChange", fmt.Sprintf(`{"textDocument": {"uri": %q, "version": 2}, "contentChanges": [{"text": %s}]}`, uri, quoted))
	} else {
		c.notify("textDocument/didOpen", fmt.Sprintf(`{"textDocument": {"uri": %q, "version": 1, "languageId": "hcl", "text": %s}}`, uri, quoted))
	}
	c.texts[uri] = text
	c.settle()
}

// ask sends a request about the place where some text ends, with a range from the start of its line.
func ask[T any](c *client, method, uri, upTo string) T {
	c.tb.Helper()
	before, _, found := strings.Cut(c.texts[uri], upTo)
	if !found {
		c.tb.Fatalf("there is no %q", upTo)
	}
	lines := strings.Split(before+upTo, "\n")
	at := fmt.Sprintf(`{"line": %d, "character": %d}`, len(lines)-1, len(utf16.Encode([]rune(lines[len(lines)-1]))))
	m := c.call("textDocument/"+method, fmt.Sprintf(`{"textDocument": {"uri": %q}, "position": %s, "range": {"start": {"line": %d, "character": 0}, "end": %[2]s}}`, uri, at, len(lines)-1))
	if m.Error != nil {
		c.tb.Fatalf("%s after %q: error %d", method, upTo, m.Error.Code)
	}
	return decode[T](c.tb, m.Result)
}

func offset(text string, p position) int {
	lines := strings.SplitAfter(text, "\n")
	return len(strings.Join(lines[:p.Line], "")) + len(string(utf16.Decode(utf16.Encode([]rune(lines[p.Line]))[:p.Character])))
}

func (r textRange) in(text string) string { return text[offset(text, r.Start):offset(text, r.End)] }

func apply(text string, edits []textEdit) string {
	for i := len(edits) - 1; i >= 0; i-- {
		text = text[:offset(text, edits[i].Range.Start)] + edits[i].NewText + text[offset(text, edits[i].Range.End):]
	}
	return text
}

// findings describes an open document's diagnostics by code and the text in their range.
func (c *client) findings(uri string) []string {
	var list []string
	for _, d := range c.published[uri] {
		list = append(list, d.Code+" at "+d.Range.in(c.texts[uri]))
	}
	return list
}
