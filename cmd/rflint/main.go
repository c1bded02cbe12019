// Command rflint checks that a radio product stays exempt from SAR testing.
package main

import (
	"os"

	"github.com/rflint/rflint/internal/frontend/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
