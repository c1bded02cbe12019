# A MIMO radio sends on several antennas, its chains, at once. Their signals can
# add in phase, so it is one radio with the chains' directional gain and their
# total power.

device "access-point" {
  fcc_id       = "XXXXX-AP400"
  description  = "Dual-band Wi-Fi access point"
  rules        = ["fcc-2021", "ised-rss102-6"]
  simultaneous = [["wifi-2g", "wifi-5g"]]

  exhibit {
    applicant = "Example Devices Ltd"
    model     = "AP-400"
    ic_id     = "00000-AP400"
  }

  exposure "ceiling" {
    separation_mm = 250
  }

  radio "wifi-2g" {
    technology      = "wifi-2.4"
    chain_gains_dbi = [3, 3]
    cable_loss_db   = 0.5
    band_mhz        = [2412, 2462]

    tune_up {
      target_dbm   = 19
      tolerance_db = 1.5
      per_chain    = true
    }
  }

  radio "wifi-5g" {
    technology      = "wifi-5"
    chain_gains_dbi = [1.41, 1.41, 1.41, 0.86]

    mode "U-NII-1" {
      band_mhz = [5180, 5240]
      tune_up {
        target_dbm   = 17
        tolerance_db = 1.5
        per_chain    = true
      }
    }
    mode "U-NII-3" {
      band_mhz = [5745, 5825]
      tune_up {
        target_dbm   = 18.5
        tolerance_db = 1.5
        per_chain    = true
      }
    }
  }
}
