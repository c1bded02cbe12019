package devicetree_test

import (
	"testing"

	"github.com/rflint/rflint/internal/readers/firmware/devicetree"
	"github.com/rflint/rflint/internal/readers/firmware/record/recordtest"
)

var readCases = []recordtest.Case{
	{Text: "/dts-v1/;\n/ { radio@4000 { p = <4>; /* DEAD */ }; }; // DEAD", Want: "radio.p=4"},
	{Text: "&wifi { v,p = <0x50 (-4) (1 + (2))>; };", Want: "wifi.v,p=0x50|(-4)|(1 + (2))"},
	{Text: "/ { a: radio { b { q = <1>; }; p = <2>; }; };\n&{/soc/radio@1} { p = <3>; };", Want: "b.q=1; a.p=2; radio.p=3"},
	{Text: "p =\n /bits/ 8 <23 23\n /* DEAD */ 25>,\n <24>;", Want: "p=23|23|25|24"},
	{Text: "p = lo: <4>, hi: <mid: 20 end:> last:;", Want: "p=4|20"},
	{Text: `p = [50 4a0B], "7";`, Want: "p=0x50|0x4a|0x0B|7"},
	{Text: "p = <'a' TOP MAX(1, 2)>;", Want: "p='a'|TOP|MAX(1, 2)"},
	{Text: "p = <&gpio 4>; q = <1>;", Want: "p=!<&gpio 4>; q=1"},
	{Text: "p = <4 + 4>;\nq = MACRO;\nr = <>;\ns = [5];", Want: "p=!<4 + 4>; q=!MACRO; r=!<>; s=![5]"},
	{Text: `p = /incbin/("a;b");`, Want: `p=!/incbin/("a;b")`},
	{Text: "p = <(-7 % 4) (DEAD >> 1) (0x7 % 4)>;", Want: "p=!(-7 % 4)|!(DEAD >> 1)|(0x7 % 4)"},
	{Text: "p = <4>", Want: "p=!<4>"},
	{Text: "p = <4>\nLIVE = <5>;", Want: "p=!<4>"},
	{Text: "&a { #address-cells = <1>; boost; MACRO; };", Want: "a.#address-cells=1; a.boost=true"},
	{Text: `s = "// LIVE"; p = <1>;`, Want: "s=// LIVE; p=1"},
	{Text: "&a { p = <0>; };\n&a { /delete-property/ p; };", Want: "a.p=0?; -a.p"},
	{Text: "&a { /delete-property/ p; p = <0>; };", Want: "-a.p; a.p=0"},
	{Text: "&a { p = <0>; };\n/delete-node/ &a;", Want: "a.p=0?"},
	{Text: "#ifdef DEAD\np = <1>;\n#endif", Want: "p=1?"},
	{Text: "#if A\np = <1>;\n#elif B\np = <2>;\n# else\np = <3>;\n#endif", Want: "p=1; p=2; p=3"},
	{Text: "#if A\np = <1>;\n#elif B\n#else\np = <3>;\n#endif", Want: "p=1?; p=3?"},
	{Text: "#if A\np = <1>;\n/delete-property/ p;\n#else\np = <3>;\n#endif", Want: "p=1?; -p?; p=3?"},
	{Text: "#if 0 // off\nDEAD = <9>;\n#if A\n#else\n#define DEAD 1\n#endif\n#else\np = <1>;\n#endif", Want: "p=1"},
	{Text: "#if 1\np = <1>;\n#else\nDEAD = <9>;\n#endif", Want: "p=1"},
	{Text: "p = <1\n#if A\n2\n#else\n3\n#endif\n>;", Want: "p=1|2|3"},
	{Text: "p =\n#if A\n<1>;\n#else\n<9>;\n#endif", Want: "p=!<1>?"},
	{Text: "p = <1\n#include \"more\"\n>;", Want: "p=!<1\n#include \"more\"\n>"},
	{Text: "#define TOP (4 + \\\n 4) // DEAD\n#define F(a, b) a\n#define E\n#undef G", Want: "#TOP=(4 + \\\n 4); #F=a; #E; -G"},
	{Text: "#define SET LIVE = <9>;", Want: "#SET=LIVE = <9>;"},
	{Text: "BEHAVIOR(name, p = <2>;)", Want: "p=2?"},
}

func TestRead(t *testing.T) { recordtest.Run(t, devicetree.Read, "a.dts", readCases) }

func FuzzRead(f *testing.F) { recordtest.Fuzz(f, devicetree.Read, readCases) }
