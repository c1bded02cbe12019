# A radio module that two products share. A change here is checked against both.

locals {
  nrf52840_target_dbm = 4
}

radio "nrf52840" {
  technology = "ble"
  gain_dbi   = 0.5
  band_mhz   = [2402, 2480]

  tune_up {
    target_dbm   = local.nrf52840_target_dbm
    tolerance_db = 1.5
  }
}
