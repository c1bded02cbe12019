# A transmitter without an antenna port is declared by its field strength.

device "remote" {
  description = "433 MHz key fob"
  rules       = ["fcc-d01", "fcc-2021"]

  exposure "hand" {
    separation_mm = 5
  }

  radio "ook" {
    gain_dbi = -10 # a small loop: the conducted power is 10 dB above the EIRP

    tune_up {
      field_dbuv_m     = 80.5
      field_distance_m = 3
      tolerance_db     = 3
    }
    channel "433.92" { frequency_mhz = 433.92 }
  }
}
