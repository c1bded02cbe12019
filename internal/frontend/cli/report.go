package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/support/atomicfile"
	"github.com/rflint/rflint/internal/writers/report"
)

func (a *app) reportCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "report [--format markdown|html|csv] [-o FILE] [PATH...]",
		Short: "Write the RF exposure exhibit of each device",
		Long:  "Write the RF exposure exhibit of each device. Exit 1 if any has no passing conclusion.",
	}
	format := choiceFlag(command, "format", "output format, if not the file's extension", report.Formats...)
	file := command.Flags().StringP("output", "o", "", "write to this `file`, atomically")
	rules := rulesFlag(command, "report on these rule sets, whatever the files say")
	command.RunE = func(_ *cobra.Command, paths []string) error {
		if !command.Flags().Changed("format") {
			_ = format.Set(strings.TrimPrefix(filepath.Ext(*file), ".")) // Another extension keeps the default.
		}
		options := a.lintOptions(paths)
		options.Rules = *rules
		result, err := lint.Run(options)
		if err != nil {
			return err
		}
		if len(result.Devices) == 0 && result.Count(diagnostics.Error) == 0 {
			return nothingChecked(result, options.Paths)
		}
		r := report.New(result, currentVersion())
		if err := a.deliver(r.Render(format.value), *file, result); err != nil {
			return err
		}
		if a.reportProblems(result.Diagnostics); !r.Passes() || result.Count(diagnostics.Error) > 0 {
			return errFindings
		}
		return nil
	}
	return command
}

// deliver writes a report to standard output or a file, but never over one of its inputs.
func (a *app) deliver(content []byte, file string, result *lint.Result) error {
	if file == "" || file == "-" {
		a.print(string(content))
		return nil
	}
	path := workspace.RealPath(workspace.Absolute(a.dir, file))
	reads := func(d *lint.Device) bool {
		return slices.ContainsFunc(d.Sources(), func(s *diagnostics.Source) bool { return result.Path(s) == path })
	}
	if syntax.IsHCL(path) || slices.ContainsFunc(result.Devices, reads) {
		return fmt.Errorf("%s is the name of an input; write the report to another file", file)
	}
	if err := atomicfile.Write(file, content); err != nil {
		return fmt.Errorf("cannot write %s: %w", file, workspace.Cause(err))
	}
	return nil
}
