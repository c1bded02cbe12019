package cli

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/readers/importer"
	"github.com/rflint/rflint/internal/readers/workspace"
)

func (a *app) importCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "import [--separation-mm D] TABLE",
		Short: "Write HCL from a lab's power table",
		Long: "Write HCL on standard output from CSV, TSV, text pasted from a PDF table, or .xlsx. The table - is standard input.\n" +
			"If a row cannot be read, say which and why, write nothing and exit 1.",
		Args: cobra.ExactArgs(1),
	}
	var (
		mm        = numberFlag(command, "separation-mm", "separation_mm", "the distance to the body, where the table gives none")
		gain      = numberFlag(command, "gain-dbi", "gain_dbi", "the antenna gain, where the table gives none")
		tolerance = numberFlag(command, "tolerance-db", "tolerance_db", "the tolerance to add to a tune-up that is one number, unless its header calls it the maximum")
		bodyPart  = choiceFlag(command, "body-part", "the exposed part", "body", "head", "extremity", "implant")
		device    = command.Flags().String("device", "", "the device's `label`, by default the table's file name")
		columns   = command.Flags().StringArray("column", nil,
			"place a column, by its header or number, as `HEADER=ROLE`; may be repeated. Roles: "+strings.Join(importer.Roles(), ", "))
	)
	command.RunE = func(_ *cobra.Command, paths []string) error {
		name, content, err := a.readTable(paths[0])
		if err != nil {
			return fmt.Errorf("cannot read %s: %w", name, err)
		}
		result, err := importer.Import(content, importer.Options{
			Device:   cmp.Or(*device, strings.TrimSuffix(filepath.Base(name), filepath.Ext(name)), "imported"),
			BodyPart: evaluator.BodyPart(bodyPart.value), SeparationMM: mm.value, GainDBi: gain.value, ToleranceDB: tolerance.value, Columns: *columns,
		})
		if err != nil {
			return fmt.Errorf("cannot import %s: %w", name, err)
		}
		for _, m := range result.Messages {
			place := name
			if m.Sheet != "" {
				place += "[" + m.Sheet + "]"
			}
			if m.Line > 0 {
				place += fmt.Sprintf(":%d", m.Line)
			}
			a.tell(fmt.Sprintf("%s: %s: %s", place, m.Severity, m.Text))
		}
		if result.HCL == "" {
			a.tell("Nothing was written, since a device that lacks a row could pass wrongly.")
			return errFindings
		}
		a.print(result.HCL)
		return nil
	}
	return command
}

func (a *app) readTable(path string) (name string, content []byte, err error) {
	if path != "-" {
		content, err = workspace.Read(workspace.Disk{}, path, importer.MaxBytes)
		return path, content, err
	}
	if content, err = a.readInput(importer.MaxBytes); len(content) > importer.MaxBytes {
		err = workspace.TooLarge(importer.MaxBytes)
	}
	return "stdin", content, err
}
