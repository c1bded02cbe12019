package checks

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/readers/firmware"
	"github.com/rflint/rflint/internal/readers/firmware/catalogue"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// judge decides which channels each setting must fit, and what becomes of it.
type judge struct {
	*Input
	links map[*schema.Firmware]*Link
	// linked and unclaimed keep the audiences, by the kinds of radio that a sink drives.
	linked    map[linkAndKinds]*audience
	unclaimed map[string][]*audience
}

type linkAndKinds struct {
	link  *schema.Firmware
	kinds firmware.Kinds
}

// JudgeFirmware fills in the settings from what was found in the firmware, once the links are set.
func (in *Input) JudgeFirmware(scan *firmware.Scan) {
	in.scan = scan
	j := judge{Input: in, links: map[*schema.Firmware]*Link{}, linked: map[linkAndKinds]*audience{}, unclaimed: map[string][]*audience{}}
	for _, link := range in.Firmware {
		j.links[link.Firmware] = link
	}
	for _, site := range scan.Sites {
		j.site(site)
	}
	for _, link := range in.Firmware {
		if link.DefaultDBm != nil && !scan.Links[link.Firmware].AlwaysSet {
			at := link.DefaultDBm.Span
			site := &firmware.Site{At: at, Key: link.Key, Kinds: catalogue.Any}
			j.add(site, &firmware.Power{DBm: &link.DefaultDBm.Value, Literal: at}, j.ofLink(link.Firmware, catalogue.Any), isDefault)
		}
	}
	j.settleCovered()
}

func (j *judge) offsetOf(link *schema.Firmware) offset {
	read := j.scan.Links[link].Offset
	if read == nil {
		return offset{dB: link.OffsetDB}
	}
	o := offset{dB: link.OffsetDB, unknown: read.Unknown != nil || read.DBm == nil}
	if read.DBm != nil {
		o.dB = decimal.Sum(o.dB, *read.DBm)
	}
	return o
}

// ofLink returns those of a link's channels that are of some kinds, or nil.
func (j *judge) ofLink(link *schema.Firmware, kinds firmware.Kinds) *audience {
	key := linkAndKinds{link, kinds}
	if _, known := j.linked[key]; !known {
		channels := slices.DeleteFunc(slices.Clone(j.links[link].Channels), func(c assess.Channel) bool { return kindsOf(c)&kinds == 0 })
		j.linked[key] = j.newAudience(channels, link, j.offsetOf(link))
	}
	return j.linked[key]
}

// claim is a link that says whose a setting is.
type claim struct {
	link *schema.Firmware
	// loose is set if its key leaves out the part of the name that tells the kind of radio.
	loose bool
}

func (j *judge) site(site *firmware.Site) {
	var claims []claim
	for _, linked := range site.Linked {
		if a := j.ofLink(linked.Link, site.Kinds); a != nil {
			claims = append(claims, claim{linked.Link, linked.Loose})
			j.add(site, linked.Power, a, coveredBy(j.cover(site, linked.Link)))
		} else if !linked.Loose {
			// The link names this very sink, so it holds for its radio too, though it takes it from no other.
			j.add(site, linked.Power, j.ofLink(linked.Link, catalogue.Any), coveredBy(j.cover(site, linked.Link)))
		}
	}
	if site.Own == nil {
		return
	}
	if len(claims) == 0 {
		for _, link := range site.PassesOn {
			if a := j.ofLink(link, site.Kinds); a != nil && site.Own.Leaves(link) {
				claims = append(claims, claim{link: link})
				j.add(site, site.Own, a, coveredBy(link))
			}
		}
	}
	var audiences []*audience
	if site.Kinds != 0 {
		audiences = j.ofCatalogue(site.Kinds, claims)
	}
	for _, a := range audiences {
		j.add(site, site.Own, a, coveredBy(nil))
	}
	if len(audiences)+len(claims) == 0 {
		j.add(site, site.Own, nil, coveredBy(nil))
	}
}

// cover returns a link whose settings a linked site only passes on, and which judges them at least as strictly.
func (j *judge) cover(site *firmware.Site, link *schema.Firmware) *schema.Firmware {
	for _, passed := range site.PassesOn {
		if passed == link {
			return passed
		}
		sameUnit := len(passed.Levels) > 0 || len(link.Levels) == 0 && passed.Scale >= link.Scale
		if sameUnit && j.offsetOf(passed).dB >= j.offsetOf(link).dB && (link.Ceiling || !passed.Ceiling) &&
			slices.Equal(j.links[passed].Channels, j.links[link].Channels) {
			return passed
		}
	}
	return nil
}

