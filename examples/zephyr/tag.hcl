# Choosing CONFIG_BT_CTLR_TX_PWR_PLUS_8 in prj.conf, or in a board's file beside it, fails at that line.

device "tag" {
  exposure "pocket" {
    separation_mm = 5
  }

  sources {}

  radio "ble" {
    technology = "ble"
    gain_dbi   = 1
    band_mhz   = [2402, 2480]

    tune_up {
      target_dbm   = 0
      tolerance_db = 2
    }

    # Optional: with this link, prj.conf itself must set the power, and not only one board's file.
    firmware {
      file = "prj.conf"
      key  = "CONFIG_BT_CTLR_TX_PWR*" # the choices, and settings such as _ANTENNA
    }
  }
}
