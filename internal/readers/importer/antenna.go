package importer

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// antennaName takes "Ant 1" and "Chain A", but neither "Ant 1+2" nor "antenna 2 dBi".
var antennaName = memo.Pattern(`(?i)\(?\b(ant|chain|port)(?:enna)?[ ._-]{0,2}(\d|[a-d])\b\)?( ?[+&/] ?\w|[.,]\d| ?dB[id]\b)?`)

// cutAntenna returns the antenna that a label names, if any, and the rest of the label.
func cutAntenna(label string) (antenna, rest string) {
	m := antennaName().FindStringSubmatch(label)
	if m == nil || m[3] != "" {
		return "", label
	}
	before, after, _ := strings.Cut(label, m[0])
	return strings.ToLower(m[1] + m[2]), strings.Trim(strings.Join(strings.Fields(before+" "+after), " "), " ,:-")
}

// antennasIn returns the antennas whose columns a row fills, or one empty name if there are none.
func (t *table) antennasIn(current row) []string {
	var antennas []string
	for i, c := range t.columns {
		if c.antenna != "" && c.role > frequencyRole && !isBlank(current.cell(i)) && !slices.Contains(antennas, c.antenna) {
			antennas = append(antennas, c.antenna)
		}
	}
	if antennas == nil {
		return []string{""}
	}
	return antennas
}

// dipoleDBi is the gain of the antenna that dBd refers to.
const dipoleDBi = 2.15

var saysRatio = memo.Pattern(`(?i)\b(?:numeric(?:al)?|linear|ratio)\b`)

// readGain reads a gain in dBi, in dBd or as a ratio. Of two that disagree, the higher holds.
func (c *cellReader) readGain(col column, cell string) error {
	q, err := labnotation.ParseQuantity(cell, c.doc.mark)
	if err != nil {
		return err
	}
	isRatio := cmp.Or(q.Unit, col.unit) == "" && col.says(saysRatio)
	switch {
	case isRatio && q.Value <= 0:
		return errors.New("a gain that is a ratio must be above 0")
	case isRatio:
		q = labnotation.Quantity{Value: decimal.Ceiling(10*math.Log10(q.Value), 2), Unit: "dBi"}
	case strings.EqualFold(cmp.Or(q.Unit, col.unit), "dBd"):
		q = labnotation.Quantity{Value: decimal.Sum(q.Value, dipoleDBi), Unit: "dBi"}
	}
	dbi, err := inUnit(q, col, "dBi", "gain_dbi", "gain-dbi")
	const roundingDB = 0.1
	if earlier := c.gainDBi; earlier != nil && math.Abs(dbi-*earlier) > roundingDB {
		c.warn(c.at, fmt.Sprintf("the row gives gains of %s and %s dBi; the higher is used", decimal.Plain(*earlier), decimal.Plain(dbi)))
		dbi = max(dbi, *earlier)
	} else if earlier != nil && isRatio {
		dbi = *earlier
	}
	c.gainDBi = &dbi
	return err
}

// statedGain is a gain in the text around the tables.
type statedGain struct {
	at   Place
	dbi  float64
	text string
}

// proseGain also takes the figure before the last in "5/2 dBi".
var proseGain = memo.Pattern(`(?i)(?:^|[^\w.,]|\w[-,])(?:(-?\d+(?:\.\d+)?) ?[/~] ?)?(-?\d+(?:[.,]\d+)?) ?dB([id])\b`)

func (doc *document) noteGains(at Place, text string) {
	for _, m := range proseGain().FindAllStringSubmatch(text, -1) {
		for _, written := range m[1:3] {
			q, err := labnotation.ParseQuantity(written, doc.mark)
			if strings.EqualFold(m[3], "d") {
				q.Value = decimal.Sum(q.Value, dipoleDBi)
			}
			// Two that differ are enough to know that none can be used.
			if err == nil && (len(doc.gains) == 0 || len(doc.gains) == 1 && doc.gains[0].dbi != q.Value) {
				doc.gains = append(doc.gains, statedGain{at, q.Value, text})
			}
		}
	}
}

// commonGain returns what gives the gain of a row that has none: the flag, or else the text.
func (im *importer) commonGain(doc *document) func(*record) *float64 {
	if im.GainDBi != nil || len(doc.gains) != 1 {
		return func(rec *record) *float64 {
			if im.GainDBi == nil && rec.gainDBi == nil && len(doc.gains) > 1 {
				im.warn(Place{}, "the text states several antenna gains, so none is used; add gain_dbi to each radio")
			}
			return im.GainDBi
		}
	}
	stated := doc.gains[0]
	antenna, _ := cutAntenna(stated.text)
	radios := familiesIn(stated.text)
	return func(rec *record) *float64 {
		if rec.gainDBi != nil {
			return nil
		}
		if !alike(antenna, rec.antenna) || len(radios) > 0 && !slices.Contains(radios, family(rec.radio+" "+rec.mode)) {
			im.warn(stated.at, "this antenna gain may not be that of radio "+radioLabel(rec)+", and is not used for it")
			return nil
		}
		im.say(diagnostics.Note, stated.at, fmt.Sprintf("the antenna gain of %s dBi is taken from here", decimal.Plain(stated.dbi)))
		return &stated.dbi
	}
}
