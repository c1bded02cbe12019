package checks

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/readers/firmware"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/schema"
)

// aboutSources starts a finding that concerns no radio, which a comment on the device or its sources can waive.
func (in *Input) aboutSources(at diagnostics.Span, title, help string) Finding {
	f := Finding{Diagnostic: diagnostics.Diagnostic{Span: at, Title: title, Help: help}, Subjects: [][]diagnostics.Span{{in.Span, in.Sources.Span}}}
	if at.Source != in.Sources.Span.Source {
		f.Related = []diagnostics.Related{in.block(nil)}
	}
	return f
}

func (in *Input) aboutLink(link *Link, at diagnostics.Span, title, help string) Finding {
	f := in.about(&schema.Number{Span: at, Use: link.Span}, link.Channels...)
	if f.Title, f.Help = title, help; at.Source != link.Span.Source {
		f.Related = []diagnostics.Related{in.block(link.Firmware)}
	}
	return f
}

func (in *Input) unreadables() []Finding {
	if in.scan == nil {
		return nil
	}
	findings := in.unreadSources()
	type place struct {
		at      diagnostics.Span
		channel assess.Channel
	}
	reported := map[place]bool{}
	var unknown []*Setting
	for _, s := range in.Settings {
		if s.Status == StatusUnreadable && s.cover == nil && s.power.Unknown != nil && !reported[place{s.At, s.Channels[0]}] {
			reported[place{s.At, s.Channels[0]}], unknown = true, append(unknown, s)
		}
	}
	for _, settings := range groupBy(unknown, func(s *Setting) *audience { return s.audience }) {
		findings = append(findings, report(settings, in.unknown)...)
	}
	for _, link := range in.Firmware {
		findings = append(findings, in.unreadLink(link)...)
	}
	return append(findings, in.idleSkips()...)
}

func (in *Input) unreadSources() []Finding {
	var findings []Finding
	for _, fault := range in.SourceFaults {
		findings = append(findings, in.aboutSources(fault.Span, fmt.Sprintf("cannot scan %q: %v", language.Brief(fault.Value), fault.Err),
			"name files, folders or globs inside the repository, by their paths from this file's directory"))
	}
	for _, unread := range in.scan.Unread {
		f := in.aboutSources(unread.Source.Span(0, 0), fmt.Sprintf("cannot scan %s: %v", unread.Source.Name, unread.Err),
			fmt.Sprintf("it may set power; if it does not, add %q to exclude in the sources block", in.fromSources(unread.Source)))
		if unread.Doubtful {
			f.Severity = diagnostics.Warning
		}
		findings = append(findings, f)
	}
	return findings
}

func (in *Input) unreadLink(link *Link) []Finding {
	var findings []Finding
	state, key := in.scan.Links[link.Firmware], language.Brief(link.Key)
	where := "the sources"
	if link.File != "" {
		where = language.Brief(link.File)
	}
	switch {
	case link.Err != nil:
		return []Finding{in.aboutLink(link, link.FileSpan, fmt.Sprintf("cannot read %q: %v", language.Brief(link.File), link.Err),
			"rflint needs a readable text file inside the repository, named by its path from this file's directory")}
	case state.Doubt != nil:
		findings = append(findings, in.aboutLink(link, state.Doubt.At, state.Doubt.Why, state.Doubt.Help))
	case !link.used && link.Key != "" && link.DefaultDBm == nil:
		findings = append(findings, in.aboutLink(link, link.KeySpan, fmt.Sprintf("%s is not set in %s", key, where),
			"set it there, correct the key, or give the SDK's default as default_dbm"))
	}
	const help = "offset_key needs a constant in dB; correct it, or state the gain in offset_db"
	switch offsetKey := language.Brief(link.OffsetKey.Value); {
	case state.Offset == nil:
	case state.Offset.Unknown != nil:
		findings = append(findings, in.aboutLink(link, state.Offset.Unknown.At, fmt.Sprintf("the offset %s is not known: %s", offsetKey, state.Offset.Unknown.Why), help))
	case state.Offset.DBm == nil:
		findings = append(findings, in.aboutLink(link, link.OffsetKey.Span, fmt.Sprintf("%s is not set in %s", offsetKey, where), help))
	}
	return findings
}

// unknown reports a setting that could be any power, with each way to settle it.
func (in *Input) unknown(s *Setting) Finding {
	ended := s.power.Unknown
	f := in.aboutSetting(s, s.site.ValueAt, len(s.Channels))
	f.Title, f.Label = fmt.Sprintf("the power that %s sets is not known", language.Brief(s.Key)), ended.Why
	if !s.site.ValueAt.Contains(ended.At) {
		f.Related = append(f.Related, diagnostics.Related{Span: ended.At, Name: "the trail ends here"})
	}
	if s.outgrown != nil {
		f.Related = append(f.Related, diagnostics.Related{Span: s.outgrown.Span, Name: "the skip", Detail: s.shortfall(s.outgrown)})
	}
	f.Related = append(f.Related, in.block(s.Link))
	switch link := ended.Linkable; {
	case ended.Help != "":
		f.Help = ended.Help
	case link.Argument > 0:
		f.Help = fmt.Sprintf("to judge each call of %s, put firmware { key = %q } in the radio, with argument = %d; or limit the value with min()", link.Key, link.Key, link.Argument)
	case link.Key != "":
		f.Help = fmt.Sprintf("to judge each assignment to it, put firmware { key = %q } in the radio; or limit the value with min()", link.Key)
	case s.site.InCode:
		f.Help = "write a constant, or limit the value with min()"
	default:
		f.Help = "write a plain number, or link to the setting or generated file that holds one"
	}
	f.Help += in.orSkip(s)
	return f
}

