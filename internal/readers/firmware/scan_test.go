package firmware_test

import "testing"

func TestEachWayToWriteACall(t *testing.T) {
	device := scanned + ble(4)
	const high = "8 drift | drift at 8"
	try(t, []scenario{
		{device, cpp("Bluefruit.setTxPower(4);"), "4 ok"},
		{device, cpp("Bluefruit\n  .setTxPower (\n  8 /* dBm */\n);"), high},
		{device, cpp("Bluefruit.setTxPower(\\\n8);"), high},
		{device, cpp("APP_ERROR_CHECK(sd_ble_gap_tx_power_set(ROLE, g(1, 2), +8));"), high},
		{device, cpp("if (::sd_ble_gap_tx_power_set(ROLE, 0, (int8_t)(8)) != 0) return;"), high},
		{device, cpp("(void)sd_ble_gap_tx_power_set(ROLE, 0, x ? 8 : -4);"), high},
		{device, cpp("return Bluefruit.setTxPower(levels[x]);", "static const int8_t levels[] = {-4, 8, 0};"), high},
		{device, cpp("later([] { Bluefruit.setTxPower(8); });"), high},
		{device, cpp("FAR();", "#define FAR() do { Bluefruit.setTxPower(8); } while (0)"), high},
		{device, files{"a.c": "static int r = sd_ble_gap_tx_power_set(8);"}, high},
		{device, files{"sketch.INO": "void setup(){Bluefruit.setTxPower(8);}"}, high},
		{device, files{"a.inc": "Bluefruit.setTxPower(8);"}, high},
		{device, files{"a.h.in": "void f() { Bluefruit.setTxPower(8); }"}, high},
		{device, files{"a.rs": "fn f() { let r = unsafe { raw::sd_ble_gap_tx_power_set(1, 0, 8i8) }; }"}, "8 drift | drift at 8i8"},
		{device, cpp("Bluefruit.setTxPower(std::min(x, 4)); Bluefruit.setTxPower(constrain(x, -40, 8));"), "4 ok, 8 drift | drift at 8"},
		{device, cpp("Bluefruit.setTxPower(max(x, 4));"), "? unreadable | unreadable at max(x, 4)"},
		{device, cpp("Bluefruit.setTxPower(\n#if FAR\n8\n#else\n0\n#endif\n);"), "? unreadable | unreadable at 8 #else 0"},
		{scanned + wifi(8), files{"a.yaml": "esphome:\n  on_boot:\n    - lambda: WiFi.setOutputPower(20);\n"}, "20 drift | drift at 20"},
		{scanned + wifi(8), files{"a.yaml": "a:\n  lambda: |-\n    // WiFi.setOutputPower(20);\n    esp_wifi_set_max_tx_power(id(p).state);\n"}, "? unreadable | unreadable at id(p).state"},
		{scanned + wifi(8), files{"a.yaml": "substitutions:\n  output_power: '9'\nwifi:\n  output_power: ${output_power}dB\n"}, "9 drift | drift at 9"},
		{device, files{"build.yaml": "include:\n  - board: tag\n    cmake-args: -D" + zephyr + "_PLUS_8=y\n"}, "8 drift | drift at " + zephyr + "_PLUS_8=y"},
		{device, files{"gen.py": "out.write('" + zephyr + "_PLUS_8=y')\n"}, "? unreadable | unreadable at y')"},
		{device, files{"a.patch": "--- a/prj.conf\n+++ b/prj.conf\n+" + zephyr + "_PLUS_8=y\n"}, "? unreadable | unreadable at y"},
		{device, cpp("Bluefruit.setTxPower(RF_POWER_1);", "#define RF_POWER_1 8"), high},
		{scanned + wifi(8), cpp("WiFi.setTxPower(WIFI_POWER_8_5dBm);"), "8.5 drift | drift at WIFI_POWER_8_5dBm"},
		{scanned + wifi(8), cpp("WiFi.setTxPower(wifi_power_t::WIFI_POWER_7dBm);"), "7 ok"},
		{scanned + wifi(8), cpp("esp_wifi_set_max_tx_power(DBM * 4);", "#define DBM 9"), "9 drift | drift at 9"},
		{scanned + wifi(8), files{"main.py": "import os\nos.system('iw dev wlan0 set txpower fixed 2000')\n"}, "20 drift | drift at 2000"},
		{scanned + wifi(8), files{"main.py": "run(['iw', 'dev', d, 'set', 'txpower', 'fixed', '2000'])\n"}, "20 drift | drift at 2000"},
		{scanned + wifi(8), files{"main.py": "os.system('iw dev wlan0 set txpower fixed 2' + zeros)\n"}, "? unreadable | unreadable at 2' +"},
		{scanned + wifi(8), files{"up.sh": "P=2000\nsudo /sbin/iw dev wlan0 \\\n set txpower fixed \"$P\"\n"}, "20 drift | drift at 2000"},
		{scanned + wifi(8), files{"up.service": "[Service]\nExecStart=/sbin/iw wlan0 set txpower limit 900\n"}, "9 drift | drift at 900"},
		{scanned + wifi(8), files{"boot.py": "LOW = const(8)\nsta.config(\n  pm=0,\n  txpower = LOW + 1)\n"}, "9 drift | drift at 8"},
	})
}

