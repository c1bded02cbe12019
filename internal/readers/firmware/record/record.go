// Package record holds what the readers of configuration and build files share: collecting facts, following
// the conditions around them, and cutting text into lines.
package record

import (
	"slices"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

// TooDeep is the reason for text that is nested past [language.MaxNesting].
const TooDeep = "it is nested past the limit of 64 levels"

// arm is one branch of a condition. The first arm is the whole file.
type arm struct {
	parent, depth int
	// head is the first arm of the same condition. It counts the arms, and knows whether one of them is always taken.
	head, arms int
	exhaustive bool
}

// Recorder collects the facts of one text.
type Recorder struct {
	Text string
	// MayHaveEnded makes all further facts conditional, as after a script's early return.
	MayHaveEnded bool

	file facts.File
	arms []arm
	arm  int
	// armOf holds each fact's arm, and lasting is the first fact that nothing may have taken back.
	armOf   []int
	lasting int
}

// New returns a recorder for a text.
func New(text string) *Recorder { return &Recorder{Text: text, arms: []arm{{}}} }

// In returns a part of the text.
func (r *Recorder) In(e facts.Extent) string { return r.Text[e.Start:e.End] }

// Add records the facts that have names, in the current arm. One that is marked conditional has a condition of its own.
func (r *Recorder) Add(list ...facts.Fact) {
	for _, fact := range list {
		if fact.Name == "" {
			continue
		}
		fact.Conditional = fact.Conditional || r.MayHaveEnded
		r.file.Facts, r.armOf = append(r.file.Facts, fact), append(r.armOf, r.arm)
	}
}

// AddIf records facts that are all conditional, or else as they are.
func (r *Recorder) AddIf(conditional bool, list ...facts.Fact) {
	for _, fact := range list {
		fact.Conditional = fact.Conditional || conditional
		r.Add(fact)
	}
}

// Inert records text that cannot set anything.
func (r *Recorder) Inert(start, end int) {
	if start < end {
		r.file.Inert = append(r.file.Inert, facts.Extent{Start: start, End: end})
	}
}

// Problem records text that was not understood.
func (r *Recorder) Problem(start, end int, reason string) {
	r.file.Problems = append(r.file.Problems, facts.Problem{Extent: facts.Extent{Start: start, End: end}, Reason: reason})
}

// TakeBack says that any of the facts so far may no longer hold.
func (r *Recorder) TakeBack() { r.lasting = len(r.file.Facts) }

// Arm identifies the current arm.
func (r *Recorder) Arm() int { return r.arm }

// If enters the first arm of a condition, or a body that may not run.
func (r *Recorder) If() {
	r.arms = append(r.arms, arm{parent: r.arm, depth: r.arms[r.arm].depth + 1, head: len(r.arms), arms: 1})
	r.arm = len(r.arms) - 1
}

// Else enters the next arm. The last one is taken whenever no other is.
func (r *Recorder) Else(isLast bool) {
	if r.arm == 0 {
		return
	}
	current := r.arms[r.arm]
	r.arms[current.head].arms++
	r.arms[current.head].exhaustive = isLast
	r.arms = append(r.arms, arm{parent: current.parent, depth: current.depth, head: current.head})
	r.arm = len(r.arms) - 1
}

// End leaves the innermost condition.
func (r *Recorder) End() { r.arm = r.arms[r.arm].parent }

// File settles which facts are conditional, and returns them in the order of the text.
func (r *Recorder) File() facts.File {
	list := r.file.Facts
	removed := map[string]int{}
	for i := range list {
		if list[i].Kind == facts.Remove {
			removed[facts.LastPart(list[i].Name)] = i + 1
		}
	}
	lasts := func(i int) bool { return i >= r.lasting && i >= removed[facts.LastPart(list[i].Name)] }
	type place struct {
		name string
		arm  int
	}
	covered, counts := map[place]bool{}, map[place]int{}
	for i := range list {
		if len(r.arms) == 1 || list[i].Conditional || !lasts(i) || r.arms[r.armOf[i]].depth > language.MaxNesting {
			continue
		}
		for p := (place{list[i].Name, r.armOf[i]}); !covered[p]; {
			covered[p] = true
			head := place{p.name, r.arms[p.arm].head}
			if counts[head]++; r.arms[head.arm].exhaustive && counts[head] == r.arms[head.arm].arms {
				p.arm = r.arms[p.arm].parent
			}
		}
	}
	for i := range list {
		switch fact := &list[i]; {
		case fact.Kind == facts.Remove || fact.Kind == facts.Command:
			// Two of these under one name need not do the same.
			fact.Conditional = fact.Conditional || r.armOf[i] != 0
		case !lasts(i):
			fact.Conditional = true
		case r.armOf[i] != 0:
			fact.Conditional = fact.Conditional || !covered[place{fact.Name, 0}]
		}
	}
	byPlace := func(a, b facts.Fact) int { return a.At.Start - b.At.Start }
	if !slices.IsSortedFunc(list, byPlace) {
		slices.SortStableFunc(list, byPlace)
	}
	return r.file
}

// Join adds a part to a name.
func Join(prefix, part string) string {
	if prefix == "" {
		return Short(part)
	}
	return Short(prefix) + "." + Short(part)
}

// Short keeps only the end of a very long name, so that the work on the names under it stays linear.
func Short(name string) string {
	const longest = 256
	return name[max(0, len(name)-longest):]
}
