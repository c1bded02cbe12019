# The 24 channels of the public RF exposure exhibit for FCC ID 2AB6DAAI9002QMI.

device "aai9002" {
  fcc_id      = "2AB6DAAI9002QMI"
  description = "2.4 GHz Wi-Fi, Bluetooth 3.0 and Bluetooth 4.0"
  rules       = ["fcc-d01"]

  exposure "body" {
    separation_mm = 5
  }

  # The Wi-Fi ranges are average power.
  radio "wifi" {
    technology = "wifi-2.4"
    gain_dbi   = 1.0

    mode "802.11b" {
      tune_up {
        min_dbm = 7.6
        max_dbm = 9.6
      }
      channel "CH01" {
        frequency_mhz = 2412
        measured_dbm  = 9.54
        peak_dbm      = 14.79
      }
      channel "CH06" {
        frequency_mhz = 2437
        measured_dbm  = 9.56
        peak_dbm      = 14.72
      }
      channel "CH11" {
        frequency_mhz = 2462
        measured_dbm  = 9.50
        peak_dbm      = 14.57
      }
    }

    mode "802.11g" {
      tune_up {
        min_dbm = 7.0
        max_dbm = 9.0
      }
      channel "CH01" {
        frequency_mhz = 2412
        measured_dbm  = 8.92
        peak_dbm      = 12.97
      }
      channel "CH06" {
        frequency_mhz = 2437
        measured_dbm  = 8.89
        peak_dbm      = 12.94
      }
      channel "CH11" {
        frequency_mhz = 2462
        measured_dbm  = 8.82
        peak_dbm      = 12.87
      }
    }

    mode "802.11n-HT20" {
      tune_up {
        min_dbm = 7.0
        max_dbm = 9.0
      }
      channel "CH01" {
        frequency_mhz = 2412
        measured_dbm  = 8.76
        peak_dbm      = 11.03
      }
      channel "CH06" {
        frequency_mhz = 2437
        measured_dbm  = 8.63
        peak_dbm      = 10.91
      }
      channel "CH11" {
        frequency_mhz = 2462
        measured_dbm  = 8.59
        peak_dbm      = 10.87
      }
    }

    mode "802.11n-HT40" {
      tune_up {
        min_dbm = 6.0
        max_dbm = 8.0
      }
      channel "CH03" {
        frequency_mhz = 2422
        measured_dbm  = 7.47
        peak_dbm      = 9.84
      }
      channel "CH06" {
        frequency_mhz = 2437
        measured_dbm  = 7.42
        peak_dbm      = 9.79
      }
      channel "CH09" {
        frequency_mhz = 2452
        measured_dbm  = 7.36
        peak_dbm      = 9.73
      }
    }
  }

  # The Bluetooth ranges are peak power, so the peak is the measurement that is checked.
  radio "bt" {
    technology = "bluetooth"
    gain_dbi   = 1.0

    mode "1Mbps" {
      tune_up {
        min_dbm = 2.5
        max_dbm = 4.5
      }
      channel "CH00" {
        frequency_mhz = 2402
        measured_dbm  = 3.81
      }
      channel "CH39" {
        frequency_mhz = 2441
        measured_dbm  = 4.16
      }
      channel "CH78" {
        frequency_mhz = 2480
        measured_dbm  = 4.28
      }
    }

    mode "2Mbps" {
      tune_up {
        min_dbm = 3.0
        max_dbm = 5.0
      }
      channel "CH00" {
        frequency_mhz = 2402
        measured_dbm  = 3.18
      }
      channel "CH39" {
        frequency_mhz = 2441
        measured_dbm  = 4.07
      }
      channel "CH78" {
        frequency_mhz = 2480
        measured_dbm  = 4.45
      }
    }

    mode "3Mbps" {
      tune_up {
        min_dbm = 3.0
        max_dbm = 5.0
      }
      channel "CH00" {
        frequency_mhz = 2402
        measured_dbm  = 3.56
      }
      channel "CH39" {
        frequency_mhz = 2441
        measured_dbm  = 4.42
      }
      channel "CH78" {
        frequency_mhz = 2480
        measured_dbm  = 4.73
      }
    }
  }

  # These are the channels as measured. The exhibit's last table repeats the
  # Bluetooth 3.0 ones in their place: CH39 at 2441 MHz, and CH78.
  radio "ble" {
    technology = "ble"
    gain_dbi   = 1.0

    tune_up {
      min_dbm = -8
      max_dbm = -5
    }
    channel "CH00" {
      frequency_mhz = 2402
      measured_dbm  = -7.95
    }
    channel "CH19" {
      frequency_mhz = 2440
      measured_dbm  = -6.51
    }
    channel "CH39" {
      frequency_mhz = 2480
      measured_dbm  = -5.11
    }
  }
}
