package value_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/firmware/code"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/value"
)

const (
	c     = facts.C
	rust  = facts.Rust
	py    = facts.Python
	js    = facts.JavaScript
	plain = facts.Plain
)

// oneFile is a scope of one file's constants, in which only LEVEL_P9 spells a power.
type oneFile struct {
	*code.File
	source *diagnostics.Source
}

func (oneFile) Spelled(name string) (float64, bool) { return 9, name == "LEVEL_P9" }

func (s oneFile) Resolve(r value.Reference) (m value.Meaning) {
	found, _ := s.Named(r.Name)
	for _, fact := range found {
		if (fact.Kind == facts.Define || fact.Kind == facts.Member) && len(fact.Values) > 0 {
			text := value.Text{Source: s.source, Value: fact.Values[0]}
			m.Definitions = append(m.Definitions, value.Definition{Name: fact.Name, At: text.Span(), Text: text, Type: fact.Type, Macro: fact.Macro})
		}
	}
	if len(m.Definitions) == 0 {
		m.Why = "not defined"
	}
	return m
}

func evaluate(t *testing.T, syntax facts.Syntax, definitions, expression string) []value.Bound {
	t.Helper()
	source, err := diagnostics.NewSource("a", []byte(definitions+"\n"+expression))
	if err != nil || source.Text() != definitions+"\n"+expression {
		t.Skip("not text")
	}
	scope := oneFile{code.Read(definitions, max(syntax, c)), source}
	extent := facts.Extent{Start: len(definitions) + 1, End: len(source.Text())}
	return value.New(scope).Evaluate(value.Text{Source: source, Value: facts.Value{Extent: extent, Syntax: syntax}}, "")
}

var unknown = math.Inf(1)

// The figures follow from each language's own rules.
var forms = []struct {
	syntax                  facts.Syntax
	definitions, expression string
	top                     float64
}{
	{c, "", "0x1F", 31}, {c, "", "010", 8}, {c, "", "0b101", 5}, {c, "", "9uL", 9}, {c, "", "8.5f", 8.5}, {c, "", "1e1", 10}, {c, "", "1'0", 10},
	{c, "", "'5'", unknown}, {c, "", "08", unknown}, {c, "", "4 4", unknown}, {c, "", "4 +", unknown}, {c, "", "(4", unknown},
	{c, "", "10/4", 2}, {c, "", "-10/4", -2}, {c, "", "10.0/4", 2.5}, {c, "", "2+3*4", 14}, {c, "", "1<<2+1", 8}, {c, "", "-7%4", -3},
	{c, "", "~3", -4}, {c, "", "6&3|8", 10}, {c, "", "1/0", unknown}, {c, "", "4u-10", unknown}, {c, "", "65536*65536", unknown},
	{c, "", "(int8_t)200", -56}, {c, "", "(uint8_t)-4", 252}, {c, "", "(int)8.9", 8}, {c, "", "(float)10/4", 2.5}, {c, "", "(char)-4", 252},
	{c, "", "static_cast<int8_t>(4.5)", 4}, {c, "", "int8_t(260)", 4}, {c, "", "(level_t)(6)", 6},
	{c, "", "a ? 4 : b > 2 ? 8 : 0", 8}, {c, "", "{1, 9, 3,}", 9}, {c, "", "a = 5", 5},
	{c, "", "min(x, 8)", 8}, {c, "", "MIN(f(a, b), 8) * 4", 32}, {c, "", "max(x, 8)", unknown}, {c, "", "20 - min(x, 8)", unknown},
	{c, "", "constrain(p->x, -9, 22)", 22}, {c, "", "20 - CLAMP(x, 3, 8)", 17}, {c, "", "std::min<int>(*p, 8)", 8}, {c, "", "CLAMP(x, y, 8)", unknown},
	{c, "", "x & 15", 15}, {c, "", "cfg.min(x, 8)", unknown}, {c, "", "atoi(argv[1])", unknown},
	{c, "", "LEVEL_P9", 9}, {c, "", "(level_t)LEVEL_P9", 9}, {c, "", "LEVEL_P9 + 1", unknown}, {c, "", "min(x, LEVEL_P9)", 9},
	{c, "#define B 3\n#define B 6", "20 - B", 17},
	{c, "#define A 2 + 3", "A * 4", 14}, {c, "#define A 2 + 3\n#define B A", "20 - B", 21}, {c, "#define A (2 + 3)", "A * 4", 20},
	{c, "#define Q(x) x * 4", "Q(1 + 2)", 9}, {c, "#define Q(x) ((x) * 4)\n#define A Q(2)", "Q(A)", 32}, {c, "#define Q(x) (x)", "Q(Q(3))", 3},
	{c, "#define A 4", "(A) - 1", 3}, {c, "#define A -4", "2 - A", 6},
	{c, "#define A B\n#define B A", "A", unknown}, {c, "#define A A + 1", "A * 2", unknown}, {c, "#define F(x) F(x)", "F(1)", unknown},
	{c, "const float B = 10;", "B / 4", 2.5}, {c, "const int B = 4.9;", "B", 4}, {c, "const gain_t B = 10;", "B / 4", 2.5},
	{c, "const int8_t T[] = {-4, 8, 0};", "T[i]", 8}, {c, "enum { A = 4, B, C };", "C", 6},

	{rust, "", "4_i8", 4}, {rust, "", "010", 10}, {rust, "", "10/4", 2}, {rust, "", "200u8 as i8", -56}, {rust, "", "x.min(8)", 8},
	{rust, "", "x.clamp(0, 6) + 1", 7}, {rust, "", "Some(3)", 3}, {rust, "", "if a { 4 } else if b { 9 } else { 1 }", 9}, {rust, "", "1.5f32", 1.5},
	{rust, "const A: i8 = 2 + 3;", "A * 4", 20},
	{py, "", "10/4", 2.5}, {py, "", "-10//4", -3}, {py, "", "-7%4", 1}, {py, "", "-2**2", -4}, {py, "", "4 if a else 8", 8}, {py, "", "x or 4", unknown},
	{py, "A = const(6)", "int(A * 1.1)", 6}, {py, "", "min(x, 8, 9)", 8}, {py, "", "1_0", 10},
	{js, "", "10/4", 2.5}, {js, "", `"5"`, 5}, {js, "", "Math.min(x, 8)", 8}, {js, "", "[1, 7]", 7}, {js, "", "0 || 8", 8},

	{plain, "", "010", 10}, {plain, "", "0x50", 80}, {plain, "", "8.5dB", 8.5}, {plain, "", "-3 dBm", -3}, {plain, "", `"74,78, 74"`, 78},
	{plain, "", "4 + 4", unknown}, {plain, "", "8-20", unknown}, {plain, "", "100mW", unknown}, {plain, "", "max", unknown}, {plain, "", `""`, unknown},
	{plain, "", "(2 * 4)", 8}, {plain, "#define A 6", "${A}", 6}, {plain, "#define A 6", "1${A}", unknown}, {plain, "#define A 6", "${A}0", unknown},
	{plain, "", "${A:-4}", unknown}, {plain, "", "LEVEL_P9", 9}, {plain, "", "{{ 4 }} x", unknown},
}

