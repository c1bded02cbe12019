# This device fails on purpose. ../.rflintignore keeps it out of walks; name it to see the error.

device "tracker" {
  exposure "body" {
    separation_mm = 5
  }

  radio "wifi" {
    technology = "wifi-2.4"

    mode "802.11b" {
      tune_up {
        max_dbm = 10.6
      }
      channel "CH01" { frequency_mhz = 2412 }
      channel "CH11" { frequency_mhz = 2462 }
    }
  }
}
