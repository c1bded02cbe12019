// Package git reads commits and the index through the git program. It changes nothing and fetches nothing.
package git

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// steers reports whether a variable would point git at another repository, or change how it reads
// paths. A hook runs with such variables, and they are wrong for a submodule.
func steers(variable string) bool {
	name, _, _ := strings.Cut(variable, "=")
	return strings.HasPrefix(name, "GIT_") && strings.HasSuffix(name, "_PATHSPECS") || slices.Contains([]string{
		"GIT_DIR", "GIT_WORK_TREE", "GIT_IMPLICIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_PREFIX",
		"GIT_OBJECT_DIRECTORY", "GIT_SHALLOW_FILE", "GIT_GRAFT_FILE", "GIT_CEILING_DIRECTORIES",
	}, name)
}

func command(root string, arguments ...string) *exec.Cmd {
	// A partial clone would otherwise fetch what it lacks, and a file monitor would be started.
	settings := []string{"-c", "protocol.allow=never", "-c", "core.fsmonitor="}
	cmd := exec.CommandContext(context.Background(), "git", append(settings, arguments...)...)
	cmd.Dir = root
	// Without the ceiling, git would answer for the enclosing repository if this one is damaged or absent.
	cmd.Env = append(slices.DeleteFunc(os.Environ(), steers),
		"GIT_CEILING_DIRECTORIES="+filepath.Dir(root), "GIT_NO_LAZY_FETCH=1", "GIT_OPTIONAL_LOCKS=0")
	return cmd
}

func output(root string, arguments ...string) (string, error) {
	return finish(command(root, arguments...), arguments[0])
}

// finish runs a command, and turns its failure into git's own words.
func finish(cmd *exec.Cmd, name string) (string, error) {
	var out, complaint strings.Builder
	cmd.Stdout, cmd.Stderr = &out, &complaint
	err := cmd.Run()
	switch message, _, _ := strings.Cut(strings.TrimSpace(complaint.String()), "\n"); {
	case errors.Is(err, exec.ErrNotFound):
		return "", errNoGit
	case err != nil && message != "":
		return "", fmt.Errorf("git %s: %s", name, message)
	case err != nil:
		return "", fmt.Errorf("git %s: %w", name, err)
	}
	return out.String(), nil
}

var errNoGit = errors.New("git is not on PATH")

func records(out string) iter.Seq[string] {
	return strings.SplitSeq(strings.TrimSuffix(out, "\x00"), "\x00")
}

// Commit returns the commit that a revision names, or says why there is none.
func Commit(root, revision string) (string, error) {
	shallow, err := output(root, "rev-parse", "--is-shallow-repository")
	if err != nil {
		return "", err
	}
	id, err := output(root, "rev-parse", "--verify", "--quiet", "--end-of-options", revision+"^{commit}")
	var silent *exec.ExitError
	switch {
	case err == nil:
		return strings.TrimSpace(id), nil
	case !errors.As(err, &silent):
		return "", fmt.Errorf("unknown revision %q: %w", revision, err)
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

// Entry is one path in a commit or an index.
type Entry struct {
	Path, ID string
	Kind     Kind
	// Sparse is set for an entry of an index that git leaves out of the work tree.
	Sparse bool
}

// Tree lists everything in a commit, each directory before its content.
func Tree(root, commit string) ([]Entry, error) {
	out, err := output(root, "ls-tree", "-r", "-t", "-z", "--full-tree", commit)
	var entries []Entry
	for record := range records(out) {
		meta, path, _ := strings.Cut(record, "\t")
		if fields := strings.Fields(meta); len(fields) == 3 {
			entries = append(entries, Entry{Path: path, ID: fields[2], Kind: Kind(fields[0])})
		}
	}
	return entries, err
}