func top(bounds []value.Bound) value.Bound {
	return slices.MaxFunc(bounds, func(a, b value.Bound) int { return int(math.Copysign(1, a.High-b.High)) })
}

func TestEachForm(t *testing.T) {
	for _, form := range forms {
		if got := top(evaluate(t, form.syntax, form.definitions, form.expression)); got.High != form.top {
			t.Errorf("%s after %q: got %v (%s), want %v", form.expression, form.definitions, got.High, got.Why, form.top)
		}
	}
}

func TestTheTrailEndsAtTheLiteralToEdit(t *testing.T) {
	got := top(evaluate(t, c, "#define BACK 3\n#define BACK 6\n#define DBM (20 - BACK)", "DBM * 4"))
	if got.High != 68 || got.At.Text() != "3" || got.Literal != 3 || got.Slope != -4 || got.Trail.Name != "DBM" || got.Trail.Next.Name != "BACK" {
		t.Errorf("got %+v at %q", got, got.At.Text())
	}
	if got := top(evaluate(t, c, "#define A (-4)", "A")); got.At.Text() != "-4" || got.Literal != -4 || got.Slope != 1 {
		t.Errorf("got %+v at %q", got, got.At.Text())
	}
}

func TestDefinitionsMeetTheLimits(t *testing.T) {
	chain := func(count int, body string) string {
		text := "#define A0 1\n"
		for i := 1; i <= count; i++ {
			text += fmt.Sprintf("#define A%d %s\n", i, strings.ReplaceAll(body, "@", fmt.Sprintf("A%d", i-1)))
		}
		return text
	}
	for _, form := range []struct{ definitions, expression, why string }{
		{chain(60, "(@ + @ - @)"), "A60", ""},
		{chain(100, "(@)"), "A100", "64 levels"},
		{chain(60, "@ + @"), "A60 * 2", "200,000 steps"},
		{"#define D(x) x + x\n", strings.Repeat("D(", 40) + "1" + strings.Repeat(")", 40), "200,000 steps"},
		{"", strings.Repeat("(", 1000) + "1" + strings.Repeat(")", 1000), "64 levels"},
		{"", strings.Repeat("- ", 1000) + "1", "64 levels"},
	} {
		if got := top(evaluate(t, c, form.definitions, form.expression)); !strings.Contains(got.Why, form.why) || got.Known() != (form.why == "") {
			t.Errorf("%.20s: got %v (%s), want %q", form.expression, got.High, got.Why, form.why)
		}
	}
}

// FuzzEvaluate checks that any text has at least one range, in order, and a reason wherever it has no top.
func FuzzEvaluate(f *testing.F) {
	for _, form := range forms {
		f.Add(uint8(form.syntax-plain), form.definitions, form.expression)
	}
	f.Fuzz(func(t *testing.T, syntax uint8, definitions, expression string) {
		bounds := evaluate(t, plain+facts.Syntax(syntax%6), definitions, expression)
		if len(bounds) == 0 {
			t.Error("it has no value at all")
		}
		for _, b := range bounds {
			if !(b.Low <= b.High) || math.IsInf(b.High, -1) || !b.Known() && b.Why == "" || math.IsNaN(b.Slope) || b.At.Source == nil || b.At.Start > b.At.End {
				t.Errorf("got %+v", b)
			}
		}
	})
}
