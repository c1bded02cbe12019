// Package value works out what the values in firmware files can be: literals, constant arithmetic, and constants
// followed through their definitions. It evaluates no condition, so every definition of a name counts.
package value

import (
	"fmt"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

const (
	// maxDepth bounds the brackets of an expression, and the definitions that build on each other.
	maxDepth = 64
	// maxSteps bounds the work on one value, and maxAllSteps that on all values of one evaluator.
	maxSteps    = 200_000
	maxAllSteps = 2_000_000

	tooDeep  = "it is past the limit of 64 levels of brackets or definitions"
	tooLarge = "its definitions expand past the limit of 200,000 steps"
)

// Text is a value in its file.
type Text struct {
	Source *diagnostics.Source
	facts.Value
	Within *facts.Function
}

// Span returns the value's place.
func (t Text) Span() diagnostics.Span { return t.Source.Span(t.Start, t.End) }

// Reference is a name in a value.
type Reference struct {
	// Name has its parts joined by dots.
	Name string
	// Member is set if it is written as a field: a.b or a->b. Variable is set for ${NAME} and the like.
	Member, Variable bool
	// Called is set if arguments follow.
	Called bool
	// From is the value in which it stands.
	From Text
}

// Definition is one value that a name can have.
type Definition struct {
	Name string
	At   diagnostics.Span
	Text Text
	// Type is the declared type, if any, and Macro is set for a definition that replaces its name as text.
	Type  string
	Macro *facts.Function
}

// Meaning is what a name stands for. With neither definitions nor a reason, every definition was excused.
type Meaning struct {
	Definitions []Definition
	// Why says why the name can have other values too, and Link what a link could name to follow them.
	Why  string
	Link Link
}

// Scope gives names their meanings.
type Scope interface {
	Resolve(Reference) Meaning
	// Spelled returns the power that a constant's name spells.
	Spelled(name string) (dBm float64, ok bool)
}

// Evaluator remembers the definitions that it has worked out. It is not safe for concurrent use.
type Evaluator struct {
	scope Scope
	known map[Text][]Bound
	open  map[Text]bool
	lexed map[Text][]token
	loose map[Text]bool

	depth, steps, allSteps int
}

// New returns an evaluator for the names of a scope.
func New(scope Scope) *Evaluator {
	return &Evaluator{scope: scope, known: map[Text][]Bound{}, open: map[Text]bool{}, lexed: map[Text][]token{}, loose: map[Text]bool{}}
}

// Evaluate returns the ranges in which a value can lie, as the declared type if it has one.
// There are none if it rests only on definitions that the scope excuses.
func (e *Evaluator) Evaluate(t Text, declaredType string) []Bound {
	e.allSteps, e.steps = e.allSteps+e.steps, 0
	return convert(e.text(t), declaredType)
}

func (e *Evaluator) spend(steps int) bool {
	e.steps += steps
	return e.steps <= maxSteps && e.allSteps <= maxAllSteps
}

func (e *Evaluator) text(t Text) []Bound {
	if bounds, known := e.known[t]; known {
		return bounds
	}
	switch {
	case t.Syntax == facts.Opaque:
		return []Bound{unknown(t.Span(), "it depends on an earlier value or a directive, or has a form that rflint does not read")}
	case e.allSteps > maxAllSteps:
		return []Bound{unknown(t.Span(), "the values before it have used up the limit of 2,000,000 steps")}
	case e.open[t]:
		return []Bound{unknown(t.Span(), "it depends on its own value")}
	case len(e.open) >= maxDepth:
		return []Bound{unknown(t.Span(), tooDeep)}
	}
	e.open[t] = true
	depth := e.depth
	e.depth = 0
	var bounds []Bound
	if t.Syntax == facts.Plain || t.Syntax == facts.Kconfig {
		bounds = e.plain(t)
	} else {
		bounds = e.expression(e.tokens(t), t)
	}
	delete(e.open, t)
	e.depth, e.known[t] = depth, bounds
	return bounds
}

// named returns the values of a name.
func (e *Evaluator) named(r Reference, at diagnostics.Span) []Bound {
	if dbm, spelled := e.scope.Spelled(r.Name); spelled && !r.Variable {
		b := exactly(dbm, at)
		b.InDBm, b.Slope = true, 0
		return []Bound{b}
	}
	meaning := e.scope.Resolve(r)
	var bounds []Bound
	if meaning.Why != "" {
		b := unknown(at, meaning.Why)
		b.Link = meaning.Link
		bounds = append(bounds, b)
	}
	for _, d := range meaning.Definitions {
		if !e.spend(1) {
			return []Bound{unknown(at, tooLarge)}
		}
		if d.Macro != nil && d.Macro.Parameters != nil {
			bounds = append(bounds, unknown(at, fmt.Sprintf("%s is a macro that needs arguments", d.Name)))
			continue
		}
		for _, b := range convert(e.text(d.Text), d.Type) {
			b.Trail = &Step{Name: d.Name, At: d.At, Next: b.Trail}
			bounds = append(bounds, b)
		}
	}
	return tidy(bounds)
}

// Alone returns the name that a value consists of, brackets and casts aside.
func (e *Evaluator) Alone(t Text) (Reference, bool) {
	if t.Syntax == facts.Opaque || e.allSteps > maxAllSteps {
		return Reference{}, false
	}
	tokens := e.tokens(t)
	for range maxDepth {
		p := parser{tokens: tokens}
		switch size := p.castSize(); {
		case size > 0:
			tokens = tokens[size:]
		case p.is("static_cast") && p.ahead(1) == "<" && p.ahead(3) == ">":
			tokens = tokens[4:]
		case p.is("(") && p.closer(0) == len(tokens)-1:
			tokens = tokens[1 : len(tokens)-1]
		case len(tokens) > 2 && tokens[len(tokens)-2].text == "as":
			tokens = tokens[:len(tokens)-2]
		default:
			r, isName := p.reference()
			return r, isName && p.at == len(tokens)
		}
	}
	return Reference{}, false
}

// Defined reports whether a value names something that has a definition.
func (e *Evaluator) Defined(t Text) bool {
	for p := (parser{tokens: e.tokens(t)}); p.at < len(p.tokens) && t.Syntax >= facts.C; {
		r, isName := p.reference()
		if !isName {
			p.at++
			continue
		}
		if _, spelled := e.scope.Spelled(r.Name); !spelled && !isBuiltIn(r.Name) && !isTypeName(r.Name) && len(e.scope.Resolve(r).Definitions) > 0 {
			return true
		}
	}
	return false
}
