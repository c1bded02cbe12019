package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/text/terminal"
)

// These commands describe rflint itself.

func (a *app) explainCommand() *cobra.Command {
	return &cobra.Command{
		Use: "explain [CODE]", Short: "Say what a check means, or list the checks",
		Args: cobra.MaximumNArgs(1), ValidArgs: checks.Codes(),
		RunE: func(_ *cobra.Command, codes []string) error {
			if len(codes) == 0 {
				var rows [][]string
				for _, c := range checks.All {
					rows = append(rows, []string{c.Code, string(c.Severity), c.Summary})
				}
				a.print(terminal.Table(rows))
				return nil
			}
			code, found := language.Canonical(codes[0], checks.Codes())
			if !found {
				nearest, _ := language.Nearest(codes[0], checks.Codes())
				return fmt.Errorf("there is no check %q; did you mean %s?", codes[0], nearest)
			}
			const columns = 80
			c := checks.Find(code)
			indent := func(example string) string { return "    " + strings.ReplaceAll(example, "\n", "\n    ") }
			a.print(strings.Join([]string{
				terminal.Wrap(fmt.Sprintf("%s (%s): %s", c.Code, c.Severity, c.Summary), columns),
				terminal.Wrap(c.Description, columns), terminal.Wrap(c.Help, columns),
				"Bad, in a device 5 mm from the body:", indent(c.Bad), "Good:", indent(c.Good),
			}, "\n\n") + "\n")
			return nil
		},
	}
}

func (a *app) versionCommand() *cobra.Command {
	return &cobra.Command{
		Use: "version", Short: "Print the version", Args: cobra.NoArgs,
		Run: func(*cobra.Command, []string) { a.print("rflint version " + currentVersion() + "\n") },
	}
}

// completionCommand stands in for cobra's own, which exits 0 for a shell that it does not know.
func (a *app) completionCommand() *cobra.Command {
	return &cobra.Command{
		Use: "completion bash|zsh|fish|powershell", Short: "Print a shell's completion script",
		Example:   "  source <(rflint completion bash)",
		ValidArgs: []string{"bash", "zsh", "fish", "powershell"}, Args: cobra.MatchAll(cobra.ExactArgs(1), cobra.OnlyValidArgs),
		RunE: func(command *cobra.Command, shell []string) error {
			switch root := command.Root(); shell[0] {
			case "bash":
				return root.GenBashCompletionV2(a.out, true)
			case "zsh":
				return root.GenZshCompletion(a.out)
			case "fish":
				return root.GenFishCompletion(a.out, true)
			default:
				return root.GenPowerShellCompletionWithDesc(a.out)
			}
		},
	}
}
