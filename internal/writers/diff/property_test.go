package diff_test

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/testsupport/generate"
	"github.com/rflint/rflint/internal/writers/diff"
)

const (
	seeds = 300
	// tries is how many projects each way to change an attribute or block is tried on.
	tries = 4
)

// project leaves out a template's gain that the device restates, since no change of it has any effect.
func project(seed uint64) *generate.Project {
	p := generate.New(seed, generate.Options{})
	for _, b := range p.Blocks() {
		if b.Spec == language.Radio && b.Attribute("gain_dbi") != nil && b.Attribute("extends") != nil {
			templateOf(p, b).Unset("gain_dbi")
		}
	}
	return p
}

func templateOf(p *generate.Project, radio *generate.Block) *generate.Block {
	blocks := p.Blocks()
	return blocks[slices.IndexFunc(blocks, func(b *generate.Block) bool {
		return b.Spec == language.Template && strconv.Quote(b.Label) == radio.Attribute("extends").Value
	})]
}

// edit is one change of an attribute. An empty value drops it.
type edit struct {
	way, value string
	// towards is the direction in which it goes, or Neither.
	towards language.Direction
}

func items(list string) []string { return strings.Split(strings.Trim(list, "[]"), ", ") }

func listOf(items ...string) string { return "[" + strings.Join(items, ", ") + "]" }

func shifted(number string, by float64) string {
	x, _ := strconv.ParseFloat(number, 64)
	return strconv.FormatFloat(x+by, 'f', -1, 64)
}

// edits returns the ways to change a value.
func edits(a *language.Attribute, value string) []edit {
	var all []edit
	switch list := items(value); a.Type {
	case language.Number:
		step := 1.0
		if a.Bounds.High == 1 || a.Name == "scale" || a.Unit == "W/kg" {
			step = 0.125
		}
		all = []edit{{"up", shifted(value, step), language.Higher}, {"down", shifted(value, -step), language.Lower}}
	case language.Bool, language.Choice:
		for _, choice := range append([]string{"true", "false"}, a.Choices...) {
			if e := (edit{"to " + choice, strconv.Quote(choice), rank(a, strings.Trim(value, `"`), choice)}); a.Type == language.Choice {
				all = append(all, e)
			} else {
				all = append(all, edit{e.way, choice, e.towards})
			}
		}
	case language.Band:
		all = []edit{{"wider", listOf(shifted(list[0], -1), list[1]), language.More}, {"narrower", listOf(list[0], shifted(list[1], -1)), language.Fewer}}
	case language.Levels:
		all = []edit{
			{"up", listOf("["+list[0]+", "+list[1], "[1, "+shifted(list[3], 1)+"]"), language.Higher},
			{"down", listOf("["+list[0]+", "+list[1], "[1, "+shifted(list[3], -1)+"]"), language.Lower},
		}

	case language.Numbers:
		all = []edit{{"more", listOf(append(list, list...)...), language.More}, {"fewer", listOf(list[1:]...), language.Fewer}}
	case language.Choices:
		other := slices.DeleteFunc(slices.Clone(a.Choices), func(c string) bool { return strings.Contains(value, c) })[0]
		all = []edit{{"more", listOf(append(list, strconv.Quote(other))...), language.More}, {"fewer", listOf(list[1:]...), language.Fewer}}
	case language.Paths:
		all = []edit{{"more", listOf(append(list, `"src/main.c"`)...), language.More}, {"fewer", listOf(`"src/vendor/demo.c"`), language.Fewer}}
	case language.Groups:
		all = []edit{{"fewer", "[]", language.Fewer}}
		if !strings.Contains(value, `", "`) {
			all = nil
		}
	case language.Text:
		all = []edit{{"other", `"B5"`, language.Neither}}
	}
	return slices.DeleteFunc(all, func(e edit) bool { return e.value == value })
}

// rank returns the direction from one value to another. Two of one rank are as strict.
func rank(a *language.Attribute, from, to string) language.Direction {
	switch before, after := a.Stricter.Rank(from), a.Stricter.Rank(to); {
	case after > before:
		return language.Higher
	case after < before:
		return language.Lower
	case from == to:
		return language.Label
	case a.Stricter.Direction == language.Neither:
		return language.Neither
	}
	return a.Stricter.Direction
}

// absence returns the direction of adding an attribute with a value, or of dropping it.
func absence(a *language.Attribute, value string, adds bool) language.Direction {
	s := a.Stricter
	switch from, to := s.Unset, strings.Trim(value, `"`); {
	case s.Absent == language.Defaults && a.Type != language.Choices && a.Type != language.Paths:
		if !adds {
			from, to = to, from
		}
		return rank(a, from, to)
	case s.Absent == language.Laxest && adds, s.Absent == language.Strictest && !adds:
		return language.Resolved
	}
	return language.Neither
}