// ofCatalogue returns the channels of some kinds that links have left to the catalogue, by their offsets.
func (j *judge) ofCatalogue(kinds firmware.Kinds, claims []claim) []*audience {
	key := fmt.Sprint(kinds)
	for _, c := range claims {
		key += fmt.Sprintf(" %p %t", c.link, c.loose)
	}
	if audiences, known := j.unclaimed[key]; known {
		return audiences
	}
	claimed, firm := map[*schema.Radio]bool{}, false
	for _, c := range claims {
		for _, channel := range j.ofLink(c.link, kinds).channels {
			claimed[channel.Radio], firm = true, firm || !c.loose || channel.Technology != ""
		}
	}
	left := j.channels(func(c assess.Channel) bool {
		switch {
		case kindsOf(c)&kinds == 0:
			return false
		case claimed[c.Radio]:
			// A link in one mode leaves the radio's other modes to the catalogue.
			return !slices.ContainsFunc(c.Firmware, func(link *schema.Firmware) bool { return link.Key != "" })
		}
		// A radio that only may be of the kind cannot take a setting from one that is.
		return len(claims) == 0 || !firm && c.Technology != ""
	})
	var audiences []*audience
	for _, channels := range groupBy(left, j.amplifier) {
		audiences = append(audiences, j.newAudience(channels, nil, j.amplifier(channels[0])))
	}
	j.unclaimed[key] = audiences
	return audiences
}

// amplifier returns the offset of a setting that no link reads. An amplifier that one link states raises every setting
// of the channel. A loss counts only if a block without a key states it, since that block is about them all.
func (j *judge) amplifier(c assess.Channel) offset {
	var highest *offset
	for _, link := range c.Firmware {
		o := j.offsetOf(link)
		if link.Key != "" {
			o.dB = max(o.dB, 0)
		}
		if highest != nil {
			o = offset{max(o.dB, highest.dB), o.unknown || highest.unknown}
		}
		highest = &o
	}
	return *cmp.Or(highest, &offset{})
}

func isDefault(s *Setting) { s.Default = true }

func coveredBy(link *schema.Firmware) func(*Setting) { return func(s *Setting) { s.cover = link } }

// add judges a site's power for an audience, which is nil if the device has no radio for it.
func (j *judge) add(site *firmware.Site, power *firmware.Power, a *audience, mark func(*Setting)) {
	s := SettingOf(site, power)
	s.audience = a
	mark(s)
	unknown := power.Unknown != nil
	if a != nil {
		s.Link, s.Radios, s.Channels, unknown = a.link, a.radios, a.channels, unknown || a.offset.unknown
		if power.DBm != nil {
			dbm := decimal.Sum(*power.DBm, a.offset.dB)
			s.top = &dbm
		}
	}
	if s.DBm = s.top; unknown {
		s.DBm = nil
	}
	j.Settings = append(j.Settings, s)
	j.applySkips(s)
	switch {
	case s.Skip != nil:
		s.Status, s.cover = StatusSkipped, nil
	case a == nil:
		s.Status = StatusUnlinked
	case s.DBm == nil:
		s.Status = StatusUnreadable
	default:
		s.compare()
	}
}

func (s *Setting) compare() {
	headroom := decimal.Floor(s.audience.allowances[0].dBm-*s.DBm, 2)
	switch s.HeadroomDB = &headroom; {
	case s.audience.over(*s.DBm) > 0:
		s.Status = StatusDrift
	case s.Default:
		s.Status = StatusDefault
	default:
		s.Status = StatusOK
	}
}

func (j *judge) applySkips(s *Setting) {
	for _, skip := range s.site.Skips {
		if j.skipUse == nil {
			j.skipUse = map[*schema.Skip]*Setting{}
		}
		// The text of a constant's name stays the same when its definition changes.
		pinned := s.top == nil || !s.power.Indirect && !s.site.SkipsEveryOption(skip)
		if skip.DBm == nil && pinned || skip.DBm != nil && (s.top == nil || !above(*s.top, skip.DBm.Value)) {
			s.Skip, j.skipUse[skip] = cmp.Or(s.Skip, skip), s
			continue
		}
		if s.outgrown = skip; j.skipUse[skip] == nil {
			j.skipUse[skip] = s
		}
	}
	if s.Skip == nil && s.power.Excused != nil {
		s.Skip = s.power.Excused
	}
}

// settleCovered gives each setting that only passes on a link's settings the highest of those. It has no finding of its own.
func (j *judge) settleCovered() {
	highest := map[*schema.Firmware]*Setting{}
	// A value can pass through several links. Each round takes it through one more.
	for raised := true; raised; {
		raised = false
		for _, s := range j.Settings {
			source := s
			if s.cover != nil {
				source = highest[s.cover]
			}
			if source == nil || s.Link == nil {
				continue
			}
			j.links[s.Link].used = j.links[s.Link].used || !s.Default
			if other := highest[s.Link]; other == nil || source.weight() > other.weight() {
				highest[s.Link], raised = source, true
			}
		}
	}
	j.Settings = slices.DeleteFunc(j.Settings, func(s *Setting) bool {
		if s.cover == nil {
			return false
		}
		source := highest[s.cover]
		if source == nil || source.Default {
			return true // The link's default, or its error, stands for it.
		}
		s.DBm, s.HeadroomDB, s.Status, s.Skip, s.Literal = source.DBm, source.HeadroomDB, source.Status, source.Skip, source.Literal
		s.Linkable, s.NeedsDBm = firmware.Linkable{}, false
		return false
	})
}

// weight orders settings by how much they matter: the skipped ones, then by power, then the unknown ones.
func (s *Setting) weight() float64 {
	switch {
	case s.Status == StatusSkipped:
		return math.Inf(-1)
	case s.DBm == nil:
		return math.Inf(1)
	}
	return *s.DBm
}
