# From 200 mm, power density takes the place of SAR, and the antenna gain counts.

device "gateway" {
  description  = "LoRaWAN gateway with Wi-Fi backhaul"
  rules        = ["fcc-d01", "fcc-2021"]
  simultaneous = [["lora", "wifi"]]

  exposure "room" {
    separation_mm = 200
  }

  radio "lora" {
    technology = "lora-us915"
    gain_dbi   = 3
    band_mhz   = [902.3, 927.5]

    tune_up {
      target_dbm   = 26
      tolerance_db = 1
    }
  }

  radio "wifi" {
    technology = "wifi-2.4"
    gain_dbi   = 2
    band_mhz   = [2412, 2462]

    tune_up {
      target_dbm   = 19
      tolerance_db = 1.5
    }
  }
}
