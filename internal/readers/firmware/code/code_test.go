package code_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/readers/firmware/code"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
)

const (
	c    = facts.C
	rust = facts.Rust
	py   = facts.Python
	js   = facts.JavaScript
)

// Each form is about the name p or P. A fact is its kind, name and values, with ? if it is conditional,
// and with ~ before a value that is opaque.
var forms = []struct {
	syntax     facts.Syntax
	text, want string
}{
	{c, "void f() { a->b[i].p(1, g(2, 3)); }", "call a.b.p 1|g(2, 3) in f()"},
	{c, "void A::f(int x, const T &y) const { radio().p(x); }", "call radio.p x in f(x y)"},
	{c, "static struct dev *f(void) { p(8); }", "call p 8 in f()"},
	{c, "A::A(int x) : q(1), p(x) {}", "call p x"},
	{c, "void f() { auto g = [this](int v) { p(v); }; }", "call p v in g(v)"},
	{c, "void f() { p(std::min<int>(a, 8)); }", "call p std::min<int>(a, 8) in f()"},
	{c, "uint32_t p(uint8_t role, int8_t dbm);", "prototype p"},
	{c, "SVCALL(SD_X, uint32_t, p(int8_t dbm));", "prototype p"},
	{c, "void p(Level);\nvoid p(int8_t);\nvoid A::p(Level l) {}", "prototype p; prototype p; prototype A.p"},
	{c, "void f() { UNUSED p(8); }", "call p 8 in f()"},
	{c, "int p(8);", "assign p 8"},
	{c, "void f() { int x = p(); if (p() > 3) {} }", ""},
	{c, "void f() { p(); }", "call p in f()"},
	{c, "// p(8);\n/* p = 4; */ char *s = \"p = 5\"; // \\\n p = 6;", ""},
	{c, "char q = '\"'; int p = 1'0; char r = '\"';", "assign p 1'0"},
	{c, "auto s = R\"x(\" /* )x\"; int p = 3;", "assign p 3"},
	{c, "void f() { if (p == 4 || 3 < p) {} switch (x) { case p: break; } }", ""},
	{c, "static const int8_t P = 4; constexpr auto P{5}; const int P[] PROGMEM = {1, 2};", "define P 4; define P {5}; define P {1, 2}"},
	{c, "class A { const int p = 4; static const int P = 5; };", "assign p 4; define P 5"},
	{c, "struct s { int p; } v = { .p = 8, p: 9 };", "declare p; assign v.p 8; assign v.p 9"},
	{c, "extern const int p;", ""},
	{c, "void f() { p += 2; p++; --p; g(&p); read((char *)&s.p); x = y & p; }",
		"assign p ~p += 2 in f(); assign p ~p++ in f(); assign p ~--p in f(); assign p ~&p in f(); assign s.p ~&s.p in f(); refer p in f()"},
	{c, "void f() { p.max = 3; p.set(4); p.get(); }", "assign p ~p.max = 3 in f(); assign p ~p.set(4) in f()"},
	{c, "enum { A = 4, B, P, p = P + 2 };", "member P A + 2; member p P + 2"},
	{c, "#define P 4 /* \n */ + 1\n#undef P\n#define p(x) g(x)", "define P 4 /* \n */ + 1; remove P; define p g(x)"},
	{c, "#define SET(x) p(x)", "call p x? in SET(x)"},

	{c, "#ifdef A\n#define P 1\n#endif", "define P 1?"},
	{c, "#if A\n#define P 1\n#elif B\n#define P 2\n#endif", "define P 1?; define P 2?"},
	{c, "#if A\n#define P 1\n#else\n#ifdef B\n#define P 2\n#else\n#define P 3\n#endif\n#endif", "define P 1; define P 2; define P 3"},
	{c, "#ifndef P\n#define P 1\n#endif\nint x;", "define P 1"},
	{c, "#ifndef G\n#define G\n#define P 1\n#endif // G", "define P 1"},
	{c, "#if !defined(G)\n#define G\n#define P 1\n#endif", "define P 1"},
	{c, "#ifndef G\n#define G\n#define P 1\n#endif\nint x;", "define P 1?"},
	{c, "#if 0\n#define P 9\ndon't\n#if 1\n#define P 8\n#endif\n#else\n#define P 1\n#endif", "define P 1"},
	{c, "#if 0 || A\n#define P 9\n#endif", "define P 9?"},
	{c, "void f() { if (a) p(1); else { p(2); } a && p(3); while (a) { { p(4); } } }", "call p 1? in f(); call p 2? in f(); call p 3? in f(); call p 4? in f()"},
	{c, "void f() { if (a) { g(); } CHECK(p(1)); }", "call p 1 in f()"},
	{c, "void f(int x) {\n#if A\nif (a) {\n#else\nif (b) {\n#endif\n}\np(x); }", "call p x in f(x)"},
	{c, "void f() { p(1,\n#if A\n4,\n#else\n8,\n#endif\n2); }", "call p ~1|~4|~8|~2 in f()"},
	{c, "int p = 4\n#if A\n+ 4\n#endif\n;", "assign p ~4\n#if A\n+ 4"},

	{rust, "const P: i8 = 4; static mut p: i8 = 5;", "define P 4; assign p 5"},
	{rust, "fn f<'a>(&self, x: &'a i8) -> u8 { r.p(x); }", "call r.p x in f(x)"},
	{rust, "struct S { pub p: i8 } fn p(p: i8) {}", "declare p; prototype p; declare p"},
	{rust, "fn f() { S { p: T::Plus8dBm, ..d }; S { a, p }; }", "assign p T::Plus8dBm in f(); assign p p in f()"},
	{rust, "use a::{p, q}; /* /* */ p = 4; */ const S: &str = r#\"\" p = 5\"#;", ""},
	{rust, "fn f() { if p(1) { p(2) } #[cfg(x)] p(3); g(&mut p); }", "call p 1? in f(); call p 2? in f(); call p 3? in f(); assign p ~mut p in f()"},
	{rust, "fn f() { r.p().write(|w| w.bits(8)); }", "assign r.p ~r.p().write(|w| w.bits(8)) in f()"},

	{py, "P = 4\np = 5, 6\nsta.config(p=8, q=9)  # p = 10\n", "define P 4; assign p 5, 6; assign p 8"},
	{py, "def f(self, x, y=2):\n    if x:\n        p(1)\n    p(x)\np(3)", "call p 1? in f(x y); call p x in f(x y); call p 3"},
	{py, "from m import p\n'''p = 4'''\nP: int = 3\nd = {'p': 7}\nd['p'] = 8", "define P 3; assign d.p 7; assign p 8"},
	{py, "p, q = 8, 1\nfor p in x: pass", "assign p ~p; assign p ~p?"},
	{py, "p = (4 +\n  5)\nq = 6", "assign p (4 +\n  5)"},

	{js, "const P = 4\nlet p = 5\np = 6 +\n 1\nq = 7", "define P 4; assign p 5; assign p 6 +\n 1"},
	{js, "const r = /[/*'\"]/; a.p = 8; const t = `\n/*`; f({ p: 9, 'P': 1 }, { p })", "assign a.p 8; assign p 9; assign P 1; assign p p"},
	{js, "function f(x) { p(x) }\nconst g = (y) => { p(y) }\nif (a)\n  p(1)", "call p x in f(x); call p y in g(y); call p 1?"},
	{js, "class A { p(x) { } }\nconst { p } = cfg", "prototype p; assign p ~p"},
}

