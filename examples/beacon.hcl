# Takes the shared module, with another antenna and 4 dB more power.

include = ["modules/nrf52840.hcl"]

device "beacon" {
  exposure "shelf" {
    separation_mm = 20
  }

  radio "ble" {
    extends  = "nrf52840"
    gain_dbi = 3

    tune_up {
      target_dbm   = local.nrf52840_target_dbm + 4
      tolerance_db = 1.5
    }
  }
}
