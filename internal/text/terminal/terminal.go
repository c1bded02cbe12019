// Package terminal colours and aligns text for a terminal.
package terminal

import (
	"strings"
	"unicode"

	"github.com/fatih/color"
	"golang.org/x/text/width"

	"github.com/rflint/rflint/internal/text/safetext"
)

// Painter returns a function that styles text, or leaves it alone if colour is off.
func Painter(colored bool, attributes ...color.Attribute) func(string) string {
	if !colored {
		return func(s string) string { return s }
	}
	style := color.New(attributes...)
	style.EnableColor()
	return func(s string) string { return style.Sprint(s) }
}

// Width returns how many terminal cells s takes.
func Width(s string) int {
	cells := 0
	for _, r := range s {
		if r < unicode.MaxASCII {
			cells++
			continue
		}
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			cells += 2
		} else if !unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
			cells++
		}
	}
	return cells
}

// Table lays rows out in aligned columns, with every cell made safe to print.
func Table(rows [][]string) string {
	var widths []int
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], Width(safetext.Terminal(cell)))
		}
	}
	var out strings.Builder
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			cell = safetext.Terminal(cell)
			line.WriteString(cell + strings.Repeat(" ", widths[i]-Width(cell)+2))
		}
		out.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
	return out.String()
}
