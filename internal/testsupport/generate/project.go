// Package generate makes seeded, valid projects for property tests. Only tests import it.
//
// A project is a tree that a test may edit and then print again. Everything in a new one is judged:
// it has no error of form, and no value that reaches nothing. Some projects pass and some fail.
package generate

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/internal/language"
)

// Project is a set of HCL files and the firmware that they refer to.
type Project struct {
	// HCL holds the top level of each HCL file, and Firmware the text of the others, by relative path.
	HCL      map[string]*Block
	Firmware map[string]string
}

// Block is a block, or the top level of a file.
type Block struct {
	Spec       *language.Block
	Label      string
	Attributes []*Attribute
	Blocks     []*Block
	// Parent is nil at the top level.
	Parent *Block
	// Comment is printed on the line before the block, after a "#".
	Comment string
}

// Attribute is one "name = value" line.
type Attribute struct {
	// Value is HCL text.
	Name, Value string
	Block       *Block
	// File, Start and End say where the value stood, in bytes, when [Project.Files] last printed it.
	File       string
	Start, End int
}

// Spec returns what the language says about the attribute. It is nil for a local.
func (a *Attribute) Spec() *language.Attribute { return a.Block.Spec.Attribute(a.Name) }

// Number returns the value, if it is a plain number.
func (a *Attribute) Number() (float64, bool) {
	x, err := strconv.ParseFloat(a.Value, 64)
	return x, err == nil
}

// Attribute returns the block's attribute of a name, or nil.
func (b *Block) Attribute(name string) *Attribute {
	if i := slices.IndexFunc(b.Attributes, func(a *Attribute) bool { return a.Name == name }); i >= 0 {
		return b.Attributes[i]
	}
	return nil
}

// Set gives an attribute a value in HCL, and adds the attribute if the block lacks it.
func (b *Block) Set(name, value string) *Block {
	if a := b.Attribute(name); a != nil {
		a.Value = value
	} else {
		b.Attributes = append(b.Attributes, &Attribute{Name: name, Value: value, Block: b})
	}
	return b
}

// Unset removes an attribute.
func (b *Block) Unset(name string) {
	b.Attributes = slices.DeleteFunc(b.Attributes, func(a *Attribute) bool { return a.Name == name })
}

// Add adds an empty block at the end of this one, and returns it.
func (b *Block) Add(spec *language.Block, label string) *Block {
	inner := &Block{Spec: spec, Label: label, Parent: b}
	b.Blocks = append(b.Blocks, inner)
	return inner
}

// Remove takes the block out of its parent.
func (b *Block) Remove() {
	b.Parent.Blocks = slices.DeleteFunc(b.Parent.Blocks, func(other *Block) bool { return other == b })
}

// All returns the block and every block in it, in the order of the text.
func (b *Block) All() []*Block {
	all := []*Block{b}
	for _, inner := range b.Blocks {
		all = append(all, inner.All()...)
	}
	return all
}

// Blocks returns every block, the files' top levels too. Projects of one seed give the same order.
func (p *Project) Blocks() []*Block {
	var all []*Block
	for _, name := range slices.Sorted(maps.Keys(p.HCL)) {
		all = append(all, p.HCL[name].All()...)
	}
	return all
}

// Attributes returns every attribute, locals too. Projects of one seed give the same order.
func (p *Project) Attributes() []*Attribute {
	var all []*Attribute
	for _, b := range p.Blocks() {
		all = append(all, b.Attributes...)
	}
	return all
}

// Written returns the attribute that holds another's figure: the local that it names, or else itself.
func (p *Project) Written(a *Attribute) *Attribute {
	if name, isLocal := strings.CutPrefix(a.Value, "local."); isLocal {
		for _, local := range p.Attributes() {
			if local.Block.Spec == language.Locals && local.Name == name {
				return local
			}
		}
	}
	return a
}

// Power is the figure of a tune-up.
type Power struct {
	// Attribute holds the plain number: in the tune_up block, or in a local.
	*Attribute
	// Form is "max_dbm", "max_mw", "target_dbm" or "field_dbuv_m".
	Form string
}

// Raised returns the text of the figure after a rise by some dB.
func (p Power) Raised(db float64) string {
	x, _ := p.Number()
	if p.Form == "max_mw" {
		return milliwatts(x, db)
	}
	return number(x + db)
}

// Powers returns each written power once, with its place.
func (p *Project) Powers() []Power {
	p.Files()
	var powers []Power
	for _, a := range p.Attributes() {
		if a.Block.Spec != language.TuneUp || !slices.Contains(powerForms, a.Name) {
			continue
		}
		if power := (Power{p.Written(a), a.Name}); !slices.Contains(powers, power) {
			powers = append(powers, power)
		}
	}
	return powers
}

// With returns the files with another value for one attribute. The project stays as it is.
func (p *Project) With(a *Attribute, value string) map[string]string {
	files := p.Files()
	files[a.File] = files[a.File][:a.Start] + value + files[a.File][a.End:]
	return files
}

// Files prints the project, and notes in each attribute where it stands.
func (p *Project) Files() map[string]string {
	files := maps.Clone(p.Firmware)
	for name, top := range p.HCL {
		var out strings.Builder
		top.print(&out, name, "")
		files[name] = out.String()
	}
	return files
}

// String prints all the files, for a test's failure message.
func (p *Project) String() string {
	var out strings.Builder
	files := p.Files()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		fmt.Fprintf(&out, "-- %s --\n%s", name, files[name])
	}
	return out.String()
}

func (b *Block) print(out *strings.Builder, file, indent string) {
	for _, a := range b.Attributes {
		out.WriteString(indent + a.Name + " = ")
		a.File, a.Start, a.End = file, out.Len(), out.Len()+len(a.Value)
		out.WriteString(a.Value + "\n")
	}
	for _, inner := range b.Blocks {
		if inner.Comment != "" {
			out.WriteString(indent + "# " + inner.Comment + "\n")
		}
		if out.WriteString(indent + inner.Spec.Name); inner.Spec.Label != "" {
			out.WriteString(" " + strconv.Quote(inner.Label))
		}
		out.WriteString(" {\n")
		inner.print(out, file, indent+"  ")
		out.WriteString(indent + "}\n")
	}
}
