package firmware_test

import (
	"strings"
	"testing"
)

// The hunt for false passes: each of these sets 8 dBm or an unknown power, in a way that could be overlooked.
// Beside it stands a setting that fits, so that a radio without one cannot be what stops it.
func TestNoSpellingHidesASetting(t *testing.T) {
	const use = "void g() { Bluefruit.setTxPower(LEVEL); }\n"
	beside := func(name, text string) files { return files{"use.cpp": use, "a.h": "#define LEVEL 0\n", name: text} }
	linked := func(key string, firmware files) scenario { return scenario{device: link(key), files: firmware} }
	scenarios := []scenario{
		linked("dbm", cpp("dbm = 0; a = dbm = 8;")),
		linked("dbm", cpp("dbm = 0; (dbm) = 8;")),
		linked("dbm", cpp("dbm = 0; *dbm = 8;")),
		linked("dbm", cpp("dbm = 0; dbm[1] = 8;")),
		linked("dbm", cpp("dbm = 0; (*p).dbm = 8;")),
		linked("dbm", cpp("dbm = 0; ((Cfg *)p)->dbm = 8;")),
		linked("dbm", cpp("dbm = 0; if (x) dbm = 8; else dbm = 0;")),
		linked("dbm", cpp("dbm = 0; switch (x) { case 1: dbm = 8; }")),
		linked("dbm", cpp("for (dbm = 0; dbm < 9; ++dbm) {}")),
		linked("dbm", cpp("dbm = 0; int8_t &alias = dbm; alias = 8;")),
		linked("dbm", cpp("dbm = 0; std::swap(dbm, other);")),
		linked("dbm", cpp("dbm = 0; in >> dbm;")),
		linked("dbm", cpp("dbm = 0;", "R::R() : other(1), dbm(8) {}")),
		linked("dbm", cpp("dbm = 0;", "R::R() : dbm{8} {}")),
		linked("dbm", cpp("dbm = 0;", "void set(int dbm = 8);")),
		linked("dbm", cpp("dbm = 0;", "int a = 1, dbm = 8;")),
		linked("dbm", files{"a.py": "dbm = 0\nsetattr(cfg, 'dbm', 8)\n"}),
		linked("dbm", files{"a.py": "dbm = 0\nif far: dbm = 8\n"}),
		linked("dbm", files{"a.py": "dbm = 0\na = 1; dbm = 8\n"}),
		linked("dbm", files{"a.py": "dbm = 0\ndbm = 0 if near else \\\n  8\n"}),
		linked("dbm", files{"a.js": "let dbm = 0\ndbm = 4\n  + 4\n"}),
		linked("dbm", files{"a.ts": "let dbm: number = 0; cfg['dbm'] = 8"}),
		linked("dbm", files{"a.rs": "fn f() { let mut dbm = 0; dbm = match m { A => 8, _ => 0 }; }"}),
		linked("dbm", files{"a.rs": "fn f() { let c = C { dbm: 0 }; let c = C::new().dbm(8); }"}),
		linked("dbm", files{"a.yaml": "far: &far 8\na:\n  dbm: 0\nb:\n  dbm: *far\n"}),
		linked("dbm", files{"a.json": `{"a": {"dbm": 0}, "b": [{"d\u0062m": 8}], "c": {"dbm": {"max": 8}}}`}),
		linked("dbm", files{"a.toml": "dbm = 0\nfar = { dbm = 8 }\n"}),
		linked("DBM", files{"Makefile": "DBM := 0\nfar: DBM = 8\n"}),
		linked("DBM", files{"a.sh": "DBM=0\nDBM=$((DBM + 8))\n"}),
		linked("DBM", files{"CMakeLists.txt": "set(DBM 0)\nmath(EXPR DBM \"4 + 4\")\n"}),
		linked("set", cpp("set(0); this->set<1>(8);")),
		linked("set", cpp("set(0); p->Base::set(8);")),
		linked("set", files{"a.py": "set(0)\nset(dbm=8)\n"}),
		linked("set", files{"a.py": "set(0)\nset(*args)\n"}),
		linked("set", files{"a.js": "set(0); set.call(r, 8)"}),
		linked("set", files{"a.js": "set(0); r?.set?.(8)"}),
	}
	for _, firmware := range []files{
		cpp("Bluefruit.setTxPower(010);"), cpp("Bluefruit.setTxPower(0b1000);"), cpp("Bluefruit.setTxPower('\\b');"), cpp("Bluefruit.setTxPower(1 << 3);"),
		cpp("Bluefruit.setTxPower((0, 8));"), cpp("Bluefruit.setTxPower(- -8);"), cpp("Bluefruit.setTxPower((int8_t)264);"), cpp("Bluefruit.setTxPower(-248);"),
		cpp("Bluefruit.setTxPower(4 - x);"), cpp("Bluefruit.setTxPower(4 - min(x, 0));"), cpp("Bluefruit.setTxPower(abs(-8));"), cpp("Bluefruit.setTxPower(sizeof(long));"),
		cpp("Bluefruit.setTxPower(A * 2);", "#define A 6 + 1"), cpp("Bluefruit.setTxPower(J(0, x8));", "#define J(a, b) a##b"),
		cpp("Bluefruit.setTxPower(A);", "#define A 0", "#undef A", "#define A 8"),
		cpp("auto &ble = Bluefruit; ble.setTxPower(8);"), cpp("(&Bluefruit)->setTxPower(8);"), cpp("ble->setTxPower(8);", "AdafruitBluefruit *ble;"),
		cpp("BLE.setTxPower(8);", "#define BLE Bluefruit"), cpp("Bluefruit /* radio */ . /* far */ setTxPower(8);"),
		cpp("char c = '\"'; Bluefruit.setTxPower(8); c = '\"';"), cpp("puts(\"/*\"); Bluefruit.setTxPower(8); puts(\"*/\");"),
		cpp("\n#if 0\n#else\nBluefruit.setTxPower(8);\n#endif"), cpp("\n#if 0\n#elif FAR\nBluefruit.setTxPower(8);\n#endif"), cpp("\n#if 0 + FAR\nBluefruit.setTxPower(8);\n#endif"),
		cpp("sd_ble_gap_tx_power_set(ARGS);", "#define ARGS 1, 0, 8"), cpp("", "#define SET(...) sd_ble_gap_tx_power_set(__VA_ARGS__)"),
		cpp("CALL(sd_ble_gap_tx_power_set, 1, 0, 8);"), cpp("(*NRF_RADIO).TXPOWER = 8;"), cpp("NRF_RADIO->TXPOWER\n=\n8;"),
		cpp("esp_ble_tx_power_set(t, (esp_power_level_t)(ESP_PWR_LVL_N0 + 3));"), cpp("esp_ble_tx_power_set(t, min(ESP_PWR_LVL_P9, x));"),
		{"a.cpp": "TEST(a, b) { Bluefruit.setTxPower(8); }"}, {"a.c": "int f(a) int a; { sd_ble_gap_tx_power_set(LEVEL_8); }"},
		{"a.cpp": "struct S { S() try { sd_ble_gap_tx_power_set(far); } catch (...) {} };"}, {"a.c": "#define FAR uint32_t e = sd_ble_gap_tx_power_set(far)"},
		{"a.py": "P = 0\ndef f():\n    global A, P\n    P = get()\nble_phy_txpwr_set(P)\n"}, {"a.py": "P = 0\ndef f():\n    global A\n    global P\n    P += 8\nble_phy_txpwr_set(P)\n"},
		cpp("// \x95\x5c\nBluefruit.setTxPower(8);"), cpp("Bluefruit.setTxPower(P);", "#define P 0 // \x95\x5c\r", "#define P 8"),
		{"a.inc": "sd_ble_gap_tx_power_set(far)"}, {"a.go": "func f() { C.sd_ble_gap_tx_power_set(1, 0, far) }"},
		{"a.rs": "use ble::TxPower::*; fn f() { let c = C { p: Plus8dBm }; }"},
		{"b.conf": "  " + zephyr + "_PLUS_8 = y"}, {"b.conf": zephyr + "_PLUS_8=Y"}, {"b.conf": zephyr + "_PLUS_8=yes"}, {"b.conf": zephyr + "_ANTENNA=0x8"},
		{"b.conf": zephyr + "_MAX=y"}, {"b.conf": "APP_TX_POWER\u00a0= 8"},
		{"Kconfig": "config FAR\n\tbool\n\tselect BT_CTLR_TX_PWR_PLUS_8\n"}, {"Kconfig.defconfig": "config BT_CTLR_TX_PWR_PLUS_8\n\tdefault y if FAR\n"},
		{"sysbuild.cmake": "set_config_bool(hci_ipc " + zephyr + "_PLUS_8 y)"}, {"CMakeLists.txt": "set(hci_ipc_" + zephyr + "_PLUS_8 y CACHE INTERNAL \"\")"},
		{"CMakePresets.json": `{"cacheVariables": {"` + zephyr + `_PLUS_8": "y"}}`}, {"sample.yaml": "tests:\n  far:\n    extra_configs:\n      - " + zephyr + "_PLUS_8=y\n"},
		{"a.sh": "echo " + zephyr + "_PLUS_8=y >> prj.conf"}, {"a.sh": "cat >> prj.conf <<E\n" + zephyr + "_PLUS_8=y\nE\n"}, {"a.bat": "west build -- -D" + zephyr + "_PLUS_8=y\r\n"},
		beside("b.hpp", "enum class L : int8_t { LEVEL = 8 };"), beside("b.h", "#  define\tLEVEL\t8"), beside("b.h", "#define \\\n LEVEL 8"),
		beside("b.h", "static const int A = 1,\n  LEVEL = 8;"), beside("b.h", "#define /* far */ LEVEL 8"), beside("b.h.in", "#define LEVEL @FAR@"), beside("b.h.in", "#cmakedefine LEVEL 8"),
		beside("meson.build", "add_project_arguments('-DLEVEL=8', language: 'c')"), beside("build.rs", `fn main() { cc.define("LEVEL", "8"); }`),
		beside("a.uvprojx", "<Define>NRF52 LEVEL=8</Define>"), beside("a.emProject", `c_preprocessor_definitions="NRF52;LEVEL=8;X"`),
		beside("b.py", "f = '-DLEVEL=1' + digits"), beside("build_opt.h", "-DLEVEL=8"), beside("mbed_app.json", `{"macros": ["LEVEL=8"]}`), beside("Makefile", "DEFS += LEVEL=8\nCFLAGS += $(addprefix -D,$(DEFS))"),
		beside("platformio.ini", "[env:a]\nbuild_flags = '-D LEVEL=(4 + 4)'"), beside("platformio.ini", "[env:a]\nbuild_flags = -DLEVEL=${sysenv.P}"),
	} {
		scenarios = append(scenarios, scenario{files: firmware})
	}
	for _, s := range scenarios {
		s.files["fits.c"] = "void fits() { ble_phy_txpwr_set(0); }"
		got := describe(check(t, tree(t, scanned+ble(4, s.device), s.files)))
		if _, findings, _ := strings.Cut(got, "|"); findings == "" || strings.Contains(findings, "invalid") || strings.Contains(findings, `unreadable at "`) {
			delete(s.files, "fits.c")
			t.Errorf("%q gives %s", s.files, got)
		}
	}
}
