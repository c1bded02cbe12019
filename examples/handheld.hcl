# The Wi-Fi radio is too strong to be exempt, so it was SAR tested. The result
# is scaled up to the tune-up maximum, which guards it against a later increase.

device "handheld" {
  description = "Barcode scanner"

  exposure "holster" {
    separation_mm = 10
  }
  exposure "hand" {
    separation_mm = 0
    body_part     = "extremity"
  }

  radio "wifi" {
    technology = "wifi-2.4"
    gain_dbi   = 1.5
    band_mhz   = [2412, 2462]

    tune_up {
      target_dbm   = 17
      tolerance_db = 1
    }
    evaluated "holster" {
      sar_1g_w_kg = 0.82
      at_dbm      = 17.4
      report      = "example SAR report, table 9"
    }
    evaluated "hand" {
      sar_10g_w_kg = 1.35
      at_dbm       = 17.4
      report       = "example SAR report, table 11"
    }
  }

  radio "ble" {
    technology = "ble"
    gain_dbi   = 1.5
    band_mhz   = [2402, 2480]

    tune_up { max_dbm = 4 }
  }
}
