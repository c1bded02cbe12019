package cli

import (
	"github.com/spf13/cobra"

	"github.com/rflint/rflint/internal/frontend/lsp"
	"github.com/rflint/rflint/internal/readers/workspace"
)

func (a *app) lspCommand() *cobra.Command {
	var allowed *[]string
	command := &cobra.Command{
		Use: "lsp", Short: "Run the language server on standard input and output", Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			folders, err := workspace.Folders(a.dir, *allowed)
			if err != nil {
				return err
			}
			shutDown, err := lsp.Serve(a.in, a.stdout, a.err, a.dir, currentVersion(), folders...)
			if err == nil && !shutDown {
				return errFindings // The protocol asks for exit code 1.
			}
			return err
		},
	}
	allowed = allowDirFlag(command)
	command.Flags().Bool("stdio", true, "accepted because some editors pass it; there is no other transport")
	return command
}
