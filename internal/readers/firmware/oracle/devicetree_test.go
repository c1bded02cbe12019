package oracle

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// The compiler refuses a negative number that is divided or shifted right, so only literals are.
var cellForms = []string{
	"%s + %s", "%s + %s", "%s - %s", "(%s - %s)", "%s * SMALL", "- %s", "(22 / SMALL)", "(SMALL << 2)", "(%s & 7)", "(%s > 4 ? %s : %s)",
}

// cells returns a value of 32-bit cells, or of bytes.
func (g *generator) cells(names []string, inBytes bool, labels *int) string {
	label := func() string {
		if *labels++; g.oneIn(6) {
			return fmt.Sprintf("l%d: ", *labels)
		}
		return ""
	}
	var groups []string
	for range 1 + g.IntN(2) {
		isString := inBytes && g.oneIn(2)
		group := ""
		for i := range 1 + g.IntN(3) {
			switch {
			case isString:
				group += fmt.Sprintf("%02x", g.IntN(100)) + g.pick("", " ")
			case inBytes || g.oneIn(2):
				group += label() + g.literal() + g.pick(" ", "\n\t", " /* 99 */ ")
			case i > 0 && g.oneIn(3):
				group += "\n" + g.branches(preprocessor, 1, false, g.literal)
			case g.oneIn(20):
				group += "((" + g.expression(1, names, cellForms) + ") % 5) (40 >> 2) "
			default:
				group += label() + "(" + g.expression(2, names, cellForms) + ") "
			}
		}
		switch {
		case isString:
			group = "[" + group + "]"
		case inBytes:
			group = "/bits/ 8 <" + group + ">"
		default:
			group = "<" + group + ">"
		}
		groups = append(groups, label()+group)
	}
	return strings.Join(groups, g.pick(", ", ", // 99\n\t"))
}

func TestDevicetreeAgainstItsCompiler(t *testing.T) {
	needs(t, "cpp", "dtc", "fdtget")
	all, query := "/dts-v1/;\n", []string{"fdtget", "-t", "bu", "-d", "unset", "all.dtb"}
	var inBytes []bool
	labels := 0
	tr := newTrial(t, func(g *generator, i int) sample {
		names := prefixed("", []string{"BASE", "GAIN"}, fmt.Sprint("_", i))
		inBytes = append(inBytes, g.oneIn(4))
		property := func() string { return "acme,limits = " + g.cells(names, inBytes[i], &labels) + ";" }
		text := g.macros(names, cellForms, "%s") + fmt.Sprintf("/ { r%d: radio%[1]d {\n#size-cells = <0>;\nlabel = \"// a\"; /* acme,limits = <99>; */\n", i) +
			g.branches(preprocessor, 2, g.oneIn(2), property) + "}; };\n"
		for range g.IntN(3) {
			text += g.branches(preprocessor, 1, false, func() string {
				return fmt.Sprintf("&r%d { %s };", i, g.pick(property(), property(), "/delete-property/ acme,limits;"))
			})
		}
		all, query = all+fmt.Sprintf("#include \"%d/board.dtsi\"\n", i), append(query, fmt.Sprint("/radio", i), "acme,limits")
		return sample{fixture.Files{"board.dtsi": text}, "board.dtsi", "acme,limits"}
	})
	fixture.Write(t, tr.dir, fixture.Files{"all.dts": all})
	eachSetting(func(on []string) {
		fixture.Run(t, tr.dir, slices.Concat([]string{"cpp", "-P", "-undef", "-x", "assembler-with-cpp", "all.dts", "-o", "all.pre"}, prefixed("-D", on, ""))...)
		fixture.Run(t, tr.dir, "dtc", "-q", "-I", "dts", "-O", "dtb", "-o", "all.dtb", "all.pre")
		lines := strings.Split(strings.TrimSpace(fixture.Run(t, tr.dir, query...)), "\n")
		for i, line := range lines {
			if line == "unset" || inBytes[i] {
				continue
			}
			lines[i] = ""
			for bytes := range slices.Chunk(strings.Fields(line), 4) {
				var cell int32
				for _, b := range bytes {
					cell = cell<<8 | int32(tr.number(b))
				}
				lines[i] += fmt.Sprint(cell, " ")
			}
		}
		tr.compare(on, strings.Join(lines, "\n"))
	})
	tr.finish()
}
