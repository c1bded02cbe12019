package value

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

// largestInt is where the whole numbers of C may overflow.
const largestInt = math.MaxInt32

// operation is an operator at its place.
type operation struct {
	operator string
	syntax   facts.Syntax
	at       diagnostics.Span
}

func (o operation) unknown(why string) Bound { return unknown(o.at, why) }

func (o operation) apply(a, b Bound) Bound {
	switch o.operator {
	case "==", "!=", "<", ">", "<=", ">=", "&&", "||", "===", "!==":
		return o.compare(a, b)
	case "min", "max":
		return o.choose(a, b)
	}
	if a.InDBm || b.InDBm {
		return o.unknown("it calculates with a constant that spells a power, whose number differs by SDK")
	}
	// The place to edit is a constant's literal rather than one that scales it.
	r, other := a, b
	if a.Why == "" && (b.Why != "" || a.Trail == nil && b.Trail != nil) {
		r, other = b, a
	}
	r.Switch, r.Float = false, a.Float || b.Float || o.operator == "/" && o.syntax != facts.C && o.syntax != facts.Rust
	r.unsigned = (a.unsigned || b.unsigned) && !r.Float
	if r.Why == "" && r.Trail == nil {
		r.At, r.Slope = o.at, 0
	}
	isLeft := r.At == a.At
	if !other.Exact() || other.At == r.At {
		r.Slope = 0
	}
	switch o.operator {
	case "+":
		r.Low, r.High = a.Low+b.Low, a.High+b.High
	case "-":
		if r.Low, r.High = a.Low-b.High, a.High-b.Low; !isLeft {
			r.Slope = -r.Slope
		}
	case "*":
		r.Low, r.High = corners(a, b, func(x, y float64) float64 { return x * y })
		r.Slope = times(r.Slope, other.High)
	case "/", "//":
		o.divide(&r, a, b, isLeft)
	default:
		r.Slope = 0
		r.Low, r.High = o.onBits(a, b)
	}
	return o.checked(r, a, b)
}

func times(slope, factor float64) float64 {
	if slope == 0 {
		return 0
	}
	return slope * factor
}

func (o operation) divide(r *Bound, a, b Bound, isLeft bool) {
	if b.Low <= 0 && b.High >= 0 {
		r.Low, r.High = math.Inf(-1), math.Inf(1)
		return
	}
	round := func(x float64) float64 { return x }
	switch {
	case o.operator == "//":
		round, r.Slope = math.Floor, 0
	case !r.Float:
		round, r.Slope = math.Trunc, 0
	case !isLeft:
		r.Slope = 0
	}
	r.Low, r.High = corners(a, b, func(x, y float64) float64 { return round(x / y) })
	r.Slope = times(r.Slope, 1/b.High)
}

// checked turns a result that the language would not give into an unknown one.
func (o operation) checked(r, a, b Bound) Bound {
	wraps := r.unsigned && (r.Low < 0 || min(a.Low, b.Low) < 0 && o.operator != "+" && o.operator != "-")
	finite := func(x float64) bool { return !math.IsInf(x, 0) }
	switch {
	case r.Why != "" && (wraps || math.IsNaN(r.Low) || math.IsNaN(r.High)):
		r.Low, r.High = math.Inf(-1), math.Inf(1)
	case wraps:
		return o.unknown("it is unsigned arithmetic with a negative number, which wraps around")
	case math.IsNaN(r.Low) || math.IsNaN(r.High) || r.Why == "" && !(finite(r.Low) && finite(r.High)):
		return o.unknown("rflint cannot work out " + o.operator + " for these values")
	case finite(r.Low) && math.Abs(r.Low) > largestInt || finite(r.High) && math.Abs(r.High) > largestInt:
		return o.unknown("the calculation may overflow")
	}
	return r
}

func corners(a, b Bound, f func(x, y float64) float64) (low, high float64) {
	w, x, y, z := f(a.Low, b.Low), f(a.Low, b.High), f(a.High, b.Low), f(a.High, b.High)
	return min(w, x, y, z), max(w, x, y, z)
}

// onBits works out the operators that need exact numbers.
func (o operation) onBits(a, b Bound) (low, high float64) {
	const widestShift = 31
	isWhole := func(v Bound) bool { return v.Exact() && v.High == math.Trunc(v.High) && math.Abs(v.High) <= largestInt }
	if !isWhole(a) || !isWhole(b) {
		if o.operator == "&" && isWhole(b) && b.High >= 0 {
			return 0, b.High
		}
		return math.Inf(-1), math.Inf(1)
	}
	x, y := int64(a.High), int64(b.High)
	var r int64
	switch shifts := y >= 0 && y <= widestShift; {
	case o.operator == "&":
		r = x & y
	case o.operator == "|":
		r = x | y
	case o.operator == "^":
		r = x ^ y
	case o.operator == "<<" && shifts:
		r = x << y
	case o.operator == ">>" && shifts:
		r = x >> y
	case o.operator == "%" && y != 0:
		if r = x % y; o.syntax == facts.Python && r != 0 && r < 0 != (y < 0) {
			r += y
		}
	case o.operator == "**" && y >= 0:
		return math.Pow(a.High, b.High), math.Pow(a.High, b.High)
	default:
		return math.Inf(-1), math.Inf(1)
	}
	return float64(r), float64(r)
}

