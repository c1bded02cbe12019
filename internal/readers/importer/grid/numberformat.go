package grid

import (
	"math"
	"strconv"
	"strings"

	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/decimal"
)

// style is what a cell's style changes in its meaning.
type style struct {
	format   string
	isStruck bool
}

func (w *workbook) style(index string) style {
	if i, err := strconv.Atoi(index); err == nil && i >= 0 && i < len(w.styles) {
		return w.styles[i]
	}
	return style{}
}

func (w *workbook) readStyles(part string) error {
	if part == "" {
		return nil
	}
	formats := map[string]string{}
	var struck []bool
	list := ""
	return w.scan(part, func(e element) error {
		switch name := e.Name.Local; {
		case e.isEnd && name == list:
			list = ""
		case e.isEnd:
		case name == "numFmts" || name == "fonts" || name == "cellXfs":
			list = name
		case list == "numFmts" && name == "numFmt":
			formats[e.attribute("numFmtId")] = e.attribute("formatCode")
		case list == "fonts" && name == "font":
			struck = append(struck, false)
		case list == "fonts" && name == "strike" && len(struck) > 0:
			struck[len(struck)-1] = e.attribute("val") == "" || e.isSet("val")
		case list == "cellXfs" && name == "xf":
			format, isOwn := formats[e.attribute("numFmtId")]
			if !isOwn {
				format = builtInFormat(e.attribute("numFmtId"))
			}
			font, _ := strconv.Atoi(e.attribute("fontId"))
			w.styles = append(w.styles, style{format, font >= 0 && font < len(struck) && struck[font]})
		}
		return nil
	})
}

// builtInFormat returns a format like the numbered one, if that is a percentage, a date or a time.
func builtInFormat(number string) string {
	switch id, _ := strconv.Atoi(number); {
	case id == 9 || id == 10:
		return "0%"
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 45 && id <= 47, id >= 50 && id <= 58:
		return "d"
	}
	return ""
}

const dateFault = "the spreadsheet has made a date or a time of it; format the cell as text and type it again"

// formatPiece is one piece of a number format: quoted text, an escape, padding, a bracket, the
// number's digits, or any other character.
var formatPiece = memo.Pattern(`(?s)"[^"]*"|[\\_*].|\[[^\]]*\]|(?i:general)|@|[0#?.][0#?.,]*(?:[eE][-+][0#]+)?(?: ?[#?]*/[#?\d]+)?|.`)

// formatNumber adds to a number what its format shows around it: a unit, a tolerance or a percent sign.
func formatNumber(x float64, format string) Cell {
	const longestFormat = 255
	if len(format) > longestFormat {
		return Cell{decimal.Plain(x), "its number format is too long to read"}
	}
	sections := [][]string{nil}
	for _, piece := range formatPiece().FindAllString(format, -1) {
		if piece == ";" {
			sections = append(sections, nil)
		} else {
			sections[len(sections)-1] = append(sections[len(sections)-1], piece)
		}
	}
	// A negative number's own section may show its sign as brackets or a colour, so the first one serves for all.
	var before, after strings.Builder
	text, numbers := &before, 0
	for _, piece := range sections[0] {
		switch first := piece[0]; {
		case first == '"':
			text.WriteString(strings.Trim(piece, `"`))
		case first == '\\':
			text.WriteString(piece[1:])
		case first == '[' && strings.ContainsAny(piece, "<>="), strings.HasSuffix(piece, ",") && len(piece) > 1:
			return Cell{decimal.Plain(x), "its number format shows another figure than the cell holds; give it a plain format"}
		case first == '_' || first == '*' || first == '[':
		case strings.ContainsRune("0#?.@", rune(first)) || strings.EqualFold(piece, "general"):
			text, numbers = &after, numbers+1
		case strings.ContainsRune("ymdhsYMDHS", rune(first)):
			return Cell{decimal.Plain(x), dateFault}
		case first == '%':
			x = decimal.Product(x, 100)
			text.WriteString(piece)
		default:
			text.WriteString(piece)
		}
		if math.Abs(x) > 1e18 {
			break
		}
	}
	if numbers > 1 || numbers == 0 && before.Len() > 0 {
		return Cell{decimal.Plain(x), "its number format shows another figure than the cell holds; give it a plain format"}
	}
	// Plain hides that a workbook stores 9.6 as 9.5999999999999996.
	return Cell{Text: strings.TrimSuffix(before.String(), "+") + decimal.Plain(x) + after.String()}
}
