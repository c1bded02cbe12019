package git

import (
	"os"
	"path/filepath"
	"strings"
)

// Tracked lists the files and submodules in a work tree's index.
func Tracked(root string) ([]Entry, error) { return listIndex(root, "") }

// ToCommit is [Tracked], but in a hook it lists the commit that is being made. For git commit -a and
// git commit PATH, that is in a temporary index.
func ToCommit(root string) ([]Entry, error) {
	file, err := filepath.Abs(os.Getenv("GIT_INDEX_FILE"))
	name := filepath.Base(file)
	temporary := name == "index.lock" || strings.HasPrefix(name, "next-index-")
	if err != nil || !temporary || !sameFile(file, filepath.Join(directory(root), name)) {
		file = ""
	}
	return listIndex(root, file)
}

func sameFile(a, b string) bool {
	first, err := os.Stat(a) //nolint:gosec // Only compared.
	if err != nil {
		return false
	}
	second, err := os.Stat(b) //nolint:gosec // Only compared.
	return err == nil && os.SameFile(first, second)
}

func listIndex(root, file string) ([]Entry, error) {
	cmd := command(root, "ls-files", "-z", "-t", "--stage")
	if file != "" {
		cmd.Env = append(cmd.Env, "GIT_INDEX_FILE="+file)
	}
	out, err := finish(cmd, "ls-files")
	entries := make([]Entry, 0, strings.Count(out, "\x00"))
	for record := range records(out) {
		// A record is "TAG MODE ID STAGE<tab>PATH".
		if meta, path, found := strings.Cut(record, "\t"); found {
			tag, meta, _ := strings.Cut(meta, " ")
			mode, meta, _ := strings.Cut(meta, " ")
			id, _, _ := strings.Cut(meta, " ")
			entries = append(entries, Entry{Path: path, ID: id, Kind: Kind(mode), Sparse: tag == "S"})
		}
	}
	return entries, err
}

// ExcludeFile returns the path of a work tree's own list of ignored files, info/exclude.
func ExcludeFile(root string) string {
	dir := directory(root)
	return filepath.Join(redirected(filepath.Join(dir, "commondir"), "", dir), "info", "exclude")
}

// directory returns where git keeps a work tree's index. In a submodule or a linked work tree, .git
// is a file that names the place.
func directory(root string) string {
	dotGit := filepath.Join(root, ".git")
	return redirected(dotGit, "gitdir:", dotGit)
}

// redirected returns the path that a file holds after a prefix, or else the fallback.
func redirected(file, prefix, fallback string) string {
	if info, err := os.Stat(file); err != nil || !info.Mode().IsRegular() {
		return fallback
	}
	content, err := os.ReadFile(file)
	path, found := strings.CutPrefix(string(content), prefix)
	if err != nil || !found {
		return fallback
	}
	if path = strings.TrimSpace(path); filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(file), path)
}
