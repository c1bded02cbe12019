package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/schema"
)

// settingsIndex spares the work that would be the same for each setting of a device.
type settingsIndex struct {
	// guarded holds the radios whose firmware was checked at the base.
	guarded map[*schema.Radio]bool
	// freed holds, for the channels of a setting on both sides, one that it no longer has to fit, or nil.
	freed       map[string]*assess.Channel
	oldChannels map[*schema.Channel]*assess.Channel
}

func (c *comparison) indexForSettings() {
	c.settingsIndex = settingsIndex{map[*schema.Radio]bool{}, map[string]*assess.Channel{}, map[*schema.Channel]*assess.Channel{}}
	for _, old := range pointers(c.old.Channels) {
		if c.oldChannels[old.Channel] = old; c.old.Device.Sources != nil || len(old.Firmware) > 0 {
			c.guarded[c.radios.present(old.Radio)] = true
		}
	}
}

// doubtSetting is for a setting that is judged less than it was. A higher one that still fits is only a change.
func (c *comparison) doubtSetting(old, now *site) {
	switch {
	case c.changedLinks[now.Link]:
	case now.Status == checks.StatusSkipped && (old == nil || old.Status != checks.StatusSkipped):
		if !c.newSkips[now.Skip] {
			c.weaken("setting", now.At, now.name()+" is now skipped")
		}
	case now.Status == checks.StatusSkipped:
		if higher(now.DBm, old.DBm) || now.DBm == nil && old.DBm != nil {
			c.weaken("setting", now.At, fmt.Sprintf("%s, which is skipped, went from %s to %s", now.name(), power(old.DBm), power(now.DBm)))
		}
	case old == nil:
		if now.Default && c.wasGuarded(now) {
			c.weaken("default_dbm", now.At, fmt.Sprintf("a default of %s now applies to %s, which rflint cannot check", power(now.DBm), named(language.Radio, now.Radios[0].Label)))
		}
	case now.Default:
	case now.Conditional && !old.Conditional && !opensACondition(now.At):
		c.weaken("setting", now.At, now.name()+" is now set only under a condition, so a default may apply")
	case c.isReadLower(old, now):
		c.weaken("setting", now.At, fmt.Sprintf("%s is now read through another link, as %s and not %s", now.name(), power(now.DBm), power(old.DBm)))
	default:
		c.doubtChannels(old, now)
	}
}

var conditionStart = memo.Pattern(`[{;\n]\s*if[\s(!]+(\w+\s*=\s*)?[\w.:>-]*$`)

// opensACondition reports whether a call is the first thing that an if tests. It then runs as it did before
// its result was checked, though the readers count it as conditional.
func opensACondition(call diagnostics.Span) bool {
	const reachBytes = 200
	return conditionStart().MatchString(call.Source.Text()[max(0, call.Start-reachBytes):call.Start])
}

func power(dbm *float64) string {
	if dbm == nil {
		return "unknown"
	}
	return assess.DBm(*dbm) + " dBm"
}

// wasGuarded reports whether the firmware of a default's radio was checked at the base. If not, the default is a new guard.
func (c *comparison) wasGuarded(now *site) bool {
	return slices.ContainsFunc(now.Radios, func(r *schema.Radio) bool { return c.guarded[r] })
}

// isReadLower reports whether a setting comes to less because of its link.
func (c *comparison) isReadLower(old, now *site) bool {
	link := now.Link
	translates := link != nil && (link.HasScale || len(link.Levels) > 0 || link.Argument > 0 || link.OffsetDB < 0)
	unedited := old.text() == now.text() && old.Literal.Text() == now.Literal.Text()
	if lower := higher(old.DBm, now.DBm); (!lower || !translates && !unedited) && (old.DBm != nil || now.DBm == nil || !translates) {
		return false
	}
	return c.linkTerms(old.Link) != c.linkTerms(link)
}

// doubtChannels is for a setting that has fewer channels to fit, since a link or a technology has claimed it for others.
func (c *comparison) doubtChannels(old, now *site) {
	if c.changedLinks[old.Link] {
		return
	}
	// Settings share their lists of channels.
	var key strings.Builder
	for _, s := range slices.Concat(old.all, []*checks.Setting{{}}, now.all) {
		fmt.Fprintf(&key, "%p %d ", s.Channels, len(s.Channels))
	}
	freed, known := c.freed[key.String()]
	if !known {
		freed = c.freedChannel(old, now)
		c.freed[key.String()] = freed
	}
	if freed != nil {
		c.weaken("setting", now.At, now.name()+" no longer has to fit "+modeOrRadio(freed))
	}
}

func (c *comparison) freedChannel(old, now *site) *assess.Channel {
	channels, radios := map[*schema.Channel]bool{}, indexOf(now.radios())
	for _, s := range now.all {
		for _, channel := range s.Channels {
			channels[channel.Channel] = true
		}
	}
	for _, s := range old.all {
		for _, past := range s.Channels {
			heir := c.heir(c.oldChannels[past.Channel])
			if heir == nil {
				continue
			}
			// Under a ceiling, the channels are whichever have the highest tune-up.
			if _, kept := radios[heir.Radio]; !kept || !channels[heir.Channel] && (s.Link == nil || !s.Link.Ceiling) {
				return heir
			}
		}
	}
	return nil
}
