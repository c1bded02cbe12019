# Takes the shared module as it is.

include = ["modules/nrf52840.hcl"]

device "badge" {
  exposure "chest" {
    separation_mm = 5
  }

  radio "ble" {
    extends = "nrf52840"
  }
}
