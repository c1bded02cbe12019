// Package firmware reads transmit power settings from Kconfig, devicetree, C, build and NVRAM files.
package firmware

import (
	"path"
	"strconv"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/decimal"
)

// Reading is what one file says about a key.
type Reading struct {
	Source *diagnostics.Source
	// Highest is the highest of the file's settings, or nil if it has none that can be read.
	Highest *Setting
	// Faults holds the settings that cannot be read.
	Faults []Fault
	// NearMiss is set if the key is unset, and a name that differs only slightly is not.
	NearMiss *Fault
	// Dynamic is where the file turns on run-time power control, if it does.
	Dynamic *diagnostics.Span
}

// Setting is a power that the firmware sets.
type Setting struct {
	Name string
	// DBm is the value times the scale, or the figure in the name of a Kconfig choice.
	DBm  float64
	Span diagnostics.Span
}

// Fault is a setting whose power is not known.
type Fault struct {
	Span   diagnostics.Span
	Reason string
}

const (
	dynamicSuffix = "_DYNAMIC_CONTROL"
	// indexSuffix marks ESP-IDF's index into a table of powers.
	indexSuffix = "_LEVEL_EFF"
	// mostFaults ends the reading of a file: it fails in any case.
	mostFaults = 20
)

var choicePattern = memo.Pattern(`_(PLUS_|P|MINUS_|N|)(\d{1,3})$`)

// Read finds the settings of a key, in which * matches any run of name characters.
// One unit of a numeric setting is worth scale dBm.
func Read(source *diagnostics.Source, key string, scale float64) Reading {
	d := dialectOf(source.Name, source.Text())
	r := reader{Reading: Reading{Source: source}, scanner: scanner{dialect: d, text: d.withoutComments(source.Text())}, key: key, scale: scale}
	choices, siblings := key+"_*", withoutChoice(key)+"_*"
	for n := range r.names {
		name := r.text[n.start:n.end]
		switch {
		case len(r.Faults) == mostFaults:
			return r.Reading
		case strings.HasSuffix(name, dynamicSuffix) && strings.Contains(name, "TX_PWR"):
			if v, isSet := r.valueOf(n); isSet && isOn(r.text[v.start:v.end]) {
				at := source.Span(n.start, v.end)
				r.Dynamic = &at
			}
		case matches(key, name):
			r.setting(n, true)
		case matches(choices, name):
			r.setting(n, false)
		case matches(siblings, name):
			// Naming one option of a choice must not hide the others.
			if v, isSet := r.valueOf(n); isSet && r.text[v.start:v.end] == "y" && withoutChoice(name) != name {
				r.setting(n, false)
			}
		}
	}
	if r.Highest == nil && len(r.Faults) == 0 {
		r.NearMiss = r.nearMiss()
	}
	return r.Reading
}

func matches(key, name string) bool {
	if !strings.Contains(key, "*") {
		return key == name
	}
	matched, _ := path.Match(key, name)
	return matched
}

func isOn(value string) bool {
	value = strings.Trim(value, `"`)
	return value == "1" || strings.EqualFold(value, "y")
}

type reader struct {
	Reading
	scanner
	key   string
	scale float64
}

// setting reads one use of a name: the key itself if whole is set, or else perhaps one of its choices.
func (r *reader) setting(n name, whole bool) {
	v, isSet := r.valueOf(n)
	if !isSet {
		return
	}
	name, value := r.text[n.start:n.end], strings.Trim(r.text[v.start:v.end], `"`)
	statement := r.Source.Span(n.start, max(n.end, v.end))
	choice := choicePattern().FindStringSubmatch(name)
	// A generated header writes a chosen option as 1.
	generated := choice != nil && value == "1" && strings.HasPrefix(name, "CONFIG_") && (!whole || n.directive)
	switch {
	case strings.EqualFold(value, "n"):
	case choice != nil && (strings.EqualFold(value, "y") || generated):
		dbm, _ := strconv.ParseFloat(choice[2], 64)
		if choice[1] == "MINUS_" || choice[1] == "N" {
			dbm = 0 - dbm
		}
		r.offer(name, dbm, statement)
	case strings.EqualFold(value, "y"):
		r.fault(statement, name+" is on, but its name gives no power")
	case !whole && choice != nil && strings.HasPrefix(name, "CONFIG_") && value != "" && value != "0":
		r.fault(statement, name+" is a choice, and is neither y nor n")
	case !whole, strings.HasSuffix(name, indexSuffix) && name != r.key:
	case strings.HasSuffix(name, indexSuffix):
		r.fault(statement, name+" is an index into a table, not a power")
	default:
		r.number(name, v, statement)
	}
}

func (r *reader) number(name string, v extent, statement diagnostics.Span) {
	if v.start == v.end {
		r.fault(statement, name+" has no literal value")
		return
	}
	found, complete := readLiterals(r.text, v.start, v.end, r.slashes)
	if !complete {
		r.fault(r.Source.Span(v.start, v.end), name+" is not set to a literal number")
		return
	}
	highest := found[0]
	for _, l := range found {
		if l.value > highest.value {
			highest = l
		}
	}
	r.offer(name, decimal.Product(highest.value, r.scale), r.Source.Span(highest.start, highest.end))
}

func (r *reader) offer(name string, dbm float64, at diagnostics.Span) {
	if r.Highest == nil || dbm > r.Highest.DBm {
		r.Highest = &Setting{Name: strings.Clone(language.Brief(name)), DBm: dbm, Span: at}
	}
}

func (r *reader) fault(at diagnostics.Span, reason string) {
	r.Faults = append(r.Faults, Fault{Span: at, Reason: reason})
}
