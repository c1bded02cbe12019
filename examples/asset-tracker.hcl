# A cellular tracker with LoRa and Bluetooth LE, mounted at least 200 mm from
# people. All three radios may transmit at once, so their shares are added up.
#
# LTE band 12, LoRa and Bluetooth have the powers and gains of the public FCC
# exhibit for HARDWARIO CHESTER, which files their sum as 0.296.

device "asset-tracker" {
  fcc_id       = "XXXXX-AT100"
  description  = "LTE-M asset tracker with LoRa and Bluetooth LE"
  rules        = ["fcc-d01"]
  simultaneous = [["cellular", "lora", "ble"]]

  exhibit {
    applicant = "Example Devices Ltd"
    model     = "AT-100"
    number    = "RF-0042"
    date      = "2026-03-02"
  }

  exposure "mounted" {
    separation_mm = 200
  }

  radio "cellular" {
    technology = "lte"
    gain_dbi   = 3.5

    tune_up {
      target_dbm         = 23
      tolerance_db       = 1
      tolerance_below_db = 2
    }
    mode "B2" { band = "B2" }
    mode "B4" { band = "B4" }
    mode "B5" { band = "B5" }
    mode "B12" { band = "B12" }
    mode "B13" { band = "B13" }
  }

  radio "lora" {
    technology = "lora-us915"
    gain_dbi   = 3.5
    band_mhz   = [902.3, 914.9]

    tune_up { max_dbm = 18.73 }
  }

  radio "ble" {
    technology = "ble"
    gain_dbi   = 0.41
    band_mhz   = [2402, 2480]

    tune_up { max_dbm = 7.9 }
  }
}
