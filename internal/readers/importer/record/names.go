package record

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/readers/importer/roles"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/labnotation"
)

func (r *rowReader) readName(c roles.Column, cell string) error {
	antenna, rest := naming.CutAntenna(cell)
	switch c.Role {
	case heading.Channel:
		r.Channel, antenna = cell, ""
	case heading.Radio:
		r.Radio = cmp.Or(rest, r.Radio)
	case heading.Antenna:
		antenna = cmp.Or(antenna, naming.AntennaInColumn(cell))
		if naming.IsSingleChain(cell) {
			r.Detail = strings.TrimSpace(r.Detail + " SISO")
		}
	case heading.Exposure:
		r.BodyPart = cmp.Or(naming.BodyPart(cell), evaluator.Body)
	case heading.Reference:
		r.reference, antenna = cell, ""
	case heading.DutyBasis:
		r.DutyBasis, antenna = cell, ""
	case heading.Detail:
		if labnotation.IsFigure(rest) && strings.Trim(rest, "0123456789.") == "" {
			rest += strings.NewReplacer("hz", "Hz", "m", "M", "g", "G").Replace(c.Unit)
		}
		r.Detail = strings.TrimSpace(r.Detail + " " + rest)
	default:
		if c.Says(heading.Band) && naming.IsBandNumber(rest) {
			words := naming.Words(c.Header)
			if rest[0] != 'B' && rest[0] != 'n' {
				words = append(words, "Band")
			}
			rest = strings.Join(append(words, rest), " ")
		}
		r.modes = append(r.modes, rest)
	}
	r.Antenna = cmp.Or(antenna, r.Antenna)
	return nil
}

var modeWords = memo.Pattern(`(?i)^(?:tx|test mode:?|mode:?) +| +mode:?$|:$`)

func (r *rowReader) finishNames() {
	modes := slices.DeleteFunc(append(r.modes, r.part.Mode), func(mode string) bool { return mode == "" })
	for i, mode := range modes {
		modes[i] = cmp.Or(modeWords().ReplaceAllString(mode, ""), mode)
	}
	r.Mode = strings.Join(slices.Compact(modes), " ")
	key := [4]string{r.Radio, r.Mode, r.Detail, r.reference}
	n, isKnown := r.known[key]
	if !isKnown {
		if r.known == nil {
			r.known = map[[4]string]named{}
		}
		n = r.interpretNames()
		r.known[key] = n
	}
	r.Antenna, r.Family, r.Band, r.said = cmp.Or(r.part.Antenna, r.Antenna, n.antenna), n.family, n.band, n.said
}

// named is what a row's names, its table's title and its sheet's name come to.
type named struct {
	antenna, family string
	band            *naming.Band
	said            heading.Trait
}

func (r *rowReader) interpretNames() named {
	sheet := r.At.Sheet
	inTitle, _ := naming.CutAntenna(r.Title)
	inSheet, _ := naming.CutAntenna(sheet)
	n := named{antenna: cmp.Or(inTitle, inSheet), family: cmp.Or(naming.Family(r.Mode), naming.Family(r.Radio))}
	if n.family == "" && len(naming.Families(r.Names())) == 0 && len(Remainder(r.Names(), true)) == 0 {
		n.family = cmp.Or(naming.Family(r.Title), naming.Family(sheet))
	}
	said := r.reference + " " + r.Names() + " " + r.Detail
	if r.titleIsOfSome && slices.Contains(naming.Families(r.Title), n.family) {
		said += " " + r.Title
	}
	for _, word := range powerWords().FindAllString(said, -1) {
		n.said |= heading.Read(word).Traits
	}
	names := r.Names()
	for _, more := range []string{"", r.Title, sheet} {
		if names += " " + more; n.family == naming.Cellular && n.band == nil {
			if band, found := naming.CellularBand(names); found {
				n.band = &band
			}
		}
	}
	return n
}

// Remainder returns the words of a name that are neither a setting, a standard nor a header's word.
// They may name a transmitter.
func Remainder(name string, familyIsKnown bool) []string {
	words := heading.Unexplained(naming.WithoutSettings(naming.WithoutFamilies(name), familyIsKnown))
	return slices.DeleteFunc(words, func(word string) bool { return strings.Trim(word, "0123456789") == "" })
}
