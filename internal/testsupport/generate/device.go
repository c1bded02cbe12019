package generate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/internal/language"
)

// Options narrows what a project may have. The zero value allows everything.
type Options struct {
	// NoFirmware leaves out links and sources.
	NoFirmware bool
}

// sharedFile holds the locals and templates that devices include.
const sharedFile = "shared.hcl"

type generator struct {
	*rand.Rand
	Options
	project *Project
	// file is the top level of the device's file, and dir its folder.
	file, device *Block
	dir          string
	exposures    []string
	// names counts the locals and templates, and powers holds the locals that tune-ups may share.
	names  int
	powers []*Attribute
}

// New returns the project of a seed: one or two devices, each in a folder of its own.
func New(seed uint64, options Options) *Project {
	g := &generator{
		Rand: rand.New(rand.NewPCG(seed, 0)), Options: options, //nolint:gosec // A seed must give the same project each time.
		project: &Project{HCL: map[string]*Block{}, Firmware: map[string]string{}},
	}
	for i := range 1 + g.IntN(4)/3 {
		g.addDevice(fmt.Sprint("product", i))
	}
	return g.project
}

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

// between returns a multiple of 0.5.
func (g *generator) between(low, high int) float64 {
	return float64(2*low+g.IntN(2*(high-low)+1)) / 2
}

// sometimes sets an attribute to one of some values, one time in n.
func (g *generator) sometimes(n int, b *Block, name string, values ...string) {
	if g.oneIn(n) {
		b.Set(name, pick(g, values...))
	}
}

func number(x float64) string { return strconv.FormatFloat(math.Round(x*1e6)/1e6+0, 'f', -1, 64) }

func milliwatts(mw, riseDB float64) string { return number(mw * math.Pow(10, riseDB/10)) }

func list(items ...string) string { return "[" + strings.Join(items, ", ") + "]" }

func quoted(items ...string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = strconv.Quote(item)
	}
	return texts
}

func (g *generator) addDevice(label string) {
	g.dir, g.file, g.powers = label, &Block{Spec: language.File}, slices.DeleteFunc(g.powers, func(a *Attribute) bool { return !g.isShared(a.Block) })
	g.project.HCL[label+"/device.rf.hcl"] = g.file
	d := g.file.Add(language.Device, label)
	g.device = d
	if rules := language.RuleSetNames(); !g.oneIn(4) {
		g.Shuffle(len(rules), func(i, j int) { rules[i], rules[j] = rules[j], rules[i] })
		d.Set("rules", list(quoted(rules[:1+g.IntN(3)]...)...))
	}
	g.sometimes(4, d, "fcc_id", `"2AXYZ-1"`)
	g.sometimes(4, d, "description", `"A generated product"`)
	g.sometimes(5, d, "population", `"general"`, `"occupational"`)
	g.sometimes(3, d, "margin_db", "0", "1", "3")
	g.sometimes(4, d, "antenna_spacing_mm", "10", "25")
	g.sometimes(4, d, "interpolate_distance", "true", "false")
	g.sometimes(8, d, "draft", "true", "false")
	if g.oneIn(6) {
		exhibit := d.Add(language.Exhibit, "")
		for _, a := range language.Exhibit.Attributes {
			exhibit.Set(a.Name, `"text"`)
		}
	}
	g.exposures = []string{"near", "far"}[:1+g.IntN(2)]
	for i, name := range g.exposures {
		e := d.Add(language.Exposure, name).Set("separation_mm", g.perhapsLocal(pick(g, [][]string{{"5", "8", "15", "40"}, {"25", "60", "200", "300"}}[i]...)))
		g.sometimes(2, e, "body_part", `"head"`, `"body"`, `"extremity"`)
	}
	scanned := !g.NoFirmware && g.oneIn(3)
	if scanned {
		g.addSources()
	}
	var members [][]string
	for _, i := range g.Perm(len(kinds))[:1+g.IntN(3)] {
		members = append(members, g.addRadio(&kinds[i], scanned))
	}
	if len(members) > 1 && !g.oneIn(3) {
		d.Set("simultaneous", g.groups(members))
	}
}

// groups names every radio or each of its modes, so that none is left out by oversight.
func (g *generator) groups(members [][]string) string {
	if g.oneIn(5) {
		return "[]"
	}
	var groups []string
	first, others := members[0], members[1:]
	if len(first) > 1 && !g.oneIn(3) {
		first = first[1:]
	} else {
		first = first[:1]
	}
	for i, member := range first {
		group := []string{member}
		for k, other := range others {
			if i == 0 && k > 0 && g.oneIn(3) {
				groups = append(groups, list(quoted(other[0])...))
			} else if i == 0 || g.oneIn(2) {
				group = append(group, other[0])
			}
		}
		groups = append(groups, list(quoted(group...)...))
	}
	return list(groups...)
}

// shared returns the file that devices share, and has this device include it.
func (g *generator) shared() *Block {
	if g.project.HCL[sharedFile] == nil {
		g.project.HCL[sharedFile] = &Block{Spec: language.File}
	}
	g.file.Set("include", list(quoted("../"+sharedFile)...))
	return g.project.HCL[sharedFile]
}

func (g *generator) isShared(b *Block) bool { return b.Parent == g.project.HCL[sharedFile] }

// local puts a value in a new local of a file.
func (g *generator) local(file *Block, value string) *Attribute {
	g.names++
	name := fmt.Sprint("value", g.names)
	return file.Add(language.Locals, "").Set(name, value).Attribute(name)
}

// perhapsLocal returns a value for the device's own block: itself, or a local that holds it.
func (g *generator) perhapsLocal(value string) string {
	if !g.oneIn(5) {
		return value
	}
	return "local." + g.local(g.file, value).Name
}
