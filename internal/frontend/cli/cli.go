// Package cli is the command line: flags, streams and exit codes.
package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/text/safetext"
)

// The exit codes.
const (
	exitPassed = iota
	exitFindings
	exitCannotRun
)

// errFindings ends a command that ran, and has already said what it found.
var errFindings = errors.New("findings")

// version is set by the release build. Other builds say which commit they are, if Go recorded it.
var version string

func currentVersion() string {
	const development, shortCommit = "0.1.0-dev", 12
	if version != "" {
		return version
	}
	if info, found := debug.ReadBuildInfo(); found {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return development + "+" + setting.Value[:min(shortCommit, len(setting.Value))]
			}
		}
	}
	return development
}

// app is one invocation.
type app struct {
	in io.Reader
	// out is flushed at the end, which is where a failed write shows.
	out         *bufio.Writer
	stdout, err io.Writer
	dir         string
}

// Main runs rflint and returns its exit code.
func Main(arguments []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{in: stdin, out: bufio.NewWriterSize(stdout, 64<<10), stdout: stdout, err: stderr}
	var err error
	if a.dir, err = os.Getwd(); err == nil {
		a.dir = workspace.RealPath(a.dir)
		root := a.root()
		root.SetArgs(append([]string{}, arguments...))
		err = root.Execute()
	}
	if unwritten := a.out.Flush(); unwritten != nil {
		err = fmt.Errorf("cannot write the output: %w", workspace.Cause(unwritten))
	}
	switch {
	case err == nil:
		return exitPassed
	case errors.Is(err, errFindings):
		return exitFindings
	}
	a.tell("rflint: " + err.Error())
	return exitCannotRun
}

func (a *app) root() *cobra.Command {
	root := a.checkCommand()
	root.Use, root.Version = "rflint [PATH...]", currentVersion()
	root.Long = "rflint checks that every channel of a radio product stays exempt from SAR testing.\nWithout a command, it runs check."
	root.SilenceUsage, root.SilenceErrors = true, true
	root.SetOut(a.out)
	root.SetErr(a.err)
	root.SetFlagErrorFunc(func(command *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, command.CommandPath())
	})
	root.Args, root.SuggestionsMinimumDistance = refuseMisspeltCommand, 2
	root.CompletionOptions.DisableDefaultCmd = true
	root.AddCommand(
		a.checkCommand(), a.scanCommand(), a.calcCommand(), a.explainCommand(), a.initCommand(), a.fmtCommand(), a.diffCommand(),
		a.reportCommand(), a.importCommand(), a.lspCommand(), a.versionCommand(), a.completionCommand(),
	)
	return root
}

// refuseMisspeltCommand keeps "rflint chek" from being reported as a missing file.
func refuseMisspeltCommand(root *cobra.Command, paths []string) error {
	if len(paths) == 0 {
		return nil
	}
	if _, err := os.Lstat(paths[0]); err != nil && len(root.SuggestionsFor(paths[0])) > 0 {
		return fmt.Errorf("there is no file or command %q; did you mean %s?", paths[0], root.SuggestionsFor(paths[0])[0])
	}
	return nil
}

// tell writes a line to standard error, after what standard output has been given so far.
func (a *app) tell(line string) {
	_ = a.out.Flush() // Main reports a failure.
	_, _ = fmt.Fprintln(a.err, safetext.Terminal(line))
}

// print adds text to standard output. Main reports a failure.
func (a *app) print(text string) { _, _ = a.out.WriteString(text) }

// readInput reads standard input, up to a limit.
func (a *app) readInput(limit int) ([]byte, error) {
	return io.ReadAll(io.LimitReader(a.in, int64(limit)+1))
}

// lintOptions returns the options to lint paths on disk, by default the working directory.
func (a *app) lintOptions(paths []string) lint.Options {
	if len(paths) == 0 {
		paths = []string{"."}
	}
	return lint.Options{Files: workspace.Disk{}, Dir: a.dir, Paths: paths, Today: time.Now().UTC(), Progress: newProgress(a.err)}
}

// nothingChecked is the error for a run without a device.
func nothingChecked(result *lint.Result, paths []string) error {
	message := "no device found in " + strings.Join(paths, ", ") + ", so nothing was checked. Run rflint init to write one."
	if len(result.Skipped) > 0 {
		message += " " + result.SkippedLine()
	}
	return errors.New(message)
}
