# Two radios, each linked to its own setting in sdkconfig.defaults.

device "thermostat" {
  exposure "wall" {
    separation_mm = 200
  }

  radio "wifi" {
    technology = "wifi-2.4"
    gain_dbi   = 3.3
    band_mhz   = [2412, 2462]

    tune_up {
      target_dbm   = 18
      tolerance_db = 2
    }
    firmware {
      file        = "sdkconfig*"
      key         = "CONFIG_ESP_PHY_MAX_WIFI_TX_POWER"
      default_dbm = 20
    }
  }

  radio "ble" {
    technology = "ble"
    gain_dbi   = 3.3
    band_mhz   = [2402, 2480]

    tune_up {
      target_dbm   = 9
      tolerance_db = 2
    }
    firmware {
      file = "sdkconfig*"
      key  = "CONFIG_BT_CTRL_DFT_TX_POWER_LEVEL"
    }
  }
}
