// Package lsp is the language server. At each edit it lints the open files, with their buffers
// laid over the disk, exactly as "rflint check" would lint them by name.
package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"slices"
	"strings"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
)

type phase int

const (
	starting phase = iota
	running
	shutDown
)

// server handles one message at a time, so it needs no lock.
type server struct {
	conn    *jsonrpc2.Conn
	log     *log.Logger
	version string
	phase   phase
	exited  bool
	client  initializeParams

	dir              string
	folders, allowed []string
	documents        map[string]*document
	// listings and scans spare an edit the walk of the tree, and the reading of every other file.
	listings *workspace.Cache
	scans    *lint.ScanCache
	// sighted holds the firmware settings of each HCL file, as of the last time that it had no error.
	sighted map[string][]sighting
	// result is nil while no document is open.
	result *lint.Result
	// published holds the diagnostics that the client has, by URI.
	published map[string][]diagnostic
}

// Serve runs a session in a working directory. Files may refer to the allowed folders, which are absolute.
// It reports whether the client shut the session down before it ended.
func Serve(in io.Reader, out, logs io.Writer, dir, version string, allowed ...string) (bool, error) {
	s := &server{
		log: log.New(logs, "rflint: ", 0), version: version, dir: dir, allowed: allowed,
		documents: map[string]*document{}, listings: &workspace.Cache{}, scans: &lint.ScanCache{},
	}
	wire := &stream{in: bufio.NewReader(in), out: out}
	<-jsonrpc2.NewConn(context.Background(), wire, s, jsonrpc2.SetLogger(s.log)).DisconnectNotify()
	if s.exited {
		return s.phase == shutDown, nil
	}
	return s.phase == shutDown, wire.failure
}

// Handle implements the library's handler.
func (s *server) Handle(ctx context.Context, conn *jsonrpc2.Conn, request *jsonrpc2.Request) {
	if s.exited {
		return
	}
	s.conn = conn
	if request.Method == "exit" {
		s.exited = true
		_ = conn.Close() // It fails only if it is closed already.
		return
	}
	result, failure := s.dispatch(ctx, request)
	var err error
	switch {
	case request.Notif && failure != nil && failure.Code != jsonrpc2.CodeMethodNotFound:
		s.log.Printf("%q: %s", request.Method, failure.Message)
	case request.Notif:
	case failure != nil:
		err = conn.ReplyWithError(ctx, request.ID, failure)
	default:
		err = conn.Reply(ctx, request.ID, result)
	}
	s.check(err)
}

func (s *server) check(err error) {
	if err != nil {
		s.log.Print(err)
	}
}

var null = json.RawMessage("null")

func (s *server) dispatch(ctx context.Context, request *jsonrpc2.Request) (result json.RawMessage, failure *jsonrpc2.Error) {
	defer func() {
		if cause := recover(); cause != nil {
			failure = &jsonrpc2.Error{Code: jsonrpc2.CodeInternalError, Message: fmt.Sprint("internal error: ", cause)}
		}
	}()
	raw := null
	if request.Params != nil {
		raw = *request.Params
	}
	switch method := request.Method; {
	case s.phase == starting && method == "initialize":
		return s.initialize(raw)
	case s.phase == starting:
		return nil, &jsonrpc2.Error{Code: codeNotInitialized, Message: "the server is not initialized"}
	case s.phase == shutDown || method == "initialize":
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the server is shut down or already initialized"}
	case method == "shutdown":
		s.phase = shutDown
		return null, nil
	case method == "initialized":
		if s.client.Capabilities.Workspace.DidChangeWatchedFiles.DynamicRegistration {
			s.ask(ctx, "client/registerCapability", json.RawMessage(watchEverything))
		}
		return null, nil
	case method == "workspace/executeCommand":
		return s.execute(ctx, raw)
	}
	notify, answer := notifications[request.Method], requests[request.Method]
	if notify == nil && answer == nil {
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeMethodNotFound, Message: "unknown method " + request.Method}
	}
	var p params
	if err := json.Unmarshal(raw, &p); err != nil {
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: err.Error()}
	}
	if notify != nil {
		if notify(s, &p) {
			s.relint(ctx, p.TextDocument.URI)
		}
		return null, nil
	}
	if v := s.view(p.TextDocument.URI); v != nil {
		return answer(v, &p), nil
	}
	return null, nil
}

// ask sends a request whose answer does not matter. Waiting for it would block the reading of it.
func (s *server) ask(ctx context.Context, method string, parameters json.RawMessage) {
	var err error
	if parameters == nil {
		_, err = s.conn.DispatchCall(ctx, method, nil)
	} else {
		_, err = s.conn.DispatchCall(ctx, method, parameters)
	}
	s.check(err)
}

// notifications report whether the files need linting again.
var notifications = map[string]func(*server, *params) bool{
	"textDocument/didOpen":            (*server).didOpen,
	"textDocument/didChange":          (*server).didChange,
	"textDocument/didSave":            (*server).didSave,
	"textDocument/didClose":           (*server).didClose,
	"workspace/didChangeWatchedFiles": (*server).didChangeFiles,
}

var requests = map[string]func(*view, *params) json.RawMessage{
	"textDocument/hover":          encoded((*view).hover),
	"textDocument/inlayHint":      encoded((*view).inlayHints),
	"textDocument/completion":     encoded((*view).completion),
	"textDocument/codeAction":     encoded((*view).codeActions),
	"textDocument/definition":     encoded((*view).definition),
	"textDocument/documentSymbol": (*view).symbols,
	"textDocument/formatting":     encoded((*view).formatting),
}

func encoded[T any](answer func(*view, *params) T) func(*view, *params) json.RawMessage {
	return func(v *view, p *params) json.RawMessage { return encode(answer(v, p)) }
}

func encode[T any](value T) json.RawMessage {
	result, err := json.Marshal(value)
	if err != nil {
		panic(err) // The protocol's types hold only text and whole numbers.
	}
	return result
}

func (s *server) initialize(raw json.RawMessage) (json.RawMessage, *jsonrpc2.Error) {
	if err := json.Unmarshal(raw, &s.client); err != nil {
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: err.Error()}
	}
	for _, folder := range append(slices.Clone(s.client.WorkspaceFolders), resource{s.client.RootURI}) {
		if strings.HasPrefix(folder.URI, "file:") {
			s.folders = append(s.folders, workspace.RealPath(s.pathOf(folder.URI)))
		}
	}
	if len(s.folders) > 0 {
		s.dir = s.folders[0]
	}
	s.phase = running
	return fmt.Appendf(nil, `{"capabilities": %s, "serverInfo": {"name": "rflint", "version": %q}}`, s.client.Capabilities.offer(), s.version), nil
}
