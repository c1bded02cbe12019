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

// neovim opens a file with the documented set-up, and runs a script of testdata.
func neovim(t *testing.T, files fixture.Files, open, script string) string {
	t.Helper()
	scripts, state := filepath.Join(fixture.Root(), "e2e", "testdata"), t.TempDir()
	environment := []string{onPath(t), "XDG_CACHE_HOME=" + state, "XDG_STATE_HOME=" + state, "LUA_PATH=" + filepath.Join(scripts, "?.lua;;")}
	return exits(t, 0, fixture.Dir(t, files), environment, "nvim", "--headless", "-n", "-i", "NONE",
		"-u", filepath.Join(fixture.Root(), "editors/nvim/rflint.lua"), "-S", filepath.Join(scripts, script), open)
}

func TestNeovimInAFirmwareFile(t *testing.T) {
	files := fixture.Files{"sensor.hcl": fixture.Example(t, "arduino/sensor.hcl"), "src/sensor.ino": fixture.Example(t, "arduino/sensor.ino")}
	fixture.Contains(t, neovim(t, files, "src/sensor.ino", "firmware.lua"), "raised: firmware-drift 5:19-37\n",
		"19.5 dBm, 12.5 dB above the tune-up", `file   = "src/sensor.ino"`, `value  = "WIFI_POWER_19_5dBm"`)
}

func TestNeovim(t *testing.T) {
	out := neovim(t, fixture.Files{"exhibit.hcl": fixture.Example(t, "exhibit.hcl")}, "exhibit.hcl", "device.lua")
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