func TestASinkThatIsNotCalledByItsNameIsUnknown(t *testing.T) {
	device := scanned + wifi(8)
	const unknown = "? unreadable | unreadable at esp_wifi_set_max_tx_power"
	try(t, []scenario{
		{device, cpp("auto set = esp_wifi_set_max_tx_power; set(80);"), unknown},
		{device, cpp("later(&esp_wifi_set_max_tx_power, 80);"), unknown},
		{device, cpp("SET(80);", "#define SET esp_wifi_set_max_tx_power"), unknown},
		{device, cpp("(esp_wifi_set_max_tx_power)(80);"), unknown},
		{device, cpp("", "static const struct ops o = { .set = esp_wifi_set_max_tx_power };"), unknown},
		{device, cpp("SET(80);", "#define SET(p) esp_wifi_set_max_tx_power(p)"), "? unreadable | unreadable at p"},
		{scanned + wifi(8, link("SET", "scale = 0.25")), cpp("SET(80);", "#define SET(p) esp_wifi_set_max_tx_power(p)"), "20 drift, 20 drift | drift at 80"},
		{scanned + lora(20), files{"a.cpp": "void f() { radio.begin(1, 2, 3, 4, 5, 6); }", "b.cpp": "SX1262 radio;", "c.cpp": "CC1101 radio;"}, "? unreadable | unreadable at 1, 2, 3, 4, 5, 6"},
		{scanned + lora(20), files{"a.cpp": "SX1262 radio; void f() { radio.begin(1, 2, 3, 4, 5, 6); }", "c.cpp": "CC1101 radio;"}, "6 ok"},
		{scanned + ble(0), cpp("NRF_RADIO->TXPOWER |= 4;"), "? unreadable | unreadable at NRF_RADIO->TXPOWER |= 4"},
		{scanned + ble(0), cpp("volatile uint32_t *r = &NRF_RADIO->TXPOWER;"), "? unreadable | unreadable at &NRF_RADIO->TXPOWER"},
		{scanned + ble(0), cpp("r->TXPOWER = 8;", "NRF_RADIO_Type *r;"), "8 drift | drift at 8"},
		{scanned + ble(0), cpp("NRF_RADIO_NS->TXPOWER = 8;"), "8 drift | drift at 8"},
	})
}

