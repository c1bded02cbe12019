package checks

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/readers/firmware"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

var firmwareChecks = []*Check{firmwareDrift, firmwareUnreadable, firmwareDynamic}

// FirmwareInput is what was read from a device's firmware.
type FirmwareInput struct {
	// Firmware holds what was read for each firmware block that a channel uses.
	Firmware []*Link
	// Settings holds every setting that was found, by file and place, and then the defaults that count.
	Settings []*Setting
}

// Link is a firmware block with what its files say.
type Link struct {
	*schema.Firmware
	Channels []assess.Channel
	Readings []firmware.Reading
	// Err says why the files, or one of them, could not be read.
	Err error
}

func linkedTo(settings ...string) string {
	var text string
	for _, setting := range settings {
		text += "# prj.conf: " + setting + "\n"
	}
	return text + ble("tune_up { max_dbm = 4 }", "firmware {", `  file = "prj.conf"`, `  key  = "CONFIG_BT_CTLR_TX_PWR*"`, "}")
}

var firmwareDrift = &Check{
	Check: diagnostics.Check{
		Code: "firmware-drift", Severity: diagnostics.Error, Summary: "The firmware sets more power than the tune-up declares.",
		Description: "The configured power, plus the link's offset and the tune-up's tolerance, is compared with the tune-up " +
			"maximum as conducted power. If it is higher, the verdicts describe a weaker radio than the one that ships.",
		Help: "Lower the firmware's setting, or raise the tune-up so that the rules judge the real power.",
	},
	Bad: linkedTo("CONFIG_BT_CTLR_TX_PWR_PLUS_8=y"), Good: linkedTo("CONFIG_BT_CTLR_TX_PWR_PLUS_4=y"),
	run: func(in *Input) []Finding {
		var findings []Finding
		for _, link := range in.Firmware {
			for _, setting := range link.settings() {
				excess := func(c assess.Channel) float64 { return in.excessDB(c, setting.DBm+link.OffsetDB) }
				over := slices.DeleteFunc(slices.Clone(link.Channels), func(c assess.Channel) bool { return !above(excess(c), 0) })
				if len(over) > 0 {
					findings = append(findings, in.drift(link, setting, over, excess))
				}
			}
		}
		return findings
	},
}

// settings returns each file's highest setting, and the default if any file leaves the key unset.
func (l *Link) settings() []firmware.Setting {
	var settings []firmware.Setting
	for _, r := range l.Readings {
		if r.Highest != nil {
			settings = append(settings, *r.Highest)
		}
	}
	if l.DefaultDBm != nil && slices.ContainsFunc(l.Readings, isUnset) {
		settings = append(settings, firmware.Setting{Name: "the default of " + language.Brief(l.Key), DBm: l.DefaultDBm.Value, Span: l.DefaultDBm.Span})
	}
	return settings
}

// HighestDBm returns the highest power that the link's files set, with its offset.
func (l *Link) HighestDBm() (float64, bool) {
	settings := l.settings()
	if len(settings) == 0 {
		return 0, false
	}
	return slices.MaxFunc(settings, func(a, b firmware.Setting) int { return cmp.Compare(a.DBm, b.DBm) }).DBm + l.OffsetDB, true
}

// related ends the related places of a finding in a firmware file, and is where an editor offers to waive it.
func (l *Link) related() diagnostics.Related {
	return diagnostics.Related{Span: l.Span, Name: "the link"}
}

func isUnset(r firmware.Reading) bool { return r.Highest == nil && len(r.Faults) == 0 }

func (in *Input) conductedDBm(c assess.Channel) float64 {
	return evaluator.MWToDBm(in.Transmitter(c.Channel, c.Radio.Exposures[0]).ConductedMW())
}

// excessDB is how far a nominal power, with the tolerance on top, is above a channel's maximum.
func (in *Input) excessDB(c assess.Channel, nominalDBm float64) float64 {
	return nominalDBm + c.TuneUp.ToleranceDB.Or(0) - in.conductedDBm(c)
}

func (in *Input) aboutLink(link *Link, at diagnostics.Span, channels []assess.Channel) Finding {
	return in.about(&schema.Number{Span: at, Use: link.Span}, channels...)
}

func (in *Input) drift(link *Link, setting firmware.Setting, over []assess.Channel, excessDB func(assess.Channel) float64) Finding {
	f := in.aboutLink(link, setting.Span, over)
	worst := slices.MaxFunc(over, func(a, b assess.Channel) int { return cmp.Compare(excessDB(a), excessDB(b)) })
	f.Title = fmt.Sprintf("the firmware sets more power than %s", in.clause(over, f.Span, "declares", "declare"))
	f.Label = fmt.Sprintf("%s is %s dBm", setting.Name, assess.DBm(setting.DBm))
	if link.OffsetDB != 0 {
		f.Label += fmt.Sprintf(", %s dBm after the offset", assess.DBm(setting.DBm+link.OffsetDB))
	}
	if tolerance := worst.TuneUp.ToleranceDB.Or(0); tolerance != 0 {
		f.Label += fmt.Sprintf(", up to %s dBm with the tolerance", assess.DBm(setting.DBm+link.OffsetDB+tolerance))
	}
	for _, channels := range groupBy(over, func(c assess.Channel) declaredPower { return powerOf(c.TuneUp) }) {
		f.Related = append(f.Related, diagnostics.Related{
			Span: channels[0].TuneUp.Declared.Span, Name: list(distinct(channels, assess.Channel.ModeName)),
			Detail: fmt.Sprintf("the tune-up maximum is %s dBm conducted", assess.DBm(in.conductedDBm(channels[0]))),
		})
	}
	f.Related = append(f.Related, link.related())
	if failing := in.failingRules(over, excessDB); len(failing) > 0 {
		f.Help = fmt.Sprintf("at that power it would not pass %s; lower the setting by %s dB", list(failing), decimal.Significant(excessDB(worst), 4))
	} else {
		f.Help = "at that power each channel would still pass on its own; lower the setting, or raise the tune-up maximum to " +
			asMaximum(worst.TuneUp, decimal.Ceiling(worst.TuneUp.MaxDBm+excessDB(worst), 2))
	}
	return f
}