// improves names a result that is kinder than it was, or is empty.
func improves(d *diff.Diff) string {
	above := func(a, b *float64) bool { return a != nil && b != nil && *a > *b+1e-6 }
	// A sum loses a radio that now fails alone.
	lostRadio := slices.ContainsFunc(d.Changes, func(c diff.Change) bool { return c.Kind == "channel" && c.NewlyFails })
	for _, c := range d.Changes {
		if c.Old == nil || c.New == nil || c.Kind == "group" && lostRadio {
			continue
		}
		if c.New.Verdict.Passes() && !c.Old.Verdict.Passes() || above(c.New.HeadroomDB, c.Old.HeadroomDB) ||
			c.Kind == "group" && c.Old.Unit == c.New.Unit && above(c.Old.Value, c.New.Value) {
			return fmt.Sprint(c.Radios, c.Channel, " under ", c.Rules)
		}
	}
	for _, c := range d.Settings {
		// A higher scale makes a negative value lower still.
		if c.Old != nil && c.New != nil && above(c.Old.DBm, c.New.DBm) && !strings.HasPrefix(c.New.Value, "-") {
			return c.Key
		}
	}
	return ""
}

func isInvalid(d *diff.Diff) bool {
	return slices.ContainsFunc(d.Notes, func(note string) bool { return strings.Contains(note, "in reading its files") })
}

func text(t *testing.T, d *diff.Diff) string {
	t.Helper()
	var out strings.Builder
	fixture.Must(t, d.Write(&out, "text"))
	return out.String()
}

// trial tries changes on generated projects, a few times each.
type trial struct {
	*testing.T
	seed  uint64
	dir   string
	count map[string]int
}

// try changes a block of a new copy of the project. It returns nil if that has been tried enough, or is not valid.
func (t *trial) try(name string, block int, change func(*generate.Project, *generate.Block)) *diff.Diff {
	if t.count[name] >= tries {
		return nil
	}
	p := project(t.seed)
	if t.dir == "" {
		t.dir = fixture.Dir(t, p.Files())
	}
	change(p, p.Blocks()[block])
	d, err := diff.Edited(t.dir, p.Files())
	if fixture.Must(t, err); isInvalid(d) {
		if t.count["invalid "+name]++; t.count["invalid "+name] > 5*tries {
			t.count[name] = tries
		}
		return nil
	}
	t.count[name]++
	return d
}

func (t *trial) expect(name string, d *diff.Diff, flagged bool) {
	t.Helper()
	if len(d.Weakenings) > 0 != flagged {
		t.Errorf("seed %d: %s: want flagged to be %v:\n%s", t.seed, name, flagged, text(t.T, d))
	} else if better := improves(d); !flagged && better != "" {
		t.Errorf("seed %d: %s is not flagged, but improves %s:\n%s", t.seed, name, better, text(t.T, d))
	}
}

func hasAny(p *generate.Project, is func(*generate.Block) bool) bool {
	return slices.ContainsFunc(p.Blocks(), is)
}

func TestEveryAttributeSaysWhichWayIsStricter(t *testing.T) {
	samples, tried := map[*language.Attribute]string{}, map[*language.Attribute]bool{}
	for seed := range uint64(seeds) {
		p := project(seed)
		for _, a := range p.Attributes() {
			samples[a.Spec()] = p.Written(a).Value
		}
	}
	count := map[string]int{}
	for seed := range uint64(seeds) {
		p, trial := project(seed), &trial{T: t, seed: seed, count: count}
		for i, b := range p.Blocks() {
			for _, a := range b.Spec.Attributes {
				for _, e := range editsIn(p, b, a, samples[a]) {
					name := fmt.Sprintf("%s of %s %s", a.Name, b.Spec.Name, e.way)
					d := trial.try(name, i, func(_ *generate.Project, b *generate.Block) {
						if b.Set(a.Name, e.value); e.value == "" {
							b.Unset(a.Name)
						}
					})
					if d != nil {
						tried[a] = true
						trial.judge(name, p, a, e, d)
					}
				}
			}
		}
	}
	for _, a := range slices.Collect(maps.Keys(samples)) {
		if a != nil && !tried[a] && a.Stricter.Direction != language.Resolved {
			t.Errorf("%s was never changed", a.Name)
		}
	}
}

