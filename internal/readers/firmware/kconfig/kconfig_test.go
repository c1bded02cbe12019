package kconfig_test

import (
	"testing"

	"github.com/rflint/rflint/internal/readers/firmware/kconfig"
	"github.com/rflint/rflint/internal/readers/firmware/record/recordtest"
)

var configCases = []recordtest.Case{
	{Text: "CONFIG_A=y\nCONFIG_P=-4 # DEAD 8", Want: "#CONFIG_A=y; #CONFIG_P=-4"},
	{Text: "  CONFIG_P = 0x10", Want: "#CONFIG_P=0x10"},
	{Text: "# CONFIG_A is not set\n# CONFIG_DEAD=y\n#CONFIG_DEAD is not set", Want: "#CONFIG_A=n"},
	{Text: "CONFIG_A=y\n# CONFIG_A is not set", Want: "#CONFIG_A=y?; #CONFIG_A=n"},
	{Text: "hci_ipc_CONFIG_P=3\nipc-radio_CONFIG_P=4\nSB_CONFIG_Q=y", Want: "#hci_ipc_CONFIG_P=3; #ipc-radio_CONFIG_P=4; #SB_CONFIG_Q=y"},
	{Text: `CONFIG_S="a # LIVE"`, Want: "#CONFIG_S=a # LIVE"},
	{Text: `CONFIG_OPT="-O2 -DP=4"`, Want: "#CONFIG_OPT=-O2 -DP=4; #P=4"},
	{Text: "CONFIG_P=", Want: "#CONFIG_P=!CONFIG_P"},
	{Text: "power=4\nCONFIG_LIVE 4\nCONFIG_LIVE+=4", Want: "power=4"},
}

func TestConfig(t *testing.T) { recordtest.Run(t, kconfig.Config, "prj.conf", configCases) }

func FuzzConfig(f *testing.F) { recordtest.Fuzz(f, kconfig.Config, configCases) }

var menuCases = []recordtest.Case{
	{Text: "config P\n\tint \"DEAD\"\n\tdefault 8 # DEAD", Want: "~CONFIG_P=8"},
	{Text: "config P\n\tint\n\tdefault 8 if DEAD && \\\n\t\t!DEAD\n\tdefault OTHER", Want: "~CONFIG_P=8?; ~CONFIG_P=OTHER?"},
	{Text: "config P\n\tdefault -4 if A", Want: "~CONFIG_P=-4?"},
	{Text: "config P\n\tdefault 4\n\tdepends on DEAD", Want: "~CONFIG_P=4?"},
	{Text: "if DEAD\nconfig P\n\tdefault 4\nendif\nconfig Q\n\tdefault 5", Want: "~CONFIG_P=4?; ~CONFIG_Q=5"},
	{Text: "menu \"DEAD\"\n\tdepends on A\nmenu \"b\"\nconfig P\n\tdefault 4\nendmenu\nendmenu", Want: "~CONFIG_P=4?"},
	{Text: "configdefault P\n\tdefault 4", Want: "~CONFIG_P=4?"},
	{Text: "config A\n\tdef_bool y\nmenuconfig B\n\tdef_bool A && C\nconfig P\n\tdef_int (3)", Want: "~CONFIG_A=y; ~CONFIG_B=!A && C; ~CONFIG_P=3"},
	{Text: "config P\n\thex\n\tdefault 10", Want: "~CONFIG_P=0x10"},
	{Text: "config P\n\tdefault $(dt_node_int_prop_int,/a,b) if A", Want: "~CONFIG_P=$(dt_node_int_prop_int,/a,b)?"},
	{Text: "config A\n\tbool\n\tselect B if DEAD\n\timply C", Want: "~CONFIG_B=y?; ~CONFIG_C=y?"},
	{Text: "config P\n\tint\n\thelp\n\t  DEAD\n\n\t  default DEAD\n\t    if DEAD\n\tdefault 3", Want: "~CONFIG_P=3"},
	{Text: "config P\n\t---help---\nconfig Q\n\tdefault 3", Want: "~CONFIG_Q=3"},
	{Text: "config P\n\trange 10 20\n\tdefault 12", Want: "~CONFIG_P=12"},
	{Text: "config P\n\trange 10 20\n\tdefault 5", Want: "~CONFIG_P=5; ~CONFIG_P=10?"},
	{Text: "config P\n\trange 10 20\n\tdefault 25", Want: "~CONFIG_P=25; ~CONFIG_P=20?"},
	{Text: "config P\n\trange 10 20\n\tdefault Q", Want: "~CONFIG_P=Q?; ~CONFIG_P=10?"},
	{Text: "config P\n\tint\n\trange -40 8", Want: ""},
	{Text: "config P\n\toption env=\"X\"", Want: `~CONFIG_P=!env="X"?`},
	{Text: "choice DEAD\n\tdefault A if DEAD\n\tdefault B\nendchoice", Want: "~CONFIG_A=y?; ~CONFIG_B=y?"},
	{Text: "choice\n\tdefault B\nconfig A\n\tbool \"a\"\nconfig B\n\tbool \"b\"\nendchoice", Want: "~CONFIG_B=y"},
	{Text: "choice\nconfig A\n\tbool \"a\" if X\nconfig B\n\tbool \"b\"\nconfig C\n\tbool \"c\"\nendchoice", Want: "~CONFIG_A=y?; ~CONFIG_B=y"},
	{Text: "choice\n\tdefault B\nconfig A\n\tbool \"a\"\nif X\nconfig B\n\tbool \"b\"\nendif\nendchoice", Want: "~CONFIG_B=y?; ~CONFIG_A=y"},
	{Text: "TOP := 8\nconfig P\n\tdefault $(TOP)", Want: "TOP=8; ~CONFIG_P=$(TOP)?"},
	{Text: "config A\n\tset LIVE=20\nendif\ndefault LIVE", Want: ""},
}

func TestMenu(t *testing.T) { recordtest.Run(t, kconfig.Menu, "Kconfig", menuCases) }

func FuzzMenu(f *testing.F) { recordtest.Fuzz(f, kconfig.Menu, menuCases) }
