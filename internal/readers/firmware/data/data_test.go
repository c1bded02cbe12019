package data_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/readers/firmware/data"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/record/recordtest"
)

var jsonCases = []recordtest.Case{
	{Text: `{"ble": {"tx_power": 8, "on": true}}`, Want: "ble.tx_power=8; ble.on=true"},
	{Text: "// DEAD\n{\"p\": \"22\", /* DEAD */ \"u\": \"http://LIVE\",} // DEAD", Want: "p=22; u=http://LIVE"},
	{Text: `{"p": [-16, [1e1, 3]]}`, Want: "p=-16|1e1|3"},
	{Text: `{"r": [{"p": 1}, {"q": 2}], "s": [{"p": 3}]}`, Want: "r.p=1?; r.q=2?; s.p=3"},
	{Text: `{"p": [1, {"q": 2}]}`, Want: "p=1|!p; p.q=2?"},
	{Text: `{"p": null, "q": [], "r": {}, "s": ""}`, Want: "p=!null; q=!q; r=!r; s=!s"},
	{Text: `{"p": 1, "p": 2}`, Want: "p=1; p=2"},
	{Text: `{"\u0070": "\u0032"}`, Want: "p=2"},
	{Text: `{"f": ["-DP=4 -DQ=\"5\"", "R=6"]}`, Want: `f=-DP=4 -DQ="5"|R=6; #P=4; #Q=5; #R=6`},
	{Text: `[{"p": 1}]`, Want: "p=1"},
	{Text: "// DEAD\n{LIVE: 1}", Want: "problem"},
	{Text: "{a: 'http://x', LIVE: 1}", Want: "problem"},
}

func TestJSON(t *testing.T) { recordtest.Run(t, data.JSON, "a.json", jsonCases) }

func FuzzJSON(f *testing.F) { recordtest.Fuzz(f, data.JSON, jsonCases) }

var yamlCases = []recordtest.Case{
	{Text: "wifi:\n  output_power: 8.5dB # DEAD\n# DEAD", Want: "wifi.output_power=8.5dB"},
	{Text: `é: {'ü': 'it''s # LIVE', "p": "\x34"} # DEAD`, Want: "é.ü=it's # LIVE; é.p=4"},
	{Text: "p:\n  - 1 # DEAD\n  - [2, 3]", Want: "p=1|2|3"},
	{Text: "a: &top 20\np: *top", Want: "a=20; p=20"},
	{Text: "base: &b {p: 20, q: 1}\nwifi:\n  <<: *b\n  q: 2", Want: "base.p=20; wifi.p=20; base.q=1; wifi.q=2"},
	{Text: "a: &a {p: 1}\nb: &b {p: 2}\nc: {<<: [*a, *b]}", Want: "a.p=1; c.p=1; b.p=2"},
	{Text: "p: !secret power\nq: !!int \"4\"\nr: &x !!str # DEAD\n  5\ns:\nt: ~", Want: "p=!power; q=4; r=5; s=!s; t=!~"},
	{Text: "a: !include {file: b, vars: {p: 20}}", Want: "a.file=b; a.vars.p=20"},
	{Text: "p: 1\n---\nq: 2", Want: "p=1?; q=2?"},
	{Text: "p: 1\n---\n# DEAD\nLIVE: [", Want: "p=1; problem"},
	{Text: "substitutions: {tx: 20dB}\nwifi:\n  output_power: ${tx}", Want: "substitutions.tx=20dB; wifi.output_power=${tx}"},
	{Text: "run: | # DEAD\n  cc -DP=4\n  # LIVE\nq: a#LIVE", Want: "run=cc -DP=4\n# LIVE; #P=4; q=a#LIVE"},
	{Text: "p: 4\n  5\nq: >-\n  6", Want: "p=4 5; q=6"},
	{Text: "include:\n  - cmake-args: -DCONFIG_A=y\n  - board: b", Want: "include.cmake-args=-DCONFIG_A=y?; #CONFIG_A=y?; include.board=b?"},
	{Text: "s: \"a b\"\np: 4", Want: "s=a b; p=4"},
	{Text: "a: &a {LIVE: *a}", Want: "problem"},
}

func TestYAML(t *testing.T) { recordtest.Run(t, data.YAML, "a.yaml", yamlCases) }

