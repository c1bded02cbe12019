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
		Long: "Compare the work tree with a git revision. Exit 1 if something fails now that did not then, or fails by more.\n" +
			"With --fail-on weakening, also exit 1 for a change that makes the check more lenient.",
	}
	base := command.Flags().String("base", "", "the git `revision` to compare with")
	format := choiceFlag(command, "format", "output format", diff.Formats...)
	failOn := choiceFlag(command, "fail-on", "what exits 1", "failure", "weakening")
	rules := rulesFlag(command, "judge both sides by these rule sets")
	exclude := excludeFlag(command)
	allowed := allowDirFlag(command)
	require(command, "base")
	command.RunE = func(_ *cobra.Command, paths []string) error {
		boundHeap()
		options := a.lintOptions(paths)
		options.Rules, options.Exclude, options.Allowed = *rules, *exclude, *allowed
		d, err := diff.Run(options, *base)
		if err != nil {
			return err
		}
		if d.Devices == 0 && len(d.Notes) == 0 {
			return errors.New("no device found in the work tree or at the base, so nothing was compared")
		}
		fails := d.NewFailures() > 0 || failOn.value == "weakening" && len(d.Weakenings) > 0
		if err := d.Write(a.out, format.value); err != nil || !fails {
			return err
		}
		return errFindings
	}
	return command
}
