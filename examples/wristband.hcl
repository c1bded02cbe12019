# A wrist is an extremity, so the 10-g limit of 7.5 applies in place of 3.0.

device "wristband" {
  description = "Fitness band with Bluetooth Low Energy"

  exposure "wrist" {
    separation_mm = 0
    body_part     = "extremity"
  }

  radio "ble" {
    technology        = "ble"
    gain_dbi          = -3.5
    certified_max_dbm = 10

    tune_up {
      target_dbm   = 8
      tolerance_db = 2
    }
    channel "CH00" { frequency_mhz = 2402 }
    channel "CH19" { frequency_mhz = 2440 }
    channel "CH39" { frequency_mhz = 2480 }
  }
}
