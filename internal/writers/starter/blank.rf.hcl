# Every figure here is a placeholder. Replace each with your product's, then run: rflint check

device "my-product" {
  draft = true # delete this line once the figures are real

  # Any of fcc-d01, fcc-2021, ised-rss102-6 and eu-62479. Each is judged on its own.
  rules = ["fcc-d01"]

  # One block for each way in which the product is held, worn or placed.
  exposure "body" {
    separation_mm = 5      # from the antenna to the body, at the closest
    body_part     = "body" # or head, extremity, implant
  }

  # Judge every place where the firmware sets power, so that raising it fails the commit too.
  # sources {}

  # One block for each transmitter.
  radio "ble" {
    technology = "ble"
    gain_dbi   = 2 # the antenna's peak gain

    # A band is judged at its worst frequency. To list channels instead, write
    # channel "CH00" { frequency_mhz = 2402 } for each.
    band_mhz = [2402, 2480]

    # The power that the firmware sets, and how far a unit may be from it.
    tune_up {
      target_dbm   = 0
      tolerance_db = 2
    }

    # With sources, state the SDK's default if the firmware never sets the power.
    # firmware {
    #   default_dbm = 0
    # }
  }
}