func FuzzYAML(f *testing.F) { recordtest.Fuzz(f, data.YAML, yamlCases) }

var tomlCases = []recordtest.Case{
	{Text: "top = 1 # DEAD\n[ble.radio]\n# DEAD\n\"tx\".power = +8", Want: "top=1; ble.radio.tx.power=+8"},
	{Text: "p = [1_0, 0x10, 0o10, 0b10, # DEAD\n 1_0.5, true]", Want: "p=10|0x10|8|2|10.5|true"},
	{Text: `a = {p = 4, b = {q = "5"}}`, Want: "a.p=4; a.b.q=5"},
	{Text: "[[r]]\np = 1\n[[r]]\nq = 2\n[[s]]\np = 3", Want: "r.p=1?; r.q=2?; s.p=3"},
	{Text: "f = '''-DP=4 # LIVE'''", Want: "f=-DP=4 # LIVE; #P=4"},
	{Text: "p = 2020-01-01\nq = \"\"", Want: "p=!2020-01-01; q=!q"},
	{Text: "p = 1\nLIVE = = 2\n# DEAD", Want: "p=1; problem"},
}

func TestTOML(t *testing.T) { recordtest.Run(t, data.TOML, "a.toml", tomlCases) }

func FuzzTOML(f *testing.F) { recordtest.Fuzz(f, data.TOML, tomlCases) }

var iniCases = []recordtest.Case{
	{Text: "; DEAD\n[radio]\np = 4 ; DEAD\nq: 5 # DEAD", Want: "radio.p=4; radio.q=5"},
	{Text: "[radio]\np = 4,\n    20\n  q = 5", Want: "radio.p=4,|20; radio.q=5"},
	{Text: "[env:a]\nbuild_flags = -DP=1\n[env:b]", Want: "env:a.build_flags=-DP=1?; #P=1?"},
}

func TestINI(t *testing.T) { recordtest.Run(t, data.INI, "a.ini", iniCases) }

func FuzzINI(f *testing.F) { recordtest.Fuzz(f, data.INI, iniCases) }

var platformIOCases = []recordtest.Case{
	{Text: "build_flags =\n -D P=10 -D MAX_P=22\n; -D DEAD=30\n\n -DQ=1 ; DEAD", Want: "#P=10; #MAX_P=22; #Q=1"},
	{Text: "[env:a]\nbuild_flags = -DP=1 -DQ\n[env:b]\nbuild_flags = -DP=2", Want: "#P=1; #Q?; #P=2"},
	{Text: "[env]\nbuild_flags = -DP=1\n[env:a]\n[env:b]", Want: "#P=1"},
	{Text: "[env]\nbuild_flags = -DP=1\n[env:a]\n[env:b]\nbuild_flags = -g", Want: "#P=1?"},
	{Text: "[env]\nbuild_flags = -DP=1\n[env:a]\nbuild_flags = ${env.build_flags} -g", Want: "#P=1"},
	{Text: "[base]\nbuild_flags = -DP=1\n[env:a]\nextends = base\n[env:b]\nextends = env:a", Want: "#P=1"},
	{Text: "[x]\nbuild_flags = -DP=1\n[y]\nbuild_flags = -DQ=1\n[env:a]\nextends = x, y", Want: "#P=1?; #Q=1"},
	{Text: "[base]\nflags = -DP=1\n[env:a]\nbuild_flags = -g", Want: "#P=1?"},
	{Text: "[env:a]\nextends = env:b\n[env:b]\nextends = env:a\nbuild_flags = -DP=1 ${env:a.build_flags}", Want: "#P=1"},
	{Text: "[env:a]\nbuild_unflags = -DP=1\nbuild_flags = -DP=1", Want: "-P?; #P=1?"},
	{Text: "[env:a]\nbuild_unflags = ${other.flags}\nbuild_flags = -DP=1", Want: "#P=1?"},
	{Text: "[env:a]\nbuild_flags = -DP=1 -UP", Want: "#P=1?; -P?"},
	{Text: "[platformio]\nextra_configs = *.ini\n[env:a]\nbuild_flags = -DP=1", Want: "#P=1?"},
	{Text: "[env:a]\nbuild_flags = -DP=${common.power} -DQ=${this.gain} -D\n R=3", Want: "#P=${common.power}; #Q=${gain}; #R=3"},
}

