package cli

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/firmware"
	"github.com/rflint/rflint/internal/writers/output"
)

func (a *app) scanCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "scan [PATH...]",
		Short: "List every place where firmware sets transmit power",
		Long: "List the transmit power settings in files and directories, by default the current one. It needs no device file,\n" +
			"and judges nothing. Exit 1 if a file that may set power cannot be read.",
	}
	format := choiceFlag(command, "format", "output format", output.ScanFormats...)
	exclude := excludeFlag(command)
	allowed := allowDirFlag(command)
	command.RunE = func(_ *cobra.Command, paths []string) error {
		options := a.lintOptions(paths)
		options.Exclude, options.Allowed, options.Scans = *exclude, *allowed, &lint.ScanCache{}
		scanned, err := lint.Scan(options)
		if err != nil {
			return err
		}
		// The devices that say what covers a setting need not lie beside it.
		if root := scanned.GitRoot(a.dir); root != "" {
			options.Paths = append(options.Paths, root)
		} else {
			options.Paths = append(options.Paths, ".")
		}
		options.NoAdvice = true
		result, err := lint.Run(options)
		if err != nil {
			return err
		}
		if err := output.WriteScan(a.out, scanned, result.Devices, format.value); err != nil {
			return err
		}
		if slices.ContainsFunc(scanned.Unread, func(u firmware.Unread) bool { return !u.Doubtful }) {
			return errFindings
		}
		return nil
	}
	return command
}
