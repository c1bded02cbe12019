# One product for three markets. Each rule set is judged on its own, and the
# 2021 FCC threshold of 2.7 mW is the tightest here.

device "earbud" {
  fcc_id      = "XXXXX-EB1"
  description = "True wireless earbud"
  rules       = ["fcc-2021", "ised-rss102-6", "eu-62479"]

  exhibit {
    ic_id = "00000-EB1"
  }

  exposure "ear" {
    separation_mm = 5
    body_part     = "head"
  }

  # One transceiver serves both modes in turn.
  radio "bluetooth" {
    gain_dbi = -2.5
    band_mhz = [2402, 2480]

    mode "classic" {
      technology = "bluetooth"
      tune_up {
        target_dbm   = 2
        tolerance_db = 1.5
      }
    }
    mode "le" {
      technology = "ble"
      tune_up {
        target_dbm   = 0
        tolerance_db = 1.5
      }
    }
  }
}
