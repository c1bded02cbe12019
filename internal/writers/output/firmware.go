package output

import "github.com/rflint/rflint/internal/pipeline/lint"

type jsonSetting struct{}

// jsonSettings lists a device's firmware settings for check's JSON.
func jsonSettings(*lint.Device) []jsonSetting { return nil }

// settingsTable lists a device's firmware settings for --table.
func settingsTable(*lint.Device) string { return "" }
