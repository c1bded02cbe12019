package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/rflint/rflint/internal/writers/diff"
)

func (a *app) diffCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "diff --base REV [PATH...]",
		Short: "Show what changed in power, headroom and verdict since a git revision",
		Long:  "Compare the work tree with a git revision. Exit 1 if something fails now that did not then.",
	}
	base := command.Flags().String("base", "", "the git `revision` to compare with")
	format := choiceFlag(command, "format", "output format", diff.Formats...)
	rules := rulesFlag(command, "judge both sides by these rule sets")
	exclude := command.Flags().StringArray("exclude", nil, "leave what matches this `glob` out of walks; may be repeated")
	require(command, "base")
	command.RunE = func(_ *cobra.Command, paths []string) error {
		options := a.lintOptions(paths)
		options.Rules, options.Exclude = *rules, *exclude
		d, err := diff.Run(options, *base)
		if err != nil {
			return err
		}
		if d.Devices == 0 && len(d.Notes) == 0 {
			return errors.New("no device found in the work tree or at the base, so nothing was compared")
		}
		if err := d.Write(a.out, format.value); err != nil || d.NewFailures() == 0 {
			return err
		}
		return errFindings
	}
	return command
}
