package code

import (
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

// arm is the text from one conditional directive to the next. The first arm is the whole file.
type arm struct {
	parent int32
	// head is the first arm of the #if that this one belongs to.
	head int32
	// dead is set under #if 0, and certain if the arm is taken whenever the arms before it are not.
	dead, certain bool
	// unless is the name in #ifndef NAME, and guards is set if the arm starts by defining it.
	unless string
	guards bool

	// The rest is kept in the head: how many arms are alive, whether one of them is certain, the bracket that
	// was open at the #if, and how many tokens there were at the #if and the #endif.
	alive         int
	exhaustive    bool
	open          int32
	before, after int
}

func (r *reader) inLine() bool { return r.next.Kind != End && !r.next.Leads }

func (r *reader) tokenCount() int { return len(r.code.tokens) + len(r.macros.tokens) }

func (r *reader) directive() {
	if r.advance(); !r.inLine() {
		return
	}
	name := r.word()
	r.advance()
	if (name == "define" || name == "cmakedefine" || name == "undef") && r.inLine() && r.next.Kind == Name && !r.arms[r.arm].dead {
		r.define(name == "undef")
	}
	// The conditions that matter are short. The rest of a longer one is only counted.
	const longest = 8
	condition, words := "", 0
	for ; r.inLine(); r.advance() {
		if r.next.Kind == Name && (strings.HasPrefix(name, "if") || strings.HasPrefix(name, "elif")) {
			r.tested[r.word()] = true
		}
		if word := r.word(); word != "(" && word != ")" && words < longest {
			condition, words = condition+word+" ", words+1
		}
	}
	switch name {
	case "if", "ifdef", "ifndef":
		head := int32(len(r.arms))
		r.enter(arm{parent: r.arm, head: head, open: r.code.open, before: r.tokenCount()}, name, condition)
	case "elif", "elifdef", "elifndef", "else":
		if current := r.arms[r.arm]; r.arm != 0 {
			// Each arm may open the same brace.
			r.code.open = r.reopened(current)
			r.enter(arm{parent: current.parent, head: current.head}, name, condition)
		}
	case "endif":
		if current := r.arms[r.arm]; r.arm != 0 {
			r.arms[current.head].after, r.arm = r.tokenCount(), current.parent
		}
	case "include":
	default:
		return
	}
	r.cut = true
}

// reopened returns the bracket that is open when the next arm starts.
func (r *reader) reopened(current arm) int32 {
	if head := r.arms[current.head]; !head.exhaustive {
		return head.open
	}
	return r.code.open
}

func (r *reader) enter(a arm, directive, condition string) {
	const notDefined = "! defined "
	r.arms = append(r.arms, a)
	r.arm = int32(len(r.arms) - 1)
	entered, head := &r.arms[r.arm], &r.arms[a.head]
	tests := directive == "if" || directive == "elif"
	entered.dead = r.arms[a.parent].dead || head.exhaustive || tests && condition == "0 "
	entered.certain = directive == "else" || tests && condition == "1 "
	if directive == "ifndef" {
		entered.unless = condition
	} else if directive == "if" && len(condition) > len(notDefined) && condition[:len(notDefined)] == notDefined {
		entered.unless = condition[len(notDefined):]
	}
	if !entered.dead {
		head.alive++
		head.exhaustive = entered.certain
	}
}

// define takes a macro as a name that encloses its body.
func (r *reader) define(removes bool) {
	s, name := &r.macros, r.next
	function := &facts.Function{Name: r.word(), Macro: true}
	if a := &r.arms[r.arm]; r.arm != 0 && a.before == r.tokenCount() && a.unless == function.Name+" " {
		a.guards = true
	}
	if name.Kind = macro; removes {
		name.Kind = undef
	}
	index := int32(len(s.tokens))
	s.add(token{Token: name, arm: r.arm})
	s.open, s.functions[index] = index, function
	if r.advance(); r.inLine() && r.next.Start == name.End && r.word() == "(" {
		function.Parameters = []string{}
		for closed := false; r.inLine() && !closed; r.advance() {
			if closed = r.word() == ")"; r.next.Kind == Name || r.word() == "..." {
				function.Parameters = append(function.Parameters, r.word())
			}
		}
	}
	for ; r.inLine(); r.advance() {
		s.add(token{Token: r.next, arm: r.arm})
	}
	s.tokens[index].mate, s.open = int32(len(s.tokens)), none
	s.add(token{Token: Token{Kind: End}, arm: r.arm})
}

// findGuard makes an include guard no condition: an #ifndef that defines its name and holds the whole file.
func (r *reader) findGuard() {
	for i := range r.arms {
		if a := &r.arms[i]; a.guards && a.parent == 0 && a.before == 0 && a.after == r.tokenCount() && a.alive == 1 {
			a.exhaustive = true
		}
	}
}

// always reports whether every way through the directives takes one of the arms, or finds the name defined.
func (f *File) always(name string, arms []int32) bool {
	covered, counts := map[int32]bool{}, map[int32]int{}
	for _, a := range arms {
		for a != 0 && !covered[a] {
			covered[a] = true
			current := f.arms[a]
			head := f.arms[current.head]
			counts[current.head]++
			if head.exhaustive && counts[current.head] == head.alive || current.unless == name+" " && a == current.head {
				a = current.parent
			}
		}
		if a == 0 {
			return true
		}
	}
	return false
}

// Defers reports whether a condition of the file names a macro, as it does if another file may have defined it.
func (f *File) Defers(name string) bool {
	return f.tested[name]
}
