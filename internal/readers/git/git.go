// Package git reads commits through the git program. It changes nothing and fetches nothing.
package git

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"sync"
)

func command(root string, arguments ...string) *exec.Cmd {
	// A partial clone would otherwise fetch what it lacks.
	cmd := exec.CommandContext(context.Background(), "git", append([]string{"-c", "protocol.allow=never"}, arguments...)...)
	cmd.Dir = root
	// A hook runs with variables that name its own repository, which would override the directory.
	cmd.Env = append(slices.DeleteFunc(os.Environ(), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		return name == "GIT_DIR" || name == "GIT_WORK_TREE" || name == "GIT_INDEX_FILE"
	}), "GIT_NO_LAZY_FETCH=1", "GIT_OPTIONAL_LOCKS=0")
	return cmd
}

func output(root string, arguments ...string) (string, error) {
	out, err := command(root, arguments...).Output()
	var exit *exec.ExitError
	if errors.As(err, &exit) && len(exit.Stderr) > 0 {
		message, _, _ := strings.Cut(string(bytes.TrimSpace(exit.Stderr)), "\n")
		return "", fmt.Errorf("git %s: %s", arguments[0], message)
	}
	return string(out), err
}

func records(out string) []string {
	return strings.FieldsFunc(out, func(r rune) bool { return r == 0 })
}

// TrackedHCL lists the .hcl files in a work tree's index. Without git, it lists none.
func TrackedHCL(root string) []string {
	out, _ := output(root, "ls-files", "-z", "--cached", "--", "*.hcl", "*.HCL")
	return records(out)
}

// Commit returns the commit that a revision names, or says why there is none.
func Commit(root, revision string) (string, error) {
	shallow, err := output(root, "rev-parse", "--is-shallow-repository")
	if err != nil {
		return "", err
	}
	id, err := output(root, "rev-parse", "--verify", "--quiet", "--end-of-options", revision+"^{commit}")
	switch {
	case err == nil:
		return strings.TrimSpace(id), nil
	case strings.TrimSpace(shallow) == "true":
		return "", fmt.Errorf("revision %q is unknown in this shallow clone; fetch it, or run git fetch --unshallow "+
			"(on GitHub Actions set fetch-depth: 0, on GitLab GIT_DEPTH: 0)", revision)
	}
	return "", fmt.Errorf("unknown revision %q; check the name, or fetch it first", revision)
}

// Kind is what an entry of a tree is, by its mode.
type Kind string

// The kinds other than a regular file.
const (
	Directory Kind = "040000"
	Link      Kind = "120000"
	Submodule Kind = "160000"
)

// Entry is one path in a commit.
type Entry struct {
	Path, ID string
	Kind     Kind
}

// Tree lists everything in a commit, each directory before its content.
func Tree(root, commit string) ([]Entry, error) {
	out, err := output(root, "ls-tree", "-r", "-t", "-z", "--full-tree", commit)
	var entries []Entry
	for _, record := range records(out) {
		meta, path, _ := strings.Cut(record, "\t")
		if fields := strings.Fields(meta); len(fields) == 3 {
			entries = append(entries, Entry{Path: path, ID: fields[2], Kind: Kind(fields[0])})
		}
	}
	return entries, err
}

// Reader reads blobs through one git process, started at the first read. It is safe for concurrent use.
type Reader struct {
	mutex    sync.Mutex
	cmd      *exec.Cmd
	requests io.WriteCloser
	replies  *bufio.Reader
}

// NewReader returns a reader for the repository of a work tree.
func NewReader(root string) *Reader { return &Reader{cmd: command(root, "cat-file", "--batch")} }

func (r *Reader) start() error {
	requests, err := r.cmd.StdinPipe()
	if err != nil {
		return err
	}
	replies, err := r.cmd.StdoutPipe()
	if err != nil {
		return err
	}
	if err := r.cmd.Start(); err != nil {
		return err
	}
	r.requests, r.replies = requests, bufio.NewReader(replies)
	return nil
}

// Read returns the start of a blob, up to a number of bytes.
func (r *Reader) Read(id string, mostBytes int) ([]byte, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.requests == nil {
		if err := r.start(); err != nil {
			return nil, err
		}
	}
	if _, err := fmt.Fprintln(r.requests, id); err != nil {
		return nil, err
	}
	header, _ := r.replies.ReadString('\n')
	size, err := strconv.Atoi(strings.TrimSpace(header[strings.LastIndexByte(header, ' ')+1:]))
	if err != nil {
		return nil, errors.New("git does not have its content; a partial clone must fetch it first")
	}
	content := make([]byte, min(size, mostBytes))
	if _, err := io.ReadFull(r.replies, content); err != nil {
		return nil, err
	}
	_, err = r.replies.Discard(size - len(content) + len("\n"))
	return content, err
}

// Close ends the git process.
func (r *Reader) Close() {
	if r.requests != nil {
		_ = r.requests.Close()
		_ = r.cmd.Wait() // Every read has had its own error.
	}
}
