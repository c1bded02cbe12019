// Package prose finds what the text around the tables states: an FCC ID, antenna gains, a tolerance
// and a distance.
package prose

import (
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/importer/heading"
	"github.com/rflint/rflint/internal/readers/importer/naming"
	"github.com/rflint/rflint/internal/readers/importer/notice"
	"github.com/rflint/rflint/internal/readers/importer/table"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// DipoleDBi is the gain of the antenna that dBd refers to.
const DipoleDBi = 2.15

// most bounds each list of facts, since every row is compared with it.
const most = 256

// Facts is what a document's text states.
type Facts struct {
	// FCCID is empty unless the text has exactly one that is not a module's.
	FCCID string
	Gains []Gain
	// Tolerance is where a tolerance is stated, if one is.
	Tolerance *notice.Place
	// Distances are stated as a label and a value. Mentions stand in sentences, which are often about the rules.
	Distances, Mentions []Distance
	// Powers are the lines that give a power for a family of radios.
	Powers []Power
	// Radiated and PerChain are lines that say so of the powers, if any do.
	Radiated, PerChain *table.Line
	// HasDualConnectivity is set if LTE and 5G are said to transmit at once.
	HasDualConnectivity bool
	// Lines are those that hold any of these.
	Lines []table.Line
}

// Gain is an antenna gain, and what its line says that it is for.
type Gain struct {
	table.Line
	DBi      float64
	Antenna  string
	Families []string
	Spans    []naming.Span
	Band     *naming.Band
	// Name holds the words of a table's row that name no known family.
	Name string
	// IsListed is set for a row of a table, and IsUnread if its figures cannot be read.
	IsListed, IsUnread bool
	IsDirectional      bool
}

// Distance is a separation.
type Distance struct {
	At notice.Place
	MM float64
}

// Power is a line that gives a family's power.
type Power struct {
	At     notice.Place
	Family string
}

var (
	fccID       = memo.Pattern(`(?i:FCC ID) ?:? ?([A-Z0-9][A-Z0-9-]{3,18})\b`)
	ofModule    = memo.Pattern(`(?i)\b(?:contain|module|refer|original)`)
	tolerance   = memo.Pattern(`(?i)± ?[\d.,]+ ?dBm?\b|\btolerance\b[^\d]{0,20}(?:[±+] ?\d|\d[\d.,]* ?dB\b)|\btolerance ?\(dB\):? \d|\d ?dB (?:higher|above|more)\b`)
	uncertainty = memo.Pattern(`(?i)\buncertaint`)
	// gainFigure also takes the figure before the last in "5/2 dBi".
	gainFigure = memo.Pattern(`(?i)(?:^|[^\w.,]|\w[-,])(?:(-?\d+(?:\.\d+)?) ?[/~] ?)?(-?\d+(?:[.,]\d+)?) ?dB([id])\b`)
	// unitFirst is a gain whose label has the unit.
	unitFirst = memo.Pattern(`(?i)\(dB([id])\) ?[:=]? ?(-?\d+(?:[.,]\d+)?)$`)
	// aboutRules marks a gain that is a bound or a receiver's, and not the transmitter's.
	aboutRules   = memo.Pattern(`(?i)\b(?:exceed|(?:greater|less|more|higher|lower) than|limit|shall|allowed|permitted|gps\b|gnss|glonass|receiv(?:e|ing) ant)`)
	length       = memo.Pattern(`(?i)(?:^|[^\w.,])(\d+(?:\.\d+)?) ?(mm|cm)\b`)
	labelled     = memo.Pattern(`(?i)^([^\d:=]+?) ?[:=]? ?(?:[≥>]=? ?)?(\d+(?:\.\d+)?) ?(mm|cm)?\.?$`)
	aboutReach   = memo.Pattern(`(?i)distance|separat|away`)
	saysRadiated = memo.Pattern(`(?i)\b(?:powers?|values?|levels?|figures?|tune[- ]?ups?)\b[^.=]{0,40}\b(?:are|is|in|as) (?:the )?(?:e\.?i?\.?r\.?p\b|radiated)|^\W*(?:notes?:? ?)?e\.?i?\.?r\.?p\.?(?: values?| powers?)?\.?$`)
	saysPerChain = memo.Pattern(`(?i)\b(?:powers?|values?|levels?|figures?|tune[- ]?ups?)\b[^.=]{0,40}\b(?:per|each|single) (?:tx |transmit )?(?:chain|antenna|port|path)\b|^\W*(?:notes?:? ?)?per (?:chain|antenna)`)
	aboutMethod  = memo.Pattern(`(?i)\b(?:conducted or|or conducted|shall|must|if|when|whichever|measured at|gain)\b`)
	dual         = memo.Pattern(`\bEN-?DC\b|\bNSA\b|(?i:\blte\b.*\b(?:nr|5g)\b|\b(?:nr|5g)\b.*\blte\b).*(?i:simultaneous|concurrent)`)
	power        = memo.Pattern(`(?i)\d ?(?:dBm|mW)(?:$|[^/\w])`)
)

// Read returns what a document's text states.
func Read(doc *table.Document) *Facts {
	f := &Facts{}
	var ids []string
	for _, line := range doc.Text {
		before := len(ids) + len(f.Gains) + len(f.Distances)
		if m := fccID().FindStringSubmatch(line.Text); m != nil && !ofModule().MatchString(line.Text) && len(ids) < most && !slices.Contains(ids, m[1]) {
			ids = append(ids, m[1])
		}
		statesTolerance := tolerance().MatchString(line.Text) && !uncertainty().MatchString(line.Text)
		if statesTolerance {
			f.Tolerance = &line.At
		}
		f.readGains(line, doc.Mark)
		f.readDistances(line)
		if len(f.Powers) < most && power().MatchString(line.Text) && naming.Family(line.Text) != "" {
			f.Powers = append(f.Powers, Power{line.At, naming.Family(line.Text)})
		}
		isRadiated, isPerChain := saysRadiated().MatchString(line.Text), saysPerChain().MatchString(line.Text)
		// A title is read with its own table.
		qualifies := (isRadiated || isPerChain) && !aboutMethod().MatchString(line.Text) && (line.Heads == nil || line.Heads.Title != line.Text)
		if qualifies && isRadiated {
			f.Radiated = &line
		} else if qualifies {
			f.PerChain = &line
		}
		isDual := dual().MatchString(line.Text)
		if f.HasDualConnectivity = f.HasDualConnectivity || isDual; isDual || qualifies || statesTolerance || len(ids)+len(f.Gains)+len(f.Distances) > before {
			f.Lines = append(f.Lines, line)
		}
	}
	if len(ids) == 1 {
		f.FCCID = ids[0]
	}
	return f
}

func (f *Facts) readGains(line table.Line, mark labnotation.Mark) {
	if f.AreTooMany() || !strings.Contains(strings.ToLower(line.Text), "db") {
		return
	}
	text := unitFirst().ReplaceAllString(line.Text, " $2 dB$1")
	matches := gainFigure().FindAllStringSubmatchIndex(text, most)
	if len(matches) == 0 || aboutRules().MatchString(text) {
		return
	}
	// Each of several gains is for what stands before it, unless a name after the last shows another order.
	tail := ScopeOf(text[matches[len(matches)-1][1]:])
	from := 0
	for _, m := range matches {
		g := Gain{}
		if len(matches) == 1 {
			g = ScopeOf(text[:m[4]] + " " + text[m[1]:])
		} else if !tail.IsScoped() {
			g = ScopeOf(text[from:m[4]])
		}
		g.Line, from = line, m[1]
		for k := 2; k <= 4; k += 2 {
			if m[k] < 0 {
				continue
			}
			q, err := labnotation.ParseQuantity(text[m[k]:m[k+1]], mark)
			if g.DBi = q.Value; strings.EqualFold(text[m[6]:m[7]], "d") {
				g.DBi = decimal.Sum(q.Value, DipoleDBi)
			}
			if err == nil && len(f.Gains) <= most {
				f.Gains = append(f.Gains, g)
			}
		}
	}
}

// ScopeOf returns what a text says that a gain is for.
func ScopeOf(text string) Gain {
	g := Gain{Families: naming.Families(text), Spans: naming.NarrowSpans(text), IsDirectional: strings.Contains(strings.ToLower(text), "directional gain")}
	g.Antenna, _ = naming.CutAntenna(text)
	if band, found := naming.CellularBand(text); found {
		g.Band = &band
	}
	return g
}

// IsScoped reports whether a gain's line says what it is for.
func (g Gain) IsScoped() bool { return g.Antenna != "" || len(g.Families)+len(g.Spans) > 0 }

// AddGains adds those of a table.
func (f *Facts) AddGains(gains []Gain) {
	f.Gains = append(f.Gains, gains[:min(len(gains), max(most+1-len(f.Gains), 0))]...)
}

// AreTooMany reports whether gains were left out, so that none can be told to be the only one.
func (f *Facts) AreTooMany() bool { return len(f.Gains) > most }

func (f *Facts) readDistances(line table.Line) {
	if !aboutReach().MatchString(line.Text) {
		return
	}
	inMM := func(figure, unit string) (Distance, bool) {
		q, err := labnotation.ParseQuantity(figure, labnotation.Point)
		mm, converts := labnotation.Convert(q.Value, unit, "mm")
		return Distance{line.At, mm}, err == nil && converts && mm < 1000
	}
	if m := labelled().FindStringSubmatch(line.Text); m != nil && len(f.Distances) < most {
		if label := heading.Read(m[1]); label.Role == heading.Distance && label.BodyPart == "" && !strings.Contains(strings.ToLower(m[1]), "ant") {
			if d, isSound := inMM(m[2], m[3]+label.Unit); isSound {
				f.Distances = append(f.Distances, d)
			}
		}
	}
	for _, m := range length().FindAllStringSubmatch(line.Text, most) {
		d, isSound := inMM(m[1], m[2])
		if isSound && len(f.Mentions) < most && !slices.ContainsFunc(f.Mentions, func(other Distance) bool { return other.MM == d.MM }) {
			f.Mentions = append(f.Mentions, d)
		}
	}
}
