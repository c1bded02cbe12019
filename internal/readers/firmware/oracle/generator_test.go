package oracle

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

type generator struct{ *rand.Rand }

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g *generator) someSwitch() string { return g.pick(switches...) }

// literal returns a small whole number in one of C's spellings.
func (g *generator) literal() string {
	return fmt.Sprintf(g.pick("%d", "%d", "%d", "%d", "%#x", "0%o", "%dL"), g.IntN(13))
}

// expression returns integer arithmetic over some names. Each form has %s for its operands.
func (g *generator) expression(depth int, names, forms []string) string {
	switch {
	case depth > 0 && !g.oneIn(4):
		form := g.pick(forms...)
		var out strings.Builder
		for i, piece := range strings.Split(form, "%s") {
			if i > 0 {
				out.WriteString(g.expression(depth-1, names, forms))
			}
			out.WriteString(strings.ReplaceAll(piece, "SMALL", fmt.Sprint(1+g.IntN(3))))
		}
		return out.String()
	case len(names) > 0 && !g.oneIn(3):
		return g.pick(names...)
	}
	return g.literal()
}

// conditions is how a language writes them.
type conditions struct {
	// first and next start an arm, with @ for a switch.
	first, next []string
	last, end   string
}

var preprocessor = conditions{
	first: []string{"#ifdef @", "#ifndef @", "#if @", "# if defined(@) && !@", "#if @ || @ /* #endif */", "#if 0", "#if 1", "#if 0 || @", "#if 1 && @"},
	next:  []string{"#elif @", "#elif !defined @", "#elif 0", "#elif 1"},
	last:  "#else", end: "#endif",
}

// branches returns a statement, or nested conditions with a statement in each arm. If always is set, some arm is always taken.
func (g *generator) branches(c conditions, depth int, always bool, statement func() string) string {
	if depth == 0 || g.oneIn(3) {
		return statement() + "\n"
	}
	arm := func(head string) string {
		for strings.Contains(head, "@") {
			head = strings.Replace(head, "@", g.someSwitch(), 1)
		}
		return head + "\n" + g.branches(c, depth-1, always, statement)
	}
	text := arm(g.pick(c.first...))
	if g.oneIn(3) {
		text += arm(g.pick(c.next...))
	}
	if always || !g.oneIn(3) {
		text += arm(c.last)
	}
	return text + c.end + "\n"
}

// macros defines some names, each from the earlier ones, in every way through the conditions.
func (g *generator) macros(names, forms []string, wrap string) string {
	var out strings.Builder
	for i, name := range names {
		define := func() string {
			return "#define " + name + g.pick(" ", "\t", " \\\n\t", " /* 99 */ ") + fmt.Sprintf(g.pick(wrap, "(%s)"), g.expression(1, names[:i], forms)) + g.pick("", "", " // 99")
		}
		switch g.IntN(4) {
		case 0:
			out.WriteString(g.branches(preprocessor, 1, false, define) + "#ifndef " + name + "\n" + define() + "\n#endif\n")
		case 1:
			out.WriteString(define() + "\n" + g.branches(preprocessor, 1, false, func() string { return "#undef " + name + "\n" + define() }))
		default:
			out.WriteString(g.branches(preprocessor, 2, true, define))
		}
	}
	return out.String()
}

func prefixed(prefix string, words []string, suffix string) []string {
	var all []string
	for _, word := range words {
		all = append(all, prefix+word+suffix)
	}
	return all
}
