package catalogue

// espressifRows holds ESP-IDF and the Arduino cores.
var espressifRows = []Row{
	{
		Stack: "ESP-IDF", Form: Call, Names: []string{"esp_wifi_set_max_tx_power"}, Argument: 1, Unit: quarterDBm, Kinds: WiFi,
		Source: "esp-idf: components/esp_wifi/include/esp_wifi.h", Note: "takes 8 to 84, and otherwise fails, which leaves the power as it was",
		Examples: []Example{c("ESP_ERROR_CHECK(esp_wifi_set_max_tx_power(34));", "8.5"), c("esp_wifi_get_max_tx_power(&x);", "")},
	},
	{
		Stack: "ESP-IDF", Form: Symbol, Names: []string{"CONFIG_ESP_PHY_MAX_WIFI_TX_POWER", "CONFIG_ESP32_PHY_MAX_WIFI_TX_POWER"},
		Unit: Unit{Scale: 1, Range: &Range{Low: 10, High: 20, Fallback: 20}}, Kinds: WiFi,
		Source: "esp-idf: components/esp_phy/Kconfig, sdkconfig.rename",
		Examples: []Example{
			{"sdkconfig", "CONFIG_ESP_PHY_MAX_WIFI_TX_POWER=12\nCONFIG_ESP32_PHY_MAX_WIFI_TX_POWER=8", "12 20"},
			{"sdkconfig", "# CONFIG_ESP_PHY_MAX_WIFI_TX_POWER is not set", ""},
		},
	},
	{
		Stack: "ESP-IDF", Form: Call, Names: []string{"esp_ble_tx_power_set", "esp_ble_tx_power_set_enhanced", "esp_bredr_tx_power_set"}, Argument: -1, Unit: index, Kinds: BLE,
		Source: "esp-idf: esp_bt.h of the ESP32 and the C3",
		Examples: []Example{
			c("esp_bredr_tx_power_set(0, ESP_PWR_LVL_P9);", "9"),
			c("esp_ble_tx_power_set(ESP_BLE_PWR_TYPE_ADV, ESP_PWR_LVL_N12); esp_ble_tx_power_set(ESP_BLE_PWR_TYPE_ADV, 7);", "-12 ?"),
			c("x = esp_ble_tx_power_get(ESP_BLE_PWR_TYPE_ADV);", ""),
		},
	},
	{
		Stack: "ESP-IDF", Form: Level, Names: []string{"ESP_PWR_LVL_*"}, Kinds: BLE,
		Worth:    map[string]float64{"N14": -12, "N11": -9, "N8": -6, "N5": -3, "N2": 0, "P1": 3, "P4": 6, "P7": 9},
		Source:   "esp-idf: esp_bt.h of the ESP32 and the C3",
		Examples: []Example{c("level = ESP_PWR_LVL_P9; g(ESP_PWR_LVL_P7, ESP_PWR_LVL_N2);", "9 9 0"), c("if (x == ESP_PWR_LVL_P9) g(ESP_PWR_LVL_INVALID);", "")},
	},
	{
		Stack: "ESP-IDF", Form: Choice, Unit: dBm, Kinds: BLE,
		Names:  []string{"CONFIG_BT_CTRL_DFT_TX_POWER_LEVEL_*", "CONFIG_BT_LE_DFT_TX_POWER_LEVEL_*", "CONFIG_BT_LE_DFT_CH39_TX_POWER_LEVEL_*"},
		Source: "esp-idf: components/bt/controller/esp32c3/Kconfig.in, esp32c6/Kconfig.in",
		Examples: []Example{
			{"sdkconfig", "CONFIG_BT_CTRL_DFT_TX_POWER_LEVEL_N12=y\nCONFIG_BT_LE_DFT_TX_POWER_LEVEL_P20=y\nCONFIG_BT_LE_DFT_CH39_TX_POWER_LEVEL_P12=y", "-12 20 12"},
			{"sdkconfig", "# CONFIG_BT_CTRL_DFT_TX_POWER_LEVEL_P9 is not set", ""},
		},
	},
	{
		Stack: "ESP-IDF", Form: Call, Argument: -1, Unit: dBm, Kinds: IEEE802154,
		Names:  []string{"esp_ieee802154_set_txpower", "esp_ieee802154_set_power_with_channel", "esp_zb_set_tx_power", "ezb_set_tx_power", "ezb_nwk_set_tx_power"},
		Source: "esp-idf: components/ieee802154/include/esp_ieee802154.h; esp-zigbee-sdk: esp_zigbee_core.h, ezbee/core.h, ezbee/nwk.h",
		Examples: []Example{
			c("esp_ieee802154_set_txpower(20); esp_ieee802154_set_power_with_channel(26, 5); esp_zb_set_tx_power(10);", "20 5 10"),
			c("esp_zb_get_tx_power(&x);", ""),
		},
	},
	{
		Stack: "ESP-IDF", Form: Derived, Names: []string{"CONFIG_BT_CTRL_DFT_TX_POWER_LEVEL_EFF"}, Unit: index, Kinds: BLE,
		Source:   "esp-idf: components/bt/controller/esp32c3/Kconfig.in",
		Examples: []Example{{"sdkconfig", "CONFIG_BT_CTRL_DFT_TX_POWER_LEVEL_EFF=11", ""}},
	},
	{
		Stack: "ESP-IDF", Form: Derived, Unit: dBm, Kinds: Any,
		Names: []string{
			"CONFIG_BT_LE_DFT_TX_POWER_LEVEL_DBM_EFF", "CONFIG_BT_LE_DFT_CH39_TX_POWER_LEVEL_DBM_EFF",
			"CONFIG_ESP_PHY_MAX_TX_POWER", "CONFIG_ESP32_PHY_MAX_TX_POWER",
		},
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
		Source:   "esp8266/Arduino: libraries/ESP8266WiFi/src/ESP8266WiFiGeneric.cpp",
		Examples: []Example{c("WiFi.setOutputPower(20.5);", "20.5"), c("/* WiFi.setOutputPower(20.5); */", "")},
	},
	{
		Stack: "Arduino", Form: Call, Names: []string{"system_phy_set_max_tpw"}, Argument: 1, Unit: quarterDBm, Kinds: WiFi,
		Source: "esp8266/Arduino: tools/sdk/include/user_interface.h, ESP8266WiFiGeneric.cpp", Note: "of the ESP8266's own SDK",
		Examples: []Example{c("system_phy_set_max_tpw(82);", "20.5"), {"a.h", "void system_phy_set_max_tpw(uint8 max_tpw);", ""}},
	},
	{
		Stack: "Arduino", Form: Call, Names: []string{"Bluefruit.setTxPower"}, Argument: 1, Unit: dBm, Kinds: BLE,
		Source:   "Adafruit_nRF52_Arduino: libraries/Bluefruit52Lib/src/bluefruit.h",
		Examples: []Example{c("Bluefruit.setTxPower(4);", "4"), c("Bluefruit.Advertising.addTxPower();", "")},
	},
	{
		Stack: "Arduino", Form: Call, Names: []string{"setTxPower"}, Receivers: []string{"bleconnection"}, Argument: 1, Unit: dBm, Kinds: BLE,
		Source:   "Adafruit_nRF52_Arduino: libraries/Bluefruit52Lib/src/BLEConnection.h",
		Examples: []Example{c("BLEConnection *peer = Bluefruit.Connection(0); peer->setTxPower(8);", "8"), c("beacon.setTxPower(-59);", "")},
	},
	{
		Stack: "Arduino", Form: Call, Names: []string{"BLEDevice.setPower", "NimBLEDevice.setPowerLevel"}, Argument: 1, Unit: index, Kinds: BLE,
		Source:   "arduino-esp32: libraries/BLE/src/BLEDevice.h; NimBLE-Arduino: src/NimBLEDevice.h",
		Examples: []Example{c("BLEDevice::setPower(ESP_PWR_LVL_P3); NimBLEDevice::setPowerLevel((esp_power_level_t)7);", "3 ?"), c("motor.setPower(100);", "")},
	},
	{
		Stack: "Arduino", Form: Call, Names: []string{"NimBLEDevice.setPower"}, Argument: 1, Unit: Unit{Scale: 1, Becomes: nimBLEStep}, Kinds: BLE,
		Source: "NimBLE-Arduino: src/NimBLEDevice.cpp", Note: "an ESP32 rounds to a step of 3 dB, so 8 counts as 9",
		Examples: []Example{
			c("NimBLEDevice::setPower(9); NimBLEDevice::setPower(ESP_PWR_LVL_N3);", "9 -3"),
			c("NimBLEDevice::setPower(7); NimBLEDevice::setPower(8); NimBLEDevice::setPower(-2); NimBLEDevice::setPower(-4);", "7 9 0 -3"),
			c("x = NimBLEDevice::getPower();", ""),
		},
	},
}
