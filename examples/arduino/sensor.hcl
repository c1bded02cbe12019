# sensor.ino sets the power by a call. Passing it WIFI_POWER_19_5dBm fails at that line.

device "sensor" {
  exposure "belt" {
    separation_mm = 5
  }

  sources {}

  radio "wifi" {
    technology = "wifi-2.4"
    gain_dbi   = 2
    band_mhz   = [2412, 2462]

    tune_up {
      target_dbm   = 7
      tolerance_db = 1.5
    }
  }
}
