package cli

import (
	"cmp"
	"errors"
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
		Use:   "report [--format markdown|html|pdf|csv] [-o FILE] [PATH...]",
		Short: "Write the RF exposure exhibit of each device",
		Long:  "Write the RF exposure exhibit of each device. Exit 1 if any has no passing conclusion.",
	}
	format := choiceFlag(command, "format", "output format, if not the file's extension", report.Formats...)
	file := command.Flags().StringP("output", "o", "", "write to this `file`, atomically")
	rules := rulesFlag(command, "report on these rule sets, whatever the files say")
	allowed := allowDirFlag(command)
	command.RunE = func(_ *cobra.Command, paths []string) error {
		boundHeap()
		if !command.Flags().Changed("format") {
			if err := formatFromName(format, *file); err != nil {
				return err
			}
		}
		if format.value == "pdf" && toStdout(*file) && isTerminal(a.stdout) {
			return errors.New("a PDF cannot be shown in a terminal; name a file, as in -o exhibit.pdf")
		}
		options := a.lintOptions(paths)
		options.Rules, options.Allowed = *rules, *allowed
		result, err := lint.Run(options)
		if err != nil {
			return err
		}
		if len(result.Devices) == 0 && result.Count(diagnostics.Error) == 0 {
			return nothingChecked(result, options.Paths)
		}
		r := report.New(result, currentVersion())
		content, err := r.Render(format.value)
		if err != nil {
			return err
		}
		if err := a.deliver(content, *file, result); err != nil {
			return err
		}
		if a.reportProblems(result.Diagnostics); !r.Passes() || result.Count(diagnostics.Error) > 0 {
			return errFindings
		}
		return nil
	}
	return command
}

// formatFromName sets the format that a file's extension names. A name without one keeps the default.
func formatFromName(format *choice, file string) error {
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(file), "."))
	name := cmp.Or(map[string]string{"": format.value, "md": "markdown", "htm": "html"}[extension], extension)
	// An input's name gets its own refusal.
	if format.Set(name) != nil && !syntax.IsHCL(file) {
		return fmt.Errorf("cannot tell the format from the name %s; end it in .md, .html, .pdf or .csv, or give --format", file)
	}
	return nil
}

func toStdout(file string) bool { return file == "" || file == "-" }

// deliver writes a report to standard output or a file, but never over one of its inputs.
func (a *app) deliver(content []byte, file string, result *lint.Result) error {
	if toStdout(file) {
		_, _ = a.out.Write(content) // A failed write shows when the output is flushed.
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
