package cli

import (
	"github.com/spf13/cobra"

	"github.com/rflint/rflint/internal/frontend/lsp"
)

func (a *app) lspCommand() *cobra.Command {
	command := &cobra.Command{
		Use: "lsp", Short: "Run the language server on standard input and output", Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			shutDown, err := lsp.Serve(a.in, a.stdout, a.err, a.dir, currentVersion())
			if err == nil && !shutDown {
				return errFindings // The protocol asks for exit code 1.
			}
			return err
		},
	}
	command.Flags().Bool("stdio", true, "accepted because some editors pass it; there is no other transport")
	return command
}
