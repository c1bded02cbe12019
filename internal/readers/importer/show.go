package importer

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/importer/record"
	"github.com/rflint/rflint/internal/readers/importer/roles"
	"github.com/rflint/rflint/internal/readers/importer/table"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/safetext"
)

// List describes each table: its place, and each column's number, header, role and first cell.
func List(content []byte, options Options) (Result, error) {
	r, err := read(content, options)
	if err != nil {
		return Result{}, err
	}
	if len(r.tables) == 0 {
		return r.nothing(), nil
	}
	var text strings.Builder
	out := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	shown := func(cell string) string { return safetext.Terminal(language.Brief(cell)) }
	for i, t := range r.tables {
		if i > 0 {
			fmt.Fprintln(out)
		}
		use := "passed over"
		if t.IsUsed {
			use = "read"
		} else if slices.Contains(r.gains, t) {
			use = "read for its gains"
		}
		fmt.Fprintf(out, "Table %d, %s, %s, %s", t.Number, safetext.Terminal(t.At.String()), decimal.Count(len(t.Rows)+len(t.Faults), "row"), use)
		if t.Title != "" {
			fmt.Fprint(out, ": ", shown(t.Title))
		}
		fmt.Fprintln(out)
		for k, c := range t.Columns {
			if cells := t.Column(k); len(cells) > 0 {
				fmt.Fprintf(out, "  %d\t%s\t%s\t%s\n", c.Number, cmp.Or(shown(c.Header), "(no header)"), c.RoleName(), shown(cells[0].Text))
			} else if c.Header != "" {
				fmt.Fprintf(out, "  %d\t%s\t%s\t(empty)\n", c.Number, shown(c.Header), c.RoleName())
			}
		}
	}
	err = out.Flush()
	return Result{Text: text.String(), Messages: r.log.Messages()}, err
}

// Grid writes the tables that would be read as CSV, to be mended and imported again. What could not
// be read is marked, so that it stops that import too until it is mended.
func Grid(content []byte, options Options) (Result, error) {
	r, err := read(content, options)
	if err != nil {
		return Result{}, err
	}
	tables := slices.Concat(r.gains, r.used())
	if len(r.used()) == 0 {
		tables = r.tables
	}
	if len(tables) == 0 {
		return r.nothing(), nil
	}
	rows := statements(r.facts.Lines, func(heads *table.Table) bool {
		return !slices.ContainsFunc(tables, func(t *roles.Table) bool { return t.Table == heads })
	}, "")
	for i, t := range tables {
		if len(rows) > 0 {
			rows = append(rows, []string{""})
		}
		rows = append(rows, statements(r.facts.Lines, func(heads *table.Table) bool { return heads == t.Table }, t.Title)...)
		isContinued := i > 0 && t.Follows == tables[i-1].Table && t.Title == tables[i-1].Title && slices.Equal(t.Headers, tables[i-1].Headers)
		if title := strings.TrimSpace(t.At.Sheet + " " + t.Title); title != "" && !isContinued {
			rows = append(rows, []string{title})
		}
		rows = append(rows, gridRows(t)...)
	}
	for _, row := range rows {
		for i, cell := range row {
			row[i] = asText(cell)
		}
	}
	var text strings.Builder
	// Without the mark, a spreadsheet would read ± in a legacy code page.
	text.WriteString("\ufeff")
	err = csv.NewWriter(&text).WriteAll(rows)
	return Result{Text: text.String(), Messages: r.log.Messages()}, err
}

// statements returns the lines that stand above certain tables, less a title.
func statements(lines []table.Line, keep func(heads *table.Table) bool, title string) [][]string {
	var rows [][]string
	for _, line := range lines {
		if keep(line.Heads) && line.Text != title {
			// The full stop keeps the line from being taken for a title or a row.
			rows = append(rows, []string{strings.TrimSuffix(line.Text, ".") + "."})
		}
	}
	return rows
}

func gridRows(t *roles.Table) [][]string {
	var rows [][]string
	header := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		header[i] = c.Header
	}
	if t.HasHeader() {
		rows = append(rows, header)
	}
	var names table.Names
	for _, row := range t.Rows {
		for _, name := range []string{row.Radio, row.Antenna, row.Section} {
			if row.Names != names && name != "" {
				rows = append(rows, []string{strings.TrimSuffix(name, ":") + ":"})
			}
		}
		cells := make([]string, len(t.Columns))
		for i, cell := range row.Cells {
			if cells[i] = cell.Text; cell.Fault != "" {
				cells[i] = strings.TrimSpace(record.Unread + " " + cell.Text)
			}
		}
		rows, names = append(rows, cells), row.Names
	}
	for _, fault := range t.Faults {
		rows = append(rows, append(slices.Repeat([]string{record.Unread}, max(len(t.Columns)-1, 1)), record.Unread+" "+fault.Line))
	}
	return rows
}

// asText keeps a spreadsheet from taking a cell for a formula.
func asText(cell string) string {
	cell = safetext.Controls(cell)
	if _, err := strconv.ParseFloat(cell, 64); err != nil && len(cell) > 1 && strings.ContainsRune("=+-@", rune(cell[0])) {
		return "'" + cell
	}
	return cell
}
