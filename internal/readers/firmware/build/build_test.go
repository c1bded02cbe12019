package build_test

import (
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/readers/firmware/build"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/record/recordtest"
)

var flagCases = []recordtest.Case{
	{Text: "cc -DA=1 -D B=2 -DC -UD -U E a-DF=1", Want: "#A=1; #B=2; #C; -D; -E"},
	{Text: `"-DA=1" '-DB=2' -D"C=3" -D 'D=4' -DE="5" -DF=\"6\"`, Want: "#A=1; #B=2; #C=3; #D=4; #E=5; #F=6"},
	{Text: `-DA=(1 + 2) "-DB=1 + 2" -DC='1 + 2' "-DD=1 -DE=2 -g" -DF=1 > log`, Want: "#A=(1 + 2); #B=1 + 2; #C=1 + 2; #D=1; #E=2; #F=1"},
	{Text: `["-D", "A=1", "-DB=2"]`, Want: "#A=1; #B=2"},
	{Text: "-Wp,-DA=1,-DB=2 -DC=1,2 -DD=1;-DE=2", Want: "#A=1; #B=2; #C=1,2; #D=1; #E=2"},
	{Text: "-DA:STRING=8 -Dipc-radio_CONFIG_B=y", Want: "#A=8; #ipc-radio_CONFIG_B=y"},
	{Text: `-DCMAKE_C_FLAGS="-g -DA=1"`, Want: "#CMAKE_C_FLAGS=-g -DA=1; #A=1"},
	{Text: "-DA=$(shell echo 1) -DB=${x.y} -DC=1<<2", Want: "#A=$(shell echo 1); #B=${x.y}; #C=1<<2"},
	{Text: `-DA= -DB=1"$X" -DC="1"0 "-DD="$X`, Want: `#A=!A; #B=!1"$X"; #C=!1"0; #D=!"$X`},
	{Text: "-DA=1\\\n0 -DB=2\\\n -DC=3\\n-DD=4", Want: `#A=!1\; #B=2; #C=3; #D=4`},
	{Text: "-DA$X=1 -DF(x)=1 -D1=2", Want: ""},
}

func flags(_, text string) facts.File {
	return facts.File{Facts: build.Flags(text, facts.Extent{End: len(text)})}
}

func TestFlags(t *testing.T) { recordtest.Run(t, flags, "", flagCases) }

func FuzzFlags(f *testing.F) { recordtest.Fuzz(f, flags, flagCases) }

var cmakeCases = []recordtest.Case{
	{Text: "add_definitions(-DP=10 -D Q=2) # -DDEAD=30\n#[=[ DEAD ]] DEAD\n]=]", Want: "#P=10; #Q=2"},
	{Text: "SET (P 17)\nset(Q \"4\" CACHE STRING \"DEAD\")\nset(R 1 2 PARENT_SCOPE)\nset(ENV{S} [[3]])", Want: "P=17; Q=4; R=1|2; S=3"},
	{Text: `set(CONFIG_P 8 CACHE INTERNAL "")`, Want: "#CONFIG_P=8"},
	{Text: "target_compile_definitions(app PRIVATE P=4 \"Q=1 + 2\" -DR=${X} S T=(1 + 2) # DEAD\n)", Want: "#P=4; #Q=1 + 2; #R=${X}; #S; #T=(1 + 2)"},
	{Text: "add_compile_definitions($<$<CONFIG:Debug>:P=3> $<IF:${A},Q=1,Q=20>)", Want: "#P=3?; #Q=1?; #Q=20?"},
	{Text: `set_property(TARGET a PROPERTY COMPILE_DEFINITIONS "P=1;Q=2")`, Want: "#P=1; #Q=2"},
	{Text: "zephyr_compile_definitions_ifdef(CONFIG_DEAD P=4)", Want: "#P=4?"},
	{Text: "list(APPEND DEFS P=4)", Want: "DEFS=!P=4; #P=4?"},
	{Text: `set(CMAKE_C_FLAGS "-g -DP=4")`, Want: "CMAKE_C_FLAGS=-g -DP=4; #P=4"},
	{Text: "if(DEAD AND (B))\nset(P 1)\nelseif(DEAD)\nset(P 2)\nelse()\nset(P 3)\nset(Q 3)\nendif()", Want: "P=1; P=2; P=3; Q=3?"},
	{Text: "function(f)\nset(P 1)\nreturn()\nendfunction()\nset(Q 1)\nif(A)\nreturn()\nendif()\nset(R 1)", Want: "P=1?; Q=1; R=1?"},
	{Text: "foreach(LIVE 1 20)\nset(P ${LIVE})\nendforeach()", Want: "P=${LIVE}?"},
	{Text: `set("")`, Want: ""},
	{Text: "set(P 1)\nunset(P)\nadd_definitions(-DQ=1)\nremove_definitions(-DQ=1)", Want: "P=1?; -P; #Q=1?; -Q"},
	{Text: "math(EXPR P \"${A} + 2\")\nmath(EXPR Q \"010\")", Want: "P=${A} + 2; Q=!010"},
	{Text: "option(A \"DEAD\" ON)\noption(B \"b\")\nmessage(STATUS \"-DDEAD=1\")", Want: "A=ON; B=OFF"},
	{Text: "set(P 1)\nset(LIVE \"2", Want: "P=1; problem"},
}

