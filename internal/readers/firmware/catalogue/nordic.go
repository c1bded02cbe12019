package catalogue

// nordicRows holds the stacks that run on Nordic's chips.
var nordicRows = []Row{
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
		Source: "zephyr: hci_vs.h", Note: "the field of the vendor HCI command",
		Examples: []Example{c("struct bt_hci_cp_vs_write_tx_power_level *p; p->tx_power_level = 8;", "8"), c("report.tx_power_level = x;", "")},
	},
	{
		Stack: "Zephyr", Form: Symbol, Names: []string{"CONFIG_OPENTHREAD_DEFAULT_TX_POWER"}, Unit: dBm, Kinds: IEEE802154,
		Source:   "zephyr: modules/openthread/Kconfig.thread",
		Examples: []Example{{"prj.conf", "CONFIG_OPENTHREAD_DEFAULT_TX_POWER=-4", "-4"}, {"prj.conf", "# CONFIG_OPENTHREAD_DEFAULT_TX_POWER=8", ""}},
	},
	{
		Stack: "Zephyr", Form: Symbol, Names: []string{"CONFIG_NET_L2_IEEE802154_RADIO_DFLT_TX_POWER", "CONFIG_NET_CONFIG_IEEE802154_RADIO_TX_POWER"},
		Unit: dBm, Kinds: IEEE802154, Source: "Zephyr 2.7: Kconfig reference",
		Examples: []Example{
			{"prj.conf", "CONFIG_NET_L2_IEEE802154_RADIO_DFLT_TX_POWER=5\nCONFIG_NET_CONFIG_IEEE802154_RADIO_TX_POWER=3", "5 3"},
			{"prj.conf", "CONFIG_NET_L2_IEEE802154=y", ""},
		},
	},
	{
		Stack: "Zephyr", Form: Field, Names: []string{"tx_power"}, Beside: []string{"lora_modem_config"}, Unit: dBm, Kinds: LoRa,
		Source: "zephyr: include/zephyr/drivers/lora.h",
		Examples: []Example{
			c("struct lora_modem_config config = {.tx_power = 14}; config.tx_power = 4;", "14 4"), c("beacon.tx_power = -59;", ""),
		},
	},
	{
		Stack: "Zephyr", Form: Call, Names: []string{"lora_test_cw"}, Argument: 3, Unit: dBm, Kinds: LoRa,
		Source:   "zephyr: include/zephyr/drivers/lora.h",
		Examples: []Example{c("lora_test_cw(dev, 915000000, 20, 5);", "20"), c("lora_send(dev, data, 20);", "")},
	},
	{
		Stack: "OpenThread", Form: Call, Names: []string{"otPlatRadioSetTransmitPower"}, Argument: 2, Unit: dBm, Kinds: IEEE802154,
		Source:   "openthread-sys: API reference",
		Examples: []Example{c("otPlatRadioSetTransmitPower(instance, 8);", "8"), c("otPlatRadioGetTransmitPower(instance, &x);", "")},
	},

	{
		Stack: "Nordic", Form: Call, Names: []string{"sd_ble_gap_tx_power_set"}, Argument: -1, Unit: dBm, Kinds: BLE,
		Source: "SoftDevice S130, S132, S140: ble_gap.h",
		Examples: []Example{
			c("sd_ble_gap_tx_power_set(BLE_GAP_TX_POWER_ROLE_ADV, 0, 4); sd_ble_gap_tx_power_set(-8);", "4 -8"),
			{"ble_gap.h", "SVCALL(SD_BLE_GAP_TX_POWER_SET, uint32_t, sd_ble_gap_tx_power_set(int8_t tx_power));", ""},
		},
	},
	{
		Stack: "Nordic", Form: Field, Names: []string{"TXPOWER"}, Receivers: []string{"radio"}, Unit: signedByte, Kinds: Any,
		Source: "nrfx: nrf52840_bitfields.h", Note: "as in `NRF_RADIO->TXPOWER`",
		Examples: []Example{c("NRF_RADIO->TXPOWER = 0xFC; NRF_RADIO->TXPOWER = 8;", "-4 8"), c("x = NRF_RADIO->TXPOWER;", "")},
	},
	{
		Stack: "Nordic", Form: Call, Names: []string{"nrf_radio_txpower_set"}, Argument: -1, Unit: signedByte, Kinds: Any,
		Source:   "nrfx: hal/nrf_radio.h",
		Examples: []Example{c("nrf_radio_txpower_set(NRF_RADIO, 4);", "4"), c("x = nrf_radio_txpower_get(NRF_RADIO);", "")},
	},
	{
		Stack: "Nordic", Form: Field, Names: []string{"tx_output_power"}, Unit: signedByte, Kinds: Any,
		Source:   "nRF Connect SDK: esb.h",
		Examples: []Example{c("config.tx_output_power = 4;", "4"), {"esb.h", "struct esb_config { int8_t tx_output_power; };", ""}},
	},
	{
		Stack: "Nordic", Form: Call, Names: []string{"esb_set_tx_power", "nrf_esb_set_tx_power"}, Argument: 1, Unit: signedByte, Kinds: Any,
		Source:   "nRF Connect SDK: esb.h; nRF5 SDK: nrf_esb.h",
		Examples: []Example{c("esb_set_tx_power(8);", "8"), {"esb.h", "int esb_set_tx_power(int8_t tx_output_power);", ""}},
	},
	{
		Stack: "Nordic", Form: Call, Names: []string{"nrf_gzll_set_tx_power"}, Argument: 1, Unit: index, Kinds: Any,
		Source:   "nRF5 SDK: nrf_gzll.h",
		Examples: []Example{c("nrf_gzll_set_tx_power(NRF_GZLL_TX_POWER_N4_DBM); nrf_gzll_set_tx_power(0);", "-4 ?"), c("x = nrf_gzll_get_tx_power();", "")},
	},
	{
		Stack: "Nordic", Form: Call, Names: []string{"nrf_802154_tx_power_set"}, Argument: 1, Unit: dBm, Kinds: IEEE802154,
		Source: "nRF 802.15.4 radio driver: nrf_802154.h", Note: "rounds up to a step of the chip",
		Examples: []Example{c("nrf_802154_tx_power_set(8);", "8"), c("x = nrf_802154_tx_power_get();", "")},
	},
	{
		Stack: "Nordic", Form: Level, Kinds: Any,
		Names:  []string{"RADIO_TXPOWER_TXPOWER_*", "NRF_RADIO_TXPOWER_*", "ESB_TX_POWER_*", "NRF_ESB_TX_POWER_*", "NRF_GZLL_TX_POWER_*"},
		Source: "nrfx: nrf52840_bitfields.h, hal/nrf_radio.h; esb.h, nrf_esb.h, nrf_gzll.h",
		Examples: []Example{
			c("NRF_RADIO->TXPOWER = RADIO_TXPOWER_TXPOWER_Neg4dBm << RADIO_TXPOWER_TXPOWER_Pos; g(NRF_RADIO_TXPOWER_POS3DBM, ESB_TX_POWER_4DBM);", "-4 3 4"),
			{"bitfields.h", "#define RADIO_TXPOWER_TXPOWER_Pos8dBm (0x8UL)\nenum { ESB_TX_POWER_4DBM = RADIO_TXPOWER_TXPOWER_Pos4dBm };", ""},
		},
	},

	{
		Stack: "Mynewt", Form: Symbol, Names: []string{"BLE_LL_TX_PWR_DBM"}, Unit: dBm, Kinds: BLE,
		Source: "mynewt-nimble: nimble/controller/syscfg.yml", Note: "also after `MYNEWT_VAL_`",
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
}
