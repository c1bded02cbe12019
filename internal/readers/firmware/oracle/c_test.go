package oracle

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

var cForms = []string{
	"%s + %s", "%s + %s", "%s - %s", "%s - %s", "(%s + %s)", "(%s - %s)", "%s * SMALL", "SMALL * %s", "%s / SMALL", "%s % 5", "- %s", "(%s * %s / 8)",
	"((%s) >> SMALL)", "(SMALL << 2)", "(%s & 7)", "(%s | 1)", "~ %s", "! %s", "(%s > 4 ? %s : %s)", "MIN(%s, %s)", "MAX(%s, %s)", "TWICE(%s)",
	"(int8_t)%s", "(uint8_t)(%s)", "(int)(%s * 1.5)", "(%s - 3u) / 2",
}

const cPrelude = `typedef signed char int8_t;
typedef unsigned char uint8_t;
int printf(const char *, ...);
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
static int calls;
static void set_level(int dbm) { printf("%d ", dbm); calls++; }
static void done(void) { printf(calls ? "\n" : "unset\n"); calls = 0; }
`

func TestCAgainstThePreprocessorAndCompiler(t *testing.T) {
	needs(t, "cpp", "cc")
	var includes, calls strings.Builder
	tr := newTrial(t, func(g *generator, i int) sample {
		names := prefixed("", []string{"BASE", "GAIN", "LEVEL"}, fmt.Sprint("_", i))
		header := "#ifndef TWICE\n#define TWICE(x) x * 2\n#endif\n" + g.macros(names[:2], cForms, "%s")
		if g.oneIn(2) {
			header = fmt.Sprintf("#ifndef H_%d\n#define H_%[1]d\n%s#endif\n", i, header)
		}
		declaration := g.pick("enum { @ = %s };", "enum { FIRST_@ = (int8_t)(%s), @ };", "static const int @ = %s;", "static const int8_t @ = %s;", "#define @ %s")
		source := "#include \"board.h\"\n" + g.branches(preprocessor, 1, true, func() string {
			return fmt.Sprintf(strings.ReplaceAll(declaration, "@", names[2]), g.expression(1, names[:2], cForms))
		})
		source += fmt.Sprintf("void run_%d(void) {\n%s}\n", i, g.branches(preprocessor, 2, false, func() string {
			return g.pick("", "", "/* set_level(99); */ ", "if (calls < 9) ") + "set_level(" + g.expression(2, names, cForms) + ");"
		}))
		fmt.Fprintf(&includes, "#include \"%d/main.c\"\n", i)
		fmt.Fprintf(&calls, "run_%d(); done();\n", i)
		return sample{fixture.Files{"board.h": header, "main.c": source}, "main.c", "set_level"}
	})
	fixture.Write(t, tr.dir, fixture.Files{"all.c": cPrelude + includes.String() + "int main(void) {\n" + calls.String() + "}\n"})
	eachSetting(func(on []string) {
		fixture.Run(t, tr.dir, slices.Concat([]string{"cpp", "-P", "all.c", "-o", "all.i"}, prefixed("-D", on, ""))...)
		fixture.Run(t, tr.dir, "cc", "-w", "all.i", "-o", "all")
		tr.compare(on, fixture.Run(t, tr.dir, filepath.Join(tr.dir, "all")))
	})
	tr.finish()
}