func TestCMake(t *testing.T) { recordtest.Run(t, build.CMake, "CMakeLists.txt", cmakeCases) }

func FuzzCMake(f *testing.F) { recordtest.Fuzz(f, build.CMake, cmakeCases) }

var makeCases = []recordtest.Case{
	{Text: "P = 4 # DEAD\nQ:=5\nexport R ?= $(Q)\noverride S ::= 6\nexport DEAD", Want: "P=4; Q=5; R=$(Q); S=6"},
	{Text: "P += 4\nQ != echo 5\nR =", Want: "P=!4; Q=!echo 5; R=!R"},
	{Text: "F += -DP=4 \\\n\t-DQ=5\nG = R=6", Want: "F=!-DP=4 \\\n\t-DQ=5; #P=4; #Q=5; G=R=6; #R=6"},
	{Text: "ifeq ($(DEAD),1)\n\tP = 1\nelse ifdef DEAD\nP = 2\nelse\nP = 3\nQ = 3\nendif", Want: "P=1; P=2; P=3; Q=3?"},
	{Text: "ifdef A\nP = 1\nelse ifdef B\nP = 2\nendif", Want: "P=1?; P=2?"},
	{Text: "all: a\n\t@cc -DP=4 # DEAD\nQ = 1", Want: "$cc=-DP=4?; #P=4?; Q=1"},
	{Text: "debug: P = 20\nall: ; make Q=2", Want: "P=20?; $make=Q=2?; Q=2?"},
	{Text: "define T\nP = 4\nendef\n$(info -DDEAD=1)", Want: "T=!T; P=4?"},
	{Text: "P = 1\nundefine P", Want: "P=1?; -P"},
	{Text: "F = $(if $(A),-DP=4)", Want: "F=$(if $(A),-DP=4); #P=4?"},
	{Text: "F = -DP=4\nG = $(filter-out -DP=%,$(F))", Want: "F=-DP=4?; #P=4?; G=$(filter-out -DP=%,$(F))?; #P=%,$(F)?"},
	{Text: "$(eval LIVE = 4)\n$(A)_LIVE = 4\nP = a\\#LIVE", Want: `P=a\#LIVE`},
}

func TestMake(t *testing.T) { recordtest.Run(t, build.Make, "Makefile", makeCases) }

func FuzzMake(f *testing.F) { recordtest.Fuzz(f, build.Make, makeCases) }

var shellCases = []recordtest.Case{
	{Text: "#!/bin/sh\nsudo /sbin/iw dev \"$IF\" set \\\n txpower fixed 2000 2>&1 >log # DEAD", Want: "$iw=dev|$IF|set|txpower|fixed|2000"},
	{Text: "P=4; export Q=\"5\" DEAD\nR=6 run a#LIVE", Want: `P=4; $export=Q="5"|DEAD; Q=5; R=6?; $run=a#LIVE`},
	{Text: "P+=1\nQ=1\"0\"\nR=`cat f`\nS=(1 2)\nT=$((S * 100))", Want: "P=!1; Q=!1\"0\"; R=!`cat f`; S=1 2; T=$S * 100"},
	{Text: "uci set wireless.@wifi-device[0].txpower='20'", Want: "$uci=set|wireless.@wifi-device[0].txpower='20'; wireless.@wifi-device[0].txpower=20"},
	{Text: "nvram set 0:maxp=80\nnvram unset q", Want: "$nvram=set|0:maxp=80; 0.maxp=80; $nvram=unset|q; -q"},
	{Text: "west build -- -Dhci_ipc_CONFIG_A=y -D P=4", Want: "$west=build|--|-Dhci_ipc_CONFIG_A=y|-D|P=4; #hci_ipc_CONFIG_A=y; #P=4"},
	{Text: "F=\"-DP=4 -g\"\nG=(\n-DQ=5 # DEAD\n)", Want: "F=-DP=4 -g; #P=4; G=-DQ=5 # DEAD; #Q=5"},
	{Text: "if a; then P=1; elif b; then P=2; else P=3; Q=3; fi", Want: "$a?; P=1; $b?; P=2; P=3; Q=3?"},
	{Text: "a && P=1\nb ||\n Q=1\nR=1", Want: "$a; P=1?; $b; Q=1?; R=1"},
	{Text: "a && if b; then P=1; else P=2; fi", Want: "$a; $b?; P=1?; P=2?"},
	{Text: "case $A in\n a|b) P=1;;\n *) P=2;;\nesac\nQ=1", Want: "$case=$A|in?; $a?; P=1?; P=2?; Q=1"},
	{Text: "f() {\n P=1\n}\nfunction g { Q=1; }\n(R=1)\nS=1", Want: "P=1?; Q=1?; R=1?; S=1"},
	{Text: "for P in 1 20; do a; done", Want: "$for=P|in|1|20; P=1|20?; $a?"},
	{Text: "P=1\nunset P", Want: "P=1?; $unset=P; -P"},
	{Text: "P=1 | Q=2\nR=3 &\nS=4", Want: "P=1?; Q=2?; R=3?; S=4"},
	{Text: "P=$((DEAD + 1))\nQ=$((LIVE++))", Want: "P=$DEAD + 1; Q=$LIVE++"},
	{Text: "a && exit 0\nP=1", Want: "$a; $exit=0?; P=1?"},
	{Text: "cat <<'E' >prj.conf\nCONFIG_P=8\n#define LIVE 1\nit's\nE\nQ=1", Want: "$cat; #CONFIG_P=8?; Q=1"},
	{Text: "echo \"P=$P\"\necho CONFIG_A=y >> prj.conf", Want: "$echo=P=$P; $echo=CONFIG_A=y; #CONFIG_A=y?"},
	{Text: "((LIVE <<= 1))\nP=$(a \"$(b \")\")\")", Want: `P=!$(a "$(b ")")")`},
	{Text: "P=1\nLIVE=\"2", Want: "P=1; problem"},
}