func (o operation) compare(a, b Bound) Bound {
	r := Bound{High: 1, At: o.at, Switch: true}
	isFalse := func(v Bound) bool { return v.Exact() && v.High == 0 && !v.InDBm }
	if o.operator == "&&" && (isFalse(a) || isFalse(b)) {
		r.High = 0
	}
	if !a.Exact() || !b.Exact() || a.InDBm || b.InDBm || (a.unsigned || b.unsigned) && min(a.Low, b.Low) < 0 {
		return r
	}
	x, y := a.High, b.High
	holds := map[string]bool{"==": x == y, "!=": x != y, "<": x < y, ">": x > y, "<=": x <= y, ">=": x >= y, "&&": x != 0 && y != 0, "||": x != 0 || y != 0}
	if r.High = 0; holds[o.operator[:min(len(o.operator), 2)]] {
		r.Low, r.High = 1, 1
	}
	return r
}

// choose works out min and max, which are how code limits a value that is not known.
func (o operation) choose(a, b Bound) Bound {
	if a.InDBm != b.InDBm && a.Known() && b.Known() {
		return o.unknown("it compares a number with a constant that spells a power")
	}
	if (a.unsigned || b.unsigned) && a.Known() && b.Known() && min(a.High, b.High) < 0 {
		return o.unknown("it compares an unsigned number with a negative one")
	}
	r, other, low := a, b, min(a.Low, b.Low)
	if o.operator == "max" {
		low = max(a.Low, b.Low)
	}
	if o.operator == "max" == (b.High > a.High) && b.High != a.High {
		r, other = b, a
	}
	if r.Low, r.Float = low, a.Float || b.Float; r.Why == "" && math.IsInf(low, -1) {
		r.Why, r.Link = other.Why, other.Link
	}
	return r
}

func (o operation) unary(b Bound) Bound {
	switch o.operator {
	case "+":
		return b
	case "-":
		r := o.apply(exactly(0, o.at), b)
		if b.Trail == nil && b.Slope == 1 && r.Exact() && b.At.Source == o.at.Source && o.at.End-o.at.Start <= len("- ")+b.At.End-b.At.Start {
			r.Literal, r.Slope = r.High, 1 // The sign is part of the literal.
		}
		return r
	case "~":
		o.operator = "-"
		return o.apply(exactly(-1, o.at), b)
	}
	o.operator = "=="
	return o.compare(b, exactly(0, o.at))
}

// numeric is what a type's name says about its values.
type numeric struct {
	bits            int
	unsigned, float bool
	// either is set for char, which is signed on some chips only.
	either bool
}

// numericType reads the words of a type. It reports false for one that it does not know.
func numericType(words string) (numeric, bool) {
	t, known := numeric{bits: 32}, false
	for word := range strings.FieldsFuncSeq(words, func(c rune) bool { return c == ' ' || c == ';' || c == ':' || c == ']' }) {
		letters := strings.TrimRight(strings.TrimSuffix(word, "_t"), "0123456789")
		bits, _ := strconv.Atoi(strings.TrimSuffix(word[len(letters):], "_t"))
		switch {
		case slices.Contains([]string{"float", "double", "number"}, word) || letters == "f" && bits > 0:
			t.float = true
		case word == "char":
			t.bits, t.either = 8, !strings.Contains(words, "signed")
		case word == "byte":
			t.bits, t.unsigned = 8, true
		case word == "short":
			t.bits = 16
		case word == "unsigned" || word == "size_t" || word == "usize":
			t.unsigned = true
		case slices.Contains([]string{"int", "long", "signed", "isize"}, word):
		case bits >= 8 && (letters == "int" || letters == "i" || letters == "s" || letters == "uint" || letters == "u"):
			t.bits, t.unsigned = min(bits, 32), letters[0] == 'u'
		default:
			continue
		}
		known = true
	}
	return t, known
}

// convert gives values a type. A type that is not known may hold fractions or not.
func convert(bounds []Bound, words string) []Bound {
	if t, known := numericType(words); known {
		if t.either {
			return append(each(bounds, t.convert), each(bounds, numeric{bits: t.bits, unsigned: true}.convert)...)
		}
		return each(bounds, t.convert)
	}
	for word := range strings.FieldsSeq(words) {
		if !slices.Contains([]string{"const", "constexpr", "static", "inline", "volatile", "auto", "bool"}, word) {
			return tidy(append(each(bounds, numeric{bits: 32}.convert), each(bounds, numeric{float: true}.convert)...))
		}
	}
	return bounds
}

func (t numeric) convert(b Bound) Bound {
	if b.InDBm || !b.Known() {
		return b
	}
	// What is narrower than an int calculates as one.
	if b.unsigned = t.unsigned && t.bits == 32; t.float {
		b.Float = true
		return b
	}
	if b.Float && b.Slope != 1 {
		b.Slope = 0
	}
	b.Float, b.Low, b.High = false, math.Trunc(b.Low), math.Trunc(b.High)
	size := math.Ldexp(1, t.bits)
	least := -size / 2
	if t.unsigned {
		least = 0
	}
	switch fits := (b.Low >= least || !t.unsigned && math.IsInf(b.Low, -1)) && b.High >= least && b.High < least+size; {
	case fits:
	case b.Exact():
		b.High -= size * math.Floor((b.High-least)/size)
		b.Low, b.Slope = b.High, 0
	default:
		b.Low, b.High, b.Slope = least, least+size-1, 0
	}
	return b
}
