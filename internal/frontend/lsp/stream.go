package lsp

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/rflint/rflint/internal/language"
)

const (
	maxMessageBytes = 16 << 20
	errTooLarge     = language.LimitError("a message is larger than the limit of 16 MiB")
)

// stream frames messages. Unlike the library's own, it limits their size, and answers one that is
// not JSON-RPC without ending the session. Its methods take any value because the library's interface does.
type stream struct {
	in  *bufio.Reader
	out io.Writer
	// failure is why the stream ended, unless it ended between two messages.
	failure error
}

func (s *stream) WriteObject(message any) error {
	body, err := json.Marshal(message)
	if err == nil {
		_, err = fmt.Fprintf(s.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	return err
}

func (s *stream) ReadObject(message any) error {
	for {
		body, err := s.readBody()
		if err != nil {
			if !errors.Is(err, io.EOF) {
				s.failure = err
				s.refuse(jsonrpc2.CodeInvalidRequest, err)
			}
			return io.EOF
		}
		if !json.Valid(body) {
			s.refuse(jsonrpc2.CodeParseError, errors.New("the message is not JSON"))
		} else if err := json.Unmarshal(body, message); err != nil {
			s.refuse(jsonrpc2.CodeInvalidRequest, err)
		} else {
			return nil
		}
	}
}

func (*stream) Close() error { return nil }

func (s *stream) refuse(code int64, cause error) {
	// The client is gone if this fails, and the next read says so.
	_ = s.WriteObject(struct {
		Version string         `json:"jsonrpc"`
		ID      *int           `json:"id"`
		Error   jsonrpc2.Error `json:"error"`
	}{Version: "2.0", Error: jsonrpc2.Error{Code: code, Message: cause.Error()}})
}

func (s *stream) readBody() ([]byte, error) {
	var length string
	for {
		line, err := s.in.ReadSlice('\n')
		if errors.Is(err, bufio.ErrBufferFull) {
			return nil, language.LimitError("a header is longer than the limit of 4 KiB")
		} else if err != nil {
			return nil, err
		}
		name, value, _ := strings.Cut(strings.TrimSpace(string(line)), ":")
		if name == "" {
			break
		}
		if strings.EqualFold(name, "Content-Length") {
			length = strings.TrimSpace(value)
		}
	}
	size, err := strconv.ParseUint(length, 10, 64)
	// Going on without an edit would show diagnostics for text that is no longer there.
	if size > maxMessageBytes {
		return nil, errTooLarge
	} else if err != nil {
		return nil, errors.New("a message has no valid Content-Length header")
	}
	body := make([]byte, size)
	_, err = io.ReadFull(s.in, body)
	return body, err
}
