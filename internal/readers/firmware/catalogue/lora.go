package catalogue

// loRaRows holds the drivers of LoRa chips and other transceivers.
var loRaRows = []Row{
	{
		Stack: "RadioLib", Form: Call, Names: []string{"setOutputPower"}, Argument: 1, Unit: dBm, Kinds: LoRa,
		Source:   "RadioLib: src/modules/SX126x/SX1262.h",
		Examples: []Example{c("radio->setOutputPower(22);", "22"), {"a.h", "struct R { int16_t setOutputPower(int8_t power) override; };", ""}},
	},
	{
		Stack: "RadioLib", Form: Call, Names: []string{"begin"}, Argument: 5, Optional: true, Unit: dBm, Kinds: LoRa,
		Receivers: []string{"rf69", "sx123", "si443", "cc1101"},
		Source:    "RadioLib: RF69.h, SX1231.h, Si4432.h, CC1101.h",
		Examples:  []Example{c("SX1231 radio = new Module(1, 2, 3); radio.begin(915.0, 4.8, 5.0, 125.0, 13, 16);", "13"), c("cc1101.begin();", "")},
	},
	{
		Stack: "RadioLib", Form: Call, Names: []string{"begin"}, Argument: 6, Optional: true, Unit: dBm, Kinds: LoRa,
		Receivers: []string{"radio", "lora", "sx12", "llcc68", "lr11", "lr20", "stm32wl", "rfm9"},
		Source:    "RadioLib: SX1262.h, SX1276.h, SX128x.h, LR1110.h",
		Examples: []Example{
			c("SX1262 chip = new Module(1, 2, 3); chip.begin(915.0, 125.0, 9, 7, 0x12, 17);", "17"),
			c("radio.begin(); Serial.begin(9600, SERIAL_8N1, 1, 2, false, 200);", ""),
		},
	},
	{
		Stack: "RadioLib", Form: Call, Names: []string{"beginGFSK", "beginFLRC", "beginBLE"}, Receivers: []string{"sx128"}, Argument: 4, Optional: true, Unit: dBm, Kinds: LoRa,
		Source:   "RadioLib: src/modules/SX128x/SX128x.h",
		Examples: []Example{c("SX1280 radio = new Module(1, 2, 3); radio.beginGFSK(2400.0, 800, 400.0, 13, 16);", "13"), c("sx1280.beginFLRC();", "")},
	},
	{
		Stack: "RadioLib", Form: Call, Names: []string{"beginFSK", "beginGFSK", "beginLRFHSS"}, Argument: 5, Optional: true, Unit: dBm, Kinds: LoRa,
		Source:   "RadioLib: SX1262.h, SX1276.h, LR1110.h",
		Examples: []Example{c("radio.beginFSK(915.0, 4.8, 5.0, 156.2, 22, 16);", "22"), c("radio.beginFSK();", "")},
	},
	{
		Stack: "RadioLib", Form: Field, Names: []string{"power"}, Beside: []string{"configlora_t", "configfsk_t", "configlrfhss_t", "configflrc_t"}, Unit: dBm, Kinds: LoRa,
		Source:   "RadioLib: src/protocols/PhysicalLayer/PhysicalLayer.h",
		Examples: []Example{c("ConfigLoRa_t config; config.power = 17;", "17"), c("motor.power = 100;", "")},
	},
	{
		Stack: "RadioLib", Form: Call, Names: []string{"setTxPower"}, Receivers: []string{"lorawannode"}, Argument: 1, Unit: dBm, Kinds: LoRa,
		Source:   "RadioLib: src/protocols/LoRaWAN/LoRaWAN.h",
		Examples: []Example{c("LoRaWANNode *node = make(); node->setTxPower(14);", "14"), c("node->setTxPower(14);", "")},
	},
	{
		Stack: "Other radio libraries", Form: Call, Names: []string{"LoRa.setTxPower"}, Argument: 1, Unit: Unit{Scale: 1, Becomes: atLeast(2)}, Kinds: LoRa,
		Source: "arduino-LoRa: src/LoRa.cpp", Note: "less than 2 counts as 2",
		Examples: []Example{c("LoRa.setTxPower(20, PA_OUTPUT_PA_BOOST_PIN); LoRa.setTxPower(0);", "20 2"), c("LoRa.begin(915E6);", "")},
	},
	{
		Stack: "Other radio libraries", Form: Call, Names: []string{"setTxPower"}, Receivers: []string{"rf95", "rf69"}, Argument: 1, Unit: dBm, Kinds: LoRa,
		Source:   "RadioHead: RH_RF95.h, RH_RF69.h",
		Examples: []Example{c("rf95.setTxPower(20, false);", "20"), c("rf22.setTxPower(RH_RF22_TXPOW_8DBM);", "")},
	},
	{
		Stack: "Other radio libraries", Form: Call, Names: []string{"setPALevel"}, Argument: 1, Unit: index, Kinds: Any,
		Source:   "RF24: RF24.h",
		Examples: []Example{c("radio.setPALevel(3);", "?"), c("x = radio.getPALevel();", "")},
	},
	{
		Stack: "Semtech", Form: Call, Argument: 2, Unit: dBm, Kinds: LoRa,
		Names:    []string{"sx126x_set_tx_params", "sx127x_set_tx_params", "sx128x_set_tx_params", "lr11xx_radio_set_tx_params"},
		Source:   "SWL2001: sx126x.h, sx127x.h, sx128x.h, lr11xx_radio.h",
		Examples: []Example{c("sx126x_set_tx_params(context, 14, SX126X_RAMP_40_US);", "14"), c("sx126x_set_tx(context, 100);", "")},
	},
	{
		Stack: "Semtech", Form: Call, Names: []string{"Radio.SetTxConfig", "Radio.SetTxContinuousWave"}, Argument: 2, Unit: dBm, Kinds: LoRa,
		Source:   "LoRaMac-node: src/radio/radio.h",
		Examples: []Example{c("Radio.SetTxConfig(MODEM_LORA, 14, 0, 0, 7, 1, 8, false, true, 0, 0, false, 3000);", "14"), c("Radio.SetRxConfig(MODEM_LORA, 0, 7);", "")},
	},
	{
		Stack: "Semtech", Form: Call, Names: []string{"SX126xSetTxParams", "SX126xSetRfTxPower", "SX1276SetRfTxPower", "SX1272SetRfTxPower"}, Argument: 1, Unit: dBm, Kinds: LoRa,
		Source:   "LoRaMac-node: src/radio/sx126x/sx126x.h, src/boards",
		Examples: []Example{c("SX126xSetTxParams(22, RADIO_RAMP_40_US);", "22"), {"a.h", "void SX126xSetRfTxPower( int8_t power );", ""}},
	},
	{
		Stack: "Semtech", Form: Field, Names: []string{"Param.ChannelsTxPower"}, Unit: index, Kinds: LoRa,
		Source: "LoRaMac-node: src/mac/LoRaMac.h", Note: "LoRaWAN's index, in which 0 is the highest power",
		Examples: []Example{c("request.Param.ChannelsTxPower = 0;", "?"), c("x = request.Param.ChannelsTxPower;", "")},
	},
}
