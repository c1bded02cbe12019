package checks

import (
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/readers/firmware"
	"github.com/rflint/rflint/schema"
)

var firmwareChecks = []*Check{firmwareDrift, firmwareUnreadable, firmwareUnlinked, firmwareUnset, firmwareDynamic}

// FirmwareInput is what was read from a device's firmware.
type FirmwareInput struct {
	// Firmware holds each firmware block that a channel uses.
	Firmware []*Link
	// Settings holds every setting that was found, by file and place, and then the defaults that count.
	Settings []*Setting
	// Scanned is how many files the device's sources hold, prose and binaries aside.
	Scanned int
	// SourceFaults holds the entries of the sources block that lead nowhere.
	SourceFaults []SourceFault

	scan *firmware.Scan
	// skipUse holds a setting for each skip that matches any: one that it covers, if there is one.
	skipUse map[*schema.Skip]*Setting
}

// Link is a firmware block with its channels.
type Link struct {
	*schema.Firmware
	Channels []assess.Channel
	// Files holds the files that the block names.
	Files []*diagnostics.Source
	// Err says why the files, or one of them, could not be read.
	Err error

	// used is set if its key is set anywhere.
	used bool
}

// SourceFault is what is wrong with a path in a sources block.
type SourceFault struct {
	schema.Text
	Err error
}

// FirmwareFiles returns the files that the settings were read from, some more than once.
func (in *FirmwareInput) FirmwareFiles() []*diagnostics.Source {
	var files []*diagnostics.Source
	for _, link := range in.Firmware {
		files = append(files, link.Files...)
	}
	if in.scan != nil {
		files = append(files, in.scan.Read...)
	}
	return files
}

func inProjectFile(settings []string) string {
	var text strings.Builder
	for _, setting := range settings {
		text.WriteString("# prj.conf: " + setting + "\n")
	}
	return text.String()
}

func linkedTo(settings ...string) string {
	return inProjectFile(settings) + ble("tune_up { max_dbm = 4 }", "firmware {", `  file = "prj.conf"`, `  key  = "CONFIG_BT_CTLR_TX_PWR*"`, "}")
}

func scanning(settings ...string) string {
	return inProjectFile(settings) + "sources {}\n" + ble(`technology = "ble"`, "tune_up { max_dbm = 4 }")
}

var firmwareDrift = &Check{
	Check: diagnostics.Check{
		Code: "firmware-drift", Severity: diagnostics.Error, Summary: "The firmware sets more power than the tune-up declares.",
		Description: "The power that the firmware sets, plus the link's offset and the tune-up's tolerance, is compared with the tune-up " +
			"maximum as conducted power. If it is higher, the verdicts describe a weaker radio than the one that ships. " +
			"It is a warning if the power fits a tune-up of min_dbm and max_dbm only without the spread between them.",
		Help: "Lower the firmware's setting, or raise the tune-up so that the rules judge the real power.",
	},
	Bad: linkedTo("CONFIG_BT_CTLR_TX_PWR_PLUS_8=y"), Good: linkedTo("CONFIG_BT_CTLR_TX_PWR_PLUS_4=y"),
	run: (*Input).drifts,
}

var firmwareUnreadable = &Check{
	Check: diagnostics.Check{
		Code: "firmware-unreadable", Severity: diagnostics.Error, Summary: "A firmware setting's power is not known, or a link's file or key is missing.",
		Description: "A setting that cannot be read could be any power. rflint follows constants, but not variables, and knows no " +
			"SDK's default, since that depends on the build. It reads no file outside the repository.",
		Help: "Limit the value with min(), link the variable or function that carries it, or skip the setting with a reason. " +
			"For a link, correct file or key, or state the SDK's default in default_dbm.",
	},
	Bad: linkedTo("# CONFIG_BT_CTLR_TX_PWR_0 is not set"), Good: linkedTo("CONFIG_BT_CTLR_TX_PWR_0=y"),
	run: (*Input).unreadables,
}

var firmwareUnlinked = &Check{
	Check: diagnostics.Check{
		Code: "firmware-unlinked", Severity: diagnostics.Error, Summary: "The firmware sets a power that belongs to none of the device's radios.",
		Description: "The sources set the power of a kind of radio that the device does not declare, or a configuration or build " +
			"file gives a number to a name that looks like a transmit power, and no known setting or link uses it.",
		Help: "Declare the radio, link the name in the radio that it is for, or skip the setting with a reason.",
	},
	Bad: scanning("CONFIG_BT_CTLR_TX_PWR_0=y", "CONFIG_APP_TX_POWER=8"), Good: scanning("CONFIG_BT_CTLR_TX_PWR_0=y"),
	run: (*Input).unlinkeds,
}

var firmwareUnset = &Check{
	Check: diagnostics.Check{
		Code: "firmware-unset", Severity: diagnostics.Error, Summary: "Nothing in the sources sets a radio's power.",
		Description: "A radio whose power is never set runs at the SDK's default, which is often its maximum. Deleting the only " +
			"call that lowers it raises the power as surely as changing a number.",
		Help: "Set the power in the firmware, link the setting that rflint does not know, or state the default with firmware { default_dbm = ... }.",
	},
	Bad: scanning("CONFIG_BT=y"), Good: scanning("CONFIG_BT_CTLR_TX_PWR_0=y"),
	run: (*Input).unsets,
}

var firmwareDynamic = &Check{
	Check: diagnostics.Check{
		Code: "firmware-dynamic", Severity: diagnostics.Warning, Summary: "The firmware file turns on run-time power control.",
		Description: "With CONFIG_BT_CTLR_TX_PWR_DYNAMIC_CONTROL, the configured power is only a starting point. " +
			"The application can raise it, and rflint has found no code that does, so it cannot tell how far.",
		Help: "Turn it off, put the code that sets the power in the device's sources, or declare the highest power that " +
			"the application can ask for and say so in an ignore comment on the firmware block.",
	},
	Bad:  linkedTo("CONFIG_BT_CTLR_TX_PWR_0=y", "CONFIG_BT_CTLR_TX_PWR_DYNAMIC_CONTROL=y"),
	Good: linkedTo("CONFIG_BT_CTLR_TX_PWR_0=y"),
	run:  (*Input).dynamics,
}
