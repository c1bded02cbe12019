//go:build baseline

// Command baseline reads and parses the .hcl files below its arguments on one thread, and does
// nothing else. The build tag keeps it out of "go install ./...".
package main

import (
	"io/fs"
	"log"
	"os"
	"path/filepath"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

func main() {
	for _, root := range os.Args[1:] {
		if err := filepath.WalkDir(root, parse); err != nil {
			log.Fatal(err)
		}
	}
}

func parse(path string, _ fs.DirEntry, err error) error {
	if err != nil || filepath.Ext(path) != ".hcl" {
		return err
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if _, problems := hclsyntax.ParseConfig(text, path, hcl.InitialPos); problems.HasErrors() {
		return problems
	}
	return nil
}