func editsIn(p *generate.Project, b *generate.Block, a *language.Attribute, sample string) []edit {
	if a.Stricter.Direction == language.Resolved {
		return nil
	}
	own := b.Attribute(a.Name)
	if own != nil {
		value := p.Written(own).Value
		return append(edits(a, value), edit{"dropped", "", absence(a, value, false)})
	}
	// Added where another block has it, it would replace that value.
	if hasAny(p, func(other *generate.Block) bool {
		return other.Attribute(a.Name) != nil || other.Attribute(a.Replaces) != nil
	}) {
		return nil
	}
	return []edit{{"added", sample, absence(a, sample, true)}}
}

func (t *trial) judge(name string, p *generate.Project, a *language.Attribute, e edit, d *diff.Diff) {
	t.Helper()
	s := a.Stricter
	switch {
	case s.Direction == language.Figure:
		if len(d.Weakenings) > 0 || len(d.Changes) == 0 {
			t.Errorf("seed %d: %s must be a row and no more:\n%s", t.seed, name, text(t.T, d))
		}
	case s.Direction == language.Label || e.towards == language.Label:
		if t.expect(name, d, false); len(d.Changes)+d.NewFailures() > 0 {
			t.Errorf("seed %d: %s changes a result:\n%s", t.seed, name, text(t.T, d))
		}
	case s.Radiated && strings.Contains(p.String(), "field_dbuv_m") || s.Radiated && strings.Contains(p.String(), `reference = "e`), dependsOnMore(p, a, e):
		// Which way is stricter is tested by example. Whichever it is, nothing may improve unflagged.
		t.expect(name, d, len(d.Weakenings) > 0)
	case e.towards == language.Resolved || e.towards == s.Direction && s.Direction != language.Neither:
		t.expect(name, d, outgrowsTest(d) && s.Tested || changesMethod(d) && improves(d) != "" && slices.Contains(decideTheMethod, a.Name))
	default:
		t.expect(name, d, true)
	}
}

// decideTheMethod holds what can bring in another of a rule set's methods. That may be kinder, and is then flagged.
var decideTheMethod = []string{"separation_mm", "body_part", "sar_1g_w_kg", "sar_10g_w_kg", "at_mm", "at_gain_dbi", "band_mhz"}

func says(d *diff.Diff, part string) bool {
	return slices.ContainsFunc(d.Weakenings, func(w diff.Weakening) bool { return strings.Contains(w.Message, part) })
}

func outgrowsTest(d *diff.Diff) bool { return says(d, "SAR test that it passes on") }

func changesMethod(d *diff.Diff) bool { return says(d, " now passes ") || says(d, ", and the sum of ") }

// dependsOnMore reports whether an edit's direction depends on more than the attribute.
func dependsOnMore(p *generate.Project, a *language.Attribute, e edit) bool {
	hasFirmware := len(p.Firmware) > 0
	switch a.Name {
	case "rules", "paths", "simultaneous":
		return e.way == "added" || e.way == "dropped" && a.Name != "simultaneous" // The default may hold the same.
	case "tolerance_below_db":
		return e.way == "added" || e.way == "dropped"
	case "offset_key":
		return e.way == "added" // The firmware may lack the key.
	case "min_dbm":
		return hasFirmware && e.way == "up"
	case "band", "band_mhz":
		return e.way == "added" || e.towards == language.More && strings.Contains(p.String(), "evaluated")
	case "scale":
		return strings.Contains(p.String(), "_level=-") && e.way != "down"
	}
	return false
}

func TestEveryBlockSaysWhichWayIsStricter(t *testing.T) {
	count, tried := map[string]int{}, map[*language.Block]bool{}
	for seed := range uint64(seeds) {
		p, trial := project(seed), &trial{T: t, seed: seed, count: count}
		for i, b := range p.Blocks() {
			if b.Parent == nil || b.Spec.Stricter == language.Resolved {
				continue
			}
			remove := func(_ *generate.Project, b *generate.Block) {
				if b.Remove(); b.Spec == language.Radio {
					b.Parent.Unset("simultaneous")
				}
			}
			name := b.Spec.Name + " dropped"
			d := trial.try(name, i, remove)
			if d == nil {
				continue
			}
			tried[b.Spec] = true
			trial.expect(name, d, b.Spec.Stricter == language.More || b.Spec == language.Evaluated && changesMethod(d))
			if b.Spec.Stricter == language.Fewer {
				without := project(seed)
				remove(without, without.Blocks()[i])
				back, err := diff.Edited(fixture.Dir(t, without.Files()), p.Files())
				fixture.Must(t, err)
				trial.expect(b.Spec.Name+" added", back, true)
			}
		}
	}
	for _, b := range language.Blocks[1:] {
		if !tried[b] && b.Stricter != language.Resolved {
			t.Errorf("the block %s was never dropped", b.Name)
		}
	}
}
