package lsp

import (
	"maps"
	"net/url"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/readers/workspace"
)

// pathOf decodes a URI once, by the rules for paths: + is a plus. A document that is not a file,
// such as a new one, is given a name in the working directory.
func (s *server) pathOf(uri string) string {
	path, isFile := strings.CutPrefix(uri, "file:")
	if !isFile {
		name := url.QueryEscape(uri)
		if !syntax.IsHCL(name) {
			name += ".hcl"
		}
		return filepath.Join(s.dir, name)
	}
	if decoded, err := url.PathUnescape(path); err == nil {
		path = decoded
	}
	for _, local := range []string{"//localhost/", "///"} {
		if rest, found := strings.CutPrefix(path, local); found {
			path = "/" + rest
		}
	}
	if len(path) > 2 && path[2] == ':' {
		if path = strings.ToUpper(path[:2]) + path[2:]; runtime.GOOS == "windows" {
			path = path[1:]
		}
	}
	return workspace.Absolute(s.dir, filepath.FromSlash(path))
}

// uriOf returns the client's own spelling of a real path. For a file that is not open, that is
// the spelling of the nearest directory that it shares with an open one.
func (s *server) uriOf(path string) string {
	uris := slices.Sorted(maps.Keys(s.documents))
	for _, uri := range uris {
		if s.documents[uri].path == path {
			return uri
		}
	}
	prefix, rest := "file://", "/"+strings.TrimPrefix(filepath.ToSlash(path), "/")
	for _, uri := range uris {
		for strings.HasPrefix(uri, "file:") && strings.Count(uri, "/") > len("///") {
			uri = uri[:strings.LastIndexByte(uri, '/')]
			if dir := workspace.RealPath(s.pathOf(uri)); workspace.Within(dir, path) && len(path)-len(dir) < len(rest) {
				prefix, rest = uri, filepath.ToSlash(path[len(dir):])
			}
		}
	}
	return prefix + (&url.URL{Path: rest}).EscapedPath()
}
