//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

func TestInitGuardsAnArduinoTree(t *testing.T) {
	const ours = "# Ours.\r\nrepos:\r\n-   repo: meta\r\n    hooks:\r\n    -   id: identity\r\n"
	dir := fixture.Repository(t, fixture.Files{
		"sensor/sensor.ino":                 fixture.Example(t, "arduino/sensor.ino"),
		"third_party/wifi/examples/far.ino": "void setup() { WiFi.setTxPower(WIFI_POWER_19_5dBm); }\n",
		".pre-commit-config.yaml":           ours,
	})
	environment := []string{onPath(t), "PRE_COMMIT_HOME=" + t.TempDir()}
	shell := func(exit int, command string) string { return exits(t, exit, dir, environment, "sh", "-ec", command) }

	fixture.Contains(t, shell(0, "rflint init --hook"), `radio "wifi"  7 dBm`, "third_party")
	fixture.Contains(t, fixture.Read(t, dir, ".pre-commit-config.yaml"), ours+"-   repo: local\r\n")
	shell(0, "pre-commit install --hook-type pre-commit --hook-type commit-msg")
	out := shell(0, "git add --all; git commit --message=guard")
	fixture.Equal(t, []int{strings.Count(out, "warning[draft]")}, 1)

	before := fixture.Run(t, dir, "git", "rev-parse", "HEAD")
	edit(t, dir, "sensor/sensor.ino", "WIFI_POWER_7dBm", "WIFI_POWER_8_5dBm")
	fixture.Contains(t, shell(1, "git commit --all --message=range"), "error[firmware-drift]", "--> sensor/sensor.ino:5:19\n")
	fixture.Equal(t, []string{fixture.Run(t, dir, "git", "rev-parse", "HEAD")}, before)
}

// TestGettingStarted types the page's commands into one shell, and finds each output that the page shows.
func TestGettingStarted(t *testing.T) {
	page := fixture.Read(t, fixture.Root(), "docs/getting-started.md")
	blocks := func(kind string) (found []string) {
		for _, m := range regexp.MustCompile("(?s)```"+kind+"\n(.*?)```").FindAllStringSubmatch(page, -1) {
			found = append(found, m[1])
		}
		return found
	}
	checkout, bin := filepath.Join(fixture.Dir(t, nil), "rflint"), t.TempDir()
	fixture.Must(t, os.Rename(snapshot(t), checkout))
	environment := []string{"GOBIN=" + bin, "PATH=" + bin + string(os.PathListSeparator) + os.Getenv("PATH"), "PRE_COMMIT_HOME=" + t.TempDir()}

	out := exits(t, 1, checkout, environment, "sh", "-ec", strings.Join(blocks("sh"), ""))
	fixture.Contains(t, out, append(blocks("text"), "error[firmware-drift]")...)
	fixture.Equal(t, []string{fixture.Run(t, filepath.Join(checkout, "..", "sensor"), "git", "rev-list", "--count", "HEAD")}, "1")
}
