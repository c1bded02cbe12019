package cli

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/importer"
	"github.com/rflint/rflint/internal/readers/workspace"
)

func (a *app) importCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "import [--separation-mm D] FILE",
		Short: "Write HCL from a lab's power tables",
		Long: "Write HCL on standard output from the power tables in a PDF, .docx, .xlsx, CSV, TSV, Markdown or text file.\n" +
			"The file - is standard input. Standard error shows what each column was read as.\n" +
			"If a row cannot be read, say which and why, write nothing and exit 1.\n\n" +
			"Roles for --column:\n" + roleList(),
		Args: cobra.ExactArgs(1),
	}
	var (
		mm        = numberFlag(command, "separation-mm", "separation_mm", "the distance to the body, where the table gives none")
		gain      = numberFlag(command, "gain-dbi", "gain_dbi", "the antenna gain, where the table gives none")
		tolerance = numberFlag(command, "tolerance-db", "tolerance_db", "the tolerance to add to a target, to a tune-up that is one number, or to a measured power that has no tune-up")
		bodyPart  = choiceFlag(command, "body-part", "the exposed part, where the table names none", "body", "head", "extremity", "implant")
		device    = command.Flags().String("device", "", "the device's `label`, by default the file's name")
		chains    = command.Flags().Int("chains", 0, "the `number` of antennas that a MIMO mode sends on, where the table does not say")
		columns   = command.Flags().StringArray("column", nil, "give a column a role, as `N=ROLE`; N is its number, its header, or TABLE:NUMBER; may be repeated")
		tables    = command.Flags().IntSlice("table", nil, "read only the tables with these `numbers`; may be repeated")
		list      = command.Flags().Bool("list", false, "show the tables and their columns, and import nothing")
		grid      = command.Flags().Bool("grid", false, "write the tables as CSV, to mend and import again")
	)
	command.MarkFlagsMutuallyExclusive("list", "grid")
	command.RunE = func(_ *cobra.Command, paths []string) error {
		if command.Flags().Changed("chains") && (*chains < 1 || *chains > language.MaxChains) {
			return fmt.Errorf("--chains must be from 1 to %d", language.MaxChains)
		}
		name, content, err := a.readTable(paths[0])
		if err != nil {
			return fmt.Errorf("cannot read %s: %w", name, err)
		}
		run := importer.Import
		if *list {
			run = importer.List
		} else if *grid {
			run = importer.Grid
		}
		result, err := run(content, importer.Options{
			Device:   cmp.Or(*device, strings.TrimSuffix(filepath.Base(name), filepath.Ext(name)), "imported"),
			BodyPart: evaluator.BodyPart(bodyPart.value), SeparationMM: mm.value, GainDBi: gain.value, ToleranceDB: tolerance.value,
			Chains: *chains, Columns: *columns, Tables: *tables,
		})
		if err != nil {
			return fmt.Errorf("cannot import %s: %w", name, err)
		}
		return a.showImport(name, result)
	}
	return command
}

func roleList() string {
	const perLine = 5
	var lines []string
	for roles := range slices.Chunk(importer.Roles(), perLine) {
		lines = append(lines, "  "+strings.Join(roles, ", "))
	}
	return strings.Join(lines, ",\n")
}

func (a *app) showImport(name string, result importer.Result) error {
	for _, m := range result.Messages {
		place := name
		if m.Part() != "" {
			place += "[" + m.Part() + "]"
		}
		if m.Line > 0 {
			place += fmt.Sprintf(":%d", m.Line)
		}
		a.tell(fmt.Sprintf("%s: %s: %s", place, m.Severity, m.Text))
	}
	if result.Text != "" {
		a.print(result.Text)
		return nil
	}
	if !result.HasNoTable {
		a.tell("Nothing was written, since a device that lacks a row could pass wrongly. --list shows the tables, and --grid writes them as CSV to mend.")
	}
	return errFindings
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
