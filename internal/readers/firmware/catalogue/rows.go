package catalogue

var (
	dBm        = Unit{Scale: 1}
	quarterDBm = Unit{Scale: 0.25}
	tenthDBm   = Unit{Scale: 0.1}
	signedByte = Unit{Scale: 1, SignedByte: true}
	index      = Unit{Scale: 1, Index: true}
)

// c is an example in the body of a C++ function.
func c(statements, finds string) Example {
	return Example{"main.cpp", "void f(int x) { " + statements + " }", finds}
}

// Rows is the catalogue.
var Rows = []Row{
	{
		Stack: "Zephyr", Form: Choice, Names: []string{"CONFIG_BT_CTLR_TX_PWR_*"}, Unit: dBm, Kinds: BLE,
		Source: "zephyr: subsys/bluetooth/controller/Kconfig",
		Examples: []Example{
			{"prj.conf", "CONFIG_BT_CTLR_TX_PWR_PLUS_8=y\nCONFIG_BT_CTLR_TX_PWR_0=y\nCONFIG_BT_CTLR_TX_PWR_MINUS_20=y", "8 0 -20"},
			{"prj.conf", "CONFIG_BT_CTLR_TX_PWR_PLUS_8=n", ""},
		},
	},
	{
		Stack: "Zephyr", Form: Symbol, Names: []string{"CONFIG_BT_CTLR_TX_PWR_ANTENNA", "CONFIG_BT_CTLR_TX_PWR_DBM"}, Unit: dBm, Kinds: BLE,
		Source:   "zephyr: subsys/bluetooth/controller/Kconfig",
		Examples: []Example{{"prj.conf", "CONFIG_BT_CTLR_TX_PWR_ANTENNA=10", "10"}, c("g(CONFIG_BT_CTLR_TX_PWR_DBM);", "")},
	},
	{
		Stack: "Zephyr", Form: Dynamic, Names: []string{"CONFIG_BT_CTLR_TX_PWR_DYNAMIC_CONTROL"}, Unit: dBm, Kinds: BLE,
		Source:   "zephyr: subsys/bluetooth/controller/Kconfig",
		Examples: []Example{{"prj.conf", "CONFIG_BT_CTLR_TX_PWR_DYNAMIC_CONTROL=y", ""}},
	},
	{
		Stack: "Zephyr", Form: Field, Names: []string{"tx_power_level"}, Unit: signedByte, Kinds: BLE,
		Receivers: []string{"cp", "cmd"}, Beside: []string{"vs_write_tx_power"}, NeedsDynamic: true,
		Source: "zephyr: include/zephyr/bluetooth/hci_vs.h", Note: "the field of the vendor HCI command",
		Examples: []Example{c("struct bt_hci_cp_vs_write_tx_power_level *p; p->tx_power_level = 8;", "8"), c("report.tx_power_level = x;", "")},
	},
	{
		Stack: "Zephyr", Form: Symbol, Names: []string{"CONFIG_OPENTHREAD_DEFAULT_TX_POWER"}, Unit: dBm, Kinds: IEEE802154,
		Source:   "zephyr: modules/openthread/Kconfig.thread",
		Examples: []Example{{"prj.conf", "CONFIG_OPENTHREAD_DEFAULT_TX_POWER=-4", "-4"}, {"prj.conf", "# CONFIG_OPENTHREAD_DEFAULT_TX_POWER=8", ""}},
	},

	{
		Stack: "Nordic", Form: Call, Names: []string{"sd_ble_gap_tx_power_set"}, Argument: -1, Unit: dBm, Kinds: BLE,
		Source: "nRF5 SDK: ble_gap.h",
		Examples: []Example{
			c("sd_ble_gap_tx_power_set(BLE_GAP_TX_POWER_ROLE_ADV, 0, 4); sd_ble_gap_tx_power_set(-8);", "4 -8"),
			{"ble_gap.h", "SVCALL(SD_BLE_GAP_TX_POWER_SET, uint32_t, sd_ble_gap_tx_power_set(int8_t tx_power));", ""},
		},
	},
	{
		Stack: "Nordic", Form: Field, Names: []string{"TXPOWER"}, Receivers: []string{"radio"}, Unit: signedByte, Kinds: Any,
		Source: "nrfx: mdk/nrf52840.h", Note: "NRF_RADIO->TXPOWER",
		Examples: []Example{c("NRF_RADIO->TXPOWER = 0xFC; NRF_RADIO->TXPOWER = 8;", "-4 8"), c("x = NRF_RADIO->TXPOWER;", "")},
	},
	{
		Stack: "Nordic", Form: Call, Names: []string{"nrf_radio_txpower_set"}, Argument: -1, Unit: signedByte, Kinds: Any,
		Source:   "nrfx: hal/nrf_radio.h",
		Examples: []Example{c("nrf_radio_txpower_set(NRF_RADIO, 4);", "4"), c("x = nrf_radio_txpower_get(NRF_RADIO);", "")},
	},
	{
		Stack: "Nordic", Form: Field, Names: []string{"tx_output_power"}, Unit: signedByte, Kinds: Any,
		Source:   "nRF Connect SDK: include/esb.h",
		Examples: []Example{c("config.tx_output_power = 4;", "4"), {"esb.h", "struct esb_config { int8_t tx_output_power; };", ""}},
	},
	{
		Stack: "Nordic", Form: Call, Names: []string{"esb_set_tx_power", "nrf_esb_set_tx_power"}, Argument: 1, Unit: signedByte, Kinds: Any,
		Source:   "nRF Connect SDK: include/esb.h",
		Examples: []Example{c("esb_set_tx_power(8);", "8"), {"esb.h", "int esb_set_tx_power(int8_t tx_output_power);", ""}},
	},
	{
		Stack: "Nordic", Form: Level, Names: []string{"RADIO_TXPOWER_TXPOWER_*", "NRF_RADIO_TXPOWER_*", "ESB_TX_POWER_*", "NRF_ESB_TX_POWER_*"}, Kinds: Any,
		Source: "nrfx: mdk/nrf52840_bitfields.h, hal/nrf_radio.h; nRF Connect SDK: include/esb.h",
		Examples: []Example{
			c("NRF_RADIO->TXPOWER = RADIO_TXPOWER_TXPOWER_Neg4dBm << RADIO_TXPOWER_TXPOWER_Pos; g(NRF_RADIO_TXPOWER_POS3DBM, ESB_TX_POWER_4DBM);", "-4 3 4"),
			{"bitfields.h", "#define RADIO_TXPOWER_TXPOWER_Pos8dBm (0x8UL)\nenum { ESB_TX_POWER_4DBM = RADIO_TXPOWER_TXPOWER_Pos4dBm };", ""},
		},
	},

	{
		Stack: "ESP-IDF", Form: Call, Names: []string{"esp_wifi_set_max_tx_power"}, Argument: 1, Unit: quarterDBm, Kinds: WiFi,
		Source:   "esp-idf: components/esp_wifi/include/esp_wifi.h",
		Examples: []Example{c("ESP_ERROR_CHECK(esp_wifi_set_max_tx_power(34));", "8.5"), c("esp_wifi_get_max_tx_power(&x);", "")},
	},
	{
		Stack: "ESP-IDF", Form: Symbol, Names: []string{"CONFIG_ESP_PHY_MAX_WIFI_TX_POWER", "CONFIG_ESP32_PHY_MAX_WIFI_TX_POWER"},
		Unit: Unit{Scale: 1, Range: &Range{Low: 10, High: 20, Fallback: 20}}, Kinds: WiFi,
		Source: "esp-idf: components/esp_phy/Kconfig",
		Examples: []Example{
			{"sdkconfig", "CONFIG_ESP_PHY_MAX_WIFI_TX_POWER=12\nCONFIG_ESP32_PHY_MAX_WIFI_TX_POWER=8", "12 20"},
			{"sdkconfig", "# CONFIG_ESP_PHY_MAX_WIFI_TX_POWER is not set", ""},
		},
	},
	{
		Stack: "ESP-IDF", Form: Call, Names: []string{"esp_ble_tx_power_set", "esp_ble_tx_power_set_enhanced"}, Argument: -1, Unit: index, Kinds: BLE,
		Source: "esp-idf: components/bt/include/esp32c3/include/esp_bt.h",
		Examples: []Example{
			c("esp_ble_tx_power_set(ESP_BLE_PWR_TYPE_ADV, ESP_PWR_LVL_N12); esp_ble_tx_power_set(ESP_BLE_PWR_TYPE_ADV, 7);", "-12 ?"),
			c("x = esp_ble_tx_power_get(ESP_BLE_PWR_TYPE_ADV);", ""),
		},
	},
	{
		Stack: "ESP-IDF", Form: Level, Names: []string{"ESP_PWR_LVL_*"}, Kinds: BLE,
		Source:   "esp-idf: components/bt/include/esp32c3/include/esp_bt.h",
		Examples: []Example{c("level = ESP_PWR_LVL_P9;", "9"), c("if (x == ESP_PWR_LVL_P9) g(ESP_PWR_LVL_INVALID);", "")},
	},
	{
		Stack: "ESP-IDF", Form: Choice, Names: []string{"CONFIG_BT_CTRL_DFT_TX_POWER_LEVEL_*", "CONFIG_BT_LE_DFT_TX_POWER_LEVEL_*"}, Unit: dBm, Kinds: BLE,
		Source: "esp-idf: components/bt/controller/esp32c3/Kconfig.in, esp32c6/Kconfig.in",
		Examples: []Example{
			{"sdkconfig", "CONFIG_BT_CTRL_DFT_TX_POWER_LEVEL_N12=y\nCONFIG_BT_LE_DFT_TX_POWER_LEVEL_P20=y", "-12 20"},
			{"sdkconfig", "# CONFIG_BT_CTRL_DFT_TX_POWER_LEVEL_P9 is not set", ""},
		},
	},
	{
		Stack: "ESP-IDF", Form: Derived, Names: []string{"CONFIG_BT_CTRL_DFT_TX_POWER_LEVEL_EFF"}, Unit: index, Kinds: BLE,
		Source:   "esp-idf: components/bt/controller/esp32c3/Kconfig.in",
		Examples: []Example{{"sdkconfig", "CONFIG_BT_CTRL_DFT_TX_POWER_LEVEL_EFF=11", ""}},
	},
	{
		Stack: "ESP-IDF", Form: Derived, Unit: dBm, Kinds: Any,
		Names:    []string{"CONFIG_BT_LE_DFT_TX_POWER_LEVEL_DBM_EFF", "CONFIG_ESP_PHY_MAX_TX_POWER", "CONFIG_ESP32_PHY_MAX_TX_POWER"},
		Source:   "esp-idf: components/bt/controller/esp32c6/Kconfig.in, components/esp_phy/Kconfig",
		Examples: []Example{{"sdkconfig", "CONFIG_BT_LE_DFT_TX_POWER_LEVEL_DBM_EFF=9\nCONFIG_ESP_PHY_MAX_TX_POWER=20", ""}},
	},

	{
		Stack: "Arduino", Form: Call, Names: []string{"WiFi.setTxPower"}, Argument: 1, Unit: quarterDBm, Kinds: WiFi,
		Source:   "arduino-esp32: libraries/WiFi/src/WiFiGeneric.h",
		Examples: []Example{c("WiFi.setTxPower((wifi_power_t)34);", "8.5"), c("x = WiFi.getTxPower();", "")},
	},
	{
		Stack: "Arduino", Form: Level, Names: []string{"WIFI_POWER_*"}, Kinds: WiFi,
		Source:   "arduino-esp32: libraries/WiFi/src/WiFiGeneric.h",
		Examples: []Example{c("WiFi.setTxPower(WIFI_POWER_19_5dBm); g(WIFI_POWER_MINUS_1dBm);", "19.5 -1"), c("g(WIFI_POWER_SAVE);", "")},
	},
	{
		Stack: "Arduino", Form: Call, Names: []string{"WiFi.setOutputPower"}, Argument: 1, Unit: dBm, Kinds: WiFi,
		Source:   "esp8266/Arduino: libraries/ESP8266WiFi/src/ESP8266WiFiGeneric.h",
		Examples: []Example{c("WiFi.setOutputPower(20.5);", "20.5"), c("/* WiFi.setOutputPower(20.5); */", "")},
	},
	{
		Stack: "Arduino", Form: Call, Names: []string{"Bluefruit.setTxPower"}, Argument: 1, Unit: dBm, Kinds: BLE,
		Source:   "Adafruit_nRF52_Arduino: libraries/Bluefruit52Lib/src/bluefruit.h",
		Examples: []Example{c("Bluefruit.setTxPower(4);", "4"), c("Bluefruit.Advertising.addTxPower();", "")},
	},
	{
		Stack: "Arduino", Form: Call, Names: []string{"BLEDevice.setPower", "NimBLEDevice.setPowerLevel"}, Argument: 1, Unit: index, Kinds: BLE,
		Source:   "arduino-esp32: libraries/BLE/src/BLEDevice.h; NimBLE-Arduino: src/NimBLEDevice.h",
		Examples: []Example{c("BLEDevice::setPower(ESP_PWR_LVL_P3); NimBLEDevice::setPowerLevel((esp_power_level_t)7);", "3 ?"), c("motor.setPower(100);", "")},
	},
	{
		Stack: "Arduino", Form: Call, Names: []string{"NimBLEDevice.setPower"}, Argument: 1, Unit: dBm, Kinds: BLE,
		Source:   "NimBLE-Arduino: src/NimBLEDevice.h",
		Examples: []Example{c("NimBLEDevice::setPower(9); NimBLEDevice::setPower(ESP_PWR_LVL_N3);", "9 -3"), c("x = NimBLEDevice::getPower();", "")},
	},

	{
		Stack: "Mynewt", Form: Symbol, Names: []string{"BLE_LL_TX_PWR_DBM"}, Unit: dBm, Kinds: BLE,
		Source: "mynewt-nimble: nimble/controller/syscfg.yml", Note: "also after MYNEWT_VAL_",
		Examples: []Example{
			{"syscfg.yml", "syscfg.vals:\n  BLE_LL_TX_PWR_DBM: 4", "4"}, {"syscfg.h", "#define MYNEWT_VAL_BLE_LL_TX_PWR_DBM (8)", "8"},
			c("x = MYNEWT_VAL(BLE_LL_TX_PWR_DBM);", ""),
		},
	},
	{
		Stack: "Mynewt", Form: Call, Names: []string{"ble_phy_txpwr_set", "ble_phy_tx_power_set"}, Argument: 1, Unit: dBm, Kinds: BLE,
		Source:   "mynewt-nimble: nimble/controller/include/controller/ble_phy.h",
		Examples: []Example{c("ble_phy_txpwr_set(4);", "4"), {"ble_phy.h", "int ble_phy_tx_power_set(int dbm);", ""}},
	},

	{
		Stack: "RadioLib", Form: Call, Names: []string{"setOutputPower"}, Argument: 1, Unit: dBm, Kinds: LoRa,
		Source:   "RadioLib: src/modules/SX126x/SX1262.h",
		Examples: []Example{c("radio->setOutputPower(22);", "22"), {"a.h", "struct R { int16_t setOutputPower(int8_t power) override; };", ""}},
	},
	{
		Stack: "RadioLib", Form: Call, Names: []string{"begin"}, Argument: 6, Optional: true, Unit: dBm, Kinds: LoRa,
		Receivers: []string{"radio", "lora", "sx12", "llcc68", "lr11", "lr20", "stm32wl", "rfm9"},
		Source:    "RadioLib: src/modules/SX126x/SX1262.h",
		Examples: []Example{
			c("SX1262 chip = new Module(1, 2, 3); chip.begin(915.0, 125.0, 9, 7, 0x12, 17);", "17"),
			c("radio.begin(); Serial.begin(9600, SERIAL_8N1, 1, 2, false, 200);", ""),
		},
	},
	{
		Stack: "Semtech", Form: Call, Names: []string{"sx126x_set_tx_params"}, Argument: 2, Unit: dBm, Kinds: LoRa,
		Source:   "sx126x_driver: src/sx126x.h",
		Examples: []Example{c("sx126x_set_tx_params(context, 14, SX126X_RAMP_40_US);", "14"), c("sx126x_set_tx(context, 100);", "")},
	},

	{
		Stack: "Silicon Labs", Form: Call, Names: []string{"sl_bt_system_set_tx_power"}, Argument: 2, Unit: tenthDBm, Kinds: BLE,
		Source: "gecko_sdk: protocol/bluetooth/inc/sl_bt_api.h", Note: "radiated by its docs, and judged as conducted",
		Examples: []Example{c("sl_bt_system_set_tx_power(-30, 85, &low, &high);", "8.5"), c("sl_bt_system_get_tx_power_setting(&a, &b, &c, &d, &e);", "")},
	},
	{
		Stack: "Silicon Labs", Form: Symbol, Names: []string{"SL_BT_CONFIG_MAX_TX_POWER"}, Unit: tenthDBm, Kinds: BLE,
		Source:   "gecko_sdk: protocol/bluetooth/config/sl_bluetooth_config.h",
		Examples: []Example{{"a.h", "#define SL_BT_CONFIG_MAX_TX_POWER (80)", "8"}, {"a.h", "#define SL_BT_CONFIG_MIN_TX_POWER (-30)", ""}},
	},
	{
		Stack: "Silicon Labs", Form: Call, Names: []string{"RAIL_SetTxPowerDbm"}, Argument: 2, Unit: tenthDBm, Kinds: Any,
		Source:   "gecko_sdk: platform/radio/rail_lib/common/rail.h",
		Examples: []Example{c("RAIL_SetTxPowerDbm(handle, 100);", "10"), c("x = RAIL_GetTxPowerDbm(handle);", "")},
	},

	{
		Stack: "TI", Form: Call, Names: []string{"HCI_EXT_SetTxPowerCmd"}, Argument: 1, Unit: index, Kinds: BLE,
		Source:   "SimpleLink SDK: ble5stack/inc/hci.h",
		Examples: []Example{c("HCI_EXT_SetTxPowerCmd(HCI_EXT_TX_POWER_5_DBM); HCI_EXT_SetTxPowerCmd(2);", "5 ?"), c("g(HCI_EXT_SET_TX_POWER);", "")},
	},
	{
		Stack: "TI", Form: Level, Names: []string{"HCI_EXT_TX_POWER_*"}, Kinds: BLE,
		Source:   "SimpleLink SDK: ble5stack/inc/hci.h",
		Examples: []Example{c("g(HCI_EXT_TX_POWER_MINUS_21_DBM);", "-21"), {"hci.h", "#define HCI_EXT_TX_POWER_5_DBM LL_EXT_TX_POWER_5_DBM", ""}},
	},
	{
		Stack: "ST", Form: Call, Names: []string{"aci_hal_set_tx_power_level"}, Argument: 2, Unit: index, Kinds: BLE,
		Source:   "STM32CubeWB: ble/core/auto/ble_hal_aci.h",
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
		Source: "nrf-softdevice: src/ble/types.rs",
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
		Stack: "Linux", Form: Command, Names: []string{"iw.txpower"}, Unit: Unit{Scale: 0.01}, Kinds: WiFi,
		Source: "iw: phy.c", Note: "iw ... set txpower fixed N, or limit N",
		Examples: []Example{
			{"up.sh", "iw dev wlan0 set txpower fixed 2000\niw phy phy0 set txpower limit 1500\niw dev wlan0 set txpower auto", "20 15 ?"},
			{"up.sh", "iw dev wlan0 info | grep txpower", ""},
		},
	},
	{
		Stack: "Linux", Form: Key, Names: []string{"txpower"}, Language: "uci", Unit: dBm, Kinds: WiFi,
		Source: "OpenWrt: /etc/config/wireless",
		Examples: []Example{
			{"wireless", "config wifi-device 'radio0'\n\toption txpower '27'", "27"},
			{"wireless", "config wifi-device 'radio0'\n\toption channel '6'\n#\toption txpower '27'", ""},
		},
	},
}