// failingRules names the rule sets that some of the channels would not pass with more power.
func (in *Input) failingRules(channels []assess.Channel, moreDB func(assess.Channel) float64) []string {
	var names []string
	for _, rules := range in.Rules {
		fails := func(c assess.Channel) bool {
			return slices.ContainsFunc(c.Radio.Exposures, func(e *schema.Exposure) bool {
				t := in.Transmitter(c.Channel, e)
				t.TuneUpMW *= evaluator.DBmToMW(moreDB(c))
				return !rules.Passes(t)
			})
		}
		if slices.ContainsFunc(channels, fails) {
			names = append(names, rules.Name())
		}
	}
	return names
}

var firmwareUnreadable = &Check{
	Check: diagnostics.Check{
		Code: "firmware-unreadable", Severity: diagnostics.Error, Summary: "The firmware's file or key is missing, or its value is not a literal.",
		Description: "A link that cannot be read guards nothing. rflint works out no expression and knows no SDK's default, " +
			"since both depend on the build. It reads no file outside the repository.",
		Help: "Correct file or key, link to a generated file that holds the final number, or state the SDK's default in default_dbm.",
	},
	Bad: linkedTo("# CONFIG_BT_CTLR_TX_PWR_0 is not set"), Good: linkedTo("CONFIG_BT_CTLR_TX_PWR_0=y"),
	run: func(in *Input) []Finding {
		var findings []Finding
		for _, link := range in.Firmware {
			add := func(at diagnostics.Span, title, help string, related ...diagnostics.Related) {
				f := in.aboutLink(link, at, link.Channels)
				f.Title, f.Help, f.Related = title, help, related
				findings = append(findings, f)
			}
			isSet := slices.ContainsFunc(link.Readings, func(r firmware.Reading) bool { return !isUnset(r) })
			near := slices.IndexFunc(link.Readings, func(r firmware.Reading) bool { return r.NearMiss != nil })
			switch {
			case link.Err != nil:
				add(link.FileSpan, fmt.Sprintf("cannot read %q: %v", language.Brief(link.File), link.Err),
					"rflint needs a readable text file inside the repository, named by its path from this file's directory")
			case isSet:
			case near >= 0:
				miss := link.Readings[near].NearMiss
				add(miss.Span, miss.Reason, "correct the key, or link to the generated file that holds the setting", link.related())
			case link.DefaultDBm == nil:
				add(link.KeySpan, fmt.Sprintf("%s is not set in %s", language.Brief(link.Key), language.Brief(link.File)),
					"set it there, correct the key, or give the SDK's default as default_dbm")
			}
			for _, r := range link.Readings {
				for _, fault := range r.Faults {
					add(fault.Span, fault.Reason, "write a plain number, or link to the setting or generated file that holds one", link.related())
				}
			}
		}
		return findings
	},
}

var firmwareDynamic = &Check{
	Check: diagnostics.Check{
		Code: "firmware-dynamic", Severity: diagnostics.Warning, Summary: "The firmware file turns on run-time power control.",
		Description: "With CONFIG_BT_CTLR_TX_PWR_DYNAMIC_CONTROL, the configured power is only a starting point. " +
			"The application can raise it, and rflint cannot see that.",
		Help: "Turn it off, or declare the highest power that the application can ask for and say so in an ignore comment on the firmware block.",
	},
	Bad:  linkedTo("CONFIG_BT_CTLR_TX_PWR_0=y", "CONFIG_BT_CTLR_TX_PWR_DYNAMIC_CONTROL=y"),
	Good: linkedTo("CONFIG_BT_CTLR_TX_PWR_0=y"),
	run: func(in *Input) []Finding {
		var findings []Finding
		reported := map[diagnostics.Span]bool{}
		for _, link := range in.Firmware {
			for _, r := range link.Readings {
				if r.Dynamic == nil || reported[*r.Dynamic] {
					continue
				}
				reported[*r.Dynamic] = true
				f := in.aboutLink(link, *r.Dynamic, link.Channels)
				f.Title = "the firmware can raise its power at run time"
				f.Related = []diagnostics.Related{link.related()}
				f.Help = "make sure that the tune-up covers the highest power that the application asks for"
				findings = append(findings, f)
			}
		}
		return findings
	},
}
