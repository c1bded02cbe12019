package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/firmware"
	"github.com/rflint/rflint/internal/writers/jsondoc"
	"github.com/rflint/rflint/schema"
)

// SettingChange is a firmware setting that was added, removed or changed.
type SettingChange struct {
	// Status is "added", "removed" or "changed".
	Status string        `json:"status"`
	Device string        `json:"device"`
	Key    string        `json:"key"`
	Old    *SettingState `json:"old"`
	New    *SettingState `json:"new"`
	jsondoc.Place

	device    *lint.Device
	isDefault bool
}

// SettingState is one side of a setting's change.
type SettingState struct {
	Value  string        `json:"value"`
	DBm    *float64      `json:"dbm"`
	Status checks.Status `json:"status"`
	Radios []string      `json:"radios"`
}

// site is one place in the firmware, however many radios and links it is judged for.
type site struct {
	// Setting is the judgement that matters most, and all holds each.
	*checks.Setting
	all  []*checks.Setting
	path string
}

var statusOrder = []checks.Status{
	checks.StatusSkipped, checks.StatusDefault, checks.StatusOK, checks.StatusDrift, checks.StatusUnlinked, checks.StatusUnreadable,
}

func fails(s *checks.Setting) bool {
	return slices.Index(statusOrder, s.Status) >= slices.Index(statusOrder, checks.StatusDrift)
}

func higher(a, b *float64) bool { return a != nil && b != nil && *a > *b+tie }

func sitesOf(side *lint.Result, d *lint.Device) []*site {
	var sites []*site
	byPlace := map[diagnostics.Span]*site{}
	for _, s := range d.Settings {
		at := byPlace[s.At]
		if at == nil {
			at = &site{Setting: s, path: side.Path(s.At.Source)}
			byPlace[s.At], sites = at, append(sites, at)
		}
		order := slices.Index(statusOrder, s.Status) - slices.Index(statusOrder, at.Status)
		if at.all = append(at.all, s); order > 0 || order == 0 && higher(s.DBm, at.DBm) {
			at.Setting = s
		}
	}
	return sites
}

func (s *site) radios() []*schema.Radio {
	if len(s.all) == 1 {
		return s.Radios
	}
	var radios []*schema.Radio
	seen := map[*schema.Radio]bool{}
	for _, setting := range s.all {
		for _, radio := range setting.Radios {
			if !seen[radio] {
				seen[radio], radios = true, append(radios, radio)
			}
		}
	}
	return radios
}

func (s *site) text() string { return strings.Join(strings.Fields(s.Value), "") }

func (s *site) state() *SettingState {
	if s == nil {
		return nil
	}
	state := &SettingState{Value: s.Value, DBm: s.DBm, Status: s.Status, Radios: []string{}}
	for _, radio := range s.radios() {
		state.Radios = append(state.Radios, radio.Label)
	}
	return state
}

func (s *site) name() string { return language.Brief(s.Key) + " in " + s.At.Source.Name }

// pairSites follows a setting through edits of its value, its name and its file's name. Code may also move to
// another file, but a key that leaves a configuration file leaves that build to its default.
func (c *comparison) pairSites(head []*site) *matching[*site] {
	base := sitesOf(c.base, c.old)
	stays := map[*site]bool{}
	key := func(inFile bool, trait func(*site) string) func(*site) string {
		return func(s *site) string {
			switch {
			case s.Default && len(s.Radios) > 0:
				return fmt.Sprintf("%p %s", c.radios.present(s.Radios[0]), s.Key)
			case inFile:
				return s.path + "\x00" + trait(s)
			case stays[s]:
				return ""
			}
			return "\x00" + trait(s)
		}
	}
	whole := func(s *site) string { return s.Key + "\x00" + s.text() }
	name := func(s *site) string { return s.Key }
	m := newMatching(base, head).by(key(true, whole))
	for _, s := range m.gone {
		stays[s] = !firmware.IsCode(s.path) && c.exists(s.path)
	}
	return m.by(key(false, whole)).by(key(true, name)).by(key(false, name)).by(key(true, func(s *site) string {
		if len(s.Radios) == 0 {
			return s.Kind
		}
		return fmt.Sprintf("%s %p", s.Kind, c.radios.present(s.Radios[0]))
	}))
}

// settings lists the changed settings, with their weakenings if the device is on both sides. It returns the
// places of each side's failing settings, and for each whether it is a new failure.
func (c *comparison) settings(onBothSides bool) map[diagnostics.Span]bool {
	if len(c.old.Settings)+len(c.now.Settings) == 0 {
		return nil
	}
	c.indexForSettings()
	head := sitesOf(c.head, c.now)
	m, worse := c.pairSites(head), map[diagnostics.Span]bool{}
	mark := func(s *site, isWorse bool) {
		for _, setting := range s.all {
			if fails(setting) {
				worse[setting.At], worse[setting.Literal] = worse[setting.At] || isWorse, worse[setting.Literal] || isWorse
			}
		}
	}
	for _, now := range head {
		old := m.past[now]
		if mark(now, old == nil || now.worseThan(old)); old != nil {
			mark(old, false)
		}
		if onBothSides {
			c.doubtSetting(old, now)
		}
		if old == nil || old.Status != now.Status || apart(old.DBm, now.DBm) || now.DBm == nil && old.text() != now.text() {
			c.addSetting(old, now)
		}
	}
	for _, old := range m.gone {
		mark(old, false)
		c.addSetting(old, nil)
		if onBothSides && !old.Default && old.Skip == nil && c.stillGuarded(old) {
			at := c.now.Span
			if len(old.Radios) > 0 {
				at = c.radios.present(old.Radios[0]).Span
			}
			c.weaken("setting", at, old.name()+" is no longer set, or no longer found, so a default may apply")
		}
	}
	return worse
}

// stillGuarded reports whether what found a setting is still there, so that its loss has not been reported yet.
func (c *comparison) stillGuarded(old *site) bool {
	return slices.ContainsFunc(old.Radios, func(r *schema.Radio) bool { return c.radios.future[r] != nil }) &&
		!c.changedLinks[old.Link] && (old.Link != nil || c.now.Device.Sources != nil)
}

func (s *site) worseThan(old *site) bool {
	failing := func(s *site) (count int, least *float64) {
		for _, setting := range s.all {
			if fails(setting) {
				if count++; least == nil || higher(least, setting.HeadroomDB) {
					least = setting.HeadroomDB
				}
			}
		}
		return count, least
	}
	before, oldLeast := failing(old)
	after, least := failing(s)
	return after > before || s.Status != old.Status && s.Status != checks.StatusDrift || higher(s.DBm, old.DBm) || higher(oldLeast, least) ||
		s.DBm == nil && s.text() != old.text()
}

func (c *comparison) addSetting(old, now *site) {
	change := SettingChange{Status: "changed", Device: c.label, Old: old.state(), New: now.state(), device: c.now}
	shown := now
	if old == nil {
		change.Status = "added"
	} else if now == nil {
		change.Status, shown = "removed", old
	}
	change.Key, change.Place, change.isDefault = shown.Key, jsondoc.PlaceOf(shown.At), shown.Default
	c.Settings = append(c.Settings, change)
}
