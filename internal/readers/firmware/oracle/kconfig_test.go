package oracle

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

const python = "/usr/bin/python3"

// kconfigScript prints each case's symbol, or the power that its chosen option spells.
const kconfigScript = `
import sys, kconfiglib
for case in range(int(sys.argv[1])):
    menu = kconfiglib.Kconfig(f"{case}/Kconfig", warn=False)
    menu.load_config(f"{case}/prj.conf")
    for name in sys.argv[2:]:
        menu.syms[name].set_value("y")
    if "LEVEL" in menu.named_choices:
        option = menu.named_choices["LEVEL"].selection
        print(option.name.replace("LEVEL_PLUS_", "").replace("LEVEL_MINUS_", "-") if option else "unset")
    else:
        symbol = menu.syms["LEVEL"]
        print(int(symbol.str_value, 16 if symbol.type == kconfiglib.HEX else 10) if symbol.str_value else "unset")
`

func (g *generator) test() string {
	return g.pick(g.someSwitch(), "!"+g.someSwitch(), g.someSwitch()+" && \\\n\t\t"+g.someSwitch(), "("+g.someSwitch()+" || "+g.someSwitch()+")")
}

// maybe returns, one time in n, a text with a condition in place of its %s.
func (g *generator) maybe(n int, format string) string {
	if g.oneIn(n) {
		return fmt.Sprintf(format, g.test())
	}
	return ""
}

// entry shuffles some properties among help, comments and dependencies, and may put the whole in a block.
func (g *generator) entry(head string, properties []string, tail string) string {
	properties = append(properties, g.maybe(5, "\tdepends on %s\n"), g.pick("", "# default 99\n", "\thelp\n\t  Not this:\n\n\t  default 99\n"))
	g.Shuffle(len(properties), func(i, j int) { properties[i], properties[j] = properties[j], properties[i] })
	text := head + "\n" + strings.Join(properties, "") + tail + "\n"
	switch g.IntN(8) {
	case 0:
		return "if " + g.test() + "\n" + text + "endif\n"
	case 1:
		return "menu \"m\"\n" + g.maybe(2, "\tdepends on %s\n") + text + "endmenu\n"
	}
	return text
}

func (g *generator) number(kind string) string {
	if kind == "hex" {
		return g.pick("", "0x") + fmt.Sprint(g.IntN(30))
	}
	return fmt.Sprint(g.IntN(30) - 8)
}

func (g *generator) symbol(name, kind string, others ...string) string {
	properties := []string{"\t" + kind + g.pick("", ` "Level"`) + "\n"}
	for range 1 + g.IntN(3) {
		properties = append(properties, "\tdefault "+g.pick(append(others, g.number(kind), g.number(kind))...)+g.maybe(2, " if %s")+g.pick("\n", " # 99\n"))
	}
	if low := g.IntN(15); g.oneIn(3) {
		properties = append(properties, fmt.Sprintf("\trange %d %d%s\n", low, low+g.IntN(10), g.maybe(3, " if %s")))
	}
	return g.entry("config "+name, properties, "")
}

func (g *generator) choice(options []string) string {
	properties, body := []string{"\tprompt \"Level\"\n"}, ""
	for range g.IntN(3) {
		properties = append(properties, "\tdefault "+g.pick(options...)+g.maybe(2, " if %s")+"\n")
	}
	for _, option := range options {
		text := "config " + option + "\n\tbool \"o\"" + g.maybe(6, " if %s") + "\n" + g.maybe(5, "\tdepends on %s\n")
		if g.oneIn(8) {
			text = "if " + g.test() + "\n" + text + "endif\n"
		}
		body += text
	}
	return g.entry("choice LEVEL", properties, body+"endchoice\n")
}

func TestKconfigAgainstKconfiglib(t *testing.T) {
	needs(t, python)
	if _, status := fixture.Try(t, "", nil, python, "-c", "import kconfiglib"); status != 0 {
		t.Skip("needs kconfiglib")
	}
	tr := newTrial(t, func(g *generator, _ int) sample {
		menu, config := strings.Join(prefixed("config ", switches, "\n\tbool \"s\"\n"), ""), "# CONFIG_LEVEL=99\n"
		switch g.IntN(5) {
		case 0, 1:
			options := []string{"LEVEL_PLUS_8", "LEVEL_PLUS_4", "LEVEL_PLUS_0", "LEVEL_MINUS_20"}
			g.Shuffle(len(options), func(i, j int) { options[i], options[j] = options[j], options[i] })
			menu += g.choice(options) + g.pick("", "", "choice LEVEL\n\tdefault "+g.pick(options...)+g.maybe(2, " if %s")+"\nendchoice\n")
			config += g.pick("", "CONFIG_"+g.pick(options...)+"=y\n", "# CONFIG_"+g.pick(options...)+" is not set\n")
		case 2:
			menu += g.symbol("LEVEL", "hex")
		default:
			menu += g.symbol("BASE", "int") + g.symbol("LEVEL", "int", "BASE") + g.pick("", "", g.symbol("LEVEL", "int"))
			config += g.pick("", "CONFIG_LEVEL="+g.number("int")+"\n", "CONFIG_BASE="+g.number("int")+"\n")
		}
		return sample{fixture.Files{"Kconfig": menu, "prj.conf": config}, "Kconfig", "CONFIG_LEVEL"}
	})
	eachSetting(func(on []string) {
		tr.compare(on, fixture.Run(t, tr.dir, slices.Concat([]string{python, "-c", kconfigScript, fmt.Sprint(*cases)}, on)...))
	})
	tr.finish()
}