func TestWhatSetsNothingIsQuiet(t *testing.T) {
	for name, text := range map[string]string{
		"sdk.h": "#define HCI_OP_SET_TX_POWER 0x2D\nenum { ESP_PWR_LVL_P9 = 7, WIFI_POWER_19_5dBm = 78 };\n" +
			"esp_err_t esp_wifi_set_max_tx_power(int8_t power);\nextern \"C\" int ble_phy_txpwr_set(int);\n#define ESP_PWR_LVL_N14 ESP_PWR_LVL_N12\n",
		"sdk.c":    "int ble_phy_txpwr_set(int dbm)\n{\n return 0;\n}\n#if 0\nvoid f() { Bluefruit.setTxPower(8); }\n#endif\n",
		"sdk.cpp":  "int16_t Mine::setOutputPower(int8_t power) { return Base::setOutputPower(power); }",
		"log.c":    "void f() { LOG(\"esp_wifi_set_max_tx_power(80) failed\"); if (p == ESP_PWR_LVL_P9 || p >= (int8_t)ESP_PWR_LVL_P6) {} switch (p) { case ESP_PWR_LVL_P9: break; } }",
		"use.c":    "#if defined(CONFIG_BT_CTLR_TX_PWR_PLUS_8)\nint a = CONFIG_BT_CTLR_TX_PWR_DBM;\n#endif\nint b = IS_ENABLED(CONFIG_BT_CTLR_TX_PWR_PLUS_8);",
		"list.cpp": "void f() { std::sort(radios.begin(), radios.end(), a, b, c, d); int tx_power = 8; adv.tx_power = 9; }",
		"a.md":     "CONFIG_BT_CTLR_TX_PWR_PLUS_8=y", "README": "CONFIG_BT_CTLR_TX_PWR_PLUS_8=y", "a.html": "<p>Bluefruit.setTxPower(8);",
		"b.conf.orig": "CONFIG_BT_CTLR_TX_PWR_PLUS_8=y", "b.conf~": "CONFIG_BT_CTLR_TX_PWR_PLUS_8=y",
		"b.conf":       "# CONFIG_BT_CTLR_TX_PWR_PLUS_8=y\nCONFIG_BT_CTLR_TX_PWR_PLUS_4=n\nCONFIG_RADIO_POWER_PIN=4\nCONFIG_APP_TX_POWER_CONTROL=y",
		"blob":         "\x00\x01\x02\x00\x00\x00\x07sd_ble_gap_tx_power_set(8);",
		"a.py":         "'''sta.config(txpower=20)'''\n# wifi.radio.tx_power = 20\ntx_power = read()\n",
		"a.sh":         "# iw dev wlan0 set txpower fixed 2000\niw dev wlan0 info\n",
		"keywords.txt": "setOutputPower\tKEYWORD2\nWIFI_POWER_19_5dBm\tLITERAL1\n",
		"a.rs":         "use ble::TxPower::Plus8dBm;\nfn f(p: TxPower) -> i8 { match p { TxPower::Plus8dBm => 8, _ => 0 } }",
		"a.js":         "\xac\x00 BME280.setPower(true)",
	} {
		try(t, []scenario{{scanned + ble(0), files{"prj.conf": zephyr + "_0=y\n", name: text}, "0 ok"}})
	}
}

