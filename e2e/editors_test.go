//go:build e2e

package e2e

import (
	"archive/zip"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

func TestNeovim(t *testing.T) {
	dir := fixture.Dir(t, fixture.Files{"exhibit.hcl": fixture.Example(t, "exhibit.hcl")})
	out := exits(t, 0, dir, []string{onPath(t), "XDG_CACHE_HOME=" + dir, "XDG_STATE_HOME=" + dir}, "nvim", "--headless", "-n", "-i", "NONE",
		"-u", filepath.Join(fixture.Root(), "editors/nvim/rflint.lua"), "-S", filepath.Join(fixture.Root(), "e2e/testdata/session.lua"), "exhibit.hcl")
	fixture.Contains(t, out, "opened: low-margin 20:19-22\n", "raised: not-exempt 20:19-23\n", "chose: Set max_dbm to 9.77",
		"fixed: low-margin 20:19-23\n", "line:         max_dbm = 9.77\n")
}

func TestVSCodeExtensionPackages(t *testing.T) {
	dir := filepath.Join(snapshot(t), "editors", "vscode")
	fixture.Run(t, dir, "npm", "install", "--ignore-scripts", "--no-audit", "--no-fund")
	fixture.Run(t, dir, "node", "--check", "extension.js")
	fixture.Run(t, dir, "npm", "run", "package")
	archive, err := zip.OpenReader(filepath.Join(dir, "rflint.vsix"))
	fixture.Must(t, err)
	defer archive.Close()
	for name := range strings.FieldsSeq("extension.js rflint.tmLanguage.json node_modules/vscode-languageclient/node.js node_modules/vscode-jsonrpc/package.json") {
		_, err := fs.Stat(archive, "extension/"+name)
		fixture.Must(t, err)
	}
	manifest, err := fs.ReadFile(archive, "extension/package.json")
	fixture.Must(t, err)
	fixture.Contains(t, string(manifest), `".rf.hcl"`)
	fixture.Lacks(t, string(manifest), `".hcl"`)
}