func TestPlatformIOFlags(t *testing.T) {
	recordtest.Run(t, func(name, text string) facts.File {
		file := data.PlatformIO(name, text)
		file.Facts = slices.DeleteFunc(file.Facts, func(fact facts.Fact) bool { return fact.Kind == facts.Key })
		return file
	}, "platformio.ini", platformIOCases)
}

func TestPlatformIOKeys(t *testing.T) {
	recordtest.Run(t, data.PlatformIO, "platformio.ini", []recordtest.Case{
		{Text: "[common]\np = 4\nq = 5\n[env:a]\nbuild_flags = ${common.p}", Want: "common.p=4; common.q=5?; env:a.build_flags=${common.p}"},
		{Text: "[env:a]\np = 4\nq = 1\n[env:b]\np = 5", Want: "env:a.p=4; env:a.q=1?; env:b.p=5"},
	})
}

func FuzzPlatformIO(f *testing.F) { recordtest.Fuzz(f, data.PlatformIO, platformIOCases) }

func TestYAMLValuesAreAtTheLiteral(t *testing.T) {
	const text = "é: \"a\u2028b\"\r\nü: &top !!int 20\r\nwifi: {'ö': 1, p: *top}\r\n"
	list := data.YAML("a.yaml", text).Facts
	last := list[len(list)-1]
	if want := strings.Index(text, "20\r"); last.Values[0].Extent != (facts.Extent{Start: want, End: want + 2}) || last.At.Start != strings.Index(text, "p: *") {
		t.Errorf("got %+v", last)
	}
}

func TestLimits(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("[", depth) + "4" + strings.Repeat("]", depth) }
	aliases, merges := "a0: &a0 [1, 2]\n", "a0: &a0 {p: 1}\n"
	for i := range 40 {
		aliases += fmt.Sprintf("a%d: &a%[1]d [*a%d, *a%[2]d]\n", i+1, i)
		merges += fmt.Sprintf("a%d: &a%[1]d {<<: [*a%d, *a%[2]d]}\n", i+1, i)
	}
	for name, c := range map[string]struct {
		read         facts.Reader
		text, reason string
	}{
		"JSON at the limit": {data.JSON, `{"p":` + nested(63) + "}", ""},
		"JSON":              {data.JSON, `{"p":` + nested(64) + "}", "limit of 64 levels"},
		"JSON, far past":    {data.JSON, nested(1 << 20), "limit of 64 levels"},
		"YAML at the limit": {data.YAML, "p: " + nested(63), ""},
		"YAML":              {data.YAML, "p: " + nested(64), "limit of 64 levels"},
		"YAML, far past":    {data.YAML, "p: " + nested(1<<20), "max depth"},
		"TOML at the limit": {data.TOML, "p = " + nested(63), ""},
		"TOML":              {data.TOML, "p = " + nested(64), "limit of 64 levels"},
		"TOML, far past":    {data.TOML, "p = " + nested(1<<20), "not valid TOML"},
		"aliases":           {data.YAML, aliases, "limit of 200,000 values"},
		"merges":            {data.YAML, merges, "limit of 200,000 values"},
	} {
		file := c.read("file", c.text)
		if c.reason == "" && recordtest.Describe(c.text, file) != "p=4" ||
			c.reason != "" && (len(file.Facts) > 0 || len(file.Problems) != 1 || !strings.Contains(file.Problems[0].Reason, c.reason)) {
			t.Errorf("%s: got %d facts and %v", name, len(file.Facts), file.Problems)
		}
	}
}

func TestPlatformIOPastItsLimitIsConditional(t *testing.T) {
	for environments, want := range map[int]bool{10: false, 1000: true} {
		var text strings.Builder
		text.WriteString("[env:e0]\nbuild_flags = -DP=1\n")
		for i := range environments {
			fmt.Fprintf(&text, "[env:e%d]\nextends = env:e%d\n", i+1, i)
		}
		if flag := data.PlatformIO("platformio.ini", text.String()).Facts[1]; flag.Name != "P" || flag.Conditional != want {
			t.Errorf("%d environments: got %+v", environments, flag)
		}
	}
}