func TestConstantsAreFollowedThroughTheSources(t *testing.T) {
	device := scanned + ble(4)
	const call = "void f() { Bluefruit.setTxPower(LEVEL); }\n"
	const high, unknown = "8 drift | drift at 8", "? unreadable | unreadable at LEVEL"
	try(t, []scenario{
		{device, files{"a.cpp": call, "a.h": "#define LEVEL 0", "boards/b.h": "#define LEVEL 8"}, high},
		{device, files{"a.cpp": call, "a.h": "enum Level { LOW = 7, LEVEL };"}, "8 drift | drift at 7"},
		{device, files{"a.cpp": call, "a.h": "namespace rf { inline constexpr auto LEVEL = 8; }"}, high},
		{device, files{"a.cpp": call, "a.h": "#define LEVEL (10 - BACKOFF)\n#if A\n#define BACKOFF 6\n#else\n#define BACKOFF 2\n#endif"}, "8 drift | drift at 2"},
		{device, files{"a.cpp": "#ifndef LEVEL\n#define LEVEL 0\n#endif\n" + call, "platformio.ini": "[env:a]\nbuild_flags =\n  -D LEVEL=8\n"}, high},
		{device, files{"a.cpp": "#define LEVEL 0\n" + call, "other.cpp": "#define LEVEL 8"}, "0 ok"},
		{device, files{"a.cpp": call, "Makefile": "P ?= 8\nCFLAGS += -DLEVEL=$(P)\n"}, high},
		{device, files{"a.cpp": call, "CMakeLists.txt": "target_compile_definitions(app PRIVATE LEVEL=8)\n"}, high},
		{device, files{"a.cpp": call, "a.h": "#define LEVEL 0", "board.py": "flags = ['-DLEVEL=8']\n"}, high},
		{device, files{"a.cpp": call, "a.h": "#define LEVEL 0", "board.py": "env.Append(CPPDEFINES=[('LEVEL', 8)])\n"}, unknown},
		{device, files{"a.cpp": call, "a.h": "#define LEVEL 0", ".github/workflows/b.yml": "steps:\n  - run: make CFLAGS=-DLEVEL=8\n"}, high},
		{device, files{"a.cpp": call, "a.h": "#define LEVEL 0", "boards/a.json": `{"build": {"extra_flags": ["-DLEVEL=8"]}}`}, high},
		{device, files{"a.cpp": call, "a.h": "#define LEVEL 0", "boards.txt": "tag.build.extra_flags=-DLEVEL=8 -DX\n"}, high},
		{device, files{"a.cpp": call, "a.h": "#define LEVEL CONFIG_APP_DBM", "Kconfig": "config APP_DBM\n\tint\n\tdefault 8 if FAR\n\tdefault 0\n"}, high},
		{device, files{"a.cpp": call, "a.h": "#define LEVEL CONFIG_APP_TX_POWER", "prj.conf": "CONFIG_APP_TX_POWER=4\n"}, "4 ok"},
		{device, files{"a.cpp": call, "a.h": "#define LEVEL 0", "b.py": "LEVEL = 9\n", "b.js": "const LEVEL = 9; // \x00"}, "0 ok"},
		{device, files{"a.cpp": call}, unknown},
		{device, files{"a.cpp": call, "a.h": "#define LEVEL OTHER\n#define OTHER LEVEL"}, unknown},
		{device, files{"a.cpp": call, "a.h": "#define LEVEL 0", "b.c": "int8_t LEVEL = 8;"}, unknown},
		{device, files{"a.cpp": call, "a.h": "#define LEVEL 0", "b.h": "#define LEVEL 8 // \x00"}, unknown},
		{device, cpp("int8_t level = 0; read(&level); Bluefruit.setTxPower(level);"), "? unreadable | unreadable at level"},
		{device, cpp("const int8_t level = 4; Bluefruit.setTxPower(level);"), "4 ok"},
		{device, cpp("const int8_t level = x; Bluefruit.setTxPower(level);"), "? unreadable | unreadable at level"},
		{device, cpp("Bluefruit.setTxPower(x);", "const int x = 0;"), "? unreadable | unreadable at x"},
		{device, cpp("Bluefruit.setTxPower(LEVEL); Bluefruit.setTxPower(LEVEL);", "#define LEVEL 8"), "8 drift, 8 drift | drift at 8"},
	})
}

