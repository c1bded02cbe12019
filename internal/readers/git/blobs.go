package git

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strconv"
	"strings"
	"sync"
)

// Reader reads blobs. It is safe for concurrent use: it keeps a git process for each blob that is open at once.
type Reader struct {
	root  string
	mutex sync.Mutex
	idle  []*process
}

// NewReader returns a reader for the repository of a work tree. Close it after use.
func NewReader(root string) *Reader { return &Reader{root: root} }

type process struct {
	cmd       *exec.Cmd
	requests  io.WriteCloser
	replies   *bufio.Reader
	complaint strings.Builder
}

func (r *Reader) take() (*process, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if last := len(r.idle) - 1; last >= 0 {
		p := r.idle[last]
		r.idle = r.idle[:last]
		return p, nil
	}
	p := &process{cmd: command(r.root, "cat-file", "--batch")}
	p.cmd.Stderr = &p.complaint
	requests, err := p.cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	replies, err := p.cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	p.requests, p.replies = requests, bufio.NewReaderSize(replies, 64<<10)
	return p, p.cmd.Start()
}

func (r *Reader) release(p *process) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.idle = append(r.idle, p)
}

// end stops a process that has nothing more to write, and returns its last words.
func (p *process) end() string {
	_ = p.requests.Close()
	_ = p.cmd.Wait() // Every read has had its own error.
	lines := strings.Split(strings.TrimSpace(p.complaint.String()), "\n")
	return lines[len(lines)-1]
}

const lacksContent = "git does not have its content; a partial clone must fetch it first"

// Open returns the content of a blob. Close it after use.
func (r *Reader) Open(id string) (io.ReadCloser, error) {
	p, err := r.take()
	if err != nil {
		return nil, err
	}
	_, _ = fmt.Fprintln(p.requests, id) // If git has gone, there is no reply.
	header, err := p.replies.ReadString('\n')
	if err != nil {
		return nil, fmt.Errorf("%s (git cat-file: %s)", lacksContent, p.end())
	}
	size, err := strconv.Atoi(strings.TrimSpace(header[strings.LastIndexByte(header, ' ')+1:]))
	if err != nil {
		r.release(p)
		return nil, errors.New(lacksContent)
	}
	return &blob{reader: r, process: p, left: size}, nil
}

type blob struct {
	reader  *Reader
	process *process
	left    int
}

func (b *blob) Read(buffer []byte) (int, error) {
	if b.left == 0 {
		return 0, io.EOF
	}
	n, err := b.process.replies.Read(buffer[:min(len(buffer), b.left)])
	if b.left -= n; err != nil {
		return n, errors.New("git cat-file stopped in the middle of it")
	}
	return n, nil
}

func (b *blob) Close() error {
	if _, err := b.process.replies.Discard(b.left + len("\n")); err != nil {
		b.process.end()
		return err
	}
	b.reader.release(b.process)
	return nil
}

// Read returns the start of a blob, up to a number of bytes.
func (r *Reader) Read(id string, mostBytes int) ([]byte, error) {
	content, err := r.Open(id)
	if err != nil {
		return nil, err
	}
	defer content.Close()
	return io.ReadAll(io.LimitReader(content, int64(mostBytes)))
}

// Close ends the git processes.
func (r *Reader) Close() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for _, p := range r.idle {
		p.end()
	}
	r.idle = nil
}
