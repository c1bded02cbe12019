# Two radios. Each setting in sdkconfig.defaults, or in code beside it, is judged for its own kind of radio.

device "thermostat" {
  exposure "wall" {
    separation_mm = 200
  }

  sources {
    exclude = ["managed_components/**"]
  }

  radio "wifi" {
    technology = "wifi-2.4"
    gain_dbi   = 3.3
    band_mhz   = [2412, 2462]

    tune_up {
      target_dbm   = 18
      tolerance_db = 2
    }

    # If the key is deleted, ESP-IDF uses 20 dBm, which is then judged.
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
  }
}
