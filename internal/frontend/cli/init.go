package cli

import (
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/support/atomicfile"
	"github.com/rflint/rflint/internal/text/safetext"
)

//go:embed starter.rf.hcl
var starter []byte

const starterName = "device.rf.hcl"

func (a *app) initCommand() *cobra.Command {
	return &cobra.Command{
		Use: "init [PATH]", Short: "Write a commented starter device, by default " + starterName, Args: cobra.MaximumNArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			name := append(paths, ".")[0]
			if info, err := os.Stat(name); err == nil && info.IsDir() {
				name = filepath.Join(name, starterName)
			}
			if !syntax.IsHCL(name) {
				return fmt.Errorf("%s would not be checked; name a directory, or a file that ends in .rf.hcl", name)
			}
			switch err := atomicfile.Create(name, starter); {
			case errors.Is(err, fs.ErrExist):
				return fmt.Errorf("%s exists, and init never overwrites; name another file", name)
			case err != nil:
				return fmt.Errorf("cannot write %s: %w", name, workspace.Cause(err))
			}
			a.print(safetext.Terminal("Wrote "+name+". Put your product's figures in it, then run rflint check.") + "\n")
			return nil
		},
	}
}
