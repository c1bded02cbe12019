package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/support/atomicfile"
	"github.com/rflint/rflint/internal/text/safetext"
)

func (a *app) fmtCommand() *cobra.Command {
	command := &cobra.Command{
		Use: "fmt [--check] [PATH...]", Short: "Give files the canonical layout",
		Long: "Give rflint's files, and the files that they include, the canonical layout, and list those that change.\n" +
			"The path - formats standard input to standard output.",
	}
	check := command.Flags().Bool("check", false, "change nothing, and exit 1 if a file would change")
	command.RunE = func(_ *cobra.Command, paths []string) error {
		if slices.Equal(paths, []string{"-"}) {
			return a.formatInput(*check)
		}
		return a.formatFiles(a.lintOptions(paths), *check)
	}
	return command
}

// reportProblems shows diagnostics on standard error, for a command whose output is something else.
func (a *app) reportProblems(problems []diagnostics.Diagnostic) {
	_ = a.out.Flush() // Main reports a failure.
	_ = diagnostics.WriteWrapped(a.err, problems, useColor("auto", a.err), columnsOf(a.err))
}

func (a *app) formatInput(check bool) error {
	content, err := a.readInput(language.MaxFileBytes)
	if err != nil {
		return err
	}
	source, err := diagnostics.NewSource("stdin", content)
	if len(content) > language.MaxFileBytes {
		err = workspace.TooLarge(language.MaxFileBytes)
	}
	if err != nil {
		return fmt.Errorf("cannot read standard input: %w", err)
	}
	text, problems := syntax.Format(source)
	if a.reportProblems(problems); len(problems) > 0 || check && text != source.Text() {
		return errFindings
	}
	if !check {
		a.print(string(source.Encode(text)))
	}
	return nil
}

func (a *app) formatFiles(options lint.Options, check bool) error {
	result, err := lint.Run(options)
	if err != nil {
		return err
	}
	problems, differs := result.Unreadable, false
	for _, source := range namedSources(result, options) {
		text, unparsed := syntax.Format(source)
		if problems = append(problems, unparsed...); len(unparsed) > 0 || text == source.Text() {
			continue
		}
		if !check {
			if err := atomicfile.Write(result.Path(source), source.Encode(text)); err != nil {
				return fmt.Errorf("cannot write %s: %w", source.Name, workspace.Cause(err))
			}
		}
		differs = true
		a.print(safetext.Terminal(source.Name) + "\n")
	}
	if len(result.Skipped) > 0 {
		a.tell(result.SkippedLine())
	}
	if a.reportProblems(diagnostics.Sorted(problems)); len(problems) > 0 || check && differs {
		return errFindings
	}
	return nil
}

// namedSources returns the run's HCL files, less those that only came in as users or includes from elsewhere.
func namedSources(result *lint.Result, options lint.Options) []*diagnostics.Source {
	var sources []*diagnostics.Source
	for _, f := range result.Files {
		sources = append(append(sources, f.Source), f.Includes...)
	}
	slices.SortFunc(sources, func(a, b *diagnostics.Source) int { return strings.Compare(a.Name, b.Name) })
	named := map[string]bool{}
	for _, path := range options.Paths {
		named[workspace.RealPath(workspace.Absolute(options.Dir, path))] = true
	}
	return slices.DeleteFunc(slices.Compact(sources), func(s *diagnostics.Source) bool {
		for at := range workspace.Upwards(result.Path(s)) {
			if named[at] {
				return false
			}
		}
		return true
	})
}