func TestEachSettingNeedsARadioAndEachRadioASetting(t *testing.T) {
	both := cpp("BLEDevice::setPower(ESP_PWR_LVL_P3); WiFi.setOutputPower(15);")
	try(t, []scenario{
		{scanned + ble(3) + wifi(15), both, "3 ok, 15 ok"},
		{scanned + ble(3), both, "3 ok, 15 unlinked | unlinked at setOutputPower"},
		{scanned + ble(3) + wifi(15) + lora(10), both, `3 ok, 15 ok | unset at radio "lora"`},
		{scanned + ble(3) + wifi(15) + lora(10, "firmware { default_dbm = 10 }"), both, "3 ok, 15 ok, 10 default"},
		{scanned + ble(3) + wifi(15) + lora(10, "firmware { default_dbm = 14 }"), both, "3 ok, 15 ok, 14 drift | drift at 14"},
		{scanned + radio("r", "band_mhz = [2402, 2480]", 3, nil), both, "3 ok, 15 drift | drift at 15"},
		{scanned + radio("r", "band_mhz = [5180, 5240]", 15, nil), both, "3 unlinked, 15 ok | unlinked at setPower"},
		{scanned + ble(0), files{"prj.conf": zephyr + "_0=y\nCONFIG_APP_TX_POWER=8\n"}, "0 ok, ? unlinked | unlinked at CONFIG_APP_TX_POWER"},
		{scanned + ble(0), files{"prj.conf": zephyr + "_0=y", "a.json": `{"radio": {"txPower": -4}}`}, "? unlinked, 0 ok | unlinked at txPower"},
		{scanned + ble(0), files{"prj.conf": zephyr + "_0=y", "a.dts": "&r { tx-power = <8>; };"}, "? unlinked, 0 ok | unlinked at tx-power"},
		{scanned + ble(0), files{"prj.conf": zephyr + "_0=y", "a.py": "f = '-DRADIO_TX_POWER=8'"}, "? unlinked, 0 ok | unlinked at RADIO_TX_POWER"},
		{scanned + ble(0), files{"prj.conf": zephyr + "_0=y\n" + zephyr + "_DYNAMIC_CONTROL=y"}, "0 ok | dynamic at " + zephyr + "_DYNAMIC_CONTROL=y"},
		{scanned + ble(0), cpp("Bluefruit.setTxPower(0); modem.setTxPower(20); beacon.setTxPower(-59);"), "0 ok, ? unlinked | unlinked at setTxPower"},
		{scanned + ble(0), cpp("Bluefruit.setTxPower(0); own.setTxPower(20);", "struct Own { void setTxPower(int p); };"), "0 ok"},
		{scanned + ble(0, link("P")), cpp("modem.setTxPower(P);", "#define P 0"), "0 ok"},
		{ble(0), both, ""},

		// A link claims a setting for its radio, and takes none from another kind.
		{
			scanned + wifi(15) + lora(30, link("setOutputPower", "offset_db = 10")),
			cpp("radio.setOutputPower(20); WiFi.setOutputPower(16);"), "30 ok, 16 drift | drift at 16",
		},
		{
			scanned + lora(10, link("near.setOutputPower")) + radio("far", "band_mhz = [903, 927]", 20, []string{link("far.setOutputPower")}),
			cpp("near.setOutputPower(10); far.setOutputPower(20); third.setOutputPower(11);"), "10 ok, 20 ok, 11 drift | drift at 11",
		},
		{scanned + lora(20, link("A", "offset_db = 10")), cpp("radio.setOutputPower(11);", "#define A 10"), "20 ok, 21 drift | drift at 11"},
	})
}

func TestASettingSaysWhetherItIsConditional(t *testing.T) {
	const call = "Bluefruit.setTxPower(0);"
	for statements, want := range map[string]bool{call: false, "if (x) " + call: true, "#ifdef LOW\n" + call + "\n#endif": true} {
		settings := check(t, tree(t, scanned+ble(0, "firmware { default_dbm = 0 }"), cpp(statements))).Devices[0].Settings
		if settings[0].Conditional != want || settings[1].Conditional {
			t.Errorf("%q: want %v, and false for the default", statements, want)
		}
	}
}
