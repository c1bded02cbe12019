package catalogue

// otherRows holds the other vendors, languages and systems.
var otherRows = []Row{
	{
		Stack: "Silicon Labs", Form: Call, Names: []string{"sl_bt_system_set_tx_power"}, Argument: 2, Unit: tenthDBm, Kinds: BLE,
		Source: "Gecko SDK: sl_bt_api.h", Note: "radiated by its docs, and judged as conducted",
		Examples: []Example{c("sl_bt_system_set_tx_power(-30, 85, &low, &high);", "8.5"), c("sl_bt_system_get_tx_power_setting(&a, &b, &c, &d, &e);", "")},
	},
	{
		Stack: "Silicon Labs", Form: Symbol, Names: []string{"SL_BT_CONFIG_MAX_TX_POWER"}, Unit: tenthDBm, Kinds: BLE,
		Source:   "Gecko SDK: sl_bluetooth_config.h",
		Examples: []Example{{"a.h", "#define SL_BT_CONFIG_MAX_TX_POWER (80)", "8"}, {"a.h", "#define SL_BT_CONFIG_MIN_TX_POWER (-30)", ""}},
	},
	{
		Stack: "Silicon Labs", Form: Call, Names: []string{"RAIL_SetTxPowerDbm", "sl_rail_set_tx_power_dbm"}, Argument: 2, Unit: tenthDBm, Kinds: Any,
		Source:   "Gecko SDK: rail.h; Simplicity SDK: sl_rail.h",
		Examples: []Example{c("RAIL_SetTxPowerDbm(handle, 100);", "10"), c("x = RAIL_GetTxPowerDbm(handle);", "")},
	},
	{
		Stack: "Silicon Labs", Form: Call, Names: []string{"RAIL_SetTxPower"}, Argument: 2, Unit: index, Kinds: Any,
		Source:   "Gecko SDK: rail.h",
		Examples: []Example{c("RAIL_SetTxPower(handle, 252);", "?"), c("x = RAIL_GetTxPower(handle);", "")},
	},
	{
		Stack: "Silicon Labs", Form: Call, Names: []string{"emberSetRadioPower"}, Argument: 1, Unit: dBm, Kinds: IEEE802154,
		Source: "EmberZNet: the function's header comment", Note: "rounds up to a step of the chip",
		Examples: []Example{c("emberSetRadioPower(19);", "19"), c("x = emberGetRadioPower();", "")},
	},

	{
		Stack: "TI", Form: Call, Names: []string{"HCI_EXT_SetTxPowerCmd"}, Argument: 1, Unit: index, Kinds: BLE,
		Source:   "TI BLE stack: hci.h",
		Examples: []Example{c("HCI_EXT_SetTxPowerCmd(HCI_EXT_TX_POWER_5_DBM); HCI_EXT_SetTxPowerCmd(2);", "5 ?"), c("g(HCI_EXT_SET_TX_POWER);", "")},
	},
	{
		Stack: "TI", Form: Level, Names: []string{"HCI_EXT_TX_POWER_*"}, Kinds: BLE,
		Source:   "TI BLE stack: hci.h",
		Examples: []Example{c("g(HCI_EXT_TX_POWER_MINUS_21_DBM);", "-21"), {"hci.h", "#define HCI_EXT_TX_POWER_5_DBM LL_EXT_TX_POWER_5_DBM", ""}},
	},
	{
		Stack: "ST", Form: Call, Names: []string{"aci_hal_set_tx_power_level"}, Argument: 2, Unit: index, Kinds: BLE,
		Source:   "stm32-mw-wpan: ble/stack/include/auto/ble_hal_aci.h",
		Examples: []Example{c("aci_hal_set_tx_power_level(1, 0x19);", "?"), {"a.h", "tBleStatus aci_hal_set_tx_power_level(uint8_t High, uint8_t Level);", ""}},
	},
	{
		Stack: "Telink", Form: Call, Names: []string{"rf_set_power_level_index"}, Argument: 1, Unit: index, Kinds: Any,
		Source:   "Telink 825x SDK: drivers/8258/rf_drv.h",
		Examples: []Example{c("rf_set_power_level_index(RF_POWER_P10p46dBm); rf_set_power_level_index(63);", "10.46 ?"), {"a.h", "void rf_set_power_level_index(RF_PowerTypeDef level);", ""}},
	},
	{
		Stack: "Telink", Form: Level, Names: []string{"RF_POWER_*", "RF_POWER_INDEX_*"}, Kinds: Any,
		Source:   "Telink 825x SDK: drivers/8258/rf_drv.h",
		Examples: []Example{c("level = RF_POWER_N25p18dBm;", "-25.18"), c("g(RF_POWER_OFF);", "")},
	},

	{
		Stack: "Rust", Form: Level, Names: []string{"TxPower.*"}, Kinds: Any,
		Source: "nrf-softdevice: src/ble/types.rs; trouble: host/src/advertise.rs",
		Examples: []Example{
			{"a.rs", "fn f() { g(TxPower::Plus8dBm, TxPower::ZerodBm, ble::TxPower::Minus40dBm); }", "8 0 -40"},
			{"a.rs", "pub enum TxPower { Minus40dBm = -40, Plus8dBm = 8 }", ""},
		},
	},
	{
		Stack: "ESPHome", Form: Key, Names: []string{"wifi.output_power"}, Language: "yaml", Unit: dBm, Kinds: WiFi,
		Source:   "esphome: components/wifi/__init__.py",
		Examples: []Example{{"a.yaml", "wifi:\n  output_power: 8.5dB", "8.5"}, {"a.yaml", "wifi:\n  power_save_mode: none", ""}},
	},
	{
		Stack: "ESPHome", Form: Key, Names: []string{"esp32_ble_beacon.tx_power"}, Language: "yaml", Unit: dBm, Kinds: BLE,
		Source:   "esphome: components/esp32_ble_beacon/__init__.py",
		Examples: []Example{{"a.yaml", "esp32_ble_beacon:\n  tx_power: 3dBm", "3"}, {"a.yaml", "esp32_ble_beacon:\n  measured_power: -59", ""}},
	},
	{
		Stack: "MicroPython", Form: Field, Names: []string{"txpower"}, Language: "python", Beside: []string{"config("}, Unit: dBm, Kinds: WiFi,
		Source:   "micropython: docs/library/network.WLAN.rst",
		Examples: []Example{{"boot.py", "sta.config(txpower=8.5)", "8.5"}, {"boot.py", "txpower = sta.config('txpower')", ""}},
	},
	{
		Stack: "CircuitPython", Form: Field, Names: []string{"wifi.radio.tx_power"}, Language: "python", Unit: dBm, Kinds: WiFi,
		Source:   "circuitpython: shared-bindings/wifi/Radio.c",
		Examples: []Example{{"code.py", "wifi.radio.tx_power = 15", "15"}, {"code.py", "print(wifi.radio.tx_power)", ""}},
	},
	{
		Stack: "CircuitPython", Form: Field, Names: []string{"tx_power"}, Language: "python", Beside: []string{"adafruit_rfm9x"}, Unit: dBm, Kinds: LoRa,
		Source:   "Adafruit_CircuitPython_RFM9x: adafruit_rfm9x.py",
		Examples: []Example{{"code.py", "import adafruit_rfm9x\nradio.tx_power = 23", "23"}, {"code.py", "beacon.tx_power = -59", ""}},
	},
	{
		Stack: "CircuitPython", Form: Field, Names: []string{"tx_power"}, Language: "python", Beside: []string{"start_advertising("}, Unit: dBm, Kinds: BLE,
		Source:   "circuitpython: shared-bindings/_bleio/Adapter.c",
		Examples: []Example{{"code.py", "adapter.start_advertising(data, tx_power=8)", "8"}, {"code.py", "adapter.start_advertising(data)", ""}},
	},

	{
		Stack: "Linux", Form: Command, Names: []string{"iw.txpower"}, Unit: Unit{Scale: 0.01}, Kinds: WiFi,
		Source: "iw: phy.c", Note: "`iw ... set txpower fixed N`, or `limit N`",
		Examples: []Example{
			{"up.sh", "iw dev wlan0 set txpower fixed 2000\niw phy phy0 set txpower limit 1500\niw dev wlan0 set txpower auto", "20 15 ?"},
			{"up.sh", "iw dev wlan0 info | grep txpower", ""},
		},
	},
	{
		Stack: "Linux", Form: Command, Names: []string{"iwconfig.txpower"}, Unit: dBm, Kinds: WiFi,
		Source:   "iwconfig(8)",
		Examples: []Example{{"up.sh", "iwconfig wlan0 txpower 15\niwconfig wlan0 txpower 30mW", "15 ?"}, {"up.sh", "iwconfig wlan0 channel 6", ""}},
	},
	{
		Stack: "Linux", Form: Key, Names: []string{"txpower"}, Language: "uci", Unit: dBm, Kinds: WiFi,
		Source: "OpenWrt user guide: /etc/config/wireless",
		Examples: []Example{
			{"wireless", "config wifi-device 'radio0'\n\toption txpower '27'", "27"},
			{"wireless", "config wifi-device 'radio0'\n\toption channel '6'\n#\toption txpower '27'", ""},
		},
	},
	{
		Stack: "Linux", Form: Key, Names: []string{"wireless.*.txpower"}, Unit: dBm, Kinds: WiFi,
		Source: "OpenWrt user guide: /etc/config/wireless", Note: "as in `uci set`",
		Examples: []Example{
			{"up.sh", "uci set wireless.radio0.txpower=20\nuci set wireless.@wifi-device[1].txpower='23'", "20 23"},
			{"up.sh", "uci get wireless.radio0.txpower\nuci delete wireless.radio0.txpower", ""},
		},
	},
}
