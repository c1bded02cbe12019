package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/writers/output"
)

type checkFlags struct {
	format, failOn, color *choice
	rules                 *ruleSets
	marginDB              *number
	exclude               *[]string
	allowed               *[]string
	stdinName             string
	table, fix, tracked   bool
}

func (a *app) checkCommand() *cobra.Command {
	var f checkFlags
	command := &cobra.Command{
		Use:   "check [PATH...]",
		Short: "Lint files and directories",
		Long: "Lint files and directories, by default the current one. The path - reads standard input.\n" +
			"Naming an included or firmware file checks the devices that use it.",
		Args: cobra.ArbitraryArgs,
		RunE: func(_ *cobra.Command, paths []string) error { return a.check(paths, &f) },
	}
	f.format = choiceFlag(command, "format", "output format", output.Formats...)
	f.failOn = choiceFlag(command, "fail-on", "lowest severity that exits 1", "error", "warning")
	f.color = choiceFlag(command, "color", "when to use colour", "auto", "always", "never")
	f.rules = rulesFlag(command, "judge by these rule sets, whatever the files say")
	f.marginDB = numberFlag(command, "margin-db", "margin_db", "use this margin, whatever the files say")
	flags := command.Flags()
	f.exclude = excludeFlag(command)
	f.allowed = allowDirFlag(command)
	flags.BoolVar(&f.tracked, "tracked", false, "see only the files that git tracks, as a fresh clone would")
	flags.StringVar(&f.stdinName, "stdin-filename", "", "the `path` that standard input stands for")
	flags.BoolVar(&f.table, "table", false, "list every channel's figures")
	flags.BoolVar(&f.fix, "fix", false, "apply the fixes that keep the files' meaning")
	return command
}

// allowDirFlag adds the flag for [lint.Options.Allowed].
func allowDirFlag(command *cobra.Command) *[]string {
	return command.Flags().StringArray("allow-dir", nil, "let files refer to this `folder` outside the repository; may be repeated")
}

func (a *app) check(paths []string, f *checkFlags) error {
	options := a.lintOptions(paths)
	options.Rules, options.MarginDB, options.Exclude = *f.rules, f.marginDB.value, *f.exclude
	options.Tracked, options.Allowed = f.tracked, *f.allowed
	if err := a.takeInput(&options, f); err != nil {
		return err
	}
	result, err := a.lint(options, f.fix)
	if err != nil {
		return err
	}
	checked := len(result.Devices) > 0 || result.Count(diagnostics.Error) > 0
	untracked := slices.ContainsFunc(result.Unchecked, func(u workspace.Unchecked) bool { return u.Kind == workspace.Untracked })
	if !checked && (len(result.Empty) > 0 || len(result.Files) > 0 || untracked) {
		a.tellAll(result.UncheckedLines())
		return nothingChecked(result, options.Paths)
	}
	fails := func(s diagnostics.Severity) bool { return s == diagnostics.Error || string(s) == f.failOn.value }
	if err := output.Write(a.out, result, output.Options{
		Format: f.format.value, Version: currentVersion(), Color: useColor(f.color.value, a.stdout), Columns: columnsOf(a.stdout),
		Table: f.table, Fails: fails,
	}); err != nil {
		return err
	}
	// The other formats have no place for what was not checked.
	if !slices.Contains([]string{"text", "github", "json"}, f.format.value) {
		if a.tellAll(result.UncheckedLines()); !checked {
			a.tell(result.SkippedLine())
		}
	}
	if path := os.Getenv("GITHUB_STEP_SUMMARY"); f.format.value == "github" && path != "" {
		if err := appendJobSummary(path, result); err != nil {
			return fmt.Errorf("cannot write the job summary: %w", err)
		}
	}
	if slices.ContainsFunc(result.Diagnostics, func(d diagnostics.Diagnostic) bool { return fails(d.Severity) }) {
		return errFindings
	}
	return nil
}

func (a *app) tellAll(lines []string) {
	for _, line := range lines {
		a.tell(line)
	}
}

// takeInput lays standard input over the file that it stands for, if a path asks for it.
func (a *app) takeInput(options *lint.Options, f *checkFlags) error {
	switch wanted := slices.Contains(options.Paths, "-"); {
	case !wanted && f.stdinName != "":
		return errors.New("--stdin-filename needs the path -, which reads standard input")
	case !wanted:
		return nil
	case f.fix:
		return errors.New("--fix cannot change standard input")
	}
	content, err := a.readInput(language.MaxFileBytes)
	if err != nil {
		return err
	}
	name := cmp.Or(f.stdinName, "stdin.rf.hcl")
	options.Files = workspace.Overlay{workspace.RealPath(workspace.Absolute(a.dir, name)): content}
	options.Paths = append(slices.DeleteFunc(options.Paths, func(path string) bool { return path == "-" }), name)
	return nil
}

func (a *app) lint(options lint.Options, fix bool) (*lint.Result, error) {
	if !fix {
		return lint.Run(options)
	}
	result, fixed, err := lint.Fix(options)
	if fixed > 0 {
		a.tell("Fixed " + decimal.Count(fixed, "finding") + ".")
	}
	return result, err
}

func appendJobSummary(path string, result *lint.Result) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return err
	}
	return errors.Join(output.WriteJobSummary(file, result), file.Close())
}