var kinds = map[facts.Kind]string{
	facts.Define: "define", facts.Remove: "remove", facts.Assign: "assign", facts.Call: "call", facts.Member: "member",
	facts.Declare: "declare", facts.Refer: "refer", facts.Prototype: "prototype",
}

func describe(text string, found []facts.Fact) string {
	var lines []string
	for _, fact := range found {
		var values []string
		for _, v := range fact.Values {
			if values = append(values, v.In(text)); v.Syntax == facts.Opaque {
				values[len(values)-1] = "~" + v.In(text)
			}
		}
		line := strings.TrimSpace(kinds[fact.Kind] + " " + fact.Name + " " + strings.Join(values, "|"))
		if fact.Conditional && len(values) > 0 && fact.Kind != facts.Member {
			line += "?"
		}
		if fact.Within != nil {
			line += fmt.Sprintf(" in %s(%s)", fact.Within.Name, strings.Join(fact.Within.Parameters, " "))
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "; ")
}

func isP(name string) bool { return strings.EqualFold(name, "p") }

func TestEachForm(t *testing.T) {
	for _, form := range forms {
		for _, lineEnd := range []string{"\n", "\r\n"} {
			text := strings.ReplaceAll(form.text, "\n", lineEnd)
			found, _ := code.Read(text, form.syntax).Facts(isP)
			if got := strings.ReplaceAll(describe(text, found), "\r", ""); got != form.want {
				t.Errorf("%q:\n got %q\nwant %q", text, got, form.want)
			}
		}
	}
}

func TestLimitsLeaveNothingOutInSilence(t *testing.T) {
	deep := strings.Repeat("{", 300) + "p(4);" + strings.Repeat("}", 300)
	if found, _ := code.Read(deep, c).Facts(isP); describe(deep, found) != "assign p ~p?" {
		t.Errorf("a call under 300 braces gives %s", describe(deep, found))
	}
	if _, complete := code.Read(strings.Repeat("p=1;", code.MaxFacts+1), c).Facts(isP); complete {
		t.Error("more facts than the limit pass for all")
	}
	if f := code.Read(strings.Repeat(";", code.MaxTokens+1), c); len(f.Problems) != 1 {
		t.Errorf("a file past the limit on tokens has %d problems", len(f.Problems))
	}
}

// FuzzRead checks that every fact lies in the text, and that an assignment before any text is never lost.
func FuzzRead(f *testing.F) {
	for _, form := range forms {
		f.Add(form.text, uint8(form.syntax-c))
	}
	f.Fuzz(func(t *testing.T, text string, language uint8) {
		text = "first = 7;\n" + text
		file := code.Read(text, c+facts.Syntax(language%4))
		found, _ := file.Facts(func(string) bool { return true })
		if len(found) == 0 || describe(text, found[:1]) != "assign first 7" {
			t.Errorf("first = 7 was lost: %s", describe(text, found))
		}
		for _, fact := range found {
			for _, e := range append(file.Strings(), fact.At) {
				if e.Start < 0 || e.Start > e.End || e.End > len(text) {
					t.Errorf("%s is at %v", fact.Name, e)
				}
			}
		}
		describe(text, found)
	})
}