func TestShell(t *testing.T) { recordtest.Run(t, build.Shell, "a.sh", shellCases) }

func FuzzShell(f *testing.F) { recordtest.Fuzz(f, build.Shell, shellCases) }

var uciCases = []recordtest.Case{
	{Text: "config wifi-device 'radio0' # DEAD\n\toption txpower '27'\n\t# option DEAD 1\n\tlist \"p\" 4", Want: "wireless.radio0.txpower=27; wireless.radio0.p=4"},
	{Text: "config d a\n option p 1\n option p 2\n option q 1\nconfig d\n option q 2\nconfig other", Want: "wireless.a.p=1?; wireless.a.p=2?; wireless.a.q=1; wireless.d.q=2"},
	{Text: "config d\n option p '1'0\n option q ''\n option LIVE\n option LIVE '2", Want: "wireless.d.p=!'1'0; wireless.d.q=!q"},
}

func TestUCI(t *testing.T) { recordtest.Run(t, build.UCI, "etc/config/wireless", uciCases) }

func FuzzUCI(f *testing.F) { recordtest.Fuzz(f, build.UCI, uciCases) }

var nvramCases = []recordtest.Case{
	{Text: "#DEAD=0x60\nmaxp2ga0=0x50\nmaxp5ga0=74,74,78 # DEAD\n// DEAD", Want: "maxp2ga0=0x50; maxp5ga0=74,74,78"},
	{Text: "0:maxp=1\nsb/1/maxp=2\np: 3\nq := \"4\"\nr=", Want: "0.maxp=1; sb.1.maxp=2; p=3; q=4; r=!r"},
	{Text: "p=1,\n2\nq=3", Want: "p=1,|2; q=3"},
	{Text: "CONFIG_P=4\n-DQ=5\nb.flags=-DR=6", Want: "#CONFIG_P=4; #Q=5; b.flags=-DR=6; #R=6"},
	{Text: "<LIVE>20</LIVE>\nLIVE 4\nLIVE == 4\n#define LIVE 4", Want: ""},
}

func TestNVRAM(t *testing.T) { recordtest.Run(t, build.NVRAM, "nvram.txt", nvramCases) }

func FuzzNVRAM(f *testing.F) { recordtest.Fuzz(f, build.NVRAM, nvramCases) }

func TestDeepConditionsAreConditional(t *testing.T) {
	for depth, want := range map[int]bool{64: false, 65: true} {
		text := strings.Repeat("ifdef A\nP = 1\nelse\n", depth) + "P = 2\n" + strings.Repeat("endif\n", depth)
		if got := build.Make("Makefile", text).Facts[0].Conditional; got != want {
			t.Errorf("%d levels: conditional is %v", depth, got)
		}
	}
}

func TestDeepWordIsAProblem(t *testing.T) {
	for depth, want := range map[int]int{64: 0, 65: 1} {
		text := "P=" + strings.Repeat("$(", depth) + strings.Repeat(")", depth)
		if got := build.Shell("a.sh", text).Problems; len(got) != want {
			t.Errorf("%d levels: got %v", depth, got)
		}
	}
}
