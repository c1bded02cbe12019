package catalogue

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/internal/support/memo"
)

// spelling takes the ways in which names write a power: PLUS_8, N12, Neg4dBm, 19_5dBm, P10p46dBm, ZerodBm.
var spelling = memo.Pattern(`^(?i)(?:p|pos|plus|(n|neg|minus))?_?(\d{1,3}|zero)(?:[_p](\d{1,2}))?(?:_?dbm)?$`)

// Spell returns the power that the end of a name spells.
func Spell(end string) (dBm float64, ok bool) {
	m := spelling().FindStringSubmatch(end)
	if m == nil {
		return 0, false
	}
	dBm, _ = strconv.ParseFloat(m[2]+"."+m[3], 64) // "zero" leaves 0.
	if m[1] != "" {
		dBm = 0 - dBm
	}
	return dBm, true
}

// Spells returns the power that a name spells as one of the row's options or levels.
func (r *Row) Spells(name string) (dBm float64, ok bool) {
	for _, pattern := range r.Names {
		prefix := strings.TrimSuffix(pattern, "*")
		if at := strings.LastIndex(name, prefix); at == 0 || at > 0 && name[at-1] == '.' {
			if dBm, ok = r.Worth[name[at+len(prefix):]]; ok {
				return dBm, true
			}
			if dBm, ok = Spell(name[at+len(prefix):]); ok {
				return dBm, true
			}
		}
	}
	return 0, false
}

// Spelled returns the power that a constant spells, and its row, or nil.
func Spelled(name string) (float64, *Row) {
	for i := range Rows {
		if row := &Rows[i]; row.Form == Level {
			if dBm, ok := row.Spells(name); ok {
				return dBm, row
			}
		}
	}
	return 0, nil
}

// powerLike takes a name as lower-case words between blanks.
var (
	powerLike = memo.Pattern(` (?:(?:tx|transmit|transmission|output) ?(?:power|pwr)|(?:tx|power|pwr|ble|lora|wifi|radio) ?dbm) |` +
		` (?:rf|radio|lora|ble|wifi) (?:max |default )?(?:power|pwr) (?:level |max |limit )?$`)
	aboutPower = memo.Pattern(` (?:power|pwr|txpower|txpwr|dbm) (?:\w+ )*(?:pins?|gpios?|en|enabled?|disabled?|support(?:ed)?|control|ctrl|` +
		`save|mode|delay|timeout|interval|ms|us|count|num|size|len|uuid|handle|report(?:ing)?|service) `)
	wordStart = memo.Pattern(`([a-z\d])([A-Z])|([A-Z])([A-Z][a-z]{2})`)
)

// PowerLike reports whether a name says that its value is a transmit power, and not a pin or a switch for one.
func PowerLike(name string) bool {
	const longest = 200
	last := name[strings.LastIndexByte(name, '.')+1:]
	if lower := strings.ToLower(last); len(last) > longest || !slices.ContainsFunc(Stems, func(stem string) bool { return strings.Contains(lower, stem) }) {
		return false
	}
	words := strings.FieldsFunc(strings.ToLower(wordStart().ReplaceAllString(last, "$1$3 $2$4")), func(c rune) bool { return c < 'a' || c > 'z' })
	text := strings.Replace(" "+strings.Join(words, " ")+" ", " d bm ", " dbm ", 1)
	return powerLike().MatchString(text) && !aboutPower().MatchString(text)
}

// Stems holds words of which every power-like name has one, in some letter case.
var Stems = []string{"power", "pwr", "dbm"}