// orSkip ends a help with the skip that would excuse a setting.
func (in *Input) orSkip(s *Setting) string {
	if in.Sources == nil {
		return ""
	}
	attributes := fmt.Sprintf("file = %q, key = %q, value = %s", in.fromSources(s.At.Source), s.Key, quotedForHCL(s.Value))
	if s.NeedsDBm {
		attributes += ", dbm = " + assess.DBm(decimal.Ceiling(*s.top, 3))
	}
	return "; if it does not apply to this product, add a skip block to sources with " + attributes + " and a reason"
}

// quotedForHCL quotes a text so that HCL reads no template in it. A long one is left to the reader.
func quotedForHCL(text string) string {
	const longest = 200
	if len(text) > longest {
		return "its text"
	}
	return strings.NewReplacer("${", "$${", "%{", "%%{").Replace(fmt.Sprintf("%q", text))
}

// fromSources returns a file's path as the sources block would write it.
func (in *Input) fromSources(file *diagnostics.Source) string {
	relative, err := filepath.Rel(filepath.FromSlash(path.Dir(in.Sources.Span.Source.RepoPath)), filepath.FromSlash(file.RepoPath))
	if err != nil {
		return file.Name
	}
	return filepath.ToSlash(relative)
}

// shortfall says why a skip that matches the setting does not cover it.
func (s *Setting) shortfall(skip *schema.Skip) string {
	if skip.DBm == nil {
		return fmt.Sprintf("its power can change while its text stays the same, so the skip needs dbm = %s", assess.DBm(decimal.Ceiling(*s.top, 3)))
	}
	return fmt.Sprintf("it covers up to %s dBm, and the setting is %s dBm", assess.DBm(skip.DBm.Value), assess.DBm(*s.top))
}

// idleSkips reports the skips that excuse nothing, as ignore comments that cover nothing are.
func (in *Input) idleSkips() []Finding {
	if in.Sources == nil {
		return nil
	}
	var findings []Finding
	for _, skip := range in.Sources.Skips {
		f := in.aboutSources(skip.Span, "this skip matches no setting", "remove it, or copy its file, key and value from rflint scan")
		f.Code, f.Severity = ignore.Code, diagnostics.Warning
		switch s := in.skipUse[skip]; {
		case s == nil:
		case s.outgrown == skip && (s.Status == StatusOK || s.Status == StatusUnlinked):
			f.Title, f.Help = "this skip covers no setting", s.shortfall(skip)
		default:
			continue
		}
		findings = append(findings, f)
	}
	return findings
}

func (in *Input) unlinkeds() []Finding {
	var findings []Finding
	for _, s := range in.Settings {
		if s.Status != StatusUnlinked {
			continue
		}
		key := language.Brief(s.Key)
		f := in.aboutSources(s.At, fmt.Sprintf("%s sets the power of a %s radio, which device %q does not have", key, s.site.Kinds.Names(), in.Label),
			"declare that radio, or correct a radio's technology")
		if s.site.Kinds == 0 {
			f.Title = fmt.Sprintf("%s looks like a transmit power, and nothing says which radio it is for", key)
			f.Label = "no known setting or link uses it, so its unit is not known"
			f.Help = fmt.Sprintf("put firmware { key = %q } in that radio, with scale if it is not in dBm", s.Key)
		}
		f.Help += in.orSkip(s)
		findings = append(findings, f)
	}
	return findings
}

func (in *Input) unsets() []Finding {
	if in.Sources == nil || len(in.SourceFaults) > 0 {
		return nil
	}
	set := map[*schema.Radio]bool{}
	for _, a := range distinct(in.Settings, func(s *Setting) *audience { return s.audience }) {
		if a != nil {
			for _, radio := range a.radios {
				set[radio] = true
			}
		}
	}
	// A link that finds nothing has its own finding.
	for _, c := range in.Channels {
		set[c.Radio] = set[c.Radio] || len(c.Firmware) > 0
	}
	var findings []Finding
	for _, channels := range groupBy(in.channels(func(c assess.Channel) bool { return !set[c.Radio] }), func(c assess.Channel) *schema.Radio { return c.Radio }) {
		radio := channels[0].Radio
		f := in.about(&schema.Number{Span: radio.Span, Use: in.Sources.Span}, channels...)
		f.Title = fmt.Sprintf("nothing in the sources sets the power of radio %q%s", radio.Label, in.owner(radio.Span))
		f.Label = "so it runs at the SDK's default, which is often its maximum"
		f.Help = "set it in the firmware; or, in the radio, name your own setting with firmware { key = \"...\" }, " +
			"or state the default or a fixed power with firmware { default_dbm = ... }"
		findings = append(findings, f)
	}
	return findings
}

func (in *Input) dynamics() []Finding {
	// Once the code that uses the control is among the settings, it is judged like any other.
	if in.scan == nil || slices.ContainsFunc(in.scan.Sites, (*firmware.Site).UsesDynamicControl) {
		return nil
	}
	const title, help = "the firmware can raise its power at run time", "make sure that the tune-up covers the highest power that the application asks for"
	var findings []Finding
	for _, at := range in.scan.Dynamic {
		if i := slices.IndexFunc(in.Firmware, func(link *Link) bool { return slices.Contains(link.Files, at.Source) }); i >= 0 {
			findings = append(findings, in.aboutLink(in.Firmware[i], at, title, help))
		} else if in.Sources != nil {
			findings = append(findings, in.aboutSources(at, title, help))
		}
	}
	return findings
}
